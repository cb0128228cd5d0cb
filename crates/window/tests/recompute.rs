//! Every kind of window against building each window's graph from the rows.

use std::collections::BTreeSet;

use linkstream_engine::{Edge, Vertex};
use linkstream_graph::{BuildOptions, Builder, Presence, StreamGraph, Time};
use linkstream_window::{Event, Frame, Live, Replay, Statistic, Step, Width, Windows};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Two nodes, a start and an end.
type Row = (u32, u32, i64, i64);
type Graph = (BTreeSet<u32>, BTreeSet<(u32, u32)>);
const NODES: u32 = 5;

#[derive(Clone, Debug)]
struct Case {
    rows: Vec<Row>,
    /// 0 is continuous.
    resolution: i64,
    presence: Presence,
    skip_gaps: Option<i64>,
}

fn cases() -> impl Strategy<Value = Case> {
    let rows = prop::collection::vec((0..NODES, 1..NODES, -4..16i64, 0..4i64), 1..12);
    let presence = prop::sample::select(vec![Presence::Always, Presence::Span, Presence::Active]);
    (rows, 0..4i64, any::<bool>(), presence, prop::option::of(3..6i64)).prop_map(
        |(rows, resolution, lasting, presence, skip_gaps)| {
            let unit = resolution.max(1);
            let row = |(u, hop, t, length): Row| {
                (u, (u + hop) % NODES, t * unit, (t + length * i64::from(lasting)) * unit)
            };
            Case { rows: rows.into_iter().map(row).collect(), resolution, presence, skip_gaps }
        },
    )
}

impl Case {
    fn build(&self) -> StreamGraph {
        let mut options = BuildOptions::default();
        options.resolution = Some((self.resolution as u64).into());
        options.skip_gaps = self.skip_gaps.map(|gap| (gap as u64).into());
        options.presence = self.presence;
        let mut builder = Builder::with_options(options);
        (0..NODES).for_each(|node| _ = builder.node(&node.to_string()));
        for &(u, v, start, end) in &self.rows {
            builder.link(u.to_string(), v.to_string(), start, end).unwrap();
        }
        builder.build().unwrap()
    }

    fn period(&self) -> (i64, i64) {
        (
            self.rows.iter().map(|row| row.2).min().unwrap(),
            self.rows.iter().map(|row| row.3).max().unwrap(),
        )
    }

    /// Times are counted in quarters here, so that there is one just before and after each tick.
    fn rows_at(&self, quarter: i64) -> impl Iterator<Item = &Row> {
        let exists = self.resolution == 0 || quarter % (4 * self.resolution) == 0;
        self.rows.iter().filter(move |row| exists && (4 * row.2..=4 * row.3).contains(&quarter))
    }

    fn is_present(&self, node: u32, quarter: i64) -> bool {
        let between = |rows: Vec<&Row>| {
            let before = rows.iter().filter(|row| 4 * row.2 <= quarter).map(|row| row.3).max()?;
            let after = rows.iter().filter(|row| 4 * row.3 >= quarter).map(|row| row.2).min()?;
            Some(after - before)
        };
        let is_own = |row: &&Row| row.0 == node || row.1 == node;
        let in_t = between(self.rows.iter().collect())
            .is_some_and(|gap| self.skip_gaps.is_none_or(|most| gap <= most));
        match self.presence {
            Presence::Always => in_t,
            Presence::Span => in_t && between(self.rows.iter().filter(is_own).collect()).is_some(),
            _ => self.rows_at(quarter).any(|row| is_own(&row)),
        }
    }

    fn graph(&self, quarters: std::ops::RangeInclusive<i64>) -> Graph {
        let nodes =
            (0..NODES).filter(|&node| quarters.clone().any(|q| self.is_present(node, q))).collect();
        (
            nodes,
            quarters
                .flat_map(|q| self.rows_at(q))
                .map(|row| (row.0.min(row.1), row.0.max(row.1)))
                .collect(),
        )
    }

    fn activity(&self, start: i64, end: i64) -> f64 {
        let links = |quarter| self.graph(quarter..=quarter).1.len();
        if self.resolution > 0 || self.rows.iter().all(|row| row.2 == row.3) {
            (start..end.max(start + 1)).map(|t| links(4 * t)).sum::<usize>() as f64
        } else {
            (start..end).map(|t| links(4 * t + 2)).sum::<usize>() as f64
        }
    }

    fn windows(&self, width: Option<i64>, step: i64) -> Vec<(i64, i64, Graph)> {
        let ((first, last), mut windows) = (self.period(), Vec::new());
        for s in (first..=last).step_by(step as usize) {
            let (start, end) = width.map_or((first, s + step), |width| (s, s + width));
            windows.push((start, end, self.graph(4 * start..=(4 * end - 1).max(4 * start))));
            if end > last {
                break;
            }
        }
        windows
    }
}

