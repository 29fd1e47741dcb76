//! The long, plain part of a delimited file.

use crate::convert::positions_to_r;
use crate::job::{start, Job};
use ddsbm_input::plain_rows::{split_plain_rows, Column};
use extendr_api::prelude::*;

// Continues the `top` columns of text with the lines in `bytes` after the first `skip`. Gives the
// `codes` and `levels` of each column, or NULL unless those lines are plain.
#[extendr]
fn rust_split_plain_rows(top: List, bytes: &[u8], skip: i32, separator: &str) -> Job {
    let started = |cells: Robj| {
        let mut column = Column::default();
        cells.as_str_iter().into_iter().flatten().for_each(|cell| column.push(cell));
        column
    };
    let columns = top.values().map(started).collect();
    let bytes = bytes[skip as usize..].to_vec();
    let separator = separator.chars().next().unwrap_or(' ');
    start(
        move |control| split_plain_rows(&bytes, separator, columns, control),
        |columns| match columns {
            Some(columns) => List::from_values(columns.into_iter().map(column_to_r)).into(),
            None => Robj::from(()),
        },
    )
}

fn column_to_r(column: Column) -> List {
    list!(codes = positions_to_r(&column.codes), levels = Strings::from_values(column.distinct()))
}

extendr_module! {
    mod rows;
    fn rust_split_plain_rows;
}
