//! Lanczos's steps with the Laplacian L of a random walk, on a connected graph.

use super::walk::Walk;
use super::{Graph, Link};
use crate::control::{Cancellable, Control};
use nalgebra::{DMatrix, DVector, Dyn, SymmetricEigen};

/// A shorter rest is rounding: the steps have spanned all that the start can reach.
const SPENT: f64 = 1e-5;

/// What some steps from one start show of L, apart from its constant eigenvector.
pub struct Lanczos {
    /// Orthonormal, with each node weighted by its strength.
    basis: Vec<Vec<f32>>,
    ritz: SymmetricEigen<f64, Dyn>,
}

impl Lanczos {
    /// The graph has two nodes or more, and the `start` is not constant.
    pub fn run(
        graph: &Graph<Link>,
        start: Vec<f32>,
        steps: usize,
        control: &Control,
    ) -> Cancellable<Self> {
        let walk = Walk::new(graph);
        let mut basis: Vec<Vec<f32>> = Vec::with_capacity(steps);
        let mut matrix = DMatrix::zeros(steps, steps);
        let mut rest = start;
        for step in 0..steps.min(graph.nodes() - 1) {
            control.check()?;
            walk.centre(&mut rest);
            let length = walk.product(&rest, &rest).sqrt();
            if step > 0 && length < SPENT {
                break;
            }
            let vector: Vec<f32> = rest.iter().map(|value| value / length as f32).collect();

            rest = walk.times_laplacian(&vector);
            matrix[(step, step)] = walk.product(&rest, &vector);
            add(&mut rest, -matrix[(step, step)], &vector);
            if let Some(previous) = basis.last() {
                (matrix[(step, step - 1)], matrix[(step - 1, step)]) = (length, length);
                add(&mut rest, -length, previous);
            }
            basis.push(vector);
        }
        Ok(Self { ritz: matrix.resize(basis.len(), basis.len(), 0.0).symmetric_eigen(), basis })
    }

    /// At least the spectral gap, which it approaches.
    fn least_value(&self) -> f64 {
        self.ritz.eigenvalues.min()
    }

    /// A positive multiple of L⁻² times the start: two steps of inverse iteration.
    pub fn smoothed_start(&self) -> Vec<f32> {
        let SymmetricEigen { eigenvalues, eigenvectors } = &self.ritz;
        let least = self.least_value().max(f64::EPSILON);
        let share =
            |at: usize, _| eigenvectors[(0, at)] * (least / eigenvalues[at].max(least)).powi(2);
        let shares = eigenvectors * DVector::from_fn(self.basis.len(), share);

        let mut values = vec![0.0; self.basis[0].len()];
        self.basis.iter().zip(&shares).for_each(|(vector, &share)| add(&mut values, share, vector));
        values
    }
}

fn add(values: &mut [f32], times: f64, other: &[f32]) {
    values.iter_mut().zip(other).for_each(|(value, other)| *value += times as f32 * other);
}

#[test]
fn a_ring_has_its_slowest_cosine_for_a_gap() {
    let edges: Vec<[u32; 2]> = (0..40).map(|node| [node, (node + 1) % 40]).collect();
    let ring = Graph::with_ends(40, &edges, 1, |_, to| Link { to, count: 1.0 });
    let start = (0..40).map(|node| if node < 20 { 1.0 } else { -1.0 }).collect();
    let found = Lanczos::run(&ring, start, 30, &Control::default()).unwrap();
    let turn = std::f64::consts::TAU / 40.0;
    assert!((found.least_value() - (1.0 - turn.cos())).abs() < 1e-5);

    let values = found.smoothed_start();
    let wave = |node: usize| ((node as f64 + 0.5) * turn).sin();
    let scaled = |node: usize| f64::from(values[node] / values[10]) * wave(10);
    assert!((0..40).all(|node| (scaled(node) - wave(node)).abs() < 0.02));
}
