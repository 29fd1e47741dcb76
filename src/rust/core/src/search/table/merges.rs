//! Forces a table of rates down to fewer communities, by its cheapest merges.

use crate::control::{Cancellable, Control};
use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::model::count_prior::{CountPrior, PartitionWeights};
use crate::model::table::likelihood::Likelihood;
use crate::model::table::TableModel;
use crate::numerics::random::Random;
use crate::samplers::partition::{Halves, PartitionSampler};
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::{has_known, SplitMerge};

pub fn merged_down<E: Likelihood>(
    model: &TableModel<E>,
    labels: Vec<Label>,
    count: usize,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let mut state = PartitionSampler::new(model, &labels, constraints.clone());
    // Above k_max the prior on partitions is 0, which would hide all differences.
    let unlimited = CountPrior::Geometric { k_max: state.blocks.count() };
    while state.blocks.count() > count {
        control.check()?;
        let present = state.blocks.count();
        let mut scorer = state.clone();
        scorer.weights = PartitionWeights::new(&unlimited, model.graph.nodes());
        let merges = cheapest_merges(&mut scorer, control.tuning.partners, random);
        let mut targets: Vec<Label> = (0..present as Label).collect();
        let mut is_taken = vec![false; present];
        for &(_, [a, b]) in merges
            .iter()
            .take((present / control.tuning.table_merge_batch).clamp(1, present - count))
        {
            if !is_taken[a] && !is_taken[b] {
                (is_taken[a], is_taken[b], targets[a]) = (true, true, b as Label);
            }
        }
        let labels: Vec<Label> =
            scorer.labels().iter().map(|&label| targets[label as usize]).collect();
        state = PartitionSampler::new(model, &labels, constraints.clone());
    }
    Ok(state.labels().to_vec())
}

/// Each community's cheapest merge with a few likely partners, by rising cost.
fn cheapest_merges<E: Likelihood>(
    sampler: &mut PartitionSampler<E>,
    partners: usize,
    random: &mut Random,
) -> Vec<(f64, [usize; 2])> {
    let mut merges = Vec::new();
    for a in 0..sampler.blocks.count() {
        if has_known(sampler, a) {
            continue;
        }
        let mut partners: Vec<usize> =
            (0..partners).map(|_| sampler.pick_partner(a, random).0).collect();
        partners.sort_unstable();
        partners.dedup();
        let costs = partners.into_iter().map(|b| {
            (sampler.ln_gain(&Halves::existing(&sampler.blocks, [a, b]), [a, b], random).0, [a, b])
        });
        merges.extend(costs.min_by(|first, second| first.0.total_cmp(&second.0)));
    }
    merges.sort_by(|first, second| first.0.total_cmp(&second.0));
    merges
}
