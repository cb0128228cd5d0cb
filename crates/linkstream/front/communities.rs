//! Tables about communities.

use std::io::Result;

use super::windows::bounds;
use crate::community::{EventKind, Partition};
use crate::graph::{Scale, StreamGraph};
use crate::io::raw::{Cell, TableSink};

/// What to say when events are asked of the whole log.
pub const EVENTS_NEED_WINDOWS: &str = "events happen between windows; give --window";

/// Each present node's community in each window.
pub fn members(
    stream: &StreamGraph,
    scale: &Scale,
    partitions: impl Iterator<Item = Partition>,
    table: &mut dyn TableSink,
) -> Result<()> {
    table.header(&["start", "end", "node", "community"])?;
    for partition in partitions {
        let [start, end] = bounds(scale, partition.window);
        for (node, community) in partition.members {
            table.row(&[start, end, Cell::Text(stream.label(node)), Cell::Count(community.0)])?;
        }
    }
    Ok(())
}

/// Births, deaths, merges and splits. `other` is the community merged into, or split from.
pub fn events(
    scale: &Scale,
    partitions: impl Iterator<Item = Partition>,
    table: &mut dyn TableSink,
) -> Result<()> {
    table.header(&["start", "end", "event", "community", "size", "other"])?;
    for partition in partitions {
        let [start, end] = bounds(scale, partition.window);
        for event in partition.events {
            let other = match event.kind {
                EventKind::Merge(other) | EventKind::Split(other) => Cell::Count(other.0),
                _ => Cell::Number(None),
            };
            table.row(&[
                start,
                end,
                Cell::Text(event.kind.name()),
                Cell::Count(event.community.0),
                Cell::Count(event.size as u64),
                other,
            ])?;
        }
    }
    Ok(())
}
