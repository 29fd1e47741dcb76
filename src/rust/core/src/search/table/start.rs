//! Where a chain of a table of rates starts.

use crate::control::{Cancellable, Control};
use crate::graph::mass::by_degree;
use crate::graph::modularity::Joining;
use crate::label::{by_falling_size, communities, Label};
use crate::model::table::likelihood::Likelihood;
use crate::model::table::{usual_k_max, TableModel};
use crate::numerics::random::Random;
use rand::Rng;

/// A partition by the Louvain method.
pub fn modularity_start<E: Likelihood>(
    model: &TableModel<E>,
    chain: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let spread = control.tuning.start_spread;
    let resolution = if chain == 0 { 1.0 } else { random.random_range(1.0 / spread..spread) };
    let most = usual_k_max(model.graph.nodes());
    let (graph, masses) = (model.graph, &by_degree(model.graph));
    let joining = Joining { graph, masses, negative: &[], apart: &[], resolution };
    let (labels, _) = by_falling_size(&joining.louvain(random, control)?);
    // Lone nodes, and the smallest communities beyond the cap, are pooled in the last.
    let mut sizes = vec![0; communities(&labels)];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    let pool = sizes.partition_point(|&size| size > 1).min(most.min(model.count_prior.k_max()) - 1);
    Ok(labels.into_iter().map(|label| label.min(pool as Label)).collect())
}
