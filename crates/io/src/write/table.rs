//! Tables as CSV and JSON.

use std::io::{self, Write};

use linkstream_graph::{Scale, Ticks, Time};

use crate::formula::needs_guard;

/// Rows are gathered up to this many bytes before they are written.
const BUFFER: usize = 1 << 16;

/// How a table is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TableFormat {
    /// Comma-separated, with a header. An undefined value is an empty cell, and a list is JSON text.
    Csv,
    /// The same with tabs.
    Tsv,
    /// An array with an object for each row. An undefined value is `null`.
    Json,
    /// An object on each line.
    JsonLines,
}

/// One value of a table.
#[derive(Clone, Copy, Debug)]
pub enum Cell<'a> {
    /// A label or a name.
    Text(&'a str),
    /// A count.
    Count(u64),
    /// A number, if it is defined.
    Number(Option<f64>),
    /// Yes or no.
    Flag(bool),
    /// A time, in the log's notation.
    Time(&'a Scale, Time),
    /// A length of time, in the log's unit.
    Length(&'a Scale, Ticks),
    /// Labels.
    List(&'a [&'a str]),
    /// The hops of a path: when, from whom, and to whom.
    Hops(&'a Scale, &'a [(Time, &'a str, &'a str)]),
}

/// Where a table goes: a file, or a data frame.
pub trait TableSink {
    /// Names the columns. It is called once, before any row.
    fn header(&mut self, names: &[&str]) -> io::Result<()>;

    /// Takes a cell for each column.
    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()>;

    /// Passes on the rows so far, since the next may be long in coming.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes a table as its rows come.
#[derive(Debug)]
pub struct TableWriter<W> {
    out: W,
    format: TableFormat,
    buffer: Vec<u8>,
    /// What goes before each column's cell.
    leads: Vec<Vec<u8>>,
    rows: u64,
}

impl<W: Write> TableWriter<W> {
    /// A table on `out`, which needs no buffer of its own.
    pub fn new(out: W, format: TableFormat) -> Self {
        Self { out, format, buffer: Vec::with_capacity(2 * BUFFER), leads: Vec::new(), rows: 0 }
    }

    /// Ends the table.
    pub fn finish(mut self) -> io::Result<()> {
        if self.format == TableFormat::Json {
            self.buffer.extend(if self.rows == 0 { &b"[]\n"[..] } else { b"\n]\n" });
        }
        self.flush().and_then(|()| self.out.flush())
    }

    fn delimiter(&self) -> Option<u8> {
        match self.format {
            TableFormat::Csv => Some(b','),
            TableFormat::Tsv => Some(b'\t'),
            TableFormat::Json | TableFormat::JsonLines => None,
        }
    }
}

impl<W: Write> TableSink for TableWriter<W> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        let delimiter = self.delimiter();
        for (column, name) in names.iter().enumerate() {
            let mut lead = if column == 0 { Vec::new() } else { vec![delimiter.unwrap_or(b',')] };
            if delimiter.is_none() {
                json(&mut lead, Cell::Text(name))?;
                lead.push(b':');
            }
            self.leads.push(lead);
        }
        match delimiter {
            Some(_) => self.row(&names.iter().map(|name| Cell::Text(name)).collect::<Vec<_>>()),
            None => Ok(()),
        }
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        let (open, close): (&[u8], &[u8]) = match (self.format, self.rows) {
            (TableFormat::Json, 0) => (b"[\n{", b"}"),
            (TableFormat::Json, _) => (b",\n{", b"}"),
            (TableFormat::JsonLines, _) => (b"{", b"}\n"),
            _ => (b"", b"\n"),
        };
        let (is_json, out) = (self.delimiter().is_none(), &mut self.buffer);
        out.extend_from_slice(open);
        for (lead, &cell) in self.leads.iter().zip(cells) {
            out.extend_from_slice(lead);
            if is_json { json(out, cell) } else { delimited(out, cell) }?;
        }
        out.extend_from_slice(close);
        self.rows += 1;
        if self.buffer.len() >= BUFFER { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        if !self.buffer.is_empty() {
            self.out.write_all(&self.buffer)?;
            self.buffer.clear();
        }
        Ok(())
    }
}

#[inline]
fn delimited(out: &mut Vec<u8>, cell: Cell<'_>) -> io::Result<()> {
    match cell {
        Cell::Text(text) => quoted(out, text),
        Cell::Number(None) => {}
        Cell::Time(scale, time) if scale.writes_dates() => write!(out, "{}", scale.display(time))?,
        Cell::List(labels) if labels.iter().all(|label| is_plain(label)) => {
            out.extend_from_slice(b"\"[");
            for (index, label) in labels.iter().enumerate() {
                out.extend_from_slice(if index == 0 { b"\"\"" } else { b"\"\",\"\"" });
                out.extend(label.bytes());
            }
            out.extend_from_slice(if labels.is_empty() { b"]\"" } else { b"\"\"]\"" });
        }
        Cell::List(_) | Cell::Hops(..) => {
            let start = out.len();
            json(out, cell)?;
            let text = out.split_off(start);
            quoted(out, &String::from_utf8_lossy(&text));
        }
        _ => json(out, cell)?,
    }
    Ok(())
}

/// Whether JSON would write `text` as it is, so that a list of such can go straight into a cell.
#[inline]
fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| byte >= b' ' && byte != b'"' && byte != b'\\')
}

