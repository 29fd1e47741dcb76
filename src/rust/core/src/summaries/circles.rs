//! Who belongs to two communities.
//!
//! The members of a community deal their positive count among all communities by its *profile*. A node
//! in two has the mean of their profiles, and one in the background that of chance. The other nodes stay
//! where they are. The profiles and the shares of the three kinds are learned, by turns.

use super::tree::planted_view;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::mass::{totals, Mass};
use crate::graph::network::Network;
use crate::graph::tally::Tally;
use crate::label::{communities, Label};
use crate::model::planted::counts::Counts;
use crate::model::planted::sums::Across;
use crate::model::Model;
use foldhash::fast::FixedState;
use std::collections::HashMap;

/// The Dirichlet prior on the shares of the nodes in one community, in two, and in the background.
const KINDS: [f64; 3] = [20.0, 0.25, 0.25];
/// A profile has each other community at an even rate, with the weight of so much count.
const EVEN_COUNT: f64 = 2.0;
/// A node is tried in its own community and in so many others. One stranger stands for the rest.
const MOST_TRIED: usize = 5;
const ROUNDS: usize = 4;
/// The shares cost little, and move slowly where the ties say little.
const ROUNDS_OF_SHARES: usize = 25;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Circle {
    /// The likeliest second community, among those that the node has a tie to.
    pub second: Option<Label>,
    /// That it is in two.
    pub probability: f64,
}

/// `None` for a node without a positive tie that is heard.
pub fn circles(
    network: &Network,
    model: &Model,
    labels: &[Label],
    control: &Control,
) -> Cancellable<Vec<Option<Circle>>> {
    let counts = planted_view(network, model).counts;
    let masses = totals(&counts.masses, labels, communities(labels));
    let members = Member::all(network, &counts, labels, &masses);
    let sizes: Vec<f64> =
        Groups::new(labels).iter().map(|own| own.len() as f64 / labels.len() as f64).collect();
    // With two communities, to be in both is to link by chance.
    let is_possible = [true, sizes.len() > 1, sizes.len() > 2];

    let mut kinds = vec![[1.0, 0.0, 0.0]; members.len()];
    let mut evidence = Vec::new();
    for _ in 0..ROUNDS {
        let profiles = Profiles::new(&members, &kinds, &counts, &masses, &sizes);
        let weigh = |member: &Member| control.check().map(|()| member.evidence(&profiles, &sizes));
        evidence = members.iter().map(weigh).collect::<Cancellable<_>>()?;
        (0..ROUNDS_OF_SHARES).for_each(|_| learn_kinds(&mut kinds, &evidence, is_possible));
    }

    let mut circles = vec![None; labels.len()];
    for ((member, evidence), kinds) in members.iter().zip(evidence).zip(kinds) {
        circles[member.node] = Some(Circle { second: evidence.second, probability: kinds[1] });
    }
    Ok(circles)
}

/// Gives each node its probability of each kind, by the shares among the other nodes.
fn learn_kinds(kinds: &mut [[f64; 3]], evidence: &[Evidence], is_possible: [bool; 3]) {
    let mut all = [0, 1, 2].map(|kind| kinds.iter().map(|own| own[kind]).sum::<f64>());
    for (own, evidence) in kinds.iter_mut().zip(evidence) {
        let others = [0, 1, 2].map(|kind| (all[kind] - own[kind]).max(0.0));
        let weight = |kind: usize| {
            f64::from(is_possible[kind]) * (others[kind] + KINDS[kind]) * evidence.likelihoods[kind]
        };
        let total: f64 = (0..3).map(weight).sum();
        *own = [0, 1, 2].map(|kind| weight(kind) / total);
        all = [0, 1, 2].map(|kind| others[kind] + own[kind]);
    }
}

struct Evidence {
    /// Of each kind, up to a factor.
    likelihoods: [f64; 3],
    second: Option<Label>,
}

struct Member {
    node: usize,
    own: usize,
    /// The two modes of a community have a profile each.
    mode: usize,
    /// Its count towards each community, the largest first.
    counts: Vec<(usize, f64)>,
}

impl Member {
    /// A count is raised by the share of its pairs that are unobserved, and their sum is kept.
    fn all(network: &Network, counts: &Counts, labels: &[Label], masses: &[Mass]) -> Vec<Self> {
        let mut tally = Tally::default();
        let member = |node: usize| {
            tally.reset(masses.len());
            tally.extend(
                counts.graph.counts_by(node, labels).map(|(a, count)| (a, Across::count(count))),
            );
            tally.extend(
                counts.gaps.counts_by(node, labels).map(|(a, gap)| (a, Across::shortfall(gap))),
            );
            let filled = |(a, across): (usize, Across)| {
                let unobserved = across.shortfall
                    / counts.masses[node].exposure(masses[a]).max(f64::MIN_POSITIVE);
                (a, across.count / (1.0 - unobserved))
            };
            let mut own: Vec<(usize, f64)> =
                tally.iter().filter(|(_, across)| across.count > 0.0).map(filled).collect();
            let unit = counts.strengths[node] / own.iter().map(|&(_, count)| count).sum::<f64>();
            own.iter_mut().for_each(|(_, count)| *count *= unit);
            own.sort_by(|first, second| second.1.total_cmp(&first.1));

            Self { node, own: labels[node] as usize, mode: network.mode(node), counts: own }
        };
        (0..labels.len()).filter(|&node| counts.graph.degree(node) > 0).map(member).collect()
    }

