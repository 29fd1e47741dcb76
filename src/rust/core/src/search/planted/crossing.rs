//! Passes good regions from chain to chain.
//!
//! Chains end far apart in log posterior, each right in some regions. The posterior is a product over
//! communities, so those regions can be put together: a chain's partition is cut along another's,
//! and the pieces are moved whole (Ovelgönne and Geyer-Schulz, 2013).

use super::tuning::{CROSSINGS, FEW_SPLITS, MOST_SPLIT_ROUNDS, ROUND, TOLERATED_LOSS};
use crate::control::{Cancellable, Control};
use crate::label::{common_refinement, Label};
use crate::numerics::random::Random;
use crate::samplers::planted::{Launch, PlantedSampler};
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;
use crate::search::eager::split_all;
use crate::search::score::score;
use crate::search::Opened;
use crate::threads::on_threads;

type Chains<'m> = Vec<Opened<PlantedSampler<'m>>>;

/// In each round every chain is crossed with another as that was before the round, so the threads
/// do not matter. A single chain is crossed with itself.
pub fn cross_all<'m>(
    mut chains: Chains<'m>,
    threads: usize,
    control: &Control,
) -> Cancellable<Chains<'m>> {
    let count = chains.len();
    for (round, between_share) in CROSSINGS.into_iter().enumerate() {
        let before: Vec<Vec<Label>> =
            chains.iter().map(|chain| chain.sampler.labels().to_vec()).collect();
        let step = 1 + round % (count - 1).max(1);
        chains = on_threads(chains, threads, |number, mut chain| {
            if chain.sampler.communities() > 1 {
                let other = &before[(number + step) % count];
                chain.sampler.try_crossing(other, between_share, &mut chain.random, control)?;
            }
            Ok(chain)
        })?;
    }
    on_threads(chains, threads, |_, mut chain| {
        chain.sampler.part_joined_groups(&mut chain.random, control)?;
        Ok(chain)
    })
}

impl PlantedSampler<'_> {
    /// Keeps the crossing unless it is clearly worse. Clear communities are judged by the density, as
    /// in a greedy round. Doubtful ones would be merged away by that, so they are judged by the score.
    fn try_crossing(
        &mut self,
        other: &[Label],
        between_share: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let is_doubtful = self.is_doubtful();
        let mut child =
            self.crossed(other, if is_doubtful { 1.0 } else { between_share }, random, control)?;
        let gain = if is_doubtful {
            score(&mut child, random, control)? - score(self, random, control)?
        } else {
            child.ln_posterior() - self.ln_posterior()
        };
        if gain > -TOLERATED_LOSS * (self.model.nodes() as f64).sqrt() {
            *self = child;
        }
        Ok(())
    }

    /// The density can favour joining two weak groups where the posterior mass does not. A split's
    /// ratio weighs that mass, so each community is offered one, for as long as many take it.
    pub(super) fn part_joined_groups(
        &mut self,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        for _ in 0..MOST_SPLIT_ROUNDS {
            let before = self.communities();
            split_all(self, Some(Launch::Growth), random, control)?;
            self.sweep_for(1, random, control)?;
            if self.communities() as f64 <= (1.0 + FEW_SPLITS) * before as f64 {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn crossed(
        &mut self,
        other: &[Label],
        between_share: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Self> {
        let pieces = common_refinement(self.labels(), other);
        let mut child = self.regrouped(between_share, Some(pieces), random, control)?;
        child.sweep_for(ROUND, random, control)?;
        Ok(child)
    }
}
