//! The engine on its own: a ring that closes into triangles, one chord at a time.

use linkstream::engine::{Engine, Tracked};

fn main() {
    const NODES: u32 = 12;
    let mut engine = Engine::tracking(Tracked::DEGREES.with_clustering());
    for node in 0..NODES {
        engine.add_edge(node, (node + 1) % NODES);
    }
    for node in 0..NODES {
        let chord = (node + 2) % NODES;
        let predicted = engine.statistics_if_toggled(node, chord);
        engine.add_edge(node, chord);
        assert_eq!(engine.statistics(), predicted);
        println!(
            "with {node:2}-{chord:<2} clustering is {:.3}",
            predicted.clustering().unwrap_or(0.0)
        );
    }
}
