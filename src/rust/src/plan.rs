//! A fit's plan, in the words that R keeps.

use crate::convert::{or_null, Checked};
use crate::fields::{unknown, Fields, FromR};
use ddsbm_core::{Count, Decision, Drawn, Reason, Scale, Summing};
use extendr_api::prelude::*;

impl FromR for Scale {
    fn from_r(resolution: &Robj) -> Checked<Self> {
        match resolution.as_str() {
            Some("finest") => Ok(Self::Finest),
            Some("joined") => Ok(Self::Joined),
            Some("distinct") => Ok(Self::Distinct),
            Some(other) => unknown("scale", other),
            None => f64::from_r(resolution).map(Self::Modularity),
        }
    }
}

pub fn scale_to_r(scale: Scale) -> Robj {
    match scale {
        Scale::Finest => "finest".into(),
        Scale::Joined => "joined".into(),
        Scale::Distinct => "distinct".into(),
        Scale::Modularity(number) => number.into(),
    }
}

/// Stored fits have these names, and R/plan-words.R has a sentence for each.
fn reason_to_r(reason: Reason) -> &'static str {
    match reason {
        Reason::Asked => "asked",
        Reason::Only => "only",
        Reason::Distances => "distances",
        Reason::Usual => "usual",
        Reason::HeavyEdgesShowMore => "heavy_edges_show_more",
        Reason::HeavyEdgesShowNoMore => "heavy_edges_show_no_more",
        Reason::FewHeavyEdges => "few_heavy_edges",
        Reason::OnlyRanksShowGroups => "only_ranks_show_groups",
        Reason::NoGroupsShow => "no_groups_show",
        Reason::CountGiven => "count_given",
        Reason::CountPrior => "count_prior",
        Reason::Neighbours => "neighbours",
        Reason::Small => "small",
        Reason::Few => "few",
        Reason::Uniform => "uniform",
        Reason::Scattered => "scattered",
        Reason::Gathering => "gathering",
    }
}

fn reasons_to_r<T>(Decision { reason, is_close, .. }: Decision<T>) -> Vec<&'static str> {
    [reason_to_r(reason)].into_iter().chain(is_close.then_some("close")).collect()
}

/// A fit's `decided`.
pub fn decided_to_r(
    Drawn { problem, plan, survey, is_fully_divided, scales_differ, supported, .. }: &Drawn,
) -> List {
    let mut of_scale = reasons_to_r(plan.scale);
    of_scale.extend(scales_differ.then_some("by_part"));
    let (summing, lengths) = (plan.summing, plan.settings.lengths);
    let is_neighbours = survey.map(|survey| survey.is_neighbours).or(problem.network.is_neighbours);
    list!(
        reasons = list!(weight_scale = reasons_to_r(plan.weights), resolution = of_scale),
        count = match summing.count {
            Count::Drawn => "drawn",
            Count::Given => "given",
            Count::Chosen => "chosen",
        },
        is_plain = summing.is_plain,
        uses_features = summing.uses_features,
        places_by_likeliest = summing.places_by_likeliest,
        connects = summing.connects,
        is_voted = summing.is_voted,
        is_neighbours = is_neighbours == Some(true),
        is_weak = or_null(survey.map(|survey| survey.is_weak)),
        fine_communities = or_null(survey.map(|survey| survey.fine_communities as i32)),
        is_fully_divided = *is_fully_divided,
        supported = or_null(supported.map(|count| count as i32)),
        least_warmup = lengths.least as i32,
        most_warmup = lengths.most as i32
    )
}

/// From a fit's `decided`.
impl FromR for Summing {
    fn from_r(decided: &Robj) -> Checked<Self> {
        let decided = Fields::from_r(decided)?;
        Ok(Self {
            count: match decided.required::<String>("count")?.as_str() {
                "drawn" => Count::Drawn,
                "given" => Count::Given,
                "chosen" => Count::Chosen,
                other => unknown("kind of count", other)?,
            },
            is_plain: decided.required("is_plain")?,
            uses_features: decided.required("uses_features")?,
            places_by_likeliest: decided.required("places_by_likeliest")?,
            connects: decided.required("connects")?,
            is_voted: decided.required("is_voted")?,
        })
    }
}
