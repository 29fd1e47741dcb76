//! The choices of one node in a sweep, and their weights.

use crate::numerics::{exp_lanes, lanes, Lanes, LANES};

/// A community on offer, whose weight is `factor * exp(exponent)`.
#[derive(Debug, Clone, Copy)]
pub struct Offer {
    pub community: usize,
    pub factor: f64,
    pub exponent: f64,
}

/// A node's offers. They are weighed four at a time, which is one step for most nodes.
#[derive(Debug, Clone, Default)]
pub struct Offers {
    pub count: usize,
    pub communities: Vec<usize>,
    /// The factors, and once they are weighed the weights.
    factors: Vec<Lanes>,
    exponents: Vec<Lanes>,
    top: f64,
}

impl Offers {
    #[inline(always)]
    pub fn reset(&mut self, most: usize) {
        (self.count, self.top) = (0, f64::MIN);
        if self.communities.len() < most {
            self.communities.resize(most, 0);
            self.factors.resize(most / LANES + 1, [0.0; LANES]);
            self.exponents.resize(most / LANES + 1, [0.0; LANES]);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, offer: Offer) {
        let at = self.count;
        self.communities[at] = offer.community;
        self.factors[at / LANES][at % LANES] = offer.factor;
        self.exponents[at / LANES][at % LANES] = offer.exponent;
        self.top = if offer.exponent > self.top { offer.exponent } else { self.top };
        self.count += 1;
    }

    /// Leaves no weight to the communities that are not allowed.
    pub fn retain(&mut self, is_allowed: impl Fn(usize) -> bool) {
        let count = std::mem::replace(&mut self.count, 0);
        self.top = f64::MIN;
        for (at, lane) in (0..count).map(|at| (at, at % LANES)) {
            let community = self.communities[at];
            let kept = (self.factors[at / LANES][lane], self.exponents[at / LANES][lane]);
            let (factor, exponent) = if is_allowed(community) { kept } else { (0.0, f64::MIN) };
            self.push(Offer { community, factor, exponent });
        }
    }

    /// Gives the sum of the weights.
    #[inline(always)]
    pub fn weigh(&mut self) -> f64 {
        let mut sums = [0.0; LANES];
        for step in 0..(self.count + LANES - 1) / LANES {
            let (factors, exponents) = (self.factors[step], self.exponents[step]);
            let is_used = |lane: usize| LANES * step + lane < self.count;
            let powers =
                exp_lanes(lanes(|i| if is_used(i) { exponents[i] - self.top } else { 0.0 }));
            let weights = lanes(|i| if is_used(i) { factors[i] * powers[i] } else { 0.0 });
            sums = lanes(|i| sums[i] + weights[i]);
            self.factors[step] = weights;
        }
        (sums[0] + sums[1]) + (sums[2] + sums[3])
    }

    #[inline(always)]
    pub fn weight(&self, at: usize) -> f64 {
        self.factors[at / LANES][at % LANES]
    }

    /// The community at which the running sum of the weights passes `target`.
    #[inline(always)]
    pub fn community_at(&self, mut target: f64) -> usize {
        let mut passed = 0;
        for weights in &self.factors[..(self.count + LANES - 1) / LANES] {
            for weight in weights {
                target -= weight;
                passed += usize::from(target >= 0.0);
            }
        }
        self.communities[passed.min(self.count - 1)]
    }
}
