//! How edges arise from a partition and its rates: their chances, and draws of whole networks.

use super::rates::Rates;
use crate::control::{Cancellable, Control};
use crate::numerics::ln_complement;
use crate::numerics::random::{ln_uniform, Random};
use crate::numerics::square::upper_triangle;
use crate::Label;
use rand::Rng;
use rand_distr::Poisson;

#[derive(Debug, Clone)]
pub enum EdgeLaw {
    /// A rate is the probability of an undirected edge.
    Bernoulli,
    /// The arcs from i to j are Poisson, with mean `sending[i] * receiving[j] * rate`. An
    /// undirected edge counts the arcs both ways.
    Poisson { sending: Vec<f64>, receiving: Vec<f64>, directed: bool },
}

impl EdgeLaw {
    /// The undirected law under which a pair's mean is the rate times θ_i θ_j, where θ is degree
    /// over mean degree.
    pub(crate) fn degree_corrected(degrees: &[u32]) -> Self {
        let total: f64 = degrees.iter().copied().map(f64::from).sum();
        let scale = degrees.len() as f64 / total.max(1.0) * std::f64::consts::FRAC_1_SQRT_2;
        let sending: Vec<f64> = degrees.iter().map(|&degree| f64::from(degree) * scale).collect();
        Self::Poisson { receiving: sending.clone(), sending, directed: false }
    }

    pub fn is_directed(&self) -> bool {
        matches!(self, Self::Poisson { directed: true, .. })
    }

    /// The chance of at least one edge, or arc, from `i` to `j`.
    #[inline]
    pub fn probability(&self, i: usize, j: usize, rate: f64) -> f64 {
        let Self::Poisson { sending, receiving, directed } = self else { return rate };
        let back = if *directed { 0.0 } else { sending[j] * receiving[i] };
        -(-rate * (sending[i] * receiving[j] + back)).exp_m1()
    }

    /// The sorted edges, or arcs, of a simple graph, drawn in time that follows their number.
    pub fn draw_graph(
        &self,
        labels: &[Label],
        rates: &Rates,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<[u32; 2]>> {
        let mut edges = self.draw_edges(labels, rates, random, control)?;
        if !self.is_directed() {
            edges.iter_mut().for_each(|ends| ends.sort_unstable());
        }
        edges.sort_unstable();
        edges.dedup();
        Ok(edges)
    }

    /// The same before it is made simple: a Poisson count comes as that many edges.
    pub(crate) fn draw_edges(
        &self,
        labels: &[Label],
        rates: &Rates,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<[u32; 2]>> {
        let mut members = vec![Vec::new(); rates.communities()];
        for (node, &label) in labels.iter().enumerate() {
            members[label as usize].push(node as u32);
        }
        let mut edges = Vec::new();
        let Self::Poisson { sending, receiving, .. } = self else {
            for (a, b) in upper_triangle(members.len()) {
                control.check()?;
                let second = (a != b).then_some(members[b].as_slice());
                link_pairs(&members[a], second, rates.get(a, b), random, &mut edges);
            }
            return Ok(edges);
        };
        let urns = |nodes: &[u32]| [Urn::new(nodes, sending), Urn::new(nodes, receiving)];
        let of_community: Vec<[Urn; 2]> = members.iter().map(|nodes| urns(nodes)).collect();
        let mut send = |from: &Urn, to: &Urn, rate: f64| {
            // The only mean that fails is 0.
            let poisson = Poisson::new(rate * from.total() * to.total());
            let count = poisson.map_or(0.0, |poisson| random.sample(poisson));
            let arcs = (0..count as usize).map(|_| [from.draw(random), to.draw(random)]);
            edges.extend(arcs.filter(|[from, to]| from != to));
            control.check()
        };
        match rates {
            Rates::Table(table) => {
                for (a, [from, _]) in of_community.iter().enumerate() {
                    for ([_, to], &rate) in of_community.iter().zip(table.row(a)) {
                        send(from, to, rate)?;
                    }
                }
            }
            // The rate between holds everywhere, and each community adds its excess over that.
            Rates::Planted { inside, between } => {
                let [from, to] = urns(&members.concat());
                send(&from, &to, *between)?;
                for ([from, to], rate) in of_community.iter().zip(inside) {
                    send(from, to, rate - between)?;
                }
            }
        }
        Ok(edges)
    }
}

/// Nodes to draw in proportion to their masses.
struct Urn {
    nodes: Vec<u32>,
    running_mass: Vec<f64>,
}

impl Urn {
    fn new(nodes: &[u32], masses: &[f64]) -> Self {
        let running = nodes.iter().scan(0.0, |sum, &node| {
            *sum += masses[node as usize];
            Some(*sum)
        });
        Self { nodes: nodes.to_vec(), running_mass: running.collect() }
    }

    fn total(&self) -> f64 {
        self.running_mass.last().copied().unwrap_or(0.0)
    }

    fn draw(&self, random: &mut Random) -> u32 {
        let target = (1.0 - random.random::<f64>()) * self.total();
        self.nodes[self.running_mass.partition_point(|&mass| mass < target)]
    }
}

/// Links each pair with probability `p`; `second` is `None` within a community. It jumps from one
/// linked pair to the next, so the unlinked ones cost nothing.
fn link_pairs(
    first: &[u32],
    second: Option<&[u32]>,
    p: f64,
    random: &mut Random,
    edges: &mut Vec<[u32; 2]>,
) {
    // Within a community this walks the whole square, and keeps one triangle of it.
    let columns = second.unwrap_or(first);
    let width = columns.len() as u64;
    let cells = first.len() as u64 * width;
    let ln_unlinked = ln_complement(p);
    let mut next = 0u64;
    loop {
        let cell = next.saturating_add((ln_uniform(random) / ln_unlinked) as u64);
        if p == 0.0 || cell >= cells {
            return;
        }
        let (row, column) = ((cell / width) as usize, (cell % width) as usize);
        if second.is_some() || row < column {
            edges.push([first[row], columns[column]]);
        }
        next = cell + 1;
    }
}
