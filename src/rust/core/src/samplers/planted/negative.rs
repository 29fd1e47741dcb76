//! The negative ties of a partition, kept up to date beside the positive ones.

use super::communities::whole_of;
use crate::graph::mass::Mass;
use crate::model::planted::counts::Counts;
use crate::model::planted::negative::{NegativeRates, NegativeTotals};
use crate::model::planted::pull::Pull;
use crate::model::planted::sums::{Across, Sums};
use crate::numerics::random::Random;
use crate::Label;

#[derive(Debug, Clone)]
pub struct Negative {
    /// For each community.
    pub sums: Vec<Sums>,
    pub foreground: Sums,
    rates: NegativeRates,
    /// That of any community, and that of the background.
    pub pull: Pull,
    of_chance: Pull,
}

impl Negative {
    /// For the `counts` of the negative ties, with an empty background.
    pub fn new(counts: &Counts, labels: &[Label], communities: usize) -> Self {
        let sums = Sums::of_communities(counts, labels, communities);
        let (foreground, none) = (whole_of(&sums, counts), Pull::default());
        let rates = NegativeRates { inside: 1.0, between: 1.0 };
        Self { sums, foreground, rates, pull: none, of_chance: none }
    }

    pub fn estimate_rates(&mut self) {
        self.set_rates(NegativeRates::estimate(self.totals()));
    }

    pub fn draw_rates(&mut self, random: &mut Random) {
        self.set_rates(self.rates.redrawn(self.totals(), random));
    }

    fn set_rates(&mut self, rates: NegativeRates) {
        self.rates = rates;
        self.pull = Pull::new(rates.inside, rates.between);
        self.of_chance = Pull::new(1.0, rates.between);
    }

    fn totals(&self) -> NegativeTotals {
        NegativeTotals::new([self.foreground.inside, self.foreground.exposure()], &self.sums)
    }

    /// The count for each unit of exposure between communities. Unlike the model's rate, it may be below 1.
    pub fn observed_between(&self) -> f64 {
        let [count, exposure] = self.totals().between;
        count / exposure
    }

    /// The log-likelihood over that of chance.
    pub fn ln_gain(&self) -> f64 {
        self.rates.ln_gain(self.totals())
    }

    /// What they say for the community `a`, to a node with so much `across` to its other members.
    #[inline]
    pub fn for_community(&self, a: usize, mass: Mass, is_member: bool, across: Across) -> f64 {
        self.pull.ln_weight(across.count, self.sums[a].exposure_to(mass, is_member, across))
    }

    /// The same for the background, given what lies `across` to the foreground.
    #[inline]
    pub fn for_background(&self, mass: Mass, is_member: bool, across: Across) -> f64 {
        self.of_chance.ln_weight(across.count, self.foreground.exposure_to(mass, is_member, across))
    }
}
