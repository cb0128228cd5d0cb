//! Whole timelines that move to other pairs.

use itertools::Itertools;
use linkstream_graph::raw::pairs_among;
use linkstream_graph::{NodeId, Pair};

use super::{Job, Sampler, nth_pair};
use crate::rewire::Rewiring;
use crate::setting::Setting;
use crate::{Model, ShuffleError};

/// `link-groups`: as many pairs between each two groups, and the timelines dealt out among them
/// all. `link` is the same with everyone in one group.
#[derive(Debug)]
pub(super) struct Blocks {
    members: Vec<Vec<NodeId>>,
    /// The number of links between two groups, where there are any.
    counts: Vec<(usize, [usize; 2])>,
}

impl Blocks {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_everyone()?;
        let groups =
            (setting.model == Model::LinkGroups).then(|| setting.require_groups()).transpose()?;
        let group = |node: NodeId| groups.map_or(0, |groups| groups[node.index()] as usize);
        let mut members =
            vec![Vec::new(); setting.stream.nodes().map(group).max().map_or(0, |last| last + 1)];
        setting.stream.nodes().for_each(|node| members[group(node)].push(node));
        let blocks = setting.links.keys().iter().map(|pair| pair.nodes().map(group));
        let counts = blocks
            .map(|[g, h]| [g.min(h), g.max(h)])
            .sorted_unstable()
            .dedup_with_count()
            .collect();
        Ok(Self { members, counts })
    }
}

impl Sampler for Blocks {
    fn draw(&self, Job { random, scratch, source, links, .. }: Job<'_>) {
        scratch.pairs.clear();
        for &(count, [g, h]) in &self.counts {
            let (these, those) = (&self.members[g], &self.members[h]);
            if g == h {
                let numbers = scratch.subsets.draw(random, count, pairs_among(these.len()));
                scratch.pairs.extend(numbers.iter().map(|&number| nth_pair(these, number)));
            } else {
                let width = those.len() as u64;
                let numbers = scratch.subsets.draw(random, count, these.len() as u64 * width);
                let pair = |number: &u64| {
                    Pair::new(these[(number / width) as usize], those[(number % width) as usize])
                };
                scratch.pairs.extend(numbers.iter().map(pair));
            }
        }
        random.shuffle(&mut scratch.pairs);
        links.copy_from(source);
        links.keys_mut().copy_from_slice(&scratch.pairs);
    }
}

/// `link-degree`: a swap chain on the aggregated graph, then the timelines dealt out anew.
#[derive(Debug)]
pub(super) struct Rewired {
    node_count: usize,
    sweeps: u32,
}

impl Rewired {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_everyone()?;
        Ok(Self { node_count: setting.stream.node_count(), sweeps: setting.options.sweeps })
    }
}

impl Sampler for Rewired {
    fn draw(&self, Job { random, scratch, source, links, .. }: Job<'_>) {
        links.copy_from(source);
        scratch.cells.shape(self.node_count, self.node_count);
        Rewiring::new(links.keys_mut(), &mut scratch.cells).run(random, self.sweeps);
        random.shuffle(links.keys_mut());
    }
}

/// `link-weight`: links of equal size exchange their timelines. In `link-topology` all links do.
#[derive(Debug)]
pub(super) struct Exchanged {
    /// The links that exchange with each other, by their places.
    classes: Vec<Vec<usize>>,
}

impl Exchanged {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, ShuffleError> {
        setting.require_everyone()?;
        let size = |link: usize| -> u64 {
            let runs =
                setting.links.timeline(link).iter().filter(|_| setting.model == Model::LinkWeight);
            runs.map(|&run| setting.stream.link_size(run)).sum()
        };
        let links =
            (0..setting.links.len()).map(|link| (size(link), link)).sorted_unstable().collect_vec();
        let classes = links
            .chunk_by(|a, b| a.0 == b.0)
            .map(|class| class.iter().map(|&(_, link)| link).collect());
        Ok(Self { classes: classes.collect() })
    }
}

impl Sampler for Exchanged {
    fn draw(&self, Job { random, source, links, .. }: Job<'_>) {
        links.copy_from(source);
        let pairs = links.keys_mut();
        for class in &self.classes {
            for last in (1..class.len()).rev() {
                pairs.swap(class[last], class[random.index(last + 1)]);
            }
        }
    }
}
