//! A comparison in parts, which are drawn on different machines and then merged.

mod file;
mod merge;

use std::fmt;
use std::fs::File;
use std::io;
use std::ops::{ControlFlow, Range};
use std::path::Path;
use std::str::FromStr;

use anyhow::bail;
use itertools::Itertools;
use sha2::{Digest, Sha256};

pub use merge::merge;

use crate::community::{CommunityOptions, Method};
use crate::compare::raw::{Draws, Outline};
use crate::compare::{CompareError, Ensemble};
use crate::graph::StreamGraph;
use crate::io::write_saved;
use crate::plot::About;
use crate::window::Windows;

/// One of several equal shares of the samples, written `I/N`.
///
/// They count from 1, and 0 is another name for N. So a job array may count either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// How many shards there are.
    pub fn count(self) -> u64 {
        self.count
    }

    /// Its own among so many samples.
    pub fn samples(self, total: u64) -> Range<u64> {
        let end =
            |number: u64| (u128::from(total) * u128::from(number) / u128::from(self.count)) as u64;
        end(self.number - 1)..end(self.number)
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
        match numbers {
            Some((0, count @ 1..)) => Ok(Self { number: count, count }),
            Some((number @ 1.., count)) if number <= count => Ok(Self { number, count }),
            _ => Err("write I/N for part I of N, as in 3/10; I cannot be over N".to_owned()),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

/// All that decides a comparison, in words: what each thing is, and its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipe(Vec<(String, String)>);

impl Recipe {
    const INPUT: &str = "the input";

    /// `ensemble` must have been made from the rest.
    pub fn new(
        ensemble: &Ensemble<'_>,
        stream: &StreamGraph,
        windows: &Windows,
        communities: &CommunityOptions,
    ) -> io::Result<Self> {
        let mut saved = Vec::new();
        write_saved(stream, &mut saved)?;
        let ((names, nulls), options) = (ensemble.subjects(), ensemble.options());
        let method = match communities.method {
            Method::Anneal(it) => {
                format!("anneal, {} rounds, temperatures {:?}", it.rounds, it.temperatures)
            }
            Method::Springs(it) => format!("springs, threshold {:?}", it.threshold),
            _ => "moves".to_owned(),
        };
        let items = [
            (Self::INPUT, Sha256::digest(saved).iter().map(|byte| format!("{byte:02x}")).collect()),
            ("--seed", options.shuffle.seed.to_string()),
            ("--samples", options.samples.to_string()),
            ("--null", nulls.iter().join(",")),
            ("--stats", names.join(",")),
            ("--window and --step", windows.to_string()),
            ("--align", (*windows == windows.aligned()).to_string()),
            ("--alpha", options.alpha.to_string()),
            ("--sweeps", options.shuffle.sweeps.to_string()),
            ("--method", method),
        ];
        Ok(Self(items.map(|(what, value)| (what.to_owned(), value)).into()))
    }

    /// How `other` differs from this, if it does.
    fn difference(&self, other: &Self) -> Option<String> {
        let ((what, ours), (_, theirs)) = self.0.iter().zip(&other.0).find(|(a, b)| a != b)?;
        Some(match what.as_str() {
            Self::INPUT => "the input, or the options that it was read with".to_owned(),
            _ => format!("{what} ({ours}, against {theirs})"),
        })
    }
}

/// Some samples of a comparison, with all else that merging needs.
#[derive(Clone, Debug)]
pub struct Part {
    recipe: Recipe,
    shard: Shard,
    about: About,
    outline: Outline,
    /// For each model.
    draws: Vec<Draws>,
}

impl Part {
    /// Draws the samples of a shard.
    pub fn draw(
        ensemble: &Ensemble<'_>,
        recipe: Recipe,
        shard: Shard,
        about: About,
        progress: impl Fn() -> ControlFlow<()> + Sync,
    ) -> Result<Self, CompareError> {
        let (outline, draws) =
            ensemble.run_some(&shard.samples(ensemble.options().samples), progress)?;
        Ok(Self { recipe, shard, about, outline, draws })
    }

    /// Whether `path` already has this shard. A file that drawing it must not replace is an error.
    pub fn is_at(path: &Path, recipe: &Recipe, shard: Shard) -> anyhow::Result<bool> {
        match path.is_file().then(|| Self::open(path)) {
            Some(Ok(part)) if part.recipe == *recipe && part.shard != shard => bail!(
                "{} has shard {} of this comparison; give each shard a file of its own, or remove it",
                path.display(),
                part.shard
            ),
            Some(Ok(part)) => Ok(part.recipe == *recipe),
            Some(Err(_)) if !file::starts_as_part(&mut File::open(path)?)? => {
                bail!(
                    "{} is there, and is not a part; name another file, or remove it",
                    path.display()
                )
            }
            _ => Ok(false),
        }
    }

    fn samples(&self) -> Range<u64> {
        self.shard.samples(self.outline.options.samples)
    }
}
