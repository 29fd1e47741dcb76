//! The diagonally dominant stochastic block model of Jiang and Tokdar.

pub mod graph;
pub mod model;
pub mod numerics;
pub mod run;
pub mod samplers;
pub mod summaries;

/// A community's number. Two bytes keep the labels of a large graph in the cache, and a block
/// matrix of more communities would not fit in memory.
pub type Label = u16;

/// The most communities that a state can hold. One label is kept free to mean "none".
pub const MOST_COMMUNITIES: usize = Label::MAX as usize - 1;
