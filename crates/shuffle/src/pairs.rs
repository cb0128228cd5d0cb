//! Numbering the pairs of a set.

use linkstream_graph::{NodeId, Pair};

/// The number of pairs among `count` things.
pub(crate) fn pairs_among(count: usize) -> u64 {
    count as u64 * count.saturating_sub(1) as u64 / 2
}

/// The pair of `nodes` with the given number, in the order 01, 02, 12, 03, 13, 23, …
#[inline]
pub(crate) fn nth_pair(nodes: &[NodeId], number: u64) -> Pair {
    // The square root is only a first guess, which the integers then correct.
    let mut high = (0.5 + (2.0 * number as f64 + 0.25).sqrt()) as usize;
    while pairs_among(high) > number {
        high -= 1;
    }
    while pairs_among(high + 1) <= number {
        high += 1;
    }
    Pair::new(nodes[(number - pairs_among(high)) as usize], nodes[high])
}
