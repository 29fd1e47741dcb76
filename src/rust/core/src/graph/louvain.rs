//! The two steps of the Louvain method, for any objective: move nodes, then condense the clusters.

use super::groups::Groups;
use super::tally::Tally;
use super::{End, Graph, Link};
use crate::control::{Cancellable, Control};
use crate::numerics::random::Random;
use crate::Label;
use rand::seq::SliceRandom;
use std::collections::VecDeque;

pub trait Objective {
    /// Every cluster's label is below this.
    fn labels(&self) -> usize;

    /// Moves the node from `own` to its best cluster, given its counts `towards` each.
    fn place(&mut self, node: usize, own: usize, towards: &Tally<f64>) -> usize;
}

/// Places each node, and revisits the neighbours of those that moved, up to `visits` a node.
pub fn move_nodes<L: End>(
    graph: &Graph<L>,
    clusters: &mut [Label],
    objective: &mut impl Objective,
    visits: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    let nodes = graph.nodes();
    // Runs of consecutive nodes in random order: varied enough, and kinder to the cache.
    let all: Vec<u32> = (0..nodes as u32).collect();
    let mut runs: Vec<&[u32]> = all.chunks(nodes / 1024 + 1).collect();
    runs.shuffle(random);
    let mut queue = VecDeque::from(runs.concat());
    let mut queued = vec![true; nodes];
    let mut towards = Tally::default();
    for _ in 0..(visits * nodes as f64) as usize {
        let Some(node) = queue.pop_front().map(|node| node as usize) else { break };
        control.check()?;
        queued[node] = false;
        towards.reset(objective.labels());
        towards.extend(graph.counts_by(node, clusters));
        let own = clusters[node] as usize;
        let best = objective.place(node, own, &towards);
        if best != own {
            clusters[node] = best as Label;
            for other in graph.neighbours(node).iter().map(|end| end.to()) {
                if !queued[other] && clusters[other] as usize != best {
                    queued[other] = true;
                    queue.push_back(other as u32);
                }
            }
        }
    }
    Ok(())
}

/// The graph of the clusters, whose labels skip none, and the count inside each.
pub fn condense<L: End>(
    graph: &Graph<L>,
    clusters: &[Label],
    control: &Control,
) -> Cancellable<(Graph<Link>, Vec<f64>)> {
    let groups = Groups::new(clusters);
    let mut condensed = Graph::with_capacity(groups.count(), graph.edges() / 2);
    let mut inside = Vec::with_capacity(groups.count());
    let mut towards = Tally::default();
    for (cluster, members) in groups.iter().enumerate() {
        control.check()?;
        towards.reset(groups.count());
        for &node in members {
            towards.extend(graph.counts_by(node as usize, clusters));
        }
        inside.push(towards.get(cluster) / 2.0);
        let outward = towards.iter().filter(|&(other, _)| other != cluster);
        condensed.push_node(outward.map(|(to, count)| Link { to: to as u32, count: count as f32 }));
    }
    Ok((condensed, inside))
}
