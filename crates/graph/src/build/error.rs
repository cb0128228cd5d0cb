//! Why rows make no stream.

use thiserror::Error;

use crate::TimeError;

/// Why a [`Builder`](crate::Builder) refused a row, or could not build. Times and labels are held
/// as they are written.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildError {
    /// A time or a duration cannot be used.
    #[error(transparent)]
    Time(#[from] TimeError),
    /// An interval ends before it starts.
    #[error("the end, {end}, is before the start, {start}")]
    #[non_exhaustive]
    Backwards {
        /// The start.
        start: String,
        /// The end.
        end: String,
    },
    /// There is nothing to take T from.
    #[error("there is no link between two different nodes, so the log covers no time")]
    Empty,
    /// The period holds no time of the domain.
    #[error("there is no time from {start} to {end}; check --from, --to and --delta")]
    #[non_exhaustive]
    EmptyPeriod {
        /// Where T would start.
        start: String,
        /// Where T would end.
        end: String,
    },
    /// Skipping gaps would leave nothing.
    #[error("no link lies in the period, so --skip-gaps leaves no time; check --from and --to")]
    OnlyGaps,
    /// A link is present while one of its nodes is not.
    #[error(
        "{node:?} is linked to {other:?} {when} but is not present all that time; \
         correct the list of nodes, or cut links to their nodes' presence with --clip"
    )]
    #[non_exhaustive]
    AbsentNode {
        /// The absent node.
        node: String,
        /// The link's other node.
        other: String,
        /// When they are linked, in words.
        when: String,
    },
    /// A saved stream's runs are too long to be shaped slot by slot.
    #[error(
        "its runs have over 200 million slots, too many to shape anew; give these options with the original log"
    )]
    TooManySlots,
    /// Two options contradict each other.
    #[error("{0} and {1} cannot be used together; leave one out")]
    Conflict(&'static str, &'static str),
    /// A [`NodeKey`](crate::NodeKey) came from another builder.
    #[error("a node key of another builder was given; use the label instead")]
    ForeignKey,
}
