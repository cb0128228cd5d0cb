//! Putting parts together.

use std::convert::Infallible;
use std::ops::Range;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::{Part, Shard};
use crate::compare::Comparison;
use crate::compare::raw::Draws;
use crate::plot::About;

/// The comparison that one machine would have made. Each part comes with the name that errors call
/// it by. They must be of one comparison, and have each of its samples once.
pub fn merge(mut parts: Vec<(String, Part)>) -> Result<(Comparison, About)> {
    let Some((first_name, first)) = parts.first() else {
        bail!("there are no parts; name them all")
    };
    for (name, part) in &parts {
        let is_alike = part.draws.len() == first.draws.len()
            && part.outline.observed.len() == first.outline.observed.len();
        let difference = part.recipe.difference(&first.recipe);
        if let Some(what) = difference.or((!is_alike).then(|| "their curves".to_owned())) {
            bail!(
                "{name} and {first_name} differ in {what}; merge only the parts of one comparison"
            );
        }
    }
    let (about, outline) = (first.about.clone(), first.outline.clone());
    parts.retain(|(_, part)| !part.samples().is_empty());
    parts.sort_by_key(|(_, part)| part.samples().start);
    check_cover(&parts, outline.options.samples)?;

    let mut all = vec![Draws::default(); outline.nulls.len()];
    for (_, part) in parts {
        for (all, Draws { curves, moved }) in all.iter_mut().zip(part.draws) {
            all.curves.extend(curves);
            all.moved.extend(moved);
        }
    }
    let Ok(comparison) = outline.conclude(all.into_iter().map(Ok::<_, Infallible>));
    Ok((comparison, about))
}

/// `parts` are in the order of their samples.
fn check_cover(parts: &[(String, Part)], total: u64) -> Result<()> {
    for ((name, part), (next_name, next)) in parts.iter().tuple_windows() {
        let shared = next.samples().start..next.samples().end.min(part.samples().end);
        ensure!(
            shared.is_empty(),
            "{name} and {next_name} overlap: both have {}; give each sample once",
            samples(&shared)
        );
    }
    let ends = parts.iter().flat_map(|(_, part)| [part.samples().start, part.samples().end]);
    let gaps = [0].into_iter().chain(ends).chain([total]).tuples().map(|(start, end)| start..end);
    let gaps = gaps.filter(|gap| !gap.is_empty()).collect_vec();
    let remedy = match parts.iter().map(|(_, part)| part.shard.count).all_equal_value() {
        Ok(count) => {
            // The shard that has a sample is the first that ends after it.
            let having = |sample: u64| {
                let number = (u128::from(sample + 1) * u128::from(count)).div_ceil(total.into());
                Shard { number: number as u64, count }
            };
            let shards = |gap: &Range<u64>| match [having(gap.start), having(gap.end - 1)] {
                [first, last] if first == last => first.to_string(),
                [first, last] => format!("{first} to {last}"),
            };
            let alias = gaps
                .last()
                .is_some_and(|gap| gap.end == total)
                .then(|| format!(" ({count}/{count} is also 0/{count})"));
            format!("run --shard {}{}", some(gaps.iter().map(shards)), alias.unwrap_or_default())
        }
        Err(_) => "run the shards that are missing".to_owned(),
    };
    ensure!(
        gaps.is_empty(),
        "there is a gap: no part has {}; {remedy}, and give all the parts",
        some(gaps.iter().map(samples))
    );
    Ok(())
}

fn samples(range: &Range<u64>) -> String {
    match range.end - range.start {
        1 => format!("sample {}", range.start),
        _ => format!("samples {} to {}", range.start, range.end - 1),
    }
}

/// A list that stops after ten items.
fn some(mut items: impl Iterator<Item = String>) -> String {
    items.by_ref().take(10).join(", ") + if items.next().is_some() { ", …" } else { "" }
}
