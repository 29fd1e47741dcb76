//! The course of a fit: survey, plan, search, draws, answer.

mod check;
pub mod error;
mod prepare;
mod scope;
mod start;
#[cfg(test)]
mod tests;

pub use check::check_constraints;
pub use prepare::Problem;

use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::label::Label;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::model::rates::Rates;
use crate::model::Prior;
use crate::plan::options::{Options, Searched};
use crate::plan::{wants_texture, Plan};
use crate::run::features::draw_with_features;
use crate::run::planted::{draw_from_pieces, draw_from_ties};
use crate::run::record::Run;
use crate::run::table::draw_table;
use crate::samplers::sampler::Acceptance;
use crate::search::hubs::random_hubs;
use crate::search::planted::FirstSearch;
use crate::summaries::{Answer, Partitions, Sample, Subject};
use crate::survey::Survey;
use error::Error;
use prepare::{prepare, Prepared};

#[derive(Debug, Clone)]
pub struct Fit {
    pub drawn: Drawn,
    pub answer: Answer,
}

/// A fit up to its draws.
#[derive(Debug, Clone)]
pub struct Drawn {
    /// With the hubs that were muted, and the dispersion that was found.
    pub problem: Problem,
    /// Only the planted prior has one.
    pub survey: Option<Survey>,
    pub plan: Plan,
    /// The iterations of warm-up that each chain ran.
    pub warmup: usize,
    pub sample: Sample,
    /// For each stored draw, its iteration and its rates.
    pub stored: Vec<(usize, Rates)>,
    /// For each chain.
    pub acceptance: Vec<Vec<Acceptance>>,
    /// Each chain's pieces, at a scale that cuts the communities. They serve every such scale.
    pub pieces: Option<Vec<Vec<Label>>>,
    /// Whether a resolution has joined no pieces, so that no higher one can give more groups.
    pub is_fully_divided: bool,
}

/// Finds the communities of a network, and how sure they are. Each iteration is a step of `control`.
pub fn fit(network: Network, options: &Options, control: &Control) -> Result<Fit, Error> {
    let drawn = draw(network, options, control)?;
    let Problem { network, model, .. } = &drawn.problem;
    let subject = Subject { network, model, summing: drawn.plan.summing };
    let answer = subject.answer(&drawn.sample, options.threads, control)?;
    Ok(Fit { drawn, answer })
}

/// The same without the answer, for a caller that sums up the draws in its own way.
pub fn draw(network: Network, options: &Options, control: &Control) -> Result<Drawn, Error> {
    let prepared = prepare(network, options, control)?;
    match prepared.problem.model.prior {
        Prior::Planted(prior) => Ok(draw_planted(prepared, prior, options, control)?),
        Prior::Table(prior) => {
            let Prepared { problem, weights, settings } = prepared;
            let surveyed = (problem.size, None);
            let plan =
                Plan::new(options, surveyed, &problem.model, weights, settings, &control.tuning);
            let run = draw_table(&problem.network, &problem.model, prior, &plan.settings, control)?;
            Ok(Drawn::new(problem, None, plan, run))
        }
    }
}

fn draw_planted(
    Prepared { mut problem, weights, settings }: Prepared,
    prior: PlantedPrior,
    options: &Options,
    control: &Control,
) -> Cancellable<Drawn> {
    let Problem { network, size, model, .. } = &mut problem;
    let (constraints, threads) = (&model.constraints, settings.threads);
    let planted_of = |network: &Network| {
        let count_prior = model.count_prior.clone();
        PlantedModel::new(network, prior, model.degree_correction, count_prior, threads)
    };
    let plan_from = |survey| {
        Plan::new(options, (*size, Some(survey)), model, weights, settings.clone(), &control.tuning)
    };
    let mut planted = planted_of(network);

    let (survey, plan, run) = if let Some(Searched { survey, pieces }) = options.searched.clone() {
        let plan = plan_from(survey);
        let run = draw_from_pieces(&planted, pieces, constraints, &plan, control)?;
        (survey, plan, run)
    } else {
        let mut search = FirstSearch::begin(&planted, settings.opening(constraints), control)?;
        if options.may_mute && model.degree_correction {
            let hubs = random_hubs(network, &mut search, threads, control)?;
            if !hubs.is_empty() {
                drop(search);
                network.muted = hubs;
                planted = planted_of(network);
                search = FirstSearch::begin(&planted, settings.opening(constraints), control)?;
            }
        }
        let search = search.finish_if_weak(control)?;

        let wants_texture = wants_texture(options, model);
        let survey = Survey::of(network, &search, wants_texture, threads, control)?;
        let plan = plan_from(survey);
        let run = match &model.features {
            Some(features) => {
                draw_with_features(network, search, features, constraints, &plan, control)?
            }
            None => draw_from_ties(network, search, constraints, &plan, control)?,
        };
        (survey, plan, run)
    };

    let dispersion = Some(planted.counts.dispersion);
    problem.model.prior = Prior::Planted(PlantedPrior { dispersion, ..prior });
    Ok(Drawn::new(problem, Some(survey), plan, run))
}

impl Drawn {
    fn new(problem: Problem, survey: Option<Survey>, plan: Plan, run: Run) -> Self {
        let nodes = problem.network.nodes;
        let mut labels = Vec::with_capacity(nodes * plan.settings.keep);
        let (mut chains, mut ln_posteriors, mut stored) = (Vec::new(), Vec::new(), Vec::new());
        let (mut traces, mut acceptance) = (Vec::new(), Vec::new());
        for (number, chain) in run.chains.into_iter().enumerate() {
            for draw in chain.stored {
                labels.extend(draw.labels);
                chains.push(number);
                ln_posteriors.push(draw.ln_posterior);
                stored.push((draw.iteration, draw.rates));
            }
            traces.push(chain.trace);
            acceptance.push(chain.acceptance);
        }

        let partitions = Partitions::new(nodes, labels);
        let sample = Sample { traces, partitions, chains, ln_posteriors };
        let Run { warmup, pieces, is_fully_divided, .. } = run;
        Self { problem, survey, plan, warmup, sample, stored, acceptance, pieces, is_fully_divided }
    }
}
