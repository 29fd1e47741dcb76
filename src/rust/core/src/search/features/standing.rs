//! How good a state with features is, and which of its groups it would be better without.

use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::{End, Graph, Link};
use crate::label::Label;
use crate::model::planted::sums::Across;
use crate::numerics::{ln_add, ln_factorial};
use crate::samplers::features::regression::Group;
use crate::samplers::features::FeatureSampler;
use crate::samplers::planted::{PlantedSampler, Towards};
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::{has_known, SplitMerge};
use nalgebra::DMatrix;
use std::f64::consts::LN_2;

/// Linked nodes are alike in their features, which rules out one group. The score would not, as it
/// misses much of the entropy of faint groups.
pub const FEWEST_GROUPS: usize = 2;

/// An estimate of the log posterior mass around the state: its density, with the entropy of the nodes
/// and that of the coefficients.
pub fn score(state: &FeatureSampler, control: &Control) -> Cancellable<f64> {
    let (ties, groups) = (&state.ties, &state.regression.groups);
    let mut entropy = 0.0;
    for_each_node(state, control, |_, rivals| {
        entropy += rivals.iter().fold(0.0, |ln_total, rival| ln_add(ln_total, rival.ln_odds));
    })?;
    Ok(ties.ln_density_of_ties()
        + state.regression.ln_density(ties.labels())
        + entropy
        + groups.iter().map(ln_volume).sum::<f64>()
        + ln_weight_of_count(groups.len()))
}

/// The group into which each should go, or itself. The best merges come first, and a group that has
/// grown stays.
pub fn homes(state: &FeatureSampler, control: &Control) -> Cancellable<Vec<Label>> {
    let gains = gains_of_merges(state, control)?;
    let best_of = |gone: usize| {
        let (kept, gain) = gains.row(gone).transpose().argmax();
        (gain > 0.0).then_some((gain, gone, kept))
    };
    let count = gains.nrows();
    let mut merges: Vec<(f64, usize, usize)> = (0..count).filter_map(best_of).collect();
    merges.sort_by(|first, second| second.0.total_cmp(&first.0));

    let mut homes: Vec<Label> = (0..count as Label).collect();
    let (mut has_grown, mut left) = (vec![false; count], count);
    for (_, gone, kept) in merges {
        if left > FEWEST_GROUPS && !has_grown[gone] && homes[kept] as usize == kept {
            (homes[gone], has_grown[kept]) = (kept as Label, true);
            left -= 1;
        }
    }
    Ok(homes)
}

/// What the score would gain if the row's group went into the column's, which must be larger.
fn gains_of_merges(state: &FeatureSampler, control: &Control) -> Cancellable<DMatrix<f64>> {
    let (ties, groups) = (&state.ties, &state.regression.groups);
    // The members of both gain in prior probability, and lose in entropy.
    let mut of_members = DMatrix::zeros(groups.len(), groups.len());
    for_each_node(state, control, |own, rivals| {
        for rival in rivals {
            of_members[(rival.group, own)] +=
                ln_add(0.0, rival.ln_prior_odds) - ln_add(0.0, rival.ln_odds);
        }
    })?;

    let mut gains = &of_members + of_members.transpose() + gains_of_ties(ties, control)?;
    let of_count = ln_weight_of_count(groups.len() - 1) - ln_weight_of_count(groups.len());
    for (gone, group) in groups.iter().enumerate() {
        let freed = of_count + group.coefficients.norm_squared() / 2.0 - ln_volume(group);
        let may_go = !has_known(ties, gone);
        for kept in 0..groups.len() {
            let is_allowed = may_go && (ties.size(gone), gone) < (ties.size(kept), kept);
            gains[(gone, kept)] += if is_allowed { freed } else { f64::NEG_INFINITY };
        }
    }
    Ok(gains)
}

/// The log of the share of their prior's volume that a group's coefficients keep.
fn ln_volume(group: &Group) -> f64 {
    -group.curvature.ln_determinant() / 2.0
}

/// The usual prior on the number of groups, times the ways to number them.
fn ln_weight_of_count(count: usize) -> f64 {
    ln_factorial(count as f64) - count as f64 * LN_2
}

/// A group that a node is not in, and its odds against the node's own, before and after the ties.
struct Rival {
    group: usize,
    ln_prior_odds: f64,
    ln_odds: f64,
}

/// Visits each node's group and its rivals.
fn for_each_node(
    state: &FeatureSampler,
    control: &Control,
    mut visit: impl FnMut(usize, &[Rival]),
) -> Cancellable {
    let (ties, all) = (&state.ties, &state.ties.communities.all);
    let (counts, labels) = (&ties.model.counts, ties.labels());
    let (mut towards, mut rivals) = (Towards::default(), Vec::new());
    for (node, own) in labels.iter().map(|&own| own as usize).enumerate() {
        control.check()?;
        towards.gather(counts, &ties.communities, [node]);
        let mass = counts.exposures.masses[node];
        let of_ties = |a: usize| all[a].seen_by(mass, a == own, towards.get(a));
        let is_known = ties.constraints().known.contains(node);
        let own_logit = state.regression.logit(node, own);
        let own_of_ties = if is_known { f64::INFINITY } else { of_ties(own) };

        rivals.clear();
        rivals.extend((0..all.len()).filter(|&group| group != own).map(|group| {
            let ln_prior_odds = state.regression.logit(node, group) - own_logit;
            Rival { group, ln_prior_odds, ln_odds: ln_prior_odds + of_ties(group) - own_of_ties }
        }));
        visit(own, &rivals);
    }
    Ok(())
}

fn gains_of_ties(ties: &PlantedSampler, control: &Control) -> Cancellable<DMatrix<f64>> {
    let (counts, all) = (&ties.model.counts, &ties.communities.all);
    let between = |graph: &Graph<Link>| {
        let (condensed, _) = condense(graph, ties.labels(), control)?;
        let mut cells = DMatrix::zeros(all.len(), all.len());
        for a in 0..all.len() {
            condensed.neighbours(a).iter().for_each(|link| cells[(a, link.to())] = link.count());
        }
        Ok(cells)
    };
    let (across, shortfalls) = (between(&counts.graph)?, between(&counts.exposures.shortfalls)?);
    let ln_factor = |sums| ties.prior.ln_factor_of_ties(&sums);
    let apart: Vec<f64> = all.iter().map(|group| ln_factor(group.sums)).collect();
    let gain = |a: usize, b: usize, count: f64| {
        let across = Across { count, shortfall: shortfalls[(a, b)] };
        ln_factor(all[a].sums.with(all[b].sums, across)) - apart[a] - apart[b]
    };
    Ok(across.map_with_location(gain))
}
