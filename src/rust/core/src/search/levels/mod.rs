//! A network at another scale than the posterior's own.
//!
//! A chain's communities are cut into pieces that the posterior supports, and those are joined
//! again. So noise is never divided, at any resolution.

mod distinct;
mod join;
pub mod pieces;

use super::planted::tuning::{LEAST_PULL, SETTLING_SWEEPS};
use crate::control::{Cancellable, Control};
use crate::label::{communities, Label};
use crate::model::constraints::Known;
use crate::model::planted::sums::Sums;
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::samplers::one_pull::{OnePull, OnePullSampler};
use crate::samplers::sampler::Sampler;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Resolution {
    /// Pieces are joined where they link at more than this many times chance.
    Modularity(f64),
    /// The groups at 1, joined wherever their border is no neck.
    Distinct,
}

/// A sampler of the groups that the `pieces` make at this resolution, ready for exact iterations.
pub fn open_at<'m>(
    model: &'m PlantedModel,
    pieces: &[Label],
    known: &Known,
    resolution: Resolution,
    random: &mut Random,
    control: &Control,
) -> Cancellable<OnePullSampler<'m>> {
    let (labels, number) = match resolution {
        Resolution::Modularity(number) => {
            (join::join(model, pieces, known, number, random, control)?, number)
        }
        Resolution::Distinct => {
            let finer =
                open_at(model, pieces, known, Resolution::Modularity(1.0), random, control)?;
            (
                distinct::join_across_wide_borders(model, finer.labels(), known, random, control)?,
                1.0,
            )
        }
    };
    let pull = fitted_pull(model, &labels, number);
    let mut sampler = OnePullSampler::new(model, labels, known.clone(), pull, control)?;
    for sweeps in SETTLING_SWEEPS {
        (0..sweeps).try_for_each(|_| sampler.iterate(random, control))?;
        sampler.retune();
    }
    Ok(sampler)
}

/// β is the log of the ratio of the rates inside and between the groups.
///
/// Those rates imply a resolution of their own. A higher one would push nodes out of a large group
/// that has no parts, only to even out the sizes. So γ is the lower of the two.
fn fitted_pull(model: &PlantedModel, labels: &[Label], resolution: f64) -> OnePull {
    let sums = Sums::of_communities(&model.counts, labels, communities(labels));
    let [count, exposure] = model.between(sums.iter());
    let rate = |count: f64, exposure: f64| (count + 0.5) / (exposure + 0.5);
    let between = rate(count, exposure);
    let inside = rate(model.counts.total - count, model.counts.total - exposure);
    let strength = (inside / between).ln().max(LEAST_PULL);
    OnePull { strength, resolution: resolution.min(between * strength.exp_m1() / strength) }
}
