use std::convert::Infallible;

use anyhow::{Result, bail, ensure};
use clap::{Args, ValueEnum};
use linkstream::graph::PathKind;
use linkstream::plot::{Highlight, activity_svg, stream_svg};

use crate::args::{ReadArgs, WalkArgs, about, path_kinds};
use crate::output::{Format, OutputArgs};

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Style {
    /// A line for each node, and an arc for each link
    Stream,
    /// A map of each node's activity through time
    Map,
}

/// Draw a log as a stream graph, or a large one as a map of activity
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  linkstream plot examples/school.csv --groups examples/school_groups.csv -o activity.svg
  linkstream plot examples/school.csv --from 37000 --to 37400 --cliques 3 -o cliques.svg")]
pub(crate) struct Plot {
    /// What to draw [default: a stream if it is small or has something highlighted]
    #[arg(long)]
    style: Option<Style>,

    /// Highlight the maximal cliques of at least this many nodes
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "3")]
    cliques: Option<usize>,

    /// Highlight the best path from this node…
    #[arg(long, value_name = "LABEL", requires = "target", allow_negative_numbers = true)]
    source: Option<String>,

    /// …to this one
    #[arg(long, value_name = "LABEL", requires = "source", allow_negative_numbers = true)]
    target: Option<String>,

    /// The kind of path
    #[arg(long, default_value = "foremost", value_parser = path_kinds(), requires = "source")]
    kind: PathKind,

    #[command(flatten)]
    walk: WalkArgs,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Plot {
    pub(crate) fn run(self) -> Result<()> {
        let (output, log) = (self.output.open(&[Format::Svg])?, self.read.read()?);
        let (about, is_highlighted) = (
            about(&self.read, &log, output.format),
            self.cliques.is_some() || self.source.is_some(),
        );
        let is_within =
            |nodes, runs| log.stream.node_count() <= nodes && log.stream.interval_count() <= runs;
        let fitting = if is_highlighted || is_within(40, 300) { Style::Stream } else { Style::Map };
        if self.style.unwrap_or(fitting) == Style::Map {
            ensure!(!is_highlighted, "paths and cliques are not drawn on a map; leave out --style");
            return output.text(&activity_svg(&log.stream, &about));
        }
        ensure!(
            is_within(2_000, 20_000),
            "over 2,000 nodes or 20,000 runs cannot be told apart in a drawing; take a shorter period with --from and --to, or --style map"
        );

        let (mut stream, mut highlight) =
            (std::borrow::Cow::Borrowed(&log.stream), Highlight::default());
        if let Some((source, target)) = self.source.zip(self.target) {
            let (source, target, walks) =
                (stream.node(&source)?, stream.node(&target)?, self.walk.walks(&log)?);
            let Some(path) = walks.paths(source, Some(target), self.kind).next() else {
                bail!(walks.none_found(source))
            };
            highlight.path(&path);
            stream = walks.stream;
        }
        if let Some(min_size) = self.cliques {
            let Ok(()) = stream.try_for_each_clique(min_size, |clique| {
                highlight.clique(clique);
                Ok::<_, Infallible>(())
            });
        }
        output.text(&stream_svg(&stream, &highlight, &about))
    }
}
