//! Brings the chains of the planted prior to where the posterior is.
//!
//! Greedy rounds find clear communities quickly, however many there are, but wipe out weak ones.
//! So does crossing the chains. Where those leave much of the count between communities, a
//! chain also tries one community, and a start that suits weak ones.

use super::crossing::cross_all;
use super::regroup::regroup;
use super::tree::{merged_down, Order};
use super::weak::with_hidden_groups;
use crate::control::{Cancellable, Control};
use crate::graph::modularity::cut_into_fragments;
use crate::graph::{Graph, Link};
use crate::label::{close_gaps, Label};
use crate::model::constraints::{Constraints, Known};
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::PlantedModel;
use crate::numerics::random::{streams, Random};
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;
use crate::search::constrain::constrain;
use crate::search::divide::real_groups;
use crate::search::faint::FaintStart;
use crate::search::score::hopeful_score;
use crate::search::{Init, Opened, Opening, Search};
use crate::stages::Stage;
use crate::threads::on_threads;
use crate::tuning::Tuning;
use rand::seq::IndexedRandom;

/// Chains that have searched enough to choose a scale, and to be joined.
pub struct FirstSearch<'m> {
    pub model: &'m PlantedModel,
    pub chains: Vec<Opened<PlantedSampler<'m>>>,
    /// Chains that spare threads have climbed beside the scouts. They have no say yet, so the
    /// threads do not matter.
    ahead: Vec<Opened<PlantedSampler<'m>>>,
    /// The streams of the chains after those.
    waiting: Vec<Random>,
    faint: Vec<FaintStart<'m, Link>>,
    iterations: usize,
    threads: usize,
    is_weak: bool,
    is_finished: bool,
}

impl<'m> FirstSearch<'m> {
    pub fn run(model: &'m PlantedModel, opening: Opening, control: &Control) -> Cancellable<Self> {
        Self::scout(model, opening, control)?.with_all_chains(control)
    }

    /// The first chains, as many as are cheap. Weak groups and a given start need all of them.
    pub fn scout(
        model: &'m PlantedModel,
        opening: Opening,
        control: &Control,
    ) -> Cancellable<Self> {
        let Opening { init, iterations, mut streams, seed, threads } = opening;
        let cheap = control.tuning.scouts.iterations(model.counts.graph.volume() as usize);
        let scouts = if init.is_some() { streams.len() } else { cheap.min(streams.len()) };
        let waiting = streams.split_off(scouts.max(threads).min(streams.len()));
        let mut chains = open_chains(model, (init, iterations), streams, threads, control)?;
        let says = if model.counts.negative.is_some() {
            &control.tuning.negative_says[..]
        } else {
            &[0.0]
        };
        let faint = |&say: &f64| FaintStart::new(model.counts.as_counts(1.0, say), seed, threads);
        let mut search = Self {
            model,
            ahead: chains.split_off(scouts),
            chains,
            waiting,
            faint: says.iter().map(faint).collect(),
            iterations,
            threads,
            is_weak: false,
            is_finished: init.is_some(),
        };
        if search.has_weak_chain(&control.tuning) {
            return search.with_all_chains(control);
        }
        Ok(search)
    }

    /// Greedy rounds alone can be wrong about weak groups, and not only about their borders. So if
    /// any chain has those, the search is finished at once.
    pub fn with_all_chains(mut self, control: &Control) -> Cancellable<Self> {
        if self.is_weak {
            return Ok(self);
        }
        let (start, waiting) = ((None, self.iterations), std::mem::take(&mut self.waiting));
        self.chains.append(&mut self.ahead);
        self.chains.extend(open_chains(self.model, start, waiting, self.threads, control)?);
        self.is_weak = self.has_weak_chain(&control.tuning) || self.hides_weak_groups(control)?;
        if self.is_weak {
            return self.finish(control);
        }
        Ok(self)
    }

    fn has_weak_chain(&mut self, tuning: &Tuning) -> bool {
        self.chains.iter_mut().any(|chain| chain.sampler.is_weak(tuning))
    }