    /// The communities have the prior of their `sizes`, and a pair of them the product.
    fn evidence(&self, profiles: &Profiles, sizes: &[f64]) -> Evidence {
        let others = self.counts.iter().map(|&(a, _)| a).filter(|&a| a != self.own);
        let tried: Vec<usize> = std::iter::once(self.own).chain(others.take(MOST_TRIED)).collect();
        let shares = |share: &dyn Fn(usize) -> f64| -> Vec<f64> {
            self.counts.iter().map(|&(c, _)| share(c)).collect()
        };
        let mut rows: Vec<Vec<f64>> =
            tried.iter().map(|&a| shares(&|c| profiles.share(self.mode, a, c))).collect();
        rows.push(shares(&|c| profiles.between * profiles.chance[self.mode][c]));
        let mut priors: Vec<f64> = tried.iter().map(|&a| sizes[a]).collect();
        priors.push((1.0 - priors.iter().sum::<f64>()).max(0.0));

        let ln_likelihood = |first: &[f64], second: &[f64]| -> f64 {
            let terms = self.counts.iter().zip(first.iter().zip(second));
            terms.map(|(&(_, count), (a, b))| count * ((a + b) / 2.0).ln()).sum()
        };
        // A row with itself is one community.
        let pairs = || (0..rows.len()).flat_map(|b| (0..=b).map(move |a| [a, b]));
        let logs: Vec<f64> = pairs().map(|[a, b]| ln_likelihood(&rows[a], &rows[b])).collect();
        let of_chance = shares(&|c| profiles.chance[self.mode][c]);
        let ln_chance = ln_likelihood(&of_chance, &of_chance);
        let top = logs.iter().copied().fold(ln_chance, f64::max);

        let (mut one, mut two, mut of_second) = (0.0, 0.0, vec![0.0; rows.len()]);
        for ([a, b], likelihood) in pairs().zip(logs.iter().map(|log| (log - top).exp())) {
            let weight = if a == b { 0.0 } else { 2.0 * priors[a] * priors[b] * likelihood };
            one += if a == b { priors[a] * likelihood } else { 0.0 };
            two += weight;
            [a, b].into_iter().for_each(|row| of_second[row] += weight);
        }
        let second = (1..tried.len()).max_by(|&a, &b| of_second[a].total_cmp(&of_second[b]));
        let likelihoods =
            [one.max(f64::MIN_POSITIVE), two / profiles.apart, (ln_chance - top).exp()];
        Evidence { likelihoods, second: second.map(|row| tried[row] as Label) }
    }
}

/// The counts of the nodes, as far as they are in one community. Each field has an entry for each mode.
struct Profiles {
    /// From each community to another, or to itself.
    counts: [HashMap<[usize; 2], f64, FixedState>; 2],
    /// From each community to all.
    sums: [Vec<f64>; 2],
    /// The share that chance gives each community.
    chance: [Vec<f64>; 2],
    /// The rate between communities, where 1 is chance.
    between: f64,
    /// The chance that two nodes are in different communities.
    apart: f64,
}

impl Profiles {
    fn new(
        members: &[Member],
        kinds: &[[f64; 3]],
        all: &Counts,
        masses: &[Mass],
        sizes: &[f64],
    ) -> Self {
        let mut counts: [HashMap<_, _, _>; 2] = Default::default();
        let (mut sums, mut of_modes) =
            ([(); 2].map(|()| vec![0.0; masses.len()]), [Mass::default(); 2]);
        for (member, [single, ..]) in members.iter().zip(kinds) {
            of_modes[member.mode] = of_modes[member.mode] + all.masses[member.node];
            for &(c, count) in &member.counts {
                *counts[member.mode].entry([member.own, c]).or_default() += single * count;
                sums[member.mode][member.own] += single * count;
            }
        }
        let chance = of_modes.map(|mode| {
            let total: f64 = masses.iter().map(|&mass| mode.exposure(mass)).sum();
            masses
                .iter()
                .map(|&mass| mode.exposure(mass) / total.max(f64::MIN_POSITIVE))
                .collect::<Vec<f64>>()
        });

        let (mut outward, mut by_chance) = (0.5, 1.0);
        for (mode, a) in (0..2).flat_map(|mode| (0..masses.len()).map(move |a| (mode, a))) {
            outward += sums[mode][a] - counts[mode].get(&[a, a]).unwrap_or(&0.0);
            by_chance += sums[mode][a] * (1.0 - chance[mode][a]);
        }
        let together: f64 = sizes.iter().map(|size| size.powi(2)).sum();
        Self {
            counts,
            sums,
            chance,
            between: outward / by_chance,
            apart: (1.0 - together).max(f64::MIN_POSITIVE),
        }
    }

    /// That of the count of a member of `a` which goes to `c`.
    fn share(&self, mode: usize, a: usize, c: usize) -> f64 {
        let count = |c: usize| self.counts[mode].get(&[a, c]).copied().unwrap_or(0.0);
        let (sum, chance) = (self.sums[mode][a], &self.chance[mode]);
        let usual = self.between.min(1.0) * (1.0 - chance[a]);
        let outward = ((sum - count(a)).max(0.0) + EVEN_COUNT * usual) / (sum + EVEN_COUNT);
        if a == c {
            return 1.0 - outward;
        }
        let even = outward * chance[c] / (1.0 - chance[a]).max(f64::MIN_POSITIVE);
        even * (count(c) + EVEN_COUNT) / (sum * even + EVEN_COUNT)
    }
}
