//! Windows at equal steps.

use std::ops::Range;

use linkstream_graph::{Interval, Ticks, Time};

use super::Bounds;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Regular {
    pub(super) origin: Time,
    pub(super) step: Ticks,
    /// `None` accumulates.
    pub(super) width: Option<Ticks>,
}

impl Regular {
    /// From a window's nominal start to the last tick that it holds.
    #[inline]
    fn reach(&self) -> u64 {
        (self.width.unwrap_or(self.step).0 - 1).max(0) as u64
    }

    /// The first window that reaches `time`.
    #[inline]
    fn first_reaching(&self, time: Time) -> u64 {
        time.0.abs_diff(self.origin.0).saturating_sub(self.reach()).div_ceil(self.step.0 as u64)
    }

    /// The number of windows whose nominal start is not after `time`.
    #[inline]
    fn started_by(&self, time: Time) -> u64 {
        time.0.abs_diff(self.origin.0) / self.step.0 as u64 + 1
    }

    /// The number of windows over a T that ends at `last`.
    pub(super) fn count(&self, last: Time) -> u64 {
        self.started_by(last).min(self.first_reaching(last) + 1)
    }

    #[inline]
    pub(super) fn bounds(&self, index: u64) -> Bounds {
        let start =
            Time(self.origin.0.saturating_add_unsigned(index.saturating_mul(self.step.0 as u64)));
        match self.width {
            Some(width) => Bounds::new(start, start + width),
            None => Bounds::new(self.origin, start + self.step),
        }
    }

    #[inline]
    pub(super) fn holding(&self, interval: Interval, count: u64) -> Range<u64> {
        let end =
            if self.width.is_some() { self.started_by(interval.end).min(count) } else { count };
        self.first_reaching(interval.start)..end
    }
}
