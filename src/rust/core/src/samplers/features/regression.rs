//! The coefficients of all groups, and the move that draws those of one.
//!
//! With g the slope of the log density, H a curvature that warm-up has fixed, and h uniform, the move
//! proposes a normal draw with mean b + h H⁻¹ g and covariance h (2 - h) H⁻¹. It would always be
//! accepted if the density were normal with that curvature. Otherwise Metropolis and Hastings correct it.

use super::contest::{weights_for, Contest, Point};
use crate::model::features::Features;
use crate::numerics::random::{ln_uniform, weighted_index, Random};
use crate::samplers::planted::GroupPrior;
use crate::Label;
use nalgebra::{Cholesky, DMatrix, DVector, Dyn};
use rand::Rng;
use rand_distr::StandardNormal;

/// Below this share of a node's total, the rivals' weight would be lost in a subtraction.
const LEAST_REMAINDER: f64 = 1e-6;

#[derive(Debug, Clone)]
pub struct Group {
    pub coefficients: DVector<f64>,
    pub ln_share: f64,
    pub curvature: Cholesky<f64, Dyn>,
}

impl Group {
    /// Its curvature is the prior's, until warm-up finds a better one.
    pub fn new(coefficients: Vec<f64>, ln_share: f64) -> Self {
        let identity = DMatrix::identity(coefficients.len(), coefficients.len());
        let curvature = Cholesky::new_unchecked(identity);
        Self { coefficients: DVector::from_vec(coefficients), ln_share, curvature }
    }
}

#[derive(Debug, Clone)]
pub struct Regression<'m> {
    pub features: &'m Features,
    pub groups: Vec<Group>,
    /// Each node's summed weight for all groups.
    totals: Vec<f64>,
}

impl<'m> Regression<'m> {
    pub fn new(features: &'m Features, groups: Vec<Group>) -> Self {
        let mut regression = Self { features, groups, totals: Vec::new() };
        regression.sum_afresh();
        regression
    }

    fn sum_afresh(&mut self) {
        self.totals = vec![0.0; self.features.nodes()];
        for group in &self.groups {
            let weights = weights_for(self.features, &group.coefficients, group.ln_share);
            self.totals.iter_mut().zip(weights).for_each(|(total, weight)| *total += weight);
        }
    }

    #[inline(always)]
    pub fn logit(&self, node: usize, group: usize) -> f64 {
        let group = &self.groups[group];
        self.features.logit(node, group.coefficients.as_slice(), group.ln_share)
    }

    /// Of the `labels` and the coefficients, up to a constant.
    pub fn ln_density(&self, labels: &[Label]) -> f64 {
        let of_node =
            |(node, &own): (usize, &Label)| self.logit(node, own as usize) - self.totals[node].ln();
        let of_group = |group: &Group| -group.coefficients.norm_squared() / 2.0;
        labels.iter().enumerate().map(of_node).chain(self.groups.iter().map(of_group)).sum()
    }

    /// One group against the others, and where it stands now.
    pub fn contest<'a>(&self, group: usize, labels: &'a [Label]) -> (Contest<'a>, Point)
    where
        'm: 'a,
    {
        let Group { ref coefficients, ln_share, .. } = self.groups[group];
        let weights = weights_for(self.features, coefficients, ln_share);
        let of_rivals = |(node, (total, own)): (usize, (&f64, &f64))| {
            if total - own > LEAST_REMAINDER * total {
                return total - own;
            }
            let others = (0..self.groups.len()).filter(|&other| other != group);
            others.map(|other| self.logit(node, other).exp()).sum()
        };
        let rivals = self.totals.iter().zip(&weights).enumerate().map(of_rivals).collect();
        let contest =
            Contest { features: self.features, labels, group: group as Label, ln_share, rivals };
        let point = contest.at(coefficients.clone(), weights);
        (contest, point)
    }

    pub fn adopt(&mut self, contest: &Contest, point: Point) {
        for ((total, rivals), own) in self.totals.iter_mut().zip(&contest.rivals).zip(point.weights)
        {
            *total = rivals + own;
        }
        self.groups[contest.group as usize].coefficients = point.coefficients;
    }

    /// Says whether the move was accepted.
    pub fn step(&mut self, group: usize, labels: &[Label], random: &mut Random) -> bool {
        // Once in each turn of the groups, so that rounding cannot build up.
        if group == 0 {
            self.sum_afresh();
        }
        let (contest, present) = self.contest(group, labels);
        let curvature = &self.groups[group].curvature;
        let (root, length) = (curvature.l(), 1.0 - random.random::<f64>());
        let spread = (length * (2.0 - length)).sqrt();
        let aim = |from: &Point| &from.coefficients + curvature.solve(&from.slope) * length;

        let noise = DVector::from_fn(root.nrows(), |_, _| random.sample::<f64, _>(StandardNormal));
        let offset = root.tr_solve_lower_triangular_unchecked(&noise) * spread;
        let proposed = contest.moved_to(aim(&present) + offset);
        let noise_back = root.tr_mul(&(&present.coefficients - aim(&proposed))) / spread;

        let ln_ratio = proposed.ln_density - present.ln_density
            + (noise.norm_squared() - noise_back.norm_squared()) / 2.0;
        let is_accepted = ln_uniform(random) < ln_ratio;
        if is_accepted {
            self.adopt(&contest, proposed);
        }
        is_accepted
    }
}

impl GroupPrior for Regression<'_> {
    #[inline(always)]
    fn weight(&self, node: usize, group: usize, _: f64) -> (f64, f64) {
        (1.0, self.logit(node, group))
    }

    #[inline(always)]
    fn total(&self, node: usize, _: usize, _: usize) -> f64 {
        self.totals[node]
    }

    fn draw(&self, node: usize, groups: usize, _: &[Label], random: &mut Random) -> usize {
        let weights: Vec<f64> = (0..groups).map(|group| self.logit(node, group).exp()).collect();
        weighted_index(&weights, random)
    }
}
