//! Passes good regions from chain to chain.
//!
//! Chains end far apart in log posterior, each right in some regions. The posterior is a product over
//! communities, so those regions can be put together: a chain's partition is cut along another's,
//! and the fragments are moved whole (Ovelgönne and Geyer-Schulz, 2013).

use crate::control::{Cancellable, Control};
use crate::label::{common_refinement, Label};
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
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
    for (round, &between_share) in control.tuning.crossings.iter().enumerate() {
        let before: Vec<Vec<Label>> =
            chains.iter().map(|chain| chain.sampler.labels().to_vec()).collect();
        let step = 1 + round % (count - 1).max(1);
        chains = on_threads(chains, threads, |number, mut chain| {
            let other = &before[(number + step) % count];
            // Groups with many edges between them would not come apart again.
            let is_mixed = chain.sampler.is_mixed(&control.tuning);
            let between_share = if is_mixed { 1.0 } else { between_share };
            let child = chain.sampler.crossed(other, between_share, &mut chain.random, control)?;
            chain.sampler.adopt_if_denser(child);
            Ok(chain)
        })?;
    }
    Ok(chains)
}

impl PlantedSampler<'_> {
    /// After greedy moves both have had too few sweeps for their entropies to count.
    pub(super) fn adopt_if_denser(&mut self, mut rival: Self) {
        if rival.ln_posterior() > self.ln_posterior() {
            *self = rival;
        }
    }

    pub(super) fn crossed(
        &mut self,
        other: &[Label],
        between_share: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Self> {
        let fragments = common_refinement(self.labels(), other);
        let mut child = self.regrouped(between_share, Some(fragments), random, control)?;
        child.sweep_for(control.tuning.mending_sweeps, random, control)?;
        Ok(child)
    }
}
