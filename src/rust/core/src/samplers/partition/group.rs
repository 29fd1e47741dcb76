//! The counts of communities that a split or merge considers, whether or not they exist yet.

use crate::model::table::blocks::{Blocks, Totals};
use crate::model::table::likelihood::Likelihood;

#[derive(Debug, Clone)]
pub struct Group {
    pub totals: Totals,
    pub edges_inside: u32,
    /// Edges to each existing community; 0 for those being split or merged.
    pub edges_out: Vec<u32>,
}

impl Group {
    pub fn empty(communities: usize) -> Self {
        Self { totals: Totals::default(), edges_inside: 0, edges_out: vec![0; communities] }
    }

    /// Community `a`, one of the `involved`.
    pub fn existing<E: Likelihood>(blocks: &Blocks<E>, a: usize, involved: [usize; 2]) -> Self {
        let mut edges_out = blocks.edges_from(a).to_vec();
        let edges_inside = edges_out[a];
        for b in involved {
            edges_out[b] = 0;
        }
        Self { totals: blocks.totals(a), edges_inside, edges_out }
    }
}

/// Two groups side by side.
#[derive(Debug, Clone)]
pub struct Halves {
    pub sides: [Group; 2],
    pub edges_across: u32,
}

impl Halves {
    pub fn existing<E: Likelihood>(blocks: &Blocks<E>, involved: [usize; 2]) -> Self {
        Self {
            sides: involved.map(|a| Group::existing(blocks, a, involved)),
            edges_across: blocks.edges_from(involved[0])[involved[1]],
        }
    }

    pub fn joined(&self) -> Group {
        let [first, second] = &self.sides;
        Group {
            totals: first.totals + second.totals,
            edges_inside: first.edges_inside + second.edges_inside + self.edges_across,
            edges_out: first.edges_out.iter().zip(&second.edges_out).map(|(a, b)| a + b).collect(),
        }
    }
}
