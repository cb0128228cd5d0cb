//! Warnings about results that are correct but could mislead.

use itertools::Itertools;

use crate::compare::{Comparison, Reference, Test};
use crate::graph::{Interval, Presence, Scale, StreamGraph, Time};
use crate::io::raw::count;
use crate::shuffle::{Model, Null};
use crate::window::{Step, Width, Windows};

/// A model that moves less than this share of the events is pointed out.
pub const FEW_MOVED: f64 = 0.25;

/// A note if the windows leave times out.
pub fn windows(windows: &Windows, scale: &Scale) -> Option<String> {
    let (Width::Of(width), Step::Of(step)) = (windows.width(), windows.step()) else { return None };
    let is_sparse = !width.is_zero() && scale.rough_seconds(step) > scale.rough_seconds(width);
    is_sparse.then(|| {
        format!(
            "the step, {step}, is longer than the window, {width}, so some events are in no window"
        )
    })
}

/// A note if `time` is not in T, so that nothing is present at it.
pub fn unobserved(stream: &StreamGraph, time: Time) -> Option<String> {
    let (times, show) = (stream.times(), |time| stream.scale().display(time));
    let distance = |piece: &Interval| {
        let nearest = stream.domain().floor(time.clamp(piece.start, piece.end));
        (nearest.0.abs_diff(time.0), nearest)
    };
    let (_, nearest) =
        times.intervals().iter().map(distance).min().filter(|&(distance, _)| distance > 0)?;
    Some(format!(
        "the log does not observe {}, so nothing is present; try {}",
        show(time),
        show(nearest)
    ))
}

/// A note if `stream` has more to it than a table of its links would say.
pub fn lost_in_table(stream: &StreamGraph) -> Option<String> {
    let linked = stream.links().flat_map(|(pair, _)| pair.nodes()).unique().count();
    let lost = [
        (linked < stream.node_count(), "nodes without links"),
        (stream.presence() != Presence::Always, "nodes' presence"),
        (stream.times().intervals().len() > 1, "skipped gaps"),
        (stream.groups().is_some(), "groups"),
    ];
    let lost = lost.iter().filter(|&&(is_lost, _)| is_lost).map(|(_, what)| what).join(" and the ");
    (!lost.is_empty()).then(|| {
        format!("a table has only the links, and not the {lost}; a .lks file keeps everything")
    })
}

/// How much a model moved, and if that is little, what follows.
pub fn moved(null: &Null, share: f64) -> String {
    let things =
        if null.models().iter().all(|&model| model == Model::Groups) { "nodes" } else { "events" };
    let mut note = format!("`{null}` moved {:.1}% of the {things}", 100.0 * share);
    if share < FEW_MOVED {
        note +=
            "; that is few, so its samples stay close to the log and a test against them is weak";
        if null.models().contains(&Model::SnapshotDegree) {
            note += "; a coarser --resolution gives it fuller snapshots";
        }
    }
    note
}

/// What a comparison rests on, where there is nothing wrong with it.
pub fn facts(comparison: &Comparison) -> Vec<String> {
    let ample = comparison.references.iter().filter(|reference| reference.moved >= FEW_MOVED);
    ample
        .map(|reference| moved(&reference.null, reference.moved))
        .chain(partly_used(comparison))
        .collect()
}

/// Models that move little or fill a long gap, and too few samples for the level.
pub fn warnings(comparison: &Comparison) -> Vec<String> {
    let (options, scale, mut notes) = (&comparison.options, &comparison.scale, Vec::new());
    for Reference { null, moved: share, filled_gap, .. } in &comparison.references {
        notes.extend((*share < FEW_MOVED).then(|| moved(null, *share)));
        notes.extend(filled_gap.map(|gap| {
            let (start, end) = (scale.display(gap.start), scale.display(gap.end));
            format!("`{null}` fills the gap from {start} to {end}, over a tenth of the log, and may find only that; cut it out with --skip-gaps")
        }));
    }
    if options.samples < options.advised_samples() {
        let (samples, alpha, advised) =
            (count(options.samples, "sample"), options.alpha, options.advised_samples());
        let effect = if 1.0 / (options.samples + 1) as f64 > alpha {
            "no test can reach"
        } else {
            "the envelope is too rough at"
        };
        notes.push(format!("too few samples: with {samples} {effect} the level {alpha}; take --samples {advised} or more"));
    }
    notes
}

/// One note for the tests that undefined values left with fewer samples or windows than there are.
fn partly_used(comparison: &Comparison) -> Option<String> {
    let (samples, windows) = (comparison.options.samples as usize, comparison.windows.len());
    let tests = comparison.references.iter().flat_map(|reference| &reference.tests);
    let partial = tests
        .filter(|test| test.samples_used < samples || test.windows_used < windows)
        .collect_vec();
    let range = |used: fn(&Test) -> usize| {
        let (least, most) = partial.iter().map(|test| used(test)).minmax().into_option()?;
        Some(if least == most { least.to_string() } else { format!("{least} to {most}") })
    };
    Some(format!(
        "some values are undefined, so the global tests of {} used {} of {samples} samples and {} of {windows} windows",
        partial.iter().map(|test| &test.statistic).unique().join(", "),
        range(|test| test.samples_used)?,
        range(|test| test.windows_used)?,
    ))
}
