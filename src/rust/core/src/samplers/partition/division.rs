//! Divides the members of one or two communities into two sides, for a split or a merge.
//!
//! A launch looks only at the members, the anchors and the other communities. It never sees how
//! the members are divided now, so a split and the merge that undoes it launch alike.

use super::group::{Group, Halves};
use crate::model::table::blocks::{Blocks, Totals};
use crate::model::table::likelihood::Likelihood;
use crate::numerics::ln_choose;
use crate::numerics::random::Random;
use crate::run::control::{Cancellable, Control};
use crate::Label;
use rand::Rng;

/// The log odds that one neighbour lends its side while the symmetry is being broken.
const CONTRAST: f64 = 1.5;

/// How a launch first divides the members, before scans refine that.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Launch {
    /// One anchor's neighbours against the rest: finds a small dense group inside a large one.
    Neighbourhood,
    /// Each member with the anchor of more similar degree: finds a core and its periphery.
    Degree,
    /// From random sides: finds two groups of like size.
    Contrast,
}

impl Launch {
    pub fn draw(random: &mut Random) -> Self {
        [Self::Neighbourhood, Self::Degree, Self::Contrast, Self::Contrast]
            [random.random_range(0..4)]
    }
}

pub struct Division<'b, E> {
    blocks: &'b Blocks<'b, E>,
    pub members: Vec<u32>,
    /// 0 or 1 for each member.
    pub sides: Vec<u8>,
    /// The members that stay on side 0 and on side 1.
    anchors: [usize; 2],
    /// For each member, where its entries of `inner` and of `outer` start.
    starts: Vec<[u32; 2]>,
    /// Neighbours among the members, by position.
    inner: Vec<u32>,
    /// The communities of the other neighbours.
    outer: Vec<Label>,
}

/// The terms of a member's log odds for side 1 against side 0.
#[derive(Default)]
struct Odds {
    /// For each edge to a member of side 0 and of side 1.
    per_edge: [f64; 2],
    /// For each unit of its own mass times that of side 0 and of side 1.
    per_mass: [f64; 2],
    /// For each edge into another community; empty if those are ignored.
    per_outer_edge: Vec<f64>,
    per_outer_mass: f64,
    /// Whether the prior's pull towards the larger side counts.
    sizes: bool,
}

