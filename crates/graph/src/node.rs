//! Nodes and pairs of nodes.

use serde::{Deserialize, Serialize};

/// A node of a stream. Nodes are numbered from zero in the order of their labels, so the numbers
/// do not depend on the order of the rows that were read.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct NodeId(pub u32);

impl NodeId {
    /// The node's place in a list with an entry for each node.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An unordered pair of nodes: (u, v) and (v, u) are the same pair.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(from = "[NodeId; 2]", into = "[NodeId; 2]")]
pub struct Pair {
    u: NodeId,
    v: NodeId,
}

impl Pair {
    /// The pair of `a` and `b`, in either order.
    #[inline]
    pub fn new(a: NodeId, b: NodeId) -> Self {
        Self { u: a.min(b), v: a.max(b) }
    }

    /// The lesser node.
    #[inline]
    pub fn u(self) -> NodeId {
        self.u
    }

    /// The greater node.
    #[inline]
    pub fn v(self) -> NodeId {
        self.v
    }

    /// Both nodes, the lesser first.
    #[inline]
    pub fn nodes(self) -> [NodeId; 2] {
        [self.u, self.v]
    }
}

impl From<[NodeId; 2]> for Pair {
    fn from([a, b]: [NodeId; 2]) -> Self {
        Self::new(a, b)
    }
}

impl From<Pair> for [NodeId; 2] {
    fn from(pair: Pair) -> Self {
        pair.nodes()
    }
}

/// The number of pairs among `count` things.
#[inline]
pub fn pairs_among(count: usize) -> u64 {
    count as u64 * count.saturating_sub(1) as u64 / 2
}

/// The pair with the given number, in the order 01, 02, 12, 03, 13, 23, …
#[inline]
pub fn nth_pair(number: u64) -> [usize; 2] {
    // The square root is only a first guess, which the integers then correct.
    let mut high = (0.5 + (2.0 * number as f64 + 0.25).sqrt()) as usize;
    while pairs_among(high) > number {
        high -= 1;
    }
    while pairs_among(high + 1) <= number {
        high += 1;
    }
    [(number - pairs_among(high)) as usize, high]
}
