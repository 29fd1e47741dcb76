//! Draws under the planted prior, after its first search.

use super::chains::{constrain_all, run, run_searching};
use super::record::{Chain, Run};
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::label::{communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::model::planted::weights::edge_counts;
use crate::numerics::random::{streams, Random};
use crate::plan::settings::Settings;
use crate::plan::Plan;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::search::background::Target;
use crate::search::constrain::obey_known;
use crate::search::faint::split_faint_groups;
use crate::search::planted::{share_faint_groups, FirstSearch};
use crate::search::scale::pieces::{cut, typical_state};
use crate::search::scale::{open_at, Scale};
use crate::search::{Opened, Search};
use crate::stages::Stage;
use crate::threads::{on_threads, share_of_threads};
use rand::Rng;

/// The `network` is the foreground, in which the `search` has been.
pub fn draw_from_ties<'m>(
    (network, search): (&Network, FirstSearch<'m>),
    target: &Target<'m>,
    constraints: &Constraints,
    plan: &Plan,
    control: &Control,
) -> Cancellable<Run> {
    let scale = plan.scale.choice;
    if scale == Scale::Finest {
        let opened = search.finest_chains(constraints.count, control)?;
        report_search(&opened, control)?;
        let adopt = |Opened { sampler, random, is_faint, .. }: &mut Opened<PlantedSampler<'m>>| {
            *sampler = target.adopt(sampler.clone());
            if *is_faint && !constraints.are_any() {
                split_faint_groups(sampler, random, control)?;
            }
            Ok(())
        };
        let mut opened = constrain_all(opened, constraints, adopt, &plan.settings, control)?;
        share_faint_groups(&mut opened, control);
        return run_searching(opened, &plan.settings, control);
    }
    let model = search.model;
    let pieces = control
        .time(Stage::Pieces, || find_pieces(network, search, &constraints.known, plan, control))?;
    let run = draw_given_groups(&plan.settings, control, |chain, random| {
        Ok(target.adopt(open_at(model, &pieces[chain], scale, constraints, random, control)?))
    })?;

    let joins_none = |(chain, pieces): (&Chain, &Vec<Label>)| {
        chain.trace[0].communities as usize == communities(pieces)
    };
    let is_fully_divided =
        matches!(scale, Scale::Modularity(_)) && run.chains.iter().zip(&pieces).all(joins_none);
    Ok(Run { is_fully_divided, ..run })
}

/// Those of each chain.
pub fn find_pieces(
    network: &Network,
    search: FirstSearch,
    known: &Known,
    Plan { scale, settings, .. }: &Plan,
    control: &Control,
) -> Cancellable<Vec<Vec<Label>>> {
    let model = search.model;
    let counted = scale.choice.cuts().then(|| {
        let mut counted = network.clone();
        counted.weights = Some(edge_counts(network, model.weight_rule));
        counted.negative.weights = Some(edge_counts(&network.of_negative(), model.weight_rule));
        counted
    });
    on_threads(search.chains, settings.threads, |_, Opened { mut sampler, mut random, .. }| {
        let random = &mut random;
        if settings.init.is_none() {
            sampler = obey_known(sampler, known, random, control)?;
        }
        let tuning = &control.tuning;
        let budget = if sampler.is_weak(tuning) { tuning.typical_if_weak } else { tuning.typical };
        let labels = typical_state(&mut sampler, budget, random, control)?;
        let Some(counted) = &counted else { return Ok(labels) };
        let threads = share_of_threads(settings.threads, 1, settings.chains);
        cut(counted, model.degree_correction, (&labels, known), (random.random(), threads), control)
    })
}

/// Draws from the sampler that `open` gives each chain, whose number of groups is fixed.
pub fn draw_given_groups<S: Sampler + Send>(
    settings: &Settings,
    control: &Control,
    open: impl Fn(usize, &mut Random) -> Cancellable<S> + Sync,
) -> Cancellable<Run> {
    let starts = streams(settings.seed).take(settings.chains).collect();
    let opened = control.time(Stage::Pieces, || {
        on_threads(starts, settings.threads, |chain, mut random| {
            // A stream that the search has not used.
            random.long_jump();
            let sampler = open(chain, &mut random)?;
            let warmup = settings.lengths.first_stretch();
            Ok(Opened::new(sampler, random, warmup - warmup / control.tuning.fixed_exact_part))
        })
    })?;
    report_search(&opened, control)?;
    // The groups are given, so a longer warm-up has nothing to find.
    let lengths = settings.lengths.with_warmup(settings.lengths.least);
    run(opened, &Settings { lengths, ..settings.clone() }, control, |_| Ok(()))
}

fn report_search<S>(opened: &[Opened<S>], control: &Control) -> Cancellable {
    control.advance(opened.iter().map(|chain| chain.spent as u64).sum())
}
