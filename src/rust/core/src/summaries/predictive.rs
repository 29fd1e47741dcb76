//! From stored draws to the chances of edges.
//!
//! A table of rates is a law of edges as it stands. The planted model is one of counts, whose rates
//! would lose the edges that fall twice on a pair. So there the pairs that share a rate get the factor
//! at which their chances add up to their edges, over those that are observed.

use super::complete::predicting_masses;
use super::pooling::{Pool, Pooling};
use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::{Network, Orientation};
use crate::graph::Graph;
use crate::label::{communities, Label};
use crate::model::edge_law::EdgeLaw;
use crate::model::rates::{Between, Level, Rates};
use crate::model::{Model, Prior};

/// The largest share of a community's pairs that are expected to be linked, even in a clique.
const FULLEST: f64 = 0.99;
/// The edges expected between communities that have none, as no pair is impossible.
const FEWEST_EDGES: f64 = 0.5;
/// The same inside a community, of which there may be many.
const FEWEST_INSIDE: f64 = 0.01;

/// What the planted factors match to the network's edges.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Matched {
    LinkedPairs,
    /// A pair may count several times, so that a hub can reach its degree.
    Counts,
}

/// Stored draws, with an entry for each in each field.
pub struct Stored {
    pub partitions: Partitions,
    pub backgrounds: Vec<Vec<u32>>,
    pub rates: Vec<Rates>,
}

/// A law of edges, with its labels and its rates for each draw.
pub struct Predictive {
    /// The backgrounds have the labels after the last community.
    pub partitions: Partitions,
    pub law: EdgeLaw,
    pub rates: Vec<Rates>,
}

impl Predictive {
    pub fn new(
        network: &Network,
        model: &Model,
        Stored { partitions, backgrounds, rates }: Stored,
        matched: Matched,
        control: &Control,
    ) -> Cancellable<Self> {
        if let Prior::Table(_) = model.prior {
            let corrected =
                model.degree_correction.then(|| EdgeLaw::degree_corrected(&network.degrees()));
            return Ok(Self { partitions, law: corrected.unwrap_or(EdgeLaw::Bernoulli), rates });
        }
        let masses = predicting_masses(network, model.degree_correction);
        let sending: Vec<f64> = masses.iter().map(|mass| mass.sending).collect();
        let receiving: Vec<f64> = masses.iter().map(|mass| mass.receiving).collect();
        let mut pooling = Pooling::new(network, [&sending, &receiving]);
        let everyone = pooling.pairs_among(&(0..network.nodes as u32).collect::<Vec<_>>());
        let mut observed = everyone.clone();
        network.unobserved_arcs().for_each(|arc| pooling.add_arc(&mut observed, arc, -1.0));
        let of_chance = factor(observed, network.edges.len() as f64, matched).unwrap_or(0.0);

        let (mut all_labels, mut factors) = (Vec::new(), Vec::new());
        for ((labels, background), rates) in partitions.iter().zip(&backgrounds).zip(rates) {
            control.check()?;
            let Rates::Planted { between, .. } = rates else { continue };
            let between = Between { reaches: reaches(network, labels, &between), ..between };
            let mut labels = labels.to_vec();
            for node in background.iter().map(|&node| node as usize) {
                labels[node] =
                    (between.reaches.len() + between.reach(labels[node] as usize)) as Label;
            }
            let strata = Strata::new(network, &labels, &between, &mut pooling, &everyone);
            factors.push(strata.factors(between, (matched, of_chance), control.tuning.tiny));
            all_labels.extend(labels);
        }
        let directed = network.orientation == Orientation::Directed;
        let law = EdgeLaw::Poisson { sending, receiving, directed };
        Ok(Self { partitions: Partitions::new(network.nodes, all_labels), law, rates: factors })
    }
}

/// For each community, the set of parts that edges join to its own.
fn reaches(network: &Network, labels: &[Label], between: &Between) -> Vec<Label> {
    if between.parts.is_empty() {
        return vec![0; communities(labels)];
    }
    let part = |node: u32| between.parts[labels[node as usize] as usize];
    let borders: Vec<[u32; 2]> =
        network.edges.iter().map(|ends| ends.map(part)).filter(|[a, b]| a != b).collect();
    let of_parts = Graph::new(between.within.len(), &borders).components();
    between.parts.iter().map(|&part| of_parts[part as usize]).collect()
}

/// The pairs that share a rate, and their edges.
#[derive(Default)]
struct Stratum {
    nodes: usize,
    pools: Vec<Pool>,
    edges: f64,
}

impl Stratum {
    fn remove(&mut self, inner: &Self) {
        for (rest, pool) in self.pools.iter_mut().zip(&inner.pools) {
            rest.add(-pool.pairs, -pool.exposure);
        }
    }
}

/// One for each planted rate of a draw.
struct Strata {
    inside: Vec<Stratum>,
    within: Vec<Stratum>,
    across: Stratum,
    background: Vec<Stratum>,
}

