//! Puts the draws of a network's parts side by side.
//!
//! A chain of the whole network, with one community for each part, says who strays over a border.
//! Without it a node between two parts would be sure of the one that it was fitted in.

use super::chains::Stretch;
use super::record::{Chain, Run, StoredDraw};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::{End, Link};
use crate::label::{by_falling_size, Label};
use crate::model::constraints::{Constraints, Known};
use crate::model::observation::Observation;
use crate::model::planted::sums::Sums;
use crate::model::rates::{Between, Rates};
use crate::model::sizes::Sizes;
use crate::numerics::random::{streams, weighted_index, Random};
use crate::plan::settings::Settings;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::{Acceptance, Sampler};
use crate::search::background::Target;
use crate::threads::on_threads;
use rand::Rng;

/// What has become of one part.
pub enum Inner {
    /// With the density of the part, to which its rates are scaled.
    Drawn(Run, f64),
    /// It is one community in every draw.
    Whole,
    /// It has no community of its own, and joins that of a random node of the drawn parts.
    Attached,
}

struct Nest<'a> {
    target: &'a Target<'a>,
    parts: &'a [Label],
    members: Groups,
    inner: &'a [Inner],
    sums: Vec<Sums>,
    sizes: Sizes,
}

/// `inner` has an entry for each of the `parts`, and those that are drawn are so with these `settings`.
pub fn nest(
    target: &Target,
    (parts, inner): (&[Label], &[Inner]),
    Constraints { known, sizes, .. }: &Constraints,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Run> {
    let sums = Sums::of_communities(&target.model.counts, parts, inner.len());
    let nest = Nest { target, parts, members: Groups::new(parts), inner, sums, sizes: *sizes };
    let outer = nest.outer_sampler(known);
    let starts = streams(settings.seed).take(settings.chains).collect();
    let chains = on_threads(starts, settings.threads, |chain, mut random| {
        (0..2).for_each(|_| random.long_jump());
        nest.chain(chain, outer.clone(), settings, &mut random, control)
    })?;

    let runs = || nest.drawn().map(|(_, run)| run);
    let warmup = runs().map(|run| run.warmup).max().unwrap_or(settings.lengths.least);
    let is_fully_divided = runs().all(|run| run.is_fully_divided);
    Ok(Run { chains, warmup, is_fully_divided, parts: nest.finest_parts(), held: nest.held() })
}

impl<'a> Nest<'a> {
    fn drawn(&self) -> impl Iterator<Item = (usize, &Run)> {
        self.inner.iter().enumerate().filter_map(|(part, inner)| match inner {
            Inner::Drawn(run, _) => Some((part, run)),
            _ => None,
        })
    }

    fn held(&self) -> Vec<u32> {
        let mut held = self.target.held();
        for (part, run) in self.drawn() {
            held.extend(run.held.iter().map(|&at| self.members.of(part)[at as usize]));
        }
        held.sort_unstable();
        held.dedup();
        held
    }

    fn finest_parts(&self) -> Vec<Label> {
        let (mut parts, mut next) = (self.parts.to_vec(), self.inner.len() as Label);
        for (part, run) in self.drawn() {
            for (&node, &own) in self.members.of(part).iter().zip(&run.parts) {
                parts[node as usize] = next + own;
            }
            next += run.parts.len() as Label;
        }
        by_falling_size(&parts).0
    }

    /// Only the nodes on a border may move. A sweep leaves known nodes alone, whatever their label.
    fn outer_sampler(&self, known: &Known) -> PlantedSampler<'a> {
        let graph = self.target.model.counts.all_ties();
        let is_fixed = |node: usize| {
            let is_inner = graph.counts_by(node, self.parts).all(|(to, _)| to == self.parts[node]);
            is_inner || known.contains(node)
        };
        let fixed = (0..graph.nodes()).map(|node| is_fixed(node).then_some(0));
        let constraints = Constraints::new(Some(self.inner.len()), Known::new(fixed.collect()));
        self.target.adopt(PlantedSampler::new(self.target.model, self.parts.to_vec(), constraints))
    }

    fn chain(
        &self,
        chain: usize,
        mut outer: PlantedSampler,
        settings: &Settings,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Chain> {
        outer.sweep_for(control.tuning.settling_sweeps, random, control)?;
        let mut stored = Vec::new();
        for (draw, iteration) in Stretch::of_chain(settings, chain).stored().enumerate() {
            outer.sweep_for(1, random, control)?;
            stored.push(self.stored_draw([chain, draw], iteration, &outer, random));
        }

        let mut acceptance: Vec<Acceptance> = Vec::new();
        for (_, run) in self.drawn() {
            let counts = &run.chains[chain].acceptance;
            if acceptance.is_empty() {
                acceptance.clone_from(counts);
            } else {
                Acceptance::add_all(&mut acceptance, counts);
            }
        }
        Ok(Chain { trace: self.trace(chain, settings.lengths.draws), stored, acceptance })
    }

    fn trace(&self, chain: usize, draws: usize) -> Vec<Observation> {
        let mut of_whole = Observation::default();
        for (sums, _) in
            self.sums.iter().zip(self.inner).filter(|(_, inner)| matches!(inner, Inner::Whole))
        {
            let edges_inside = sums.inside * self.target.model.counts.dispersion;
            let own = Observation {
                communities: 1,
                largest: sums.size,
                ln_likelihood: 0.0,
                edges_inside,
            };
            of_whole = of_whole.beside(own);
        }
        let at = |iteration: usize| {
            let states = self.drawn().map(|(_, run)| run.chains[chain].trace[iteration]);
            states.fold(of_whole, Observation::beside)
        };
        (0..draws).map(at).collect()
    }

    fn stored_draw(
        &self,
        [chain, draw]: [usize; 2],
        iteration: usize,
        outer: &PlantedSampler,
        random: &mut Random,
    ) -> StoredDraw {
        let of_parts = outer.rates();
        let mut labels = vec![Label::MAX; self.parts.len()];
        let (mut background, mut ln_posterior) = (outer.background(), 0.0);
        let (mut inside, mut between) = (Vec::new(), Between::everywhere(of_parts.get(0, 1)));
        for (part, (members, inner)) in self.members.iter().zip(self.inner).enumerate() {
            let first = inside.len() as Label;
            match inner {
                Inner::Drawn(run, density) => {
                    let own = &run.chains[chain].stored[draw];
                    let places = members.iter().zip(&own.labels);
                    places.for_each(|(&node, label)| labels[node as usize] = first + label);
                    // To link by chance in a part that is one community is to be its member.
                    let apart =
                        if own.rates.communities() > 1 { &own.background } else { &run.held };
                    background.extend(apart.iter().map(|&at| members[at as usize]));
                    ln_posterior += own.ln_posterior;
                    let unit = self.rate_inside(part) / density.max(f64::MIN_POSITIVE);
                    inside.extend((0..own.rates.communities()).map(|a| unit * own.rates.get(a, a)));
                    between.append(&own.rates, unit);
                }
                Inner::Whole => {
                    members.iter().for_each(|&node| labels[node as usize] = first);
                    inside.push(of_parts.get(part, part));
                    between.parts.push(between.within.len() as Label);
                    between.within.push(0.0);
                }
                Inner::Attached => {}
            }
        }
        self.attach(&mut labels, random);
        self.let_stray(&mut labels, inside.len(), outer, random);
        background.sort_unstable();
        background.dedup();

        let rates = Rates::Planted { inside, between };
        let (labels, old) = by_falling_size(&labels);
        StoredDraw { iteration, labels, background, rates: rates.reordered(&old), ln_posterior }
    }

    /// What the chance of a part is as a rate of the whole network.
    fn rate_inside(&self, part: usize) -> f64 {
        let sums = &self.sums[part];
        sums.inside / sums.exposure().max(f64::MIN_POSITIVE) * self.target.model.density
    }

    fn attach(&self, labels: &mut [Label], random: &mut Random) {
        let placed: Vec<Label> =
            labels.iter().copied().filter(|&label| label != Label::MAX).collect();
        for (members, inner) in self.members.iter().zip(self.inner) {
            if let Inner::Attached = inner {
                let label = placed[random.random_range(0..placed.len())];
                members.iter().for_each(|&node| labels[node as usize] = label);
            }
        }
    }

    /// A node that the `outer` chain has in another part takes the community of a neighbour there. It
    /// stays if that would empty its own, or break a limit on size.
    fn let_stray(
        &self,
        labels: &mut [Label],
        count: usize,
        outer: &PlantedSampler,
        random: &mut Random,
    ) {
        let homes = labels.to_vec();
        let (mut sizes, mut arrivals) = (vec![0; count], vec![0; count]);
        homes.iter().for_each(|&label| sizes[label as usize] += 1);
        for (node, &part) in outer.labels().iter().enumerate() {
            if part == self.parts[node] || sizes[homes[node] as usize] <= self.sizes.least {
                continue;
            }
            let links = self.target.model.counts.graph.neighbours(node);
            let pull = |link: &Link| link.count() * f64::from(self.parts[link.to()] == part);
            let pulls: Vec<f64> = links.iter().map(pull).collect();
            let members = self.members.of(part as usize);
            let host = if pulls.iter().any(|&pull| pull > 0.0) {
                links[weighted_index(&pulls, random)].to
            } else {
                members[random.random_range(0..members.len())]
            };
            let to = homes[host as usize] as usize;
            if sizes[to] + arrivals[to] < self.sizes.most {
                (sizes[homes[node] as usize], arrivals[to]) =
                    (sizes[homes[node] as usize] - 1, arrivals[to] + 1);
                labels[node] = to as Label;
            }
        }
    }
}
