//! Portable proofs: one line of JSON holds a claim, its verdict, and all that a checker needs.
//!
//! `docs/portable.md` defines the format, and the folder `lean` has a verified checker for it.
//!
//! ```
//! use riesz_core::portable::{self, Record};
//! use riesz_core::{Prover, Verdict, limits::Budget, syntax};
//!
//! let (claim, budget) = (syntax::parse_claim("|<>x| <= <>|x|")?, Budget::default());
//! let Verdict::Valid(valid) = Prover::new(riesz_backends::Exact::new()).decide(&claim) else { panic!() };
//! let line = portable::proof("jensen", &valid, &budget)?;
//! assert!(matches!(Record::from_json(&line)?.check(&budget)?, Verdict::Valid(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod argument;
mod listing;
mod plain;
mod ranges;
mod record;
mod tables;

use std::collections::BTreeMap;

#[doc(hidden)]
pub use listing::conditions;
pub use record::{ReadError, Record};
use riesz_kernel::model::Witness;
use serde::Serialize;

use crate::evidence::Outcome;
use crate::evidence::envelope::unambiguous_json;
use crate::kernel::{Certificate, Invalid, Rejection, Valid};
use crate::limits::{Budget, Stop};
use crate::model::{Evaluator, System};
use crate::number::Rational;
use crate::term::{Claim, Inequality, Node, Polynomial};
use listing::Stated;

/// The `format` field of a portable proof.
pub const FORMAT: &str = "riesz-proof";
/// Its `version`.
pub const VERSION: u64 = 1;
/// A chain of lemmas is freed by recursion.
const DEEPEST_LEMMA: usize = 1000;

/// Why a verdict has no portable form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum WriteError {
    #[error("a scalar is an irrational square root, which portable proofs do not cover")]
    Root,
    #[error("a `ranges` step has a margin too narrow to be restated as exact sums")]
    Ranges,
    #[error("the evidence is not for this claim: {0}")]
    Rejected(Rejection),
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Why a portable proof does not settle its claim.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum CheckError {
    #[error("the claim is not listed in the standard order, or it refers to a term or a lemma that is not listed")]
    Listing,
    #[error("lemmas rest on each other past the limit of {DEEPEST_LEMMA} levels")]
    TooDeep,
    #[error("`valid` needs a proof and `invalid` a countermodel, and nothing else")]
    WrongKind,
    #[error("the verdict rests on limits, but the line does not say so")]
    Limits,
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

impl From<Rejection> for WriteError {
    fn from(rejection: Rejection) -> Self {
        if let Rejection::Stopped(stop) = rejection { Self::Stopped(stop) } else { Self::Rejected(rejection) }
    }
}

#[derive(Serialize)]
struct Line<'a, E> {
    format: &'static str,
    version: u64,
    name: &'a str,
    verdict: Outcome,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    limits: bool,
    #[serde(flatten)]
    stated: Stated,
    #[serde(flatten)]
    evidence: E,
}

#[derive(Serialize)]
struct Proved {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lemmas: Vec<Stated>,
    proof: plain::Proof,
}

#[derive(Serialize)]
struct Refuted<'a> {
    countermodel: &'a System,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    parameters: &'a BTreeMap<String, Rational>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    solutions: Vec<Solution>,
}

#[derive(Serialize)]
struct Solution {
    values: Vec<String>,
    below: Vec<Rational>,
    end: Vec<Rational>,
    ray: Vec<Rational>,
    large: Rational,
}

/// The line for a valid claim, without a line break.
pub fn proof(name: &str, valid: &Valid, budget: &Budget) -> Result<String, WriteError> {
    unchecked_proof(name, valid.claim(), valid.certificate(), budget)
}

