use std::ops::ControlFlow;

use anyhow::Result;
use clap::Args;
use linkstream::compare::{CompareOptions, Comparison, Ensemble};
use linkstream::front::columns::{Column, measures};
use linkstream::plot::About;
use linkstream::shuffle::Null;
use linkstream::{front, plot};

use crate::args::{MethodArgs, ReadArgs, ShuffleArgs, WindowArgs, about, parse_amount};
use crate::output::{Format, Output, OutputArgs};
use crate::terminal;

/// Find where statistics differ from those of shuffled versions of the log
#[derive(Debug, Args)]
#[command(after_help = "Example:
  linkstream compare examples/school.csv --groups examples/school_groups.csv --skip-gaps 2h \\
      --window 1h --step 5m --null link,timeline -o report.html")]
pub(crate) struct Compare {
    /// The null models, as listed by `shuffle --list`; a+b applies one after the other
    #[arg(long, value_name = "MODELS", value_delimiter = ',', required = true)]
    null: Vec<Null>,

    #[arg(long, value_name = "NAMES", value_delimiter = ',', help = crate::args::stats_help())]
    stats: Vec<Column>,

    /// The samples to draw from each model
    #[arg(long, value_name = "K", default_value_t = CompareOptions::default().samples)]
    samples: u64,

    /// The level of the band and of the global envelope
    #[arg(long, value_name = "LEVEL", default_value_t = CompareOptions::default().alpha)]
    alpha: f64,

    /// Refuse a comparison that needs more memory than this [default: what is free]
    #[arg(long, value_name = "BYTES", value_parser = parse_amount, hide_short_help = true)]
    max_memory: Option<u64>,

    #[command(flatten)]
    windows: WindowArgs,
    #[command(flatten)]
    shuffle: ShuffleArgs,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Compare {
    pub(crate) fn run(self) -> Result<()> {
        let windows = self.windows.required()?;
        let output = self.output.open(&Format::tables_and(&[Format::Svg, Format::Html]))?;
        let log = self.read.read()?;
        WindowArgs::warn(&windows, log.stream.scale());
        let method = self.method.options(self.shuffle.options().seed)?;
        let statistics = measures(&self.stats, log.stream.groups().is_some(), &method)?;
        let mut options = CompareOptions::default();
        (options.samples, options.alpha, options.shuffle) =
            (self.samples, self.alpha, self.shuffle.options());
        options.max_memory = self.max_memory.or_else(free_memory).unwrap_or(options.max_memory);

        let ensemble = Ensemble::new(&log.stream, &windows, statistics, self.null, &options)?;
        let bar = terminal::progress(ensemble.sample_count(), "samples");
        let comparison = ensemble.run(|| {
            bar.inc(1);
            ControlFlow::Continue(())
        })?;
        drop(bar);
        let mut about = about(&self.read, &log, output.format);
        about.windows = windows.to_string();
        present(&comparison, about, output)
    }
}

/// Writes a comparison, and on a terminal ends with its conclusions.
pub(super) fn present(comparison: &Comparison, mut about: About, output: Output) -> Result<()> {
    about.notes = front::notes::warnings(comparison);
    match output.format {
        Format::Svg => output.text(&plot::comparison_svg(comparison, &about)),
        Format::Html => output.text(&plot::comparison_html(comparison, &about)),
        _ => output.table(|table| front::nulls::comparison(comparison, table)),
    }?;
    terminal::notes(front::notes::facts(comparison).iter().chain(&about.notes));
    if terminal::is_watched() {
        let mut rows = vec![["model", "global p", "finding"].map(str::to_owned)];
        for reference in &comparison.references {
            rows.extend(reference.tests.iter().map(|test| {
                let p = test.global_p.map_or_else(String::new, |p| {
                    format!("{p:.2e}").parse().unwrap_or(p).to_string()
                });
                [reference.null.to_string(), p, plot::verdict(comparison, test)]
            }));
        }
        terminal::say(format_args!("\n{}", terminal::align(&rows).trim_end()));
    }
    Ok(())
}

/// The memory that the system, and any container that we run in, could give.
fn free_memory() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    let contained = system
        .cgroup_limits()
        .map_or(u64::MAX, |limits| limits.total_memory.saturating_sub(limits.rss));
    Some(system.available_memory().min(contained)).filter(|&bytes| bytes > 0)
}
