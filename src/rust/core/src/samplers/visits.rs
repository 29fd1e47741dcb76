//! Which nodes a sweep visits. Most nodes hardly ever move, and are visited less often.
//!
//! Each visit leaves the posterior unchanged, so any plan does, provided that it ignores the
//! state. It is therefore changed in warm-up only.

use crate::model::constraints::Known;

/// The plan repeats after this many sweeps, and visits every node in that time.
pub const CYCLE: usize = 8;
/// A node is visited about often enough to leave with this chance in a visit's interval.
const EXPECTED_MOVES: f32 = 0.1;

#[derive(Debug, Clone)]
pub struct Visits {
    /// For each sweep of the cycle, a bit for each node.
    sweeps: [Vec<u64>; CYCLE],
    next: usize,
    /// Each node's chance of leaving its community, averaged over its last few visits.
    restlessness: Vec<f32>,
}

impl Visits {
    /// Visits every node that may move, in every sweep.
    pub fn new(nodes: usize, known: &Known) -> Self {
        let mut visits =
            Self { sweeps: Default::default(), next: 0, restlessness: vec![1.0; nodes] };
        visits.plan(known);
        visits.restlessness.fill(f32::NAN);
        visits
    }

    #[inline]
    pub fn note(&mut self, node: usize, chance_of_leaving: f64) {
        let (mean, chance) = (&mut self.restlessness[node], chance_of_leaving as f32);
        *mean = if mean.is_nan() { chance } else { 0.75 * *mean + 0.25 * chance };
    }

    pub fn plan(&mut self, known: &Known) {
        self.sweeps.fill(vec![0; (self.restlessness.len() + 63) / 64]);
        for (node, &chance) in self.restlessness.iter().enumerate() {
            if known.contains(node) {
                continue;
            }
            let interval = 1 << ((EXPECTED_MOVES / chance) as usize).clamp(1, CYCLE).ilog2();
            // Neighbours in memory share their turns.
            let word = node / 64;
            for sweep in (word % interval..CYCLE).step_by(interval) {
                self.sweeps[sweep][word] |= 1 << (node % 64);
            }
        }
    }

    /// The nodes of the next sweep, in rising order.
    pub fn next_sweep(&mut self) -> impl Iterator<Item = usize> {
        self.next = (self.next + 1) % CYCLE;
        self.sweeps[self.next].clone().into_iter().enumerate().flat_map(|(word, mut bits)| {
            std::iter::from_fn(move || {
                let node = (bits != 0).then(|| 64 * word + bits.trailing_zeros() as usize);
                bits &= bits.wrapping_sub(1);
                node
            })
        })
    }
}
