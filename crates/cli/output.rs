//! Where a result goes, and in what format.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, ValueEnum};
use indicatif::ProgressBar;
use itertools::Itertools;
use linkstream::graph::StreamGraph;
use linkstream::io::raw::{Cell, TableSink, TableWriter, count, write_links};
use linkstream::io::{OutputFile, TableFormat, write_gexf, write_saved};

use crate::args::parse_amount;
use crate::terminal;

/// A format's name is also its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Csv,
    Tsv,
    Json,
    Jsonl,
    #[cfg(feature = "parquet")]
    Parquet,
    Txt,
    Svg,
    Html,
    Graphml,
    Gexf,
    Lks,
}

impl Format {
    pub(crate) const TABLES: &[Self] = &[
        Self::Csv,
        Self::Tsv,
        Self::Json,
        Self::Jsonl,
        #[cfg(feature = "parquet")]
        Self::Parquet,
    ];

    /// What a whole stream can be written as.
    pub(crate) fn streams() -> Vec<Self> {
        Self::tables_and(&[Self::Gexf, Self::Lks])
    }

    /// Tables, and `more`.
    pub(crate) fn tables_and(more: &[Self]) -> Vec<Self> {
        [Self::TABLES, more].concat()
    }

    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// Write to this file, in the format of its extension, replacing it only when complete
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The format, whatever the extension; each command has some of these
    #[arg(long, global = true, value_name = "FORMAT")]
    format: Option<Format>,

    /// Refuse to write a table of more rows than this
    #[arg(long, global = true, value_name = "N", default_value = "1G", value_parser = parse_amount, hide_short_help = true)]
    max_rows: u64,
}

impl OutputArgs {
    /// Opens the output in one of `formats`, the first by default. Commands call this first, so that
    /// a wrong path is found before the work and not after it.
    pub(crate) fn open(&self, formats: &[Format]) -> Result<Output> {
        Output::open(self.output.as_deref(), self.format, formats, self.max_rows)
    }

    /// Opens a further file, for a table beside the main result.
    pub(crate) fn open_beside(&self, path: Option<&Path>) -> Result<Option<Output>> {
        ensure!(
            path.is_none() || path != self.output.as_deref(),
            "two results cannot go to one file; name another"
        );
        path.map(|path| Output::open(Some(path), None, Format::TABLES, self.max_rows)).transpose()
    }
}

pub(crate) struct Output {
    pub(crate) format: Format,
    file: Option<(PathBuf, OutputFile)>,
    max_rows: u64,
}

impl Output {
    fn open(
        path: Option<&Path>,
        asked: Option<Format>,
        formats: &[Format],
        max_rows: u64,
    ) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let is_packed = path.and_then(Path::extension).is_some_and(|extension| extension == "gz");
        let plain = if is_packed { path.and_then(Path::file_stem).map(Path::new) } else { path };
        let extension = plain
            .and_then(Path::extension)
            .map(|extension| extension.to_string_lossy().to_lowercase());
        let name = asked.map(Format::name).or(extension).unwrap_or_else(|| formats[0].name());
        let Some(&format) = formats.iter().find(|format| format.name() == name) else {
            let choice = formats.iter().map(|format| format.name()).join(", ");
            bail!(
                "this result cannot be written as {name:?}; give an extension or a --format among {choice}"
            );
        };
        let is_binary = ["lks", "parquet"].contains(&name.as_str());
        ensure!(
            !is_binary || path.is_some() || !io::stdout().is_terminal(),
            "{name} is not for a terminal; name a file with -o"
        );
        let create = |path: &Path| {
            let file =
                if is_packed { OutputFile::create_gzip(path) } else { OutputFile::create(path) }
                    .with_context(|| {
                        format!("cannot write {}; check its folder and permissions", path.display())
                    });
            file.map(|file| (path.to_owned(), file))
        };
        Ok(Self { format, file: path.map(create).transpose()?, max_rows })
    }

    /// A progress bar for rows that are written as they come, unless it would get among them.
    pub(crate) fn progress(&self, total: u64, things: &'static str) -> ProgressBar {
        if self.file.is_none() && io::stdout().is_terminal() {
            ProgressBar::hidden()
        } else {
            terminal::progress(total, things)
        }
    }

    /// Refuses at once a table that is known to be too long.
    pub(crate) fn expect_rows(&self, rows: u128) -> Result<()> {
        let wanted = count(rows.try_into().unwrap_or(u64::MAX), "row");
        ensure!(
            rows <= self.max_rows.into(),
            "that is {wanted}, and the limit is {}; ask for fewer, or raise --max-rows",
            self.max_rows
        );
        Ok(())
    }

    pub(crate) fn write(self, content: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        let Some((path, mut file)) = self.file else {
            let mut out = io::stdout().lock();
            content(&mut out)?;
            return Ok(out.flush()?);
        };
        let result = content(&mut file).and_then(|()| Ok(file.commit()?));
        result.map_err(|error| {
            // The other kind carries the errors of the work itself through a table's writer.
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() != io::ErrorKind::Other)
            {
                error.context(format!("cannot write {}", path.display()))
            } else {
                error
            }
        })
    }

    pub(crate) fn text(self, text: &str) -> Result<()> {
        self.write(|out| Ok(out.write_all(text.as_bytes())?))
    }

    pub(crate) fn table<E>(
        self,
        rows: impl FnOnce(&mut dyn TableSink) -> Result<(), E>,
    ) -> Result<()>
    where
        anyhow::Error: From<E>,
    {
        let limit = self.max_rows;
        let format = match self.format {
            #[cfg(feature = "parquet")]
            Format::Parquet => {
                let mut table = Capped { inner: Vec::new(), rows: 0, limit };
                rows(&mut table)?;
                return self
                    .write(|out| Ok(linkstream::io::raw::write_parquet(&table.inner, out)?));
            }
            Format::Tsv => TableFormat::Tsv,
            Format::Json => TableFormat::Json,
            Format::Jsonl => TableFormat::JsonLines,
            _ => TableFormat::Csv,
        };
        self.write(|out| {
            let mut table = Capped { inner: TableWriter::new(out, format), rows: 0, limit };
            rows(&mut table)?;
            Ok(table.inner.finish()?)
        })
    }

    /// Writes a stream. A table has only its links.
    pub(crate) fn stream(self, stream: &StreamGraph) -> Result<()> {
        match self.format {
            Format::Gexf => return self.write(|out| Ok(write_gexf(stream, out)?)),
            Format::Lks => return self.write(|out| Ok(write_saved(stream, out)?)),
            _ if stream.domain().is_discrete() => {
                self.expect_rows(stream.links().map(|(_, times)| u128::from(times.size())).sum())?
            }
            _ => self.expect_rows(stream.interval_count() as u128)?,
        }
        self.table(|table| write_links(stream, table))
    }
}

/// Stops a table whose length was not known beforehand.
struct Capped<S> {
    inner: S,
    rows: u64,
    limit: u64,
}

impl<S: TableSink> TableSink for Capped<S> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.inner.header(names)
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        self.rows += 1;
        if self.rows > self.limit {
            let message = format!(
                "the table has over {}; ask for fewer, or raise --max-rows",
                count(self.limit, "row")
            );
            return Err(io::Error::other(message));
        }
        self.inner.row(cells)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
