//! What comes and goes at each window.

use std::ops::Range;

use linkstream_graph::Interval;
use linkstream_graph::raw::Buckets;

use crate::grid::{Grid, for_each_merged};

/// For each window, the items that enter it and those that have left since the one before.
/// They are sorted by counting, so events are never compared by time.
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
        // One more bucket takes what outlasts the last window.
        self.entering.refill(
            grid.count(),
            self.stays.iter().map(|(item, windows)| (windows.start as usize, *item)),
        );
        self.leaving.refill(
            grid.count() + 1,
            self.stays.iter().map(|(item, windows)| (windows.end as usize, *item)),
        );
    }

    #[inline]
    fn note(&mut self, item: T, windows: Range<u64>) {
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
