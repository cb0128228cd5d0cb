//! Pictures of a stream itself.

mod activity;
mod drawing;

use itertools::Itertools;
use linkstream_graph::{Groups, NodeId, StreamGraph};

pub use activity::activity_svg;
pub use drawing::{Highlight, stream_svg};

/// The nodes from top to bottom: group by group, if there are groups.
fn rows(stream: &StreamGraph) -> Vec<NodeId> {
    let group = |node: NodeId| {
        stream
            .groups()
            .map(|groups: &Groups| groups.name_of(node))
            .map(|name| (name.is_none(), name))
    };
    stream.nodes().sorted_by_key(|&node| group(node)).collect()
}
