//! Fitting.

use crate::convert::{doubles, edges_from_r, integers, labels_from_r, seed_from_r, with_rows};
use crate::job::{start, Job};
use crate::with_likelihood;
use ddsbm_core::graph::Graph;
use ddsbm_core::model::count_prior::CountPrior;
use ddsbm_core::model::table::prior::Prior;
use ddsbm_core::model::table::TableModel;
use ddsbm_core::numerics::{ln_incomplete_beta, ln_incomplete_gamma};
use ddsbm_core::run::chains::{run, SamplerKind, Settings};
use ddsbm_core::run::record::Chain;
use extendr_api::prelude::*;

// `settings` is the list that R keeps as `fit$settings`.
#[extendr]
fn rust_fit(nodes: i32, edges: &[i32], settings: List) -> Job {
    let field = |name: &str| settings.dollar(name).unwrap_or_default();
    let count = |name: &str| field(name).as_integer().unwrap_or_default() as usize;
    let number = |name: &str| field(name).as_real().unwrap_or_default();
    let prior = match field("prior").as_str() {
        Some("conjugate") => Prior::Conjugate,
        _ => Prior::Diagonal { delta: number("delta") },
    };
    let poisson = CountPrior::Poisson { k_max: count("k_max") };
    let count_prior = field("k_prior").as_real_vector().map_or(poisson, CountPrior::Weights);
    let degree_correction = field("degree_correction").as_bool().unwrap_or_default();
    let settings = Settings {
        sampler: match field("sampler").as_str() {
            Some("allocation") => SamplerKind::Allocation,
            _ => SamplerKind::Partition,
        },
        chains: count("chains"),
        warmup: count("warmup"),
        draws: count("draws"),
        keep: count("keep"),
        init: field("init").as_integer_slice().map(labels_from_r),
        seed: seed_from_r(number("seed")),
        threads: count("threads"),
    };
    let (nodes, edges) = (nodes as usize, edges_from_r(edges));
    start(
        move |control| {
            let graph = Graph::new(nodes, &edges);
            drop(edges);
            with_likelihood!(degree_correction, E => run(&TableModel::<E>::new(&graph, prior, count_prior), &settings, control))
        },
        move |chains| {
            list!(
                trace = trace_to_r(&chains),
                stored = stored_to_r(&chains, nodes),
                acceptance = acceptance_to_r(&chains)
            )
            .into()
        },
    )
}

/// A matrix for each quantity, iterations by chains.
fn trace_to_r(chains: &[Chain]) -> List {
    let traces = || chains.iter().map(|chain| &chain.trace);
    let draws = chains[0].trace.communities.len();
    let length = draws * chains.len();
    let shaped = |vector: Robj| with_rows(vector, draws, chains.len());
    list!(
        k = shaped(integers(
            length,
            traces().flat_map(|trace| &trace.communities).map(|&k| k.into())
        )),
        log_lik = shaped(doubles(length, traces().flat_map(|trace| &trace.ln_likelihood).copied())),
        largest_size = shaped(integers(
            length,
            traces().flat_map(|trace| &trace.largest).map(|&size| size as i32)
        )),
        edges_inside = shaped(integers(
            length,
            traces().flat_map(|trace| &trace.edges_inside).map(|&edges| edges as i32)
        ))
    )
}

fn stored_to_r(chains: &[Chain], nodes: usize) -> List {
    let draws = || chains.iter().flat_map(|chain| &chain.stored);
    let count = draws().count();
    let chain_of_draw =
        chains.iter().zip(1..).flat_map(|(chain, number)| chain.stored.iter().map(move |_| number));
    let labels = draws().flat_map(|draw| &draw.labels).map(|&label| i32::from(label) + 1);
    let cells = || draws().flat_map(|draw| draw.connectivity.cells()).copied();
    list!(
        chain = integers(count, chain_of_draw),
        iteration = integers(count, draws().map(|draw| draw.iteration as i32 + 1)),
        k = integers(count, draws().map(|draw| draw.connectivity.size() as i32)),
        log_posterior = doubles(count, draws().map(|draw| draw.ln_posterior)),
        partitions = with_rows(integers(nodes * count, labels), nodes, count),
        connectivity = doubles(cells().count(), cells())
    )
}

fn acceptance_to_r(chains: &[Chain]) -> List {
    let rows = || {
        chains
            .iter()
            .zip(1..)
            .flat_map(|(chain, number)| chain.acceptance.iter().map(move |row| (number, row)))
    };
    List::from_pairs([
        ("chain", Robj::from(rows().map(|(number, _)| number).collect::<Vec<i32>>())),
        ("move", rows().map(|(_, row)| row.name).collect::<Vec<_>>().into()),
        ("proposed", rows().map(|(_, row)| row.proposed as f64).collect::<Vec<_>>().into()),
        ("accepted", rows().map(|(_, row)| row.accepted as f64).collect::<Vec<_>>().into()),
    ])
}

// These two let the tests compare the core's numerics with R's.
#[extendr]
fn rust_ln_incomplete_beta(x: f64, a: f64, b: f64) -> f64 {
    ln_incomplete_beta(x, a, b)
}

#[extendr]
fn rust_ln_incomplete_gamma(x: f64, a: f64) -> f64 {
    ln_incomplete_gamma(x, a)
}

extendr_module! {
    mod fit;
    fn rust_fit;
    fn rust_ln_incomplete_beta;
    fn rust_ln_incomplete_gamma;
}
