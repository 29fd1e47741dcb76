//! The dimension of a group of nodes, as a random walk sees it.

use super::subgraphs::main_part;
use super::walk::Walk;
use super::{Graph, Link};
use crate::numerics::random::seeded;
use rand::Rng;

/// A small group needs several starts: about so many random values in all.
const VALUES: usize = 20_000;
const MOST_STARTS: usize = 50;
/// One step covers nearly all of a clique, which is not flat.
const MOST_COVERED: f64 = 0.7;

/// In `d` dimensions, a walk of twice the length returns 2^(d/2) times less often. This compares walks
/// of about 4 and 8 steps, beyond what a fully mixed walk would give. A walk soon crosses a small group, which
/// would raise the figure, so it is lowered by the share of the group that one step covers.
pub fn walk_dimension(group: Graph<Link>) -> f64 {
    let (group, random) = (main_part(group).0, &mut seeded(0));
    if group.nodes() < 3 {
        return f64::INFINITY;
    }
    let walk = Walk::new(&group);

    // Noise after `t` steps, times itself after half a step more, estimates the returns after
    // 2 t + 1/2. That half step keeps a group with two sides from returning for ever.
    let starts = (VALUES / group.nodes()).clamp(1, MOST_STARTS);
    let mut returns = [0.0; 5];
    for _ in 0..starts {
        let noise = |own: &f64| if random.random() { 1.0 } else { -1.0 } / own.sqrt() as f32;
        let mut values: Vec<f32> = walk.strengths.iter().map(noise).collect();
        walk.centre(&mut values);
        for sum in &mut returns {
            let changes = walk.times_laplacian(&values);
            *sum += (walk.product(&values, &values) - walk.product(&values, &changes) / 2.0)
                / starts as f64;
            values.iter_mut().zip(changes).for_each(|(value, change)| *value -= change);
        }
    }
    let covered = 1.0 / (1.0 + returns[1]);
    2.0 * (returns[2] / returns[4]).log(8.5 / 4.5) * (1.0 - covered.min(MOST_COVERED))
}

#[test]
fn a_torus_has_its_dimension_and_a_block_with_two_sides_a_high_one() {
    let graph = |nodes: u32, edges: Vec<[u32; 2]>| {
        Graph::with_ends(nodes as usize, &edges, 1, |_, to| Link { to, count: 1.0 })
    };
    for dimensions in 1..=2 {
        let steps = |node| [1, 100].map(|step| [node, (node + step) % 10_000]);
        let edges = (0..10_000).flat_map(|node| steps(node).into_iter().take(dimensions));
        let found = walk_dimension(graph(10_000, edges.collect()));
        assert!((found / dimensions as f64 - 1.0).abs() < 0.15, "{found}");
    }
    // Steps of square numbers scatter a node's links over the other side.
    let pairs = (0..30).flat_map(|node| (0..12).map(move |at| [node, 30 + (node + at * at) % 30]));
    let block: std::collections::BTreeSet<[u32; 2]> = pairs.collect();
    assert!(walk_dimension(graph(60, block.into_iter().collect())) > 3.0);
}
