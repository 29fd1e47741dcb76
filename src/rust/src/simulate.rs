//! Drawing networks from the model.

use crate::convert::{
    connectivity_from_r, counts_from_r, edges_to_r, labels_from_r, partitions_from_r, seed_from_r,
};
use crate::job::{start, Job};
use crate::with_likelihood;
use ddsbm_core::model::simulate::Nodes;
use ddsbm_core::model::table::likelihood::Bernoulli;
use ddsbm_core::numerics::random::seeded;
use ddsbm_core::numerics::square::Square;
use ddsbm_core::run::control::Cancellable;
use extendr_api::prelude::*;

#[extendr]
fn rust_sample_blocks(labels: &[i32], connectivity: RMatrix<f64>, seed: f64) -> Job {
    let labels = labels_from_r(labels);
    let p = Square::from_fn(connectivity.nrows(), |a, b| connectivity[[a, b]]);
    let nodes = Nodes::<Bernoulli>::new(vec![0; labels.len()]);
    start(
        move |control| nodes.draw_graph(&labels, &p, &mut seeded(seed_from_r(seed)), control),
        |edges| edges_to_r(&edges),
    )
}

// One graph from each draw.
#[extendr]
fn rust_simulate(
    partitions: RMatrix<i32>,
    connectivity: &[f64],
    degrees: &[i32],
    degree_correction: bool,
    seed: f64,
) -> Job {
    let partitions = partitions_from_r(partitions);
    let (connectivity, degrees) =
        (connectivity_from_r(connectivity, &partitions), counts_from_r(degrees));
    start(
        move |control| {
            let random = &mut seeded(seed_from_r(seed));
            let draws = partitions.iter().zip(&connectivity);
            with_likelihood!(degree_correction, E => {
                let nodes = Nodes::<E>::new(degrees);
                draws.map(|(labels, p)| nodes.draw_graph(labels, p, random, control)).collect::<Cancellable<Vec<_>>>()
            })
        },
        |graphs| List::from_values(graphs.iter().map(|edges| edges_to_r(edges))).into(),
    )
}

extendr_module! {
    mod simulate;
    fn rust_sample_blocks;
    fn rust_simulate;
}
