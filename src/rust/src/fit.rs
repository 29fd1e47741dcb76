//! Fitting. A result is a list, which has only a `refusal` if the core has refused.

use crate::answer::answer_to_r;
use crate::convert::{labels_to_r, or_null, positions_to_r, with_rows, Checked};
use crate::fields::Fields;
use crate::job::{checked, start_tuned, Job};
use crate::model::network_from_r;
use crate::options::{options_from_r, tuning_from_r};
use crate::plan::{decided_to_r, scale_to_r};
use crate::refusal::{outcome, refusal_to_r};
use crate::sample::{acceptance_to_r, stored_to_r, trace_to_r};
use ddsbm_core::{draw, fit, Axes, Control, Drawn, Error, Network, Options, Prior, Problem};
use ddsbm_core::{TablePrior, WeightRule};
use extendr_api::prelude::*;

#[extendr]
fn rust_fit(network: List, options: List) -> Job {
    checked(|| {
        start_fitting(network, options, fit, |found| {
            list!(drawn = drawn_to_r(&found.drawn), answer = answer_to_r(&found.answer))
        })
    })
}

// The same without the `answer`.
#[extendr]
fn rust_draw(network: List, options: List) -> Job {
    checked(|| start_fitting(network, options, draw, |drawn| list!(drawn = drawn_to_r(&drawn))))
}

fn start_fitting<T: Send + 'static>(
    network: List,
    options: List,
    work: fn(Network, &Options, &Control) -> std::result::Result<T, Error>,
    to_r: fn(T) -> List,
) -> Checked<Job> {
    let (network, fields) = (network_from_r(network)?, Fields(options));
    let options = options_from_r(&fields, network.nodes)?;
    Ok(start_tuned(
        tuning_from_r(&fields)?,
        move |control| Ok((outcome(work(network, &options, control))?, control.seconds())),
        move |(found, seconds)| {
            found.map_or_else(refusal_to_r, |found| with_seconds(to_r(found), seconds))
        },
    ))
}

/// For the benchmarks. A fit does not keep them.
fn with_seconds(output: List, stages: Vec<(&str, f64)>) -> Robj {
    let (stage, seconds): (Vec<_>, Vec<_>) = stages.into_iter().unzip();
    let times = ("times", list!(stage = stage, seconds = seconds).into());
    List::from_pairs(output.iter().chain([times]).collect::<Vec<_>>()).into()
}

fn drawn_to_r(drawn: &Drawn) -> List {
    let Problem { is_modelled, network, size, model, axes } = &drawn.problem;
    let is_weighted = network.weights.is_some() || network.negative.weights.is_some();
    let (dispersion, weight_power) = match model.prior {
        Prior::Planted(prior) => match prior.weight_rule {
            WeightRule::Power { most } if is_weighted => (prior.dispersion, Some(most)),
            _ => (prior.dispersion, None),
        },
        Prior::Table(_) => (None, None),
    };
    list!(
        is_modelled = is_modelled.iter().copied().collect_robj(),
        settings = settings_to_r(drawn),
        decided = decided_to_r(drawn),
        density = size.density,
        dispersion = or_null(dispersion),
        weight_power = or_null(weight_power),
        axes = or_null(axes.as_ref().map(axes_to_r)),
        held = positions_to_r(&network.muted),
        parts = labels_to_r(&drawn.sample.parts),
        trace = trace_to_r(&drawn.sample.traces),
        stored = stored_to_r(drawn),
        acceptance = acceptance_to_r(drawn)
    )
}

/// The arguments of `ddsbm_fit()` that the core may fill in. `init` is of the modelled nodes.
fn settings_to_r(Drawn { problem: Problem { model, .. }, plan, warmup, .. }: &Drawn) -> List {
    let delta = match model.prior {
        Prior::Planted(prior) => prior.delta,
        Prior::Table(TablePrior::Diagonal { delta }) => Some(delta),
        Prior::Table(TablePrior::Conjugate) => None,
    };
    list!(
        resolution = scale_to_r(plan.scale.choice),
        degree_correction = model.degree_correction,
        weight_scale = match plan.weights.choice {
            WeightRule::Power { .. } => "power",
            WeightRule::Rank => "rank",
            WeightRule::Value => "value",
        },
        delta = or_null(delta),
        k_max = model.count_prior.k_max() as i32,
        warmup = *warmup as i32,
        draws = plan.settings.lengths.draws as i32,
        keep = plan.settings.keep as i32,
        init = or_null(plan.settings.init.as_deref().map(labels_to_r))
    )
}

fn axes_to_r(Axes { correlations, positions, covariances, missing }: &Axes) -> List {
    let count = correlations.len();
    let by_axis = |values: &[f64]| with_rows(values.into(), values.len() / count, count);
    list!(
        correlations = correlations.as_slice(),
        positions = by_axis(positions),
        covariances = by_axis(covariances),
        missing = missing.as_slice()
    )
}

extendr_module! {
    mod fit;
    fn rust_fit;
    fn rust_draw;
}
