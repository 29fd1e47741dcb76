//! A partition with each community's members, sums and rate, kept up to date.

use super::negative::Negative;
use super::towards::Towards;
use crate::graph::mass::Mass;
use crate::graph::tally::Tally;
use crate::label::communities;
use crate::model::planted::counts::Counts;
use crate::model::planted::pull::Pull;
use crate::model::planted::sums::{Across, Sums};
use crate::Label;

/// What the neighbours of a node in the background hear in place of its label.
pub const BACKGROUND: Label = Label::MAX;

/// One line of the cache.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
pub struct Community {
    pub sums: Sums,
    /// That of its rate d against ω.
    pub pull: Pull,
}

impl AsMut<Sums> for Community {
    fn as_mut(&mut self) -> &mut Sums {
        &mut self.sums
    }
}

impl Community {
    /// The log of what the ties say for it, to a node with so much `across` to its other members.
    #[inline]
    pub fn seen_by(&self, mass: Mass, is_member: bool, across: Across) -> f64 {
        self.pull.ln_weight(across.count, self.sums.exposure_to(mass, is_member, across))
    }
}

#[derive(Debug, Clone)]
pub struct Communities {
    pub labels: Vec<Label>,
    /// The same, but [`BACKGROUND`] for the nodes that are there.
    pub heard: Vec<Label>,
    pub all: Vec<Community>,
    /// Of all the nodes that are not. Its `outward` means nothing.
    pub foreground: Sums,
    pub negative: Option<Negative>,
    members: Vec<Vec<u32>>,
    /// How many of those of each community are not in the background.
    heard_sizes: Vec<u32>,
    /// Each node's place among the members of its community.
    places: Vec<u32>,
}

impl Communities {
    /// The `labels` skip none, and the background is empty. The pulls are left to be drawn.
    pub fn new(counts: &Counts, labels: Vec<Label>) -> Self {
        let sums = Sums::of_communities(counts, &labels, communities(&labels));
        let mut members: Vec<Vec<u32>> =
            sums.iter().map(|sums| Vec::with_capacity(sums.size as usize)).collect();
        let place = |(node, &label): (usize, &Label)| {
            members[label as usize].push(node as u32);
            members[label as usize].len() as u32 - 1
        };
        let places = labels.iter().enumerate().map(place).collect();
        let foreground = whole_of(&sums, counts);
        let negative = counts.negative.as_ref().map(|own| Negative::new(own, &labels, sums.len()));
        let heard_sizes = sums.iter().map(|sums| sums.size).collect();
        let all = sums.into_iter().map(|sums| Community { sums, pull: Pull::default() }).collect();
        Self {
            heard: labels.clone(),
            labels,
            all,
            foreground,
            negative,
            members,
            heard_sizes,
            places,
        }
    }

    /// The count and the exposure of the foreground.
    pub fn totals(&self) -> [f64; 2] {
        [self.foreground.inside, self.foreground.exposure()]
    }

    #[inline]
    pub fn is_in_background(&self, node: usize) -> bool {
        self.heard[node] == BACKGROUND
    }

    /// Whether the node's community would have no node without it, or none outside the background.
    #[inline]
    pub fn is_last(&self, node: usize) -> bool {
        let own = self.labels[node] as usize;
        self.all[own].sums.size == 1 || (self.heard_sizes[own] == 1 && !self.is_in_background(node))
    }

    pub fn sums_of(&self, counts: &Counts, node: usize) -> Sums {
        if self.is_in_background(node) {
            return Sums::in_background(counts, node);
        }
        let towards = counts.graph.counts_by(node, &self.heard);
        let outward = towards.map(|(a, count)| if a == BACKGROUND { 0.0 } else { count }).sum();
        Sums::member(counts, node, counts.exposures.masses[node], outward)
    }

    /// Takes a node to the community `to`, as a member or in the background. `towards` is the node's.
    /// A community that it leaves empty is removed.
    #[inline]
    pub fn move_node(
        &mut self,
        counts: &Counts,
        (node, towards): (usize, &Towards),
        to: usize,
        is_member: bool,
    ) {
        let (from, was_member) = (self.labels[node] as usize, !self.is_in_background(node));
        let step = Step { node, from, to, was_member, is_member };
        step.take(&mut self.all, &mut self.foreground, counts, &towards.positive);
        if let Some((negative, counts)) = self.negative.as_mut().zip(counts.negative.as_ref()) {
            step.take(&mut negative.sums, &mut negative.foreground, counts, &towards.negative);
        }

        self.heard_sizes[from] =
            self.heard_sizes[from] + u32::from(is_member) - u32::from(was_member);
        self.heard[node] = if is_member { from as Label } else { BACKGROUND };
        self.relabel(node, to);
        if self.all[from].sums.size == 0 {
            self.remove(from);
        }
    }

