//! Each move against posteriors found by enumeration and quadrature, and the sums against a recount.

use crate::graph::End;
use crate::model::planted::background::BackgroundPrior;
use crate::model::planted::counts::Counts;
use crate::model::planted::PlantedModel;
use crate::numerics::random::{seeded, Random};
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::{split_or_merge, Sorting, Tries, SWEEP};
use crate::search::planted::FirstSearch;
use crate::search::Opening;
use crate::search::Search;
use crate::{
    fit, Constraints, Control, CountPrior, Error, Known, Network, Options, Orientation,
    PlantedPrior, PriorKind, Scale, Sizes, WeightRule,
};
use rand::Rng;
use serde_json::{from_value, Value};

const CASES: &str = include_str!("../../../../../tests/testthat/fixtures/planted.json");
const PRIOR: PlantedPrior = PlantedPrior::new(WeightRule::Rank);
/// That of the stored exact answers.
const PLAIN: PlantedPrior = PlantedPrior { saturates: false, ..PRIOR };

/// `moves` changes the partition, between draws of the rates.
fn assert_exact(moves: impl Fn(&mut PlantedSampler, &mut Random, &Control)) {
    const DRAWS: usize = 300_000;
    for case in serde_json::from_str::<Vec<Value>>(CASES).unwrap() {
        let nodes = case["n"].as_u64().unwrap() as usize;
        let edges: Vec<[u32; 2]> = from_value(case["edges"].clone()).unwrap();
        let network = Network::new(nodes, edges.iter().map(|ends| ends.map(|i| i - 1)).collect());
        let count_prior = CountPrior::Geometric { k_max: nodes };
        let model =
            PlantedModel::new(&network, PLAIN, case["degree_correction"] == true, count_prior, 1);
        let mut sampler = PlantedSampler::new(&model, vec![0; nodes], Constraints::default());
        let (random, control) = (&mut seeded(1), &Control::default());
        let (mut p_k, mut together) = (vec![0.0; nodes], vec![0.0; nodes * nodes]);
        for _ in 0..DRAWS {
            sampler.update_rates(random);
            moves(&mut sampler, random, control);
            p_k[sampler.communities.all.len() - 1] += 1.0;
            for (cell, count) in together.iter_mut().enumerate() {
                *count +=
                    f64::from(sampler.labels()[cell / nodes] == sampler.labels()[cell % nodes]);
            }
        }
        let coclustering = from_value::<Vec<Vec<f64>>>(case["coclustering"].clone()).unwrap();
        let exact = [from_value(case["p_k"].clone()).unwrap(), coclustering.concat()].concat();
        assert_eq!(exact.len(), p_k.len() + together.len());
        for (count, exact) in p_k.iter().chain(&together).zip(exact) {
            let found = count / DRAWS as f64;
            assert!((found - exact).abs() < 0.01, "{}: {found} against {exact}", case["name"]);
        }
    }
}

fn assert_split_merge_exact(sortings: &'static [Sorting], budget: f64) {
    assert_exact(|sampler, random, control| {
        split_or_merge(sampler, Tries { sortings, rounds: 1, budget }, random, control).unwrap();
    });
}

#[test]
fn blind_split_merge_alone() {
    assert_split_merge_exact(&[Sorting::Blind; 8], f64::INFINITY);
}

#[test]
fn informed_split_merge_thinned_by_its_budget() {
    assert_split_merge_exact(&[Sorting::Informed; 4], 12.0);
}

#[test]
fn sweep_alone() {
    assert_exact(|sampler, random, control| sampler.sweep(random, control).unwrap());
}

#[test]
fn sweep_that_visits_some_nodes_seldom() {
    assert_exact(|sampler, random, control| {
        if sampler.acceptance[SWEEP].proposed == 0 {
            (0..sampler.labels().len())
                .for_each(|i| sampler.visits.note(i, [0.0, 0.04, 1.0][i % 3]));
            sampler.retune();
        }
        (0..3).for_each(|_| sampler.sweep(random, control).unwrap());
    });
}

