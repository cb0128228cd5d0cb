//! Why a model cannot be drawn from.

use thiserror::Error;

use crate::Model;

/// Why a null model cannot be applied to a stream.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShuffleError {
    /// The name is no model's.
    #[error("{0:?} is not a null model; choose among {names}", names = Model::names())]
    UnknownModel(String),
    /// The model moves single events, and links last in continuous time.
    #[error(
        "the model `{0}` needs time in slots, and these links last in continuous time; \
         give the length of a slot with --resolution, or take a model that moves whole intervals"
    )]
    NeedsSlots(Model),
    /// The model needs a partition.
    #[error("the model `{0}` needs a partition of the nodes; give one with --groups")]
    NeedsGroups(Model),
    /// The aggregated graph is not connected.
    #[error(
        "the model `link-connected` needs a connected aggregated graph, and this one has {0} \
         components, isolated nodes included; take `link-degree`"
    )]
    NotConnected(usize),
    /// The model could put a link on a node that is listed as absent.
    #[error(
        "the model `{0}` could put a link on a node that is listed as absent; read the log without \
         its stays (--presence always, and no --nodes), or take a model that stays inside it, such as `snapshot` or `timeline-weight`"
    )]
    LeavesPresence(Model),
    /// The links cover more slots than allowed.
    #[error(
        "the model `{model}` would expand the links to {count} events, and the limit is {limit}; \
         take a coarser --resolution, or raise --max-events"
    )]
    #[non_exhaustive]
    TooManyEvents {
        /// The model.
        model: Model,
        /// The number of events.
        count: u128,
        /// The most that were allowed.
        limit: u64,
    },
}
