//! Tables about null models.

use std::io::Result;

use super::windows::bounds;
use crate::compare::Comparison;
use crate::io::raw::{Cell, TableSink};
use crate::shuffle::Model;

/// Every model, with what it keeps and destroys.
pub fn catalogue(table: &mut dyn TableSink) -> Result<()> {
    table.header(&["name", "notation", "keeps", "destroys", "method"])?;
    Model::all().try_for_each(|model| {
        let method = if model.is_chain() { "chain" } else { "exact" };
        table.row(
            &[model.name(), model.notation(), model.keeps(), model.destroys(), method]
                .map(Cell::Text),
        )
    })
}

/// A row for each model, statistic and window.
pub fn comparison(comparison: &Comparison, table: &mut dyn TableSink) -> Result<()> {
    let curves =
        ["observed", "mean", "sd", "low", "high", "z", "p", "envelope_low", "envelope_high"];
    table.header(&[&["null", "statistic", "start", "end"][..], &curves, &["global_p"]].concat())?;
    for reference in &comparison.references {
        let (null, mut cells) = (reference.null.to_string(), Vec::new());
        for t in &reference.tests {
            let curves = [
                &t.observed,
                &t.mean,
                &t.sd,
                &t.low,
                &t.high,
                &t.z,
                &t.p,
                &t.envelope_low,
                &t.envelope_high,
            ];
            for (index, &window) in comparison.windows.iter().enumerate() {
                cells.clear();
                cells.extend([Cell::Text(&null), Cell::Text(&t.statistic)]);
                cells.extend(bounds(&comparison.scale, window));
                cells.extend(curves.map(|curve| Cell::Number(curve.get(index))));
                cells.push(Cell::Number(t.global_p));
                table.row(&cells)?;
            }
        }
    }
    Ok(())
}

/// A row for each model and statistic, with its conclusion in words.
pub fn findings(comparison: &Comparison, table: &mut dyn TableSink) -> Result<()> {
    table.header(&["null", "statistic", "global_p", "finding"])?;
    for reference in &comparison.references {
        let null = reference.null.to_string();
        for test in &reference.tests {
            let finding = crate::plot::verdict(comparison, test);
            table.row(&[
                Cell::Text(&null),
                Cell::Text(&test.statistic),
                Cell::Number(test.global_p),
                Cell::Text(&finding),
            ])?;
        }
    }
    Ok(())
}
