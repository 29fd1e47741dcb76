//! A random walk on a graph in which every node has an edge. Its Laplacian is L = I - D⁻¹A.

use super::{Graph, Link};

pub struct Walk<'g> {
    graph: &'g Graph<Link>,
    pub strengths: Vec<f64>,
}

impl<'g> Walk<'g> {
    pub fn new(graph: &'g Graph<Link>) -> Self {
        Self { graph, strengths: (0..graph.nodes()).map(|node| graph.strength(node)).collect() }
    }

    /// The inner product under which L is symmetric.
    pub fn product(&self, first: &[f32], second: &[f32]) -> f64 {
        let terms = first.iter().zip(second).zip(&self.strengths);
        terms.map(|((&a, &b), strength)| f64::from(a * b) * strength).sum()
    }

    /// Takes out the constant eigenvector, which a walk never changes.
    pub fn centre(&self, values: &mut [f32]) {
        let weighted =
            values.iter().zip(&self.strengths).map(|(&value, own)| f64::from(value) * own);
        let mean = (weighted.sum::<f64>() / self.strengths.iter().sum::<f64>()) as f32;
        values.iter_mut().for_each(|value| *value -= mean);
    }

    pub fn times_laplacian(&self, values: &[f32]) -> Vec<f32> {
        let of_node = |node: usize| {
            let around = self.graph.weighted_sum(node, |to| values[to].into());
            values[node] - (around / self.strengths[node]) as f32
        };
        (0..self.graph.nodes()).map(of_node).collect()
    }
}
