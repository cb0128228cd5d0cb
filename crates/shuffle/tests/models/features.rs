//! What each model says that it keeps, computed plainly.

use std::collections::BTreeMap;

use itertools::Itertools;
use linkstream_shuffle::Model;

use crate::Log;

/// T is `0..=last`, and the nodes under 3 are one group.
#[derive(Clone, Copy)]
pub(crate) struct World {
    pub(crate) nodes: u32,
    pub(crate) last: i64,
    /// Whether links are measured by length, rather than by the times that they occupy.
    pub(crate) lasting: bool,
}

fn degrees<'a>(pairs: impl IntoIterator<Item = &'a (u32, u32)>) -> Vec<(usize, u32)> {
    pairs.into_iter().flat_map(|&(u, v)| [u, v]).sorted().dedup_with_count().collect()
}

fn times(runs: &[(i64, i64)]) -> Vec<i64> {
    runs.iter().flat_map(|&(start, end)| start..=end).collect()
}

fn lengths(runs: &[(i64, i64)]) -> Vec<i64> {
    runs.iter().map(|(start, end)| end - start).sorted().collect()
}

impl World {
    /// The slots, or the unit lengths, that the runs cover.
    fn cells(self, runs: &[(i64, i64)]) -> Vec<i64> {
        runs.iter().flat_map(|&(start, end)| start..=end - i64::from(self.lasting)).collect()
    }

    /// The least relabelling of a small graph; for a larger one, each node's neighbours' degrees.
    fn shape(self, pairs: &[(u32, u32)]) -> String {
        if self.nodes > 5 {
            let degree = |node: u32| pairs.iter().filter(|&&(u, v)| u == node || v == node).count();
            return format!(
                "{:?}",
                pairs
                    .iter()
                    .map(|&(u, v)| (degree(u).min(degree(v)), degree(u).max(degree(v))))
                    .sorted()
            );
        }
        let relabel = |to: Vec<u32>| {
            pairs
                .iter()
                .map(|&(u, v)| (to[u as usize], to[v as usize]))
                .map(|(u, v)| (u.min(v), u.max(v)))
                .sorted()
                .collect_vec()
        };
        format!("{:?}", (0..self.nodes).permutations(self.nodes as usize).map(relabel).min())
    }

    fn is_connected(self, log: &Log) -> bool {
        let mut reached = vec![0];
        while let Some(&(u, v)) =
            log.keys().find(|(u, v)| reached.contains(u) != reached.contains(v))
        {
            reached.push(if reached.contains(&u) { v } else { u });
        }
        reached.len() == self.nodes as usize
    }

    pub(crate) fn features(self, log: &Log, model: Model) -> String {
        let mut slots: BTreeMap<i64, Vec<(u32, u32)>> = BTreeMap::new();
        for (&pair, runs) in log {
            times(runs).into_iter().for_each(|time| slots.entry(time).or_default().push(pair));
        }
        macro_rules! each {
            ($map:expr, $value:expr) => {
                format!(
                    "{:?}",
                    $map.iter().map(|(key, value)| (key, $value(&value[..]))).collect_vec()
                )
            };
        }
        type Runs = [(i64, i64)];
        let timelines = || format!("{:?}", log.values().sorted());
        let snapshots = || format!("{:?}", slots.values().sorted());
        let pairs = || format!("{:?}", log.keys());
        let weights = || each!(log, |runs| self.cells(runs).len());
        let firsts = || each!(log, |runs: &Runs| runs[0].0);
        let rotation = |runs: &Runs| {
            let period = self.last + i64::from(!self.lasting);
            (0..period)
                .map(|by| self.cells(runs).iter().map(|t| (t + by) % period).sorted().collect_vec())
                .min()
        };
        let size = log.values().map(|runs| self.cells(runs).len()).sum::<usize>();
        let kept = match model {
            Model::Snapshot => each!(slots, <[_]>::len),
            Model::SnapshotDegree => each!(slots, degrees),
            Model::SnapshotIsomorphic => each!(slots, |pairs| self.shape(pairs)),
            Model::Sequence => snapshots(),
            Model::SequenceActive => format!("{}{:?}", snapshots(), slots.keys()),
            Model::Link => timelines(),
            Model::LinkDegree => format!("{}{:?}", timelines(), degrees(log.keys())),
            Model::LinkConnected => {
                format!("{}{:?}{}", timelines(), degrees(log.keys()), self.is_connected(log))
            }
            Model::LinkGroups => {
                format!("{}{:?}", timelines(), log.keys().map(|&(u, v)| (u < 3, v < 3)).sorted())
            }
            Model::LinkTopology => timelines() + &pairs(),
            Model::LinkWeight => timelines() + &weights(),
            Model::Timeline if !self.lasting => pairs(),
            Model::Timeline | Model::TimelineRuns => {
                format!("{}{:?}", pairs(), lengths(&log.values().cloned().concat()))
            }
            Model::TimelineWeight => weights(),
            Model::TimelineEnds => {
                weights() + &firsts() + &each!(log, |runs: &Runs| runs[runs.len() - 1].1)
            }
            Model::TimelineLocal => each!(log, lengths),
            Model::TimelineShift => each!(log, rotation),
            Model::InterEvent => {
                firsts() + &each!(log, |runs| times(runs).windows(2).map(|t| t[1] - t[0]).sorted())
            }
            Model::Interval => {
                firsts()
                    + &each!(log, lengths)
                    + &each!(log, |runs: &Runs| runs.windows(2).map(|r| r[1].0 - r[0].1).sorted())
            }
            Model::Timestamp => weights() + &each!(slots, <[_]>::len),
            Model::Groups => format!("{log:?}"),
            _ => panic!("{model} has no test"),
        };
        format!("{size} {kept}")
    }
}
