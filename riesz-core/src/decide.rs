//! The questions that a [`Prover`] answers, and the choice of a method for each claim.

use crate::limits::Budget;
use crate::model::{Chain, State};
use crate::number::Rational;
use crate::parametric::{self, Decision, Doubt};
use crate::solver::{LinearOracle, PolynomialOracle};
use crate::term::{Claim, Inequality, Term};
use crate::{Prover, Reason, Statistics, Verdict, induction, kernel};

/// What [`Prover::decide_any`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// A verdict that rests on the kernel alone.
    Verdict(Verdict),
    /// The answer for all values of the claim's parameters, which says what it rests on.
    Parametric(Result<Decision, Doubt>),
}

impl<O: LinearOracle> Prover<O> {
    /// Decides any claim, by the method that suits it. Only some claims with several parameters need `solver`.
    pub fn decide_any(
        &mut self,
        claim: &Claim,
        solver: Option<&mut (dyn PolynomialOracle + 'static)>,
        budget: &Budget,
    ) -> Finding {
        if claim.is_parametric() {
            Finding::Parametric(parametric::decide(self, solver, claim, budget))
        } else {
            Finding::Verdict(self.decide_within(claim, budget))
        }
    }

    /// Decides a claim without parameters, and has the kernel check the evidence.
    pub fn decide(&mut self, claim: &Claim) -> Verdict {
        self.decide_within(claim, &self.limits.start())
    }

    /// As [`decide`](Self::decide), but on a running budget, which several calls can share.
    #[inline(never)] // A crate then reuses the search that a crate below it has compiled.
    pub fn decide_within(&mut self, claim: &Claim, budget: &Budget) -> Verdict {
        self.statistics = Statistics::default();
        if let Some(verdict) = self.decide_next(claim, budget) {
            verdict
        } else if claim.is_parametric() {
            Verdict::Unknown(Reason::Parametric)
        } else if claim.is_recursive() || induction::has_modal_premise(claim) {
            induction::decide(self, claim, budget).0
        } else {
            self.decide_plain(claim, budget)
        }
    }

    /// One certificate for all values of the parameters, where [`decide_any`](Self::decide_any) may rest on more.
    #[doc(hidden)]
    pub fn prove_whole(&mut self, claim: &Claim, budget: &Budget) -> Option<kernel::Valid> {
        if let (Verdict::Valid(valid), _) = induction::decide(self, claim, budget) { Some(valid) } else { None }
    }

    /// Whether the kernel accepts a proof that the premises and ranges of a claim contradict each other.
    ///
    /// Premises with parameters are left out. `false` may also mean that the budget ran out.
    pub fn is_vacuous(&mut self, claim: &Claim, budget: &Budget) -> bool {
        let terms = claim.terms();
        let is_plain =
            |premise: &Inequality| !terms.has_parameter(premise.lower) && !terms.has_parameter(premise.upper);
        if !claim.premises().iter().any(is_plain) {
            return false;
        }
        let mut absurd = claim.clone();
        absurd.premises.retain(is_plain);
        (absurd.goals, absurd.sequents) = (vec![Inequality::at_most(Term::ONE, Term::ZERO)], None);
        // Most premises hold at one of these states, and then no search is needed.
        let variables = absurd.variables();
        let holds_at = |value: i32| {
            let within = |&variable| absurd.range(variable).map_or(value.into(), |range| range.clamp(value.into()));
            let state = State { values: variables.iter().map(within).collect(), next: vec![(0, Rational::ONE)] };
            let variables = variables.iter().map(|&variable| terms.name(variable).into()).collect();
            kernel::check_countermodel(&absurd, Chain { variables, states: vec![state] }, budget).is_ok()
        };
        !holds_at(0) && !holds_at(1) && matches!(self.decide_within(&absurd, budget), Verdict::Valid(_))
    }
}
