//! Events spread over the links, leaving none empty.
//!
//! Drawing cells of the table of links by slots until no link is empty would almost never succeed.
//! Instead, describe a stream by each link's *first* event and the K other events. Given the first
//! events, the others are any K of the R cells that come after them, so first events must be drawn
//! in proportion to C(R, K). Independent geometric first events with ratio q have a probability in
//! proportion to q⁻ᴿ; accepting them in proportion to C(R, K)·qᴿ makes the draw exact. With q tuned
//! to the density of events, most are accepted.

use linkstream_graph::Pair;
use linkstream_random::Random;

use super::{Job, Sampler, log_product};
use crate::ShuffleError;
use crate::setting::Setting;

/// `timeline`.
#[derive(Debug)]
pub(super) struct Reweighted {
    pairs: Vec<Pair>,
    slots: u64,
    /// K, the events beyond one for each link.
    extra: u64,
    /// ln q.
    log_ratio: f64,
    /// The R at which C(R, K)·qᴿ is largest.
    best_room: u128,
}

impl Reweighted {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_everyone()?;
        let (events, pairs) = (setting.require_events()?, setting.links.keys().to_vec());
        let (slots, extra) = (setting.axis.whole().positions(), (events - pairs.len()) as u64);
        let density = tune(slots as f64, events as f64 / pairs.len() as f64);
        let most_room = pairs.len() as u128 * u128::from(slots - 1);
        let best_room = ((extra as f64 / density) as u128).min(most_room).max(extra.into());
        Ok(Self { pairs, slots, extra, log_ratio: libm::log1p(-density), best_room })
    }

    /// Sets `rooms` to the number of slots after each link's first event.
    fn draw_rooms(&self, random: &mut Random, rooms: &mut Vec<u64>) {
        let mass = libm::expm1(self.slots as f64 * self.log_ratio);
        loop {
            let mut first = || (libm::log1p(random.unit() * mass) / self.log_ratio) as u64;
            rooms.clear();
            rooms.extend(self.pairs.iter().map(|_| (self.slots - 1).saturating_sub(first())));
            let room: u128 = rooms.iter().map(|&room| u128::from(room)).sum();
            if room < self.extra.into() {
                continue;
            }
            let excess = (room as i128 - self.best_room as i128) as f64;
            let (room, best) = (room as f64, self.best_room as f64);
            let choices =
                log_product((0..self.extra as i64).map(|i| (room - i as f64) / (best - i as f64)));
            if -random.exponential() <= choices + excess * self.log_ratio {
                return;
            }
        }
    }
}

/// The chance for each slot at which links that are not empty have `mean` events. Any value gives
/// an exact draw; this one gives a quick one.
fn tune(slots: f64, mean: f64) -> f64 {
    let (mut low, mut high) = (1e-9 / slots, 1.0 - 1e-12);
    for _ in 0..80 {
        let chance = f64::sqrt(low * high);
        let expected = slots * chance / -libm::expm1(slots * libm::log1p(-chance));
        *if expected < mean { &mut low } else { &mut high } = chance;
    }
    high
}

impl Sampler for Reweighted {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        let rooms = &mut scratch.numbers;
        self.draw_rooms(random, rooms);
        // Only the links' numbers of events are kept from this: given those, all places are alike.
        let (mut weights, mut missing) = (vec![1; rooms.len()], self.extra);
        while missing > 0 {
            let link = random.index(rooms.len());
            let is_free = random.below(self.slots - 1) < rooms[link];
            rooms[link] -= u64::from(is_free);
            weights[link] += usize::from(is_free);
            missing -= u64::from(is_free);
        }
        let mut writer = axis.writer(links);
        for (&pair, weight) in self.pairs.iter().zip(weights) {
            writer.events(pair, scratch.subsets.draw(random, weight, self.slots), |&slot| slot);
        }
    }
}
