//! Pairs of nodes on their way to becoming a network's edges. R holds only a handle to them.

use crate::convert::{edges_to_r, pairs_from_r};
use crate::job::{start, Job};
use ddsbm_input::edge_list::simplify;
use ddsbm_input::numbering::renumber;
use extendr_api::prelude::*;

pub type Pairs = ExternalPtr<Vec<[u32; 2]>>;

#[extendr]
fn rust_pairs(from: &[i32], to: &[i32]) -> Pairs {
    Pairs::new(pairs_from_r(from, to))
}

// Moves each node to its new position.
#[extendr]
fn rust_renumber(mut pairs: Pairs, positions: &[i32]) {
    renumber(pairs.addr_mut(), |old| positions[old] as u32 - 1);
}

// Empties `pairs`. `weights` is NULL, or has one for each pair; pairs of weight 0 are left out.
#[extendr]
fn rust_simplify(mut pairs: Pairs, weights: Robj) -> Job {
    let mut pairs = std::mem::take(pairs.addr_mut());
    let mut weights = weights.as_real_vector();
    if let Some(weights) = &mut weights {
        let mut of_pairs = weights.iter();
        pairs.retain(|_| of_pairs.next() != Some(&0.0));
        weights.retain(|&weight| weight != 0.0);
    }
    start(
        move |control| simplify(pairs, weights, control),
        |simple| {
            let [loops, repeats, mutual] =
                [simple.loops, simple.repeats, simple.mutual].map(|count| count as f64);
            list!(
                edges = edges_to_r(&simple.edges),
                ways = Raw::from_bytes(&simple.ways),
                weights =
                    simple.weights.map_or(Robj::from(()), |weights| weights.as_slice().into()),
                loops = loops,
                repeats = repeats,
                mutual = mutual
            )
            .into()
        },
    )
}

// Whether a two-column matrix is as `rust_simplify` leaves it.
#[extendr]
fn rust_is_simplified(edges: &[i32]) -> bool {
    let (from, to) = edges.split_at(edges.len() / 2);
    let rows = || from.iter().zip(to);
    rows().all(|(from, to)| from < to) && rows().zip(rows().skip(1)).all(|(row, next)| row < next)
}

extendr_module! {
    mod pairs;
    fn rust_pairs;
    fn rust_renumber;
    fn rust_simplify;
    fn rust_is_simplified;
}