/// The same for any certificate, so that forgeries can go to other checkers.
#[doc(hidden)]
pub fn unchecked_proof(
    name: &str,
    claim: &Claim,
    certificate: &Certificate,
    budget: &Budget,
) -> Result<String, WriteError> {
    let has_lemmas = certificate.argument.as_ref().is_some_and(|argument| !argument.lemmas.is_empty());
    let cited = if has_lemmas { claim.cited() } else { Vec::new() };
    let state = Stated::citing(&cited);
    let lemmas = cited.iter().map(|citation| state(&citation.lemma)).collect::<Result<_, _>>()?;
    let (stated, proof) = (state(claim)?, argument::write(claim, certificate, budget)?);
    let (limits, evidence) = (needs_limits(claim, certificate), Proved { lemmas, proof });
    Ok(unambiguous_json(&Line {
        format: FORMAT,
        version: VERSION,
        name,
        verdict: Outcome::Valid,
        limits,
        stated,
        evidence,
    }))
}

/// Whether a proof holds only in fields whose bounded increasing sequences converge, as they do in the reals.
#[doc(hidden)]
pub fn needs_limits(claim: &Claim, certificate: &Certificate) -> bool {
    let lemmas = certificate.argument.iter().flat_map(|argument| argument.lemmas.iter().flatten());
    has_limits(claim) || lemmas.chain([certificate]).any(argument::takes_limits)
}

/// Whether the claim has a fixed point.
#[doc(hidden)]
pub fn has_limits(claim: &Claim) -> bool {
    claim.sides().any(|side| claim.terms().has_fixed_point(side))
}

/// The line for a claim that fails at these values of its parameters, without a line break.
pub fn countermodel(
    name: &str,
    claim: &Claim,
    parameters: &BTreeMap<String, Rational>,
    invalid: &Invalid,
    budget: &Budget,
) -> Result<String, WriteError> {
    crate::kernel::check_system_at(claim, |name| parameters.get(name).cloned(), invalid.system().clone(), budget)?;
    unchecked_countermodel(name, claim, parameters, invalid.system(), budget)
}

/// The same for any system.
#[doc(hidden)]
pub fn unchecked_countermodel(
    name: &str,
    claim: &Claim,
    parameters: &BTreeMap<String, Rational>,
    countermodel: &System,
    budget: &Budget,
) -> Result<String, WriteError> {
    let stated = Stated::citing(&[])(claim)?;
    let solutions = if has_limits(claim) { solutions(claim, parameters, countermodel, budget)? } else { Vec::new() };
    let (limits, evidence) = (!solutions.is_empty(), Refuted { countermodel, parameters, solutions });
    Ok(unambiguous_json(&Line {
        format: FORMAT,
        version: VERSION,
        name,
        verdict: Outcome::Invalid,
        limits,
        stated,
        evidence,
    }))
}

/// One for each fixed point, in the order of the claim's terms.
fn solutions(
    claim: &Claim,
    parameters: &BTreeMap<String, Rational>,
    system: &System,
    budget: &Budget,
) -> Result<Vec<Solution>, Rejection> {
    let (terms, mut fixed) = (claim.terms(), claim.clone());
    let found = terms.unsigned_subterms(claim.sides()).into_iter();
    let found = found.filter(|&term| matches!(terms.node(term), Node::Fixed(..) | Node::Least(_)));
    (fixed.premises, fixed.goals) = (Vec::new(), found.map(|term| Inequality::at_most(term, term)).collect());
    fixed.sequents = None;
    let at = |scalar: &Polynomial| scalar.substituted(&|name| parameters.get(name).cloned().map(Into::into), budget);
    let fixed = fixed.with_scalars(at, budget)?.ok_or(Rejection::NotAllowed)?;
    let mut evaluator = Evaluator::on_system(system, fixed.terms(), budget)?;
    let solve = |goal: &Inequality| {
        let Witness { values, below, end, ray, large } = evaluator.witness(goal.lower)?.ok_or(Rejection::NotAllowed)?;
        Ok(Solution { values: values.iter().map(ToString::to_string).collect(), below, end, ray, large })
    };
    fixed.goals().iter().map(solve).collect()
}
