//! Slice sampling of one number.

use super::random::{ln_uniform, Random};
use rand::Rng;

const MOST_STEPS_OUT: usize = 32;

/// Neal's slice sampler, with stepping out and shrinkage. `width` must not depend on `current`.
pub fn slice_sample(
    current: f64,
    width: f64,
    mut ln_density: impl FnMut(f64) -> f64,
    random: &mut Random,
) -> f64 {
    let level = ln_density(current) + ln_uniform(random);
    let mut low = current - width * random.random::<f64>();
    let mut high = low + width;
    let steps_down = random.random_range(0..=MOST_STEPS_OUT);
    for (end, step, steps) in
        [(&mut low, -width, steps_down), (&mut high, width, MOST_STEPS_OUT - steps_down)]
    {
        for _ in 0..steps {
            if ln_density(*end) <= level {
                break;
            }
            *end += step;
        }
    }
    while high - low > 4.0 * f64::EPSILON * (current.abs() + width) {
        let candidate = low + (high - low) * random.random::<f64>();
        if ln_density(candidate) > level {
            return candidate;
        }
        *(if candidate < current { &mut low } else { &mut high }) = candidate;
    }
    current
}
