//! What the core refuses, as a list of its `kind` and its figures. R/fit-refusals.R has the words.

use ddsbm_core::{Cancellable, Cancelled, Error, Need, Refusal};
use extendr_api::prelude::*;

/// A refusal is an outcome for R to read, and only a cancelled job has none.
pub fn outcome<T>(
    result: std::result::Result<T, Error>,
) -> Cancellable<std::result::Result<T, Refusal>> {
    match result {
        Ok(value) => Ok(Ok(value)),
        Err(Error::Refused(refusal)) => Ok(Err(refusal)),
        Err(Error::Cancelled) => Err(Cancelled),
    }
}

pub fn refusal_to_r(refusal: Refusal) -> Robj {
    use Refusal::*;
    let described = match refusal {
        Malformed(fault) => list!(kind = "malformed", fault = fault),
        ScaleNeedsPlanted => list!(kind = "scale_needs_planted"),
        ScaleAndCount => list!(kind = "scale_and_count"),
        BeyondAllocation => list!(kind = "beyond_allocation"),
        CannotMute => list!(kind = "cannot_mute"),
        NegativeNeedsPlanted => list!(kind = "negative_needs_planted"),
        UnobservedNeedsPlanted => list!(kind = "unobserved_needs_planted"),
        SizesNeedPlanted => list!(kind = "sizes_need_planted"),
        NegativeAmongNeighbours => list!(kind = "negative_among_neighbours"),
        CountPriorLength { weights, k_max } => {
            list!(kind = "count_prior_length", weights = weights, k_max = k_max)
        }
        KnownAboveLimit { labels, k_max } => {
            list!(kind = "known_above_limit", labels = labels, k_max = k_max)
        }
        CountAboveNodes { k, nodes } => list!(kind = "count_above_nodes", k = k, nodes = nodes),
        CountAboveLimit { k, k_max } => list!(kind = "count_above_limit", k = k, k_max = k_max),
        CountBelowKnown { k, labels } => list!(kind = "count_below_known", k = k, labels = labels),
        CountAboveFree { k, most } => list!(kind = "count_above_free", k = k, most = most),
        LeastAboveMost => list!(kind = "least_above_most"),
        SizesAgainstNodes { nodes } => list!(kind = "sizes_against_nodes", nodes = nodes),
        SizesBelowKnown { size } => list!(kind = "sizes_below_known", size = size),
        SizesAgainstKnown { labels } => list!(kind = "sizes_against_known", labels = labels),
        SizesAgainstCount { counts: [fewest, most] } => {
            list!(kind = "sizes_against_count", fewest = fewest, most = most)
        }
        SizesAgainstLimit { fewest, k_max } => {
            list!(kind = "sizes_against_limit", fewest = fewest, k_max = k_max)
        }
        StartAgainstSizes { size } => list!(kind = "start_against_sizes", size = size),
        StartAboveLimit { count, k_max } => {
            list!(kind = "start_above_limit", count = count, k_max = k_max)
        }
        StartAgainstCount { count, k } => list!(kind = "start_against_count", count = count, k = k),
        StartAgainstKnown { nodes } => {
            list!(kind = "start_against_known", nodes = nodes.map(|node| node as i32 + 1))
        }
        Memory { bytes, most_for } => {
            list!(kind = "memory", bytes = bytes, most_for = need_to_r(most_for))
        }
    };
    list!(refusal = described).into()
}

fn need_to_r(need: Need) -> &'static str {
    match need {
        Need::Draws => "draws",
        Need::Stored => "stored",
        Need::Network => "network",
        Need::Chains => "chains",
        Need::Rates => "rates",
    }
}
