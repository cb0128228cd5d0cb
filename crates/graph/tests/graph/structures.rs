//! Cliques, cores, components and substreams against trying every set of nodes.

use std::collections::BTreeSet;
use std::convert::Infallible;

use itertools::Itertools;
use linkstream_graph::{Builder, Cluster, Interval, NodeId, Time};
use proptest::prelude::*;

use crate::world::{NODES, Nodes, World, points, worlds};

fn subsets() -> impl Iterator<Item = Nodes> {
    (1..1u32 << NODES).map(|bits| (0..NODES).filter(|node| bits >> node & 1 == 1).collect())
}

fn node_times(cluster: &Cluster) -> BTreeSet<(i64, u32)> {
    cluster
        .iter()
        .flat_map(|(node, times)| points(&times).into_iter().map(move |at| (at, node.0)))
        .collect()
}

impl World {
    fn is_clique(&self, at: i64, nodes: &Nodes) -> bool {
        nodes.iter().all(|&u| nodes.iter().all(|&v| u == v || self.is_linked(at, u, v)))
    }

    /// What `start` is joined to by links, and if `through_time` by staying present as well.
    fn flood(&self, start: (i64, u32), through_time: bool) -> BTreeSet<(i64, u32)> {
        let (mut found, mut stack) = (BTreeSet::new(), vec![start]);
        while let Some((at, node)) = stack.pop() {
            if self.is_present(at, node) && found.insert((at, node)) {
                stack.extend(
                    (0..NODES)
                        .filter(|&other| self.is_linked(at, node, other))
                        .map(|other| (at, other)),
                );
                let beside = self
                    .points
                    .iter()
                    .tuple_windows()
                    .filter(|&(&a, &b)| through_time && (a == at || b == at));
                stack.extend(beside.map(|(a, b)| (a + b - at, node)));
            }
        }
        found
    }
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn cliques_are_those_that_cannot_grow(w in worlds(), min_size in 0..5usize) {
        let mut wanted = Vec::new();
        for nodes in subsets().filter(|nodes| nodes.len() >= min_size.max(2)) {
            for (first, last) in w.stretches(|at| w.is_clique(at, &nodes)) {
                let during = w.points.iter().filter(|at| (first..=last).contains(at));
                let takes = |other: u32| during.clone().all(|&at| nodes.iter().all(|&node| w.is_linked(at, node, other)));
                if !(0..NODES).any(takes) {
                    wanted.push((first, last, nodes.iter().copied().collect_vec()));
                }
            }
        }
        let mut got = Vec::new();
        let Ok(()) = w.stream.try_for_each_clique(min_size, |clique| {
            got.push((2 * clique.times.start.0, 2 * clique.times.end.0, clique.nodes.iter().map(|node| node.0).collect_vec()));
            Ok::<_, Infallible>(())
        });
        assert!(got.is_sorted_by_key(|clique| clique.0));
        assert_eq!(got.into_iter().sorted().collect_vec(), wanted.into_iter().sorted().collect_vec());
    }

    #[test]
    fn a_core_is_the_union_of_the_sets_in_which_all_have_k_neighbours(w in worlds(), k in 0..4usize) {
        let mut wanted = BTreeSet::new();
        for (&at, nodes) in w.points.iter().cartesian_product(subsets().collect_vec()) {
            if nodes.iter().all(|&v| w.is_present(at, v) && nodes.iter().filter(|&&u| w.is_linked(at, u, v)).count() >= k) {
                wanted.extend(nodes.iter().map(|&node| (at, node)));
            }
        }
        assert_eq!(node_times(&w.stream.core(k)), wanted);
    }

    #[test]
    fn weak_components_are_floods_through_time(w in worlds()) {
        let starts = w.points.iter().flat_map(|&at| w.nodes_at(at).into_iter().map(move |node| (at, node)));
        let wanted: BTreeSet<_> = starts.map(|start| w.flood(start, true)).collect();
        assert_eq!(w.stream.weak_components().iter().map(node_times).sorted().collect_vec(), wanted.into_iter().collect_vec());
    }

    #[test]
    fn strong_components_are_components_for_as_long_as_possible(w in worlds()) {
        let mut wanted = Vec::new();
        for nodes in subsets() {
            let is_component = |at| w.flood((at, *nodes.first().unwrap()), false).iter().map(|(_, node)| node).eq(&nodes);
            wanted.extend(w.stretches(is_component).into_iter().map(|times| (times, nodes.iter().copied().collect_vec())));
        }
        let mut got = Vec::new();
        let Ok(()) = w.stream.try_for_each_strong_component(|c| {
            let times = (2 * c.times.start.0 + i64::from(c.start_open), 2 * c.times.end.0 - i64::from(c.end_open));
            got.push((times, c.nodes.iter().map(|node| node.0).collect_vec()));
            Ok::<_, Infallible>(())
        });
        assert_eq!(got.into_iter().sorted().collect_vec(), wanted.into_iter().sorted().collect_vec());
    }

    #[test]
    fn a_substream_has_the_links_inside_its_cluster(w in worlds(), members in prop::collection::vec((0..NODES, 0..12i64, 0..12i64), 0..12)) {
        let cluster = w.stream.cluster(members.iter().map(|&(node, start, length)| (NodeId(node), Interval::new(Time(start), Time(start + length)))));
        let has = |at: i64, node| w.is_present(at, node) && members.iter().any(|&(v, b, length)| v == node && (2 * b..=2 * (b + length)).contains(&at));
        let induced = w.stream.substream(&cluster);
        for (u, v) in (0..NODES).cartesian_product(0..NODES) {
            let during = |holds: &dyn Fn(i64) -> bool| w.points.iter().copied().filter(|&at| holds(at)).collect_vec();
            assert_eq!(points(&induced.node_times(NodeId(u))), during(&|at| has(at, u)));
            assert_eq!(points(&induced.link_times(NodeId(u), NodeId(v))), during(&|at| w.is_linked(at, u, v) && has(at, u) && has(at, v)));
            assert_eq!(points(&w.stream.neighbourhood(NodeId(u)).times(NodeId(v))), during(&|at| w.is_linked(at, u, v)));
        }
    }
}

/// Quadratic work in either would not finish.
#[test]
fn two_hubs_with_many_common_neighbours_and_one_large_clique() {
    let mut builder = Builder::new();
    for leaf in 0..100_000 {
        builder
            .link("a", leaf.to_string(), 0, 9)
            .unwrap()
            .link("b", leaf.to_string(), 0, 9)
            .unwrap();
    }
    for (u, v) in (0..100).cartesian_product(0..100) {
        builder.link(format!("k{u}"), format!("k{v}"), 0, 9).unwrap();
    }
    builder.link("a", "b", 1, 9).unwrap();
    let mut sizes = Vec::new();
    let Ok(()) = builder.build().unwrap().try_for_each_clique(3, |clique| {
        sizes.push(clique.nodes.len());
        Ok::<_, Infallible>(())
    });
    assert_eq!(sizes.into_iter().dedup_with_count().collect_vec(), [(1, 100), (100_000, 3)]);
}
