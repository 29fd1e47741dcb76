//! Stored draws with their repetition squeezed out, for the search of a point estimate.
//!
//! Equal draws become one with a larger share. Nodes that are together in every draw become one
//! atom: both losses are concave in how such nodes are divided, so the optimum keeps them together.

use super::{communities, Partitions};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::overlaps::{Loss, Overlaps};
use crate::numerics::random::Random;
use crate::Label;
use foldhash::fast::FixedState;
use rand::Rng;
use std::collections::HashMap;

pub struct Atoms {
    pub atom_of_node: Vec<u32>,
    pub first_nodes: Vec<usize>,
    pub sizes: Vec<u32>,
    /// Atoms with known nodes, which a search leaves where they start.
    pub is_known: Vec<bool>,
    /// The distinct draws, as partitions of the atoms.
    pub draws: Partitions,
    pub shares: Vec<f64>,
    /// The loss's f, for every size up to all the nodes.
    pub terms: Vec<f64>,
}

impl Atoms {
    /// Up to `loose` nodes of each atom stay on their own, for a search that must find more
    /// communities than the draws have.
    pub fn new(
        partitions: &Partitions,
        loss: Loss,
        loose: usize,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Self> {
        let mut position_of = HashMap::with_hasher(FixedState::default());
        let mut distinct: Vec<&[Label]> = Vec::new();
        let mut shares = Vec::new();
        // Two nodes share a signature by chance once in 2^64.
        let mut signatures = vec![0u64; partitions.nodes()];
        for labels in partitions.iter() {
            control.check()?;
            let position = *position_of.entry(labels).or_insert(distinct.len());
            if position == distinct.len() {
                distinct.push(labels);
                shares.push(0.0);
                let codes: Vec<u64> = (0..communities(labels)).map(|_| random.random()).collect();
                for (signature, &label) in signatures.iter_mut().zip(labels) {
                    *signature ^= codes[label as usize];
                }
            }
            shares[position] += 1.0 / partitions.count() as f64;
        }

        let mut seen: HashMap<u64, (usize, usize), FixedState> = HashMap::default();
        let (mut atom_of_node, mut sizes, mut first_nodes) = (Vec::new(), Vec::new(), Vec::new());
        for (node, signature) in signatures.into_iter().enumerate() {
            let (atom, members) = seen.entry(signature).or_default();
            if *members <= loose {
                *atom = sizes.len();
                sizes.push(0);
                first_nodes.push(node);
            }
            *members += 1;
            sizes[*atom] += 1;
            atom_of_node.push(*atom as u32);
        }
        let labels =
            distinct.iter().flat_map(|labels| first_nodes.iter().map(|&node| labels[node]));
        let draws = Partitions::new(sizes.len(), labels.collect());
        let terms = (0..=partitions.nodes() as u32).map(|size| loss.term(size)).collect();
        Ok(Self {
            is_known: vec![false; sizes.len()],
            atom_of_node,
            first_nodes,
            sizes,
            draws,
            shares,
            terms,
        })
    }

    /// Σ f over the overlaps of two partitions of the atoms.
    pub fn shared(&self, first: &Groups, second: &[Label], scratch: &mut Overlaps) -> f64 {
        scratch.count(first, second, |atom| self.sizes[atom]);
        scratch.sum(|size| self.terms[size as usize])
    }

    pub fn judge(
        &self,
        labels: &[Label],
        scratch: &mut Overlaps,
        control: &Control,
    ) -> Cancellable<Verdict> {
        let groups = Groups::new(labels);
        let mut cost = self.shared(&groups, labels, scratch);
        let mut support = vec![0.0; groups.count()];
        for (draw, &share) in self.draws.iter().zip(&self.shares) {
            control.check()?;
            cost -= 2.0 * share * self.shared(&groups, draw, scratch);
            scratch.add_support(share, &mut support);
        }
        Ok(Verdict { cost, least_support: support.into_iter().fold(1.0, f64::min) })
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Verdict {
    /// The expected loss, less a part that is the same for every partition.
    pub cost: f64,
    /// The share of draws with a counterpart to the community that has the fewest.
    pub least_support: f64,
}
