//! Tables about a stream as a whole.

use std::io::Result;

use crate::graph::{BuildReport, Snapshot, StreamGraph};
use crate::io::raw::{Cell, TableSink};

/// The name and value of each figure that sums up a log.
pub fn summary<'a>(stream: &'a StreamGraph, report: &BuildReport) -> Vec<(&'static str, Cell<'a>)> {
    let scale = stream.scale();
    vec![
        ("rows", Cell::Count(report.rows)),
        ("self_loops", Cell::Count(report.self_loops)),
        ("duplicates", Cell::Count(report.duplicates)),
        ("nodes", Cell::Count(stream.node_count() as u64)),
        ("pairs", Cell::Count(stream.pair_count() as u64)),
        ("intervals", Cell::Count(stream.interval_count() as u64)),
        ("start", Cell::Time(scale, stream.start())),
        ("end", Cell::Time(scale, stream.end())),
        ("resolution", Cell::Length(scale, stream.domain().resolution())),
    ]
}

/// A static graph's edges.
pub fn snapshot(
    stream: &StreamGraph,
    snapshot: &Snapshot,
    table: &mut dyn TableSink,
) -> Result<()> {
    table.header(&["u", "v", "weight"])?;
    snapshot.edges().iter().try_for_each(|edge| {
        let [u, v] = edge.pair.nodes().map(|node| Cell::Text(stream.label(node)));
        table.row(&[u, v, Cell::Number(Some(edge.weight))])
    })
}

/// Each node that has a group, with it.
pub fn groups(stream: &StreamGraph, table: &mut dyn TableSink) -> Result<()> {
    table.header(&["node", "group"])?;
    let mut named = stream
        .nodes()
        .filter_map(|node| Some([stream.label(node), stream.groups()?.name_of(node)?]));
    named.try_for_each(|row| table.row(&row.map(Cell::Text)))
}
