//! AE: ejects a uniform share of one community into a new one, or absorbs one into another.
//!
//! With m the size of the whole and K the smaller number of communities, a split has the ratio
//!
//! ```text
//! p(K + 1) / p(K)  ×  K / (n + K)  ×  (m + 1)  ×  B(z*) / B(z)
//! ```
//!
//! and a merge, of an ordered pair, its inverse. The paper's merge has n₁ + 1 for m + 1.

use super::{AllocationSampler, Proposal};
use crate::control::{Cancellable, Control};
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::{distinct_pair, Random};
use rand::Rng;

impl<'m, E: Likelihood> AllocationSampler<'m, E> {
    pub(super) fn propose_ae(
        &mut self,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Proposal<'m, E>> {
        let k = self.state.blocks.count();
        let is_split: bool = random.random();
        if if is_split { !self.has_room() } else { k < 2 } {
            return Ok(None);
        }
        let mut blocks = self.state.blocks.clone();
        let ([from, to], share) = if is_split {
            ([random.random_range(0..k), blocks.push_community()], random.random::<f64>())
        } else {
            (distinct_pair(k, random), 1.0)
        };
        let ln_whole = f64::from(blocks.size(from) + blocks.size(to) + 1).ln();
        for node in blocks.members([from; 2]) {
            control.check()?;
            if random.random::<f64>() < share {
                blocks.move_node(node as usize, to, &mut self.tally);
            }
        }
        let ln_counts = if is_split {
            self.ln_one_more(k) + ln_whole
        } else {
            blocks.remove_empty(from);
            -(self.ln_one_more(k - 1) + ln_whole)
        };
        let Some(proposed) = self.with_new_connectivity(blocks, random) else { return Ok(None) };
        let ln_ratio = ln_counts + self.ln_evidence_ratio(&proposed.blocks);
        Ok(Some((proposed, ln_ratio)))
    }
}
