//! Seeded properties of the counts, the chains and the numerics.

use crate::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::model::count_prior::CountPrior;
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::{Bernoulli, Block, DegreeCorrected, Likelihood};
use crate::model::table::prior::TablePrior;
use crate::model::table::TableModel;
use crate::numerics::random::{seeded, Random};
use crate::numerics::square::upper_triangle;
use crate::numerics::Instructions;
use crate::plan::lengths::Lengths;
use crate::plan::options::SamplerKind;
use crate::plan::settings::Settings;
use crate::run::table::draw_from;
use crate::samplers::allocation::AllocationSampler;
use crate::samplers::sampler::Sampler;
use crate::search::table::warm_up;
use crate::Square;
use rand::Rng;

/// From one node to forty, from empty to complete, in up to four loose groups.
fn random_graph(random: &mut Random) -> Graph {
    let (nodes, groups) = (random.random_range(1..40), random.random_range(1..5));
    let [inside, across] = [(); 2].map(|()| random.random_range(-0.2..1.2f64).clamp(0.0, 1.0));
    let linked = upper_triangle(nodes).filter(|&(i, j)| {
        i < j && random.random_bool(if i % groups == j % groups { inside } else { across * across })
    });
    Graph::new(nodes, &linked.map(|(i, j)| [i as u32, j as u32]).collect::<Vec<_>>())
}

fn random_model<'g, E: Likelihood>(graph: &'g Graph, random: &mut Random) -> TableModel<'g, E> {
    let priors = [
        TablePrior::Conjugate,
        TablePrior::Diagonal { delta: 0.0 },
        TablePrior::Diagonal { delta: random.random() },
    ];
    let k_max = random.random_range(1..12);
    TableModel::new(graph, priors[random.random_range(0..3)], CountPrior::Weights(vec![1.0; k_max]))
}

/// Recounts pair by pair, sharing no code with the counts that it checks.
fn assert_counts_and_prior<E: Likelihood>(
    model: &TableModel<E>,
    (blocks, p): (&Blocks<E>, &Square<f64>),
) {
    let (graph, count) = (model.graph, blocks.count());
    let mut recount = vec![Block::default(); count * count];
    let mut inside = vec![0; graph.nodes()];
    for (i, j) in upper_triangle(graph.nodes()).filter(|(i, j)| i < j) {
        let (a, b) = (blocks.label(i), blocks.label(j));
        let linked = u32::from(graph.neighbours(i).contains(&(j as u32)));
        let block = &mut recount[a.min(b) * count + a.max(b)];
        block.edges += f64::from(linked);
        block.pairs += f64::from(E::mass(graph.degree(i)) * E::mass(graph.degree(j)))
            * model.likelihood.pair_scale();
        for node in [i, j] {
            inside[node] += linked * u32::from(a == b);
        }
    }
    assert!(count <= model.count_prior.k_max());
    assert!((0..graph.nodes()).all(|node| blocks.degree_inside(node) == inside[node]));
    for (a, b) in upper_triangle(count) {
        assert_eq!(blocks.block(a, b), blocks.block(b, a));
        assert_eq!(blocks.block(a, b).edges, recount[a * count + b].edges);
        assert!((blocks.block(a, b).pairs - recount[a * count + b].pairs).abs() < 1e-6);
        assert!(p.get(a, b) > 0.0 && p.get(a, b) <= 1.0);
        if let TablePrior::Diagonal { delta } = model.prior {
            assert!(p.get(a, a) > delta);
            assert!(a == b || p.get(a, b) <= p.get(a, a).min(p.get(b, b)) - delta);
        }
    }
}

fn check_samplers<E: Likelihood>(seed: u64) {
    let (random, control) = (&mut seeded(seed), &Control::default());
    let graph = random_graph(random);
    let model = random_model::<E>(&graph, random);
    let (mut partition, _) =
        warm_up(&model, None, seed as usize, [0, 10, 260][seed as usize % 3], random, control)
            .unwrap();
    let mut allocation = AllocationSampler::new(&model, None, random);
    for _ in 0..60 {
        partition.iterate(random, control).unwrap();
        assert_counts_and_prior(&model, partition.state());
        assert_eq!(partition.state().0.occupied(), partition.state().0.count());
        for _ in 0..10 {
            allocation.iterate(random, control).unwrap();
        }
        assert_counts_and_prior(&model, allocation.state());
    }
}

#[test]
fn counts_equal_a_recount_and_p_obeys_the_prior() {
    for seed in 0..200 {
        check_samplers::<Bernoulli>(seed);
        check_samplers::<DegreeCorrected>(seed);
    }
}

fn warming_up_for(opening: usize) -> Lengths {
    Lengths { opening, stage: 1, least: opening, most: opening, least_apart: opening, draws: 50 }
}

fn settings(sampler: SamplerKind, threads: usize) -> Settings {
    Settings {
        sampler,
        chains: 3,
        lengths: warming_up_for(160),
        keep: 20,
        init: None,
        seed: 7,
        threads,
    }
}

#[test]
fn threads_do_not_change_the_draws() {
    for (seed, sampler) in
        (0..10).zip([SamplerKind::Partition, SamplerKind::Allocation].iter().cycle())
    {
        let random = &mut seeded(seed);
        let graph = random_graph(random);
        let model = random_model::<Bernoulli>(&graph, random);
        let control = Control::default();
        let one = draw_from(&model, &Default::default(), &settings(*sampler, 1), &control)
            .unwrap()
            .chains;
        assert_eq!(control.done(), 3 * 210);
        assert_eq!(one.iter().map(|chain| chain.stored.len()).collect::<Vec<_>>(), [7, 7, 6]);
        assert_ne!(one[0].trace, one[1].trace);
        assert_eq!(
            one,
            draw_from(&model, &Default::default(), &settings(*sampler, 5), &control)
                .unwrap()
                .chains
        );
    }
}

#[test]
fn vector_instructions_do_not_change_the_draws() {
    for seed in 0..30 {
        let graph = random_graph(&mut seeded(seed));
        let model = random_model::<DegreeCorrected>(&graph, &mut seeded(seed));
        let ends = [Instructions::PORTABLE, Instructions::detect()].map(|instructions| {
            let (random, control) = (&mut seeded(seed), &Control::default());
            let (mut sampler, _) = warm_up(&model, None, 0, 0, random, control).unwrap();
            sampler.moves.instructions = instructions;
            (0..100).for_each(|_| sampler.iterate(random, control).unwrap());
            (sampler.labels().to_vec(), sampler.rates())
        });
        assert_eq!(ends[0], ends[1]);
    }
}

#[test]
fn a_cancelled_run_gives_no_draws() {
    let graph = Graph::new(3, &[[0, 1]]);
    let model = random_model::<Bernoulli>(&graph, &mut seeded(0));
    let control = Control::default();
    control.cancel();
    let endless = Settings {
        lengths: warming_up_for(usize::MAX / 2),
        ..settings(SamplerKind::Allocation, 2)
    };
    assert_eq!(draw_from(&model, &Default::default(), &endless, &control), Err(Cancelled));
}
