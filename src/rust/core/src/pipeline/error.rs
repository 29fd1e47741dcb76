//! Why a fit gives no answer.

use crate::control::Cancelled;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Error {
    Cancelled,
    Refused(Refusal),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Refusal {
    /// The input breaks what its types document. The text says how.
    Malformed(&'static str),

    ScaleNeedsPlanted,
    /// The scale and the count both set the number of communities.
    ScaleAndCount,
    /// The allocation sampler takes neither the planted prior nor constraints.
    BeyondAllocation,
    /// Only the planted prior with degree correction can mute a node.
    CannotMute,
    /// Only the planted prior takes these three.
    NegativeNeedsPlanted,
    UnobservedNeedsPlanted,
    SizesNeedPlanted,
    /// Its ties say how near two points are, and the distinct scale judges its borders by that.
    NegativeAmongNeighbours,
    CountPriorLength {
        weights: usize,
        k_max: usize,
    },

    KnownAboveLimit {
        labels: usize,
        k_max: usize,
    },
    CountAboveNodes {
        k: usize,
        nodes: usize,
    },
    CountAboveLimit {
        k: usize,
        k_max: usize,
    },
    CountBelowKnown {
        k: usize,
        labels: usize,
    },
    /// The known nodes leave others for only so many communities.
    CountAboveFree {
        k: usize,
        most: usize,
    },

    LeastAboveMost,
    /// No number of communities within the limits on size has so many nodes.
    SizesAgainstNodes {
        nodes: usize,
    },
    /// So many nodes have one known label.
    SizesBelowKnown {
        size: usize,
    },
    /// The other nodes are too few to bring so many labels to the least size.
    SizesAgainstKnown {
        labels: usize,
    },
    /// The limits on size allow these numbers of communities, and `k` is none of them.
    SizesAgainstCount {
        counts: [usize; 2],
    },
    SizesAgainstLimit {
        fewest: usize,
        k_max: usize,
    },

    StartAgainstSizes {
        size: usize,
    },
    StartAboveLimit {
        count: usize,
        k_max: usize,
    },
    StartAgainstCount {
        count: usize,
        k: usize,
    },
    /// The start and the known labels disagree on whether these are together.
    StartAgainstKnown {
        nodes: [usize; 2],
    },

    Memory {
        bytes: f64,
        most_for: Need,
    },
}

/// What a fit needs memory for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Draws,
    Stored,
    Network,
    Chains,
    Rates,
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl Refusal {
    pub(super) fn unless(self, holds: bool) -> Result<(), Self> {
        holds.then_some(()).ok_or(self)
    }
}
