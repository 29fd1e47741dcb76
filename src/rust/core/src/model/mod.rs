//! Likelihoods and priors.

pub mod count_prior;
pub mod simulate;
pub mod table;
