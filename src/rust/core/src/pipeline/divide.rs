//! More communities than the whole network supports.
//!
//! Under one rate between all of them, the draws wear the spare ones down to scraps. A community that is
//! fitted alone has a rate of its own between its parts, so those are drawn within their parent.

use super::task::{Outcome, Task};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::label::{communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::plan::lengths::Lengths;
use crate::plan::settings::Settings;
use crate::run::nest::{nest, Inner};
use crate::run::planted::draw_given_groups;
use crate::run::record::Run;
use crate::search::background::Target;
use crate::search::divide::{real_groups, without_scraps, Divider, Division};
use crate::search::scale::{open_at, Scale};
use crate::summaries::{Sample, Subject};
use crate::threads::on_threads;

impl Task<'_> {
    /// The `outcome`, or one with real groups in place of its scraps.
    pub(super) fn with_real_groups(
        &self,
        outcome: Outcome,
        target: &Target,
        control: &Control,
    ) -> Cancellable<Outcome> {
        // A division knows nothing of a least size, and that leaves no scraps of its own.
        if self.model.constraints.sizes.least > 1 {
            return Ok(outcome);
        }
        let (parents, count) = match (
            self.components_to_divide(&outcome, control),
            self.worn_count(&outcome, control),
        ) {
            (Some(found), _) => found,
            (None, Some(count)) => (self.parents(target, control)?, count),
            (None, None) => return Ok(outcome),
        };
        let Task { network, model, settings, .. } = self;
        let is_too_fine = model.constraints.sizes.are_any() && communities(&parents) > count;
        if is_too_fine || model.constraints.sizes.broken_by(&parents).is_some() {
            return Ok(outcome);
        }
        let Settings { seed, threads, .. } = *settings;
        let volume = target.model.counts.graph.volume() as usize;
        let divider = Divider {
            network,
            model: target.model,
            known: &model.constraints.known,
            iterations: control.tuning.typical_if_weak.iterations(volume),
            seed,
            threads,
        };
        let division = divider.below(parents, 0.0, count, control)?;

        let supported = Some(division.most().min(count));
        if division.best_inside().next().is_none() {
            return Ok(Outcome { supported, ..outcome });
        }
        let count = model.constraints.count.unwrap_or(count.min(division.most()));
        let run = self.as_long_as(&outcome).draw_within(target, &division, count, control)?;
        let run = Run { is_fully_divided: outcome.run.is_fully_divided, ..run };
        Ok(Outcome { run, supported, ..outcome })
    }

    /// Draws `count` communities, as many of them from the `division` as it has.
    fn draw_within(
        &self,
        target: &Target,
        division: &Division,
        count: usize,
        control: &Control,
    ) -> Cancellable<Run> {
        let (labels, known) = (&division.labels, &self.model.constraints.known);
        let members = Groups::new(labels);
        let further: Vec<usize> = division
            .best_inside()
            .take(count.saturating_sub(members.count()))
            .map(|(a, _)| a)
            .collect();
        if further.is_empty() {
            let constraints = Constraints { count: Some(count), ..self.model.constraints.clone() };
            control.expect_more(self.settings.steps());
            return draw_given_groups(&self.settings, control, |_, random| {
                Ok(target.adopt(open_at(
                    target.model,
                    labels,
                    Scale::Finest,
                    &constraints,
                    random,
                    control,
                )?))
            });
        }

        let mut counts = vec![1; members.count()];
        further.into_iter().for_each(|a| counts[a] += 1);
        pad(&mut counts, count, &members, known);
        let inner = on_threads(self.network.parts(labels), self.settings.threads, |a, network| {
            if counts[a] == 1 {
                return Ok(Inner::Whole);
            }
            let mut task = self.part(members.of(a), network, None, target.model);
            task.settings = task.settings.of_part(a, 1);
            let model = task.planted_model(task.prior);
            let prior = task.background_prior(&model);
            let target =
                Target { model: &model, prior: prior.as_ref(), start: task.network.muted.clone() };
            let run = task.draw_within(&target, &division.inner[a], counts[a], control)?;
            Ok(Inner::Drawn(run, model.density))
        })?;
        nest(target, (labels, &inner), &self.model.constraints, &self.settings, control)
    }

    /// The components and a given number of communities, if that must divide some, and one could mislead
    /// the draws of another.
    fn components_to_divide(
        &self,
        outcome: &Outcome,
        control: &Control,
    ) -> Option<(Vec<Label>, usize)> {
        let is_finest = outcome.plan.scale.choice == Scale::Finest;
        let count = self.model.constraints.count.filter(|_| is_finest && self.may_have_parts())?;
        let components = self.components(control)?;
        let groups = Groups::new(&components);
        // A parent that is left whole is one community.
        let may_divide =
            count > groups.count() && groups.iter().all(|members| self.may_be_one(members));
        (may_divide && groups.of(1).len() >= control.tuning.tiny).then_some((components, count))
    }

    /// The number of communities that was asked for, if most draws make it up with scraps.
    fn worn_count(
        &self,
        Outcome { run, plan, survey, .. }: &Outcome,
        control: &Control,
    ) -> Option<usize> {
        let Constraints { count: given, known, .. } = &self.model.constraints;
        let count = run.chains.iter().map(|chain| chain.trace[0].communities as usize).min()?;
        let is_fine =
            matches!(plan.scale.choice, Scale::Modularity(_)) && count > survey.fine_communities;
        if !(is_fine || given.is_some()) || !self.may_have_parts() {
            return None;
        }
        let draws = || run.chains.iter().flat_map(|chain| &chain.stored);
        let worn = draws().filter(|draw| real_groups(&draw.labels, known, &control.tuning) < count);
        (2 * worn.count() > draws().count()).then_some(count)
    }

    /// The real ones among the finest communities of the whole network, from a short fit.
    fn parents(&self, target: &Target, control: &Control) -> Cancellable<Vec<Label>> {
        let all: Vec<u32> = (0..self.network.nodes as u32).collect();
        let mut free = self.part(&all, (*self.network).clone(), None, target.model);
        free.options.to_mut().scale = Some(Scale::Finest);
        let Settings { lengths, chains, keep, .. } = &mut free.settings;
        let iterations = control.tuning.full_opening;
        *lengths = Lengths { draws: iterations, ..lengths.with_warmup(iterations) };
        *keep = *chains * iterations / 2;
        control.expect_more(free.settings.steps());
        let Outcome { run, plan, .. } = free.draw(control)?;

        let subject = Subject { network: &free.network, model: &free.model, summing: plan.summing };
        let answer =
            subject.answer(&Sample::of(&run, all.len()), self.settings.threads, control)?;
        let known = &self.model.constraints.known;
        Ok(without_scraps(target.model, &answer.membership, known, &control.tuning))
    }
}

/// Gives what the `counts` lack of the `total` to the largest groups that have room.
fn pad(counts: &mut [usize], total: usize, members: &Groups, known: &Known) {
    let mut lacking = total - counts.iter().sum::<usize>();
    for (count, members) in counts.iter_mut().zip(members.iter()) {
        let wanted = *count + lacking;
        *count = wanted.min(known.among(members).most_groups(members.len()));
        lacking = wanted - *count;
    }
}
