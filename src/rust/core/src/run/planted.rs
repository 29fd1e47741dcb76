//! A fit under the planted prior, after its first search: the choice of a scale, and draws at that scale.

use super::chains::{constrain_and_run, run};
use super::record::{Findings, Fit};
use super::settings::Settings;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::label::Label;
use crate::model::constraints::{Constraints, Known};
use crate::model::planted::weights::edge_counts;
use crate::model::planted::PlantedModel;
use crate::numerics::random::{streams, Random};
use crate::samplers::sampler::Sampler;
use crate::search::constrain::obey_known;
use crate::search::planted::FirstSearch;
use crate::search::scale::pieces::{cut, typical_state};
use crate::search::scale::{choose, open_at, Pieces, Scale, Survey};
use crate::search::Opened;
use crate::threads::on_threads;

/// At another scale than the finest, one part in this many of the warm-up is exact iterations. The
/// search counts as the rest.
const EXACT_PART: usize = 5;

pub fn fit_ties(
    network: &Network,
    mut search: FirstSearch,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let model = search.model;
    let (scale, survey) = scale_and_survey(network, &mut search, constraints, settings, control)?;
    if scale == Scale::Finest {
        let opened = search.finish(control)?.chains;
        report_search(&opened, control)?;
        let fit = constrain_and_run(opened, constraints, settings, control)?;
        let findings =
            Findings { dispersion: model.counts.dispersion, scale, survey, pieces: None };
        return Ok(Fit { planted: Some(findings), ..fit });
    }
    let of_chains = find_pieces(network, search, scale, &constraints.known, settings, control)?;
    draw_from_pieces(model, Pieces { of_chains, survey }, scale, constraints, settings, control)
}

/// The scale that was asked for or that the first search suggests, and what that has shown.
pub fn scale_and_survey(
    network: &Network,
    search: &mut FirstSearch,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<(Scale, Survey)> {
    let (graph, fine) = (&search.model.counts.graph, search.best());
    let survey = Survey::of(network, graph, fine);
    let scale = match settings.scale {
        Some(scale) => scale,
        None => choose(network, graph, fine, survey, constraints.count.is_some(), control)?,
    };
    Ok((scale, survey))
}

pub fn find_pieces(
    network: &Network,
    search: FirstSearch,
    scale: Scale,
    known: &Known,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Vec<Vec<Label>>> {
    let model = search.model;
    let counts = scale.cuts().then(|| edge_counts(network, model.weight_scale));
    on_threads(search.chains, settings.threads, |_, Opened { mut sampler, mut random, .. }| {
        let random = &mut random;
        if settings.init.is_none() {
            sampler = obey_known(sampler, known, random, control)?;
        }
        let labels = typical_state(&mut sampler, random, control)?;
        let Some(counts) = &counts else { return Ok(labels) };
        cut(network, counts, model.degree_correction, (&labels, known), random, control)
    })
}

pub fn draw_from_pieces(
    model: &PlantedModel,
    Pieces { of_chains, survey }: Pieces,
    scale: Scale,
    constraints: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Fit> {
    let open = |chain: usize, random: &mut Random| {
        open_at(model, &of_chains[chain], scale, constraints, random, control)
    };
    let fit = draw_given_groups(settings, control, open)?;

    let pieces = scale.cuts().then_some(of_chains);
    let findings = Findings { dispersion: model.counts.dispersion, scale, survey, pieces };
    Ok(Fit { planted: Some(findings), ..fit })
}

/// Draws from the sampler that `open` gives each chain, whose number of groups is fixed.
pub fn draw_given_groups<S: Sampler + Send>(
    settings: &Settings,
    control: &Control,
    open: impl Fn(usize, &mut Random) -> Cancellable<S> + Sync,
) -> Cancellable<Fit> {
    let starts = streams(settings.seed).take(settings.chains).collect();
    let opened = on_threads(starts, settings.threads, |chain, mut random| {
        // A stream that the search has not used, so that stored pieces give the draws that new ones do.
        random.long_jump();
        let sampler = open(chain, &mut random)?;
        let warmup = settings.lengths.first_stretch();
        Ok(Opened::new(sampler, random, warmup - warmup / EXACT_PART))
    })?;
    report_search(&opened, control)?;
    // The groups are given, so a longer warm-up has nothing to find.
    let lengths = settings.lengths.with_warmup(settings.lengths.least);
    run(opened, &Settings { lengths, ..settings.clone() }, control, |_| Ok(()))
}

fn report_search<S>(opened: &[Opened<S>], control: &Control) -> Cancellable {
    control.advance(opened.iter().map(|chain| chain.spent as u64).sum())
}
