//! What all communities share: the rate ω between them, and the prior of their rates inside.

use super::pull::Pull;
use super::sums::Sums;
use crate::numerics::gamma::{draw_gamma_above, ln_gamma_integral};
use crate::numerics::ln_factorial;
use crate::numerics::random::Random;

/// α is log-uniform on this range.
pub const SHAPES: [f64; 2] = [0.5, 64.0];

/// A rate inside is Gamma with this `shape` α and `mean` μ, truncated to above ω + δ.
#[derive(Debug, Clone, Copy)]
pub struct RatePrior {
    pub between: f64,
    pub shape: f64,
    pub mean: f64,
    /// β = α / μ.
    pub rate: f64,
    pub floor: f64,
    pub ln_between: f64,
    ln_floor: f64,
    /// The log of the integral that makes the truncated Gamma a density.
    pub ln_normaliser: f64,
}

impl RatePrior {
    pub fn new(between: f64, shape: f64, mean: f64, gap: f64) -> Self {
        let (rate, floor) = (shape / mean, between + gap);
        let (ln_between, ln_floor) = (between.ln(), floor.ln());
        let ln_normaliser = ln_gamma_integral(shape, rate, floor, ln_floor);
        Self { between, shape, mean, rate, floor, ln_between, ln_floor, ln_normaliser }
    }

    /// ln S: a community's factor in the posterior, with its rate integrated out.
    #[inline]
    pub fn ln_factor(&self, sums: &Sums) -> f64 {
        if sums.size < 2 {
            return 0.0;
        }
        let (count, exposure) = (sums.inside, sums.exposure());
        ln_factorial(f64::from(sums.size))
            + ln_gamma_integral(self.shape + count, self.rate + exposure, self.floor, self.ln_floor)
            - self.ln_normaliser
            - count * self.ln_between
            + self.between * exposure
    }

    /// The same without the prior on sizes.
    pub fn ln_factor_of_ties(&self, sums: &Sums) -> f64 {
        self.ln_factor(sums) - ln_factorial(f64::from(sums.size))
    }

    /// That of a community with this `rate` inside.
    #[inline]
    pub fn pull(&self, rate: f64) -> Pull {
        Pull { per_count: rate.ln() - self.ln_between, per_exposure: rate - self.between }
    }

    /// Near the posterior mean of a community's rate.
    #[inline]
    pub fn estimate(&self, sums: &Sums) -> f64 {
        ((self.shape + sums.inside) / (self.rate + sums.exposure())).max(self.floor)
    }

    #[inline]
    pub fn draw(&self, sums: &Sums, random: &mut Random) -> f64 {
        let rate = self.rate + sums.exposure();
        let draw = draw_gamma_above(self.shape + sums.inside, rate * self.floor, random) / rate;
        // Rounding must not take it to the floor.
        draw.max(self.floor * (1.0 + 8.0 * f64::EPSILON))
    }
}
