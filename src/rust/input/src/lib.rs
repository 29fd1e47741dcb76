//! From text and ids to the numbered edges of a network. Nothing here knows of a model.

pub mod cells;
pub mod edge_list;
pub mod lookalikes;
pub mod numbering;
pub mod unpack;
pub mod xml;
