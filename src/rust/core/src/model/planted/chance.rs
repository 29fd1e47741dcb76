//! What chance expects between nodes, before the dispersion.
//!
//! It is measured on the edges between nodes that are not muted. A hub may pick its neighbours without
//! regard to their degrees, and those that it makes up would then seem to shun their own community.

use super::dispersion::{dispersion, least_dispersion};
use super::margins::{even_margins, margins};
use super::saturation::Saturation;
use crate::graph::mass::{scaled, sum_of_products, Mass};
use crate::graph::network::{Network, Orientation};
use std::borrow::Cow;

pub struct Chance<'a> {
    /// The edges without a muted end, and their counts.
    heard: (Cow<'a, Network>, Cow<'a, [f64]>),
    saturates: bool,
    /// In proportion to the nodes' counts.
    pub plain: Vec<Mass>,
    /// A pair's exposure is the product of these, less its shortfalls.
    pub masses: Vec<Mass>,
    pub shortfalls: Vec<([u32; 2], f64)>,
    /// Σ y ln e over the edges that are heard.
    pub ln_constant: f64,
}

impl<'a> Chance<'a> {
    /// For these `counts` of the edges.
    pub fn new(
        network: &'a Network,
        counts: &'a [f64],
        degree_correction: bool,
        saturates: bool,
    ) -> Self {
        let heard = heard(network, counts);
        let plain = masses(&heard.0, &heard.1, degree_correction);
        let saturation = (saturates && degree_correction)
            .then(|| Saturation::fit(&heard.0, &heard.1, &plain))
            .flatten();
        let mut masses = saturation.as_ref().map_or_else(|| plain.clone(), Saturation::masses);

        let of_edge = |(ends, count): (&[u32; 2], &f64)| {
            let [i, j] = ends.map(|end| end as usize);
            let exposure = saturation.as_ref().map(|saturation| saturation.of_pair([i, j]));
            count * exposure.unwrap_or(masses[i].exposure(masses[j])).ln()
        };
        let ln_constant = heard.0.edges.iter().zip(heard.1.iter()).map(of_edge).sum();
        add_muted(network, counts, &mut masses);
        let mut shortfalls = saturation.as_ref().map_or_else(Vec::new, Saturation::shortfalls);
        // An unobserved arc loses what its product has left.
        shortfalls.extend(gaps_by(network, |[from, to]| {
            let lost =
                saturation.as_ref().map_or(0.0, |saturation| saturation.shortfall([from, to]));
            masses[from].sending * masses[to].receiving - lost
        }));
        Self { heard, saturates, plain, masses, shortfalls, ln_constant }
    }

    /// The sum of the counts that are heard.
    pub fn total(&self) -> f64 {
        self.heard.1.iter().sum()
    }

    pub fn dispersion(&self) -> f64 {
        let (network, counts) = &self.heard;
        let least = if self.saturates { least_dispersion(network, counts) } else { 0.0 };
        dispersion(network, counts, &self.plain).max(least)
    }
}

fn heard<'a>(network: &'a Network, counts: &'a [f64]) -> (Cow<'a, Network>, Cow<'a, [f64]>) {
    if network.muted.is_empty() {
        return (Cow::Borrowed(network), Cow::Borrowed(counts));
    }
    let is_muted = network.touches(&network.muted);
    let kept = counts.iter().zip(&is_muted).filter(|(_, &is_muted)| !is_muted);
    (Cow::Owned(network.without(&is_muted)), kept.map(|(&count, _)| count).collect())
}

/// Gives each muted node the mass at which its exposure to the others is its count to them.
fn add_muted(network: &Network, counts: &[f64], masses: &mut [Mass]) {
    let others = masses.iter().fold(Mass::default(), |sum, &mass| sum + mass);
    if network.muted.is_empty() || others.sending == 0.0 {
        return;
    }
    let is_muted = network.marked(&network.muted);
    for ([from, to], count) in network.arcs(counts) {
        match [is_muted[from], is_muted[to]] {
            [true, false] => masses[from].sending += count / others.receiving,
            [false, true] => masses[to].receiving += count / others.sending,
            _ => {}
        }
    }
}

/// Scaled so that the exposures of the observed pairs add up to the `counts`.
pub fn masses(network: &Network, counts: &[f64], degree_correction: bool) -> Vec<Mass> {
    let masses = if degree_correction { margins(network, counts) } else { even_margins(network) };
    let unobserved: f64 = gaps(network, &masses).iter().map(|&(_, product)| product).sum();
    let (total, exposure) = (counts.iter().sum::<f64>(), sum_of_products(&masses) - unobserved);
    let masses = scaled(masses, if exposure > 0.0 { (total / exposure).sqrt() } else { 0.0 });
    if degree_correction && !network.unobserved.pairs.is_empty() {
        return Saturation::without_knee(network, counts, &masses);
    }
    masses
}

/// Each listed pair that is unobserved, with the product of its `masses`.
pub fn gaps(network: &Network, masses: &[Mass]) -> Vec<([u32; 2], f64)> {
    gaps_by(network, |[from, to]| masses[from].sending * masses[to].receiving)
}

fn gaps_by(network: &Network, of_arc: impl Fn([usize; 2]) -> f64) -> Vec<([u32; 2], f64)> {
    let is_directed = network.orientation == Orientation::Directed;
    let of_pair = |&ends: &[u32; 2]| {
        let [i, j] = ends.map(|end| end as usize);
        (ends, of_arc([i, j]) + if is_directed { 0.0 } else { of_arc([j, i]) })
    };
    network.unobserved.pairs.iter().map(of_pair).collect()
}
