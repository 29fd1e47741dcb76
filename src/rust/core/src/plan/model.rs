//! The model's defaults. docs/model.md gives their reasons.

use super::options::{Options, PriorKind};
use crate::model::count_prior::CountPrior;
use crate::model::planted::weights::WeightRule;
use crate::model::planted::{PlantedPrior, DEFAULT_GAP};
use crate::model::table::prior::TablePrior;
use crate::model::table::usual_k_max;
use crate::model::Prior;
use crate::search::scale::Scale;
use crate::survey::Size;

pub fn prior(options: &Options, size: Size, weight_rule: WeightRule) -> Prior {
    let delta = options.delta.unwrap_or_else(|| default_delta(options.prior, size));
    match options.prior {
        PriorKind::Diagonal => Prior::Table(TablePrior::Diagonal { delta }),
        PriorKind::Conjugate => Prior::Table(TablePrior::Conjugate),
        PriorKind::Planted => Prior::Planted(PlantedPrior {
            delta: Some(delta),
            weight_rule,
            dispersion: options.dispersion,
            saturates: options.mends_chance,
        }),
    }
}

/// The paper's log(n) / n alone exceeds the density of a sparse graph, which one community then
/// cannot fit.
fn default_delta(prior: PriorKind, size: Size) -> f64 {
    let (nodes, usual) = (size.nodes as f64, size.density / DEFAULT_GAP.recip());
    if prior == PriorKind::Planted {
        usual
    } else {
        usual.min(nodes.ln() / nodes)
    }
}

pub fn count_prior(options: &Options, size: Size) -> CountPrior {
    let k_max = options.k_max.unwrap_or_else(|| default_k_max(options, size));
    match &options.k_prior {
        Some(weights) => CountPrior::Weights(weights.clone()),
        None if options.is_planted() => CountPrior::Geometric { k_max },
        None => CountPrior::Poisson { k_max },
    }
}

/// It leaves room for the constraints.
fn default_k_max(options: &Options, size: Size) -> usize {
    let is_finest = options.scale.unwrap_or(Scale::Finest) == Scale::Finest;
    let usual = if !options.is_planted() {
        usual_k_max(size.nodes)
    } else if is_finest && size.linked_pairs == 0 && !options.constraints.are_any() {
        // The posterior would be the prior.
        1
    } else {
        size.modelled_nodes
    };
    let asked = options.constraints.fewest_groups();
    usual.max(asked.min(size.modelled_nodes))
}
