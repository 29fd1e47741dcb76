//! Node ids, read where they lie in R's vectors.

use crate::convert::{doubles, edges_to_r};
use crate::pairs::Pairs;
use ddsbm_input::cache::prefetch;
use ddsbm_input::lookalikes::find_lookalikes;
use ddsbm_input::name_order::order_by_value;
use ddsbm_input::numbering::{number_keys, renumber, reorder};
use extendr_api::prelude::*;
use extendr_ffi::{R_NaString, Rf_xlength, R_CHAR, SET_STRING_ELT, SEXP};
use std::slice::from_raw_parts;

/// How many elements early a scattered read is started.
const AHEAD: usize = 32;

/// A column of whole numbers.
enum Numbers<'r> {
    Integers(&'r [i32]),
    Doubles(&'r [f64]),
}

impl<'r> Numbers<'r> {
    fn new(ids: &'r Robj) -> Self {
        let doubles = || Self::Doubles(ids.as_real_slice().unwrap_or_default());
        ids.as_integer_slice().map_or_else(doubles, Self::Integers)
    }

    /// None for a missing value, a fraction, or a number that may have lost digits.
    #[inline(always)]
    fn get(&self, row: usize) -> Option<i64> {
        match self {
            Self::Integers(integers) => (!integers[row].is_na()).then(|| integers[row].into()),
            Self::Doubles(doubles) => {
                let whole = doubles[row] as i64;
                (whole as f64 == doubles[row] && whole.unsigned_abs() < 1 << 53).then_some(whole)
            }
        }
    }
}

/// A character vector, or a factor with its `codes`.
struct Text<'r> {
    strings: &'r [Rstr],
    codes: Option<&'r [i32]>,
}

impl<'r> Text<'r> {
    fn new(ids: &'r Robj) -> Self {
        let codes = ids.as_integer_slice();
        let strings = codes.and_then(|_| ids.get_attrib(levels_symbol())).unwrap_or(ids.clone());
        Self { strings: Strings::try_from(strings).map_or(&[], |text| text.as_slice()), codes }
    }

    #[inline(always)]
    fn get(&self, row: usize) -> SEXP {
        let Some(codes) = self.codes else { return address(&self.strings[row]) };
        let level = |row: usize| self.strings.get((*codes.get(row)? as usize).wrapping_sub(1));
        if let Some(later) = level(row + AHEAD) {
            prefetch(later);
        }
        // SAFETY: R sets this constant before it loads any package.
        level(row).map_or(unsafe { R_NaString }, address)
    }
}

fn address(string: &Rstr) -> SEXP {
    // SAFETY: it is used only during the call, while R keeps the string's vector alive.
    unsafe { string.get() }
}

/// A short string and its header lie in two cache lines.
fn prefetch_string(string: SEXP) {
    prefetch(string);
    prefetch(string.cast::<u8>().wrapping_add(63));
}

/// The distinct ids by first appearance, and the pairs of their positions. `id(row, end)` reads
/// one, and ids with equal keys are the same.
fn index<Id>(
    rows: usize,
    id: impl Fn(usize, usize) -> Id,
    key: impl Fn(Id) -> u64,
) -> (Vec<Id>, Pairs) {
    let numbered = number_keys(rows, |row| [0, 1].map(|end| key(id(row, end))));
    let ids = numbered.first.iter().map(|&cell| id(cell as usize / 2, cell as usize % 2));
    (ids.collect(), Pairs::new(numbered.rows))
}

// The rising `ids` of two numeric columns, and their `pairs`. All that is not a sound whole number
// is one NaN.
#[extendr]
fn rust_index_numbers(from: Robj, to: Robj) -> List {
    let columns = [Numbers::new(&from), Numbers::new(&to)];
    let key = |id: Option<i64>| id.map_or(0, |id| (id + (1 << 53)) as u64);
    let (ids, mut pairs) = index(from.len(), |row, end| columns[end].get(row), key);
    let mut keyed: Vec<(u64, u32)> = ids.iter().map(|&id| key(id)).zip(0..).collect();
    keyed.sort_unstable_by_key(|&(key, _)| key);
    let order: Vec<u32> = keyed.into_iter().map(|(_, i)| i).collect();
    let ids = reorder(&ids, &order, pairs.addr_mut());
    let ids = ids.iter().map(|id| id.map_or(f64::NAN, |id| id as f64));
    list!(ids = doubles(ids.len(), ids), pairs = pairs)
}