    fn hides_weak_groups(&self, control: &Control) -> Cancellable<bool> {
        let Opened { sampler, random, .. } = &self.chains[0];
        if self.is_finished || !sampler.is_mixed(&control.tuning) {
            return Ok(false);
        }
        let probe = || sampler.clone().gains_weak_groups(&self.faint, &mut random.clone(), control);
        control.time(Stage::WeakGroups, probe)
    }

    /// Whether the greedy rounds have left any chain with weak groups, or have hidden some.
    pub fn is_weak(&self) -> bool {
        self.is_weak
    }

    /// The rest of the search, which the finest groups need.
    pub fn finish(mut self, control: &Control) -> Cancellable<Self> {
        if std::mem::replace(&mut self.is_finished, true) {
            return Ok(self);
        }
        let is_full = self.iterations >= control.tuning.full_opening;
        // Crossing would merge weak groups away.
        if is_full && !self.is_weak {
            self.chains =
                control.time(Stage::Crossing, || cross_all(self.chains, self.threads, control))?;
        }
        self.chains = control.time(Stage::WeakGroups, || {
            on_threads(self.chains, self.threads, |_, mut chain| {
                let (sampler, random) = (&mut chain.sampler, &mut chain.random);
                // Crossing can leave a chain with weak groups too.
                if self.is_weak || sampler.is_weak(&control.tuning) {
                    chain.is_faint =
                        sampler.look_for_weak_groups(&self.faint, is_full, random, control)?;
                }
                sampler.retune();
                chain.spent = self.iterations / control.tuning.search_part;
                Ok(chain)
            })
        })?;
        Ok(self)
    }

    /// The finished chains, with the groups that their largest communities hide. A given `count` that
    /// they have reached needs no more.
    pub fn finest_chains(
        self,
        count: Option<usize>,
        control: &Control,
    ) -> Cancellable<Vec<Opened<PlantedSampler<'m>>>> {
        let Self { chains, iterations, threads, .. } = self.finish(control)?;
        let has_enough = count.is_some_and(|count| chains[0].sampler.communities() >= count);
        let is_constrained = chains[0].sampler.constraints().are_any();
        if has_enough || is_constrained || iterations < control.tuning.full_opening {
            return Ok(chains);
        }
        control.time(Stage::WeakGroups, || with_hidden_groups(chains, threads, control))
    }

    /// The densest of the chains, once each has taken on the `constraints`.
    pub fn best_under(
        &self,
        constraints: &Constraints,
        control: &Control,
    ) -> Cancellable<PlantedSampler<'m>> {
        let constrained = on_threads(self.chains.iter().collect(), self.threads, |_, chain| {
            let mut sampler =
                constrain(chain.sampler.clone(), constraints, &mut chain.random.clone(), control)?;
            Ok((sampler.ln_posterior(), sampler))
        })?;
        let best = constrained.into_iter().max_by(|first, second| first.0.total_cmp(&second.0));
        Ok(best.expect("there is a chain").1)
    }

    /// The chain whose posterior density is highest.
    pub fn best(&mut self) -> &PlantedSampler<'m> {
        let scored = self.chains.iter_mut().map(|chain| (chain.sampler.ln_posterior(), chain));
        let best = scored.max_by(|first, second| first.0.total_cmp(&second.0));
        &best.expect("there is a chain").1.sampler
    }
}

fn open_chains<'m>(
    model: &'m PlantedModel,
    (init, iterations): (Init, usize),
    streams: Vec<Random>,
    threads: usize,
    control: &Control,
) -> Cancellable<Vec<Opened<PlantedSampler<'m>>>> {
    let open = |_, mut random: Random| {
        let sampler = match init {
            Some(init) => from_given_start(model, init, iterations, &mut random, control)?,
            None => climb(model, &mut random, control)?,
        };
        Ok(Opened::new(sampler, random, 0))
    };
    control.time(Stage::Climbs, || on_threads(streams, threads, open))
}

