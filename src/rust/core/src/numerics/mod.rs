//! Special functions, in forms that stay accurate for counts up to 1e12.

pub mod gamma;
pub mod k_means;
pub mod random;
pub mod slice;
pub mod square;

mod instructions;
mod lanes;
mod saddle_point;
mod tails;
#[cfg(test)]
mod tests;

pub use instructions::Instructions;
pub use lanes::{exp_lanes, lanes, Lanes, LANES};
pub use saddle_point::{ln_choose, ln_factorial, ln_gamma};
pub use tails::{ln_incomplete_beta, series};

/// A term this far below another on the log scale is lost when they are added: e^-37 < 2^-53.
pub const LN_NEGLIGIBLE: f64 = -37.0;

/// ln(1 - p), to 1e-14 relative, in a fraction of the time of `ln_1p`.
#[inline]
pub fn ln_complement(p: f64) -> f64 {
    if p > 1.0 / 128.0 {
        return (1.0 - p).ln();
    }
    let square = p * p;
    let even = 1.0 / 2.0 + square * (1.0 / 4.0 + square * (1.0 / 6.0));
    let odd = 1.0 + square * (1.0 / 3.0 + square * (1.0 / 5.0 + square * (1.0 / 7.0)));
    -p * (odd + p * even)
}

/// ln(e^a + e^b).
pub fn ln_add(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low == f64::NEG_INFINITY {
        return high;
    }
    high + (low - high).exp().ln_1p()
}
