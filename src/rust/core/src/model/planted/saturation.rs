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
//! arcs, each with half of its count. An unobserved arc has no exposure.

use super::margins::margins;
use crate::graph::groups::Groups;
use crate::graph::mass::Mass;
use crate::graph::network::Network;
use std::cell::OnceCell;

/// The capacity over the largest count. At 1, a node that is linked to all would have no finite mass.
const HEADROOM: f64 = 1.05;
/// The knees that are tried, as shares of the capacity. A lower one would list too many pairs.
const KNEES: [f64; 4] = [0.8, 0.5, 0.25, 0.125];
/// The masses are fitted until no node's exposures are further than this share from its count.
const TOLERANCE: f64 = 1e-3;
const MOST_ROUNDS: usize = 30;
/// Parts that were hardly asked about each other need many to agree on their units.
const MOST_ROUNDS_WITHOUT_KNEE: usize = 300;
/// A step changes no mass by more than this factor.
const LONGEST_STEP: f64 = 4.0;

#[derive(Debug, Clone, Copy)]
struct Curve {
    knee: f64,
    capacity: f64,
}

impl Curve {
    const NONE: Self = Self { knee: f64::INFINITY, capacity: f64::INFINITY };

    /// How far the exposure falls short of a `product`, and the slope of that.
    #[inline]
    fn shortfall(self, product: f64) -> [f64; 2] {
        if product <= self.knee {
            return [0.0; 2];
        }
        let (excess, room) = (product - self.knee, self.capacity - self.knee);
        let kept = room / (room + excess);
        [excess * (1.0 - kept), 1.0 - kept * kept]
    }

