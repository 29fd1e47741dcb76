//! Everything before the first search: the checks, the nodes and axes of the model, the weights' rule
//! and the lengths.

use super::check::{check_constraints, check_input, check_memory};
use super::error::Error;
use super::scope::Scope;
use super::start;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::planted::weights::WeightRule;
use crate::model::Model;
use crate::plan::decision::Decision;
use crate::plan::options::{Options, WeightChoice};
use crate::plan::settings::Settings;
use crate::plan::{self, weights};
use crate::survey::axes::Axes;
use crate::survey::weights::Weights;
use crate::survey::Size;

/// What is fitted.
#[derive(Debug, Clone)]
pub struct Problem {
    /// For each node of the network as it was given. All that follows is of the modelled ones.
    pub is_modelled: Vec<bool>,
    pub network: Network,
    pub size: Size,
    pub model: Model,
    /// Those of all nodes, if the features count.
    pub axes: Option<Axes>,
}

pub struct Prepared {
    pub problem: Problem,
    pub weights: Decision<WeightRule>,
    pub settings: Settings,
}

pub fn prepare(network: Network, options: &Options, control: &Control) -> Result<Prepared, Error> {
    check_input(&network, options)?;
    let known = &options.constraints.known;
    let started = options.start.as_ref().map(|start| start::completed(start, &network, known));
    let axes = survey_features(&network, options, control)?;

    let scope = Scope::of(&network, options, axes.as_ref());
    let mut network = scope.network(network);
    if network.is_signed() {
        network.is_neighbours = Some(false);
    }
    let size = Size::of(&network, scope.is_modelled.len());
    let count_prior = plan::model::count_prior(options, size);
    check_constraints(&options.constraints, network.nodes, count_prior.k_max())?;

    let may_drop = options.start.as_ref().is_some_and(|start| start.may_drop);
    let init = started
        .map(|labels| start::checked(labels, &scope, &options.constraints, count_prior.k_max()))
        .filter(|checked| checked.is_ok() || !may_drop);
    let settings = Settings::new(options, size, init.transpose()?, &control.tuning);
    check_memory(options, size, &settings)?;
    control.expect_more(settings.steps());

    let weights = decide_weights(&network, options, control)?;
    let model = Model {
        prior: plan::model::prior(options, size, weights.choice),
        degree_correction: options.corrects_degrees(),
        count_prior,
        constraints: scope.constraints(&options.constraints),
        features: axes.as_ref().map(|axes| axes.features(&scope.is_modelled)),
    };
    let problem = Problem { is_modelled: scope.is_modelled, network, size, model, axes };
    Ok(Prepared { problem, weights, settings })
}

/// The axes decide which isolates are modelled, so they cannot wait for the survey of the weights.
fn survey_features(
    network: &Network,
    options: &Options,
    control: &Control,
) -> Cancellable<Option<Axes>> {
    let Some(components) = options.features.as_ref().filter(|_| options.is_planted()) else {
        return Ok(None);
    };
    let rule = weights::decide(weights::preset(options, network), None, &control.tuning).choice;
    Axes::of(network, rule, components, control)
}

fn decide_weights(
    network: &Network,
    options: &Options,
    control: &Control,
) -> Cancellable<Decision<WeightRule>> {
    let preset = weights::preset(options, network);
    let needs_power = preset.map_or(true, |preset| preset.choice == WeightChoice::Power(None));
    let surveyed = if options.is_planted() && needs_power {
        let is_open = preset.is_none();
        Weights::of(network, options.corrects_degrees(), is_open, options.threads, control)?
    } else {
        None
    };
    Ok(weights::decide(preset, surveyed, &control.tuning))
}
