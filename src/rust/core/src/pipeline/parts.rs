//! Fits each part of a network alone.
//!
//! The model has one rate between all communities. A part that hardly touches the rest would pull it
//! towards 0, and every other border would then look too busy to be one.

use super::check::check_constraints;
use super::task::{Outcome, Task};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::graph::Graph;
use crate::label::{by_falling_size, communities, Label};
use crate::model::constraints::Constraints;
use crate::model::count_prior::CountPrior;
use crate::model::planted::sums::Sums;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::plan::settings::Settings;
use crate::plan::Plan;
use crate::run::nest::{nest, Inner};
use crate::search::background::Target;
use crate::search::closed::unseen_borders;
use crate::search::planted::may_divide;
use crate::search::scale::Scale;
use crate::stages::Stage;
use crate::survey::{has_clouds_for_parts, Survey};
use crate::threads::{on_threads, share_of_threads};

impl Task<'_> {
    pub fn draw(&self, control: &Control) -> Cancellable<Outcome> {
        let Some(parts) = self.separate_parts(control) else { return self.draw_as_one(control) };
        // No border is in doubt, so the whole network's model only gives the rates their unit.
        let whole = self.planted_model(PlantedPrior { saturates: false, ..self.prior });
        let background = self.background_prior(&whole);
        let start = self.network.muted.clone();
        self.draw_parts(
            &Target { model: &whole, prior: background.as_ref(), start },
            &parts,
            control,
        )
    }

    /// Features, and a prior or a limit for the number of communities, tie all nodes together.
    pub(super) fn may_have_parts(&self) -> bool {
        let is_unlimited = match self.model.count_prior {
            CountPrior::Geometric { k_max } => k_max >= self.network.nodes,
            _ => false,
        };
        let is_start_binding =
            self.model.constraints.count.is_some() && self.settings.init.is_some();
        self.options.mends_chance
            && is_unlimited
            && self.model.features.is_none()
            && !is_start_binding
    }

    /// By falling size. An isolate is here because its degree or its label says something. A tiny component
    /// is one community by itself, which enemies are not.
    pub(super) fn components(&self, control: &Control) -> Option<Vec<Label>> {
        let components = self.network.components();
        let groups = Groups::new(&components);
        let has_enemies = self.network.have_negative_ties(&components);
        let fewest = |part: usize| if has_enemies[part] { control.tuning.tiny } else { 2 };
        self.with_largest(&components, &[], |part| groups.of(part).len() < fewest(part))
    }

    /// The components, the largest first. A given number of communities is for all that are not tiny
    /// together, unless it has room for each component.
    fn separate_parts(&self, control: &Control) -> Option<Vec<Label>> {
        if !self.may_have_parts() {
            return None;
        }
        let constraints = &self.model.constraints;
        let Some(count) = constraints.count else { return self.components(control) };
        // Tiny components join communities at random, whatever their sizes and their enemies.
        if constraints.sizes.are_any() || self.network.is_signed() {
            return None;
        }

        let components = self.network.components();
        let groups = Groups::new(&components);
        let is_tiny = |members: &[u32]| {
            (2..control.tuning.tiny).contains(&members.len())
                && members.iter().all(|&node| !constraints.known.contains(node as usize))
        };
        let parts = self.with_largest(&components, &[], |part| !is_tiny(groups.of(part)))?;
        let large = Groups::new(&parts).of(0).to_vec();
        let has_room =
            check_constraints(&self.constraints_among(&large, Some(count)), large.len(), count);
        (count < groups.count() && !is_tiny(&large) && has_room.is_ok()).then_some(parts)
    }

    /// The `parts` by falling size, once the largest has taken those that it `takes` and those that cannot
    /// meet the limits on size. Those that are `joined`, or share a known label, are one. `None` if only one
    /// is left.
    fn with_largest(
        &self,
        parts: &[Label],
        joined: &[[Label; 2]],
        takes: impl Fn(usize) -> bool,
    ) -> Option<Vec<Label>> {
        let (groups, largest) = (Groups::new(parts), by_falling_size(parts).1[0] as Label);
        let is_taken = |&part: &usize| takes(part) || !self.can_meet_sizes(groups.of(part));
        let taken = (0..groups.count()).filter(is_taken).map(|part| [part as Label, largest]);
        let known =
            self.model.constraints.known.links().map(|ends| ends.map(|end| parts[end as usize]));
        let links: Vec<_> = taken.chain(known).chain(joined.iter().copied()).collect();
        let unions = Graph::new(groups.count(), &links).components();

        let parts: Vec<Label> = parts.iter().map(|&part| unions[part as usize]).collect();
        let are_able = Groups::new(&parts).iter().all(|members| self.can_meet_sizes(members));
        (communities(&unions) > 1 && are_able).then(|| by_falling_size(&parts).0)
    }

    fn can_meet_sizes(&self, members: &[u32]) -> bool {
        let Constraints { known, sizes, .. } = &self.model.constraints;
        !sizes.are_any() || !sizes.counts(members.len(), &known.among(members)).is_empty()
    }

    /// Whether the constraints let these nodes be one community.
    pub(super) fn may_be_one(&self, members: &[u32]) -> bool {
        let Constraints { known, sizes, .. } = &self.model.constraints;
        known.among(members).groups() <= 1 && sizes.allow(members.len())
    }

    /// The closed `sets` as parts, if that can change the answer. It is not worth a new search for a
    /// few small ones that are one community each.
    pub(super) fn parts_that_matter(
        &self,
        sets: &[Label],
        whole: &PlantedModel,
        control: &Control,
    ) -> Cancellable<Option<Vec<Label>>> {
        let groups = Groups::new(sets);
        let unseen = unseen_borders(&whole.counts, sets, control)?;
        let parts =
            self.with_largest(sets, &unseen, |set| groups.of(set).len() < control.tuning.tiny);
        let Some(parts) = parts else { return Ok(None) };

        let largest = Sums::of_communities(&whole.counts, &parts, communities(&parts))[0];
        let mut matter = largest.inside < (1.0 - control.tuning.minor_share) * whole.counts.total;
        for network in &self.network.parts(&parts)[1..] {
            matter = matter || may_divide(&whole.of_part(network), self.settings.seed, control)?;
        }
        Ok(matter.then_some(parts))
    }

    /// The largest of the `parts` is the first.
    pub(super) fn draw_parts(
        &self,
        target: &Target,
        parts: &[Label],
        control: &Control,
    ) -> Cancellable<Outcome> {
        let count = self.model.constraints.count;
        let members = Groups::new(parts);
        let mut networks = self.network.parts(parts);
        let is_neighbours = has_clouds_for_parts(&self.network, target.model, parts, control)?;
        networks.iter_mut().for_each(|network| network.is_neighbours = is_neighbours);
        let others: Vec<Network> = networks.split_off(1);
        let mut largest = self.part(members.of(0), networks.remove(0), count, target.model);
        let is_tiny = largest.network.nodes < control.tuning.tiny && !largest.network.is_signed();
        if is_tiny && self.may_be_one(members.of(0)) {
            largest.model.to_mut().count_prior = CountPrior::Geometric { k_max: 1 };
        }
        let first = largest.draw_as_one(control)?;
        let (task, lengths) = (self.as_long_as(&first), first.plan.settings.lengths);

        let others = control.time(Stage::OtherParts, || {
            let wanted = on_threads(others, self.settings.threads, |at, network| {
                let members = members.of(at + 1);
                let is_drawn = count.is_none()
                    && self.needs_draws(members, &network, target.model, control)?;
                Ok(is_drawn.then(|| task.part(members, network, None, target.model)))
            })?;
            self.draw_each(wanted, control)
        })?;
        let outcomes: Vec<_> =
            [Some((first, largest.network.density()))].into_iter().chain(others).collect();

        let drawn = || outcomes.iter().flatten().map(|(outcome, _)| outcome);
        let scale = |outcome: &Outcome| outcome.plan.scale.choice;
        let lead = drawn().find(|outcome| scale(outcome) != Scale::Finest).or(drawn().next());
        let lead = lead.expect("the largest part is drawn");
        let is_other = |outcome: &Outcome| {
            scale(outcome) != scale(lead) && outcome.survey.fine_communities > 1
        };
        let scales_differ = drawn().any(|outcome| outcome.scales_differ || is_other(outcome));
        let fine = |outcome: &Option<(Outcome, f64)>| {
            outcome.as_ref().map_or(1, |(outcome, _)| outcome.survey.fine_communities)
        };
        let survey = Survey { fine_communities: outcomes.iter().map(fine).sum(), ..lead.survey };
        let (dispersion, supported) = (lead.dispersion, lead.supported);

        let undrawn = || if count.is_some() { Inner::Attached } else { Inner::Whole };
        let inner = |found: Option<(Outcome, f64)>| {
            found.map_or_else(undrawn, |(outcome, density)| Inner::Drawn(outcome.run, density))
        };
        let inner: Vec<Inner> = outcomes.into_iter().map(inner).collect();
        let run = control.time(Stage::OtherParts, || {
            nest(target, (parts, &inner), &self.model.constraints, &task.settings, control)
        })?;
        let plan = Plan {
            settings: Settings { lengths, ..task.settings.clone() },
            ..self.plan(survey, control)
        };
        Ok(Outcome { survey, plan, run, dispersion, scales_differ, supported })
    }

    /// Thousands of small parts are usual. Such a one is drawn only if a quick search divides it.
    fn needs_draws(
        &self,
        members: &[u32],
        network: &Network,
        whole: &PlantedModel,
        control: &Control,
    ) -> Cancellable<bool> {
        let tuning = &control.tuning;
        if !self.may_be_one(members) || network.is_signed() {
            return Ok(true);
        }
        let is_small =
            network.nodes < tuning.always_drawn.min(self.network.nodes / tuning.always_drawn);
        Ok(network.nodes >= tuning.tiny
            && (!is_small || may_divide(&whole.of_part(network), self.settings.seed, control)?))
    }

    /// Each outcome, with the density of its network. A part gets threads in proportion to its edges.
    fn draw_each(
        &self,
        tasks: Vec<Option<Task>>,
        control: &Control,
    ) -> Cancellable<Vec<Option<(Outcome, f64)>>> {
        let threads = self.settings.threads;
        let edges: usize = tasks.iter().flatten().map(|task| task.network.edges.len()).sum();
        on_threads(tasks, threads, |at, task| {
            let Some(mut task) = task else { return Ok(None) };
            let share = share_of_threads(threads, task.network.edges.len(), edges);
            task.settings = task.settings.of_part(at, share);
            control.expect_more(task.settings.steps());
            Ok(Some((task.draw_as_one(control)?, task.network.density())))
        })
    }
}
