//! What is known about the nodes, as a prior on their groups.
//!
//! With x_i a node's row and h_i the share of its features that is missing, it is in group a with
//! probability in proportion to exp(x_i · b_a + h_i ln π_a). The coefficients b_a are standard normal,
//! and the shares π_a are given. So a node without any features follows the shares alone.
//!
//! The features are conditioned on, and never modelled. Clumps among them, such as a category's, are
//! then no evidence unless the ties agree.

use crate::numerics::{lanes, Lanes, LANES};

/// The prior standard deviations of a group's intercept, and of its slope along an axis.
const INTERCEPT_SPREAD: f64 = 5.0;
const SLOPE_SPREAD: f64 = 10.0;
/// A logit is held within this, so that the products of a few weights cannot overflow.
const MOST_LOGIT: f64 = 40.0;

/// A row for each node: the share of its features that is present, and its position along each
/// axis. They are scaled by their coefficients' spreads, and padded with zeros.
#[derive(Debug, Clone)]
pub struct Features {
    rows: Vec<f64>,
    axes: usize,
    width: usize,
    missing: Vec<f64>,
}

impl Features {
    /// `positions` holds one axis after another, each with an entry for every node. An axis's
    /// standard deviation is its correlation between the ends of an edge.
    pub fn new(positions: &[f64], missing: Vec<f64>) -> Self {
        let nodes = missing.len();
        let axes = positions.len() / nodes;
        let width = (axes / LANES + 1) * LANES;
        let mut rows = vec![0.0; nodes * width];
        for (node, row) in rows.chunks_mut(width).enumerate() {
            row[0] = INTERCEPT_SPREAD * (1.0 - missing[node]);
            for (cell, axis) in row[1..].iter_mut().zip(positions.chunks(nodes)) {
                *cell = SLOPE_SPREAD * axis[node];
            }
        }
        Self { rows, axes, width, missing }
    }

    pub(crate) fn nodes(&self) -> usize {
        self.missing.len()
    }

    pub(crate) fn axes(&self) -> usize {
        self.axes
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub(crate) fn row(&self, node: usize) -> &[f64] {
        &self.rows[node * self.width..][..self.width]
    }

    /// A node's row without its intercept.
    pub(crate) fn position(&self, node: usize) -> &[f64] {
        &self.row(node)[1..]
    }

    /// The coefficients of a group with these `slopes`, and this logit at the centre.
    pub(crate) fn coefficients(at_centre: f64, slopes: &[f64]) -> Vec<f64> {
        [&[at_centre / INTERCEPT_SPREAD], slopes].concat()
    }

    /// The log of the node's weight for a group.
    #[inline(always)]
    pub(crate) fn logit(&self, node: usize, coefficients: &[f64], ln_share: f64) -> f64 {
        let mut sums: Lanes = [0.0; LANES];
        for (x, b) in self.row(node).chunks_exact(LANES).zip(coefficients.chunks_exact(LANES)) {
            sums = lanes(|i| sums[i] + x[i] * b[i]);
        }
        let logit = (sums[0] + sums[1]) + (sums[2] + sums[3]) + self.missing[node] * ln_share;
        logit.clamp(-MOST_LOGIT, MOST_LOGIT)
    }
}
