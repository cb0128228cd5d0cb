//! Curves through time, alone or over a null model: the panels of figures and reports.

mod columns;
mod layer;
mod panel;
mod sheet;
mod trace;

pub(crate) use layer::Layer;
pub(crate) use panel::{Against, Panel};
pub(crate) use sheet::Sheet;
