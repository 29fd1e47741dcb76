//! What a fit says: one partition, how sure each node's place is, and whether the chains agree.

use super::agreement::{Agreement, ChainDistances};
use super::alignment::support;
use super::connect::connect;
use super::estimate::estimate;
use super::sample::Sample;
use super::shares::{drawn_shares, voted_shares, Shares};
use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::label::{communities, Label};
use crate::model::constraints::Known;
use crate::model::Model;
use crate::plan::Summing;
use crate::run::settling::Settling;

#[derive(Debug, Clone, PartialEq)]
pub struct Answer {
    /// The communities are numbered by falling size.
    pub membership: Vec<Label>,
    /// Each node's probability of being in its own.
    pub certainties: Vec<f64>,
    /// The nodes that have been moved, to make the communities connected.
    pub strays: usize,
    /// The small separate components: communities that no edge leaves, and that are tiny or that most
    /// draws lack.
    pub separate: Vec<Label>,
    pub agreement: Agreement,
    pub settling: Settling,
}

/// What some draws are of, and how its plan sums them up.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub network: &'a Network,
    pub model: &'a Model,
    pub summing: Summing,
}

impl Subject<'_> {
    pub fn answer(self, sample: &Sample, threads: usize, control: &Control) -> Cancellable<Answer> {
        let mut distances = ChainDistances::of(sample, threads, control)?;
        let estimate = estimate(sample, &distances, self.known(), self.summing, control)?;
        let (membership, strays) = if self.summing.connects {
            connect(self.network, &estimate, self.known(), control)?
        } else {
            (estimate, 0)
        };

        // Where the draws put a small separate component is no part of the answer.
        let separate = self.separate(&sample.partitions, &membership, control)?;
        let is_placed = |&node: &usize| separate.binary_search(&membership[node]).is_err();
        let placed: Vec<usize> = (0..membership.len()).filter(is_placed).collect();
        if !separate.is_empty() && !placed.is_empty() {
            distances = ChainDistances::of(&sample.of_nodes(&placed), threads, control)?;
        }

        let own = |(shares, own): (&Shares, &Label)| {
            shares.iter().find(|(community, _)| community == own).map_or(0.0, |&(_, share)| share)
        };
        let shares = self.shares(&sample.partitions, &membership, control)?;
        Ok(Answer {
            certainties: shares.iter().zip(&membership).map(own).collect(),
            separate,
            membership,
            strays,
            agreement: distances.agreement,
            settling: Settling::of(&sample.traces, &control.tuning),
        })
    }

    /// Each node's probabilities for the communities of any `labels`.
    pub fn shares(
        self,
        partitions: &Partitions,
        labels: &[Label],
        control: &Control,
    ) -> Cancellable<Vec<Shares>> {
        let mut shares = if self.summing.is_voted {
            let placed = self.summing.uses_features.then_some(partitions);
            let rule = self.model.prior.weight_rule();
            voted_shares(self.network, rule, placed, labels, self.known(), control)?
        } else {
            drawn_shares(partitions, labels, self.known(), control)?
        };

        // The draws put a separate component in some community, but connecting takes it out of each.
        let stand_alone = self.stand_alone(labels);
        for (shares, &own) in shares.iter_mut().zip(labels) {
            if stand_alone[own as usize] {
                *shares = vec![(own, 1.0)];
            }
        }
        Ok(shares)
    }

    fn stand_alone(&self, labels: &[Label]) -> Vec<bool> {
        if !self.summing.connects {
            return vec![false; communities(labels)];
        }
        self.network.have_borders(labels).into_iter().map(|has_border| !has_border).collect()
    }

    fn separate(
        &self,
        partitions: &Partitions,
        labels: &[Label],
        control: &Control,
    ) -> Cancellable<Vec<Label>> {
        let stand_alone = self.stand_alone(labels);
        if stand_alone.len() == 1 || !stand_alone.contains(&true) {
            return Ok(Vec::new());
        }
        let support = support(partitions, labels, control)?;
        let groups = Groups::new(labels);
        let is_small = |a: usize| {
            groups.of(a).len() < control.tuning.tiny || support[a] < control.tuning.least_support
        };
        let is_separate = |&a: &Label| stand_alone[a as usize] && is_small(a as usize);
        Ok((0..support.len() as Label).filter(is_separate).collect())
    }

    fn known(&self) -> &Known {
        &self.model.constraints.known
    }
}
