//! Evidence as it is stored: one JSON object a line, tied to its claim by a digest.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::Verdict;
use crate::kernel::{self, Certificate, Rejection, SAME_RELEASE};
use crate::limits::Budget;
use crate::model::{Chain, State};
use crate::term::{Claim, Node, Term};

/// The `format` field of stored evidence.
pub const FORMAT: &str = "riesz-evidence";
/// The `version` that this release writes.
pub const VERSION: u64 = 1;

/// The fields that every stored line has, whatever its format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Header {
    /// What kind of line it is.
    pub format: String,
    /// Which version of that format.
    pub version: u64,
    /// The name of the claim.
    pub name: String,
}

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
    #[error("version {0} of {FORMAT} is unknown; this release reads version {VERSION}")]
    UnknownVersion(u64),
}

/// Why stored evidence does not settle a claim.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum CheckError {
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
enum Stated {
    Valid,
    Invalid,
}

/// A certificate or a countermodel for one named claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record(Fields);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Fields {
    format: String,
    version: u64,
    name: String,
    claim: String,
    verdict: Stated,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    certificate: Option<Certificate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    countermodel: Option<Chain>,
    /// Soundness does not need it; it catches damage that happens to leave the evidence correct.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    checksum: Option<String>,
}

impl Record {
    /// The evidence behind a verdict on `claim`; `None` if the verdict is unknown, or is about another claim.
    pub fn new(name: &str, claim: &Claim, verdict: &Verdict) -> Option<Self> {
        let (settled, verdict, certificate, countermodel) = match verdict {
            Verdict::Valid(valid) => (valid.claim(), Stated::Valid, Some(valid.certificate().clone()), None),
            Verdict::Invalid(it) => (it.claim(), Stated::Invalid, None, Some(sorted_by_name(it.countermodel()))),
            Verdict::Unknown(_) => return None,
        };
        let own = digest(settled);
        if !settled.is_copy_of(claim) && own != digest(claim) {
            return None;
        }
        let (format, name, claim) = (FORMAT.into(), name.into(), own);
        let mut fields =
            Fields { format, version: VERSION, name, claim, verdict, certificate, countermodel, checksum: None };
        fields.checksum = Some(fields.actual_checksum());
        Some(Self(fields))
    }

    /// Reads one stored line.
    pub fn from_json(line: &str) -> Result<Self, ReadError> {
        match Header::from_json(line)? {
            Header { format, .. } if format != FORMAT => Err(ReadError::UnknownFormat(format)),
            Header { version: VERSION, .. } => Ok(Self(serde_json::from_str(line)?)),
            Header { version, .. } => Err(ReadError::UnknownVersion(version)),
        }
    }

    /// The line to store, without a line break.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&self.0).expect("evidence has only strings as keys")
    }

    /// The name of the claim.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Whether the evidence was made for this claim.
    pub fn is_for(&self, claim: &Claim) -> bool {
        self.0.claim == digest(claim)
    }

    /// Has the kernel check the evidence, with no search. The verdict is never [`Verdict::Unknown`].
    pub fn check(self, claim: &Claim, budget: &Budget) -> Result<Verdict, CheckError> {
        if !self.is_for(claim) {
            return Err(CheckError::OtherClaim);
        }
        let is_intact = self.0.checksum.as_ref().is_none_or(|stored| *stored == self.0.actual_checksum());
        let verdict = match (self.0.verdict, self.0.certificate, self.0.countermodel) {
            (Stated::Valid, Some(certificate), None) => {
                Verdict::Valid(kernel::check_certificate(claim, certificate, budget)?)
            }
            (Stated::Invalid, None, Some(chain)) => Verdict::Invalid(kernel::check_countermodel(claim, chain, budget)?),
            _ => return Err(CheckError::WrongKind),
        };
        if is_intact { Ok(verdict) } else { Err(CheckError::Altered) }
    }
}

impl Fields {
    /// A hash of the evidence as this release would write it, so that reformatting the JSON does no harm.
    fn actual_checksum(&self) -> String {
        let mut hasher = std::io::BufWriter::new(Sha256::new());
        serde_json::to_writer(&mut hasher, &(&self.certificate, &self.countermodel)).expect("hashing cannot fail");
        format!("{:x}", hasher.into_inner().expect("hashing cannot fail").finalize())
    }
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

/// A hash of a claim's terms after expansion, and of their ranges. Spelling, layout and other claims do not affect it.
pub(crate) fn digest(claim: &Claim) -> String {
    let terms = claim.terms();
    let order = terms.unsigned_subterms(claim.sides());
    let positions: FxHashMap<Term, usize> =
        order.iter().enumerate().map(|(position, &term)| (term, position)).collect();
    let reference = |term: Term| (2 * positions[&term.unsigned()] as u64 + u64::from(term.is_negated())).to_le_bytes();
    let mut hasher = Sha256::new();
    for &term in &order {
        let node = terms.node(term);
        hasher.update(match node {
            Node::Zero => "0;".into(),
            Node::One | Node::CoOne => "1;".into(),
            Node::Var(variable) | Node::CoVar(variable) => {
                let range = claim.range(variable).map(|range| format!("{},{}", range.low(), range.high()));
                format!("var {} {} {};", terms.name(variable).len(), terms.name(variable), range.unwrap_or_default())
            }
            Node::Add(..) => "add;".into(),
            Node::Scale(factor, _) => format!("scale {factor};"),
            Node::Times(factor, _) => format!("times {factor};"),
            Node::Join(..) | Node::Meet(..) => "join;".into(),
            Node::Dia(_) => "dia;".into(),
            Node::If(..) => "if;".into(),
            Node::Less(..) | Node::AtLeast(..) => "less;".into(),
            Node::Or(..) | Node::And(..) => "or;".into(),
            _ => unreachable!("{SAME_RELEASE}"),
        });
        node.operands().for_each(|operand| hasher.update(reference(operand)));
    }
    hasher.update(format!("premises {};", claim.premises().len()));
    claim.sides().for_each(|side| hasher.update(reference(side)));
    format!("{:x}", hasher.finalize())
}
