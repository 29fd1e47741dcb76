//! The course of a network, or of a part of one, under the planted prior.

use super::foreground::{Scouted, TrialModels};
use super::task::{Outcome, Task};
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::numerics::random::streams;
use crate::plan::options::Options;
use crate::plan::scale::natural;
use crate::plan::wants_texture;
use crate::run::features::draw_with_features;
use crate::run::planted::draw_from_ties;
use crate::run::record::Run;
use crate::samplers::sampler::Sampler;
use crate::search::closed::closed_sets;
use crate::search::planted::FirstSearch;
use crate::search::scale::Scale;
use crate::search::Opening;
use crate::stages::Stage;
use crate::survey::Survey;

impl Task<'_> {
    /// The first search may still show parts that hardly touch.
    pub fn draw_as_one(&self, control: &Control) -> Cancellable<Outcome> {
        let (models, room) = (control.time(Stage::Model, || self.models()), TrialModels::default());
        let (whole, opening) = (&models.whole, self.settings.opening(&self.model.constraints));
        let Scouted { heard, search, target } = self.scout((&models, &room), &opening, control)?;
        let mut search = search.with_all_chains(control)?;

        let wants_texture = wants_texture(&self.options, &self.model);
        let survey_of = |heard: &Network, search: &FirstSearch| {
            let networks = [&*self.network, heard];
            Survey::of(networks, whole, search, wants_texture, opening.threads, control)
        };
        let survey = control.time(Stage::Survey, || {
            let survey = survey_of(heard, &search)?;
            if !self.plan(survey, control).scale.is_close {
                return Ok(survey);
            }
            // A search that every seed shares decides, so that a close call does not hang on the seed.
            let streams = streams(0).take(Options::default().chains).collect();
            let (shared, room) =
                (Opening { init: None, streams, seed: 0, ..opening }, TrialModels::default());
            let Scouted { heard, search, .. } = self.scout((&models, &room), &shared, control)?;
            let search = search.with_all_chains(control)?.finish(control)?;
            Ok(Survey { texture: survey_of(heard, &search)?.texture, ..survey })
        })?;
        let plan = self.plan(survey, control);
        let constraints = &self.model.constraints;
        // Other scales are made of pieces, and a network that suits one has no parts but those.
        let scales = [plan.scale.choice, natural(Some(survey), &control.tuning).choice];
        if self.may_have_parts() && constraints.count.is_none() && scales == [Scale::Finest; 2] {
            let sets = closed_sets(&whole.counts.all_ties(), search.best().labels(), control)?;
            if let Some(parts) = self.parts_that_matter(&sets, whole, control)? {
                drop(search);
                return self.draw_parts(&target, &parts, control);
            }
        }

        control.advance(self.settings.steps() - plan.settings.steps())?;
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
        control.time(Stage::OtherParts, || self.with_real_groups(outcome, &target, control))
    }
}
