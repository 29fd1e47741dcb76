//! φ, the variance of a pair's count over its mean.

use super::counts::add_directions;
use crate::graph::mass::Mass;
use crate::graph::network::{Network, Orientation};

/// At 0.4, a quarter of the random tables of zeros and ones get modules. At 0.75, real ones are lost.
const SHARE_OF_SPARSEST: f64 = 0.55;

/// φ = Σ (y - e)² / M over all pairs, with the numerator held between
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
    // Σ e² over the pairs, from three running sums over the earlier nodes.
    let (mut earlier, mut exposure_squares) = ([0.0; 3], 0.0);
    for &Mass { sending, receiving } in masses {
        let own = [sending * sending, sending * receiving, receiving * receiving];
        exposure_squares += own[0] * earlier[2] + 2.0 * own[1] * earlier[1] + own[2] * earlier[0];
        earlier = [0, 1, 2].map(|term| earlier[term] + own[term]);
    }
    let floor = (1.0 - 4.0 * network.density()).max(0.01);
    (squares - 2.0 * products + exposure_squares).clamp(floor * squares, squares) / total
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
