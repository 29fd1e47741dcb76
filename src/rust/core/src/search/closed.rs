//! Finds the sets of communities that hardly touch the rest.

use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::mass::totals;
use crate::graph::{End, Graph, Link};
use crate::label::{communities, Label};
use crate::model::planted::counts::Counts;

/// Each node's closed set. Each community that is not closed joins the one that it is tied to most,
/// until none is left.
///
/// Any large region of a lattice sends little of its count outside. So a set is closed only if it
/// also sends less than one of its communities does.
pub fn closed_sets(
    graph: &Graph<Link>,
    labels: &[Label],
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let tuning = &control.tuning;
    let mut sets = labels.to_vec();
    let (mut graph, mut inside) = condense(graph, labels, control)?;
    let mut widest = vec![f64::INFINITY; graph.nodes()];
    loop {
        let outward: Vec<f64> = (0..graph.nodes()).map(|set| graph.strength(set)).collect();
        let is_closed = |set: usize| {
            let most = tuning.closed_share * (2.0 * inside[set] + outward[set]);
            outward[set] < most.min(tuning.closed_valley * widest[set])
        };
        let closest = |set: usize| {
            let rank = |link: &&Link| (!is_closed(link.to()), link.count.to_bits());
            graph.neighbours(set).iter().max_by_key(rank).map(|link| [set as u32, link.to])
        };
        let open = (0..graph.nodes()).filter(|&set| !is_closed(set));
        let joins: Vec<[u32; 2]> = open.filter_map(closest).collect();
        if joins.is_empty() {
            return Ok(sets);
        }

        let unions = Graph::new(graph.nodes(), &joins).components();
        let (joined, mut joined_inside) = condense(&graph, &unions, control)?;
        let mut joined_widest = vec![0.0f64; communities(&unions)];
        for (set, &union) in unions.iter().enumerate() {
            // A closed set stays so when it takes in a few stray nodes.
            let own =
                if widest[set].is_finite() || is_closed(set) { widest[set] } else { outward[set] };
            joined_widest[union as usize] = joined_widest[union as usize].max(own);
            joined_inside[union as usize] += inside[set];
        }
        sets.iter_mut().for_each(|set| *set = unions[*set as usize]);
        (graph, inside, widest) = (joined, joined_inside, joined_widest);
    }
}

/// The pairs of `sets` between which most exposure is unobserved. Few edges do not show that those
/// hardly touch.
pub fn unseen_borders(
    counts: &Counts,
    sets: &[Label],
    control: &Control,
) -> Cancellable<Vec<[Label; 2]>> {
    let (gaps, _) = condense(&counts.gaps, sets, control)?;
    let masses = totals(&counts.masses, sets, gaps.nodes());
    let borders =
        (0..gaps.nodes()).flat_map(|set| gaps.neighbours(set).iter().map(move |gap| (set, gap)));
    let unseen =
        borders.filter(|(set, gap)| 2.0 * gap.count() > masses[*set].exposure(masses[gap.to()]));
    Ok(unseen.map(|(set, gap)| [set as Label, gap.to]).collect())
}

#[test]
fn two_rings_of_cliques_with_a_bridge_are_closed_and_no_stretch_of_one_is() {
    // Each ring has 30 cliques of 6, each of which has four edges to the next.
    let inside = (0..360u32).flat_map(|j| (j / 6 * 6..j).map(move |i| [i, j]));
    let to_next = (0..360).filter(|i| i % 6 < 4).map(|i| [i, i / 180 * 180 + (i + 6) % 180]);
    let edges: Vec<[u32; 2]> = inside.chain(to_next).chain([[0, 200]]).collect();
    let graph = Graph::with_ends(360, &edges, 1, |_, to| Link { to, count: 1.0 });
    let cliques: Vec<Label> = (0..360).map(|node| node / 6).collect();
    let sets = closed_sets(&graph, &cliques, &Control::default()).unwrap();
    assert_eq!(sets, (0..360).map(|node| node / 180).collect::<Vec<Label>>());
}
