//! Evidence as it is stored: one JSON object a line, tied to its claim by a digest.

mod digest;
pub(crate) mod envelope;

pub use PlainCheckError as CheckError;
pub use envelope::Header;
use riesz_kernel::verdict::ranges::Move;
use serde::{Deserialize, Serialize};

use crate::Verdict;
use crate::kernel::argument::{Inference, Piece, Rule};
use crate::kernel::certificate::Step;
use crate::kernel::{self, Certificate, Invalid, Rejection, Valid};
use crate::limits::Budget;
use crate::model::{Chain, State, System};
use crate::term::Claim;
#[doc(hidden)]
pub use digest::digest;
use envelope::{Contents, Sealed, Unreadable};

/// The `format` field of stored evidence.
pub const FORMAT: &str = "riesz-evidence";
/// The `version` that is written wherever it can hold the evidence.
pub const VERSION: u64 = 1;
/// The `version` for what version 1 lacks: conditions, actions, counts, fixed points, arguments and bounds over ranges.
const SECOND_VERSION: u64 = 2;
/// The `version` for `sup` and `least`, their rules, reordered counts, and lemmas with parameters.
const THIRD_VERSION: u64 = 3;
/// The `version` for bounds over ranges that prune, use long numbers, halve, or start from proved ends.
const FOURTH_VERSION: u64 = 4;

impl Header {
    /// Reads the header of a line, and skips the rest.
    pub fn from_json(line: &str) -> Result<Self, ReadError> {
        Ok(serde_json::from_str(line)?)
    }
}

/// Why a line is not evidence that this release can read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum ReadError {
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error("unknown format {0:?}; expected \"{FORMAT}\"")]
    UnknownFormat(String),
    #[error("version {0} of {FORMAT} is unknown; this release reads versions {VERSION} to {FOURTH_VERSION}")]
    UnknownVersion(u64),
}

/// Why stored evidence does not settle a claim without parameters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum PlainCheckError {
    #[error("the evidence belongs to another claim")]
    OtherClaim,
    #[error("`valid` needs a certificate and `invalid` a countermodel, and nothing else")]
    WrongKind,
    #[error(transparent)]
    Rejected(#[from] Rejection),
    #[error("the evidence was altered: it does not match its checksum")]
    Altered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Outcome {
    Valid,
    Invalid,
}

/// A certificate or a countermodel for one named claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record(Sealed<Body>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Body {
    verdict: Outcome,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    certificate: Option<Certificate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    countermodel: Option<System>,
}

impl Record {
    /// The evidence behind a verdict on `claim`; `None` if the verdict is unknown, or is about another claim.
    pub fn new(name: &str, claim: &Claim, verdict: &Verdict) -> Option<Self> {
        match verdict {
            Verdict::Valid(valid) => Self::of_valid(name, claim, valid),
            Verdict::Invalid(invalid) => Self::of_invalid(name, claim, invalid),
            Verdict::Unknown(_) => None,
        }
    }

    #[doc(hidden)]
    pub fn of_valid(name: &str, claim: &Claim, valid: &Valid) -> Option<Self> {
        let certificate = Some(valid.certificate().clone());
        Self::seal(name, claim, valid.claim(), Body { verdict: Outcome::Valid, certificate, countermodel: None })
    }

    #[doc(hidden)]
    pub fn of_invalid(name: &str, claim: &Claim, invalid: &Invalid) -> Option<Self> {
        let mut system = invalid.system().clone();
        system.chain = sorted_by_name(&system.chain);
        let body = Body { verdict: Outcome::Invalid, certificate: None, countermodel: Some(system) };
        Self::seal(name, claim, invalid.claim(), body)
    }

    fn seal(name: &str, claim: &Claim, settled: &Claim, body: Body) -> Option<Self> {
        let own = digest(settled);
        if !settled.is_copy_of(claim) && own != digest(claim) {
            return None;
        }
        let has_new_rule = body
            .certificate
            .as_ref()
            .is_some_and(|it| it.argument.is_some() || it.steps.iter().any(|step| matches!(step, Step::Ranges(_))));
        let is_new = claim.has_propositions() || claim.has_actions() || claim.is_recursive() || has_new_rule;
        let is_third = claim.sides().any(|side| claim.terms().has_sup(side) || claim.terms().has_infinity(side))
            || body.certificate.as_ref().is_some_and(needs_third_version);
        let version = if body.certificate.as_ref().is_some_and(needs_fourth_version) {
            FOURTH_VERSION
        } else if is_third {
            THIRD_VERSION
        } else if is_new {
            SECOND_VERSION
        } else {
            VERSION
        };
        Some(Self(Sealed::new(version, name, own, body)))
    }

