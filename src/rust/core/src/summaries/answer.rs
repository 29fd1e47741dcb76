//! What a fit says: one partition, how sure each node's place is, and whether the chains agree.

use super::agreement::{Agreement, ChainDistances};
use super::alignment::Reading;
use super::connect::connect;
use super::copies::{pool_shares, sets_of_copies, with_copies_together};
use super::estimate::{estimate, within_sizes};
use super::muted::with_muted_placed;
use super::sample::Sample;
use super::shares::{drawn_shares, voted_shares, Shares};
use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::label::{communities, Label};
use crate::model::constraints::Known;
use crate::model::Model;
use crate::plan::{Count, Summing};
use crate::run::settling::Settling;

#[derive(Debug, Clone, PartialEq)]
pub struct Answer {
    /// The communities are numbered by falling size.
    pub membership: Vec<Label>,
    /// Each node's probability of being in its own.
    pub certainties: Vec<f64>,
    /// Each node's probability of being in the background.
    pub background: Vec<f64>,
    /// The nodes that have been moved, to make the communities connected.
    pub strays: usize,
    /// The small separate components: communities that no edge leaves, and that are tiny, or so beside
    /// the largest component.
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
        let background = sample.background_shares();
        let muted = (0..).zip(&background).filter(|&(_, &share)| share > 0.5).map(|(node, _)| node);
        let (network, muted): (_, Vec<u32>) = (self.network, muted.collect());

        let distances = ChainDistances::of(sample, threads, control)?;
        let reading = Reading { known: self.known(), threads, control };
        let sizes = self.model.constraints.sizes;
        let mut estimate = estimate(sample, &distances, (self.summing, sizes), reading)?;
        if !muted.is_empty() {
            estimate = with_muted_placed(network, self.model, &muted, estimate);
        }
        let copies = sets_of_copies(&network.copies, self.known());
        if !copies.is_empty() {
            let keeps_count = self.summing.count == Count::Given || sizes.are_any();
            estimate = with_copies_together(&copies, estimate, keeps_count);
        }
        let estimate = within_sizes(&sample.partitions, estimate, sizes, reading)?;
        let (membership, strays) = if self.summing.connects {
            connect(network, &estimate, self.known(), control)?
        } else {
            (estimate, 0)
        };

        let own = |(shares, own): (&Shares, &Label)| {
            shares.iter().find(|(community, _)| community == own).map_or(0.0, |&(_, share)| share)
        };
        let shares = self.shares(&sample.partitions, &membership, threads, control)?;
        Ok(Answer {
            certainties: shares.iter().zip(&membership).map(own).collect(),
            background,
            separate: self.separate(sample, &membership, control),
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
        threads: usize,
        control: &Control,
    ) -> Cancellable<Vec<Shares>> {
        let reading = Reading { known: self.known(), threads, control };
        let mut shares = if self.summing.is_voted {
            let placed = self.summing.uses_features.then_some(partitions);
            let rule = self.model.prior.weight_rule();
            voted_shares(self.network, rule, placed, labels, reading)?
        } else {
            drawn_shares(partitions, labels, reading)?
        };

        pool_shares(&sets_of_copies(&self.network.copies, self.known()), labels, &mut shares);

        // The draws put an isolate in some community, but connecting takes it out of each.
        if self.summing.connects {
            let have_borders = self.network.have_borders(labels);
            for (shares, &own) in shares.iter_mut().zip(labels) {
                if !have_borders[own as usize] {
                    *shares = vec![(own, 1.0)];
                }
            }
        }
        Ok(shares)
    }

    fn separate(&self, sample: &Sample, labels: &[Label], control: &Control) -> Vec<Label> {
        let may_stand_alone = self.summing.connects || !sample.parts.is_empty();
        if !may_stand_alone || self.summing.count == Count::Given || communities(labels) == 1 {
            return Vec::new();
        }
        let largest = Groups::new(&self.network.components()).iter().map(<[u32]>::len).max();
        let least = control.tuning.tiny.max(largest.unwrap_or(0) / control.tuning.always_drawn);
        let (groups, have_borders) = (Groups::new(labels), self.network.have_borders(labels));
        let is_separate = |&a: &usize| !have_borders[a] && groups.of(a).len() < least;
        (0..groups.count()).filter(is_separate).map(|a| a as Label).collect()
    }

    fn known(&self) -> &Known {
        &self.model.constraints.known
    }
}
