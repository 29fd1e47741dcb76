//! The plan's rules, on surveys that are written by hand.

use super::decision::Reason;
use super::lengths::Lengths;
use super::options::{PriorKind, SamplerKind, WeightChoice};
use super::*;
use crate::graph::network::Network;
use crate::model::constraints::{Constraints, Known};
use crate::model::features::Features;
use crate::model::table::prior::TablePrior;
use crate::model::Prior;
use crate::survey::weights::{Trial, Weights};
use crate::survey::Texture;
use crate::tuning::Tuning;

const LARGE: Size = Size {
    nodes: 5000,
    modelled_nodes: 4900,
    linked_pairs: 20_000,
    density: 0.002,
    has_more_than_edges: false,
};
const SMALL: Size = Size {
    nodes: 34,
    modelled_nodes: 34,
    linked_pairs: 78,
    density: 0.14,
    has_more_than_edges: false,
};
const EMPTY: Size = Size { linked_pairs: 0, density: 0.0, ..SMALL };

const PLAIN: Survey =
    Survey { is_weak: false, fine_communities: 80, is_neighbours: false, texture: None };
const TEXTURE: Texture =
    Texture { nodes: 4900.0, bordering: 80.0, looseness: 9.0, pattern: 1.0, pattern_errors: 20.0 };
const GATHERING: Survey = Survey { texture: Some(TEXTURE), ..PLAIN };
const NEIGHBOURS: Survey = Survey { is_neighbours: true, ..PLAIN };

fn planted() -> Options {
    Options { prior: PriorKind::Planted, ..Options::default() }
}

fn with_count(count: usize) -> Options {
    Options { constraints: Constraints { count: Some(count), ..Default::default() }, ..planted() }
}

fn plan_of(options: &Options, survey: Survey, has_features: bool) -> Plan {
    let model = Model {
        prior: model::prior(options, LARGE, WeightRule::Rank),
        degree_correction: true,
        count_prior: model::count_prior(options, LARGE),
        constraints: options.constraints.clone(),
        features: has_features.then(|| Features::new(&[1.0], vec![0.0])),
    };
    let settings = Settings::new(options, LARGE, None, &Tuning::default());
    Plan::new(
        options,
        (LARGE, Some(survey)),
        &model,
        Reason::Only.so(WeightRule::Rank),
        settings,
        &Tuning::default(),
    )
}

#[test]
fn the_survey_chooses_the_scale() {
    let chosen = |survey| scale::decide(&planted(), Some(survey), &Tuning::default());
    assert_eq!(chosen(NEIGHBOURS), Reason::Neighbours.so(Scale::Distinct));
    assert_eq!(chosen(GATHERING), Reason::Gathering.so(Scale::Joined));
    for (texture, reason) in [
        (Texture { nodes: 900.0, ..TEXTURE }, Reason::Small),
        (Texture { bordering: 20.0, ..TEXTURE }, Reason::Few),
        (Texture { looseness: -3.0, ..TEXTURE }, Reason::Uniform),
        (Texture { pattern: 0.05, ..TEXTURE }, Reason::Scattered),
        (Texture { pattern_errors: 1.0, ..TEXTURE }, Reason::Scattered),
    ] {
        assert_eq!(chosen(Survey { texture: Some(texture), ..PLAIN }), reason.so(Scale::Finest));
    }
}

#[test]
fn a_choice_is_close_only_where_a_measure_near_its_limit_decides() {
    let chosen = |texture| {
        let survey = Survey { texture: Some(texture), ..PLAIN };
        let Decision { choice, is_close, .. } = scale::natural(Some(survey), &Tuning::default());
        (choice, is_close)
    };
    assert_eq!(chosen(Texture { bordering: 28.0, ..TEXTURE }), (Scale::Finest, true));
    assert_eq!(chosen(Texture { pattern: 0.55, ..TEXTURE }), (Scale::Joined, true));
    assert_eq!(
        chosen(Texture { bordering: 28.0, pattern: 0.0, ..TEXTURE }),
        (Scale::Finest, false)
    );
}

#[test]
fn the_options_come_before_the_survey() {
    let chosen =
        |options: Options, survey| scale::decide(&options, Some(survey), &Tuning::default());
    let asked = Options { scale: Some(Scale::Modularity(2.0)), ..planted() };
    assert_eq!(chosen(asked, NEIGHBOURS), Reason::Asked.so(Scale::Modularity(2.0)));
    assert_eq!(chosen(Options::default(), NEIGHBOURS), Reason::Only.so(Scale::Finest));

    let limited = Options { k_max: Some(9), ..planted() };
    assert_eq!(chosen(limited, NEIGHBOURS), Reason::CountPrior.so(Scale::Finest));
    assert_eq!(chosen(with_count(3), GATHERING), Reason::CountGiven.so(Scale::Finest));
    let both = Options { k_max: Some(9), ..with_count(3) };
    assert_eq!(chosen(both, NEIGHBOURS), Reason::Neighbours.so(Scale::Distinct));
}

#[test]
fn the_scale_says_how_the_draws_are_summed_up() {
    let summing = |options: Options, survey, has_features| {
        let found = plan_of(&options, survey, has_features).summing;
        (found.count, found.is_plain, found.connects, found.is_voted)
    };
    assert_eq!(summing(planted(), PLAIN, false), (Count::Drawn, true, false, false));
    assert_eq!(summing(planted(), PLAIN, true), (Count::Chosen, false, false, false));
    assert_eq!(summing(planted(), GATHERING, false), (Count::Chosen, false, true, false));
    assert_eq!(summing(planted(), GATHERING, true), (Count::Chosen, false, false, false));
    assert_eq!(summing(planted(), NEIGHBOURS, false), (Count::Chosen, false, true, true));
    assert_eq!(summing(with_count(3), PLAIN, false), (Count::Given, true, false, false));
    assert_eq!(summing(with_count(3), NEIGHBOURS, false), (Count::Given, false, false, true));

    let finest = Options { scale: Some(Scale::Finest), ..planted() };
    assert_eq!(summing(finest, NEIGHBOURS, false), (Count::Drawn, true, false, false));
    let limited = |k_max| Options { scale: Some(Scale::Joined), k_max: Some(k_max), ..planted() };
    assert!(!summing(limited(9), PLAIN, false).2 && summing(limited(4900), PLAIN, false).2);
}

