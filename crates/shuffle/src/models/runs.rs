//! Runs that keep their lengths.
//!
//! A run's *footprint* is its length and the separation that keeps the next from merging with it.
//! If the footprints of k runs leave `free` positions over, the runs have k!·C(free + k, k) places.

use linkstream_graph::Pair;
use linkstream_random::{Random, Subsets};

use super::{Job, Sampler, log_product};
use crate::ShuffleError;
use crate::axis::{Axis, Run, Writer};
use crate::setting::Setting;

/// The room for footprints in a stretch. The last run's separation may hang over its end.
fn capacity(axis: &Axis, stretch: Run) -> u64 {
    stretch.length() + axis.separation()
}

fn footprints(axis: &Axis, runs: &[Run]) -> Vec<u64> {
    runs.iter().map(|run| run.length() + axis.separation()).collect()
}

/// Writes runs in a uniform order at uniform places within `stretch`.
fn place(
    footprints: &mut [u64],
    stretch: Run,
    axis: &Axis,
    subsets: &mut Subsets,
    random: &mut Random,
    writer: &mut Writer<'_>,
) {
    random.shuffle(footprints);
    let free = capacity(axis, stretch) - footprints.iter().sum::<u64>();
    let mut offset = stretch.first;
    for (&mark, &footprint) in subsets
        .draw(random, footprints.len(), free + footprints.len() as u64)
        .iter()
        .zip(&*footprints)
    {
        writer
            .run(Run { first: offset + mark, last: offset + mark + footprint - axis.separation() });
        offset += footprint - 1;
    }
}

/// `timeline-local`: each link's own runs, placed anew.
#[derive(Debug)]
pub(super) struct Local {
    /// Each link, where it may be, and its footprints.
    links: Vec<(Pair, Run, Vec<u64>)>,
}

impl Local {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        let link = |(pair, runs): (Pair, Vec<Run>)| match setting.room_for_runs(pair, &runs)?[..] {
            [stretch] => Ok((pair, stretch, footprints(setting.axis, &runs))),
            _ => Err(ShuffleError::LeavesPresence(setting.model)),
        };
        Ok(Self { links: setting.runs().map(link).collect::<Result<_, _>>()? })
    }
}

impl Sampler for Local {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        let mut writer = axis.writer(links);
        for (pair, stretch, footprints) in &self.links {
            scratch.numbers.clone_from(footprints);
            place(&mut scratch.numbers, *stretch, axis, &mut scratch.subsets, random, &mut writer);
            writer.close(*pair);
        }
    }
}

/// `timeline-runs`: the runs dealt out among the links, then placed.
///
/// Merely finding a deal that fits is bin packing, so the deal comes from a Markov chain. In each
/// sweep the links pair off, each two propose to split their runs by coin tosses, and the Metropolis
/// rule weighs the split by the number of places that it leaves. The placing is exact.
#[derive(Debug)]
pub(super) struct Dealt {
    pairs: Vec<Pair>,
    hands: Vec<Vec<u64>>,
    sweeps: u32,
}

impl Dealt {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_everyone()?;
        let (pairs, hands) =
            setting.runs().map(|(pair, runs)| (pair, footprints(setting.axis, &runs))).unzip();
        Ok(Self { pairs, hands, sweeps: setting.options.sweeps })
    }
}

/// The logarithm of the number of ways to place two hands; `None` if one is empty or does not fit.
fn log_places(hands: &[Vec<u64>], capacity: u64) -> Option<f64> {
    let factors = |hand: &Vec<u64>| {
        let free = capacity.checked_sub(hand.iter().sum()).filter(|_| !hand.is_empty())? as f64;
        Some((1..=hand.len() as i64).map(move |i| free + i as f64))
    };
    Some(log_product(factors(&hands[0])?.chain(factors(&hands[1])?)))
}

impl Sampler for Dealt {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        let (hands, capacity) = (&mut scratch.lists, capacity(axis, axis.whole()));
        hands.clone_from(&self.hands);
        let mut proposal = [Vec::new(), Vec::new()];
        for _ in 0..self.sweeps {
            for two in hands.chunks_exact_mut(2) {
                proposal.iter_mut().for_each(Vec::clear);
                for footprints in two.iter().flat_map(|hand| hand.chunks(32)) {
                    let coins = random.bits();
                    for (toss, &footprint) in footprints.iter().enumerate() {
                        proposal[(coins >> toss & 1) as usize].push(footprint);
                    }
                }
                let gain = log_places(&proposal, capacity).zip(log_places(two, capacity));
                if gain.is_some_and(|(new, old)| new >= old || -random.exponential() <= new - old) {
                    two.swap_with_slice(&mut proposal);
                }
            }
            random.shuffle(hands);
        }
        let mut writer = axis.writer(links);
        for (&pair, hand) in self.pairs.iter().zip(hands) {
            place(hand, axis.whole(), axis, &mut scratch.subsets, random, &mut writer);
            writer.close(pair);
        }
    }
}
