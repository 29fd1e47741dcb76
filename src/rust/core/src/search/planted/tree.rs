//! Merges communities greedily.

use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::tally::Tally;
use crate::graph::{End, Graph, Link};
use crate::label::{close_gaps, communities};
use crate::model::constraints::Known;
use crate::model::planted::aside::Aside;
use crate::model::planted::pull::Pull;
use crate::model::planted::sums::{Across, Sums};
use crate::model::planted::PlantedModel;
use crate::samplers::planted::Negative;
use crate::Label;

/// Two branches become one. A branch is named by any of the first communities that it holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Merge {
    pub communities: [Label; 2],
    /// The fall in the log posterior.
    pub cost: f64,
}

/// Which merges come first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Those that cost the planted posterior least.
    Cheapest,
    /// The same, but no unlinked pair while a linked one is left.
    CheapestLinked,
    /// Those with the highest rate between them, and then the cheapest of the unlinked.
    Densest,
    /// The same by the share of the smaller one's count that goes to the other. Unlike the rate, this
    /// does not leave small clumps standing while large groups are merged.
    Closest,
}

/// A merge that may be made. Lower ranks come first.
struct Candidate {
    rank: f64,
    cost: f64,
    small: usize,
    large: usize,
}

/// The communities that are left, as a graph.
pub struct Tree<'m> {
    model: &'m PlantedModel,
    order: Order,
    graph: Graph<Link>,
    sums: Vec<Sums>,
    aside: Option<Aside>,
    /// Branches that must not be merged with one another.
    apart: Vec<bool>,
    /// The branch of each first community.
    branches: Vec<Label>,
    pub merges: Vec<Merge>,
}

impl<'m> Tree<'m> {
    /// The communities in `apart` are never merged with one another.
    pub fn new(
        model: &'m PlantedModel,
        labels: &[Label],
        order: Order,
        apart: impl Iterator<Item = usize>,
        control: &Control,
    ) -> Cancellable<Self> {
        let count = communities(labels);
        let (graph, inside) = condense(&model.counts.graph, labels, control)?;
        let nodes: Vec<Sums> =
            (0..labels.len()).map(|node| Sums::rough_of_node(&model.counts, node)).collect();
        let mut sums = Sums::of_clusters(&nodes, labels, &inside);
        let mut aside = Aside::new(&model.counts, negative_pull(model, labels));
        aside.iter_mut().try_for_each(|aside| aside.condense(labels, &mut sums, control))?;
        let mut tree = Self {
            model,
            order,
            graph,
            sums,
            aside,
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
            let most = (self.sums.len() / control.tuning.planted_merge_batch)
                .clamp(1, self.sums.len() - count);
            let mut targets = self.choose_merges(most, control)?;
            let left = close_gaps(&mut targets);
            let (graph, inside) = condense(&self.graph, &targets, control)?;
            self.graph = graph;
            self.sums = Sums::of_clusters(&self.sums, &targets, &inside);
            self.aside
                .iter_mut()
                .try_for_each(|aside| aside.condense(&targets, &mut self.sums, control))?;
            let mut apart = vec![false; left];
            for (&target, &was_apart) in targets.iter().zip(&self.apart) {
                apart[target as usize] |= was_apart;
            }
            self.apart = apart;
            self.branches.iter_mut().for_each(|branch| *branch = targets[*branch as usize]);
        }
        Ok(())
    }

