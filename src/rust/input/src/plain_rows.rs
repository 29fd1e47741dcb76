//! Splits rows of delimited text that leave nothing to interpret, and declines all others.

use ddsbm_core::{Cancellable, Control};
use foldhash::fast::FixedState;
use std::collections::HashMap;

/// Cells as positions among the distinct texts.
#[derive(Debug, Default)]
pub struct Column {
    pub codes: Vec<u32>,
    code_of: HashMap<Box<str>, u32, FixedState>,
}

impl Column {
    pub fn push(&mut self, cell: &str) {
        let code = self.code_of.get(cell).copied().unwrap_or_else(|| {
            let code = self.code_of.len() as u32;
            self.code_of.insert(cell.into(), code);
            code
        });
        self.codes.push(code);
    }

    /// By first appearance.
    pub fn distinct(&self) -> Vec<&str> {
        let mut texts = vec![""; self.code_of.len()];
        self.code_of.iter().for_each(|(text, &code)| texts[code as usize] = text);
        texts
    }
}

/// Adds each line of `bytes` to the columns. A `separator` of ' ' stands for any spaces and tabs.
///
/// Gives None unless the text is UTF-8 and every line has a cell for each column, and no comment,
/// control character, or quote other than around a whole cell. Only the end may have empty lines.
pub fn split_plain_rows(
    bytes: &[u8],
    separator: char,
    mut columns: Vec<Column>,
    control: &Control,
) -> Cancellable<Option<Vec<Column>>> {
    let text = std::str::from_utf8(bytes).ok().filter(|text| !text.contains('\u{feff}'));
    let Some(text) = text else { return Ok(None) };
    let mut cells = Vec::new();
    for line in text.trim_end_matches(['\r', '\n']).lines() {
        control.check()?;
        cells.clear();
        if split_line(line, separator, &mut cells).is_none() || cells.len() != columns.len() {
            return Ok(None);
        }
        columns.iter_mut().zip(&cells).for_each(|(column, cell)| column.push(cell));
    }
    Ok(Some(columns))
}

fn split_line<'t>(line: &'t str, separator: char, cells: &mut Vec<&'t str>) -> Option<()> {
    let is_comment = |text: &str| text.trim_start().starts_with(['#', '%']);
    if line.bytes().any(|byte| byte < b' ' && byte != b'\t') || is_comment(line) {
        return None;
    }
    if separator == ' ' {
        cells.extend(line.split_ascii_whitespace());
        let is_plain = |cell: &&str| !cell.contains('"') && !is_comment(cell);
        return cells.iter().all(is_plain).then_some(());
    }
    let mut rest = line;
    loop {
        let (cell, after) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"')?,
            None => rest.split_at(rest.find([separator, '"']).unwrap_or(rest.len())),
        };
        cells.push(cell);
        if after.is_empty() {
            return Some(());
        }
        rest = after.strip_prefix(separator)?;
    }
}
