//! Judges from the log-likelihood whether a warm-up should go on.

/// A rise counts if it is this many times the spread of the log-likelihood within a chain.
const LEAST_RISE: f64 = 1.0;
/// Chains whose levels are further apart than this many spreads have not met.
const WIDEST_GAP: f64 = 4.0;

/// Where a stretch of one chain's log-likelihood lies.
#[derive(Debug, Clone, Copy, Default)]
pub struct Level {
    mean: f64,
    variance: f64,
}

impl Level {
    pub fn of(values: &[f64]) -> Self {
        let count = values.len().max(1) as f64;
        let mean = values.iter().sum::<f64>() / count;
        Self { mean, variance: values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / count }
    }
}

fn spread(levels: &[Level]) -> f64 {
    (levels.iter().map(|level| level.variance).sum::<f64>() / levels.len() as f64).sqrt()
}

pub fn has_risen(before: &[Level], now: &[Level]) -> bool {
    let rise: f64 = now.iter().zip(before).map(|(now, before)| now.mean - before.mean).sum();
    rise / now.len() as f64 > LEAST_RISE * spread(now)
}

/// Whether several chains are at one level. A single chain cannot show that.
pub fn have_met(levels: &[Level]) -> bool {
    let means = || levels.iter().map(|level| level.mean);
    let gap = means().fold(f64::MIN, f64::max) - means().fold(f64::MAX, f64::min);
    levels.len() > 1 && gap <= WIDEST_GAP * spread(levels)
}
