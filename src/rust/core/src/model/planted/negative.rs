//! The rates of negative ties: ν_in inside every community, and ν_out between them.
//!
//! Those ties have masses of their own, so 1 is chance. ν_in is uniform below 1, and ν_out is 1 plus
//! an exponential. Where the ties say nothing, both come near 1 and the ties count for nothing.

use super::between;
use super::sums::Sums;
use crate::numerics::gamma::draw_gamma_above;
use crate::numerics::random::Random;
use crate::numerics::slice::slice_sample;

/// The count and the exposure of the negative ties of the foreground.
#[derive(Debug, Clone, Copy)]
pub struct NegativeTotals {
    inside: [f64; 2],
    pub between: [f64; 2],
}

impl NegativeTotals {
    pub fn new(foreground: [f64; 2], communities: &[Sums]) -> Self {
        let between = between(foreground, communities.iter());
        Self { inside: [0, 1].map(|at| (foreground[at] - between[at]).max(0.0)), between }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct NegativeRates {
    pub inside: f64,
    pub between: f64,
}

impl NegativeRates {
    /// Near their posterior means.
    pub fn estimate(totals: NegativeTotals) -> Self {
        let rate = |[count, exposure]: [f64; 2]| (count + 1.0) / (exposure + 1.0);
        Self { inside: rate(totals.inside).min(1.0), between: rate(totals.between).max(1.0) }
    }

    pub fn redrawn(self, totals: NegativeTotals, random: &mut Random) -> Self {
        let [count, exposure] = totals.inside;
        let ln_density = |ln_rate: f64| {
            if ln_rate > 0.0 {
                return f64::NEG_INFINITY;
            }
            (count + 1.0) * ln_rate - exposure * ln_rate.exp()
        };
        let width = 4.0 / (count + 1.0).sqrt();
        let inside = slice_sample(self.inside.ln(), width, ln_density, random).exp();

        let [shape, rate] = totals.between.map(|total| total + 1.0);
        Self { inside, between: draw_gamma_above(shape, rate, random) / rate }
    }

    /// The log-likelihood over that of chance.
    pub fn ln_gain(self, totals: NegativeTotals) -> f64 {
        let at =
            |rate: f64, [count, exposure]: [f64; 2]| count * rate.ln() - exposure * (rate - 1.0);
        at(self.inside, totals.inside) + at(self.between, totals.between)
    }
}
