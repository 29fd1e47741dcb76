//! The Louvain method for modularity.

use super::louvain::{condense, move_nodes, Objective};
use super::mass::{totals, Mass};
use super::tally::Tally;
use super::{End, Graph, Link};
use crate::control::{Cancellable, Control};
use crate::label::{close_gaps, communities, Label};
use crate::numerics::random::Random;

/// A move must gain this much, so that rounding decides nothing.
const LEAST_GAIN: f64 = 1e-9;
/// Visits for each node of a level: as many as can gain anything.
const VISITS: f64 = 20.0;

/// No cluster spans two regions, and none holds two nodes that must stay apart.
struct Modularity<'a> {
    masses: &'a [Mass],
    totals: Vec<Mass>,
    /// The same of the negative ties. Both may be empty.
    negative: &'a [Mass],
    negative_totals: Vec<Mass>,
    /// Of each node, and so of the cluster that bears its number.
    regions: &'a [Label],
    resolutions: &'a [f64],
    /// Whether each node must stay apart, and whether each cluster holds one. Both may be empty.
    apart: &'a [bool],
    holds_apart: Vec<bool>,
}

impl Objective for Modularity<'_> {
    fn labels(&self) -> usize {
        self.totals.len()
    }

    #[inline]
    fn place(&mut self, node: usize, own: usize, towards: &Tally<f64>) -> usize {
        let (mass, region) = (self.masses[node], self.regions[node]);
        let resolution = self.resolutions[region as usize];
        let stays_apart = self.apart.get(node) == Some(&true);
        let may_join = |cluster: usize| {
            self.regions[cluster] == region && !(stays_apart && self.holds_apart[cluster])
        };

        self.totals[own] = self.totals[own] - mass;
        let negative = self.negative.get(node).copied();
        negative
            .iter()
            .for_each(|&mass| self.negative_totals[own] = self.negative_totals[own] - mass);
        let gain = |cluster: usize, count: f64| {
            let gain = count - resolution * mass.exposure(self.totals[cluster]);
            negative.map_or(gain, |mass| gain + mass.exposure(self.negative_totals[cluster]))
        };
        let (mut best, mut best_gain) = (own, gain(own, towards.get(own)) + LEAST_GAIN);
        for (cluster, count) in towards.iter() {
            let gain = gain(cluster, count);
            if gain > best_gain && may_join(cluster) {
                (best, best_gain) = (cluster, gain);
            }
        }
        self.totals[best] = self.totals[best] + mass;
        negative
            .iter()
            .for_each(|&mass| self.negative_totals[best] = self.negative_totals[best] + mass);
        if stays_apart {
            self.holds_apart[own] = false;
            self.holds_apart[best] = true;
        }
        best
    }
}

/// One level of the method inside each region, at that region's resolution. Gives each node's
/// fragment, and their number.
pub fn cut_into_fragments(
    graph: &Graph<Link>,
    masses: &[Mass],
    (regions, resolutions): (&[Label], &[f64]),
    visits: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<(Vec<Label>, usize)> {
    let mut fragments: Vec<Label> = (0..graph.nodes() as Label).collect();
    let (totals, apart, holds_apart) = (masses.to_vec(), &[], Vec::new());
    let (negative, negative_totals) = (&[], Vec::new());
    let mut objective = Modularity {
        masses,
        totals,
        negative,
        negative_totals,
        regions,
        resolutions,
        apart,
        holds_apart,
    };
    move_nodes(graph, &mut fragments, &mut objective, visits, random, control)?;
    let count = close_gaps(&mut fragments);
    Ok((fragments, count))
}

/// The nodes of a graph, to be joined where they link at more than `resolution` times chance.
pub struct Joining<'a, L> {
    pub graph: &'a Graph<L>,
    pub masses: &'a [Mass],
    /// The masses of the negative ties, whose counts are below 0 (Traag and Bruggeman, 2009). Empty
    /// without them.
    pub negative: &'a [Mass],
    /// Whether each node must stay apart from all others that must. Empty if none must.
    pub apart: &'a [bool],
    pub resolution: f64,
}

impl<L: End> Joining<'_, L> {
    /// On the way back from each coarser level, the nodes may move again.
    pub fn louvain(&self, random: &mut Random, control: &Control) -> Cancellable<Vec<Label>> {
        let mut clusters: Vec<Label> = (0..self.graph.nodes() as Label).collect();
        let count = self.improve(&mut clusters, random, control)?;
        if count < clusters.len() {
            let level = Joining {
                graph: &condense(self.graph, &clusters, control)?.0,
                masses: &totals(self.masses, &clusters, count),
                negative: &self.negative_totals(&clusters),
                apart: &self.holds_apart(&clusters),
                resolution: self.resolution,
            };
            let coarser = level.louvain(random, control)?;
            clusters.iter_mut().for_each(|cluster| *cluster = coarser[*cluster as usize]);
            self.improve(&mut clusters, random, control)?;
        }
        Ok(clusters)
    }

    /// Moves the nodes between the `clusters`, and gives the number of those that are left.
    fn improve(
        &self,
        clusters: &mut [Label],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<usize> {
        let mut objective = Modularity {
            masses: self.masses,
            totals: totals(self.masses, clusters, communities(clusters)),
            negative: self.negative,
            negative_totals: self.negative_totals(clusters),
            regions: &vec![0; clusters.len()],
            resolutions: &[self.resolution],
            apart: self.apart,
            holds_apart: self.holds_apart(clusters),
        };
        move_nodes(self.graph, clusters, &mut objective, VISITS, random, control)?;
        Ok(close_gaps(clusters))
    }

    fn negative_totals(&self, clusters: &[Label]) -> Vec<Mass> {
        let count = if self.negative.is_empty() { 0 } else { communities(clusters) };
        totals(self.negative, clusters, count)
    }

    fn holds_apart(&self, clusters: &[Label]) -> Vec<bool> {
        let mut holds = vec![false; communities(clusters)];
        for (&cluster, &stays_apart) in clusters.iter().zip(self.apart) {
            holds[cluster as usize] |= stays_apart;
        }
        holds
    }
}
