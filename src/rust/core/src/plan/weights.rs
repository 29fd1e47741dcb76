//! How the weights count.

use super::decision::{Decision, Reason};
use super::options::{Options, WeightChoice};
use crate::graph::network::Network;
use crate::model::planted::weights::WeightRule;
use crate::survey::weights::{Trial, Weights};
use crate::tuning::Tuning;

/// What is settled before any survey. Distances have no natural size as weights.
pub fn preset(options: &Options, network: &Network) -> Option<Decision<WeightChoice>> {
    let asked = options.weights.map(|choice| Reason::Asked.so(choice));
    asked.or(network.is_distance.then(|| Reason::Distances.so(WeightChoice::Rank)))
}

/// `surveyed` is `None` for a network without weights, or if the `preset` needs no survey.
pub fn decide(
    preset: Option<Decision<WeightChoice>>,
    surveyed: Option<Weights>,
    tuning: &Tuning,
) -> Decision<WeightRule> {
    let power = WeightRule::Power { most: surveyed.map_or(1.0, |weights| weights.power) };
    if let Some(Decision { choice, reason, .. }) = preset {
        return reason.so(match choice {
            WeightChoice::Power(None) => power,
            WeightChoice::Power(Some(most)) => WeightRule::Power { most },
            WeightChoice::Rank => WeightRule::Rank,
            WeightChoice::Value => WeightRule::Value,
        });
    }

    let Some(Weights { trial, .. }) = surveyed else { return Reason::Only.so(power) };
    match trial {
        None => Reason::Usual.so(power),
        Some(Trial::Foreseen { by_power, by_ranks }) => {
            if by_ranks > tuning.foreseen && by_power < by_ranks + tuning.beyond_ranks {
                Reason::HeavyEdgesShowNoMore.so(WeightRule::Rank)
            } else {
                Reason::HeavyEdgesShowMore.so(power)
            }
        }
        Some(Trial::Unforeseen { has_few_heavy_edges: true, .. }) => {
            Reason::FewHeavyEdges.so(WeightRule::Rank)
        }
        Some(Trial::Unforeseen { has_groups_by_rank: true, .. }) => {
            Reason::OnlyRanksShowGroups.so(WeightRule::Rank)
        }
        Some(Trial::Unforeseen { .. }) => Reason::NoGroupsShow.so(power),
    }
}
