//! Snapshots for petgraph's algorithms.

use petgraph::graph::{NodeIndex, UnGraph};

use crate::{NodeId, Snapshot};

impl Snapshot {
    /// The graph for petgraph 0.8. Its nodes carry their ids, and its edges their weights. It needs
    /// the feature `petgraph`.
    ///
    /// ```
    /// let mut builder = linkstream_graph::Builder::new();
    /// builder.contact("a", "b", 0)?.contact("c", "d", 0)?.contact("b", "c", 1)?;
    /// let stream = builder.build()?;
    /// let graph = stream.snapshot(stream.start()).to_petgraph();
    /// assert_eq!(petgraph::algo::connected_components(&graph), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_petgraph(&self) -> UnGraph<NodeId, f64> {
        let mut graph = UnGraph::with_capacity(self.nodes().len(), self.edges().len());
        self.nodes().iter().for_each(|&node| _ = graph.add_node(node));
        for edge in self.edges() {
            let [u, v] = edge
                .pair
                .nodes()
                .map(|node| NodeIndex::new(self.nodes().partition_point(|&other| other < node)));
            graph.add_edge(u, v, edge.weight);
        }
        graph
    }
}
