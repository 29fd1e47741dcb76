//! Refuses what a fit cannot take, before any work.

use super::error::Need;
use super::error::Refusal::{self, *};
use crate::graph::network::{Network, Orientation};
use crate::graph::unobserved::Unobserved;
use crate::label::communities;
use crate::model::constraints::{Constraints, Known};
use crate::plan::options::{Options, SamplerKind, WeightChoice};
use crate::plan::settings::Settings;
use crate::search::scale::Scale;
use crate::survey::Size;

type Checked = Result<(), Refusal>;

/// Nodes, edges and draws are counted in 31 bits.
const MOST: usize = i32::MAX as usize;

pub fn check_input(network: &Network, options: &Options) -> Checked {
    check_network(network)?;
    check_network(&network.of_negative())?;
    check_unobserved(network)?;
    check_numbers(options)?;
    check_by_node(options, network)?;
    check_together(options, network)
}

fn is_positive(number: &f64) -> bool {
    number.is_finite() && *number > 0.0
}

fn check_network(network: &Network) -> Checked {
    let Network { nodes, edges, weights, orientation, muted, .. } = network;
    let is_node = |&node: &u32| (node as usize) < *nodes;
    Malformed("there are no nodes, or too many nodes or edges")
        .unless((1..=MOST).contains(nodes) && edges.len() <= MOST)?;
    Malformed("an edge is a loop, or ends at no node")
        .unless(edges.iter().all(|ends| ends[0] != ends[1] && ends.iter().all(is_node)))?;
    Malformed("there is not one positive weight for each edge").unless(
        weights.iter().all(|all| all.len() == edges.len() && all.iter().all(is_positive)),
    )?;
    Malformed("the muted nodes are not nodes in order")
        .unless(muted.iter().all(is_node) && muted.windows(2).all(|pair| pair[0] < pair[1]))?;

    let Orientation::TwoMode(is_first) = orientation else { return Ok(()) };
    let joins_modes = |&[i, j]: &[u32; 2]| is_first[i as usize] != is_first[j as usize];
    Malformed("a node has no mode, or an edge lies within one")
        .unless(is_first.len() == *nodes && edges.iter().all(joins_modes))
}

fn check_unobserved(network: &Network) -> Checked {
    let Unobserved { pairs, silent } = &network.unobserved;
    if !network.unobserved.are_any() {
        return Ok(());
    }
    check_network(&Network {
        muted: silent.clone(),
        orientation: network.orientation.clone(),
        ..Network::new(network.nodes, pairs.clone())
    })?;
    let is_observed = network.is_observed();
    Malformed("an unobserved pair has a tie")
        .unless(network.all_edges().all(|&ends| is_observed(ends)))
}

fn check_numbers(options: &Options) -> Checked {
    let Options { chains, threads, draws, keep, k_max, delta, dispersion, .. } = *options;
    let counts = [Some(chains), Some(threads), draws, keep, k_max, options.constraints.count];
    Malformed("a count is 0")
        .unless(!counts.contains(&Some(0)) && options.constraints.sizes.least > 0)?;
    Malformed("delta is not from 0 up to 1")
        .unless(delta.iter().all(|delta| (0.0..1.0).contains(delta)))?;

    let resolution = match options.scale {
        Some(Scale::Modularity(number)) => Some(number),
        _ => None,
    };
    Malformed("a resolution or a dispersion is not positive")
        .unless(resolution.iter().chain(&dispersion).all(is_positive))?;
    if let Some(WeightChoice::Power(Some(power))) = options.weights {
        Malformed("the power is not from 0 to 1").unless((0.0..=1.0).contains(&power))?;
    }
    Malformed("the prior on K has no weights, or one that is not positive")
        .unless(options.k_prior.iter().all(|all| !all.is_empty() && all.iter().all(is_positive)))
}

fn check_by_node(options: &Options, network: &Network) -> Checked {
    let nodes = network.nodes;
    Malformed("the known labels are not one for each node, or skip a number")
        .unless(options.constraints.known.is_sound(nodes))?;
    if let Some(start) = &options.start {
        let given = || start.labels.iter().flatten();
        let are_labels = given().next().is_some() && given().all(|&label| (label as usize) < nodes);
        Malformed("the start is not one for each node, or has no label")
            .unless(start.labels.len() == nodes && are_labels)?;
    }

    let Some(features) = &options.features else { return Ok(()) };
    let cells = features.values.len();
    let has_each =
        |values: &Vec<f64>| values.len() == cells && values.iter().all(|x| x.is_finite());
    let are_whole = has_each(&features.values) && features.missing.iter().all(has_each);
    Malformed("the features are not finite, or not of each node")
        .unless(cells > 0 && cells % nodes == 0 && are_whole)?;
    Malformed("a network of two modes has features")
        .unless(!matches!(network.orientation, Orientation::TwoMode(_)))
}

