use anyhow::Result;
use clap::Args;
use linkstream::front;

use crate::args::ReadArgs;
use crate::output::{Format, OutputArgs};
use crate::terminal;

/// Write a log in another format, as the reading options have shaped it
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  linkstream convert examples/school.csv --skip-gaps 2h -o school.lks
  linkstream convert examples/school.csv --resolution 5m -o school.gexf")]
pub(crate) struct Convert {
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Convert {
    pub(crate) fn run(self) -> Result<()> {
        let (output, log) = (self.output.open(&Format::streams())?, self.read.read()?);
        match output.format {
            Format::Lks => return output.write(|out| Ok(log.save(out)?)),
            Format::Gexf => {}
            _ => terminal::notes(front::notes::lost_in_table(&log.stream)),
        }
        output.stream(&log.stream)
    }
}
