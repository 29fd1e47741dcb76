//! A start for groups so faint that greedy moves find only noise, and sweeps melt that away.

use super::score::{adopt_if_better, hopeful_score, score, score_noise};
use super::Search;
use crate::control::{Cancellable, Control};
use crate::graph::bethe::{embed, Embedding, SPARE};
use crate::graph::subgraphs::Subgraphs;
use crate::graph::{End, Graph};
use crate::label::{close_gaps, Label};
use crate::model::constraints::Constraints;
use crate::numerics::random::{seeded, Random};
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::{propose_split, SplitMerge};
use std::borrow::Cow;
use std::sync::OnceLock;

/// The spectrum of a graph, found once for all chains, and only if one asks for it.
pub struct FaintStart<'g, L: End> {
    graph: Cow<'g, Graph<L>>,
    seed: u64,
    threads: usize,
    found: OnceLock<Cancellable<Option<Embedding>>>,
}

impl<'g, L: End> FaintStart<'g, L> {
    pub fn new(graph: Cow<'g, Graph<L>>, seed: u64, threads: usize) -> Self {
        Self { graph, seed, threads, found: OnceLock::new() }
    }

    /// `None` if the graph has more groups than are worth the search.
    pub fn embedding(&self, control: &Control) -> Cancellable<Option<&Embedding>> {
        let find = || embed(&self.graph, &mut seeded(!self.seed), self.threads, control);
        self.found.get_or_init(find).as_ref().map(Option::as_ref).map_err(|&cancelled| cancelled)
    }
}

/// Replaces `best` by a chain from the spectral groups, if that is better. Says whether it was.
pub fn adopt_faint_groups<S: Search>(
    best: &mut S,
    embedding: &Embedding,
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    let count = embedding.groups.min(best.limit());
    if count < 2 {
        return Ok(false);
    }
    let mut rival = from_spectrum(best, embedding, count, random, control)?;
    let is_better = is_hopeful([&mut rival, best], random, control)?;
    if is_better {
        *best = rival;
    }
    Ok(is_better)
}

/// Tries more groups than the spectrum shows. The more groups there are, the less a negative tie says
/// of its ends, so the posterior sees those well before the spectrum does. Nothing vouches for such a
/// start, so it must win by the plain score, and by more than its noise.
pub fn adopt_unshown_groups<S: Search>(
    best: &mut S,
    embedding: &Embedding,
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    let mut to_beat = score(best, random, control)? + score_noise(best);
    let mut is_adopted = false;
    for count in (embedding.groups + 1).max(2)..=(embedding.groups + SPARE).min(best.limit()) {
        let mut rival = from_spectrum(best, embedding, count, random, control)?;
        let found = score(&mut rival, random, control)?;
        if found > to_beat {
            (*best, to_beat, is_adopted) = (rival, found, true);
        }
    }
    Ok(is_adopted)
}

fn from_spectrum<S: Search>(
    like: &S,
    embedding: &Embedding,
    count: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<S> {
    let mut start = embedding.divide(count, random);
    close_gaps(&mut start);
    formed(like.restarted(start, Constraints::default()), random, control)
}

/// Tries the groups that the spectrum shows inside the largest community. Greedy moves leave
/// faint groups together beside clear ones. No split parts them, as the rate between communities
/// would have to rise at the same time.
pub fn divide_largest(
    best: &mut PlantedSampler,
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    let (largest, count) = (best.largest(), best.communities());
    let members = best.members([largest; 2]);
    if count == 1 || members.len() < control.tuning.smallest_cut {
        return Ok(false);
    }
    let inside = Subgraphs::new(&best.model.counts.as_counts(1.0, 1.0)).among(&members);
    let Some(embedding) = embed(&inside, random, 1, control)? else { return Ok(false) };
    let groups = embedding.groups;
    if groups < 2 || count + groups - 1 > best.limit() {
        return Ok(false);
    }
    let mut start = best.labels().to_vec();
    for (&node, group) in members.iter().zip(embedding.divide(groups, random)) {
        start[node as usize] = count as Label + group;
    }
    close_gaps(&mut start);
    let rival = formed(best.restarted(start, Constraints::default()), random, control)?;
    // The hopeful score would divide the loose middle of any real network, and differently each time.
    if rival.communities() > count {
        adopt_if_better(best, rival, random, control)?;
    }
    Ok(best.communities() > count)
}

/// The spectrum can show a group too few, most of all beside nodes that link by chance. Two then pass
/// for one, which the draws hardly ever split. A false split lasts as long as a true one, and can score
/// as well. But its halves go on linking to each other at more than the rate between communities.
pub fn split_faint_groups(
    best: &mut PlantedSampler,
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    // Its background fills slowly.
    best.sweep_for(control.tuning.forming_sweeps, random, control)?;
    let volume = best.model.counts.graph.volume() as usize;
    let mut tries = control.tuning.faint_splits.iterations(volume);
    while tries > 0 && (2..best.limit()).contains(&best.communities()) {
        match with_largest_split(best, random, control)? {
            Some(rival) => *best = rival,
            None => tries -= 1,
        }
    }
    Ok(())
}

fn with_largest_split<'m>(
    best: &mut PlantedSampler<'m>,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Option<PlantedSampler<'m>>> {
    let (new, largest) = (best.communities(), best.largest());
    if best.size(largest) < 2 {
        return Ok(None);
    }
    let (mut rival, launch) = (best.clone(), Some(PlantedSampler::draw_launch(random)));
    let Some(split) = propose_split(&mut rival, largest, launch, random, control)? else {
        return Ok(None);
    };
    rival.split(largest, &split.leavers, split.drawn);
    let mut rival = formed(rival, random, control)?;
    let stands = rival.communities() > new
        && rival.excess_between([largest, new]) < control.tuning.most_excess
        && is_hopeful([&mut rival, best], random, control)?;
    Ok(stands.then_some(rival))
}

/// Grows a `start` into the posterior's own groups.
fn formed<S: Search>(mut start: S, random: &mut Random, control: &Control) -> Cancellable<S> {
    (0..control.tuning.forming_sweeps).try_for_each(|_| start.iterate(random, control))?;
    Ok(start)
}

fn is_hopeful<S: Search>(
    [rival, best]: [&mut S; 2],
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    Ok(hopeful_score(rival, random, control)? > hopeful_score(best, random, control)?)
}
