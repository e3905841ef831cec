//! Counts, fixed points, boundedness and lemmas. Nothing here is trusted: it hands plain claims to the one search, and
//! what it finds to the kernel.
//!
//! No procedure decides these claims, so attempts at a proof and at a countermodel take turns, each dearer than the last.

mod assemble;
mod candidates;
mod cite;
mod desk;
mod explain;
mod refute;
mod samples;
mod seek;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::candidates::Level;
use self::desk::Desk;
pub use self::explain::explain;
use self::refute::Tester;
use self::seek::Seeker;
use crate::kernel::argument::Rule;
use crate::kernel::{self, Certificate, Invalid};
use crate::limits::Budget;
use crate::oracle::LinearOracle;
use crate::search::{Prover, Reason, Shortfall, Statistics, Verdict};
use crate::term::Claim;

impl<O: LinearOracle> Prover<O> {
    /// Decides a claim, and has the kernel check the evidence.
    pub fn decide(&mut self, claim: &Claim) -> Verdict {
        self.decide_within(claim, &self.limits.start())
    }

    /// As [`decide`](Self::decide), but on a running budget, which several calls can share.
    pub fn decide_within(&mut self, claim: &Claim, budget: &Budget) -> Verdict {
        let mut work = Statistics::default();
        if !claim.is_recursive() {
            let verdict = self.decide_plain(claim, budget);
            if !is_beyond_plain(&verdict) {
                return verdict;
            }
            work = self.statistics;
        }
        let free = budget.memory_left();
        let verdict = decide(self, claim, &mut work, budget).unwrap_or_else(Verdict::Unknown);
        budget.release_to(free);
        self.statistics = work;
        verdict
    }
}

fn is_beyond_plain(verdict: &Verdict) -> bool {
    matches!(verdict, Verdict::Unknown(Reason::ModalPremises))
}

/// The certificates of lemmas, which the kernel has yet to check.
type Lemmas = FxHashMap<*const Claim, Certificate>;

enum Finding {
    Proof(Certificate),
    Countermodel(Invalid),
    Neither(Reason),
}

fn decide<O: LinearOracle>(
    prover: &mut Prover<O>,
    claim: &Claim,
    work: &mut Statistics,
    budget: &Budget,
) -> Result<Verdict, Reason> {
    let (cited, mut lemmas) = (claim.cited(), Lemmas::default());
    for lemma in cited.iter().map(|citation| &citation.lemma) {
        let plain = (!lemma.is_recursive()).then(|| Desk::new(prover, work, budget).decide(lemma, budget));
        let finding = match plain {
            Some(Verdict::Valid(valid)) => Finding::Proof(valid.certificate().clone()),
            Some(verdict) if !is_beyond_plain(&verdict) => continue,
            _ if lemma.is_parametric() => continue,
            _ => settle(Desk::new(prover, work, budget), lemma, &lemmas)?,
        };
        if let Finding::Proof(proof) = finding {
            lemmas.insert(Arc::as_ptr(lemma), proof);
        }
    }
    match settle(Desk::new(prover, work, budget), claim, &lemmas)? {
        Finding::Countermodel(invalid) => Ok(Verdict::Invalid(invalid)),
        Finding::Neither(reason) => Err(reason),
        Finding::Proof(mut proof) => {
            let mut needed: Vec<_> = cited_by(claim, &proof).collect();
            let mut kept = Lemmas::default();
            while let Some(lemma) = needed.pop() {
                if let Some(proof) = lemmas.remove(&Arc::as_ptr(lemma)) {
                    needed.extend(cited_by(lemma, &proof));
                    kept.insert(Arc::as_ptr(lemma), proof);
                }
            }
            if let Some(argument) = proof.argument.as_mut().filter(|_| !kept.is_empty()) {
                argument.lemmas = cited.iter().map(|citation| kept.remove(&Arc::as_ptr(&citation.lemma))).collect();
            }
            Ok(Verdict::Valid(crate::search::in_kernel(work, || kernel::check_certificate(claim, proof, budget))?))
        }
    }
}

fn cited_by<'a>(claim: &'a Claim, proof: &Certificate) -> impl Iterator<Item = &'a Arc<Claim>> {
    proof.argument.iter().flat_map(|argument| &argument.inferences).filter_map(|inference| match inference.rule {
        Rule::Cite { citation, .. } => Some(&claim.citations[citation].lemma),
        _ => None,
    })
}

fn settle<'a, O: LinearOracle>(desk: Desk<'a, O>, claim: &'a Claim, lemmas: &Lemmas) -> Result<Finding, Reason> {
    if claim.is_parametric() {
        return Err(Reason::Parametric);
    }
    let (mut seeker, mut tester) = (Seeker::new(desk, claim)?, Tester::new(claim));
    let is_proved = |lemma: &Arc<Claim>| lemmas.contains_key(&Arc::as_ptr(lemma));
    seeker.cite(is_proved)?;
    for level in Level::ALL {
        if let Some(invalid) = tester.attempt(level, &mut seeker.desk, &mut seeker.samples)? {
            return Ok(Finding::Countermodel(invalid));
        }
        if let Some(proof) = seeker.attempt(level)? {
            return Ok(Finding::Proof(proof));
        }
    }
    if let Some(invalid) = tester.last_attempt(&mut seeker.desk, &mut seeker.samples)? {
        return Ok(Finding::Countermodel(invalid));
    }
    if !claim.is_recursive() && claim.citations.is_empty() {
        return Ok(Finding::Neither(Reason::ModalPremises));
    }
    let unproved = claim.citations.iter().filter(|citation| !is_proved(&citation.lemma));
    Ok(Finding::Neither(Reason::Induction(Box::new(Shortfall {
        holds_below: tester.holds_below,
        chains: seeker.samples.tested,
        failed_step: seeker.failed_step(),
        unproved_lemmas: unproved.map(|citation| citation.name.clone()).collect(),
    }))))
}
