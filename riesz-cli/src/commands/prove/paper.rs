//! `riesz prove --method paper`.

use std::time::Instant;

use clap::ValueEnum;
use riesz_backends::{AnyOracle, polynomial_oracle};
use riesz_core::calculus::{Cases, Error, decide_by_paper};
use riesz_core::limits::Budget;
use riesz_core::{Statistics, Verdict};

use super::parametric::Outcome;
use super::{Prove, Report, Work};
use crate::input::{Claims, Entry};
use crate::output::Results;
use crate::show::derivation::{classify, reason};
use crate::show::parametric::Trust;
use crate::status::Status;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// Clause learning, with lemmas about <> found as they are needed
    #[value(alias = "default")]
    Search,
    /// The decision procedure of Lucas and Mio, for comparison; it takes no premises, and is far slower
    Paper,
}

impl Prove {
    /// `None` for a claim that Ctrl-C cut short.
    pub(super) fn by_paper(
        &self,
        oracle: &AnyOracle,
        claims: &Claims,
        entry: &Entry,
        budget: &Budget,
        results: &Results,
    ) -> Option<Report> {
        let (start, claim, statistics) = (Instant::now(), &entry.statement.claim, Statistics::default());
        let cases = decide_by_paper(oracle, &polynomial_oracle, claim, budget);
        let outcome = match &cases {
            Ok(Cases::Valid { derivations, basis }) => {
                Outcome::Valid(Trust::new(*basis, derivations.is_empty() && claim.is_parametric()))
            }
            Ok(Cases::Invalid(failure)) => match failure.checked.clone().filter(|_| !claim.is_parametric()) {
                None => Outcome::Invalid(failure),
                Some((_, invalid)) => {
                    let verdict = self.countermodels.shrunk(
                        claim,
                        Verdict::Invalid(invalid),
                        &statistics,
                        claims.entries.len(),
                        budget,
                    );
                    return self.report(
                        claims,
                        entry,
                        &verdict,
                        Work { statistics, time: start.elapsed(), is_vacuous: false },
                        results,
                    );
                }
            },
            Err(error @ Error::Inapplicable(_)) => {
                Outcome::Unknown(Status::Unknown, format!("{error}; leave out --method paper"))
            }
            Err(error) => Outcome::Unknown(classify(error)?.1, reason(error)),
        };
        Some(self.report_outcome(claims, entry, outcome, (statistics, start.elapsed()), results))
    }
}
