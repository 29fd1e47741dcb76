//! The partition sampler. Its state is the partition and the diagonal of P; the empty
//! communities and the rest of P are integrated out, and P is completed only for the sweep.

mod diagonal;
mod diagonal_proposal;
mod division;
mod group;
mod split_merge;
mod sweep;

pub use group::Halves;

pub use division::Launch;

use crate::control::{Cancellable, Control};
use crate::graph::tally::Tally;
use crate::graph::Graph;
use crate::label::by_falling_size;
use crate::model::constraints::Constraints;
use crate::model::count_prior::PartitionWeights;
use crate::model::observation::Observation;
use crate::model::rates::Rates;
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::Likelihood;
use crate::model::table::TableModel;
use crate::numerics::random::Random;
use crate::numerics::square::Square;
use crate::numerics::Instructions;
use crate::samplers::sampler::{Acceptance, Sampler};
use crate::samplers::split_merge::{no_acceptance, split_or_merge, Sorting, Tries};
use crate::Label;

/// The moves of one iteration. They must not depend on the state, or the chain loses its target.
#[derive(Debug, Clone, Copy)]
pub struct Moves {
    pub diagonal: bool,
    pub split_merge: Tries,
    pub sweeps: usize,
    pub instructions: Instructions,
}

impl Moves {
    /// More communities get more tries to split or merge, within one budget.
    pub fn suited_to(graph: &Graph, communities: usize) -> Self {
        use Sorting::{Blind, Informed};

        let rounds = (communities / 4 + 1).min(3);
        Self {
            diagonal: true,
            split_merge: Tries {
                sortings: &[Informed, Blind, Informed, Informed],
                rounds,
                budget: (graph.volume() / 100.0).max(2000.0) / rounds as f64,
            },
            // On a small graph a sweep is the cheap part of an iteration.
            sweeps: if graph.nodes() <= 500 { 2 } else { 1 },
            instructions: Instructions::detect(),
        }
    }
}

#[derive(Debug, Clone)]
pub struct PartitionSampler<'m, E> {
    pub moves: Moves,
    pub model: &'m TableModel<'m, E>,
    constraints: Constraints,
    pub blocks: Blocks<'m, E>,
    diagonal: Vec<f64>,
    /// The whole P, as of the last sweep.
    connectivity: Square<f64>,
    pub weights: PartitionWeights<'m>,
    acceptance: [Acceptance; 5],
    tally: Tally,
    /// Scratch space for [`division::TableDivision`], with an entry for each node.
    positions: Vec<u32>,
}

impl<'m, E: Likelihood> PartitionSampler<'m, E> {
    pub fn new(model: &'m TableModel<'m, E>, labels: &[Label], constraints: Constraints) -> Self {
        let (labels, communities) = by_falling_size(labels);
        let count = communities.len();
        let mut sampler = Self {
            moves: Moves::suited_to(model.graph, count),
            model,
            constraints,
            positions: vec![0; labels.len()],
            blocks: Blocks::new(model.graph, model.likelihood, labels, count),
            diagonal: vec![1.0; count],
            connectivity: Square::default(),
            weights: model.partition_weights(),
            acceptance: no_acceptance(),
            tally: Tally::default(),
        };
        for a in 0..count {
            sampler.diagonal[a] = sampler.diagonal_proposal(a).median();
        }
        sampler
    }

    /// The steps of an iteration before its sweeps: the diagonal, splits and merges, the rest of P.
    pub fn update_all_but_nodes(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        if self.moves.diagonal {
            self.update_diagonal(random, control)?;
        }
        let counts = split_or_merge(self, self.moves.split_merge, random, control)?;
        Acceptance::add_all(&mut self.acceptance, &counts);
        self.complete_connectivity(random, control)
    }

    /// Draws each P_ab given the partition and the diagonal.
    fn complete_connectivity(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        let mut p = Square::new(self.blocks.count());
        for (a, &inside) in self.diagonal.iter().enumerate() {
            control.check()?;
            p.set(a, a, inside);
            for b in 0..a {
                let ceiling = self.model.prior.ceiling(inside, self.diagonal[b]);
                p.set(a, b, E::draw_below(self.blocks.block(a, b), ceiling, random));
            }
        }
        self.connectivity = p;
        Ok(())
    }
}

impl<E: Likelihood> Sampler for PartitionSampler<'_, E> {
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        self.update_all_but_nodes(random, control)?;
        for _ in 0..self.moves.sweeps {
            self.sweep(E::terms, random, control)?;
        }
        Ok(())
    }

    fn labels(&self) -> &[Label] {
        self.blocks.labels()
    }

    fn rates(&self) -> Rates {
        Rates::Table(self.connectivity.clone())
    }

    fn observe(&self) -> Observation {
        self.model.observe(&self.blocks, &self.connectivity)
    }

    fn ln_posterior(&mut self) -> f64 {
        self.model.ln_posterior(&self.blocks, &self.connectivity, &mut self.weights)
    }

    fn take_acceptance(&mut self) -> Vec<Acceptance> {
        std::mem::replace(&mut self.acceptance, no_acceptance()).to_vec()
    }
}

#[cfg(test)]
impl<'m, E> PartitionSampler<'m, E> {
    pub fn state(&self) -> (&Blocks<'m, E>, &Square<f64>) {
        (&self.blocks, &self.connectivity)
    }
}
