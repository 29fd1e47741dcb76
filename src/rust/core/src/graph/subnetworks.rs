//! Networks that are made of some of another's ties, or nodes.

use super::groups::Groups;
use super::network::{Network, Orientation, Ties};
use super::unobserved::Unobserved;
use crate::label::Label;
use std::mem::take;

impl Network {
    /// The same with its negative ties in place of its edges.
    pub fn of_negative(&self) -> Self {
        self.with_ties(self.negative.clone(), Ties::default())
    }

    /// The same nodes, of which these have no ties.
    pub(crate) fn without_ties_of(&self, nodes: &[u32]) -> Self {
        let is_marked = self.marked(nodes);
        let is_kept = |_, ends: [u32; 2]| ends.iter().all(|&end| !is_marked[end as usize]);
        let negative = kept_ties(&self.negative.edges, &self.negative.weights, is_kept);
        let network = self.with_ties(kept_ties(&self.edges, &self.weights, is_kept), negative);
        Self { muted: Vec::new(), ..network }
    }

    /// The same nodes, without the edges that are marked.
    pub(crate) fn without(&self, is_dropped: &[bool]) -> Self {
        let kept = kept_ties(&self.edges, &self.weights, |edge, _| !is_dropped[edge]);
        self.with_ties(kept, self.negative.clone())
    }

    fn with_ties(&self, Ties { edges, weights }: Ties, negative: Ties) -> Self {
        Self {
            edges,
            weights,
            negative,
            unobserved: self.unobserved.clone(),
            orientation: self.orientation.clone(),
            muted: self.muted.clone(),
            copies: self.copies.clone(),
            ..*self
        }
    }

    /// The network inside each group of the `labels`.
    pub(crate) fn parts(&self, labels: &[Label]) -> Vec<Self> {
        let (groups, mut places) = (Groups::new(labels), vec![0; self.nodes]);
        for members in groups.iter() {
            members.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
        }
        let ties_inside = |edges: &[[u32; 2]], weights: &Option<Vec<f64>>| {
            let none = Ties { edges: Vec::new(), weights: weights.as_ref().map(|_| Vec::new()) };
            let mut inside = vec![none; groups.count()];
            for (edge, ends) in edges.iter().enumerate() {
                let [a, b] = ends.map(|end| labels[end as usize] as usize);
                if a == b {
                    inside[a].edges.push(ends.map(|end| places[end as usize]));
                    inside[a]
                        .weights
                        .iter_mut()
                        .zip(weights)
                        .for_each(|(own, all)| own.push(all[edge]));
                }
            }
            inside
        };
        let mut positive = ties_inside(&self.edges, &self.weights);
        let mut negative = ties_inside(&self.negative.edges, &self.negative.weights);
        let mut gaps = ties_inside(&self.unobserved.pairs, &None);
        let [is_muted, is_silent] =
            [&self.muted, &self.unobserved.silent].map(|nodes| self.marked(nodes));

        let part = |(a, members): (usize, &[u32])| {
            let of_members =
                |flags: &[bool]| members.iter().map(|&node| flags[node as usize]).collect();
            let marked = |flags: &[bool]| {
                (0..)
                    .zip(members)
                    .filter(|(_, &node)| flags[node as usize])
                    .map(|(place, _)| place)
                    .collect()
            };
            let Ties { edges, weights } = take(&mut positive[a]);
            Self {
                nodes: members.len(),
                edges,
                weights,
                negative: take(&mut negative[a]),
                unobserved: Unobserved {
                    pairs: take(&mut gaps[a].edges),
                    silent: marked(&is_silent),
                },
                orientation: match &self.orientation {
                    Orientation::TwoMode(is_first) => Orientation::TwoMode(of_members(is_first)),
                    other => other.clone(),
                },
                muted: marked(&is_muted),
                copies: Vec::new(),
                ..*self
            }
        };
        groups.iter().enumerate().map(part).collect()
    }
}

fn kept_ties(
    edges: &[[u32; 2]],
    weights: &Option<Vec<f64>>,
    is_kept: impl Fn(usize, [u32; 2]) -> bool,
) -> Ties {
    let kept = || (0..edges.len()).filter(|&edge| is_kept(edge, edges[edge]));
    Ties {
        edges: kept().map(|edge| edges[edge]).collect(),
        weights: weights.as_ref().map(|all| kept().map(|edge| all[edge]).collect()),
    }
}
