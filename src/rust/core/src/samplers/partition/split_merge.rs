//! Splits one community in two, or merges two into one.
//!
//! A split picks a community and two anchors in it. A merge picks a community, a partner for it,
//! and an anchor in each. With q the probability of the allocation to the two sides, and g the
//! proposal for a new diagonal entry, a split is accepted with the ratio
//!
//! ```text
//! posterior(split)     P(merge picks the anchors)        g(d)          1
//! ----------------  ×  --------------------------  ×  -----------  ×  ---
//! posterior(whole)     P(split picks the anchors)     g(d₀) g(d₁)      q
//! ```
//!
//! and a merge with its inverse.

use super::diagonal_proposal::{DiagonalProposal, Neighbour};
use super::division::{ln_scatter_probability, Division, Launch};
use super::group::{Group, Halves};
use super::{Counted, PartitionSampler};
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::{ln_uniform, weighted_index, Random};
use crate::run::control::{Cancellable, Control};
use rand::Rng;

/// How a split allocates the members to the two sides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sorting {
    /// By restricted Gibbs scans, which find a split that the edges support.
    Informed,
    /// At random, which alone can undo a split that they do not.
    Blind,
}

/// How a merge finds q.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum WayBack {
    Exact(Sorting),
    /// Launches from the present split. This is not exact, and serves warm-up only.
    Eager,
}

/// Diagonal entries, and one side of the ratio without q.
struct Scored<Diagonal> {
    diagonal: Diagonal,
    ln_weight: f64,
}

