//! Factorials and probability masses, with Stirling's large terms cancelled by hand.
//!
//! A difference of two `ln_gamma` values near 1e11 keeps about three decimals. These forms
//! subtract only what is left after the large terms have gone.

use crate::numerics::ln_complement;
use statrs::function::gamma;
use std::f64::consts::TAU;
use std::sync::OnceLock;

const TABULATED: usize = 8192;
/// From here on Stirling's series is good to 1e-14.
const LARGE: f64 = 16.0;

#[inline]
fn tabulated_ln_factorials() -> &'static [f64] {
    static TABLE: OnceLock<Vec<f64>> = OnceLock::new();
    let entry = |n: usize| if n < 2 { 0.0 } else { gamma::ln_gamma(n as f64 + 1.0) };
    TABLE.get_or_init(|| (0..TABULATED).map(entry).collect())
}

#[inline]
pub fn ln_factorial(n: f64) -> f64 {
    let tabulated = tabulated_ln_factorials().get(n as usize).filter(|_| (n as usize) as f64 == n);
    tabulated.copied().unwrap_or_else(|| ln_gamma(n + 1.0))
}

/// For x > 0. The samplers call it too often for the Lanczos sum of statrs.
#[inline]
pub fn ln_gamma(mut x: f64) -> f64 {
    let mut skipped = 1.0;
    while x < LARGE {
        skipped *= x;
        x += 1.0;
    }
    let large = (x - 0.5) * x.ln() - x + 0.5 * TAU.ln() + stirling_series(x);
    if skipped == 1.0 {
        large
    } else {
        large - f64::ln(skipped)
    }
}

/// ln n! less Stirling's approximation to it, for n > 0.
fn stirling_error(n: f64) -> f64 {
    if n < LARGE {
        return ln_factorial(n) - (n + 0.5) * n.ln() + n - 0.5 * TAU.ln();
    }
    stirling_series(n)
}

#[inline]
fn stirling_series(n: f64) -> f64 {
    let inverse = 1.0 / n;
    let square = inverse * inverse;
    inverse * (1.0 / 12.0 - square * (1.0 / 360.0 - square * (1.0 / 1260.0 - square / 1680.0)))
}

/// What is left of ln C(n, k) without its entropy terms, for 0 < k < n.
fn choose_remainder(n: f64, k: f64) -> f64 {
    let errors = stirling_error(n) - stirling_error(k) - stirling_error(n - k);
    errors + 0.5 * (n / (TAU * k * (n - k))).ln()
}

#[inline]
pub fn ln_choose(n: f64, k: f64) -> f64 {
    let k = k.min(n - k);
    if k == 0.0 {
        0.0
    } else if n < TABULATED as f64 {
        ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k)
    } else {
        choose_remainder(n, k) + k * (n / k).ln() - (n - k) * ln_complement(k / n)
    }
}

/// count ln(count / mean) - excess, where excess = count - mean.
fn deviance(count: f64, mean: f64, excess: f64) -> f64 {
    let ln_ratio = if count < 0.5 * mean { (count / mean).ln() } else { (excess / mean).ln_1p() };
    count * ln_ratio - excess
}

/// ln P(Binomial(n, p) = k).
pub fn ln_binomial_mass(n: f64, p: f64, k: f64) -> f64 {
    if k == 0.0 {
        return n * ln_complement(p);
    }
    if k == n {
        return n * p.ln();
    }
    let (successes, failures) = (n * p, n * (1.0 - p));
    let excess = if p < 0.5 { k - successes } else { failures - (n - k) };
    choose_remainder(n, k) - deviance(k, successes, excess) - deviance(n - k, failures, -excess)
}

/// ln P(Poisson(mean) = k), also between the whole numbers.
pub fn ln_poisson_mass(mean: f64, k: f64) -> f64 {
    if k == 0.0 {
        return -mean;
    }
    -stirling_error(k) - 0.5 * (TAU * k).ln() - deviance(k, mean, k - mean)
}
