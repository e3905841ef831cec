//! The λ-lemmas on a claim, with the kernel's word on the answer.

use super::{Lambda, LambdaError, atomic, basic, wrong_answer};
use crate::kernel::{Invalid, check_countermodel};
use crate::limits::Budget;
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::{Claim, Inequality, Term};
use crate::{Prover, Reason, Verdict};

/// An answer of a λ-lemma that the kernel has confirmed.
#[derive(Clone, Debug)]
pub enum Confirmed {
    /// As [`Lambda::Multipliers`]. The kernel has accepted a proof that the sum is at least 0.
    Multipliers(Vec<Rational>),
    /// A chain at whose state 0 every sequent is negative.
    Refuted(Invalid),
}

/// Applies the atomic or the basic λ-lemma to a claim that is written as a hypersequent.
pub fn decide<O: LinearOracle>(oracle: &O, claim: &Claim, budget: &Budget) -> Result<Confirmed, LambdaError> {
    let sequents = claim.sequents().ok_or(LambdaError::NoHypersequent)?;
    if claim.is_parametric() {
        return Err(LambdaError::Irrational);
    }
    if !claim.premises().is_empty() || claim.variables().into_iter().any(|variable| claim.range(variable).is_some()) {
        return Err(LambdaError::Constrained);
    }
    let lemma = if claim.modal_depth() == 0 { atomic } else { basic };
    let multipliers = match lemma(oracle, claim.terms(), sequents, budget)? {
        Lambda::Multipliers(multipliers) => multipliers,
        Lambda::Refuted(chain) => {
            return Ok(Confirmed::Refuted(check_countermodel(claim, chain, budget).map_err(Reason::from)?));
        }
    };
    let (mut terms, mut sum) = (claim.terms().clone(), Term::ZERO);
    for (sequent, multiplier) in sequents.iter().zip(&multipliers) {
        for (weight, term) in sequent {
            let entry = terms.scale(weight * multiplier, *term);
            sum = terms.add(sum, entry);
        }
    }
    match Prover::new(oracle.fresh()).decide_within(&Claim::new(terms, [Inequality::at_least(sum, Term::ZERO)]), budget)
    {
        Verdict::Valid(_) => Ok(Confirmed::Multipliers(multipliers)),
        Verdict::Invalid(_) => Err(wrong_answer().into()),
        Verdict::Unknown(reason) => Err(reason.into()),
    }
}
