//! A quick partition of high modularity (the Louvain method), for a chain to start from.

use crate::graph::tally::Tally;
use crate::graph::Graph;
use crate::numerics::random::Random;
use crate::run::control::{Cancellable, Control};
use crate::Label;
use rand::seq::SliceRandom;
use std::collections::VecDeque;

/// Late visits gain little, and the sampler's sweeps make up for them.
const VISITS_PER_NODE: usize = 4;

/// Labels from 0 by falling size. Lone nodes, and the smallest communities beyond `most`, are
/// pooled in the last. A higher `resolution` gives smaller communities.
pub fn partition(
    graph: &Graph,
    resolution: f64,
    most: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let penalty = resolution / (2 * graph.edges().max(1)) as f64;
    let degrees: Vec<u32> = (0..graph.nodes()).map(|node| graph.degree(node)).collect();
    let links = |node: usize| graph.neighbours(node).iter().map(|&other| (other, 1));
    let (mut membership, mut level) = coarsen(&degrees, links, penalty, random, control)?;
    loop {
        let links =
            |node: usize| level.links[level.starts[node]..level.starts[node + 1]].iter().copied();
        let (clusters, next) = coarsen(&level.volumes, links, penalty, random, control)?;
        if next.volumes.len() == level.volumes.len() {
            return Ok(pool_smallest(&membership, level.volumes.len(), most));
        }
        for cluster in &mut membership {
            *cluster = clusters[*cluster as usize];
        }
        level = next;
    }
}

/// A graph whose nodes are clusters, with their summed degrees and the edges between them.
struct Level {
    volumes: Vec<u32>,
    starts: Vec<usize>,
    links: Vec<(u32, u32)>,
}

/// Clusters the nodes, and gives each node's cluster and the graph of the clusters.
fn coarsen<L: Iterator<Item = (u32, u32)>>(
    volumes: &[u32],
    links: impl Fn(usize) -> L,
    penalty: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<(Vec<u32>, Level)> {
    let mut clusters = move_nodes(volumes, &links, penalty, random, control)?;
    let mut order: Vec<u32> = (0..volumes.len() as u32).collect();
    order.sort_by_key(|&node| clusters[node as usize]);
    let mut ends = Vec::new();
    let mut previous = None;
    for (position, &node) in order.iter().enumerate() {
        let cluster = &mut clusters[node as usize];
        if previous.is_some_and(|previous| previous != *cluster) {
            ends.push(position);
        }
        previous = Some(std::mem::replace(cluster, ends.len() as u32));
    }
    ends.push(order.len());

    let mut level = Level { volumes: Vec::new(), starts: vec![0], links: Vec::new() };
    let mut tally = Tally::default();
    let mut start = 0;
    for (cluster, &end) in ends.iter().enumerate() {
        control.check()?;
        tally.reset(ends.len());
        let members = order[start..end].iter().map(|&node| node as usize);
        for node in members.clone() {
            tally.extend(links(node).map(|(other, edges)| (clusters[other as usize], edges)));
        }
        let outward = tally.iter().filter(|&(other, _)| other != cluster);
        level.links.extend(outward.map(|(other, edges)| (other as u32, edges)));
        level.starts.push(level.links.len());
        level.volumes.push(members.map(|node| volumes[node]).sum());
        start = end;
    }
    Ok((clusters, level))
}

/// Moves each node to its best cluster, and revisits the neighbours of nodes that moved.
fn move_nodes<L: Iterator<Item = (u32, u32)>>(
    volumes: &[u32],
    links: impl Fn(usize) -> L,
    penalty: f64,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<u32>> {
    let nodes = volumes.len();
    let mut clusters: Vec<u32> = (0..nodes as u32).collect();
    let mut cluster_volumes = volumes.to_vec();
    // Runs of consecutive nodes in random order: varied enough, and kinder to the cache.
    let mut runs: Vec<&[u32]> = clusters.chunks(nodes / 1024 + 1).collect();
    runs.shuffle(random);
    let mut queue = VecDeque::from(runs.concat());
    let mut queued = vec![true; nodes];
    let mut tally = Tally::default();
    for _ in 0..VISITS_PER_NODE * nodes {
        let Some(node) = queue.pop_front().map(|node| node as usize) else { break };
        control.check()?;
        queued[node] = false;
        tally.reset(nodes);
        tally.extend(links(node).map(|(other, edges)| (clusters[other as usize], edges)));
        let own = clusters[node] as usize;
        cluster_volumes[own] -= volumes[node];
        let cost = penalty * f64::from(volumes[node]);
        let gain = |cluster: usize, edges: u32| {
            f64::from(edges) - cost * f64::from(cluster_volumes[cluster])
        };
        let (mut best, mut best_gain) = (own, gain(own, tally.get(own)));
        for (cluster, edges) in tally.iter() {
            if gain(cluster, edges) > best_gain {
                (best, best_gain) = (cluster, gain(cluster, edges));
            }
        }
        cluster_volumes[best] += volumes[node];
        if best != own {
            clusters[node] = best as u32;
            for (other, _) in links(node) {
                if !queued[other as usize] && clusters[other as usize] as usize != best {
                    queued[other as usize] = true;
                    queue.push_back(other);
                }
            }
        }
    }
    Ok(clusters)
}

fn pool_smallest(membership: &[u32], count: usize, most: usize) -> Vec<Label> {
    let mut sizes = vec![0u32; count];
    for &cluster in membership {
        sizes[cluster as usize] += 1;
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&cluster| std::cmp::Reverse(sizes[cluster]));
    let pool = sizes.iter().filter(|&&size| size > 1).count().min(most - 1);
    let mut labels = vec![0; count];
    for (rank, &cluster) in order.iter().enumerate() {
        labels[cluster] = rank.min(pool) as Label;
    }
    membership.iter().map(|&cluster| labels[cluster as usize]).collect()
}
