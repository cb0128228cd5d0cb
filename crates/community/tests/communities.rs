//! Every method against recomputation, known groups and, where it samples, enumeration.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use linkstream_community::{
    Annealing, Communities, CommunityOptions, CommunityStatistic, EventKind, Method, Partition,
    SpringOptions, Springs, measure,
};
use linkstream_engine::Edge;
use linkstream_generate::Planted;
use linkstream_graph::{Builder, Interval, StreamGraph, Ticks};
use linkstream_random::Random;
use linkstream_window::{Windows, track};

type Edges = Vec<(u32, u32)>;

fn methods() -> [Method; 3] {
    [Method::Moves, Method::Anneal(Annealing::default()), Method::Springs(SpringOptions::default())]
}

fn options(method: Method, seed: u64) -> CommunityOptions {
    let mut options = CommunityOptions::default();
    (options.method, options.seed) = (method, seed);
    options
}

/// A snapshot at each of the times 0, 1, 2, …, on the nodes `0..nodes`.
fn snapshots(nodes: u32, graphs: &[Edges]) -> StreamGraph {
    let mut builder = Builder::new();
    (0..nodes).for_each(|node| _ = builder.node(&node.to_string()));
    for (edges, time) in graphs.iter().zip(0..) {
        edges
            .iter()
            .for_each(|(u, v)| _ = builder.contact(u.to_string(), v.to_string(), time).unwrap());
    }
    builder.build().unwrap()
}

fn follow(stream: &StreamGraph, method: Method) -> Vec<Partition> {
    Communities::new(stream, &Windows::fixed(1.into()), &options(method, 1)).unwrap().collect()
}

fn labels(partition: &Partition) -> Vec<u64> {
    partition.members.iter().map(|(_, community)| community.0).collect()
}

fn cliques(groups: &[std::ops::Range<u32>]) -> Edges {
    groups
        .iter()
        .flat_map(|group| group.clone().cartesian_product(group.clone()))
        .filter(|(u, v)| u < v)
        .collect()
}

fn modularity(edges: &Edges, labels: &[u64]) -> f64 {
    let (m, label) = (edges.len() as f64, |node: u32| labels[node as usize]);
    let totals = edges.iter().flat_map(|&(u, v)| [label(u), label(v)]).counts();
    edges.iter().filter(|&&(u, v)| label(u) == label(v)).count() as f64 / m
        - totals.values().map(|&k| (k as f64 / (2.0 * m)).powi(2)).sum::<f64>()
}

fn is_connected(edges: &Edges, labels: &[u64], community: u64) -> bool {
    let members: BTreeSet<u32> =
        labels.iter().positions(|&label| label == community).map(|node| node as u32).collect();
    let mut found = BTreeSet::from([*members.first().unwrap()]);
    while let Some(&(u, v)) = edges.iter().find(|(u, v)| {
        members.contains(u) && members.contains(v) && found.contains(u) != found.contains(v)
    }) {
        found.extend([u, v]);
    }
    found == members
}

/// Every way to part `count` nodes, each labelled in order of first appearance.
fn partitions(count: usize) -> Vec<Vec<u64>> {
    let grow = |all: Vec<Vec<u64>>, _| {
        all.iter()
            .flat_map(|p| {
                (0..=p.iter().max().unwrap() + 1).map(move |next| [&p[..], &[next]].concat())
            })
            .collect()
    };
    (1..count).fold(vec![vec![0]], grow)
}

fn canonical(labels: &[u64]) -> Vec<u64> {
    labels
        .iter()
        .map(|label| labels.iter().unique().position(|first| first == label).unwrap() as u64)
        .collect()
}

