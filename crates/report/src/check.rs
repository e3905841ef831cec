//! Checks stored evidence or proofs against a claim, with no search.

use std::collections::{BTreeMap, HashMap};

use riesz_backends::polynomial_oracle;
use riesz_core::Verdict;
use riesz_core::calculus::format::{Document, OpenLeaf, Proof, Refusal};
use riesz_core::calculus::{Coverage, RealDerivation, covers, establishes, follows_from_equations};
use riesz_core::evidence::{CheckError, ReadError, Record, digest};
use riesz_core::kernel::Rejection;
use riesz_core::kernel::derivation::Checked;
use riesz_core::kernel::equational::CheckedEquations;
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::parametric::evidence as parametric;
use riesz_core::portable;
use riesz_core::term::Claim;

use crate::parametric::{Trust, values};
use crate::{Obstacle, Undecided};

/// What became of one claim or stored line.
#[derive(Clone)]
pub enum Finding {
    /// With what the evidence shows: `valid` or `invalid`.
    Accepted(&'static str),
    Rejected(String),
    /// The check ran into a limit.
    Unknown(Undecided),
    /// A derivation with real weights is valid, if what its side conditions rest on is right.
    Trusted(Trust),
    /// Every step is right, but these leaves are open.
    Open(Vec<OpenLeaf>),
}

impl Finding {
    /// In the words of SMT-LIB, for a claim that assertions contradict each other.
    pub fn on_satisfiability(self) -> Self {
        match self {
            Self::Accepted("valid") => Self::Accepted("unsat"),
            Self::Accepted(_) => Self::Accepted("sat"),
            other => other,
        }
    }
}

/// One line of evidence.
pub enum Stored {
    Plain(Record),
    Parametric(parametric::Record),
    Portable(portable::Record),
}

/// Why a line is no evidence.
pub enum Unreadable {
    Plain(ReadError),
    Parametric(parametric::ReadError),
    Portable(portable::ReadError),
}

impl Stored {
    pub fn from_json(line: &str) -> Result<Self, Unreadable> {
        match Record::from_json(line) {
            Err(ReadError::UnknownFormat(format)) if format == parametric::FORMAT => {
                parametric::Record::from_json(line).map(Self::Parametric).map_err(Unreadable::Parametric)
            }
            Err(ReadError::UnknownFormat(format)) if format == portable::FORMAT => {
                portable::Record::from_json(line).map(Self::Portable).map_err(Unreadable::Portable)
            }
            read => read.map(Self::Plain).map_err(Unreadable::Plain),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Plain(record) => record.name(),
            Self::Parametric(record) => record.name(),
            Self::Portable(record) => record.name(),
        }
    }

    /// `None` if it belongs to another claim.
    fn judge(&self, claim: &Claim, budget: &Budget) -> Option<Finding> {
        Some(match self {
            Self::Plain(record) => match record.clone().check(claim, budget) {
                Ok(Verdict::Valid(_)) => Finding::Accepted("valid"),
                Ok(_) => Finding::Accepted("invalid"),
                Err(CheckError::OtherClaim) => return None,
                Err(CheckError::Rejected(Rejection::Stopped(stop))) => Finding::Unknown(stop.into()),
                Err(error) => Finding::Rejected(error.to_string()),
            },
            Self::Portable(record) => return record.is_for(claim).then(|| by_itself(record.clone(), budget)),
            Self::Parametric(record) => match record.clone().check(claim, budget) {
                Ok(parametric::Shown::Valid) => Finding::Accepted("valid"),
                Ok(parametric::Shown::Invalid) => Finding::Accepted("invalid"),
                Ok(_) => Finding::Accepted("interval"),
                Err(parametric::CheckError::OtherClaim) => return None,
                Err(parametric::CheckError::Rejected(Rejection::Stopped(stop))) => Finding::Unknown(stop.into()),
                Err(error @ parametric::CheckError::NoEvidence(_)) => {
                    Finding::Unknown(Undecided { obstacle: Obstacle::TooHard, reason: error.to_string() })
                }
                Err(error) => Finding::Rejected(error.to_string()),
            },
        })
    }
}

/// Checks a portable proof against the claim that it holds.
pub fn by_itself(record: portable::Record, budget: &Budget) -> Finding {
    match record.check(budget) {
        Ok(Verdict::Valid(_)) => Finding::Accepted("valid"),
        Ok(_) => Finding::Accepted("invalid"),
        Err(portable::CheckError::Rejected(Rejection::Stopped(stop))) => Finding::Unknown(stop.into()),
        Err(error) => Finding::Rejected(error.to_string()),
    }
}

/// Claims of different files can share a name, so only the records that were made for this claim count. All must check.
pub fn by_evidence(claim: &Claim, named: &[&Stored], budget: &Budget) -> Finding {
    let mut accepted = None;
    for finding in named.iter().filter_map(|stored| stored.judge(claim, budget)) {
        match finding {
            Finding::Accepted(_) => accepted = Some(finding),
            other => return other,
        }
    }
    accepted.unwrap_or_else(|| match named {
        [] => Finding::Rejected("there is no evidence for this claim".into()),
        _ => Finding::Rejected(format!("{} of the same name", CheckError::OtherClaim)),
    })
}

/// The finite end of the interval that the evidence shows for a bound, or `None` if it shows that there is no bound.
pub fn best_bound(claim: &Claim, named: &[&Stored], budget: &Budget) -> Result<Option<Rational>, Finding> {
    let end = |stored: &&Stored| match (stored, stored.judge(claim, budget)?) {
        (Stored::Parametric(record), Finding::Accepted("interval")) => {
            Some(Ok(record.interval().and_then(|ends| ends.iter().flatten().next()).cloned()))
        }
        (_, Finding::Accepted(_)) => Some(Err(Finding::Rejected("the evidence shows no best bound".into()))),
        (_, other) => Some(Err(other)),
    };
    let ends = named.iter().filter_map(end).collect::<Result<Vec<_>, _>>()?;
    ends.into_iter().next().ok_or_else(|| by_evidence(claim, named, budget))
}

/// Stored lines by their name and their claim. The unnamed claims of many files share a few names.
#[derive(Default)]
pub struct Index<'a> {
    by_name: HashMap<&'a str, BTreeMap<String, Vec<&'a Stored>>>,
    has_portable: bool,
}

