//! Quick partitions of high modularity, for a chain to start from.

use super::louvain::{condense, move_nodes, Objective};
use super::tally::Tally;
use super::{End, Graph};
use crate::control::{Cancellable, Control};
use crate::label::close_gaps;
use crate::numerics::random::Random;
use crate::Label;
use std::ops::{Add, Sub};

/// Late visits gain little, and the sampler's sweeps make up for them.
const VISITS: f64 = 4.0;

/// How much a node, or a set of nodes, sends and receives.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Mass {
    pub sending: f64,
    pub receiving: f64,
}

impl Mass {
    /// The count between two sets that chance gives.
    #[inline]
    pub fn exposure(self, other: Self) -> f64 {
        self.sending * other.receiving + self.receiving * other.sending
    }
}

impl Add for Mass {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { sending: self.sending + other.sending, receiving: self.receiving + other.receiving }
    }
}

impl Sub for Mass {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { sending: self.sending - other.sending, receiving: self.receiving - other.receiving }
    }
}

/// A cluster bears the number of a node of its region, and never leaves that region.
struct Modularity<'a> {
    masses: &'a [Mass],
    totals: Vec<Mass>,
    regions: &'a [Label],
    resolutions: &'a [f64],
}

impl Objective for Modularity<'_> {
    fn labels(&self) -> usize {
        self.totals.len()
    }

    #[inline]
    fn place(&mut self, node: usize, own: usize, towards: &Tally<f64>) -> usize {
        let (mass, region) = (self.masses[node], self.regions[node]);
        let resolution = self.resolutions[region as usize];
        self.totals[own] = self.totals[own] - mass;
        let gain =
            |cluster: usize, count: f64| count - resolution * mass.exposure(self.totals[cluster]);
        let (mut best, mut best_gain) = (own, gain(own, towards.get(own)));
        for (cluster, count) in towards.iter() {
            let gain = gain(cluster, count);
            if gain > best_gain && self.regions[cluster] == region {
                (best, best_gain) = (cluster, gain);
            }
        }
        self.totals[best] = self.totals[best] + mass;
        best
    }
}

/// One level of the Louvain method inside each region, at that region's resolution. Gives each
/// node's piece, and their number.
pub fn cut_into_pieces<L: End>(
    graph: &Graph<L>,
    masses: &[Mass],
    (regions, resolutions): (&[Label], &[f64]),
    visits: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<(Vec<Label>, usize)> {
    let mut pieces: Vec<Label> = (0..graph.nodes() as Label).collect();
    let mut objective = Modularity { masses, totals: masses.to_vec(), regions, resolutions };
    move_nodes(graph, &mut pieces, &mut objective, visits, random, control)?;
    let count = close_gaps(&mut pieces);
    Ok((pieces, count))
}

/// The Louvain method, for at most so many `levels`. A higher `resolution` gives smaller communities.
pub fn partition<L: End>(
    graph: &Graph<L>,
    masses: &[Mass],
    resolution: f64,
    levels: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let whole = (&vec![0; graph.nodes()][..], &[resolution][..]);
    let (mut clusters, count) = cut_into_pieces(graph, masses, whole, VISITS, random, control)?;
    if count < graph.nodes() && levels > 1 {
        let mut totals = vec![Mass::default(); count];
        for (&cluster, &mass) in clusters.iter().zip(masses) {
            totals[cluster as usize] = totals[cluster as usize] + mass;
        }
        let (level, _) = condense(graph, &clusters, control)?;
        let coarser = partition(&level, &totals, resolution, levels - 1, random, control)?;
        clusters.iter_mut().for_each(|cluster| *cluster = coarser[*cluster as usize]);
    }
    Ok(clusters)
}
