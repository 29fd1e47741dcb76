//! How long a chain runs. That never depends on the clock.

use super::options::{Options, SamplerKind};
use crate::survey::Size;
use crate::tuning::Tuning;

/// The paper's own lengths for its sampler.
const ALLOCATION_WARMUP: usize = 10_000;
const ALLOCATION_DRAWS: usize = 20_000;

/// The iterations of one chain. Warm-up is an opening and then stages. Its length decides the
/// draws, whether it was given or found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lengths {
    /// The first stretch, in which a chain searches for the posterior.
    pub opening: usize,
    /// Each later stage; at least 1.
    pub stage: usize,
    /// Beyond `least`, warm-up goes on while the log-likelihood rises, up to `most`.
    pub least: usize,
    pub most: usize,
    /// The least for chains that have not met: a short stretch cannot show a slow rise.
    pub least_apart: usize,
    /// The iterations after warm-up.
    pub draws: usize,
}

impl Lengths {
    pub(crate) fn new(options: &Options, size: Size, tuning: &Tuning) -> Self {
        let usual = if options.is_planted() {
            Self::planted(size, tuning)
        } else if options.sampler == SamplerKind::Partition {
            Self::table(size, options.constraints.count.is_some(), tuning)
        } else {
            let lengths = [ALLOCATION_WARMUP, ALLOCATION_WARMUP, ALLOCATION_DRAWS];
            Self::staged(lengths, 0, tuning).with_warmup(ALLOCATION_WARMUP)
        };
        let lengths = Self { draws: options.draws.unwrap_or(usual.draws), ..usual };
        options.warmup.map_or(lengths, |warmup| lengths.with_warmup(warmup))
    }

    fn planted(Size { nodes, linked_pairs, .. }: Size, tuning: &Tuning) -> Self {
        let by_size = tuning.planted_draws.iterations(nodes + linked_pairs);
        let draws = by_size.min(tuning.planted_draws_by_nodes.iterations(nodes));
        let opening = (draws / 2).max(tuning.full_opening).min(tuning.longest_opening);
        let stage = ((tuning.stage_share * draws as f64) as usize).min(tuning.longest_opening);
        // Chains that crossing has left apart do not meet by waiting.
        Self::staged([opening, stage, draws], 0, tuning)
    }

    fn table(
        Size { nodes, linked_pairs, .. }: Size,
        is_count_fixed: bool,
        tuning: &Tuning,
    ) -> Self {
        let size = nodes + linked_pairs;
        let lengths = if size < tuning.small_network {
            [tuning.small_stage, tuning.small_stage, tuning.small_draws]
        } else {
            [tuning.table_opening, tuning.table_stage, tuning.table_draws]
                .map(|budget| budget.iterations(size.max(tuning.node_cost * nodes)))
        };
        Self::staged(lengths, if is_count_fixed { 1 } else { tuning.stages_apart }, tuning)
    }

    /// Chains at different levels get at least `stages_apart` stages.
    fn staged([opening, stage, draws]: [usize; 3], stages_apart: usize, tuning: &Tuning) -> Self {
        Self {
            opening,
            stage: stage.max(1),
            least: opening,
            most: opening + tuning.most_stages * stage,
            least_apart: opening + stages_apart * stage,
            draws,
        }
    }

    /// With no more than so many further `stages`, unless the warm-up is given.
    pub(crate) fn with_most_stages(self, stages: usize) -> Self {
        let most = self.opening + stages * self.stage;
        Self { most: most.clamp(self.least, self.most), ..self }
    }

    /// The opening, or all of a warm-up that is shorter.
    pub(crate) fn first_stretch(&self) -> usize {
        self.opening.min(self.most)
    }

    /// A given warm-up runs in the same stages, so the length that a fit reports repeats its draws.
    pub(crate) fn with_warmup(self, iterations: usize) -> Self {
        Self { least: iterations, most: iterations, ..self }
    }
}