/// A start may lack whole communities, or have each node alone. Sweeps mend neither in time, so it
/// is crossed with a climb.
fn from_given_start<'m>(
    model: &'m PlantedModel,
    (labels, constraints): (&[Label], &Constraints),
    iterations: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<PlantedSampler<'m>> {
    let mut given = PlantedSampler::new(model, labels.to_vec(), constraints.clone());
    if iterations < control.tuning.full_opening || constraints.are_any() {
        return Ok(given);
    }
    given.sweep_for(control.tuning.melting_sweeps, random, control)?;
    let mut rival = climb(model, random, control)?.crossed(given.labels(), 1.0, random, control)?;
    if hopeful_score(&mut rival, random, control)? > hopeful_score(&mut given, random, control)? {
        given = rival;
    }
    given.retune();
    Ok(given)
}

/// One likely partition, by the shortest search.
pub fn quick_partition(
    model: &PlantedModel,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let mut sampler = climb(model, random, control)?;
    if sampler.is_weak(&control.tuning) {
        sampler.try_one_community(random, control)?;
    }
    (0..control.tuning.quick_iterations).try_for_each(|_| sampler.iterate(random, control))?;
    Ok(sampler.labels().to_vec())
}

/// Whether greedy rounds find more than one community in a small network.
pub fn may_divide(model: &PlantedModel, seed: u64, control: &Control) -> Cancellable<bool> {
    for mut random in streams(seed).take(control.tuning.dividing_tries) {
        let found = climb(model, &mut random, control)?;
        if real_groups(found.labels(), &Known::default(), &control.tuning) > 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Greedy rounds from the first level of Louvain. A copy then merges too much and splits again, and
/// the higher of the two goes on.
fn climb<'m>(
    model: &'m PlantedModel,
    random: &mut Random,
    control: &Control,
) -> Cancellable<PlantedSampler<'m>> {
    let (graph, masses) = (&model.counts.graph, &model.counts.masses);
    let whole = (&vec![0; graph.nodes()][..], &[1.0][..]);
    let (mut start, _) =
        cut_into_fragments(graph, masses, whole, control.tuning.starting_visits, random, control)?;
    scatter_isolates(graph, &mut start, random);
    let mut best = PlantedSampler::within_limit(model, start, control)?;
    best.run_greedy_round(1.0, random, control)?;

    let mut rival = best.clone();
    for &share in &control.tuning.overshoot {
        rival.run_greedy_round(share, random, control)?;
    }
    best.adopt_if_denser(rival);
    Ok(best)
}

/// Greedy moves go by edges, and would leave each isolate a community.
fn scatter_isolates(graph: &Graph<Link>, labels: &mut [Label], random: &mut Random) {
    let (linked, isolates): (Vec<usize>, Vec<usize>) =
        (0..labels.len()).partition(|&node| graph.degree(node) > 0);
    for node in isolates {
        labels[node] = linked.choose(random).map_or(0, |&host| labels[host]);
    }
    close_gaps(labels);
}

impl<'m> PlantedSampler<'m> {
    pub(in crate::search) fn within_limit(
        model: &'m PlantedModel,
        labels: Vec<Label>,
        control: &Control,
    ) -> Cancellable<Self> {
        let (k_max, known) = (model.count_prior.k_max(), Known::default());
        let labels = merged_down(model, labels, k_max, Order::Cheapest, &known, control)?;
        Ok(Self::new(model, labels, Constraints::default()))
    }

    /// `between_share` is the share of the rate between communities that the round takes it for.
    fn run_greedy_round(
        &mut self,
        between_share: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        *self = self.regrouped(between_share, None, random, control)?;
        self.sweep_for(control.tuning.mending_sweeps, random, control)
    }

    pub(super) fn regrouped(
        &mut self,
        between_share: f64,
        first: Option<Vec<Label>>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Self> {
        let room = self.communities().min(self.limit() - 1);
        let ln_one_more = if room > 0 { self.weights.ln_one_more(room) } else { 0.0 };
        let RatePrior { between, shape, mean, .. } = self.prior;
        let prior = RatePrior::new(between * between_share, shape, mean, self.model.gap);
        let labels = regroup(self, (prior, ln_one_more), first, random, control)?;
        Self::within_limit(self.model, labels, control)
    }
}
