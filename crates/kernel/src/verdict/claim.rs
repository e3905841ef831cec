//! Verdicts on claims. Only the kernel can build a [`Valid`] or an [`Invalid`].

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, LazyLock, OnceLock};

use rustc_hash::FxHashSet;

use super::certificate::premises_among;
use super::normal::Normal;
use super::{Certificate, Rejection, proof, regions};
use crate::algebra::Space;
use crate::limits::Budget;
use crate::model::{Chain, Evaluator, System};
use crate::number::{Extended, Rational};
use crate::term::{Citation, Claim};

/// A claim, and a certificate that the kernel has accepted for it.
#[derive(Clone, Debug)]
pub struct Valid {
    claim: Arc<Claim>,
    proof: Proof,
}

#[derive(Clone, Debug)]
enum Proof {
    Whole(Certificate),
    Deferred(Arc<dyn Deferred>, OnceLock<Box<Certificate>>),
}

/// Steps that were checked [claim by claim](super::Stack::check_further). Search keeps them, and the verdict does not rest on it.
pub trait Deferred: Debug + Send + Sync + RefUnwindSafe {
    /// Those that the claim needs, numbered anew.
    fn certificate(&self, claim: &Claim) -> Certificate;
    /// The givens that those use.
    fn givens(&self) -> Vec<u32>;
}

/// The positions of the premises that a proof uses, in increasing order.
pub type Core = LazyLock<Vec<usize>, Box<dyn FnOnce() -> Vec<usize> + Send + UnwindSafe>>;

impl Valid {
    /// The certificate must have been checked, and the claim has no parameters.
    pub(super) fn of(normal: &Normal, certificate: Certificate) -> Self {
        Self { claim: Arc::clone(&normal.claim), proof: Proof::Whole(certificate) }
    }

    pub(super) fn deferred(normal: &Normal, steps: Arc<dyn Deferred>) -> Self {
        Self { claim: Arc::clone(&normal.claim), proof: Proof::Deferred(steps, OnceLock::new()) }
    }

    /// The claim that was proved.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The checked certificate.
    ///
    /// A prover that is incremental has had its steps checked as they came, and gathers them at the first call.
    pub fn certificate(&self) -> &Certificate {
        match &self.proof {
            Proof::Whole(certificate) => certificate,
            Proof::Deferred(steps, whole) => whole.get_or_init(|| Box::new(steps.certificate(&self.claim))),
        }
    }

    /// [`Certificate::premises_used`], to keep without the claim and its table of terms.
    #[doc(hidden)]
    pub fn core(&self) -> Core {
        LazyLock::new(match &self.proof {
            Proof::Whole(certificate) => {
                let used = certificate.premises_used(&self.claim);
                Box::new(move || used)
            }
            Proof::Deferred(steps, _) => {
                let (steps, count) = (Arc::clone(steps), self.claim.premises().len());
                Box::new(move || premises_among(steps.givens().into_iter(), count))
            }
        })
    }
}

/// A chain that the kernel has found to meet a claim's premises and ranges, and to break a goal at state 0.
#[derive(Clone, Debug)]
pub struct Invalid {
    claim: Arc<Claim>,
    system: Arc<System>,
    goal: usize,
    lower: Rational,
    upper: Rational,
    is_lower_infinite: bool,
}

impl Invalid {
    /// The claim that was refuted.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The checked chain. For a claim with actions or counts, it is only a part of [the countermodel](Self::system).
    pub fn countermodel(&self) -> &Chain {
        &self.system.chain
    }

    /// The checked chain, with its actions and counts.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The same, to keep without the claim and its table of terms.
    #[doc(hidden)]
    pub fn shared_system(&self) -> Arc<System> {
        Arc::clone(&self.system)
    }

    /// The position, among the claim's goals, of the first one that fails.
    pub fn goal(&self) -> usize {
        self.goal
    }

    /// The value at state 0 of the side that should be smaller. It is above [`upper`](Self::upper).
    ///
    /// For a goal that is a [condition](crate::term::Inequality::as_condition), the sides are 0 and -1.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// Whether the side that should be smaller is ∞. [`lower`](Self::lower) is then 1 more than the other.
    pub fn is_lower_infinite(&self) -> bool {
        self.is_lower_infinite
    }

    /// The value at state 0 of the side that should be larger.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }
}

/// Checks that `certificate` proves `claim`.
pub fn check_certificate(claim: &Claim, certificate: Certificate, budget: &Budget) -> Result<Valid, Rejection> {
    let lemmas = certificate.argument.as_ref().map_or(&[][..], |argument| &argument.lemmas);
    let mut proved = FxHashSet::default();
    if !lemmas.is_empty() {
        let cited = claim.cited();
        if cited.len() != lemmas.len() {
            return Err(Rejection::LemmaCount { expected: cited.len(), found: lemmas.len() });
        }
        for (Citation { name, lemma, .. }, proof) in cited.into_iter().zip(lemmas) {
            let Some(proof) = proof else { continue };
            let place = |cause| Rejection::Lemma { name: name.clone(), cause };
            check_from_lemmas(lemma, proof, &proved, budget).map_err(|cause| cause.within(place))?;
            proved.insert(Arc::as_ptr(lemma));
        }
    }
    check_from_lemmas(claim, &certificate, &proved, budget)?;
    Ok(Valid { claim: Arc::new(claim.clone()), proof: Proof::Whole(certificate) })
}

