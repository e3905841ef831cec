//! Verdicts on claims. Only this module can build a [`Valid`] or an [`Invalid`].

use std::sync::Arc;

use super::normal::Normal;
use super::{Certificate, Rejection, proof};
use crate::limits::Budget;
use crate::model::{Chain, Evaluator};
use crate::number::Rational;
use crate::term::Claim;

/// A claim, and a certificate that the kernel has accepted for it.
#[derive(Clone, Debug)]
pub struct Valid {
    claim: Arc<Claim>,
    certificate: Certificate,
}

impl Valid {
    /// The claim that was proved.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The checked certificate.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }
}

/// A chain that the kernel has found to meet a claim's premises and ranges, and to break a goal at state 0.
#[derive(Clone, Debug)]
pub struct Invalid {
    claim: Arc<Claim>,
    countermodel: Chain,
    goal: usize,
    lower: Rational,
    upper: Rational,
}

impl Invalid {
    /// The claim that was refuted.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The checked chain.
    pub fn countermodel(&self) -> &Chain {
        &self.countermodel
    }

    /// The position, among the claim's goals, of the first one that fails.
    pub fn goal(&self) -> usize {
        self.goal
    }

    /// The value at state 0 of the side that should be smaller. It is above [`upper`](Self::upper).
    ///
    /// For a goal that is a [condition](crate::term::Inequality::as_condition), the sides are 0 and -1.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// The value at state 0 of the side that should be larger.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }
}

/// Checks that `certificate` proves `claim`.
pub fn check_certificate(claim: &Claim, certificate: Certificate, budget: &Budget) -> Result<Valid, Rejection> {
    check_normal(&Normal::new(claim, budget)?, certificate, budget)
}

/// [`check_certificate`] for a claim that the kernel has already normalised.
pub fn check_normal(normal: &Normal, certificate: Certificate, budget: &Budget) -> Result<Valid, Rejection> {
    proof::check(normal, &certificate, budget).map(|()| Valid { claim: Arc::clone(&normal.claim), certificate })
}

/// Checks that `countermodel` refutes `claim`, by evaluating the terms as they were written.
pub fn check_countermodel(claim: &Claim, countermodel: Chain, budget: &Budget) -> Result<Invalid, Rejection> {
    let (goal, lower, upper) = broken_goal(claim, &countermodel, budget)?;
    Ok(Invalid { claim: Arc::new(claim.clone()), countermodel, goal, lower, upper })
}

fn broken_goal(claim: &Claim, chain: &Chain, budget: &Budget) -> Result<(usize, Rational, Rational), Rejection> {
    let mut evaluator = Evaluator::new(chain, claim.terms(), budget)?;
    let variables = claim.variables();
    for state in 0..chain.states.len() {
        for &variable in &variables {
            let value = evaluator.variable(variable, state)?;
            if claim.range(variable).is_some_and(|range| value < range.low() || value > range.high()) {
                return Err(Rejection::OutOfRange { state, variable: claim.terms().name(variable).into() });
            }
        }
        for (premise, inequality) in claim.premises().iter().enumerate() {
            if evaluator.value(inequality.lower, state)? > evaluator.value(inequality.upper, state)? {
                return Err(Rejection::PremiseFails { state, premise });
            }
        }
    }
    for (goal, inequality) in claim.goals().iter().enumerate() {
        let (lower, upper) = (evaluator.value(inequality.lower, 0)?, evaluator.value(inequality.upper, 0)?);
        if lower > upper {
            return Ok((goal, lower, upper));
        }
    }
    Err(Rejection::GoalsHold)
}
