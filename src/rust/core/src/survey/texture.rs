//! How far a network's fine communities gather into larger groups. docs/scales.md describes each
//! measure.

use super::fine::Fine;
use super::hidden::Hidden;
use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::mass::by_degree;
use crate::graph::modularity::Joining;
use crate::graph::network::Network;
use crate::graph::Graph;
use crate::label::{communities, Label};
use crate::model::planted::weights::WeightRule;
use crate::numerics::random::seeded;

/// A measure is 0 if one before it is so far below its limit that it cannot matter.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Texture {
    pub nodes: f64,
    /// The communities that have an edge to another, and so could be joined.
    pub bordering: f64,
    /// In standard errors.
    pub looseness: f64,
    /// The hidden edges between communities that fall inside joined groups, beyond what chance gives:
    /// as a share of that, and in standard errors.
    pub pattern: f64,
    pub pattern_errors: f64,
}

impl Texture {
    pub(super) fn of(fine: &Fine) -> Cancellable<Self> {
        let Fine { network, control, .. } = *fine;
        let may_pass = |measure: f64, limit: f64| measure * control.tuning.close_call > limit;

        let mut texture = Self { nodes: network.nodes as f64, ..Self::default() };
        if may_pass(texture.nodes, control.tuning.least_nodes_to_join) {
            texture.bordering = fine.mean(|labels| bordering(network, labels))?;
        }
        if may_pass(texture.bordering, control.tuning.most_left_unjoined) {
            texture.looseness = fine.looseness()?;
        }
        if may_pass(texture.looseness, control.tuning.loose_beyond_chance) {
            [texture.pattern, texture.pattern_errors] =
                fine.means(|labels| pattern(network, labels, control))?;
        }
        Ok(texture)
    }
}

fn bordering(network: &Network, labels: &[Label]) -> f64 {
    network.have_borders(labels).into_iter().filter(|&has_border| has_border).count() as f64
}

/// Half of the edges between communities join those, and the groups must foresee the other half.
fn pattern(network: &Network, labels: &[Label], control: &Control) -> Cancellable<[f64; 2]> {
    let pairs = network.edges.iter().zip(network.are_replies()).filter(|&(_, is_reply)| !is_reply);
    let ends = pairs.map(|(ends, _)| ends.map(|node| labels[node as usize]));
    let between = Network::new(communities(labels), ends.filter(|[a, b]| a != b).collect());
    let hidden = Hidden::new(&between, 0.5);

    let alone: Vec<Label> = (0..between.nodes as Label).collect();
    let (seen, _) = condense(&Graph::new(between.nodes, &hidden.seen().edges), &alone, control)?;
    let joining = Joining {
        graph: &seen,
        masses: &by_degree(&seen),
        negative: &[],
        apart: &[],
        resolution: 1.0,
    };
    let groups = joining.louvain(&mut seeded(0), control)?;

    let foresight = hidden.foresight(&groups, WeightRule::Value);
    Ok([foresight.times_chance - 1.0, foresight.standard_errors])
}
