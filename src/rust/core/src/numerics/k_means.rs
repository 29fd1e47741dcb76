//! Lloyd's k-means, from the starts of Arthur and Vassilvitskii (2007).

use super::random::{weighted_index, Random};
use rand::Rng;

const RUNS: usize = 4;
const STEPS: usize = 15;
/// The centres are found from at most this many points, evenly spaced.
const MOST_POINTS: usize = 10_000;

fn squared_distance(first: &[f32], second: &[f32]) -> f64 {
    f64::from(first.iter().zip(second).map(|(a, b)| (a - b) * (a - b)).sum::<f32>())
}

fn nearest(point: &[f32], centres: &[Vec<f32>]) -> (usize, f64) {
    let distances = centres.iter().map(|centre| squared_distance(point, centre)).enumerate();
    distances.fold((0, f64::INFINITY), |best, next| if next.1 < best.1 { next } else { best })
}

/// Each point's cluster among `count`. `points` holds the `width` coordinates of one after another.
pub fn k_means(points: &[f32], width: usize, count: usize, random: &mut Random) -> Vec<u32> {
    let sample: Vec<&[f32]> =
        points.chunks(width).step_by(points.len() / width / MOST_POINTS + 1).collect();
    let mut best = (f64::INFINITY, Vec::new());
    for _ in 0..RUNS {
        let mut centres = spread_centres(&sample, count, random);
        (0..STEPS).for_each(|_| move_centres(&sample, &mut centres));
        let cost: f64 = sample.iter().map(|point| nearest(point, &centres).1).sum();
        if cost < best.0 {
            best = (cost, centres);
        }
    }
    points.chunks(width).map(|point| nearest(point, &best.1).0 as u32).collect()
}

/// Each further centre is a point drawn by its squared distance from the earlier ones.
fn spread_centres(points: &[&[f32]], count: usize, random: &mut Random) -> Vec<Vec<f32>> {
    let mut centres = vec![points[random.random_range(0..points.len())].to_vec()];
    while centres.len() < count {
        let distances: Vec<f64> = points.iter().map(|point| nearest(point, &centres).1).collect();
        centres.push(points[weighted_index(&distances, random)].to_vec());
    }
    centres
}

fn move_centres(points: &[&[f32]], centres: &mut [Vec<f32>]) {
    let mut sums = vec![vec![0.0; points[0].len()]; centres.len()];
    let mut sizes = vec![0.0; centres.len()];
    for point in points {
        let (cluster, _) = nearest(point, centres);
        sums[cluster].iter_mut().zip(*point).for_each(|(sum, coordinate)| *sum += coordinate);
        sizes[cluster] += 1.0;
    }
    for ((centre, sum), size) in centres.iter_mut().zip(sums).zip(sizes) {
        if size > 0.0 {
            *centre = sum.into_iter().map(|sum| sum / size).collect();
        }
    }
}
