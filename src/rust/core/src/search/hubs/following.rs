//! Whether a hub shares its neighbours with other hubs. Such hubs hold a community together, which no
//! search could find without them.

use super::evenness::Spread;
use super::roles::Roles;
use crate::graph::End;

/// A hub has a following if its neighbours favour other hubs so many times as much as all nodes do,
/// and by so many edges more.
const FOLLOWING: f64 = 4.0;
const BEYOND_CHANCE: f64 = 5.0;
/// Or if they spread unevenly over the other hubs, at these odds.
const CLEAR_ODDS: f64 = 20.0;

/// Some nodes, with their edges to hubs and to other nodes.
#[derive(Debug, Clone, Copy, Default)]
struct Ties {
    nodes: f64,
    to_hubs: f64,
    to_others: f64,
}

/// The count from hubs to their witnesses: as it is, and with each witness taken by its degree.
type Reach = [f64; 2];

pub struct Followings<'r> {
    roles: &'r Roles<'r>,
    usual: Ties,
    reach: Vec<Reach>,
    /// For each mode: the reach of all its hubs, and the sum of the squares of each one's first part.
    of_modes: [(Reach, f64); 2],
    shared: Spread,
}

impl<'r> Followings<'r> {
    pub fn new(roles: &'r Roles) -> Self {
        let nodes = roles.graph.nodes();
        let mut reach = vec![Reach::default(); nodes];
        let mut of_modes = [(Reach::default(), 0.0); 2];
        for hub in roles.hubs() {
            let own = roles.witnesses(hub).fold(Reach::default(), |[plain, by_degree], witness| {
                let degree = f64::from(roles.ordinary_degree(witness.node));
                [plain + witness.count, by_degree + witness.count * degree]
            });
            let (all, squares) = &mut of_modes[roles.mode(hub)];
            *all = [0, 1].map(|way| all[way] + own[way]);
            *squares += own[0] * own[0];
            reach[hub] = own;
        }
        let usual = ties_of(roles, (0..nodes).filter(|&node| !roles.is_hub(node)));
        Self { roles, usual, reach, of_modes, shared: Spread::default() }
    }

    pub fn is_shared(&mut self, hub: usize) -> bool {
        self.favours_hubs(hub) || self.favours_some_hubs(hub)
    }

    /// Its neighbours are fans, where other nodes have few edges to hubs.
    fn favours_hubs(&self, hub: usize) -> bool {
        let own = ties_of(self.roles, self.roles.ordinary_neighbours(hub));
        let by_chance = own.to_others * self.usual.to_hubs / self.usual.to_others;
        own.to_hubs - own.nodes > FOLLOWING * by_chance + BEYOND_CHANCE
    }

    /// Its witnesses prefer the hubs of one camp to those of another.
    fn favours_some_hubs(&mut self, hub: usize) -> bool {
        let roles = self.roles;
        let to_other_hubs = roles.witnesses(hub).flat_map(|witness| {
            let links = roles.graph.neighbours(witness.node).iter();
            let to_hubs = links.filter(move |link| link.to() != hub && roles.is_hub(link.to()));
            to_hubs.map(move |link| (link.to, witness.count * link.count()))
        });
        self.shared.count(self.reach.len(), to_other_hubs);
        if self.shared.edges() == 0.0 {
            return false;
        }

        let (own, (all, squares)) = (self.reach[hub], self.of_modes[roles.mode(hub)]);
        let others = [0, 1].map(|way| all[way] - own[way]);
        let shares = |other: usize| [0, 1].map(|way| self.reach[other][way] / others[way]);
        let typical = (squares - own[0] * own[0]) / (others[0] * others[0]);
        self.shared.ln_odds_of_uneven(shares, typical) > CLEAR_ODDS.ln()
    }
}

/// Leaves are left out, since they share no following, and would make one seem usual.
fn ties_of(roles: &Roles, nodes: impl Iterator<Item = usize>) -> Ties {
    let mut ties = Ties::default();
    for node in nodes.filter(|&node| roles.graph.degree(node) > 1) {
        let to_others = roles.ordinary_degree(node);
        ties.nodes += 1.0;
        ties.to_hubs += f64::from(roles.graph.degree(node) - to_others);
        ties.to_others += f64::from(to_others);
    }
    ties
}
