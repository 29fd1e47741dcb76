//! φ, the variance of a pair's count over its mean.

use super::counts::add_directions;
use crate::graph::mass::{sum_of_joint_products, Mass};
use crate::graph::network::{Network, Orientation};

/// At 0.4, a quarter of the random tables of zeros and ones get modules. At 0.75, real ones are lost.
const SHARE_OF_SPARSEST: f64 = 0.55;

/// φ = Σ (y - e)² / M over the observed pairs, with the numerator held between
/// max(0.01, 1 - 4 × density) Σ y² and Σ y².
///
/// Without the density in that floor, one node linked to all others would pull φ far below 1, and a
/// sparse random graph would fall into many communities.
pub fn dispersion(network: &Network, counts: &[f64], masses: &[Mass]) -> f64 {
    let (pairs, counts) = add_directions(network, counts);
    if pairs.is_empty() {
        return 1.0;
    }
    let (mut total, mut squares, mut products) = (0.0, 0.0, 0.0);
    for (&[i, j], &count) in pairs.iter().zip(&counts) {
        total += count;
        squares += count * count;
        products += count * masses[i as usize].exposure(masses[j as usize]);
    }
    let exposure_squares = observed_products(network, masses, masses);
    let floor = (1.0 - 4.0 * network.density()).max(0.01);
    (squares - 2.0 * products + exposure_squares).clamp(floor * squares, squares) / total
}

/// A pair with a tie of one sign seldom has one of the other, so in a dense network the two signs tell
/// the same thing twice. This is the factor on both of their dispersions: 1 plus the correlation that such
/// an exclusion gives, Σ e⁺ e⁻ over the root of the two sums of squares. The `spreads` are those sums.
pub fn exclusion(network: &Network, masses: [&[Mass]; 2], spreads: [f64; 2]) -> f64 {
    let [positive, negative] = masses;
    let covariance = observed_products(network, positive, negative);
    1.0 + (covariance / (spreads[0] * spreads[1]).sqrt().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

/// The sum over the observed pairs of one exposure times the other.
fn observed_products(network: &Network, first: &[Mass], second: &[Mass]) -> f64 {
    let unobserved = network
        .unobserved_arcs()
        .map(|[i, j]| first[i].sending * first[j].receiving * second[i].exposure(second[j]));
    sum_of_joint_products(first, second) - unobserved.sum::<f64>()
}

/// Full pairs do not vary at all, so a dispersion of all pairs overrates the edges of a node that has
/// few. Its pairs vary at least by the smallest count, times the share of them that are empty.
pub fn least_dispersion(network: &Network, counts: &[f64]) -> f64 {
    let partners = match &network.orientation {
        Orientation::Undirected => vec![network.nodes - 1; network.nodes],
        Orientation::Directed => vec![2 * (network.nodes - 1); network.nodes],
        Orientation::TwoMode(is_first) => {
            let first = is_first.iter().filter(|&&is_first| is_first).count();
            is_first
                .iter()
                .map(|&is_first| if is_first { network.nodes - first } else { first })
                .collect()
        }
    };
    let linked = network.degrees().into_iter().zip(partners).filter(|&(degree, _)| degree > 0);
    let emptiest = linked
        .map(|(degree, partners)| 1.0 - f64::from(degree) / partners as f64)
        .fold(0.0, f64::max);
    SHARE_OF_SPARSEST * emptiest * counts.iter().copied().fold(1.0, f64::min)
}
