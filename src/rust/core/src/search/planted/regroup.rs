//! A greedy round of warm-up, which moves whole fragments of communities.
//!
//! Each community is cut into fragments by a level of Louvain inside it, and each fragment goes to the
//! neighbouring or new community that the posterior likes best. That repeats on the graph of the
//! fragments, up to whole communities. Single nodes could never make such moves, one at a time.

use super::aside::AsideOfLevel;
use crate::control::{Cancellable, Control};
use crate::graph::louvain::{condense, move_nodes, Objective};
use crate::graph::mass::Mass;
use crate::graph::modularity::cut_into_fragments;
use crate::graph::tally::Tally;
use crate::graph::{Graph, Link};
use crate::label::close_gaps;
use crate::model::planted::aside::Aside;
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::sums::{Across, Sums};
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::Label;

/// A move must gain this much, so that rounding cannot make fragments cycle.
const LEAST_GAIN: f64 = 1e-6;

/// The log posterior by rough sums, as fragments move between communities.
struct Posterior {
    prior: RatePrior,
    /// ln V(t + 1) / V(t), which hardly changes within a level.
    ln_one_more: f64,
    fragments: Vec<Sums>,
    communities: Vec<Sums>,
    factors: Vec<f64>,
    aside: Option<AsideOfLevel>,
}

impl Objective for Posterior {
    fn labels(&self) -> usize {
        self.communities.len()
    }

    fn place(&mut self, fragment: usize, own: usize, towards: &Tally<f64>) -> usize {
        let sums = self.fragments[fragment];
        self.aside.iter_mut().for_each(|aside| aside.lift(fragment));
        let with_aside = |community: usize, count: f64| {
            let (shortfall, gain) =
                self.aside.as_ref().map_or((0.0, 0.0), |aside| aside.towards(fragment, community));
            (Across { count, shortfall }, gain)
        };
        let (across, of_negative) = with_aside(own, towards.get(own));
        let rest = self.communities[own].without(sums, across);
        let (ln_rest, ln_alone) = (self.prior.ln_factor(&rest), self.prior.ln_factor(&sums));
        let staying = self.factors[own] - ln_rest
            + of_negative
            + if rest.size == 0 { self.ln_one_more } else { 0.0 };
        let mut best = (staying + LEAST_GAIN, own, sums, ln_alone);
        if ln_alone + self.ln_one_more > best.0 {
            best = (ln_alone + self.ln_one_more, self.communities.len(), sums, ln_alone);
        }
        for (other, count) in towards.iter().filter(|&(other, _)| other != own) {
            let (across, of_negative) = with_aside(other, count);
            let joined = self.communities[other].with(sums, across);
            let ln_joined = self.prior.ln_factor(&joined);
            let gain = ln_joined - self.factors[other] + of_negative;
            if gain > best.0 {
                best = (gain, other, joined, ln_joined);
            }
        }
        let (_, to, joined, ln_joined) = best;
        self.aside.iter_mut().for_each(|aside| aside.put(fragment, to));
        if to == self.communities.len() {
            self.communities.push(joined);
            self.factors.push(ln_joined);
        }
        if to != own {
            (self.communities[own], self.factors[own]) = (rest, ln_rest);
            (self.communities[to], self.factors[to]) = (joined, ln_joined);
        }
        to
    }
}

/// New labels for the `state`, under this `prior` of the rates and this ln V(t + 1) / V(t). They may
/// exceed `k_max`. Any `first` fragments take the place of those that Louvain would cut, and each of
/// them starts as a community of its own.
pub fn regroup(
    state: &PlantedSampler,
    (prior, ln_one_more): (RatePrior, f64),
    mut first: Option<Vec<Label>>,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let counts = &state.model.counts;
    let pull = state.communities.negative.as_ref().map(|negative| negative.pull);
    let aside = Aside::new(counts, pull.unwrap_or_default()).map(AsideOfLevel::new);
    let mut posterior = Posterior {
        aside,
        prior,
        ln_one_more,
        fragments: Vec::new(),
        communities: Vec::new(),
        factors: Vec::new(),
    };
    let nodes: Vec<Sums> =
        (0..state.model.nodes()).map(|node| Sums::rough_of_node(counts, node)).collect();
    let inside: Vec<f64> = state.communities.sums().map(|sums| sums.inside).collect();
    let mut sums = Sums::of_clusters(&nodes, &state.communities.labels, &inside);
    posterior
        .aside
        .iter()
        .for_each(|aside| aside.fragments.remove_gaps(&state.communities.labels, &mut sums));
    posterior.start_from(sums);
    posterior.fragments = nodes;
    let mut community_of = state.communities.labels.clone();
    let mut fragment_of_node: Vec<Label> = (0..community_of.len() as Label).collect();
    let mut level: Option<(Graph<Link>, Vec<Mass>)> = None;
    loop {
        let (graph, masses) = level
            .as_ref()
            .map_or((&counts.graph, &counts.masses), |(graph, masses)| (graph, masses));
        let start_alone = first.is_some();
        let (fragments, is_last) = match first.take() {
            Some(fragments) => (fragments, false),
            None => posterior.cut(graph, masses, &community_of, random, control)?,
        };

        let (graph, inside) = condense(graph, &fragments, control)?;
        posterior.fragments = Sums::of_clusters(&posterior.fragments, &fragments, &inside);
        if let Some(aside) = &mut posterior.aside {
            aside.fragments.condense(&fragments, &mut posterior.fragments, control)?;
        }
        let mut of_fragments: Vec<Label> = (0..inside.len() as Label).collect();
        if start_alone {
            posterior.start_from(posterior.fragments.clone());
        } else {
            fragments
                .iter()
                .zip(&community_of)
                .for_each(|(&fragment, &community)| of_fragments[fragment as usize] = community);
        }
        community_of = of_fragments;
        posterior
            .aside
            .iter_mut()
            .for_each(|aside| aside.follow(&community_of, posterior.communities.len()));
        fragment_of_node.iter_mut().for_each(|fragment| *fragment = fragments[*fragment as usize]);

        move_nodes(
            &graph,
            &mut community_of,
            &mut posterior,
            control.tuning.moving_visits,
            random,
            control,
        )?;
        if is_last {
            break;
        }
        level = Some((graph, posterior.fragments.iter().map(|sums| sums.mass).collect()));
    }
    let mut labels: Vec<Label> =
        fragment_of_node.iter().map(|&fragment| community_of[fragment as usize]).collect();
    close_gaps(&mut labels);
    Ok(labels)
}

impl Posterior {
    fn start_from(&mut self, communities: Vec<Sums>) {
        self.factors = communities.iter().map(|sums| self.prior.ln_factor(sums)).collect();
        self.communities = communities;
    }

    /// The fragments of the next level, and whether it is the last: then they are whole communities.
    fn cut(
        &self,
        graph: &Graph<Link>,
        masses: &[Mass],
        community_of: &[Label],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<(Vec<Label>, bool)> {
        let rates: Vec<f64> = self
            .communities
            .iter()
            .map(|sums| control.tuning.fragment_rate * self.prior.estimate(sums))
            .collect();
        let (mut fragments, count) = cut_into_fragments(
            graph,
            masses,
            (community_of, &rates),
            control.tuning.cutting_visits,
            random,
            control,
        )?;
        let is_last = count as f64 > control.tuning.stalled * graph.nodes() as f64;
        if is_last {
            fragments.copy_from_slice(community_of);
            close_gaps(&mut fragments);
        }
        Ok((fragments, is_last))
    }
}
