//! The Gibbs sweep: given the rates, each node draws its community, at the cost of its degree.
//!
//! With y_a the node's count and e_a its exposure towards a, and n_a leaving it out, community a
//! has the weight (n_a + 1) (d_a / ω)^y_a exp(-(d_a - ω) e_a). A community of its own has the weight
//! V(t + 1) / V(t). Features put a prior of their own in place of n_a + 1.
//!
//! The node is offered the communities that it touches, and one more: that of a random other node,
//! whose weight is divided by the chance n_b / (n - 1) of that. If the node does not touch its own
//! community, that is the one more, after a Metropolis step among the untouched ones.
//!
//! The background is one more offer. It has the weight of all communities before the ties are seen,
//! times its prior odds and the ties at the rate of chance. A node that takes it draws its label from
//! the prior.
//!
//! Negative ties add their own factor to each weight. An offer that the limits on size forbid has none.

use super::communities::Community;
use super::negative::Negative;
use super::offers::Offer;
use super::PlantedSampler;
use crate::control::{Cancellable, Control};
use crate::graph::mass::Mass;
use crate::model::planted::background::Standing;
use crate::model::planted::sums::{Across, Sums};
use crate::numerics::random::Random;
use crate::samplers::split_merge::SWEEP;
use crate::Label;
use rand::Rng;

/// Stands for a community of the node's own.
const ALONE: usize = usize::MAX;
/// Stands for the background, with any label.
const BY_CHANCE: usize = usize::MAX - 1;

/// A node's weight for a group, before its ties are seen.
pub trait GroupPrior {
    /// A factor and an exponent, for a group with so many `others` in it.
    fn weight(&self, node: usize, group: usize, others: f64) -> (f64, f64);

    /// Its summed weight for all of so many `groups`, in which there are so many `others`.
    fn total(&self, node: usize, groups: usize, others: usize) -> f64;

    /// One of so many `groups`, by those weights. The node's own is among them, even if it is alone.
    fn draw(&self, node: usize, groups: usize, labels: &[Label], random: &mut Random) -> usize;
}

/// The prior of nodes without features.
struct BySize;

impl GroupPrior for BySize {
    #[inline(always)]
    fn weight(&self, _: usize, _: usize, others: f64) -> (f64, f64) {
        // Unlike 0, adding -0 changes no number, so the compiler leaves it out.
        (others + 1.0, -0.0)
    }

    #[inline(always)]
    fn total(&self, _: usize, groups: usize, others: usize) -> f64 {
        (groups + others) as f64
    }

    fn draw(&self, node: usize, groups: usize, labels: &[Label], random: &mut Random) -> usize {
        let place = random.random_range(0..groups + labels.len() - 1);
        let of_other = |other: usize| labels[other + usize::from(other >= node)] as usize;
        place.checked_sub(groups).map_or(place, of_other)
    }
}

