//! Stored evidence about claims with parameters: one JSON object a line.

use std::collections::BTreeMap;

pub use ParametricCheckError as CheckError;
use serde::{Deserialize, Serialize};

use super::answer::{Germ, Proof};
use super::domain::{Clause, Domain, outside};
use super::germ::lift;
use super::pencil::Pencil;
use super::rows::Rows;
use super::{Answer, Basis, Counterexample, Decision, Doubt, Survey, Validity, instance};
use crate::Reason;
use crate::algebra::line::Line;
use crate::evidence::envelope::{Contents, Sealed, Unreadable};
use crate::evidence::{Header, digest, sorted_by_name};
use crate::kernel::{self, Certificate, Rejection};
use crate::limits::{Budget, Stop};
use crate::model::Chain;
use crate::number::Rational;
use crate::solver::Real;
use crate::term::Claim;

/// The `format` field of these lines.
pub const FORMAT: &str = "riesz-parametric-evidence";
/// The `version` that is written wherever it can hold the evidence.
pub const VERSION: u64 = 1;
/// The `version` for a proof by cases or by an argument, and for a countermodel with actions or counts.
const SECOND_VERSION: u64 = 2;
/// The `version` for the interval of a claim with actions, recursion or a quotient.
const THIRD_VERSION: u64 = 3;

/// Why a line is not evidence that this release can read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum ReadError {
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error("version {} of {:?} is unknown; this release reads versions {VERSION} to {THIRD_VERSION} of {FORMAT}", .0.version, .0.format)]
    Unknown(Header),
}

/// Why stored evidence does not settle a claim with parameters.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum ParametricCheckError {
    #[error("the evidence belongs to another claim")]
    OtherClaim,
    /// The result may well be right.
    #[error("the result rests on {}, so there is no evidence for the kernel", if *.0 == Basis::Solver { "z3" } else { "polynomial arithmetic" })]
    NoEvidence(Basis),
    #[error("the evidence does not have the parts that its verdict needs")]
    WrongKind,
    #[error("the values of the parameters are missing, or do not meet the conditions")]
    NotAllowed,
    #[error("the conditions allow values that the evidence does not cover")]
    NotCovered,
    #[error(transparent)]
    Rejected(#[from] Rejection),
    #[error("the evidence was altered: it does not match its checksum")]
    Altered,
}

impl From<Stop> for ParametricCheckError {
    fn from(stop: Stop) -> Self {
        Self::Rejected(stop.into())
    }
}

/// What stored evidence shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Shown {
    /// The claim is valid for all allowed values.
    Valid,
    /// It fails for some.
    Invalid,
    /// An allowed value makes it valid exactly when it lies in the stored interval; with none stored, no value does.
    Interval,
}

/// The evidence for one named claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record(Sealed<Body>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Body {
    verdict: Shown,
    basis: Basis,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, Rational>,
    #[serde(flatten)]
    proof: Proof,
}

impl Record {
    /// The evidence behind a decision. If the kernel had no part in it, the record only says what it rests on.
    pub fn of_decision(name: &str, claim: &Claim, decision: &Decision) -> Self {
        match decision {
            Decision::Valid(validity) => {
                let proof = Proof { countermodels: Vec::new(), limits: Vec::new(), ..validity.proof.clone() };
                Self::new(name, claim, (Shown::Valid, validity.basis), BTreeMap::new(), proof)
            }
            Decision::Invalid(counterexample) => Self::of_counterexample(name, claim, counterexample),
        }
    }

    /// The evidence behind a survey: for its interval if the claim has one linear parameter, and otherwise for whether
    /// the claim is valid.
    pub fn of_survey(name: &str, claim: &Claim, survey: &Survey) -> Self {
        match &survey.counterexample {
            Some(counterexample) if survey.proof == Proof::default() => {
                Self::of_counterexample(name, claim, counterexample)
            }
            _ => {
                let verdict = if survey.answer == Answer::Always { Shown::Valid } else { Shown::Interval };
                Self::new(name, claim, (verdict, survey.basis), BTreeMap::new(), survey.proof.clone())
            }
        }
    }

    fn of_counterexample(name: &str, claim: &Claim, failure: &Counterexample) -> Self {
        let rational = |(name, value): &(String, Real)| Some((name.clone(), value.as_rational()?.clone()));
        let values: Option<_> = failure.values.iter().map(rational).collect();
        let basis = if values.is_some() { failure.basis() } else { Basis::Algebra };
        let system = failure.checked.as_ref().map(|(_, invalid)| invalid.system().clone());
        let proof = match system.filter(|it| !it.actions.is_empty() || !it.counts.is_empty()) {
            Some(mut system) => {
                system.chain = sorted_by_name(&system.chain);
                Proof { system: Some(system.into()), ..Proof::default() }
            }
            None => Proof { countermodels: vec![failure.countermodel.clone()], ..Proof::default() },
        };
        Self::new(name, claim, (Shown::Invalid, basis), values.unwrap_or_default(), proof)
    }

