//! Lowers a partition's expected loss by moving atoms and merging communities.

use super::atoms::Atoms;
use super::communities;
use crate::run::control::{Cancellable, Control};
use crate::run::record::by_falling_size;
use crate::Label;

/// A change must gain this much, so that rounding cannot make the search cycle.
const LEAST_GAIN: f64 = 1e-7;
/// Room for new communities in one search.
const SPARE: usize = 3;

pub struct LocalSearch<'a> {
    atoms: &'a Atoms,
    /// Each atom's label in every draw, one atom after another.
    histories: Vec<Label>,
    /// Where each draw's communities start among the rows of `overlaps`.
    first_rows: Vec<usize>,
    width: usize,
    /// A row for each community of each draw: its nodes in each of the search's communities.
    overlaps: Vec<u32>,
    labels: Vec<Label>,
    sizes: Vec<u32>,
}

impl<'a> LocalSearch<'a> {
    pub fn new(atoms: &'a Atoms) -> Self {
        let mut first_rows = vec![0];
        for draw in atoms.draws.iter() {
            first_rows.push(first_rows[first_rows.len() - 1] + communities(draw));
        }
        let histories = atoms.draws.by_node();
        Self {
            atoms,
            histories,
            first_rows,
            width: 0,
            overlaps: Vec::new(),
            labels: Vec::new(),
            sizes: Vec::new(),
        }
    }

    /// A local optimum reached from `start`, with exactly `k` communities if that is given.
    pub fn improve(
        &mut self,
        start: &[Label],
        k: Option<usize>,
        control: &Control,
    ) -> Cancellable<Vec<Label>> {
        self.load(start, k, control)?;
        if let Some(k) = k {
            while self.occupied() > k {
                self.merge_best(f64::INFINITY, control)?;
            }
            self.peel(k, control)?;
        }
        while self.move_atoms(k.is_some(), control)?
            || (k.is_none() && self.merge_best(-LEAST_GAIN, control)?)
        {}
        Ok(by_falling_size(&self.labels).0)
    }

    fn load(&mut self, start: &[Label], k: Option<usize>, control: &Control) -> Cancellable {
        self.width = k.map_or(communities(start) + SPARE, |k| k.max(communities(start)));
        self.labels = start.to_vec();
        self.sizes = vec![0; self.width];
        for (&label, size) in start.iter().zip(&self.atoms.sizes) {
            self.sizes[label as usize] += size;
        }
        self.overlaps = vec![0; self.first_rows[self.atoms.draws.count()] * self.width];
        for (draw, first) in self.atoms.draws.iter().zip(&self.first_rows) {
            control.check()?;
            for ((&row, &column), size) in draw.iter().zip(start).zip(&self.atoms.sizes) {
                self.overlaps[(first + row as usize) * self.width + column as usize] += size;
            }
        }
        Ok(())
    }

    fn occupied(&self) -> usize {
        self.sizes.iter().filter(|&&size| size > 0).count()
    }

    fn relabel(&mut self, atom: usize, to: usize) {
        let (from, size) = (self.labels[atom] as usize, self.atoms.sizes[atom]);
        let draws = self.atoms.draws.count();
        for (&label, first) in self.histories[atom * draws..][..draws].iter().zip(&self.first_rows)
        {
            let row = (first + label as usize) * self.width;
            self.overlaps[row + from] -= size;
            self.overlaps[row + to] += size;
        }
        self.sizes[from] -= size;
        self.sizes[to] += size;
        self.labels[atom] = to as Label;
    }

