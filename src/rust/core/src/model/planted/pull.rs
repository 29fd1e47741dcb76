//! What a count and an exposure say for one rate against another.

#[derive(Debug, Clone, Copy, Default)]
pub struct Pull {
    /// The log of the two rates' ratio, for each unit of count.
    pub per_count: f64,
    /// Their difference, against each unit of exposure.
    pub per_exposure: f64,
}

impl Pull {
    #[inline]
    pub fn new(rate: f64, other: f64) -> Self {
        Self { per_count: rate.ln() - other.ln(), per_exposure: rate - other }
    }

    #[inline]
    pub fn ln_weight(self, count: f64, exposure: f64) -> f64 {
        count * self.per_count - exposure * self.per_exposure
    }
}
