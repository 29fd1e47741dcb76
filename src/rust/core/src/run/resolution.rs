//! From the ends of a planted fit's chains to chains at another scale.

use super::chains::{sample, Plan};
use super::record::Fit;
use super::settings::Settings;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::label::Label;
use crate::model::planted::weights::edge_counts;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::model::Model;
use crate::numerics::random::{streams, Random};
use crate::samplers::sampler::Sampler;
use crate::search::levels::{open_at, pieces, Resolution};
use crate::search::planted::tuning::SETTLING_SWEEPS;
use crate::threads::on_threads;

/// Each of the `items` with a stream that no other `step` of a fit with this seed has.
fn with_streams<Item>(items: Vec<Item>, seed: u64, step: usize) -> Vec<(Item, Random)> {
    let leap = |mut random: Random| {
        (0..step).for_each(|_| random.long_jump());
        random
    };
    items.into_iter().zip(streams(seed).map(leap)).collect()
}

/// The pieces of each of the partitions in `ends`. They serve every resolution.
pub fn cut_into_pieces(
    network: &Network,
    (model, prior): (&Model, PlantedPrior),
    ends: Vec<Vec<Label>>,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Vec<Vec<Label>>> {
    let counts = edge_counts(network, prior.weight_scale);
    on_threads(with_streams(ends, settings.seed, 1), settings.threads, |_, (labels, mut random)| {
        let end = (&labels[..], &model.constraints.known);
        pieces::cut(network, &counts, model.degree_correction, end, &mut random, control)
    })
}

/// A chain for each set of `pieces`, with a warm-up as long as that of the chain which gave them.
pub fn fit_at_resolution(
    network: &Network,
    (model, prior): (&Model, PlantedPrior),
    pieces: Vec<Vec<Label>>,
    resolution: Resolution,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let planted = PlantedModel::new(
        network,
        prior,
        model.degree_correction,
        model.count_prior.clone(),
        settings.threads,
    );
    let starts = with_streams(pieces, settings.seed, 2);
    let chains = on_threads(starts, settings.threads, |chain, (pieces, mut random)| {
        let known = &model.constraints.known;
        let mut sampler = open_at(&planted, &pieces, known, resolution, &mut random, control)?;
        let rest = settings.lengths.least.saturating_sub(SETTLING_SWEEPS.iter().sum());
        (0..rest).try_for_each(|_| sampler.iterate(&mut random, control))?;
        sample(&mut sampler, Plan::of_chain(settings, chain), &mut random, control)
    })?;
    Ok(Fit { chains, warmup: 0, dispersion: Some(planted.counts.dispersion) })
}
