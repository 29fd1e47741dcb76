//! The one tokenizer: text to rows of cells, with quotes, comments and true line numbers.

use crate::numbering::Numbers;
use ddsbm_core::{Cancellable, Control};
use smol_str::SmolStr;
use std::borrow::Cow;

/// A quoted cell of a table spans at most this many lines: a stray quote must not swallow rows.
const MOST_LINES: u32 = 50;
/// Bytes that a cell or a row, and a distinct text, cost by the time that they are a network.
const CELL_COST: usize = 40;
const TEXT_COST: usize = 200;

#[derive(Debug, Clone, Default)]
pub struct Dialect {
    /// An ASCII character. A space stands for any run of spaces and tabs.
    pub separator: u8,
    /// A line that starts with one of these is a comment, unless it is among the sorted `rows`.
    pub comment_marks: Vec<u8>,
    pub rows: Vec<u32>,
    /// As in GML: a bracket is a cell, and a quoted cell keeps its opening quote and its padding.
    pub nested: bool,
}

#[derive(Debug, Default, PartialEq)]
pub struct Cells {
    /// Each cell's position in `texts`, row by row.
    pub codes: Vec<u32>,
    /// The distinct cells. The first is the empty one.
    pub texts: Vec<SmolStr>,
    /// For each row, its number of cells and the line on which it starts, from 1.
    pub widths: Vec<u32>,
    pub lines: Vec<u32>,
    pub comments: Vec<String>,
    pub comment_lines: Vec<u32>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    OpenQuote { line: u32 },
    OverBudget,
}

/// `budget` is the memory, in bytes, that the cells may lead to.
pub fn split(
    text: &str,
    dialect: &Dialect,
    budget: usize,
    control: &Control,
) -> Cancellable<Result<Cells, Fault>> {
    let mut reader = Reader { rest: text, line: 1, dialect };
    // A short text lies in the table itself, which saves a trip to memory for each cell.
    let mut code_of = Numbers::from_iter([(SmolStr::default(), 0)]);
    let (mut cells, mut spent) = (Cells::default(), text.len());
    while !reader.rest.is_empty() {
        control.check()?;
        reader.rest = reader.rest.trim_start_matches('\u{feff}');
        let (line, content) = (reader.line, reader.rest.trim_start_matches([' ', '\t', '\u{1a}']));
        let is_marked = content.bytes().next().is_some_and(|b| dialect.comment_marks.contains(&b));
        if is_marked && dialect.rows.binary_search(&line).is_err() {
            cells.comments.push(reader.take_until(is_line_end).trim().to_string());
            cells.comment_lines.push(line);
            spent += TEXT_COST;
        } else if !is_at_line_end(content) {
            let before = cells.codes.len();
            while spent <= budget {
                let Some(cell) = reader.cell() else { return Ok(Err(Fault::OpenQuote { line })) };
                cells.codes.push(code_of.get(&*cell).copied().unwrap_or_else(|| {
                    spent += TEXT_COST + 2 * cell.len();
                    code_of.insert(cell.into(), code_of.len() as u32);
                    code_of.len() as u32 - 1
                }));
                spent += CELL_COST;
                if !reader.has_next_cell() {
                    break;
                }
            }
            cells.widths.push((cells.codes.len() - before) as u32);
            cells.lines.push(line);
            spent += CELL_COST;
        }
        if spent > budget {
            return Ok(Err(Fault::OverBudget));
        }
        reader.take_until(is_line_end);
        reader.rest = reader.rest.strip_prefix("\r\n").or(reader.rest.get(1..)).unwrap_or("");
        reader.line += 1;
    }
    cells.texts = vec![SmolStr::default(); code_of.len()];
    code_of.into_iter().for_each(|(text, code)| cells.texts[code as usize] = text);
    Ok(Ok(cells))
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

fn is_at_line_end(text: &str) -> bool {
    text.bytes().next().map_or(true, is_line_end)
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
    })
}

struct Reader<'t> {
    rest: &'t str,
    line: u32,
    dialect: &'t Dialect,
}

