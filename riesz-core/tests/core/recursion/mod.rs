//! Actions, counts, fixed points and lemmas.

mod forgery;
mod language;
mod laws;
mod random;

use riesz_backends::Exact;
use riesz_core::term::Claim;
use riesz_core::{Prover, Verdict, syntax};

const PRELUDE: &str = r"
count n, m
var p, q in [0, 1]
let reach(k, goal) = iterate(k, U = goal, goal \/ <>U)
let total(k, reward) = iterate(k, U = 0, reward + <>U)
let halved(k, size) = iterate(k, U = size, U/2)
let eventually(goal) = lfp(U, goal \/ <>U)
let always(safe) = gfp(U, safe /\ <>U)
let value(reward) = fix(U, reward + 1/2*<>U)
let best(left, right) = fix(U, (left + 1/2*<a>U) \/ (right + 1/2*<b>U))
";

/// The last claim of a text, which may use the prelude.
#[track_caller]
fn last_claim(text: &str) -> Claim {
    let statements = syntax::parse(&format!("{PRELUDE}{text}"));
    statements.unwrap_or_else(|errors| panic!("{} in {text}", errors[0])).pop().unwrap().claim
}

#[track_caller]
fn decide(text: &str) -> Verdict {
    Prover::new(Exact::new()).decide(&last_claim(text))
}
