use anyhow::Result;
use clap::Args;
use linkstream::front;
use linkstream::graph::Moment;
use linkstream::io::write_graphml;

use crate::args::ReadArgs;
use crate::output::{Format, OutputArgs};
use crate::terminal;

/// Write the static graph at one time, or aggregated over a period
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  linkstream snapshot examples/school.csv --at 45000
  linkstream snapshot examples/school.csv --from 43200 --to 48600 -o lunch.graphml")]
pub(crate) struct Snapshot {
    /// The time [default: everything from --from to --to, weighted by the size of each link]
    #[arg(long, value_name = "TIME", allow_negative_numbers = true)]
    at: Option<Moment>,

    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Snapshot {
    pub(crate) fn run(self) -> Result<()> {
        let output = self.output.open(&Format::tables_and(&[Format::Graphml]))?;
        let log = self.read.read()?;
        let stream = log.stream.refined(&[], self.at.as_slice())?;
        let snapshot = match self.at.map(|at| stream.scale().time(at)).transpose()? {
            Some(time) => {
                terminal::notes(front::notes::unobserved(&stream, time));
                stream.snapshot(time)
            }
            None => stream.aggregate(),
        };
        match output.format {
            Format::Graphml => output.write(|out| Ok(write_graphml(&stream, &snapshot, out)?)),
            _ => output.table(|table| front::stream::snapshot(&stream, &snapshot, table)),
        }
    }
}