impl<'b, E: Likelihood> Division<'b, E> {
    /// Gathers the members, on their present sides, and draws the anchors: one from each of the
    /// `involved` communities, or two from one.
    pub fn new(
        blocks: &'b Blocks<'b, E>,
        involved: [usize; 2],
        positions: &mut [u32],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Self> {
        let members = blocks.members(involved);
        let label = |position: usize| blocks.label(members[position] as usize);
        let sides =
            (0..members.len()).map(|position| u8::from(label(position) != involved[0])).collect();
        let mut anchors = [usize::MAX; 2];
        for side in 0..2 {
            let eligible = blocks.size(involved[side]) as usize
                - usize::from(side == 1 && involved[0] == involved[1]);
            let mut candidates =
                (0..members.len()).filter(|&at| label(at) == involved[side] && at != anchors[0]);
            anchors[side] =
                candidates.nth(random.random_range(0..eligible)).expect("sizes count the members");
        }
        for (position, &node) in members.iter().enumerate() {
            positions[node as usize] = position as u32;
        }
        let ends: usize =
            members.iter().map(|&node| blocks.graph.degree(node as usize) as usize).sum();
        let (mut inner, mut outer) = (vec![0; ends], vec![0; ends]);
        let mut starts = Vec::with_capacity(members.len() + 1);
        let (mut inner_used, mut outer_used) = (0, 0);
        starts.push([0, 0]);
        for &node in &members {
            control.check()?;
            for &neighbour in blocks.graph.neighbours(node as usize) {
                // Writing to both lists and keeping one avoids a branch that cannot be predicted.
                let community = blocks.label(neighbour as usize);
                let is_member = (community == involved[0]) | (community == involved[1]);
                inner[inner_used] = neighbour;
                outer[outer_used] = community as Label;
                inner_used += usize::from(is_member);
                outer_used += usize::from(!is_member);
            }
            starts.push([inner_used as u32, outer_used as u32]);
        }
        inner.truncate(inner_used);
        for neighbour in &mut inner {
            *neighbour = positions[*neighbour as usize];
        }
        Ok(Self { blocks, members, sides, anchors, starts, inner, outer })
    }

    #[inline]
    fn inner_of(&self, member: usize) -> &[u32] {
        &self.inner[self.starts[member][0] as usize..self.starts[member + 1][0] as usize]
    }

    #[inline]
    fn outer_of(&self, member: usize) -> &[Label] {
        &self.outer[self.starts[member][1] as usize..self.starts[member + 1][1] as usize]
    }

    #[inline]
    fn edges_to_sides(&self, member: usize) -> [u32; 2] {
        let inner = self.inner_of(member);
        let second: u32 = inner.iter().map(|&other| u32::from(self.sides[other as usize])).sum();
        [inner.len() as u32 - second, second]
    }

    #[inline]
    fn totals_of(&self, member: usize) -> Totals {
        Totals::of_node(self.blocks.mass(self.members[member] as usize))
    }

    pub fn halves(&self) -> Halves {
        let mut sides = [(); 2].map(|()| Group::empty(self.blocks.count()));
        let mut ends = [[0u32; 2]; 2];
        for (member, &side) in self.sides.iter().enumerate() {
            let (group, ends) = (&mut sides[usize::from(side)], &mut ends[usize::from(side)]);
            group.totals = group.totals + self.totals_of(member);
            let [to_first, to_second] = self.edges_to_sides(member);
            *ends = [ends[0] + to_first, ends[1] + to_second];
            for &community in self.outer_of(member) {
                group.edges_out[usize::from(community)] += 1;
            }
        }
        sides[0].edges_inside = ends[0][0] / 2;
        sides[1].edges_inside = ends[1][1] / 2;
        Halves { sides, edges_across: ends[0][1] }
    }

    fn assign(&mut self, mut on_second: impl FnMut(&Self, usize) -> bool) {
        for member in 0..self.members.len() {
            self.sides[member] = u8::from(on_second(self, member));
        }
        self.sides[self.anchors[0]] = 0;
        self.sides[self.anchors[1]] = 1;
    }

    /// The blind allocation: one uniform share for all members.
    pub fn scatter(&mut self, random: &mut Random) {
        let share: f64 = random.random();
        self.assign(|_, _| random.random::<f64>() < share);
    }

    /// Finds a plausible division, from which the last scan starts.
    pub fn launch(
        &mut self,
        launch: Launch,
        assortative: bool,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let degree =
            |this: &Self, member: usize| this.blocks.graph.degree(this.members[member] as usize);
        match launch {
            Launch::Neighbourhood => {
                self.assign(|_, _| true);
                for other in self.inner_of(self.anchors[0]).to_vec() {
                    self.sides[other as usize] = u8::from(other as usize == self.anchors[1]);
                }
            }
            Launch::Degree => {
                let [first, second] = self.anchors.map(|anchor| degree(self, anchor));
                self.assign(|this, member| {
                    let own = degree(this, member);
                    own.abs_diff(second) + random.random_range(0..2) <= own.abs_diff(first)
                });
            }
            Launch::Contrast => self.break_symmetry(assortative, random, control)?,
        }
        for outer in [false, true, true] {
            let odds = self.fitted_odds(outer);
            self.scan::<false>(&odds, None, random, control)?;
        }
        Ok(())
    }

    /// From random sides, lets neighbours pull together (or apart) beyond what chance gives.
    fn break_symmetry(
        &mut self,
        assortative: bool,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        self.assign(|_, _| random.random());
        let contrast = if assortative || random.random() { CONTRAST } else { -CONTRAST };
        let mass: u64 = (0..self.members.len()).map(|member| self.totals_of(member).mass).sum();
        let expected = contrast * self.inner.len() as f64 / (mass.max(1) as f64).powi(2);
        let odds = Odds {
            per_edge: [-contrast, contrast],
            per_mass: [expected, -expected],
            ..Odds::default()
        };
        // A chance imbalance of order 1 / sqrt(members) grows by a fixed factor in each scan.
        for _ in 0..=self.members.len().ilog10() {
            self.scan::<false>(&odds, None, random, control)?;
        }
        // The sides are nameless so far; name them to suit the anchors.
        let lean = |anchor: usize| {
            let [first, second] = self.edges_to_sides(anchor);
            f64::from(second) - f64::from(first)
        };
        if contrast * (lean(self.anchors[0]) - lean(self.anchors[1])) > 0.0 {
            self.assign(|this, member| this.sides[member] == 0);
        }
        Ok(())
    }

    /// The Gibbs conditionals, with P estimated from the present sides.
    fn fitted_odds(&self, outer: bool) -> Odds {
        let kind = self.blocks.kind;
        let Halves { sides: [first, second], edges_across } = self.halves();
        let inside = [&first, &second]
            .map(|side| E::terms(side.totals.block_within(side.edges_inside, kind).rate()));
        let across = E::terms(first.totals.block_between(second.totals, edges_across, kind).rate());
        let contrast =
            |term: usize| [across[term] - inside[0][term], inside[1][term] - across[term]];
        let mut odds = Odds {
            per_edge: contrast(0),
            per_mass: contrast(1).map(|term| term * kind.pair_scale()),
            sizes: true,
            ..Odds::default()
        };
        if outer {
            odds.per_outer_edge = vec![0.0; self.blocks.count()];
            for c in 0..self.blocks.count() {
                // Skips the members' own communities too, which have no outer edges.
                if first.edges_out[c] + second.edges_out[c] == 0 {
                    continue;
                }
                let totals = self.blocks.totals(c);
                let [to_first, to_second] = [&first, &second].map(|side| {
                    E::terms(side.totals.block_between(totals, side.edges_out[c], kind).rate())
                });
                odds.per_outer_edge[c] = to_second[0] - to_first[0];
                odds.per_outer_mass +=
                    (to_second[1] - to_first[1]) * totals.mass as f64 * kind.pair_scale();
            }
        }
        odds
    }

    /// The scan whose log probability enters the ratio. It draws the sides, or ends at `target`.
    pub fn last_scan(
        &mut self,
        target: Option<&[u8]>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<f64> {
        let odds = self.fitted_odds(true);
        self.scan::<true>(&odds, target, random, control)
    }

    fn scan<const SCORED: bool>(
        &mut self,
        odds: &Odds,
        target: Option<&[u8]>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<f64> {
        let mut totals = [Totals::default(); 2];
        for (member, &side) in self.sides.iter().enumerate() {
            totals[usize::from(side)] = totals[usize::from(side)] + self.totals_of(member);
        }
        let mut ln_probability = 0.0;
        for member in 0..self.members.len() {
            control.check()?;
            if self.anchors.contains(&member) {
                continue;
            }
            let own = self.totals_of(member);
            let from = usize::from(self.sides[member]);
            totals[from] = totals[from] - own;
            let edges = self.edges_to_sides(member);
            let mut ln_odds = own.mass as f64 * odds.per_outer_mass;
            for side in 0..2 {
                ln_odds += f64::from(edges[side]) * odds.per_edge[side]
                    + (own.mass * totals[side].mass) as f64 * odds.per_mass[side];
            }
            if !odds.per_outer_edge.is_empty() {
                ln_odds += self
                    .outer_of(member)
                    .iter()
                    .map(|&c| odds.per_outer_edge[usize::from(c)])
                    .sum::<f64>();
            }
            let pull = totals.map(|side| if odds.sizes { f64::from(side.size + 1) } else { 1.0 });
            let weights = [pull[0], pull[1] * ln_odds.clamp(-100.0, 100.0).exp()];
            let total = weights[0] + weights[1];
            let to = match target {
                Some(target) => usize::from(target[member]),
                None => usize::from(random.random::<f64>() * total < weights[1]),
            };
            if SCORED {
                ln_probability += (weights[to] / total).ln();
            }
            self.sides[member] = to as u8;
            totals[to] = totals[to] + own;
        }
        Ok(ln_probability)
    }
}

/// The log probability that [`Division::scatter`] gives these halves: a Beta integral.
pub fn ln_scatter_probability(halves: &Halves) -> f64 {
    let [first, second] = [0, 1].map(|side| f64::from(halves.sides[side].totals.size - 1));
    -(first + second + 1.0).ln() - ln_choose(first + second, first)
}
