//! One partition to stand for the posterior.

use super::atoms::{Atoms, Verdict};
use super::local_search::LocalSearch;
use super::{communities, Partitions};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::overlaps::{Loss, Overlaps};
use crate::label::by_falling_size;
use crate::label::close_gaps;
use crate::model::constraints::Known;
use crate::numerics::random::{seeded, weighted_index, Random};
use crate::Label;
use rand::Rng;
use std::collections::HashMap;

/// The work, in table look-ups a pass, to spend on further starts.
const START_BUDGET: usize = 1_500_000;
/// Every fit pays for these. The least loss itself is sought only on request, and gets more.
const MOST_STARTS: usize = 64;
const MOST_STARTS_ON_REQUEST: usize = 1024;
/// Below this much work, every draw's expected loss is found in full.
const EXHAUSTIVE_BUDGET: usize = 10_000_000;
/// Above it, no more draws are screened than this much work could judge in full.
const SCREENING_BUDGET: usize = 100_000_000;

/// The draw that is the most frequent partition; of equally frequent ones, the one that reached
/// the highest posterior density. With `k`, only draws of that many communities count.
pub fn most_frequent(
    partitions: &Partitions,
    ln_posteriors: &[f64],
    k: Option<usize>,
) -> Option<usize> {
    let mut counts: HashMap<&[Label], usize> = HashMap::new();
    for labels in partitions.iter() {
        *counts.entry(labels).or_default() += 1;
    }
    let eligible = partitions.iter().enumerate().filter(|(_, labels)| has_count(labels, k));
    let ranked = eligible.map(|(draw, labels)| (counts[labels], ln_posteriors[draw], draw));
    ranked.max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))).map(|(_, _, draw)| draw)
}

fn has_count(labels: &[Label], k: Option<usize>) -> bool {
    k.map_or(true, |k| communities(labels) == k)
}

/// The partition of least expected loss that local searches find, from the draws and from any
/// `starts`, with exactly `k` communities if that is given (at most the nodes). It obeys what is `known`, as the draws and the starts must. The same draws
/// always give the same answer.
pub fn least_expected_loss(
    partitions: &Partitions,
    loss: Loss,
    k: Option<usize>,
    known: &Known,
    starts: &[Vec<Label>],
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let random = &mut seeded(0);
    let atoms = atoms_for(partitions, loss, k, known, random, control)?;
    let mut contest = Contest::new(&atoms, k, 0.0);
    for start in starts {
        let mut labels: Vec<Label> = atoms.first_nodes.iter().map(|&node| start[node]).collect();
        close_gaps(&mut labels);
        contest.enter(&labels, false, control)?;
    }
    let eligible: Vec<&[Label]> = atoms.draws.iter().filter(|draw| has_count(draw, k)).collect();
    for start in 0..contest.affordable_starts().clamp(1, MOST_STARTS_ON_REQUEST) {
        contest.enter_at_random(start, &eligible, random, control)?;
    }
    contest.admit_better_draws(&eligible, random, control)?;
    Ok(contest.winner())
}

/// A partition into `k` communities that the draws have. Least loss alone would not give that:
/// where the posterior is vague, it joins most nodes and makes up the number with lone ones.
///
/// So partitions are ranked by the support of their weakest community, and by their expected
/// variation of information only once that is good. At least one search starts from a draw and
/// keeps each community close to what it was there.
pub fn supported_estimate(
    partitions: &Partitions,
    k: usize,
    known: &Known,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let random = &mut seeded(0);
    let atoms =
        atoms_for(partitions, Loss::VariationOfInformation, Some(k), known, random, control)?;
    let mut contest = Contest::new(&atoms, Some(k), control.tuning.well_supported);
    // A draw with too many communities can merge its way to k and keep its counterparts.
    let distance = |draw: &[Label]| (communities(draw) < k, communities(draw).abs_diff(k));
    let least = atoms.draws.iter().map(distance).min();
    let nearest: Vec<&[Label]> =
        atoms.draws.iter().filter(|draw| Some(distance(draw)) == least).collect();
    let starts = contest.affordable_starts().min(MOST_STARTS);
    contest.enter_best_supported(&nearest, random, control)?;
    for _ in 1..starts.min(nearest.len()) {
        contest.enter(nearest[random.random_range(0..nearest.len())], true, control)?;
    }
    for start in 0..starts {
        contest.enter_at_random(start, &nearest, random, control)?;
    }
    Ok(contest.winner())
}

fn atoms_for(
    partitions: &Partitions,
    loss: Loss,
    k: Option<usize>,
    known: &Known,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Atoms> {
    let most = partitions.iter().map(communities).max().unwrap_or(0);
    let mut atoms =
        Atoms::new(partitions, loss, k.unwrap_or(0).saturating_sub(most), random, control)?;
    known.iter().for_each(|(node, _)| atoms.is_known[atoms.atom_of_node[node] as usize] = true);
    Ok(atoms)
}

/// The best partition of the atoms so far.
struct Contest<'a> {
    atoms: &'a Atoms,
    search: LocalSearch<'a>,
    overlaps: Overlaps,
    k: Option<usize>,
    /// Up to this, the support of a partition's weakest community counts before its loss.
    enough_support: f64,
    most_communities: usize,
    best: Vec<Label>,
    verdict: Verdict,
}

