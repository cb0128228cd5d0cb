//! The rows as given, and their grouping by pair.

use crate::buckets::to_starts;
use crate::time::gcd;
use crate::{Interval, NodeId, Pair, Ticks, Time};

/// Contacts and links, column by column: 16 bytes a row, or 24 once any row has an end.
#[derive(Clone, Debug, Default)]
pub(super) struct Rows {
    nodes: Vec<[u32; 2]>,
    starts: Vec<Time>,
    /// Empty while every row is a contact.
    ends: Vec<Time>,
}

/// A row in the bucket of its lesser node. Packed, because this is when memory peaks.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Entry<T> {
    other: NodeId,
    times: T,
}

impl Rows {
    #[inline]
    pub(super) fn push_contact(&mut self, nodes: [u32; 2], time: Time) {
        if self.has_intervals() {
            self.ends.push(time);
        }
        self.nodes.push(nodes);
        self.starts.push(time);
    }

    pub(super) fn push_link(&mut self, nodes: [u32; 2], interval: Interval) {
        if !self.has_intervals() {
            self.ends.clone_from(&self.starts);
        }
        self.nodes.push(nodes);
        self.starts.push(interval.start);
        self.ends.push(interval.end);
    }

    #[inline]
    pub(super) fn has_intervals(&self) -> bool {
        !self.ends.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn retime(&mut self, change: impl Fn(Time) -> Time) {
        self.starts.iter_mut().chain(&mut self.ends).for_each(|time| *time = change(*time));
    }

    /// One of the start times, and the greatest common divisor of their gaps.
    pub(super) fn grid(&self) -> Option<(Time, Ticks)> {
        let first = *self.starts.first()?;
        let (mut step, mut previous) = (0, first);
        for &time in &self.starts {
            let gap = time.0.abs_diff(previous.0);
            if gap != 0 && gap != step && (step == 0 || gap % step != 0) {
                step = gcd(step.into(), gap.into()) as u64;
            }
            if step == 1 {
                break;
            }
            previous = time;
        }
        Some((first, Ticks(step as i64)))
    }

    /// The first start, and the row that ends last (of several, the one that starts last).
    pub(super) fn extremes(&self) -> Option<(Time, Interval)> {
        let ends = if self.has_intervals() { &self.ends } else { &self.starts };
        let (&end, &start) = ends.iter().zip(&self.starts).max()?;
        Some((*self.starts.iter().min()?, Interval::new(start, end)))
    }

    /// Hands over each pair, in order, with its rows in order. `ids` maps keys to nodes.
    pub(super) fn for_each_pair(self, ids: &[NodeId], visit: impl FnMut(Pair, &[Interval])) {
        if self.has_intervals() {
            let times = self.starts.into_iter().zip(self.ends).map(|(a, b)| Interval::new(a, b));
            group(self.nodes, times, ids, |interval| interval, visit);
        } else {
            group(self.nodes, self.starts.into_iter(), ids, Interval::instant, visit);
        }
    }
}

/// A counting sort by the lesser node, then a comparison sort within each node's few rows.
fn group<T: Copy + Default + Ord>(
    nodes: Vec<[u32; 2]>,
    times: impl Iterator<Item = T>,
    ids: &[NodeId],
    interval: impl Fn(T) -> Interval,
    mut visit: impl FnMut(Pair, &[Interval]),
) {
    let pair = |[a, b]: [u32; 2]| Pair::new(ids[a as usize], ids[b as usize]);
    let mut next = vec![0usize; ids.len()];
    for &row in &nodes {
        next[pair(row).u().index()] += 1;
    }
    let total = to_starts(&mut next);
    let mut entries = vec![Entry::<T>::default(); total];
    for (row, times) in nodes.into_iter().zip(times) {
        let pair = pair(row);
        let place = &mut next[pair.u().index()];
        entries[*place] = Entry { other: pair.v(), times };
        *place += 1;
    }
    let (mut start, mut timeline) = (0, Vec::new());
    for (&end, node) in next.iter().zip(0..) {
        let bucket = &mut entries[std::mem::replace(&mut start, end)..end];
        bucket.sort_unstable_by_key(|entry| (entry.other, entry.times));
        for rows in bucket.chunk_by(|a, b| { a.other } == { b.other }) {
            timeline.clear();
            timeline.extend(rows.iter().map(|entry| interval(entry.times)));
            visit(Pair::new(NodeId(node), rows[0].other), &timeline);
        }
    }
}
