//! Chains, and what they keep.

pub mod chains;
pub mod control;
pub mod record;
pub mod sampler;
mod settling;
