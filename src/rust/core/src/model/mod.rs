//! Likelihoods and priors.

pub mod count_prior;
pub mod edge_law;
pub mod rates;
pub mod table;

use crate::graph::network::Network;
use count_prior::CountPrior;
use edge_law::EdgeLaw;
use table::prior::TablePrior;

/// The prior on the rates of edges, which also chooses the family of model.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Prior {
    /// A rate for each pair of communities.
    Table(TablePrior),
}

/// All that fixes the posterior, beside the network.
#[derive(Debug, Clone)]
pub struct Model {
    pub prior: Prior,
    pub degree_correction: bool,
    pub count_prior: CountPrior,
}

impl Model {
    /// How this model links the nodes of `network`, given a draw's partition and rates.
    pub fn edge_law(&self, network: &Network) -> EdgeLaw {
        match self.prior {
            Prior::Table(_) if self.degree_correction => {
                EdgeLaw::degree_corrected(&network.degrees())
            }
            Prior::Table(_) => EdgeLaw::Bernoulli,
        }
    }
}
