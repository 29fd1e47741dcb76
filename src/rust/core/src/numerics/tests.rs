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
