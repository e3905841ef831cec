//! The search for a counterexample that survives a run in floats. It only makes further claims, and the kernel checks the result.

use riesz_core::kernel::{self, Invalid, Rejection};
use riesz_core::limits::{Budget, Stop};
use riesz_core::model::{Chain, EvaluationError};
use riesz_core::oracle::LinearOracle;
use riesz_core::{Prover, Verdict};

use super::margin::Replay;
use super::property::{Counterexample, Note, Property};

/// The work that the search gets, in about nanoseconds: so much, and so much more for each term.
const WORK: u64 = 2_000_000_000;
const WORK_PER_TERM: u64 = 10_000;
/// The margins that suit one point may be too small for the next, so a few points are tried.
const MOST_POINTS: usize = 3;

/// All that goes with the answer `sat`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The kernel's verdict on the property's claim.
    pub invalid: Invalid,
    /// The values behind it.
    pub example: Counterexample,
    /// Where it falls short of what a run in floats would confirm.
    pub notes: Vec<Note>,
}

/// Why a countermodel gave no [`Witness`]. The answer is then `unknown`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum WitnessError {
    #[error("an output comes too near an irrational threshold to tell on which side it lies")]
    OnThreshold,
    #[error(transparent)]
    Evaluation(#[from] EvaluationError),
}

impl Property {
    /// Turns a countermodel to the claim into one whose inputs are floats of the network's type, and that meets the
    /// assertions with a margin for rounding. Where a little more work finds none, its notes say so.
    pub fn witness<O: LinearOracle>(
        &self,
        found: Invalid,
        prover: &mut Prover<O>,
        budget: &Budget,
    ) -> Result<Witness, WitnessError> {
        // This comes first, so that a limit in the search below cannot cost the answer.
        let example = self.counterexample(&found, budget)?;
        let is_off_thresholds = self.is_off_thresholds(&found, budget)?;
        let mut witness = match self.sturdier(&found, &example, prover, budget) {
            Ok(Some(witness)) => witness,
            Err(EvaluationError::Stopped(Stop::Cancelled)) => return Err(EvaluationError::from(Stop::Cancelled).into()),
            Ok(None) | Err(EvaluationError::Stopped(_)) if is_off_thresholds => {
                Witness { invalid: found, example, notes: vec![Note::NoMargin] }
            }
            Ok(None) => return Err(WitnessError::OnThreshold),
            Err(error) => return Err(error.into()),
        };
        let are_floats = witness.example.inputs.iter().all(|it| self.precision.nearest(it).as_ref() == Some(it));
        witness.notes.extend((!are_floats).then_some(Note::NoFloatInputs));
        witness.notes.extend((!self.reading.ports.squashed.is_empty()).then_some(Note::RoundedOutputs));
        Ok(witness)
    }

    /// The best of: floats with a margin, any numbers with a margin, and floats without one.
    fn sturdier<O: LinearOracle>(
        &self,
        found: &Invalid,
        example: &Counterexample,
        prover: &mut Prover<O>,
        budget: &Budget,
    ) -> Result<Option<Witness>, EvaluationError> {
        let checked = |chain: Chain, notes| -> Result<_, EvaluationError> {
            let is_known = chain == *found.countermodel();
            let invalid =
                if is_known { Ok(found.clone()) } else { kernel::check_countermodel(self.claim(), chain, budget) };
            match invalid {
                Ok(invalid) if self.is_off_thresholds(&invalid, budget)? => {
                    let example = if is_known { example.clone() } else { self.counterexample(&invalid, budget)? };
                    Ok(Some(Witness { invalid, example, notes }))
                }
                Err(Rejection::Stopped(stop)) => Err(stop.into()),
                _ => Ok(None),
            }
        };
        let portion = budget.portion(WORK + WORK_PER_TERM * self.claim().terms().count() as u64);
        'search: for needs_floats in [true, false] {
            let mut chain = found.countermodel().clone();
            for tried in 1..=MOST_POINTS {
                chain = if needs_floats { self.rounded(chain) } else { chain };
                let replay = Replay::new(self, &chain, budget)?;
                if replay.is_firm()
                    && let Some(witness) = checked(chain.clone(), Vec::new())?
                {
                    return Ok(Some(witness));
                }
                match (tried < MOST_POINTS).then(|| prover.decide_within(&replay.stricter(needs_floats), &portion)) {
                    Some(Verdict::Invalid(next)) => chain = next.countermodel().clone(),
                    Some(Verdict::Unknown(_)) => break 'search,
                    _ => break,
                }
            }
        }
        checked(self.rounded(found.countermodel().clone()), vec![Note::NoMargin])
    }

    /// The chain with the nearest float for each input.
    fn rounded(&self, mut chain: Chain) -> Chain {
        for (name, value) in chain.variables.iter().zip(&mut chain.states[0].values) {
            if let Some(float) = self.precision.nearest(value).filter(|_| name.starts_with("X_")) {
                *value = float;
            }
        }
        chain
    }
}
