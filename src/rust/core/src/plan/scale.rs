//! The scale of the communities.
//!
//! The posterior gives the finest groups that the edges support. That is right for a block model or a
//! school. On a graph of nearest neighbours they are patches, and on a large network with many
//! triangles they are hundreds of small circles.

use super::decision::{Decision, Reason};
use super::options::Options;
use crate::search::scale::Scale;
use crate::survey::{Survey, Texture};
use crate::tuning::Tuning;

/// What is settled before any survey.
pub fn preset(options: &Options) -> Option<Decision<Scale>> {
    let is_count_free = options.constraints.count.is_none();
    if !options.is_planted() {
        Some(Reason::Only.so(Scale::Finest))
    } else if let Some(scale) = options.scale {
        Some(Reason::Asked.so(scale))
    } else {
        let has_prior = options.k_prior.is_some() || (is_count_free && options.k_max.is_some());
        has_prior.then(|| Reason::CountPrior.so(Scale::Finest))
    }
}

pub fn decide(options: &Options, survey: Option<Survey>, tuning: &Tuning) -> Decision<Scale> {
    let is_neighbours = survey.is_some_and(|survey| survey.is_neighbours);
    match preset(options) {
        Some(preset) => preset,
        None if options.constraints.count.is_some() && !is_neighbours => {
            Reason::CountGiven.so(Scale::Finest)
        }
        None => natural(survey, tuning),
    }
}

/// The scale of the network, whatever the options say.
pub fn natural(survey: Option<Survey>, tuning: &Tuning) -> Decision<Scale> {
    if survey.is_some_and(|survey| survey.is_neighbours) {
        return Reason::Neighbours.so(Scale::Distinct);
    }
    let Some(texture) = survey.and_then(|survey| survey.texture) else {
        return Reason::Only.so(Scale::Finest);
    };
    let [if_lower, decision, if_higher] = [tuning.close_call.recip(), 1.0, tuning.close_call]
        .map(|factor| by_texture(texture, factor, tuning));
    Decision { is_close: if_lower.choice != if_higher.choice, ..decision }
}

/// With each measure multiplied by the `factor`.
fn by_texture(texture: Texture, factor: f64, tuning: &Tuning) -> Decision<Scale> {
    let passes = |measure: f64, limit: f64| factor * measure > limit;
    let is_patterned = passes(texture.pattern, tuning.least_pattern)
        && passes(texture.pattern_errors, tuning.foreseen);
    if !passes(texture.nodes + 1.0, tuning.least_nodes_to_join) {
        Reason::Small.so(Scale::Finest)
    } else if !passes(texture.bordering, tuning.most_left_unjoined) {
        Reason::Few.so(Scale::Finest)
    } else if !passes(texture.looseness, tuning.loose_beyond_chance) {
        Reason::Uniform.so(Scale::Finest)
    } else if !is_patterned {
        Reason::Scattered.so(Scale::Finest)
    } else {
        Reason::Gathering.so(Scale::Joined)
    }
}
