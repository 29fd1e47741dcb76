//! Declares the record, so that each entry has its name, its reason and its default in one place.

use super::Budget;

/// There is no entry of this name, or it cannot take the numbers that were given.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BadEntry(pub String);

pub(super) trait Entry: Sized {
    fn from_numbers(numbers: &[f64]) -> Option<Self>;
}

impl Entry for f64 {
    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let [number] = <[f64; 1]>::try_from(numbers).ok()?;
        (!number.is_nan()).then_some(number)
    }
}

impl Entry for usize {
    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let number = f64::from_numbers(numbers)?;
        (number >= 0.0 && number.fract() == 0.0).then_some(number as usize)
    }
}

impl Entry for Vec<f64> {
    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        numbers.chunks(1).map(f64::from_numbers).collect()
    }
}

impl Entry for Budget {
    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let [work, least, most] = <[f64; 3]>::try_from(numbers).ok()?;
        let (least, most) = (usize::from_numbers(&[least])?, usize::from_numbers(&[most])?);
        (work > 0.0 && least <= most).then_some(Self { work, least, most })
    }
}

macro_rules! record {
    ($($(#[$doc:meta])* $name:ident: $kind:ty = $default:expr,)*) => {
        /// The numbers by which a fit decides and searches. The defaults are the product's.
        #[derive(Debug, Clone, PartialEq)]
        pub struct Tuning {
            $($(#[$doc])* pub $name: $kind,)*
        }

        impl Default for Tuning {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }

        impl Tuning {
            /// A budget takes three numbers: its work, its least and its most.
            pub fn set(&mut self, name: &str, numbers: &[f64]) -> Result<(), BadEntry> {
                let refused = || BadEntry(name.to_string());
                match name {
                    $(stringify!($name) => {
                        self.$name = record::Entry::from_numbers(numbers).ok_or_else(refused)?
                    })*
                    _ => return Err(refused()),
                }
                Ok(())
            }
        }
    };
}

pub(super) use record;

#[test]
fn an_entry_is_set_by_its_name_and_only_to_its_kind_of_value() {
    let mut tuning = super::Tuning::default();
    assert_eq!(tuning.set("patience", &[7.0]), Ok(()));
    assert_eq!(tuning.set("typical", &[1e4, 2.0, 3.0]), Ok(()));
    assert_eq!((tuning.patience, tuning.typical), (7, Budget::new(1e4, 2, 3)));
    for (name, numbers) in [("patiense", &[7.0][..]), ("patience", &[0.5]), ("typical", &[1.0])] {
        assert_eq!(tuning.set(name, numbers), Err(BadEntry(name.to_string())));
    }
}
