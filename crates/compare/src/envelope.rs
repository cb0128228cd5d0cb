//! The extreme rank length ordering of curves.
//!
//! After Myllymäki et al., "Global envelope tests for spatial processes", and Mrkvička et al., "A
//! one-way ANOVA test for functional data with graphical interpretation". In each window a curve has
//! a rank, counted from the nearer extreme. One curve is more extreme than another if its ranks,
//! sorted, come first in dictionary order: its most extreme rank is lower, or occurs more often, and
//! so on.

use ordered_float::OrderedFloat;
use rayon::prelude::*;

pub(crate) type Rank = OrderedFloat<f64>;

/// The rank of an undefined value, which is never extreme.
pub(crate) const UNRANKED: Rank = OrderedFloat(f64::INFINITY);

/// Ranks the curves that are defined in one window, given as their sorted values and their numbers.
/// Ties take mid-ranks, and ranks are divided by the number of curves, so that being the lowest of
/// three counts for less than being the lowest of a thousand.
pub(crate) fn rank(sorted: &[(Rank, u32)], ranks: &mut [Rank]) {
    if sorted.len() < 2 {
        return;
    }
    let mut below = 0;
    for tied in sorted.chunk_by(|a, b| a.0 == b.0) {
        let beyond = below.min(sorted.len() - below - tied.len());
        let rank = (2 * beyond + tied.len() + 1) as f64 / (2 * sorted.len()) as f64;
        tied.iter().for_each(|&(_, curve)| ranks[curve as usize] = rank.into());
        below += tied.len();
    }
}

/// For each curve, how many are at least as extreme, itself included; `None` if it has no rank.
/// `ranks` holds the ranks of all `curves` in one window after another.
pub(crate) fn standings(ranks: &[Rank], curves: usize) -> Vec<Option<usize>> {
    let profile = |curve: usize| {
        // Ranks are positive, so their bits are in the same order, and faster to sort.
        let mut profile: Vec<_> =
            ranks.iter().skip(curve).step_by(curves).map(|rank| rank.to_bits()).collect();
        profile.sort_unstable();
        profile
            .first()
            .is_some_and(|&least| least != UNRANKED.to_bits())
            .then_some((profile, curve))
    };
    let mut profiles: Vec<_> = (0..curves).into_par_iter().filter_map(profile).collect();
    profiles.sort_unstable();
    let (mut standings, mut count) = (vec![None; curves], 0);
    for tied in profiles.chunk_by(|a, b| a.0 == b.0) {
        count += tied.len();
        tied.iter().for_each(|&(_, curve)| standings[curve] = Some(count));
    }
    standings
}
