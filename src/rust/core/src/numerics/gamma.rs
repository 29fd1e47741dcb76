//! The gamma distribution at any real shape: its tails on the log scale, and draws above a floor.

use super::random::{ln_uniform, Random};
use super::saddle_point::{ln_gamma, ln_poisson_mass};
use super::tails::series;
use super::{ln_complement, LN_NEGLIGIBLE};
use rand::Rng;
use rand_distr::Gamma;

/// ln Q(a, x), the regularised upper incomplete gamma function.
pub fn ln_upper_gamma(x: f64, a: f64) -> f64 {
    let gap = a - x;
    // Chernoff: the lower tail is below exp(-gap^2 / (2 a)).
    if x <= 0.0 || (gap > 0.0 && gap * gap > -2.0 * LN_NEGLIGIBLE * a) {
        return 0.0;
    }
    if gap > -1.0 {
        return ln_complement(ln_poisson_mass(x, a).exp() * lower_series(x, a));
    }
    ln_poisson_mass(x, a) + (a * upper_fraction(x, a)).ln()
}

/// ln P(a, x), the regularised lower incomplete gamma function.
#[inline]
pub fn ln_lower_gamma(x: f64, a: f64) -> f64 {
    let gap = x - a;
    // Chernoff: the upper tail is below exp(-gap^2 / (2 x)).
    if gap > 0.0 && gap * gap > -2.0 * LN_NEGLIGIBLE * x {
        return 0.0;
    }
    if x <= 0.0 {
        return f64::NEG_INFINITY;
    }
    if gap < 1.0 {
        return ln_poisson_mass(x, a) + lower_series(x, a).ln();
    }
    ln_complement(ln_poisson_mass(x, a).exp() * a * upper_fraction(x, a))
}

/// P(a, x) over x^a e^-x / Γ(a + 1).
#[inline]
fn lower_series(x: f64, a: f64) -> f64 {
    series(f64::INFINITY, |i| x / (a + i + 1.0))
}

/// Q(a, x) over x^a e^-x / Γ(a), by Legendre's continued fraction. With x >= a + 1 no partial
/// denominator comes near 0.
#[inline]
fn upper_fraction(x: f64, a: f64) -> f64 {
    let mut denominator = x - a + 1.0;
    let (mut above, mut below) = (f64::INFINITY, 1.0 / denominator);
    let (mut value, mut step) = (below, 0.0);
    loop {
        step += 1.0;
        let numerator = step * (a - step);
        denominator += 2.0;
        below = 1.0 / (denominator + numerator * below);
        above = denominator + numerator / above;
        value *= above * below;
        if (above * below - 1.0).abs() <= 4.0 * f64::EPSILON || !value.is_finite() {
            return value;
        }
    }
}

/// The log of the integral of d^(shape - 1) e^(-rate d) over d above `floor`, whose log is given.
#[inline]
pub fn ln_gamma_integral(shape: f64, rate: f64, floor: f64, ln_floor: f64) -> f64 {
    let (ln_rate, ln_whole, x) = (rate.ln(), ln_gamma(shape), rate * floor);
    // The logs at hand bound the part below the floor, which is usually nothing.
    let is_whole = x + 1.0 < shape && shape * (ln_rate + ln_floor) - x - ln_whole < LN_NEGLIGIBLE;
    ln_whole - shape * ln_rate + if is_whole { 0.0 } else { ln_upper_gamma(x, shape) }
}

#[inline]
pub fn draw_gamma(shape: f64, random: &mut Random) -> f64 {
    random.sample(Gamma::new(shape, 1.0).expect("every shape is positive"))
}

/// A draw of rate 1 above `floor`, for a shape of 1/2 or more.
pub fn draw_gamma_above(shape: f64, floor: f64, random: &mut Random) -> f64 {
    if floor < shape {
        loop {
            let draw = draw_gamma(shape, random);
            if draw > floor {
                return draw;
            }
        }
    }
    // Rejection under the exponential that wastes least (Dagpunar, 1978), which touches at `peak`.
    let excess = floor - shape;
    let slope = ((excess + (excess * excess + 4.0 * floor).sqrt()) / (2.0 * floor)).min(1.0);
    let peak = if shape > 1.0 { floor + 1.0 / slope } else { floor };
    loop {
        let draw = floor - ln_uniform(random) / slope;
        let ln_ratio = (shape - 1.0) * (draw / peak).ln() - (1.0 - slope) * (draw - peak);
        if ln_uniform(random) <= ln_ratio {
            return draw;
        }
    }
}
