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

impl Observation {
    /// That of two networks side by side.
    pub fn beside(self, other: Self) -> Self {
        Self {
            communities: self.communities + other.communities,
            largest: self.largest.max(other.largest),
            ln_likelihood: self.ln_likelihood + other.ln_likelihood,
            edges_inside: self.edges_inside + other.edges_inside,
        }
    }
}
