//! From ids to edges, against the obvious slow ways.

use ddsbm_core::seeded;
use ddsbm_input::edge_list::{simplify, Tie};
use ddsbm_input::lookalikes::find_lookalikes;
use ddsbm_input::numbering::number_keys;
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
        let weights: Vec<f64> = pairs.iter().map(|_| random.random_range(1..9).into()).collect();
        let mut sums = BTreeMap::new();
        for (at, &[a, b]) in pairs.iter().enumerate().filter(|(_, [a, b])| a != b) {
            *sums.entry(([a.min(b), a.max(b)], a > b)).or_insert(0.0) += weights[at];
        }
        let ties = pairs.iter().zip(&weights).map(|(&pair, &weight)| Tie::new(pair, weight));
        let found = simplify(ties.collect());
        assert_eq!(found.weights, Vec::from_iter(sums.into_values()));
        let ways = |&[a, b]: &[u32; 2]| {
            u8::from(arcs.contains(&[a, b])) + 2 * u8::from(arcs.contains(&[b, a]))
        };
        assert_eq!(found.ways, Vec::from_iter(edges.iter().map(ways)));
        assert_eq!(found.loops + found.repeats + arcs.len(), length);
        assert_eq!(found.edges, Vec::from_iter(edges));
    }
}

#[test]
fn keys_are_numbered_by_first_appearance() {
    let random = &mut seeded(1);
    for length in [0, 1, 64, 5_000] {
        let keys: Vec<u64> = (0..length).map(|_| random.random_range(0..900) << 40).collect();
        let earliest = |key| keys.iter().position(|own| own == key).unwrap() as u32;
        let expected = BTreeSet::from_iter(keys.iter().map(earliest));
        let (numbers, first) = number_keys(keys.iter());
        assert_eq!(first, Vec::from_iter(expected));
        assert!(numbers.iter().map(|&number| first[number as usize]).eq(keys.iter().map(earliest)));
    }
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
        [".0", ",0"],
        ["1e5", "100000"],
        ["Zoe", "Zo\u{eb}"],
        ["1e+999", "inf"],
        ["a-b", "a_b"],
        ["12345678901234567890.0", "12345678901234567891.0"],
    ];
    for names in alike {
        assert_eq!(find_lookalikes(names.iter()), [[0, 1]], "{names:?}");
    }
    for names in different {
        assert!(find_lookalikes(names.iter()).is_empty(), "{names:?}");
    }
    let names = ["x", "b", "a", "A", "B", " a"];
    assert_eq!(find_lookalikes(names.iter()), [[2, 3], [1, 4], [2, 5]]);
}
