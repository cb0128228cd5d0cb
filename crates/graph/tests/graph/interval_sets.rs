//! Interval sets against sets of points.

use std::collections::BTreeSet;

use linkstream_graph::{Domain, Interval, IntervalSet, Ticks, Time};
use proptest::prelude::*;

/// The half-ticks that are covered: each slot, or in continuous time each tick and the time between.
fn points(intervals: &[Interval], resolution: i64) -> BTreeSet<i64> {
    let all = intervals.iter().flat_map(|interval| 2 * interval.start.0..=2 * interval.end.0);
    all.filter(|half| resolution == 0 || (half - 2).rem_euclid(2 * resolution) == 0).collect()
}

fn intervals() -> impl Strategy<Value = Vec<Interval>> {
    let interval = (-20..20i64, -1..7i64)
        .prop_map(|(start, length)| Interval::new(Time(start), Time(start + length)));
    prop::collection::vec(interval, 0..9)
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn operations_agree_with_sets_of_points(a in intervals(), b in intervals(), resolution in 0..4i64) {
        let domain = Domain::discrete(Ticks(resolution), Time(1));
        let (p, q) = (points(&a, resolution), points(&b, resolution));
        let (a, b) = (IntervalSet::new(domain, a), IntervalSet::new(domain, b));
        let closure = |set: BTreeSet<i64>| set.iter().flat_map(|&half| [half - (half & 1), half, half + (half & 1)]).collect();
        for (got, wanted) in [(a.union(&b), &p | &q), (a.intersection(&b), &p & &q), (a.difference(&b), closure(&p - &q))] {
            assert_eq!(points(got.intervals(), resolution), wanted);
            assert_eq!(got.size() as usize, wanted.iter().filter(|&half| resolution > 0 || half & 1 == 1).count());
            assert!(got.intervals().windows(2).all(|two| two[1].start.0 > two[0].end.0 + resolution));
            assert!((-22..28).all(|time| got.contains(Time(time)) == wanted.contains(&(2 * time))));
        }
    }
}
