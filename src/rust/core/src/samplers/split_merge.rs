//! Splits one community in two, or merges two into one, under any model.
//!
//! A split picks a community and two anchors in it. A merge picks a community, a partner for it,
//! and an anchor in each. With q the probability of the allocation to the two sides, a split is
//! accepted with the ratio
//!
//! ```text
//! posterior(split)     P(merge picks the anchors)      1
//! ----------------  ×  --------------------------  ×  ---
//! posterior(whole)     P(split picks the anchors)      q
//! ```
//!
//! and a merge with its inverse. Known nodes are never on the second side, in either move.

use super::sides::{ln_scatter_probability, Division, Sides};
use crate::control::{Cancellable, Control};
use crate::model::constraints::Constraints;
use crate::numerics::random::{ln_uniform, Random};
use crate::samplers::sampler::{Acceptance, Sampler};
use rand::Rng;

/// How a split allocates the members to the two sides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sorting {
    /// By restricted Gibbs scans, which find a split that the edges support.
    Informed,
    /// At random, which alone can undo a split that they do not.
    Blind,
}

/// The tries of one iteration. They must not depend on the state, or the chain loses its target.
#[derive(Debug, Clone, Copy)]
pub struct Tries {
    /// One split or merge is tried for each entry, in each of the rounds.
    pub sortings: &'static [Sorting],
    pub rounds: usize,
    /// Nodes plus edge ends that one try may visit, on average.
    pub budget: f64,
}

/// What a family of models lends to the move. `involved` are the two communities of a merge, or
/// the community of a split twice.
pub trait SplitMerge: Sampler {
    /// The counts of two groups side by side, whether or not they are communities yet.
    type Halves;
    /// The parameters that a move draws for its new communities.
    type Drawn;
    type Launch: Copy;
    type Division<'a>: Division<Halves = Self::Halves, Launch = Self::Launch>
    where
        Self: 'a;

    fn communities(&self) -> usize;

    /// The most communities that the prior allows.
    fn limit(&self) -> usize;

    fn constraints(&self) -> &Constraints;

    fn size(&self, a: usize) -> u32;

    /// Nodes plus edge ends: the work of one pass over the community.
    fn volume(&self, a: usize) -> f64;

    fn members(&self, involved: [usize; 2]) -> Vec<u32>;

    /// A partner for `a`, with the counts of the two.
    fn pick_partner(&mut self, a: usize, random: &mut Random) -> (usize, Self::Halves);

    /// The chance that the first half, as a community, would pick the second.
    fn partner_probability(&self, halves: &Self::Halves, involved: [usize; 2]) -> f64;

    fn draw_launch(random: &mut Random) -> Self::Launch;

    fn division(
        &mut self,
        sides: Sides,
        involved: [usize; 2],
        control: &Control,
    ) -> Cancellable<Self::Division<'_>>;

    /// ln posterior(split) / posterior(whole), each over the density of what was drawn for it.
    fn ln_gain(
        &mut self,
        halves: &Self::Halves,
        involved: [usize; 2],
        random: &mut Random,
    ) -> (f64, Self::Drawn);

    /// Moves the `leavers` from `a` to a new, last community.
    fn split(&mut self, a: usize, leavers: &[u32], drawn: Self::Drawn);

    /// The last community takes the label of `gone`.
    fn merge(&mut self, kept: usize, gone: usize, drawn: Self::Drawn);
}

/// The moves that a sampler with splits and merges counts.
pub fn no_acceptance() -> [Acceptance; 5] {
    ["informed_split", "informed_merge", "blind_split", "blind_merge", "sweep"].map(Acceptance::new)
}

/// The sweep's place in [`no_acceptance`].
pub const SWEEP: usize = 4;