impl Strata {
    fn new(
        network: &Network,
        labels: &[Label],
        between: &Between,
        pooling: &mut Pooling,
        everyone: &[Pool],
    ) -> Self {
        let (count, groups) = (between.reaches.len(), Groups::new(labels));
        let members =
            |&a: &u32| if (a as usize) < groups.count() { groups.of(a as usize) } else { &[] };
        let mut among = |labels: &[u32]| {
            let nodes: Vec<u32> = labels.iter().flat_map(members).copied().collect();
            Stratum { nodes: nodes.len(), pools: pooling.pairs_among(&nodes), edges: 0.0 }
        };

        let mut across = Stratum { pools: everyone.to_vec(), ..Stratum::default() };
        let mut background = Vec::new();
        for (label, reached) in (count as u32..).zip(Groups::new(&between.reaches).iter()) {
            let mut with_background = Stratum::default();
            if !members(&label).is_empty() {
                with_background = among(&[reached, &[label]].concat());
                with_background.remove(&among(reached));
                across.remove(&with_background);
            }
            background.push(with_background);
        }
        let mut within: Vec<Stratum> = Groups::new(&between.parts).iter().map(&mut among).collect();
        within.iter().for_each(|part| across.remove(part));
        let inside: Vec<Stratum> = (0..count as u32).map(|a| among(&[a])).collect();
        for (a, community) in inside.iter().enumerate() {
            between
                .parts
                .get(a)
                .map_or(&mut across, |&part| &mut within[part as usize])
                .remove(community);
        }

        let mut strata = Self { inside, within, across, background };
        for ends in &network.edges {
            strata.of(ends.map(|end| labels[end as usize] as usize), between).edges += 1.0;
        }
        for arc in network.unobserved_arcs() {
            let stratum = strata.of(arc.map(|end| labels[end] as usize), between);
            pooling.add_arc(&mut stratum.pools, arc, -1.0);
        }
        strata
    }

    fn of(&mut self, [a, b]: [usize; 2], between: &Between) -> &mut Stratum {
        match between.level([a, b], self.inside.len()) {
            Level::Inside => &mut self.inside[a],
            Level::Within => &mut self.within[between.parts[a] as usize],
            Level::Across => &mut self.across,
            Level::Background => &mut self.background[between.reach(a)],
        }
    }

    /// Any sparse network leaves some `tiny` components without a cycle, whose edges could have gone
    /// anywhere. So those count as edges between parts.
    ///
    /// Pairs of which none is observed have the factor `of_chance`.
    fn factors(
        mut self,
        between: Between,
        (matched, of_chance): (Matched, f64),
        tiny: usize,
    ) -> Rates {
        let reached = Groups::new(&between.reaches);
        let is_tree = |(a, community): (usize, &Stratum)| {
            let is_alone = reached.count() > 1 && reached.of(between.reach(a)).len() == 1;
            is_alone && community.nodes < tiny && community.edges < community.nodes as f64
        };
        let are_trees: Vec<bool> = self.inside.iter().enumerate().map(is_tree).collect();
        let trees = self.inside.iter().zip(&are_trees).filter(|(_, &is_tree)| is_tree);
        self.across.edges += trees.map(|(tree, _)| tree.edges).sum::<f64>();

        let factor = |stratum: Stratum, fewest: f64| {
            factor(stratum.pools, stratum.edges.max(fewest), matched).unwrap_or(of_chance)
        };
        let factors = |strata: Vec<Stratum>| {
            strata.into_iter().map(|stratum| factor(stratum, FEWEST_EDGES)).collect()
        };
        let across = factor(self.across, FEWEST_EDGES);
        let of_community =
            |(community, is_tree)| if is_tree { across } else { factor(community, FEWEST_INSIDE) };
        Rates::Planted {
            inside: self.inside.into_iter().zip(are_trees).map(of_community).collect(),
            between: Between {
                within: factors(self.within),
                across,
                background: factors(self.background),
                ..between
            },
        }
    }
}

/// Solves Σ (1 - exp(-f e)) = `edges` for f. The sum is concave, so Newton's steps rise to the root.
/// `None` without a pair.
fn factor(mut pools: Vec<Pool>, edges: f64, matched: Matched) -> Option<f64> {
    pools.retain(|pool| pool.pairs > 0.25 && pool.exposure > 0.0);
    if pools.is_empty() {
        return None;
    }
    if matched == Matched::Counts {
        return Some(edges / pools.iter().map(|pool| pool.exposure).sum::<f64>());
    }
    let target = edges.min(FULLEST * pools.iter().map(|pool| pool.pairs).sum::<f64>());
    let mut factor = 0.0;
    loop {
        let (mut expected, mut slope) = (0.0, 0.0);
        for pool in &pools {
            let linked = -(-factor * pool.exposure / pool.pairs).exp_m1();
            expected += pool.pairs * linked;
            slope += pool.exposure * (1.0 - linked);
        }
        if target - expected <= 1e-6 * target {
            return Some(factor);
        }
        factor += (target - expected) / slope;
    }
}
