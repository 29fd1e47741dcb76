//! A choice, with why it was made.

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Decision<T> {
    pub choice: T,
    pub reason: Reason,
    /// Whether slightly other evidence would give another choice.
    pub is_close: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The options say so.
    Asked,
    /// The prior or the network leaves nothing to choose.
    Only,

    // For the weights.
    Distances,
    /// Nothing has called the usual rule into question.
    Usual,
    HeavyEdgesShowMore,
    HeavyEdgesShowNoMore,
    FewHeavyEdges,
    OnlyRanksShowGroups,
    NoGroupsShow,

    // For the scale.
    CountGiven,
    /// The options have a prior or a limit for the number of communities.
    CountPrior,
    Neighbours,
    Small,
    Few,
    Uniform,
    Scattered,
    Gathering,
}

impl Reason {
    pub(super) fn so<T>(self, choice: T) -> Decision<T> {
        Decision { choice, reason: self, is_close: false }
    }
}
