//! From a network and a model to chains of draws.

use super::chains::{constrain_and_run, run};
use super::features::fit_with_features;
use super::planted::{draw_from_pieces, fit_ties};
use super::record::Fit;
use super::settings::{SamplerKind, Settings};
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::graph::Graph;
use crate::model::constraints::Constraints;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::model::table::likelihood::{Bernoulli, DegreeCorrected, Likelihood};
use crate::model::table::TableModel;
use crate::model::{Model, Prior};
use crate::samplers::allocation::AllocationSampler;
use crate::search::hubs::random_hubs;
use crate::search::planted::FirstSearch;
use crate::search::{table, Opened};

/// Draws from the posterior, and reports each iteration to `control` as a step.
pub fn fit(
    network: &Network,
    model: &Model,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let Model { degree_correction, ref constraints, .. } = *model;
    match model.prior {
        Prior::Planted(prior) => fit_planted(network, model, prior, settings, control),
        Prior::Table(prior) => {
            let graph = Graph::new(network.nodes, &network.edges);
            let count_prior = model.count_prior.clone();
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

fn fit_planted(
    network: &Network,
    model: &Model,
    prior: PlantedPrior,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let Model { degree_correction, ref constraints, ref features, .. } = *model;
    let count_prior = model.count_prior.clone();
    let planted =
        PlantedModel::new(network, prior, degree_correction, count_prior, settings.threads);
    if let (Some(scale), Some(pieces)) = (settings.scale, &settings.pieces) {
        return draw_from_pieces(&planted, pieces.clone(), scale, constraints, settings, control);
    }

    let mut search = FirstSearch::begin(&planted, settings.opening(constraints), control)?;
    if settings.may_mute && degree_correction {
        let muted = random_hubs(network, &mut search, settings.threads, control)?;
        if !muted.is_empty() {
            drop(search);
            drop(planted);
            let network = Network { muted, ..network.clone() };
            let settings = Settings { may_mute: false, ..settings.clone() };
            let fit = fit_planted(&network, model, prior, &settings, control)?;
            return Ok(Fit { muted: network.muted, ..fit });
        }
    }

    let search = search.finish_if_doubtful(control)?;
    match features {
        Some(features) => {
            fit_with_features(network, search, features, constraints, settings, control)
        }
        None => fit_ties(network, search, constraints, settings, control),
    }
}

pub(crate) fn fit_table<E: Likelihood>(
    model: &TableModel<E>,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let opening = settings.opening(constraints);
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
