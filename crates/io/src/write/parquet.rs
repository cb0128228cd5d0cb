//! Tables as Parquet.

use std::io::{self, Write};
use std::sync::Arc;

use linkstream_graph::{Scale, Ticks, Time};
use parquet::basic::Compression;
use parquet::data_type::{BoolType, ByteArray, ByteArrayType, DataType, DoubleType, Int64Type};
use parquet::errors::Result;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::{SerializedColumnWriter, SerializedFileWriter};
use parquet::schema::parser::parse_message_type;

use super::{Column, ColumnKind};

const GROUP: usize = 1 << 20;

/// How a column is stored: in the plainest type that holds its values exactly.
enum Storage<'a> {
    Integers(&'a [i64]),
    Timestamps(Vec<i64>, bool),
    Floats(Box<dyn Fn(i64) -> f64 + 'a>),
    Flags,
    Texts(Box<dyn Fn(i64) -> String + 'a>),
}

impl<'a> Storage<'a> {
    fn of(column: &'a Column) -> Self {
        let plain = |scale: &'a Scale| match scale.ticks_per_unit() {
            1 => Self::Integers(&column.values),
            _ if column
                .values
                .iter()
                .all(|&ticks| ticks == Column::MISSING || ticks.abs() < 10i64.pow(15)) =>
            {
                Self::Floats(Box::new(|ticks| scale.units(Ticks(ticks))))
            }
            _ => Self::Texts(Box::new(|ticks| scale.display_length(Ticks(ticks)).to_string())),
        };
        match (&column.kind, column.nanoseconds()) {
            (ColumnKind::Times(scale), Some(dates)) => {
                Self::Timestamps(dates, scale.knows_offset())
            }
            (ColumnKind::Times(scale), None) if scale.writes_dates() => {
                Self::Texts(Box::new(|ticks| scale.display(Time(ticks)).to_string()))
            }
            (ColumnKind::Times(scale) | ColumnKind::Lengths(scale), _) => plain(scale),
            (ColumnKind::Numbers, _) => Self::Floats(Box::new(|bits| f64::from_bits(bits as u64))),
            (ColumnKind::Counts, _) => Self::Integers(&column.values),
            (ColumnKind::Flags, _) => Self::Flags,
            (ColumnKind::Texts | ColumnKind::Lists, _) => {
                Self::Texts(Box::new(|place| column.texts[place as usize].clone()))
            }
        }
    }

    fn declare(&self, name: &str) -> String {
        match self {
            Self::Integers(_) => format!("optional int64 {name};"),
            Self::Timestamps(_, is_utc) => {
                format!("optional int64 {name} (timestamp(nanos, {is_utc}));")
            }
            Self::Floats(_) => format!("optional double {name};"),
            Self::Flags => format!("optional boolean {name};"),
            Self::Texts(_) => format!("optional binary {name} (string);"),
        }
    }
}

/// Writes a table whose column names are plain words.
pub fn write_parquet(columns: &[Column], mut out: impl Write) -> io::Result<()> {
    out.write_all(&encode(columns).map_err(io::Error::other)?)
}

fn encode(columns: &[Column]) -> Result<Vec<u8>> {
    let storages: Vec<_> = columns.iter().map(Storage::of).collect();
    let fields: String = storages
        .iter()
        .zip(columns)
        .map(|(storage, column)| storage.declare(&column.name))
        .collect();
    let properties = WriterProperties::builder().set_compression(Compression::SNAPPY).build();
    let mut file = SerializedFileWriter::new(
        Vec::new(),
        Arc::new(parse_message_type(&format!("message schema {{ {fields} }}"))?),
        Arc::new(properties),
    )?;
    let count = columns.first().map_or(0, |column| column.values.len());
    for rows in (0..count).step_by(GROUP).map(|first| first..count.min(first + GROUP)) {
        let mut group = file.next_row_group()?;
        for (storage, column) in storages.iter().zip(columns) {
            let (Some(writer), values) = (group.next_column()?, &column.values[rows.clone()])
            else {
                break;
            };
            match storage {
                Storage::Integers(values) => {
                    put::<Int64Type>(writer, &values[rows.clone()], |value| value)
                }
                Storage::Timestamps(values, _) => {
                    put::<Int64Type>(writer, &values[rows.clone()], |value| value)
                }
                Storage::Floats(convert) => put::<DoubleType>(writer, values, convert),
                Storage::Flags => put::<BoolType>(writer, values, |value| value != 0),
                Storage::Texts(convert) => put::<ByteArrayType>(writer, values, |value| {
                    ByteArray::from(convert(value).into_bytes())
                }),
            }?;
        }
        group.close()?;
    }
    file.into_inner()
}

fn put<T: DataType>(
    mut writer: SerializedColumnWriter<'_>,
    values: &[i64],
    convert: impl Fn(i64) -> T::T,
) -> Result<()> {
    let levels: Vec<_> = values.iter().map(|&value| i16::from(value != Column::MISSING)).collect();
    let defined: Vec<_> =
        values.iter().copied().filter(|&value| value != Column::MISSING).map(convert).collect();
    writer.typed::<T>().write_batch(&defined, Some(&levels), None)?;
    writer.close()
}
