//! Moves that raise modularity, made only where the graph has changed.
//!
//! The ends of each changed edge may move at once, and their neighbours if they do. A community in
//! which enough has changed is also taken apart into blocks, which move as wholes: that is what merges
//! and splits communities. The blocks are those of Traag, Waltman and van Eck, "From Louvain to
//! Leiden".

mod blocks;

use std::collections::VecDeque;

use linkstream_engine::{Edge, Vertex};
use linkstream_random::Random;

use blocks::Blocks;

use crate::grouping::Grouping;
use crate::tally::Tally;

/// A community is taken apart once the changes at its nodes reach this share of its degree. When the
/// number of edges has drifted as far, all are, since it sets the size that communities should have.
const WEAR: f64 = 0.1;
/// Blocks are moved again for as long as that gains this much modularity.
const WORTHWHILE: f64 = 0.002;

#[derive(Clone, Debug, Default)]
pub(crate) struct Mover {
    queue: VecDeque<Vertex>,
    /// For each node, whether it is in the queue.
    marks: Vec<bool>,
    /// For each group, the changes since it was last taken apart.
    wear: Vec<u32>,
    /// The groups that have changed in this window.
    changed: Vec<u32>,
    /// The groups that have lost an edge or a node, and may have fallen apart.
    torn: Vec<u32>,
    /// Twice the edges when all groups were last taken apart.
    ends: i64,
    tally: Tally,
    blocks: Blocks,
}

impl Mover {
    pub(crate) fn advance(
        &mut self,
        grouping: &mut Grouping,
        removed: &[Edge],
        added: &[Edge],
        random: &mut Random,
    ) {
        let inside = removed.iter().filter(|&&Edge(u, v)| grouping.of(u) == grouping.of(v));
        self.torn.extend(inside.map(|&Edge(u, _)| grouping.of(u)));
        grouping.update(removed, added);
        self.marks.resize(grouping.node_bound(), false);
        for node in removed.iter().chain(added).flat_map(|&Edge(u, v)| [u, v]) {
            if let Some(group) = grouping.find(node) {
                self.enqueue(node);
                self.wear_out(group, 1);
            }
        }
        random.shuffle(self.queue.make_contiguous());
        self.move_nodes(grouping);

        let has_drifted = (grouping.ends() - self.ends).abs() as f64 > WEAR * self.ends as f64;
        if has_drifted {
            self.ends = grouping.ends();
            grouping.groups().iter().for_each(|&group| self.wear_out(group, u32::MAX));
        }
        while self.move_blocks(grouping, random) {}

        self.changed.clear();
        self.torn.sort_unstable();
        self.torn.dedup();
        self.torn.drain(..).for_each(|group| grouping.split(group, &mut self.marks));
    }

    fn enqueue(&mut self, node: Vertex) {
        if !std::mem::replace(&mut self.marks[node.index()], true) {
            self.queue.push_back(node);
        }
    }

    fn wear_out(&mut self, group: u32, changes: u32) {
        if self.wear.len() <= group as usize {
            self.wear.resize(group as usize + 1, 0);
        }
        self.wear[group as usize] = self.wear[group as usize].saturating_add(changes);
        if self.changed.last() != Some(&group) {
            self.changed.push(group);
        }
    }

    /// Moves the nodes in the queue, and those that this unsettles, until none gains by moving.
    fn move_nodes(&mut self, grouping: &mut Grouping) {
        let ends = grouping.ends();
        while let Some(node) = self.queue.pop_front() {
            self.marks[node.index()] = false;
            let (engine, own) = (grouping.engine(), grouping.of(node));
            let degree = engine.degree(node);
            self.tally.count(
                grouping.group_bound(),
                engine.neighbours(node).map(|next| (grouping.of(next), 1)),
            );
            let total = |group| {
                engine.group_degree(group) as i64 - i64::from(if group == own { degree } else { 0 })
            };
            let best = self.tally.best(own, degree.into(), ends, total);
            if best != Some(own) {
                let group = grouping.put(node, best);
                self.note_move(node, own, grouping);
                grouping
                    .engine()
                    .neighbours(node)
                    .filter(|&next| grouping.of(next) != group)
                    .for_each(|next| self.enqueue(next));
            }
        }
    }

    fn note_move(&mut self, node: Vertex, from: u32, grouping: &Grouping) {
        let degree = grouping.engine().degree(node);
        self.torn.push(from);
        self.wear_out(from, degree);
        self.wear_out(grouping.of(node), degree);
    }

    /// Takes the worn communities apart and moves their blocks; true if that was worthwhile.
    fn move_blocks(&mut self, grouping: &mut Grouping, random: &mut Random) -> bool {
        let mut worn = std::mem::take(&mut self.changed);
        worn.sort_unstable();
        worn.dedup();
        worn.retain(|&group| {
            f64::from(self.wear[group as usize])
                >= WEAR * grouping.engine().group_degree(group) as f64
        });
        worn.iter().for_each(|&group| self.wear[group as usize] = 0);
        let before = grouping.modularity();
        let moved = self.blocks.improve(grouping, &worn, random);
        for (node, from) in moved {
            self.note_move(node, from, grouping);
            // A block can be all that held its new community together, and then have left it too.
            self.torn.push(grouping.of(node));
            self.enqueue(node);
        }
        self.move_nodes(grouping);
        before.zip(grouping.modularity()).is_some_and(|(before, after)| after - before > WORTHWHILE)
    }
}
