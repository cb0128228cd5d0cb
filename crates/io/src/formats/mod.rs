//! Formats other than delimited text, and telling which one a file is.

pub(crate) mod frame;
pub(crate) mod gexf;
mod json;
#[cfg(feature = "parquet")]
mod parquet;
mod xlsx;

use linkstream_graph::{BuildReport, StreamGraph};

use crate::input::Opened;
use crate::recognise::FEW_ROWS;
use crate::table::{Records, Table};
use crate::text::Delimited;
use crate::unpack::{Content, unpack};
use crate::{Input, ReadError, ReadErrorKind, ReadOptions, saved};

/// A file, ready to be read.
pub(crate) enum Source {
    Table(Table),
    Gexf(Opened),
    /// With what became of the original's rows, and whether they had a direction.
    Saved(Box<StreamGraph>, BuildReport, bool),
}

/// Whether to wait for many rows before judging how they are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Patience {
    Full,
    /// The file may be a slow pipe, so the rows that came first must do.
    None,
}

/// `member` picks a sheet or an archive's file.
pub(crate) fn open(
    input: &Input,
    member: Option<&str>,
    options: &ReadOptions,
    patience: Patience,
) -> Result<Source, ReadError> {
    let name = input.name();
    if let Some(frame) = input.as_frame() {
        return Ok(Source::Table(Table::new(name, Box::new(frame::Rows::new(frame)), FEW_ROWS)));
    }
    let content =
        input.open().and_then(|opened| unpack(opened, member, options.limits.decompressed));
    let content = content.map_err(|error| ReadError::io(name, &error))?;
    let sample = match &content {
        Content::Bytes(opened) if patience == Patience::None && !opened.is_ample() => {
            let is_row = |line: &&[u8]| {
                !matches!(line[0], b'#' | b'%' | b'\r' | b'\n') && line.ends_with(b"\n")
            };
            opened
                .head
                .split_inclusive(|&byte| byte == b'\n')
                .filter(is_row)
                .count()
                .clamp(2, FEW_ROWS)
        }
        _ => FEW_ROWS,
    };
    let records: Box<dyn Records> = match content {
        Content::Workbook(file) => Box::new(xlsx::Sheet::read(name, file, member)?),
        Content::Bytes(opened) => match opened
            .head
            .strip_prefix("\u{feff}".as_bytes())
            .unwrap_or(&opened.head)
            .trim_ascii_start()
        {
            head if head.starts_with(&saved::MAGIC[..4]) => return saved::read(name, opened),
            [0x89, b'L', b'K', b'P', ..] => {
                let message = "it is a part of a comparison, not a log; give it to merge";
                return Err(ReadError::new(ReadErrorKind::Format, name, message));
            }
            [b'P', b'A', b'R', b'1', 0x15, ..] => open_parquet(name, opened)?,
            head if [&b"<?xml"[..], b"<gexf", b"<!", b"<graphml", b"<html"]
                .iter()
                .any(|start| head.starts_with(start)) =>
            {
                return Ok(Source::Gexf(opened));
            }
            head if json::is_json(head) => {
                Box::new(json::Objects::new(name, opened, options.limits.line, sample)?)
            }
            _ => Box::new(Delimited::new(name, opened, options, sample)?),
        },
    };
    Ok(Source::Table(Table::new(name, records, sample)))
}

/// For a file that must have rows.
pub(crate) fn open_table(
    input: &Input,
    member: Option<&str>,
    options: &ReadOptions,
    patience: Patience,
) -> Result<Table, ReadError> {
    match open(input, member, options, patience)? {
        Source::Table(table) => Ok(table),
        _ => Err(ReadError::new(
            ReadErrorKind::Format,
            input.name(),
            "a table is needed here; give a file with rows, such as CSV",
        )),
    }
}

#[cfg(feature = "parquet")]
fn open_parquet(name: &str, opened: Opened) -> Result<Box<dyn Records>, ReadError> {
    Ok(Box::new(parquet::Rows::new(
        name,
        opened.into_file().map_err(|error| ReadError::io(name, &error))?,
    )?))
}

#[cfg(not(feature = "parquet"))]
fn open_parquet(name: &str, _: Opened) -> Result<Box<dyn Records>, ReadError> {
    Err(ReadError::new(
        ReadErrorKind::Format,
        name,
        "it is Parquet, which this build cannot read; build with the feature `parquet`",
    ))
}

/// Runs another crate's reader. Those of workbooks and of Parquet can panic on a damaged file.
fn guarded<T, E: std::fmt::Display>(
    name: &str,
    read: impl FnOnce() -> Result<T, E>,
) -> Result<T, ReadError> {
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(read)) {
        Ok(result) => result.map_err(|error| ReadError::damaged(name, error)),
        Err(_) => Err(ReadError::damaged(name, "its contents make no sense")),
    }
}