impl PlantedSampler<'_> {
    pub fn sweep(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        self.sweep_under(&BySize, random, control)
    }

    /// So many sweeps, each after a draw of the rates.
    pub fn sweep_for(
        &mut self,
        sweeps: usize,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        for _ in 0..sweeps {
            self.update_rates(random);
            self.sweep(random, control)?;
        }
        Ok(())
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
        )?;
        self.swap_nodes(prior, random, control)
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
            // A node in the background would make up a given number of communities at no cost.
            let is_needed = self.constraints.count.is_some() && self.communities.is_last(node);
            if is_needed || self.model.nodes() == 1 {
                continue;
            }
            let staying = self.make_offers(node, prior, random);
            let total = self.offers.weigh();
            let chosen = self.offers.community_at(random.random::<f64>() * total);
            let present = if is_alone { ALONE } else { own };
            let was_member = !self.communities.is_in_background(node);
            let can_stay = was_member && self.offers.communities[staying] == present;
            let of_staying = if can_stay { self.offers.weight(staying) } else { 0.0 };
            self.visits.note(node, 1.0 - of_staying / total);
            visited += 1;
            if chosen != present || !was_member {
                self.take_offer(node, [chosen, self.offers.communities[staying]], prior, random);
                moved += 1;
            }
        }
        self.acceptance[SWEEP].proposed += visited;
        self.acceptance[SWEEP].accepted += moved;
        Ok(())
    }

    /// Fills `towards` and `offers`. Gives the place of a member's offer to stay, if there is one.
    #[inline(always)]
    fn make_offers(&mut self, node: usize, prior: &impl GroupPrior, random: &mut Random) -> usize {
        let counts = &self.model.counts;
        self.towards.gather(counts, &self.communities, [node]);
        self.offers.reset(self.towards.len() + 3);
        let standing = self.census.as_ref().map(|census| census.prior.standings[node]);
        if standing == Some(Standing::Held) {
            self.offers.push(Offer { community: BY_CHANCE, factor: 1.0, exponent: 0.0 });
            return 0;
        }

        let own = self.communities.labels[node] as usize;
        let (mut staying, mut total) = (self.towards.len(), Across::default());
        for (at, (a, across)) in self.towards.iter().enumerate() {
            self.offers.push(self.offer(node, a, across, prior).0);
            staying = if a == own { at } else { staying };
            total = total + across;
        }
        self.offers.push(self.untouched_offer(node, prior, random));
        if let Some(exponent) = self.ln_weight_alone(node) {
            staying = if self.is_alone(node) { self.offers.count } else { staying };
            self.offers.push(Offer { community: ALONE, factor: 1.0, exponent });
        }
        if let Some(Standing::Free(class)) = standing {
            let offer = self.background_offer(node, class, total, prior);
            self.offers.push(offer);
        }
        if self.constraints.sizes.are_any() {
            let mut offers = std::mem::take(&mut self.offers);
            offers.retain(|offer| offer == BY_CHANCE || self.may_move(node, offer));
            self.offers = offers;
        }
        staying
    }

    /// Whether the limits on size let the node be in the community `to`, or alone.
    pub(super) fn may_move(&self, node: usize, to: usize) -> bool {
        let (sizes, own) = (self.constraints.sizes, self.communities.labels[node] as usize);
        let size = |a: usize| self.communities.all[a].sums.size as usize;
        let has_room = if to == ALONE { sizes.least == 1 } else { size(to) < sizes.most };
        to == own || (has_room && (size(own) > sizes.least || size(own) == 1))
    }

    #[inline(always)]
    pub(super) fn is_alone(&self, node: usize) -> bool {
        self.communities.all[self.communities.labels[node] as usize].sums.size == 1
    }

    /// The communities that have other nodes.
    #[inline(always)]
    fn groups_beside(&self, node: usize) -> usize {
        self.communities.all.len() - usize::from(self.is_alone(node))
    }

    /// `None` if the node may not be alone.
    #[inline(always)]
    fn ln_weight_alone(&mut self, node: usize) -> Option<f64> {
        let groups = self.groups_beside(node);
        let has_room = self.constraints.count.is_none() && groups < self.model.count_prior.k_max();
        has_room.then(|| self.weights.ln_one_more(groups))
    }

    /// That of the community `a`, with the number of its other nodes.
    #[inline(always)]
    pub(super) fn offer(
        &self,
        node: usize,
        a: usize,
        across: Across,
        prior: &impl GroupPrior,
    ) -> (Offer, f64) {
        let (communities, mass) = (&self.communities, self.model.counts.exposures.masses[node]);
        let community = &communities.all[a];
        let others =
            f64::from(community.sums.size - u32::from(communities.labels[node] == a as Label));
        let is_member = communities.heard[node] == a as Label;
        let mut of_ties = community.seen_by(mass, is_member, across);
        if let Some((negative, mass)) = self.negative_of(node) {
            of_ties += negative.for_community(a, mass, is_member, self.towards.negative.get(a));
        }
        let (factor, of_prior) = prior.weight(node, a, others);
        (Offer { community: a, factor, exponent: of_ties + of_prior }, others)
    }

    /// The negative ties, if there are any, with the node's mass in them.
    #[inline(always)]
    fn negative_of(&self, node: usize) -> Option<(&Negative, Mass)> {
        let counts = self.model.counts.negative.as_ref()?;
        Some((self.communities.negative.as_ref()?, counts.exposures.masses[node]))
    }

    /// Over the chance that a random other node is in `b`. It has no weight if `b` is touched.
    #[inline(always)]
    fn offer_if_untouched(&self, node: usize, b: usize, prior: &impl GroupPrior) -> Offer {
        let (offer, others) = self.offer(node, b, Across::default(), prior);
        let is_untouched = f64::from(u8::from(!self.towards.touches(b)));
        let other_nodes = f64::from(self.communities.labels.len() as u32 - 1);
        Offer { factor: is_untouched * offer.factor / others * other_nodes, ..offer }
    }

    #[inline(always)]
    fn untouched_offer(&self, node: usize, prior: &impl GroupPrior, random: &mut Random) -> Offer {
        let labels = &self.communities.labels;
        let (own, other_nodes) = (labels[node] as usize, labels.len() as u32 - 1);
        let other = random.random_range(0..other_nodes) as usize;
        let drawn = self.offer_if_untouched(
            node,
            labels[other + usize::from(other >= node)] as usize,
            prior,
        );
        if self.towards.touches(own)
            || self.is_alone(node)
            || self.communities.is_in_background(node)
        {
            return drawn;
        }
        let present = self.offer_if_untouched(node, own, prior);
        let ratio = drawn.factor / present.factor * (drawn.exponent - present.exponent).exp();
        if random.random::<f64>() < ratio && self.may_move(node, drawn.community) {
            drawn
        } else {
            present
        }
    }

    /// `total` is what lies between the node and the foreground.
    #[inline(always)]
    fn background_offer(
        &mut self,
        node: usize,
        class: u8,
        total: Across,
        prior: &impl GroupPrior,
    ) -> Offer {
        let is_there = self.communities.is_in_background(node);
        let (odds, ln_odds) =
            self.census.as_ref().map_or((0.0, 0.0), |census| census.odds(class, is_there));
        let mass = self.model.counts.exposures.masses[node];
        let exposure = self.communities.foreground.exposure_to(mass, !is_there, total);
        let mut of_ties =
            -total.count * self.prior.ln_between - exposure * (1.0 - self.prior.between);
        if let Some((negative, mass)) = self.negative_of(node) {
            of_ties += negative.for_background(mass, !is_there, self.towards.negative.total());
        }
        let [joined, alone] = self.label_weights(node, prior);
        Offer { community: BY_CHANCE, factor: odds * (joined + alone), exponent: ln_odds + of_ties }
    }

    /// The prior's weight for all other nodes' communities, and for one of the node's own.
    #[inline(always)]
    fn label_weights(&mut self, node: usize, prior: &impl GroupPrior) -> [f64; 2] {
        let joined = prior.total(node, self.groups_beside(node), self.model.nodes() - 1);
        let has_room = self.ln_weight_alone(node).is_some();
        [joined, if has_room { self.weights.one_more(self.groups_beside(node)) } else { 0.0 }]
    }

    fn label_by_prior(
        &mut self,
        node: usize,
        prior: &impl GroupPrior,
        random: &mut Random,
    ) -> usize {
        let [joined, alone] = self.label_weights(node, prior);
        if random.random::<f64>() * (joined + alone) < alone {
            return ALONE;
        }
        let (labels, groups) = (&self.communities.labels, self.communities.all.len());
        loop {
            let drawn = prior.draw(node, groups, labels, random);
            if drawn != labels[node] as usize || !self.is_alone(node) {
                return drawn;
            }
        }
    }

    /// If the limits on size forbid the label that it draws in the background, a member takes its offer
    /// of `staying`.
    fn take_offer(
        &mut self,
        node: usize,
        [offer, staying]: [usize; 2],
        prior: &impl GroupPrior,
        random: &mut Random,
    ) {
        let mut is_member = offer != BY_CHANCE;
        let mut to = if is_member { offer } else { self.label_by_prior(node, prior, random) };
        if !self.may_move(node, to) {
            if self.communities.is_in_background(node) {
                return;
            }
            (to, is_member) = (staying, true);
        }
        if to == ALONE {
            let pull = self.prior.pull(self.prior.draw(&Sums::default(), random));
            to = self.communities.push(Community { sums: Sums::default(), pull });
        }
        self.move_node(node, to, is_member);
    }

    /// `towards` must be the node's.
    pub(super) fn move_node(&mut self, node: usize, to: usize, is_member: bool) {
        if let Some(census) = &mut self.census {
            census.add(
                node,
                i32::from(!is_member) - i32::from(self.communities.is_in_background(node)),
            );
        }
        self.communities.move_node(&self.model.counts, (node, &self.towards), to, is_member);
    }

    /// The probability, given all else, that the node is not in the background.
    pub fn chance_of_member(&mut self, node: usize, random: &mut Random) -> f64 {
        self.make_offers(node, &BySize, random);
        let total = self.offers.weigh();
        let as_member =
            (0..self.offers.count).filter(|&at| self.offers.communities[at] != BY_CHANCE);
        as_member.map(|at| self.offers.weight(at)).sum::<f64>() / total
    }

    /// The likeliest of the communities that the node touches, if it is a member.
    pub fn likeliest_community(&mut self, node: usize) -> Option<usize> {
        self.towards.gather(&self.model.counts, &self.communities, [node]);
        let offers = self.towards.iter().map(|(a, across)| self.offer(node, a, across, &BySize).0);
        let ln_weight = |offer: &Offer| offer.factor.ln() + offer.exponent;
        offers.max_by(|a, b| ln_weight(a).total_cmp(&ln_weight(b))).map(|offer| offer.community)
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
                Some(b) if !self.towards.touches(community) => {
                    self.model.nodes() as f64 / f64::from(b.sums.size)
                }
                _ => 1.0,
            };
            visit(self.offers.weight(at) / total, stands_for);
        }
    }
}
