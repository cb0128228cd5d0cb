//! A file for each command.

mod compare;
mod generate;
mod info;
mod shuffle;
mod snapshot;
mod track;

use clap::Subcommand;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Info(info::Info),
    Track(track::Track),
    Compare(compare::Compare),
    Shuffle(shuffle::Shuffle),
    Snapshot(snapshot::Snapshot),
    Generate(generate::Generate),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Info(command) => command.run(),
            Self::Track(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Shuffle(command) => command.run(),
            Self::Snapshot(command) => command.run(),
            Self::Generate(command) => command.run(),
        }
    }
}
