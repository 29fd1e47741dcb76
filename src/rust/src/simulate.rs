//! Drawing networks from the model.

use crate::convert::{edges_to_r, labels_from_r, seed_from_r};
use crate::job::{start, Job};
use crate::model::{network_from_r, Draws};
use ddsbm_core::summaries::Predictive;
use ddsbm_core::{seeded, Cancellable, EdgeLaw, Rates, Square};
use extendr_api::prelude::*;

#[extendr]
fn rust_sample_blocks(labels: &[i32], connectivity: RMatrix<f64>, seed: f64) -> Job {
    let labels = labels_from_r(labels);
    let rates = Rates::Table(Square::from_fn(connectivity.nrows(), |a, b| connectivity[[a, b]]));
    let mut random = seeded(seed_from_r(seed));
    start(
        move |control| EdgeLaw::Bernoulli.draw_graph(&labels, &rates, &mut random, control),
        |edges| edges_to_r(&edges),
    )
}

// One graph from each draw.
#[extendr]
fn rust_simulate(draws: List, network: List, seed: f64) -> Job {
    let (draws, network) = (Draws::from_r(draws), network_from_r(network));
    start(
        move |control| {
            let (partitions, Predictive { law, rates }) = draws.predictive(&network, control)?;
            let random = &mut seeded(seed_from_r(seed));
            let states = partitions.iter().zip(&rates);
            states
                .map(|(labels, rates)| law.draw_graph(labels, rates, random, control))
                .collect::<Cancellable<Vec<_>>>()
        },
        |graphs| List::from_values(graphs.iter().map(|edges| edges_to_r(edges))).into(),
    )
}

extendr_module! {
    mod simulate;
    fn rust_sample_blocks;
    fn rust_simulate;
}
