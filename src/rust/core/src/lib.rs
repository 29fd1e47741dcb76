//! Bayesian community detection with diagonally dominant stochastic block models.
//!
//! [`fit`] takes a [`Network`] and the user's [`Options`], and gives the whole answer with the [`Plan`]
//! that led to it. [`summaries`] reads more from its draws.
//!
//! ```
//! use ddsbm_core::{fit, Control, Network, Options, PriorKind, Scale};
//!
//! // Two cliques of five.
//! let pairs = (0..10).flat_map(|i| (0..i).map(move |j| [j, i]));
//! let network = Network::new(10, pairs.filter(|[i, j]| i / 5 == j / 5).collect());
//! let options = Options { prior: PriorKind::Planted, ..Options::default() };
//!
//! let found = fit(network, &options, &Control::default())?;
//! assert_eq!(found.drawn.plan.scale.choice, Scale::Finest);
//! assert_eq!(found.answer.membership, [0, 0, 0, 0, 0, 1, 1, 1, 1, 1]);
//! # Ok::<(), ddsbm_core::Error>(())
//! ```

// Each of these uses only those before it.
mod stages;
mod tuning;

mod control;
mod label;
mod threads;

mod numerics;

mod graph;

mod model;

mod samplers;

mod search;

mod survey;

mod plan;

mod run;

pub mod summaries;

mod pipeline;

#[cfg(test)]
mod tests;

pub use control::{Cancellable, Cancelled, Control};
pub use graph::network::{Network, Orientation, Ties};
pub use graph::shared::shared_neighbours;
pub use graph::unobserved::Unobserved;
pub use label::Label;
pub use model::constraints::{Constraints, Known};
pub use model::count_prior::CountPrior;
pub use model::edge_law::EdgeLaw;
pub use model::observation::Observation;
pub use model::planted::chance::gaps;
pub use model::planted::counts::heard_counts;
pub use model::planted::weights::WeightRule;
pub use model::planted::PlantedPrior;
pub use model::rates::{Between, Rates};
pub use model::sizes::Sizes;
pub use model::table::prior::TablePrior;
pub use model::{Model, Prior};
pub use numerics::gamma::{ln_lower_gamma, ln_upper_gamma};
pub use numerics::ln_incomplete_beta;
pub use numerics::random::seeded;
pub use numerics::square::Square;
pub use pipeline::error::{Error, Need, Refusal};
pub use pipeline::{check_constraints, draw, fit, Drawn, Fit, Problem};
pub use plan::decision::{Decision, Reason};
pub use plan::lengths::Lengths;
pub use plan::options::{Options, PriorKind, SamplerKind, Start, WeightChoice};
pub use plan::settings::Settings;
pub use plan::{Count, Leader, Plan, Summing};
pub use samplers::sampler::Acceptance;
pub use search::scale::Scale;
pub use survey::axes::{Axes, Components};
pub use survey::{Size, Survey, Texture};
pub use tuning::{BadEntry, Budget, Tuning};
