use super::*;

#[test]
fn the_vector_exponential_matches_the_scalar_one() {
    for x in (0..100_000).map(|step| -0.006_99 * f64::from(step)) {
        assert!((exp_lanes([x; 4])[3] / x.exp() - 1.0).abs() < 1e-15, "{x}");
    }
    assert_eq!(exp_lanes([0.0, -701.0, -1e300, f64::NEG_INFINITY]), [1.0, 0.0, 0.0, 0.0]);
}

#[test]
fn the_quick_logarithm_matches_ln_1p() {
    for p in (1..10_000).map(|step| (-0.005 * f64::from(step)).exp()) {
        assert!((ln_complement(p) / (-p).ln_1p() - 1.0).abs() < 2e-14, "{p}");
    }
}

#[test]
fn ln_choose_keeps_its_digits_for_huge_counts() {
    for n in [200.0, 8191.0, 8192.0, 1e6, 1e12] {
        for k in [1, 2, 23, 24, 100] {
            let product: f64 = (0..k).map(|i| ((n - f64::from(i)) / f64::from(i + 1)).ln()).sum();
            assert!((ln_choose(n, f64::from(k)) - product).abs() < 1e-10, "{n} choose {k}");
        }
    }
}

#[test]
fn truncated_gamma_draws_have_the_tail_of_the_gamma() {
    let random = &mut random::seeded(1);
    for shape in [0.5, 1.0, 2.5, 40.0, 1e5] {
        for floor in [0.1 * shape, shape, shape + 3.0 * f64::sqrt(shape), 30.0 * shape] {
            let ln_tail = |x: f64| gamma::ln_upper_gamma(x, shape);
            let mut fifths = [0.0f64; 5];
            for _ in 0..40_000 {
                let beyond =
                    ln_tail(gamma::draw_gamma_above(shape, floor, random)) - ln_tail(floor);
                fifths[((5.0 * beyond.exp()) as usize).min(4)] += 1.0 / 40_000.0;
            }
            assert!(fifths.iter().all(|share| (share - 0.2).abs() < 0.01), "{shape}, {floor}");
        }
    }
}
