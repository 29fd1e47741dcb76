//! The Gibbs sweep: given the rates, each node draws its community, at the cost of its degree.
//!
//! With y_a the node's count and e_a its exposure towards a, and n_a leaving it out, community a
//! has the weight (n_a + 1) (d_a / ω)^y_a exp(-(d_a - ω) e_a). A community of its own has the weight
//! V(t + 1) / V(t).
//!
//! The node is offered the communities that it touches, and one more: that of a random other node,
//! whose weight is divided by the chance n_b / (n - 1) of that. If the node does not touch its own
//! community, that is the one more, after a Metropolis step among the untouched ones.

use super::communities::{Community, Pull};
use super::PlantedSampler;
use crate::control::{Cancellable, Control};
use crate::graph::modularity::Mass;
use crate::model::planted::sums::Sums;
use crate::numerics::random::Random;
use crate::samplers::split_merge::SWEEP;
use rand::Rng;

/// Stands for a community of the node's own.
const ALONE: usize = usize::MAX;

/// A community on offer, whose weight is `factor * exp(exponent)`.
#[derive(Debug, Clone, Copy)]
pub struct Offer {
    community: usize,
    factor: f64,
    exponent: f64,
}

impl PlantedSampler<'_> {
    pub fn sweep(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        let (mut visited, mut moved) = (0, 0);
        for node in self.visits.next_sweep() {
            control.check()?;
            let own = self.communities.labels[node] as usize;
            let is_alone = self.communities.all[own].sums.size == 1;
            if is_alone && (self.constraints.count.is_some() || self.communities.all.len() == 1) {
                continue;
            }
            let total = self.make_offers(node, random);
            let present = if is_alone { ALONE } else { own };
            let (mut target, mut chosen, mut staying) =
                (random.random::<f64>() * total, present, 0.0);
            for offer in &self.offers {
                chosen = if target >= 0.0 { offer.community } else { chosen };
                target -= offer.factor;
                staying = if offer.community == present { offer.factor } else { staying };
            }
            self.visits.note(node, 1.0 - staying / total);
            visited += 1;
            if chosen != present {
                self.move_node(node, chosen, random);
                moved += 1;
            }
        }
        self.acceptance[SWEEP].proposed += visited;
        self.acceptance[SWEEP].accepted += moved;
        Ok(())
    }

    /// Fills `towards` and `offers`, whose factors end as their weights. Gives the sum of these.
    #[inline]
    fn make_offers(&mut self, node: usize, random: &mut Random) -> f64 {
        let (counts, all) = (&self.model.counts, &self.communities.all);
        let (own, mass) = (self.communities.labels[node] as usize, counts.masses[node]);
        self.towards.reset(all.len());
        self.towards.extend(counts.graph.counts_by(node, &self.communities.labels));
        self.offers.clear();
        for (a, count) in self.towards.iter() {
            let (others, exponent) = seen_by(&all[a], mass, a == own, count);
            self.offers.push(Offer { community: a, factor: others + 1.0, exponent });
        }
        let is_alone = all[own].sums.size == 1;
        self.offers.extend(self.untouched_offer(node, own, is_alone, random));
        let others = all.len() - usize::from(is_alone);
        if self.constraints.count.is_none() && others < self.model.count_prior.k_max() {
            let exponent = self.weights.ln_one_more(others);
            self.offers.push(Offer { community: ALONE, factor: 1.0, exponent });
        }
        let larger =
            |top: f64, offer: &Offer| if offer.exponent > top { offer.exponent } else { top };
        let top = self.offers.iter().fold(f64::MIN, larger);
        let weigh = |offer: &mut Offer| {
            offer.factor *= (offer.exponent - top).exp();
            offer.factor
        };
        self.offers.iter_mut().map(weigh).sum()
    }

    #[inline]
    fn untouched_offer(
        &self,
        node: usize,
        own: usize,
        is_alone: bool,
        random: &mut Random,
    ) -> Option<Offer> {
        let (labels, mass) = (&self.communities.labels, self.model.counts.masses[node]);
        let other_nodes = labels.len() as u32 - 1;
        let offer = |b: usize| {
            let (others, exponent) = seen_by(&self.communities.all[b], mass, b == own, 0.0);
            Offer {
                community: b,
                factor: (others + 1.0) / others * f64::from(other_nodes),
                exponent,
            }
        };
        let other = random.random_range(0..other_nodes) as usize;
        let b = labels[other + usize::from(other >= node)] as usize;
        let drawn = (self.towards.get(b) == 0.0).then(|| offer(b));
        if is_alone || self.towards.get(own) > 0.0 {
            return drawn;
        }
        let present = offer(own);
        let is_accepted = |drawn: &Offer| {
            random.random::<f64>() * present.factor
                < drawn.factor * (drawn.exponent - present.exponent).exp()
        };
        drawn.filter(is_accepted).or(Some(present))
    }

    /// `towards` must hold the node's counts.
    fn move_node(&mut self, node: usize, mut to: usize, random: &mut Random) {
        let (from, own) =
            (self.communities.labels[node] as usize, Sums::of_node(&self.model.counts, node));
        let mut across = 0.0;
        if to == ALONE {
            let pull = Pull::new(self.prior.draw(&Sums::default(), random), &self.prior);
            to = self.communities.push(Community { sums: Sums::default(), pull });
        } else {
            across = self.towards.get(to);
        }
        let all = &mut self.communities.all;
        all[to].sums = all[to].sums.with(own, across);
        all[from].sums = all[from].sums.without(own, self.towards.get(from));
        self.communities.relabel(node, to);
        if self.communities.all[from].sums.size == 0 {
            self.communities.remove(from);
        }
    }

    /// Visits each probability in the node's conditional, with the number of communities that share
    /// it: an untouched one stands for all of those.
    pub fn for_each_probability(
        &mut self,
        node: usize,
        random: &mut Random,
        mut visit: impl FnMut(f64, f64),
    ) {
        let total = self.make_offers(node, random);
        for offer in &self.offers {
            let stands_for = match self.communities.all.get(offer.community) {
                Some(b) if self.towards.get(offer.community) == 0.0 => {
                    self.model.nodes() as f64 / f64::from(b.sums.size)
                }
                _ => 1.0,
            };
            visit(offer.factor / total, stands_for);
        }
    }
}

/// A community's other members, and the exponent of its weight, for a node with this count to it.
#[inline]
fn seen_by(community: &Community, mass: Mass, is_own: bool, count: f64) -> (f64, f64) {
    let own = f64::from(u8::from(is_own));
    let exposure = mass.exposure(community.sums.mass) - own * mass.exposure(mass);
    (f64::from(community.sums.size) - own, community.pull.ln_weight(count, exposure))
}
