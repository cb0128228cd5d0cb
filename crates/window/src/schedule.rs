//! What comes and goes at each window.

use std::ops::Range;

use linkstream_graph::Interval;

use crate::grid::{Grid, for_each_merged};

/// Items sorted by window. It is filled by counting, so events are never sorted by time.
#[derive(Clone, Debug, Default)]
struct Buckets<T> {
    items: Vec<T>,
    /// While counting, the size of each bucket; while filling, its next place; then its end.
    cursors: Vec<usize>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Has a bucket for each window, and one for what outlasts them all.
    fn reset(&mut self, windows: usize) {
        self.cursors.clear();
        self.cursors.resize(windows + 1, 0);
    }

    fn fill(&mut self, entries: impl Iterator<Item = (T, u32)>) {
        let mut total = 0;
        for cursor in &mut self.cursors {
            total += std::mem::replace(cursor, total);
        }
        self.items.resize(total, T::default());
        for (item, bucket) in entries {
            let cursor = &mut self.cursors[bucket as usize];
            self.items[*cursor] = item;
            *cursor += 1;
        }
    }

    #[inline]
    fn get(&self, window: usize) -> &[T] {
        let start = window.checked_sub(1).map_or(0, |previous| self.cursors[previous]);
        &self.items[start..self.cursors[window]]
    }
}

/// For each window, the items that enter it and those that have left since the one before.
#[derive(Clone, Debug, Default)]
pub(crate) struct Schedule<T> {
    stays: Vec<(T, Range<u32>)>,
    entering: Buckets<T>,
    leaving: Buckets<T>,
}

impl<T: Copy + Default> Schedule<T> {
    /// Schedules each item for the windows that meet its timeline, except the `barred` ones.
    pub(crate) fn load<'a>(
        &mut self,
        grid: &Grid,
        barred: &[bool],
        timelines: impl Iterator<Item = (T, &'a [Interval])>,
    ) {
        self.stays.clear();
        self.entering.reset(grid.count());
        self.leaving.reset(grid.count());
        for (item, timeline) in timelines {
            for_each_merged(timeline.iter().map(|&interval| grid.holding(interval)), |range| {
                if barred.is_empty() {
                    self.note(item, range);
                } else {
                    let allowed = range.filter(|&window| !barred[window as usize]);
                    for_each_merged(allowed.map(|window| window..window + 1), |range| {
                        self.note(item, range)
                    });
                }
            });
        }
        self.entering.fill(self.stays.iter().map(|(item, windows)| (*item, windows.start)));
        self.leaving.fill(self.stays.iter().map(|(item, windows)| (*item, windows.end)));
    }

    #[inline]
    fn note(&mut self, item: T, windows: Range<u64>) {
        self.entering.cursors[windows.start as usize] += 1;
        self.leaving.cursors[windows.end as usize] += 1;
        self.stays.push((item, windows.start as u32..windows.end as u32));
    }

    #[inline]
    pub(crate) fn entering(&self, window: usize) -> &[T] {
        self.entering.get(window)
    }

    #[inline]
    pub(crate) fn leaving(&self, window: usize) -> &[T] {
        self.leaving.get(window)
    }
}
