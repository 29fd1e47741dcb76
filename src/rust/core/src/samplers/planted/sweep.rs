//! The Gibbs sweep: given the rates, each node draws its community, at the cost of its degree.
//!
//! With y_a the node's count and e_a its exposure towards a, and n_a leaving it out, community a
//! has the weight (n_a + 1) (d_a / ω)^y_a exp(-(d_a - ω) e_a). A community of its own has the weight
//! V(t + 1) / V(t). Features put a prior of their own in place of n_a + 1.
//!
//! The node is offered the communities that it touches, and one more: that of a random other node,
//! whose weight is divided by the chance n_b / (n - 1) of that. If the node does not touch its own
//! community, that is the one more, after a Metropolis step among the untouched ones.

use super::communities::{Community, Pull};
use super::PlantedSampler;
use crate::control::{Cancellable, Control};
use crate::model::planted::sums::Sums;
use crate::numerics::random::Random;
use crate::numerics::{exp_lanes, lanes, Lanes, LANES};
use crate::samplers::split_merge::SWEEP;
use rand::Rng;

/// Stands for a community of the node's own.
const ALONE: usize = usize::MAX;

/// A node's weight for a group, before its ties are seen.
pub trait GroupPrior {
    /// A factor and an exponent, for a group with so many `others` in it.
    fn weight(&self, node: usize, group: usize, others: f64) -> (f64, f64);
}

/// The prior of nodes without features.
struct BySize;

impl GroupPrior for BySize {
    #[inline(always)]
    fn weight(&self, _: usize, _: usize, others: f64) -> (f64, f64) {
        // Unlike 0, adding -0 changes no number, so the compiler leaves it out.
        (others + 1.0, -0.0)
    }
}

/// A community on offer, whose weight is `factor * exp(exponent)`.
#[derive(Debug, Clone, Copy)]
struct Offer {
    community: usize,
    factor: f64,
    exponent: f64,
}

/// A node's offers. They are weighed four at a time, which is one step for most nodes.
#[derive(Debug, Clone, Default)]
pub struct Offers {
    count: usize,
    communities: Vec<usize>,
    /// The factors, and once they are weighed the weights.
    factors: Vec<Lanes>,
    exponents: Vec<Lanes>,
    top: f64,
}

impl Offers {
    #[inline(always)]
    fn reset(&mut self, most: usize) {
        (self.count, self.top) = (0, f64::MIN);
        if self.communities.len() < most {
            self.communities.resize(most, 0);
            self.factors.resize(most / LANES + 1, [0.0; LANES]);
            self.exponents.resize(most / LANES + 1, [0.0; LANES]);
        }
    }

    #[inline(always)]
    fn push(&mut self, offer: Offer) {
        let at = self.count;
        self.communities[at] = offer.community;
        self.factors[at / LANES][at % LANES] = offer.factor;
        self.exponents[at / LANES][at % LANES] = offer.exponent;
        self.top = if offer.exponent > self.top { offer.exponent } else { self.top };
        self.count += 1;
    }

    /// Gives the sum of the weights.
    #[inline(always)]
    fn weigh(&mut self) -> f64 {
        let mut sums = [0.0; LANES];
        for step in 0..(self.count + LANES - 1) / LANES {
            let (factors, exponents) = (self.factors[step], self.exponents[step]);
            let is_used = |lane: usize| LANES * step + lane < self.count;
            let powers =
                exp_lanes(lanes(|i| if is_used(i) { exponents[i] - self.top } else { 0.0 }));
            let weights = lanes(|i| if is_used(i) { factors[i] * powers[i] } else { 0.0 });
            sums = lanes(|i| sums[i] + weights[i]);
            self.factors[step] = weights;
        }
        (sums[0] + sums[1]) + (sums[2] + sums[3])
    }

    #[inline(always)]
    fn weight(&self, at: usize) -> f64 {
        self.factors[at / LANES][at % LANES]
    }

    /// The community at which the running sum of the weights passes `target`.
    #[inline(always)]
    fn community_at(&self, mut target: f64) -> usize {
        let mut passed = 0;
        for weights in &self.factors[..(self.count + LANES - 1) / LANES] {
            for weight in weights {
                target -= weight;
                passed += usize::from(target >= 0.0);
            }
        }
        self.communities[passed.min(self.count - 1)]
    }
}

