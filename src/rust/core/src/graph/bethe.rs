//! The groups that the Bethe Hessian shows (Saade, Krzakala and Zdeborová, 2014). It finds them as
//! soon as any fast method can, where Louvain finds only noise.
//!
//! Each edge has a coupling t, in proportion to its count. With a_ij = t / (1 - t²) and
//! d_i = 1 + Σ_j t² / (1 - t²), the matrix D - A has a negative eigenvalue for each group. Those are
//! the eigenvalues of D^-½ A D^-½ above 1. A negative count has a negative coupling.

use super::spectrum::Spectrum;
use super::{upper_quartile, End, Graph, Link};
use crate::control::{Cancellable, Control};
use crate::label::Label;
use crate::numerics::k_means::k_means;
use crate::numerics::random::Random;

/// The eigenvectors that are sought. More groups than this can form from Louvain's.
const WIDTH: usize = 16;
/// So many groups more than the spectrum shows can be asked of it.
pub const SPARE: usize = 3;
/// No coupling may reach 1.
const STRONGEST: f64 = 0.9;

/// The eigenvectors that show groups, and then up to `SPARE` more.
#[derive(Debug, Clone)]
pub struct Embedding {
    pub groups: usize,
    /// The vectors that show them, and all.
    shown: usize,
    width: usize,
    /// A row of that width for each node.
    rows: Vec<f32>,
}

impl Embedding {
    /// Each node's group among so many, by its direction. More than are shown take the next vectors too.
    pub fn divide(&self, count: usize, random: &mut Random) -> Vec<Label> {
        let used = self.width.min(self.shown + count.saturating_sub(self.groups));
        let mut points = Vec::with_capacity(self.rows.len());
        for row in self.rows.chunks(self.width).map(|row| &row[..used]) {
            let length = row.iter().map(|entry| entry * entry).sum::<f32>().sqrt().max(1e-30);
            points.extend(row.iter().map(|entry| entry / length));
        }
        k_means(&points, used, count, random)
    }
}

/// `None` if there are `WIDTH` groups or more.
pub fn embed<L: End>(
    graph: &Graph<L>,
    random: &mut Random,
    threads: usize,
    control: &Control,
) -> Cancellable<Option<Embedding>> {
    let graph = with_hubs_damped(graph, control.tuning.hub_degree);
    let shows_whole = shows_whole(&graph);
    let unit = critical_coupling(&graph);
    let coupling = |end: Link| (unit * end.count()).clamp(-STRONGEST, STRONGEST);
    let entry = |end: Link| coupling(end) / (1.0 - coupling(end).powi(2));
    let own_entry = |node: usize| {
        1.0 + graph.neighbours(node).iter().map(|&end| coupling(end) * entry(end)).sum::<f64>()
    };
    let diagonal: Vec<f64> = (0..graph.nodes()).map(own_entry).collect();
    let entries = graph.map(|_, end| Link { to: end.to() as u32, count: entry(end) as f32 });

    let mut spectrum = Spectrum::<WIDTH>::new(&entries, &diagonal, random);
    drop((entries, graph));
    for _ in 0..control.tuning.filters {
        spectrum.refine(threads, control)?;
        if spectrum.values[WIDTH - 1] > 1.0 {
            return Ok(None);
        }
    }

    let noise = 1.0 + control.tuning.noise_margin * (diagonal.len() as f64).powf(-2.0 / 3.0);
    let shows_group = |&i: &usize| {
        spectrum.values[i] > noise
            && ((i == 0 && shows_whole)
                || cover(spectrum.vectors.iter().map(|row| row[i])) > control.tuning.least_cover)
    };
    let mut columns: Vec<usize> = (0..WIDTH).filter(shows_group).collect();
    let shown = columns.len();
    columns.extend((columns.last().map_or(0, |last| last + 1)..WIDTH).take(SPARE));
    let rows = spectrum.vectors.iter().flat_map(|row| columns.iter().map(|&i| row[i])).collect();
    Ok(Some(Embedding {
        groups: shown + usize::from(!shows_whole),
        shown,
        width: columns.len(),
        rows,
    }))
}

/// Whether one eigenvector is that of all nodes together. Negative counts can sink it in the noise.
fn shows_whole(graph: &Graph<Link>) -> bool {
    let counts =
        || (0..graph.nodes()).flat_map(|node| graph.neighbours(node)).map(|end| end.count());
    let squares = || counts().map(|count| count * count).sum::<f64>();
    counts().all(|count| count > 0.0)
        || counts().sum::<f64>() > (squares() * graph.nodes() as f64).sqrt()
}

/// A hub spreads noise so well that it would set the coupling, and hide what the other nodes show.
/// So the counts of a node with more edges than a hub's least are divided by its excess.
fn with_hubs_damped<L: End>(graph: &Graph<L>, hub_degree: f64) -> Graph<Link> {
    let typical = upper_quartile((0..graph.nodes()).map(|node| graph.degree(node)));
    let share = |node: usize| (hub_degree * typical / f64::from(graph.degree(node))).min(1.0);
    graph.map(|node, end| {
        let count = end.count() * share(node) * share(end.to());
        Link { to: end.to() as u32, count: count as f32 }
    })
}

/// The share of the nodes on which a vector of length 1 lies. Around one short cycle it is small.
fn cover(vector: impl ExactSizeIterator<Item = f32>) -> f64 {
    let nodes = vector.len() as f64;
    vector.map(|entry| f64::from(entry).powi(4)).sum::<f64>().recip() / nodes
}

/// The coupling of a count of 1 at which noise just fails to spread: walks that never turn back,
/// weighted by the squared couplings, neither grow nor die. Their growth is judged over two steps,
/// which also suits two modes.
fn critical_coupling(graph: &Graph<Link>) -> f64 {
    let square = |end: &Link| end.count().powi(2);
    let totals: Vec<f64> =
        (0..graph.nodes()).map(|node| graph.neighbours(node).iter().map(square).sum()).collect();
    let mut three_steps = 0.0;
    for (node, own) in totals.iter().enumerate() {
        for end in graph.neighbours(node) {
            three_steps += (own - square(end)) * square(end) * (totals[end.to()] - square(end));
        }
    }
    let growth = (three_steps / totals.iter().sum::<f64>()).sqrt();
    growth.max(1e-12).sqrt().recip()
}
