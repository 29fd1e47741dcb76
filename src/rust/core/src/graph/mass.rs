//! What chance expects between nodes.

use super::{End, Graph};
use crate::label::Label;
use std::ops::{Add, Sub};

/// How much a node, or a set of nodes, sends and receives.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Mass {
    pub sending: f64,
    pub receiving: f64,
}

impl Mass {
    /// The count between two sets that chance gives.
    #[inline]
    pub fn exposure(self, other: Self) -> f64 {
        self.sending * other.receiving + self.receiving * other.sending
    }

    /// At the start of an arc, which is side 0, or at its end.
    pub(crate) fn of_side(self, side: usize) -> f64 {
        [self.sending, self.receiving][side]
    }
}

impl Add for Mass {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { sending: self.sending + other.sending, receiving: self.receiving + other.receiving }
    }
}

impl Sub for Mass {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { sending: self.sending - other.sending, receiving: self.receiving - other.receiving }
    }
}

/// The total mass of each of `count` clusters.
pub fn totals(masses: &[Mass], clusters: &[Label], count: usize) -> Vec<Mass> {
    let mut totals = vec![Mass::default(); count];
    for (&cluster, &mass) in clusters.iter().zip(masses) {
        totals[cluster as usize] = totals[cluster as usize] + mass;
    }
    totals
}

/// Over all pairs.
pub fn sum_of_products(masses: &[Mass]) -> f64 {
    let (mut earlier, mut sum) = (Mass::default(), 0.0);
    for &mass in masses {
        sum += mass.exposure(earlier);
        earlier = earlier + mass;
    }
    sum
}

/// Over all pairs, of the product of their exposures under two sets of masses.
pub fn sum_of_joint_products(first: &[Mass], second: &[Mass]) -> f64 {
    let (mut earlier, mut sum) = ([0.0; 4], 0.0);
    for (a, b) in first.iter().zip(second) {
        let own = [
            a.sending * b.sending,
            a.sending * b.receiving,
            a.receiving * b.sending,
            a.receiving * b.receiving,
        ];
        sum += (0..4).map(|term| own[term] * earlier[3 - term]).sum::<f64>();
        earlier = [0, 1, 2, 3].map(|term| earlier[term] + own[term]);
    }
    sum
}

pub fn scaled(masses: Vec<Mass>, unit: f64) -> Vec<Mass> {
    let scaled =
        |mass: Mass| Mass { sending: mass.sending * unit, receiving: mass.receiving * unit };
    masses.into_iter().map(scaled).collect()
}

/// Masses that follow the degrees, and whose exposures add up to the count of the `graph`.
pub fn by_degree<L: End>(graph: &Graph<L>) -> Vec<Mass> {
    let degrees: Vec<f64> = (0..graph.nodes()).map(|node| graph.strength(node)).collect();
    let (sum, squares) = (degrees.iter().sum::<f64>(), degrees.iter().map(|d| d * d).sum::<f64>());
    let unit = (sum / 2.0 / (sum * sum - squares).max(1.0)).sqrt();
    degrees.iter().map(|degree| Mass { sending: degree * unit, receiving: degree * unit }).collect()
}
