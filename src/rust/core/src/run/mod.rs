//! From a plan to draws: the rest of the search, the chains, their stages, and what they keep.

pub mod chains;
pub mod features;
pub mod nest;
pub mod planted;
pub mod record;
pub mod settling;
pub mod table;
