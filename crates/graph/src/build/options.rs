//! How rows become T, W and E.

use crate::{Duration, Moment, Presence, TimeUnit, Zone};

/// How a [`Builder`](crate::Builder) shapes its stream. Start from the default and set fields.
///
/// The steps apply in this order: resolution, stretch or delta, period, gaps, presence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuildOptions {
    /// What the number 1 means in the log, for durations such as `5m`. A second by default.
    pub time_unit: TimeUnit,
    /// The zone of dates that carry no offset, of dates in the output, and of calendar windows.
    pub zone: Option<Zone>,
    /// The start of T; by default the first occupied time.
    pub from: Option<Moment>,
    /// The end of T, included; by default the last occupied time.
    pub to: Option<Moment>,
    /// Floors times to multiples of this, counted from `from` or else zero. Zero makes time
    /// continuous.
    pub resolution: Option<Duration>,
    /// Reads intervals as `[start, end)` in discrete time, a slot being one unit of the last digit
    /// written. An interval that ends where it starts is one slot.
    pub end_exclusive: bool,
    /// Cuts out of T every stretch with no link that is longer than this.
    pub skip_gaps: Option<Duration>,
    /// Makes each link, and each listed stay, last this much longer, in continuous time.
    pub stretch: Option<Duration>,
    /// Latapy's Δ-analysis: links and stays grow by Δ/2 at each end, T shrinks by as much, and time
    /// is continuous.
    pub delta: Option<Duration>,
    /// When nodes are present.
    pub presence: Presence,
    /// Cuts links to their nodes' listed presence, where they would otherwise be an error.
    pub clip: bool,
}