impl<E: Likelihood> PartitionSampler<'_, E> {
    pub(super) fn split_or_merge(
        &mut self,
        sorting: Sorting,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let is_split: bool = random.random();
        let budget = self.moves.split_merge_budget;
        let a = self.pick_community(random);
        let outcome = if is_split {
            let launch = (sorting == Sorting::Informed).then(|| Launch::draw(random));
            self.try_split(a, launch, budget, random, control)?
        } else {
            self.try_merge(a, WayBack::Exact(sorting), budget, random, control)?
        };
        let counted = match (sorting, is_split) {
            (Sorting::Informed, true) => Counted::InformedSplit,
            (Sorting::Informed, false) => Counted::InformedMerge,
            (Sorting::Blind, true) => Counted::BlindSplit,
            (Sorting::Blind, false) => Counted::BlindMerge,
        };
        if let Some(accepted) = outcome {
            self.acceptance[counted as usize].record(accepted);
        }
        Ok(())
    }

    /// Whether the split was accepted, or `None` if none was proposed. It is blind without a launch.
    pub(super) fn try_split(
        &mut self,
        a: usize,
        launch: Option<Launch>,
        budget: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Option<bool>> {
        let involved = [a, a];
        let whole = Group::existing(&self.blocks, a, involved);
        let has_room = self.blocks.count() < self.model.count_prior.limit();
        if whole.totals.size < 2 || !has_room || !is_affordable(&whole, budget, random) {
            return Ok(None);
        }
        let mut division =
            Division::new(&self.blocks, involved, &mut self.positions, random, control)?;
        let ln_scan = match launch {
            Some(launch) => {
                division.launch(launch, self.model.prior.is_assortative(), random, control)?;
                Some(division.last_scan(None, random, control)?)
            }
            None => {
                division.scatter(random);
                None
            }
        };
        let halves = division.halves();
        let Division { members, sides, .. } = division;
        let ln_q = ln_scan.unwrap_or_else(|| ln_scatter_probability(&halves));
        let merged = self.score_whole(&whole, involved, Some(self.diagonal[a]), random);
        let split = self.score_halves(&halves, involved, None, random);
        let accepted = ln_uniform(random) < split.ln_weight - merged.ln_weight - ln_q;
        if accepted {
            let new = self.blocks.push_community();
            for (&node, _) in members.iter().zip(sides).filter(|&(_, side)| side == 1) {
                self.blocks.move_node(node as usize, new, &mut self.tally);
            }
            self.diagonal[a] = split.diagonal[0];
            self.diagonal.push(split.diagonal[1]);
        }
        Ok(Some(accepted))
    }

    /// Whether the merge was accepted, or `None` if none was proposed.
    pub(super) fn try_merge(
        &mut self,
        a: usize,
        way_back: WayBack,
        budget: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Option<bool>> {
        if self.blocks.count() < 2 {
            return Ok(None);
        }
        let involved = [a, self.pick_partner(a, random)];
        let halves = Halves::existing(&self.blocks, involved);
        let whole = halves.joined();
        if !is_affordable(&whole, budget, random) {
            return Ok(None);
        }
        let merged = self.score_whole(&whole, involved, None, random);
        let split =
            self.score_halves(&halves, involved, Some(involved.map(|c| self.diagonal[c])), random);
        let ln_q_needed = ln_uniform(random) + split.ln_weight - merged.ln_weight;
        // As q <= 1, most merges fail on the counts alone.
        if ln_q_needed >= 0.0 {
            return Ok(Some(false));
        }
        let ln_q = if way_back == WayBack::Exact(Sorting::Blind) {
            ln_scatter_probability(&halves)
        } else {
            let mut division =
                Division::new(&self.blocks, involved, &mut self.positions, random, control)?;
            let present = division.sides.clone();
            if way_back != WayBack::Eager {
                division.launch(
                    Launch::draw(random),
                    self.model.prior.is_assortative(),
                    random,
                    control,
                )?;
            }
            division.last_scan(Some(&present), random, control)?
        };
        let accepted = ln_q > ln_q_needed;
        if accepted {
            let [mut kept, mut gone] = involved;
            if self.blocks.size(kept) < self.blocks.size(gone) {
                std::mem::swap(&mut kept, &mut gone);
            }
            self.diagonal[kept] = merged.diagonal;
            self.diagonal.swap_remove(gone);
            self.blocks.merge(kept, gone, &mut self.tally);
        }
        Ok(Some(accepted))
    }

    /// By size half of the time, else uniformly: by size alone, tiny communities would never die.
    fn pick_community(&self, random: &mut Random) -> usize {
        if random.random() {
            self.blocks.label(random.random_range(0..self.model.graph.nodes()))
        } else {
            random.random_range(0..self.blocks.count())
        }
    }

    fn pick_probability(&self, size: u32, communities: usize) -> f64 {
        0.5 * f64::from(size) / self.model.graph.nodes() as f64 + 0.5 / communities as f64
    }

    fn pick_partner(&self, a: usize, random: &mut Random) -> usize {
        let others = (0..self.blocks.count()).filter(|&b| b != a);
        let links = others.map(|b| (self.blocks.edges_from(a)[b], self.blocks.totals(b).mass));
        let choice = weighted_index(&partner_probabilities(links), random);
        choice + usize::from(choice >= a)
    }

    fn bystanders(&self, involved: [usize; 2]) -> impl Iterator<Item = usize> {
        (0..self.blocks.count()).filter(move |c| !involved.contains(c))
    }

    /// A group's factors in the posterior, but for the one it shares with its `sibling`, over
    /// g(d). The entry d is drawn unless it is `given`.
    fn score_group(
        &self,
        group: &Group,
        sibling: Option<Neighbour>,
        involved: [usize; 2],
        given: Option<f64>,
        random: &mut Random,
    ) -> Scored<f64> {
        let (prior, kind) = (self.model.prior, self.model.likelihood);
        let own = group.totals.block_within(group.edges_inside, kind);
        let mut neighbours = Vec::with_capacity(self.blocks.count());
        neighbours.extend(sibling);
        neighbours.extend(self.bystanders(involved).map(|c| Neighbour {
            block: group.totals.block_between(self.blocks.totals(c), group.edges_out[c], kind),
            inside: self.diagonal[c],
        }));
        let proposal = DiagonalProposal::new::<E>(prior, own, &neighbours);
        let diagonal = given.unwrap_or_else(|| proposal.draw(random));
        let bystanders = neighbours[usize::from(sibling.is_some())..].iter();
        let between: f64 = bystanders
            .map(|other| prior.ln_between::<E>(other.block, diagonal, other.inside))
            .sum();
        let inside = self.model.ln_community(group.totals.size, own, diagonal);
        Scored { diagonal, ln_weight: inside + between - proposal.ln_density(diagonal) }
    }

    /// posterior(whole) × P(split picks the anchors) / g(d).
    fn score_whole(
        &mut self,
        whole: &Group,
        involved: [usize; 2],
        given: Option<f64>,
        random: &mut Random,
    ) -> Scored<f64> {
        let communities = self.bystanders(involved).count() + 1;
        let size = f64::from(whole.totals.size);
        let anchors = self.pick_probability(whole.totals.size, communities) / (size * (size - 1.0));
        let mut scored = self.score_group(whole, None, involved, given, random);
        scored.ln_weight += self.weights.ln(communities) + anchors.ln();
        scored
    }

    /// posterior(split) × P(merge picks the anchors) / (g(d₀) g(d₁)).
    fn score_halves(
        &mut self,
        halves: &Halves,
        involved: [usize; 2],
        given: Option<[f64; 2]>,
        random: &mut Random,
    ) -> Scored<[f64; 2]> {
        let communities = self.bystanders(involved).count() + 2;
        let [first, second] = &halves.sides;
        let to_bystanders =
            self.bystanders(involved).map(|c| (first.edges_out[c], self.blocks.totals(c).mass));
        let links = std::iter::once((halves.edges_across, second.totals.mass)).chain(to_bystanders);
        let anchors = self.pick_probability(first.totals.size, communities)
            * partner_probabilities(links)[0]
            / (f64::from(first.totals.size) * f64::from(second.totals.size));

        let across =
            first.totals.block_between(second.totals, halves.edges_across, self.model.likelihood);
        let sibling = Some(Neighbour { block: across, inside: 1.0 });
        let [first, second] = [0, 1].map(|side| {
            self.score_group(
                &halves.sides[side],
                sibling,
                involved,
                given.map(|given| given[side]),
                random,
            )
        });
        let shared = self.model.prior.ln_between::<E>(across, first.diagonal, second.diagonal);
        Scored {
            diagonal: [first.diagonal, second.diagonal],
            ln_weight: first.ln_weight
                + second.ln_weight
                + shared
                + self.weights.ln(communities)
                + anchors.ln(),
        }
    }
}

/// Tries large communities less often. The chance is the same for a split and for the merge
/// that undoes it, so it cancels from the ratio.
fn is_affordable(whole: &Group, budget: f64, random: &mut Random) -> bool {
    random.random::<f64>() * whole.volume() < budget
}

/// The chance of each partner, from the edges to it and its mass: mostly by density, partly even.
fn partner_probabilities(links: impl Iterator<Item = (u32, u64)>) -> Vec<f64> {
    const BY_DENSITY: f64 = 0.75;
    let mut weights: Vec<f64> =
        links.map(|(edges, mass)| f64::from(edges) / mass.max(1) as f64).collect();
    let (total, even) = (weights.iter().sum::<f64>(), 1.0 / weights.len() as f64);
    for weight in &mut weights {
        *weight = if total > 0.0 {
            BY_DENSITY * *weight / total + (1.0 - BY_DENSITY) * even
        } else {
            even
        };
    }
    weights
}
