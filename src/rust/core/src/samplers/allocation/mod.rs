//! The paper's allocation sampler, with its three errata corrected.
//!
//! The state is (z, K, P), empty communities included. A move proposes (z*, K*); then a whole
//! new P* is drawn in proportion to the likelihood, and both are accepted or rejected together.
//! The likelihood cancels against that proposal, which leaves B(z), the likelihood integrated
//! over P (the paper's 1 / β). Each move's file states its ratio, without the factor
//! prior(P*) / prior(P) that all share.
//!
//! The paper inserts a new community under a random label. The posterior and the moves treat all
//! labels alike, so here it simply goes last.

mod ae;
mod gs;
mod m3;
mod mk;

use crate::control::{Cancellable, Control};
use crate::graph::tally::Tally;
use crate::model::count_prior::PartitionWeights;
use crate::model::observation::Observation;
use crate::model::rates::Rates;
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::{interior, Likelihood};
use crate::model::table::TableModel;
use crate::numerics::random::{ln_uniform, Random};
use crate::numerics::square::{upper_triangle, Square};
use crate::samplers::sampler::{Acceptance, Sampler};
use crate::Label;
use rand::Rng;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Mk,
    Gs,
    M3,
    Ae,
}

fn no_acceptance() -> [Acceptance; 4] {
    ["MK", "GS", "M3", "AE"].map(Acceptance::new)
}

#[derive(Debug, Clone)]
struct State<'m, E> {
    blocks: Blocks<'m, E>,
    connectivity: Square<f64>,
    ln_prior: f64,
}

/// A state that the prior allows, and the log of its move's own factor in the ratio.
type Proposal<'m, E> = Option<(State<'m, E>, f64)>;

#[derive(Debug, Clone)]
pub struct AllocationSampler<'m, E> {
    /// An iteration picks one of these with equal chances.
    pub moves: &'static [Move],
    model: &'m TableModel<'m, E>,
    state: State<'m, E>,
    weights: PartitionWeights<'m>,
    acceptance: [Acceptance; 4],
    tally: Tally,
}

impl<'m, E: Likelihood> AllocationSampler<'m, E> {
    /// Starts from `init`, or as the paper does, from two communities at random.
    pub fn new(model: &'m TableModel<'m, E>, init: Option<&[Label]>, random: &mut Random) -> Self {
        let (labels, count) = match init {
            Some(labels) => {
                (labels.to_vec(), labels.iter().max().map_or(1, |&last| last as usize + 1))
            }
            None => {
                let count = model.count_prior.k_max().min(2);
                (
                    (0..model.graph.nodes())
                        .map(|_| random.random_range(0..count as Label))
                        .collect(),
                    count,
                )
            }
        };
        let blocks = Blocks::new(model.graph, model.likelihood, labels, count);
        let floor = model.prior.floor();
        let inside = |a: usize| interior(floor + (1.0 - floor) * blocks.block(a, a).rate());
        let connectivity = Square::from_fn(count, |a, b| {
            if a == b {
                return inside(a);
            }
            blocks.block(a, b).rate().min(0.5 * model.prior.ceiling(inside(a), inside(b)))
        });
        Self::at(model, blocks, connectivity)
    }

    /// Starts from a given state, whose P the prior must allow.
    pub fn at(
        model: &'m TableModel<'m, E>,
        blocks: Blocks<'m, E>,
        connectivity: Square<f64>,
    ) -> Self {
        let ln_prior = model.prior.ln_density(&connectivity);
        Self {
            moves: &[Move::Mk, Move::Gs, Move::M3, Move::Ae],
            model,
            state: State { blocks, connectivity, ln_prior },
            weights: model.partition_weights(),
            acceptance: no_acceptance(),
            tally: Tally::default(),
        }
    }

    /// Completes a proposal with its P*, unless the prior rules that out.
    fn with_new_connectivity(
        &self,
        blocks: Blocks<'m, E>,
        random: &mut Random,
    ) -> Option<State<'m, E>> {
        let connectivity =
            Square::from_fn(blocks.count(), |a, b| E::draw_below(blocks.block(a, b), 1.0, random));
        let ln_prior = self.model.prior.ln_density(&connectivity);
        ln_prior.is_finite().then_some(State { blocks, connectivity, ln_prior })
    }

    /// ln B(z*) / B(z).
    fn ln_evidence_ratio(&self, proposed: &Blocks<E>) -> f64 {
        let ln_evidence = |blocks: &Blocks<E>| -> f64 {
            upper_triangle(blocks.count())
                .map(|(a, b)| E::ln_integral(blocks.block(a, b), 1.0))
                .sum()
        };
        ln_evidence(proposed) - ln_evidence(&self.state.blocks)
    }

    /// The log of p(K + 1) / p(K) × K / (n + K): what one more community does to p(K) p(z | K),
    /// sizes aside. Under the default p(K) this is the paper's K / K* × 1 / (n + K).
    fn ln_one_more(&self, k: usize) -> f64 {
        let prior = &self.model.count_prior;
        prior.ln_weight(k + 1) - prior.ln_weight(k)
            + (k as f64 / (self.model.graph.nodes() + k) as f64).ln()
    }

    fn has_room(&self) -> bool {
        self.state.blocks.count() < self.model.count_prior.k_max()
    }
}

impl<E: Likelihood> Sampler for AllocationSampler<'_, E> {
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        let chosen = self.moves[random.random_range(0..self.moves.len())];
        let proposal = match chosen {
            Move::Mk => self.propose_mk(random),
            Move::Gs => self.propose_gs(random),
            Move::M3 => self.propose_m3(random, control)?,
            Move::Ae => self.propose_ae(random, control)?,
        };
        let accepted = proposal.filter(|(state, ln_ratio)| {
            ln_uniform(random) < ln_ratio + state.ln_prior - self.state.ln_prior
        });
        self.acceptance[chosen as usize].record(accepted.is_some());
        if let Some((state, _)) = accepted {
            self.state = state;
        }
        Ok(())
    }

    fn labels(&self) -> &[Label] {
        self.state.blocks.labels()
    }

    fn rates(&self) -> Rates {
        Rates::Table(self.state.connectivity.clone())
    }

    fn observe(&self) -> Observation {
        self.model.observe(&self.state.blocks, &self.state.connectivity)
    }

    fn ln_posterior(&mut self) -> f64 {
        self.model.ln_posterior(&self.state.blocks, &self.state.connectivity, &mut self.weights)
    }

    fn take_acceptance(&mut self) -> Vec<Acceptance> {
        std::mem::replace(&mut self.acceptance, no_acceptance()).to_vec()
    }
}

#[cfg(test)]
impl<'m, E> AllocationSampler<'m, E> {
    pub fn state(&self) -> (&Blocks<'m, E>, &Square<f64>) {
        (&self.state.blocks, &self.state.connectivity)
    }
}