/// Sparse logs with silences, so that windows are empty, disconnected and full of isolated nodes.
#[test]
fn partitions_are_connected_repeatable_and_as_good_as_they_say() {
    for (seed, method) in
        (0..24).map(|seed| (seed, methods()[[0, 0, 1, 0, 0, 2][seed as usize % 6]]))
    {
        let (mut random, mut builder) = (Random::new(seed, "log", 0), Builder::new());
        let nodes = [12, 40, 1500][seed as usize % 3];
        (0..nodes).for_each(|node| _ = builder.node(&node.to_string()));
        for _ in 0..400 {
            let (u, time) = (random.below(nodes.min(90)), random.below(30) + 40 * random.below(2));
            builder
                .contact(
                    u.to_string(),
                    ((u + 1 + random.below(7)) % nodes).to_string(),
                    time as i64,
                )
                .unwrap();
        }
        let (stream, windows) = (builder.build().unwrap(), Windows::sliding(8.into(), 1.into()));
        let run =
            || Communities::new(&stream, &windows, &options(method, seed)).unwrap().collect_vec();
        let statistics = CommunityStatistic::all().collect_vec();
        let (partitions, curves) = (
            run(),
            track(&stream, &windows, [measure(&statistics, &options(method, seed)).unwrap()])
                .unwrap(),
        );
        assert!(
            partitions == run()
                && partitions.iter().any(|partition| partition.modularity.is_none())
        );

        let mut alive = BTreeSet::new();
        for (index, partition) in partitions.iter().enumerate() {
            let graph = stream.aggregate_over(Interval::new(
                partition.window.start,
                partition.window.end - Ticks(1),
            ));
            let (edges, labels) = (
                graph.edges().iter().map(|edge| (edge.pair.u().0, edge.pair.v().0)).collect_vec(),
                labels(partition),
            );
            let sizes = labels.iter().copied().counts();
            assert_eq!(labels.len(), stream.node_count());
            assert!(
                partition
                    .modularity
                    .map_or(edges.is_empty(), |got| (got - modularity(&edges, &labels)).abs()
                        < 1e-12)
            );
            assert_eq!(
                statistics.iter().map(|name| curves.curve(name).unwrap().get(index)).collect_vec(),
                [Some(sizes.len() as f64), partition.modularity]
            );
            for event in &partition.events {
                let begins = matches!(event.kind, EventKind::Birth | EventKind::Split(_));
                assert!(if begins {
                    alive.insert(event.community.0)
                } else {
                    alive.remove(&event.community.0)
                });
            }
            assert_eq!(
                alive,
                sizes.into_iter().filter(|&(_, size)| size > 1).map(|(label, _)| label).collect()
            );
            assert!(
                alive.iter().all(|&community| is_connected(&edges, &labels, community)),
                "{method:?}, seed {seed}"
            );
        }
    }
}

#[test]
fn moves_come_close_to_the_best_of_all_partitions() {
    let (all, mut random) = (partitions(8), Random::new(1, "graphs", 0));
    let graphs = (0..40)
        .map(|_| {
            cliques(&[0..8, 0..0])
                .into_iter()
                .filter(|_| random.chance(0.3))
                .chain([(0, 1)])
                .unique()
                .collect_vec()
        })
        .collect_vec();
    let best: f64 = graphs
        .iter()
        .map(|edges| all.iter().map(|labels| modularity(edges, labels)).fold(0.0, f64::max))
        .sum();
    let found: f64 = follow(&snapshots(8, &graphs), Method::Moves)
        .iter()
        .flat_map(|partition| partition.modularity)
        .sum();
    assert!(0.96 * best < found && found <= best + 1e-9, "{found} of {best}");
}

#[test]
fn every_method_follows_births_merges_splits_and_deaths() {
    let graphs = [
        cliques(&[0..8, 8..14, 14..22]),
        cliques(&[0..14, 14..22]),
        cliques(&[0..14, 14..22, 22..26]),
        [cliques(&[0..9, 9..14, 22..26]), vec![(0, 9)]].concat(),
    ];
    for method in methods() {
        let partitions = follow(&snapshots(26, &graphs), method);
        let events = partitions.iter().map(|p| {
            p.events
                .iter()
                .map(|e| format!("{:?} {} of {}", e.kind, e.community.0, e.size))
                .join(", ")
        });
        assert_eq!(
            events.collect_vec(),
            [
                "Birth 0 of 8, Birth 1 of 6, Birth 2 of 8",
                "Merge(CommunityId(0)) 1 of 6",
                "Birth 7 of 4",
                "Death 2 of 8, Split(CommunityId(0)) 8 of 5"
            ],
            "{method:?}"
        );
    }
}

