use super::*;
use crate::graph::Graph;
use crate::model::count_prior::CountPrior;
use crate::model::table::likelihood::{Bernoulli, DegreeCorrected};
use crate::model::table::prior::TablePrior;
use crate::model::table::TableModel;
use crate::numerics::random::seeded;
use crate::Label;
use crate::{EdgeLaw, Rates};

/// Moves nodes at random, and compares each conditional with the whole likelihood recomputed.
fn check_conditionals<E: Likelihood>(seed: u64) {
    let (random, control) = (&mut seeded(seed), Control::default());
    let (nodes, count) = (60, random.random_range(2..7));
    let labels: Vec<Label> = (0..nodes).map(|node| (node % count) as Label).collect();
    let across = if seed % 2 == 0 { 0.02 } else { 0.9 };
    let p =
        Square::from_fn(count, |a, b| random.random::<f64>() * if a == b { 0.9 } else { across });
    let edges = EdgeLaw::Bernoulli.draw_graph(&labels, &Rates::Table(p.clone()), random, &control);
    let graph = Graph::new(nodes, &edges.unwrap());
    let model =
        TableModel::<E>::new(&graph, TablePrior::Conjugate, CountPrior::Poisson { k_max: count });
    let mut blocks = Blocks::new(&graph, model.likelihood, labels, count);
    let mut conditionals = Conditionals::new(&blocks, &p, E::terms);
    let mut tally = Tally::default();
    for node in 0..nodes {
        let own = blocks.label(node);
        let ln_joint = |to: usize| {
            let mut moved = blocks.clone();
            moved.move_node(node, to, &mut Tally::default());
            model.ln_likelihood(&moved, &p) + f64::from(moved.size(to)).ln()
        };
        let odds: Vec<f64> = (0..count).map(|to| (ln_joint(to) - ln_joint(own)).exp()).collect();
        blocks.tally_neighbours(node, &mut tally);
        let total = conditionals.weigh(&blocks, node, &tally);
        for (to, odds_of_to) in odds.iter().enumerate() {
            let expected = odds_of_to / odds.iter().sum::<f64>();
            assert!((at(&conditionals.weights, to) / total - expected).abs() < 1e-9);
        }
        let leaving: f64 = (0..count).filter(|&to| to != own).map(|to| odds[to]).sum();
        assert!(leaving.ln() <= conditionals.ln_bound_on_leaving(&blocks, node));

        let to = random.random_range(0..count);
        if node % 5 == 0 && to != own {
            blocks.move_tallied(node, to, &tally);
            conditionals.note_move(&blocks, node, own);
        }
    }
}

#[test]
fn conditionals_match_the_likelihood_and_obey_their_bound() {
    for seed in 0..40 {
        check_conditionals::<Bernoulli>(seed);
        check_conditionals::<DegreeCorrected>(seed);
    }
}
