//! Sets a hub's edges beside a partition.

use super::roles::Roles;
use crate::control::{Cancellable, Control};
use crate::graph::mass::Mass;
use crate::graph::tally::Tally;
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
/// Some real hubs span many groups, and favour their own only so many times as much as chance does.
const MILD_FAVOUR: f64 = 3.0;
/// The prior odds of that. They are low, since few edges cannot tell it from chance.
const MILD_ODDS: f64 = 0.05;
/// The steps of EM for the share of the hubs that link at random.
const STEPS: usize = 100;

pub struct Judge<'a> {
    groups: Vec<Label>,
    masses: &'a [Mass],
    of_groups: Vec<Sums>,
    whole: Mass,
    /// Each group's share of the nodes that can be witnesses.
    by_number: Vec<f64>,
    /// The share of a member's edges that go to its own group. The rest go as by chance.
    loyalty: f64,
    towards: Tally<f64>,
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
            by_number,
            groups,
            masses: &model.counts.masses,
            whole: of_groups.iter().fold(Mass::default(), |all, group| all + group.mass),
            of_groups,
            loyalty: ((1.0 - between) * reliability).min(MOST_LOYALTY),
            towards: Tally::default(),
        })
    }

    /// The log of how much likelier a member of some group is than chance to link to these `ends`.
    pub fn ln_odds_of_member(&mut self, hub: usize, ends: impl Iterator<Item = usize>) -> f64 {
        self.towards.reset(self.of_groups.len());
        self.towards.extend(ends.map(|node| (self.groups[node], 1.0)));
        let edges: f64 = self.towards.iter().map(|(_, edges)| edges).sum();

        let (mut ln_odds, mut untouched) = (f64::NEG_INFINITY, 1.0f64);
        for (group, inside) in self.towards.iter() {
            let share = self.share_by_chance(hub, group);
            let ln_ratio = |loyalty: f64| {
                let straying = 1.0 - loyalty;
                inside * (straying + loyalty / share).ln() + (edges - inside) * straying.ln()
            };
            let mild = ((MILD_FAVOUR - 1.0) * share).min(self.loyalty);
            let as_member = ln_add(ln_ratio(self.loyalty), MILD_ODDS.ln() + ln_ratio(mild));
            ln_odds = ln_add(ln_odds, share.ln() + as_member);
            untouched -= share;
        }
        ln_add(ln_odds, untouched.max(0.0).ln() + edges * (1.0 - self.loyalty).ln())
    }

    /// Chance may pick nodes by their degree, or all alike.
    fn share_by_chance(&self, hub: usize, group: usize) -> f64 {
        let mass = self.masses[hub];
        let by_degree = mass.exposure(self.of_groups[group].mass) / mass.exposure(self.whole);
        by_degree.max(self.by_number[group])
    }
}

/// The `hubs` that more likely link at random than not. A small hub says little, so the others lend
/// it their share of such hubs. One made-up member decides where nothing shows.
pub fn likely_random(hubs: &[u32], ln_odds_of_member: impl FnMut(usize) -> f64) -> Vec<u32> {
    let ln_odds: Vec<f64> = hubs.iter().map(|&hub| hub as usize).map(ln_odds_of_member).collect();
    let odds: Vec<f64> = ln_odds.into_iter().map(f64::exp).collect();
    let chance_of_random = |odds: f64, share: f64| share / (share + (1.0 - share) * odds);
    let mut share = 0.5;
    for _ in 0..STEPS {
        let random: f64 = odds.iter().map(|&odds| chance_of_random(odds, share)).sum();
        share = random / (hubs.len() + 1) as f64;
    }
    let judged = hubs.iter().zip(odds);
    judged.filter(|&(_, odds)| chance_of_random(odds, share) > 0.5).map(|(&hub, _)| hub).collect()
}
