//! Decides which hubs link at random, from the evidence about all of them.

/// The steps of EM for the share of each kind of hub.
const STEPS: usize = 100;
/// Made-up hubs of each kind, which decide where nothing shows: at random, members, and uneven.
const MADE_UP: [f64; 3] = [0.0, 1.0, 0.0];

/// The logs of how much likelier than by chance a hub's edges are.
#[derive(Debug, Clone, Copy)]
pub struct Evidence {
    /// If it is a member of one group.
    pub member: f64,
    /// If it favours several. It may be what joins those into a larger group.
    pub uneven: f64,
}

impl Evidence {
    pub fn mean([first, second]: [Self; 2]) -> Self {
        Self {
            member: (first.member + second.member) / 2.0,
            uneven: (first.uneven + second.uneven) / 2.0,
        }
    }

    /// The hub's chance to be of each kind, given the `shares` of all hubs that are.
    fn chances(self, shares: [f64; 3]) -> [f64; 3] {
        let ln_odds = [0.0, self.member, self.uneven];
        let ln_weights = [0, 1, 2].map(|kind| shares[kind].ln() + ln_odds[kind]);
        let ln_largest = ln_weights.into_iter().fold(f64::NEG_INFINITY, f64::max);
        let weights = ln_weights.map(|ln_weight| (ln_weight - ln_largest).exp());
        let sum: f64 = weights.iter().sum();
        weights.map(|weight| weight / sum)
    }
}

/// The `hubs` that more likely link at random than not. A small hub says little, so the others lend
/// it their shares of the kinds.
pub fn likely_random(hubs: &[u32], evidence_of: impl FnMut(usize) -> Evidence) -> Vec<u32> {
    let evidence: Vec<Evidence> = hubs.iter().map(|&hub| hub as usize).map(evidence_of).collect();
    let mut shares = [1.0; 3];
    for _ in 0..STEPS {
        let chances = evidence.iter().map(|own| own.chances(shares));
        shares = chances.fold(MADE_UP, |sums, own| [0, 1, 2].map(|kind| sums[kind] + own[kind]));
    }
    let judged = hubs.iter().zip(evidence);
    judged.filter(|(_, own)| own.chances(shares)[0] > 0.5).map(|(&hub, _)| hub).collect()
}
