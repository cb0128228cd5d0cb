//! Reading a log, from its files to a stream.

use itertools::Itertools;
use linkstream_graph::{BuildReport, Builder, StreamGraph};

use crate::links::{LinkReader, When, add_link};
use crate::notes::Tally;
use crate::recognise::{self, FEW_ROWS, names_unit};
use crate::table::Table;
use crate::text::Delimited;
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
pub fn read(
    inputs: impl IntoIterator<Item: Into<Input>>,
    options: &ReadOptions,
) -> Result<Log, ReadError> {
    let inputs = inputs.into_iter().map(Into::into).collect_vec();
    let builder = Builder::with_options(options.build.clone());
    let mut reader =
        Reader { options, builder, tally: Tally::default(), reading: Vec::new(), directed: false };
    for input in &inputs {
        reader.read_links(open_table(input, options)?)?;
    }
    let Reader { mut builder, mut tally, mut reading, directed, .. } = reader;
    let skipped = tally.skipped;
    if let Some(input) = &options.nodes {
        reading.push(attributes::read_nodes(
            open_table(input, options)?,
            &mut builder,
            options,
            &mut tally,
        )?);
    }
    let names = || inputs.iter().map(Input::name).join(", ");
    let (mut stream, report) = builder.build_with_report().map_err(|error| {
        let cause = tally
            .notes(&BuildReport::default())
            .into_iter()
            .map(|note| format!(" ({note})"))
            .join("");
        ReadError::new(ReadErrorKind::Stream, &names(), format!("{error}{cause}"))
    })?;
    let mut about_groups = Vec::new();
    if let Some(input) = &options.groups {
        let table = open_table(input, options)?;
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
    Ok(Log { stream, report, skipped, reading, notes, directed })
}

fn open_table(input: &Input, options: &ReadOptions) -> Result<Table, ReadError> {
    Ok(Table::new(
        input.name(),
        Box::new(Delimited::new(input.name(), input.open(options)?, options, FEW_ROWS)?),
    ))
}

struct Reader<'a> {
    options: &'a ReadOptions,
    builder: Builder,
    tally: Tally,
    reading: Vec<String>,
    directed: bool,
}

impl Reader<'_> {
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
