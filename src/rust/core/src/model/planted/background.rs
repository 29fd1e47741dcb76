//! The prior on which nodes are in the *background*, where every pair has the rate of chance.
//!
//! Such a node still has a label, which no edge bears on, and so follows the prior of the partition.
//! Each doubling of the degree has its own share of them, which is integrated out.

use crate::graph::{upper_quartile, End, Graph, Link};
use crate::model::sizes::Sizes;
use crate::numerics::{ln_factorial, ln_gamma};

/// A share is Beta with this shape and 1.
const SHAPE: f64 = 0.2;
/// A small network has much crowding, since there a few bridges in the background would let any
/// part of the rest pass for a community.
const SMALL_NETWORK: f64 = 400.0;
/// It stops growing at about so many.
const TINY_NETWORK: f64 = 10.0;
/// Between so many nodes, a network passes from small to large.
const BETWEEN: [f64; 2] = [200.0, 300.0];

/// It falls to a tenth of 1 / n. With more, many hubs of few edges would pass for members.
fn crowding_if_large(nodes: f64) -> f64 {
    let padded = nodes + 25.0;
    (0.1 + (215.0 / padded).powi(2)) / padded
}

/// What a node may be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// One edge suits some community wherever it goes, so a leaf cannot show chance. Nor can a node
    /// whose neighbours are mostly leaves.
    Member,
    /// Either, as the others of this class are.
    Free(u8),
    Held,
}

#[derive(Debug, Clone)]
pub struct BackgroundPrior {
    pub standings: Vec<Standing>,
    /// The nodes of each class.
    sizes: Vec<u32>,
    /// What the log prior loses for the square of the background's size.
    crowding: f64,
}

/// The free nodes that are in the background.
#[derive(Debug, Clone)]
pub struct Census<'m> {
    pub prior: &'m BackgroundPrior,
    by_class: Vec<u32>,
    total: u32,
}

impl BackgroundPrior {
    pub fn new(graph: &Graph<Link>, held: &[u32]) -> Self {
        Self::under(Sizes::default(), graph, held)
    }

    /// Under a most size, only hubs are free. Those for whom a full community has no room would
    /// otherwise hide in the background, and take the label of any other.
    pub fn under(sizes: Sizes, graph: &Graph<Link>, held: &[u32]) -> Self {
        let degrees = (0..graph.nodes()).map(|node| graph.degree(node));
        let least_degree =
            if sizes.most < graph.nodes() { 2.0 * upper_quartile(degrees) } else { 2.0 };
        let standing = |node: usize| {
            let (degree, links) = (graph.degree(node), graph.neighbours(node));
            let leaves = links.iter().filter(|link| graph.degree(link.to()) == 1).count() as u32;
            if f64::from(degree) < least_degree || 2 * leaves > degree {
                return Standing::Member;
            }
            Standing::Free(degree.ilog2() as u8)
        };
        let mut standings: Vec<Standing> = (0..graph.nodes()).map(standing).collect();
        held.iter().for_each(|&node| standings[node as usize] = Standing::Held);

        let mut sizes = vec![0; u32::BITS as usize];
        for standing in &standings {
            if let Standing::Free(class) = standing {
                sizes[usize::from(*class)] += 1;
            }
        }
        let nodes = graph.nodes() as f64;
        let if_small = (nodes + SMALL_NETWORK) / (nodes + TINY_NETWORK).powi(2);
        let smallness = ((BETWEEN[1] - nodes) / (BETWEEN[1] - BETWEEN[0])).clamp(0.0, 1.0);
        let crowding = smallness * if_small + (1.0 - smallness) * crowding_if_large(nodes);
        Self { standings, sizes, crowding }
    }

    /// In order.
    pub fn held(&self) -> Vec<u32> {
        let nodes = (0..).zip(&self.standings);
        nodes.filter(|&(_, &standing)| standing == Standing::Held).map(|(node, _)| node).collect()
    }

    /// Without groups, every node links by chance, and the edges cannot tell a background from a
    /// community. This keeps the background a minority then, and costs hubs next to nothing.
    fn ln_crowding(&self, total: u32) -> f64 {
        -self.crowding * f64::from(total).powi(2)
    }
}

impl<'m> Census<'m> {
    pub fn empty(prior: &'m BackgroundPrior) -> Self {
        Self { prior, by_class: vec![0; prior.sizes.len()], total: 0 }
    }

    pub fn add(&mut self, node: usize, change: i32) {
        if let Standing::Free(class) = self.prior.standings[node] {
            let count = &mut self.by_class[usize::from(class)];
            *count = count.wrapping_add_signed(change);
            self.total = self.total.wrapping_add_signed(change);
        }
    }

    /// The odds of the background for a node of this `class`, given the others: a factor and an exponent.
    #[inline]
    pub fn odds(&self, class: u8, is_counted: bool) -> (f64, f64) {
        let own = u32::from(is_counted);
        let others = self.by_class[usize::from(class)] - own;
        let members = self.prior.sizes[usize::from(class)] - others;
        let total = self.total - own;
        let crowding = self.prior.ln_crowding(total + 1) - self.prior.ln_crowding(total);
        ((f64::from(others) + SHAPE) / f64::from(members), crowding)
    }

    /// Up to a constant.
    pub fn ln_probability(&self) -> f64 {
        let of_class = |(&count, &size): (&u32, &u32)| {
            let count = f64::from(count);
            ln_gamma(count + SHAPE) + ln_factorial(f64::from(size) - count)
        };
        let of_classes: f64 = self.by_class.iter().zip(&self.prior.sizes).map(of_class).sum();
        of_classes + self.prior.ln_crowding(self.total)
    }
}
