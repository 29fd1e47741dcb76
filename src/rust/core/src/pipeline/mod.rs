//! The course of a fit: survey, plan, search, draws, answer.

mod check;
mod divide;
pub mod error;
mod foreground;
mod parts;
mod planted;
mod prepare;
mod scope;
mod start;
mod task;
#[cfg(test)]
mod tests;

pub use check::check_constraints;
pub use prepare::Problem;

use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::planted::PlantedPrior;
use crate::model::rates::Rates;
use crate::model::Prior;
use crate::plan::options::Options;
use crate::plan::Plan;
use crate::run::record::Run;
use crate::run::table::draw_table;
use crate::samplers::sampler::Acceptance;
use crate::stages::Stage;
use crate::summaries::{Answer, Sample, Subject};
use crate::survey::Survey;
use error::Error;
use prepare::{prepare, Prepared};
use std::borrow::Cow;
use task::{Outcome, Task};

#[derive(Debug, Clone)]
pub struct Fit {
    pub drawn: Drawn,
    pub answer: Answer,
}

/// A fit up to its draws.
#[derive(Debug, Clone)]
pub struct Drawn {
    /// With the dispersion that was found, and all nodes that were held in the background.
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
    /// Whether some part of the network has chosen another scale than the plan's.
    pub scales_differ: bool,
    /// If the draws have worn some of the communities that were asked for away, how many the edges support.
    pub supported: Option<usize>,
    /// Whether a resolution has joined no pieces, so that no higher one can give more groups.
    pub is_fully_divided: bool,
}

/// Finds the communities of a network, and how sure they are. Each iteration is a step of `control`.
pub fn fit(network: Network, options: &Options, control: &Control) -> Result<Fit, Error> {
    let drawn = draw(network, options, control)?;
    let Problem { network, model, .. } = &drawn.problem;
    let subject = Subject { network, model, summing: drawn.plan.summing };
    let answer =
        control.time(Stage::Answer, || subject.answer(&drawn.sample, options.threads, control))?;
    Ok(Fit { drawn, answer })
}

/// The same without the answer, for a caller that sums up the draws in its own way.
pub fn draw(network: Network, options: &Options, control: &Control) -> Result<Drawn, Error> {
    let prepared = control.time(Stage::Model, || prepare(network, options, control))?;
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
    let task = Task {
        network: Cow::Borrowed(&problem.network),
        options: Cow::Borrowed(options),
        model: Cow::Borrowed(&problem.model),
        prior,
        weights,
        settings,
    };
    let Outcome { survey, plan, run, dispersion, scales_differ, supported } = task.draw(control)?;
    problem.network.muted.clone_from(&run.held);
    problem.model.prior = Prior::Planted(PlantedPrior { dispersion: Some(dispersion), ..prior });
    Ok(Drawn { scales_differ, supported, ..Drawn::new(problem, Some(survey), plan, run) })
}

impl Drawn {
    fn new(problem: Problem, survey: Option<Survey>, plan: Plan, run: Run) -> Self {
        let sample = Sample::of(&run, problem.network.nodes);
        let Run { chains, warmup, is_fully_divided, .. } = run;
        let (mut stored, mut acceptance) = (Vec::new(), Vec::new());
        for chain in chains {
            stored.extend(chain.stored.into_iter().map(|draw| (draw.iteration, draw.rates)));
            acceptance.push(chain.acceptance);
        }
        Self {
            problem,
            survey,
            plan,
            warmup,
            sample,
            stored,
            acceptance,
            is_fully_divided,
            scales_differ: false,
            supported: None,
        }
    }
}
