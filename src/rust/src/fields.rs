//! The entries of R's named lists. One that is missing or of the wrong type is refused.

use crate::convert::{partitions_from_r, Checked};
use ddsbm_core::summaries::Partitions;
use extendr_api::prelude::*;

pub struct Fields(pub List);

impl Fields {
    /// `None` if the entry is missing or NULL.
    pub fn optional<T: FromR>(&self, name: &str) -> Checked<Option<T>> {
        let found = self.0.iter().find(|(key, _)| *key == name);
        let value = found.map(|(_, value)| value).unwrap_or_default();
        Option::from_r(&value).map_err(|fault| format!("`{name}`: {fault}"))
    }

    pub fn required<T: FromR>(&self, name: &str) -> Checked<T> {
        self.optional(name)?.ok_or_else(|| format!("`{name}` is missing"))
    }
}

/// A list with an entry for each stored draw.
pub struct ByDraw<T>(pub Vec<T>);

impl<T: FromR> FromR for ByDraw<T> {
    fn from_r(value: &Robj) -> Checked<Self> {
        let entries = expect(value.as_list(), "a list")?;
        entries.values().map(|entry| T::from_r(&entry)).collect::<Checked<_>>().map(Self)
    }
}

pub fn unknown<T>(what: &str, name: &str) -> Checked<T> {
    Err(format!("there is no {what} called \"{name}\""))
}

pub trait FromR: Sized {
    fn from_r(value: &Robj) -> Checked<Self>;
}

fn expect<T>(value: Option<T>, kind: &str) -> Checked<T> {
    value.ok_or_else(|| format!("expected {kind}"))
}

impl<T: FromR> FromR for Option<T> {
    fn from_r(value: &Robj) -> Checked<Self> {
        (!value.is_null()).then(|| T::from_r(value)).transpose()
    }
}

impl FromR for Robj {
    fn from_r(value: &Robj) -> Checked<Self> {
        Ok(value.clone())
    }
}

impl FromR for usize {
    fn from_r(value: &Robj) -> Checked<Self> {
        expect(value.as_integer().and_then(|count| count.try_into().ok()), "an integer from 0")
    }
}

impl FromR for f64 {
    fn from_r(value: &Robj) -> Checked<Self> {
        expect(value.as_real().filter(|number| number.is_finite()), "a finite double")
    }
}

impl FromR for bool {
    fn from_r(value: &Robj) -> Checked<Self> {
        expect(value.as_bool(), "TRUE or FALSE")
    }
}

impl FromR for String {
    fn from_r(value: &Robj) -> Checked<Self> {
        expect(value.as_str().map(String::from), "a string")
    }
}

impl FromR for Vec<i32> {
    fn from_r(value: &Robj) -> Checked<Self> {
        expect(value.as_integer_vector(), "integers")
    }
}

impl FromR for Vec<f64> {
    fn from_r(value: &Robj) -> Checked<Self> {
        expect(value.as_real_vector(), "doubles")
    }
}

impl FromR for Partitions {
    fn from_r(value: &Robj) -> Checked<Self> {
        partitions_from_r(&expect(value.as_matrix(), "a matrix of integers")?)
    }
}

impl FromR for Fields {
    fn from_r(value: &Robj) -> Checked<Self> {
        expect(value.as_list(), "a list").map(Self)
    }
}