    fn new(
        name: &str,
        claim: &Claim,
        (verdict, basis): (Shown, Basis),
        parameters: BTreeMap<String, Rational>,
        proof: Proof,
    ) -> Self {
        let proof = match basis {
            Basis::Kernel => {
                let sorted = |germ: &Germ| Germ { chain: sorted_by_name(&germ.chain), ..*germ };
                let mut proof = proof;
                proof.obstacles.iter_mut().for_each(|it| it.system.chain = sorted_by_name(&it.system.chain));
                let limits = proof.limits.iter().map(sorted).collect();
                Proof {
                    countermodels: proof.countermodels.iter().map(sorted_by_name).collect(),
                    limits,
                    whole: None,
                    is_settled: false,
                    ..proof
                }
            }
            _ => Proof::default(),
        };
        let is_new = proof.system.is_some() || proof.certificates.iter().any(is_for_all_values) || !is_plain(claim);
        Self(Sealed::new(
            match (&proof.parameter, is_new) {
                (Some(_), _) => THIRD_VERSION,
                (None, true) => SECOND_VERSION,
                (None, false) => VERSION,
            },
            name,
            digest(claim),
            Body { verdict, basis, parameters, proof },
        ))
    }

    /// Reads one stored line.
    pub fn from_json(line: &str) -> Result<Self, ReadError> {
        Sealed::from_json(line).map(Self).map_err(|fault| match fault {
            Unreadable::Json(error) => error.into(),
            Unreadable::Unknown(header) => ReadError::Unknown(header),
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

    /// The ends of the stored interval, if there is one; `None` is infinite. Only [`check`](Self::check) says if they are right.
    pub fn interval(&self) -> Option<&[Option<Rational>; 2]> {
        self.0.body.proof.interval.as_ref()
    }

    /// The digest of the claim that the evidence was made for.
    #[doc(hidden)]
    pub fn digest(&self) -> &str {
        self.0.digest()
    }

    /// The decision that the evidence stands for, if the kernel accepts it, and some values are allowed.
    #[doc(hidden)]
    pub fn decision(self, claim: &Claim, budget: &Budget) -> Option<Decision> {
        let Body { verdict, basis, parameters, mut proof } = self.0.body.clone();
        if basis != Basis::Kernel || !self.0.is_for(claim) || !self.0.is_intact() {
            return None;
        }
        if verdict == Shown::Invalid {
            let system = proof.system.map(|it| *it).or_else(|| proof.countermodels.pop().map(Into::into))?;
            let invalid = kernel::check_system_at(claim, |name| parameters.get(name).cloned(), system, budget).ok()?;
            return Some(Decision::Invalid(Box::new(Counterexample {
                values: parameters.into_iter().map(|(name, value)| (name, Real::Rational(value))).collect(),
                countermodel: invalid.countermodel().clone(),
                checked: Some((invalid.claim().clone(), invalid)),
                is_approximate: false,
            })));
        }
        if verdict != Shown::Valid || none_left(&mut Domain::new(claim, None), &[], budget).is_ok() {
            return None;
        }
        if let ([whole], None) = (&proof.certificates[..], &proof.interval) {
            proof = Proof::of(kernel::check_certificate(claim, whole.clone(), budget).ok()?);
        } else {
            self.check(claim, budget).ok()?;
            proof.is_settled = proof.check_whole(claim, budget).is_ok();
        }
        Some(Decision::Valid(Validity { basis, is_vacuous: false, proof }))
    }

    /// Has the kernel check the evidence, with no search and no solver. The conditions are those that `claim` has now.
    pub fn check(self, claim: &Claim, budget: &Budget) -> Result<Shown, ParametricCheckError> {
        if !self.0.is_for(claim) {
            return Err(CheckError::OtherClaim);
        }
        let (is_intact, fields) = (self.0.is_intact(), self.0.body);
        let domain = &mut Domain::new(claim, None);
        match fields.verdict {
            _ if fields.basis != Basis::Kernel && !is_intact => {}
            Shown::Valid
                if fields.basis == Basis::Kernel
                    && (!is_plain(claim) || fields.proof.certificates.iter().any(is_for_all_values)) =>
            {
                let [certificate]: [Certificate; 1] =
                    fields.proof.certificates.try_into().map_err(|_| CheckError::WrongKind)?;
                kernel::check_certificate(claim, certificate, budget)?;
            }
            Shown::Invalid if fields.basis == Basis::Kernel && !is_plain(claim) => {
                let Proof { system, mut countermodels, .. } = fields.proof;
                let system = system
                    .map(|it| *it)
                    .or_else(|| countermodels.pop().map(Into::into))
                    .ok_or(CheckError::WrongKind)?;
                kernel::check_system_at(claim, |name| fields.parameters.get(name).cloned(), system, budget)?;
            }
            Shown::Interval if fields.basis == Basis::Kernel && fields.proof.parameter.is_some() => {
                fields.proof.check_whole(claim, budget)?;
            }
            // An iterate is not linear in a scalar of its step, so its ends say nothing of an interval.
            _ if !is_plain(claim) => return Err(CheckError::WrongKind),
            // That no value is allowed is found again here, as the conditions always are.
            Shown::Valid if fields.basis == Basis::Algebra && none_left(domain, &[], budget).is_ok() => {}
            _ if fields.basis != Basis::Kernel => return Err(CheckError::NoEvidence(fields.basis)),
            Shown::Invalid => check_failure(claim, domain, &fields.parameters, fields.proof, budget)?,
            verdict => check_interval(claim, domain, verdict, fields.proof, budget)?,
        }
        if is_intact { Ok(fields.verdict) } else { Err(CheckError::Altered) }
    }
}

impl Contents for Body {
    const FORMAT: &str = FORMAT;
    const NEWEST_VERSION: u64 = THIRD_VERSION;

    fn hashed(&self) -> impl Serialize {
        (self.verdict, self.basis, &self.parameters, &self.proof)
    }
}

fn is_for_all_values(certificate: &Certificate) -> bool {
    !certificate.cases.is_empty() || certificate.argument.is_some()
}

pub(super) fn is_plain(claim: &Claim) -> bool {
    !claim.has_actions() && !claim.is_recursive() && !claim.has_quotient()
}

fn check_failure(
    claim: &Claim,
    domain: &Domain,
    values: &BTreeMap<String, Rational>,
    proof: Proof,
    budget: &Budget,
) -> Result<(), CheckError> {
    let space = &domain.space;
    let named = space.parameters[..space.named_count()].iter().map(|name| values.get(&name.to_string()).cloned());
    let named = named.map(|value| value.map(Real::Rational)).collect::<Option<_>>().ok_or(CheckError::NotAllowed)?;
    let point = space.point(named, budget)?;
    if !point.meets_all(&domain.allowed, budget)? {
        return Err(CheckError::NotAllowed);
    }
    let instance = instance::at_point(claim, space, &point, budget)?.ok_or(Rejection::Parametric)?;
    let [chain]: [Chain; 1] = proof.countermodels.try_into().map_err(|_| CheckError::WrongKind)?;
    Ok(kernel::check_countermodel(&instance, chain, budget).map(drop)?)
}

/// Every allowed value must lie in the interval, where certificates prove the claim, or be ruled out by a chain.
fn check_interval(
    claim: &Claim,
    domain: &mut Domain,
    verdict: Shown,
    proof: Proof,
    budget: &Budget,
) -> Result<(), CheckError> {
    if proof == Proof::default() {
        return none_left(domain, &[], budget);
    }
    let Some(pencil) = Pencil::of(claim, &domain.space, budget)? else {
        let only = proof.certificates.try_into().ok().filter(|_| verdict == Shown::Valid);
        let [certificate]: [Certificate; 1] = only.ok_or(CheckError::WrongKind)?;
        return Ok(kernel::check_certificate(claim, certificate, budget).map(drop)?);
    };
    let obligations =
        proof.interval.as_ref().map_or(Ok(Vec::new()), |span| pencil.obligations(span, proof.open, budget))?;
    if obligations.len() != proof.certificates.len() {
        return Err(CheckError::WrongKind);
    }
    for (obligation, certificate) in obligations.iter().zip(proof.certificates) {
        kernel::check_certificate(obligation, certificate, budget)?;
    }
    let mut left = Vec::new();
    left.extend(proof.interval.map(|span| outside(&pencil.inside(&span, proof.open))));
    // A chain that meets the premises and ranges, which do not depend on the parameter, rules out what its cuts say.
    let mut cut_by = |rows: &Rows, chain: Chain| {
        let checked = kernel::check_countermodel(&rows.absurdity(), chain, budget)?;
        left.extend(rows.cuts(checked.countermodel(), budget)?.iter().map(|cut| vec![pencil.guard(cut)]));
        Ok::<_, CheckError>(())
    };
    if verdict == Shown::Interval {
        proof.countermodels.into_iter().try_for_each(|chain| cut_by(&pencil.rows, chain))?;
        for Germ { approach, chain } in proof.limits {
            cut_by(&lift(&pencil.rows, approach, budget)?.ok_or(CheckError::WrongKind)?, chain)?;
        }
    }
    // The conditions on this parameter alone are mostly enough, and any of them can be searched without a solver.
    let own = [domain.conditions_on(pencil.unknown), left.clone()].concat();
    let uncovered = Line::cut(own.iter().flatten(), pencil.unknown, budget)?.solve(&own, budget)?;
    uncovered.map_or(Ok(()), |_| none_left(domain, &left, budget))
}

fn none_left(domain: &mut Domain, clauses: &[Clause], budget: &Budget) -> Result<(), CheckError> {
    domain.has_few_clauses = true;
    match domain.pick(clauses, budget) {
        Ok(None) => Ok(()),
        Err(Doubt::Search(Reason::Stopped(stop))) => Err(stop.into()),
        _ => Err(CheckError::NotCovered),
    }
}
