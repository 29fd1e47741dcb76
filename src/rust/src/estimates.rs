//! One partition to stand for the stored draws, which come as a matrix with a column for each.

use crate::convert::{ensure, labels_from_r, labels_to_r, partitions_from_r, Checked};
use crate::fields::{unknown, Fields, FromR};
use crate::job::{checked, start, Job};
use crate::model::{constraints_from_r, known_from_r};
use crate::refusal::refusal_to_r;
use crate::sample::sample_from_r;
use ddsbm_core::summaries::{self, ChainDistances, Loss, Reading};
use ddsbm_core::{check_constraints, Constraints};
use extendr_api::prelude::*;

fn loss_from_r(loss: &str) -> Checked<Loss> {
    match loss {
        "vi" => Ok(Loss::VariationOfInformation),
        "binder" => Ok(Loss::Binder),
        other => unknown("loss", other),
    }
}

#[extendr]
fn rust_least_expected_loss(
    partitions: RMatrix<i32>,
    loss: &str,
    k: Robj,
    known: &[i32],
    starts: List,
) -> Job {
    checked(|| {
        let (partitions, loss) = (partitions_from_r(&partitions)?, loss_from_r(loss)?);
        let (k, known) = (Option::from_r(&k)?, known_from_r(known, partitions.nodes())?);
        let read = |start: Robj| labels_from_r(&Vec::from_r(&start)?, partitions.nodes());
        let starts = starts.values().map(read).collect::<Checked<Vec<_>>>()?;
        Ok(start(
            move |control| {
                summaries::least_expected_loss(&partitions, loss, k, &known, &starts, control)
            },
            |labels| labels_to_r(&labels),
        ))
    })
}

// The estimate of a table of rates, with any number of communities.
#[extendr]
fn rust_supported_estimate(draws: List, k: Robj, known: &[i32]) -> Job {
    checked(|| {
        let sample = sample_from_r(draws)?;
        let (k, known) = (usize::from_r(&k)?, known_from_r(known, sample.partitions.nodes())?);
        let estimate = move |control: &_| {
            let distances = ChainDistances::of(&sample, 1, control)?;
            summaries::least_loss(&sample, &distances, k, &known, control)
        };
        Ok(start(estimate, |labels| labels_to_r(&labels)))
    })
}

// The `labels`, within the limits on size of the `settings`.
#[extendr]
fn rust_within_sizes(partitions: RMatrix<i32>, labels: &[i32], settings: List) -> Job {
    checked(|| {
        let partitions = partitions_from_r(&partitions)?;
        let labels = labels_from_r(labels, partitions.nodes())?;
        let Constraints { known, sizes, .. } = constraints_from_r(&Fields(settings), labels.len())?;
        let repair = move |control: &_| {
            summaries::within_sizes(
                &partitions,
                labels,
                sizes,
                Reading { known: &known, threads: 1, control },
            )
        };
        Ok(start(repair, |labels| labels_to_r(&labels)))
    })
}

// A list, with a `refusal` if no partition of so many `nodes` obeys the constraints of the `settings`.
#[extendr]
fn rust_check_constraints(nodes: Robj, settings: List) -> Job {
    checked(|| {
        let nodes = usize::from_r(&nodes)?;
        let constraints = constraints_from_r(&Fields(settings), nodes)?;
        Ok(start(
            move |_| Ok(check_constraints(&constraints, nodes, nodes)),
            |checked| checked.map_or_else(refusal_to_r, |()| list!().into()),
        ))
    })
}

// The position of the draw, or NA if none has `k` communities.
#[extendr]
fn rust_most_frequent(partitions: RMatrix<i32>, log_posterior: &[f64], k: Robj) -> Job {
    checked(|| {
        let (partitions, k) = (partitions_from_r(&partitions)?, Option::from_r(&k)?);
        ensure(log_posterior.len() == partitions.count(), "a draw lacks its density")?;
        let ln_posteriors = log_posterior.to_vec();
        Ok(start(
            move |_| Ok(summaries::most_frequent(&partitions, &ln_posteriors, k)),
            |draw| draw.map(|draw| draw as i32 + 1).into(),
        ))
    })
}

extendr_module! {
    mod estimates;
    fn rust_least_expected_loss;
    fn rust_supported_estimate;
    fn rust_within_sizes;
    fn rust_check_constraints;
    fn rust_most_frequent;
}
