//! Each link's events, put anywhere.

use linkstream_graph::Pair;

use super::{Job, Sampler};
use crate::axis::Run;
use crate::setting::Setting;
use crate::{Model, ShuffleError};

/// `timeline-weight` and `timeline-ends`: a uniform subset of the positions open to each link.
#[derive(Debug)]
pub(super) struct Scattered {
    links: Vec<Link>,
    /// The stretches open to one link after another.
    rooms: Vec<Run>,
    keeps_ends: bool,
}

#[derive(Debug)]
struct Link {
    pair: Pair,
    events: usize,
    /// How many stretches are open to it, and their positions in all.
    stretches: usize,
    positions: u64,
}

impl Scattered {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_events()?;
        let keeps_ends = setting.model == Model::TimelineEnds;
        let (mut links, mut rooms) = (Vec::with_capacity(setting.links.len()), Vec::new());
        for (pair, runs) in setting.runs() {
            let mut room = setting.room(pair);
            if keeps_ends {
                let (first, last) = (runs[0].first, runs[runs.len() - 1].last);
                room.retain_mut(|stretch| {
                    *stretch =
                        Run { first: stretch.first.max(first), last: stretch.last.min(last) };
                    stretch.first <= stretch.last
                });
            }
            let [events, positions] =
                [&runs, &room].map(|runs| runs.iter().map(|run| run.positions()).sum());
            links.push(Link { pair, events: events as usize, stretches: room.len(), positions });
            rooms.extend(room);
        }
        Ok(Self { links, rooms, keeps_ends })
    }
}

impl Sampler for Scattered {
    fn draw(&self, Job { random, axis, scratch, links, .. }: Job<'_>) {
        let (mut writer, mut rooms) = (axis.writer(links), &self.rooms[..]);
        for link in &self.links {
            let (mut room, mut passed) = (rooms.split_off(..link.stretches).unwrap_or_default(), 0);
            let ranks = if self.keeps_ends {
                let inner = scratch.subsets.draw(
                    random,
                    link.events.saturating_sub(2),
                    link.positions.saturating_sub(2),
                );
                scratch.numbers.clear();
                scratch.numbers.push(0);
                scratch.numbers.extend(inner.iter().map(|rank| rank + 1));
                scratch.numbers.extend((link.events > 1).then_some(link.positions - 1));
                &mut scratch.numbers
            } else {
                scratch.subsets.draw(random, link.events, link.positions)
            };
            if let [only] = room {
                writer.events(link.pair, ranks, |rank| only.first + rank);
                continue;
            }
            for rank in &mut *ranks {
                while *rank - passed > room[0].length() {
                    (passed, room) = (passed + room[0].positions(), &room[1..]);
                }
                *rank = room[0].first + *rank - passed;
            }
            writer.events(link.pair, ranks, |&position| position);
        }
    }
}
