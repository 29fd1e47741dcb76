//! The search for groups that greedy rounds wipe out, or make up.

use crate::control::{Cancellable, Control};
use crate::graph::Link;
use crate::label::Label;
use crate::model::constraints::{Constraints, Known};
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::{try_split, SplitMerge};
use crate::search::divide::real_groups;
use crate::search::eager::{merge_eagerly, split_all};
use crate::search::faint::{adopt_faint_groups, adopt_unshown_groups, divide_largest, FaintStart};
use crate::search::scale::by_modularity;
use crate::search::score::{adopt_if_better, score_noise};
use crate::search::{Opened, Search};
use crate::threads::on_threads;
use crate::tuning::Tuning;

/// Divides the largest community of each chain for as long as that gains. It seldom does, so the
/// first chain tries for all.
pub fn with_hidden_groups<'m>(
    mut chains: Vec<Opened<PlantedSampler<'m>>>,
    threads: usize,
    control: &Control,
) -> Cancellable<Vec<Opened<PlantedSampler<'m>>>> {
    let divide = |chain: &mut Opened<PlantedSampler>| {
        // A stream of its own leaves the chain as it was, where nothing is found.
        let (random, mut has_gained) = (&mut chain.random.clone(), false);
        while divide_largest(&mut chain.sampler, random, control)? {
            chain.sampler.retune();
            (chain.is_faint, has_gained) = (true, true);
        }
        Ok(has_gained)
    };
    if divide(&mut chains[0])? {
        on_threads(chains[1..].iter_mut().collect(), threads, |_, chain| divide(chain))?;
    }
    Ok(chains)
}

/// A spectral start takes in one chain and melts in another. The density favours too few faint groups,
/// and the likelihood too many. So a chain goes on from the state of the likeliest, if that is no less
/// dense and clearly likelier.
pub fn share_faint_groups(chains: &mut [Opened<PlantedSampler>], control: &Control) {
    let likelihood = |chain: &Opened<PlantedSampler>| chain.sampler.observe().ln_likelihood;
    let faint = chains.iter().filter(|chain| chain.is_faint);
    let Some(best) = faint.max_by(|a, b| likelihood(a).total_cmp(&likelihood(b))) else { return };
    let (bar, mut best) = (
        likelihood(best) - control.tuning.clearly_likelier * score_noise(&best.sampler),
        best.sampler.clone(),
    );

    for chain in chains {
        if likelihood(chain) < bar && chain.sampler.ln_posterior() < best.ln_posterior() {
            (chain.sampler, chain.is_faint) = (best.clone(), true);
        }
    }
}

/// What has come of the spectral starts.
struct Spectra {
    is_adopted: bool,
    /// Whether one has more groups than it can show.
    has_too_many: bool,
}

impl PlantedSampler<'_> {
    /// Whether much of the count lies between the communities.
    pub(super) fn is_mixed(&self, tuning: &Tuning) -> bool {
        self.prior.between > tuning.weak_rate
    }

    /// Whether a brief look finds more groups. A few clear ones make a whole network look clear,
    /// while the weak ones beside them lie in one community.
    pub(super) fn gains_weak_groups(
        mut self,
        faint: &[FaintStart<Link>],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<bool> {
        let tuning = &control.tuning;
        let real = |state: &Self| real_groups(state.labels(), &Known::default(), tuning);
        self.sweep_for(tuning.melting_sweeps, random, control)?;
        let found = real(&self);
        if self.try_spectra(faint, random, control)?.has_too_many {
            self.try_patience(tuning.forming_sweeps, random, control)?;
        }
        Ok(real(&self) > found)
    }

    pub(super) fn try_one_community(
        &mut self,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        self.sweep_for(control.tuning.melting_sweeps, random, control)?;
        let whole = Self::new(self.model, vec![0; self.model.nodes()], Constraints::default());
        adopt_if_better(self, whole, random, control)
    }

    /// Says whether the chain has taken faint groups.
    pub(super) fn look_for_weak_groups(
        &mut self,
        faint: &[FaintStart<Link>],
        is_full: bool,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<bool> {
        self.try_one_community(random, control)?;
        let Spectra { mut is_adopted, has_too_many } = self.try_spectra(faint, random, control)?;
        // Only a network with negative ties has several starts, and they count most in the last.
        if let [_, .., last] = faint {
            if let Some(embedding) = last.embedding(control)? {
                is_adopted |= adopt_unshown_groups(self, embedding, random, control)?;
            }
        }
        if has_too_many && is_full {
            self.try_patience(control.tuning.patience, random, control)?;
            self.split_largest(random, control)?;
        }
        Ok(is_adopted)
    }

    fn try_spectra(
        &mut self,
        faint: &[FaintStart<Link>],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Spectra> {
        let mut spectra = Spectra { is_adopted: false, has_too_many: false };
        for start in faint {
            let Some(embedding) = start.embedding(control)? else {
                spectra.has_too_many = true;
                continue;
            };
            spectra.is_adopted |= adopt_faint_groups(self, embedding, random, control)?;
        }
        Ok(spectra)
    }

    /// The groups that have not formed are left in one large community. An iteration seldom offers
    /// that a split, and a split frees only one of them.
    fn split_largest(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        let mut failures = 0;
        while failures < control.tuning.failed_splits {
            let (largest, launch) = (self.largest(), Some(Self::draw_launch(random)));
            failures += 1;
            if try_split(self, largest, launch, f64::INFINITY, random, control)? == Some(true) {
                failures = 0;
                self.sweep_for(control.tuning.mending_sweeps, random, control)?;
            }
        }
        Ok(())
    }

    /// More groups than the spectrum shows can form from Louvain's, given so many plain `sweeps`. The
    /// last of those have eager moves, against what they have left joined or in pieces.
    fn try_patience(
        &mut self,
        sweeps: usize,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let nodes: Vec<Label> = (0..self.model.nodes() as Label).collect();
        let start = by_modularity(self.model, &nodes, 1.0, &Known::default(), random, control)?;
        let mut patient = Self::within_limit(self.model, start, control)?;

        let Tuning { undisturbed, eager_pause, .. } = control.tuning;
        for sweep in 0..sweeps {
            if sweep as f64 >= undisturbed * sweeps as f64 && sweep % eager_pause == 0 {
                split_all(&mut patient, random, control)?;
                merge_eagerly(&mut patient, random, control)?;
            }
            patient.sweep_for(1, random, control)?;
        }
        adopt_if_better(self, patient, random, control)
    }
}
