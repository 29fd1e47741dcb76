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
use crate::numerics::random::streams;
use crate::samplers::allocation::AllocationSampler;
use crate::search::constrain::constrain;
use crate::search::{planted, table, Opened, Opening, Search};
use crate::threads::on_threads;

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
            let model =
                PlantedModel::new(network, prior, degree_correction, count_prior, settings.threads);
            let opened = planted::open(&model, opening(constraints, settings), control)?;
            let fit = constrain_and_run(opened, constraints, settings, control)?;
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
    let opening = opening(constraints, settings);
    match settings.sampler {
        SamplerKind::Partition => {
            constrain_and_run(table::open(model, opening, control)?, constraints, settings, control)
        }
        SamplerKind::Allocation => {
            let start = |mut random| {
                let sampler = AllocationSampler::new(model, settings.init.as_deref(), &mut random);
                Opened::new(sampler, random, 0)
            };
            run(opening.streams.into_iter().map(start).collect(), settings, control, |_| Ok(()))
        }
    }
}

fn opening<'a>(constraints: &'a Constraints, settings: &'a Settings) -> Opening<'a> {
    Opening {
        init: settings.init.as_deref().map(|labels| (labels, constraints)),
        iterations: settings.lengths.first_stretch(),
        streams: streams(settings.seed).take(settings.chains).collect(),
        seed: settings.seed,
        threads: settings.threads,
    }
}

/// Without a given start a chain has opened freely, and takes on the constraints now.
fn constrain_and_run<S: Search + Send>(
    mut opened: Vec<Opened<S>>,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    if settings.init.is_none() {
        opened = on_threads(opened, settings.threads, |_, mut chain| {
            chain.sampler = constrain(chain.sampler, constraints, &mut chain.random, control)?;
            Ok(chain)
        })?;
    }
    run(opened, settings, control, |chain| {
        if chain.is_faint {
            return Ok(());
        }
        chain.sampler.open_stage(&mut chain.random, control)
    })
}
