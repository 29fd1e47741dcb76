//! The partition sampler. Its state is the partition and the diagonal of P; the empty
//! communities and the rest of P are integrated out, and P is completed only for the sweep.

mod diagonal;
mod diagonal_proposal;
mod division;
mod group;
mod split_merge;
mod sweep;
mod warmup;

pub use split_merge::Sorting;
pub use sweep::Instructions;
pub use warmup::warm_up;

use crate::graph::tally::Tally;
use crate::graph::Graph;
use crate::model::count_prior::PartitionWeights;
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::Likelihood;
use crate::model::table::TableModel;
use crate::numerics::random::Random;
use crate::numerics::square::Square;
use crate::run::control::{Cancellable, Control};
use crate::run::record::by_falling_size;
use crate::run::sampler::{Acceptance, Sampler};
use crate::Label;

/// The moves of one iteration. They must not depend on the state, or the chain loses its target.
#[derive(Debug, Clone, Copy)]
pub struct Moves {
    pub diagonal: bool,
    /// One split or merge is tried for each entry, in each of the rounds.
    pub split_merge: &'static [Sorting],
    pub split_merge_rounds: usize,
    /// Nodes plus edge ends that one try may visit, on average.
    pub split_merge_budget: f64,
    pub sweeps: usize,
    pub instructions: Instructions,
}

impl Moves {
    /// More communities get more tries to split or merge, within one budget.
    fn suited_to(graph: &Graph, communities: usize) -> Self {
        use Sorting::{Blind, Informed};
        let volume = (graph.nodes() + 2 * graph.edges()) as f64;
        let rounds = (communities / 4 + 1).min(3);
        Self {
            diagonal: true,
            split_merge: &[Informed, Blind, Informed, Informed],
            split_merge_rounds: rounds,
            split_merge_budget: (volume / 100.0).max(2000.0) / rounds as f64,
            // On a small graph a sweep is the cheap part of an iteration.
            sweeps: if graph.nodes() <= 500 { 2 } else { 1 },
            instructions: Instructions::detect(),
        }
    }
}

#[derive(Debug, Clone, Copy)]
enum Counted {
    InformedSplit,
    InformedMerge,
    BlindSplit,
    BlindMerge,
    Sweep,
}

fn no_acceptance() -> [Acceptance; 5] {
    ["informed_split", "informed_merge", "blind_split", "blind_merge", "sweep"].map(Acceptance::new)
}

#[derive(Debug, Clone)]
pub struct PartitionSampler<'m, E> {
    pub moves: Moves,
    /// The power of the likelihood in the sweep. It is below 1 only while warm-up anneals.
    coldness: f64,
    model: &'m TableModel<'m, E>,
    blocks: Blocks<'m, E>,
    diagonal: Vec<f64>,
    /// The whole P, as of the last sweep.
    connectivity: Square<f64>,
    weights: PartitionWeights<'m>,
    acceptance: [Acceptance; 5],
    tally: Tally,
    /// Scratch space for [`division::Division`], with an entry for each node.
    positions: Vec<u32>,
}

impl<'m, E: Likelihood> PartitionSampler<'m, E> {
    pub fn new(model: &'m TableModel<'m, E>, labels: &[Label]) -> Self {
        let (labels, communities) = by_falling_size(labels);
        let count = communities.len();
        let mut sampler = Self {
            moves: Moves::suited_to(model.graph, count),
            coldness: 1.0,
            model,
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

impl<E: Likelihood> Sampler<E> for PartitionSampler<'_, E> {
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        if self.moves.diagonal {
            self.update_diagonal(random, control)?;
        }
        for _ in 0..self.moves.split_merge_rounds {
            for &sorting in self.moves.split_merge {
                self.split_or_merge(sorting, random, control)?;
            }
        }
        self.complete_connectivity(random, control)?;
        for _ in 0..self.moves.sweeps {
            self.sweep(self.moves.instructions, random, control)?;
        }
        Ok(())
    }

    fn blocks(&self) -> &Blocks<'_, E> {
        &self.blocks
    }

    fn connectivity(&self) -> &Square<f64> {
        &self.connectivity
    }

    fn take_acceptance(&mut self) -> Vec<Acceptance> {
        std::mem::replace(&mut self.acceptance, no_acceptance()).to_vec()
    }
}