impl<'a> Index<'a> {
    pub fn add(&mut self, stored: &'a Stored) {
        let subject = match stored {
            Stored::Plain(record) => record.digest().into(),
            Stored::Parametric(record) => record.digest().into(),
            Stored::Portable(record) => record.subject(),
        };
        self.has_portable |= matches!(stored, Stored::Portable(_));
        self.by_name.entry(stored.name()).or_default().entry(subject).or_default().push(stored);
    }

    pub fn named(&self, name: &str) -> impl Iterator<Item = &'a Stored> {
        self.by_name.get(name).into_iter().flat_map(BTreeMap::values).flatten().copied()
    }

    /// As [`by_evidence`], with the lines of this name.
    pub fn judge(&self, name: &str, claim: &Claim, budget: &Budget) -> Finding {
        let Some(named) = self.by_name.get(name) else { return by_evidence(claim, &[], budget) };
        let mut own = Vec::new();
        if named.len() > 1 {
            let listed = self.has_portable.then(|| portable::Record::subject_of(claim)).flatten();
            own.extend(listed.into_iter().chain([digest(claim)]).filter_map(|subject| named.get(&subject)).flatten());
        }
        // If none was made for this claim, any other shows that.
        if own.is_empty() {
            own.extend(named.values().take(1).flatten());
        }
        by_evidence(claim, &own, budget)
    }
}

/// Checks a proof on its own.
pub fn accept(document: Document, budget: &Budget) -> Result<Proof, Finding> {
    document.clone().check_with(&polynomial_oracle, budget).map_err(|refusal| match refusal {
        Refusal::Stopped(stop) => Finding::Unknown(stop.into()),
        Refusal::Undecided(doubt) => Finding::Unknown(doubt.into()),
        Refusal::Open(leaves) => Finding::Open(leaves),
        other => Finding::Rejected(why_refused(document, &other, budget)),
    })
}

/// The refusal that a document got, with the way to mend its wrong step.
pub fn why_refused(document: Document, refusal: &Refusal, budget: &Budget) -> String {
    document.mending(refusal, budget).map_or_else(|| refusal.to_string(), |mending| format!("{refusal}; {mending}"))
}

pub fn by_proofs(claim: &Claim, named: &[&Document], budget: &Budget) -> Finding {
    Proofs::accept(named, budget).map_or_else(|finding| finding, |mut proofs| proofs.judge(claim, budget))
}

/// The checked proofs of one name, which may serve many claims.
#[derive(Default)]
pub struct Proofs {
    count: usize,
    rational: Vec<Checked>,
    real: Vec<RealDerivation>,
    equational: Vec<CheckedEquations>,
    /// How many of `rational` earlier claims have used. They are mostly stored in the order of their claims.
    used: usize,
}

/// So many derivations after the used ones are tried first. A claim has one for each of its inequalities.
const NEARBY: usize = 16;

impl Proofs {
    pub fn accept(named: &[&Document], budget: &Budget) -> Result<Self, Finding> {
        let (mut proofs, mut open) = (Self { count: named.len(), ..Self::default() }, Vec::new());
        for &document in named {
            match accept(document.clone(), budget) {
                Ok(Proof::Hmr(derivation)) => proofs.rational.push(derivation),
                Ok(Proof::Real(derivation)) => proofs.real.push(derivation),
                Ok(Proof::Equational(proof)) => proofs.equational.push(proof),
                Ok(_) => {}
                Err(Finding::Open(leaves)) => open.extend(leaves),
                Err(finding) => return Err(finding),
            }
        }
        if open.is_empty() { Ok(proofs) } else { Err(Finding::Open(open)) }
    }

    pub fn judge(&mut self, claim: &Claim, budget: &Budget) -> Finding {
        let Self { count, rational, real, equational, used } = self;
        let nearby = Vec::from_iter(rational[*used..].iter().take(NEARBY));
        if let Some(needed) = (1..=nearby.len()).find(|&needed| establishes(claim, &nearby[..needed])) {
            *used += needed;
            return Finding::Accepted("valid");
        }
        if establishes(claim, &Vec::from_iter(&*rational))
            || follows_from_equations(claim, &Vec::from_iter(&*equational))
        {
            return Finding::Accepted("valid");
        }
        if claim.is_parametric() || !real.is_empty() {
            match covers(claim, &Vec::from_iter(&*real), &polynomial_oracle, budget) {
                Ok(Coverage::Whole(basis)) => return Finding::Trusted(Trust::new(basis, real.is_empty())),
                Ok(Coverage::Misses(missed)) => {
                    return Finding::Rejected(format!("no case of the derivation covers {}", values(&missed)));
                }
                Ok(_) => {}
                Err(error) => return Finding::Unknown(error.into()),
            }
        }
        let why = match (*count, rational.len() + real.len(), equational.len()) {
            (0, ..) => "there is no derivation for this claim",
            (_, 0, 0) => "the proof of this name is not in HMR; translate it with `riesz transform --to hmr`",
            (_, 0, _) => "an inequality of the claim is the last line of no proof of the same name",
            _ => "an inequality of the claim is the root of no derivation of the same name",
        };
        Finding::Rejected(why.into())
    }
}
