//! Lowers a partition's expected loss by moving atoms and merging communities.
//!
//! Only overlaps that exist are held, so nothing grows with the square of the communities.

use super::atoms::Atoms;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::overlaps::Overlaps;
use crate::graph::tally::Tally;
use crate::label::by_falling_size;
use crate::label::communities;
use crate::Label;
use std::collections::BTreeMap;

/// A change must gain this much, so that rounding cannot make the search cycle.
const LEAST_GAIN: f64 = 1e-7;
/// An overlap this many times smaller than its row's largest draws no atom. Leaving it out only
/// understates a gain, so every change that is made does lower the loss.
const NEGLIGIBLE: u32 = 16;
/// Nor does one beyond so many larger ones, so that a vague posterior costs no more than a clear one.
const MOST_LEADERS: usize = 8;
/// The search ends when a pass moves fewer than one atom in this many.
const SETTLED: usize = 100;

/// The overlaps of one community of one draw with those of the search, by falling size.
type Row = Vec<(Label, u32)>;

fn leading(row: &Row) -> impl Iterator<Item = (Label, u32)> + '_ {
    row.iter().copied().take(MOST_LEADERS).take_while(|&(_, count)| count * NEGLIGIBLE >= row[0].1)
}

#[derive(Debug, Clone, Copy, Default)]
struct Community {
    size: u32,
    /// The size of its anchor, and how much of that it holds; both 0 if it has none.
    anchor: u32,
    held: u32,
}

impl Community {
    /// A Jaccard index of a half or more.
    fn resembles_anchor(self) -> bool {
        self.anchor == 0 || 2 * self.held >= self.size + self.anchor - self.held
    }
}

pub struct LocalSearch<'a> {
    atoms: &'a Atoms,
    /// Each atom's label in every draw, one atom after another.
    histories: Vec<Label>,
    /// Where each draw's communities start among the rows.
    first_rows: Vec<usize>,
    rows: Vec<Row>,
    labels: Vec<Label>,
    /// Each atom's community at the start, if the communities must go on resembling those.
    anchors: Vec<Label>,
    communities: Vec<Community>,
    overlaps: Overlaps,
    attraction: Tally<f64>,
}

impl<'a> LocalSearch<'a> {
    pub fn new(atoms: &'a Atoms) -> Self {
        let mut first_rows = vec![0];
        for draw in atoms.draws.iter() {
            first_rows.push(first_rows[first_rows.len() - 1] + communities(draw));
        }
        Self {
            atoms,
            histories: atoms.draws.by_node(),
            rows: vec![Row::new(); first_rows[atoms.draws.count()]],
            first_rows,
            labels: Vec::new(),
            anchors: Vec::new(),
            communities: Vec::new(),
            overlaps: Overlaps::default(),
            attraction: Tally::default(),
        }
    }

    /// A local optimum reached from `start`, with exactly `k` communities if that is given. If it
    /// `is_anchored`, each community goes on resembling the one that it starts as.
    pub fn improve(
        &mut self,
        start: &[Label],
        k: Option<usize>,
        is_anchored: bool,
        control: &Control,
    ) -> Cancellable<Vec<Label>> {
        self.labels = start.to_vec();
        self.anchors = if is_anchored { start.to_vec() } else { Vec::new() };
        self.count(control)?;
        if let Some(k) = k {
            while self.occupied() > k
                && self.merge_cheapest(
                    ((self.occupied() - k) / 4).max(1),
                    f64::INFINITY,
                    control,
                )?
            {}
            self.peel(k, control)?;
        }
        while self.move_atoms(k.is_some(), control)?
            || (k.is_none() && self.merge_cheapest(usize::MAX, -LEAST_GAIN, control)?)
        {}
        Ok(by_falling_size(&self.labels).0)
    }

    fn count(&mut self, control: &Control) -> Cancellable {
        let count = communities(&self.labels).max(communities(&self.anchors));
        self.communities = vec![Community::default(); count];
        for (atom, (&label, &size)) in self.labels.iter().zip(&self.atoms.sizes).enumerate() {
            self.communities[label as usize].size += size;
            if let Some(&anchor) = self.anchors.get(atom) {
                self.communities[anchor as usize].anchor += size;
                self.communities[anchor as usize].held += size * u32::from(anchor == label);
            }
        }
        self.rows.iter_mut().for_each(Row::clear);
        let groups = Groups::new(&self.labels);
        for (draw, first) in self.atoms.draws.iter().zip(&self.first_rows) {
            control.check()?;
            self.overlaps.count(&groups, draw, |atom| self.atoms.sizes[atom]);
            for ([own, row], size) in self.overlaps.iter() {
                self.rows[first + row].push((own as Label, size));
            }
        }
        for row in &mut self.rows {
            row.sort_unstable_by_key(|&(label, count)| (std::cmp::Reverse(count), label));
        }
        Ok(())
    }

