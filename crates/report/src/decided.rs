//! The answer to one claim, in each form that a front end shows.

use std::collections::BTreeMap;
use std::time::Duration;

use riesz_core::Statistics;
use riesz_core::evidence::Record;
use riesz_core::induction::{Needs, needs};
use riesz_core::kernel::{Invalid, Valid};
use riesz_core::limits::Budget;
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::oracle::Real;
use riesz_core::parametric::{self, Counterexample, Decision};
use riesz_core::portable::{self, WriteError};
use riesz_core::prose::{self, Line};
use riesz_core::shrink::{Effort, smaller};
use riesz_core::syntax::Statement;
use riesz_core::syntax::notation::Dialect;
use riesz_core::term::Claim;
use riesz_tuning::table::afterwards::{CLAIM_EFFORT, RUN_EFFORT};
use serde::Serialize;
use web_time::Instant;

use crate::parametric::{CONTRADICTORY, FailureJson, Trust, needs_line, system};
use crate::{Obstacle, Undecided, countermodel, drawing};

pub struct Decided {
    pub outcome: Outcome,
    pub statistics: Statistics,
    pub time: Duration,
}

pub enum Outcome {
    Valid {
        valid: Valid,
        is_vacuous: bool,
    },
    Invalid(Invalid),
    Parametric(Decision, Trust),
    /// Valid by the paper's procedure, which leaves no certificate.
    Derived(Trust),
    Unknown(Undecided),
}

/// One line of portable proofs, without its line break.
pub struct Portable {
    pub line: String,
    pub is_valid: bool,
    pub needs_limits: bool,
}

impl Outcome {
    pub(crate) fn failing(failure: Box<Counterexample>) -> Self {
        let trust = Trust::new(failure.basis(), false);
        Self::Parametric(Decision::Invalid(failure), trust)
    }
}

#[derive(Default, Serialize)]
pub struct DecidedJson<'a> {
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    countermodel: Option<&'a System>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counts: Option<&'a BTreeMap<String, usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    vacuous: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    needs: Option<Needs>,
    #[serde(flatten)]
    failure: Option<FailureJson<'a>>,
    #[serde(flatten)]
    trust: Option<Trust>,
}

