//! Checks derivations and equational proofs, on their own or as proofs of claims.

use std::collections::HashMap;

use riesz_backends::polynomial_oracle;
use riesz_core::calculus::format::{Document, Proof, Refusal};
use riesz_core::calculus::{Coverage, covers, establishes, follows_from_equations};
use riesz_core::limits::{Limits, Stop};
use riesz_core::term::Claim;

use super::{Check, Finding, Findings};
use crate::failure::Failure;
use crate::input::{Claims, Source, proofs};
use crate::output::{self, printable};
use crate::show;
use crate::show::derivation::{classify, reason, steps};
use crate::show::parametric::{Trust, values};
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
            match accept(document, &limits)? {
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
                    findings.add(&name, &printable(&title), &finding)?;
                }
                Err(finding) => findings.add(&name, &printable(&name), &finding)?,
            }
        }
        return Ok(());
    };
    let mut by_name: HashMap<&str, Vec<&Document>> = HashMap::new();
    documents.iter().for_each(|document| by_name.entry(document.name()).or_default().push(document));
    for entry in &claims.entries {
        let named = by_name.get(entry.statement.name.as_str()).map_or(&[][..], Vec::as_slice);
        findings.add(
            &entry.statement.name,
            &show::title(claims, entry),
            &judge(&entry.statement.claim, named, &limits)?,
        )?;
    }
    claims.entries.iter().for_each(|entry| _ = by_name.remove(entry.statement.name.as_str()));
    if let Some(first) = by_name.keys().min().filter(|_| command.claims.only.is_empty()) {
        let others = if by_name.len() > 1 { format!(" and {} more", by_name.len() - 1) } else { String::new() };
        output::note(format_args!("not checked, for want of a claim: the proof of `{}`{others}", printable(first)));
    }
    Ok(())
}

fn accept(document: Document, limits: &Limits) -> Result<Result<Proof, Finding>, Failure> {
    match Task::start().run(|| document.check_with(&polynomial_oracle, &limits.start())) {
        Err(Refusal::Stopped(Stop::Cancelled)) => Err(Failure::Interrupted),
        Err(Refusal::Stopped(stop)) => Ok(Err(Finding::Unknown(stop.to_string()))),
        Err(Refusal::Undecided(doubt)) => Ok(Err(Finding::Unknown(reason(&doubt.into())))),
        Err(Refusal::Open(leaves)) => Ok(Err(Finding::Open(leaves))),
        outcome => Ok(outcome.map_err(|refusal| Finding::Rejected(refusal.to_string()))),
    }
}

fn judge(claim: &Claim, named: &[&Document], limits: &Limits) -> Result<Finding, Failure> {
    let (mut rational, mut real, mut equational, mut open) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for &document in named {
        match accept(document.clone(), limits)? {
            Ok(Proof::Hmr(derivation)) => rational.push(derivation),
            Ok(Proof::Real(derivation)) => real.push(derivation),
            Ok(Proof::Equational(proof)) => equational.push(proof),
            Ok(_) => {}
            Err(Finding::Open(leaves)) => open.extend(leaves),
            Err(finding) => return Ok(finding),
        }
    }
    if !open.is_empty() {
        return Ok(Finding::Open(open));
    }
    if establishes(claim, &Vec::from_iter(&rational)) || follows_from_equations(claim, &Vec::from_iter(&equational)) {
        return Ok(Finding::Accepted("valid"));
    }
    if claim.is_parametric() || !real.is_empty() {
        match Task::start().run(|| covers(claim, &Vec::from_iter(&real), &polynomial_oracle, &limits.start())) {
            Ok(Coverage::Whole(basis)) => return Ok(Finding::Trusted(Trust::new(basis, real.is_empty()))),
            Ok(Coverage::Misses(missed)) => {
                return Ok(Finding::Rejected(format!("no case of the derivation covers {}", values(&missed))));
            }
            Ok(_) => {}
            Err(error) => {
                return classify(&error).map(|_| Finding::Unknown(reason(&error))).ok_or(Failure::Interrupted);
            }
        }
    }
    let why = match (named.len(), rational.len() + real.len(), equational.len()) {
        (0, ..) => "there is no derivation for this claim",
        (_, 0, 0) => "the proof of this name is not in HMR; translate it with `riesz transform --to hmr`",
        (_, 0, _) => "an inequality of the claim is the last line of no proof of the same name",
        _ => "an inequality of the claim is the root of no derivation of the same name",
    };
    Ok(Finding::Rejected(why.into()))
}