    pub fn sums(&self) -> impl ExactSizeIterator<Item = &Sums> {
        self.all.iter().map(|community| &community.sums)
    }

    pub fn members(&self, a: usize) -> &[u32] {
        &self.members[a]
    }

    /// Where the node is among the members of its community.
    #[inline]
    pub fn place(&self, node: usize) -> u32 {
        self.places[node]
    }

    /// Changes the node's label and the lists of members, but no sums.
    #[inline]
    pub fn relabel(&mut self, node: usize, to: usize) {
        let (left, place) = (&mut self.members[self.labels[node] as usize], self.places[node]);
        left.swap_remove(place as usize);
        if let Some(&shifted) = left.get(place as usize) {
            self.places[shifted as usize] = place;
        }
        self.places[node] = self.members[to].len() as u32;
        self.members[to].push(node as u32);
        if !self.is_in_background(node) {
            self.heard_sizes[self.labels[node] as usize] -= 1;
            self.heard_sizes[to] += 1;
        }
        self.set_label(node, to);
    }

    #[inline]
    fn set_label(&mut self, node: usize, to: usize) {
        self.labels[node] = to as Label;
        if !self.is_in_background(node) {
            self.heard[node] = to as Label;
        }
    }

    /// Adds a community without members, and gives its label.
    pub fn push(&mut self, community: Community) -> usize {
        self.all.push(community);
        self.negative.iter_mut().for_each(|negative| negative.sums.push(Sums::default()));
        self.members.push(Vec::new());
        self.heard_sizes.push(0);
        self.all.len() - 1
    }

    /// Removes a community without members; the last one takes its label.
    pub fn remove(&mut self, gone: usize) {
        self.all.swap_remove(gone);
        if let Some(negative) = &mut self.negative {
            negative.sums.swap_remove(gone);
        }
        self.members.swap_remove(gone);
        self.heard_sizes.swap_remove(gone);
        for at in 0..self.members.get(gone).map_or(0, Vec::len) {
            self.set_label(self.members[gone][at] as usize, gone);
        }
    }
}

/// The sums of all nodes, from those of their `communities`.
pub fn whole_of(communities: &[Sums], counts: &Counts) -> Sums {
    let whole =
        communities.iter().fold(Sums::default(), |whole, &own| whole.with(own, Across::default()));
    let surplus = whole.mass.sending * whole.mass.receiving - counts.exposures.total;
    Sums { inside: counts.total, surplus, ..whole }
}

/// A node's change of community, or its way into or out of the background.
#[derive(Clone, Copy)]
struct Step {
    node: usize,
    from: usize,
    to: usize,
    was_member: bool,
    is_member: bool,
}

impl Step {
    /// Changes the sums of the ties of one sign.
    #[inline]
    fn take(
        self,
        all: &mut [impl AsMut<Sums>],
        foreground: &mut Sums,
        counts: &Counts,
        towards: &Tally<Across>,
    ) {
        let Self { node, from, to, was_member, is_member } = self;
        let total = towards.total();
        let member = Sums::member(counts, node, counts.exposures.masses[node], total.count);
        let standing = |is_member: bool, a: usize| match towards.iter().find(|&(b, _)| b == a) {
            _ if !is_member => (Sums::in_background(counts, node), Across::default()),
            touched => (member, touched.map_or(Across::default(), |(_, across)| across)),
        };

        let ((leaving, across), left) = (standing(was_member, from), all[from].as_mut());
        *left = left.without(leaving, across);
        if is_member != was_member {
            let sign = if is_member { 1.0 } else { -1.0 };
            towards.iter().for_each(|(a, across)| all[a].as_mut().outward += sign * across.count);
            *foreground = if is_member {
                foreground.with(member, total)
            } else {
                foreground.without(member, total)
            };
        }
        let ((coming, across), joined) = (standing(is_member, to), all[to].as_mut());
        *joined = joined.with(coming, across);
    }
}
