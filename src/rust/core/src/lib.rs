//! The diagonally dominant stochastic block model of Jiang and Tokdar.
//!
//! A [`graph::Graph`] and the priors make a [`model::Model`]. [`chains::run`] draws from its
//! posterior with the [`partition`] or the [`allocation`] sampler, and [`summaries`] turns the
//! draws into answers.

pub mod allocation;
pub mod blocks;
pub mod chains;
pub mod control;
pub mod count_prior;
pub mod edges;
pub mod graph;
pub mod model;
pub mod modularity;
pub mod numerics;
pub mod partition;
pub mod prior;
pub mod random;
pub mod record;
pub mod sampler;
pub mod simulate;
pub mod square;
pub mod summaries;
pub mod tally;

/// A community's number. Two bytes keep the labels of a large graph in the cache, and a block
/// matrix of more communities would not fit in memory.
pub type Label = u16;

/// The most communities that a state can hold. One label is kept free to mean "none".
pub const MOST_COMMUNITIES: usize = Label::MAX as usize - 1;
