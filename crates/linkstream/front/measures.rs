//! Tables with a row for each node or link.

use std::io::Result;

use crate::graph::{Pair, StreamGraph};
use crate::io::raw::{Cell, TableSink};

/// The cells `u` and `v`.
pub fn ends(stream: &StreamGraph, pair: Pair) -> [Cell<'_>; 2] {
    pair.nodes().map(|node| Cell::Text(stream.label(node)))
}

/// Each node's measures.
pub fn nodes(stream: &StreamGraph, table: &mut dyn TableSink) -> Result<()> {
    table.header(&["node", "presence", "degree", "density", "clustering"])?;
    stream.node_measures().into_iter().try_for_each(|node| {
        let [presence, degree, clustering] =
            [node.presence, node.degree, node.clustering].map(|value| Cell::Number(Some(value)));
        table.row(&[
            Cell::Text(stream.label(node.node)),
            presence,
            degree,
            Cell::Number(node.density),
            clustering,
        ])
    })
}

/// Each link's measures.
pub fn links(stream: &StreamGraph, table: &mut dyn TableSink) -> Result<()> {
    table.header(&["u", "v", "presence", "density", "runs", "burstiness"])?;
    stream.link_measures().try_for_each(|link| {
        let ([u, v], runs) = (ends(stream, link.pair), Cell::Count(link.runs as u64));
        table.row(&[
            u,
            v,
            Cell::Number(Some(link.presence)),
            Cell::Number(link.density),
            runs,
            Cell::Number(link.burstiness),
        ])
    })
}

/// How often each inter-event time occurs on each link.
pub fn inter_event_times(stream: &StreamGraph, table: &mut dyn TableSink) -> Result<()> {
    table.header(&["u", "v", "gap", "count"])?;
    for (pair, mut gaps) in stream.inter_event_times() {
        let [u, v] = ends(stream, pair);
        gaps.sort_unstable();
        for same in gaps.chunk_by(|a, b| a.0 == b.0) {
            table.row(&[
                u,
                v,
                Cell::Length(stream.scale(), same[0].0),
                Cell::Count(same.iter().map(|&(_, count)| count).sum()),
            ])?;
        }
    }
    Ok(())
}
