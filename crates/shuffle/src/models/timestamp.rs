//! Events that exchange their times.

use itertools::Itertools;
use linkstream_graph::Pair;

use super::{Job, Sampler};
use crate::ShuffleError;
use crate::events::Snapshots;
use crate::setting::Setting;

/// `timestamp`: a swap chain on the table of links by slots, which keeps both its margins.
///
/// Permuting the time column instead would put a link twice in one slot, and drawing only those
/// again would favour some streams. A refused swap counts as a step, as it must.
#[derive(Debug)]
pub(super) struct Swapped {
    snapshots: Snapshots,
    pairs: Vec<Pair>,
    /// For each event in order of time, its snapshot in the high half and its link in the low.
    events: Vec<u64>,
    sweeps: u32,
}

fn pack(snapshot: u32, link: u32) -> u64 {
    u64::from(snapshot) << 32 | u64::from(link)
}

fn unpack(event: u64) -> (u32, u32) {
    ((event >> 32) as u32, event as u32)
}

impl Swapped {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_everyone()?;
        let snapshots = Snapshots::new(setting)?;
        let pairs = setting.links.keys().iter().copied().sorted_unstable().collect_vec();
        let link = |pair: &Pair| pairs.partition_point(|other| other < pair) as u32;
        let events = (0..snapshots.len())
            .flat_map(|index| {
                snapshots.get(index).iter().map(move |pair| pack(index as u32, link(pair)))
            })
            .collect();
        Ok(Self { snapshots, pairs, events, sweeps: setting.options.sweeps })
    }
}

impl Sampler for Swapped {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        let (events, taken) = (&mut scratch.numbers, &mut scratch.cells);
        events.clone_from(&self.events);
        taken.shape(self.snapshots.len(), self.pairs.len());
        events.iter().map(|&event| unpack(event)).for_each(|(slot, link)| taken.flip(slot, link));
        for _ in 0..events.len() as u64 * u64::from(self.sweeps) {
            let (i, j) = (random.index(events.len()), random.index(events.len()));
            let ((s, a), (t, b)) = (unpack(events[i]), unpack(events[j]));
            if !taken.contains(s, b) && !taken.contains(t, a) {
                [(s, a), (t, b), (s, b), (t, a)]
                    .into_iter()
                    .for_each(|(slot, link)| taken.flip(slot, link));
                (events[i], events[j]) = (pack(s, b), pack(t, a));
            }
        }
        for (slot, link) in events.iter().map(|&event| unpack(event)) {
            taken.flip(slot, link);
            scratch.transposer.extend(slot as usize, [self.pairs[link as usize]]);
        }
        scratch.transposer.write(
            self.snapshots.node_count,
            &self.snapshots.positions,
            axis.writer(links),
        );
    }
}
