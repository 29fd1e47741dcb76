//! A network at another scale than the posterior's own.
//!
//! Pieces that the posterior supports are joined into groups, so noise is never divided. The
//! planted sampler then draws who is in which, with the number of groups fixed.

pub mod distinct;
mod halving;
pub mod pieces;

use super::constrain::reach_count;
use super::planted::tree::{merged_down, Order};
use super::sizes::obey_sizes;
use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::mass::totals;
use crate::graph::modularity::Joining;
use crate::label::{communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Scale {
    /// The plain posterior.
    Finest,
    /// The posterior's communities, joined where they link at more than chance.
    Joined,
    /// Its pieces, joined where they link at more than this many times chance.
    Modularity(f64),
    /// Its pieces, joined wherever their border is wide.
    Distinct,
}

impl Scale {
    /// Whether the communities are cut into pieces before they are joined.
    pub fn cuts(self) -> bool {
        matches!(self, Self::Modularity(_) | Self::Distinct)
    }
}

/// A sampler of the groups that the `pieces` make at this scale, ready for exact iterations.
pub fn open_at<'m>(
    model: &'m PlantedModel,
    pieces: &[Label],
    scale: Scale,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<PlantedSampler<'m>> {
    let known = &constraints.known;
    let groups = match scale {
        Scale::Finest => pieces.to_vec(),
        Scale::Joined => by_modularity(model, pieces, 1.0, known, random, control)?,
        Scale::Modularity(number) => by_modularity(model, pieces, number, known, random, control)?,
        Scale::Distinct => distinct::join(model, pieces, constraints, control)?,
    };

    let count = constraints.count.unwrap_or(communities(&groups).min(model.count_prior.k_max()));
    let order = if scale == Scale::Distinct { Order::Closest } else { Order::Cheapest };
    let groups = merged_down(model, groups, count, order, known, control)?;
    let fixed = |count: usize| Constraints::new(Some(count), known.clone());
    let present = fixed(communities(&groups));
    let sampler = PlantedSampler::new(model, groups, present);
    let sampler = reach_count(sampler, &fixed(count), random, control)?;
    let mut sampler = obey_sizes(sampler, constraints, random, control)?;
    sampler.retune();
    Ok(sampler)
}

pub(super) fn by_modularity(
    model: &PlantedModel,
    pieces: &[Label],
    resolution: f64,
    known: &Known,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let (graph, _) = condense(&model.counts.as_counts(resolution, 1.0), pieces, control)?;
    let masses = totals(&model.counts.masses, pieces, graph.nodes());
    let negative = model
        .counts
        .negative
        .as_ref()
        .map_or_else(Vec::new, |own| totals(&own.masses, pieces, graph.nodes()));
    let mut apart = vec![false; graph.nodes()];
    known.communities(pieces).for_each(|piece| apart[piece] = true);

    let joining =
        Joining { graph: &graph, masses: &masses, negative: &negative, apart: &apart, resolution };
    let groups = joining.louvain(random, control)?;
    Ok(pieces.iter().map(|&piece| groups[piece as usize]).collect())
}
