//! Summaries of stored draws. Each takes the partitions as a matrix with a column for each draw.

use crate::convert::{
    labels_from_r, pairs_from_r, partitions_from_r, positions_from_r, rows_to_r, seed_from_r,
    square_to_r,
};
use crate::fields::FromR;
use crate::job::{checked, start, Job};
use crate::model::Draws;
use ddsbm_core::summaries::{self, communities, Partitions, Predictor, Stored};
use ddsbm_core::{seeded, Cancellable};
use extendr_api::prelude::*;

// The rows may be some of the nodes, so their labels can be any.
#[extendr]
fn rust_coclustering(partitions: RMatrix<i32>) -> Job {
    checked(|| {
        let labels = positions_from_r(partitions.data(), i32::MAX as usize)?;
        let partitions = Partitions::new(partitions.nrows(), labels);
        Ok(start(move |control| summaries::coclustering(&partitions, control), square_to_r))
    })
}

// For a two-column matrix of `pairs`, or the whole matrix if that is NULL.
#[extendr]
fn rust_predict(draws: List, network: List, pairs: Robj) -> Job {
    checked(|| {
        let (draws, network) = Draws::with_network(draws, network)?;
        let pairs = Option::<Vec<i32>>::from_r(&pairs)?;
        let pairs = pairs.map(|pairs| pairs_from_r(&pairs, network.nodes)).transpose()?;
        let to_r = if pairs.is_some() { Robj::from } else { square_to_r };
        let predict = move |control: &_| {
            let predictive = draws.predictive(&network, control)?;
            let predictor = Predictor::new(&predictive);
            let Some(pairs) = pairs else { return predictor.matrix(control) };
            let of_pair = |[i, j]: [u32; 2]| {
                control.advance(1).map(|()| predictor.probability(i as usize, j as usize))
            };
            pairs.into_iter().map(of_pair).collect::<Cancellable<Vec<f64>>>()
        };
        Ok(start(predict, to_r))
    })
}

#[extendr]
fn rust_support(partitions: RMatrix<i32>, reference: &[i32]) -> Job {
    checked(|| {
        let partitions = partitions_from_r(&partitions)?;
        let reference = labels_from_r(reference, partitions.nodes())?;
        Ok(start(move |control| summaries::support(&partitions, &reference, control), Robj::from))
    })
}

// For a two-column matrix of communities. Columns: the mean, and the ends of the central interval.
#[extendr]
fn rust_connectivity(draws: List, reference: &[i32], pairs: &[i32], level: f64) -> Job {
    checked(|| {
        let Draws { stored: Stored { partitions, rates, .. }, model } = Draws::from_r(draws)?;
        let reference = labels_from_r(reference, partitions.nodes())?;
        let pairs = pairs_from_r(pairs, communities(&reference))?;
        let (known, levels) = (model.constraints.known, [(1.0 - level) / 2.0, (1.0 + level) / 2.0]);
        let summarise = move |control: &_| {
            summaries::connectivity(
                &partitions,
                &rates,
                &reference,
                &known,
                &pairs,
                levels,
                control,
            )
        };
        Ok(start(summarise, rows_to_r))
    })
}

// For a two-column matrix of draws. Columns: variation of information, adjusted Rand index.
#[extendr]
fn rust_compare_partitions(partitions: RMatrix<i32>, pairs: &[i32], threads: i32) -> Job {
    checked(|| {
        let partitions = partitions_from_r(&partitions)?;
        let pairs = pairs_from_r(pairs, partitions.count())?;
        Ok(start(
            move |control| summaries::distances(&partitions, &pairs, threads as usize, control),
            rows_to_r,
        ))
    })
}

// Columns: observed, replicated.
#[extendr]
fn rust_degree_check(draws: List, network: List, seed: f64) -> Job {
    checked(|| {
        let (draws, network) = Draws::with_network(draws, network)?;
        let check = move |control: &_| {
            let random = &mut seeded(seed_from_r(seed));
            summaries::check_degrees(&network, &draws.model, draws.stored, random, control)
        };
        Ok(start(check, rows_to_r))
    })
}

extendr_module! {
    mod summaries;
    fn rust_support;
    fn rust_coclustering;
    fn rust_predict;
    fn rust_connectivity;
    fn rust_compare_partitions;
    fn rust_degree_check;
}