#[test]
fn features_are_on_trial_wherever_the_network_needs_joining() {
    let leader = |options: Options, survey| plan_of(&options, survey, true).leader;
    assert_eq!(plan_of(&planted(), PLAIN, false).leader, None);
    assert_eq!(leader(planted(), PLAIN), Some(Leader::HigherScore));
    assert_eq!(leader(with_count(3), PLAIN), Some(Leader::HigherScore));
    assert_eq!(leader(planted(), GATHERING), Some(Leader::FeaturesOnTrial));
    assert_eq!(leader(with_count(3), GATHERING), Some(Leader::FeaturesOnTrial));
    assert_eq!(leader(planted(), NEIGHBOURS), Some(Leader::MoreGroups));
}

#[test]
fn a_power_must_be_clearly_ahead_of_ranks_that_show_groups() {
    let power = WeightRule::Power { most: 0.5 };
    let rule =
        |trial| weights::decide(None, Some(Weights { power: 0.5, trial }), &Tuning::default());
    let foreseen = |by_power, by_ranks| rule(Some(Trial::Foreseen { by_power, by_ranks }));
    assert_eq!(rule(None), Reason::Usual.so(power));
    assert_eq!(foreseen(10.5, 10.0), Reason::HeavyEdgesShowNoMore.so(WeightRule::Rank));
    assert_eq!(foreseen(11.5, 10.0), Reason::HeavyEdgesShowMore.so(power));
    assert_eq!(foreseen(3.2, 2.9), Reason::HeavyEdgesShowMore.so(power));

    let unforeseen = |has_few_heavy_edges, has_groups_by_rank| {
        rule(Some(Trial::Unforeseen { has_few_heavy_edges, has_groups_by_rank }))
    };
    assert_eq!(unforeseen(true, false), Reason::FewHeavyEdges.so(WeightRule::Rank));
    assert_eq!(unforeseen(false, true), Reason::OnlyRanksShowGroups.so(WeightRule::Rank));
    assert_eq!(unforeseen(false, false), Reason::NoGroupsShow.so(power));
}

#[test]
fn distances_count_by_rank_unless_asked_otherwise() {
    let distances = Network { is_distance: true, ..Network::new(2, vec![[0, 1]]) };
    let rule = |weights| {
        let preset = weights::preset(&Options { weights, ..planted() }, &distances);
        weights::decide(preset, Some(Weights { power: 0.5, trial: None }), &Tuning::default())
    };
    assert_eq!(rule(None), Reason::Distances.so(WeightRule::Rank));
    for (given, most) in [(None, 0.5), (Some(0.25), 0.25)] {
        let choice = Some(WeightChoice::Power(given));
        assert_eq!(rule(choice), Reason::Asked.so(WeightRule::Power { most }));
    }
}

#[test]
fn lengths_fall_as_the_network_grows_and_obey_the_options() {
    let lengths = |options: Options, size| {
        let Lengths { least, most, draws, .. } = Lengths::new(&options, size, &Tuning::default());
        [least, most, draws]
    };
    assert_eq!(lengths(planted(), SMALL), [500, 5500, 4000]);
    assert_eq!(lengths(planted(), LARGE), [50, 450, 100]);
    assert_eq!(lengths(Options::default(), SMALL), [500, 5500, 5000]);
    assert_eq!(lengths(Options::default(), LARGE), [500, 5500, 500]);
    assert_eq!(lengths(Options { warmup: Some(7), draws: Some(3), ..planted() }, LARGE), [7, 7, 3]);
    let papers = Options { sampler: SamplerKind::Allocation, ..Options::default() };
    assert_eq!(lengths(papers, SMALL), [10_000, 10_000, 20_000]);

    let keep =
        |options: Options, size| Settings::new(&options, size, None, &Tuning::default()).keep;
    assert_eq!([keep(planted(), SMALL), keep(planted(), LARGE)], [4000, 200]);
    assert_eq!(keep(Options { draws: Some(3), ..planted() }, SMALL), 12);
}

#[test]
fn the_default_model_suits_the_network_and_the_constraints() {
    let k_max = |options: Options, size| model::count_prior(&options, size).k_max();
    assert_eq!([k_max(planted(), LARGE), k_max(Options::default(), SMALL)], [4900, 18]);
    assert_eq!(k_max(Options { prior: PriorKind::Diagonal, ..with_count(30) }, SMALL), 30);
    let joined = Options { scale: Some(Scale::Joined), ..planted() };
    assert_eq!([k_max(joined, EMPTY), k_max(planted(), EMPTY)], [34, 1]);
    let known = Constraints::new(None, Known::new(vec![Some(0); 34]));
    assert_eq!(k_max(Options { constraints: known, ..planted() }, EMPTY), 34);

    let delta = |density| match model::prior(
        &Options::default(),
        Size { density, ..LARGE },
        WeightRule::Rank,
    ) {
        Prior::Table(TablePrior::Diagonal { delta }) => delta,
        other => panic!("{other:?}"),
    };
    assert_eq!([delta(0.002), delta(0.5)], [0.002 / 10.0, 5000f64.ln() / 5000.0]);
}
