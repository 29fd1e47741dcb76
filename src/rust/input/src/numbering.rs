//! Numbers keys from 0, in order of first appearance.

use foldhash::fast::FixedState;
use std::collections::HashMap;
use std::hash::Hash;

pub type Numbers<Key> = HashMap<Key, u32, FixedState>;

/// Gives each key's number, and where each number first appears.
pub fn number_keys<Key: Hash + Eq>(keys: impl Iterator<Item = Key>) -> (Vec<u32>, Vec<u32>) {
    let (mut numbers, mut first) = (Numbers::default(), Vec::new());
    let number = |(at, key)| {
        *numbers.entry(key).or_insert_with(|| {
            first.push(at as u32);
            first.len() as u32 - 1
        })
    };
    (keys.enumerate().map(number).collect(), first)
}
