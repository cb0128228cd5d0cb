//! Results on their way out.

mod columns;
mod file;
mod gexf;
mod graphml;
mod links;
#[cfg(feature = "parquet")]
mod parquet;
mod table;
mod xml;

#[cfg(feature = "parquet")]
pub use self::parquet::write_parquet;
pub use columns::{Column, ColumnKind};
pub use file::OutputFile;
pub use gexf::write_gexf;
pub use graphml::write_graphml;
pub use links::write_links;
pub use table::{Cell, TableFormat, TableSink, TableWriter};
