//! Chooses the scale of a network's communities.
//!
//! The posterior gives the finest groups that the edges support. That is right for a block model or a
//! school. On a graph of nearest neighbours they are patches, and on a large network with many
//! triangles they are hundreds of small circles. docs/scales.md describes each test.

use super::Scale;
use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::mass::{by_degree, totals, Mass};
use crate::graph::modularity::Joining;
use crate::graph::network::{Network, Orientation};
use crate::graph::tally::Tally;
use crate::graph::{groups::Groups, End, Graph, Link};
use crate::label::{communities, Label};
use crate::numerics::random::{distinct_pair, seeded, Random};
use rand::Rng;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// Real schools have loose communities too, and are right at their finest.
const LEAST_NODES_TO_JOIN: usize = 2000;
/// So many communities can still be read one by one.
const MOST_LEFT_UNJOINED: usize = 30;

/// What the first search has shown of a network, at whatever scale it is then fitted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Survey {
    pub fine_communities: usize,
    pub is_neighbours: bool,
}

impl Survey {
    /// `graph` has the linked pairs of the `network`, and `labels` its fine communities.
    pub fn of(network: &Network, graph: &Graph<Link>, labels: &[Label]) -> Self {
        // Muted hubs may be strangers to the points. But in many dimensions they can be points near
        // the middle of a cloud, and the others' degrees are then even only with their edges.
        let is_neighbours = network.is_neighbours.unwrap_or_else(|| {
            let (rest, rest_graph) = &without_muted(network, graph);
            looks_like_neighbours(rest, rest_graph, labels)
                || (!network.muted.is_empty() && looks_like_neighbours(network, graph, labels))
        });
        Self { fine_communities: communities(labels), is_neighbours }
    }
}

pub fn choose(
    network: &Network,
    graph: &Graph<Link>,
    labels: &[Label],
    survey: Survey,
    is_count_fixed: bool,
    control: &Control,
) -> Cancellable<Scale> {
    if survey.is_neighbours {
        return Ok(Scale::Distinct);
    }
    let (network, graph) = &without_muted(network, graph);
    let has_many =
        network.nodes >= LEAST_NODES_TO_JOIN && survey.fine_communities > MOST_LEFT_UNJOINED;
    let should_join = has_many
        && !is_count_fixed
        && are_loose(network, graph, labels)
        && are_patterned(network, labels, control)?;
    Ok(if should_join { Scale::Joined } else { Scale::Finest })
}

/// The tests go by the edges, whatever those count as. So those of muted nodes must go.
fn without_muted<'a>(
    network: &'a Network,
    graph: &'a Graph<Link>,
) -> (Cow<'a, Network>, Cow<'a, Graph<Link>>) {
    if network.muted.is_empty() {
        return (Cow::Borrowed(network), Cow::Borrowed(graph));
    }
    let is_muted = network.is_muted();
    let mut rest = Graph::with_capacity(graph.nodes(), 2 * graph.edges());
    for node in 0..graph.nodes() {
        let links = graph.neighbours(node).iter().copied();
        rest.push_node(links.filter(|link| !is_muted[node] && !is_muted[link.to()]));
    }
    (Cow::Owned(network.without(&network.touches_muted())), Cow::Owned(rest))
}

fn looks_like_neighbours(network: &Network, graph: &Graph<Link>, labels: &[Label]) -> bool {
    has_neighbour_directions(network, graph)
        && has_neighbour_degrees(network, graph)
        && has_even_weights(network)
        && has_many_triangles(graph, labels)
        && are_loose(network, graph, labels)
}

/// Every point names as many neighbours, or one fewer if it named itself. Or the ties are mutual.
fn has_neighbour_directions(network: &Network, graph: &Graph<Link>) -> bool {
    match network.orientation {
        Orientation::Undirected => true,
        Orientation::TwoMode(_) => false,
        Orientation::Directed => {
            let mut sent = vec![0u32; network.nodes];
            network.edges.iter().for_each(|&[from, _]| sent[from as usize] += 1);
            let most = sent.iter().copied().max().unwrap_or(0);
            sent.iter().all(|&arcs| arcs + 1 >= most) || network.edges.len() == 2 * graph.edges()
        }
    }
}

/// The least degree but for one node in 200, as a share of the median. Schools have under 0.4.
const LEAST_DEGREE: f64 = 0.65;
/// Lower degrees are even in any sparse network, such as citations with a venue for each paper.
const FEWEST_NEIGHBOURS: f64 = 3.0;
/// In a graph of shared neighbours: the coefficient of variation of the degrees, and the share of the
/// median that all but one node in fifty reach, unless the graph was pruned.
const MOST_DEGREE_VARIATION: f64 = 0.5;
const LOW_DEGREE: f64 = 0.5;
/// Such graphs are pruned by a Jaccard index, whose largest value is at most so many times its least.
const JACCARD_RANGE: f64 = 20.0;
/// A scale of ratings has fewer values.
const FEWEST_JACCARD_VALUES: usize = 8;

