//! The search for nodes with features. A start from the ties, or one that the features lead, is
//! settled under the model that has both.

mod layer;
mod settle;
mod standing;

pub use layer::groups_with_layer;
pub use settle::{settle, settle_without_spares};
