//! `riesz prove` on a claim with parameters or square roots.

use std::time::{Duration, Instant};

use riesz_backends::AnyOracle;
use riesz_core::limits::Budget;
use riesz_core::parametric::evidence::Record;
use riesz_core::parametric::{Counterexample, Decision, Surveyor};
use riesz_core::{Prover, Statistics, Verdict};
use serde::Serialize;

use super::{Prove, Report};
use crate::input::{Claims, Entry};
use crate::output::{BAD, DOUBTFUL, GOOD, Results};
use crate::show::parametric::{self, FailureJson, Trust};
use crate::show::vacuity::is_vacuous;
use crate::show::{self, countermodel, statistics};
use crate::status::Status;

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    plain: super::Json<'a>,
    #[serde(flatten)]
    failure: Option<FailureJson<'a>>,
    #[serde(flatten)]
    trust: Option<Trust>,
}

/// A result that has no certificate of its own.
pub(super) enum Outcome<'a> {
    Valid(Trust),
    Invalid(&'a Counterexample),
    Unknown(Status, String),
}

impl Prove {
    /// `None` for a claim that Ctrl-C cut short.
    pub(super) fn parametric(
        &self,
        (surveyor, prover): (&mut Surveyor<AnyOracle>, &mut Prover<AnyOracle>),
        claims: &Claims,
        entry: &Entry,
        budget: &Budget,
        results: &Results,
    ) -> Option<Report> {
        let (start, statement) = (Instant::now(), &entry.statement);
        let (mut decision, statistics) = (surveyor.decide(&statement.claim, budget), surveyor.statistics());
        if let Ok(Decision::Invalid(failure)) = &mut decision
            && let Some((instance, invalid)) = failure.checked.clone()
            && let Verdict::Invalid(small) = self.countermodels.shrunk(
                &instance,
                Verdict::Invalid(invalid),
                &statistics,
                claims.entries.len(),
                budget,
            )
        {
            (failure.countermodel, failure.checked) = (small.countermodel().clone(), Some((instance, small)));
        }
        let outcome = match &decision {
            Ok(Decision::Valid(validity)) => {
                Outcome::Valid(Trust::new(validity.basis, validity.is_vacuous).with_contradictory_premises(is_vacuous(
                    prover,
                    &statement.claim,
                    start,
                    budget,
                )))
            }
            Ok(Decision::Invalid(failure)) => Outcome::Invalid(failure),
            Err(doubt) => parametric::unknown(doubt).map(|(status, why)| Outcome::Unknown(status, why))?,
        };
        let stored = decision.as_ref().ok().filter(|_| self.evidence.is_some());
        let evidence = stored.map(|it| Record::of_decision(&statement.name, &statement.claim, it).to_json() + "\n");
        Some(Report { evidence, ..self.report_outcome(claims, entry, outcome, (statistics, start.elapsed()), results) })
    }

    pub(super) fn report_outcome(
        &self,
        claims: &Claims,
        entry: &Entry,
        outcome: Outcome<'_>,
        (statistics, time): (Statistics, Duration),
        results: &Results,
    ) -> Report {
        let statement = &entry.statement;
        let (verdict, style, (status, reason), trust, failure) = match outcome {
            Outcome::Valid(trust) => ("valid", GOOD, (Status::Success, None), Some(trust), None),
            Outcome::Invalid(failure) => {
                ("invalid", BAD, (Status::Refuted, None), Some(Trust::new(failure.basis(), false)), Some(failure))
            }
            Outcome::Unknown(status, why) => ("unknown", DOUBTFUL, (status, Some(why)), None, None),
        };
        let checked = failure.and_then(|failure| failure.checked.as_ref());
        let text = if self.json {
            let (left, right) = checked.and_then(|(instance, invalid)| countermodel::sides(instance, invalid)).unzip();
            let plain = super::Json {
                name: &statement.name,
                line: statement.line,
                file: claims.file(entry),
                verdict,
                left,
                right,
                reason,
                remarks: self.explain.remarks(entry),
                seconds: time.as_micros() as f64 / 1e6,
                stats: self.stats.then(|| statistics::Json::new(self.backend.backend, statistics)),
                ..Default::default()
            };
            show::json_line(&Json { plain, failure: failure.map(Into::into), trust })
        } else {
            let has_table = failure.is_some() && statement.claim.modal_depth() > 0;
            show::headline(results.style(style), verdict, &show::title(claims, entry))
                + &self.explain.remarks(entry).lines()
                + &reason.map(|reason| format!("  {reason}\n")).unwrap_or_default()
                + &trust.map(Trust::lines).unwrap_or_default()
                + &failure
                    .map(|it| parametric::explanation(&statement.claim, it, results.is_terminal()))
                    .unwrap_or_default()
                + if has_table && claims.entries.len() > 1 { "\n" } else { "" }
        };
        let export = checked.and_then(|(_, invalid)| self.countermodels.export(claims, entry, invalid));
        Report { text, evidence: None, export, status, statistics, time }
    }
}
