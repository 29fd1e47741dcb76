//! Exposures that level off where a pair is full.
//!
//! The product λ of two masses can exceed the most that a pair can hold, its capacity c. Common nodes
//! would then seem to avoid each other, which passes for communities. So beyond a knee τ,
//!
//! ```text
//! exposure = τ + (λ - τ) / (1 + (λ - τ) / (c - τ))
//! ```
//!
//! with the masses at which each node's exposures add up to its count. An undirected pair is two
//! arcs, each with half of its count.

use crate::graph::mass::Mass;
use crate::graph::network::Network;

/// The capacity over the largest count. At 1, a node that is linked to all would have no finite mass.
const HEADROOM: f64 = 1.05;
/// The knees that are tried, as shares of the capacity. A lower one would list too many pairs.
const KNEES: [f64; 4] = [0.8, 0.5, 0.25, 0.125];
/// The masses are fitted until no node's exposures are further than this share from its count.
const TOLERANCE: f64 = 1e-3;
const MOST_ROUNDS: usize = 30;
/// A step changes no mass by more than this factor.
const LONGEST_STEP: f64 = 4.0;

#[derive(Debug, Clone, Copy)]
struct Curve {
    knee: f64,
    capacity: f64,
}

impl Curve {
    /// How far the exposure falls short of a `product` beyond the knee, and the slope of that.
    #[inline]
    fn shortfall(self, product: f64) -> [f64; 2] {
        let (excess, room) = (product - self.knee, self.capacity - self.knee);
        let kept = room / (room + excess);
        [excess * (1.0 - kept), 1.0 - kept * kept]
    }

    fn exposure(self, product: f64) -> f64 {
        if product > self.knee {
            product - self.shortfall(product)[0]
        } else {
            product
        }
    }
}

/// Masses, with the curve that takes their products to exposures.
#[derive(Debug, Clone)]
pub struct Saturation {
    curve: Curve,
    sending: Vec<f64>,
    receiving: Vec<f64>,
}

impl Saturation {
    /// With the knee under which the `counts` of the edges are likeliest. `None` if the products of the
    /// plain `masses` are all below every knee.
    pub fn fit(network: &Network, counts: &[f64], masses: &[Mass]) -> Option<Self> {
        let arcs = || network.arcs(counts);
        let capacity = HEADROOM * arcs().map(|(_, count)| count).fold(0.0, f64::max);
        let largest = |mass: fn(&Mass) -> f64| masses.iter().map(mass).fold(0.0, f64::max);
        let largest_product = largest(|mass| mass.sending) * largest(|mass| mass.receiving);

        let (mut sent, mut received) = (vec![0.0; network.nodes], vec![0.0; network.nodes]);
        for ([from, to], count) in arcs() {
            sent[from] += count;
            received[to] += count;
        }
        let mut sending: Vec<f64> = masses.iter().map(|mass| mass.sending).collect();
        let mut receiving: Vec<f64> = masses.iter().map(|mass| mass.receiving).collect();

        let mut best: Option<(f64, Self)> = None;
        for knee in KNEES.map(|share| share * capacity) {
            if largest_product <= knee {
                continue;
            }
            let curve = Curve { knee, capacity };
            for _ in 0..MOST_ROUNDS {
                let of_senders = step(curve, &mut sending, &receiving, &sent);
                if of_senders.max(step(curve, &mut receiving, &sending, &received)) < TOLERANCE {
                    break;
                }
            }
            let fitted = Self { curve, sending: sending.clone(), receiving: receiving.clone() };
            let of_edges: f64 = arcs().map(|(arc, count)| count * fitted.of_arc(arc).ln()).sum();
            let ln_likelihood = of_edges - fitted.total();
            if best.as_ref().is_some_and(|(highest, _)| ln_likelihood < *highest) {
                break;
            }
            best = Some((ln_likelihood, fitted));
        }
        best.map(|(_, fitted)| fitted)
    }

    pub fn masses(&self) -> Vec<Mass> {
        let both = self.sending.iter().zip(&self.receiving);
        both.map(|(&sending, &receiving)| Mass { sending, receiving }).collect()
    }

    /// Each pair whose exposure falls short of its product, once, with the difference.
    pub fn shortfalls(&self) -> Vec<([u32; 2], f64)> {
        let receivers = Partners::new(&self.receiving);
        let product = |from: usize, to: usize| self.sending[from] * self.receiving[to];
        let of_arc = |from: usize, to: usize| product(from, to) - self.of_arc([from, to]);

        let mut shortfalls = Vec::new();
        for (from, &mass) in self.sending.iter().enumerate() {
            for (to, _) in receivers.beyond(self.curve.knee, from, mass) {
                if from < to || product(to, from) <= self.curve.knee {
                    shortfalls
                        .push(([from as u32, to as u32], of_arc(from, to) + of_arc(to, from)));
                }
            }
        }
        shortfalls
    }

    pub fn of_pair(&self, [i, j]: [usize; 2]) -> f64 {
        self.of_arc([i, j]) + self.of_arc([j, i])
    }

    fn of_arc(&self, [from, to]: [usize; 2]) -> f64 {
        self.curve.exposure(self.sending[from] * self.receiving[to])
    }

    fn total(&self) -> f64 {
        let receivers = Partners::new(&self.receiving);
        let of_sender = |(node, &mass)| receivers.exposure_to(self.curve, node, mass)[0];
        self.sending.iter().enumerate().map(of_sender).sum()
    }
}

/// A step of Newton's for each of the `masses`, towards its target. Gives the largest error before it.
fn step(curve: Curve, masses: &mut [f64], partners: &[f64], targets: &[f64]) -> f64 {
    let (partners, mut largest_error) = (Partners::new(partners), 0.0f64);
    for (node, (mass, &target)) in masses.iter_mut().zip(targets).enumerate() {
        if target > 0.0 {
            let [exposure, slope] = partners.exposure_to(curve, node, *mass);
            largest_error = largest_error.max((exposure / target - 1.0).abs());
            let aim = *mass + (target - exposure) / slope.max(f64::MIN_POSITIVE);
            *mass = aim.clamp(*mass / LONGEST_STEP, *mass * LONGEST_STEP);
        }
    }
    largest_error
}

/// The masses at the far ends of arcs.
struct Partners<'a> {
    masses: &'a [f64],
    total: f64,
    /// The nodes with their masses, the largest first.
    falling: Vec<(usize, f64)>,
}

impl<'a> Partners<'a> {
    fn new(masses: &'a [f64]) -> Self {
        let mut falling: Vec<(usize, f64)> = masses.iter().copied().enumerate().collect();
        falling.sort_unstable_by(|first, second| second.1.total_cmp(&first.1));
        Self { masses, total: masses.iter().sum(), falling }
    }

    /// The others whose product with a node of this `mass` is beyond the `knee`.
    fn beyond(&self, knee: f64, node: usize, mass: f64) -> impl Iterator<Item = (usize, f64)> + '_ {
        let large = self.falling.iter().take_while(move |(_, partner)| mass * partner > knee);
        large.copied().filter(move |&(partner, _)| partner != node)
    }

    /// A node's exposure to all the others, and its slope in the node's `mass`.
    fn exposure_to(&self, curve: Curve, node: usize, mass: f64) -> [f64; 2] {
        let others = self.total - self.masses[node];
        let (mut exposure, mut slope) = (mass * others, others);
        for (_, partner) in self.beyond(curve.knee, node, mass) {
            let [shortfall, its_slope] = curve.shortfall(mass * partner);
            exposure -= shortfall;
            slope -= partner * its_slope;
        }
        [exposure, slope]
    }
}
