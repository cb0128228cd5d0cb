//! Times come back as they were written, or are refused.

use linkstream_graph::{BuildError, Builder, Duration, Moment, Scale, Ticks, TimeError, TimeUnit};

use crate::{build, builder, times};

#[test]
fn numbers_are_exact_in_any_spelling() {
    let stream = build("ab -0.25, ab 1.5e1, ab 3, ab +1E-2", |options| {
        options.resolution = Some(Duration::ZERO)
    });
    assert_eq!(times(&stream, "ab"), "-0.25..-0.25 0.01..0.01 3..3 15..15");
}

#[test]
fn floats_are_their_shortest_decimals() {
    let mut builder = Builder::new();
    builder.contact("a", "b", 0.1).unwrap().contact("a", "b", 0.3).unwrap();
    assert!(matches!(
        builder.contact("a", "b", f64::NAN),
        Err(BuildError::Time(TimeError::NotATime(_)))
    ));
    assert_eq!(times(&builder.build().unwrap(), "ab"), "0.1..0.3");
}

#[test]
fn digits_that_ticks_cannot_hold_are_rounded_down_in_any_order_and_reported() {
    for rows in ["ab 0.30000000000000004, bc 12345.678", "bc 12345.678, ab 0.30000000000000004"] {
        let (stream, report) = builder(rows, |_| ()).unwrap().build_with_report().unwrap();
        assert_eq!((times(&stream, ""), report.rounded_to), ("0.3..12345.678".into(), Some(14)));
    }
    let padded = builder("ab 1700000000.000000000000", |_| ()).unwrap();
    assert_eq!(padded.build_with_report().unwrap().1.rounded_to, None);
    assert!(matches!(builder("ab 1e19", |_| ()), Err(BuildError::Time(TimeError::TooLarge(_)))));
}

#[test]
fn dates_keep_their_kind() {
    assert_eq!(
        times(&build("ab 2024-01-31T23:00:00.5", |_| ()), ""),
        "2024-01-31T23:00:00.5..2024-01-31T23:00:00.5"
    );
    assert_eq!(
        times(&build("ab 2021-06-01T12:00+02:00 2021-06-01T10:30Z", |_| ()), ""),
        "2021-06-01T10:00:00Z..2021-06-01T10:30:00Z"
    );
    for rows in
        ["ab 2021-06-01T12:00Z, ab 2021-06-01T12:00", "ab 1, ab 2021-06-01", "ab 2021-06-01, ab 1"]
    {
        assert!(builder(rows, |_| ()).is_err(), "{rows}");
    }
}

#[test]
fn durations_convert_between_units() {
    let ticks = |text: &str| Scale::default().ticks(text.parse().unwrap());
    assert_eq!(
        ["20s", "5m", "1.5h", "1d", "1w", "7"].map(|text| ticks(text).unwrap().0),
        [20, 300, 5400, 86_400, 604_800, 7]
    );
    assert!(matches!(ticks("1mo"), Err(TimeError::NoFixedLength(_))));
    assert!(
        ["-1", "1x", "", "h", "1.5mo", "1e99"].iter().all(|text| text.parse::<Duration>().is_err())
    );
    assert!(
        ["", ".", "1e", "nan", "2024-13-01"].iter().all(|text| text.parse::<Moment>().is_err())
    );

    let in_hours = build("ab 0 2", |options| options.time_unit = TimeUnit::Hour);
    let third = "20m".parse().unwrap();
    assert!(matches!(in_hours.scale().ticks(third), Err(TimeError::TooFine(_))));
    let finer = in_hours.refined(&[third], &[]).unwrap();
    assert_eq!((finer.scale().ticks(third), times(&finer, "ab")), (Ok(Ticks(1)), "0..2".into()));
}

#[test]
fn an_offset_is_east_however_it_is_written() {
    let zone =
        |name: &str| name.parse::<linkstream_graph::Zone>().map(|zone| zone.to_string()).ok();
    let names =
        ["+02:00", "UTC+02:00", "GMT+2", "UTC-3:30", "europe/paris", "UTC", "CET+1", "UTC+"];
    let wanted = [
        Some("+02:00"),
        Some("+02:00"),
        Some("+02"),
        Some("-03:30"),
        Some("Europe/Paris"),
        Some("UTC"),
        None,
        None,
    ];
    assert_eq!(names.map(zone), wanted.map(|name| name.map(String::from)));
}

#[test]
fn a_date_keeps_its_fraction_on_either_side_of_1970() {
    for text in [
        "1969-12-31T23:59:59.75Z",
        "1520-05-01T00:00:00.000000001Z",
        "2024-01-31T09:30:00Z",
        "9000-01-01T00:00:10.5Z",
    ] {
        assert_eq!(text.parse::<linkstream_graph::Moment>().unwrap().to_string(), text);
    }
}
