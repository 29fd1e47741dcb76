//! From a network and a model to chains of draws.

use super::chains::run;
use super::record::Fit;
use super::settings::{SamplerKind, Settings};
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::graph::Graph;
use crate::model::constraints::Constraints;
use crate::model::planted::PlantedModel;
use crate::model::table::likelihood::{Bernoulli, DegreeCorrected, Likelihood};
use crate::model::table::TableModel;
use crate::model::{Model, Prior};
use crate::numerics::random::Random;
use crate::samplers::allocation::AllocationSampler;
use crate::search::constrain::constrain;
use crate::search::{planted, table, Init, Search};

/// Draws from the posterior, and reports each iteration to `control` as a step.
pub fn fit(
    network: &Network,
    model: &Model,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let Model { degree_correction, ref constraints, .. } = *model;
    let count_prior = model.count_prior.clone();
    match model.prior {
        Prior::Planted(prior) => {
            let model = PlantedModel::new(network, prior, degree_correction, count_prior);
            let fit =
                search_and_run(constraints, settings, control, |init, _, iterations, random| {
                    planted::warm_up(&model, init, iterations, random, control)
                })?;
            Ok(Fit { dispersion: Some(model.counts.dispersion), ..fit })
        }
        Prior::Table(prior) => {
            let graph = Graph::new(network.nodes, &network.edges);
            if degree_correction {
                let model = TableModel::<DegreeCorrected>::new(&graph, prior, count_prior);
                fit_table(&model, constraints, settings, control)
            } else {
                let model = TableModel::<Bernoulli>::new(&graph, prior, count_prior);
                fit_table(&model, constraints, settings, control)
            }
        }
    }
}

pub(crate) fn fit_table<E: Likelihood>(
    model: &TableModel<E>,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    match settings.sampler {
        SamplerKind::Partition => {
            search_and_run(constraints, settings, control, |init, chain, iterations, random| {
                table::warm_up(model, init, chain, iterations, random, control)
            })
        }
        SamplerKind::Allocation => run(
            settings,
            control,
            |_, _, random| Ok((AllocationSampler::new(model, settings.init.as_deref(), random), 0)),
            |_, _| Ok(()),
        ),
    }
}

/// Without a given start a chain warms up freely, and takes on the constraints after that.
fn search_and_run<S: Search + Send>(
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
    warm_up: impl Fn(Init, usize, usize, &mut Random) -> Cancellable<(S, usize)> + Sync,
) -> Cancellable<Fit> {
    let init = settings.init.as_deref().map(|labels| (labels, constraints));
    run(
        settings,
        control,
        |chain, iterations, random| {
            let (mut sampler, spent) = warm_up(init, chain, iterations, random)?;
            if init.is_none() {
                sampler = constrain(sampler, constraints, random, control)?;
            }
            Ok((sampler, spent))
        },
        |sampler, random| sampler.open_stage(random, control),
    )
}
