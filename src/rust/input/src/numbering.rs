//! Numbers keys in order of first appearance, in time that stays linear beyond the cache.

use crate::cache::prefetch;
use foldhash::fast::FixedState;
use std::array::from_fn;
use std::collections::HashMap;
use std::hash::BuildHasher;

/// Rows whose slots are fetched together.
const BATCH: usize = 64;
const PARTS: usize = 256;

#[derive(Debug, PartialEq, Eq)]
pub struct Numbered<const WIDTH: usize> {
    /// The rows, with a number from 0 in place of each key.
    pub rows: Vec<[u32; WIDTH]>,
    /// Where each number first appears, counting cells row by row.
    pub first: Vec<u32>,
}

/// `row(i)` gives the keys of row `i`, the same each time. There are under 2^32 cells.
pub fn number_keys<const WIDTH: usize>(
    rows: usize,
    row: impl Fn(usize) -> [u64; WIDTH],
) -> Numbered<WIDTH> {
    let (least, most) = (0..rows)
        .flat_map(&row)
        .fold((u64::MAX, 0), |(least, most), key| (least.min(key), most.max(key)));
    let span = most.saturating_sub(least);
    // Keys that lie close together index a table themselves.
    if span <= (2 * WIDTH * rows) as u64 {
        return number_slots(rows, span as usize + 1, |i| row(i).map(|key| (key - least) as usize));
    }
    let mut parts = Parts::new((0..rows).flat_map(&row), WIDTH * rows);
    let slots = parts.replace_keys_by_slots();
    number_slots(rows, slots, |i| row(i).map(|key| parts.next_slot(key)))
}

/// Moves both ends of each pair to their new `position`.
pub fn renumber(pairs: &mut [[u32; 2]], position: impl Fn(usize) -> u32) {
    for end in pairs.iter_mut().flatten() {
        *end = position(*end as usize);
    }
}

/// Gives the `items` in `order`, and changes the `pairs` of their positions to match.
pub fn reorder<Item: Copy>(items: &[Item], order: &[u32], pairs: &mut [[u32; 2]]) -> Vec<Item> {
    let mut positions = vec![0; order.len()];
    for (&old, new) in order.iter().zip(0..) {
        positions[old as usize] = new;
    }
    renumber(pairs, |old| positions[old]);
    order.iter().map(|&old| items[old as usize]).collect()
}

fn number_slots<const WIDTH: usize>(
    rows: usize,
    slots: usize,
    mut row: impl FnMut(usize) -> [usize; WIDTH],
) -> Numbered<WIDTH> {
    // Each number is stored plus one, so that pages of unused slots are never touched.
    let mut numbers = vec![0u32; slots];
    let mut numbered = Numbered { rows: Vec::with_capacity(rows), first: Vec::new() };
    let mut batch = [[0; WIDTH]; BATCH];
    for start in (0..rows).step_by(BATCH) {
        let batch = &mut batch[..BATCH.min(rows - start)];
        for (i, slots) in batch.iter_mut().enumerate() {
            *slots = row(start + i);
            slots.iter().for_each(|&slot| prefetch(&numbers[slot]));
        }
        for (i, slots) in batch.iter().enumerate() {
            numbered.rows.push(from_fn(|column| {
                let number = &mut numbers[slots[column]];
                if *number == 0 {
                    numbered.first.push(((start + i) * WIDTH + column) as u32);
                    *number = numbered.first.len() as u32;
                }
                *number - 1
            }));
        }
    }
    numbered
}

/// Keys dealt out by their hash. One hash table of all keys would miss the cache at each look-up;
/// that of a part does not.
struct Parts {
    keys: Vec<Vec<u64>>,
    taken: [usize; PARTS],
}

impl Parts {
    fn new(all: impl Iterator<Item = u64>, count: usize) -> Self {
        let mut keys: Vec<_> = (0..PARTS).map(|_| Vec::with_capacity(count / 200)).collect();
        all.for_each(|key| keys[Self::part_of(key)].push(key));
        Self { keys, taken: [0; PARTS] }
    }

    /// Its seed is not the tables', or the keys of a part would crowd into a few of their buckets.
    fn part_of(key: u64) -> usize {
        (FixedState::with_seed(1).hash_one(key) >> 32) as usize % PARTS
    }

    /// Gives the number of slots: one for each distinct key.
    fn replace_keys_by_slots(&mut self) -> usize {
        let mut slot_of = HashMap::with_hasher(FixedState::default());
        let mut slots = 0;
        for part in &mut self.keys {
            slot_of.clear();
            for key in part {
                let unused = (slots + slot_of.len()) as u64;
                *key = *slot_of.entry(*key).or_insert(unused);
            }
            slots += slot_of.len();
        }
        slots
    }

    /// The keys must come in the order in which they were dealt.
    fn next_slot(&mut self, key: u64) -> usize {
        let part = Self::part_of(key);
        self.taken[part] += 1;
        self.keys[part][self.taken[part] - 1] as usize
    }
}
