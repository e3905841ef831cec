//! Claims as text, from the generators that the seeded property tests use too.

use arbitrary::{Result, Unstructured};
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::generate::expression::{Expression, positive};
use riesz_core::syntax;
use riesz_core::term::Claim;

/// A claim, now and then with a premise that keeps a variable away from 0. Every state must heed that, however little
/// mass it has.
pub fn case(u: &mut Unstructured, shape: Shape) -> Result<Case> {
    let mut case = Case::generate(u, shape)?;
    if u.int_in_range(0..=3)? == 3 {
        case.premises.push((Expression::Constant(positive(u)?), Expression::Variable(u.choose_index(2)?)));
    }
    Ok(case)
}

pub fn claim(text: &str) -> Claim {
    syntax::parse_claim(text).unwrap_or_else(|error| panic!("a generated claim does not parse: {error:?}"))
}
