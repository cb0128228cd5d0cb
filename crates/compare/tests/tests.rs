//! Bands, p-values and envelopes against their definitions, and the rate at which they reject.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use linkstream_compare::{CompareError, CompareOptions, Ensemble, Side, Test, compare};
use linkstream_graph::{Builder, StreamGraph};
use linkstream_random::Random;
use linkstream_shuffle::{Model, Shuffler};
use linkstream_window::{Curve, Measure, Statistic, Windows, track};

type Values = Vec<Option<f64>>;

fn test(curves: &[Values], alpha: f64) -> Test {
    let curves: Vec<Curve> = curves.iter().cloned().map(Curve::from).collect();
    Test::new("x", &curves[0], &curves[1..], alpha).unwrap()
}

/// The global p-value of curve `i`, by counting.
fn naive_p(curves: &[Values], i: usize) -> Option<f64> {
    let profile = |curve: &Values| {
        let rank = |(window, value): (usize, &Option<f64>)| {
            let all: Vec<f64> = curves.iter().filter_map(|other| other[window]).collect();
            let Some(value) = value.filter(|_| all.len() > 1) else { return 9.0 };
            let count = |order| {
                all.iter().filter(|other| other.partial_cmp(&&value) == Some(order)).count() as f64
            };
            (count(Ordering::Less).min(count(Ordering::Greater))
                + (count(Ordering::Equal) + 1.0) / 2.0)
                / all.len() as f64
        };
        let mut ranks: Vec<f64> = curve.iter().enumerate().map(rank).collect();
        ranks.sort_by(f64::total_cmp);
        (ranks[0] < 9.0).then_some(ranks)
    };
    let (own, all): (_, Vec<_>) =
        (profile(&curves[i])?, curves.iter().filter_map(profile).collect());
    Some(all.iter().filter(|other| **other <= own).count() as f64 / all.len() as f64)
}

