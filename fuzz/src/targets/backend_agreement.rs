//! Every backend of the build gives the same answers, on linear problems and on whole claims.

use arbitrary::{Error, Result, Unstructured};
use riesz_backends::{AnyOracle, Backend};
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::generate::linear::{Audited, Numbers, session};
use riesz_core::generate::program::{Size, pose_program};
use riesz_core::oracle::LinearOracle;
use riesz_core::term::Claim;
use riesz_core::{Prover, Reason, Verdict};

use crate::budgets::{ample, brief};
use crate::cases::claim;
use crate::dice::Dice;
use crate::harness::{Angle, Target, Trial};
use crate::stock::{Language, Stock, written};

pub static TARGET: Target = Target {
    name: "backend_agreement",
    angles: &[
        Angle { name: "session", share: 110, run: calls },
        Angle { name: "program", share: 6, run: program },
        Angle { name: "claim", share: 40, run: modal_claim },
        Angle { name: "claim with conditions", share: 100, run: conditional_claim },
    ],
};

/// The exact simplex and one other, for any two that differ will differ from it. z3 is slow to start, so it is rare.
fn oracles(u: &mut Unstructured, trial: &mut Trial) -> Vec<AnyOracle> {
    use Backend::*;
    let other = if u.one_in(32) { Z3 } else { u.pick(&[Float, Auto, Float, Minilp]) };
    let (other, oracle) = other.oracle().map(|oracle| (other, oracle)).unwrap_or_else(|_| (Auto, built_in(Auto)));
    trial.count(other.name());
    vec![built_in(Exact), oracle]
}

fn built_in(backend: Backend) -> AnyOracle {
    backend.oracle().expect("every build has it")
}

fn numbers(u: &mut Unstructured, trial: &mut Trial) -> Numbers {
    let numbers =
        u.pick(&[Numbers::Small, Numbers::Degenerate, Numbers::Small, Numbers::Degenerate, Numbers::BadlyScaled]);
    trial.count_if("degenerate", numbers == Numbers::Degenerate);
    trial.count_if("badly scaled", numbers == Numbers::BadlyScaled);
    numbers
}

fn calls(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (numbers, mut oracles) = (numbers(u, trial), Vec::from_iter(oracles(u, trial).into_iter().map(Audited::new)));
    session(u, numbers, &mut oracles, |oracles| {
        trial.show("rz", || oracles[0].as_claim());
        agreed(oracles.iter_mut().map(Audited::is_feasible).collect())
    })
}

/// The optimum is known, so one backend is enough.
fn program(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (numbers, mut oracles) = (numbers(u, trial), oracles(u, trial));
    let mut chosen = [Audited::new(oracles.swap_remove(usize::from(!u.one_in(8))))];
    // The largest take a thousand times as long as the smallest.
    let size = if u.one_in(64) { Size::ANY } else { u.pick(&[Size(6, &[3, 8, 12, 17, 40]), Size(3, &[17, 400])]) };
    pose_program(u, numbers, size, &mut chosen)?;
    trial.count_if("refined basis", chosen[0].oracle.statistics().refinements > 0);
    trial.count_if("exact repair", chosen[0].oracle.statistics().fallbacks > 0);
    Ok(())
}

fn modal_claim(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (oracles, case) = (oracles(u, trial), Case::generate(u, Shape { size: 8, ..Shape::default() })?);
    trial.show("rz", || case.to_string());
    trial.count_if("modal claim", case.is_modal());
    let claim = claim(&case.to_string());
    let is_valid = |oracle| match Prover::new(oracle).decide_within(&claim, &ample()) {
        Verdict::Unknown(reason) => panic!("unknown: {reason}"),
        verdict => matches!(verdict, Verdict::Valid(_)),
    };
    trial.count_if("valid claim", agreed(oracles.into_iter().map(is_valid).collect()));
    Ok(())
}

fn conditional_claim(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (oracles, language, size) =
        (oracles(u, trial), Language { actions: u.below(2), ..Language::PLAIN }, u.below(8));
    let mut stock = Stock::new(u, language, size);
    let (premises, goal) =
        (Vec::from_iter((0..u.below(3) * (1 - language.actions)).map(|_| stock.statement(u))), stock.statement(u));
    let claim = Claim::new(stock.terms, [goal]).assuming(premises);
    trial.show("rz", || written(&claim));
    let is_valid = |oracle| match Prover::new(oracle).decide_within(&claim, &brief(2000).start()) {
        // Conditions under `<>` are incomplete.
        Verdict::Unknown(Reason::Conditions | Reason::Stopped(_)) if language.actions > 0 => {
            Err(Error::IncorrectFormat)
        }
        Verdict::Unknown(reason) => panic!("unknown: {reason}"),
        verdict => Ok(matches!(verdict, Verdict::Valid(_))),
    };
    trial.count_if("valid claim", agreed(oracles.into_iter().map(is_valid).collect::<Result<_>>()?));
    Ok(())
}

fn agreed(answers: Vec<bool>) -> bool {
    assert!(answers.iter().all(|&answer| answer == answers[0]), "the exact backend and the other say {answers:?}");
    answers[0]
}
