//! Proofs as JSON, as text for people, and as LaTeX.
//!
//! ```
//! use riesz_core::calculus::format::{self, Proof};
//! use riesz_core::limits::Budget;
//!
//! let text = "derivation identity\n1. |- by init\n2. |- 2*x, -x, -x by id 1\n";
//! let document = format::read(text).unwrap().remove(0);
//! let Proof::Hmr(derivation) = document.check(&Budget::default()).unwrap() else { unreachable!() };
//! let mut json = Vec::new();
//! format::write_json(&mut json, "identity", &derivation).unwrap();
//! assert!(json.starts_with(br#"{"format":"riesz-derivation","version":1,"name":"identity""#));
//! ```

mod equations;
mod error;
mod json;
mod latex;
mod lines;
mod names;
mod notation;
mod text;

pub use error::{ReadCause, ReadError};
pub use json::write_json;
pub use latex::{LATEX_END, LATEX_PREAMBLE, write_latex};
pub use text::write_text;

use crate::kernel::SAME_RELEASE;
use crate::kernel::derivation::{Calculus, Checked, Derivation, DerivationError, Fault, GaRule};
use crate::kernel::equational::{CheckedEquations, EquationalError, EquationalProof, Flaw};
use crate::limits::{Budget, Stop};

/// Reads every proof in a text, which is JSON if it starts with `{`. On failure, returns the errors in order.
pub fn read(text: &str) -> Result<Vec<Document>, Vec<ReadError>> {
    let start = if text.starts_with('\u{feff}') { 3 } else { 0 };
    let read = if is_json(text[start..].trim_start()) { json::read } else { lines::read };
    read(text, start).map_err(|faults| error::locate(text, faults))
}

/// Whether a text starts like one that [`read`] is for, and so is neither claims nor other JSON.
pub fn starts_like_proofs(text: &str) -> bool {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    if is_json(text) { json::starts_like_derivations(text) } else { lines::starts_like_proofs(text) }
}

/// Also true of JSON with something before it, so that the error is about that.
fn is_json(text: &str) -> bool {
    text.starts_with('{') || !lines::starts_like_proofs(text) && json::starts_like_derivations(text)
}

/// One proof as it was read, not yet checked.
#[derive(Clone, Debug)]
pub struct Document {
    name: String,
    line: usize,
    content: Content,
    /// The label and line of each step. JSON has neither, and counts its steps from 0.
    places: Vec<(String, usize)>,
    /// A step so wrong that it could not be stored: its position, rule and fault.
    unstorable: Option<(usize, String, Fault)>,
}

#[derive(Clone, Debug)]
enum Content {
    Hmr(Derivation),
    Ga(Derivation<GaRule>),
    Equational(EquationalProof),
}

/// A proof that the kernel has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Proof {
    /// A derivation in HR or HMR.
    Hmr(Checked),
    /// A derivation in GA.
    Ga(Checked<GaRule>),
    /// A proof in equational logic.
    Equational(CheckedEquations),
}

impl Proof {
    /// The number of steps, a shared step counting once.
    pub fn size(&self) -> usize {
        match self {
            Self::Hmr(derivation) => derivation.steps().len(),
            Self::Ga(derivation) => derivation.steps().len(),
            Self::Equational(proof) => proof.equations.len(),
        }
    }
}

/// Why a document was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It has no steps.
    #[error("a proof must have at least one step")]
    Empty,
    /// A step is wrong.
    #[error("step {label} ({}) on line {line}: {mistake}", rule.escape_debug())]
    Step {
        /// The step's label, or in JSON its position from 0.
        label: String,
        /// The line of the text where it stands.
        line: usize,
        /// The rule that it names.
        rule: String,
        /// What is wrong.
        mistake: Box<Mistake>,
    },
    /// A limit passed first.
    #[error(transparent)]
    Stopped(Stop),
}

/// What is wrong with a step.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mistake {
    /// In a derivation.
    #[error(transparent)]
    Derivation(Fault),
    /// In an equational proof.
    #[error(transparent)]
    Equation(Flaw),
}

impl Document {
    /// The proof's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line where it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Has the kernel check the proof.
    pub fn check(self, budget: &Budget) -> Result<Proof, Refusal> {
        let refuse = |step: usize, rule: &str, mistake| {
            let (label, line) = self.places.get(step).cloned().unwrap_or_else(|| (step.to_string(), self.line));
            Refusal::Step { label, line, rule: rule.into(), mistake: Box::new(mistake) }
        };
        let checked = match self.content {
            Content::Hmr(derivation) => derivation.check(budget).map(Proof::Hmr),
            Content::Ga(derivation) => derivation.check(budget).map(Proof::Ga),
            Content::Equational(proof) => {
                return proof.check(budget).map(Proof::Equational).map_err(|error| match error {
                    EquationalError::NoEquations => Refusal::Empty,
                    EquationalError::Rejected { step, rule, flaw } => refuse(step, rule, Mistake::Equation(flaw)),
                    EquationalError::Stopped(stop) => Refusal::Stopped(stop),
                    _ => unreachable!("{SAME_RELEASE}"),
                });
            }
        };
        // The derivation ends before an unstorable step, so a fault that the kernel finds is the earlier one.
        match (checked, self.unstorable) {
            (Err(DerivationError::Rejected(first)), _) => {
                Err(refuse(first.step, first.rule, Mistake::Derivation(first.fault)))
            }
            (_, Some((step, rule, fault))) => Err(refuse(step, &rule, Mistake::Derivation(fault))),
            (Err(DerivationError::NoSteps), _) => Err(Refusal::Empty),
            (Err(DerivationError::Stopped(stop)), _) => Err(Refusal::Stopped(stop)),
            (Err(_), None) => unreachable!("{SAME_RELEASE}"),
            (Ok(proof), None) => Ok(proof),
        }
    }
}

/// The rule of this name, in any letter case.
pub fn rule_named<R: Calculus>(name: &str) -> Result<R, Fault> {
    R::ALL
        .iter()
        .copied()
        .find(|rule| rule.name().eq_ignore_ascii_case(name))
        .ok_or_else(|| Fault::UnknownRule(R::ALL.iter().map(|rule| rule.name()).collect::<Vec<_>>().join(", ")))
}