fn check_from_lemmas(
    claim: &Claim,
    certificate: &Certificate,
    proved: &FxHashSet<*const Claim>,
    budget: &Budget,
) -> Result<(), Rejection> {
    let check_plain = |plain: &Claim, proof: &Certificate| match &proof.cases[..] {
        [] => proof::check(&Normal::new(plain, budget)?, proof, budget),
        cases => regions::check(plain, cases, budget),
    };
    let is_proved = |lemma: &Arc<Claim>| proved.contains(&Arc::as_ptr(lemma));
    match &certificate.argument {
        None => check_plain(claim, certificate),
        Some(argument) => check_plain(&argument.check(claim, is_proved, check_plain, budget)?, certificate),
    }
}

/// [`check_certificate`] for a claim that the kernel has already normalised.
pub fn check_normal(normal: &Normal, certificate: Certificate, budget: &Budget) -> Result<Valid, Rejection> {
    if normal.claim.is_parametric() {
        return Err(Rejection::Parametric);
    }
    proof::check(normal, &certificate, budget).map(|()| Valid::of(normal, certificate))
}

/// Checks that `countermodel` refutes `claim`, by evaluating the terms as they were written.
pub fn check_countermodel(claim: &Claim, countermodel: Chain, budget: &Budget) -> Result<Invalid, Rejection> {
    check_system(claim, countermodel.into(), budget)
}

/// [`check_countermodel`] for a countermodel that may have actions and counts.
pub fn check_system(claim: &Claim, system: System, budget: &Budget) -> Result<Invalid, Rejection> {
    let broken = broken_goal(claim, &mut admitted(claim, &system, budget)?)?;
    refuted(Arc::new(claim.clone()), system.into(), broken)
}

/// The position of a goal that fails, and the values of its smaller and larger side.
type BrokenGoal = (usize, Extended, Extended);

/// The verdict, for a system that has been found to meet the premises and the ranges.
pub(super) fn refuted(claim: Arc<Claim>, system: Arc<System>, broken: BrokenGoal) -> Result<Invalid, Rejection> {
    let (goal, lower, Extended::Finite(upper)) = broken else { return Err(Rejection::Infinite) };
    let is_lower_infinite = lower == Extended::Above;
    let lower = if let Extended::Finite(lower) = lower { lower } else { &upper + Rational::ONE };
    Ok(Invalid { claim, system, goal, lower, upper, is_lower_infinite })
}

/// [`check_system`] at values of the parameters that the conditions allow. The verdict is on the claim with those put in.
pub fn check_system_at(
    claim: &Claim,
    value: impl Fn(&str) -> Option<Rational>,
    system: System,
    budget: &Budget,
) -> Result<Invalid, Rejection> {
    check_system(&at_values(claim, value, budget)?, system, budget)
}

/// The claim with allowed values put in.
pub(super) fn at_values(
    claim: &Claim,
    value: impl Fn(&str) -> Option<Rational>,
    budget: &Budget,
) -> Result<Claim, Rejection> {
    let at = |scalar: &crate::term::Polynomial| scalar.substituted(&|name| value(name).map(Into::into), budget);
    for condition in Space::of(claim).conditions {
        let sign = at(&condition.polynomial)?.and_then(|it| it.as_constant()).ok_or(Rejection::NotAllowed)?.sign();
        if !condition.sign.allows(sign) {
            return Err(Rejection::NotAllowed);
        }
    }
    claim.with_scalars(at, budget)?.ok_or(Rejection::NotAllowed)
}

/// An evaluator for a system on which the premises and ranges hold.
pub(super) fn admitted<'a>(
    claim: &'a Claim,
    system: &'a System,
    budget: &'a Budget,
) -> Result<Evaluator<'a>, Rejection> {
    // Evaluation may never reach a parameter, and nothing here knows whether its conditions allow any value.
    if claim.is_parametric() {
        return Err(Rejection::Parametric);
    }
    if !claim.sides().all(|side| claim.terms().is_comparable(side)) {
        return Err(Rejection::Infinite);
    }
    let mut evaluator = Evaluator::on_system(system, claim.terms(), budget)?;
    let variables = claim.variables();
    for state in 0..system.chain.states.len() {
        for &variable in &variables {
            let value = evaluator.variable(variable, state)?;
            if claim.range(variable).is_some_and(|range| value < range.low() || value > range.high()) {
                return Err(Rejection::OutOfRange { state, variable: claim.terms().name(variable).into() });
            }
        }
        require_premises(claim, 0, &mut evaluator, state)?;
    }
    Ok(evaluator)
}

/// Checks that the premises from position `first` on hold at a state.
pub(super) fn require_premises(
    claim: &Claim,
    first: usize,
    evaluator: &mut Evaluator,
    state: usize,
) -> Result<(), Rejection> {
    for (premise, inequality) in claim.premises().iter().enumerate().skip(first) {
        if evaluator.extended_value(inequality.lower, state)? > evaluator.extended_value(inequality.upper, state)? {
            return Err(Rejection::PremiseFails { state, premise });
        }
    }
    Ok(())
}

pub(super) fn broken_goal(claim: &Claim, evaluator: &mut Evaluator) -> Result<BrokenGoal, Rejection> {
    for (goal, inequality) in claim.goals().iter().enumerate() {
        let (lower, upper) =
            (evaluator.extended_value(inequality.lower, 0)?, evaluator.extended_value(inequality.upper, 0)?);
        if lower > upper {
            return Ok((goal, lower, upper));
        }
    }
    Err(Rejection::GoalsHold)
}
