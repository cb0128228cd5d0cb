//! One search for all five kinds of path.
//!
//! A route can be taken at many times. Three numbers describe them all: its hops, the earliest time
//! at which it is `ready` to go on, and the `latest` time at which it can leave the source. A route
//! that is no worse in these is no worse whatever follows, so each stay keeps only the routes that
//! no other beats. Taking routes in order of their latest departure leaves two numbers to compare,
//! and a kind that does not care for one of those leaves one.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::trail::Trail;
use super::{Hop, Pace, Path, PathKind, PathOptions};
use crate::buckets::Buckets;
use crate::chronicle::runs_by_start;
use crate::stays::Stays;
use crate::{Interval, NodeId, StreamGraph, Ticks, Time};

const NEVER: Time = Time(i64::MAX);

impl StreamGraph {
    /// A best path of `kind` from `source` to each other node that it can reach, in order of those.
    ///
    /// On contacts it takes about the time of sorting them, and memory linear in the stream. Links
    /// that last may be looked at again for each departure that improves on the last.
    ///
    /// ```
    /// use linkstream_graph::{Builder, PathKind, PathOptions, Time};
    ///
    /// let mut builder = Builder::new();
    /// builder.contact("a", "b", 1)?.contact("b", "c", 2)?.contact("a", "c", 5)?;
    /// let stream = builder.build()?;
    /// let to_c = |kind| stream.paths(stream.node("a").unwrap(), kind, &PathOptions::default()).last();
    /// assert_eq!(to_c(PathKind::Foremost).unwrap().arrival, Time(2));
    /// assert_eq!(to_c(PathKind::Shortest).unwrap().arrival, Time(5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn paths(
        &self,
        source: NodeId,
        kind: PathKind,
        options: &PathOptions,
    ) -> impl Iterator<Item = Path> + use<> {
        self.paths_to(source, kind, options, move |target| target != source)
    }

    /// A best path of `kind` from `source` to another node, if there is any.
    pub fn path(
        &self,
        source: NodeId,
        target: NodeId,
        kind: PathKind,
        options: &PathOptions,
    ) -> Option<Path> {
        self.paths_to(source, kind, options, move |node| node == target && node != source).next()
    }

    fn paths_to<F: Fn(NodeId) -> bool>(
        &self,
        source: NodeId,
        kind: PathKind,
        options: &PathOptions,
        is_wanted: F,
    ) -> impl Iterator<Item = Path> + use<F> {
        let (pace, stays) = (Pace::new(self, options), Stays::new(self));
        let mut search = Search {
            kind,
            pace,
            fronts: vec![Vec::new(); stays.all.len()],
            queue: BinaryHeap::new(),
            best: vec![None; self.node_count()],
        };
        for stay in stays.of(source) {
            let times = stays.all[stay].1;
            if let Some(ready) =
                pace.at.map_or(Some(times.start), |at| times.contains(at).then_some(at))
            {
                search.offer(
                    Route { ready, latest: NEVER, hops: 0 },
                    stay,
                    &Trail::default(),
                    NEVER,
                );
            }
        }
        search.run(&stays, &arcs(self, &stays));
        let reached = self.nodes().zip(search.best).filter(move |&(target, _)| is_wanted(target));
        reached.filter_map(move |(target, best)| {
            best.map(|(route, trail)| route.schedule(source, target, &trail, pace))
        })
    }
}

/// A run, as the stay at one of its ends sees it.
#[derive(Clone, Copy, Default)]
struct Arc {
    times: Interval,
    /// The other node's stay.
    to: usize,
    /// The last end of this arc and those before it.
    reach: Time,
}

/// Each stay's arcs, in order of their starts.
fn arcs(stream: &StreamGraph, stays: &Stays) -> Buckets<Arc> {
    let runs = runs_by_start(stream);
    let both_ways = runs.iter().flat_map(|run| {
        let [u, v] = run.pair.nodes().map(|node| stays.at(node, run.times.start));
        [(u, v), (v, u)]
            .map(|(from, to)| (from, Arc { times: run.times, to, reach: run.times.end }))
    });
    let mut arcs = Buckets::new(stays.all.len(), both_ways);
    for stay in 0..stays.all.len() {
        arcs.get_mut(stay).iter_mut().fold(Time(i64::MIN), |reach, arc| {
            arc.reach = arc.reach.max(reach);
            arc.reach
        });
    }
    arcs
}

#[derive(Clone, Copy, Debug)]
struct Route {
    ready: Time,
    latest: Time,
    hops: u32,
}

impl Route {
    /// The time that its hops take, with no waiting.
    fn travel(self, pace: Pace) -> Ticks {
        Ticks(pace.stride.0.saturating_mul(self.hops.into()))
    }

    /// With one more hop, which must start within `window`.
    fn extended(self, window: Interval, pace: Pace) -> Self {
        let latest = self.latest.min(window.end - self.travel(pace));
        Self { ready: self.ready.max(window.start) + pace.stride, latest, hops: self.hops + 1 }
    }

    /// The latest departure that is ready no later.
    fn departure(self, pace: Pace) -> Time {
        self.latest.min(self.ready - self.travel(pace))
    }

