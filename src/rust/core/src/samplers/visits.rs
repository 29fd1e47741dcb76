//! Which nodes a sweep visits. Most nodes hardly ever move, and are visited less often.
//!
//! Each visit leaves the posterior unchanged, so any schedule does, provided that it ignores the
//! state. It is therefore changed in warm-up only.

use crate::model::constraints::Known;

/// The schedule repeats after this many sweeps, and visits every node in that time.
pub const CYCLE: usize = 8;
/// A node is visited about often enough to leave with this chance in a visit's interval.
const EXPECTED_MOVES: f32 = 0.1;

#[derive(Debug, Clone)]
pub struct Visits<'m> {
    /// The nodes, in the order in which a sweep takes them.
    order: &'m [u32],
    /// For each sweep of the cycle, a bit for each place in that order.
    sweeps: [Vec<u64>; CYCLE],
    next: usize,
    /// Each node's chance of leaving its community, averaged over its last few visits.
    restlessness: Vec<f32>,
}

impl<'m> Visits<'m> {
    /// Visits every node that may move, in every sweep.
    pub fn new(order: &'m [u32], known: &Known) -> Self {
        let word = |nodes: &[u32]| {
            let is_free = nodes.iter().map(|&node| u64::from(!known.contains(node as usize)));
            is_free.rev().fold(0, |bits, bit| bits << 1 | bit)
        };
        let all: Vec<u64> = order.chunks(64).map(word).collect();
        let sweeps = std::array::from_fn(|_| all.clone());
        Self { order, sweeps, next: 0, restlessness: vec![f32::NAN; order.len()] }
    }

    #[inline]
    pub fn note(&mut self, node: usize, chance_of_leaving: f64) {
        let (mean, chance) = (&mut self.restlessness[node], chance_of_leaving as f32);
        *mean = if mean.is_nan() { chance } else { 0.75 * *mean + 0.25 * chance };
    }

    /// Takes over the schedule of another sampler of these nodes, and what it rests on.
    pub fn follow(&mut self, other: &Visits, known: &Known) {
        self.restlessness.clone_from(&other.restlessness);
        if other.sweeps.iter().any(|sweep| *sweep != other.sweeps[0]) {
            self.schedule(known);
        }
    }

    pub fn schedule(&mut self, known: &Known) {
        self.sweeps.fill(vec![0; (self.order.len() + 63) / 64]);
        for (place, node) in self.order.iter().map(|&node| node as usize).enumerate() {
            if known.contains(node) {
                continue;
            }
            let wait = (EXPECTED_MOVES / self.restlessness[node].max(0.0)) as usize;
            let interval = if self.restlessness[node].is_nan() {
                1
            } else {
                1 << wait.clamp(1, CYCLE).ilog2()
            };
            // Neighbours in the order share their turns.
            let word = place / 64;
            for sweep in (word % interval..CYCLE).step_by(interval) {
                self.sweeps[sweep][word] |= 1 << (place % 64);
            }
        }
    }

    /// The nodes of the next sweep.
    pub fn next_sweep(&mut self) -> NextSweep<'m> {
        self.next = (self.next + 1) % CYCLE;
        NextSweep { order: self.order, words: self.sweeps[self.next].clone(), word: 0 }
    }
}

pub struct NextSweep<'m> {
    order: &'m [u32],
    words: Vec<u64>,
    word: usize,
}

impl Iterator for NextSweep<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while *self.words.get(self.word)? == 0 {
            self.word += 1;
        }
        let bits = &mut self.words[self.word];
        let place = 64 * self.word + bits.trailing_zeros() as usize;
        *bits &= *bits - 1;
        Some(self.order[place] as usize)
    }
}
