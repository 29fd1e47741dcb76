//! The tokenizer and the unpacking: write, vary, read back; and any bytes at all.

use ddsbm_core::{seeded, Control};
use ddsbm_input::cells::{split, Cells, Dialect, Fault};
use ddsbm_input::unpack::{checksum, unpack};
use rand::seq::IndexedRandom;
use rand::Rng;
use std::io::Write;

fn read(text: &str, separator: u8, nested: bool) -> Result<Cells, Fault> {
    let dialect = Dialect { separator, comment_marks: b"#%".to_vec(), nested, rows: Vec::new() };
    split(text, &dialect, usize::MAX, &Control::default()).unwrap()
}

#[test]
fn rows_read_back_with_their_lines() {
    let pool = ["a", "007", "a b", "a,b;c|d", "5\" disk", "\"", "#", "%x", "Zoë", "中", "x\ny", ""];
    for seed in 0..2_000 {
        let random = &mut seeded(seed);
        let separator = *b",;\t| ".choose(random).unwrap();
        let (mut text, mut cells, mut widths, mut lines) = (String::new(), vec![], vec![], vec![]);
        for _ in 0..random.random_range(0..8) {
            text += ["", "", "\n", " \n", "# a \"note\n", "  % another\n"].choose(random).unwrap();
            lines.push(text.matches('\n').count() as u32 + 1);
            widths.push(random.random_range(1..5));
            for place in 0..widths[widths.len() - 1] {
                let cell = *pool.choose(random).unwrap();
                let is_plain = !cell.contains([char::from(separator), '\n'])
                    && cell.starts_with(char::is_alphanumeric);
                let escaped = cell.replace('"', if separator == b' ' { "\\\"" } else { "\"\"" });
                let written = if is_plain && random.random() {
                    cell.into()
                } else {
                    format!("\"{escaped}\"")
                };
                let padding = " ".repeat(random.random_range(0..3));
                text.extend((place > 0).then_some(char::from(separator)));
                text += &format!("{padding}{written}{padding}");
                cells.push(cell);
            }
            text.push('\n');
        }
        let text = text.replace('\n', ["\n", "\r\n", "\r"].choose(random).unwrap());
        let found = read(&text, separator, false).unwrap();
        let texts: Vec<&str> =
            found.codes.iter().map(|&code| &*found.texts[code as usize]).collect();
        assert_eq!((texts, &found.widths, &found.lines), (cells, &widths, &lines), "{text:?}");
    }
}

#[test]
fn an_open_quote_never_swallows_rows() {
    for text in ["a,b\n\"c,d\ne,f\n", "a,b\n\"c,d\n\"e,f\n", "a,b\n\"c\"d,e\n"] {
        assert_eq!(read(text, b',', false), Err(Fault::OpenQuote { line: 2 }));
    }
}

#[test]
fn a_label_between_spaces_may_hold_quotes_that_are_not_escaped() {
    for label in [r#"a"b"#, r#"say "hi" twice"#, r#"the "end""#, r#"Daily"Extra" (x)"#, r"c:\"] {
        let found = read(&format!("1 \"{label}\" 0.5\n2 \" b\""), b' ', false).unwrap();
        assert_eq!(found.texts, ["", "1", label, "0.5", "2", "b"]);
    }
}

#[test]
fn any_text_gives_consistent_cells_or_a_fault() {
    let pieces = ["\"", "\\", ",", " ", "\t", "\n", "\r", "#", "[", "]", "é", "\u{feff}", "\u{1a}"];
    for seed in 0..20_000 {
        let random = &mut seeded(seed);
        let text: String = (0..seed % 14).map(|_| *pieces.choose(random).unwrap()).collect();
        for (separator, nested) in [(b',', false), (b'\t', false), (b' ', false), (b' ', true)] {
            if let Ok(cells) = read(&text, separator, nested) {
                assert_eq!(cells.widths.iter().sum::<u32>() as usize, cells.codes.len());
                assert!(cells.lines.windows(2).all(|pair| pair[0] < pair[1]), "{text:?}");
            }
        }
    }
}

#[test]
fn a_stream_is_unpacked_whole_or_not_at_all() {
    let random = &mut seeded(1);
    let text: Vec<u8> = (0..3_000).map(|_| *b"0123 \n".choose(random).unwrap()).collect();
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(&text).and(bzip2.write_all(&text)).unwrap();
    let unpacked = |bytes: &[u8]| unpack(bytes, usize::MAX, &Control::default()).unwrap();
    for packed in [gzip.finish().unwrap(), bzip2.finish().unwrap()] {
        assert_eq!(
            unpacked(&[&packed[..], &[0; 9], &packed, &[0; 3]].concat()),
            Some(text.repeat(2))
        );
        for length in 1..packed.len() {
            assert_eq!(unpacked(&packed[..length]), None);
            let mut damaged = packed.clone();
            damaged[length] ^= 0x10;
            assert!(unpacked(&damaged).map_or(true, |found| found == text));
        }
    }
}

#[test]
fn the_checksum_is_the_standard_one() {
    assert_eq!(u32::from_le_bytes(checksum(b"123456789")), 0xcbf4_3926);
}