    /// What the atom would cost in each community, against being in none.
    fn costs(&self, atom: usize) -> Vec<f64> {
        let (own, size) = (self.labels[atom] as usize, self.atoms.sizes[atom]);
        let terms = &self.atoms.terms;
        let add_rises = |costs: &mut [f64], counts: &[u32], factor: f64| {
            for (community, (cost, &count)) in costs.iter_mut().zip(counts).enumerate() {
                let without = if community == own { count - size } else { count };
                *cost += factor * (terms[(without + size) as usize] - terms[without as usize]);
            }
        };
        let mut costs = vec![0.0; self.width];
        add_rises(&mut costs, &self.sizes, 1.0);
        let draws = self.atoms.draws.count();
        let history = &self.histories[atom * draws..][..draws];
        for ((&label, first), share) in history.iter().zip(&self.first_rows).zip(&self.atoms.shares)
        {
            let row = &self.overlaps[(first + label as usize) * self.width..][..self.width];
            add_rises(&mut costs, row, -2.0 * share);
        }
        costs
    }

    fn is_alone(&self, atom: usize) -> bool {
        self.sizes[self.labels[atom] as usize] == self.atoms.sizes[atom]
    }

    /// Moves each atom to its cheapest community, and says whether any moved.
    fn move_atoms(&mut self, keep_count: bool, control: &Control) -> Cancellable<bool> {
        let mut moved = false;
        for atom in 0..self.labels.len() {
            control.check()?;
            if keep_count && self.is_alone(atom) {
                continue;
            }
            let costs = self.costs(atom);
            let own = self.labels[atom] as usize;
            let allowed =
                (0..self.width).filter(|&community| !keep_count || self.sizes[community] > 0);
            let best = allowed.min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(own);
            if costs[best] < costs[own] - LEAST_GAIN {
                self.relabel(atom, best);
                moved = true;
            }
        }
        Ok(moved)
    }

    /// Makes the cheapest merge if it costs less than `limit`, and says whether it did.
    fn merge_best(&mut self, limit: f64, control: &Control) -> Cancellable<bool> {
        let (width, terms) = (self.width, &self.atoms.terms);
        let mut costs = vec![0.0; width * width];
        let mut present = Vec::new();
        let mut add_rises = |counts: &[u32], factor: f64| {
            present.clear();
            present.extend(
                counts
                    .iter()
                    .map(|&count| count as usize)
                    .enumerate()
                    .filter(|&(_, count)| count > 0),
            );
            for (position, &(a, first)) in present.iter().enumerate() {
                for &(b, second) in &present[..position] {
                    costs[a * width + b] +=
                        factor * (terms[first + second] - terms[first] - terms[second]);
                }
            }
        };
        add_rises(&self.sizes, 1.0);
        for (rows, share) in self.first_rows.windows(2).zip(&self.atoms.shares) {
            control.check()?;
            for row in self.overlaps[rows[0] * width..rows[1] * width].chunks(width) {
                add_rises(row, -2.0 * share);
            }
        }
        let pairs = (0..width).flat_map(|a| (0..a).map(move |b| (a, b)));
        let best = pairs
            .filter(|&(a, b)| {
                self.sizes[a] > 0 && self.sizes[b] > 0 && costs[a * width + b] < limit
            })
            .min_by(|&(a, b), &(c, d)| costs[a * width + b].total_cmp(&costs[c * width + d]));
        let Some((gone, kept)) = best else { return Ok(false) };
        for atom in 0..self.labels.len() {
            if self.labels[atom] as usize == gone {
                self.relabel(atom, kept);
            }
        }
        Ok(true)
    }

    /// Sets the least attached atoms on their own until there are `k` communities.
    fn peel(&mut self, k: usize, control: &Control) -> Cancellable {
        let mut empty: Vec<usize> =
            (0..self.width).filter(|&community| self.sizes[community] == 0).collect();
        empty.truncate(k - self.occupied());
        let Some(&spare) = empty.first() else { return Ok(()) };
        let mut attachments = Vec::new();
        for atom in 0..self.labels.len() {
            control.check()?;
            let costs = self.costs(atom);
            attachments.push((costs[spare] - costs[self.labels[atom] as usize], atom));
        }
        attachments.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, atom) in attachments {
            if !self.is_alone(atom) {
                let Some(community) = empty.pop() else { break };
                self.relabel(atom, community);
            }
        }
        Ok(())
    }
}
