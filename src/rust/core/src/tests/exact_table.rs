//! Each move, with the fewest others that let the chain reach every state, against posteriors
//! found by enumeration and quadrature.
//!
//! One long chain of the allocation sampler's moves says little: it sticks for millions of
//! iterations in rare states. So those moves start from many draws of the posterior, and must
//! still be in it 150 iterations later. A wrong ratio has drifted away by then.

use crate::control::Control;
use crate::graph::Graph;
use crate::model::count_prior::CountPrior;
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::{Bernoulli, DegreeCorrected, Likelihood};
use crate::model::table::prior::TablePrior;
use crate::model::table::TableModel;
use crate::numerics::random::{seeded, weighted_index, Random};
use crate::numerics::Instructions;
use crate::run::chains::{sample, Stretch};
use crate::run::record::StoredDraw;
use crate::samplers::allocation::{AllocationSampler, Move};
use crate::samplers::partition::{Moves, PartitionSampler};
use crate::samplers::split_merge::{Sorting, Tries};
use crate::summaries::{coclustering, Partitions, Predictive, Predictor};
use crate::{EdgeLaw, Square};
use rand::Rng;
use serde_json::{from_value, Value};

const CASES: [&str; 2] = [
    include_str!("../../../../../tests/testthat/fixtures/posteriors.json"),
    include_str!("../../../../../tests/testthat/fixtures/degree-corrected.json"),
];

#[derive(Clone, Copy)]
enum Kernel {
    Partition(Moves),
    Allocation(&'static [Move]),
}

fn assert_exact(kernel: Kernel) {
    let cases = CASES.iter().flat_map(|text| serde_json::from_str::<Vec<Value>>(text).unwrap());
    for case in cases {
        if case["degree_correction"] == true {
            assert_case::<DegreeCorrected>(&case, kernel);
        } else {
            assert_case::<Bernoulli>(&case, kernel);
        }
    }
}

fn assert_case<E: Likelihood>(case: &Value, kernel: Kernel) {
    let nodes = case["n"].as_u64().unwrap() as usize;
    let edges: Vec<[u32; 2]> = from_value(case["edges"].clone()).unwrap();
    let edges: Vec<[u32; 2]> = edges.iter().map(|ends| ends.map(|end| end - 1)).collect();
    let graph = Graph::new(nodes, &edges);
    let prior = case["delta"]
        .as_f64()
        .map_or(TablePrior::Conjugate, |delta| TablePrior::Diagonal { delta });
    let poisson = CountPrior::Poisson { k_max: case["k_max"].as_u64().unwrap() as usize };
    let count_prior = from_value(case["k_prior"].clone()).map_or(poisson, CountPrior::Weights);
    let model = TableModel::<E>::new(&graph, prior, count_prior);

    let tolerance = if matches!(kernel, Kernel::Partition(_)) { 0.01 } else { 0.02 };
    let assert_close = |field: &str, found: &[f64], exact: Vec<f64>| {
        assert_eq!(found.len(), exact.len());
        let error = found.iter().zip(&exact).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
        println!("{} {field}: {error:.4}", case["name"]);
        assert!(error < tolerance, "{field} of {} is off by {error}: {found:?}", case["name"]);
    };
    let matrix = |field: &str| from_value::<Vec<Vec<f64>>>(case[field].clone()).unwrap().concat();
    let exact_k: Vec<f64> = from_value(case["p_k"].clone()).unwrap();

    let (random, control) = (&mut seeded(1), &Control::default());
    let mut sampler = PartitionSampler::new(&model, &vec![0; nodes], Default::default());
    let mut plan = Stretch { draws: 100_000, keep: 16_000 };
    if let Kernel::Partition(moves) = kernel {
        sampler.moves = moves;
        plan = Stretch { draws: 300_000, keep: 150_000 };
    }
    sample(&mut sampler, Stretch { draws: 1_000, keep: 0 }, random, control).unwrap();
    let mut draws = sample(&mut sampler, plan, random, control).unwrap().stored;
    if let Kernel::Allocation(moves) = kernel {
        let mut with_empty = vec![0.0; exact_k.len()];
        for draw in &mut draws {
            let mut sampler = with_empty_communities(&model, draw.clone(), random);
            sampler.moves = moves;
            let steps = Stretch { draws: 150, keep: 1 };
            *draw = sample(&mut sampler, steps, random, control).unwrap().stored.remove(0);
            with_empty[sampler.state().0.count() - 1] += 1.0 / plan.keep as f64;
        }
        // MK acts on this K directly, and on the partition only slowly.
        let share =
            |k: usize| (1..=k).map(|t| exact_k[t - 1] * k_given_used(&model, t)[k - t]).sum();
        assert_close(
            "K with empty communities",
            &with_empty,
            (1..=exact_k.len()).map(share).collect(),
        );
    }

    let mut p_k = vec![0.0; exact_k.len()];
    for draw in &draws {
        p_k[draw.rates.communities() - 1] += 1.0 / draws.len() as f64;
    }
    assert_close("p_k", &p_k, exact_k);

    let partitions =
        Partitions::new(nodes, draws.iter().flat_map(|draw| draw.labels.clone()).collect());
    assert_close(
        "coclustering",
        &coclustering(&partitions, control).unwrap(),
        matrix("coclustering"),
    );
    let rates: Vec<_> = draws.into_iter().map(|draw| draw.rates).collect();
    let degrees: Vec<u32> = (0..nodes).map(|node| graph.degree(node)).collect();
    let law = if case["degree_correction"] == true {
        EdgeLaw::degree_corrected(&degrees)
    } else {
        EdgeLaw::Bernoulli
    };
    let predictive = Predictive { partitions, law, rates };
    let predicted = Predictor::new(&predictive).matrix(control).unwrap();
    assert_close("edge_probability", &predicted, matrix("edge_probability"));
}

/// P(K = used, used + 1, ... | used communities), by the paper's p(K) and p(z | K).
fn k_given_used<E: Likelihood>(model: &TableModel<E>, used: usize) -> Vec<f64> {
    let product = |from: usize, to: usize| (from..=to).map(|factor| factor as f64).product::<f64>();
    let weight = |k: usize| {
        model.count_prior.ln_weight(k).exp() * product(k - used + 1, k)
            / product(k, model.graph.nodes() + k - 1)
    };
    let counts = used..=model.count_prior.k_max();
    let total: f64 = counts.clone().map(weight).sum();
    counts.map(|k| weight(k) / total).collect()
}

/// Completes a draw of the partition and its P to a draw of the paper's state (z, K, P).
fn with_empty_communities<'m, E: Likelihood>(
    model: &'m TableModel<'m, E>,
    draw: StoredDraw,
    random: &mut Random,
) -> AllocationSampler<'m, E> {
    let used = draw.rates.communities();
    let mut p = Square::from_fn(used, |a, b| draw.rates.get(a, b));
    for a in used..used + weighted_index(&k_given_used(model, used), random) {
        p.push();
        p.set(a, a, random.random_range(model.prior.floor()..1.0));
        for b in 0..a {
            p.set(a, b, random.random::<f64>() * model.prior.ceiling(p.get(a, a), p.get(b, b)));
        }
    }
    AllocationSampler::at(
        model,
        Blocks::new(model.graph, model.likelihood, draw.labels, p.size()),
        p,
    )
}