    fn exposure(self, product: f64) -> f64 {
        product - self.shortfall(product)[0]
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
    fn new(curve: Curve, masses: &[Mass]) -> Self {
        let (sending, receiving) = masses.iter().map(|mass| (mass.sending, mass.receiving)).unzip();
        Self { curve, sending, receiving }
    }

    /// With the knee under which the `counts` of the edges are likeliest. `None` if the products of the
    /// plain `masses` are all below every knee.
    pub fn fit(network: &Network, counts: &[f64], masses: &[Mass]) -> Option<Self> {
        let arcs = || network.arcs(counts);
        let capacity = HEADROOM * arcs().map(|(_, count)| count).fold(0.0, f64::max);
        let largest = |mass: fn(&Mass) -> f64| masses.iter().map(mass).fold(0.0, f64::max);
        let largest_product = largest(|mass| mass.sending) * largest(|mass| mass.receiving);

        let (sides, mut fitted) = (OnceCell::new(), Self::new(Curve::NONE, masses));
        let mut best: Option<(f64, Self)> = None;
        for knee in KNEES.map(|share| share * capacity) {
            if largest_product <= knee {
                continue;
            }
            let sides = sides.get_or_init(|| Side::both(network, counts));
            fitted.curve = Curve { knee, capacity };
            fitted.meet(sides, MOST_ROUNDS);
            let of_edges: f64 = arcs().map(|(arc, count)| count * fitted.of_arc(arc).ln()).sum();
            let ln_likelihood = of_edges - fitted.total(&sides[0]);
            if best.as_ref().is_some_and(|(highest, _)| ln_likelihood < *highest) {
                break;
            }
            best = Some((ln_likelihood, fitted.clone()));
        }
        best.map(|(_, fitted)| fitted)
    }

    /// The masses whose plain products over the observed pairs add up to the `counts`, from a `start`.
    pub fn without_knee(network: &Network, counts: &[f64], start: &[Mass]) -> Vec<Mass> {
        let mut fitted = Self::new(Curve::NONE, start);
        fitted.meet(&Side::both(network, counts), MOST_ROUNDS_WITHOUT_KNEE);
        fitted.masses()
    }

    fn meet(&mut self, [senders, receivers]: &[Side; 2], most_rounds: usize) {
        for _ in 0..most_rounds {
            let of_senders = senders.step(self.curve, &mut self.sending, &self.receiving);
            let of_receivers = receivers.step(self.curve, &mut self.receiving, &self.sending);
            if of_senders.max(of_receivers) < TOLERANCE {
                break;
            }
        }
    }

    pub fn masses(&self) -> Vec<Mass> {
        let both = self.sending.iter().zip(&self.receiving);
        both.map(|(&sending, &receiving)| Mass { sending, receiving }).collect()
    }

    /// Each pair whose exposure falls short of its product, once, with the difference.
    pub fn shortfalls(&self) -> Vec<([u32; 2], f64)> {
        let receivers = Partners::new(&self.receiving);
        let product = |from: usize, to: usize| self.sending[from] * self.receiving[to];
        let of_arc = |from: usize, to: usize| self.shortfall([from, to]);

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

    pub fn shortfall(&self, [from, to]: [usize; 2]) -> f64 {
        self.curve.shortfall(self.sending[from] * self.receiving[to])[0]
    }

    pub fn of_pair(&self, [i, j]: [usize; 2]) -> f64 {
        self.of_arc([i, j]) + self.of_arc([j, i])
    }

    fn of_arc(&self, [from, to]: [usize; 2]) -> f64 {
        self.curve.exposure(self.sending[from] * self.receiving[to])
    }

    fn total(&self, senders: &Side) -> f64 {
        let receivers = Partners::new(&self.receiving);
        let of_sender = |(node, &mass)| senders.exposure(self.curve, &receivers, node, mass)[0];
        self.sending.iter().enumerate().map(of_sender).sum()
    }
}

/// The nodes as senders, or as receivers.
struct Side {
    /// The count that each has.
    targets: Vec<f64>,
    /// The unobserved arcs at each, and the far end of every one.
    gaps: Groups,
    far_ends: Vec<usize>,
}

impl Side {
    fn both(network: &Network, counts: &[f64]) -> [Self; 2] {
        let margins = margins(network, counts);
        [0, 1].map(|near| {
            let ends = network.unobserved_arcs().map(|arc| (arc[near] as u32, arc[1 - near]));
            let (near_ends, far_ends): (Vec<_>, _) = ends.unzip();
            let targets = margins.iter().map(|mass| mass.of_side(near)).collect();
            Self { targets, gaps: Groups::new(&near_ends), far_ends }
        })
    }

    /// A step of Newton's for each of the `masses`, towards its target. Gives the largest error before it.
    fn step(&self, curve: Curve, masses: &mut [f64], partners: &[f64]) -> f64 {
        let (partners, mut largest_error) = (Partners::new(partners), 0.0f64);
        for (node, (mass, &target)) in masses.iter_mut().zip(&self.targets).enumerate() {
            if target > 0.0 {
                let [exposure, slope] = self.exposure(curve, &partners, node, *mass);
                largest_error = largest_error.max((exposure / target - 1.0).abs());
                let aim = *mass + (target - exposure) / slope.max(f64::MIN_POSITIVE);
                *mass = aim.clamp(*mass / LONGEST_STEP, *mass * LONGEST_STEP);
            }
        }
        largest_error
    }

    /// A node's exposure over its observed arcs, and its slope in the node's `mass`.
    fn exposure(&self, curve: Curve, partners: &Partners, node: usize, mass: f64) -> [f64; 2] {
        let [mut exposure, mut slope] = partners.exposure_to(curve, node, mass);
        let gaps = if node < self.gaps.count() { self.gaps.of(node) } else { &[] };
        for partner in gaps.iter().map(|&gap| partners.masses[self.far_ends[gap as usize]]) {
            let [shortfall, its_slope] = curve.shortfall(mass * partner);
            exposure -= mass * partner - shortfall;
            slope -= partner * (1.0 - its_slope);
        }
        [exposure, slope]
    }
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
