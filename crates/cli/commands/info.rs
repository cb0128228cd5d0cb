use anyhow::Result;
use clap::Args;
use linkstream::front;
use linkstream::io::raw::{Cell, count};

use crate::args::ReadArgs;
use crate::output::{Format, OutputArgs};
use crate::terminal;

/// Sum up a log: its size, its period and its measures as a stream graph
#[derive(Debug, Args)]
#[command(after_help = "Example:\n  linkstream info examples/school.csv")]
pub(crate) struct Info {
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Info {
    pub(crate) fn run(self) -> Result<()> {
        let mut output = self.output.open(&[&[Format::Txt], Format::TABLES].concat())?;
        let log = self.read.read()?;
        let summary = front::stream::summary(&log.stream, &log.report);
        match output.format {
            Format::Txt => {
                let rows: Vec<_> = summary
                    .iter()
                    .map(|&(name, cell)| [name.to_owned(), plain(cell), meaning(name).to_owned()])
                    .collect();
                return output.text(&terminal::align(&rows));
            }
            // One object, rather than an array of one.
            Format::Json => output.format = Format::Jsonl,
            _ => {}
        }
        let (names, cells): (Vec<_>, Vec<_>) = summary.into_iter().unzip();
        output.table(|table| table.header(&names).and_then(|()| table.row(&cells)))
    }
}

fn plain(cell: Cell<'_>) -> String {
    match cell {
        Cell::Count(number) => count(number, "").trim_end_matches([' ', 's']).to_owned(),
        Cell::Time(scale, time) => scale.display(time).to_string(),
        Cell::Length(scale, length) => scale.display_length(length).to_string(),
        // Six digits are enough to read; the other formats have them all.
        Cell::Number(Some(value)) => format!("{value:.5e}").parse().unwrap_or(value).to_string(),
        _ => "undefined".to_owned(),
    }
}

fn meaning(name: &str) -> &'static str {
    match name {
        "self_loops" => "rows dropped",
        "duplicates" => "rows merged",
        "pairs" => "ever linked",
        "intervals" => "unbroken runs of a link",
        "resolution" => "the length of a slot; 0 is continuous time",
        _ => "",
    }
}
