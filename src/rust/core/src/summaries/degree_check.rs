//! A posterior predictive check of the spread of degrees inside communities.

use super::{communities, Partitions};
use crate::model::simulate::Nodes;
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::Random;
use crate::numerics::square::Square;
use crate::run::control::{Cancellable, Control};
use crate::Label;

/// For each draw, the [`dispersion`] of the real degrees and of a graph simulated from the draw.
pub fn observed_and_replicated<E: Likelihood>(
    partitions: &Partitions,
    connectivity: &[Square<f64>],
    nodes: &Nodes<E>,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<[f64; 2]>> {
    let compare = |(labels, p): (&[Label], &Square<f64>)| {
        let mut degrees = vec![0; labels.len()];
        // Repeated edges count, or hubs would fall short of the degrees that the model gives them.
        let edges = nodes.draw_edges(labels, p, random, control)?;
        for &end in edges.iter().filter(|[from, to]| from != to).flatten() {
            degrees[end as usize] += 1;
        }
        Ok([dispersion(&nodes.degrees, labels), dispersion(&degrees, labels)])
    };
    partitions.iter().zip(connectivity).map(compare).collect()
}

/// The variance of degree over its mean in each community, averaged over the nodes.
pub fn dispersion(degrees: &[u32], labels: &[Label]) -> f64 {
    let mut moments = vec![[0.0; 3]; communities(labels)];
    for (&degree, &label) in degrees.iter().zip(labels) {
        let (degree, [size, sum, squares]) = (f64::from(degree), &mut moments[usize::from(label)]);
        *size += 1.0;
        *sum += degree;
        *squares += degree * degree;
    }
    let linked = moments.into_iter().filter(|&[_, sum, _]| sum > 0.0);
    linked.map(|[size, sum, squares]| squares * size / sum - sum).sum::<f64>() / labels.len() as f64
}
