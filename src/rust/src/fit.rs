//! Fitting.

use crate::convert::{doubles, ensure, integers, seed_from_r, with_rows, Checked};
use crate::fields::{unknown, Fields};
use crate::job::{checked, start, Job};
use crate::model::{cells_of, model_from_r, network_from_r};
use crate::scale::{findings_to_r, pieces_from_r};
use ddsbm_core::{default_lengths, fit, ln_incomplete_beta, ln_lower_gamma, ln_upper_gamma};
use ddsbm_core::{Chain, Fit, Label, Lengths, Model, SamplerKind, Settings};
use extendr_api::prelude::*;

fn sampler_from_r(fields: &Fields) -> Checked<SamplerKind> {
    match fields.required::<String>("sampler")?.as_str() {
        "partition" => Ok(SamplerKind::Partition),
        "allocation" => Ok(SamplerKind::Allocation),
        other => unknown("sampler", other),
    }
}

/// The nodes and the edges of the whole network, by which the lengths are chosen.
fn size_from_r(size: &[i32]) -> Checked<[usize; 2]> {
    ensure(size.len() == 2 && size.iter().all(|&count| count >= 0), "the size is not two counts")?;
    Ok([size[0] as usize, size[1] as usize])
}

#[extendr]
fn rust_default_lengths(size: &[i32], settings: List) -> Job {
    checked(|| {
        let ([nodes, edges], fields) = (size_from_r(size)?, Fields(settings));
        let (model, sampler) = (model_from_r(&fields, nodes)?, sampler_from_r(&fields)?);
        let to_r = |Lengths { least, most, draws, .. }| {
            list!(least = least as i32, most = most as i32, draws = draws as i32).into()
        };
        Ok(start(move |_| Ok(default_lengths(nodes, edges, &model, sampler)), to_r))
    })
}

fn settings_from_r(
    fields: &Fields,
    model: &Model,
    modelled_nodes: usize,
    [nodes, edges]: [usize; 2],
) -> Checked<Settings> {
    let sampler = sampler_from_r(fields)?;
    let draws = fields.required("draws")?;
    let mut lengths = Lengths { draws, ..default_lengths(nodes, edges, model, sampler) };
    if let Some(warmup) = fields.optional("warmup")? {
        lengths = lengths.with_warmup(warmup);
    }
    let init: Option<Vec<Label>> = fields.optional("init")?;
    let placed = init.as_ref().map_or(modelled_nodes, Vec::len);
    ensure(placed == modelled_nodes, "`init` is not as long as the nodes")?;
    Ok(Settings {
        sampler,
        chains: fields.required("chains")?,
        lengths,
        keep: fields.required("keep")?,
        init,
        scale: fields.optional("resolution")?,
        pieces: pieces_from_r(fields, modelled_nodes)?,
        may_mute: fields.optional("may_mute")?.unwrap_or(false),
        seed: seed_from_r(fields.required("seed")?),
        threads: fields.required("threads")?,
    })
}

#[extendr]
fn rust_fit(network: List, settings: List, size: &[i32]) -> Job {
    checked(|| {
        let (network, fields) = (network_from_r(network)?, Fields(settings));
        let nodes = network.nodes;
        let model = model_from_r(&fields, nodes)?;
        let settings = settings_from_r(&fields, &model, nodes, size_from_r(size)?)?;
        Ok(start(
            move |control| fit(&network, &model, &settings, control),
            move |fit| fit_to_r(fit, nodes),
        ))
    })
}

fn fit_to_r(Fit { chains, warmup, planted, muted }: Fit, nodes: usize) -> Robj {
    list!(
        warmup = warmup as i32,
        planted = planted.map_or(Robj::from(()), |found| findings_to_r(found, nodes)),
        muted = integers(muted.len(), muted.iter().map(|&node| node as i32 + 1)),
        trace = trace_to_r(&chains),
        stored = stored_to_r(&chains, nodes),
        acceptance = acceptance_to_r(&chains)
    )
    .into()
}

/// A matrix for each quantity, iterations by chains.
fn trace_to_r(chains: &[Chain]) -> List {
    let states = || chains.iter().flat_map(|chain| &chain.trace);
    let draws = chains[0].trace.len();
    let length = draws * chains.len();
    let shaped = |vector: Robj| with_rows(vector, draws, chains.len());
    list!(
        k = shaped(integers(length, states().map(|state| state.communities as i32))),
        log_lik = shaped(doubles(length, states().map(|state| state.ln_likelihood))),
        largest_size = shaped(integers(length, states().map(|state| state.largest as i32))),
        edges_inside = shaped(doubles(length, states().map(|state| state.edges_inside)))
    )
}

fn stored_to_r(chains: &[Chain], nodes: usize) -> List {
    let draws = || chains.iter().flat_map(|chain| &chain.stored);
    let count = draws().count();
    let chain_of_draw =
        chains.iter().zip(1..).flat_map(|(chain, number)| chain.stored.iter().map(move |_| number));
    let labels = draws().flat_map(|draw| &draw.labels).map(|&label| label as i32 + 1);
    let cells = || draws().flat_map(|draw| cells_of(&draw.rates));
    list!(
        chain = integers(count, chain_of_draw),
        iteration = integers(count, draws().map(|draw| draw.iteration as i32 + 1)),
        k = integers(count, draws().map(|draw| draw.rates.communities() as i32)),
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
fn rust_ln_incomplete_gamma(x: f64, a: f64, lower_tail: bool) -> f64 {
    if lower_tail {
        ln_lower_gamma(x, a)
    } else {
        ln_upper_gamma(x, a)
    }
}

extendr_module! {
    mod fit;
    fn rust_default_lengths;
    fn rust_fit;
    fn rust_ln_incomplete_beta;
    fn rust_ln_incomplete_gamma;
}
