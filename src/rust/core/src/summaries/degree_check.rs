//! A posterior predictive check of the spread of degrees inside communities.

use super::{communities, Partitions};
use crate::control::{Cancellable, Control};
use crate::graph::network::{degrees, Network};
use crate::model::edge_law::EdgeLaw;
use crate::model::rates::Rates;
use crate::numerics::random::Random;
use crate::Label;

/// For each draw, the spread of the real degrees and of those in a graph simulated from the draw.
pub fn check_degrees(
    partitions: &Partitions,
    rates: &[Rates],
    network: &Network,
    law: &EdgeLaw,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<[f64; 2]>> {
    let observed = network.degrees();
    let compare = |(labels, rates): (&[Label], &Rates)| {
        // Repeated edges count, or hubs would fall short of the degrees that the model gives them.
        let replicated = degrees(labels.len(), &law.draw_edges(labels, rates, random, control)?);
        Ok([spread(&observed, labels), spread(&replicated, labels)])
    };
    partitions.iter().zip(rates).map(compare).collect()
}

/// The variance of degree over its mean in each community, averaged over the nodes.
fn spread(degrees: &[u32], labels: &[Label]) -> f64 {
    let mut moments = vec![[0.0; 3]; communities(labels)];
    for (&degree, &label) in degrees.iter().zip(labels) {
        let (degree, [size, sum, squares]) = (f64::from(degree), &mut moments[label as usize]);
        *size += 1.0;
        *sum += degree;
        *squares += degree * degree;
    }
    let linked = moments.into_iter().filter(|&[_, sum, _]| sum > 0.0);
    linked.map(|[size, sum, squares]| squares * size / sum - sum).sum::<f64>() / labels.len() as f64
}
