//! The lengths of a run under the planted prior, and the numbers of its search for the finest groups.

use crate::search::lengths::{Budget, Lengths};

// The length of a run.

/// Small networks have vague posteriors and cheap iterations. The least serves the diagnostics.
const DRAWS: Budget = Budget { work: 1e7, least: 50, most: 4000 };
/// An iteration costs more for a node than for an edge, so the nodes alone set a limit too.
const DRAWS_BY_NODES: Budget = Budget { work: 5e5, least: 50, most: 4000 };
/// The least gets the full search, and more than the most finds nothing new.
const OPENINGS: [usize; 2] = [50, 500];
/// A stage as a share of the draws: long enough to show a rise that the draws would show.
const STAGE_SHARE: f64 = 0.4;

pub fn lengths(nodes: usize, edges: usize) -> Lengths {
    let draws = DRAWS.iterations(nodes + edges).min(DRAWS_BY_NODES.iterations(nodes));
    let opening = (draws / 2).clamp(OPENINGS[0], OPENINGS[1]);
    let stage = ((STAGE_SHARE * draws as f64) as usize).min(OPENINGS[1]);
    // Chains that crossing has left apart do not meet by waiting.
    Lengths::staged(opening, stage, 0, draws)
}

// Greedy rounds.

/// A round takes the rate between communities for this share of what it is. Below 1 it merges too
/// much, and the rounds after it split again, which often ends higher than a plain climb.
pub const OVERSHOOT: [f64; 2] = [0.4, 1.0];
/// A warm-up of fewer iterations is meant to be quick, and gets the greedy rounds alone.
pub const FEWEST_FOR_FULL: usize = 50;
/// The sweeps that mend the borders after each round.
pub const ROUND: usize = 2;
/// Visits for each node in the first level of Louvain. Later ones gain less than sweeps do.
pub const STARTING_VISITS: f64 = 4.0;
/// Visits for each node of a level. Pieces need not be good, but their places must be.
pub const CUTTING_VISITS: f64 = 1.0;
pub const MOVING_VISITS: f64 = 2.0;
/// Pieces grow while they link at this share of their community's rate, so they end at its seams.
pub const PIECE_RATE: f64 = 0.5;
/// A level that keeps more than this share of its pieces has stalled, and is the last.
pub const STALLED: f64 = 0.8;
/// A move must gain this much, so that rounding cannot make pieces cycle.
pub const LEAST_GAIN: f64 = 1e-6;
/// The exact iterations of a quick fit, which remove the parts that only the greedy rounds liked.
pub const QUICK_ITERATIONS: usize = 5;

// Crossing.

/// The share of the rate between communities that each round takes it for, as in a greedy round.
/// The early rounds join large communities that no plain round would, and the last parts again those
/// that should be apart. More rounds make the chains alike without bringing two seeds closer.
pub const CROSSINGS: [f64; 4] = [0.1, 0.25, 0.5, 1.0];
/// The search counts as one part in this many of the opening. The rest is exact, to measure its level.
pub const SEARCH_PART: usize = 2;

// Weak groups.

/// A community with more than this share of the nodes leaves the chain in doubt, as one with all does.
pub const NEARLY_ALL: f64 = 0.9;
/// Where any chain was in doubt, one with so few communities may have several weak groups in each.
pub const FEW: usize = 15;
/// The sweeps that let weak groups form.
pub const PATIENCE: usize = 100;
/// The share of those without eager moves, which would dissolve groups that are still forming.
pub const UNDISTURBED: f64 = 0.75;
/// The sweeps between eager moves, in which the borders settle again.
pub const EAGER_PAUSE: usize = 5;

// Forced merges.

/// A round merges at most one in this many communities before the rates are estimated again.
pub const MERGE_BATCH: usize = 16;
/// A branch that grows by under one part in this many keeps its costs, and may absorb more.
pub const SMALL_GROWTH: u32 = 4;
