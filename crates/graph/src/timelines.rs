//! Flat storage for the presence of many links or nodes.

use crate::{Domain, Interval, Pair, Time};

/// Keys, each with a timeline of sorted, disjoint, non-empty intervals, in three flat arrays.
///
/// A timeline is written interval by interval, then closed under its key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timelines<K = Pair> {
    keys: Vec<K>,
    /// Timeline `i` is `intervals[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    intervals: Vec<Interval>,
}

impl<K> Default for Timelines<K> {
    fn default() -> Self {
        Self { keys: Vec::new(), bounds: vec![0], intervals: Vec::new() }
    }
}

impl<K: Copy> Timelines<K> {
    /// No timelines, with room for so many keys and intervals.
    pub fn with_capacity(keys: usize, intervals: usize) -> Self {
        let mut bounds = Vec::with_capacity(keys + 1);
        bounds.push(0);
        Self { keys: Vec::with_capacity(keys), bounds, intervals: Vec::with_capacity(intervals) }
    }

    /// Adds the timelines of `other`. None may be open.
    pub(crate) fn append(&mut self, other: &Self) {
        self.keys.extend(&other.keys);
        self.bounds.extend(other.bounds[1..].iter().map(|bound| bound + self.intervals.len()));
        self.intervals.extend(&other.intervals);
    }

    /// Removes every timeline, and keeps the memory.
    pub fn clear(&mut self) {
        self.keys.clear();
        self.bounds.truncate(1);
        self.intervals.clear();
    }

    /// Becomes a copy of `other`, in its own memory.
    pub fn copy_from(&mut self, other: &Self) {
        self.keys.clone_from(&other.keys);
        self.bounds.clone_from(&other.bounds);
        self.intervals.clone_from(&other.intervals);
    }

    /// Adds to the open timeline an interval that starts no earlier than the last one did.
    #[inline]
    pub fn push(&mut self, domain: Domain, interval: Interval) {
        let open = self.bounds[self.keys.len()];
        match self.intervals[open..].last_mut() {
            Some(last) if domain.joins(last.end, interval.start) => {
                last.end = last.end.max(interval.end);
            }
            _ => self.intervals.push(interval),
        }
    }

    /// Adds to the open timeline instants that are in order, and too late to merge with what it has.
    #[inline]
    pub fn push_instants(&mut self, domain: Domain, mut times: impl Iterator<Item = Time>) {
        let Some(mut run) = times.next().map(Interval::instant) else { return };
        for time in times {
            if !domain.joins(run.end, time) {
                self.intervals.push(run);
                run.start = time;
            }
            run.end = time;
        }
        self.intervals.push(run);
    }

    /// Adds to the open timeline intervals that are sorted, merged, and after all that it has.
    #[inline]
    pub fn extend(&mut self, intervals: impl IntoIterator<Item = Interval>) {
        self.intervals.extend(intervals);
    }

    /// Ends the open timeline and files it under `key`. An empty one is dropped.
    #[inline]
    pub fn close(&mut self, key: K) {
        if self.intervals.len() > self.bounds[self.keys.len()] {
            self.keys.push(key);
            self.bounds.push(self.intervals.len());
        }
    }

    /// The number of timelines.
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there is no timeline.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The key of each timeline.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    /// The keys, for handing the timelines to other owners.
    pub fn keys_mut(&mut self) -> &mut [K] {
        &mut self.keys
    }

    /// The intervals of all timelines, one timeline after the other.
    pub fn intervals(&self) -> &[Interval] {
        &self.intervals
    }

    /// The timeline at `index`.
    #[inline]
    pub fn timeline(&self, index: usize) -> &[Interval] {
        &self.intervals[self.bounds[index]..self.bounds[index + 1]]
    }

    /// Each key with its timeline.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (K, &[Interval])> + Clone {
        let timelines = self.bounds.windows(2).map(|ends| &self.intervals[ends[0]..ends[1]]);
        self.keys.iter().copied().zip(timelines)
    }

    pub(crate) fn scale(&mut self, factor: i64) {
        self.intervals.iter_mut().for_each(|interval| *interval = interval.scaled(factor));
    }
}

impl<K: Copy + Ord> Timelines<K> {
    /// The same timelines, in the order of their keys.
    pub fn sorted(&self) -> Self {
        let mut order: Vec<_> = self.iter().collect();
        order.sort_unstable_by_key(|&(key, _)| key);
        let mut sorted = Self::default();
        for (key, timeline) in order {
            sorted.extend(timeline.iter().copied());
            sorted.close(key);
        }
        sorted
    }

    /// The timeline of `key`, empty if it has none. The keys must be sorted.
    pub fn find(&self, key: K) -> &[Interval] {
        self.keys.binary_search(&key).map_or(&[], |index| self.timeline(index))
    }
}