impl<'a> Contest<'a> {
    fn new(atoms: &'a Atoms, k: Option<usize>, enough_support: f64) -> Self {
        Self {
            atoms,
            search: LocalSearch::new(atoms),
            overlaps: Overlaps::default(),
            k,
            enough_support,
            most_communities: atoms.draws.iter().map(communities).max().unwrap_or(1),
            best: Vec::new(),
            verdict: Verdict { cost: f64::INFINITY, least_support: 0.0 },
        }
    }

    fn affordable_starts(&self) -> usize {
        let pass = self.atoms.draws.count() * self.atoms.sizes.len();
        let width = self.most_communities.max(self.k.unwrap_or(0)).min(16);
        START_BUDGET / (pass * width)
    }

    fn winner(&self) -> Vec<Label> {
        let atoms = self.atoms.atom_of_node.iter();
        by_falling_size(&atoms.map(|&atom| self.best[atom as usize]).collect::<Vec<_>>()).0
    }

    fn enter(&mut self, start: &[Label], is_anchored: bool, control: &Control) -> Cancellable {
        let labels = self.search.improve(start, self.k, is_anchored, control)?;
        if labels != self.best {
            let verdict = self.atoms.judge(&labels, &mut self.overlaps, control)?;
            let rank = |of: Verdict| (of.least_support.min(self.enough_support), -of.cost);
            if rank(verdict) > rank(self.verdict) {
                (self.best, self.verdict) = (labels, verdict);
            }
        }
        Ok(())
    }

    /// From a draw whose weakest community is well supported, or the best of as many as are cheap
    /// to judge: a draw may have a passing community that no search would trade for a lasting one.
    fn enter_best_supported(
        &mut self,
        draws: &[&[Label]],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let pass = self.atoms.draws.count() * self.atoms.sizes.len();
        let mut best = (f64::NEG_INFINITY, draws[random.random_range(0..draws.len())]);
        for _ in 0..(2 * START_BUDGET / pass).min(MOST_STARTS).min(draws.len()) {
            let draw = draws[random.random_range(0..draws.len())];
            let support = self.atoms.judge(draw, &mut self.overlaps, control)?.least_support;
            if support > best.0 {
                best = (support, draw);
            }
            if support >= 2.0 * self.enough_support {
                break;
            }
        }
        self.enter(best.1, true, control)
    }

    /// In turn from one of the `eligible` draws, from any draw, and from random labels.
    fn enter_at_random(
        &mut self,
        turn: usize,
        eligible: &[&[Label]],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let atoms = self.atoms;
        let labels = match turn % 3 {
            0 if !eligible.is_empty() => eligible[random.random_range(0..eligible.len())].to_vec(),
            // Random labels would not respect known nodes.
            turn if turn < 2 || atoms.is_known.contains(&true) => {
                atoms.draws.get(weighted_index(&atoms.shares, random)).to_vec()
            }
            _ => {
                let count =
                    self.k.unwrap_or_else(|| random.random_range(1..=self.most_communities));
                atoms.sizes.iter().map(|_| random.random_range(0..count as Label)).collect()
            }
        };
        self.enter(&labels, false, control)
    }

    /// Searches from any draw that beats the best so far. Scoring every draw against every other
    /// is quadratic, so on large problems a draw is dropped once a random panel of the others
    /// shows it worse by five standard errors.
    fn admit_better_draws(
        &mut self,
        draws: &[&[Label]],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let atoms = self.atoms;
        let is_small = draws.len() * atoms.draws.count() * atoms.sizes.len() <= EXHAUSTIVE_BUDGET;
        let panel_size = if is_small { 0 } else { atoms.draws.count().min(256) };
        let best = Groups::new(&self.best);
        let own = atoms.shared(&best, &self.best, &mut self.overlaps);
        let mut panel = Vec::new();
        for _ in 0..panel_size {
            control.check()?;
            let judge = atoms.draws.get(weighted_index(&atoms.shares, random));
            panel.push((judge, own - 2.0 * atoms.shared(&best, judge, &mut self.overlaps)));
        }
        let affordable = (SCREENING_BUDGET / (atoms.sizes.len() * atoms.draws.count())).max(1);
        for &draw in draws.iter().take(if is_small { usize::MAX } else { affordable }) {
            if !self.is_clearly_worse(draw, &panel, control)?
                && atoms.judge(draw, &mut self.overlaps, control)?.cost < self.verdict.cost
            {
                self.enter(draw, false, control)?;
            }
        }
        Ok(())
    }

    fn is_clearly_worse(
        &mut self,
        draw: &[Label],
        panel: &[(&[Label], f64)],
        control: &Control,
    ) -> Cancellable<bool> {
        const FEWEST_JUDGES: f64 = 16.0;
        let groups = Groups::new(draw);
        let own = self.atoms.shared(&groups, draw, &mut self.overlaps);
        let (mut judges, mut sum, mut squares) = (0.0, 0.0, 0.0);
        for &(judge, best_cost) in panel {
            control.check()?;
            let excess =
                own - 2.0 * self.atoms.shared(&groups, judge, &mut self.overlaps) - best_cost;
            (judges, sum, squares) = (judges + 1.0, sum + excess, squares + excess * excess);
            let variance_of_sum = (squares - sum * sum / judges) * judges / (judges - 1.0);
            if judges >= FEWEST_JUDGES && sum > 0.0 && sum * sum > 25.0 * variance_of_sum {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
