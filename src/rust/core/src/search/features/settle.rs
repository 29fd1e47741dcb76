//! Takes a start to where the ties and the features agree, and lets spare groups go.

use super::standing::{homes, score, FEWEST_GROUPS};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::Constraints;
use crate::model::features::Features;
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::samplers::features::regression::{Group, Regression};
use crate::samplers::features::FeatureSampler;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::tuning::Tuning;

/// A step of Newton's is halved at most so often.
const HALVINGS: usize = 6;

pub struct Settled<'m> {
    pub sampler: FeatureSampler<'m>,
    /// An estimate of the log posterior mass around the state.
    score: f64,
}

impl Settled<'_> {
    /// The score of one state varies by about the root of the number of nodes. It also undervalues
    /// small groups, so fewer groups than the ties show are never better.
    pub fn is_clearly_better(&self, tied: &Self) -> bool {
        let [own, of_ties] = [self, tied].map(|state| state.sampler.regression.groups.len());
        let noise = (self.sampler.labels().len() as f64).sqrt();
        own >= of_ties && (of_ties < FEWEST_GROUPS || self.score > tied.score + noise)
    }

    /// Whether the features say much of who is in which group, and could have told more groups apart.
    /// With fewer axes than groups, they may have joined groups that they cannot see.
    pub fn is_explained_by_features(&self, tuning: &Tuning) -> bool {
        let FeatureSampler { ties, regression, .. } = &self.sampler;
        let nodes = ties.labels().len() as f64;
        let sizes = ties.communities.sums().map(|sums| f64::from(sums.size));
        let entropy: f64 = sizes.map(|size| size * (nodes / size).ln()).sum();
        let unexplained = -regression.ln_density(ties.labels());
        regression.features.axes() >= regression.groups.len()
            && unexplained < (1.0 - tuning.least_explained) * entropy
    }
}

/// The `labels` skip none, and obey the `constraints`. Their number of groups stays.
pub fn settle<'m>(
    model: &'m PlantedModel,
    features: &'m Features,
    labels: Vec<Label>,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Settled<'m>> {
    let fixed = Constraints { count: Some(communities(&labels)), ..constraints.clone() };
    let regression = mild_regression(features, &labels);
    let mut sampler = FeatureSampler::new(PlantedSampler::new(model, labels, fixed), regression);
    for round in 0..control.tuning.mild_rounds + control.tuning.fitted_rounds {
        if round >= control.tuning.mild_rounds {
            climb(&mut sampler.regression, sampler.ties.labels(), control)?;
        } else if round > 0 {
            sampler.regression = mild_regression(features, sampler.labels());
        }
        (0..control.tuning.coefficient_sweeps).try_for_each(|_| sampler.sweep(random, control))?;
    }
    sampler.ties.retune();
    Ok(Settled { score: score(&sampler, control)?, sampler })
}

/// The same, but groups are merged while that raises the score. That is rough on tiny groups, so it
/// is only for a start which the posterior has not vouched for.
pub fn settle_without_spares<'m>(
    model: &'m PlantedModel,
    features: &'m Features,
    mut labels: Vec<Label>,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Settled<'m>> {
    loop {
        let settled = settle(model, features, labels, constraints, random, control)?;
        if constraints.count.is_some() {
            return Ok(settled);
        }
        let homes = homes(&settled.sampler, control)?;
        labels = settled.sampler.labels().iter().map(|&group| homes[group as usize]).collect();
        if close_gaps(&mut labels) == homes.len() || constraints.sizes.broken_by(&labels).is_some()
        {
            return Ok(settled);
        }
    }
}

/// The coefficients that would be right if each group were as spread out as all nodes together.
fn mild_regression<'m>(features: &'m Features, labels: &[Label]) -> Regression<'m> {
    let all: Vec<u32> = (0..labels.len() as u32).collect();
    let mean_of = |nodes: &[u32], value: fn(f64) -> f64| {
        let mut sums = vec![0.0; features.width() - 1];
        for &node in nodes {
            let position = features.position(node as usize);
            sums.iter_mut().zip(position).for_each(|(sum, &x)| *sum += value(x));
        }
        // One made-up node at the centre keeps a tiny group mild.
        sums.into_iter().map(|sum| sum / (nodes.len() + 1) as f64).collect::<Vec<f64>>()
    };
    let variances = mean_of(&all, |x| (x * x).max(f64::MIN_POSITIVE));

    let group_of = |members: &[u32]| {
        let means = mean_of(members, |x| x);
        let slopes: Vec<f64> = means.iter().zip(&variances).map(|(mean, v)| mean / v).collect();
        let distance: f64 = slopes.iter().zip(&means).map(|(slope, mean)| slope * mean).sum();
        let ln_share = (members.len() as f64 * communities(labels) as f64 / all.len() as f64).ln();
        Group::new(Features::coefficients(ln_share - distance / 2.0, &slopes), ln_share)
    };
    Regression::new(features, Groups::new(labels).iter().map(group_of).collect())
}

/// One step of Newton's for each group, which also sets its curvature.
fn climb(regression: &mut Regression, labels: &[Label], control: &Control) -> Cancellable {
    for group in 0..regression.groups.len() {
        control.check()?;
        let (contest, present) = regression.contest(group, labels);
        let curvature = contest.curvature(&present);
        let step = curvature.solve(&present.slope);
        regression.groups[group].curvature = curvature;

        let shorter = (0..HALVINGS).map(|halvings| &step / f64::from(1 << halvings));
        let mut tried = shorter.map(|step| contest.moved_to(&present.coefficients + step));
        if let Some(higher) = tried.find(|point| point.ln_density > present.ln_density) {
            regression.adopt(&contest, higher);
        }
    }
    Ok(())
}
