//! Shuffling the order of the snapshots.

use super::{Job, Sampler};
use crate::events::Snapshots;
use crate::setting::Setting;
use crate::{Model, ShuffleError};

/// `sequence` and `sequence-active`. Empty snapshots are all alike, so only the places of the
/// others are drawn, and the length of T costs nothing.
#[derive(Debug)]
pub(super) struct Reordered {
    snapshots: Snapshots,
    keeps_positions: bool,
}

impl Reordered {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_everyone()?;
        let keeps_positions = setting.model == Model::SequenceActive;
        Ok(Self { snapshots: Snapshots::new(setting)?, keeps_positions })
    }
}

impl Sampler for Reordered {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        let (snapshots, order) = (&self.snapshots, &mut scratch.numbers);
        order.clear();
        order.extend(0..snapshots.len() as u64);
        random.shuffle(order);
        for (rank, &index) in order.iter().enumerate() {
            scratch.transposer.extend(rank, snapshots.get(index as usize).iter().copied());
        }
        let positions = if self.keeps_positions {
            &snapshots.positions[..]
        } else {
            scratch.subsets.draw(random, snapshots.len(), axis.whole().positions())
        };
        scratch.transposer.write(snapshots.node_count, positions, axis.writer(links));
    }
}
