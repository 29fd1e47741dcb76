//! Markov chains that leave a posterior unchanged.

pub mod allocation;
pub mod partition;
