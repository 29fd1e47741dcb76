//! What a fit takes from the features: the axes along which linked nodes are alike. The rest has
//! nothing to do with the network, and would only do harm. docs/features.md has the method.

use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::features::Features;
use crate::model::planted::counts::add_directions;
use crate::model::planted::weights::{edge_counts, WeightRule};
use nalgebra::{DMatrix, DVector};

/// A smaller share of the largest variance, or of a node's features, is rounding error.
const ROUNDING: f64 = 1e-9;

/// The principal components of the nodes' features, one after another.
#[derive(Debug, Clone)]
pub struct Components {
    pub values: Vec<f64>,
    /// The share of each value that missing features would have made up.
    pub missing: Option<Vec<f64>>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Axes {
    /// Between the two ends of an edge, in falling order.
    pub correlations: Vec<f64>,
    /// Those of all nodes in standard deviations, one axis after another.
    pub positions: Vec<f64>,
    /// Those of the components with the positions, one axis after another.
    pub covariances: Vec<f64>,
    /// For each node, the share of what counts that it is missing.
    pub missing: Vec<f64>,
}

impl Axes {
    /// `None` if linked nodes are no more alike than by chance.
    pub(crate) fn of(
        network: &Network,
        rule: WeightRule,
        components: &Components,
        control: &Control,
    ) -> Cancellable<Option<Self>> {
        let (pairs, counts) = add_directions(network, &edge_counts(network, rule));
        if pairs.is_empty() {
            return Ok(None);
        }
        let count = components.values.len() / network.nodes;
        let mut centred = DMatrix::from_row_slice(count, network.nodes, &components.values);
        let [covariance, across] = centre_and_covary(&mut centred, &pairs, &counts, control)?;
        let whitening = whitening_of(&covariance);
        if whitening.ncols() == 0 {
            return Ok(None);
        }

        let squares: f64 = counts.iter().map(|count| count * count).sum();
        let equal_ends = 2.0 * counts.iter().sum::<f64>().powi(2) / squares;
        // The noise of one column varies more, and counts as two.
        let noise = (whitening.ncols().max(2) as f64 / equal_ends).sqrt();
        let least = control.tuning.axis_beyond_noise * noise;
        let (correlations, vectors) = eigen_above(whitening.tr_mul(&across) * &whitening, least);
        if correlations.is_empty() {
            return Ok(None);
        }

        let axes = whitening * vectors;
        let covariances = covariance * &axes;
        let importance = covariances.component_mul(&axes).abs()
            * DVector::from_column_slice(&correlations).map(|value| value * value);
        let missing = missing_shares(components, &importance, network.nodes);
        let farthest = control.tuning.farthest_position;
        let positions = centred.tr_mul(&axes).map_with_location(|node, _, position| {
            f64::from(missing[node] < 1.0) * position.clamp(-farthest, farthest)
        });
        Ok(Some(Self {
            correlations,
            positions: positions.data.into(),
            covariances: covariances.data.into(),
            missing,
        }))
    }

    /// What the model takes of the nodes that are in it.
    pub(crate) fn features(&self, is_modelled: &[bool]) -> Features {
        let nodes = || (0..is_modelled.len()).filter(|&node| is_modelled[node]);
        let axes = self.positions.chunks(is_modelled.len()).zip(&self.correlations);
        let positions: Vec<f64> = axes
            .flat_map(|(axis, correlation)| nodes().map(move |node| axis[node] * correlation))
            .collect();
        Features::new(&positions, nodes().map(|node| self.missing[node]).collect())
    }
}

/// `values` has a column for each node, which counts by its edges. Gives the covariances of the
/// components at one end of an edge, and between its two ends.
fn centre_and_covary(
    values: &mut DMatrix<f64>,
    pairs: &[[u32; 2]],
    counts: &[f64],
    control: &Control,
) -> Cancellable<[DMatrix<f64>; 2]> {
    let total = 2.0 * counts.iter().sum::<f64>();
    let ends = || {
        let both_ways = |(&[i, j], count): (&[u32; 2], &f64)| {
            [[i, j], [j, i]].map(|[own, far]| (own as usize, far as usize, count / total))
        };
        pairs.iter().zip(counts).flat_map(both_ways)
    };
    let mut shares = DVector::zeros(values.ncols());
    ends().for_each(|(own, _, share)| shares[own] += share);
    let means = &*values * &shares;
    values.column_iter_mut().for_each(|mut node| node -= &means);

    let mut of_neighbours = DMatrix::zeros(values.nrows(), values.ncols());
    for (own, far, share) in ends() {
        control.check()?;
        of_neighbours.column_mut(own).axpy(share, &values.column(far), 1.0);
    }
    let mut covariances = [(); 2].map(|()| DMatrix::zeros(values.nrows(), values.nrows()));
    for (node, own) in values.column_iter().enumerate() {
        control.check()?;
        covariances[0].ger(shares[node], &own, &own, 1.0);
        covariances[1].ger(1.0, &own, &of_neighbours.column(node), 1.0);
    }
    Ok(covariances)
}

/// A matrix that makes the components uncorrelated, and leaves out what repeats.
fn whitening_of(covariance: &DMatrix<f64>) -> DMatrix<f64> {
    let least = ROUNDING * covariance.trace().max(ROUNDING);
    let (variances, vectors) = eigen_above(covariance.clone(), least);
    vectors.map_with_location(|_, column, entry| entry / variances[column].sqrt())
}

/// The eigenvalues of a symmetric matrix that are above `least`, in falling order, and their vectors.
fn eigen_above(matrix: DMatrix<f64>, least: f64) -> (Vec<f64>, DMatrix<f64>) {
    let eigen = matrix.symmetric_eigen();
    let values = eigen.eigenvalues;
    let mut kept: Vec<usize> = (0..values.len()).filter(|&at| values[at] > least).collect();
    kept.sort_by(|&first, &second| values[second].total_cmp(&values[first]));
    (kept.iter().map(|&at| values[at]).collect(), eigen.eigenvectors.select_columns(&kept))
}

/// Each component counts by its `importance` to the axes.
fn missing_shares(components: &Components, importance: &DVector<f64>, nodes: usize) -> Vec<f64> {
    let Some(missing) = &components.missing else { return vec![0.0; nodes] };
    let shares = DMatrix::from_column_slice(nodes, importance.len(), missing) * importance;
    let whole = |share: f64| if share > 1.0 - ROUNDING { 1.0 } else { share };
    shares.iter().map(|share| whole(share / importance.sum())).collect()
}
