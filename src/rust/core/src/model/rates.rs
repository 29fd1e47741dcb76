//! The rates of edges inside and between the communities of one partition.

use crate::numerics::square::Square;

#[derive(Debug, Clone, PartialEq)]
pub enum Rates {
    /// A rate for each pair of communities.
    Table(Square<f64>),
    /// A rate inside each community, and one between all of them.
    Planted { inside: Vec<f64>, between: f64 },
}

impl Rates {
    pub fn communities(&self) -> usize {
        match self {
            Self::Table(table) => table.size(),
            Self::Planted { inside, .. } => inside.len(),
        }
    }

    #[inline]
    pub fn get(&self, a: usize, b: usize) -> f64 {
        match self {
            Self::Table(table) => table.get(a, b),
            Self::Planted { inside, .. } if a == b => inside[a],
            Self::Planted { between, .. } => *between,
        }
    }

    /// The rates of the communities in `order`, under their positions in it.
    pub fn reordered(&self, order: &[usize]) -> Self {
        match self {
            Self::Table(table) => {
                Self::Table(Square::from_fn(order.len(), |a, b| table.get(order[a], order[b])))
            }
            Self::Planted { inside, between } => Self::Planted {
                inside: order.iter().map(|&a| inside[a]).collect(),
                between: *between,
            },
        }
    }
}
