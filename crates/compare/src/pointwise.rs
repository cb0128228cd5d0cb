//! The samples of one window, summed up.

/// One window's numbers. Any of them may be NaN, for undefined.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summary {
    pub(crate) mean: f64,
    pub(crate) sd: f64,
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) z: f64,
    pub(crate) p: f64,
}

impl Summary {
    /// `sorted` holds the samples that are defined. Summing in that order makes the result
    /// independent of how the samples were shared out.
    pub(crate) fn new(observed: f64, sorted: &[f64], alpha: f64) -> Self {
        const UNDEFINED: f64 = f64::NAN;
        let Some(&least) = sorted.first() else {
            return Self {
                mean: UNDEFINED,
                sd: UNDEFINED,
                low: UNDEFINED,
                high: UNDEFINED,
                z: UNDEFINED,
                p: UNDEFINED,
            };
        };
        let count = sorted.len() as f64;
        // Counted from the least, equal samples have exactly their value as mean, and no spread.
        let mean = least + sorted.iter().map(|value| value - least).sum::<f64>() / count;
        let sd = (sorted.iter().map(|value| (value - mean) * (value - mean)).sum::<f64>()
            / (count - 1.0))
            .sqrt();
        let at_most = sorted.partition_point(|&value| value <= observed);
        let at_least = sorted.len() - sorted.partition_point(|&value| value < observed);
        let tail = (at_most.min(at_least) + 1) as f64 / (count + 1.0);
        Self {
            mean,
            sd,
            low: quantile(sorted, alpha / 2.0),
            high: quantile(sorted, 1.0 - alpha / 2.0),
            z: if sd > 0.0 { (observed - mean) / sd } else { UNDEFINED },
            p: if observed.is_nan() { UNDEFINED } else { (2.0 * tail).min(1.0) },
        }
    }
}

/// Interpolates between the two nearest samples, as R and NumPy do by default.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}
