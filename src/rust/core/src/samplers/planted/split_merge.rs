//! What the planted prior lends to the shared split-merge move. The rates inside are integrated
//! out, so a move needs only two sets' sums and the count between them.

use super::communities::Community;
use super::division::{Halves, Inside, Launch, PlantedDivision, SignedHalves};
use super::PlantedSampler;
use crate::control::{Cancellable, Control};
use crate::graph::{End, Graph, Link};
use crate::model::constraints::Constraints;
use crate::model::planted::counts::Counts;
use crate::model::planted::sums::Sums;
use crate::numerics::random::Random;
use crate::samplers::sides::Sides;
use crate::samplers::split_merge::SplitMerge;
use rand::Rng;

/// The chance that a community picks its partner in proportion to the count between them, rather
/// than evenly. Rounding can leave a trace of an outward count where there is none.
fn chance_by_count(sums: &Sums) -> f64 {
    if sums.outward > 1e-9 * (1.0 + sums.inside) {
        0.8
    } else {
        0.0
    }
}

impl PlantedSampler<'_> {
    /// The standard errors by which two communities link at more than the rate between all, or have
    /// fewer negative ties than that.
    pub fn excess_between(&mut self, [a, b]: [usize; 2]) -> f64 {
        self.gather_from(a);
        let SignedHalves { positive, negative } = self.gathered_halves([a, b]);
        let excess = |halves: Halves, rate: f64| {
            let expected = rate * halves.exposure();
            (halves.across.count - expected) / expected.sqrt()
        };
        let of_negative = negative.zip(self.communities.negative.as_ref());
        let lack =
            of_negative.map_or(f64::NAN, |(halves, own)| -excess(halves, own.observed_between()));
        excess(positive, self.prior.between).max(lack)
    }

    fn gather_from(&mut self, a: usize) {
        let nodes = self.communities.members(a).iter().map(|&node| node as usize);
        let members = nodes.filter(|&node| !self.communities.is_in_background(node));
        self.towards.gather(&self.model.counts, &self.communities, members);
    }

    fn gathered_halves(&self, involved: [usize; 2]) -> SignedHalves {
        let sides = involved.map(|a| self.communities.all[a].sums);
        let negative = self.communities.negative.as_ref().map(|negative| Halves {
            sides: involved.map(|a| negative.sums[a]),
            across: self.towards.negative.get(involved[1]),
        });
        SignedHalves { positive: Halves { sides, across: self.towards.get(involved[1]) }, negative }
    }

    fn set_sums(&mut self, a: usize, halves: &SignedHalves, sums: impl Fn(&Halves) -> Sums) {
        self.communities.all[a].sums = sums(&halves.positive);
        if let Some((negative, halves)) = self.communities.negative.as_mut().zip(halves.negative) {
            negative.sums[a] = sums(&halves);
        }
    }
}

