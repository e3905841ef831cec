//! Telling the user that a claim is valid only because its premises never hold.

use std::time::{Duration, Instant};

use riesz_backends::AnyOracle;
use riesz_core::Prover;
use riesz_core::limits::Budget;
use riesz_core::term::Claim;

pub const CONTRADICTORY: &str = "  the premises contradict each other, so this says nothing\n";

/// What the question may take beyond the time that the claim itself took.
const EXTRA_TIME: Duration = Duration::from_millis(200);

/// For a claim that was found valid in the time since `start`.
pub fn is_vacuous(prover: &mut Prover<AnyOracle>, claim: &Claim, start: Instant, budget: &Budget) -> bool {
    !claim.premises().is_empty() && prover.is_vacuous(claim, &budget.share(start.elapsed() + EXTRA_TIME))
}
