//! One partition to stand for the posterior.

use super::atoms::Atoms;
use super::distance::{Loss, Overlaps};
use super::local_search::LocalSearch;
use super::{communities, Partitions};
use crate::numerics::random::{seeded, weighted_index, Random};
use crate::run::control::{Cancellable, Control};
use crate::run::record::by_falling_size;
use crate::Label;
use rand::Rng;
use std::collections::HashMap;

/// The work, in table look-ups a pass, to spend on further starts.
const START_BUDGET: usize = 6_000_000;
const MOST_STARTS: usize = 64;
/// Below this much work, every draw's expected loss is found in full.
const EXHAUSTIVE_BUDGET: usize = 10_000_000;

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

/// The partition of least expected loss that local searches find, with exactly `k` communities if
/// that is given (at most the nodes). The same draws always give the same answer.
pub fn least_expected_loss(
    partitions: &Partitions,
    loss: Loss,
    k: Option<usize>,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let random = &mut seeded(0);
    let counts: Vec<usize> = partitions.iter().map(communities).collect();
    let (fewest, most) = counts
        .iter()
        .fold((usize::MAX, 1), |(low, high), &count| (low.min(count), high.max(count)));
    let atoms =
        Atoms::new(partitions, loss, k.unwrap_or(0).saturating_sub(fewest), random, control)?;
    let mut contest = Contest {
        atoms: &atoms,
        search: LocalSearch::new(&atoms),
        overlaps: Overlaps::default(),
        k,
        best: Vec::new(),
        cost: f64::INFINITY,
    };

    let eligible: Vec<&[Label]> =
        atoms.draws.iter().filter(|labels| has_count(labels, k)).collect();
    let pass = atoms.draws.count() * atoms.sizes.len() * most.max(k.unwrap_or(0));
    for start in 0..(START_BUDGET / pass).clamp(1, MOST_STARTS) {
        let labels = match start % 3 {
            0 if !eligible.is_empty() => eligible[random.random_range(0..eligible.len())].to_vec(),
            0 | 1 => atoms.draws.get(weighted_index(&atoms.shares, random)).to_vec(),
            _ => {
                let count = k.unwrap_or_else(|| random.random_range(1..=most)) as Label;
                atoms.sizes.iter().map(|_| random.random_range(0..count)).collect()
            }
        };
        contest.enter(&labels, control)?;
    }
    contest.admit_better_draws(&eligible, random, control)?;
    let labels: Vec<Label> =
        atoms.atom_of_node.iter().map(|&atom| contest.best[atom as usize]).collect();
    Ok(by_falling_size(&labels).0)
}

/// The best partition of the atoms so far.
struct Contest<'a> {
    atoms: &'a Atoms,
    search: LocalSearch<'a>,
    overlaps: Overlaps,
    k: Option<usize>,
    best: Vec<Label>,
    cost: f64,
}

impl Contest<'_> {
    fn enter(&mut self, start: &[Label], control: &Control) -> Cancellable {
        let labels = self.search.improve(start, self.k, control)?;
        if labels != self.best {
            let cost = self.atoms.cost(&labels, &mut self.overlaps, control)?;
            if cost < self.cost {
                (self.best, self.cost) = (labels, cost);
            }
        }
        Ok(())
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
        let own = atoms.shared(&self.best, &self.best, &mut self.overlaps);
        let mut panel = Vec::new();
        for _ in 0..panel_size {
            control.check()?;
            let judge = atoms.draws.get(weighted_index(&atoms.shares, random));
            panel.push((judge, own - 2.0 * atoms.shared(&self.best, judge, &mut self.overlaps)));
        }
        for &draw in draws {
            if !self.is_clearly_worse(draw, &panel, control)?
                && atoms.cost(draw, &mut self.overlaps, control)? < self.cost
            {
                self.enter(draw, control)?;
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
        let own = self.atoms.shared(draw, draw, &mut self.overlaps);
        let (mut judges, mut sum, mut squares) = (0.0, 0.0, 0.0);
        for &(judge, best_cost) in panel {
            control.check()?;
            let excess = own - 2.0 * self.atoms.shared(draw, judge, &mut self.overlaps) - best_cost;
            (judges, sum, squares) = (judges + 1.0, sum + excess, squares + excess * excess);
            let variance_of_sum = (squares - sum * sum / judges) * judges / (judges - 1.0);
            if judges >= FEWEST_JUDGES && sum > 0.0 && sum * sum > 25.0 * variance_of_sum {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
