//! Reads a portable proof, and has the kernel check it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

use super::listing::{Listing, Stated};
use super::{CheckError, DEEPEST_LEMMA, FORMAT, Outcome, VERSION};
use crate::Verdict;
use crate::evidence::Header;
use crate::evidence::envelope::{UniqueKeys, unambiguous_json};
use crate::kernel::{self, Certificate};
use crate::limits::Budget;
use crate::model::System;
use crate::number::Rational;
use crate::term::Claim;

/// Why a line is no portable proof that this release can read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum ReadError {
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error("unknown format {0:?}; expected \"{FORMAT}\"")]
    UnknownFormat(String),
    #[error("version {0} of {FORMAT} is unknown; this release reads version {VERSION}")]
    UnknownVersion(u64),
}

/// One line of portable proofs. The kernel works out the tables and the solutions for itself, so they are not kept.
#[derive(Clone, Debug)]
pub struct Record(Box<Line>);

#[derive(Clone, Debug, Deserialize)]
struct Line {
    name: String,
    verdict: Outcome,
    #[serde(default)]
    limits: bool,
    claim: Listing,
    #[serde(default)]
    cites: Vec<usize>,
    #[serde(default)]
    lemmas: Vec<Stated>,
    proof: Option<Certificate>,
    countermodel: Option<System>,
    #[serde(default)]
    parameters: BTreeMap<String, Rational>,
}

impl Record {
    /// Reads one line.
    pub fn from_json(line: &str) -> Result<Self, ReadError> {
        match serde_json::from_str(line)? {
            Header { format, .. } if format != FORMAT => Err(ReadError::UnknownFormat(format)),
            Header { version: VERSION, .. } => {
                let UniqueKeys = serde_json::from_str(line)?;
                Ok(Self(serde_json::from_str(line)?))
            }
            Header { version, .. } => Err(ReadError::UnknownVersion(version)),
        }
    }

    /// The name of the claim.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// A text that equals [`subject_of`](Self::subject_of) a claim exactly when the record is for that claim.
    #[doc(hidden)]
    pub fn subject(&self) -> String {
        unambiguous_json(&self.0.claim)
    }

    #[doc(hidden)]
    pub fn subject_of(claim: &Claim) -> Option<String> {
        Listing::of(claim).ok().as_ref().map(unambiguous_json)
    }

    /// Whether the claim that it holds is this one.
    pub fn is_for(&self, claim: &Claim) -> bool {
        Listing::of(claim).is_ok_and(|listing| listing == self.0.claim)
    }

    /// Has the kernel check the evidence, with no search. The verdict is never [`Verdict::Unknown`].
    ///
    /// For an invalid claim with parameters, it is on the claim with their values put in.
    pub fn check(self, budget: &Budget) -> Result<Verdict, CheckError> {
        let (line, mut lemmas, mut depths) = (*self.0, Vec::new(), Vec::new());
        for lemma in &line.lemmas {
            lemmas.push(Arc::new(lemma.claim(&lemmas, budget)?));
            let depth = lemma.cites.iter().map(|&cited| depths[cited] + 1).max().unwrap_or(0);
            depths.push(Some(depth).filter(|&depth| depth <= DEEPEST_LEMMA).ok_or(CheckError::TooDeep)?);
        }
        let claim = Stated { claim: line.claim, cites: line.cites }.claim(&lemmas, budget)?;
        let (verdict, needs_limits) = match (line.verdict, line.proof, line.countermodel) {
            (Outcome::Valid, Some(proof), None) => {
                let valid = kernel::check_certificate(&claim, proof, budget)?;
                let needs_limits = super::needs_limits(&claim, valid.certificate());
                (Verdict::Valid(valid), needs_limits)
            }
            (Outcome::Invalid, None, Some(system)) => {
                let value = |name: &str| line.parameters.get(name).cloned();
                (Verdict::Invalid(kernel::check_system_at(&claim, value, system, budget)?), super::has_limits(&claim))
            }
            _ => return Err(CheckError::WrongKind),
        };
        if needs_limits && !line.limits { Err(CheckError::Limits) } else { Ok(verdict) }
    }
}
