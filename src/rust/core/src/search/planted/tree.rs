//! Merges communities greedily, those first that cost the planted posterior least.

use super::tuning::{MERGE_BATCH, SMALL_GROWTH};
use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::{End, Graph, Link};
use crate::label::{close_gaps, communities};
use crate::model::planted::sums::Sums;
use crate::model::planted::PlantedModel;
use crate::Label;

/// Two branches become one. A branch is named by any of the first communities that it holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Merge {
    pub communities: [Label; 2],
    /// The fall in the log posterior.
    pub cost: f64,
}

/// The communities that are left, as a graph.
pub struct Tree<'m> {
    model: &'m PlantedModel,
    graph: Graph<Link>,
    sums: Vec<Sums>,
    /// Branches that must not be merged with one another.
    apart: Vec<bool>,
    /// The branch of each first community.
    pub branches: Vec<Label>,
    pub merges: Vec<Merge>,
}

impl<'m> Tree<'m> {
    /// The communities in `apart` are never merged with one another.
    pub fn new(
        model: &'m PlantedModel,
        labels: &[Label],
        apart: impl Iterator<Item = usize>,
        control: &Control,
    ) -> Cancellable<Self> {
        let count = communities(labels);
        let (graph, inside) = condense(&model.counts.graph, labels, control)?;
        let nodes = (0..labels.len()).map(|node| Sums::of_node(&model.counts, node));
        let mut tree = Self {
            model,
            graph,
            sums: Sums::of_clusters(nodes, labels, &inside),
            apart: vec![false; count],
            branches: (0..count as Label).collect(),
            merges: Vec::new(),
        };
        apart.for_each(|community| tree.apart[community] = true);
        Ok(tree)
    }

    pub fn allow_every_merge(&mut self) {
        self.apart.fill(false);
    }

    /// `count` is at least 1, and at least the number of communities that stay apart.
    pub fn merge_down_to(&mut self, count: usize, control: &Control) -> Cancellable {
        while self.sums.len() > count {
            let most = (self.sums.len() / MERGE_BATCH).clamp(1, self.sums.len() - count);
            let mut targets = self.choose_merges(most, control)?;
            let left = close_gaps(&mut targets);
            let (graph, inside) = condense(&self.graph, &targets, control)?;
            self.graph = graph;
            self.sums = Sums::of_clusters(self.sums.iter().copied(), &targets, &inside);
            let mut apart = vec![false; left];
            for (&target, &was_apart) in targets.iter().zip(&self.apart) {
                apart[target as usize] |= was_apart;
            }
            self.apart = apart;
            self.branches.iter_mut().for_each(|branch| *branch = targets[*branch as usize]);
        }
        Ok(())
    }

    /// Makes those of the `most` cheapest merges that leave each other's costs nearly as they are.
    /// Gives the branch into which each goes.
    fn choose_merges(&mut self, most: usize, control: &Control) -> Cancellable<Vec<Label>> {
        let mut names = vec![0; self.sums.len()];
        for (community, &branch) in self.branches.iter().enumerate() {
            names[branch as usize] = community as Label;
        }
        let mut targets: Vec<Label> = (0..self.sums.len() as Label).collect();
        let mut absorbed = vec![0; self.sums.len()];
        for (cost, [small, large]) in self.cheapest_merges(control)?.into_iter().take(most) {
            let is_free = |branch: usize| targets[branch] as usize == branch;
            let grown = absorbed[large] + self.sums[small].size;
            if is_free(small)
                && is_free(large)
                && absorbed[small] == 0
                && (absorbed[large] == 0 || SMALL_GROWTH * grown <= self.sums[large].size)
                && !(self.apart[small] && self.apart[large])
            {
                targets[small] = large as Label;
                absorbed[large] = grown;
                self.apart[large] |= self.apart[small];
                self.merges.push(Merge { communities: [names[large], names[small]], cost });
            }
        }
        Ok(targets)
    }

    /// Each branch's cheapest merge into one that is no smaller, by rising cost.
    fn cheapest_merges(&self, control: &Control) -> Cancellable<Vec<(f64, [usize; 2])>> {
        let (count, prior) = (self.sums.len(), self.model.estimate_prior(&self.sums));
        let k_max = self.model.count_prior.k_max();
        // The same for every pair, and unknown to the prior above its limit.
        let ln_one_more = if count <= k_max {
            self.model.partition_weights().ln_one_more(count - 1)
        } else {
            0.0
        };
        let factors: Vec<f64> = self.sums.iter().map(|sums| prior.ln_factor(sums)).collect();
        let key = |branch: usize| (self.sums[branch].ends, branch);
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_unstable_by_key(|&branch| key(branch));
        let mut merges = Vec::with_capacity(count);
        for (rank, &a) in order.iter().enumerate() {
            control.check()?;
            let allowed = |b: usize| key(b) > key(a) && !(self.apart[a] && self.apart[b]);
            let linked = self.graph.neighbours(a).iter().map(|link| (link.to(), link.count()));
            // Without a link, the cheapest partner is a small one.
            let unlinked = order[rank..].iter().find(|&&b| allowed(b)).map(|&b| (b, 0.0));
            let costs = linked.filter(|&(b, _)| allowed(b)).chain(unlinked).map(|(b, across)| {
                let joined = prior.ln_factor(&self.sums[a].with(self.sums[b], across));
                (factors[a] + factors[b] - joined + ln_one_more, [a, b])
            });
            merges.extend(costs.min_by(|first, second| first.0.total_cmp(&second.0)));
        }
        merges.sort_by(|first, second| first.0.total_cmp(&second.0));
        Ok(merges)
    }
}
