//! Tables of paths and of reach.

use std::borrow::Cow;
use std::io;

use crate::graph::{
    Duration, Moment, NodeId, Path, PathKind, PathOptions, StreamGraph, Ticks, TimeError,
};
use crate::io::raw::{Cell, TableSink};

/// What to say when paths are asked of a log that has a direction.
pub const UNDIRECTED: &str =
    "the file names a sender and a recipient, but paths ignore direction: a link is used both ways";

/// A stream, with ticks fine enough for the options of its paths.
#[derive(Debug)]
pub struct Walks<'a> {
    /// The stream.
    pub stream: Cow<'a, StreamGraph>,
    options: PathOptions,
}

impl<'a> Walks<'a> {
    /// Takes the options as they are written.
    pub fn new(
        stream: &'a StreamGraph,
        at: Option<Moment>,
        hop_time: Duration,
    ) -> Result<Self, TimeError> {
        let (stream, mut options) =
            (stream.refined(&[hop_time], at.as_slice())?, PathOptions::default());
        options.at = at.map(|at| stream.scale().time(at)).transpose()?;
        options.hop_time = stream.scale().ticks(hop_time)?;
        Ok(Self { stream, options })
    }

    /// The best paths from `source`, to `target` or to all.
    pub fn paths(
        &self,
        source: NodeId,
        target: Option<NodeId>,
        kind: PathKind,
    ) -> Box<dyn Iterator<Item = Path>> {
        match target {
            Some(target) => {
                Box::new(self.stream.path(source, target, kind, &self.options).into_iter())
            }
            None => Box::new(self.stream.paths(source, kind, &self.options)),
        }
    }

    /// Why there may be no path from `source`.
    pub fn none_found(&self, source: NodeId) -> String {
        let label = self.stream.label(source);
        match self.options.at.filter(|&at| !self.stream.node_times(source).contains(at)) {
            Some(at) => format!(
                "there is no such path; {label:?} is not present at {}",
                self.stream.scale().display(at)
            ),
            None => format!("there is no such path from {label:?}"),
        }
    }

    /// A row for each path. `path` lists its hops, each as its time and its two nodes.
    pub fn write_paths(
        &self,
        mut paths: impl Iterator<Item = Path>,
        table: &mut dyn TableSink,
    ) -> io::Result<()> {
        let (stream, scale) = (&*self.stream, self.stream.scale());
        table.header(&["target", "departure", "arrival", "duration", "length", "path"])?;
        paths.try_for_each(|path| {
            let hops: Vec<_> = path
                .hops
                .iter()
                .map(|hop| (hop.time, stream.label(hop.from), stream.label(hop.to)))
                .collect();
            let [departure, arrival] =
                [path.departure, path.arrival].map(|time| Cell::Time(scale, time));
            let (duration, length) =
                (Cell::Length(scale, path.duration()), Cell::Count(hops.len() as u64));
            table.row(&[
                Cell::Text(stream.label(path.target)),
                departure,
                arrival,
                duration,
                length,
                Cell::Hops(scale, &hops),
            ])
        })
    }

    /// A row for each source. A mean of dates is rounded to the log's last digit.
    pub fn write_reach(&self, table: &mut dyn TableSink) -> io::Result<()> {
        let (stream, scale) = (&*self.stream, self.stream.scale());
        let origin = self.options.at.unwrap_or(stream.start());
        table.header(&["node", "reached", "mean_arrival", "closeness"])?;
        stream.reach(&self.options).into_iter().try_for_each(|reach| {
            let arrival = match reach.mean_delay {
                Some(delay) if scale.writes_dates() => Cell::Time(
                    scale,
                    origin + Ticks((delay / scale.units(Ticks(1))).round() as i64),
                ),
                delay => Cell::Number(delay.map(|delay| scale.units(Ticks(origin.0)) + delay)),
            };
            table.row(&[
                Cell::Text(stream.label(reach.node)),
                Cell::Count(reach.reached),
                arrival,
                Cell::Number(reach.closeness),
            ])
        })
    }
}
