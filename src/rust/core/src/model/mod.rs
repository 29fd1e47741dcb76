//! Likelihoods and priors.

pub mod constraints;
pub mod count_prior;
pub mod edge_law;
pub mod observation;
pub mod planted;
pub mod rates;
pub mod table;

use crate::graph::network::{Network, Orientation};
use constraints::Constraints;
use count_prior::CountPrior;
use edge_law::EdgeLaw;
use planted::counts::{edge_counts, masses};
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

impl Model {
    /// How this model links the nodes of `network`, given a draw's partition and rates.
    pub fn edge_law(&self, network: &Network) -> EdgeLaw {
        match self.prior {
            Prior::Table(_) if self.degree_correction => {
                EdgeLaw::degree_corrected(&network.degrees())
            }
            Prior::Table(_) => EdgeLaw::Bernoulli,
            Prior::Planted(prior) => {
                let counts = edge_counts(network, prior.weight_scale);
                let masses = masses(network, &counts, self.degree_correction);
                let density = network.density().max(f64::MIN_POSITIVE);
                EdgeLaw::Poisson {
                    sending: masses.iter().map(|mass| mass.sending / density).collect(),
                    receiving: masses.iter().map(|mass| mass.receiving).collect(),
                    directed: network.orientation == Orientation::Directed,
                }
            }
        }
    }
}