    /// Reads one stored line.
    pub fn from_json(line: &str) -> Result<Self, ReadError> {
        Sealed::from_json(line).map(Self).map_err(|fault| match fault {
            Unreadable::Json(error) => error.into(),
            Unreadable::Unknown(header) if header.format == FORMAT => ReadError::UnknownVersion(header.version),
            Unreadable::Unknown(header) => ReadError::UnknownFormat(header.format),
        })
    }

    /// The line to store, without a line break.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// The name of the claim.
    pub fn name(&self) -> &str {
        self.0.name()
    }

    /// The digest of the claim that the evidence was made for.
    #[doc(hidden)]
    pub fn digest(&self) -> &str {
        self.0.digest()
    }

    /// Whether the evidence was made for this claim.
    pub fn is_for(&self, claim: &Claim) -> bool {
        self.0.is_for(claim)
    }

    /// Has the kernel check the evidence, with no search. The verdict is never [`Verdict::Unknown`].
    pub fn check(self, claim: &Claim, budget: &Budget) -> Result<Verdict, PlainCheckError> {
        if !self.is_for(claim) {
            return Err(PlainCheckError::OtherClaim);
        }
        // A chain may break a claim without meeting its parameters, and would then slip past the conditions on them.
        if claim.is_parametric() {
            return Err(Rejection::Parametric.into());
        }
        let (is_intact, body) = (self.0.is_intact(), self.0.body);
        let verdict = match (body.verdict, body.certificate, body.countermodel) {
            (Outcome::Valid, Some(certificate), None) => {
                Verdict::Valid(kernel::check_certificate(claim, certificate, budget)?)
            }
            (Outcome::Invalid, None, Some(system)) => Verdict::Invalid(kernel::check_system(claim, system, budget)?),
            _ => return Err(PlainCheckError::WrongKind),
        };
        if is_intact { Ok(verdict) } else { Err(PlainCheckError::Altered) }
    }
}

impl Contents for Body {
    const FORMAT: &str = FORMAT;
    const NEWEST_VERSION: u64 = FOURTH_VERSION;

    fn hashed(&self) -> impl Serialize {
        (&self.certificate, &self.countermodel)
    }
}

fn needs_third_version(certificate: &Certificate) -> bool {
    !certificate.cases.is_empty()
        || certificate.argument.as_ref().is_some_and(|argument| {
            let is_new = |inference: &Inference<_>| match &inference.rule {
                Rule::Unfold(term) => !matches!(argument.terms.get(term.0 as usize / 2), Some(Piece::Fixed(..))),
                Rule::Cite { instance, .. } => !instance.parameters.is_empty(),
                rule => matches!(rule, Rule::Attain { .. } | Rule::Scale { .. }),
            };
            argument.inferences.iter().any(is_new) || argument.proofs().any(needs_third_version)
        })
}

fn needs_fourth_version(certificate: &Certificate) -> bool {
    let is_new = |step: &Step| {
        let Step::Ranges(proof) = step else { return false };
        let halves = proof.moves.iter().any(|it| matches!(it, Move::Halve(_)));
        halves || !proof.arithmetic.is_plain() || !proof.ends.is_empty()
    };
    certificate.steps.iter().any(is_new)
        || certificate.argument.as_ref().is_some_and(|argument| argument.proofs().any(needs_fourth_version))
}

/// The chain as it will be read back.
pub(crate) fn sorted_by_name(chain: &Chain) -> Chain {
    let mut order: Vec<_> = (0..chain.variables.len()).collect();
    order.sort_unstable_by_key(|&column| &chain.variables[column]);
    let sorted = |state: &State| State {
        values: order.iter().map(|&column| state.values[column].clone()).collect(),
        next: state.next.clone(),
    };
    Chain {
        variables: order.iter().map(|&column| chain.variables[column].clone()).collect(),
        states: chain.states.iter().map(sorted).collect(),
    }
}
