//! From rows to a stream graph.

mod assemble;
mod clock;
mod error;
mod interner;
mod options;
mod presence;
mod rows;
mod shape;

use serde::{Deserialize, Serialize};

use clock::Clock;
pub use error::BuildError;
use interner::Interner;
pub use options::BuildOptions;
pub use presence::Presence;
use rows::Rows;

use crate::{Interval, Moment, StreamGraph, Time};

/// Collects contacts, links and nodes in any order, then builds a [`StreamGraph`].
///
/// A log of [contacts](Self::contact) alone is in discrete time, with the greatest common divisor
/// of its gaps as resolution; one with any [link](Self::link) is in continuous time.
/// [`BuildOptions`] changes that and more.
///
/// ```
/// use linkstream_graph::{Builder, Ticks};
///
/// let mut builder = Builder::new();
/// for (t, u, v) in [(0, "a", "b"), (20, "b", "a"), (60, "b", "c")] {
///     builder.contact(u, v, t)?;
/// }
/// let stream = builder.build()?;
/// assert_eq!(stream.domain().resolution(), Ticks(20));
/// assert_eq!(stream.link_times(stream.node("a")?, stream.node("b")?).size(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    options: BuildOptions,
    clock: Clock,
    labels: Interner,
    rows: Rows,
    stays: Vec<(NodeKey, Interval)>,
    report: BuildReport,
}

/// A node of one [`Builder`]. Passing it in place of the label saves looking the label up.
///
/// It is not the node's [`NodeId`](crate::NodeId), which is only known once all labels are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeKey(u32);

/// What names a node to a [`Builder`]: its label, or its [`NodeKey`] in that builder.
pub trait IntoNode {
    /// The node's key, after adding the node if it is new.
    fn into_node(self, builder: &mut Builder) -> NodeKey;
}

impl IntoNode for NodeKey {
    #[inline]
    fn into_node(self, _: &mut Builder) -> NodeKey {
        self
    }
}

impl<S: AsRef<str>> IntoNode for S {
    #[inline]
    fn into_node(self, builder: &mut Builder) -> NodeKey {
        builder.node(self.as_ref())
    }
}

/// What became of the rows given to a [`Builder`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BuildReport {
    /// Contacts and links given, those counted below included.
    pub rows: u64,
    /// Rows dropped because they link a node to itself.
    pub self_loops: u64,
    /// Rows that repeat an earlier one's pair and times.
    pub duplicates: u64,
    /// Rows dropped because they lie wholly outside T.
    pub outside: u64,
    /// Runs that were shortened or dropped to fit their nodes' presence.
    pub clipped: u64,
    /// If times had more digits than ticks can hold (about 18), the decimals that they were
    /// rounded down to.
    pub rounded_to: Option<u16>,
}

impl Builder {
    /// A builder with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// A builder that will shape its stream by `options`.
    pub fn with_options(options: BuildOptions) -> Self {
        Self { clock: Clock::new(options.zone.clone()), options, ..Self::default() }
    }

    /// Adds a node, unless it is there already. Labels are text: `007` is not `7`.
    #[inline]
    pub fn node(&mut self, label: &str) -> NodeKey {
        NodeKey(self.labels.intern(label))
    }

    /// Links `u` and `v` at one instant.
    #[inline]
    pub fn contact(
        &mut self,
        u: impl IntoNode,
        v: impl IntoNode,
        time: impl Into<Moment>,
    ) -> Result<&mut Self, BuildError> {
        let [time] = self.ticks([time.into()])?;
        if let Some(nodes) = self.admit(u, v)? {
            self.rows.push_contact(nodes, time);
        }
        Ok(self)
    }

    /// Links `u` and `v` from `start` to `end`.
    pub fn link(
        &mut self,
        u: impl IntoNode,
        v: impl IntoNode,
        start: impl Into<Moment>,
        end: impl Into<Moment>,
    ) -> Result<&mut Self, BuildError> {
        let interval = self.interval(start.into(), end.into())?;
        if let Some(nodes) = self.admit(u, v)? {
            self.rows.push_link(nodes, interval);
        }
        Ok(self)
    }

    /// Says that `node` is present from `start` to `end`; call it once for each stay. An end that
    /// is `None` is that end of T.
    ///
    /// After the first call, presence is [`Presence::Listed`]: nodes are present only as said here.
    pub fn stay(
        &mut self,
        node: impl IntoNode,
        start: Option<Moment>,
        end: Option<Moment>,
    ) -> Result<&mut Self, BuildError> {
        let interval = match (start, end) {
            (Some(start), Some(end)) => self.interval(start, end)?,
            (Some(start), None) => Interval::new(self.ticks([start])?[0], OPEN.end),
            (None, Some(end)) => Interval::new(OPEN.start, self.ticks([end])?[0]),
            (None, None) => OPEN,
        };
        let node = node.into_node(self);
        self.stays.push((self.own(node)?, interval));
        Ok(self)
    }

    /// Builds the stream. Takes the time of sorting each node's rows.
    pub fn build(self) -> Result<StreamGraph, BuildError> {
        self.build_with_report().map(|(stream, _)| stream)
    }

    /// Builds the stream, and tells what was merged, dropped and cut on the way.
    pub fn build_with_report(self) -> Result<(StreamGraph, BuildReport), BuildError> {
        assemble::assemble(self)
    }

    /// Counts a row, and gives its nodes unless it is a self-loop.
    #[inline]
    fn admit(
        &mut self,
        u: impl IntoNode,
        v: impl IntoNode,
    ) -> Result<Option<[u32; 2]>, BuildError> {
        let (u, v) = (u.into_node(self), v.into_node(self));
        let (u, v) = (self.own(u)?, self.own(v)?);
        self.report.rows += 1;
        self.report.self_loops += u64::from(u == v);
        Ok((u != v).then_some([u.0, v.0]))
    }

    #[inline]
    fn own(&self, node: NodeKey) -> Result<NodeKey, BuildError> {
        if (node.0 as usize) < self.labels.len() { Ok(node) } else { Err(BuildError::ForeignKey) }
    }

    fn interval(&mut self, start: Moment, end: Moment) -> Result<Interval, BuildError> {
        let [first, last] = self.ticks([start, end])?;
        if last < first {
            return Err(BuildError::Backwards { start: start.to_string(), end: end.to_string() });
        }
        Ok(Interval::new(first, last))
    }

    /// The moments in ticks, after changing the tick if they need a finer or a coarser one.
    #[inline]
    fn ticks<const N: usize>(&mut self, moments: [Moment; N]) -> Result<[Time; N], BuildError> {
        let (times, change) = self.clock.read(moments)?;
        if let Some(change) = change {
            self.retime(|time| change.apply(time));
        }
        Ok(times)
    }

    #[cold]
    fn retime(&mut self, change: impl Fn(Time) -> Time) {
        self.rows.retime(&change);
        for (_, stay) in &mut self.stays {
            for time in [&mut stay.start, &mut stay.end] {
                if is_stated(*time) {
                    *time = change(*time);
                }
            }
        }
    }
}

/// The ends of a stay that were not given.
const OPEN: Interval = Interval::new(Time(i64::MIN), Time(i64::MAX));

fn is_stated(time: Time) -> bool {
    time != OPEN.start && time != OPEN.end
}
