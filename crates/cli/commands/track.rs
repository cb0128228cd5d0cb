use anyhow::Result;
use clap::Args;
use linkstream::front::columns::{Column, measures};
use linkstream::window::{Replay, Statistic, track};
use linkstream::{front, plot};

use crate::args::{MethodArgs, ReadArgs, WindowArgs, about};
use crate::output::{Format, OutputArgs};

/// Follow statistics from window to window
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  linkstream track examples/school.csv --window 1h --step 5m
  linkstream track examples/school.csv --window 1h --step 5m --stats edges,clustering -o curves.svg")]
pub(crate) struct Track {
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help = crate::args::stats_help())]
    stats: Vec<Column>,

    /// Give the number of nodes with each degree instead
    #[arg(long, conflicts_with_all = ["stats", "per_node"])]
    degrees: bool,

    /// Give each node's degree and clustering instead
    #[arg(long, conflicts_with = "stats")]
    per_node: bool,

    #[command(flatten)]
    windows: WindowArgs,
    #[command(flatten)]
    method: MethodArgs,

    /// The seed of the search for communities
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Communities")]
    seed: u64,

    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Track {
    pub(crate) fn run(self) -> Result<()> {
        let figures =
            if self.degrees || self.per_node { &[][..] } else { &[Format::Svg, Format::Html] };
        let (windows, output) =
            (self.windows.required()?, self.output.open(&Format::tables_and(figures))?);
        let log = self.read.read()?;
        let stream = &log.stream;
        WindowArgs::warn(&windows, stream.scale());
        let statistics = match (self.degrees, self.per_node) {
            (true, _) => Vec::new(),
            (_, true) => vec![Statistic::Clustering.into()],
            _ => {
                measures(&self.stats, stream.groups().is_some(), &self.method.options(self.seed)?)?
            }
        };
        if figures.contains(&output.format) {
            let (trajectory, mut about) =
                (track(stream, &windows, statistics)?, about(&self.read, &log, output.format));
            about.windows = windows.to_string();
            let draw = if output.format == Format::Svg {
                plot::trajectory_svg
            } else {
                plot::trajectory_html
            };
            return output.text(&draw(&trajectory, &about));
        }
        let replay = Replay::new(stream, &windows, statistics)?;
        output.expect_rows(replay.window_count() as u128)?;
        output.table(|table| match (self.degrees, self.per_node) {
            (true, _) => front::windows::degrees(replay, table),
            (_, true) => front::windows::per_node(replay, stream, table),
            _ => front::windows::statistics(replay, table),
        })
    }
}