#[test]
fn every_method_finds_planted_groups_as_they_blur() {
    let mut model = Planted::default();
    (model.z_out, model.snapshots) = ((1.0, 6.0), 11);
    for method in methods() {
        for partition in follow(&model.generate(2).unwrap(), method) {
            let right = labels(&partition)
                .iter()
                .zip(0..)
                .filter(|&(&label, node)| label == node / 32)
                .count();
            assert!(right >= 120, "{method:?}: {right}");
        }
    }
}

#[test]
fn a_fixed_temperature_samples_the_boltzmann_distribution() {
    let (edges, temperature, count) = (vec![(0, 1), (1, 2), (0, 2), (2, 3)], 0.2, 30_000);
    let mut schedule = Annealing::default();
    (schedule.temperatures, schedule.rounds) = (Some((temperature, temperature)), 4);
    let seen = follow(&snapshots(4, &vec![edges.clone(); count]), Method::Anneal(schedule))
        .iter()
        .map(|p| canonical(&labels(p)))
        .counts();
    let weights: BTreeMap<_, _> = partitions(4)
        .into_iter()
        .map(|p| ((modularity(&edges, &p) / temperature).exp(), p))
        .map(|(w, p)| (p, w))
        .collect();
    for (partition, weight) in &weights {
        let expected = count as f64 * weight / weights.values().sum::<f64>();
        assert!(
            (seen[partition] as f64 - expected).abs() < 4.5 * expected.sqrt(),
            "{partition:?}: {} for {expected}",
            seen[partition]
        );
    }
}

fn barbell() -> impl Iterator<Item = Edge> + Clone {
    cliques(&[0..8, 8..16]).into_iter().chain([(0, 8)]).map(|(u, v)| Edge::new(u, v))
}

#[test]
fn a_heavy_spring_holds_where_a_light_one_breaks() {
    let mut options = SpringOptions::default();
    options.threshold = Some(1.35);
    let broken = |weight: f64| {
        let edges =
            barbell().map(|edge| (edge, if edge == Edge::new(0, 8) { weight } else { 1.0 }));
        let mut springs = Springs::new(options, 0).unwrap();
        springs.fit_weighted(edges).map(|layout| {
            (layout.springs[7].edge, layout.springs[7].is_broken, layout.particles[8].community)
        })
    };
    assert_eq!(
        (broken(1.0), broken(10.0)),
        (Ok((Edge::new(0, 8), true, 1)), Ok((Edge::new(0, 8), false, 0)))
    );
    assert!(broken(0.0).is_err());
}

#[test]
fn a_warm_start_takes_few_steps_and_takes_in_new_and_departed_nodes() {
    let mut springs = Springs::new(SpringOptions::default(), 0).unwrap();
    let cold = springs.fit(barbell()).steps;
    let warm = springs.fit(
        barbell().filter(|edge| edge.1.0 != 15).chain([1, 2, 3].map(|node| Edge::new(node, 99))),
    );
    assert!(warm.steps <= 30 && cold > 260);
    assert_eq!(
        warm.particles.iter().map(|particle| particle.community).collect_vec(),
        [&[0; 8][..], &[1; 7], &[0]].concat()
    );
    assert_eq!(springs.fit([]).modularity, None);
}

#[test]
fn the_tree_finds_planted_groups_alike_on_any_threads() {
    let mut model = Planted::default();
    (model.groups, model.z_out, model.snapshots) = (16, (1.0, 1.0), 1);
    let stream = model.generate(1).unwrap();
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| follow(&stream, methods()[2]))
    };
    let found = on(1);
    assert!(
        labels(&found[0]).iter().zip(0..).filter(|&(&label, node)| label == node / 32).count()
            > 500
    );
    assert_eq!(found, on(3));
}