#[test]
fn every_column_agrees_with_its_definition_despite_ties_and_gaps() {
    for seed in 0..300 {
        let mut random = Random::new(seed, "curves", 0);
        let (count, windows, missing) =
            (2 + random.index(20), 1 + random.index(5), random.unit().powi(2));
        let mut value =
            || (!random.chance(missing)).then(|| random.below(2 + seed % 9) as f64 - 3.0);
        let curves: Vec<Values> =
            (0..count).map(|_| (0..windows).map(|_| value()).collect()).collect();
        let got = test(&curves, 0.2);
        assert_eq!(got.global_p, naive_p(&curves, 0));
        assert!(got.excursions().is_empty() || got.global_p.is_some_and(|p| p <= 0.2));
        for window in 0..windows {
            let samples: Vec<f64> = curves[1..].iter().filter_map(|curve| curve[window]).collect();
            let n = samples.len() as f64;
            let mean = samples.iter().sum::<f64>() / n;
            let sd = (samples.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (n - 1.0)).sqrt();
            let observed = curves[0][window].filter(|_| n > 0.0);
            let tail = |sign: f64, x: f64| {
                (1.0 + samples.iter().filter(|&&y| sign * y >= sign * x).count() as f64) / (n + 1.0)
            };
            let inner = (0..count)
                .filter(|&i| n > 0.0 && naive_p(&curves, i) > Some(0.2))
                .filter_map(|i| curves[i][window]);
            for (column, wanted) in [
                (&got.mean, (n > 0.0).then_some(mean)),
                (&got.sd, (n > 1.0).then_some(sd)),
                (&got.z, observed.filter(|_| sd > 0.0).map(|x| (x - mean) / sd)),
                (&got.p, observed.map(|x| (2.0 * tail(1.0, x).min(tail(-1.0, x))).min(1.0))),
                (&got.envelope_low, inner.clone().reduce(f64::min)),
                (&got.envelope_high, inner.reduce(f64::max)),
            ] {
                assert_eq!(column.get(window).is_some(), wanted.is_some(), "seed {seed}");
                assert!(
                    (column.get(window).unwrap_or(0.0) - wanted.unwrap_or(0.0)).abs() < 1e-9,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn the_band_interpolates_and_excursions_have_sides() {
    let mut curves = vec![vec![Some(200.0), Some(200.0), None, Some(-1.0), Some(50.0)]];
    curves.extend((0..=100).map(|i| vec![Some(f64::from(i)); 5]));
    let got = test(&curves, 0.05);
    assert_eq!((got.low.get(0), got.high.get(0)), (Some(2.5), Some(97.5)));
    let excursions: Vec<_> = got.excursions().into_iter().map(|e| (e.side, e.windows)).collect();
    assert_eq!(excursions, [(Side::Above, 0..2), (Side::Below, 3..4)]);
}

#[test]
fn without_a_shared_window_the_result_is_undefined() {
    let got = test(&[vec![Some(1.0), None], vec![None, Some(2.0)]], 0.05);
    assert_eq!((got.global_p, got.kept, got.samples_used, got.windows_used), (None, false, 0, 0));
}

fn random_stream(seed: u64) -> StreamGraph {
    let (mut random, mut builder) = (Random::new(seed, "log", 0), Builder::new());
    for _ in 0..150 {
        builder
            .contact(
                random.below(8).to_string(),
                random.below(8).to_string(),
                random.below(40) as i64,
            )
            .unwrap();
    }
    builder.build().unwrap()
}

fn options(samples: u64, seed: u64) -> CompareOptions {
    let mut options = CompareOptions::default();
    (options.samples, options.shuffle.seed) = (samples, seed);
    options
}

/// Assortativity is often undefined in such small windows, so this covers that case too.
#[test]
fn logs_drawn_from_the_null_are_rejected_at_the_nominal_rate() {
    let (base, windows) = (random_stream(0), Windows::sliding(2.into(), 1.into()));
    for model in [Model::Snapshot, Model::Timeline] {
        let (shuffler, mut rejected) = (Shuffler::new(&base, model, u64::MAX).unwrap(), [0, 0]);
        for trial in 0..1000 {
            let statistics = [Statistic::Clustering, Statistic::Assortativity];
            let result = compare(
                &shuffler.sample(trial).unwrap(),
                &windows,
                statistics,
                [model],
                &options(19, trial),
            )
            .unwrap();
            for (count, test) in rejected.iter_mut().zip(&result.references[0].tests) {
                *count += u32::from(test.global_p.unwrap() <= 0.1);
            }
        }
        // 100 are expected, with a standard deviation of 9.5.
        assert!(rejected.iter().all(|count| (70..=130).contains(count)), "{model}: {rejected:?}");
    }
}

#[test]
fn the_ensemble_is_the_numbered_samples_on_any_number_of_threads() {
    let (mut stream, windows) =
        (random_stream(1), Windows::sliding("2.5".parse().unwrap(), 2.into()));
    stream.set_groups([("0", "a"), ("1", "a"), ("2", "b"), ("3", "b")]).unwrap();
    let mut measures: Vec<Measure> = Statistic::all().map(Measure::from).collect();
    measures.push(Measure::new("own", |frame| Some(frame.engine().degree(3).into())));
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            compare(&stream, &windows, measures.clone(), Model::all(), &options(7, 3)).unwrap()
        })
    };
    let result = on(1);
    assert_eq!(result, on(3));
    for model in Model::all() {
        let shuffler = Shuffler::new(&stream, model, 3).unwrap();
        let samples: Vec<_> = (0..7)
            .map(|i| track(&shuffler.sample(i).unwrap(), &windows, measures.clone()).unwrap())
            .collect();
        for (name, observed) in track(&stream, &windows, measures.clone()).unwrap().curves() {
            let curves: Vec<_> =
                samples.iter().map(|sample| sample.curve(name).unwrap().clone()).collect();
            assert_eq!(
                result.test(model, name),
                Some(&Test::new(name, observed, &curves, 0.05).unwrap()),
                "{model} {name}"
            );
        }
    }
    let kept = result.test(Model::Link, Statistic::Edges).unwrap();
    assert_eq!((kept.kept, kept.global_p), (true, Some(1.0)));
}

#[test]
fn what_cannot_fit_is_refused_first_and_a_run_can_be_stopped() {
    let stream = random_stream(1);
    let ensemble = |samples| {
        Ensemble::new(
            &stream,
            &Windows::fixed(1.into()),
            [Statistic::Edges],
            [Model::Link],
            &options(samples, 0),
        )
        .unwrap()
    };
    assert!(matches!(
        ensemble(u64::MAX).run(|| panic!("a sample was drawn")),
        Err(CompareError::TooLarge { .. })
    ));
    assert_eq!(ensemble(1000).run(|| ControlFlow::Break(())), Err(CompareError::Interrupted));
    assert_eq!(options(1, 0).advised_samples(), 99);
}
