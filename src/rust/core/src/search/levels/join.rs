//! Joins pieces so as to maximise modularity, by the Louvain method on the graph of the pieces.

use crate::control::{Cancellable, Control};
use crate::graph::louvain::{condense, move_nodes, Objective};
use crate::graph::modularity::Mass;
use crate::graph::tally::Tally;
use crate::graph::{Graph, Link};
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::Known;
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::search::planted::tuning::{JOINING_VISITS, LEAST_GAIN, MOST_JOININGS};

/// A piece, or a set of them.
#[derive(Debug, Clone, Copy, Default)]
struct Part {
    mass: Mass,
    /// The known labels in it, which is never more than one.
    known: u32,
}

fn totals(parts: impl Iterator<Item = Part>, clusters: &[Label], count: usize) -> Vec<Part> {
    let mut totals = vec![Part::default(); count];
    for (part, &cluster) in parts.zip(clusters) {
        let total = &mut totals[cluster as usize];
        *total = Part { mass: total.mass + part.mass, known: total.known + part.known };
    }
    totals
}

struct Modularity<'a> {
    resolution: f64,
    parts: &'a [Part],
    clusters: Vec<Part>,
}

impl Objective for Modularity<'_> {
    fn labels(&self) -> usize {
        self.clusters.len()
    }

    fn place(&mut self, node: usize, own: usize, towards: &Tally<f64>) -> usize {
        let part = self.parts[node];
        self.clusters[own].mass = self.clusters[own].mass - part.mass;
        self.clusters[own].known -= part.known;
        let gain = |cluster: usize| {
            towards.get(cluster) - self.resolution * part.mass.exposure(self.clusters[cluster].mass)
        };
        let (mut best, mut best_gain) = (own, gain(own) + LEAST_GAIN);
        for (cluster, _) in towards.iter() {
            if gain(cluster) > best_gain && part.known + self.clusters[cluster].known <= 1 {
                (best, best_gain) = (cluster, gain(cluster));
            }
        }
        self.clusters[best].mass = self.clusters[best].mass + part.mass;
        self.clusters[best].known += part.known;
        best
    }
}

/// Each node's group, from the best of several runs.
pub fn join(
    model: &PlantedModel,
    pieces: &[Label],
    known: &Known,
    resolution: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let (graph, _) = condense(&model.counts.graph, pieces, control)?;
    let nodes = model.counts.masses.iter().map(|&mass| Part { mass, known: 0 });
    let mut parts = totals(nodes, pieces, graph.nodes());
    known.communities(pieces).for_each(|piece| parts[piece].known = 1);

    // Together the runs cost about as much as one on the whole network.
    let runs = ((model.counts.graph.volume() / graph.volume()) as usize).clamp(1, MOST_JOININGS);
    let mut best = (f64::NEG_INFINITY, Vec::new());
    for _ in 0..runs {
        let groups = louvain(&graph, &parts, resolution, random, control)?;
        let quality = quality(&graph, &parts, &groups, resolution);
        if quality > best.0 || best.1.is_empty() {
            best = (quality, groups);
        }
    }
    Ok(pieces.iter().map(|&piece| best.1[piece as usize]).collect())
}

/// On the way back from each coarser level, the parts may move again.
fn louvain(
    graph: &Graph<Link>,
    parts: &[Part],
    resolution: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let move_parts = |clusters: &mut [Label], random: &mut Random| {
        let totals = totals(parts.iter().copied(), clusters, communities(clusters));
        let mut objective = Modularity { resolution, parts, clusters: totals };
        move_nodes(graph, clusters, &mut objective, JOINING_VISITS, random, control)?;
        Ok(close_gaps(clusters))
    };
    let mut clusters: Vec<Label> = (0..parts.len() as Label).collect();
    let count = move_parts(&mut clusters, random)?;
    if count < parts.len() {
        let (level, _) = condense(graph, &clusters, control)?;
        let totals = totals(parts.iter().copied(), &clusters, count);
        let coarser = louvain(&level, &totals, resolution, random, control)?;
        clusters.iter_mut().for_each(|cluster| *cluster = coarser[*cluster as usize]);
        move_parts(&mut clusters, random)?;
    }
    Ok(clusters)
}

/// Modularity, up to terms that all joinings of these parts share.
fn quality(graph: &Graph<Link>, parts: &[Part], groups: &[Label], resolution: f64) -> f64 {
    let inside = |part: usize| -> f64 {
        let links = graph.counts_by(part, groups);
        links.filter(|&(group, _)| group == groups[part]).map(|(_, count)| count / 2.0).sum()
    };
    let totals = totals(parts.iter().copied(), groups, communities(groups));
    let exposure: f64 = totals.iter().map(|total| total.mass.sending * total.mass.receiving).sum();
    (0..parts.len()).map(inside).sum::<f64>() - resolution * exposure
}
