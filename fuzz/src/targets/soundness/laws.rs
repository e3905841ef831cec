//! Claims as text, judged by an evaluator over `num-rational` that shares no code with the parser or the kernel.

use arbitrary::{Result, Unstructured};
use riesz_backends::Exact;
use riesz_core::calculus::{self, Derived, Scaling};
use riesz_core::generate::chain::Model;
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::shrink::{Effort, shrink};
use riesz_core::{Prover, Reason, Verdict};

use crate::budgets::{ample, brief};
use crate::cases::{case, claim};
use crate::dice::Dice;
use crate::harness::Trial;
use crate::semantics::assert_steps_hold;

fn shape(u: &mut Unstructured, premise_depth: Option<usize>) -> Shape {
    Shape { size: u.pick(&[4, 8, 4, 8, 14]), modal_depth: 1 + u.below(4), premise_depth }
}

pub fn decided(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let premise_depth = u.pick(&[None, Some(0), Some(0)]);
    let shape = shape(u, premise_depth);
    judge(&case(u, shape)?, u, trial)
}

pub fn with_modal_premises(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let shape = shape(u, Some(1));
    let mut case = case(u, shape)?;
    case.premises.push(Case::generate(u, Shape { size: 3, modal_depth: 1, premise_depth: None })?.goal);
    judge(&case, u, trial)
}

fn judge(case: &Case, u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    trial.show("rz", || case.to_string());
    trial.count_if("modal", case.is_modal());
    let claim = claim(&case.to_string());
    let is_decidable = case.premises.iter().all(|(lower, upper)| lower.modal_depth() + upper.modal_depth() == 0);
    let budget = if is_decidable { ample() } else { brief(if u.one_in(16) { 3000 } else { 200 }).start() };
    match Prover::new(Exact::new()).decide_within(&claim, &budget) {
        Verdict::Valid(_) => {
            trial.count("valid");
            let mut model = Model::generate(u)?;
            case.clamp(&mut model);
            assert_eq!(case.failures(&model), [0; 0], "called valid, but it fails on {model:?}");
        }
        Verdict::Invalid(invalid) => {
            trial.count("invalid");
            assert!(!case.is_law, "a consequence of the axioms is called invalid");
            let found = if u.one_in(4) { shrink(&claim, invalid, Effort::new(500), &ample()) } else { invalid };
            let failures = case.failures(&Model::from_chain(found.countermodel()));
            assert_eq!(failures.first(), Some(&0), "this refutes nothing: {:?}", found.countermodel());
        }
        Verdict::Unknown(reason) => {
            trial.count("unknown");
            assert!(!is_decidable && !matches!(reason, Reason::Fault(_)), "unknown: {reason}");
        }
    }
    Ok(())
}

pub fn derived(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let shape = Shape { size: u.pick(&[4, 4, 8]), ..shape(u, None) };
    let case = Case::generate(u, shape)?;
    trial.show("rz", || case.to_string());
    let (claim, scaling) = (claim(&case.to_string()), u.pick(&[Scaling::WithT, Scaling::WithoutT]));
    let is_valid = matches!(Prover::new(Exact::new()).decide_within(&claim, &ample()), Verdict::Valid(_));
    match calculus::derive(&Exact::new(), &claim, scaling, &brief(1000).start()) {
        Ok(Derived::Valid(derivations)) if is_valid => {
            trial.count("derived");
            assert!(
                calculus::establishes(&claim, &derivations.iter().collect::<Vec<_>>()),
                "the root is not the claim"
            );
            derivations.iter().try_for_each(|derivation| assert_steps_hold(derivation, u))?;
        }
        Ok(Derived::Invalid { .. }) if !is_valid => {}
        Err(calculus::Error::Outgrown { .. }) => trial.count("too large to derive"),
        other => panic!("the prover says {is_valid}, and the derivation {other:?}"),
    }
    Ok(())
}
