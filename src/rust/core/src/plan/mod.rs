//! What a fit decides, from the user's options and the survey.
//!
//! These are plain functions: none of them searches, draws or reads an edge. Everything after them
//! reads the [`Plan`], and asks no question of the network again.

pub mod decision;
pub mod lengths;
pub mod model;
pub mod options;
pub mod scale;
pub mod settings;
#[cfg(test)]
mod tests;
pub mod weights;

use crate::model::planted::weights::WeightRule;
use crate::model::Model;
use crate::search::scale::Scale;
use crate::survey::{Size, Survey};
use crate::tuning::Tuning;
use decision::Decision;
use options::Options;
use settings::Settings;

#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    pub weights: Decision<WeightRule>,
    pub scale: Decision<Scale>,
    /// `None` without features.
    pub leader: Option<Leader>,
    pub settings: Settings,
    pub summing: Summing,
}

/// What leads a chain with features to its groups.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Leader {
    Ties,
    /// The ties, or the features if their groups have a clearly higher score.
    HigherScore,
    /// The features in all chains if they explain their groups, and else as `HigherScore`. The score
    /// favours the finest groups, and cannot judge those of a network that needs joining.
    FeaturesOnTrial,
    /// The features if they show more distinct groups. Local ties have no borders of their own, and
    /// their score favours tiles.
    MoreGroups,
}

/// What the draws are, and so how they are summed up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Summing {
    pub count: Count,
    /// Whether all chains draw from one posterior. Otherwise each is conditional on its own groups.
    pub is_plain: bool,
    pub uses_features: bool,
    /// Whether each node goes to its likeliest community. Otherwise the estimate has the least loss.
    pub places_by_likeliest: bool,
    /// Whether each community is made connected, and each separate component stands alone.
    pub connects: bool,
    /// Whether certainties are the neighbours' vote, and not shares of the draws.
    pub is_voted: bool,
}

/// Where the number of communities comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Count {
    Drawn,
    Given,
    /// Each chain fixes its own before it draws.
    Chosen,
}

/// Whether anything hangs on the survey's texture.
pub fn wants_texture(options: &Options, model: &Model) -> bool {
    match options.constraints.count {
        Some(_) => model.features.is_some(),
        None => scale::preset(options).map_or(true, |preset| preset.choice == Scale::Finest),
    }
}

impl Plan {
    /// Only the planted prior has a `survey`.
    pub(crate) fn new(
        options: &Options,
        (size, survey): (Size, Option<Survey>),
        model: &Model,
        weights: Decision<WeightRule>,
        settings: Settings,
        tuning: &Tuning,
    ) -> Self {
        let scale = scale::decide(options, survey, tuning);
        let natural = scale::natural(survey, tuning).choice;
        let leader =
            model.features.as_ref().map(|_| leader([scale.choice, natural], model, &settings));
        let summing = summing(options, (size, survey), model, scale.choice);
        let settings = match survey {
            Some(survey) => settings.trimmed(options, (size, survey), scale.choice, tuning),
            None => settings,
        };
        Self { weights, scale, leader, settings, summing }
    }
}

fn leader([scale, natural]: [Scale; 2], model: &Model, settings: &Settings) -> Leader {
    let is_finest_by_force = model.constraints.count.is_some() && natural != Scale::Finest;
    if settings.init.is_some() {
        Leader::Ties
    } else if scale == Scale::Distinct {
        Leader::MoreGroups
    } else if scale == Scale::Finest && !is_finest_by_force {
        Leader::HigherScore
    } else {
        Leader::FeaturesOnTrial
    }
}

fn summing(
    options: &Options,
    (size, survey): (Size, Option<Survey>),
    model: &Model,
    scale: Scale,
) -> Summing {
    let (is_finest, uses_features) = (scale == Scale::Finest, model.features.is_some());
    let is_plain = is_finest && !uses_features;
    let count = match model.constraints.count {
        Some(_) => Count::Given,
        None if is_plain => Count::Drawn,
        None => Count::Chosen,
    };
    // Connecting can add communities and change their sizes. And more than its edges can hold one together.
    let is_limited =
        model.count_prior.k_max() < size.modelled_nodes || model.constraints.sizes.are_any();
    let is_by_edges = !uses_features && !size.has_more_than_edges;
    Summing {
        count,
        is_plain,
        uses_features,
        places_by_likeliest: options.is_planted(),
        connects: count == Count::Chosen && !is_limited && is_by_edges,
        is_voted: !is_finest && survey.is_some_and(|survey| survey.is_neighbours),
    }
}
