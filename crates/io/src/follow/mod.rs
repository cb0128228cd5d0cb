//! A log in order of time, read as it comes and not kept.

mod feed;

use linkstream_graph::{BuildOptions, Duration, Presence, Scale};

pub use feed::Change;
use feed::Feed;

use crate::formats::{Patience, open_table};
use crate::layout::Layout;
use crate::links::LinkReader;
use crate::notes::Tally;
use crate::table::{Record, Table};
use crate::times::TimeReader;
use crate::{Input, ReadError, ReadErrorKind, ReadOptions, attributes, recognise, rows};

/// The most changes in a batch.
const BATCH: usize = 1 << 12;

/// Reads a log in batches, each of which ends before a row has to be waited for.
pub struct Follower {
    options: ReadOptions,
    table: Table,
    layout: Layout,
    times: TimeReader,
    feed: Feed,
    tally: Tally,
    reading: Vec<String>,
    /// What went wrong after the batch that is being given out.
    failure: Option<ReadError>,
    is_finished: bool,
}

impl Follower {
    /// Reads up to the first link. The ticks will suit windows of these `durations`.
    pub fn open(
        input: &Input,
        options: &ReadOptions,
        durations: &[Duration],
    ) -> Result<Self, ReadError> {
        let refuse =
            |message: &str| Err(ReadError::new(ReadErrorKind::Stream, input.name(), message));
        if options.nodes.is_none() && options.build.presence != Presence::Active {
            return refuse(
                "--sorted cannot know the nodes ahead; list them with --nodes, or give --presence active",
            );
        }
        if let Some(option) = needs_whole_log(&options.build) {
            return refuse(&format!("{option} does not go with --sorted; leave out one of them"));
        }
        let (mut feed, mut tally, mut reading) =
            (Feed::new(&options.build, durations), Tally::default(), Vec::new());
        if let Some(input) = &options.groups {
            let (members, how) = attributes::read_groups(input, |_| false, options, &mut tally)?;
            feed.set_groups(&members);
            reading.push(how);
        }
        if let Some(input) = &options.nodes {
            let (stays, how) =
                attributes::read_nodes(input, |label| feed.has_node(label), options, &mut tally)?;
            feed.set_stays(input.name(), stays);
            reading.push(how);
        }
        let mut table = open_table(input, options.member.as_deref(), options, Patience::None)?;
        let layout = recognise::layout(&mut table, options.columns.as_ref())?;
        if layout.excludes_ends(&options.build) {
            return refuse(
                "--sorted takes time as continuous, and onset and terminus are not; add --resolution 0",
            );
        }
        reading.insert(0, format!("{}: {}, {}", input.name(), table.describe(), layout.describe()));
        let (times, options) = (TimeReader::new(options, table.habits()), options.clone());
        let mut follower = Self {
            options,
            table,
            layout,
            times,
            feed,
            tally,
            reading,
            failure: None,
            is_finished: false,
        };
        while follower.feed.changes.is_empty() && !follower.is_finished {
            follower.fill();
        }
        match follower.feed.changes.is_empty() {
            true => follower
                .failure
                .map_or_else(|| refuse("it has no links; give a file with one on each line"), Err),
            false => Ok(follower),
        }
    }

    /// The current batch, in order of time.
    pub fn batch(&self) -> &[(linkstream_graph::Time, Change)] {
        &self.feed.changes
    }

    /// Moves on to the next batch, waiting for it if need be; false at the end.
    pub fn advance(&mut self) -> Result<bool, ReadError> {
        self.feed.changes.clear();
        if self.is_finished {
            return self.failure.take().map_or(Ok(false), Err);
        }
        self.fill();
        Ok(true)
    }

    fn fill(&mut self) {
        let Self { options, table, layout, times, feed, tally, .. } = self;
        let (mut reader, mut record) =
            (LinkReader::new(layout, times.clone(), feed), Record::default());
        let mut read = || {
            for _ in 0..BATCH {
                if !table.next(&mut record)? {
                    return Ok(false);
                }
                rows::read_one(&record, table, &mut reader, options, tally)?;
                if !table.is_ready() {
                    break;
                }
            }
            Ok(true)
        };
        let outcome = read();
        tally.negative_durations += reader.negative_durations;
        *times = reader.times;
        if outcome == Ok(false) {
            feed.finish();
        }
        (self.is_finished, self.failure) = (outcome != Ok(true), outcome.err());
    }

    /// What the ticks mean.
    pub fn scale(&self) -> Scale {
        self.feed.scale()
    }

    /// The label of a node that some change has named.
    pub fn label(&self, node: u32) -> &str {
        self.feed.label(node)
    }

    /// The groups of the first nodes, if there is a file of them. Each further node is on its own.
    pub fn groups(&self) -> Option<&[u32]> {
        self.options.groups.as_ref().map(|_| &self.feed.groups[..])
    }

    /// A line for each file, saying how it is read.
    pub fn reading(&self) -> &[String] {
        &self.reading
    }

    /// What has become of the rows so far.
    pub fn notes(&self) -> Vec<String> {
        self.tally.notes(&self.feed.report)
    }
}

impl std::fmt::Debug for Follower {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Follower").field(&self.reading).finish()
    }
}

/// An option that shapes the stream as a whole.
fn needs_whole_log(options: &BuildOptions) -> Option<&'static str> {
    let given = [
        (options.from.is_some(), "--from"),
        (options.to.is_some(), "--to"),
        (options.resolution.is_some_and(|resolution| !resolution.is_zero()), "--resolution"),
        (options.end_exclusive, "--end-exclusive"),
        (options.skip_gaps.is_some(), "--skip-gaps"),
        (options.stretch.is_some(), "--stretch"),
        (options.delta.is_some(), "--delta"),
        (options.clip, "--clip"),
    ];
    given.into_iter().find(|&(is_given, _)| is_given).map(|(_, option)| option)
}
