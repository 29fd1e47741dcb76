//! Unobserved pairs and negative ties in a greedy round.

use crate::graph::mass::{totals, Mass};
use crate::graph::tally::Tally;
use crate::model::planted::aside::Aside;
use crate::model::planted::sums::Across;
use crate::Label;

/// What lies aside between the fragments, with what is needed to follow their moves.
pub struct AsideOfLevel {
    pub fragments: Aside,
    community_of: Vec<Label>,
    /// Of each community's negative ties.
    masses: Vec<Mass>,
    towards: Tally<Across>,
}

impl AsideOfLevel {
    pub fn new(fragments: Aside) -> Self {
        Self { fragments, community_of: Vec::new(), masses: Vec::new(), towards: Tally::default() }
    }

    pub fn follow(&mut self, community_of: &[Label], communities: usize) {
        self.community_of = community_of.to_vec();
        self.masses = totals(&self.fragments.masses, community_of, communities);
    }

    /// Takes a fragment out of its community.
    pub fn lift(&mut self, fragment: usize) {
        let own = self.community_of[fragment] as usize;
        self.masses[own] = self.masses[own] - self.fragments.masses[fragment];
        self.fragments.gather(fragment, (&self.community_of, self.masses.len()), &mut self.towards);
    }

    /// Its gaps to a community, and what the negative ties gain if it is there.
    pub fn towards(&self, fragment: usize, community: usize) -> (f64, f64) {
        let Across { count: repulsion, shortfall } = self.towards.get(community);
        (shortfall, repulsion + self.fragments.masses[fragment].exposure(self.masses[community]))
    }

    pub fn put(&mut self, fragment: usize, to: usize) {
        self.masses.resize(self.masses.len().max(to + 1), Mass::default());
        self.masses[to] = self.masses[to] + self.fragments.masses[fragment];
        self.community_of[fragment] = to as Label;
    }
}
