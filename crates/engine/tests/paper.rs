//! Figs. 1 to 3 of Sun et al., and the two cases that its formulas get wrong.

use linkstream_engine::{Engine, Tracked};

fn graph(edges: &[(u32, u32)]) -> Engine {
    let mut engine = Engine::new();
    for &(u, v) in edges {
        assert!(engine.add_edge(u, v));
    }
    engine
}

fn each<T>(value: impl Fn(u32) -> T) -> [T; 5] {
    [1, 2, 3, 4, 5].map(value)
}

const FIGURE_1: [(u32, u32); 6] = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 5), (4, 5)];

fn assert_is_figure_1(engine: &Engine) {
    assert_eq!(each(|i| engine.degree(i)), [2, 3, 3, 2, 2]);
    assert_eq!(each(|i| engine.local_triangles(i).unwrap()), [1, 1, 1, 0, 0]);
    assert_eq!(
        each(|i| engine.local_clustering(i).unwrap()),
        [1.0, 1.0 / 3.0, 1.0 / 3.0, 0.0, 0.0]
    );
    assert_eq!(engine.statistics().clustering(), Some(1.0 / 3.0));
    assert_eq!(engine.statistics().assortativity(), Some(-1.0 / 3.0));
}

#[test]
fn the_empty_graph_has_no_ratios() {
    let mut engine = Engine::new();
    engine.set_groups(&[0, 1]);
    let s = engine.statistics();
    assert_eq!((s.nodes(), s.edges(), s.max_degree(), s.triangles()), (0, 0, 0, Some(0)));
    let ratios = [
        s.density(),
        s.mean_degree(),
        s.clustering(),
        s.transitivity(),
        s.assortativity(),
        s.modularity(),
    ];
    assert_eq!(ratios, [None; 6]);
    assert!(!engine.remove_edge(0, 1) && !engine.remove_node(0) && !engine.add_edge(2, 2));
    assert_eq!(engine.statistics(), s);
}

#[test]
fn figure_1_adds_an_edge() {
    let mut engine = graph(&FIGURE_1);
    assert_is_figure_1(&engine);
    engine.add_edge(2, 5);
    assert_eq!(each(|i| engine.degree(i)), [2, 4, 3, 2, 3]);
    assert_eq!(each(|i| engine.local_triangles(i).unwrap()), [1, 3, 2, 1, 2]);
    assert_eq!(
        each(|i| engine.local_clustering(i).unwrap()),
        [1.0, 0.5, 2.0 / 3.0, 1.0, 2.0 / 3.0]
    );
    assert_eq!(engine.statistics().clustering(), Some(23.0 / 30.0));
    assert_eq!(engine.statistics().assortativity(), Some(-0.5));
}

#[test]
fn figure_2_lowers_modularity_with_an_edge_inside_a_group() {
    let mut engine = graph(&[(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (4, 5), (1, 4), (3, 5)]);
    engine.set_groups(&[0, 0, 0, 0, 1, 1]);
    assert_eq!(engine.statistics().modularity(), Some(0.125));
    engine.add_edge(1, 3);
    assert_eq!(engine.statistics().modularity(), Some(10.0 / 81.0));
}

#[test]
fn figure_3_undoes_figure_1_which_equation_48_as_printed_would_not() {
    let mut engine = graph(&FIGURE_1);
    engine.add_edge(2, 5);
    assert_eq!(engine.statistics_if_toggled(2, 5).assortativity(), Some(-1.0 / 3.0));
    engine.remove_edge(5, 2);
    assert_is_figure_1(&engine);
}

#[test]
fn a_triangle_that_loses_an_edge_has_no_clustering_unlike_in_equation_47() {
    let mut engine = graph(&[(1, 2), (2, 3), (1, 3)]);
    engine.remove_edge(1, 2);
    assert_eq!(engine.local_clustering(1), Some(0.0));
    assert_eq!(engine.statistics().clustering(), Some(0.0));
}

#[test]
fn what_is_not_tracked_is_not_reported() {
    let mut engine = Engine::tracking(Tracked::DEGREES);
    for (u, v) in FIGURE_1 {
        engine.add_edge(u, v);
    }
    let s = engine.statistics();
    assert_eq!(
        (s.edges(), s.triangles(), s.clustering(), s.assortativity()),
        (6, None, None, None)
    );
    assert_eq!((s.modularity(), engine.local_clustering(1)), (None, None));
}

#[test]
fn the_sums_are_wide_enough_for_a_hub_of_three_million() {
    let leaves = 3_000_000;
    let mut engine = Engine::new();
    engine.update(
        &[],
        &(1..=leaves).map(|leaf| linkstream_engine::Edge::new(0, leaf)).collect::<Vec<_>>(),
    );
    assert!(u128::from(leaves).pow(3) > u128::from(u64::MAX));
    assert_eq!(engine.statistics().assortativity(), Some(-1.0));
}