/// Quotes wherever any reader, ours included, might take the text for something else.
fn quoted(out: &mut Vec<u8>, text: &str) {
    let is_special = |byte: u8| matches!(byte, b',' | b';' | b'\t' | b'|' | b'"' | b'\n' | b'\r');
    let quote =
        if text.bytes().any(is_special) || text.starts_with(['#', '%']) { &b"\""[..] } else { b"" };
    out.extend_from_slice(quote);
    if needs_guard(text) {
        out.push(b'\'');
    }
    for byte in text.bytes() {
        out.push(byte);
        if byte == b'"' {
            out.push(byte);
        }
    }
    out.extend_from_slice(quote);
}

#[inline]
pub(super) fn json(out: &mut Vec<u8>, cell: Cell<'_>) -> io::Result<()> {
    let mut integer =
        |value: i64| out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
    match cell {
        Cell::Number(Some(value)) if value as i64 as f64 == value && value.abs() < 1e15 => {
            integer(value as i64)
        }
        Cell::Time(scale, time) if scale.writes_dates() => {
            write!(out, "\"{}\"", scale.display(time))?
        }
        Cell::Time(scale, Time(ticks)) | Cell::Length(scale, Ticks(ticks)) => {
            match scale.ticks_per_unit() {
                1 => integer(ticks),
                _ => write!(out, "{}", scale.display_length(Ticks(ticks)))?,
            }
        }
        Cell::Number(Some(value)) if value.is_finite() => {
            out.extend_from_slice(zmij::Buffer::new().format_finite(value).as_bytes())
        }
        Cell::Number(_) => out.extend_from_slice(b"null"),
        Cell::Count(count) => out.extend_from_slice(itoa::Buffer::new().format(count).as_bytes()),
        Cell::Flag(flag) => write!(out, "{flag}")?,
        Cell::Text(text) => serde_json::to_writer(out, text)?,
        Cell::List(labels) => serde_json::to_writer(out, labels)?,
        Cell::Hops(scale, hops) => {
            out.push(b'[');
            for (index, &(time, from, to)) in hops.iter().enumerate() {
                for (lead, cell) in [
                    (["[", ",["][index.min(1)], Cell::Time(scale, time)),
                    (",", Cell::Text(from)),
                    (",", Cell::Text(to)),
                ] {
                    out.extend_from_slice(lead.as_bytes());
                    json(out, cell)?;
                }
                out.push(b']');
            }
            out.push(b']');
        }
    }
    Ok(())
}