impl<'t> Reader<'t> {
    /// `is_end` must first hold at an ASCII byte or at the start of a character.
    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> &'t str {
        let (taken, rest) =
            self.rest.split_at(self.rest.bytes().position(is_end).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn skip_padding(&mut self) {
        let separator = self.dialect.separator;
        self.take_until(|byte| byte != b' ' && (byte != b'\t' || separator == b'\t'));
    }

    fn ends_cell(dialect: &Dialect, byte: u8) -> bool {
        byte == dialect.separator
            || is_line_end(byte)
            || (byte == b'\t' && dialect.separator == b' ')
            || (dialect.nested && matches!(byte, b'[' | b']' | b'"'))
    }

    /// None if a quote does not close its cell.
    fn cell(&mut self) -> Option<Cow<'t, str>> {
        let dialect = self.dialect;
        self.skip_padding();
        if self.rest.starts_with('"') {
            return self.quoted_cell();
        }
        if dialect.nested && self.rest.starts_with(['[', ']']) {
            let bracket;
            (bracket, self.rest) = self.rest.split_at(1);
            return Some(bracket.into());
        }
        Some(trim(self.take_until(|byte| Self::ends_cell(dialect, byte))).into())
    }

    fn quoted_cell(&mut self) -> Option<Cow<'t, str>> {
        let (dialect, bytes) = (self.dialect, self.rest.as_bytes());
        let is_spaced = dialect.separator == b' ';
        let escaped = if is_spaced { "\\\"" } else { "\"\"" };
        let ends_at = |at: usize| bytes.get(at).map_or(true, |&b| Self::ends_cell(dialect, b));
        // Pajek escapes nothing: a label may hold quotes, or end in a backslash. So a quote that
        // is escaped, or pairs with one inside, ends the cell only if no other on its line does.
        let (mut end, mut breaks, mut is_inside, mut last_resort) = (1, 0, false, None);
        loop {
            let is_label = is_spaced && !dialect.nested && breaks == 0;
            match (&bytes[end.min(bytes.len())..], last_resort) {
                ([] | [b'\n' | b'\r', ..], Some(at)) => break end = at,
                ([], None) => return None,
                ([b'"', b'"', ..], _) if !is_spaced => end += 1,
                ([b'\\', b'"' | b'\\', ..], _) if is_spaced && !dialect.nested => end += 1,
                ([b'"', ..], _) if !is_label || (ends_at(end + 1) && !is_inside) => break,
                ([b'"', ..], _) => is_inside = !is_inside,
                ([b'\r', b'\n', ..], _) => {}
                ([byte, ..], _) => breaks += u32::from(is_line_end(*byte)),
            }
            let could_end = is_label && bytes[end] == b'"' && ends_at(end + 1);
            last_resort = last_resort.or(could_end.then_some(end));
            end += 1;
        }
        let cell = &self.rest[..end];
        (self.rest, self.line) = (&self.rest[end + 1..], self.line + breaks);
        if dialect.nested {
            return Some(cell.into());
        }
        if !is_spaced {
            self.skip_padding();
        }
        let is_closed =
            self.rest.bytes().next().map_or(true, |byte| Self::ends_cell(dialect, byte));
        let cell = trim(&cell[1..]);
        (is_closed && breaks <= MOST_LINES).then(|| {
            if cell.contains(['"', '\r']) {
                cell.replace(escaped, "\"").replace("\r\n", "\n").replace('\r', "\n").into()
            } else {
                cell.into()
            }
        })
    }

    /// Steps over the separator. Between spaces, a mark that stands alone starts a comment.
    fn has_next_cell(&mut self) -> bool {
        if self.dialect.separator != b' ' {
            let after = self.rest.strip_prefix(char::from(self.dialect.separator));
            self.rest = after.unwrap_or(self.rest);
            return after.is_some();
        }
        self.skip_padding();
        match self.rest.as_bytes() {
            [mark, b' ' | b'\t', ..] if self.dialect.comment_marks.contains(mark) => false,
            _ => !is_at_line_end(self.rest.trim_start_matches('\u{1a}')),
        }
    }
}
