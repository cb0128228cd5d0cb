//! One sampler for each way of shuffling.

mod connected;
mod gaps;
mod link;
mod runs;
mod scatter;
mod sequence;
mod shift;
mod snapshot;
mod timestamp;
mod weights;

use std::fmt::Debug;

use linkstream_graph::raw::Timelines;
use linkstream_graph::{NodeId, Pair};
use linkstream_random::{Random, Subsets};

use crate::axis::{Axis, Kind};
use crate::cells::Cells;
use crate::events::Transposer;
use crate::setting::Setting;
use crate::{Model, ShuffleError};

/// A model with everything worked out that its samples share.
pub(crate) trait Sampler: Debug + Send + Sync {
    fn draw(&self, job: Job<'_>);
}

/// What one draw reads and writes.
pub(crate) struct Job<'a> {
    pub(crate) random: &'a mut Random,
    pub(crate) axis: &'a Axis,
    pub(crate) scratch: &'a mut Scratch,
    /// The links that the sampler was prepared from.
    pub(crate) source: &'a Timelines,
    /// Receives the sample's links, in any order.
    pub(crate) links: &'a mut Timelines,
    /// The groups, to change in place.
    pub(crate) groups: &'a mut [u32],
}

/// Memory that draws reuse. Nothing that one draw leaves here may affect the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch {
    subsets: Subsets,
    cells: Cells,
    transposer: Transposer,
    numbers: Vec<u64>,
    pairs: Vec<Pair>,
    nodes: Vec<NodeId>,
    lists: Vec<Vec<u64>>,
}

pub(crate) fn prepare(setting: &Setting<'_>) -> Result<Box<dyn Sampler>, ShuffleError> {
    use Model::*;
    Ok(match (setting.model, setting.axis.kind) {
        (Snapshot, _) => Box::new(snapshot::Redrawn::new(setting)?),
        (SnapshotDegree, _) => Box::new(snapshot::Rewired::new(setting)?),
        (SnapshotIsomorphic, _) => Box::new(snapshot::Relabelled::new(setting)?),
        (Sequence | SequenceActive, _) => Box::new(sequence::Reordered::new(setting)?),
        (Link | LinkGroups, _) => Box::new(link::Blocks::new(setting)?),
        (LinkDegree, _) => Box::new(link::Rewired::new(setting)?),
        (LinkConnected, _) => Box::new(connected::Connected::new(setting)?),
        (LinkTopology | LinkWeight, _) => Box::new(link::Exchanged::new(setting)?),
        // Instants are runs without length, so there the two models are one, and exact.
        (Timeline, Kind::Slots) | (Timeline | TimelineRuns, Kind::Instants) => {
            Box::new(weights::Reweighted::new(setting)?)
        }
        (Timeline | TimelineRuns, _) => Box::new(runs::Dealt::new(setting)?),
        (TimelineLocal, _) => Box::new(runs::Local::new(setting)?),
        (TimelineWeight | TimelineEnds, _) => Box::new(scatter::Scattered::new(setting)?),
        (TimelineShift, _) => Box::new(shift::Rotated::new(setting)?),
        (InterEvent | Interval, _) => Box::new(gaps::Permuted::new(setting)?),
        (Timestamp, _) => Box::new(timestamp::Swapped::new(setting)?),
        (Groups, _) => setting.require_groups().map(|_| Box::new(Regrouped))?,
    })
}

/// `groups`: the nodes exchange their groups.
#[derive(Debug)]
struct Regrouped;

impl Sampler for Regrouped {
    fn draw(&self, job: Job<'_>) {
        job.links.copy_from(job.source);
        job.random.shuffle(job.groups);
    }
}

/// The pair of `nodes` with the given number.
#[inline]
fn nth_pair(nodes: &[NodeId], number: u64) -> Pair {
    linkstream_graph::raw::nth_pair(number).map(|place| nodes[place]).into()
}

/// The logarithm of a product of positive numbers, with few logarithms taken.
fn log_product(factors: impl Iterator<Item = f64>) -> f64 {
    let (mut log, mut product) = (0.0, 1.0);
    for factor in factors {
        product *= factor;
        if !(1e-200..1e200).contains(&product) {
            log += libm::log(std::mem::replace(&mut product, 1.0));
        }
    }
    log + libm::log(product)
}
