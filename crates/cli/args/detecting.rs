//! How communities are found.

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use linkstream::community::{Annealing, CommunityOptions, Method, SpringOptions};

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
        let is_annealed = self.rounds.is_some() || !self.temperature.is_empty();
        ensure!(
            !is_annealed || self.method == MethodName::Anneal,
            "--temperature and --rounds need --method anneal"
        );
        ensure!(
            self.threshold.is_none() || self.method == MethodName::Springs,
            "--threshold needs --method springs"
        );
        ensure!(
            self.temperature.len() <= 2,
            "--temperature takes one value, or the first and the last"
        );
        let (mut options, mut annealing, mut springs) =
            (CommunityOptions::default(), Annealing::default(), SpringOptions::default());
        annealing.temperatures =
            self.temperature.first().copied().zip(self.temperature.last().copied());
        annealing.rounds = self.rounds.unwrap_or(annealing.rounds);
        springs.threshold = self.threshold;
        options.seed = seed;
        options.method = match self.method {
            MethodName::Moves => Method::Moves,
            MethodName::Anneal => Method::Anneal(annealing),
            MethodName::Springs => Method::Springs(springs),
        };
        Ok(options)
    }
}
