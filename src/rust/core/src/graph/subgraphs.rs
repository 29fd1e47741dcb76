//! Parts of one graph, each at the cost of its own edges.

use super::groups::Groups;
use super::{End, Graph, Link};

const OUTSIDE: u32 = u32::MAX;

pub struct Subgraphs<'g> {
    graph: &'g Graph<Link>,
    /// Scratch space, in which every node is `OUTSIDE` between two uses.
    places: Vec<u32>,
}

impl<'g> Subgraphs<'g> {
    pub fn new(graph: &'g Graph<Link>) -> Self {
        Self { graph, places: vec![OUTSIDE; graph.nodes()] }
    }

    /// The edges among the `members`, which are numbered in their order.
    pub fn among(&mut self, members: &[u32]) -> Graph<Link> {
        members.iter().zip(0..).for_each(|(&node, place)| self.places[node as usize] = place);
        let ends = members.iter().map(|&node| self.graph.degree(node as usize) as usize).sum();
        let mut inside = Graph::with_capacity(members.len(), ends);
        for &node in members {
            let links = self.graph.neighbours(node as usize).iter();
            let renumbered = links.map(|link| Link { to: self.places[link.to()], ..*link });
            inside.push_node_with_some(renumbered.map(|link| (link, link.to != OUTSIDE)));
        }
        members.iter().for_each(|&node| self.places[node as usize] = OUTSIDE);
        inside
    }

    /// The members of a `large` group that are nearest to a `small` one: all that it touches, and
    /// more until there are `count`.
    pub fn nearest(&mut self, small: &[u32], large: &[u32], count: usize) -> Vec<u32> {
        large.iter().for_each(|&node| self.places[node as usize] = 0);
        let mut reached = small.to_vec();
        let mut next = 0;
        while next < small.len() || (next < reached.len() && reached.len() < small.len() + count) {
            for link in self.graph.neighbours(reached[next] as usize) {
                if std::mem::replace(&mut self.places[link.to()], OUTSIDE) != OUTSIDE {
                    reached.push(link.to);
                }
            }
            next += 1;
        }
        large.iter().for_each(|&node| self.places[node as usize] = OUTSIDE);
        reached.split_off(small.len())
    }
}

/// The largest component, with its nodes in order. A stray node would take all of a flow.
pub fn main_part(graph: Graph<Link>) -> (Graph<Link>, Vec<u32>) {
    let components = Groups::new(&graph.components());
    let kept = components.iter().max_by_key(|members| members.len()).unwrap_or_default().to_vec();
    (if kept.len() < graph.nodes() { Subgraphs::new(&graph).among(&kept) } else { graph }, kept)
}
