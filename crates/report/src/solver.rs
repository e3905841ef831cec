//! One thread's means to answer any claim.

use riesz_backends::{AnyOracle, polynomial_oracle};
use riesz_core::calculus::{Cases, decide_by_paper_counting};
use riesz_core::limits::{Budget, Limits, work};
use riesz_core::oracle::{LinearOracle, PolynomialOracle};
use riesz_core::parametric::{Answer, Breach, Decision, breach};
use riesz_core::syntax::Statement;
use riesz_core::term::Claim;
use riesz_core::{Finding, Prover, Statistics, Verdict};
use riesz_tuning::table::afterwards::WORK_FOR_VACUITY;
use riesz_tuning::table::parameters::WORK_FOR_CASES;
use web_time::Instant;

use crate::check::Stored;
use crate::parametric::Trust;
use crate::{Decided, Outcome, Portable, Surveyed, lean};

/// A rule of the language that a claim or one of its lemmas breaks at some allowed values, if that shows quickly.
pub fn first_breach(claim: &Claim, limits: &Limits) -> Option<Breach> {
    let of = |claim: &Claim| {
        claim.is_parametric().then(|| breach(claim, &limits.start().portion(WORK_FOR_CASES)).ok()?)?
    };
    of(claim).or_else(|| claim.citations.iter().find_map(|citation| of(&citation.lemma)))
}

pub struct Solver {
    pub prover: Prover<AnyOracle>,
    oracle: AnyOracle,
    polynomials: Option<Box<dyn PolynomialOracle>>,
}

impl Solver {
    pub fn new(oracle: AnyOracle) -> Self {
        Self { prover: Prover::new(oracle.fresh()), oracle, polynomials: polynomial_oracle() }
    }

    pub fn decide(&mut self, claim: &Claim, budget: &Budget) -> Decided {
        let (start, before) = (Instant::now(), work::done());
        let (finding, statistics) =
            (self.prover.decide_any(claim, self.polynomials.as_deref_mut(), budget), self.prover.statistics());
        Decided { outcome: self.outcome(claim, finding, before, budget), statistics, time: start.elapsed() }
    }

    /// The answer that a stored line gives, if the kernel accepts it for this claim.
    pub fn reuse(&mut self, claim: &Claim, line: &str, budget: &Budget) -> Option<Decided> {
        let (start, before) = (Instant::now(), work::done());
        let finding = match Stored::from_json(line).ok()? {
            Stored::Plain(record) => Finding::Verdict(record.check(claim, budget).ok()?),
            Stored::Parametric(record) => Finding::Parametric(Ok(record.decision(claim, budget)?)),
            Stored::Portable(_) => return None,
        };
        let mut statistics = Statistics::default();
        statistics.checking = start.elapsed();
        Some(Decided { outcome: self.outcome(claim, finding, before, budget), statistics, time: start.elapsed() })
    }

    /// `before` is the count of work when the claim was begun.
    fn outcome(&mut self, claim: &Claim, finding: Finding, before: u64, budget: &Budget) -> Outcome {
        match finding {
            Finding::Verdict(Verdict::Valid(valid)) => {
                let uses_premises = !valid.certificate().premises_used(claim).is_empty();
                Outcome::Valid { valid, is_vacuous: uses_premises && self.is_vacuous(claim, before, budget) }
            }
            Finding::Verdict(Verdict::Invalid(invalid)) => Outcome::Invalid(invalid),
            Finding::Verdict(Verdict::Unknown(reason)) => Outcome::Unknown(reason.into()),
            Finding::Parametric(Ok(Decision::Valid(validity))) => {
                let trust = Trust::new(validity.basis, validity.is_vacuous).over_all_values(
                    claim,
                    validity.checked(),
                    validity.is_checked_whole(),
                );
                let trust = trust.with_contradictory_premises(self.is_vacuous(claim, before, budget));
                Outcome::Parametric(Decision::Valid(validity), trust)
            }
            Finding::Parametric(Ok(Decision::Invalid(failure))) => Outcome::failing(failure),
            Finding::Parametric(Err(doubt)) => Outcome::Unknown(doubt.into()),
            _ => unreachable!("this crate is built against one exact release of the core"),
        }
    }

    /// As [`decide`](Self::decide), but seeks one certificate for all values of the parameters, and a small countermodel.
    pub fn decide_for_export(&mut self, claim: &Claim, budget: &Budget) -> Decided {
        let mut decided = self.decide(claim, budget);
        self.make_whole(claim, &mut decided, budget);
        decided.shrink(1, budget);
        decided
    }

    /// Seeks one certificate for a verdict on all values of the parameters that rests on more than that.
    pub fn make_whole(&mut self, claim: &Claim, decided: &mut Decided, budget: &Budget) {
        if decided.word() == "valid"
            && decided.valid().is_none()
            && let Some(valid) = self.prover.prove_whole(claim, budget)
        {
            decided.outcome = Outcome::Valid { valid, is_vacuous: false };
        }
    }

    /// A proof of the more general claim that Lean's theorem can state, if there is such a claim and it is valid.
    pub fn general_proof(&mut self, statement: &Statement, budget: &Budget) -> Option<Portable> {
        let claim = lean::generalised(&statement.claim)?;
        self.decide_for_export(&claim, budget).portable(&statement.name, &claim, budget).ok().filter(|it| it.is_valid)
    }

    pub fn decide_by_paper(&self, claim: &Claim, budget: &Budget) -> Decided {
        let start = Instant::now();
        let (cases, statistics) = decide_by_paper_counting(&self.oracle, &polynomial_oracle, claim, budget);
        let outcome = match cases {
            Ok(Cases::Valid { derivations, basis }) => {
                Outcome::Derived(Trust::new(basis, derivations.is_empty() && claim.is_parametric()))
            }
            Ok(Cases::Invalid(failure)) => match failure.checked.clone().filter(|_| !claim.is_parametric()) {
                Some((_, invalid)) => Outcome::Invalid(invalid),
                None => Outcome::failing(failure),
            },
            Err(error) => Outcome::Unknown(error.into()),
        };
        Decided { outcome, statistics, time: start.elapsed() }
    }

    pub fn survey(&mut self, claim: &Claim, budget: &Budget) -> Surveyed {
        let (start, before) = (Instant::now(), work::done());
        let outcome =
            self.prover.survey(claim, self.polynomials.as_deref_mut(), budget).map_err(Into::into).map(|survey| {
                let is_vacuous = survey.answer == Answer::Always && self.is_vacuous(claim, before, budget);
                let trust = Trust::new(survey.basis, survey.is_vacuous).with_contradictory_premises(is_vacuous);
                let trust = trust.over_all_values(claim, survey.checked(), survey.is_checked_whole());
                (survey, trust)
            });
        Surveyed { outcome, time: start.elapsed() }
    }

    fn is_vacuous(&mut self, claim: &Claim, before: u64, budget: &Budget) -> bool {
        let allowance = work::done() - before + WORK_FOR_VACUITY;
        !claim.premises().is_empty() && self.prover.is_vacuous(claim, &budget.portion(allowance))
    }
}
