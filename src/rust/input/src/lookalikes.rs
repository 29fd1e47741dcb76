//! Finds names that differ only in how they were typed.

use crate::numbering::number_keys;
use foldhash::quality::FixedState;
use std::hash::BuildHasher;
use unicode_normalization::UnicodeNormalization;

/// For each name that looks like an earlier one: the positions of the earliest, and its own.
pub fn find_lookalikes<Name: AsRef<str>>(
    count: usize,
    name: impl Fn(usize) -> Name,
) -> Vec<[u32; 2]> {
    let mut text = String::new();
    let hash = |i| {
        write_plainly(name(i).as_ref(), &mut text);
        FixedState::default().hash_one(&text)
    };
    let hashes: Vec<u64> = (0..count).map(hash).collect();
    let numbered = number_keys(count, |i| [hashes[i]]);
    let plain = |i: u32| {
        let mut text = String::new();
        write_plainly(name(i as usize).as_ref(), &mut text);
        text
    };
    let earliest = numbered.rows.iter().map(|&[number]| numbered.first[number as usize]);
    earliest
        .zip(0..)
        .filter(|&(earliest, i)| earliest != i && plain(earliest) == plain(i))
        .map(|(earliest, i)| [earliest, i])
        .collect()
}

/// Lower case, without spaces, with accents composed and with whole numbers in full.
fn write_plainly(name: &str, text: &mut String) {
    let is_visible = |letter: &char| {
        !letter.is_whitespace()
            && !matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}')
    };
    text.clear();
    if name.is_ascii() {
        text.extend(name.bytes().map(char::from).filter(is_visible));
        text.make_ascii_lowercase();
    } else {
        text.extend(name.nfkc().filter(is_visible).flat_map(char::to_lowercase));
    }
    if let Some(number) = reformatted_number(text) {
        *text = number;
    }
}

/// What a spreadsheet or R makes of a whole number: `7.0`, `7,00` or `1.5e+05`.
fn reformatted_number(text: &str) -> Option<String> {
    let are_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let (whole, rest) = text.split_at(text.bytes().position(|b| !b.is_ascii_digit())?);
    if whole.is_empty() {
        return None;
    }
    let decimals = rest.strip_prefix(['.', ',']).filter(|decimals| are_digits(decimals));
    if decimals.is_some_and(|decimals| decimals.bytes().all(|b| b == b'0')) {
        return Some(whole.to_string());
    }
    let number: f64 = rest.contains("e+").then(|| text.parse().ok())??;
    number.is_finite().then(|| number.to_string())
}
