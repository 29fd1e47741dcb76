//! Whole fits of tiny networks, and what a fit refuses.

use super::error::{Need, Refusal};
use super::*;
use crate::graph::network::Orientation;
use crate::label::Label;
use crate::model::constraints::{Constraints, Known};
use crate::plan::options::{PriorKind, SamplerKind, Start};
use crate::search::scale::Scale;
use crate::survey::axes::Components;

/// Two cliques of five with a bridge, a separate edge, and an isolate in front.
fn network() -> Network {
    let pairs = (1..11).flat_map(|j| (1..j).map(move |i| [i, j]));
    let cliques = pairs.filter(|[i, j]| (i - 1) / 5 == (j - 1) / 5);
    Network::new(13, cliques.chain([[5, 6], [11, 12]]).collect())
}

fn planted() -> Options {
    Options { prior: PriorKind::Planted, draws: Some(200), ..Options::default() }
}

fn refusal(network: Network, options: Options) -> Option<Refusal> {
    match draw(network, &options, &Control::default()) {
        Err(Error::Refused(refusal)) => Some(refusal),
        _ => None,
    }
}

fn constrained(count: Option<usize>, known: &[(usize, Label)]) -> Options {
    let mut labels = vec![None; 13];
    known.iter().for_each(|&(node, label)| labels[node] = Some(label));
    Options { constraints: Constraints::new(count, Known::new(labels)), ..planted() }
}

#[test]
fn an_isolate_is_set_aside_and_a_separate_component_stands_alone() {
    let options = Options { scale: Some(Scale::Modularity(1.0)), ..planted() };
    let control = Control::default();
    let Fit { drawn, answer } = fit(network(), &options, &control).unwrap();
    assert_eq!(drawn.problem.is_modelled, (0..13).map(|node| node > 0).collect::<Vec<_>>());
    assert_eq!(answer.membership, [0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2]);
    assert_eq!(answer.certainties[10..], [1.0, 1.0]);
    assert_eq!(control.done(), control.expected());
}

#[test]
fn malformed_input_is_refused() {
    let is_malformed =
        |network, options| matches!(refusal(network, options), Some(Refusal::Malformed(_)));
    let edge = || Network::new(2, vec![[0, 1]]);
    for network in [
        Network::new(0, Vec::new()),
        Network::new(2, vec![[0, 2]]),
        Network::new(2, vec![[1, 1]]),
        Network { weights: Some(vec![f64::NAN]), ..edge() },
        Network { weights: Some(vec![1.0; 2]), ..edge() },
        Network { orientation: Orientation::TwoMode(vec![true; 2]), ..edge() },
        Network { muted: vec![2], ..edge() },
    ] {
        assert!(is_malformed(network.clone(), planted()), "{network:?}");
    }

    let skipping = Constraints::new(None, Known::new(vec![Some(1), None]));
    for options in [
        Options { chains: 0, ..planted() },
        Options { keep: Some(0), ..planted() },
        Options { delta: Some(1.0), ..planted() },
        Options { scale: Some(Scale::Modularity(0.0)), ..planted() },
        Options { k_prior: Some(vec![1.0, -1.0]), ..planted() },
        Options { constraints: skipping, ..planted() },
        Options { start: Some(Start { labels: vec![None; 2], may_drop: true }), ..planted() },
        Options { features: Some(Components { values: vec![1.0; 3], missing: None }), ..planted() },
    ] {
        assert!(is_malformed(edge(), options.clone()), "{options:?}");
    }
    assert_eq!(refusal(edge(), planted()), None);
}

#[test]
fn options_that_do_not_go_together_are_refused_with_their_figures() {
    let joined = Some(Scale::Joined);
    let three = [(1, 0), (2, 0), (6, 1)];
    for (options, expected) in [
        (Options { scale: joined, ..Options::default() }, Refusal::ScaleNeedsPlanted),
        (Options { scale: joined, ..constrained(Some(2), &[]) }, Refusal::ScaleAndCount),
        (Options { sampler: SamplerKind::Allocation, ..planted() }, Refusal::BeyondAllocation),
        (constrained(Some(13), &[]), Refusal::CountAboveNodes { k: 13, nodes: 12 }),
        (constrained(Some(1), &three), Refusal::CountBelowKnown { k: 1, labels: 2 }),
        (constrained(Some(12), &three), Refusal::CountAboveFree { k: 12, most: 11 }),
    ] {
        assert_eq!(refusal(network(), options), Some(expected));
    }
    let endless = Options { draws: Some(1 << 40), memory: 1e9, ..planted() };
    let refused = refusal(network(), endless);
    assert!(matches!(refused, Some(Refusal::Memory { most_for: Need::Draws, .. })));
}

#[test]
fn a_start_is_completed_and_is_dropped_only_if_it_may_be() {
    let mut labels = vec![None; 13];
    (labels[1], labels[10]) = (Some(4), Some(2));
    let started = |may_drop, options: Options| {
        let start = Some(Start { labels: labels.clone(), may_drop });
        let drawn = draw(network(), &Options { start, ..options }, &Control::default());
        drawn.map(|drawn| drawn.plan.settings.init)
    };
    let completed = vec![0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1];
    assert_eq!(started(false, planted()), Ok(Some(completed)));

    let together = || constrained(None, &[(1, 0), (10, 0)]);
    let contradiction = Refusal::StartAgainstKnown { nodes: [1, 10] };
    assert_eq!(started(false, together()), Err(contradiction.into()));
    assert_eq!(started(true, together()), Ok(None));
}
