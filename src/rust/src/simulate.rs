//! Drawing networks from the model.

use crate::convert::{edges_to_r, ensure, positions_from_r, seed_from_r};
use crate::job::{checked, start, Job};
use crate::model::Draws;
use ddsbm_core::summaries::{rewire, Predictive};
use ddsbm_core::{seeded, Cancellable, EdgeLaw, Rates, Square};
use extendr_api::prelude::*;

#[extendr]
fn rust_sample_blocks(labels: &[i32], connectivity: RMatrix<f64>, seed: f64) -> Job {
    checked(|| {
        let blocks = connectivity.nrows();
        ensure(connectivity.ncols() == blocks, "the connectivity is not square")?;
        let labels = positions_from_r(labels, blocks)?;
        let rates = Rates::Table(Square::from_fn(blocks, |a, b| connectivity[[a, b]]));
        let mut random = seeded(seed_from_r(seed));
        Ok(start(
            move |control| EdgeLaw::Bernoulli.draw_graph(&labels, &rates, &mut random, control),
            |edges| edges_to_r(&edges),
        ))
    })
}

// One graph from each draw.
#[extendr]
fn rust_simulate(draws: List, network: List, seed: f64) -> Job {
    checked(|| {
        let (draws, network) = Draws::with_network(draws, network)?;
        let simulate = move |control: &_| {
            let Predictive { partitions, law, rates } = draws.predictive(&network, control)?;
            let random = &mut seeded(seed_from_r(seed));
            let states = partitions.iter().zip(&rates);
            states
                .map(|(labels, rates)| law.draw_graph(labels, rates, random, control))
                .collect::<Cancellable<Vec<_>>>()
        };
        Ok(start(simulate, graphs_to_r))
    })
}

// One graph from each draw, with the network's degrees.
#[extendr]
fn rust_rewire(draws: List, network: List, seed: f64, threads: i32) -> Job {
    checked(|| {
        let (draws, network) = Draws::with_network(draws, network)?;
        let run = (seed_from_r(seed), threads as usize);
        let simulate = move |control: &_| {
            rewire(&network, &draws.predictive(&network, control)?, run, control)
        };
        Ok(start(simulate, graphs_to_r))
    })
}

fn graphs_to_r(graphs: Vec<Vec<[u32; 2]>>) -> Robj {
    List::from_values(graphs.iter().map(|edges| edges_to_r(edges))).into()
}

extendr_module! {
    mod simulate;
    fn rust_sample_blocks;
    fn rust_simulate;
    fn rust_rewire;
}
