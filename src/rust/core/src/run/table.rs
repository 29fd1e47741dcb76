//! Draws under a table of rates.

use super::chains::{constrain_all, run, run_searching};
use super::record::Run;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::graph::Graph;
use crate::model::constraints::Constraints;
use crate::model::table::likelihood::{Bernoulli, DegreeCorrected, Likelihood};
use crate::model::table::prior::TablePrior;
use crate::model::table::TableModel;
use crate::model::Model;
use crate::plan::options::SamplerKind;
use crate::plan::settings::Settings;
use crate::samplers::allocation::AllocationSampler;
use crate::search::{table, Opened};

pub fn draw_table(
    network: &Network,
    model: &Model,
    prior: TablePrior,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Run> {
    let graph = Graph::new(network.nodes, &network.edges);
    let count_prior = model.count_prior.clone();
    if model.degree_correction {
        let table = TableModel::<DegreeCorrected>::new(&graph, prior, count_prior);
        draw_from(&table, &model.constraints, settings, control)
    } else {
        let table = TableModel::<Bernoulli>::new(&graph, prior, count_prior);
        draw_from(&table, &model.constraints, settings, control)
    }
}

pub(crate) fn draw_from<E: Likelihood>(
    model: &TableModel<E>,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Run> {
    let opening = settings.opening(constraints);
    match settings.sampler {
        SamplerKind::Partition => {
            let opened = table::open(model, opening, control)?;
            run_searching(
                constrain_all(opened, constraints, |_| Ok(()), settings, control)?,
                settings,
                control,
            )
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
