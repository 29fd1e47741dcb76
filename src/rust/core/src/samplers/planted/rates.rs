//! Draws each community's rate d given the partition, then ω, α and μ given those rates.
//!
//! Given the rates, the last three depend on a few sums alone, so they cost nothing per community.

use super::PlantedSampler;
use crate::model::planted::between;
use crate::model::planted::pull::Pull;
use crate::model::planted::rate_prior::{RatePrior, SHAPES};
use crate::numerics::random::Random;
use crate::numerics::slice::slice_sample;

impl PlantedSampler<'_> {
    pub fn update_rates(&mut self, random: &mut Random) {
        let old = self.prior;
        let (mut sum, mut ln_sum, mut lowest) = (0.0, 0.0, f64::INFINITY);
        for community in &mut self.communities.all {
            let rate = old.draw(&community.sums, random);
            let ln_rate = rate.ln();
            community.pull = Pull { per_count: ln_rate, per_exposure: rate };
            (sum, ln_sum, lowest) = (sum + rate, ln_sum + ln_rate, lowest.min(rate));
        }
        let (number, gap) = (self.communities.all.len() as f64, self.model.gap);
        let [count, exposure] = between(self.communities.totals(), self.communities.sums());
        // On the log scale α and μ are uniform, and ω gains a factor of itself.
        let ln_density = |logs: [f64; 3]| {
            let [between, shape, mean] = logs.map(f64::exp);
            let prior = RatePrior::new(between, shape, mean, gap);
            (count + 1.0) * logs[0] - exposure * between + shape * ln_sum
                - prior.rate * sum
                - number * prior.ln_normaliser
        };
        let ranges = [
            [f64::MIN_POSITIVE, (lowest - gap).min(1.0)],
            SHAPES,
            [1.0, self.model.nodes() as f64],
        ];
        let widths = [count, number, number].map(|information| 4.0 / (information + 1.0).sqrt());
        let mut logs = [old.between, old.shape, old.mean].map(f64::ln);
        for which in 0..3 {
            let [low, high] = ranges[which].map(f64::ln);
            let along = |value: f64| {
                let mut moved = logs;
                moved[which] = value;
                if (low..=high).contains(&value) {
                    ln_density(moved)
                } else {
                    f64::NEG_INFINITY
                }
            };
            logs[which] = slice_sample(logs[which], widths[which], along, random);
        }
        let [between, shape, mean] = logs.map(f64::exp);
        self.prior = RatePrior::new(between, shape, mean, gap);
        for community in &mut self.communities.all {
            community.pull.per_count -= self.prior.ln_between;
            community.pull.per_exposure -= between;
        }
        self.communities.negative.iter_mut().for_each(|negative| negative.draw_rates(random));
    }
}
