//! From ids to edges, against the obvious slow ways.

use ddsbm_core::seeded;
use ddsbm_core::Control;
use ddsbm_input::edge_list::simplify;
use ddsbm_input::lookalikes::find_lookalikes;
use ddsbm_input::name_order::order_by_value;
use ddsbm_input::numbering::{number_keys, reorder};
use rand::Rng;
use std::collections::{BTreeMap, BTreeSet};

#[test]
fn simplify_keeps_each_edge_once_and_accounts_for_the_rest() {
    for (seed, length) in [0, 1, 50, 3_000, 40_000].into_iter().enumerate() {
        let random = &mut seeded(seed as u64);
        let pairs: Vec<[u32; 2]> =
            (0..length).map(|_| [(); 2].map(|()| random.random_range(0..200))).collect();
        let arcs: BTreeSet<[u32; 2]> = pairs.iter().copied().filter(|[a, b]| a != b).collect();
        let edges: BTreeSet<[u32; 2]> = arcs.iter().map(|&[a, b]| [a.min(b), a.max(b)]).collect();
        let weights: Option<Vec<f64>> = (seed % 2 == 1)
            .then(|| pairs.iter().map(|_| random.random_range(1..9).into()).collect());
        let mut sums = BTreeMap::new();
        for (at, &[a, b]) in pairs.iter().enumerate().filter(|(_, [a, b])| a != b) {
            *sums.entry(([a.min(b), a.max(b)], a > b)).or_insert(0.0) +=
                weights.as_ref().map_or(1.0, |all| all[at]);
        }
        let found = simplify(pairs, weights, &Control::default()).unwrap();
        assert_eq!(
            found.weights.unwrap_or(vec![1.0; arcs.len()]),
            Vec::from_iter(sums.into_values())
        );
        let ways = |&[a, b]: &[u32; 2]| {
            u8::from(arcs.contains(&[a, b])) + 2 * u8::from(arcs.contains(&[b, a]))
        };
        assert_eq!(found.ways, Vec::from_iter(edges.iter().map(ways)));
        assert_eq!(found.mutual, arcs.len() - edges.len());
        assert_eq!(found.loops + found.repeats + arcs.len(), length);
        assert_eq!(found.edges, Vec::from_iter(edges));
    }
}

#[test]
fn keys_are_numbered_by_first_appearance_however_they_are_spread() {
    let random = &mut seeded(1);
    for range in [0..=0, 7..=500, 0..=1 << 40, u64::MAX - 9..=u64::MAX, 0..=u64::MAX] {
        for length in [0, 1, 63, 64, 65, 5_000] {
            let keys: Vec<u64> = (0..900).map(|_| random.random_range(range.clone())).collect();
            let rows: Vec<[u64; 2]> =
                (0..length).map(|_| [(); 2].map(|()| keys[random.random_range(0..900)])).collect();
            let (mut number_of, mut first) = (BTreeMap::new(), Vec::new());
            for (&key, cell) in rows.iter().flatten().zip(0..) {
                number_of.entry(key).or_insert_with(|| {
                    first.push(cell);
                    first.len() as u32 - 1
                });
            }
            let found = number_keys(length, |i| rows[i]);
            let expected = rows.iter().map(|row| row.map(|key| number_of[&key]));
            assert_eq!(found.rows, Vec::from_iter(expected));
            assert_eq!(found.first, first);
        }
    }
}

#[test]
fn pairs_join_the_same_items_after_reordering() {
    let mut pairs = [[0, 1], [3, 2], [1, 1]];
    let items = reorder(&['d', 'a', 'b', 'c'], &[1, 2, 3, 0], &mut pairs);
    assert_eq!(items, ['a', 'b', 'c', 'd']);
    let joined = pairs.map(|pair| pair.map(|end| items[end as usize]));
    assert_eq!(joined, [['d', 'a'], ['c', 'b'], ['a', 'a']]);
}

#[test]
fn names_look_alike_only_if_typing_explains_the_difference() {
    let alike = [
        ["Ann Lee", "annlee"],
        ["a\u{a0}b", "a\u{200b}b"],
        ["Zo\u{eb}", "ZOE\u{308}"],
        ["\u{ff21}1", "a1"],
        ["7", "7.0"],
        ["7,00", "7"],
        ["100000", "1e+05"],
        ["1.5E+05", "150000"],
    ];
    let different = [
        ["7", "007"],
        ["7", "7."],
        ["7", "7.01"],
        ["1e5", "100000"],
        ["Zoe", "Zo\u{eb}"],
        ["1e+999", "inf"],
        ["a-b", "a_b"],
        ["12345678901234567890.0", "12345678901234567891.0"],
    ];
    for names in alike {
        assert_eq!(find_lookalikes(2, |i| names[i]), [[0, 1]], "{names:?}");
    }
    for names in different {
        assert!(find_lookalikes(2, |i| names[i]).is_empty(), "{names:?}");
    }
    let names = ["x", "b", "a", "A", "B", " a"];
    assert_eq!(find_lookalikes(6, |i| names[i]), [[2, 3], [1, 4], [2, 5]]);
}

#[test]
fn whole_numbers_are_ordered_by_value_with_every_digit() {
    let order = |names: &[&str]| order_by_value(names.len(), |i| names[i].as_bytes());
    let falling =
        ["1234567890123456790", "1234567890123456789", "10", "007", "7", "-0", "0", "-2", "-10"];
    assert_eq!(order(&falling), Some((0..9).rev().collect()));
    for other in ["-", "", "+1", "1.0", "1e5", " 1", "a"] {
        assert_eq!(order(&["1", other]), None, "{other:?}");
    }
}
