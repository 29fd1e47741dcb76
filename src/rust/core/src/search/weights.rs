//! Chooses how weights count.
//!
//! A power of the weights suits nearly every network. But where it leaves the light edges less say
//! than ranks do, only the data can say whether the heavy ones mean more. Hidden edges say it.

use super::planted::FirstSearch;
use super::Opening;
use crate::control::{Cancellable, Control};
use crate::graph::mass::{totals, Mass};
use crate::graph::network::Network;
use crate::label::{communities, Label};
use crate::model::count_prior::CountPrior;
use crate::model::planted::counts::counts_and_masses;
use crate::model::planted::weights::{bounded_power, edge_counts, effective_edges, WeightScale};
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::numerics::random::seeded;
use crate::threads::on_threads;
use rand::Rng;

/// With fewer edges the test is too noisy.
const FEWEST_EDGES: usize = 1000;
const HIDDEN_SHARE: f64 = 0.1;
/// The standard errors by which a scale must foresee the hidden edges, to have shown anything.
const BEYOND_CHANCE: f64 = 3.0;
/// Those by which it must be ahead of ranks. It is often a little ahead by luck, and then loses more.
const BEYOND_RANKS: f64 = 1.0;
/// With fewer heavy edges for each node, their chance clumps can pass for communities.
const FEW_HEAVY_EDGES: f64 = 3.0;
/// A power that keeps this share of the effective edges of ranks has too little to lose.
const NEARLY_AS_EVEN: f64 = 0.95;

/// The same for every seed, so that fits of one network can be pooled.
pub fn choose_weight_scale(
    network: &Network,
    degree_correction: bool,
    may_rank: bool,
    threads: usize,
    control: &Control,
) -> Cancellable<WeightScale> {
    let power = WeightScale::Power { most: bounded_power(network) };
    // Between nearest neighbours, a heavier edge is known to mean more.
    let is_open = may_rank && network.is_neighbours != Some(true);
    if !is_open || network.edges.len() < FEWEST_EDGES || !is_less_even_than_ranks(network) {
        return Ok(power);
    }

    let is_hidden = hide_pairs(network);
    let seen = network.without(&is_hidden);
    let found = on_threads(vec![power, WeightScale::Rank], threads, |_, scale| {
        find_communities(&seen, degree_correction, scale, control)
    })?;
    // Whichever scale found the communities, the one that shows them more clearly is the better.
    let [of_power, of_ranks] = [power, WeightScale::Rank].map(|scale| {
        let each = found.iter().map(|labels| foresight(network, &is_hidden, labels, scale));
        each.fold(0.0, f64::max)
    });
    let takes_ranks = if of_ranks > BEYOND_CHANCE {
        of_power < of_ranks + BEYOND_RANKS
    } else {
        // Faint groups can fail the test on either scale. Those that ranks find can be trusted.
        let by_rank = || find_communities(network, degree_correction, WeightScale::Rank, control);
        of_power < BEYOND_CHANCE && (has_few_heavy_edges(network) || communities(&by_rank()?) > 1)
    };
    Ok(if takes_ranks { WeightScale::Rank } else { power })
}

/// The squares of the counts leave only the heavy edges a say.
fn has_few_heavy_edges(network: &Network) -> bool {
    let counts = edge_counts(network, WeightScale::Power { most: 1.0 });
    let heavy = effective_edges(counts.iter().map(|&count| [1.0, count * count]));
    heavy < FEW_HEAVY_EDGES * network.nodes as f64
}

fn is_less_even_than_ranks(network: &Network) -> bool {
    let [of_power, of_ranks] = [WeightScale::Power { most: 1.0 }, WeightScale::Rank].map(|scale| {
        effective_edges(edge_counts(network, scale).into_iter().map(|count| [1.0, count]))
    });
    of_power < NEARLY_AS_EVEN * of_ranks
}

/// The two arcs of a pair are hidden together.
fn hide_pairs(network: &Network) -> Vec<bool> {
    let random = &mut seeded(0);
    let (mut previous, mut is_hidden) = (None, false);
    let decide = |&[from, to]: &[u32; 2]| {
        if previous.replace([from, to]) != Some([to, from]) {
            is_hidden = random.random_bool(HIDDEN_SHARE);
        }
        is_hidden
    };
    network.edges.iter().map(decide).collect()
}

fn find_communities(
    network: &Network,
    degree_correction: bool,
    scale: WeightScale,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let count_prior = CountPrior::Geometric { k_max: network.nodes };
    let prior = PlantedPrior::new(scale);
    let model = PlantedModel::new(network, prior, degree_correction, count_prior, 1);
    let opening =
        Opening { init: None, iterations: 0, streams: vec![seeded(1)], seed: 1, threads: 1 };
    Ok(FirstSearch::run(&model, opening, control)?.best().to_vec())
}

/// The standard errors by which the hidden edges fall inside the communities more than by chance.
fn foresight(network: &Network, is_hidden: &[bool], labels: &[Label], scale: WeightScale) -> f64 {
    let (counts, masses) = counts_and_masses(network, true, scale);
    let to_self =
        |masses: &[Mass]| masses.iter().map(|&mass| mass.exposure(mass) / 2.0).sum::<f64>();
    let inside = to_self(&totals(&masses, labels, communities(labels))) - to_self(&masses);
    let chance = inside / counts.len() as f64;

    let (mut excess, mut variance) = (0.0, 0.0);
    for edge in (0..counts.len()).filter(|&edge| is_hidden[edge]) {
        let [a, b] = network.edges[edge].map(|node| labels[node as usize]);
        excess += counts[edge] * (f64::from(a == b) - chance);
        variance += counts[edge].powi(2) * chance * (1.0 - chance);
    }
    // One community foresees nothing, and has no variance.
    excess / variance.max(1.0).sqrt()
}
