//! Divides the members of one or two communities into two sides, for a split or a merge.

use super::group::{Group, Halves};
use crate::control::{Cancellable, Control};
use crate::model::table::blocks::{Blocks, Totals};
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::Random;
use crate::samplers::sides::{choose_side, Division, Sides};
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

pub struct TableDivision<'b, E> {
    blocks: &'b Blocks<'b, E>,
    sides: Sides,
    assortative: bool,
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

impl<'b, E: Likelihood> TableDivision<'b, E> {
    pub fn new(
        blocks: &'b Blocks<'b, E>,
        sides: Sides,
        involved: [usize; 2],
        assortative: bool,
        positions: &mut [u32],
        control: &Control,
    ) -> Cancellable<Self> {
        let members = &sides.members;
        for (position, &node) in members.iter().enumerate() {
            positions[node as usize] = position as u32;
        }
        let ends: usize =
            members.iter().map(|&node| blocks.graph.degree(node as usize) as usize).sum();
        let (mut inner, mut outer) = (vec![0; ends], vec![0; ends]);
        let mut starts = Vec::with_capacity(members.len() + 1);
        let (mut inner_used, mut outer_used) = (0, 0);
        starts.push([0, 0]);
        for &node in members {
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
        Ok(Self { blocks, sides, assortative, starts, inner, outer })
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
        let second: u32 =
            inner.iter().map(|&other| u32::from(self.sides.of_member[other as usize])).sum();
        [inner.len() as u32 - second, second]
    }

    #[inline]
    fn totals_of(&self, member: usize) -> Totals {
        Totals::of_node(self.blocks.mass(self.sides.members[member] as usize))
    }

    /// From random sides, lets neighbours pull together (or apart) beyond what chance gives.
    fn break_symmetry(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        self.sides.assign(|_, _| random.random());
        let contrast = if self.assortative || random.random() { CONTRAST } else { -CONTRAST };
        let mass: u64 =
            (0..self.sides.members.len()).map(|member| self.totals_of(member).mass).sum();
        let expected = contrast * self.inner.len() as f64 / (mass.max(1) as f64).powi(2);
        let odds = Odds {
            per_edge: [-contrast, contrast],
            per_mass: [expected, -expected],
            ..Odds::default()
        };
        // A chance imbalance of order 1 / sqrt(members) grows by a fixed factor in each scan.
        for _ in 0..=self.sides.members.len().ilog10() {
            self.scan::<false>(&odds, None, random, control)?;
        }
        // The sides are nameless so far; name them to suit the anchors.
        let lean = |anchor: usize| {
            let [first, second] = self.edges_to_sides(anchor);
            f64::from(second) - f64::from(first)
        };
        if contrast * (lean(self.sides.anchors[0]) - lean(self.sides.anchors[1])) > 0.0 {
            self.sides.assign(|_, side| side == 0);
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

    fn scan<const SCORED: bool>(
        &mut self,
        odds: &Odds,
        target: Option<&[u8]>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<f64> {
        let mut totals = [Totals::default(); 2];
        for (member, &side) in self.sides.of_member.iter().enumerate() {
            totals[usize::from(side)] = totals[usize::from(side)] + self.totals_of(member);
        }
        let mut ln_probability = 0.0;
        for member in 0..self.sides.members.len() {
            control.check()?;
            if self.sides.is_fixed(member) {
                continue;
            }
            let own = self.totals_of(member);
            let from = usize::from(self.sides.of_member[member]);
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
                    .map(|&c| odds.per_outer_edge[c as usize])
                    .sum::<f64>();
            }
            let pull = totals.map(|side| if odds.sizes { f64::from(side.size + 1) } else { 1.0 });
            let wanted = target.map(|sides| sides[member]);
            let (to, probability) = choose_side(ln_odds, pull, wanted, random);
            if SCORED {
                ln_probability += probability.ln();
            }
            self.sides.of_member[member] = to as u8;
            totals[to] = totals[to] + own;
        }
        Ok(ln_probability)
    }
}

impl<E: Likelihood> Division for TableDivision<'_, E> {
    type Halves = Halves;
    type Launch = Launch;

    fn sides(&self) -> &Sides {
        &self.sides
    }

    fn halves(&self) -> Halves {
        let mut sides = [(); 2].map(|()| Group::empty(self.blocks.count()));
        let mut ends = [[0u32; 2]; 2];
        for (member, &side) in self.sides.of_member.iter().enumerate() {
            let (group, ends) = (&mut sides[usize::from(side)], &mut ends[usize::from(side)]);
            group.totals = group.totals + self.totals_of(member);
            let [to_first, to_second] = self.edges_to_sides(member);
            *ends = [ends[0] + to_first, ends[1] + to_second];
            for &community in self.outer_of(member) {
                group.edges_out[community as usize] += 1;
            }
        }
        sides[0].edges_inside = ends[0][0] / 2;
        sides[1].edges_inside = ends[1][1] / 2;
        Halves { sides, edges_across: ends[0][1] }
    }

    fn launch(&mut self, launch: Launch, random: &mut Random, control: &Control) -> Cancellable {
        let graph = self.blocks.graph;
        match launch {
            Launch::Neighbourhood => {
                self.sides.assign(|_, _| true);
                for other in self.inner_of(self.sides.anchors[0]).to_vec() {
                    self.sides.of_member[other as usize] =
                        u8::from(other as usize == self.sides.anchors[1]);
                }
            }
            Launch::Degree => {
                let degrees: Vec<u32> =
                    self.sides.members.iter().map(|&node| graph.degree(node as usize)).collect();
                let [first, second] = self.sides.anchors.map(|anchor| degrees[anchor]);
                self.sides.assign(|member, _| {
                    let own = degrees[member];
                    own.abs_diff(second) + random.random_range(0..2) <= own.abs_diff(first)
                });
            }
            Launch::Contrast => self.break_symmetry(random, control)?,
        }
        for outer in [false, true, true] {
            let odds = self.fitted_odds(outer);
            self.scan::<false>(&odds, None, random, control)?;
        }
        Ok(())
    }

    fn last_scan(
        &mut self,
        target: Option<&[u8]>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<f64> {
        let odds = self.fitted_odds(true);
        self.scan::<true>(&odds, target, random, control)
    }
}
