//! A network or a part of one, with all that its draws under the planted prior depend on.

use crate::control::Control;
use crate::graph::network::Network;
use crate::label::{close_gaps, Label};
use crate::model::constraints::Constraints;
use crate::model::count_prior::CountPrior;
use crate::model::planted::background::BackgroundPrior;
use crate::model::planted::weights::WeightRule;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::model::{Model, Prior};
use crate::plan::decision::Decision;
use crate::plan::options::Options;
use crate::plan::settings::Settings;
use crate::plan::Plan;
use crate::run::record::Run;
use crate::survey::{Size, Survey};
use std::borrow::Cow;

pub struct Task<'a> {
    pub network: Cow<'a, Network>,
    pub options: Cow<'a, Options>,
    pub model: Cow<'a, Model>,
    pub prior: PlantedPrior,
    pub weights: Decision<WeightRule>,
    pub settings: Settings,
}

pub struct Outcome {
    pub survey: Survey,
    pub plan: Plan,
    pub run: Run,
    pub dispersion: f64,
    /// Whether some part has chosen another scale than the plan's.
    pub scales_differ: bool,
    /// If the draws have worn some of the communities that were asked for away, how many the edges support.
    pub supported: Option<usize>,
}

impl Task<'_> {
    /// The same, with the lengths of an `outcome` as if they were given. Draws that are put side by
    /// side must be as many, and the lengths which a fit reports must repeat them all.
    pub fn as_long_as(&self, Outcome { plan, run, .. }: &Outcome) -> Task<'_> {
        let Settings { lengths, keep, .. } = plan.settings;
        let options = Options { draws: Some(lengths.draws), ..(*self.options).clone() };
        Task {
            network: Cow::Borrowed(&self.network),
            options: Cow::Owned(options),
            model: Cow::Borrowed(&self.model),
            settings: Settings {
                lengths: lengths.with_warmup(run.warmup),
                keep,
                ..self.settings.clone()
            },
            ..*self
        }
    }

    pub fn planted_model(&self, prior: PlantedPrior) -> PlantedModel {
        let Model { degree_correction, ref count_prior, .. } = *self.model;
        let threads = self.settings.threads;
        PlantedModel::new(&self.network, prior, degree_correction, count_prior.clone(), threads)
    }

    pub fn background_prior(&self, model: &PlantedModel) -> Option<BackgroundPrior> {
        let has_background = self.options.has_background && self.model.degree_correction;
        has_background.then(|| {
            BackgroundPrior::under(
                self.model.constraints.sizes,
                &model.counts.graph,
                &self.network.muted,
            )
        })
    }

    pub fn constraints_among(&self, members: &[u32], count: Option<usize>) -> Constraints {
        let Constraints { known, sizes, .. } = &self.model.constraints;
        Constraints { count, known: known.among(members), sizes: *sizes }
    }

    pub fn plan(&self, survey: Survey, control: &Control) -> Plan {
        let surveyed = (Size::of(&self.network, self.network.nodes), Some(survey));
        let settings = self.settings.clone();
        Plan::new(&self.options, surveyed, &self.model, self.weights, settings, &control.tuning)
    }

    /// That of the `network` among these `members`, with its own `count`. `whole` is the model of this task.
    pub fn part(
        &self,
        members: &[u32],
        network: Network,
        count: Option<usize>,
        whole: &PlantedModel,
    ) -> Task<'static> {
        let constraints = self.constraints_among(members, count);
        let init = self.settings.init.as_ref().map(|labels| {
            let mut own: Vec<Label> = members.iter().map(|&node| labels[node as usize]).collect();
            close_gaps(&mut own);
            own
        });
        let prior = whole.prior_for(&network);
        let prior = PlantedPrior { saturates: self.prior.saturates, ..prior };
        let model = Model {
            prior: Prior::Planted(prior),
            degree_correction: self.model.degree_correction,
            count_prior: CountPrior::Geometric { k_max: network.nodes },
            constraints: constraints.clone(),
            features: None,
        };
        let options =
            Options { constraints, k_prior: None, features: None, start: None, ..*self.options };
        Task {
            network: Cow::Owned(network),
            options: Cow::Owned(options),
            model: Cow::Owned(model),
            prior,
            weights: self.weights,
            settings: Settings { init, ..self.settings },
        }
    }
}
