//! Why a comparison cannot be made.

use linkstream_shuffle::ShuffleError;
use linkstream_window::WindowError;
use thiserror::Error;

/// Why a comparison cannot be made.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum CompareError {
    /// The windows or the statistics do not suit the stream.
    #[error(transparent)]
    Window(#[from] WindowError),
    /// A model does not suit the stream.
    #[error(transparent)]
    Shuffle(#[from] ShuffleError),
    /// There is nothing to compare with.
    #[error("a comparison needs at least one sample; set --samples, to 999 for instance")]
    NoSamples,
    /// The level is no probability.
    #[error("--alpha is {0}; it must lie between 0 and 1, such as 0.05")]
    Alpha(f64),
    /// Curves of different lengths were given.
    #[error("the curves differ in length; each needs a value, or none, for every window")]
    UnevenCurves,
    /// The samples' curves would not fit in memory.
    #[error(
        "the comparison needs about {} of memory, and {} is allowed; take a longer --step, \
         fewer --stats or fewer --samples, or raise --max-memory",
        in_words(*.needed),
        in_words(*.limit)
    )]
    #[non_exhaustive]
    TooLarge {
        /// The estimate, in bytes.
        needed: u64,
        /// The limit, in bytes.
        limit: u64,
    },
    /// The caller asked to stop.
    #[error("the comparison was interrupted")]
    Interrupted,
}

fn in_words(bytes: u64) -> String {
    let units = [(1e12, "TB"), (1e9, "GB"), (1e6, "MB")];
    let (size, name) =
        units.into_iter().find(|&(size, _)| bytes as f64 >= size).unwrap_or((1e3, "kB"));
    format!("{:.1} {name}", bytes as f64 / size)
}
