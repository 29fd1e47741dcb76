//! The fine communities of all chains. Each measure of them is the mean over the chains, so that no
//! choice hangs on one.

use super::looseness::looseness;
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::graph::{Graph, Link};
use crate::label::{communities, Label};
use crate::threads::on_threads;
use std::sync::OnceLock;

pub struct Fine<'a> {
    pub network: &'a Network,
    /// Its linked pairs.
    pub graph: &'a Graph<Link>,
    pub control: &'a Control,
    chains: &'a [&'a [Label]],
    threads: usize,
    looseness: OnceLock<Cancellable<f64>>,
}

impl<'a> Fine<'a> {
    pub fn new(
        network: &'a Network,
        graph: &'a Graph<Link>,
        chains: &'a [&'a [Label]],
        threads: usize,
        control: &'a Control,
    ) -> Self {
        Self { network, graph, control, chains, threads, looseness: OnceLock::new() }
    }

    pub fn means<const COUNT: usize>(
        &self,
        measure: impl Fn(&[Label]) -> Cancellable<[f64; COUNT]> + Sync,
    ) -> Cancellable<[f64; COUNT]> {
        let found = on_threads(self.chains.to_vec(), self.threads, |_, labels| {
            self.control.check()?;
            measure(labels)
        })?;
        let mean =
            |at: usize| found.iter().map(|values| values[at]).sum::<f64>() / found.len() as f64;
        Ok(std::array::from_fn(mean))
    }

    pub fn mean(&self, measure: impl Fn(&[Label]) -> f64 + Sync) -> Cancellable<f64> {
        self.means(|labels| Ok([measure(labels)])).map(|[mean]| mean)
    }

    pub fn communities(&self) -> f64 {
        let all: usize = self.chains.iter().map(|labels| communities(labels)).sum();
        all as f64 / self.chains.len() as f64
    }

    /// Two tests ask for it, and it is measured once.
    pub fn looseness(&self) -> Cancellable<f64> {
        let of_chain = |labels: &[Label]| {
            looseness(self.network, self.graph, labels, self.control.tuning.most_concentration)
        };
        *self.looseness.get_or_init(|| self.mean(of_chain))
    }
}
