//! Rows of text cells, whatever format they came in.

use std::collections::VecDeque;

use crate::formats::frame::Values;
use crate::formula::{is_error, unguard};
use crate::text::Delimited;
use crate::{ReadError, ReadErrorKind};

/// The columns that formats with sparse rows are read up to.
pub(crate) const MOST_COLUMNS: usize = 1000;

/// One row. Its cells have no white space around them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub(crate) line: u64,
    /// Whether the line starts like a comment. The mark is then part of the first cell.
    pub(crate) is_comment: bool,
    /// Why the line could not be split into cells.
    pub(crate) fault: Option<&'static str>,
    pub(crate) text: String,
    /// Where each cell starts and ends in the text.
    pub(crate) spans: Vec<(usize, usize)>,
}

impl Record {
    #[inline]
    pub(crate) fn reset(&mut self, line: u64) {
        (self.line, self.is_comment, self.fault) = (line, false, None);
        self.text.clear();
        self.spans.clear();
    }

    pub(crate) fn push(&mut self, cell: &str) {
        let start = self.text.len();
        self.text.push_str(cell.trim());
        self.spans.push((start, self.text.len()));
    }

    /// Adds a cell of a format that has no [guard](crate::formula) against formulas, so that what looks
    /// like one is kept.
    pub(crate) fn push_literal(&mut self, cell: &str) {
        if unguard(cell) == cell && !is_error(cell) {
            self.push(cell)
        } else {
            self.push(&format!("'{cell}"))
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// The cell in `column`; empty past the end of the row.
    #[inline(always)]
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.spans.get(column).map_or("", |&(start, end)| &self.text[start..end])
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.cell(column))
    }

    /// The number of cells up to the last that is not empty.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.spans.iter().rposition(|(start, end)| start < end).map_or(0, |last| last + 1)
    }
}

/// A format that has rows.
pub(crate) trait Records: Send {
    /// Reads the next row into `record`; false at the end.
    fn read(&mut self, record: &mut Record) -> Result<bool, ReadError>;

    /// How the file is being read, in a few words.
    fn describe(&self) -> String;

    /// What the format says about its cells.
    fn habits(&self) -> Habits {
        Habits::default()
    }

    /// A whole column, if it is a table in memory.
    fn values(&self, _column: usize) -> Option<&Values> {
        None
    }

    /// Itself, if it is delimited text.
    fn as_text(&mut self) -> Option<&mut Delimited> {
        None
    }
}

/// What a format says about its cells.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Habits {
    /// An empty cell leaves no trace, so a short row has its cells in the wrong columns.
    pub(crate) drops_empty_cells: bool,
    /// The file is written where a point often separates thousands.
    pub(crate) may_group_with_points: bool,
    /// The first row is known to be the names of the columns.
    pub(crate) has_header: bool,
    /// The first row is known to be data.
    pub(crate) lacks_header: bool,
}

/// The rows of one file that are not empty, with as many read ahead as anyone asks to see.
pub(crate) struct Table {
    name: String,
    source: Box<dyn Records>,
    ahead: VecDeque<Record>,
    /// The rows to judge its layout by.
    pub(crate) sample_size: usize,
    /// Whether the comments at its top are past.
    pub(crate) has_given_rows: bool,
}

impl Table {
    pub(crate) fn new(name: &str, source: Box<dyn Records>, sample_size: usize) -> Self {
        Self {
            name: name.to_owned(),
            source,
            ahead: VecDeque::new(),
            sample_size,
            has_given_rows: false,
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn describe(&self) -> String {
        self.source.describe()
    }

    pub(crate) fn habits(&self) -> Habits {
        self.source.habits()
    }

    pub(crate) fn values(&self, column: usize) -> Option<&Values> {
        self.source.values(column)
    }

    pub(crate) fn error(&self, kind: ReadErrorKind, message: impl std::fmt::Display) -> ReadError {
        ReadError::new(kind, &self.name, message)
    }

    #[inline]
    pub(crate) fn next(&mut self, record: &mut Record) -> Result<bool, ReadError> {
        match self.ahead.pop_front() {
            Some(next) => *record = next,
            None => return self.fetch(record),
        }
        Ok(true)
    }

    /// The text that the coming rows are still to be read from, if the file is text.
    pub(crate) fn as_text(&mut self) -> Option<&mut Delimited> {
        self.source.as_text().filter(|_| self.ahead.is_empty())
    }

    /// Whether another row can be had without waiting.
    pub(crate) fn is_ready(&mut self) -> bool {
        !self.ahead.is_empty() || self.source.as_text().is_some_and(Delimited::has_line)
    }

    #[inline]
    fn fetch(&mut self, record: &mut Record) -> Result<bool, ReadError> {
        while self.source.read(record)? {
            if record.width() > 0 || record.fault.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The row that comes `distance` rows after the next.
    pub(crate) fn peek(&mut self, distance: usize) -> Result<Option<&Record>, ReadError> {
        while self.ahead.len() <= distance {
            let mut record = Record::default();
            if !self.fetch(&mut record)? {
                break;
            }
            self.ahead.push_back(record);
        }
        Ok(self.ahead.get(distance))
    }

    /// The coming rows, with `count` that are not comments if the file has so many.
    pub(crate) fn sample(&mut self, count: usize) -> Result<&[Record], ReadError> {
        let (mut distance, mut found) = (0, 0);
        while found < count {
            let Some(record) = self.peek(distance)? else { break };
            (distance, found) = (distance + 1, found + usize::from(!record.is_comment));
        }
        Ok(&self.ahead.make_contiguous()[..distance])
    }

    /// Drops rows that were read ahead.
    pub(crate) fn skip(&mut self, count: usize) {
        self.ahead.drain(..count);
    }
}
