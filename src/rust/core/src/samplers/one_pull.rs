//! Sweeps a fixed number of groups under the planted model with one rate inside all of them
//! (Newman, 2016). With O_a and N_a the count and the exposure inside group a,
//!
//! ```text
//! p(partition) ∝ exp(β Σ_a (O_a - γ N_a))
//! ```
//!
//! over the partitions that leave no group empty and keep each node in its *zone*: the groups that
//! the start links to its own, directly or not.
//!
//! So a node with the count y_a and the exposure e_a towards a has the weight exp(β (y_a - γ e_a)).
//! To cost only its degree, it is proposed each group that it touches by that weight, and each other
//! group of its zone by the weight 1. The move is accepted with the ratio s(new) / s(old), where s is
//! 1 for a touched group and exp(-β γ e_a) for another.

use super::sampler::{Acceptance, Sampler};
use super::visits::Visits;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::louvain::condense;
use crate::graph::tally::Tally;
use crate::label::{communities, Label};
use crate::model::constraints::Known;
use crate::model::observation::Observation;
use crate::model::planted::sums::Sums;
use crate::model::planted::PlantedModel;
use crate::model::rates::Rates;
use crate::numerics::random::{index_at, ln_uniform, Random};
use rand::Rng;
use rand_distr::Gamma;

#[derive(Debug, Clone, Copy)]
pub struct OnePull {
    /// β.
    pub strength: f64,
    /// γ.
    pub resolution: f64,
}

#[derive(Debug, Clone)]
pub struct OnePullSampler<'m> {
    model: &'m PlantedModel,
    known: Known,
    pull: OnePull,
    labels: Vec<Label>,
    sums: Vec<Sums>,
    zone_of_group: Vec<Label>,
    zones: Groups,
    /// Each group's own rate and then that between them, where 1 is chance. They describe the
    /// partition, and do not move it.
    rates: Vec<f64>,
    visits: Visits<'m>,
    acceptance: Acceptance,
    towards: Tally<f64>,
    weights: Vec<f64>,
}

impl<'m> OnePullSampler<'m> {
    /// The `labels` skip none, and obey what is `known`.
    pub fn new(
        model: &'m PlantedModel,
        labels: Vec<Label>,
        known: Known,
        pull: OnePull,
        control: &Control,
    ) -> Cancellable<Self> {
        let count = communities(&labels);
        let zone_of_group = condense(&model.counts.graph, &labels, control)?.0.components();
        Ok(Self {
            model,
            pull,
            sums: Sums::of_communities(&model.counts, &labels, count),
            labels,
            zones: Groups::new(&zone_of_group),
            zone_of_group,
            rates: vec![1.0; count + 1],
            visits: Visits::new(&model.order, &known),
            known,
            acceptance: Acceptance::new("sweep"),
            towards: Tally::default(),
            weights: Vec::new(),
        })
    }

    /// Fits the visits to the present state. The iterations between two calls are exact.
    pub fn retune(&mut self) {
        self.visits.plan(&self.known);
    }

    /// The node's exposure to the other members of a group.
    #[inline]
    fn exposure(&self, node: usize, group: usize) -> f64 {
        let mass = self.model.counts.masses[node];
        let is_own = self.labels[node] as usize == group;
        mass.exposure(self.sums[group].mass) - f64::from(is_own) * mass.exposure(mass)
    }

    /// `towards` must hold the node's counts. Also gives its chance of another group than its own.
    fn propose(&mut self, node: usize, random: &mut Random) -> (usize, f64) {
        let own = self.labels[node] as usize;
        let mut weights = std::mem::take(&mut self.weights);
        weights.clear();
        weights.extend(self.towards.iter().map(|(group, count)| {
            self.pull.strength * (count - self.pull.resolution * self.exposure(node, group))
        }));
        let zone = self.zones.of(self.zone_of_group[own] as usize);
        let untouched = zone.len() - weights.len();
        weights.push((untouched as f64).ln());
        let top = weights.iter().copied().fold(f64::MIN, f64::max);
        weights.iter_mut().for_each(|weight| *weight = (*weight - top).exp());

        let total: f64 = weights.iter().sum();
        let staying =
            self.towards.iter().position(|(group, _)| group == own).map_or(0.0, |at| weights[at]);
        let chosen = index_at(&weights, random.random::<f64>() * total);
        let group = match self.towards.iter().nth(chosen) {
            Some((touched, _)) => touched,
            None => loop {
                let group = zone[random.random_range(0..zone.len())] as usize;
                if self.towards.get(group) == 0.0 {
                    break group;
                }
            },
        };
        self.weights = weights;
        (group, 1.0 - staying / total)
    }