/// R keeps one copy of a string in one encoding, so its address is a key and no text is read. A
/// string takes at least 32 bytes, and dividing by that brings the keys close together.
fn string_key(string: SEXP) -> u64 {
    string as u64 / 32
}

/// Numbers the codes and then their levels, so that no row has to look up its level.
fn index_factors(columns: &[Text; 2], codes: [&[i32]; 2]) -> (Vec<SEXP>, Pairs) {
    let levels = |end: usize| columns[end].strings.iter().map(address);
    let offsets = [0, if levels(0).eq(levels(1)) { 0 } else { levels(0).len() as u64 + 2 }];
    // Codes without a level, such as NA, lie next to the others.
    let key = |(row, end): (usize, usize)| {
        offsets[end] + u64::from(codes[end][row] as u32).min(levels(end).len() as u64 + 1)
    };
    let (cells, mut pairs) = index(codes[0].len(), |row, end| (row, end), key);
    let found: Vec<_> = cells.into_iter().map(|(row, end)| columns[end].get(row)).collect();
    let merged = number_keys(found.len(), |i| [string_key(found[i])]);
    if merged.first.len() < found.len() {
        renumber(pairs.addr_mut(), |old| merged.rows[old][0]);
    }
    (merged.first.iter().map(|&i| found[i as usize]).collect(), pairs)
}

// The `ids` and `pairs` of two columns of text or factors. Ids that `are_numbers` rise.
#[extendr]
fn rust_index_text(from: Robj, to: Robj) -> List {
    let columns = [Text::new(&from), Text::new(&to)];
    let (mut strings, mut pairs) = match [columns[0].codes, columns[1].codes] {
        [Some(from), Some(to)] => index_factors(&columns, [from, to]),
        _ => index(from.len(), |row, end| columns[end].get(row), string_key),
    };
    let order = order_by_value(strings.len(), |i| {
        let string = string_at(&strings, i);
        // SAFETY: the columns keep the string alive, and its length is in bytes.
        unsafe { from_raw_parts(R_CHAR(string).cast(), Rf_xlength(string) as usize) }
    });
    if let Some(order) = &order {
        strings = reorder(&strings, order, pairs.addr_mut());
    }
    let mut ids = Strings::new(strings.len());
    for i in 0..strings.len() {
        let string = string_at(&strings, i);
        // SAFETY: `i` is in range, and `string` is alive. `set_elt` would protect each string first.
        unsafe { SET_STRING_ELT(ids.get_mut(), i as _, string) };
    }
    list!(ids = ids, pairs = pairs, are_numbers = order.is_some())
}

/// For reading `strings` in order, wherever in memory they lie.
fn string_at(strings: &[SEXP], i: usize) -> SEXP {
    strings.get(i + AHEAD).copied().into_iter().for_each(prefetch_string);
    strings[i]
}

/// As `string_at`, for the text in one of R's vectors.
fn bytes_at(strings: &[Rstr], i: usize) -> &[u8] {
    strings.get(i + AHEAD).map(address).into_iter().for_each(prefetch_string);
    strings[i].as_bytes()
}

// Whether the strings are all `filled`, and all `ascii`.
#[extendr]
fn rust_describe_text(strings: Strings) -> List {
    let strings = strings.as_slice();
    let (mut filled, mut ascii) = (true, true);
    for (i, string) in strings.iter().enumerate() {
        let bytes = bytes_at(strings, i);
        filled &= !bytes.is_empty() && !string.is_na();
        ascii &= bytes.is_ascii();
    }
    list!(filled = filled, ascii = ascii)
}

// A row for each name that looks like an earlier one: that one's position, and its own.
#[extendr]
fn rust_find_lookalikes(names: Strings) -> Robj {
    let names = names.as_slice();
    // Text that R marks as bytes need not be UTF-8.
    edges_to_r(&find_lookalikes(names.len(), |i| String::from_utf8_lossy(bytes_at(names, i))))
}

extendr_module! {
    mod ids;
    fn rust_index_numbers;
    fn rust_index_text;
    fn rust_describe_text;
    fn rust_find_lookalikes;
}