impl Decided {
    /// `valid`, `invalid` or `unknown`.
    pub fn word(&self) -> &'static str {
        match self.outcome {
            Outcome::Invalid(_) | Outcome::Parametric(Decision::Invalid(_), _) => "invalid",
            Outcome::Unknown(_) => "unknown",
            _ => "valid",
        }
    }

    /// The proof, if the kernel has checked one for the whole claim.
    pub fn valid(&self) -> Option<&Valid> {
        match &self.outcome {
            Outcome::Valid { valid, .. } => Some(valid),
            Outcome::Parametric(Decision::Valid(validity), _) => validity.checked(),
            _ => None,
        }
    }

    /// That proof in words. There are no lines if there is none.
    pub fn proof(&self, statement: &Statement, dialect: Dialect, budget: &Budget) -> Vec<Line> {
        self.valid().map(|valid| prose::proof(valid, &statement.vocabulary, dialect, budget)).unwrap_or_default()
    }

    /// The same as one text.
    pub fn proof_text(&self, statement: &Statement, budget: &Budget) -> Option<String> {
        Some(prose::text(&self.proof(statement, Dialect::Text, budget)).join("\n")).filter(|text| !text.is_empty())
    }

    /// The rational values of the parameters at which the claim fails.
    pub fn values(&self) -> BTreeMap<String, Rational> {
        let Outcome::Parametric(Decision::Invalid(failure), _) = &self.outcome else { return BTreeMap::new() };
        let rational = |(name, value): &(String, Real)| {
            if let Real::Rational(it) = value { Some((name.clone(), it.clone())) } else { None }
        };
        failure.values.iter().filter_map(rational).collect()
    }

    pub fn portable(&self, name: &str, claim: &Claim, budget: &Budget) -> Result<Portable, Undecided> {
        let refused = |reason| Undecided { obstacle: Obstacle::TooHard, reason };
        let (line, needs_limits) = match (self.valid(), self.invalid(), &self.outcome) {
            (Some(valid), ..) => {
                (portable::proof(name, valid, budget), portable::needs_limits(claim, valid.certificate()))
            }
            (_, Some(invalid), _) => {
                (portable::countermodel(name, claim, &self.values(), invalid, budget), portable::has_limits(claim))
            }
            (.., Outcome::Unknown(undecided)) => return Err(undecided.clone()),
            _ => {
                let ground = "irrational numbers, z3 or the ends of an interval";
                return Err(refused(format!(
                    "it is {}, but that rests on {ground}, which portable proofs do not cover",
                    self.word()
                )));
            }
        };
        let line =
            line.map_err(
                |error| if let WriteError::Stopped(stop) = error { stop.into() } else { refused(error.to_string()) },
            )?;
        Ok(Portable { line, is_valid: self.valid().is_some(), needs_limits })
    }

    /// The countermodel, if the kernel has checked one.
    pub fn invalid(&self) -> Option<&Invalid> {
        match &self.outcome {
            Outcome::Invalid(invalid) => Some(invalid),
            Outcome::Parametric(Decision::Invalid(failure), _) => failure.checked.as_ref().map(|(_, invalid)| invalid),
            _ => None,
        }
    }

    /// Makes the countermodel smaller. `claims` is the number of claims in the run.
    pub fn shrink(&mut self, claims: usize, budget: &Budget) {
        let Some(invalid) = self.invalid() else { return };
        let (start, spare) = (Instant::now(), RUN_EFFORT / claims.max(1));
        let effort =
            Effort::new(spare.clamp(*CLAIM_EFFORT.start(), *CLAIM_EFFORT.end())).plus_share_of(&self.statistics);
        match (smaller(invalid.claim(), invalid, effort, budget), &mut self.outcome) {
            (Some(small), Outcome::Parametric(Decision::Invalid(failure), _)) => {
                failure.countermodel = small.countermodel().clone();
                failure.checked = Some((small.claim().clone(), small));
            }
            (Some(small), outcome) => *outcome = Outcome::Invalid(small),
            (None, _) => {}
        }
        self.time += start.elapsed();
    }

    pub fn json(&self) -> DecidedJson<'_> {
        let sides = self.invalid().and_then(|invalid| countermodel::sides(invalid.claim(), invalid));
        let (left, right) = sides.map(|(left, right)| (left.to_string(), right.to_string())).unzip();
        let mut json = DecidedJson { verdict: self.word(), left, right, ..DecidedJson::default() };
        match &self.outcome {
            Outcome::Valid { valid, is_vacuous } => (json.vacuous, json.needs) = (*is_vacuous, needs(valid)),
            Outcome::Invalid(invalid) => {
                json.countermodel = Some(invalid.system());
                json.counts = Some(&invalid.system().counts).filter(|counts| !counts.is_empty());
            }
            Outcome::Parametric(Decision::Invalid(failure), trust) => {
                (json.failure, json.trust) = (Some((&**failure).into()), Some(*trust));
            }
            Outcome::Parametric(_, trust) | Outcome::Derived(trust) => json.trust = Some(*trust),
            Outcome::Unknown(undecided) => json.reason = Some(&undecided.reason),
        }
        json
    }

    /// The indented lines that follow the verdict. With `abridge`, no more than fits a screen or so.
    pub fn explanation(&self, claim: &Claim, abridge: bool) -> String {
        match &self.outcome {
            Outcome::Valid { is_vacuous: true, .. } => CONTRADICTORY.into(),
            Outcome::Valid { valid, .. } => needs_line(needs(valid)).into(),
            Outcome::Invalid(invalid) => countermodel::explanation(claim, invalid, abridge),
            Outcome::Parametric(Decision::Invalid(failure), trust) => {
                trust.lines() + &crate::parametric::explanation(claim, failure, abridge)
            }
            Outcome::Parametric(_, trust) | Outcome::Derived(trust) => trust.lines(),
            Outcome::Unknown(undecided) => format!("  {}\n", undecided.reason),
        }
    }

    /// The countermodel as SVG, unless the claim has no `<>` or the chain is too large to draw.
    pub fn drawing(&self, claim: &Claim) -> Option<String> {
        match &self.outcome {
            _ if claim.modal_depth() == 0 => None,
            Outcome::Invalid(invalid) => drawing::svg(invalid.system()),
            Outcome::Parametric(Decision::Invalid(failure), _) => drawing::svg(&system(failure)),
            _ => None,
        }
    }

    /// The line to store, without a line break.
    pub fn evidence(&self, name: &str, claim: &Claim) -> Option<String> {
        let record = match &self.outcome {
            Outcome::Valid { valid, .. } => Record::of_valid(name, claim, valid),
            Outcome::Invalid(invalid) => Record::of_invalid(name, claim, invalid),
            Outcome::Parametric(decision, _) => {
                return Some(parametric::evidence::Record::of_decision(name, claim, decision).to_json());
            }
            Outcome::Derived(_) | Outcome::Unknown(_) => None,
        };
        record.map(|record| record.to_json())
    }
}
