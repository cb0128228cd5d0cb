//! Drawing and replaying the samples, on all cores.

use std::borrow::Cow;
use std::ops::{ControlFlow, Range};
use std::sync::Mutex;

use itertools::Itertools;
use linkstream_graph::StreamGraph;
use linkstream_shuffle::raw::Workspace;
use linkstream_shuffle::{Null, ShuffleError, Shuffler};
use linkstream_window::raw::{Grid, Measures, Player};
use linkstream_window::{Curve, Measure, WindowError, Windows};
use rayon::prelude::*;

use crate::{CompareError, CompareOptions, Comparison, Reference, Test, options};

/// Compares `measures` in the `windows` of `stream` with the same in samples of each of `nulls`.
///
/// It runs on the current rayon pool, and gives the same bits for any number of threads.
pub fn compare(
    stream: &StreamGraph,
    windows: &Windows,
    measures: impl IntoIterator<Item: Into<Measure>>,
    nulls: impl IntoIterator<Item: Into<Null>>,
    options: &CompareOptions,
) -> Result<Comparison, CompareError> {
    Ensemble::new(stream, windows, measures, nulls, options)?.run(|| ControlFlow::Continue(()))
}

/// A comparison that has been checked and laid out, but not yet run. It is [`compare`] in two
/// steps, for callers who want to follow its progress or stop it.
#[derive(Clone, Debug)]
pub struct Ensemble<'a> {
    stream: Cow<'a, StreamGraph>,
    grid: Grid,
    measures: Measures,
    names: Vec<String>,
    nulls: Vec<Null>,
    options: CompareOptions,
}

/// Told of each finished sample, on the thread that drew it.
type Progress<'a> = &'a (dyn Fn() -> ControlFlow<()> + Sync);

impl<'a> Ensemble<'a> {
    /// Lays out the windows. A model that is named twice is taken once.
    pub fn new(
        stream: &'a StreamGraph,
        windows: &Windows,
        measures: impl IntoIterator<Item: Into<Measure>>,
        nulls: impl IntoIterator<Item: Into<Null>>,
        options: &CompareOptions,
    ) -> Result<Self, CompareError> {
        options::check(options.samples, options.alpha)?;
        let measures = Measures::new(measures, stream.groups().is_some())?;
        let stream = windows.refine(stream).map_err(WindowError::from)?;
        let grid = Grid::new(&stream, windows)?;
        let nulls = nulls.into_iter().map(Into::into).unique().collect();
        Ok(Self { stream, grid, names: measures.names(), measures, nulls, options: *options })
    }

    /// The number of samples over all models.
    pub fn sample_count(&self) -> u64 {
        self.options.samples.saturating_mul(self.nulls.len() as u64)
    }

    /// An estimate of the bytes that [`run`](Self::run) needs: one model's curves, one statistic's
    /// ranks, the result, and a sample for each thread.
    pub fn memory(&self) -> u64 {
        let (windows, columns) = (self.grid.count() as f64, self.names.len() as f64);
        let curves = (self.options.samples as f64 + 1.0) * windows * (columns + 2.0);
        let result = 9.0 * windows * columns * self.nulls.len() as f64;
        let sample = 8.0 * (self.stream.interval_count() + 2 * self.stream.node_count()) as f64
            + 4.0 * windows;
        (8.0 * (curves + result + sample * rayon::current_num_threads() as f64)) as u64
    }

    /// Draws the samples and makes the tests. `progress` is called after each sample, from any
    /// thread, and may stop the run.
    pub fn run(
        &self,
        progress: impl Fn() -> ControlFlow<()> + Sync,
    ) -> Result<Comparison, CompareError> {
        let (needed, limit) = (self.memory(), self.options.max_memory);
        if needed > limit {
            return Err(CompareError::TooLarge { needed, limit });
        }
        let (shufflers, observed) = (self.shufflers()?, self.observe());
        let reference = |shuffler: &Shuffler<'_>| {
            let samples = self.draw(shuffler, 0..self.options.samples, &progress)?;
            let curves = |column: usize| {
                samples
                    .iter()
                    .map(move |sample| &sample[column * self.grid.count()..][..self.grid.count()])
            };
            let test = |(column, (name, observed)): (usize, (&String, _))| {
                Test::of(name, observed, curves(column), self.options.alpha)
            };
            Ok(Reference {
                null: shuffler.null().clone(),
                moved: self.moved(shuffler)?,
                filled_gap: shuffler.filled_gap(),
                tests: self.names.iter().zip(&observed).enumerate().map(test).collect(),
            })
        };
        Ok(Comparison {
            scale: self.stream.scale().clone(),
            windows: self.grid.windows().collect(),
            options: self.options,
            references: shufflers.iter().map(reference).collect::<Result<_, CompareError>>()?,
        })
    }

    /// All models, so that one which cannot apply is refused before any is run.
    fn shufflers(&self) -> Result<Vec<Shuffler<'_>>, ShuffleError> {
        let prepare = |null: &Null| {
            let shuffler =
                Shuffler::with_options(&self.stream, null.clone(), self.options.shuffle)?;
            if null.models().len() > 1 {
                shuffler.draw(0, &mut Workspace::default())?;
            }
            Ok(shuffler)
        };
        self.nulls.iter().map(prepare).collect()
    }

    fn observe(&self) -> Vec<Curve> {
        let curves = Player::new(&self.stream, &self.measures, &self.grid).play(&self.grid);
        curves
            .chunks(self.grid.count())
            .map(|curve| curve.iter().copied().map(Some).collect())
            .collect()
    }

    /// For each sample, its curves one after the other.
    fn draw(
        &self,
        shuffler: &Shuffler<'_>,
        samples: Range<u64>,
        progress: Progress<'_>,
    ) -> Result<Vec<Vec<f64>>, CompareError> {
        let bench =
            || (Workspace::default(), Player::new(&self.stream, &self.measures, &self.grid));
        // Rayon splits work into many more jobs than threads, so each thread keeps its own memory.
        let benches: Vec<_> = (0..rayon::current_num_threads()).map(|_| Mutex::new(None)).collect();
        let replay = |(workspace, player): &mut (Workspace, Player), index: u64| {
            let sample = shuffler.draw(index, workspace)?;
            if !shuffler.keeps_timelines() {
                player.schedule(&self.stream, &sample.links, &self.grid);
            }
            player.rewind(&self.stream, &sample.links, sample.groups.as_deref(), &self.grid);
            let curves = player.play(&self.grid);
            progress().continue_value().map(|()| curves).ok_or(CompareError::Interrupted)
        };
        (samples.into_par_iter())
            .map(|index| match benches[rayon::current_thread_index().unwrap_or(0)].try_lock() {
                Ok(mut own) => replay(own.get_or_insert_with(bench), index),
                // A measure that is itself parallel can hand its thread another sample meanwhile.
                Err(_) => replay(&mut bench(), index),
            })
            .collect()
    }

    fn moved(&self, shuffler: &Shuffler<'_>) -> Result<f64, ShuffleError> {
        let share = |index| shuffler.sample(index).map(|sample| shuffler.moved(&sample));
        let shares: Vec<_> = (0..self.options.samples.min(4))
            .into_par_iter()
            .map(share)
            .collect::<Result<_, _>>()?;
        Ok(shares.iter().sum::<f64>() / shares.len() as f64)
    }
}
