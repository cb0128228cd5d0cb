//! Windows at equal steps.

use std::ops::Range;

use fastdivide::DividerU64;
use linkstream_graph::{Interval, Ticks, Time};

use super::Bounds;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Regular {
    origin: Time,
    pub(super) step: Ticks,
    /// `None` accumulates.
    width: Option<Ticks>,
    /// Divides by the step with a multiplication.
    steps: DividerU64,
}

impl Regular {
    /// `step` must be positive.
    pub(super) fn new(origin: Time, step: Ticks, width: Option<Ticks>) -> Self {
        Self { origin, step, width, steps: DividerU64::divide_by(step.0 as u64) }
    }

    /// From a window's nominal start to the last tick that it holds.
    #[inline]
    fn reach(&self) -> u64 {
        (self.width.unwrap_or(self.step).0 - 1).max(0) as u64
    }

    /// The first window that reaches `time`.
    #[inline]
    fn first_reaching(&self, time: Time) -> u64 {
        self.steps.divide(
            time.0.abs_diff(self.origin.0).saturating_sub(self.reach()) + self.step.0 as u64 - 1,
        )
    }

    /// The number of windows whose nominal start is not after `time`.
    #[inline]
    fn started_by(&self, time: Time) -> u64 {
        self.steps.divide(time.0.abs_diff(self.origin.0)) + 1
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
