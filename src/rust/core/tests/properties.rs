//! Seeded properties of the counts, the chains and the numerics.

use ddsbm_core::graph::Graph;
use ddsbm_core::model::count_prior::CountPrior;
use ddsbm_core::model::table::blocks::Blocks;
use ddsbm_core::model::table::likelihood::{Bernoulli, Block, DegreeCorrected, Likelihood};
use ddsbm_core::model::table::prior::Prior;
use ddsbm_core::model::table::TableModel;
use ddsbm_core::numerics::random::{seeded, Random};
use ddsbm_core::numerics::square::upper_triangle;
use ddsbm_core::numerics::{exp_lanes, ln_choose, ln_complement};
use ddsbm_core::run::chains::{run, SamplerKind, Settings};
use ddsbm_core::run::control::{Cancelled, Control};
use ddsbm_core::run::sampler::Sampler;
use ddsbm_core::samplers::allocation::AllocationSampler;
use ddsbm_core::samplers::partition::{warm_up, Instructions};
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
        Prior::Conjugate,
        Prior::Diagonal { delta: 0.0 },
        Prior::Diagonal { delta: random.random() },
    ];
    let k_max = random.random_range(1..12);
    TableModel::new(graph, priors[random.random_range(0..3)], CountPrior::Weights(vec![1.0; k_max]))
}

/// Recounts pair by pair, sharing no code with the counts that it checks.
fn assert_counts_and_prior<E: Likelihood>(model: &TableModel<E>, sampler: &impl Sampler<E>) {
    let (blocks, p): (&Blocks<E>, _) = (sampler.blocks(), sampler.connectivity());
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
    assert!(count <= model.count_prior.limit());
    assert!((0..graph.nodes()).all(|node| blocks.degree_inside(node) == inside[node]));
    for (a, b) in upper_triangle(count) {
        assert_eq!(blocks.block(a, b), blocks.block(b, a));
        assert_eq!(blocks.block(a, b).edges, recount[a * count + b].edges);
        assert!((blocks.block(a, b).pairs - recount[a * count + b].pairs).abs() < 1e-6);
        assert!(p.get(a, b) > 0.0 && p.get(a, b) <= 1.0);
        if let Prior::Diagonal { delta } = model.prior {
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
        assert_counts_and_prior(&model, &partition);
        assert_eq!(partition.blocks().occupied(), partition.blocks().count());
        for _ in 0..10 {
            allocation.iterate(random, control).unwrap();
        }
        assert_counts_and_prior(&model, &allocation);
    }
}

#[test]
fn counts_equal_a_recount_and_p_obeys_the_prior() {
    for seed in 0..200 {
        check_samplers::<Bernoulli>(seed);
        check_samplers::<DegreeCorrected>(seed);
    }
}

fn settings(sampler: SamplerKind, threads: usize) -> Settings {
    Settings { sampler, chains: 3, warmup: 160, draws: 50, keep: 20, init: None, seed: 7, threads }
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
        let one = run(&model, &settings(*sampler, 1), &control).unwrap();
        assert_eq!(control.done(), 3 * 210);
        assert_eq!(one.iter().map(|chain| chain.stored.len()).collect::<Vec<_>>(), [7, 7, 6]);
        assert_ne!(one[0].trace, one[1].trace);
        assert_eq!(one, run(&model, &settings(*sampler, 5), &control).unwrap());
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
            (sampler.blocks().labels().to_vec(), sampler.connectivity().clone())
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
    let endless = Settings { warmup: usize::MAX / 2, ..settings(SamplerKind::Allocation, 2) };
    assert_eq!(run(&model, &endless, &control), Err(Cancelled));
}

/// The Kolmogorov distance of truncated draws from the distribution that `ln_share_below` gives.
fn assert_truncated_draws<E: Likelihood>(block: Block, ceiling: f64) {
    const DRAWS: usize = 20_000;
    let random = &mut seeded(3);
    let share = |p: f64| (E::ln_share_below(block, p) - E::ln_share_below(block, ceiling)).exp();
    let mut shares: Vec<f64> =
        (0..DRAWS).map(|_| share(E::draw_below(block, ceiling, random))).collect();
    shares.sort_by(f64::total_cmp);
    let gaps =
        shares.iter().enumerate().map(|(rank, share)| (share - rank as f64 / DRAWS as f64).abs());
    // Exceeded by chance once in 10,000.
    assert!(gaps.fold(0.0, f64::max) < 2.23 / (DRAWS as f64).sqrt(), "{block:?} below {ceiling}");
}

#[test]
fn truncated_draws_follow_their_distribution() {
    let blocks =
        [(0.0, 0.0), (0.0, 9.0), (0.0, 1e12), (1.0, 1.0), (1.0, 30.0), (40.0, 50.0), (3e3, 1e11)];
    for block in blocks.map(|(edges, pairs)| Block { edges, pairs }) {
        for ceiling in [0.01, 0.6, 0.99, 1.5].map(|factor| (factor * block.rate()).min(1.0)) {
            assert_truncated_draws::<Bernoulli>(block, ceiling);
            assert_truncated_draws::<DegreeCorrected>(block, ceiling);
        }
    }
    assert_truncated_draws::<DegreeCorrected>(Block { edges: 9.0, pairs: 2.5 }, 1.0);
}

#[test]
fn the_vector_exponential_matches_the_scalar_one() {
    for x in (0..100_000).map(|step| -0.006_99 * f64::from(step)) {
        assert!((exp_lanes([x; 4])[3] / x.exp() - 1.0).abs() < 1e-15, "{x}");
    }
    assert_eq!(exp_lanes([0.0, -701.0, -1e300, f64::NEG_INFINITY]), [1.0, 0.0, 0.0, 0.0]);
}

#[test]
fn the_quick_logarithm_matches_ln_1p() {
    for p in (1..10_000).map(|step| (-0.005 * f64::from(step)).exp()) {
        assert!((ln_complement(p) / (-p).ln_1p() - 1.0).abs() < 2e-14, "{p}");
    }
}

#[test]
fn ln_choose_keeps_its_digits_for_huge_counts() {
    for n in [200.0, 8191.0, 8192.0, 1e6, 1e12] {
        for k in [1, 2, 23, 24, 100] {
            let product: f64 = (0..k).map(|i| ((n - f64::from(i)) / f64::from(i + 1)).ln()).sum();
            assert!((ln_choose(n, f64::from(k)) - product).abs() < 1e-10, "{n} choose {k}");
        }
    }
}
