//! R counts from 1 and stores matrices by column; the core counts from 0.

use ddsbm_core::summaries::Partitions;
use ddsbm_core::Label;
use extendr_api::prelude::*;

/// A value, or why the bridge refuses what R has sent.
pub type Checked<T> = std::result::Result<T, String>;

pub fn ensure(holds: bool, fault: &str) -> Checked<()> {
    holds.then_some(()).ok_or_else(|| fault.to_string())
}

/// R's NA is the least integer, and so is refused too.
pub fn positions_from_r(positions: &[i32], most: usize) -> Checked<Vec<u32>> {
    let positions: Vec<u32> = positions.iter().map(|&at| (at as u32).wrapping_sub(1)).collect();
    let last = positions.iter().copied().max().unwrap_or(0) as usize;
    ensure(positions.is_empty() || last < most, "a label or position is NA or out of range")?;
    Ok(positions)
}

/// A partition of so many `nodes`.
pub fn labels_from_r(labels: &[i32], nodes: usize) -> Checked<Vec<Label>> {
    ensure(labels.len() == nodes, "there is not one label for each node")?;
    let labels = positions_from_r(labels, nodes)?;
    check_none_skipped(&labels)?;
    Ok(labels)
}

/// A label for each node, or NA for none.
pub fn some_labels_from_r(labels: &[i32]) -> Checked<Vec<Option<Label>>> {
    let given: Vec<i32> = labels.iter().copied().filter(|label| !label.is_na()).collect();
    let mut given = positions_from_r(&given, labels.len())?.into_iter();
    Ok(labels.iter().map(|label| if label.is_na() { None } else { given.next() }).collect())
}

pub fn check_none_skipped(labels: &[Label]) -> Checked<()> {
    let mut is_used = vec![false; ddsbm_core::summaries::communities(labels)];
    labels.iter().for_each(|&label| is_used[label as usize] = true);
    ensure(!is_used.contains(&false), "the labels skip a number")
}

/// From a matrix with a column for each draw.
pub fn partitions_from_r(matrix: &RMatrix<i32>) -> Checked<Partitions> {
    let nodes = matrix.nrows();
    ensure(nodes > 0 && matrix.ncols() > 0, "there is no partition")?;
    let partitions = Partitions::new(nodes, positions_from_r(matrix.data(), nodes)?);
    partitions.iter().try_for_each(check_none_skipped)?;
    Ok(partitions)
}

/// extendr would give NA for `None`.
pub fn or_null(value: Option<impl Into<Robj>>) -> Robj {
    value.map_or_else(Robj::default, Into::into)
}

pub fn labels_to_r(labels: &[Label]) -> Robj {
    integers(labels.len(), labels.iter().map(|&label| label as i32 + 1))
}

pub fn positions_to_r(positions: &[u32]) -> Robj {
    integers(positions.len(), positions.iter().map(|&position| position as i32 + 1))
}

/// From a two-column matrix of positions up to `most`.
pub fn pairs_from_r(pairs: &[i32], most: usize) -> Checked<Vec<[u32; 2]>> {
    ensure(pairs.len() % 2 == 0, "a pair has only one end")?;
    let ends = positions_from_r(pairs, most)?;
    let (from, to) = ends.split_at(ends.len() / 2);
    Ok(from.iter().zip(to).map(|(&from, &to)| [from, to]).collect())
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