    fn occupied(&self) -> usize {
        self.communities.iter().filter(|community| community.size > 0).count()
    }

    /// What putting two sets together adds to Σ f.
    #[inline]
    fn bond(&self, first: u32, second: u32) -> f64 {
        let term = |size: u32| self.atoms.terms[size as usize];
        term(first + second) - term(first) - term(second)
    }

    /// The atom's old and new community as they would be after its move.
    fn after_move(&self, atom: usize, to: usize) -> [Community; 2] {
        let (from, size) = (self.labels[atom] as usize, self.atoms.sizes[atom]);
        let anchored =
            |label: usize| size * u32::from(self.anchors.get(atom) == Some(&(label as Label)));
        let (old, new) = (self.communities[from], self.communities[to]);
        [
            Community { size: old.size - size, held: old.held - anchored(from), ..old },
            Community { size: new.size + size, held: new.held + anchored(to), ..new },
        ]
    }

    fn relabel(&mut self, atom: usize, to: usize) {
        let (from, size) = (self.labels[atom], self.atoms.sizes[atom]);
        [self.communities[from as usize], self.communities[to]] = self.after_move(atom, to);
        self.labels[atom] = to as Label;
        let draws = self.atoms.draws.count();
        for (&label, first) in self.histories[atom * draws..][..draws].iter().zip(&self.first_rows)
        {
            let row = &mut self.rows[first + label as usize];
            for (label, change) in [(from, size.wrapping_neg()), (to as Label, size)] {
                let mut at = row.iter().position(|entry| entry.0 == label).unwrap_or_else(|| {
                    row.push((label, 0));
                    row.len() - 1
                });
                row[at].1 = row[at].1.wrapping_add(change);
                while at > 0 && row[at - 1].1 < row[at].1 {
                    row.swap(at - 1, at);
                    at -= 1;
                }
                if row[at].1 == 0 {
                    row.remove(at);
                    continue;
                }
                while row.get(at + 1).is_some_and(|next| next.1 > row[at].1) {
                    row.swap(at, at + 1);
                    at += 1;
                }
            }
        }
    }

    /// What the atom costs where it is, against being alone. Fills `attraction` with what the
    /// draws take off its cost in other communities.
    fn weigh(&mut self, atom: usize) -> f64 {
        let (own, size) = (self.labels[atom], self.atoms.sizes[atom]);
        let is_alone = self.is_alone(atom);
        let mut attraction = std::mem::take(&mut self.attraction);
        attraction.reset(self.communities.len());
        let mut cost = self.bond(self.communities[own as usize].size - size, size);
        let draws = self.atoms.draws.count();
        let history = &self.histories[atom * draws..][..draws];
        for ((&label, first), share) in history.iter().zip(&self.first_rows).zip(&self.atoms.shares)
        {
            let row = &self.rows[first + label as usize];
            // An atom on its own shares nothing, and would be found only at the end of a long row.
            let at_home = if is_alone {
                size
            } else {
                row.iter().find(|entry| entry.0 == own).map_or(size, |entry| entry.1)
            };
            cost -= 2.0 * share * self.bond(at_home - size, size);
            let others = leading(row).filter(|&(other, _)| other != own);
            attraction
                .extend(others.map(|(other, count)| (other, 2.0 * share * self.bond(count, size))));
        }
        self.attraction = attraction;
        cost
    }

    fn is_alone(&self, atom: usize) -> bool {
        self.communities[self.labels[atom] as usize].size == self.atoms.sizes[atom]
    }

    fn new_community(&mut self) -> usize {
        self.communities.push(Community::default());
        self.communities.len() - 1
    }

