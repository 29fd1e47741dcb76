//! The communities that each of some groups has when it is fitted alone, and those that these have.

use super::planted::FirstSearch;
use super::scale::pieces::typical_state;
use super::score::score;
use super::{Opening, Search};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::graph::spread::spread_labels;
use crate::label::{by_falling_size, communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::model::planted::PlantedModel;
use crate::numerics::random::seeded;
use crate::search::constrain::obey_known;
use crate::threads::on_threads;
use crate::tuning::{Budget, Tuning};

/// A network in communities.
pub struct Division {
    /// By falling size.
    pub labels: Vec<Label>,
    /// That of each community, if more communities were wanted.
    pub inner: Vec<Division>,
    /// For a second community, a third and so on. Those of the `labels` come before those inside them.
    gains: Vec<Gain>,
}

/// How much one more community is worth. One that shows at a higher level is worth more than any below.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Gain {
    level: i32,
    /// Of the log posterior, for each unit of count.
    per_count: f64,
}

/// What the search for divisions is given.
#[derive(Clone, Copy)]
pub struct Divider<'a> {
    pub network: &'a Network,
    pub model: &'a PlantedModel,
    pub known: &'a Known,
    /// The most iterations for a typical state of any one community.
    pub iterations: usize,
    pub seed: u64,
    pub threads: usize,
}

impl Divider<'_> {
    /// The `labels`, with enough inside them for `count` communities if the edges support so many.
    pub fn below(
        self,
        labels: Vec<Label>,
        gain: f64,
        count: usize,
        control: &Control,
    ) -> Cancellable<Division> {
        let own = communities(&labels);
        // Each further community is taken to bring less of the gain.
        let shares = || (1..own).map(|place| 1.0 / place as f64);
        let sum: f64 = shares().sum();
        let gains =
            shares().map(|share| Gain { level: 0, per_count: gain * share / sum }).collect();
        let mut division = Division { labels, inner: Vec::new(), gains };
        if (2..count).contains(&own) {
            let members = Groups::new(&division.labels);
            let parts = self.network.parts(&division.labels);
            division.inner = on_threads(parts, self.threads, |part, network| {
                let (model, known) =
                    (self.model.of_part(&network), self.known.among(members.of(part)));
                let divider =
                    Divider { network: &network, model: &model, known: &known, threads: 1, ..self };
                divider.alone(count - own + 1, control)
            })?;
            let lowered = |(_, gain): (usize, Gain)| Gain { level: gain.level - 1, ..gain };
            let deeper: Vec<Gain> = division.best_inside().map(lowered).collect();
            division.gains.extend(deeper);
        }
        Ok(division)
    }

    fn alone(self, count: usize, control: &Control) -> Cancellable<Division> {
        let (model, tuning, whole) = (self.model, &control.tuning, vec![0; self.network.nodes]);
        if self.network.nodes < tuning.tiny || self.network.edges.is_empty() {
            return self.below(whole, 0.0, count, control);
        }
        let (random, streams) = (&mut seeded(self.seed), vec![seeded(!self.seed)]);
        let opening = Opening { init: None, iterations: 0, streams, seed: self.seed, threads: 1 };
        let found = FirstSearch::run(model, opening, control)?.best().clone();
        let mut found = obey_known(found, self.known, random, control)?;
        let budget = Budget { most: tuning.typical.most.min(self.iterations), ..tuning.typical };
        let labels = typical_state(&mut found, budget, random, control)?;

        let mut as_one = found.restarted(whole, Constraints::default());
        let gain = score(&mut found, random, control)? - score(&mut as_one, random, control)?;
        let labels = without_scraps(model, &labels, self.known, tuning);
        self.below(labels, gain / model.counts.total, count, control)
    }
}

impl Division {
    /// The communities that it can have.
    pub fn most(&self) -> usize {
        self.gains.len() + 1
    }

    /// Each community that can be divided further, the clearest division first, with its gain.
    pub fn best_inside(&self) -> impl Iterator<Item = (usize, Gain)> + '_ {
        let mut taken = vec![0; self.inner.len()];
        std::iter::from_fn(move || {
            let next = |a: usize| Some((a, *self.inner[a].gains.get(taken[a])?));
            let best =
                (0..taken.len()).filter_map(next).reduce(|a, b| if b.1 > a.1 { b } else { a })?;
            taken[best.0] += 1;
            Some(best)
        })
    }
}

/// Whether each community is *real*, and no scrap. A scrap is tiny, and far smaller than the mean: it is
/// what the draws leave of a community that the edges do not support.
fn are_real(labels: &[Label], known: &Known, tuning: &Tuning) -> Vec<bool> {
    let groups = Groups::new(labels);
    let mean = labels.len() as f64 / groups.count() as f64;
    let least = (tuning.scrap_share * mean).clamp(2.0, tuning.tiny as f64);
    let mut are_real: Vec<bool> =
        groups.iter().map(|members| members.len() as f64 >= least).collect();
    known.communities(labels).for_each(|community| are_real[community] = true);
    are_real
}

pub fn real_groups(labels: &[Label], known: &Known, tuning: &Tuning) -> usize {
    are_real(labels, known, tuning).into_iter().filter(|&is_real| is_real).count()
}

/// The `labels` by falling size, once the nodes of scraps have followed their neighbours. Those out of
/// reach join the largest.
pub fn without_scraps(
    model: &PlantedModel,
    labels: &[Label],
    known: &Known,
    tuning: &Tuning,
) -> Vec<Label> {
    let labels = by_falling_size(labels).0;
    let are_real = are_real(&labels, known, tuning);
    let mut kept: Vec<_> =
        labels.iter().map(|&label| are_real[label as usize].then_some(label)).collect();
    spread_labels(&model.counts.graph, &mut kept);
    by_falling_size(&kept.into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>()).0
}
