//! Draws with features. Each chain starts from the ties' own groups, or from groups that the
//! features lead.

use super::planted::{draw_given_groups, find_pieces};
use super::record::Run;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::constraints::Constraints;
use crate::model::features::Features;
use crate::numerics::random::{seeded, Random};
use crate::plan::{Leader, Plan};
use crate::samplers::sampler::Sampler;
use crate::search::features::{groups_with_layer, settle, settle_without_spares};
use crate::search::planted::FirstSearch;
use crate::search::scale::{open_at, Scale};

pub fn draw_with_features(
    network: &Network,
    search: FirstSearch,
    features: &Features,
    constraints: &Constraints,
    plan: &Plan,
    control: &Control,
) -> Cancellable<Run> {
    let (model, scale, settings) = (search.model, plan.scale.choice, &plan.settings);
    let led = |random: &mut Random| {
        let groups = groups_with_layer(model, features, scale, constraints, random, control)?;
        settle_without_spares(model, features, groups, constraints, random, control)
    };
    if plan.leader == Some(Leader::FeaturesOnTrial) {
        let trial = led(&mut seeded(settings.seed.wrapping_add(1)))?;
        if trial.is_explained_by_features(&control.tuning) {
            return draw_given_groups(settings, control, |chain, random| {
                Ok(if chain == 0 { trial.sampler.clone() } else { led(random)?.sampler })
            });
        }
    }

    let search = if scale == Scale::Finest { search.finish(control)? } else { search };
    let pieces = find_pieces(network, search, &constraints.known, plan, control)?;
    draw_given_groups(settings, control, |chain, random| {
        let groups = open_at(model, &pieces[chain], scale, constraints, random, control)?;
        let tied = settle(model, features, groups.labels().to_vec(), constraints, random, control)?;
        let rival = (plan.leader != Some(Leader::Ties)).then(|| led(random)).transpose()?;
        Ok(rival.filter(|rival| rival.is_clearly_better(&tied)).unwrap_or(tied).sampler)
    })
}
