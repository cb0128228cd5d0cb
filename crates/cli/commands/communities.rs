use anyhow::{Result, ensure};
use clap::Args;
use indicatif::ProgressIterator;
use linkstream::community::{self, Method};
use linkstream::window::Windows;
use linkstream::{front, plot};

use crate::args::{MethodArgs, ReadArgs, WindowArgs, about};
use crate::output::{Format, OutputArgs};

/// Find communities, in the whole log or from window to window
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  linkstream communities examples/school.csv
  linkstream communities examples/school.csv --window 1h --step 10m -o communities.svg
  linkstream communities examples/school.csv --to 36000 --method springs -o layout.svg")]
pub(crate) struct Communities {
    /// List the communities' births, deaths, merges and splits instead of their nodes
    #[arg(long)]
    events: bool,

    /// The seed
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    windows: WindowArgs,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Communities {
    pub(crate) fn run(self) -> Result<()> {
        let (asked, options) = (self.windows.optional()?, self.method.options(self.seed)?);
        let output = self.output.open(&Format::tables_and(&[Format::Svg]))?;
        ensure!(!self.events || asked.is_some(), "events happen between windows; give --window");
        let log = self.read.read()?;
        let (stream, windows) = (&log.stream, asked.unwrap_or_else(|| Windows::whole(&log.stream)));
        WindowArgs::warn(&windows, stream.scale());
        let mut communities = community::Communities::new(stream, &windows, &options)?;

        if output.format == Format::Svg {
            let mut about = about(&self.read, &log, output.format);
            about.windows = asked.map(|windows| windows.to_string()).unwrap_or_default();
            if asked.is_some() || !matches!(options.method, Method::Springs(_)) {
                return output.text(&plot::communities_svg(stream, communities, &about));
            }
            communities.next();
            return output.text(&plot::layout_svg(
                stream,
                &communities.layout().cloned().unwrap_or_default(),
                &about,
            ));
        }
        let (scale, bar) =
            (communities.scale().clone(), output.progress(communities.len() as u64, "windows"));
        let partitions = communities.progress_with(bar);
        output.table(|table| match self.events {
            true => front::communities::events(&scale, partitions, table),
            false => front::communities::members(stream, &scale, partitions, table),
        })
    }
}
