//! A posterior predictive check of the spread of degrees inside communities.

use super::communities;
use super::predictive::{Matched, Predictive, Stored};
use crate::control::{Cancellable, Control};
use crate::graph::network::{degrees, Network};
use crate::model::rates::Rates;
use crate::model::Model;
use crate::numerics::random::Random;
use crate::Label;

/// For each draw, the spread of the real degrees and of those in a graph simulated from the draw.
pub fn check_degrees(
    network: &Network,
    model: &Model,
    stored: Stored,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<[f64; 2]>> {
    // With degree correction repeated edges count, or hubs would fall short of their degrees.
    let matched = if model.degree_correction { Matched::Counts } else { Matched::LinkedPairs };
    let Predictive { partitions, law, rates } =
        Predictive::new(network, model, stored, matched, control)?;
    let (observed, is_observed) = (network.degrees(), network.is_observed());
    let compare = |(labels, rates): (&[Label], &Rates)| {
        let replicated = match matched {
            Matched::Counts => law.draw_degrees(labels, rates, &is_observed, random, control)?,
            Matched::LinkedPairs => {
                let mut edges = law.draw_graph(labels, rates, random, control)?;
                edges.retain(|&ends| is_observed(ends));
                degrees(labels.len(), &edges)
            }
        };
        Ok([spread(&observed, labels), spread(&replicated, labels)])
    };
    partitions.iter().zip(&rates).map(compare).collect()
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
