//! A table held column by column, for Parquet and for data frames.

use std::io;

use linkstream_graph::{Scale, Ticks, Time};
use rustc_hash::FxHashMap;

use super::{Cell, TableSink};

/// What the numbers of a [`Column`] stand for.
#[derive(Clone, Debug, PartialEq)]
pub enum ColumnKind {
    /// The bits of floats. A column with no value at all has these.
    Numbers,
    /// Counts.
    Counts,
    /// 0 and 1.
    Flags,
    /// Places among [`Column::texts`].
    Texts,
    /// The same, and each text is JSON.
    Lists,
    /// Ticks, which are times.
    Times(Scale),
    /// Ticks, which are lengths.
    Lengths(Scale),
}

/// One column.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its name.
    pub name: String,
    /// What its values stand for.
    pub kind: ColumnKind,
    /// A number for each row, or [`Column::MISSING`].
    pub values: Vec<i64>,
    /// Its distinct texts.
    pub texts: Vec<String>,
    places: FxHashMap<String, i64>,
}

impl Column {
    /// An undefined value. No time or count is this, and as a float it is −0, which is stored as 0.
    pub const MISSING: i64 = i64::MIN;

    /// The nanoseconds since 1970 of each date, if it is a column of dates and they all fit.
    pub fn nanoseconds(&self) -> Option<Vec<i64>> {
        let ColumnKind::Times(scale) = &self.kind else { return None };
        let convert = |ticks: i64| {
            (i128::from(ticks) * 1_000_000_000 / i128::from(scale.ticks_per_unit())).try_into().ok()
        };
        scale.writes_dates().then(|| {
            self.values
                .iter()
                .map(|&ticks| if ticks == Self::MISSING { Some(ticks) } else { convert(ticks) })
                .collect()
        })?
    }

    fn place(&mut self, text: &str) -> i64 {
        self.places.get(text).copied().unwrap_or_else(|| {
            self.texts.push(text.to_owned());
            *self.places.entry(text.to_owned()).or_insert(self.texts.len() as i64 - 1)
        })
    }

    fn push(&mut self, cell: Cell<'_>) -> io::Result<()> {
        if self.kind == ColumnKind::Numbers {
            self.kind = match cell {
                Cell::Number(_) => ColumnKind::Numbers,
                Cell::Count(_) => ColumnKind::Counts,
                Cell::Flag(_) => ColumnKind::Flags,
                Cell::Text(_) => ColumnKind::Texts,
                Cell::List(_) | Cell::Hops(..) => ColumnKind::Lists,
                Cell::Time(scale, _) => ColumnKind::Times(scale.clone()),
                Cell::Length(scale, _) => ColumnKind::Lengths(scale.clone()),
            };
        }
        let value = match cell {
            Cell::Number(value) => {
                value.map_or(Self::MISSING, |value| (value + 0.0).to_bits() as i64)
            }
            Cell::Count(count) => count as i64,
            Cell::Flag(flag) => flag.into(),
            Cell::Time(_, Time(ticks)) | Cell::Length(_, Ticks(ticks)) => ticks,
            Cell::Text(text) => self.place(text),
            Cell::List(_) | Cell::Hops(..) => {
                let mut text = Vec::new();
                super::table::json(&mut text, cell)?;
                self.place(&String::from_utf8_lossy(&text))
            }
        };
        self.values.push(value);
        Ok(())
    }
}

impl TableSink for Vec<Column> {
    fn header(&mut self, names: &[&str]) -> io::Result<()> {
        let column = |name: &&str| Column {
            name: (*name).to_owned(),
            kind: ColumnKind::Numbers,
            values: Vec::new(),
            texts: Vec::new(),
            places: FxHashMap::default(),
        };
        self.extend(names.iter().map(column));
        Ok(())
    }

    fn row(&mut self, cells: &[Cell<'_>]) -> io::Result<()> {
        self.iter_mut().zip(cells).try_for_each(|(column, &cell)| column.push(cell))
    }
}
