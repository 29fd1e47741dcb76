//! What a chain notes of every state.

/// The label-free quantities of one state.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Observation {
    pub communities: u32,
    /// The size of the largest community.
    pub largest: u32,
    pub ln_likelihood: f64,
    pub edges_inside: f64,
}
