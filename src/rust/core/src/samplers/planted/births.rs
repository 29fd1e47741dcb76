//! Gathers a community of the least size from the others, or deals one out among them.
//!
//! Where the most is under twice the least, no split or merge keeps within the limits, and only this
//! can change the number of communities. The rates inside are integrated out.
//!
//! A birth takes nodes one by one, from communities that can spare them. A death takes a random
//! community, and sends its members in a random order to those that have room. Each is the other in
//! reverse, and both mostly follow the ties.

use super::communities::Community;
use super::PlantedSampler;
use crate::graph::End;
use crate::numerics::ln_factorial;
use crate::numerics::random::{ln_uniform, weighted_index, Random};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::Rng;

/// The chance that a choice follows a tie, if there is one to follow.
const BY_TIES: f64 = 0.8;

/// A choice among some nodes: the far end of a random one of the `ties`, or else any member of the
/// `open` communities.
struct Choice {
    ties: Vec<usize>,
    /// The size of each community, or 0 if it is not open.
    open: Vec<f64>,
}

impl Choice {
    /// That of any among so many nodes, which are at the end of so many of the ties.
    fn ln_chance(&self, nodes: usize, ties: usize) -> f64 {
        let even = nodes as f64 / self.open.iter().sum::<f64>();
        if self.ties.is_empty() {
            return even.ln();
        }
        (BY_TIES * ties as f64 / self.ties.len() as f64 + (1.0 - BY_TIES) * even).ln()
    }
}

impl PlantedSampler<'_> {
    /// As many as cost about one sweep.
    pub(super) fn try_births_and_deaths(&mut self, random: &mut Random) {
        let (least, nodes) = (self.constraints.sizes.least as f64, self.model.nodes() as f64);
        if least == 1.0 || self.constraints.count.is_some() {
            return;
        }
        let volume = self.model.counts.graph.volume();
        let cost = least * least * volume / nodes + nodes;
        for _ in 0..(volume / cost + random.random::<f64>()) as usize {
            if random.random() {
                self.try_birth(random);
            } else {
                self.try_death(random);
            }
        }
    }

    fn try_birth(&mut self, random: &mut Random) {
        let (count, least) = (self.communities.all.len(), self.constraints.sizes.least);
        if count == self.model.count_prior.k_max() || (count + 1) * least > self.model.nodes() {
            return;
        }
        let (mut members, mut homes) = (Vec::new(), Vec::new());
        let mut ln_ratio = self.ln_birth_ratio(count);
        let new = self.communities.push(Community::default());
        while members.len() < least {
            let recruits = self.recruits(&members);
            let node = self.draw_among(&recruits, random);
            let home = self.communities.labels[node] as usize;
            ln_ratio += self.ln_gain_of_shift(node, new) - Self::ln_chance_of_node(&recruits, node);
            ln_ratio += self.ln_chance_of_home(&self.hosts(node), home);
            members.push(node);
            homes.push(home);
        }

        let has_known = members.iter().any(|&node| self.constraints.known.contains(node));
        if has_known || ln_uniform(random) >= ln_ratio {
            members.into_iter().zip(homes).for_each(|(node, home)| self.shift(node, home));
        }
    }

    fn try_death(&mut self, random: &mut Random) {
        let (count, sizes) = (self.communities.all.len(), self.constraints.sizes);
        let dying = self.communities.members(random.random_range(0..count));
        let mut members: Vec<usize> = dying.iter().map(|&node| node as usize).collect();
        let has_room = (count - 1).saturating_mul(sizes.most) >= self.model.nodes();
        let has_known = members.iter().any(|&node| self.constraints.known.contains(node));
        if members.len() != sizes.least || !has_room || has_known {
            return;
        }
        members.shuffle(random);

        let mut ln_ratio = -self.ln_birth_ratio(count - 1);
        for (earlier, &node) in members.iter().enumerate().rev() {
            let hosts = self.hosts(node);
            let home = self.communities.labels[self.draw_among(&hosts, random)] as usize;
            ln_ratio -= self.ln_chance_of_home(&hosts, home);
            ln_ratio += self.ln_gain_of_shift(node, home);
            ln_ratio += Self::ln_chance_of_node(&self.recruits(&members[..earlier]), node);
        }

        if ln_uniform(random) >= ln_ratio {
            let back = self.communities.push(Community::default());
            members.into_iter().for_each(|node| self.shift(node, back));
        }
    }

    /// What a birth beside so many `others` has in its ratio, before any node moves.
    fn ln_birth_ratio(&mut self, others: usize) -> f64 {
        let orders = ln_factorial(self.constraints.sizes.least as f64);
        self.weights.ln_one_more(others) - ((others + 1) as f64).ln() - orders
    }

    /// The nodes that a new community may take next, given its `members` so far.
    fn recruits(&self, members: &[usize]) -> Choice {
        self.choice(members, |_, size| size > self.constraints.sizes.least)
    }

    /// Those whose community a node may join.
    fn hosts(&self, node: usize) -> Choice {
        let own = self.communities.labels[node] as usize;
        self.choice(&[node], |a, size| a != own && size < self.constraints.sizes.most)
    }

    fn choice(&self, from: &[usize], is_open: impl Fn(usize, usize) -> bool) -> Choice {
        let sizes = self.communities.sums().map(|sums| sums.size as usize).enumerate();
        let open: Vec<f64> =
            sizes.map(|(a, size)| if is_open(a, size) { size as f64 } else { 0.0 }).collect();
        let ends = from.iter().flat_map(|&node| self.model.counts.graph.neighbours(node));
        let ties = ends
            .map(|link| link.to())
            .filter(|&node| open[self.communities.labels[node] as usize] > 0.0);
        Choice { ties: ties.collect(), open }
    }

    fn draw_among(&self, choice: &Choice, random: &mut Random) -> usize {
        if let Some(&node) = choice.ties.choose(random).filter(|_| random.random_bool(BY_TIES)) {
            return node;
        }
        let members = self.communities.members(weighted_index(&choice.open, random));
        members[random.random_range(0..members.len())] as usize
    }

    fn ln_chance_of_node(recruits: &Choice, node: usize) -> f64 {
        recruits.ln_chance(1, recruits.ties.iter().filter(|&&end| end == node).count())
    }

    fn ln_chance_of_home(&self, hosts: &Choice, home: usize) -> f64 {
        let ties = hosts.ties.iter().filter(|&&end| self.communities.labels[end] as usize == home);
        hosts.ln_chance(self.communities.members(home).len(), ties.count())
    }

    /// Shifts the node, and gives what the communities' factors gain by that.
    fn ln_gain_of_shift(&mut self, node: usize, to: usize) -> f64 {
        let from = self.communities.labels[node] as usize;
        let is_left = !self.is_alone(node);
        let before = self.ln_factor_of(from) + self.ln_factor_of(to);
        self.shift(node, to);
        let of_left = if is_left { self.ln_factor_of(from) } else { 0.0 };
        of_left + self.ln_factor_of(self.communities.labels[node] as usize) - before
    }

    fn ln_factor_of(&self, a: usize) -> f64 {
        let of_negative = self.communities.negative.as_ref().map_or(0.0, |negative| {
            negative.pull.ln_weight(negative.sums[a].inside, negative.sums[a].exposure())
        });
        self.prior.ln_factor(&self.communities.all[a].sums) + of_negative
    }
}
