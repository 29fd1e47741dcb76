//! Sets a hub's edges beside a partition.

use super::evenness::Spread;
use super::roles::Roles;
use super::verdict::Evidence;
use crate::control::{Cancellable, Control};
use crate::graph::mass::Mass;
use crate::label::{communities, Label};
use crate::model::constraints::Known;
use crate::model::planted::sums::Sums;
use crate::model::planted::PlantedModel;
use crate::numerics::ln_add;
use crate::numerics::random::seeded;
use crate::search::scale::by_modularity;

/// A hub strays further than other nodes do. So a member need keep no more than this share of its
/// edges for its own group.
const MOST_LOYALTY: f64 = 0.5;

pub struct Judge<'a> {
    groups: Vec<Label>,
    masses: &'a [Mass],
    of_groups: Vec<Sums>,
    whole: Mass,
    /// Each group's share of the nodes that can be witnesses.
    by_number: Vec<f64>,
    /// That of a typical witness's group.
    typical: f64,
    /// The share of a member's edges that go to its own group. The rest go as by chance.
    loyalty: f64,
    towards: Spread,
}

impl<'a> Judge<'a> {
    /// New edges follow the `labels` only as far as those are the true ones. The `reliability` says
    /// how far that is, from 0 to 1.
    pub fn new(
        model: &'a PlantedModel,
        roles: &Roles,
        labels: &[Label],
        reliability: f64,
        control: &Control,
    ) -> Cancellable<Self> {
        // A real hub often spans several of the finest communities.
        let groups = by_modularity(model, labels, 1.0, &Known::default(), &mut seeded(0), control)?;
        let of_groups = Sums::of_communities(&model.counts, &groups, communities(&groups));
        let between = model.estimate_prior(&of_groups).between;

        let witnesses = || (0..groups.len()).filter(|&node| roles.can_witness(node));
        let each = (witnesses().count() as f64).recip();
        let mut by_number = vec![0.0; of_groups.len()];
        witnesses().for_each(|node| by_number[groups[node] as usize] += each);
        Ok(Self {
            typical: by_number.iter().map(|share| share * share).sum(),
            by_number,
            groups,
            masses: &model.counts.masses,
            whole: of_groups.iter().fold(Mass::default(), |all, group| all + group.mass),
            of_groups,
            loyalty: ((1.0 - between) * reliability).min(MOST_LOYALTY),
            towards: Spread::default(),
        })
    }

    /// What a hub's counts to these `ends` say.
    pub fn weigh(&mut self, hub: usize, ends: impl Iterator<Item = (usize, f64)>) -> Evidence {
        let to_groups = ends.map(|(node, count)| (self.groups[node], count));
        self.towards.count(self.of_groups.len(), to_groups);
        let shares = |group: usize| self.shares_by_chance(hub, group);
        Evidence {
            member: self.ln_odds_of_member(hub),
            uneven: self.towards.ln_odds_of_uneven(shares, self.typical),
        }
    }

    fn ln_odds_of_member(&self, hub: usize) -> f64 {
        let (edges, straying) = (self.towards.edges(), 1.0 - self.loyalty);

        let (mut ln_odds, mut untouched) = (f64::NEG_INFINITY, 1.0f64);
        for (group, inside) in self.towards.iter() {
            let [by_number, by_degree] = self.shares_by_chance(hub, group);
            let share = by_number.max(by_degree);
            let ln_ratio =
                inside * (straying + self.loyalty / share).ln() + (edges - inside) * straying.ln();
            ln_odds = ln_add(ln_odds, share.ln() + ln_ratio);
            untouched -= share;
        }
        ln_add(ln_odds, untouched.max(0.0).ln() + edges * straying.ln())
    }

    /// Chance may pick all nodes alike, or by their degree.
    fn shares_by_chance(&self, hub: usize, group: usize) -> [f64; 2] {
        let mass = self.masses[hub];
        let by_degree = mass.exposure(self.of_groups[group].mass) / mass.exposure(self.whole);
        [self.by_number[group], by_degree]
    }
}
