//! Temporal networks.
pub use linkstream_graph as graph;