impl PlantedSampler<'_> {
    pub fn sweep(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        self.sweep_under(&BySize, random, control)
    }

    pub fn sweep_under(
        &mut self,
        prior: &impl GroupPrior,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        self.instructions.run(
            #[inline(always)]
            || self.sweep_nodes(prior, random, control),
        )
    }

    #[inline(always)]
    fn sweep_nodes(
        &mut self,
        prior: &impl GroupPrior,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let (mut visited, mut moved) = (0, 0);
        for node in self.visits.next_sweep() {
            control.check()?;
            let own = self.communities.labels[node] as usize;
            let is_alone = self.communities.all[own].sums.size == 1;
            if is_alone && (self.constraints.count.is_some() || self.communities.all.len() == 1) {
                continue;
            }
            let staying = self.make_offers(node, prior, random);
            let total = self.offers.weigh();
            let chosen = self.offers.community_at(random.random::<f64>() * total);
            let present = if is_alone { ALONE } else { own };
            let can_stay = f64::from(u8::from(self.offers.communities[staying] == present));
            self.visits.note(node, 1.0 - can_stay * self.offers.weight(staying) / total);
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

    /// Fills `towards` and `offers`. Gives the place of the offer to stay, if there is one.
    #[inline(always)]
    fn make_offers(&mut self, node: usize, prior: &impl GroupPrior, random: &mut Random) -> usize {
        let (counts, all) = (&self.model.counts, &self.communities.all);
        let (own, mass) = (self.communities.labels[node] as usize, counts.masses[node]);
        self.towards.reset(all.len());
        self.towards.extend(counts.graph.counts_by(node, &self.communities.labels));
        self.offers.reset(counts.graph.degree(node) as usize + 2);
        let mut staying = self.towards.len();
        for (at, (a, count)) in self.towards.iter().enumerate() {
            let (others, of_ties) = all[a].seen_by(mass, a == own, count);
            let (factor, of_prior) = prior.weight(node, a, others);
            self.offers.push(Offer { community: a, factor, exponent: of_ties + of_prior });
            staying = if a == own { at } else { staying };
        }
        let is_alone = all[own].sums.size == 1;
        self.offers.push(self.untouched_offer(node, own, is_alone, prior, random));
        let others = all.len() - usize::from(is_alone);
        if self.constraints.count.is_none() && others < self.model.count_prior.k_max() {
            let exponent = self.weights.ln_one_more(others);
            self.offers.push(Offer { community: ALONE, factor: 1.0, exponent });
        }
        if is_alone {
            self.offers.count - 1
        } else {
            staying
        }
    }

    /// It has no weight if the community that was drawn is a touched one.
    #[inline(always)]
    fn untouched_offer(
        &self,
        node: usize,
        own: usize,
        is_alone: bool,
        prior: &impl GroupPrior,
        random: &mut Random,
    ) -> Offer {
        let (labels, mass) = (&self.communities.labels, self.model.counts.masses[node]);
        let other_nodes = labels.len() as u32 - 1;
        let offer = |b: usize| {
            let (others, of_ties) = self.communities.all[b].seen_by(mass, b == own, 0.0);
            let (factor, of_prior) = prior.weight(node, b, others);
            let is_untouched = f64::from(u8::from(self.towards.get(b) == 0.0));
            let factor = is_untouched * factor / others * f64::from(other_nodes);
            Offer { community: b, factor, exponent: of_ties + of_prior }
        };
        let other = random.random_range(0..other_nodes) as usize;
        let drawn = offer(labels[other + usize::from(other >= node)] as usize);
        if is_alone || self.towards.get(own) > 0.0 {
            return drawn;
        }
        let present = offer(own);
        let ratio = drawn.factor / present.factor * (drawn.exponent - present.exponent).exp();
        if random.random::<f64>() < ratio {
            drawn
        } else {
            present
        }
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
        self.make_offers(node, &BySize, random);
        let total = self.offers.weigh();
        for (at, &community) in self.offers.communities[..self.offers.count].iter().enumerate() {
            let stands_for = match self.communities.all.get(community) {
                Some(b) if self.towards.get(community) == 0.0 => {
                    self.model.nodes() as f64 / f64::from(b.sums.size)
                }
                _ => 1.0,
            };
            visit(self.offers.weight(at) / total, stands_for);
        }
    }
}
