//! The scale of the communities.
//!
//! The posterior gives the finest groups that the edges support. That is right for a block model or a
//! school. On a graph of nearest neighbours they are patches, and on a large network with many
//! triangles they are hundreds of small circles.

use super::decision::{Decision, Reason};
use super::options::Options;
use crate::search::scale::Scale;
use crate::survey::{Survey, Texture};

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

pub fn decide(options: &Options, survey: Option<Survey>) -> Decision<Scale> {
    let is_neighbours = survey.is_some_and(|survey| survey.is_neighbours);
    match preset(options) {
        Some(preset) => preset,
        None if options.constraints.count.is_some() && !is_neighbours => {
            Reason::CountGiven.so(Scale::Finest)
        }
        None => natural(survey),
    }
}

/// The scale of the network, whatever the options say.
pub fn natural(survey: Option<Survey>) -> Decision<Scale> {
    if survey.is_some_and(|survey| survey.is_neighbours) {
        return Reason::Neighbours.so(Scale::Distinct);
    }
    match survey.and_then(|survey| survey.texture) {
        None => Reason::Only.so(Scale::Finest),
        Some(Texture::Few) => Reason::Few.so(Scale::Finest),
        Some(Texture::Uniform) => Reason::Uniform.so(Scale::Finest),
        Some(Texture::Scattered) => Reason::Scattered.so(Scale::Finest),
        Some(Texture::Gathering) => Reason::Gathering.so(Scale::Joined),
    }
}
