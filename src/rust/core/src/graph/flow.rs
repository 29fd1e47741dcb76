//! The flow between two groups of nodes.
//!
//! In few dimensions a border follows the weakest seam, so it is narrow even in one cloud. A flow from
//! one group to the other does not follow seams, and is hindered only where the points thin out.

use super::lanczos::Lanczos;
use super::subgraphs::{main_part, Subgraphs};
use super::{Graph, Link};
use crate::control::{Cancellable, Control};

/// Lanczos's steps. More change the flow too little to matter.
const FLOW_STEPS: usize = 60;
/// Where a group's own conductance is measured, and in what window: as shares of its size.
const DEPTHS: [f64; 3] = [0.25, 0.4, 0.55];
const SIDE_WINDOW: f64 = 0.22;
/// The windows at the border, as shares of the smaller group. A valley may be of any breadth.
const BORDER_WINDOWS: [f64; 3] = [0.04, 0.12, 0.3];

/// How well the flow passes a border. Each figure is the log of a density of points along the flow,
/// up to one constant.
#[derive(Debug, Clone, Copy)]
pub struct Flow {
    /// Inside the smaller group, and inside the larger.
    pub sides: [f64; 2],
    /// At the border, each with the nodes on either side of its window.
    pub borders: [(f64, usize); 3],
}

/// The nodes along a flow, by their falling value.
struct Slope {
    values: Vec<f64>,
    /// Before each rank: the summed strengths, and those times the values.
    sums: Vec<[f64; 2]>,
}

impl Flow {
    /// `None` if the main parts of the two groups do not touch.
    pub fn between(
        [small, large]: [&[u32]; 2],
        subgraphs: &mut Subgraphs,
        control: &Control,
    ) -> Cancellable<Option<Self>> {
        let (union, kept) = main_part(subgraphs.among(&[small, large].concat()));
        let border = kept.partition_point(|&at| (at as usize) < small.len());
        let sizes = [border, kept.len() - border];
        if 2 * sizes[0] <= small.len() || 2 * sizes[1] <= large.len() {
            return Ok(None);
        }
        let start = (0..kept.len()).map(|at| if at < border { 1.0 } else { -1.0 }).collect();
        let values = Lanczos::run(&union, start, FLOW_STEPS, control)?.smoothed_start();
        let slope = Slope::new(&union, &values);

        let nodes = |share: f64, size: usize| ((share * size as f64).round() as usize).max(1);
        let side = |size: usize, rank_at: &dyn Fn(usize) -> usize| {
            let at =
                |depth| slope.ln_density(rank_at(nodes(depth, size)), nodes(SIDE_WINDOW, size));
            DEPTHS.map(at).into_iter().fold(f64::NEG_INFINITY, f64::max)
        };
        let windows = BORDER_WINDOWS.map(|share| nodes(share, sizes[0].min(sizes[1])));
        Ok(Some(Self {
            sides: [
                side(sizes[0], &|depth| border - depth),
                side(sizes[1], &|depth| border + depth),
            ],
            borders: windows.map(|window| (slope.ln_density(border, window), window)),
        }))
    }
}

impl Slope {
    fn new(graph: &Graph<Link>, values: &[f32]) -> Self {
        let mut order: Vec<usize> = (0..values.len()).collect();
        order.sort_unstable_by(|&a, &b| values[b].total_cmp(&values[a]));
        let mut sums = vec![[0.0; 2]];
        for &node in &order {
            let ([strengths, flux], own) = (sums[sums.len() - 1], graph.strength(node));
            sums.push([strengths + own, flux + own * f64::from(values[node])]);
        }
        Self { values: order.iter().map(|&node| f64::from(values[node])).collect(), sums }
    }

    /// Half the log of the conductance just before this `rank`, in a `window` of so many nodes each way.
    fn ln_density(&self, rank: usize, window: usize) -> f64 {
        let [first, end] = [rank.saturating_sub(window), (rank + window).min(self.values.len())];
        let strengths = self.sums[end][0] - self.sums[first][0];
        let fall = (self.values[first] - self.values[end - 1]).max(f64::MIN_POSITIVE.sqrt());
        (self.sums[rank][1].abs() * strengths / fall).ln() / 2.0
    }
}
