//! What a table of rates lends to the shared split-merge move.
//!
//! Each new community draws its diagonal entry d from a proposal g, so a split's ratio has the
//! further factor g(d) / (g(d₀) g(d₁)).

use super::diagonal_proposal::{DiagonalProposal, Neighbour};
use super::division::{Launch, TableDivision};
use super::group::{Group, Halves};
use super::PartitionSampler;
use crate::control::{Cancellable, Control};
use crate::model::constraints::Constraints;
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::{weighted_index, Random};
use crate::samplers::sides::Sides;
use crate::samplers::split_merge::SplitMerge;

impl<E: Likelihood> SplitMerge for PartitionSampler<'_, E> {
    type Halves = Halves;
    /// The diagonal entries of the two halves, and of the whole.
    type Drawn = [f64; 3];
    type Launch = Launch;
    type Division<'a>
        = TableDivision<'a, E>
    where
        Self: 'a;

    fn communities(&self) -> usize {
        self.blocks.count()
    }

    fn limit(&self) -> usize {
        self.model.count_prior.k_max()
    }

    fn constraints(&self) -> &Constraints {
        &self.constraints
    }

    fn size(&self, a: usize) -> u32 {
        self.blocks.size(a)
    }

    fn volume(&self, a: usize) -> f64 {
        let edges = self.blocks.edges_from(a);
        f64::from(self.size(a)) + f64::from(edges[a]) + f64::from(edges.iter().sum::<u32>())
    }

    fn members(&self, involved: [usize; 2]) -> Vec<u32> {
        self.blocks.members(involved)
    }

    fn pick_partner(&mut self, a: usize, random: &mut Random) -> (usize, Halves) {
        let others = (0..self.blocks.count()).filter(|&b| b != a);
        let links = others.map(|b| (self.blocks.edges_from(a)[b], self.blocks.totals(b).mass));
        let choice = weighted_index(&partner_probabilities(links), random);
        let b = choice + usize::from(choice >= a);
        (b, Halves::existing(&self.blocks, [a, b]))
    }

    fn partner_probability(&self, halves: &Halves, involved: [usize; 2]) -> f64 {
        let [first, second] = &halves.sides;
        let to_bystanders =
            self.bystanders(involved).map(|c| (first.edges_out[c], self.blocks.totals(c).mass));
        let to_second = std::iter::once((halves.edges_across, second.totals.mass));
        partner_probabilities(to_second.chain(to_bystanders))[0]
    }

    fn draw_launch(random: &mut Random) -> Launch {
        Launch::draw(random)
    }

    fn division(
        &mut self,
        sides: Sides,
        involved: [usize; 2],
        control: &Control,
    ) -> Cancellable<TableDivision<'_, E>> {
        let assortative = self.model.prior.is_assortative();
        TableDivision::new(&self.blocks, sides, involved, assortative, &mut self.positions, control)
    }

    fn ln_gain(
        &mut self,
        halves: &Halves,
        involved: [usize; 2],
        random: &mut Random,
    ) -> (f64, [f64; 3]) {
        let is_split = involved[0] == involved[1];
        let present = involved.map(|c| self.diagonal[c]);
        let (whole, ln_whole) = self.score_group(
            &halves.joined(),
            None,
            involved,
            is_split.then_some(present[0]),
            random,
        );
        let [first, second] = &halves.sides;
        let across =
            first.totals.block_between(second.totals, halves.edges_across, self.model.likelihood);
        let sibling = Some(Neighbour { block: across, inside: 1.0 });
        let [(first, ln_first), (second, ln_second)] = [0, 1].map(|side| {
            let given = (!is_split).then_some(present[side]);
            self.score_group(&halves.sides[side], sibling, involved, given, random)
        });
        let ln_shared = self.model.prior.ln_between::<E>(across, first, second);
        let others = self.bystanders(involved).count();
        let ln_count = self.weights.ln_one_more(others + 1);
        (ln_first + ln_second + ln_shared + ln_count - ln_whole, [first, second, whole])
    }

    fn split(&mut self, a: usize, leavers: &[u32], [first, second, _]: [f64; 3]) {
        let new = self.blocks.push_community();
        for &node in leavers {
            self.blocks.move_node(node as usize, new, &mut self.tally);
        }
        self.diagonal[a] = first;
        self.diagonal.push(second);
    }

    fn merge(&mut self, kept: usize, gone: usize, [_, _, whole]: [f64; 3]) {
        self.diagonal[kept] = whole;
        self.diagonal.swap_remove(gone);
        self.blocks.merge(kept, gone, &mut self.tally);
    }
}

impl<E: Likelihood> PartitionSampler<'_, E> {
    fn bystanders(&self, involved: [usize; 2]) -> impl Iterator<Item = usize> {
        (0..self.blocks.count()).filter(move |c| !involved.contains(c))
    }

    /// A group's entry d, drawn unless it is `given`; and the log of its factors in the posterior,
    /// but for the one it shares with its `sibling`, over g(d).
    fn score_group(
        &self,
        group: &Group,
        sibling: Option<Neighbour>,
        involved: [usize; 2],
        given: Option<f64>,
        random: &mut Random,
    ) -> (f64, f64) {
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
        (diagonal, inside + between - proposal.ln_density(diagonal))
    }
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
