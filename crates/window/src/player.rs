//! Feeds the engine, window by window.

use std::cell::OnceCell;

use linkstream_engine::{Edge, Engine, Vertex};
use linkstream_graph::raw::Timelines;
use linkstream_graph::{Presence, StreamGraph};

use crate::grid::Grid;
use crate::measure::Measures;
use crate::schedule::Schedule;
use crate::{Frame, Statistic, activity};

/// Replays one set of links after another over the same windows, reusing its memory.
#[derive(Clone, Debug)]
pub struct Player {
    measures: Measures,
    engine: Engine,
    presence: Presence,
    node_count: u32,
    links: Schedule<Edge>,
    /// If nodes are always present, a single item stands for all of them.
    nodes: Schedule<Vertex>,
    activity: Vec<f64>,
}

impl Player {
    /// A player whose engine tracks what `measures` need.
    pub fn new(measures: &Measures) -> Self {
        Self {
            measures: measures.clone(),
            engine: Engine::tracking(measures.tracked()),
            presence: Presence::Always,
            node_count: 0,
            links: Schedule::default(),
            nodes: Schedule::default(),
            activity: Vec::new(),
        }
    }

    /// Gets ready to replay `stream` with `links` and `groups` in place of its own.
    pub fn load(
        &mut self,
        stream: &StreamGraph,
        links: &Timelines,
        groups: Option<&[u32]>,
        grid: &Grid,
    ) {
        (self.presence, self.node_count) = (stream.presence(), stream.node_count() as u32);
        self.engine.clear();
        self.engine.reserve(stream.node_count());
        if let Some(groups) = groups.filter(|_| self.measures.reads_groups()) {
            self.engine.set_groups(groups);
        }
        let edges =
            links.iter().map(|(pair, runs)| (Edge(Vertex(pair.u().0), Vertex(pair.v().0)), runs));
        self.links.load(grid, grid.slotless(), edges);
        match self.presence {
            Presence::Active => {}
            Presence::Always => {
                self.nodes.load(grid, &[], [(Vertex(0), stream.times().intervals())].into_iter())
            }
            _ => {
                let stays = stream.stays_with(links);
                self.nodes.load(
                    grid,
                    &[],
                    stays.iter().map(|(node, stays)| (Vertex(node.0), stays)),
                );
            }
        }
        if self.measures.has(Statistic::Activity) {
            activity::measure(stream, links, grid, &mut self.activity);
        }
    }

    /// Replays what was loaded. Gives one curve after another, with NaN where undefined.
    pub fn play(&mut self, grid: &Grid) -> Vec<f64> {
        let mut row = self.measures.start();
        let mut curves = vec![0.0; row.len() * grid.count()];
        for index in 0..grid.count() {
            let values = row.read(&self.advance(grid, index));
            for (column, value) in values.iter().enumerate() {
                curves[column * grid.count() + index] = value.unwrap_or(f64::NAN);
            }
        }
        curves
    }

    /// Moves on to window `index` from the one before.
    pub(crate) fn advance(&mut self, grid: &Grid, index: usize) -> Frame<'_> {
        let (engine, everyone) = (&mut self.engine, 0..self.node_count);
        let (removed, added) = (self.links.leaving(index), self.links.entering(index));
        if !removed.is_empty() || !added.is_empty() {
            engine.update(removed, added);
        }
        match self.presence {
            Presence::Active => {
                for node in removed.iter().flat_map(|&Edge(u, v)| [u, v]) {
                    if engine.degree(node) == 0 {
                        engine.remove_node(node);
                    }
                }
            }
            Presence::Always if !self.nodes.leaving(index).is_empty() => engine.clear(),
            Presence::Always if !self.nodes.entering(index).is_empty() => {
                everyone.for_each(|node| _ = engine.add_node(node));
            }
            Presence::Always => {}
            _ => {
                self.nodes.leaving(index).iter().for_each(|&node| _ = engine.remove_node(node));
                self.nodes.entering(index).iter().for_each(|&node| _ = engine.add_node(node));
            }
        }
        let (window, activity) = (grid.bounds(index).window, self.activity.get(index).copied());
        Frame { window, engine, removed, added, activity, components: OnceCell::new() }
    }
}