    /// Less is better.
    fn score(self, kind: PathKind, pace: Pace) -> [i64; 3] {
        let (ready, duration, hops) =
            (self.ready.0, (self.ready - self.departure(pace)).0, self.hops.into());
        match kind {
            PathKind::Foremost => [ready, hops, duration],
            PathKind::Shortest => [hops, ready, duration],
            PathKind::FastestShortest => [hops, duration, ready],
            PathKind::Fastest | PathKind::ShortestFastest => [duration, hops, ready],
        }
    }

    fn schedule(self, source: NodeId, target: NodeId, trail: &Trail, pace: Pace) -> Path {
        let (departure, mut hops) = (self.departure(pace), Vec::<Hop>::new());
        for (to, opens) in trail.steps() {
            let (from, ready) =
                hops.last().map_or((source, departure), |last| (last.to, last.time + pace.stride));
            hops.push(Hop { time: ready.max(opens), from, to });
        }
        Path {
            target,
            departure,
            arrival: hops.last().map_or(departure, |last| last.time + pace.hop_time),
            hops,
        }
    }
}

/// A route that waits for its turn. Its last hop joins its trail only if it is not beaten by then.
struct Offer {
    turn: (Time, Reverse<(u32, Time, u32, usize)>),
    route: Route,
    stay: usize,
    before: Trail,
    opens: Time,
}

impl Ord for Offer {
    fn cmp(&self, other: &Self) -> Ordering {
        self.turn.cmp(&other.turn)
    }
}

impl PartialOrd for Offer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Offer {
    fn eq(&self, other: &Self) -> bool {
        self.turn == other.turn
    }
}

impl Eq for Offer {}

struct Search {
    kind: PathKind,
    pace: Pace,
    /// For each stay, the hops and ready times of the routes that none beats.
    fronts: Vec<Vec<(u32, Time)>>,
    queue: BinaryHeap<Offer>,
    best: Vec<Option<(Route, Trail)>>,
}

impl Search {
    /// The hops of `route` where they can matter; else zero.
    fn counted_hops(&self, route: Route) -> u32 {
        let is_free = self.kind == PathKind::Foremost
            || (self.kind == PathKind::Fastest && self.pace.stride.0 == 0);
        if is_free { 0 } else { route.hops }
    }

    /// The earliest that a route with no more hops has been ready at `stay`.
    fn record(&self, route: Route, stay: usize) -> Time {
        let rivals =
            self.fronts[stay].iter().filter(|&&(hops, _)| hops <= self.counted_hops(route));
        rivals.map(|&(_, ready)| ready).min().unwrap_or(NEVER)
    }

    fn offer(&mut self, route: Route, stay: usize, before: &Trail, opens: Time) {
        if route.ready < self.record(route, stay) {
            let latest = if matches!(self.kind, PathKind::Foremost | PathKind::Shortest) {
                NEVER
            } else {
                route.latest
            };
            let turn = (latest, Reverse((self.counted_hops(route), route.ready, route.hops, stay)));
            self.queue.push(Offer { turn, route, stay, before: before.clone(), opens });
        }
    }

    fn run(&mut self, stays: &Stays, arcs: &Buckets<Arc>) {
        while let Some(Offer { route, stay, before, opens, .. }) = self.queue.pop() {
            let (record, hops) = (self.record(route, stay), self.counted_hops(route));
            if record <= route.ready {
                continue;
            }
            self.fronts[stay].retain(|&rival| rival.0 < hops || rival.1 < route.ready);
            self.fronts[stay].push((hops, route.ready));
            let trail =
                if route.hops == 0 { before } else { before.then(stays.all[stay].0, opens) };
            // The route that held the record has taken the arcs from then on, and was no worse there.
            let arcs = arcs.get(stay);
            let open = arcs[arcs.partition_point(|arc| arc.reach < route.ready)..].iter();
            for arc in open
                .take_while(|arc| arc.times.start < record)
                .filter(|arc| route.ready <= arc.times.end)
            {
                self.take(route, &trail, arc, stays);
            }
        }
    }

    fn take(&mut self, route: Route, trail: &Trail, arc: &Arc, stays: &Stays) {
        let (node, arrived) = (stays.all[arc.to].0, route.extended(arc.times, self.pace));
        let score = |route: Route| route.score(self.kind, self.pace);
        if self.best[node.index()].as_ref().is_none_or(|&(best, _)| score(arrived) < score(best)) {
            self.best[node.index()] = Some((arrived, trail.then(node, arc.times.start)));
        }
        // A hop that takes time can land in a later stay than the one that has the link.
        for stay in arc.to..stays.of(node).end {
            let Interval { start, end } = stays.all[stay].1;
            let landing = Interval::new(start - self.pace.stride, end - self.pace.stride);
            if landing.start > arc.times.end {
                break;
            }
            if let Some(window) =
                landing.intersection(arc.times).filter(|window| route.ready <= window.end)
            {
                self.offer(route.extended(window, self.pace), stay, trail, window.start);
            }
        }
    }
}
