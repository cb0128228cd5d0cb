//! Tables with rows for each window.

use std::io::Result;

use crate::graph::{NodeId, Scale, StreamGraph};
use crate::io::raw::{Cell, TableSink};
use crate::window::{Replay, Window};

/// The cells `start` and `end`.
pub fn bounds(scale: &Scale, window: Window) -> [Cell<'_>; 2] {
    [Cell::Time(scale, window.start), Cell::Time(scale, window.end)]
}

/// A row for each window, with a column for each statistic.
#[derive(Debug)]
pub struct StatisticRows<'a> {
    scale: &'a Scale,
    cells: Vec<Cell<'a>>,
}

impl<'a> StatisticRows<'a> {
    /// Writes the header.
    pub fn start(scale: &'a Scale, names: &[String], table: &mut dyn TableSink) -> Result<Self> {
        table.header(
            &["start", "end"]
                .into_iter()
                .chain(names.iter().map(String::as_str))
                .collect::<Vec<_>>(),
        )?;
        Ok(Self { scale, cells: Vec::new() })
    }

    /// Writes one window.
    pub fn write(
        &mut self,
        window: Window,
        values: impl IntoIterator<Item = Option<f64>>,
        table: &mut dyn TableSink,
    ) -> Result<()> {
        self.cells.clear();
        self.cells.extend(bounds(self.scale, window));
        self.cells.extend(values.into_iter().map(Cell::Number));
        table.row(&self.cells)
    }
}

/// `start`, `end` and the statistics.
pub fn statistics(mut replay: Replay, table: &mut dyn TableSink) -> Result<()> {
    let scale = replay.scale().clone();
    let mut rows = StatisticRows::start(&scale, replay.names(), table)?;
    while let Some((frame, values)) = replay.next_window() {
        rows.write(frame.window(), values.iter().copied(), table)?;
    }
    Ok(())
}

/// The number of nodes with each degree that occurs.
pub fn degrees(mut replay: Replay, table: &mut dyn TableSink) -> Result<()> {
    let scale = replay.scale().clone();
    table.header(&["start", "end", "degree", "nodes"])?;
    while let Some((frame, _)) = replay.next_window() {
        let [start, end] = bounds(&scale, frame.window());
        for (degree, count) in frame.engine().degree_distribution() {
            table.row(&[start, end, Cell::Count(degree.into()), Cell::Count(count)])?;
        }
    }
    Ok(())
}

/// Each present node's degree and clustering, which `replay` must track.
pub fn per_node(mut replay: Replay, stream: &StreamGraph, table: &mut dyn TableSink) -> Result<()> {
    let scale = replay.scale().clone();
    table.header(&["start", "end", "node", "degree", "clustering"])?;
    while let Some((frame, _)) = replay.next_window() {
        let ([start, end], engine) = (bounds(&scale, frame.window()), frame.engine());
        for node in engine.nodes() {
            let (label, degree) = (stream.label(NodeId(node.0)), engine.degree(node).into());
            table.row(&[
                start,
                end,
                Cell::Text(label),
                Cell::Count(degree),
                Cell::Number(engine.local_clustering(node)),
            ])?;
        }
    }
    Ok(())
}
