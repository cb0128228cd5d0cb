//! Tables of cliques, components and cores.

use std::io::Result;

use crate::graph::{Cluster, Interval, NodeId, StreamGraph};
use crate::io::raw::{Cell, TableSink};

const MEMBERS: [&str; 6] = ["component", "node", "start", "end", "start_open", "end_open"];

fn bounds(stream: &StreamGraph, times: Interval) -> [Cell<'_>; 2] {
    [times.start, times.end].map(|time| Cell::Time(stream.scale(), time))
}

fn member(
    stream: &StreamGraph,
    component: u64,
    node: NodeId,
    times: Interval,
    open: [bool; 2],
) -> [Cell<'_>; 6] {
    let ([start, end], [start_open, end_open]) = (bounds(stream, times), open.map(Cell::Flag));
    [Cell::Count(component), Cell::Text(stream.label(node)), start, end, start_open, end_open]
}

/// The maximal cliques, as they are found.
pub fn cliques(stream: &StreamGraph, min_size: usize, table: &mut dyn TableSink) -> Result<()> {
    table.header(&["start", "end", "size", "nodes"])?;
    let mut labels = Vec::new();
    stream.try_for_each_clique(min_size, |clique| {
        labels.clear();
        labels.extend(clique.nodes.iter().map(|&node| stream.label(node)));
        let [start, end] = bounds(stream, clique.times);
        table.row(&[start, end, Cell::Count(labels.len() as u64), Cell::List(&labels)])
    })
}

/// A row for each interval of each node of each weak component.
pub fn weak_components(stream: &StreamGraph, table: &mut dyn TableSink) -> Result<()> {
    table.header(&MEMBERS)?;
    for (cluster, component) in stream.weak_components().iter().zip(0..) {
        for (node, times) in cluster.iter() {
            times.intervals().iter().try_for_each(|&times| {
                table.row(&member(stream, component, node, times, [false; 2]))
            })?;
        }
    }
    Ok(())
}

/// A row for each node of each strong component.
pub fn strong_components(stream: &StreamGraph, table: &mut dyn TableSink) -> Result<()> {
    table.header(&MEMBERS)?;
    let mut count = 0;
    stream.try_for_each_strong_component(|component| {
        count += 1;
        let open = [component.start_open, component.end_open];
        component.nodes.iter().try_for_each(|&node| {
            table.row(&member(stream, count - 1, node, component.times, open))
        })
    })
}

/// The k-core, in its weak components.
pub fn core(stream: &StreamGraph, k: usize, table: &mut dyn TableSink) -> Result<()> {
    weak_components(&stream.substream(&stream.core(k)), table)
}

/// A cluster, in the layout of a file of nodes.
pub fn cluster(stream: &StreamGraph, cluster: &Cluster, table: &mut dyn TableSink) -> Result<()> {
    table.header(&["node", "start", "end"])?;
    for (node, times) in cluster.iter() {
        for [start, end] in times.intervals().iter().map(|&times| bounds(stream, times)) {
            table.row(&[Cell::Text(stream.label(node)), start, end])?;
        }
    }
    Ok(())
}
