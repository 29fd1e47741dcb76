//! The leading eigenvectors of a normalised adjacency matrix, by subspace iteration with Chebyshev
//! filters (Zhou, Saad, Tiago and Chelikowsky, 2006).
//!
//! `WIDTH` vectors advance side by side, so that eigenvalues which nearly coincide are all found.

use super::{End, Graph, Link};
use crate::control::{Cancellable, Control};
use crate::numerics::random::Random;
use crate::threads::on_threads;
use nalgebra::DMatrix;
use rand::Rng;

/// The products in one filter. More would let the first eigenvector drown the others in 32 bits.
const FILTER_DEGREE: usize = 8;
/// The rows of a product that one thread takes at a time.
const ROWS_AT_ONCE: usize = 8192;

/// A row for each node.
type Block<const WIDTH: usize> = Vec<[f32; WIDTH]>;

pub struct Spectrum<const WIDTH: usize> {
    matrix: Graph<Link>,
    /// No eigenvalue is below minus this.
    bound: f64,
    /// Falling. Each is at most the eigenvalue that it approaches.
    pub values: [f64; WIDTH],
    pub vectors: Block<WIDTH>,
}

impl<const WIDTH: usize> Spectrum<WIDTH> {
    /// A random start for D^-½ A D^-½, where D is the positive `diagonal`.
    pub fn new(graph: &Graph<Link>, diagonal: &[f64], random: &mut Random) -> Self {
        let size =
            |node: usize| graph.neighbours(node).iter().map(|link| link.count().abs()).sum::<f64>();
        let bounds = diagonal.iter().enumerate().map(|(node, own)| size(node) / own);
        let matrix = graph.map(|node, link| {
            let entry = link.count() / (diagonal[node] * diagonal[link.to()]).sqrt();
            Link { count: entry as f32, ..link }
        });
        let row = |_| [(); WIDTH].map(|()| random.random::<f32>() - 0.5);
        Self {
            matrix,
            bound: bounds.fold(f64::MIN_POSITIVE, f64::max),
            values: [0.0; WIDTH],
            vectors: (0..graph.nodes()).map(row).collect(),
        }
    }

    /// Damps all below the last of the values, and finds the best vectors in what is left.
    pub fn refine(&mut self, threads: usize, control: &Control) -> Cancellable {
        let cut = self.values[WIDTH - 1].max(0.0);
        let (centre, radius) = ((cut - self.bound) / 2.0, (cut + self.bound) / 2.0);
        let mut previous = vec![[0.0; WIDTH]; self.vectors.len()];
        for step in 0..FILTER_DEGREE {
            let gain = if step == 0 { 1.0 } else { 2.0 } / radius;
            let (gain, centre) = (gain as f32, centre as f32);
            self.multiply(&mut previous, threads, control, |product, own, before| {
                gain * (product - centre * own) - before
            })?;
            std::mem::swap(&mut previous, &mut self.vectors);
        }
        self.multiply(&mut previous, threads, control, |product, _, _| product)?;
        self.rotate(&previous);
        Ok(())
    }

    /// Sets each entry of `result` to `combine(matrix times vectors, vectors, result)`.
    fn multiply(
        &self,
        result: &mut Block<WIDTH>,
        threads: usize,
        control: &Control,
        combine: impl Fn(f32, f32, f32) -> f32 + Sync,
    ) -> Cancellable {
        let chunks: Vec<_> = result.chunks_mut(ROWS_AT_ONCE).collect();
        on_threads(chunks, threads, |chunk, rows| {
            for (row, node) in rows.iter_mut().zip(chunk * ROWS_AT_ONCE..) {
                let mut product = [0.0; WIDTH];
                for link in self.matrix.neighbours(node) {
                    let far = &self.vectors[link.to()];
                    product = std::array::from_fn(|i| product[i] + link.count * far[i]);
                }
                let own = &self.vectors[node];
                *row = std::array::from_fn(|i| combine(product[i], own[i], row[i]));
            }
            control.check()
        })
        .map(drop)
    }

    /// Rayleigh and Ritz's step, given the matrix times the vectors.
    fn rotate(&mut self, products: &Block<WIDTH>) {
        let gram = inner_products(&self.vectors, &self.vectors);
        let lengths = gram.diagonal().map(|square| square.max(f64::MIN_POSITIVE).sqrt().recip());
        let to_unit = DMatrix::from_diagonal(&lengths);
        let overlaps = (&to_unit * gram * &to_unit).symmetric_eigen();
        // A direction that only rounding spans is dropped, as where there are fewer nodes than vectors.
        let scales =
            overlaps.eigenvalues.map(|size| if size > 1e-11 { size.sqrt().recip() } else { 0.0 });
        let basis = to_unit * overlaps.eigenvectors * DMatrix::from_diagonal(&scales);

        let projected = basis.transpose() * inner_products(&self.vectors, products) * &basis;
        let ritz = projected.symmetric_eigen();
        let mut order: [usize; WIDTH] = std::array::from_fn(|i| i);
        order.sort_by(|&a, &b| ritz.eigenvalues[b].total_cmp(&ritz.eigenvalues[a]));
        self.values = order.map(|i| ritz.eigenvalues[i]);

        let rotation = basis * ritz.eigenvectors;
        let rotation: [[f64; WIDTH]; WIDTH] =
            std::array::from_fn(|old| order.map(|new| rotation[(old, new)]));
        for row in &mut self.vectors {
            let mut rotated = [0.0; WIDTH];
            for (&entry, shares) in row.iter().zip(&rotation) {
                rotated = std::array::from_fn(|i| rotated[i] + f64::from(entry) * shares[i]);
            }
            *row = rotated.map(|entry| entry as f32);
        }
    }
}

fn inner_products<const WIDTH: usize>(first: &Block<WIDTH>, second: &Block<WIDTH>) -> DMatrix<f64> {
    let mut sums = [[0.0; WIDTH]; WIDTH];
    for (first, second) in first.iter().zip(second) {
        let second = second.map(f64::from);
        for (sums, &entry) in sums.iter_mut().zip(first) {
            *sums = std::array::from_fn(|i| sums[i] + f64::from(entry) * second[i]);
        }
    }
    DMatrix::from_fn(WIDTH, WIDTH, |row, column| sums[row][column])
}

#[test]
fn a_ring_has_the_cosines_for_its_eigenvalues() {
    let edges: Vec<[u32; 2]> = (0..40).map(|node| [node, (node + 1) % 40]).collect();
    let ring = Graph::with_ends(40, &edges, 1, |_, to| Link { to, count: 1.0 });
    let mut spectrum = Spectrum::<8>::new(&ring, &[2.0; 40], &mut crate::seeded(1));
    (0..12).for_each(|_| spectrum.refine(1, &Control::default()).unwrap());
    for (found, turns) in spectrum.values.iter().zip([0.0, 1.0, 1.0, 2.0, 2.0]) {
        assert!((found - (std::f64::consts::TAU * turns / 40.0).cos()).abs() < 1e-4);
    }
}
