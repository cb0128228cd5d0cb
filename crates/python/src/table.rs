//! Tables on their way to Python, column by column.

use std::io;

use linkstream::front::output::MOST_ROWS;
use linkstream::graph::Scale;
use linkstream::io::raw::{Cell, Column, ColumnKind, TableSink};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};

use crate::work::Waiter;

/// It becomes a list with, for each column: its name, its kind, its 64-bit values, its texts, the
/// ticks in a unit, and the zone of dates that have one.
pub(crate) struct Table(Vec<Column>);

impl Waiter {
    /// The table that `rows` makes, unless it is no longer waited for. Its times are on about this `scale`.
    pub(crate) fn table(
        &self,
        scale: &Scale,
        rows: impl FnOnce(&mut dyn TableSink) -> io::Result<()>,
    ) -> anyhow::Result<Table> {
        let room = linkstream::front::options::free_memory().map_or(MOST_ROWS, |bytes| bytes / 24);
        let mut sink = Sink { columns: Vec::new(), waiter: self, room };
        rows(&mut sink)?;
        let has_sizes = sink.columns.iter().any(|column| column.name == "size");
        for column in &mut sink.columns {
            if column.values.iter().all(|&value| value == Column::MISSING) {
                column.kind = usual_kind(&column.name, scale, has_sizes);
            }
        }
        Ok(Table(sink.columns))
    }
}

/// What a column with no values would have held, so that empty tables join others.
fn usual_kind(name: &str, scale: &Scale, has_sizes: bool) -> ColumnKind {
    match name {
        "u" | "v" | "node" | "target" | "group" | "event" => ColumnKind::Texts,
        "t" | "start" | "end" | "departure" | "arrival" => ColumnKind::Times(scale.clone()),
        "mean_arrival" if scale.writes_dates() => ColumnKind::Times(scale.clone()),
        "duration" | "gap" => ColumnKind::Lengths(scale.clone()),
        "start_open" | "end_open" => ColumnKind::Flags,
        "path" => ColumnKind::Lists,
        "nodes" if has_sizes => ColumnKind::Lists,
        "component" | "community" | "other" | "size" | "length" | "runs" | "count" | "degree"
        | "nodes" => ColumnKind::Counts,
        _ => ColumnKind::Numbers,
    }
}

struct Sink<'a> {
    columns: Vec<Column>,
    waiter: &'a Waiter,
    /// The cells that there is still memory for. Each is copied twice on its way into a data frame.
    room: u64,
}

impl TableSink for Sink<'_> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        self.columns.header(names)
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        let message =
            "the table does not fit in memory; ask for fewer rows, or write it with the command";
        self.room =
            self.room.checked_sub(cells.len() as u64).ok_or_else(|| io::Error::other(message))?;
        self.waiter.check().and_then(|()| self.columns.row(cells))
    }
}

impl<'py> IntoPyObject<'py> for Table {
    type Target = PyList;
    type Output = Bound<'py, PyList>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let column = |column: Column| {
            let (kind, scale) = match &column.kind {
                ColumnKind::Numbers => ("numbers", None),
                ColumnKind::Counts => ("counts", None),
                ColumnKind::Flags => ("flags", None),
                ColumnKind::Texts => ("texts", None),
                ColumnKind::Lists => ("lists", None),
                ColumnKind::Times(scale) if scale.writes_dates() => ("dates", Some(scale)),
                ColumnKind::Times(scale) | ColumnKind::Lengths(scale) => ("ticks", Some(scale)),
            };
            let zone = (scale.filter(|scale| scale.knows_offset()))
                .map(|scale| scale.zone().map_or("UTC".to_owned(), ToString::to_string));
            let bytes: Vec<_> = column.values.into_iter().map(i64::to_ne_bytes).collect();
            let per_unit = scale.map_or(1, |scale| scale.ticks_per_unit());
            (
                column.name,
                kind,
                PyBytes::new(py, bytes.as_flattened()),
                column.texts,
                per_unit,
                zone,
            )
        };
        PyList::new(py, self.0.into_iter().map(column))
    }
}