/// Makes the tries of one iteration, and gives their counts.
pub fn split_or_merge<F: SplitMerge>(
    family: &mut F,
    tries: Tries,
    random: &mut Random,
    control: &Control,
) -> Cancellable<[Acceptance; 5]> {
    let mut counts = no_acceptance();
    for &sorting in (0..tries.rounds).flat_map(|_| tries.sortings) {
        let is_split: bool = random.random();
        let a = pick_community(family, random);
        let outcome = if is_split {
            let launch = (sorting == Sorting::Informed).then(|| F::draw_launch(random));
            try_split(family, a, launch, tries.budget, random, control)?
        } else {
            try_merge(family, a, sorting, tries.budget, random, control)?
        };
        if let Some(accepted) = outcome {
            counts[2 * sorting as usize + usize::from(!is_split)].record(accepted);
        }
    }
    Ok(counts)
}

/// A split that has been proposed, with the log of its ratio.
pub struct Split<Drawn> {
    pub leavers: Vec<u32>,
    pub drawn: Drawn,
    pub ln_ratio: f64,
}

/// The split is blind without a launch. `a` must have two members. `None` if the constraints rule it out.
pub fn propose_split<F: SplitMerge>(
    family: &mut F,
    a: usize,
    launch: Option<F::Launch>,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Option<Split<F::Drawn>>> {
    let involved = [a, a];
    let mut sides = present_sides(family, involved, random);
    if launch.is_none() {
        sides.scatter(random);
    }
    let mut division = family.division(sides, involved, control)?;
    let mut ln_scan = None;
    if let Some(launch) = launch {
        division.launch(launch, random, control)?;
        ln_scan = Some(division.last_scan(None, random, control)?);
    }
    let (halves, leavers) = (division.halves(), division.sides().on_second());
    drop(division);
    let Constraints { known, sizes: limits, .. } = family.constraints();
    let sizes = [family.size(a) - leavers.len() as u32, leavers.len() as u32];
    let has_known = leavers.iter().any(|&node| known.contains(node as usize));
    if has_known || !sizes.iter().all(|&size| limits.allow(size as usize)) {
        return Ok(None);
    }
    let ln_q = ln_scan.unwrap_or_else(|| ln_scatter_probability(sizes));
    let (ln_gain, drawn) = family.ln_gain(&halves, involved, random);
    let ln_ratio = ln_gain + ln_pick_ratio(family, &halves, sizes, involved) - ln_q;
    Ok(Some(Split { leavers, drawn, ln_ratio }))
}

/// Whether the split was accepted, or `None` if none was proposed.
pub fn try_split<F: SplitMerge>(
    family: &mut F,
    a: usize,
    launch: Option<F::Launch>,
    budget: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Option<bool>> {
    let is_possible = family.size(a) >= 2
        && family.communities() < family.limit()
        && family.constraints().count.is_none();
    if !is_possible || family.volume(a) >= allowance(budget, random) {
        return Ok(None);
    }
    let Some(split) = propose_split(family, a, launch, random, control)? else { return Ok(None) };
    let accepted = ln_uniform(random) < split.ln_ratio;
    if accepted {
        family.split(a, &split.leavers, split.drawn);
    }
    Ok(Some(accepted))
}

/// A merge that has been proposed. It is accepted if ln q, of the split that would undo it, is
/// above `ln_q_needed`.
pub struct Merge<Drawn> {
    pub involved: [usize; 2],
    pub drawn: Drawn,
    pub ln_q_needed: f64,
}

impl<Drawn> Merge<Drawn> {
    /// As q <= 1, most merges fail on the counts alone.
    pub fn is_hopeless(&self) -> bool {
        self.ln_q_needed >= 0.0
    }
}

/// Picks a partner for `a`. `None` if the constraints or the budget rule the merge out.
pub fn propose_merge<F: SplitMerge>(
    family: &mut F,
    a: usize,
    budget: f64,
    random: &mut Random,
) -> Option<Merge<F::Drawn>> {
    let allowance = allowance(budget, random);
    let is_possible = family.communities() >= 2 && family.constraints().count.is_none();
    // Finding a partner may take a pass over `a`, so that must be allowed first.
    if !is_possible || family.volume(a) >= allowance {
        return None;
    }
    let (b, halves) = family.pick_partner(a, random);
    if family.volume(a) + family.volume(b) >= allowance || has_known(family, b) {
        return None;
    }
    let involved = [a, b];
    let sizes = involved.map(|c| family.size(c));
    if !family.constraints().sizes.allow((sizes[0] + sizes[1]) as usize) {
        return None;
    }
    let (ln_gain, drawn) = family.ln_gain(&halves, involved, random);
    let ln_q_needed =
        ln_uniform(random) + ln_gain + ln_pick_ratio(family, &halves, sizes, involved);
    Some(Merge { involved, drawn, ln_q_needed })
}

/// Whether the merge was accepted, or `None` if none was proposed.
fn try_merge<F: SplitMerge>(
    family: &mut F,
    a: usize,
    sorting: Sorting,
    budget: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Option<bool>> {
    let Some(merge) = propose_merge(family, a, budget, random) else { return Ok(None) };
    if merge.is_hopeless() {
        return Ok(Some(false));
    }
    let ln_q = match sorting {
        Sorting::Blind => ln_scatter_probability(merge.involved.map(|c| family.size(c))),
        Sorting::Informed => {
            let sides = present_sides(family, merge.involved, random);
            let present = sides.of_member.clone();
            let mut division = family.division(sides, merge.involved, control)?;
            division.launch(F::draw_launch(random), random, control)?;
            division.last_scan(Some(&present), random, control)?
        }
    };
    let accepted = ln_q > merge.ln_q_needed;
    if accepted {
        merge_into_larger(family, merge.involved, merge.drawn);
    }
    Ok(Some(accepted))
}

pub fn has_known<F: SplitMerge>(family: &F, a: usize) -> bool {
    family.constraints().known.communities(family.labels()).any(|community| community == a)
}

pub fn merge_into_larger<F: SplitMerge>(family: &mut F, [a, b]: [usize; 2], drawn: F::Drawn) {
    let (kept, gone) = if family.size(a) < family.size(b) { (b, a) } else { (a, b) };
    family.merge(kept, gone, drawn);
}

/// The members of the `involved`, on the sides where they are now.
pub fn present_sides<F: SplitMerge>(
    family: &F,
    involved: [usize; 2],
    random: &mut Random,
) -> Sides {
    let labels = family.labels();
    let is_second = |node: u32| labels[node as usize] as usize != involved[0];
    Sides::new(family.members(involved), is_second, &family.constraints().known, random)
}

/// The volume that this try may visit, so that large communities are tried less often. The volume
/// is the same for a split and for the merge that undoes it, so the chance cancels from the ratio.
fn allowance(budget: f64, random: &mut Random) -> f64 {
    budget / random.random::<f64>()
}

/// By size half of the time, else uniformly: by size alone, tiny communities would never die.
fn pick_community<F: SplitMerge>(family: &F, random: &mut Random) -> usize {
    let labels = family.labels();
    if random.random() {
        labels[random.random_range(0..labels.len())] as usize
    } else {
        random.random_range(0..family.communities())
    }
}

/// ln P(merge picks the anchors) / P(split picks the anchors).
fn ln_pick_ratio<F: SplitMerge>(
    family: &F,
    halves: &F::Halves,
    sizes: [u32; 2],
    involved: [usize; 2],
) -> f64 {
    let pick = |size: f64, communities: usize| {
        size / family.labels().len() as f64 + 1.0 / communities as f64
    };
    let when_whole = family.communities() - usize::from(involved[0] != involved[1]);
    let [first, second] = sizes.map(f64::from);
    let whole = first + second;
    let merge = pick(first, when_whole + 1) * family.partner_probability(halves, involved)
        / (first * second);
    let split = pick(whole, when_whole) / (whole * (whole - 1.0));
    (merge / split).ln()
}
