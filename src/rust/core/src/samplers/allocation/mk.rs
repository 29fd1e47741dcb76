//! MK: adds an empty community, or deletes a random one if it is empty.
//!
//! Adding has the ratio p(K + 1) / p(K) × K / (n + K), and deleting its inverse.

use super::{AllocationSampler, Proposal};
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::Random;
use rand::Rng;

impl<'m, E: Likelihood> AllocationSampler<'m, E> {
    pub(super) fn propose_mk(&self, random: &mut Random) -> Proposal<'m, E> {
        let present = &self.state.blocks;
        let k = present.count();
        let (blocks, ln_ratio) = if random.random() {
            let mut blocks = self.has_room().then(|| present.clone())?;
            blocks.push_community();
            (blocks, self.ln_one_more(k))
        } else {
            let gone = random.random_range(0..k);
            let mut blocks = (present.size(gone) == 0).then(|| present.clone())?;
            blocks.remove_empty(gone);
            (blocks, -self.ln_one_more(k - 1))
        };
        Some((self.with_new_connectivity(blocks, random)?, ln_ratio))
    }
}
