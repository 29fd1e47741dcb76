//! Brings a chain to where the posterior is. Nothing here needs to be exact.
//!
//! On a large graph exact moves alone do not dissolve false groups. Eager merges do, but also weak
//! ones that have not had time to form. So they come second. If time is left and the borders are
//! soft, a chain melts and slowly refreezes a copy, which may settle in a better mode.

use super::start::modularity_start;
use crate::control::{Cancellable, Control};
use crate::model::constraints::Constraints;
use crate::model::table::likelihood::Likelihood;
use crate::model::table::TableModel;
use crate::numerics::random::Random;
use crate::samplers::partition::{Launch, Moves, PartitionSampler};
use crate::samplers::sampler::Sampler;
use crate::search::eager::{merge_eagerly, split_all, split_all_from};
use crate::search::faint::{adopt_faint_groups, FaintStart};
use crate::search::score::adopt_if_better;
use crate::search::{Init, Opened, Opening, Search};
use crate::threads::on_threads;
use std::borrow::Cow;

/// Opens each chain on its own. One that ends with weak groups also tries the start for faint groups.
pub fn open<'m, E: Likelihood>(
    model: &'m TableModel<'m, E>,
    opening: Opening,
    control: &Control,
) -> Cancellable<Vec<Opened<PartitionSampler<'m, E>>>> {
    let Opening { init, iterations, streams, seed, threads } = opening;
    let faint = FaintStart::new(Cow::Borrowed(model.graph), seed, threads);
    on_threads(streams, threads, |chain, mut random| {
        let (mut sampler, spent) = warm_up(model, init, chain, iterations, &mut random, control)?;
        let mut is_faint = false;
        if init.is_none() && spent > 0 && sampler.is_weak(&control.tuning) {
            if let Some(embedding) = faint.embedding(control)? {
                is_faint = adopt_faint_groups(&mut sampler, embedding, &mut random, control)?;
            }
        }
        Ok(Opened { sampler, random, spent, is_faint })
    })
}

/// A sampler ready for exact iterations, and how many of the `iterations` it has spent.
pub fn warm_up<'m, E: Likelihood>(
    model: &'m TableModel<'m, E>,
    init: Init,
    chain: usize,
    iterations: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<(PartitionSampler<'m, E>, usize)> {
    let mut best = match init {
        Some((labels, constraints)) => PartitionSampler::new(model, labels, constraints.clone()),
        None => PartitionSampler::new(
            model,
            &modularity_start(model, chain, random, control)?,
            Constraints::default(),
        ),
    };
    let tuning = &control.tuning;
    let mut spent = tuning.patience + tuning.eager_iterations;
    if iterations < spent {
        spent = iterations.min(tuning.eager_iterations.max(iterations / 2));
        best.run_eagerly(spent, random, control)?;
    } else {
        for _ in 0..tuning.patience {
            best.iterate(random, control)?;
            control.advance(1)?;
        }
        best.run_eagerly(tuning.eager_iterations, random, control)?;

        let annealing = (iterations - iterations / tuning.table_exact_part)
            .saturating_sub(spent + tuning.eager_iterations);
        if annealing >= tuning.fewest_annealing
            && best.entropy(random, control)? > tuning.soft_entropy * model.graph.nodes() as f64
        {
            let mut annealed = best.clone();
            annealed.anneal(annealing, random, control)?;
            annealed.run_eagerly(tuning.eager_iterations, random, control)?;
            adopt_if_better(&mut best, annealed, random, control)?;
            spent += annealing + tuning.eager_iterations;
        }
    }
    best.moves = Moves::suited_to(model.graph, best.blocks.count());
    Ok((best, spent))
}

impl<E: Likelihood> PartitionSampler<'_, E> {
    fn run_eagerly(
        &mut self,
        iterations: usize,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let tuning = &control.tuning;
        let (mut next_splits, mut pause) = (tuning.first_splits, tuning.split_pause);
        for iteration in 0..iterations {
            if iteration > 0 {
                merge_eagerly(self, random, control)?;
            }
            if iteration == next_splits {
                // Louvain joins groups of like size, which the other launches do not part.
                let has_halved = split_all_from(self, |_| Launch::Contrast, random, control)?;
                pause = if has_halved || split_all(self, random, control)? {
                    tuning.split_pause
                } else {
                    tuning.split_backoff * pause
                };
                next_splits += pause;
            }
            self.iterate(random, control)?;
            control.advance(1)?;
        }
        Ok(())
    }

    /// Raises the power of the likelihood in the sweep, step by step, up to 1.
    fn anneal(&mut self, iterations: usize, random: &mut Random, control: &Control) -> Cancellable {
        for iteration in 1..=iterations {
            let coldness = 1.0
                - (1.0 - control.tuning.hottest) * (iterations - iteration) as f64
                    / iterations as f64;
            if iteration % control.tuning.annealing_pause == 0 {
                merge_eagerly(self, random, control)?;
                split_all(self, random, control)?;
            }
            self.update_all_but_nodes(random, control)?;
            for _ in 0..self.moves.sweeps {
                self.sweep(|rate| E::terms(rate).map(|term| coldness * term), random, control)?;
            }
            control.advance(1)?;
        }
        Ok(())
    }
}
