//! Puts the sides of each maximum in a certificate as its stored form needs them. A stack may have them the other way round.

use crate::kernel::certificate::{Combination, Fact, Step};
use crate::kernel::normal::{Meaning, Normal};
use crate::kernel::{self, Certificate, Rejection, Valid};
use crate::limits::Budget;
use crate::term::form::Atom;

/// Has the kernel check a certificate that was found on the normal form of a stack.
pub(super) fn check(stacked: &Normal, mut certificate: Certificate, budget: &Budget) -> Result<Valid, Rejection> {
    let mut has_sides = false;
    turn(&mut certificate, |max| {
        has_sides |= matches!(stacked.meaning(max), Some(Meaning::Max(a, b)) if a != b);
        false
    });
    if !has_sides {
        return kernel::check_normal(stacked, certificate, budget);
    }
    let normal = Normal::new(stacked.claim(), budget)?;
    turn(&mut certificate, |max| match (stacked.meaning(max), normal.meaning(max)) {
        (Some(Meaning::Max(own, _)), Some(Meaning::Max(left, _))) => stacked.form(own) != normal.form(left),
        _ => false,
    });
    kernel::check_normal(&normal, certificate, budget)
}

/// Exchanges left and right at each mention of a maximum that `is_turned`.
fn turn(certificate: &mut Certificate, mut is_turned: impl FnMut(Atom) -> bool) {
    for step in &mut certificate.steps {
        let sums: [Option<&mut Combination>; 2] = match step {
            Step::Sum(sum) | Step::Branch { sum, .. } => [Some(sum), None],
            Step::Cases { max, left, right } => {
                if is_turned(*max) {
                    std::mem::swap(left, right);
                }
                [Some(left), Some(right)]
            }
            _ => continue,
        };
        for (fact, _) in sums.into_iter().flatten().flatten() {
            *fact = match *fact {
                Fact::Left(max) if is_turned(max) => Fact::Right(max),
                Fact::Right(max) if is_turned(max) => Fact::Left(max),
                other => other,
            };
        }
    }
}
