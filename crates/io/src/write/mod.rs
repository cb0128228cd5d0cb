//! Results on their way out.

mod file;
mod graphml;
mod links;
mod table;
mod xml;

pub use file::OutputFile;
pub use graphml::write_graphml;
pub use links::write_links;
pub use table::{Cell, TableFormat, TableSink, TableWriter};