fn check_together(options: &Options, network: &Network) -> Checked {
    let (is_planted, scale) = (options.is_planted(), options.scale.unwrap_or(Scale::Finest));
    ScaleNeedsPlanted.unless(is_planted || scale == Scale::Finest)?;
    let takes_count = matches!(scale, Scale::Finest | Scale::Distinct);
    ScaleAndCount.unless(takes_count || options.constraints.count.is_none())?;
    CannotMute.unless(
        network.muted.is_empty()
            || (is_planted && options.corrects_degrees() && options.has_background),
    )?;
    NegativeNeedsPlanted.unless(is_planted || !network.is_signed())?;
    UnobservedNeedsPlanted.unless(is_planted || !network.unobserved.are_any())?;
    SizesNeedPlanted.unless(is_planted || !options.constraints.sizes.are_any())?;
    let is_of_neighbours = network.is_neighbours == Some(true) || scale == Scale::Distinct;
    NegativeAmongNeighbours.unless(!(is_of_neighbours && network.is_signed()))?;
    let is_plain_table = !is_planted && !options.constraints.are_any();
    BeyondAllocation.unless(is_plain_table || options.sampler == SamplerKind::Partition)?;

    let (Some(weights), Some(k_max)) = (&options.k_prior, options.k_max) else { return Ok(()) };
    CountPriorLength { weights: weights.len(), k_max }.unless(weights.len() == k_max)
}

/// Whether some partition of so many `nodes` obeys the `constraints`.
pub fn check_constraints(constraints: &Constraints, nodes: usize, k_max: usize) -> Checked {
    let labels = constraints.known.groups();
    KnownAboveLimit { labels, k_max }.unless(labels <= k_max)?;
    let Some(k) = constraints.count else { return check_sizes(constraints, nodes, k_max) };
    let most = constraints.known.most_groups(nodes);
    CountAboveNodes { k, nodes }.unless(k <= nodes)?;
    CountAboveLimit { k, k_max }.unless(k <= k_max)?;
    CountBelowKnown { k, labels }.unless(k >= labels)?;
    CountAboveFree { k, most }.unless(k <= most)?;
    check_sizes(constraints, nodes, k_max)
}

fn check_sizes(
    Constraints { count, known, sizes }: &Constraints,
    nodes: usize,
    k_max: usize,
) -> Checked {
    LeastAboveMost.unless(sizes.least <= sizes.most)?;
    SizesAgainstNodes { nodes }.unless(!sizes.counts(nodes, &Known::default()).is_empty())?;
    let size = known.sizes().into_iter().max().unwrap_or(0);
    SizesBelowKnown { size }.unless(size <= sizes.most)?;

    let (fewest, most) = sizes.counts(nodes, known).into_inner();
    SizesAgainstKnown { labels: known.groups() }.unless(fewest <= most)?;
    SizesAgainstCount { counts: [fewest, most] }
        .unless(count.iter().all(|k| (fewest..=most).contains(k)))?;
    SizesAgainstLimit { fewest, k_max }.unless(fewest <= k_max)
}

/// A failed allocation would end the process. Results exist twice for a moment, as the caller copies
/// them.
pub fn check_memory(options: &Options, size: Size, settings: &Settings) -> Checked {
    let started = settings.init.as_deref().map_or(1, communities);
    let asked = options.constraints.fewest_groups();
    let k = started.max(asked) as f64;
    let rates = if options.is_planted() { k + 1.0 } else { k * k };

    let Settings { chains, keep, threads, lengths, .. } = *settings;
    let [nodes, pairs, chains, at_once, draws, keep] =
        [size.nodes, size.linked_pairs, chains, threads.min(chains), lengths.draws, keep]
            .map(|count| count as f64);
    let needs = [
        (80.0 * chains * draws, Need::Draws),
        (keep * (16.0 * nodes + 200.0), Need::Stored),
        (40.0 * pairs + at_once * (100.0 * nodes + 30.0 * pairs), Need::Network),
        (24.0 * chains * nodes, Need::Chains),
        ((64.0 * at_once + 16.0 * chains + 16.0 * keep) * rates, Need::Rates),
    ];
    let bytes: f64 = needs.iter().map(|need| need.0).sum();
    let largest = needs.into_iter().max_by(|first, second| first.0.total_cmp(&second.0));
    let most_for = largest.map_or(Need::Network, |need| need.1);
    Memory { bytes, most_for }.unless(bytes <= options.memory)?;
    Malformed("there are too many draws").unless(lengths.draws.max(settings.keep) <= MOST)
}
