//! All that the planted posterior needs to know of a set of nodes.
//!
//! *Rough* sums take every exposure for the product of the plain masses. Greedy search uses those,
//! with what they leave [aside](super::aside).

use super::counts::Counts;
use crate::graph::mass::Mass;
use crate::graph::{Graph, Link};
use crate::Label;
use std::ops::{Add, Mul, Sub};

/// What lies between two sets of nodes.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Across {
    pub count: f64,
    /// How far their exposure falls short of the product of their masses.
    pub shortfall: f64,
}

impl Across {
    /// For rough sums.
    pub fn count(count: f64) -> Self {
        Self { count, shortfall: 0.0 }
    }

    pub fn shortfall(shortfall: f64) -> Self {
        Self { count: 0.0, shortfall }
    }
}

impl Add for Across {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { count: self.count + other.count, shortfall: self.shortfall + other.shortfall }
    }
}

impl Sub for Across {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { count: self.count - other.count, shortfall: self.shortfall - other.shortfall }
    }
}

impl Mul<f64> for Across {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self { count: self.count * factor, shortfall: self.shortfall * factor }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Sums {
    pub mass: Mass,
    pub size: u32,
    /// Edge ends, which measure the work of a pass over the set.
    pub ends: u32,
    /// What the product of the mass counts beyond N: each node with itself, and the shortfalls inside.
    pub surplus: f64,
    /// O, the count inside.
    pub inside: f64,
    /// The count towards all other nodes that are not in the background.
    pub outward: f64,
}

impl AsMut<Self> for Sums {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl Sums {
    /// With no node in the background.
    #[inline]
    pub fn of_node(counts: &Counts, node: usize) -> Self {
        Self::member(counts, node, counts.exposures.masses[node], counts.strengths[node])
    }

    #[inline]
    pub fn rough_of_node(counts: &Counts, node: usize) -> Self {
        Self::member(counts, node, counts.masses[node], counts.strengths[node])
    }

    #[inline]
    pub fn member(counts: &Counts, node: usize, mass: Mass, outward: f64) -> Self {
        let surplus = mass.sending * mass.receiving;
        Self { mass, surplus, outward, ..Self::in_background(counts, node) }
    }

    /// Such a node adds only to the size of its community.
    #[inline]
    pub fn in_background(counts: &Counts, node: usize) -> Self {
        Self { size: 1, ends: counts.graph.degree(node), ..Self::default() }
    }

    /// For each community of `labels`, which are below `count`. No node is in the background.
    pub fn of_communities(counts: &Counts, labels: &[Label], count: usize) -> Vec<Self> {
        let mut sums = vec![Self::default(); count];
        for (node, &own) in labels.iter().enumerate() {
            let inside =
                |graph: &Graph<Link>| graph.weighted_sum(node, |to| f64::from(labels[to] == own));
            let shortfall = inside(&counts.exposures.shortfalls);
            // The other half comes from the other ends of these pairs.
            let half = Across { count: inside(&counts.graph), shortfall } * 0.5;
            sums[own as usize] = sums[own as usize].with(Self::of_node(counts, node), half);
        }
        sums
    }

    /// Rough ones for each cluster of `parts`, given the further count `inside` each.
    pub fn of_clusters(parts: &[Self], clusters: &[Label], inside: &[f64]) -> Vec<Self> {
        let start = |&inside: &f64| Self::default().with(Self::default(), Across::count(inside));
        let mut sums: Vec<Self> = inside.iter().map(start).collect();
        for (&part, &cluster) in parts.iter().zip(clusters) {
            sums[cluster as usize] = sums[cluster as usize].with(part, Across::default());
        }
        sums
    }

    /// N, the exposure inside.
    #[inline]
    pub fn exposure(&self) -> f64 {
        (self.mass.sending * self.mass.receiving - self.surplus).max(0.0)
    }

    /// The exposure between a node and the others of the set, which may hold it.
    #[inline]
    pub fn exposure_to(&self, mass: Mass, is_member: bool, across: Across) -> f64 {
        let to_itself = f64::from(u8::from(is_member)) * mass.exposure(mass);
        mass.exposure(self.mass) - to_itself - across.shortfall
    }

    /// The union with another set, given what lies `across` the two.
    #[inline]
    pub fn with(self, other: Self, across: Across) -> Self {
        Self {
            mass: self.mass + other.mass,
            size: self.size + other.size,
            ends: self.ends + other.ends,
            surplus: self.surplus + other.surplus + across.shortfall,
            inside: self.inside + other.inside + across.count,
            outward: self.outward + other.outward - 2.0 * across.count,
        }
    }

    /// What is left without a part, given what lies `across` the two.
    #[inline]
    pub fn without(self, part: Self, across: Across) -> Self {
        Self {
            mass: self.mass - part.mass,
            size: self.size - part.size,
            ends: self.ends - part.ends,
            surplus: self.surplus - part.surplus - across.shortfall,
            inside: (self.inside - part.inside - across.count).max(0.0),
            outward: self.outward - part.outward + 2.0 * across.count,
        }
    }
}