/// From two nodes to forty, from empty to complete, with any of weights, directions and modes.
fn random_network(random: &mut Random) -> Network {
    let (nodes, groups) = (random.random_range(2..40u32), random.random_range(1..5));
    let [inside, across] = [(); 2].map(|()| random.random_range(-0.2..1.2f64).clamp(0.0, 1.0));
    let orientation = match random.random_range(0..3) {
        0 => Orientation::Undirected,
        1 => Orientation::Directed,
        _ => Orientation::TwoMode((0..nodes).map(|node| node < nodes / 2).collect()),
    };
    let pairs = (0..nodes).flat_map(|j| (0..j).flat_map(move |i| [[i, j], [j, i]]));
    let allowed = pairs.filter(|&[i, j]| match orientation {
        Orientation::Undirected => i < j,
        Orientation::Directed => true,
        Orientation::TwoMode(_) => i < nodes / 2 && j >= nodes / 2,
    });
    let chance =
        |&[i, j]: &[u32; 2]| if i % groups == j % groups { inside } else { across * across };
    let edges: Vec<_> = allowed.filter(|pair| random.random_bool(chance(pair))).collect();
    let weights = edges.iter().map(|_| f64::from(random.random_range(1..9))).collect();
    Network {
        weights: random.random_bool(0.5).then_some(weights),
        orientation,
        ..Network::new(nodes as usize, edges)
    }
}

/// The same, perhaps with negative ties, unobserved pairs and silent nodes.
fn random_survey(random: &mut Random) -> Network {
    let mut network = random_network(random);
    let [of_negative, of_gaps, of_silent] =
        [(); 3].map(|()| random.random_range(-0.3..0.5f64).max(0.0));
    let may_be_silent = |node: u32| match &network.orientation {
        Orientation::TwoMode(is_first) => is_first[node as usize],
        _ => true,
    };
    let nodes = (0..network.nodes as u32).filter(|&node| may_be_silent(node));
    network.unobserved.silent = nodes.filter(|_| random.random_bool(of_silent)).collect();

    let all = std::mem::take(&mut network.edges);
    let is_observed = network.is_observed();
    let observed: Vec<[u32; 2]> = all.into_iter().filter(|&ends| is_observed(ends)).collect();
    drop(is_observed);
    for ends in observed {
        match random.random::<f64>() {
            share if share < of_negative => network.negative.edges.push(ends),
            share if share < of_negative + of_gaps => network.unobserved.pairs.push(ends),
            _ => network.edges.push(ends),
        }
    }
    network.weights.iter_mut().for_each(|weights| weights.truncate(network.edges.len()));
    network
}

/// The count inside and outward, and the exposure, of those of the `nodes` that are not in the background.
fn recount(sampler: &PlantedSampler, counts: &Counts, nodes: &[usize]) -> [f64; 3] {
    let background = sampler.background();
    let is_heard = |node: &usize| !background.contains(&(*node as u32));
    let members: Vec<usize> = nodes.iter().copied().filter(is_heard).collect();
    let (mut inside, mut outward, mut exposure) = (0.0, 0.0, 0.0);
    for &i in &members {
        for link in counts.graph.neighbours(i) {
            if members.contains(&link.to()) {
                inside += link.count() / 2.0;
            } else if is_heard(&link.to()) {
                outward += link.count();
            }
        }
        for &j in members.iter().filter(|&&j| j != i) {
            exposure += counts.exposures.masses[i].sending * counts.exposures.masses[j].receiving;
        }
        let shortfalls = counts.exposures.shortfalls.neighbours(i).iter();
        exposure -= shortfalls
            .filter(|link| members.contains(&link.to()))
            .map(|link| link.count() / 2.0)
            .sum::<f64>();
    }
    // Shortfalls have 32 bits, so a set without an observed pair can come out just below 0.
    [inside, outward, exposure.max(0.0)]
}

