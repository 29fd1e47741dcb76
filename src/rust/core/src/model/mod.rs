//! Likelihoods and priors.

pub mod constraints;
pub mod count_prior;
pub mod edge_law;
pub mod features;
pub mod observation;
pub mod planted;
pub mod rates;
pub mod sizes;
pub mod table;

use constraints::Constraints;
use count_prior::CountPrior;
use features::Features;
use planted::weights::WeightRule;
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

impl Prior {
    /// A table of rates is given no weights, so any rule would do for it.
    pub(crate) fn weight_rule(self) -> WeightRule {
        match self {
            Self::Planted(prior) => prior.weight_rule,
            Self::Table(_) => WeightRule::Value,
        }
    }
}

/// All that fixes the posterior, beside the network.
#[derive(Debug, Clone)]
pub struct Model {
    pub prior: Prior,
    pub degree_correction: bool,
    pub count_prior: CountPrior,
    pub constraints: Constraints,
    /// For the planted prior, and a network of one mode. The number of groups is then not drawn.
    pub features: Option<Features>,
}
