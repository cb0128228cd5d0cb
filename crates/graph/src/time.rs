//! Points, lengths and intervals of time, counted in ticks.

use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

/// No time or length of a stream exceeds this, so that their sums and differences fit in an `i64`.
pub(crate) const TICK_LIMIT: i64 = 4_600_000_000_000_000_000;

/// A point in time: a count of ticks, to which a [`Scale`](crate::Scale) gives meaning.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Time(pub i64);

/// A length of time, in ticks.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Ticks(pub i64);

impl Add<Ticks> for Time {
    type Output = Time;

    #[inline]
    fn add(self, length: Ticks) -> Time {
        Time(self.0.saturating_add(length.0))
    }
}

impl Sub<Ticks> for Time {
    type Output = Time;

    #[inline]
    fn sub(self, length: Ticks) -> Time {
        Time(self.0.saturating_sub(length.0))
    }
}

impl Sub for Time {
    type Output = Ticks;

    #[inline]
    fn sub(self, earlier: Time) -> Ticks {
        Ticks(self.0.saturating_sub(earlier.0))
    }
}

/// The times from `start` to `end`, both included. It is empty if `end` is before `start`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Interval {
    /// The first time.
    pub start: Time,
    /// The last time.
    pub end: Time,
}

impl Interval {
    /// The interval `[start, end]`.
    #[inline]
    pub const fn new(start: Time, end: Time) -> Self {
        Self { start, end }
    }

    /// The interval `[time, time]`.
    #[inline]
    pub const fn instant(time: Time) -> Self {
        Self::new(time, time)
    }

    /// From the start to the end; zero for an instant.
    #[inline]
    pub fn length(self) -> Ticks {
        self.end - self.start
    }

    /// Whether `time` lies in the interval.
    #[inline]
    pub fn contains(self, time: Time) -> bool {
        self.start <= time && time <= self.end
    }

    /// The times in both intervals, if there are any.
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        let common = Self::new(self.start.max(other.start), self.end.min(other.end));
        (common.start <= common.end).then_some(common)
    }

    /// The least interval that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    pub(crate) fn scaled(self, factor: i64) -> Self {
        Self::new(Time(self.start.0 * factor), Time(self.end.0 * factor))
    }
}

/// Which times exist: evenly spaced slots, or all of them.
///
/// | domain | size of `[b, e]` | intervals merge when |
/// | --- | --- | --- |
/// | discrete, resolution δ | (e − b)/δ + 1 slots | they overlap or sit in adjacent slots |
/// | continuous | e − b ticks | they overlap or touch |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Domain {
    resolution: i64,
    phase: i64,
}

impl Domain {
    /// Continuous time.
    pub const CONTINUOUS: Self = Self { resolution: 0, phase: 0 };

    /// Slots `resolution` apart, one of them at `slot`. Without a positive resolution, time is
    /// continuous.
    pub fn discrete(resolution: Ticks, slot: Time) -> Self {
        match resolution.0 {
            ..=0 => Self::CONTINUOUS,
            resolution => Self { resolution, phase: slot.0.rem_euclid(resolution) },
        }
    }

    /// δ, the distance between slots; zero in continuous time.
    #[inline]
    pub fn resolution(self) -> Ticks {
        Ticks(self.resolution)
    }

    /// Whether time comes in slots.
    #[inline]
    pub fn is_discrete(self) -> bool {
        self.resolution > 0
    }

    /// The last time of the domain that is not after `time`.
    #[inline]
    pub fn floor(self, time: Time) -> Time {
        match self.resolution {
            0 | 1 => time,
            step => time - Ticks((time.0.rem_euclid(step) - self.phase).rem_euclid(step)),
        }
    }

    /// The first time of the domain that is not before `time`.
    #[inline]
    pub fn ceil(self, time: Time) -> Time {
        let floor = self.floor(time);
        if floor == time { time } else { floor + self.resolution() }
    }

    /// The part of `interval` from its first slot to its last, if it holds any.
    #[inline]
    pub fn trim(self, interval: Interval) -> Option<Interval> {
        let (start, end) = (self.ceil(interval.start), self.floor(interval.end));
        (start <= end).then_some(Interval::new(start, end))
    }

    /// The size of an interval whose ends are in the domain: its slots, or its length in ticks.
    #[inline]
    pub fn size(self, interval: Interval) -> u64 {
        let length = interval.end.0.abs_diff(interval.start.0);
        match self.resolution {
            0 => length,
            step => (length / step as u64).saturating_add(1),
        }
    }

    /// Whether an interval that starts at `start` continues one that ends at `end`.
    #[inline]
    pub(crate) fn joins(self, end: Time, start: Time) -> bool {
        start <= end + self.resolution()
    }

    pub(crate) fn scaled(self, factor: i64) -> Self {
        Self { resolution: self.resolution * factor, phase: self.phase * factor }
    }
}

/// The greatest common divisor, with gcd(a, 0) = a.
pub fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
