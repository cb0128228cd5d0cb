use anyhow::Result;
use clap::Args;

use crate::args::ReadArgs;
use crate::output::{Format, OutputArgs};

/// Write a log in another format, as the reading options have shaped it
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  linkstream convert examples/school.csv --resolution 5m -o coarse.csv")]
pub(crate) struct Convert {
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Convert {
    pub(crate) fn run(self) -> Result<()> {
        self.output.open(Format::STREAMS)?.stream(&self.read.read()?.stream)
    }
}
