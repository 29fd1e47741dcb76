//! Draws graphs from a block model, in time proportional to nodes plus edges plus blocks.

use crate::model::table::likelihood::{Likelihood, Members};
use crate::numerics::random::Random;
use crate::numerics::square::{upper_triangle, Square};
use crate::run::control::{Cancellable, Control};
use crate::Label;

/// A likelihood with the degrees that fix its nodes' masses.
#[derive(Debug, Clone)]
pub struct Nodes<E> {
    pub kind: E,
    pub degrees: Vec<u32>,
}

impl<E: Likelihood> Nodes<E> {
    pub fn new(degrees: Vec<u32>) -> Self {
        let edges = degrees.iter().map(|&degree| degree as usize).sum::<usize>() / 2;
        Self { kind: E::new(degrees.len(), edges), degrees }
    }

    /// What the pair of nodes `i` and `j` counts as.
    #[inline]
    pub fn pairs(&self, i: usize, j: usize) -> f64 {
        f64::from(E::mass(self.degrees[i]))
            * f64::from(E::mass(self.degrees[j]))
            * self.kind.pair_scale()
    }

    /// The sorted edges of a graph drawn from the partition `labels` and the connectivity `p`.
    pub fn draw_graph(
        &self,
        labels: &[Label],
        p: &Square<f64>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<[u32; 2]>> {
        let mut edges = self.draw_edges(labels, p, random, control)?;
        edges.retain(|[from, to]| from != to);
        edges.iter_mut().for_each(|ends| ends.sort_unstable());
        edges.sort_unstable();
        edges.dedup();
        Ok(edges)
    }

    /// The same before it is made simple: a Poisson count comes as that many edges, with loops.
    pub fn draw_edges(
        &self,
        labels: &[Label],
        p: &Square<f64>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<[u32; 2]>> {
        let mut members = vec![Members::default(); p.size()];
        for (node, (&label, &degree)) in labels.iter().zip(&self.degrees).enumerate() {
            members[usize::from(label)].push(node as u32, E::mass(degree));
        }
        let mut edges = Vec::new();
        for (a, b) in upper_triangle(p.size()) {
            control.check()?;
            self.kind.draw_edges(
                &members[a],
                (a != b).then_some(&members[b]),
                p.get(a, b),
                random,
                &mut edges,
            );
        }
        Ok(edges)
    }
}
