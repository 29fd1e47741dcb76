//! The regularised incomplete beta function, on the log scale.
//!
//! The shapes are whole numbers, so it is the upper tail of a binomial: a sum of positive terms
//! that loses nothing to cancellation. It takes about nine standard deviations' worth of terms
//! at the mean, and a handful far from it.

use super::saddle_point::ln_binomial_mass;
use super::{ln_complement, LN_NEGLIGIBLE};

/// ln I_x(a, b) for whole a, b >= 1, which is ln P(Binomial(a + b - 1, x) >= a).
#[inline]
pub fn ln_incomplete_beta(x: f64, a: f64, b: f64) -> f64 {
    if x >= 1.0 {
        return 0.0;
    }
    let trials = a + b - 1.0;
    let (least, mean) = (a, trials * x);
    let ln_mass = |k: f64| ln_binomial_mass(trials, x, k);
    // P(k + 1) / P(k), as a numerator and a denominator.
    let step = |k: f64| ((trials - k) * x, (k + 1.0) * (1.0 - x));
    let gap = mean - (least - 1.0);
    // Chernoff: the lower tail is below exp(-gap^2 / (2 mean)).
    if gap > 0.0 && gap * gap > -2.0 * LN_NEGLIGIBLE * mean {
        return 0.0;
    }
    if mean <= 0.0 {
        return f64::NEG_INFINITY;
    }
    let up = |k: f64| {
        let (numerator, denominator) = step(k);
        numerator / denominator
    };
    if mean < least {
        return ln_mass(least) + series(f64::INFINITY, |i| up(least + i)).ln();
    }
    let lower_tail = if least <= 12.0 {
        // P(0) is far cheaper than the mass of any other count.
        ln_mass(0.0).exp() * series(least - 1.0, up)
    } else {
        let down = |i: f64| {
            let (numerator, denominator) = step(least - 2.0 - i);
            denominator / numerator
        };
        ln_mass(least - 1.0).exp() * series(least - 1.0, down)
    };
    ln_complement(lower_tail)
}

/// 1 + r(0) + r(0) r(1) + ..., over at most `ratios` ratios.
#[inline]
pub fn series(ratios: f64, ratio: impl Fn(f64) -> f64) -> f64 {
    let (mut sum, mut term, mut i) = (1.0, 1.0, 0.0);
    while i < ratios && term > sum * f64::EPSILON / 4.0 {
        term *= ratio(i);
        sum += term;
        i += 1.0;
    }
    sum
}
