//! The members of one or two communities, on the two sides of a split or a merge.

use crate::control::{Cancellable, Control};
use crate::model::constraints::Known;
use crate::numerics::ln_choose;
use crate::numerics::random::Random;
use rand::Rng;

#[derive(Debug)]
pub struct Sides {
    pub members: Vec<u32>,
    /// 0 or 1 for each member.
    pub of_member: Vec<u8>,
    /// The members that stay on side 0 and on side 1.
    pub anchors: [usize; 2],
    /// Members whose group is known stay on side 0 too.
    is_known: Vec<bool>,
}

impl Sides {
    /// Draws the anchors: one from each side, or two from the first if the second is empty.
    pub fn new(
        members: Vec<u32>,
        is_second: impl Fn(u32) -> bool,
        known: &Known,
        random: &mut Random,
    ) -> Self {
        let of_member: Vec<u8> = members.iter().map(|&node| u8::from(is_second(node))).collect();
        let second = of_member.iter().filter(|&&side| side == 1).count();
        let first = members.len() - second;
        let mut draw = |side: u8, eligible: usize, taken: usize| {
            let mut candidates =
                (0..members.len()).filter(|&at| of_member[at] == side && at != taken);
            candidates.nth(random.random_range(0..eligible)).expect("the sides were counted")
        };
        let anchor = draw(0, first, usize::MAX);
        let other = if second > 0 { draw(1, second, anchor) } else { draw(0, first - 1, anchor) };
        let is_known = members.iter().map(|&node| known.contains(node as usize)).collect();
        Self { members, of_member, is_known, anchors: [anchor, other] }
    }

    #[inline]
    pub fn is_fixed(&self, member: usize) -> bool {
        self.anchors.contains(&member) | self.is_known[member]
    }

    /// Gives each member that may move the side that `on_second(member, side)` chooses.
    pub fn assign(&mut self, mut on_second: impl FnMut(usize, u8) -> bool) {
        for (member, side) in self.of_member.iter_mut().enumerate() {
            *side = u8::from(on_second(member, *side) & !self.is_known[member]);
        }
        self.of_member[self.anchors[0]] = 0;
        self.of_member[self.anchors[1]] = 1;
    }

    /// The blind allocation: one uniform share for all members, the known ones too.
    pub fn scatter(&mut self, random: &mut Random) {
        let is_known = std::mem::replace(&mut self.is_known, vec![false; self.members.len()]);
        let share: f64 = random.random();
        self.assign(|_, _| random.random::<f64>() < share);
        self.is_known = is_known;
    }

    pub fn on_second(&self) -> Vec<u32> {
        let second = self.members.iter().zip(&self.of_member).filter(|&(_, &side)| side == 1);
        second.map(|(&node, _)| node).collect()
    }
}

/// The log probability that [`Sides::scatter`] gives sides of these sizes: a Beta integral.
pub fn ln_scatter_probability(sizes: [u32; 2]) -> f64 {
    let [first, second] = sizes.map(|size| f64::from(size - 1));
    -(first + second + 1.0).ln() - ln_choose(first + second, first)
}

/// One step of a restricted Gibbs scan: a member takes side 1 with the odds
/// `exp(ln_odds) * pulls[1] / pulls[0]`, or takes its `target`. Gives the side and its probability.
#[inline]
pub fn choose_side(
    ln_odds: f64,
    pulls: [f64; 2],
    target: Option<u8>,
    random: &mut Random,
) -> (usize, f64) {
    // Bounded odds keep every allocation possible, and its log probability finite.
    let weights = [pulls[0], pulls[1] * ln_odds.clamp(-100.0, 100.0).exp()];
    let total = weights[0] + weights[1];
    let side = match target {
        Some(side) => usize::from(side),
        None => usize::from(random.random::<f64>() * total < weights[1]),
    };
    (side, weights[side] / total)
}

/// Sides with the edges of their members, from which a model finds a likely split.
pub trait Division {
    type Halves;
    type Launch;

    fn sides(&self) -> &Sides;

    fn halves(&self) -> Self::Halves;

    /// Finds a plausible division, from which the last scan starts. It must not depend on how the
    /// members are divided now, so that a split and the merge that undoes it launch alike.
    fn launch(
        &mut self,
        launch: Self::Launch,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable;

    /// The scan whose log probability enters the ratio. It draws the sides, or ends at `target`.
    fn last_scan(
        &mut self,
        target: Option<&[u8]>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<f64>;
}
