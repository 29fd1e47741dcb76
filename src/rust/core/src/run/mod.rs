//! The choice of a sampler, its chains, their stages, and what they keep.

pub mod chains;
pub mod fit;
pub mod record;
pub mod resolution;
pub mod settings;
mod settling;
