//! Updates each diagonal entry P_aa, with the entries off the diagonal integrated out.

use super::diagonal_proposal::{DiagonalProposal, Neighbour};
use super::PartitionSampler;
use crate::control::{Cancellable, Control};
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::Random;
use crate::numerics::slice::slice_sample;

/// A slice starts this many logistic scales wide, about four standard deviations.
const SLICE_WIDTH: f64 = 7.0;

impl<E: Likelihood> PartitionSampler<'_, E> {
    fn neighbours_of(&self, a: usize) -> Vec<Neighbour> {
        let others = (0..self.blocks.count()).filter(|&b| b != a);
        others
            .map(|b| Neighbour { block: self.blocks.block(a, b), inside: self.diagonal[b] })
            .collect()
    }

    pub(super) fn diagonal_proposal(&self, a: usize) -> DiagonalProposal {
        DiagonalProposal::new::<E>(
            self.model.prior,
            self.blocks.block(a, a),
            &self.neighbours_of(a),
        )
    }

    pub(super) fn update_diagonal(
        &mut self,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        for a in 0..self.blocks.count() {
            control.check()?;
            self.diagonal[a] = if self.model.prior.is_assortative() {
                self.slice_diagonal(a, random)
            } else {
                E::draw_below(self.blocks.block(a, a), 1.0, random)
            };
        }
        Ok(())
    }

    /// The density of d = P_aa is its own likelihood times ∏_b I(u_ab) / u_ab.
    fn slice_diagonal(&self, a: usize, random: &mut Random) -> f64 {
        let prior = self.model.prior;
        let own = self.blocks.block(a, a);
        let neighbours = self.neighbours_of(a);
        let width = SLICE_WIDTH * DiagonalProposal::new::<E>(prior, own, &neighbours).scale;
        // Once d passes P_bb, b's factor no longer depends on it.
        let mut settled: Vec<Option<f64>> = vec![None; neighbours.len()];
        let ln_density = |d: f64| {
            let ceiling = prior.ceiling(d, d);
            if ceiling <= 0.0 || d >= 1.0 {
                return f64::NEG_INFINITY;
            }
            let ln_ceiling = ceiling.ln();
            let mut total = E::ln_likelihood(own, d);
            for (&Neighbour { block, inside }, settled) in neighbours.iter().zip(&mut settled) {
                total += if d < inside {
                    E::ln_share_below(block, ceiling) - ln_ceiling
                } else {
                    *settled.get_or_insert_with(|| {
                        let ceiling = prior.ceiling(d, inside);
                        E::ln_share_below(block, ceiling) - ceiling.ln()
                    })
                };
            }
            total
        };
        slice_sample(self.diagonal[a], width, ln_density, random)
    }
}