    /// Makes those of the first `most` merges that leave each other's costs nearly as they are.
    /// Gives the branch into which each goes.
    fn choose_merges(&mut self, most: usize, control: &Control) -> Cancellable<Vec<Label>> {
        let mut names = vec![0; self.sums.len()];
        for (community, &branch) in self.branches.iter().enumerate() {
            names[branch as usize] = community as Label;
        }
        let mut targets: Vec<Label> = (0..self.sums.len() as Label).collect();
        let mut absorbed = vec![0; self.sums.len()];
        for Candidate { cost, small, large, .. } in self.candidates(control)?.into_iter().take(most)
        {
            let is_free = |branch: usize| targets[branch] as usize == branch;
            let grown = absorbed[large] + self.sums[small].size;
            if is_free(small)
                && is_free(large)
                && absorbed[small] == 0
                && (absorbed[large] == 0
                    || control.tuning.small_growth as u32 * grown <= self.sums[large].size)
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

    /// Each branch's first merge into one that is no smaller, in order.
    fn candidates(&self, control: &Control) -> Cancellable<Vec<Candidate>> {
        let (count, prior) =
            (self.sums.len(), self.model.estimate_prior(self.model.totals(), &self.sums));
        let k_max = self.model.count_prior.k_max();
        // The same for every pair, and unknown to the prior above its limit.
        let ln_one_more = if count <= k_max {
            self.model.partition_weights().ln_one_more(count - 1)
        } else {
            0.0
        };
        let factors: Vec<f64> = self.sums.iter().map(|sums| prior.ln_factor(sums)).collect();
        let candidate = |small: usize, large: usize, across: f64, aside: Across| {
            let (first, second) = (self.sums[small], self.sums[large]);
            let joined = prior.ln_factor(&first.with(second, Across { count: across, ..aside }));
            let of_negative = self
                .aside
                .as_ref()
                .map_or(0.0, |own| aside.count + own.masses[small].exposure(own.masses[large]));
            let cost = factors[small] + factors[large] - joined - of_negative + ln_one_more;
            let rank = match self.order {
                Order::Densest if across > 0.0 => -across / first.mass.exposure(second.mass),
                Order::Closest if across > 0.0 => -across / (2.0 * first.inside + first.outward),
                _ => cost,
            };
            Candidate { rank, cost, small, large }
        };
        let by_rank = |first: &Candidate, second: &Candidate| first.rank.total_cmp(&second.rank);

        let key = |branch: usize| (self.sums[branch].ends, branch);
        let allowed = |a: usize, b: usize| key(b) > key(a) && !(self.apart[a] && self.apart[b]);
        let linked = |a: usize| {
            let links = self.graph.neighbours(a).iter();
            links.map(|link| (link.to(), link.count())).filter(move |&(b, _)| allowed(a, b))
        };
        let takes_unlinked =
            self.order == Order::Cheapest || (0..count).all(|a| linked(a).next().is_none());

        let mut by_size: Vec<usize> = (0..count).collect();
        by_size.sort_unstable_by_key(|&branch| key(branch));
        let (branches, mut beside) = ((0..count as Label).collect::<Vec<_>>(), Tally::default());
        let mut candidates = Vec::with_capacity(count);
        for (place, &a) in by_size.iter().enumerate() {
            control.check()?;
            beside.reset(count);
            self.aside.iter().for_each(|aside| aside.gather(a, (&branches, count), &mut beside));
            // Without a link, the cheapest partner is a small one, unless something else lies between.
            let unlinked = takes_unlinked.then(|| {
                let plain =
                    by_size[place..].iter().copied().find(|&b| allowed(a, b) && !beside.has(b));
                plain.into_iter().chain(beside.iter().map(|(b, _)| b).filter(|&b| allowed(a, b)))
            });
            let partners = linked(a).chain(unlinked.into_iter().flatten().map(|b| (b, 0.0)));
            candidates.extend(
                partners.map(|(b, across)| candidate(a, b, across, beside.get(b))).min_by(by_rank),
            );
        }
        candidates.sort_by(by_rank);
        Ok(candidates)
    }
}

/// That of a community on the negative ties, at the rates which the `labels` give them.
fn negative_pull(model: &PlantedModel, labels: &[Label]) -> Pull {
    let Some(counts) = &model.counts.negative else { return Pull::default() };
    let mut negative = Negative::new(counts, labels, communities(labels));
    negative.estimate_rates();
    negative.pull
}

/// The `labels`, merged until at most `count` communities are left. Known labels stay apart.
pub fn merged_down(
    model: &PlantedModel,
    mut labels: Vec<Label>,
    count: usize,
    order: Order,
    known: &Known,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    if communities(&labels) > count {
        let mut tree = Tree::new(model, &labels, order, known.communities(&labels), control)?;
        tree.merge_down_to(count, control)?;
        labels.iter_mut().for_each(|label| *label = tree.branches[*label as usize]);
    }
    Ok(labels)
}
