//! Likelihoods and priors.

pub mod constraints;
pub mod count_prior;
pub mod edge_law;
pub mod observation;
pub mod planted;
pub mod rates;
pub mod table;

use constraints::Constraints;
use count_prior::CountPrior;
use planted::PlantedPrior;
use table::prior::TablePrior;

/// The prior on the rates of edges, which also chooses the family of model.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Prior {
    /// A rate for each pair of communities.
    Table(TablePrior),
    /// A rate inside each community, and one between all of them.
    Planted(PlantedPrior),
}

/// All that fixes the posterior, beside the network.
#[derive(Debug, Clone)]
pub struct Model {
    pub prior: Prior,
    pub degree_correction: bool,
    pub count_prior: CountPrior,
    pub constraints: Constraints,
}
