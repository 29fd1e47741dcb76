//! Whether chains have settled, by the same two measures in warm-up and in the draws.

use crate::model::observation::Observation;
use crate::tuning::Tuning;

/// Where a stretch of one chain lies, in one quantity.
#[derive(Debug, Clone, Copy, Default)]
pub struct Level {
    mean: f64,
    variance: f64,
}

impl Level {
    fn of(states: &[Observation], quantity: fn(&Observation) -> f64) -> Self {
        let count = states.len().max(1) as f64;
        let values = || states.iter().map(quantity);
        let mean = values().sum::<f64>() / count;
        Self { mean, variance: values().map(|x| (x - mean).powi(2)).sum::<f64>() / count }
    }

    pub fn of_likelihood(states: &[Observation]) -> Self {
        Self::of(states, |state| state.ln_likelihood)
    }

    fn of_count(states: &[Observation]) -> Self {
        Self::of(states, |state| f64::from(state.communities))
    }
}

/// The standard deviation within a chain.
fn spread(levels: &[Level]) -> f64 {
    (levels.iter().map(|level| level.variance).sum::<f64>() / levels.len() as f64).sqrt()
}

/// How far the chains' mean level has risen.
fn rise(before: &[Level], now: &[Level]) -> f64 {
    let rises = now.iter().zip(before).map(|(now, before)| now.mean - before.mean);
    rises.sum::<f64>() / now.len() as f64
}

/// Whether two of the levels are further apart than so many `spreads`.
fn are_apart(levels: &[Level], spreads: f64) -> bool {
    let means = || levels.iter().map(|level| level.mean);
    let gap = means().fold(f64::MIN, f64::max) - means().fold(f64::MAX, f64::min);
    gap > spreads * spread(levels)
}

/// Whether a warm-up may end. `may_be_apart` says that it has waited long enough for its chains to meet.
pub fn has_settled(before: &[Level], now: &[Level], may_be_apart: bool, tuning: &Tuning) -> bool {
    // A single chain cannot show that it has met others.
    let have_met = now.len() > 1 && !are_apart(now, tuning.worth_waiting);
    let is_rising = rise(before, now) > tuning.rising * spread(now);
    !is_rising && (may_be_apart || have_met)
}

/// The rise, or 0 unless the chains move together and by more than they scatter.
fn drift(before: &[Level], now: &[Level], tuning: &Tuning) -> f64 {
    let rise = rise(before, now);
    let along =
        now.iter().zip(before).filter(|(now, before)| (now.mean - before.mean) * rise > 0.0);
    let is_shared = along.count() as f64 >= tuning.drifting_share * now.len() as f64;
    let is_large = rise.abs() > tuning.drifting * spread(&[before, now].concat());
    if is_shared && is_large {
        rise
    } else {
        0.0
    }
}

/// What the draws of all chains show.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settling {
    /// Of the log-likelihood, from the first third of the draws to the last.
    pub drift: f64,
    /// Whether two chains hardly overlap in the log-likelihood, or in their number of communities.
    pub are_apart: bool,
}

impl Settling {
    pub fn of(traces: &[Vec<Observation>], tuning: &Tuning) -> Self {
        let levels = |level: &dyn Fn(&[Observation]) -> Level| -> Vec<Level> {
            traces.iter().map(|trace| level(trace)).collect()
        };
        let early = levels(&|trace| Level::of_likelihood(&trace[..trace.len() / 3]));
        let late = levels(&|trace| Level::of_likelihood(&trace[trace.len() - trace.len() / 3..]));
        let quantities = [levels(&Level::of_likelihood), levels(&Level::of_count)];
        Self {
            drift: drift(&early, &late, tuning),
            are_apart: quantities.iter().any(|levels| are_apart(levels, tuning.apart)),
        }
    }
}
