//! The bytes and the text of a file.

use crate::convert::{integers, positions_to_r};
use crate::job::{start, Job};
use ddsbm_input::cells::{split, Cells, Dialect, Fault};
use ddsbm_input::unpack::{checksum, unpack};
use ddsbm_input::xml::{self, Document};
use extendr_api::prelude::*;

// Gives the bytes, or NULL if they are damaged.
#[extendr]
fn rust_unpack(packed: &[u8], most: f64) -> Job {
    let packed = packed.to_vec();
    start(
        move |control| unpack(&packed, most as usize, control),
        |bytes| bytes.map_or(Robj::from(()), |bytes| Raw::from_bytes(&bytes).into()),
    )
}

// Gives NULL unless the bytes are UTF-8.
#[extendr]
fn rust_text(bytes: &[u8]) -> Robj {
    std::str::from_utf8(bytes).map_or(Robj::from(()), Robj::from)
}

// Gives the cells; or the line of an `open_quote`; or NULL if they are over the budget.
#[extendr]
fn rust_split(
    text: &str,
    separator: &str,
    marks: &str,
    rows: &[i32],
    nested: bool,
    budget: f64,
) -> Job {
    let text = text.to_string();
    let dialect = Dialect {
        separator: separator.bytes().next().unwrap_or(b' '),
        comment_marks: marks.into(),
        rows: rows.iter().map(|&line| line as u32).collect(),
        nested,
    };
    start(
        move |control| split(&text, &dialect, budget as usize, control),
        |found| match found {
            Ok(cells) => cells_to_r(cells).into(),
            Err(Fault::OpenQuote { line }) => list!(open_quote = line as i32).into(),
            Err(Fault::OverBudget) => Robj::from(()),
        },
    )
}

fn cells_to_r(cells: Cells) -> List {
    let counts = |values: Vec<u32>| integers(values.len(), values.iter().map(|&n| n as i32));
    list!(
        codes = positions_to_r(&cells.codes),
        texts = Strings::from_values(cells.texts),
        width = counts(cells.widths),
        line = counts(cells.lines),
        comments = Strings::from_values(cells.comments),
        comment_lines = counts(cells.comment_lines)
    )
}

// Gives the tables of R/input-xml.R, or a `fault` and its `line`.
#[extendr]
fn rust_parse_xml(text: &str) -> Job {
    let text = text.to_string();
    start(
        move |control| xml::parse(&text, control),
        |found| match found {
            Ok(document) => document_to_r(document).into(),
            Err(fault) => list!(fault = fault.cause, line = fault.line as i32).into(),
        },
    )
}

/// A column of positions, which R counts from 1.
fn column<Row>(rows: &[Row], position: impl Fn(&Row) -> u32) -> Robj {
    integers(rows.len(), rows.iter().map(|row| position(row) as i32 + 1))
}

fn document_to_r(Document { elements, attributes, names, texts }: Document) -> List {
    let parents = elements.iter().map(|element| element.parent.map_or(0, |at| at as i32 + 1));
    list!(
        elements = list!(
            name = column(&elements, |element| element.name),
            parent = integers(elements.len(), parents),
            line = integers(elements.len(), elements.iter().map(|element| element.line as i32)),
            text = column(&elements, |element| element.text)
        ),
        attributes = list!(
            element = column(&attributes, |attribute| attribute.element),
            name = column(&attributes, |attribute| attribute.name),
            value = column(&attributes, |attribute| attribute.value)
        ),
        names = Strings::from_values(names.all),
        texts = Strings::from_values(texts.all)
    )
}

#[extendr]
fn rust_checksum(bytes: &[u8]) -> Raw {
    Raw::from_bytes(&checksum(bytes))
}

// GML and Pajek write characters as HTML does.
#[extendr]
fn rust_decode_entities(text: Strings) -> Strings {
    Strings::from_values(text.as_slice().iter().map(html_escape::decode_html_entities))
}

extendr_module! {
    mod files;
    fn rust_unpack;
    fn rust_checksum;
    fn rust_text;
    fn rust_split;
    fn rust_parse_xml;
    fn rust_decode_entities;
}
