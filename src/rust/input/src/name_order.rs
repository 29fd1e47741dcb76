//! The order of names that are whole numbers, however many digits they have.

/// The positions of the names by rising value, or None unless all are whole numbers.
pub fn order_by_value<'t>(count: usize, name: impl Fn(usize) -> &'t [u8]) -> Option<Vec<u32>> {
    let valued = (0..count).map(|i| Some((whole_value(name(i))?, i as u32)));
    let mut valued = valued.collect::<Option<Vec<_>>>()?;
    // With leading zeros, or beyond 15 digits, values tie and the text decides.
    let text = |i: u32| (name(i as usize).len(), name(i as usize));
    valued.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then_with(|| text(a.1).cmp(&text(b.1))));
    Some(valued.into_iter().map(|(_, i)| i).collect())
}

fn whole_value(name: &[u8]) -> Option<f64> {
    let digits = name.strip_prefix(b"-").unwrap_or(name);
    let text = digits.iter().all(u8::is_ascii_digit).then(|| std::str::from_utf8(name))?;
    // The sum turns -0 into 0.
    Some(text.ok()?.parse::<f64>().ok()? + 0.0)
}
