//! `riesz derive --complete`.

use std::io::{IsTerminal, stdout};

use anstyle::Style;
use riesz_backends::{AnyOracle, polynomial_oracle};
use riesz_core::calculus::format::{Document, OpenLeaf, Refusal};
use riesz_core::calculus::{Completion, Error};
use riesz_core::limits::Budget;
use riesz_report::check::why_refused;

use super::{Derive, scaling};
use crate::failure::Failure;
use crate::input::{self, MAX_STORED_BYTES, proofs};
use crate::output::printable;
use crate::show::derivation::{Format, Printer, classify, open_leaf, reason};
use crate::show::{countermodel, headline};
use crate::status::Status;
use crate::watchdog::Task;

impl Derive {
    pub(super) fn complete(&self) -> Result<Status, Failure> {
        let (oracle, mut documents, mut is_json) = (self.backend.oracle()?, Vec::new(), true);
        for path in &self.files {
            let source = input::read(path, MAX_STORED_BYTES)?;
            is_json &= source.text.trim_start().starts_with('{');
            documents.extend(proofs::read(&source)?);
        }
        proofs::select(&mut documents, &self.claims.only)?;
        let (limits, mut status) = (self.limits.limits(), Status::Success);
        let mut printer = Printer::new(self.format.or(if is_json { Format::Json } else { Format::Text }));
        let outcome = documents.into_iter().try_for_each(|document| {
            self.complete_one(document, &oracle, &limits.start(), &mut printer).map(|own| status = status.max(own))
        });
        printer.finish().and(outcome).map(|()| status)
    }

    fn complete_one(
        &self,
        document: Document,
        oracle: &AnyOracle,
        budget: &Budget,
        printer: &mut Printer,
    ) -> Result<Status, Failure> {
        let name = document.name().to_owned();
        let checked = match Task::start().run(|| document.clone().check_with(&polynomial_oracle, budget)) {
            Ok(proof) => return printer.proof(&name, &proof).map(|()| Status::Success),
            Err(Refusal::Open(leaves)) => document.clone().prederivation(budget).map(|found| (leaves, found)),
            Err(refusal) => Err(refusal),
        };
        let failed = |error: Error| classify(&error).map(|class| (class, reason(&error))).ok_or(Failure::Interrupted);
        let ((word, status), why) = match checked {
            Ok((leaves, Some(prederivation))) => {
                match Task::start().run(|| prederivation.complete(oracle, scaling(&self.without), budget)) {
                    Ok(completion) => return print(printer, &name, &leaves, &completion),
                    Err(error) => failed(error)?,
                }
            }
            Ok((_, None)) => (
                ("refused", Status::BadInput),
                "only a prederivation in HMR with rational weights can be completed".into(),
            ),
            Err(Refusal::Stopped(stop)) => failed(stop.into())?,
            Err(Refusal::Undecided(doubt)) => failed(doubt.into())?,
            Err(refusal) => (("rejected", Status::Refuted), why_refused(document, &refusal, budget)),
        };
        let remark = format!("{}  {}\n", headline(Style::new(), word, &printable(&name)), printable(&why));
        printer.remark(&remark).map(|()| status)
    }
}

fn print(printer: &mut Printer, name: &str, leaves: &[OpenLeaf], completion: &Completion) -> Result<Status, Failure> {
    printer.prederivation(name, &completion.prederivation)?;
    let mut status = Status::Success;
    for (leaf, invalid) in leaves.iter().zip(&completion.refutations) {
        let Some(invalid) = invalid else { continue };
        let title = printable(&format!("{name}: {}", open_leaf(leaf))).into_owned();
        let explanation = countermodel::explanation(invalid.claim(), invalid, stdout().is_terminal());
        printer.remark(&(headline(Style::new(), "invalid", &title) + &explanation))?;
        status = Status::Refuted;
    }
    Ok(status)
}
