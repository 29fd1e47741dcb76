//! A fit with features. The ties choose the scale. Each chain then starts from the ties' own groups,
//! or from groups that the features lead.

use super::planted::{draw_given_groups, find_pieces, scale_and_survey};
use super::record::{Findings, Fit};
use super::settings::Settings;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::constraints::Constraints;
use crate::model::features::Features;
use crate::numerics::random::{seeded, Random};
use crate::samplers::sampler::Sampler;
use crate::search::features::{groups_with_layer, settle, settle_without_spares, Settled};
use crate::search::planted::FirstSearch;
use crate::search::scale::{choose, open_at, Scale};

pub fn fit_with_features(
    network: &Network,
    mut search: FirstSearch,
    features: &Features,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let model = search.model;
    let (scale, survey) = scale_and_survey(network, &mut search, constraints, settings, control)?;
    // The score favours the finest groups, and cannot judge those of a network that needs joining.
    let is_score_trusted = scale == Scale::Finest
        && (constraints.count.is_none()
            || choose(network, &model.counts.graph, search.best(), survey, false, control)?
                == scale);

    let led = |random: &mut Random| {
        let groups = groups_with_layer(model, features, scale, constraints, random, control)?;
        settle_without_spares(model, features, groups, constraints, random, control)
    };
    let may_lead = settings.init.is_none() && scale != Scale::Distinct;
    let random = &mut seeded(settings.seed.wrapping_add(1));
    let trial = (may_lead && !is_score_trusted).then(|| led(random)).transpose()?;

    let fit = if let Some(trial) = trial.filter(Settled::is_explained_by_features) {
        draw_given_groups(settings, control, |chain, random| {
            Ok(if chain == 0 { trial.sampler.clone() } else { led(random)?.sampler })
        })?
    } else {
        let search = if scale == Scale::Finest { search.finish(control)? } else { search };
        let pieces = find_pieces(network, search, scale, &constraints.known, settings, control)?;
        draw_given_groups(settings, control, |chain, random| {
            let groups = open_at(model, &pieces[chain], scale, constraints, random, control)?;
            let groups = groups.labels().to_vec();
            let tied = settle(model, features, groups, constraints, random, control)?;
            let rival = may_lead.then(|| led(random)).transpose()?;
            Ok(rival.filter(|rival| rival.is_clearly_better(&tied)).unwrap_or(tied).sampler)
        })?
    };
    let findings = Findings { dispersion: model.counts.dispersion, scale, survey, pieces: None };
    Ok(Fit { planted: Some(findings), ..fit })
}
