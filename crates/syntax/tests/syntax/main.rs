//! The language's tests, in one binary so that they link once.

mod conditions;
mod definitions;
mod expectations;
mod outline;
mod terms;
mod typos;
mod warnings;

use riesz_core::generate::seeded;

#[track_caller]
fn claim(text: &str) -> riesz_core::term::Claim {
    riesz_syntax::parse_claim(text).unwrap_or_else(|error| panic!("{error} in {text}"))
}