impl SplitMerge for PlantedSampler<'_> {
    type Halves = SignedHalves;
    type Drawn = SignedHalves;
    type Launch = Launch;
    type Division<'a>
        = PlantedDivision
    where
        Self: 'a;

    fn communities(&self) -> usize {
        self.communities.all.len()
    }

    fn limit(&self) -> usize {
        self.model.count_prior.k_max()
    }

    fn constraints(&self) -> &Constraints {
        &self.constraints
    }

    fn size(&self, a: usize) -> u32 {
        self.communities.all[a].sums.size
    }

    fn volume(&self, a: usize) -> f64 {
        f64::from(self.size(a)) + f64::from(self.communities.all[a].sums.ends)
    }

    fn members(&self, [a, b]: [usize; 2]) -> Vec<u32> {
        let mut members = self.communities.members(a).to_vec();
        if b != a {
            members.extend(self.communities.members(b));
        }
        // The lists' own order would tell a launch how the members are divided now.
        members.sort_unstable();
        members
    }

    fn pick_partner(&mut self, a: usize, random: &mut Random) -> (usize, SignedHalves) {
        self.gather_from(a);
        let all = &self.communities.all;
        let mut b = (a + random.random_range(1..all.len())) % all.len();
        if random.random::<f64>() < chance_by_count(&all[a].sums) {
            let mut target = random.random::<f64>() * all[a].sums.outward;
            for (other, across) in self.towards.iter().filter(|&(other, _)| other != a) {
                b = if target >= 0.0 { other } else { b };
                target -= across.count;
            }
        }
        (b, self.gathered_halves([a, b]))
    }

    fn partner_probability(&self, halves: &SignedHalves, [a, b]: [usize; 2]) -> f64 {
        let halves = &halves.positive;
        let partners = self.communities() - usize::from(a != b);
        let (first, by_count) = (&halves.sides[0], chance_by_count(&halves.sides[0]));
        let share = if by_count > 0.0 { halves.across.count.max(0.0) / first.outward } else { 0.0 };
        by_count * share + (1.0 - by_count) / partners as f64
    }

    fn draw_launch(random: &mut Random) -> Launch {
        if random.random_range(0..3) == 0 {
            Launch::Neighbourhood
        } else {
            Launch::Growth
        }
    }

    fn division(
        &mut self,
        sides: Sides,
        [a, b]: [usize; 2],
        control: &Control,
    ) -> Cancellable<PlantedDivision> {
        let (counts, communities) = (&self.model.counts, &self.communities);
        // From a node's place in either list of members to its position among all of them.
        let offset = if a == b { 0 } else { self.size(a) };
        let place = |node: usize| {
            (communities.place(node)
                + if communities.labels[node] as usize == b { offset } else { 0 })
                as usize
        };
        let mut positions = vec![0; sides.members.len()];
        for (&node, position) in sides.members.iter().zip(0..) {
            positions[place(node as usize)] = position;
        }
        let among_members = |whole: &Graph<Link>| {
            let nodes = || sides.members.iter().map(|&node| node as usize);
            let ends = nodes().map(|node| whole.degree(node) as usize).sum();
            let is_member = |node: usize| [a, b].contains(&(communities.heard[node] as usize));
            let mut graph = Graph::with_capacity(positions.len(), ends);
            for node in nodes() {
                control.check()?;
                let links = if is_member(node) { whole.neighbours(node) } else { &[] };
                let links = links.iter().filter(|link| is_member(link.to()));
                graph
                    .push_node(links.map(|link| Link { to: positions[place(link.to())], ..*link }));
            }
            Ok(graph)
        };
        let inside = |counts: &Counts| {
            let graphs =
                [among_members(&counts.graph)?, among_members(&counts.exposures.shortfalls)?];
            let sums = sides.members.iter().map(|&node| communities.sums_of(counts, node as usize));
            Ok(Inside::new(graphs, sums.collect()))
        };
        let negative = counts.negative.as_deref().map(inside).transpose()?;
        let (positive, pull) = (inside(counts)?, communities.negative.as_ref().map(|own| own.pull));
        Ok(PlantedDivision::new(self.prior, sides, positive, negative.zip(pull)))
    }

    fn ln_gain(
        &mut self,
        halves: &SignedHalves,
        [a, b]: [usize; 2],
        _: &mut Random,
    ) -> (f64, SignedHalves) {
        let when_whole = self.communities() - usize::from(a != b);
        let apart: f64 = halves.positive.sides.iter().map(|side| self.prior.ln_factor(side)).sum();
        let mut whole = self.prior.ln_factor(&halves.positive.joined());
        if let Some((negative, halves)) = self.communities.negative.as_ref().zip(halves.negative) {
            whole += negative.pull.ln_weight(halves.across.count, halves.exposure());
        }
        (apart - whole + self.weights.ln_one_more(when_whole), *halves)
    }

    // The rates are drawn again before anything reads them.
    fn split(&mut self, a: usize, leavers: &[u32], halves: SignedHalves) {
        let new = self.communities.push(Community::default());
        self.set_sums(a, &halves, |halves| halves.sides[0]);
        self.set_sums(new, &halves, |halves| halves.sides[1]);
        leavers.iter().for_each(|&node| self.communities.relabel(node as usize, new));
    }

    fn merge(&mut self, kept: usize, gone: usize, halves: SignedHalves) {
        self.set_sums(kept, &halves, Halves::joined);
        while let Some(&node) = self.communities.members(gone).last() {
            self.communities.relabel(node as usize, kept);
        }
        self.communities.remove(gone);
    }
}
