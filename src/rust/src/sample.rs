//! The draws of a fit, to and from its `trace`, `stored` and `acceptance`.

use crate::convert::{
    doubles, ensure, integers, labels_from_r, labels_to_r, positions_from_r, positions_to_r,
    with_rows, Checked,
};
use crate::fields::Fields;
use crate::model::{backgrounds_from_r, cells_of};
use ddsbm_core::summaries::{Partitions, Sample};
use ddsbm_core::{Between, Drawn, Observation, Rates};
use extendr_api::prelude::*;

/// A matrix for each quantity, iterations by chains.
pub fn trace_to_r(traces: &[Vec<Observation>]) -> List {
    let states = || traces.iter().flatten();
    let draws = traces[0].len();
    let length = draws * traces.len();
    let shaped = |vector: Robj| with_rows(vector, draws, traces.len());
    list!(
        k = shaped(integers(length, states().map(|state| state.communities as i32))),
        log_lik = shaped(doubles(length, states().map(|state| state.ln_likelihood))),
        largest_size = shaped(integers(length, states().map(|state| state.largest as i32))),
        edges_inside = shaped(doubles(length, states().map(|state| state.edges_inside)))
    )
}

pub fn stored_to_r(Drawn { sample, stored, .. }: &Drawn) -> List {
    let (nodes, count) = (sample.partitions.nodes(), stored.len());
    let labels = sample.partitions.iter().flatten().map(|&label| label as i32 + 1);
    let cells = || stored.iter().flat_map(|(_, rates)| cells_of(rates));
    let none = Between::default();
    let between = || {
        stored.iter().map(|(_, rates)| match rates {
            Rates::Planted { between, .. } => between,
            Rates::Table(_) => &none,
        })
    };
    list!(
        chain = integers(count, sample.chains.iter().map(|&chain| chain as i32 + 1)),
        iteration = integers(count, stored.iter().map(|&(iteration, _)| iteration as i32 + 1)),
        k = integers(count, stored.iter().map(|(_, rates)| rates.communities() as i32)),
        log_posterior = sample.ln_posteriors.as_slice(),
        partitions = with_rows(integers(nodes * count, labels), nodes, count),
        connectivity = doubles(cells().count(), cells()),
        background =
            List::from_values(sample.backgrounds.iter().map(|nodes| positions_to_r(nodes))),
        parts = List::from_values(between().map(|between| labels_to_r(&between.parts))),
        within = List::from_values(between().map(|between| between.within.as_slice()))
    )
}

pub fn acceptance_to_r(Drawn { acceptance, .. }: &Drawn) -> List {
    let rows = || acceptance.iter().flatten();
    let chains = acceptance.iter().zip(1..).flat_map(|(rows, chain)| vec![chain; rows.len()]);
    List::from_pairs([
        ("chain", Robj::from(chains.collect::<Vec<i32>>())),
        ("move", rows().map(|row| row.name).collect::<Vec<_>>().into()),
        ("proposed", rows().map(|row| row.proposed as f64).collect::<Vec<_>>().into()),
        ("accepted", rows().map(|row| row.accepted as f64).collect::<Vec<_>>().into()),
    ])
}

/// From a list with a `trace`, what is `stored`, and the `parts`.
pub fn sample_from_r(draws: List) -> Checked<Sample> {
    let draws = Fields(draws);
    let stored: Fields = draws.required("stored")?;
    let partitions: Partitions = stored.required("partitions")?;
    let traces = traces_from_r(&draws.required("trace")?, partitions.nodes())?;

    let chains = positions_from_r(&stored.required::<Vec<i32>>("chain")?, traces.len())?;
    let ln_posteriors: Vec<f64> = stored.required("log_posterior")?;
    let has_each = [chains.len(), ln_posteriors.len()] == [partitions.count(); 2];
    let is_in_order = chains.windows(2).all(|pair| pair[0] <= pair[1]);
    ensure(has_each && is_in_order, "the stored draws do not follow their chains")?;
    let chains = chains.into_iter().map(|chain| chain as usize).collect();
    let backgrounds = backgrounds_from_r(&stored, &partitions)?;
    let parts: Vec<i32> = draws.required("parts")?;
    let parts =
        if parts.is_empty() { Vec::new() } else { labels_from_r(&parts, partitions.nodes())? };
    Ok(Sample { traces, partitions, backgrounds, chains, ln_posteriors, parts })
}

/// No answer reads more of a state than its number of communities and its log-likelihood.
fn traces_from_r(trace: &Fields, nodes: usize) -> Checked<Vec<Vec<Observation>>> {
    let draws = trace.required::<Robj>("k")?.nrows();
    let counts = positions_from_r(&trace.required::<Vec<i32>>("k")?, nodes)?;
    let levels: Vec<f64> = trace.required("log_lik")?;
    ensure(!counts.is_empty() && counts.len() == levels.len(), "the trace is not whole")?;

    let state = |(&last, &ln_likelihood): (&u32, &f64)| Observation {
        communities: last + 1,
        ln_likelihood,
        ..Observation::default()
    };
    let chains = counts.chunks(draws).zip(levels.chunks(draws));
    Ok(chains.map(|(counts, levels)| counts.iter().zip(levels).map(state).collect()).collect())
}
