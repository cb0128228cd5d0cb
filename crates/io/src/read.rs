//! Reading a log, from its files to a stream.

use itertools::Itertools;
use linkstream_graph::{
    BuildError, BuildOptions, BuildReport, Builder, Presence, StreamGraph, TimeUnit,
};

use crate::formats::gexf::Gexf;
use crate::formats::{self, Source};
use crate::links::{LinkReader, When, add_link};
use crate::notes::Tally;
use crate::recognise::{self, FEW_ROWS, names_unit};
use crate::table::Table;
use crate::times::TimeReader;
use crate::{Input, ReadError, ReadErrorKind, ReadOptions, attributes, rows};

/// A stream, and the account of how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Log {
    /// The stream.
    pub stream: StreamGraph,
    /// What became of the rows that were used.
    pub report: BuildReport,
    /// The rows that could not be used, and were skipped as asked.
    pub skipped: u64,
    /// A line for each file, saying how it was read.
    pub reading: Vec<String>,
    /// What a user should know: rows that were merged or dropped, and doubts about the times.
    pub notes: Vec<String>,
    /// Whether a file says that its links go from a sender to a recipient. The stream ignores that.
    pub directed: bool,
}

/// Reads one or more files as one log.
///
/// A file may be delimited text, JSON, an Excel workbook, GEXF, a saved stream, or with the feature
/// `parquet` Parquet; plain, or compressed with gzip, zstd, bzip2 or zip.
pub fn read(
    inputs: impl IntoIterator<Item: Into<Input>>,
    options: &ReadOptions,
) -> Result<Log, ReadError> {
    let inputs = inputs.into_iter().map(Into::into).collect_vec();
    let mut reader = Reader::new(options);
    let (mut groups, is_alone) = (Vec::new(), inputs.len() == 1);
    for input in &inputs {
        let name = input.name();
        match formats::open(input, options.member.as_deref(), options, FEW_ROWS)? {
            Source::Table(table) => reader.read_links(table)?,
            Source::Gexf(opened) => {
                let Reader { builder, tally, .. } = &mut reader;
                let (how, directed) =
                    Gexf { name, options, builder, tally, is_alone }.read(opened)?;
                reader.reading.push(format!("{name}: {how}"));
                reader.directed |= directed;
            }
            Source::Saved(stream, report, directed) => {
                reader.reading.push(format!("{name}: a saved stream"));
                reader.directed |= directed;
                if is_alone && takes_stays(options) && options.build == BuildOptions::default() {
                    return reader.finish(*stream, report);
                }
                reader
                    .take_saved(&stream, is_alone)
                    .map_err(|error| ReadError::new(ReadErrorKind::Stream, name, error))?;
                let group = |node| {
                    Some((
                        stream.label(node).to_owned(),
                        stream.groups()?.name_of(node)?.to_owned(),
                    ))
                };
                groups.extend(stream.nodes().filter_map(group));
            }
        }
    }
    let (mut stream, report) = reader.build(&inputs.iter().map(Input::name).join(", "))?;
    if !groups.is_empty() {
        stream
            .set_groups(groups)
            .map_err(|error| ReadError::new(ReadErrorKind::Stream, inputs[0].name(), error))?;
    }
    reader.finish(stream, report)
}

/// Whether the options leave it to the log's own file to say when nodes are present.
pub(crate) fn takes_stays(options: &ReadOptions) -> bool {
    options.nodes.is_none() && !options.ignore_stays && options.build.presence == Presence::Always
}

struct Reader<'a> {
    options: &'a ReadOptions,
    builder: Builder,
    tally: Tally,
    reading: Vec<String>,
    directed: bool,
}

impl<'a> Reader<'a> {
    fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            builder: Builder::with_options(options.build.clone()),
            tally: Tally::default(),
            reading: Vec::new(),
            directed: false,
        }
    }

    /// Takes a saved stream's rows, with its unit and zone where the options name none.
    fn take_saved(&mut self, stream: &StreamGraph, is_alone: bool) -> Result<(), BuildError> {
        if is_alone {
            let mut build = self.options.build.clone();
            build.zone = build.zone.or(stream.scale().zone().cloned());
            if build.time_unit == TimeUnit::default() {
                build.time_unit = stream.scale().unit();
            }
            self.builder = Builder::with_options(build);
        }
        stream.feed(&mut self.builder, is_alone, takes_stays(self.options))
    }

    /// Adds the file of nodes, and builds the log that is called `name`.
    fn build(&mut self, name: &str) -> Result<(StreamGraph, BuildReport), ReadError> {
        if let Some(input) = &self.options.nodes {
            let table = formats::open_table(input, None, self.options, FEW_ROWS)?;
            self.reading.push(attributes::read_nodes(
                table,
                &mut self.builder,
                self.options,
                &mut self.tally,
            )?);
        }
        std::mem::take(&mut self.builder).build_with_report().map_err(|error| {
            let cause = self
                .tally
                .notes(&BuildReport::default())
                .into_iter()
                .map(|note| format!(" ({note})"))
                .join("");
            ReadError::new(ReadErrorKind::Stream, name, format!("{error}{cause}"))
        })
    }

    /// Adds the file of groups, and the account of it all.
    fn finish(self, mut stream: StreamGraph, report: BuildReport) -> Result<Log, ReadError> {
        let (Self { options, mut tally, mut reading, directed, .. }, mut about_groups) =
            (self, Vec::new());
        if let Some(input) = &options.groups {
            let table = formats::open_table(input, None, options, FEW_ROWS)?;
            reading.push(attributes::read_groups(
                table,
                &mut stream,
                options,
                &mut tally,
                &mut about_groups,
            )?);
        }
        let notes =
            [tally.notes(&report), tally.advice(&stream, &options.build), about_groups].concat();
        Ok(Log { stream, report, skipped: tally.skipped, reading, notes, directed })
    }

    fn read_links(&mut self, mut table: Table) -> Result<(), ReadError> {
        let layout = &recognise::layout(&mut table, self.options.columns.as_ref(), FEW_ROWS)?;
        let name = |place: Option<usize>| layout.header.as_ref()?.get(place?);
        let is_r = name(layout.places.time).is_some_and(|name| name.eq_ignore_ascii_case("onset"))
            && name(layout.places.extra.map(|(_, place)| place))
                .is_some_and(|name| name.eq_ignore_ascii_case("terminus"));
        let excludes_ends =
            is_r && !self.options.build.resolution.is_some_and(|resolution| resolution.is_zero());
        self.builder.options_mut().end_exclusive |= excludes_ends;
        self.directed |= layout.is_directed;
        self.tally.named_unit = name(layout.places.time).and_then(|name| names_unit(name));

        let sink = |u: &str, v: &str, when: When| add_link(&mut self.builder, u, v, when);
        let mut links = LinkReader {
            layout,
            times: TimeReader::new(self.options, table.habits()),
            negative_durations: 0,
            sink,
        };
        rows::read_all(&mut table, &mut links, self.options, &mut self.tally)?;
        self.tally.negative_durations += links.negative_durations;
        let decisions = links.times.decisions().chain(excludes_ends.then_some("ends excluded"));
        let how = [table.describe(), layout.describe()]
            .into_iter()
            .chain(decisions.map(str::to_owned))
            .join(", ");
        self.reading.push(format!("{}: {how}", table.name()));
        Ok(())
    }
}