/// Every point has its neighbours. Shared neighbours, which are weighted, have less even degrees. So
/// have schools, but those also have some pupils with few contacts.
fn has_neighbour_degrees(network: &Network, graph: &Graph<Link>) -> bool {
    let degrees = (0..graph.nodes()).map(|node| f64::from(graph.degree(node)));
    let mut degrees: Vec<f64> = degrees.filter(|&degree| degree > 0.0).collect();
    degrees.sort_unstable_by(f64::total_cmp);
    let Some(&median) = degrees.get(degrees.len() / 2) else { return false };

    let looks_shared = |weights: &[f64]| {
        variation(&degrees) < MOST_DEGREE_VARIATION
            && (degrees[degrees.len() / 50] >= LOW_DEGREE * median
                || may_be_pruned(weights, median))
    };
    degrees[degrees.len() / 200] >= (LEAST_DEGREE * median).max(FEWEST_NEIGHBOURS)
        || network.weights.as_deref().is_some_and(looks_shared)
}

/// A Jaccard index has one value for each number of shared neighbours, so no more than the `degree`.
fn may_be_pruned(weights: &[f64], degree: f64) -> bool {
    let least = largest(weights) / JACCARD_RANGE;
    let mut values = BTreeSet::new();
    for &weight in weights {
        values.insert(weight.to_bits());
        if weight < least || values.len() as f64 > degree {
            return false;
        }
    }
    values.len() >= FEWEST_JACCARD_VALUES
}

/// Times of contact, and counts of messages, vary by more than this.
const MOST_WEIGHT_VARIATION: f64 = 1.2;

