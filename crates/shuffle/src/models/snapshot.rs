//! Shuffling inside each snapshot.

use linkstream_graph::raw::pairs_among;
use linkstream_graph::{NodeId, Pair};

use super::{Job, Sampler, nth_pair};
use crate::ShuffleError;
use crate::events::Snapshots;
use crate::rewire::Rewiring;
use crate::setting::Setting;

/// `snapshot`: as many edges, among any of the present nodes.
#[derive(Debug)]
pub(super) struct Redrawn {
    snapshots: Snapshots,
    attendance: Attendance,
}

impl Redrawn {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        Ok(Self { snapshots: Snapshots::new(setting)?, attendance: Attendance::new(setting) })
    }
}

impl Sampler for Redrawn {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        self.attendance.sweep(&self.snapshots, &mut scratch.nodes, |index, present| {
            let count = self.snapshots.get(index).len();
            let numbers = scratch.subsets.draw(random, count, pairs_among(present.len()));
            scratch
                .transposer
                .extend(index, numbers.iter().map(|&number| nth_pair(present, number)));
        });
        scratch.transposer.write(
            self.snapshots.node_count,
            &self.snapshots.positions,
            axis.writer(links),
        );
    }
}

/// `snapshot-degree`: a swap chain in each snapshot. It only links nodes that had links, so it
/// stays inside any presence.
#[derive(Debug)]
pub(super) struct Rewired {
    snapshots: Snapshots,
    sweeps: u32,
}

impl Rewired {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        Ok(Self { snapshots: Snapshots::new(setting)?, sweeps: setting.options.sweeps })
    }
}

impl Sampler for Rewired {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        let Snapshots { node_count, ref positions, .. } = self.snapshots;
        scratch.cells.shape(node_count, node_count);
        for index in 0..self.snapshots.len() {
            self.snapshots.get(index).clone_into(&mut scratch.pairs);
            if scratch.pairs.len() > 1 {
                Rewiring::new(&mut scratch.pairs, &mut scratch.cells).run(random, self.sweeps);
            }
            scratch.transposer.extend(index, scratch.pairs.iter().copied());
        }
        scratch.transposer.write(node_count, positions, axis.writer(links));
    }
}

/// `snapshot-isomorphic`: each snapshot's linked nodes become any of the present nodes. Every copy
/// of a shape comes from equally many such maps, so the copies are equally likely.
#[derive(Debug)]
pub(super) struct Relabelled {
    snapshots: Snapshots,
    attendance: Attendance,
    /// How many nodes have a link in each snapshot. Its edges are renumbered to be among that many.
    sizes: Vec<usize>,
}

impl Relabelled {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        let mut snapshots = Snapshots::new(setting)?;
        let (mut shapes, mut sizes) = (Vec::with_capacity(snapshots.edges.len()), Vec::new());
        for edges in (0..snapshots.len()).map(|index| snapshots.get(index)) {
            let mut nodes: Vec<_> = edges.iter().flat_map(|edge| edge.nodes()).collect();
            nodes.sort_unstable();
            nodes.dedup();
            let rank = |node| NodeId(nodes.partition_point(|&other| other < node) as u32);
            shapes.extend(edges.iter().map(|edge| Pair::from(edge.nodes().map(rank))));
            sizes.push(nodes.len());
        }
        snapshots.edges = shapes;
        Ok(Self { snapshots, attendance: Attendance::new(setting), sizes })
    }
}

impl Sampler for Relabelled {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        self.attendance.sweep(&self.snapshots, &mut scratch.nodes, |index, present| {
            let places = scratch.subsets.draw(random, self.sizes[index], present.len() as u64);
            random.shuffle(places);
            let image = |node: NodeId| present[places[node.index()] as usize];
            let edges =
                self.snapshots.get(index).iter().map(|edge| Pair::from(edge.nodes().map(image)));
            scratch.transposer.extend(index, edges);
        });
        scratch.transposer.write(
            self.snapshots.node_count,
            &self.snapshots.positions,
            axis.writer(links),
        );
    }
}

/// The positions at which nodes arrive (true) and are gone (false), in order.
#[derive(Debug)]
struct Attendance(Vec<(u64, NodeId, bool)>);

impl Attendance {
    fn new(setting: &Setting<'_>) -> Self {
        let mut changes = Vec::new();
        for node in setting.stream.nodes() {
            if !setting.restricted {
                changes.push((0, node, true));
                continue;
            }
            for stay in setting.axis.join(setting.stream.node_times(node).intervals()) {
                changes.extend([(stay.first, node, true), (stay.last + 1, node, false)]);
            }
        }
        changes.sort_unstable();
        Self(changes)
    }

    /// Visits each snapshot with the nodes that are present in it.
    fn sweep(
        &self,
        snapshots: &Snapshots,
        present: &mut Vec<NodeId>,
        mut visit: impl FnMut(usize, &[NodeId]),
    ) {
        let (mut changes, mut places) = (self.0.iter().peekable(), vec![0; snapshots.node_count]);
        present.clear();
        for (index, &position) in snapshots.positions.iter().enumerate() {
            while let Some(&(_, node, arrives)) = changes.next_if(|change| change.0 <= position) {
                if arrives {
                    places[node.index()] = present.len();
                    present.push(node);
                } else {
                    places[present[present.len() - 1].index()] = places[node.index()];
                    present.swap_remove(places[node.index()]);
                }
            }
            visit(index, present);
        }
    }
}