const fn tries(sortings: &'static [Sorting]) -> Tries {
    Tries { sortings, rounds: 1, budget: f64::INFINITY }
}

// The blind move is seldom accepted, so an iteration repeats it.
const BLIND: Moves = Moves {
    diagonal: false,
    split_merge: tries(&[Sorting::Blind; 8]),
    sweeps: 0,
    instructions: Instructions::PORTABLE,
};

#[test]
fn blind_split_merge_alone() {
    assert_exact(Kernel::Partition(BLIND));
}

#[test]
fn informed_split_merge_alone() {
    assert_exact(Kernel::Partition(Moves { split_merge: tries(&[Sorting::Informed; 2]), ..BLIND }));
}

#[test]
fn split_merge_thinned_by_its_budget() {
    let all = tries(&[Sorting::Blind, Sorting::Informed, Sorting::Blind]);
    assert_exact(Kernel::Partition(Moves { split_merge: Tries { budget: 8.0, ..all }, ..BLIND }));
}

#[test]
fn diagonal_with_blind_split_merge() {
    assert_exact(Kernel::Partition(Moves { diagonal: true, ..BLIND }));
}

#[test]
fn sweep_with_blind_split_merge() {
    assert_exact(Kernel::Partition(Moves {
        split_merge: tries(&[Sorting::Blind; 4]),
        sweeps: 2,
        instructions: Instructions::detect(),
        ..BLIND
    }));
}

#[test]
fn mk_with_gs() {
    assert_exact(Kernel::Allocation(&[Move::Mk, Move::Gs]));
}

#[test]
fn m3_with_mk() {
    assert_exact(Kernel::Allocation(&[Move::Mk, Move::M3]));
}

#[test]
fn ae_alone() {
    assert_exact(Kernel::Allocation(&[Move::Ae]));
}