fn seen(frame: &Frame<'_>) -> (i64, i64, Graph) {
    let (window, engine) = (frame.window(), frame.engine());
    (
        window.start.0,
        window.end.0,
        (engine.nodes().map(|v| v.0).collect(), engine.edges().map(|e| (e.0.0, e.1.0)).collect()),
    )
}

fn width(width: Option<i64>) -> Width {
    width.map_or(Width::All, |width| Width::Of((width as u64).into()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn windows_hold_what_the_rows_say(case in cases(), w in prop::option::weighted(0.8, 0..9i64), step in 1..7i64) {
        let windows = Windows::new(width(w), Step::Of((step as u64).into()));
        let mut replay = Replay::new(&case.build(), &windows, [Statistic::Activity]).unwrap();
        let (mut got, mut edges) = (Vec::new(), BTreeSet::new());
        while let Some((frame, values)) = replay.next_window() {
            let (start, end, graph) = seen(&frame);
            assert_eq!(values, [Some(case.activity(start, end))]);
            assert!(frame.removed().iter().all(|e| edges.remove(&(e.0.0, e.1.0))));
            assert!(frame.added().iter().all(|e| edges.insert((e.0.0, e.1.0))));
            assert_eq!(edges, graph.1);
            got.push((start, end, graph));
        }
        assert_eq!(got, case.windows(w, step));
    }

    #[test]
    fn a_step_of_event_gives_each_graph_that_a_gliding_window_sees(case in cases(), w in prop::option::weighted(0.8, 0..9i64)) {
        let mut wanted: Vec<_> = if case.resolution > 0 {
            case.windows(w, case.resolution).into_iter().map(|(_, _, graph)| graph).collect()
        } else {
            let (first, last) = case.period();
            let reach = (4 * w.unwrap_or(0) - 1).max(0);
            let starts = (4 * first..=4 * last).step_by(2).take_while(|&s| s == 4 * first || s - 2 + reach < 4 * last);
            starts.map(|s| case.graph(w.map_or(4 * first, |_| s)..=s + reach)).collect()
        };
        wanted.dedup();
        let mut replay = Replay::new(&case.build(), &Windows::new(width(w), Step::Event), [Statistic::Edges]).unwrap();
        let mut got = Vec::new();
        while let Some((frame, _)) = replay.next_window() {
            got.push(seen(&frame).2);
        }
        assert_eq!(got, wanted);
    }

    #[test]
    fn pushed_events_give_the_same_windows(
        case in cases(), w in prop::option::weighted(0.8, 0..9i64), step in 1..7i64, with_ends in any::<bool>(),
    ) {
        let case = Case { resolution: 0, skip_gaps: None, ..case };
        let stream = case.build();
        let mut events = Vec::new();
        for (pair, times) in stream.links() {
            let edge = Edge(Vertex(pair.v().0), Vertex(pair.u().0));
            for run in times.intervals() {
                match (run.start == run.end, with_ends) {
                    (true, _) => events.push((run.start, Event::Contact(edge))),
                    (_, true) => events.push((run.start, Event::LinkUntil(edge, run.end))),
                    _ => events.extend([(run.start, Event::Link(edge)), (run.end, Event::Unlink(edge))]),
                }
            }
        }
        for node in stream.nodes().filter(|_| case.presence != Presence::Active) {
            for stay in stream.node_times(node).intervals() {
                events.extend([(stay.start, Event::Arrive(Vertex(node.0))), (stay.end, Event::Leave(Vertex(node.0)))]);
            }
        }
        events.sort_by_key(|&(time, _)| time);

        let windows = Windows::new(width(w), Step::Of((step as u64).into()));
        let mut live = Live::new(stream.scale().clone(), &windows, [Statistic::Edges], None).unwrap();
        let mut got = Vec::new();
        for (time, event) in events {
            live.push(time, event, |frame, _| got.push(seen(frame))).unwrap();
        }
        live.finish(|frame, _| got.push(seen(frame))).unwrap();
        assert_eq!(got, case.windows(w, step));
    }
}

#[test]
fn an_event_out_of_order_is_refused() {
    let mut live =
        Live::new(Default::default(), &Windows::fixed(5.into()), [Statistic::Edges], None).unwrap();
    live.push(Time(7), Event::Contact(Edge::new(0, 1)), |_, _| ()).unwrap();
    let error = live.push(Time(6), Event::Contact(Edge::new(0, 1)), |_, _| ()).unwrap_err();
    assert_eq!(error.to_string(), "time 6 comes after time 7; sort the events by time");
}
