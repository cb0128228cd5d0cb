//! From rows in any order to each pair's rows in order.
//!
//! A counting sort puts each row in the bucket of its lesser node. The buckets are then sorted and
//! visited on all cores.

use rayon::prelude::*;

use super::rows::Rows;
use crate::buckets::to_starts;
use crate::{Interval, NodeId, Pair, Time};

/// The rows that a thread takes at a time, unless one node has more.
const JOB: usize = 1 << 15;

/// A row in its bucket. Packed, because this is when memory peaks.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed(4))]
struct Entry<T>(NodeId, T);

/// What is made of the pairs, a stretch of them at a time.
pub(super) trait Gather: Sync {
    type Part: Default + Send;

    /// Adds the next pair, with its rows in order.
    fn add(&self, part: &mut Self::Part, pair: Pair, rows: impl Iterator<Item = Interval>);
}

/// Gives `finish` one part after another. `ids` maps keys to nodes.
pub(super) fn by_pair<G: Gather>(
    rows: Rows,
    ids: &[NodeId],
    gather: &G,
    finish: impl FnMut(G::Part),
) {
    let Some(Interval { start: first, end: last }) = rows.span() else { return };
    let time_bits = u64::BITS - last.0.abs_diff(first.0).leading_zeros();
    if rows.has_intervals() {
        group(rows, ids, (Entry, |Entry(other, times)| (other, times)), gather, finish);
    } else if time_bits < (ids.len() as u64).leading_zeros() {
        // Usually a contact fits in one word, and those sort fastest.
        let pack = |other: NodeId, times: Interval| {
            u64::from(other.0) << time_bits | times.start.0.abs_diff(first.0)
        };
        let time = |word: u64| Time(first.0 + (word & ((1 << time_bits) - 1)) as i64);
        let unpack =
            |word: u64| (NodeId((word >> time_bits) as u32), Interval::instant(time(word)));
        group(rows, ids, (pack, unpack), gather, finish);
    } else {
        let pack = |other, times: Interval| Entry(other, times.start);
        group(
            rows,
            ids,
            (pack, |Entry(other, time)| (other, Interval::instant(time))),
            gather,
            finish,
        );
    }
}

fn group<E: Copy + Default + Ord + Send, G: Gather>(
    mut rows: Rows,
    ids: &[NodeId],
    (pack, unpack): (impl Fn(NodeId, Interval) -> E, impl Fn(E) -> (NodeId, Interval) + Sync),
    gather: &G,
    mut finish: impl FnMut(G::Part),
) {
    rows.chunks.par_iter_mut().with_min_len(8).for_each(|chunk| {
        for row in &mut chunk.nodes {
            *row = Pair::from(row.map(|key| ids[key as usize])).nodes().map(|node| node.0);
        }
    });
    let mut ends = vec![0; ids.len()];
    rows.chunks.iter().flat_map(|chunk| &chunk.nodes).for_each(|&[u, _]| ends[u as usize] += 1);
    let mut entries = vec![E::default(); to_starts(&mut ends)];
    for chunk in rows.chunks {
        for ([u, v], times) in chunk.iter() {
            entries[ends[u as usize]] = pack(NodeId(v), times);
            ends[u as usize] += 1;
        }
    }

    let (mut jobs, mut rest, mut nodes, mut passed) = (Vec::new(), &mut entries[..], 0..0, 0);
    while !rest.is_empty() {
        nodes = nodes.end..ends.len().min(ends.partition_point(|&end| end < passed + JOB) + 1);
        let (own, start) =
            (rest.split_off_mut(..ends[nodes.end - 1] - passed).unwrap_or_default(), passed);
        passed += own.len();
        jobs.push((nodes.clone(), start, own));
    }
    // A few jobs at a time, so that the parts are still in the cache when they are finished.
    for wave in jobs.chunks_mut(8 * rayon::current_num_threads()) {
        let parts = wave.par_iter_mut().map(|(nodes, start, entries)| {
            let mut part = G::Part::default();
            for node in nodes {
                let bucket = entries
                    .split_off_mut(..ends[node] - std::mem::replace(start, ends[node]))
                    .unwrap_or_default();
                bucket.sort_unstable();
                for rows in bucket.chunk_by(|&a, &b| unpack(a).0 == unpack(b).0) {
                    let pair = Pair::new(NodeId(node as u32), unpack(rows[0]).0);
                    gather.add(&mut part, pair, rows.iter().map(|&row| unpack(row).1));
                }
            }
            part
        });
        parts.collect::<Vec<_>>().into_iter().for_each(&mut finish);
    }
}
