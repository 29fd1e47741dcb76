//! Finds names that differ only in how they were typed.

use crate::numbering::number_keys;
use smol_str::SmolStr;
use unicode_normalization::UnicodeNormalization;

/// For each name that looks like an earlier one: the positions of the earliest, and its own.
pub fn find_lookalikes(names: impl Iterator<Item = impl AsRef<str>>) -> Vec<[u32; 2]> {
    let (numbers, first) = number_keys(names.map(|name| plain_spelling(name.as_ref())));
    let pairs = numbers.iter().zip(0..).map(|(&number, at)| [first[number as usize], at]);
    pairs.filter(|[earliest, at]| earliest != at).collect()
}

/// Lower case, without spaces, with accents composed and with whole numbers in full.
fn plain_spelling(name: &str) -> SmolStr {
    let is_visible = |letter: char| {
        !letter.is_whitespace()
            && !matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}')
    };
    let mut text = if name.is_ascii() { name.into() } else { String::from_iter(name.nfkc()) };
    text.retain(is_visible);
    let text = text.to_lowercase();
    reformatted_number(&text).unwrap_or(text).into()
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
