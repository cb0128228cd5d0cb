//! The time axis.

use linkstream_graph::{BuildOptions, TimeUnit};
use linkstream_plot::{About, trajectory_svg};
use linkstream_window::{Statistic, Windows, track};

use crate::document::{Element, OBSERVED};
use crate::fixtures::stream;

fn figure(times: &[&str], windows: Windows, options: BuildOptions) -> Element {
    let trajectory = track(&stream(times, options), &windows, [Statistic::Edges]).unwrap();
    Element::parse(&trajectory_svg(&trajectory, &About::default()))
}

fn fixed(width: &str) -> Windows {
    Windows::fixed(width.parse().unwrap())
}

#[track_caller]
fn assert_labels(figure: &Element, expected: &[&str], title: &str) {
    let labels = figure.labels("middle");
    assert!(expected.iter().all(|label| labels.contains(label)), "{labels:?}");
    assert_eq!(labels.last(), Some(&format!("time ({title})").as_str()));
}

#[test]
fn the_notation_suits_the_log() {
    let check = |times: [&str; 2], width, expected: &[&str], remark| {
        let figure = figure(&times, fixed(width), BuildOptions::default());
        assert_labels(&figure, expected, &format!("middle of the window{remark}"));
    };
    check(["0", "10"], "1", &["0", "5", "10"], "");
    check(["-0.5", "0.5"], "0.1", &["−0.5", "0.3"], "");
    check(["31220", "148120"], "1h", &["12:00", "day 1", "day 2"], "; day 1 starts at 0");
    check(["0", "8640000"], "1d", &["day 10", "day 100"], "; day 1 starts at 0");
    check(["1082040961", "1098777142"], "1d", &["10 May", "2004"], "; UTC");
    check(["2021-03-01", "2023-03-01"], "1mo", &["Jan", "2022", "2023"], "");
    check(["1901-01-01T00:00Z", "1969-01-01T00:00Z"], "1y", &["1910", "1960"], "; UTC");
}

#[test]
fn nanoseconds_stay_apart() {
    let times = ["1700000000000000001", "1700000000000000050"];
    let plain = figure(&times, fixed("1"), BuildOptions::default());
    assert_labels(&plain, &["10", "50"], "middle of the window; counted from 1700000000000000000");
    assert_eq!(plain.pieces("stroke", OBSERVED)[0].len(), 50);

    let mut options = BuildOptions::default();
    options.time_unit = TimeUnit::Nanosecond;
    let dated = figure(&times, fixed("1"), options);
    assert_labels(&dated, &[":20.000000020", "14 Nov 2023 22:13"], "middle of the window; UTC");
}

#[test]
fn an_hour_that_the_zone_repeats_has_two_ticks() {
    let mut options = BuildOptions::default();
    options.zone = Some("+02:00".parse().unwrap());
    let times = ["2021-10-30T20:00Z", "2021-10-31T08:00Z"];
    assert_labels(
        &figure(&times, fixed("1h"), options.clone()),
        &["22:00"],
        "middle of the window; +02:00",
    );

    options.zone = Some("Europe/Paris".parse().unwrap());
    let figure = figure(&times, fixed("1h"), options);
    assert_eq!(figure.labels("middle").iter().filter(|&&label| label == "02:00").count(), 2);
}

#[test]
fn the_axis_says_which_point_of_a_window_is_plotted() {
    let draw = |windows| figure(&["0", "10"], windows, BuildOptions::default());
    assert_labels(&draw(Windows::snapshots(1.into())), &["10"], "moment of the snapshot");
    let accumulating = draw(Windows::accumulating(2.into()));
    assert_labels(&accumulating, &["12"], "end of the accumulating window");
    let line = &accumulating.pieces("stroke", OBSERVED)[0];
    assert!(line.len() == 6 && line[5].0 > 850.0, "{line:?}");
}
