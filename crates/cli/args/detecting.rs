//! How communities are found.

use anyhow::Result;
use clap::{Args, ValueEnum};
use linkstream::community::CommunityOptions;
use linkstream::front::options::MethodChoice;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum MethodName {
    /// Moves that raise modularity, with merging and splitting; fast, and the best at it
    Moves,
    /// Metropolis moves, while cooling or at a fixed temperature
    Anneal,
    /// Nodes repel each other, and stretched links break
    Springs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Communities")]
pub(crate) struct MethodArgs {
    /// How communities are found
    #[arg(long, default_value = "moves")]
    method: MethodName,

    /// For anneal: a fixed temperature, or the first and the last [default: from melted to frozen]
    #[arg(long, value_name = "T[,T]", value_delimiter = ',')]
    temperature: Vec<f64>,

    /// For anneal: the moves proposed for each node in each window [default: 400]
    #[arg(long, value_name = "N")]
    rounds: Option<u32>,

    /// For springs: break at this many mean lengths [default: whatever gives the best modularity]
    #[arg(long, value_name = "MU")]
    threshold: Option<f64>,
}

impl MethodArgs {
    pub(crate) fn options(&self, seed: u64) -> Result<CommunityOptions> {
        let &Self { method, ref temperature, rounds, threshold } = self;
        let method = &format!("{method:?}").to_lowercase();
        MethodChoice { method, temperature, rounds, threshold }.options(seed)
    }
}
