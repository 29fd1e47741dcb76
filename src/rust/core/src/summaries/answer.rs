//! What a fit says: one partition, how sure each node's place is, and whether the chains agree.

use super::agreement::{Agreement, ChainDistances};
use super::connect::connect;
use super::estimate::estimate;
use super::sample::Sample;
use super::shares::{drawn_shares, voted_shares, Shares};
use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::label::Label;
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
        let distances = ChainDistances::of(sample, threads, control)?;
        let mut membership = estimate(sample, &distances, self.known(), self.summing, control)?;
        if self.summing.connects {
            membership = connect(self.network, &membership, self.known(), control)?;
        }

        let own = |(shares, own): (&Shares, &Label)| {
            shares.iter().find(|(community, _)| community == own).map_or(0.0, |&(_, share)| share)
        };
        let shares = self.shares(&sample.partitions, &membership, control)?;
        Ok(Answer {
            certainties: shares.iter().zip(&membership).map(own).collect(),
            membership,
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
        if !self.summing.is_voted {
            return drawn_shares(partitions, labels, self.known(), control);
        }
        let placed = self.summing.uses_features.then_some(partitions);
        let rule = self.model.prior.weight_rule();
        voted_shares(self.network, rule, placed, labels, self.known(), control)
    }

    fn known(&self) -> &Known {
        &self.model.constraints.known
    }
}
