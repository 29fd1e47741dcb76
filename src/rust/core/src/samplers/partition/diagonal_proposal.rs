//! A cheap approximation to the posterior of one diagonal entry P_aa.
//!
//! The community's own likelihood is a poor guide when the prior binds: a community sparser than
//! δ sits just above δ, and one that links more to another than to itself is pulled upwards.

use crate::model::table::likelihood::{interior, Block, Likelihood};
use crate::model::table::prior::TablePrior;
use crate::numerics::random::Random;
use rand::Rng;

/// A block towards another community, and that community's diagonal entry (1 if not yet drawn).
#[derive(Debug, Clone, Copy)]
pub struct Neighbour {
    pub block: Block,
    pub inside: f64,
}

/// A logistic distribution, cut to (floor, 1).
#[derive(Debug, Clone, Copy)]
pub struct DiagonalProposal {
    floor: f64,
    centre: f64,
    pub scale: f64,
    /// The distribution function at the floor, and its rise from there to 1.
    below: f64,
    within: f64,
}

impl DiagonalProposal {
    pub fn new<E: Likelihood>(prior: TablePrior, own: Block, neighbours: &[Neighbour]) -> Self {
        let floor = prior.floor();
        let pooled = if prior.is_assortative() { pool(own, neighbours, floor) } else { own };
        let centre = interior(pooled.rate().max(floor));
        // A logistic of scale 0.6 has about the spread of a standard normal.
        let spread = 0.6 * (E::variance(centre) / (pooled.pairs + 2.0)).sqrt();
        // Against the floor or against 1, the density falls away at the likelihood's slope.
        let slope = E::slope(pooled, centre).abs();
        let scale = spread.min(1.0 / slope).min(1.0 - floor);
        let below = logistic((floor - centre) / scale);
        Self { floor, centre, scale, below, within: logistic((1.0 - centre) / scale) - below }
    }

    fn quantile(self, share: f64) -> f64 {
        let level = self.below + share * self.within;
        let value = self.centre + self.scale * (level / (1.0 - level)).ln();
        interior(value.max(self.floor * (1.0 + f64::EPSILON)))
    }

    pub fn median(self) -> f64 {
        self.quantile(0.5)
    }

    pub fn draw(self, random: &mut Random) -> f64 {
        self.quantile(random.random())
    }

    pub fn ln_density(self, inside: f64) -> f64 {
        let distance = ((inside - self.centre) / self.scale).abs();
        -distance - 2.0 * (-distance).exp().ln_1p() - (self.scale * self.within).ln()
    }
}

fn logistic(x: f64) -> f64 {
    1.0 / (1.0 + (-x).exp())
}

/// Adds to `own` the blocks that would break the prior's bound, as isotonic regression does.
fn pool(own: Block, neighbours: &[Neighbour], delta: f64) -> Block {
    let mut pooled = own;
    for _ in 0..3 {
        let rate = pooled.rate();
        let mut next = own;
        for &Neighbour { block, inside } in neighbours {
            let needed = (block.edges + delta * block.pairs).min(inside * block.pairs);
            if block.edges > 0.0 && needed > rate * block.pairs {
                next.edges += needed;
                next.pairs += block.pairs;
            }
        }
        if next == pooled {
            break;
        }
        pooled = next;
    }
    pooled
}
