//! Checks derivations and equational proofs, on their own or as proofs of claims.

use std::collections::HashMap;

use riesz_core::calculus::format::{Document, Proof};
use riesz_report::check::{Finding, Proofs, accept};
use riesz_report::parametric::Trust;

use super::{Check, Findings};
use crate::failure::Failure;
use crate::input::{Claims, Source, proofs};
use crate::output::{self, printable};
use crate::show::derivation::steps;
use crate::watchdog::Task;

/// A longer conclusion is left out of the result's line.
const LONGEST_CONCLUSION: usize = 200;

pub(super) fn check(
    command: &Check,
    claims: Option<&Claims>,
    stored: &Source,
    findings: &mut Findings,
) -> Result<(), Failure> {
    let mut documents = proofs::read(stored)?;
    let limits = command.limits.limits();
    let Some(claims) = claims else {
        proofs::select(&mut documents, &command.claims.only)?;
        for document in documents {
            let name = document.name().to_owned();
            match Task::start().run(|| accept(document, &limits.start())) {
                Ok(proof) => {
                    let conclusion = proof.conclusion().filter(|line| line.len() <= LONGEST_CONCLUSION);
                    let title = format!(
                        "{name}: {}in {}",
                        conclusion.map(|line| line + "  ").unwrap_or_default(),
                        steps(proof.size())
                    );
                    let finding = match &proof {
                        Proof::Real(derivation) => Finding::Trusted(Trust::new(derivation.basis(), false)),
                        _ => Finding::Accepted("valid"),
                    };
                    findings.add(&name, &printable(&title), finding)?;
                }
                Err(finding) => findings.add(&name, &printable(&name), finding)?,
            }
        }
        return Ok(());
    };
    let mut by_name: HashMap<&str, Vec<&Document>> = HashMap::new();
    documents.iter().for_each(|document| by_name.entry(document.name()).or_default().push(document));
    let mut checked = HashMap::new();
    for entry in &claims.entries {
        let (name, budget, task) = (entry.statement.name.as_str(), limits.start(), Task::start());
        let accept_all = || Proofs::accept(&by_name.remove(name).unwrap_or_default(), &budget);
        let finding = task.run(|| match checked.entry(name).or_insert_with(accept_all) {
            Ok(proofs) => proofs.judge(&entry.statement.claim, &budget),
            Err(finding) => finding.clone(),
        });
        findings.add_claim(claims, entry, finding)?;
    }
    if let Some(first) = by_name.keys().min().filter(|_| command.claims.only.is_empty()) {
        let others = if by_name.len() > 1 { format!(" and {} more", by_name.len() - 1) } else { String::new() };
        output::note(format_args!("not checked, for want of a claim: the proof of `{}`{others}", printable(first)));
    }
    Ok(())
}
