//! Markov chains that leave a posterior unchanged, and the choice among them.

pub mod allocation;
mod eager;
pub mod partition;
mod sides;
mod split_merge;

#[cfg(test)]
mod exact_tests;
#[cfg(test)]
mod property_tests;

use crate::graph::network::Network;
use crate::graph::Graph;
use crate::model::table::likelihood::{Bernoulli, DegreeCorrected, Likelihood};
use crate::model::table::TableModel;
use crate::model::{Model, Prior};
use crate::run::chains::{run, SamplerKind, Settings};
use crate::run::control::{Cancellable, Control};
use crate::run::record::Chain;
use allocation::AllocationSampler;

/// Draws from the posterior, and reports each iteration to `control` as a step.
pub fn fit(
    network: &Network,
    model: &Model,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Vec<Chain>> {
    match model.prior {
        Prior::Table(prior) => {
            let (graph, count_prior) =
                (Graph::new(network.nodes, &network.edges), model.count_prior.clone());
            if model.degree_correction {
                let model = TableModel::<DegreeCorrected>::new(&graph, prior, count_prior);
                fit_table(&model, settings, control)
            } else {
                fit_table(
                    &TableModel::<Bernoulli>::new(&graph, prior, count_prior),
                    settings,
                    control,
                )
            }
        }
    }
}

fn fit_table<E: Likelihood>(
    model: &TableModel<E>,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Vec<Chain>> {
    let init = settings.init.as_deref();
    match settings.sampler {
        SamplerKind::Partition => run(settings, control, |chain, iterations, random| {
            partition::warm_up(model, init, chain, iterations, random, control)
        }),
        SamplerKind::Allocation => run(settings, control, |_, _, random| {
            Ok((AllocationSampler::new(model, init, random), 0))
        }),
    }
}
