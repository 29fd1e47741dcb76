//! R counts from 1 and stores matrices by column; the core counts from 0.

use ddsbm_core::Label;
use extendr_api::prelude::*;

pub fn labels_from_r(labels: &[i32]) -> Vec<Label> {
    labels.iter().map(|&label| (label - 1) as Label).collect()
}

pub fn labels_to_r(labels: &[Label]) -> Robj {
    integers(labels.len(), labels.iter().map(|&label| label as i32 + 1))
}

pub fn positions_to_r(positions: &[u32]) -> Robj {
    integers(positions.len(), positions.iter().map(|&position| position as i32 + 1))
}

pub fn pairs_from_r<'r>(from: &'r [i32], to: &'r [i32]) -> impl Iterator<Item = [u32; 2]> + 'r {
    from.iter().zip(to).map(|(&from, &to)| [from as u32 - 1, to as u32 - 1])
}

/// From a two-column matrix.
pub fn edges_from_r(edges: &[i32]) -> Vec<[u32; 2]> {
    let (from, to) = edges.split_at(edges.len() / 2);
    pairs_from_r(from, to).collect()
}

pub fn edges_to_r(edges: &[[u32; 2]]) -> Robj {
    let ends = (0..2).flat_map(|end| edges.iter().map(move |edge| edge[end] as i32 + 1));
    with_rows(integers(2 * edges.len(), ends), edges.len(), 2)
}

/// R's whole doubles reach 2^53, with either sign.
pub fn seed_from_r(seed: f64) -> u64 {
    seed as i64 as u64
}

/// Fills an R vector in place, so that large results are never held twice.
pub fn integers(length: usize, values: impl Iterator<Item = i32>) -> Robj {
    let mut vector = Integers::new(length);
    vector.iter_mut().zip(values).for_each(|(slot, value)| *slot = value.into());
    vector.into()
}

pub fn doubles(length: usize, values: impl Iterator<Item = f64>) -> Robj {
    let mut vector = Doubles::new(length);
    vector.iter_mut().zip(values).for_each(|(slot, value)| *slot = value.into());
    vector.into()
}

pub fn with_rows(mut vector: Robj, rows: usize, columns: usize) -> Robj {
    // This fails only if the lengths disagree, which R's own checks of the result would show.
    let _ = vector.set_attrib("dim", [rows as i32, columns as i32]);
    vector
}

pub fn square_to_r(cells: Vec<f64>) -> Robj {
    let size = (cells.len() as f64).sqrt().round() as usize;
    with_rows(cells.into(), size, size)
}

/// A matrix with a row for each entry.
pub fn rows_to_r<const COLUMNS: usize>(rows: Vec<[f64; COLUMNS]>) -> Robj {
    let cells = (0..COLUMNS).flat_map(|column| rows.iter().map(move |row| row[column]));
    with_rows(doubles(COLUMNS * rows.len(), cells), rows.len(), COLUMNS)
}
