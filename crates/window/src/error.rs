//! Why windows cannot be laid over a stream.

use linkstream_graph::TimeError;
use thiserror::Error;

/// Why windows cannot be laid out, or a statistic cannot be followed.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum WindowError {
    /// A width or a step cannot be used with the stream's times.
    #[error(transparent)]
    Time(#[from] TimeError),
    /// The windows would not advance.
    #[error("the windows need a step above zero; give one with --step")]
    NoStep,
    /// There would be more windows than allowed.
    #[error(
        "that is {count} windows, and the limit is {limit}; \
         take a longer --step or --window, or raise --max-windows"
    )]
    #[non_exhaustive]
    TooMany {
        /// The number of windows; for calendar windows, a lower bound.
        count: u64,
        /// The most that were allowed.
        limit: u64,
    },
    /// Times are too large to be dates.
    #[error("the times are too large for a calendar; say what they count with --time-unit")]
    NoCalendar,
    /// Modularity was asked of a stream without groups.
    #[error("modularity needs a partition of the nodes; give one with --groups")]
    NoGroups,
    /// The name is no statistic's.
    #[error("{0:?} is not a statistic; choose among {names}", names = crate::Statistic::names())]
    UnknownStatistic(String),
    /// An event came after a later one.
    #[error("time {time} comes after time {latest}; sort the events by time")]
    #[non_exhaustive]
    OutOfOrder {
        /// The event's time, as written.
        time: String,
        /// The latest time before it.
        latest: String,
    },
    /// The thing named needs the whole stream, and events are pushed one at a time.
    #[error("{0} needs the whole log, which is not held while following events as they come")]
    NotLive(&'static str),
}
