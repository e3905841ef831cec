//! The prover's own evidence, as it is stored, damaged or handed in for a claim that was changed to be false.

use arbitrary::{Error, Result, Unstructured};
use riesz_backends::Exact;
use riesz_core::calculus::format::{self, Proof};
use riesz_core::evidence::Record;
use riesz_core::generate::chain::Model;
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::generate::derivation::{Fragment, derivation};
use riesz_core::generate::expression::Expression;
use riesz_core::kernel::{Certificate, Invalid};
use riesz_core::number::Rational;
use riesz_core::{Prover, Verdict};
use serde_json::{Value, json};

use crate::budgets::ample;
use crate::cases::{case, claim};
use crate::harness::{Trial, unsound};
use crate::mutate;
use crate::semantics::{self, assert_steps_hold};

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    if u.int_in_range(0..=3)? == 3 {
        return mutated_derivation(u, trial);
    }
    let case = case(u, Shape { size: 5, modal_depth: 2, ..Shape::default() })?;
    trial.show("rz", || case.to_string());
    match decide(&case) {
        Verdict::Valid(valid) => forged_certificate(&case, valid.certificate(), u, trial),
        Verdict::Invalid(invalid) => mutated_countermodel(&case, invalid, u, trial),
        Verdict::Unknown(reason) => panic!("unknown: {reason}"),
    }
}

fn decide(case: &Case) -> Verdict {
    Prover::new(Exact::new()).decide_within(&claim(&case.to_string()), &ample())
}

/// The stored line for a refuted case, with no checksum, so that only the kernel stands in a forger's way.
fn stored(case: &Case, invalid: Invalid) -> Value {
    let record =
        Record::new("finding", &claim(&case.to_string()), &Verdict::Invalid(invalid)).expect("the verdict is known");
    let mut line: Value = serde_json::from_str(&record.to_json()).expect("evidence is JSON");
    line["checksum"] = Value::Null;
    line
}

fn check(case: &Case, line: &Value, trial: &mut Trial) -> Option<Verdict> {
    let text = case.to_string();
    let (ranges, relation) = text.rsplit_once('\n').unwrap_or(("", &text));
    trial.show("rz", || format!("{ranges}\nfinding: {relation}\n# The evidence, for `riesz check`:\n# {line}"));
    Record::from_json(&line.to_string()).ok()?.check(&claim(&text), &ample()).ok()
}

/// Tries to pass off a proof of a valid claim for a false one that has the same atoms.
fn forged_certificate(valid: &Case, certificate: &Certificate, u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (mut case, (lower, upper)) = (valid.clone(), valid.goal.clone());
    match u.int_in_range(0..=5)? {
        0 => case.goal.0 = lower.plus(Expression::Constant(Rational::ONE.to_big())),
        1 => case.goal.1 = upper.scale(Rational::new(1, 2).to_big()),
        2 if !case.premises.is_empty() => {
            case.premises[0] = (case.premises[0].0.clone().negated(), case.premises[0].1.clone().negated())
        }
        _ => case.goal = (lower.negated(), upper.negated()),
    }
    let Verdict::Invalid(invalid) = decide(&case) else { return Err(Error::IncorrectFormat) };
    assert_eq!(case.failures(&Model::from_chain(invalid.countermodel())).first(), Some(&0));
    trial.count("certificate");

    let mut line = stored(&case, invalid);
    (line["verdict"], line["countermodel"], line["certificate"]) = (json!("valid"), Value::Null, json!(certificate));
    for mutations in 0..u.int_in_range(1..=4)? {
        if mutations > 0 {
            mutate::json(&mut line["certificate"], u)?;
        }
        if check(&case, &line, trial).is_some() {
            unsound!("stored evidence", "a certificate is accepted for a false claim");
        }
    }
    Ok(())
}

fn mutated_countermodel(case: &Case, invalid: Invalid, u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    trial.count("countermodel");
    let mut line = stored(case, invalid);
    // A further state changes no value at state 0, but premises and ranges must hold there too.
    if let Some(states) = line["countermodel"]["states"].as_array_mut().filter(|states| states.len() == 1) {
        states.push(states[0].clone());
    }
    for _ in 0..u.int_in_range(1..=4)? {
        // A path taken at random seldom ends at a probability or a later state, where the side conditions are.
        let place = u.choose(&["", "", "/states/0/next/0/1", "/states/1/values", "/states/1/next"])?;
        line["countermodel"].pointer_mut(place).map_or(Ok(()), |part| mutate::json(part, u))?;
        if let Some(Verdict::Invalid(accepted)) = check(case, &line, trial) {
            trial.count("accepted");
            assert_eq!(
                case.failures(&Model::from_chain(accepted.countermodel())).first(),
                Some(&0),
                "the chain refutes nothing"
            );
        }
    }
    Ok(())
}

fn mutated_derivation(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    trial.count("derivation");
    let mut line: Value =
        serde_json::from_str(&semantics::json(&derivation(u, Fragment::Modal)?)).expect("a derivation is JSON");
    // With nothing below it, a changed step has only its own rule to get past.
    if let Some(steps) = line["steps"].as_array_mut() {
        let mut rules: Vec<_> = steps.iter().filter_map(|step| step["rule"].as_str().map(str::to_owned)).collect();
        rules.sort();
        rules.dedup();
        // Each rule that occurs is as likely as any other to come last.
        let last = u.choose(&rules)?;
        steps.truncate(1 + steps.iter().rposition(|step| step["rule"] == last.as_str()).unwrap_or(0));
    }
    let root = line["steps"].as_array().and_then(|steps| steps.last()?["conclusion"][0].as_u64()).unwrap_or(0);
    for _ in 0..u.int_in_range(1..=3)? {
        let place = u
            .choose(&[
                format!("/sequents/{root}"),
                format!("/sequents/{root}"),
                "/sequents".into(),
                "/steps".into(),
                "/terms".into(),
            ])?
            .clone();
        line.pointer_mut(&place).map_or(Ok(()), |part| mutate::json(part, u))?;
        trial.show("jsonl", || line.to_string());
        if let Ok(Ok(Proof::Hmr(accepted))) =
            format::read(&line.to_string()).map(|mut documents| documents.remove(0).check(&ample()))
        {
            trial.count("accepted");
            (0..3).try_for_each(|_| assert_steps_hold(&accepted, u))?;
        }
    }
    Ok(())
}