    /// Moves each atom to its cheapest community, and says whether another pass is worth while.
    fn move_atoms(&mut self, keep_count: bool, control: &Control) -> Cancellable<bool> {
        let mut moved = 0;
        for atom in 0..self.labels.len() {
            control.check()?;
            if self.atoms.is_known[atom] || (keep_count && self.is_alone(atom)) {
                continue;
            }
            let (present, size) = (self.weigh(atom), self.atoms.sizes[atom]);
            let costs = self.attraction.iter().map(|(to, attraction)| {
                (self.bond(self.communities[to].size, size) - attraction, Some(to))
            });
            let is_allowed =
                |to: usize| self.after_move(atom, to).iter().all(|c| c.resembles_anchor());
            let best = costs
                .chain((!keep_count).then_some((0.0, None)))
                .filter(|&(cost, to)| cost < present - LEAST_GAIN && to.map_or(true, is_allowed))
                .min_by(|first, second| first.0.total_cmp(&second.0));
            if let Some((_, to)) = best {
                let to = to.unwrap_or_else(|| self.new_community());
                self.relabel(atom, to);
                moved += 1;
            }
        }
        Ok(moved * SETTLED > self.labels.len())
    }

    /// Makes those of the `most` cheapest merges that cost less than `limit` and share no
    /// community. Says whether there were any.
    fn merge_cheapest(&mut self, most: usize, limit: f64, control: &Control) -> Cancellable<bool> {
        let size = |label: Label| self.communities[label as usize].size;
        let mut by_size: Vec<Label> =
            (0..self.communities.len() as Label).filter(|&label| size(label) > 0).collect();
        by_size.sort_by_key(|&label| size(label));
        // Of communities that no draw joins, the small ones are cheapest to merge.
        let pair = |a: Label, b: Label| [a.min(b), a.max(b)];
        let mut attraction: BTreeMap<[Label; 2], f64> =
            by_size.windows(2).map(|next| (pair(next[0], next[1]), 0.0)).collect();
        for (rows, share) in self.first_rows.windows(2).zip(&self.atoms.shares) {
            control.check()?;
            for row in &self.rows[rows[0]..rows[1]] {
                // A small community that sits in a large one is a pair too.
                let leaders = leading(row).count();
                for (at, &(a, first)) in row.iter().enumerate() {
                    let partners =
                        if at < leaders { at } else { usize::from(2 * first >= size(a)) };
                    for &(b, second) in &row[..partners] {
                        *attraction.entry(pair(a, b)).or_default() +=
                            2.0 * share * self.bond(first, second);
                    }
                }
            }
        }
        let cost = |([a, b], attraction): ([Label; 2], f64)| {
            (self.bond(size(a), size(b)) - attraction, a, b)
        };
        let mut has_known = vec![false; self.communities.len()];
        for (&label, &is_known) in self.labels.iter().zip(&self.atoms.is_known) {
            has_known[label as usize] |= is_known;
        }
        let mut merges: Vec<_> = attraction
            .into_iter()
            .map(cost)
            .filter(|&(cost, a, b)| {
                cost < limit && !(has_known[a as usize] && has_known[b as usize])
            })
            .collect();
        merges.sort_by(|first, second| first.0.total_cmp(&second.0));
        let mut targets: Vec<Label> = (0..self.communities.len() as Label).collect();
        let mut is_taken = vec![false; targets.len()];
        for &(_, a, b) in merges.iter().take(most) {
            if !is_taken[a as usize] && !is_taken[b as usize] {
                (is_taken[a as usize], is_taken[b as usize]) = (true, true);
                let (kept, gone) = if size(a) < size(b) { (b, a) } else { (a, b) };
                targets[gone as usize] = kept;
            }
        }
        if !merges.is_empty() {
            self.labels.iter_mut().for_each(|label| *label = targets[*label as usize]);
            self.count(control)?;
        }
        Ok(!merges.is_empty())
    }

    /// Sets the least attached atoms on their own until there are `k` communities.
    fn peel(&mut self, k: usize, control: &Control) -> Cancellable {
        let mut lacking = k.saturating_sub(self.occupied());
        let mut costs = Vec::new();
        for atom in (0..self.labels.len()).filter(|_| lacking > 0) {
            control.check()?;
            costs.push((self.weigh(atom), atom));
        }
        costs.sort_by(|first, second| second.0.total_cmp(&first.0));
        for (_, atom) in costs {
            if lacking > 0 && !self.is_alone(atom) && !self.atoms.is_known[atom] {
                let community = self.new_community();
                self.relabel(atom, community);
                lacking -= 1;
            }
        }
        Ok(())
    }
}
