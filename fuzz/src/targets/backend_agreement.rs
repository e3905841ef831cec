//! Every backend of the build gives the same answers, on linear problems and on whole claims.

use arbitrary::{Result, Unstructured};
use riesz_backends::Backend;
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::generate::linear::{Audited, Numbers, session};
use riesz_core::generate::program::pose_program;
use riesz_core::oracle::LinearOracle;
use riesz_core::{Prover, Verdict};

use super::{ample, claim};
use crate::harness::Trial;

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let oracles = Backend::ALL.iter().filter_map(|backend| backend.oracle().ok());
    trial.count_if("with z3", Backend::Z3.oracle().is_ok());
    if u.arbitrary()? {
        let numbers = *u.choose(&Numbers::ALL)?;
        trial.count(match numbers {
            Numbers::Small => "linear",
            Numbers::Degenerate => "degenerate",
            Numbers::BadlyScaled => "badly scaled",
        });
        let mut oracles: Vec<_> = oracles.map(Audited::new).collect();
        if u.ratio(1, 3)? {
            trial.count("program");
            pose_program(u, numbers, &mut oracles)?;
            let statistics = || oracles.iter().map(|it| it.oracle.statistics());
            trial.count_if("refined basis", statistics().any(|it| it.refinements > 0));
            trial.count_if("exact repair", statistics().any(|it| it.fallbacks > 0));
            return Ok(());
        }
        return session(u, numbers, &mut oracles, |oracles| {
            trial.show("rz", oracles[0].as_claim());
            agreed(oracles.iter_mut().map(Audited::is_feasible).collect())
        });
    }

    let case = Case::generate(u, Shape { size: 8, ..Shape::default() })?;
    trial.show("rz", case.to_string());
    trial.count("claim");
    trial.count_if("modal claim", case.is_modal());
    let claim = claim(&case.to_string());
    let is_valid = |oracle| match Prover::new(oracle).decide_within(&claim, &ample()) {
        Verdict::Unknown(reason) => panic!("unknown: {reason}"),
        verdict => matches!(verdict, Verdict::Valid(_)),
    };
    trial.count_if("valid claim", agreed(oracles.map(is_valid).collect()));
    Ok(())
}

fn agreed(answers: Vec<bool>) -> bool {
    assert!(answers.iter().all(|&answer| answer == answers[0]), "the backends {:?} say {answers:?}", Backend::ALL);
    answers[0]
}
