//! The choice between the two ways to answer for all values.
//!
//! Cases and arguments give proofs that the kernel checks whole, and take every form of the language. An [`Inquiry`] takes
//! only plain claims, but finds intervals and irrational values, and has z3 for the signs that no certificate shows.

use riesz_tuning::table::parameters::{PROBES, WORK_FOR_CASES};

use super::answer::Proof;
use super::inquiry::{Aim, Inquiry};
use super::{Answer, Basis, Counterexample, Doubt, Survey, Values, best, breach};
use crate::kernel::regions::Case;
use crate::limits::{Budget, Stop, work};
use crate::regions::{Taste, prove_for_all};
use crate::search::in_kernel;
use crate::solver::{LinearOracle, PolynomialOracle, Real};
use crate::term::Claim;
use crate::{Prover, Reason, Statistics, Verdict, induction, kernel};

pub(super) fn answer<O: LinearOracle>(
    prover: &mut Prover<O>,
    solver: Option<&mut (dyn PolynomialOracle + 'static)>,
    claim: &Claim,
    aim: Aim,
    budget: &Budget,
) -> Result<Survey, Doubt> {
    prover.statistics = Statistics::default();
    if let Some(breach) = breach(claim, budget)? {
        return Err(Doubt::Breach(breach));
    } else if !super::evidence::is_plain(claim) || !claim.citations.is_empty() {
        return by_kernel(prover, claim, aim, budget);
    }
    let is_several = riesz_kernel::algebra::Space::of(claim).named_count() > 1;
    let mut has_failed = false;
    if aim == Aim::Decide && (is_several || induction::has_modal_premise(claim)) {
        match by_kernel(prover, claim, aim, &budget.portion(WORK_FOR_CASES)) {
            Err(Doubt::Uncovered) => has_failed = true,
            Err(Doubt::Search(reason)) if !matches!(reason, Reason::Fault(_)) => budget.poll()?,
            answer => return answer,
        }
    }
    let start = work::done();
    match Inquiry::run(prover, solver, claim, aim, budget) {
        Ok(mut survey) if survey.answer == Answer::Always && claim.is_parametric() && !has_failed => {
            let share = budget.portion(work::done() - start + WORK_FOR_CASES);
            if let Ok(proof) = prove_for_all(claim, claim.modal_depth() as u32, &share) {
                match in_kernel(&mut prover.statistics, || kernel::check_certificate(claim, proof, budget)) {
                    Ok(valid) => (survey.basis, survey.proof) = (Basis::Kernel, Proof::of(valid)),
                    Err(kernel::Rejection::Stopped(_)) => {}
                    Err(fault) => return Err(fault.into()),
                }
            } else {
                survey.proof.is_settled = survey.proof.check_whole(claim, budget).is_ok();
            }
            Ok(survey)
        }
        Ok(mut survey) if aim == Aim::Survey && survey.basis == Basis::Kernel && !survey.proof.is_settled => {
            survey.proof.is_settled =
                in_kernel(&mut prover.statistics, || survey.proof.check_whole(claim, budget)).is_ok();
            Ok(survey)
        }
        Err(doubt @ (Doubt::NeedsSolver | Doubt::Conditions | Doubt::Search(Reason::ModalPremises))) if !has_failed => {
            by_kernel(prover, claim, aim, budget).map_err(|own| match own {
                Doubt::Search(Reason::Stopped(_) | Reason::Fault(_)) => own,
                _ => doubt,
            })
        }
        answer => answer,
    }
}

fn by_kernel<O: LinearOracle>(
    prover: &mut Prover<O>,
    claim: &Claim,
    aim: Aim,
    budget: &Budget,
) -> Result<Survey, Doubt> {
    let allowed = |taste, most| induction::Values::default().completions(claim, taste, most, budget);
    let (mut proof, mut witness, mut counterexample, mut is_vacuous) = (Proof::default(), None, None, false);
    let mut interval = None;
    match induction::decide(prover, claim, budget) {
        (Verdict::Unknown(Reason::Parametric), _) => return Err(Doubt::Uncovered),
        (Verdict::Unknown(reason), _) => return Err(reason.into()),
        (Verdict::Valid(valid), _) => {
            let cases = &valid.certificate().cases;
            is_vacuous = !cases.is_empty() && !cases.iter().any(|case| matches!(case, Case::Proof(_)));
            (proof, witness) = (Proof::of(valid), allowed(Taste::Simple, 1)?.pop());
        }
        (Verdict::Invalid(invalid), values) => {
            let (mut values, mut system) = (values, invalid.system().clone());
            if aim == Aim::Survey && claim.is_parametric() {
                let best = best::find(prover, claim, (&invalid, &values), budget)?;
                witness = best.witness;
                (values, system) = best.failure.unwrap_or((values, system));
                // That no value serves all those of the other parameters does not say that none serves any.
                if let Some(exact) = best.exact.filter(|(_, interval)| {
                    interval.is_some() && witness.is_some() || values.0.len() == 1 && interval.is_none()
                }) {
                    (proof, interval) = exact;
                } else if witness.is_none() {
                    let candidates = [allowed(Taste::Extreme, PROBES)?, allowed(Taste::Simple, PROBES)?].concat();
                    witness = Some(find_witness(prover, claim, candidates, budget)?.ok_or(Doubt::Recursive)?);
                }
            }
            let invalid = kernel::check_system_at(claim, |name| values.0.get(name).cloned(), system, budget)?;
            let (countermodel, checked) = (invalid.countermodel().clone(), Some((invalid.claim().clone(), invalid)));
            counterexample =
                Some(Counterexample { values: real(values), countermodel, checked, is_approximate: false });
        }
    }
    let answer = match (&counterexample, &witness) {
        (None, _) => Answer::Always,
        (_, Some(_)) => Answer::Sometimes,
        (_, None) => Answer::Never,
    };
    Ok(Survey { answer, witness: witness.map(real), counterexample, interval, basis: Basis::Kernel, is_vacuous, proof })
}

fn find_witness<O: LinearOracle>(
    prover: &mut Prover<O>,
    claim: &Claim,
    candidates: Vec<induction::Values>,
    budget: &Budget,
) -> Result<Option<induction::Values>, Stop> {
    for values in candidates {
        if let Some(instance) = values.instance(claim, budget)?
            && let (Verdict::Valid(_), _) = induction::decide(prover, &instance, &budget.portion(WORK_FOR_CASES))
        {
            return Ok(Some(values));
        }
    }
    budget.poll().map(|()| None)
}

fn real(values: induction::Values) -> Values {
    values.0.into_iter().map(|(name, value)| (name, Real::Rational(value))).collect()
}
