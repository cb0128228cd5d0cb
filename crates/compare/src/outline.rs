//! A comparison in two halves: what its samples share, and the samples, which can be drawn anywhere.

use linkstream_graph::{Interval, Scale};
use linkstream_shuffle::Null;
use linkstream_window::{Curve, Window};

use crate::{CompareOptions, Comparison, Reference, Test};

/// The samples over which the share of moved events is averaged: the first so many.
pub(crate) const MEASURED: u64 = 4;

/// All of a comparison but its samples.
#[derive(Clone, Debug)]
pub struct Outline {
    /// The scale of the times here.
    pub scale: Scale,
    /// The windows; there is at least one.
    pub windows: Vec<Window>,
    /// The settings.
    pub options: CompareOptions,
    /// The name of each statistic.
    pub names: Vec<String>,
    /// The stream's own curves, one after the other, with NaN where undefined.
    pub observed: Vec<f64>,
    /// Each model, with any long gap that it fills.
    pub nulls: Vec<(Null, Option<Interval>)>,
}

/// Consecutive samples of one model.
#[derive(Clone, Debug, Default)]
pub struct Draws {
    /// For each sample, its curves, laid out like the observed ones.
    pub curves: Vec<Vec<f64>>,
    /// The share of the events that each moved, for those among the model's first four.
    pub moved: Vec<f64>,
}

impl Outline {
    /// Makes the tests. `draws` gives all samples of one model after another, so that only one
    /// model's need be in memory.
    pub fn conclude<E>(
        self,
        draws: impl Iterator<Item = Result<Draws, E>>,
    ) -> Result<Comparison, E> {
        let Self { scale, windows, options, names, observed, nulls } = self;
        let reference = |((null, filled_gap), draws): ((Null, _), Result<Draws, E>)| {
            let Draws { curves, moved } = draws?;
            let test = |(column, name): (usize, &String)| {
                let places = column * windows.len()..(column + 1) * windows.len();
                let observed: Curve = observed[places.clone()].iter().copied().map(Some).collect();
                let samples = curves.iter().map(|sample| &sample[places.clone()]);
                Test::of(name, &observed, samples, options.alpha)
            };
            Ok(Reference {
                null,
                moved: moved.iter().sum::<f64>() / moved.len() as f64,
                filled_gap,
                tests: names.iter().enumerate().map(test).collect(),
            })
        };
        let references = nulls.into_iter().zip(draws).map(reference).collect::<Result<_, _>>()?;
        Ok(Comparison { scale, windows, options, references })
    }
}
