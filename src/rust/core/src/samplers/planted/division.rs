//! Divides the members of one or two planted communities into two sides.

use crate::control::{Cancellable, Control};
use crate::graph::{End, Graph, Link};
use crate::model::planted::pull::Pull;
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::sums::{Across, Sums};
use crate::numerics::random::Random;
use crate::samplers::sides::{choose_side, Division, Sides};
use rand::Rng;

/// The log odds that a unit of count lends its side while the sides take shape.
const CONTRAST: f64 = 1.5;
/// A launch follows no edge of a lower count. One that says next to nothing would carry
/// a side across every seam.
const LEAST_FOLLOWED: f64 = 0.05;

/// How a launch first divides the members, before scans refine that.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Launch {
    /// One anchor's neighbours against the rest: finds a small dense group inside a large one.
    Neighbourhood,
    /// Each member with the nearer anchor: finds two groups of like size.
    Growth,
}

/// Two sets side by side.
#[derive(Debug, Clone, Copy, Default)]
pub struct Halves {
    pub sides: [Sums; 2],
    pub across: Across,
}

impl Halves {
    pub fn joined(&self) -> Sums {
        self.sides[0].with(self.sides[1], self.across)
    }

    /// The exposure between the two.
    pub fn exposure(&self) -> f64 {
        self.sides[0].mass.exposure(self.sides[1].mass) - self.across.shortfall
    }
}

/// The same for the ties of each sign.
#[derive(Debug, Clone, Copy)]
pub struct SignedHalves {
    pub positive: Halves,
    pub negative: Option<Halves>,
}

/// The ties of one sign among the members, by position.
pub struct Inside {
    graph: Graph<Link>,
    shortfalls: Graph<Link>,
    members: Vec<Sums>,
    halves: Halves,
}

impl Inside {
    pub fn new([graph, shortfalls]: [Graph<Link>; 2], members: Vec<Sums>) -> Self {
        Self { graph, shortfalls, members, halves: Halves::default() }
    }

    #[inline]
    fn to_sides(&self, member: usize, sides: &Sides) -> [Across; 2] {
        let [counts, shortfalls] = [&self.graph, &self.shortfalls].map(|graph| {
            let (mut both, mut second) = (0.0, 0.0);
            for link in graph.neighbours(member) {
                both += link.count();
                second += link.count() * f64::from(sides.of_member[link.to()]);
            }
            [both - second, second]
        });
        [0, 1].map(|side| Across { count: counts[side], shortfall: shortfalls[side] })
    }

    fn recount(&mut self, sides: &Sides) {
        let mut halves = Halves::default();
        for (member, &side) in sides.of_member.iter().enumerate() {
            let (side, across) = (usize::from(side), self.to_sides(member, sides));
            halves.sides[side] = halves.sides[side].with(self.members[member], across[side] * 0.5);
            halves.across = halves.across + across[1 - side] * 0.5;
        }
        self.halves = halves;
    }

    /// The log odds of the second side, for a member that is on the side `from`.
    #[inline]
    fn ln_odds(&self, member: usize, from: usize, across: [Across; 2], pulls: [Pull; 2]) -> f64 {
        let ln_weight = |side: usize| {
            let exposure = self.halves.sides[side].exposure_to(
                self.members[member].mass,
                side == from,
                across[side],
            );
            pulls[side].ln_weight(across[side].count, exposure)
        };
        ln_weight(1) - ln_weight(0)
    }

    #[inline]
    fn cross(&mut self, member: usize, from: usize, across: [Across; 2]) {
        let (halves, own, to) = (&mut self.halves, self.members[member], 1 - from);
        halves.sides[from] = halves.sides[from].without(own, across[from]);
        halves.sides[to] = halves.sides[to].with(own, across[to]);
        halves.across = halves.across + across[from] - across[to];
    }
}

pub struct PlantedDivision {
    prior: RatePrior,
    sides: Sides,
    positive: Inside,
    /// With the pull of either side on them.
    negative: Option<(Inside, Pull)>,
}

impl PlantedDivision {
    pub fn new(
        prior: RatePrior,
        sides: Sides,
        positive: Inside,
        negative: Option<(Inside, Pull)>,
    ) -> Self {
        let mut division = Self { prior, sides, positive, negative };
        division.recount();
        division
    }

    fn recount(&mut self) {
        self.positive.recount(&self.sides);
        self.negative.iter_mut().for_each(|(negative, _)| negative.recount(&self.sides));
    }

