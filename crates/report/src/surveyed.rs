//! For which values of its parameters a claim is valid, in each form that a front end shows.

use std::collections::BTreeMap;
use std::time::Duration;

use riesz_core::number::Rational;
use riesz_core::oracle::Real;
use riesz_core::parametric::evidence::Record;
use riesz_core::parametric::{Answer, Survey};
use riesz_core::term::Claim;
use serde::Serialize;

use crate::Undecided;
use crate::parametric::{self, FailureJson, Trust, ValuesJson};

pub struct Surveyed {
    pub outcome: Result<(Survey, Trust), Undecided>,
    pub time: Duration,
}

#[derive(Serialize)]
pub struct SurveyedJson<'a> {
    answer: &'static str,
    #[serde(flatten)]
    survey: Option<SurveyJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
}

impl Surveyed {
    pub const WORDS: [&str; 4] = ["always", "sometimes", "never", "unknown"];

    pub fn word(&self) -> &'static str {
        Self::WORDS[match self.outcome.as_ref().map(|(survey, _)| survey.answer) {
            Ok(Answer::Always) => 0,
            Ok(Answer::Sometimes) => 1,
            Ok(Answer::Never) => 2,
            Err(_) => 3,
        }]
    }

    pub fn json(&self) -> SurveyedJson<'_> {
        SurveyedJson {
            answer: self.word(),
            survey: self.outcome.as_ref().ok().map(|(survey, trust)| SurveyJson::new(survey, *trust)),
            reason: self.outcome.as_ref().err().map(|undecided| undecided.reason.as_str()),
        }
    }

    /// The values at a state that attains the one finite end of the interval, as the optimal point of a program does.
    pub fn solution(&self) -> Option<BTreeMap<&str, &Rational>> {
        let chain = self.outcome.as_ref().ok()?.0.attaining_chain()?;
        Some(chain.variables.iter().map(String::as_str).zip(&chain.states.first()?.values).collect())
    }

    /// The indented lines that follow the answer.
    pub fn explanation(&self) -> String {
        match &self.outcome {
            Ok((survey, trust)) => explanation(survey) + &trust.lines(),
            Err(undecided) => format!("  {}\n", undecided.reason),
        }
    }

    /// The line to store, without a line break.
    pub fn evidence(&self, name: &str, claim: &Claim) -> Option<String> {
        self.outcome.as_ref().ok().map(|(survey, _)| Record::of_survey(name, claim, survey).to_json())
    }
}

#[derive(Serialize)]
struct SurveyJson<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<ValuesJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    interval: Option<[Option<&'a Real>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    open: Option<[bool; 2]>,
    /// With several parameters: the one that the interval is for, and the others.
    #[serde(skip_serializing_if = "Option::is_none")]
    parameter: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    for_all: Option<&'a [String]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counterexample: Option<FailureJson<'a>>,
    #[serde(flatten)]
    trust: Trust,
}

impl<'a> SurveyJson<'a> {
    fn new(survey: &'a Survey, trust: Trust) -> Self {
        let ends = survey.interval.as_ref().map(|interval| interval.ends.each_ref().map(Option::as_ref));
        let among_several = survey.interval.as_ref().filter(|interval| !interval.for_all.is_empty());
        Self {
            parameter: among_several.map(|interval| &*interval.parameter),
            for_all: among_several.map(|interval| &*interval.for_all),
            witness: survey.witness.as_ref().map(ValuesJson),
            interval: ends.map(|ends| ends.map(|end| end.map(|end| &end.value))),
            open: ends
                .map(|ends| ends.map(|end| end.is_some_and(|end| end.is_open)))
                .filter(|open| open.contains(&true)),
            counterexample: survey.counterexample.as_ref().map(Into::into),
            trust,
        }
    }
}

fn explanation(survey: &Survey) -> String {
    match (&survey.interval, &survey.witness, &survey.counterexample) {
        (Some(interval), ..) => {
            let proviso = if interval.is_all_allowed { "" } else { ", as far as the conditions allow" };
            let others = if interval.for_all.is_empty() {
                String::new()
            } else {
                format!("for all {}, ", interval.for_all.join(", "))
            };
            format!("  valid {others}exactly for {} in {interval}{proviso}\n", interval.parameter)
        }
        (_, Some(witness), Some(failure)) => {
            format!(
                "  valid for {}\n  invalid for {}\n",
                parametric::values(witness),
                parametric::values(&failure.values)
            )
        }
        _ => String::new(),
    }
}
