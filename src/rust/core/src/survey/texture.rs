//! Whether a network's fine communities gather into larger groups. docs/scales.md describes each test.

use super::hidden::Hidden;
use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::mass::by_degree;
use crate::graph::modularity::Joining;
use crate::graph::network::{Network, Orientation};
use crate::graph::tally::Tally;
use crate::graph::{groups::Groups, Graph, Link};
use crate::label::{communities, Label};
use crate::model::planted::weights::WeightRule;
use crate::numerics::random::seeded;
use crate::tuning::Tuning;

/// What the fine communities are like. Each test is made only if those before it leave the matter open.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Texture {
    /// They are few, or the network is small.
    Few,
    /// Their members differ only by chance, as a block model's do.
    Uniform,
    /// The edges between them follow no pattern.
    Scattered,
    Gathering,
}

impl Texture {
    /// `graph` has the linked pairs of the `network`, and `labels` its fine communities.
    pub(super) fn of(
        network: &Network,
        graph: &Graph<Link>,
        labels: &[Label],
        control: &Control,
    ) -> Cancellable<Self> {
        let tuning = &control.tuning;
        let are_many = network.nodes >= tuning.least_nodes_to_join
            && communities(labels) > tuning.most_left_unjoined;
        Ok(if !are_many {
            Self::Few
        } else if !are_loose(network, graph, labels, tuning) {
            Self::Uniform
        } else if !are_patterned(network, labels, control)? {
            Self::Scattered
        } else {
            Self::Gathering
        })
    }
}

/// Whether the members of a community differ by more than chance in where their edges go.
///
/// A node's edges to the communities are taken as Dirichlet-multinomial, around those of its whole
/// community. The fitted concentration is below the limit if the likelihood falls there.
pub(super) fn are_loose(
    network: &Network,
    graph: &Graph<Link>,
    labels: &[Label],
    tuning: &Tuning,
) -> bool {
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
        -earlier.map(|earlier| earlier / (tuning.most_concentration * share + earlier)).sum::<f64>()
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
    sum < -tuning.loose_beyond_chance * squares.sqrt()
}

/// Whether the edges between communities gather them into larger groups. Half of those edges join
/// the communities, and the groups must foresee the other half.
fn are_patterned(network: &Network, labels: &[Label], control: &Control) -> Cancellable<bool> {
    let pairs = network.edges.iter().zip(network.are_replies()).filter(|&(_, is_reply)| !is_reply);
    let ends = pairs.map(|(ends, _)| ends.map(|node| labels[node as usize]));
    let between = Network::new(communities(labels), ends.filter(|[a, b]| a != b).collect());
    let hidden = Hidden::new(&between, 0.5);

    let alone: Vec<Label> = (0..between.nodes as Label).collect();
    let (seen, _) = condense(&Graph::new(between.nodes, &hidden.seen().edges), &alone, control)?;
    let joining = Joining { graph: &seen, masses: &by_degree(&seen), apart: &[], resolution: 1.0 };
    let groups = joining.louvain(&mut seeded(0), control)?;

    let foresight = hidden.foresight(&groups, WeightRule::Value);
    Ok(foresight.times_chance > control.tuning.least_pattern
        && foresight.standard_errors > control.tuning.foreseen)
}
