//! Draws with features. Each chain starts from the ties' own groups, or from groups that the
//! features lead.

use super::planted::{draw_given_groups, find_pieces};
use super::record::Run;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::label::{communities, Label};
use crate::model::constraints::Constraints;
use crate::model::features::Features;
use crate::numerics::random::{seeded, Random};
use crate::plan::{Leader, Plan};
use crate::samplers::features::FeatureSampler;
use crate::samplers::sampler::Sampler;
use crate::search::background::Target;
use crate::search::features::{groups_with_layer, settle, settle_without_spares};
use crate::search::planted::FirstSearch;
use crate::search::scale::{distinct, open_at, Scale};

/// The `network` is the foreground, in which the `search` has been.
pub fn draw_with_features<'m>(
    (network, search): (&Network, FirstSearch<'m>),
    target: &Target<'m>,
    features: &'m Features,
    constraints: &Constraints,
    plan: &Plan,
    control: &Control,
) -> Cancellable<Run> {
    let (model, scale, settings) = (search.model, plan.scale.choice, &plan.settings);
    let adopt = |mut sampler: FeatureSampler<'m>| {
        sampler.ties = target.adopt(sampler.ties);
        sampler
    };
    let led = |random: &mut Random| {
        let groups = groups_with_layer(model, features, scale, constraints, random, control)?;
        settle_without_spares(model, features, groups, constraints, random, control)
    };
    if plan.leader == Some(Leader::FeaturesOnTrial) {
        let trial = led(&mut seeded(settings.seed.wrapping_add(1)))?;
        if trial.is_explained_by_features(&control.tuning) {
            return draw_given_groups(settings, control, |chain, random| {
                Ok(adopt(if chain == 0 { trial.sampler.clone() } else { led(random)?.sampler }))
            });
        }
    }

    let search = if scale == Scale::Finest { search.finish(control)? } else { search };
    let pieces = find_pieces(network, search, &constraints.known, plan, control)?;
    let more_groups = |pieces: &[Label], random: &mut Random| {
        let free = Constraints { count: None, ..constraints.clone() };
        let of_ties = communities(&distinct::join(model, pieces, &free, control)?);
        let groups = groups_with_layer(model, features, scale, constraints, random, control)?;
        Ok((communities(&groups) > of_ties).then_some(groups))
    };
    draw_given_groups(settings, control, |chain, random| {
        if plan.leader == Some(Leader::MoreGroups) {
            if let Some(groups) = more_groups(&pieces[chain], random)? {
                let settled = settle(model, features, groups, constraints, random, control)?;
                return Ok(adopt(settled.sampler));
            }
        }
        let groups = open_at(model, &pieces[chain], scale, constraints, random, control)?;
        let tied = settle(model, features, groups.labels().to_vec(), constraints, random, control)?;
        let has_rival = matches!(plan.leader, Some(Leader::HigherScore | Leader::FeaturesOnTrial));
        let rival = has_rival.then(|| led(random)).transpose()?;
        Ok(adopt(rival.filter(|rival| rival.is_clearly_better(&tied)).unwrap_or(tied).sampler))
    })
}
