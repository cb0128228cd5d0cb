//! A row of bits for each node.

use super::Adjacency;
use super::bits::{self, Ones, locate};

/// Rows come in blocks of one vector register, so that the loops over a block are unrolled.
type Block = [u64; 4];
const BLOCK_BITS: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    /// Blocks in a row.
    width: usize,
    rows: Vec<Block>,
    weights: Vec<u32>,
    /// Row `b` holds bit `b` of every node's weight. A sum of weights over a set is then one
    /// popcount for each such plane, however large the set is.
    planes: Vec<Block>,
}

impl Matrix {
    /// Beyond this, rows are mostly empty words, and lists are faster.
    pub(super) const MOST_NODES: usize = 1024;

    pub(super) fn new(capacity: usize) -> Self {
        let width = capacity.div_ceil(BLOCK_BITS);
        let nodes = width * BLOCK_BITS;
        Self {
            width,
            rows: vec![[0; 4]; nodes * width],
            weights: vec![0; nodes],
            planes: Vec::new(),
        }
    }

    pub(super) fn capacity(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn clear(&mut self) {
        self.rows.fill([0; 4]);
        self.weights.fill(0);
        self.planes.clear();
    }

    pub(super) fn weight(&self, node: u32) -> u32 {
        self.weights[node as usize]
    }

    #[inline]
    pub(super) fn neighbours(&self, node: u32) -> Ones<'_> {
        Ones::new(self.row(node).as_flattened())
    }

    #[inline(always)]
    fn row(&self, node: u32) -> &[Block] {
        &self.rows[node as usize * self.width..][..self.width]
    }

    #[inline(always)]
    fn flip(&mut self, u: u32, v: u32) {
        for (row, column) in [(u, v), (v, u)] {
            let (word, mask) = locate(column);
            self.rows.as_flattened_mut()[row as usize * self.width * 4 + word] ^= mask;
        }
    }
}

#[inline(always)]
fn count_common(a: &[Block], b: &[Block]) -> u32 {
    a.iter().zip(b).map(|(a, b)| bits::count_common(a, b)).sum()
}

impl Adjacency for Matrix {
    #[inline(always)]
    fn insert(&mut self, u: u32, v: u32) -> bool {
        let is_new = !self.contains(u, v);
        if is_new {
            self.flip(u, v);
        }
        is_new
    }

    #[inline(always)]
    fn remove(&mut self, u: u32, v: u32) -> bool {
        let was_there = self.contains(u, v);
        if was_there {
            self.flip(u, v);
        }
        was_there
    }

    #[inline(always)]
    fn contains(&self, u: u32, v: u32) -> bool {
        let (word, mask) = locate(v);
        self.rows.as_flattened()[u as usize * self.width * 4 + word] & mask != 0
    }

    #[inline(always)]
    fn count_common(&self, u: u32, v: u32) -> u32 {
        count_common(self.row(u), self.row(v))
    }

    #[inline(always)]
    fn for_each_common(&self, u: u32, v: u32, visit: impl FnMut(u32)) {
        bits::for_each_common(self.row(u).as_flattened(), self.row(v).as_flattened(), visit);
    }

    #[inline(always)]
    fn set_weight(&mut self, node: u32, weight: u32) {
        let changed = std::mem::replace(&mut self.weights[node as usize], weight) ^ weight;
        let needed = (u32::BITS - weight.leading_zeros()) as usize * self.width;
        if self.planes.len() < needed {
            self.planes.resize(needed, [0; 4]);
        }
        let (word, mask) = locate(node);
        let words = self.planes.as_flattened_mut().iter_mut().skip(word).step_by(4 * self.width);
        for (plane, word) in words.enumerate() {
            *word ^= mask * u64::from(changed >> plane & 1);
        }
    }

    #[inline(always)]
    fn weight_around(&self, node: u32) -> u64 {
        let (row, planes) = (self.row(node), self.planes.chunks_exact(self.width));
        planes.enumerate().map(|(bit, plane)| u64::from(count_common(row, plane)) << bit).sum()
    }
}
