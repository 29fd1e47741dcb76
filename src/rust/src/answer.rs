//! A fit's answer, and its parts again for stored draws.

use crate::convert::{doubles, ensure, integers, labels_from_r, labels_to_r, Checked};
use crate::fields::{Fields, FromR};
use crate::job::{checked, start, Job};
use crate::model::{known_from_r, model_from_r, network_from_r};
use crate::sample::sample_from_r;
use ddsbm_core::summaries::{self, Agreement, Answer, ChainDistances, Partitions, Settling};
use ddsbm_core::summaries::{Reading, Shares, Subject};
use ddsbm_core::{Model, Network, Summing};
use extendr_api::prelude::*;

pub fn answer_to_r(answer: &Answer) -> List {
    let Answer { membership, certainties, background, strays, separate, agreement, settling } =
        answer;
    list!(
        membership = labels_to_r(membership),
        certainties = certainties.as_slice(),
        background = background.as_slice(),
        strays = *strays as i32,
        separate = labels_to_r(separate),
        settling = settling_to_r(*agreement, *settling)
    )
}

/// The distances are those within a chain, and then those between two.
fn settling_to_r(Agreement { within, between, differ }: Agreement, settling: Settling) -> List {
    list!(
        vi = [within.variation_of_information, between.variation_of_information],
        ari = [within.adjusted_rand, between.adjusted_rand],
        partitions_differ = differ,
        are_apart = settling.are_apart,
        drift = settling.drift
    )
}

/// From `fitted_network()` and `fitted_model()`.
fn subject_from_r(network: List, model: List, nodes: usize) -> Checked<(Network, Model, Summing)> {
    let (network, fields) = (network_from_r(network)?, Fields(model));
    ensure(network.nodes == nodes, "the draws are of another network")?;
    Ok((network, model_from_r(&fields, nodes)?, fields.required("decided")?))
}

#[extendr]
fn rust_answer(draws: List, network: List, model: List, threads: Robj) -> Job {
    checked(|| {
        let (sample, threads) = (sample_from_r(draws)?, usize::from_r(&threads)?.max(1));
        let (network, model, summing) = subject_from_r(network, model, sample.partitions.nodes())?;
        let answer = move |control: &_| {
            Subject { network: &network, model: &model, summing }.answer(&sample, threads, control)
        };
        Ok(start(answer, |answer| answer_to_r(&answer).into()))
    })
}

// The answer's `settling` alone.
#[extendr]
fn rust_settling(draws: List) -> Job {
    checked(|| {
        let sample = sample_from_r(draws)?;
        Ok(start(
            move |control| {
                let agreement = ChainDistances::of(&sample, 1, control)?.agreement;
                Ok((agreement, Settling::of(&sample.traces, &control.tuning)))
            },
            |(agreement, settling)| settling_to_r(agreement, settling).into(),
        ))
    })
}

// The probabilities that the plan gives for the communities of `labels`.
#[extendr]
fn rust_shares(partitions: Robj, labels: &[i32], network: List, model: List) -> Job {
    checked(|| {
        let partitions = Partitions::from_r(&partitions)?;
        let labels = labels_from_r(labels, partitions.nodes())?;
        let (network, model, summing) = subject_from_r(network, model, labels.len())?;
        let shares = move |control: &_| {
            let subject = Subject { network: &network, model: &model, summing };
            subject.shares(&partitions, &labels, 1, control)
        };
        Ok(start(shares, shares_to_r))
    })
}

// Those of the draws, whatever the plan says.
#[extendr]
fn rust_drawn_shares(partitions: Robj, labels: &[i32], known: &[i32]) -> Job {
    checked(|| {
        let partitions = Partitions::from_r(&partitions)?;
        let nodes = partitions.nodes();
        let (labels, known) = (labels_from_r(labels, nodes)?, known_from_r(known, nodes)?);
        Ok(start(
            move |control| {
                summaries::drawn_shares(
                    &partitions,
                    &labels,
                    Reading { known: &known, threads: 1, control },
                )
            },
            shares_to_r,
        ))
    })
}

/// Each `node` with each `community` that it may be in, and the `probability` of that.
fn shares_to_r(shares: Vec<Shares>) -> Robj {
    let nodes = shares.iter().zip(1..).flat_map(|(own, node)| own.iter().map(move |_| node));
    let entries = || shares.iter().flatten();
    let length = entries().count();
    list!(
        node = integers(length, nodes),
        community = integers(length, entries().map(|&(label, _)| label as i32 + 1)),
        probability = doubles(length, entries().map(|&(_, share)| share))
    )
    .into()
}

extendr_module! {
    mod answer;
    fn rust_answer;
    fn rust_settling;
    fn rust_shares;
    fn rust_drawn_shares;
}
