//! The numbers and variables that terms and chains are made of.

use arbitrary::{Result, Unstructured};
use num_traits::Zero;

use crate::number::BigRational;

/// The names of the variables, by number.
pub const VARIABLES: [&str; 4] = ["x", "y", "z", "w"];

/// A positive number: mostly small, and now and then large or tiny enough to overflow a machine word.
pub fn positive(u: &mut Unstructured) -> Result<BigRational> {
    let small = BigRational::new(u.int_in_range(1..=5)?.into(), u.int_in_range(1..=3)?.into());
    Ok(match u.int_in_range(0..=24)? {
        23 => small * BigRational::from_integer(u.int_in_range(1..=i64::MAX)?.into()),
        24 => small / BigRational::from_integer(u.int_in_range(1..=i64::MAX)?.into()),
        _ => small,
    })
}

/// A number of either sign, or 0.
pub fn number(u: &mut Unstructured) -> Result<BigRational> {
    Ok(match u.int_in_range(0..=6)? {
        0..=2 => positive(u)?,
        3..=5 => -positive(u)?,
        _ => BigRational::zero(),
    })
}
