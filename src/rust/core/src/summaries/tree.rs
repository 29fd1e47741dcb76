//! Every coarser partition at once.

use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::count_prior::CountPrior;
use crate::model::planted::weights::WeightRule;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::model::{Model, Prior};
use crate::search::planted::tree::{Merge, Order, Tree};
use crate::Label;

/// Any model as a planted one. A table of rates is judged with degree correction, which joins again
/// what it has split by degree.
pub(super) fn planted_view(network: &Network, model: &Model) -> PlantedModel {
    with_all_ties(&network.without_ties_of(&network.muted), model)
}

/// The same with the ties of the muted nodes.
pub(super) fn with_all_ties(network: &Network, model: &Model) -> PlantedModel {
    let (prior, degree_correction) = match model.prior {
        Prior::Planted(prior) => (prior, model.degree_correction),
        Prior::Table(_) => (PlantedPrior::new(WeightRule::Rank), true),
    };
    let count_prior = CountPrior::Geometric { k_max: network.nodes };
    // What reads this view goes by the plain masses.
    let prior = PlantedPrior { saturates: false, ..prior };
    PlantedModel::new(network, prior, degree_correction, count_prior, 1)
}

/// The merges that take the communities of `labels` down to one. Linked pairs come first: the
/// cheapest under the planted posterior, or in a graph of nearest neighbours the densest.
pub fn community_tree(
    network: &Network,
    model: &Model,
    labels: &[Label],
    control: &Control,
) -> Cancellable<Vec<Merge>> {
    let planted = planted_view(network, model);
    // Communities with known labels are merged last, so that every cut obeys them if it can.
    let mut apart: Vec<usize> = model.constraints.known.communities(labels).collect();
    apart.sort_unstable();
    apart.dedup();
    let order =
        if network.is_neighbours == Some(true) { Order::Densest } else { Order::CheapestLinked };
    let mut tree = Tree::new(&planted, labels, order, apart.iter().copied(), control)?;
    tree.merge_down_to(apart.len().max(1), control)?;
    tree.allow_every_merge();
    tree.merge_down_to(1, control)?;
    Ok(tree.merges)
}
