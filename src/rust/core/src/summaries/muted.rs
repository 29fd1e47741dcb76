//! Where a node is reported that is more likely in the background than not.

use super::tree::with_all_ties;
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::label::{by_falling_size, Label};
use crate::model::constraints::Constraints;
use crate::model::planted::background::BackgroundPrior;
use crate::model::Model;
use crate::samplers::planted::PlantedSampler;

/// The `labels`, with each muted node in the community that is likeliest if it is a member. The draws
/// place it by the sizes alone. A known node stays, and so does the last of a community.
pub fn with_muted_placed(
    network: &Network,
    model: &Model,
    muted: &[u32],
    mut labels: Vec<Label>,
) -> Vec<Label> {
    let planted = with_all_ties(network, model);
    let prior = BackgroundPrior::new(&planted.counts.graph, muted);
    let mut sizes: Vec<usize> = Groups::new(&labels).iter().map(<[u32]>::len).collect();
    // Once they are placed, those that are not held speak for each other.
    for silent in [muted, &network.muted] {
        let mut state = PlantedSampler::new(&planted, labels.clone(), Constraints::default())
            .with_background(&planted, &prior, silent);
        for node in muted.iter().map(|&node| node as usize) {
            let own = labels[node] as usize;
            let may_leave = sizes[own] > 1 && !model.constraints.known.contains(node);
            if let Some(community) = state.likeliest_community(node).filter(|_| may_leave) {
                (sizes[own], labels[node]) = (sizes[own] - 1, community as Label);
                sizes[community] += 1;
            }
        }
    }
    by_falling_size(&labels).0
}
