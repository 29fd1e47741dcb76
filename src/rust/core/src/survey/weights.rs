//! What a network shows of its weights.
//!
//! A power of the weights suits nearly every network. But where it leaves the light edges less say
//! than ranks do, only the data can say whether the heavy ones mean more. Hidden edges say it.

use super::hidden::Hidden;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::label::{communities, Label};
use crate::model::count_prior::CountPrior;
use crate::model::planted::weights::{bounded_power, edge_counts, effective_edges, WeightRule};
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::numerics::random::seeded;
use crate::samplers::sampler::Sampler;
use crate::search::planted::FirstSearch;
use crate::search::Opening;
use crate::threads::on_threads;
use crate::tuning::Tuning;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Weights {
    /// The largest that leaves no edge worth too much, and the light ones their say.
    pub power: f64,
    /// `None` where the choice is not open, or a power has too little to lose.
    pub trial: Option<Trial>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Trial {
    /// The standard errors by which groups foresee the hidden edges, counted in each way.
    Foreseen { by_power: f64, by_ranks: f64 },
    /// They do in neither way, as weak groups may not.
    Unforeseen { has_few_heavy_edges: bool, has_groups_by_rank: bool },
}

impl Weights {
    /// `None` for a network without weights.
    pub fn of(
        network: &Network,
        degree_correction: bool,
        is_open: bool,
        threads: usize,
        control: &Control,
    ) -> Cancellable<Option<Self>> {
        if network.weights.is_none() {
            return Ok(None);
        }
        let power = bounded_power(network);
        let trial = (is_open && needs_trial(network, &control.tuning))
            .then(|| try_both(network, degree_correction, power, threads, control))
            .transpose()?;
        Ok(Some(Self { power, trial }))
    }
}

fn needs_trial(network: &Network, tuning: &Tuning) -> bool {
    let effective =
        |rule| effective_edges(edge_counts(network, rule).into_iter().map(|count| [1.0, count]));
    // Between nearest neighbours, a heavier edge is known to mean more.
    network.is_neighbours != Some(true)
        && network.edges.len() >= tuning.fewest_edges_to_hide
        && effective(WeightRule::Power { most: 1.0 })
            < tuning.nearly_as_even * effective(WeightRule::Rank)
}

fn try_both(
    network: &Network,
    degree_correction: bool,
    power: f64,
    threads: usize,
    control: &Control,
) -> Cancellable<Trial> {
    let (tuning, rules) = (&control.tuning, [WeightRule::Power { most: power }, WeightRule::Rank]);
    let hidden = Hidden::new(network, tuning.hidden_share);
    let seen = hidden.seen();
    let found = on_threads(rules.to_vec(), threads, |_, rule| {
        find_communities(&seen, degree_correction, rule, control)
    })?;

    // Whichever rule found the communities, the one that shows them more clearly is the better.
    let [by_power, by_ranks] = rules.map(|rule| {
        let each = found.iter().map(|labels| hidden.foresight(labels, rule).standard_errors);
        each.fold(0.0, f64::max)
    });
    if by_power.max(by_ranks) > tuning.foreseen {
        return Ok(Trial::Foreseen { by_power, by_ranks });
    }

    let has_few_heavy_edges = heavy_edges(network) < tuning.few_heavy_edges * network.nodes as f64;
    // The search is spared where its answer would change nothing.
    let has_groups_by_rank = !has_few_heavy_edges
        && communities(&find_communities(network, degree_correction, rules[1], control)?) > 1;
    Ok(Trial::Unforeseen { has_few_heavy_edges, has_groups_by_rank })
}

/// The squares of the counts leave only the heavy edges a say.
fn heavy_edges(network: &Network) -> f64 {
    let counts = edge_counts(network, WeightRule::Power { most: 1.0 });
    effective_edges(counts.iter().map(|&count| [1.0, count * count]))
}

/// The same for every seed, so that fits of one network can be pooled.
fn find_communities(
    network: &Network,
    degree_correction: bool,
    rule: WeightRule,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let count_prior = CountPrior::Geometric { k_max: network.nodes };
    let prior = PlantedPrior::new(rule);
    let model = PlantedModel::new(network, prior, degree_correction, count_prior, 1);
    let opening =
        Opening { init: None, iterations: 0, streams: vec![seeded(1)], seed: 1, threads: 1 };
    Ok(FirstSearch::run(&model, opening, control)?.best().labels().to_vec())
}
