//! The course of a network, or of a part of one, under the planted prior.

use super::task::{Outcome, Task};
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::planted::background::BackgroundPrior;
use crate::model::planted::PlantedModel;
use crate::numerics::random::streams;
use crate::plan::options::Options;
use crate::plan::scale::natural;
use crate::plan::wants_texture;
use crate::run::features::draw_with_features;
use crate::run::planted::draw_from_ties;
use crate::run::record::Run;
use crate::samplers::sampler::Sampler;
use crate::search::background::{Target, Trial};
use crate::search::closed::closed_sets;
use crate::search::planted::FirstSearch;
use crate::search::scale::Scale;
use crate::search::Opening;
use crate::stages::Stage;
use crate::survey::Survey;
use std::cell::OnceCell;

/// A network without the ties of its background, with its model. That is what the search works on.
struct Foreground {
    network: Network,
    model: PlantedModel,
}

impl Foreground {
    fn new(network: &Network, background: &[u32], whole: &PlantedModel, threads: usize) -> Self {
        let network = network.without_ties_of(background);
        Self { model: whole.of(&network, threads), network }
    }
}

impl Task<'_> {
    /// The first search may still show parts that hardly touch.
    pub fn draw_as_one(&self, control: &Control) -> Cancellable<Outcome> {
        let (network, threads) = (&*self.network, self.settings.threads);
        let whole = control.time(Stage::Model, || self.planted_model(self.prior));
        let prior = self.background_prior(&whole);
        let opening = self.settings.opening(&self.model.constraints);
        let search_in = |model| FirstSearch::run(model, opening.clone(), control);

        let (unmuted, without_hubs, with_hubs) = (
            (!network.muted.is_empty())
                .then(|| Foreground::new(network, &network.muted, &whole, threads)),
            OnceCell::new(),
            OnceCell::new(),
        );
        let mut foreground = unmuted.as_ref();
        let mut search = search_in(foreground.map_or(&whole, |foreground| &foreground.model))?;
        let mut target =
            Target { model: &whole, prior: prior.as_ref(), start: network.muted.clone() };
        let is_start_binding = opening.init.is_some() && self.model.constraints.are_any();
        if let Some(prior) = prior.as_ref().filter(|_| !is_start_binding) {
            control.time(Stage::Hubs, || {
                let mut trial =
                    Trial::begin((network, &whole, prior), &mut search, &opening, control)?;
                if trial.have_weight() {
                    let quiet = without_hubs
                        .get_or_init(|| Foreground::new(network, &trial.hubs, &whole, threads));
                    let rival = search_in(&quiet.model)?;
                    if let Some(muted) =
                        trial.verdict([&rival, &search], &self.model.constraints)?
                    {
                        let (model, prior) = with_hubs.get_or_init(|| {
                            let prior = BackgroundPrior::new(&whole.counts.graph, &muted);
                            (whole.of(&Network { muted, ..network.clone() }, threads), prior)
                        });
                        (target.model, target.prior) = (model, Some(prior));
                        (foreground, search) = (Some(quiet), rival);
                    }
                }
                target.start = trial.hubs;
                Ok(())
            })?;
        }

        let heard = foreground.map_or(network, |foreground| &foreground.network);
        let wants_texture = wants_texture(&self.options, &self.model);
        let survey_of = |search: &FirstSearch| {
            control.time(Stage::Survey, || {
                Survey::of([network, heard], &whole, search, wants_texture, threads, control)
            })
        };
        let mut survey = survey_of(&search)?;
        if self.plan(survey, control).scale.is_close {
            // A search that every seed shares decides, so that a close call does not hang on the seed.
            let streams = streams(0).take(Options::default().chains).collect();
            let shared = Opening { init: None, streams, seed: 0, ..opening };
            survey.texture = survey_of(&FirstSearch::run(search.model, shared, control)?)?.texture;
        }
        let plan = self.plan(survey, control);
        let constraints = &self.model.constraints;
        // Other scales are made of pieces, and a network that suits one has no parts but those.
        let scales = [plan.scale.choice, natural(Some(survey), &control.tuning).choice];
        if self.may_have_parts() && constraints.count.is_none() && scales == [Scale::Finest; 2] {
            let sets = closed_sets(&whole.counts.graph, search.best().labels(), control)?;
            if let Some(parts) = self.parts_that_matter(&sets, &whole, control)? {
                drop(search);
                return self.draw_parts(&target, &parts, control);
            }
        }

        let run = match &self.model.features {
            Some(features) => {
                draw_with_features((heard, search), &target, features, constraints, &plan, control)?
            }
            None => draw_from_ties((heard, search), &target, constraints, &plan, control)?,
        };
        let outcome = Outcome {
            survey,
            plan,
            run: Run { held: target.held(), ..run },
            dispersion: target.model.counts.dispersion,
            scales_differ: false,
            supported: None,
        };
        self.with_real_groups(outcome, &target, control)
    }
}