    /// ln s: a group's true weight over that by which it was proposed.
    fn ln_shortfall(&self, node: usize, group: usize) -> f64 {
        if self.towards.get(group) > 0.0 {
            return 0.0;
        }
        -self.pull.strength * self.pull.resolution * self.exposure(node, group)
    }

    fn visit(&mut self, node: usize, random: &mut Random) {
        let (counts, from) = (&self.model.counts, self.labels[node] as usize);
        if self.sums[from].size == 1 {
            return;
        }
        self.towards.reset(self.sums.len());
        self.towards.extend(counts.graph.counts_by(node, &self.labels));
        let (to, chance_of_leaving) = self.propose(node, random);
        self.visits.note(node, chance_of_leaving);
        let moves = to != from
            && ln_uniform(random) < self.ln_shortfall(node, to) - self.ln_shortfall(node, from);
        self.acceptance.record(moves);
        if moves {
            let own = Sums::of_node(counts, node);
            self.sums[from] = self.sums[from].without(own, self.towards.get(from));
            self.sums[to] = self.sums[to].with(own, self.towards.get(to));
            self.labels[node] = to as Label;
        }
    }

    /// The count and the exposure that each of the `rates` is for.
    fn blocks(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        let inside = self.sums.iter().map(|sums| [sums.inside, sums.exposure()]);
        inside.chain([self.model.between(self.sums.iter())])
    }

    /// From their posterior under Jeffreys's prior. A block without pairs has the rate of chance.
    fn draw_rates(&mut self, random: &mut Random) {
        let draw = |[count, exposure]: [f64; 2]| {
            let has_pairs = exposure > 1e-12 * self.model.counts.total;
            let gamma = Gamma::new(count + 0.5, exposure.recip()).ok().filter(|_| has_pairs);
            gamma.map_or(1.0, |gamma| random.sample(gamma).max(f64::MIN_POSITIVE))
        };
        self.rates = self.blocks().map(draw).collect();
    }
}

impl Sampler for OnePullSampler<'_> {
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        for node in self.visits.next_sweep() {
            control.check()?;
            self.visit(node, random);
        }
        self.draw_rates(random);
        Ok(())
    }

    fn labels(&self) -> &[Label] {
        &self.labels
    }

    fn rates(&self) -> Rates {
        let mut inside: Vec<f64> =
            self.rates.iter().map(|rate| rate * self.model.density).collect();
        let between = inside.pop().unwrap_or_default();
        Rates::Planted { inside, between }
    }

    fn observe(&self) -> Observation {
        let counts = &self.model.counts;
        let terms = self
            .blocks()
            .zip(&self.rates)
            .map(|([count, exposure], rate)| count * rate.ln() - exposure * rate);
        Observation {
            communities: self.sums.len() as u32,
            largest: self.sums.iter().map(|sums| sums.size).max().unwrap_or(0),
            ln_likelihood: counts.ln_constant + terms.sum::<f64>(),
            edges_inside: self.sums.iter().map(|sums| sums.inside).sum::<f64>() * counts.dispersion,
        }
    }

    fn ln_posterior(&mut self) -> f64 {
        let excess = |sums: &Sums| sums.inside - self.pull.resolution * sums.exposure();
        self.pull.strength * self.sums.iter().map(excess).sum::<f64>()
    }

    fn take_acceptance(&mut self) -> Vec<Acceptance> {
        vec![std::mem::replace(&mut self.acceptance, Acceptance::new("sweep"))]
    }
}
