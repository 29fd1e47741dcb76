//! Gathers a community of the least size from the others, or deals one out among them.
//!
//! Where the most is under twice the least, no split or merge keeps within the limits, and only this
//! can change the number of communities. The rates inside are integrated out.
//!
//! A birth takes a random node, and then each time a host of one that it has. A death takes a random
//! community, and sends its members in a random order to the communities of their hosts.

use super::communities::Community;
use super::PlantedSampler;
use crate::model::planted::sums::Sums;
use crate::numerics::ln_factorial;
use crate::numerics::random::{ln_uniform, Random};
use rand::seq::SliceRandom;
use rand::Rng;

impl PlantedSampler<'_> {
    pub(super) fn try_birth_or_death(&mut self, random: &mut Random) {
        if self.constraints.sizes.least == 1 || self.constraints.count.is_some() {
            return;
        }
        if random.random() {
            self.try_birth(random);
        } else {
            self.try_death(random);
        }
    }

    fn try_birth(&mut self, random: &mut Random) {
        let (count, least) = (self.communities.all.len(), self.constraints.sizes.least);
        if count == self.model.count_prior.k_max() {
            return;
        }
        let (mut members, mut homes) = (Vec::new(), Vec::new());
        let (new, mut ln_ratio) = (self.communities.push(Community::default()), 0.0);
        while members.len() < least {
            let node = match members.len() {
                0 => random.random_range(0..self.model.nodes()),
                taken => self.draw_host(members[random.random_range(0..taken)], random),
            };
            let home = self.communities.labels[node] as usize;
            if home == new || !self.may_move(node, new) || self.constraints.known.contains(node) {
                break;
            }
            ln_ratio += self.ln_gain_of_shift(node, new) + self.ln_chance_of_home(node, home);
            members.push(node);
            homes.push(home);
        }

        if members.is_empty() {
            self.communities.remove(new);
        } else if members.len() < least
            || ln_uniform(random) >= ln_ratio + self.ln_birth_ratio(&members, count)
        {
            members.into_iter().zip(homes).for_each(|(node, home)| self.shift(node, home));
        }
    }

    fn try_death(&mut self, random: &mut Random) {
        let (count, sizes) = (self.communities.all.len(), self.constraints.sizes);
        let dying = random.random_range(0..count);
        let mut members: Vec<usize> =
            self.communities.members(dying).iter().map(|&node| node as usize).collect();
        if members.len() != sizes.least
            || members.iter().any(|&node| self.constraints.known.contains(node))
        {
            return;
        }
        members.shuffle(random);

        let (mut left, mut ln_ratio) = (members.len(), 0.0);
        while left > 0 {
            let node = members[left - 1];
            let home = self.communities.labels[self.draw_host(node, random)] as usize;
            if home == dying || self.communities.members(home).len() == sizes.most {
                break;
            }
            ln_ratio -= self.ln_chance_of_home(node, home);
            ln_ratio += self.ln_gain_of_shift(node, home);
            left -= 1;
        }

        if left > 0 || ln_uniform(random) >= ln_ratio - self.ln_birth_ratio(&members, count - 1) {
            let back = if left > 0 { dying } else { self.communities.push(Community::default()) };
            members[left..].iter().for_each(|&node| self.shift(node, back));
        }
    }

    fn ln_chance_of_home(&self, node: usize, home: usize) -> f64 {
        self.chance_of_host(node, home, self.communities.members(home).len()).ln()
    }

    /// What a birth of these `members` beside so many `others` has in its ratio, but for each one's
    /// gain and its chance of going home.
    fn ln_birth_ratio(&mut self, members: &[usize], others: usize) -> f64 {
        let ln_chance_of = |at: usize| {
            let of_earlier =
                |&earlier: &usize| self.chance_of_hosts(earlier, |host| host == members[at], 1);
            (members[..at].iter().map(of_earlier).sum::<f64>() / at as f64).ln()
        };
        let ln_birth =
            (1..members.len()).map(ln_chance_of).sum::<f64>() - (self.model.nodes() as f64).ln();
        let ln_death = -((others + 1) as f64).ln() - ln_factorial(members.len() as f64);
        self.weights.ln_one_more(others) + ln_death - ln_birth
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
            let sums: &Sums = &negative.sums[a];
            negative.pull.ln_weight(sums.inside, sums.exposure())
        });
        self.prior.ln_factor(&self.communities.all[a].sums) + of_negative
    }
}
