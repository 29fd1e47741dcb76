//! The sweep at a resolution against its target, found by enumeration.

use crate::model::planted::PlantedModel;
use crate::samplers::one_pull::{OnePull, OnePullSampler};
use crate::samplers::sampler::Sampler;
use crate::{seeded, Control, CountPrior, Known, Network, PlantedPrior, WeightScale};

const EDGES: [[u32; 2]; 7] = [[0, 1], [0, 2], [1, 2], [2, 3], [3, 4], [3, 5], [4, 5]];
const WEIGHTS: [f64; 7] = [2.0, 1.0, 1.0, 0.5, 1.0, 3.0, 1.0];
const PULL: OnePull = OnePull { strength: 1.2, resolution: 1.5 };

/// The weight of each labelling of the six nodes with three groups, by its digits in base 3. It
/// takes only the dispersion from the model.
fn exact_weights(dispersion: f64) -> Vec<f64> {
    let mean = WEIGHTS.iter().sum::<f64>() / 7.0;
    let mut counts = [[0.0; 6]; 6];
    for (&[i, j], weight) in EDGES.iter().zip(WEIGHTS) {
        counts[i as usize][j as usize] = weight / mean;
        counts[j as usize][i as usize] = weight / mean;
    }
    let strengths = counts.map(|row| row.iter().sum::<f64>());
    let pairs = || (0..6).flat_map(|j| (0..j).map(move |i| (i, j)));
    let unit = 7.0 / pairs().map(|(i, j)| strengths[i] * strengths[j]).sum::<f64>();
    let weight = |code: u32| {
        let label = |node: usize| code / 3u32.pow(node as u32) % 3;
        let is_full = (0..3).all(|group| (0..6).any(|node| label(node) == group));
        let inside = pairs().filter(|&(i, j)| label(i) == label(j));
        let excess = |(i, j): (usize, usize)| {
            counts[i][j] - PULL.resolution * unit * strengths[i] * strengths[j]
        };
        f64::from(is_full) * (PULL.strength * inside.map(excess).sum::<f64>() / dispersion).exp()
    };
    (0..729).map(weight).collect()
}

#[test]
fn the_sweep_matches_enumeration() {
    const DRAWS: usize = 300_000;
    let network = Network { weights: Some(WEIGHTS.to_vec()), ..Network::new(6, EDGES.to_vec()) };
    let prior = PlantedPrior::new(WeightScale::Value);
    let model = PlantedModel::new(&network, prior, true, CountPrior::Geometric { k_max: 6 }, 1);
    let (random, control) = (&mut seeded(1), &Control::default());
    let mut sampler =
        OnePullSampler::new(&model, vec![0, 0, 1, 1, 2, 2], Known::default(), PULL, control)
            .unwrap();
    let mut seen = vec![0.0; 729];
    for _ in 0..DRAWS {
        sampler.iterate(random, control).unwrap();
        seen[sampler.labels().iter().rev().fold(0, |code, &label| 3 * code + label as usize)] +=
            1.0;
    }

    let exact = exact_weights(model.counts.dispersion);
    let together = |weights: &[f64], i: u32, j: u32| {
        let is_together = |code: &usize| code / 3usize.pow(i) % 3 == code / 3usize.pow(j) % 3;
        (0..729).filter(is_together).map(|code| weights[code]).sum::<f64>()
            / weights.iter().sum::<f64>()
    };
    for (i, j) in (0..6).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let (found, exact) = (together(&seen, i, j), together(&exact, i, j));
        assert!((found - exact).abs() < 0.01, "{i}, {j}: {found} against {exact}");
    }
}
