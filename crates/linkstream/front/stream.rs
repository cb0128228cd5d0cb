//! Tables about a stream as a whole.

use std::io::Result;

use crate::graph::{BuildReport, Moment, Snapshot, StreamGraph, TimeError};
use crate::io::raw::{Cell, TableSink};

/// The name and value of each figure that sums up a log.
pub fn summary<'a>(stream: &'a StreamGraph, report: &BuildReport) -> Vec<(&'static str, Cell<'a>)> {
    let (scale, measures) = (stream.scale(), stream.measures());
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
        ("n", Cell::Number(Some(measures.n))),
        ("m", Cell::Number(Some(measures.m))),
        ("coverage", Cell::Number(measures.coverage)),
        ("uniformity", Cell::Number(measures.uniformity)),
        ("compactness", Cell::Number(measures.compactness)),
        ("density", Cell::Number(measures.density)),
        ("mean_degree", Cell::Number(measures.mean_degree)),
        ("clustering", Cell::Number(measures.clustering)),
        ("transitivity", Cell::Number(measures.transitivity)),
        ("max_links", Cell::Number(Some(measures.max_links))),
        ("max_links_all", Cell::Number(Some(measures.max_links_all))),
        ("max_links_mean", Cell::Number(Some(measures.max_links_mean))),
        ("density_all", Cell::Number(measures.density_all)),
        ("density_mean", Cell::Number(measures.density_mean)),
    ]
}

/// The graph at a time, with a note if that time is not observed; or else the aggregated graph.
pub fn graph_at(
    stream: &StreamGraph,
    at: Option<Moment>,
) -> std::result::Result<(Snapshot, Option<String>), TimeError> {
    let Some(at) = at else { return Ok((stream.aggregate(), None)) };
    let stream = stream.refined(&[], &[at])?;
    let time = stream.scale().time(at)?;
    Ok((stream.snapshot(time), super::notes::unobserved(&stream, time)))
}

/// A static graph's edges.
pub fn snapshot(
    stream: &StreamGraph,
    snapshot: &Snapshot,
    table: &mut dyn TableSink,
) -> Result<()> {
    table.header(&["u", "v", "weight"])?;
    snapshot.edges().iter().try_for_each(|edge| {
        let [u, v] = super::measures::ends(stream, edge.pair);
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
