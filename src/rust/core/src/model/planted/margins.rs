//! What each node sends and receives.

use crate::graph::mass::Mass;
use crate::graph::network::{Network, Orientation};

/// By the `counts` of the edges. An undirected edge is sent as much as it is received. But a silent node
/// sends nothing, so all the others send more of theirs, each by the same share.
pub fn margins(network: &Network, counts: &[f64]) -> Vec<Mass> {
    let mut margins = vec![Mass::default(); network.nodes];
    network.arcs(counts).for_each(|([from, to], count)| {
        margins[from].sending += count;
        margins[to].receiving += count;
    });
    if network.orientation != Orientation::Undirected || network.unobserved.silent.is_empty() {
        return margins;
    }

    let speakers = margins.iter().filter(|mass| mass.sending > 0.0);
    let all = speakers.fold(Mass::default(), |all, &mass| all + mass);
    let sent = all.sending / (all.sending + all.receiving);
    for mass in margins.iter_mut().filter(|mass| mass.sending > 0.0) {
        let both = mass.sending + mass.receiving;
        *mass = Mass { sending: sent * both, receiving: (1.0 - sent) * both };
    }
    margins
}

/// The same if all nodes are alike. A silent one is then reported as fully as any, if either end will do.
pub fn even_margins(network: &Network) -> Vec<Mass> {
    let is_silent = network.marked(&network.unobserved.silent);
    let of_node = |(node, is_silent): (usize, bool)| {
        let speaks = f64::from(!is_silent);
        let (sending, receiving) = match &network.orientation {
            Orientation::Undirected => (speaks, 2.0 - speaks),
            Orientation::Directed => (speaks, 1.0),
            Orientation::TwoMode(is_first) if is_first[node] => (speaks, 0.0),
            Orientation::TwoMode(_) => (0.0, 1.0),
        };
        Mass { sending, receiving }
    };
    is_silent.into_iter().enumerate().map(of_node).collect()
}
