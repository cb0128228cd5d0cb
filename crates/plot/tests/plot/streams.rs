//! Pictures of a stream itself.

use std::convert::Infallible;

use linkstream_graph::{Builder, PathKind, PathOptions, StreamGraph};
use linkstream_plot::{About, Highlight, activity_svg, stream_svg};

use crate::document::Element;

fn stream() -> StreamGraph {
    let mut builder = Builder::new();
    builder
        .link("<a>", "b", 0, 4)
        .unwrap()
        .link("b", "c", 2, 2)
        .unwrap()
        .link("<a>", "c", 1, 10)
        .unwrap();
    builder.build().unwrap()
}

#[test]
fn a_drawing_has_an_arc_for_each_run_and_a_bar_for_each_that_lasts() {
    let (stream, mut highlight) = (stream(), Highlight::default());
    let plain = Element::parse(&stream_svg(&stream, &highlight, &About::default()));
    assert_eq!(plain.labels("end"), ["<a>", "b", "c"]);
    // Three arcs, two bars, six dots, and the legend's line.
    assert_eq!(plain.pieces("stroke", "#1a1a1a").len(), 12);

    highlight.path(
        &stream
            .paths(stream.node("b").unwrap(), PathKind::Foremost, &PathOptions::default())
            .last()
            .unwrap(),
    );
    let Ok(()) = stream.try_for_each_clique(3, |clique| {
        highlight.clique(clique);
        Ok::<_, Infallible>(())
    });
    let marked = Element::parse(&stream_svg(&stream, &highlight, &About::default()));
    assert_eq!(
        (marked.pieces("stroke", "#d55e00").len(), marked.pieces("fill", "#56b4e9").len()),
        (2, 4)
    );
}

#[test]
fn a_map_stays_small_for_any_number_of_nodes_and_slots() {
    assert_eq!(
        Element::parse(&activity_svg(&stream(), &About::default())).labels("end"),
        ["<a>", "b", "c"]
    );
    let mut builder = Builder::new();
    for node in 0..50_000i64 {
        builder
            .contact(
                node.to_string(),
                (node * 7 + 1).to_string(),
                node.pow(3) % 999_983 * 1_000_000_000_001 + node,
            )
            .unwrap();
    }
    let map = activity_svg(&builder.build().unwrap(), &About::default());
    assert!(map.len() < 3_000_000 && map.contains("a row is the mean of"));
}

#[test]
fn a_single_instant_can_be_drawn() {
    let mut builder = Builder::new();
    builder.link("a", "b", 5, 5).unwrap();
    let stream = builder.build().unwrap();
    for picture in [
        stream_svg(&stream, &Highlight::default(), &About::default()),
        activity_svg(&stream, &About::default()),
    ] {
        assert!(
            Element::parse(&picture).labels("middle").contains(&"5") && !picture.contains("NaN")
        );
    }
}