    fn near(&self, member: usize) -> impl Iterator<Item = usize> + '_ {
        let links = self.positive.graph.neighbours(member).iter();
        links.filter(|link| link.count() >= LEAST_FOLLOWED).map(|link| link.to())
    }

    /// A search in breadth from both anchors. Members that neither reaches get a random side.
    fn grow(&mut self, random: &mut Random) {
        const UNREACHED: u8 = 2;
        let mut reached = vec![UNREACHED; self.sides.members.len()];
        let mut queue = Vec::with_capacity(self.sides.members.len());
        for (anchor, side) in self.sides.anchors.into_iter().zip(0..) {
            reached[anchor] = side;
            queue.push(anchor);
        }
        let mut next = 0;
        while let Some(&member) = queue.get(next).filter(|_| queue.len() < reached.len()) {
            next += 1;
            for near in self.near(member) {
                if reached[near] == UNREACHED {
                    reached[near] = reached[member];
                    queue.push(near);
                }
            }
        }
        self.sides.assign(|member, _| match reached[member] {
            UNREACHED => random.random(),
            side => side == 1,
        });
    }

    /// The Gibbs conditionals, with each side's rate estimated from its members.
    fn fitted_pulls(&self) -> [Pull; 2] {
        self.positive.halves.sides.map(|side| self.prior.pull(self.prior.estimate(&side)))
    }

    /// `by_size` says whether the prior's pull towards the larger side counts.
    fn scan<const SCORED: bool>(
        &mut self,
        (pulls, by_size): ([Pull; 2], bool),
        target: Option<&[u8]>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<f64> {
        let mut ln_probability = 0.0;
        for member in 0..self.sides.members.len() {
            control.check()?;
            if self.sides.is_fixed(member) {
                continue;
            }
            let from = usize::from(self.sides.of_member[member]);
            let (across, mut against) =
                (self.positive.to_sides(member, &self.sides), Default::default());
            let mut ln_odds = self.positive.ln_odds(member, from, across, pulls);
            if let Some((negative, pull)) = &self.negative {
                against = negative.to_sides(member, &self.sides);
                ln_odds += negative.ln_odds(member, from, against, [*pull; 2]);
            }
            let with_it =
                |side: usize| self.positive.halves.sides[side].size + u32::from(side != from);
            let sizes = [0, 1].map(|side| if by_size { f64::from(with_it(side)) } else { 1.0 });
            let wanted = target.map(|sides| sides[member]);
            let (to, probability) = choose_side(ln_odds, sizes, wanted, random);
            if SCORED {
                ln_probability += probability.ln();
            }
            if to != from {
                self.positive.cross(member, from, across);
                self.negative
                    .iter_mut()
                    .for_each(|(negative, _)| negative.cross(member, from, against));
                self.sides.of_member[member] = to as u8;
            }
        }
        Ok(ln_probability)
    }
}

impl Division for PlantedDivision {
    type Halves = SignedHalves;
    type Launch = Launch;

    fn sides(&self) -> &Sides {
        &self.sides
    }

    fn halves(&self) -> SignedHalves {
        let negative = self.negative.as_ref().map(|(negative, _)| negative.halves);
        SignedHalves { positive: self.positive.halves, negative }
    }

    fn launch(&mut self, launch: Launch, random: &mut Random, control: &Control) -> Cancellable {
        let mut shaping_scans = 0;
        if launch == Launch::Growth {
            self.grow(random);
            shaping_scans = self.sides.members.len().ilog10().max(1);
        } else {
            let mut is_near = vec![false; self.sides.members.len()];
            self.near(self.sides.anchors[1]).for_each(|member| is_near[member] = true);
            self.sides.assign(|member, _| is_near[member]);
        }
        self.recount();
        // Only counts above the rate of the whole pull, or the larger side would take everyone.
        let per_exposure = CONTRAST * self.prior.estimate(&self.positive.halves.joined());
        let shaping = [Pull { per_count: CONTRAST, per_exposure }; 2];
        for _ in 0..shaping_scans {
            self.scan::<false>((shaping, false), None, random, control)?;
        }
        self.scan::<false>((self.fitted_pulls(), true), None, random, control).map(drop)
    }

    fn last_scan(
        &mut self,
        target: Option<&[u8]>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<f64> {
        self.scan::<true>((self.fitted_pulls(), true), target, random, control)
    }
}
