//! How edges arise from a partition and its rates: their chances, and draws of whole networks.

use super::rates::{Level, Rates};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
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
        self.mean(i, j, rate).map_or(rate, |mean| -(-mean).exp_m1())
    }

    /// The log of that chance over the chance of none.
    pub fn ln_odds(&self, i: usize, j: usize, rate: f64) -> f64 {
        self.probability(i, j, rate).ln() + self.mean(i, j, rate).unwrap_or(-(-rate).ln_1p())
    }

    /// Of the pair's count, if it has one.
    #[inline]
    pub(crate) fn mean(&self, i: usize, j: usize, rate: f64) -> Option<f64> {
        let Self::Poisson { sending, receiving, directed } = self else { return None };
        let back = if *directed { 0.0 } else { sending[j] * receiving[i] };
        Some(rate * (sending[i] * receiving[j] + back))
    }

    /// The sorted edges, or arcs, of a simple graph, drawn in time that follows their number.
    pub fn draw_graph(
        &self,
        labels: &[Label],
        rates: &Rates,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<[u32; 2]>> {
        let mut edges = Vec::new();
        self.for_each_link(labels, rates, random, control, |ends, _, _| edges.push(ends))?;
        if !self.is_directed() {
            edges.iter_mut().for_each(|ends| ends.sort_unstable());
        }
        edges.sort_unstable();
        edges.dedup();
        Ok(edges)
    }

    /// Visits each edge or arc of a draw, with the mean of its Poisson count, or 0 if it has none.
    fn for_each_link(
        &self,
        labels: &[Label],
        rates: &Rates,
        random: &mut Random,
        control: &Control,
        mut link: impl FnMut([u32; 2], f64, &mut Random),
    ) -> Cancellable {
        let groups = Groups::new(labels);
        let Self::Poisson { sending, receiving, .. } = self else {
            for (a, b) in upper_triangle(groups.count()) {
                control.check()?;
                let second = (a != b).then_some(groups.of(b));
                link_pairs(groups.of(a), second, rates.get(a, b), random, &mut link);
            }
            return Ok(());
        };
        let of_community: Vec<Receivers> =
            groups.iter().map(|members| Receivers::new(members.to_vec(), receiving)).collect();
        let everyone = Receivers::new((0..labels.len() as u32).collect(), receiving);
        let [of_part, of_reach] = receivers_of_regions(labels, rates, receiving);
        for (from, &own) in (0..).zip(labels) {
            control.check()?;
            let own = own as usize;
            let mut send = |receivers: &Receivers, rate: f64, has_rate: &dyn Fn(usize) -> bool| {
                receivers.draw(rate * sending[from as usize], random, |to, mean, random| {
                    if to != from && has_rate(labels[to as usize] as usize) {
                        link([from, to], mean, random);
                    }
                })
            };
            let Rates::Planted { inside, between } = rates else {
                for (b, receivers) in of_community.iter().enumerate() {
                    send(receivers, rates.get(own, b), &|_| true);
                }
                continue;
            };
            let is_at = |level| move |b: usize| between.level([own, b], inside.len()) == level;
            send(&everyone, between.across, &is_at(Level::Across));
            if own >= inside.len() {
                send(
                    &of_reach[own - inside.len()],
                    between.background[own - inside.len()],
                    &|_| true,
                );
                continue;
            }
            send(&of_community[own], inside[own], &|_| true);
            if let Some(part) = between.parts.get(own).map(|&part| part as usize) {
                send(&of_part[part], between.within[part], &is_at(Level::Within));
            }
            let reach = between.reach(own);
            if let Some(background) = of_community.get(inside.len() + reach) {
                send(background, between.background[reach], &|_| true);
            }
        }
        Ok(())
    }

    /// The degrees in a draw, with every repeat of an observed edge counted.
    pub(crate) fn draw_degrees(
        &self,
        labels: &[Label],
        rates: &Rates,
        is_observed: impl Fn([u32; 2]) -> bool,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<u32>> {
        let mut degrees = vec![0; labels.len()];
        self.for_each_link(labels, rates, random, control, |ends, mean, random| {
            // After the first event of a Poisson process, the rest of its span gives the others.
            let first = -(random.random::<f64>() * (-mean).exp_m1()).ln_1p();
            let others = Poisson::new(mean - first).map_or(0.0, |poisson| random.sample(poisson));
            let count = if is_observed(ends) { 1 + others as u32 } else { 0 };
            ends.iter().for_each(|&end| degrees[end as usize] += count);
        })?;
        Ok(degrees)
    }
}

/// The members of each part's communities, and all nodes of each reach.
fn receivers_of_regions(labels: &[Label], rates: &Rates, masses: &[f64]) -> [Vec<Receivers>; 2] {
    let Rates::Planted { between, .. } = rates else { return Default::default() };
    let [mut of_part, mut of_reach] =
        [&between.within, &between.background].map(|regions| vec![Vec::new(); regions.len()]);
    for (node, label) in (0..).zip(labels.iter().map(|&label| label as usize)) {
        between.parts.get(label).iter().for_each(|&&part| of_part[part as usize].push(node));
        of_reach[between.reach(label)].push(node);
    }
    [of_part, of_reach]
        .map(|regions| regions.into_iter().map(|nodes| Receivers::new(nodes, masses)).collect())
}

/// Nodes by falling mass, so that each one's chance of an arc bounds those of all that follow.
struct Receivers(Vec<(u32, f64)>);

impl Receivers {
    fn new(nodes: Vec<u32>, masses: &[f64]) -> Self {
        let mut nodes: Vec<_> =
            nodes.into_iter().map(|node| (node, masses[node as usize])).collect();
        nodes.sort_by(|first, second| second.1.total_cmp(&first.1));
        Self(nodes)
    }

    /// Visits each node whose Poisson count, of mean `strength` times its mass, is above 0. It
    /// jumps ahead as if all had the bound, and thins where it lands (Miller and Hagberg, 2011).
    fn draw(
        &self,
        strength: f64,
        random: &mut Random,
        mut visit: impl FnMut(u32, f64, &mut Random),
    ) {
        let mut next = 0;
        while let Some(&(_, largest)) = self.0.get(next) {
            let bound = strength * largest;
            next = next.saturating_add((-ln_uniform(random) / bound) as usize);
            let Some(&(node, mass)) = self.0.get(next).filter(|_| bound > 0.0) else { return };
            let mean = strength * mass;
            if random.random::<f64>() * (-bound).exp_m1() > (-mean).exp_m1() {
                visit(node, mean, random);
            }
            next += 1;
        }
    }
}

/// Links each pair with probability `p`; `second` is `None` within a community. It jumps from one
/// linked pair to the next, so the unlinked ones cost nothing.
fn link_pairs(
    first: &[u32],
    second: Option<&[u32]>,
    p: f64,
    random: &mut Random,
    link: &mut impl FnMut([u32; 2], f64, &mut Random),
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
            link([first[row], columns[column]], 0.0, random);
        }
        next = cell + 1;
    }
}
