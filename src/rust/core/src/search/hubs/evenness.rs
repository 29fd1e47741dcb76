//! Whether a hub spreads its count over some classes as chance would.

use crate::graph::tally::Tally;
use crate::numerics::{ln_add, ln_gamma};
use std::f64::consts::LN_2;

/// A typical class gets its due times a factor of mean 1, with this Gamma shape. Even chance has
/// some slack, or a large hub would never pass. The others are for a lean, and for a few favourites.
const EVEN: f64 = 50.0;
const UNEVEN: [f64; 2] = [2.0, 0.2];

/// The amounts that fall on each class, as so many plain edges as would say as much.
#[derive(Debug, Default)]
pub struct Spread {
    amounts: Tally<f64>,
    edges_per_unit: f64,
}

impl Spread {
    pub fn count(&mut self, classes: usize, amounts: impl Iterator<Item = (u32, f64)>) {
        let (mut sum, mut squares) = (0.0, 0.0);
        self.amounts.reset(classes);
        self.amounts.extend(amounts.inspect(|&(_, amount)| {
            sum += amount;
            squares += amount * amount;
        }));
        self.edges_per_unit = sum / squares;
    }

    /// Each class that has any, with its edges.
    pub fn iter(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.amounts.iter().map(|(class, amount)| (class, amount * self.edges_per_unit))
    }

    pub fn edges(&self) -> f64 {
        self.iter().map(|(_, edges)| edges).sum()
    }

    /// Chance has two ways to share the edges out, and `shares` gives a class's part in each. A
    /// typical class has the part `typical`.
    pub fn ln_odds_of_uneven(&self, shares: impl Fn(usize) -> [f64; 2], typical: f64) -> f64 {
        let ln_likelihood = |shape: f64| {
            let of_way =
                |way: usize| self.ln_likelihood(shape / typical, |class| shares(class)[way]);
            of_way(0).max(of_way(1))
        };
        let [leaning, choosy] = UNEVEN.map(ln_likelihood);
        ln_add(leaning, choosy) - LN_2 - ln_likelihood(EVEN)
    }

    /// Dirichlet-multinomial.
    fn ln_likelihood(&self, concentration: f64, share: impl Fn(usize) -> f64) -> f64 {
        let ln_rising = |from: f64, steps: f64| ln_gamma(from + steps) - ln_gamma(from);
        let parts =
            self.iter().map(|(class, edges)| ln_rising(concentration * share(class), edges));
        parts.sum::<f64>() - ln_rising(concentration, self.edges())
    }
}
