//! Each node's probability of being in each community of a partition.

use super::alignment::{memberships, Reading};
use super::{communities, Partitions};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::graph::tally::Tally;
use crate::label::Label;
use crate::model::planted::weights::{edge_counts, WeightRule};

/// The communities that a node may be in, each with its probability.
pub type Shares = Vec<(Label, f64)>;

/// The shares of the draws. A node's own community is first.
pub fn drawn_shares(
    partitions: &Partitions,
    labels: &[Label],
    reading: Reading,
) -> Cancellable<Vec<Shares>> {
    let share = |(community, draws)| (community, f64::from(draws) / partitions.count() as f64);
    let memberships = memberships(partitions, labels, reading)?;
    Ok(memberships.into_iter().map(|of_node| of_node.into_iter().map(share).collect()).collect())
}

/// The neighbours' vote: the share of each node's count that goes to each community. A node without
/// a vote goes by the `placed` draws, if features have placed it there, and else by the sizes.
pub fn voted_shares(
    network: &Network,
    rule: WeightRule,
    placed: Option<&Partitions>,
    labels: &[Label],
    reading: Reading,
) -> Cancellable<Vec<Shares>> {
    let mut shares = votes(network, rule, labels, reading.control)?;
    reading.known.iter().for_each(|(node, _)| shares[node] = vec![(labels[node], 1.0)]);

    let lone: Vec<usize> = (0..labels.len()).filter(|&node| shares[node].is_empty()).collect();
    if let Some(partitions) = placed.filter(|_| !lone.is_empty()) {
        let mut drawn = drawn_shares(partitions, labels, reading)?;
        lone.into_iter().for_each(|node| shares[node] = std::mem::take(&mut drawn[node]));
    } else {
        let share = |members: &[u32]| members.len() as f64 / labels.len() as f64;
        let by_size: Shares = (0..).zip(Groups::new(labels).iter().map(share)).collect();
        lone.into_iter().for_each(|node| shares[node] = by_size.clone());
    }
    Ok(shares)
}

fn votes(
    network: &Network,
    rule: WeightRule,
    labels: &[Label],
    control: &Control,
) -> Cancellable<Vec<Shares>> {
    let (counts, is_muted) = (edge_counts(network, rule), network.marked(&network.muted));
    let ends = network.edges.concat();
    let ends_by_node = Groups::new(&ends);
    let (count, mut tally) = (communities(labels), Tally::default());

    let mut votes = vec![Shares::new(); labels.len()];
    for (own_ends, shares) in ends_by_node.iter().zip(&mut votes) {
        control.check()?;
        let voters =
            own_ends.iter().map(|&end| (ends[end as usize ^ 1] as usize, end as usize / 2));
        // The community of a node that is held in the background is a guess, so it has no vote.
        let heard = voters.filter(|&(voter, _)| !is_muted[voter]);
        tally.reset(count);
        tally.extend(heard.map(|(voter, edge)| (labels[voter], counts[edge])));
        let cast: f64 = tally.iter().map(|(_, count)| count).sum();
        shares.extend(tally.iter().map(|(community, count)| (community as Label, count / cast)));
        shares.sort_unstable_by_key(|&(community, _)| community);
    }
    Ok(votes)
}
