//! How far the members of a community differ in where their edges go. In a block model they do so
//! only by chance.

use crate::graph::network::{Network, Orientation};
use crate::graph::tally::Tally;
use crate::graph::{groups::Groups, Graph, Link};
use crate::label::{communities, Label};

/// The standard errors by which the data show a concentration below the `limit`.
///
/// A node's edges to the communities are taken as Dirichlet-multinomial, around those of its whole
/// community. They go by the slope of that likelihood at the limit.
pub fn looseness(network: &Network, graph: &Graph<Link>, labels: &[Label], limit: f64) -> f64 {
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
        -earlier.map(|earlier| earlier / (limit * share + earlier)).sum::<f64>()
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
    -sum / f64::max(squares, f64::MIN_POSITIVE).sqrt()
}
