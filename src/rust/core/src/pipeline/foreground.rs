//! Decides whose ties the search works on: those of all nodes, or of all but the hubs that link by
//! chance. Scouts decide that, so the other chains search only once.

use super::task::Task;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::planted::background::BackgroundPrior;
use crate::model::planted::PlantedModel;
use crate::search::background::{Target, Trial};
use crate::search::planted::FirstSearch;
use crate::search::Opening;
use crate::stages::Stage;
use std::cell::OnceCell;

/// A network without the ties of some nodes, with its model.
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

/// The models that there are before any search.
pub struct Models {
    pub whole: PlantedModel,
    prior: Option<BackgroundPrior>,
    /// Without the nodes that the caller has muted, if there are any.
    unmuted: Option<Foreground>,
}

/// Room for those that a trial makes, which its chains borrow.
#[derive(Default)]
pub struct TrialModels {
    without_hubs: OnceCell<Foreground>,
    with_hubs: OnceCell<(PlantedModel, BackgroundPrior)>,
}

pub struct Scouted<'m> {
    /// The network that the `search` is in.
    pub heard: &'m Network,
    pub search: FirstSearch<'m>,
    pub target: Target<'m>,
}

impl Task<'_> {
    pub(super) fn models(&self) -> Models {
        let (network, whole) = (&*self.network, self.planted_model(self.prior));
        let unmuted = (!network.muted.is_empty())
            .then(|| Foreground::new(network, &network.muted, &whole, self.settings.threads));
        Models { prior: self.background_prior(&whole), whole, unmuted }
    }

    pub(super) fn scout<'m>(
        &'m self,
        (models, room): (&'m Models, &'m TrialModels),
        opening: &Opening,
        control: &Control,
    ) -> Cancellable<Scouted<'m>> {
        let Models { whole, prior, unmuted } = models;
        let (heard, model) = match unmuted {
            Some(Foreground { network, model }) => (network, model),
            None => (&*self.network, whole),
        };
        let search = FirstSearch::scout(model, opening.clone(), control)?;
        let target =
            Target { model: whole, prior: prior.as_ref(), start: self.network.muted.clone() };
        let scouted = Scouted { heard, search, target };

        let is_start_binding = opening.init.is_some() && self.model.constraints.are_any();
        if is_start_binding {
            return Ok(scouted);
        }
        control.time(Stage::Hubs, || self.try_without_hubs(scouted, room, opening, control))
    }

    fn try_without_hubs<'m>(
        &self,
        mut scouted: Scouted<'m>,
        room: &'m TrialModels,
        opening: &Opening,
        control: &Control,
    ) -> Cancellable<Scouted<'m>> {
        let Target { model: whole, prior: Some(prior), .. } = scouted.target else {
            return Ok(scouted);
        };
        let (network, threads) = (&*self.network, opening.threads);
        let mut trial =
            Trial::begin((network, whole, prior), &mut scouted.search, opening, control)?;
        if trial.have_weight() {
            let quiet = room
                .without_hubs
                .get_or_init(|| Foreground::new(network, &trial.hubs, whole, threads));
            let rival = FirstSearch::scout(&quiet.model, opening.clone(), control)?;
            if let Some(muted) =
                trial.verdict([&rival, &scouted.search], &self.model.constraints)?
            {
                let (model, prior) = room.with_hubs.get_or_init(|| {
                    let prior = BackgroundPrior::under(
                        self.model.constraints.sizes,
                        &whole.counts.graph,
                        &muted,
                    );
                    (whole.of(&Network { muted, ..network.clone() }, threads), prior)
                });
                let target = Target { model, prior: Some(prior), start: trial.hubs };
                return Ok(Scouted { heard: &quiet.network, search: rival, target });
            }
        }
        scouted.target.start = trial.hubs;
        Ok(scouted)
    }
}
