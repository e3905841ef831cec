//! What `prove` and `params` both say about claims with parameters.

use std::borrow::Cow;
use std::collections::BTreeMap;

use riesz_core::induction::{Needs, needs};
use riesz_core::kernel::Valid;
use riesz_core::model::System;
use riesz_core::oracle::Real;
use riesz_core::parametric::{Basis, Counterexample, Values};
use riesz_core::term::Claim;
use serde::{Serialize, Serializer};

use crate::countermodel;

pub(crate) const CONTRADICTORY: &str = "  the premises contradict each other, so this says nothing\n";

/// Values as a JSON object.
pub struct ValuesJson<'a>(pub &'a Values);

impl Serialize for ValuesJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Serialize)]
pub struct FailureJson<'a> {
    parameters: ValuesJson<'a>,
    countermodel: Cow<'a, System>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counts: Option<&'a BTreeMap<String, usize>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    approximate: bool,
}

impl<'a> From<&'a Counterexample> for FailureJson<'a> {
    fn from(failure: &'a Counterexample) -> Self {
        Self {
            parameters: ValuesJson(&failure.values),
            countermodel: system(failure),
            counts: failure.checked.as_ref().map(|(_, it)| &it.system().counts).filter(|counts| !counts.is_empty()),
            approximate: failure.is_approximate,
        }
    }
}

/// The countermodel, with its actions and counts.
pub(crate) fn system(failure: &Counterexample) -> Cow<'_, System> {
    match &failure.checked {
        Some((_, invalid)) => Cow::Borrowed(invalid.system()),
        None => Cow::Owned(failure.countermodel.clone().into()),
    }
}

/// An indented line on what a proof uses of the chain; none if it holds for infinitely many states too.
pub(crate) fn needs_line(needs: Option<Needs>) -> &'static str {
    match needs {
        None => "",
        Some(Needs::Bounded) => "  the proof needs bounded values\n",
        Some(_) => "  the proof needs a finite chain\n",
    }
}

/// How far a result can be trusted.
#[derive(Clone, Copy, Serialize)]
pub struct Trust {
    checked: bool,
    basis: Basis,
    /// What a result of the kernel's rests on besides.
    #[serde(skip_serializing_if = "Option::is_none")]
    also_trusts: Option<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    vacuous: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    needs: Option<Needs>,
    /// Whether that is for the premises, and not for the conditions on the parameters.
    #[serde(skip)]
    has_contradictory_premises: bool,
}

impl Trust {
    pub fn new(basis: Basis, vacuous: bool) -> Self {
        Self {
            checked: basis == Basis::Kernel,
            basis,
            also_trusts: None,
            vacuous,
            needs: None,
            has_contradictory_premises: false,
        }
    }

    /// For a result about all values. `valid` is the kernel's word on the claim, and `is_whole` whether it checked every step.
    pub fn over_all_values(self, claim: &Claim, valid: Option<&Valid>, is_whole: bool) -> Self {
        if is_whole {
            return Self { needs: valid.and_then(needs), ..self };
        }
        let step = "the step from the checked ends of an interval to all other values";
        Self { also_trusts: (self.checked && claim.is_parametric()).then_some(step), ..self }
    }

    pub fn with_contradictory_premises(self, has_contradictory_premises: bool) -> Self {
        Self { vacuous: self.vacuous || has_contradictory_premises, has_contradictory_premises, ..self }
    }

    /// Indented lines for people; none if all is as they expect.
    pub fn lines(self) -> String {
        let vacuous = match (self.has_contradictory_premises, self.vacuous) {
            (true, _) => CONTRADICTORY,
            (_, true) => "  no values meet the conditions, so this says nothing\n",
            _ => "",
        };
        vacuous.to_owned()
            + needs_line(self.needs)
            + match self.basis {
                Basis::Kernel => "",
                Basis::Solver => "  not checked by the kernel: this rests on z3\n",
                _ => "  not checked by the kernel: this rests on exact arithmetic with polynomials\n",
            }
    }
}

/// As in `a = 1, b = 1/2`.
pub fn values(values: &[(String, Real)]) -> String {
    values.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
}

/// The values at which a claim fails, and the chain.
pub fn explanation(claim: &Claim, failure: &Counterexample, abridge: bool) -> String {
    let mut text = String::new();
    if !failure.values.is_empty() {
        text += &format!("  for {}\n", values(&failure.values));
    }
    if failure.is_approximate {
        text += "  the countermodel has irrational numbers; these are near them\n";
    }
    text + &match &failure.checked {
        Some((instance, invalid)) => countermodel::explanation(instance, invalid, abridge),
        None => countermodel::chain(claim, &failure.countermodel, abridge),
    }
}