fn has_even_weights(network: &Network) -> bool {
    network.weights.as_deref().map_or(true, |weights| variation(weights) < MOST_WEIGHT_VARIATION)
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

/// The coefficient of variation of positive values.
fn variation(values: &[f64]) -> f64 {
    let largest = largest(values);
    let shares = || values.iter().map(|value| value / largest);
    let (sum, squares) = (shares().sum::<f64>(), shares().map(|share| share * share).sum::<f64>());
    (values.len() as f64 * squares / (sum * sum) - 1.0).max(0.0).sqrt()
}

/// A denser graph has triangles whatever it is.
const MOST_DENSITY: f64 = 0.4;
/// Enough transitivity, by itself or as a multiple of what the communities would give as blocks.
/// Classes whose members each have a second class reach 1.15, and clouds of points 1.5 to 5.
const HIGH_TRANSITIVITY: f64 = 0.5;
const TRANSITIVITY_OVER_BLOCKS: f64 = 1.3;
/// The paths of two edges from which the transitivity is estimated.
const PATHS: usize = 20_000;

/// A point's neighbours are each other's neighbours, more than their communities explain.
fn has_many_triangles(graph: &Graph<Link>, labels: &[Label]) -> bool {
    let pairs = |count: f64| count * (count - 1.0) / 2.0;
    let density = graph.edges() as f64 / pairs(graph.nodes() as f64);
    let paths_through = |node: usize| pairs(f64::from(graph.degree(node)));
    let step = (0..graph.nodes()).map(paths_through).sum::<f64>() / PATHS as f64;
    if density >= MOST_DENSITY || step == 0.0 {
        return false;
    }

    // Evenly spaced paths, so that each node is the middle of its share of them.
    let random = &mut seeded(0);
    let (mut due, mut ends) = (0.5 * step, Vec::with_capacity(PATHS));
    for middle in 0..graph.nodes() {
        due += paths_through(middle);
        while due >= step {
            due -= step;
            let links = graph.neighbours(middle);
            ends.push(distinct_pair(links.len(), random).map(|end| links[end].to()));
        }
    }
    let is_closed = |&&[a, b]: &&[usize; 2]| graph.neighbours(a).iter().any(|link| link.to() == b);
    let closed = ends.iter().filter(is_closed).count() as f64;
    closed > HIGH_TRANSITIVITY * PATHS as f64
        || closed > TRANSITIVITY_OVER_BLOCKS * expected_links(graph, labels, &ends)
}

/// How many of these `pairs` would be linked, given the degrees and the edges between communities.
fn expected_links(graph: &Graph<Link>, labels: &[Label], pairs: &[[usize; 2]]) -> f64 {
    let degree = |node: usize| f64::from(graph.degree(node));
    let mut volumes = vec![0.0; communities(labels)];
    (0..graph.nodes()).for_each(|node| volumes[labels[node] as usize] += degree(node));
    let firsts: Vec<Label> = pairs.iter().map(|&[a, _]| labels[a]).collect();

    let (mut expected, mut edges_to) = (0.0, Tally::default());
    for (members, own_pairs) in Groups::new(labels).iter().zip(Groups::new(&firsts).iter()) {
        edges_to.reset(volumes.len());
        for &node in members {
            edges_to.extend(graph.counts_by(node as usize, labels).map(|(to, _)| (to, 1u32)));
        }
        for &pair in own_pairs {
            let [a, b] = pairs[pair as usize];
            let share = |node: usize| degree(node) / volumes[labels[node] as usize];
            let edges = f64::from(edges_to.get(labels[b] as usize));
            expected += (edges * share(a) * share(b)).min(1.0);
        }
    }
    expected
}

/// Real networks have a concentration under 100, and block models one over 10,000.
const MOST_CONCENTRATION: f64 = 1000.0;
/// The standard errors by which the data must show a lower one.
const LOOSE_BEYOND_CHANCE: f64 = 2.0;

/// Whether the members of a community differ by more than chance in where their edges go.
///
/// A node's edges to the communities are taken as Dirichlet-multinomial, around those of its whole
/// community. The fitted concentration is below the limit if the likelihood falls there.
fn are_loose(network: &Network, graph: &Graph<Link>, labels: &[Label]) -> bool {
    // The two modes of a community link to different nodes, so each is a kind of its own.
    let mut kinds: Vec<Label> = labels.iter().map(|label| 2 * label).collect();
    if let Orientation::TwoMode(is_first) = &network.orientation {
        kinds.iter_mut().zip(is_first).for_each(|(kind, &first)| *kind += Label::from(first));
    }
    let count = communities(labels);
    let ends = |node: u32| graph.counts_by(node as usize, labels).map(|(to, _)| (to, 1u32));
    // The slope of ln Γ(θ p + x) - ln Γ(θ p) in ln θ, less that of x draws without any spread.
    let slope = |share: f64, edges: u32| -> f64 {
        let earlier = (1..edges).map(f64::from);
        -earlier.map(|earlier| earlier / (MOST_CONCENTRATION * share + earlier)).sum::<f64>()
    };

    let (mut of_kind, mut of_node) = (Tally::default(), Tally::default());
    let (mut sum, mut squares) = (0.0, 0.0);
    for members in Groups::new(&kinds).iter() {
        of_kind.reset(count);
        members.iter().for_each(|&node| of_kind.extend(ends(node)));
        let total: f64 = of_kind.iter().map(|(_, edges)| f64::from(edges)).sum();
        for &node in members {
            of_node.reset(count);
            of_node.extend(ends(node));
            let share = |to: usize| f64::from(of_kind.get(to)) / total;
            let parts: f64 = of_node.iter().map(|(to, edges)| slope(share(to), edges)).sum();
            let own = parts - slope(1.0, graph.degree(node as usize));
            sum += own;
            squares += own * own;
        }
    }
    sum < -LOOSE_BEYOND_CHANCE * squares.sqrt()
}

/// Real networks have 1.7 to 3.2, and block models about 1.
const LEAST_PATTERN: f64 = 1.5;
/// The standard errors by which it must exceed 1.
const PATTERN_BEYOND_CHANCE: f64 = 4.0;

/// Whether the edges between communities gather them into larger groups. Half of those edges join
/// the communities, and the other half must fall inside the groups more often than by chance.
fn are_patterned(network: &Network, labels: &[Label], control: &Control) -> Cancellable<bool> {
    let random = &mut seeded(0);
    let [first, second] = halves_between(network, labels, random, control)?;
    let joining =
        Joining { graph: &first, masses: &by_degree(&first), apart: &[], resolution: 1.0 };
    let groups = joining.louvain(random, control)?;

    let inside: f64 = condense(&second, &groups, control)?.1.iter().sum();
    let masses = by_degree(&second);
    let to_self =
        |masses: &[Mass]| masses.iter().map(|&mass| mass.exposure(mass) / 2.0).sum::<f64>();
    let expected = to_self(&totals(&masses, &groups, communities(&groups))) - to_self(&masses);
    Ok(inside > LEAST_PATTERN * expected
        && inside > expected + PATTERN_BEYOND_CHANCE * expected.sqrt())
}

/// Two graphs of the communities, each with a random half of the linked pairs between them.
fn halves_between(
    network: &Network,
    labels: &[Label],
    random: &mut Random,
    control: &Control,
) -> Cancellable<[Graph<Link>; 2]> {
    let mut halves = [Vec::new(), Vec::new()];
    let mut previous = None;
    for &[from, to] in &network.edges {
        // The two arcs of a pair are one witness.
        let is_reply = previous.replace([from, to]) == Some([to, from]);
        let ends = [from, to].map(|node| labels[node as usize]);
        if ends[0] != ends[1] && !is_reply {
            halves[usize::from(random.random::<bool>())].push(ends);
        }
    }
    let alone: Vec<Label> = (0..communities(labels) as Label).collect();
    let [first, second] =
        halves.map(|edges| condense(&Graph::new(alone.len(), &edges), &alone, control));
    Ok([first?.0, second?.0])
}