/// Recounts pair by pair, sharing no code with the sums that it checks.
fn assert_sums(sampler: &PlantedSampler) {
    let (counts, labels) = (&sampler.model.counts, sampler.labels());
    let [count, _, exposure] = recount(sampler, counts, &(0..labels.len()).collect::<Vec<_>>());
    let totals = sampler.communities.totals();
    assert!((totals[0] - count).abs() + (totals[1] - exposure).abs() < 1e-7 * (1.0 + counts.total));
    for (a, community) in sampler.communities.all.iter().enumerate() {
        let members: Vec<usize> = (0..labels.len()).filter(|&i| labels[i] as usize == a).collect();
        let mut listed: Vec<usize> =
            sampler.communities.members(a).iter().map(|&i| i as usize).collect();
        listed.sort_unstable();
        assert!(
            !members.is_empty()
                && listed == members
                && community.sums.size as usize == members.len()
        );
        let negative = sampler.communities.negative.iter().map(|negative| &negative.sums[a]);
        for (counts, sums) in counts.signs().zip([&community.sums].into_iter().chain(negative)) {
            let [inside, outward, exposure] = recount(sampler, counts, &members);
            for error in [sums.inside - inside, sums.outward - outward, sums.exposure() - exposure]
            {
                assert!(error.abs() < 1e-7 * (1.0 + counts.total), "off by {error}");
            }
        }
        assert!(community.pull.per_exposure >= sampler.model.gap * (1.0 - 1e-9));
    }
}

#[test]
fn sums_equal_a_recount_and_the_rates_keep_their_gap() {
    for seed in 0..300 {
        let (random, control) = (&mut seeded(seed), &Control::default());
        let (network, k_max) = (random_survey(random), random.random_range(1..12));
        let model =
            PlantedModel::new(&network, PRIOR, random.random(), CountPrior::Geometric { k_max }, 1);
        let iterations = [0, 10, 200][seed as usize % 3];
        let streams = vec![seeded(seed), seeded(seed + 1)];
        let opening = Opening { init: None, iterations, streams, seed, threads: 1 };
        let search = FirstSearch::run(&model, opening, control).unwrap();
        let found = search.finish(control).unwrap().chains.remove(0).sampler;
        let held = if seed % 2 == 0 { vec![0] } else { Vec::new() };
        let prior = BackgroundPrior::new(&model.counts.graph, &held);
        let mut sampler = found.with_background(&model, &prior, &held);
        sampler.open_stage(random, control).unwrap();
        for _ in 0..40 {
            sampler.iterate(random, control).unwrap();
            assert_sums(&sampler);
            assert!(sampler.communities.all.len() <= k_max && sampler.ln_posterior().is_finite());
        }
    }
}

#[test]
fn threads_do_not_change_the_draws() {
    for seed in 0..10 {
        let network = random_network(&mut seeded(seed));
        let count = (seed % 2 == 0).then_some(2).filter(|_| network.edges.len() > 1);
        let [one, three] = [1, 3].map(|threads| {
            let options = Options {
                prior: PriorKind::Planted,
                scale: (seed % 4 == 1).then_some(Scale::Modularity(1.0)),
                constraints: Constraints { count, ..Default::default() },
                draws: Some(200),
                threads,
                ..Default::default()
            };
            let found = fit(network.clone(), &options, &Control::default()).unwrap();
            (found.drawn.sample, found.drawn.stored, found.answer.certainties)
        });
        assert_eq!(one, three);
    }
}

#[test]
fn limits_on_size_hold_in_any_survey_or_are_refused() {
    let mut fitted = 0;
    for seed in 0..600 {
        let random = &mut seeded(seed);
        let (network, least) = (random_survey(random), random.random_range(1..6));
        let sizes = Sizes { least, most: least + random.random_range(0..12) };
        let label = |node: usize| (seed % 3 == 0 && node < 3).then_some(node as u32 % 2);
        let known = Known::new((0..network.nodes).map(label).collect());
        let count = (seed % 4 == 1).then(|| random.random_range(1..8));
        let options = Options {
            prior: PriorKind::Planted,
            degree_correction: Some(seed % 5 > 0),
            scale: (seed % 4 == 2).then_some(Scale::Modularity(1.0)),
            constraints: Constraints { count, known, sizes },
            chains: 2,
            warmup: Some(50),
            draws: Some(10),
            ..Default::default()
        };
        let found = match fit(network, &options, &Control::default()) {
            Err(Error::Refused(refusal)) if !matches!(refusal, crate::Refusal::Malformed(_)) => {
                continue
            }
            found => found.unwrap(),
        };
        for labels in found.drawn.sample.partitions.iter().chain([&found.answer.membership[..]]) {
            assert_eq!(sizes.broken_by(labels), None, "seed {seed}");
            assert!(
                count.iter().all(|&count| count == crate::label::communities(labels)),
                "seed {seed}"
            );
        }
        fitted += 1;
    }
    assert!(fitted > 300, "{fitted}");
}
