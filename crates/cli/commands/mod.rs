//! A file for each command.

mod cliques;
mod communities;
mod compare;
mod completions;
mod components;
mod convert;
mod cores;
mod ego;
mod generate;
mod info;
mod links;
mod merge;
mod nodes;
mod paths;
mod plot;
mod reach;
mod shuffle;
mod snapshot;
mod suggest;
mod track;

use clap::Subcommand;

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Info(info::Info),
    Track(track::Track),
    Compare(compare::Compare),
    Merge(merge::Merge),
    Shuffle(shuffle::Shuffle),
    Snapshot(snapshot::Snapshot),
    Nodes(nodes::Nodes),
    Links(links::Links),
    Paths(paths::Paths),
    Reach(reach::Reach),
    Cliques(cliques::Cliques),
    Cores(cores::Cores),
    Components(components::Components),
    Ego(ego::Ego),
    Communities(communities::Communities),
    Suggest(suggest::Suggest),
    Plot(plot::Plot),
    Convert(convert::Convert),
    Generate(generate::Generate),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Info(command) => command.run(),
            Self::Track(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Merge(command) => command.run(),
            Self::Shuffle(command) => command.run(),
            Self::Snapshot(command) => command.run(),
            Self::Nodes(command) => command.run(),
            Self::Links(command) => command.run(),
            Self::Paths(command) => command.run(),
            Self::Reach(command) => command.run(),
            Self::Cliques(command) => command.run(),
            Self::Cores(command) => command.run(),
            Self::Components(command) => command.run(),
            Self::Ego(command) => command.run(),
            Self::Communities(command) => command.run(),
            Self::Suggest(command) => command.run(),
            Self::Plot(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
