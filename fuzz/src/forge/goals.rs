//! Whole certificates whose steps are right, for claims in which one goal is not quite what the steps prove.

use std::sync::Arc;

use arbitrary::{Result, Unstructured};
use riesz_core::kernel::{Certificate, check_certificate};
use riesz_core::limits::Budget;
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::term::{Claim, Condition, Inequality, Parameter, Range, Sign};
use riesz_kernel::term::form::Literal;
use riesz_kernel::verdict::certificate::{Fact, Step};
use riesz_kernel::verdict::check_normal;
use riesz_kernel::verdict::normal::Normal;
use serde_json::json;

use super::copyist::{Attempt, attempt_normal};
use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::reference::Reference;
use crate::stock::{Language, Stock, written_with};

/// The claim must be false on the system.
pub fn must_reject(
    what: &'static str,
    (claim, system): (&Claim, &System),
    certificate: Certificate,
    trial: &mut Trial,
) {
    trial.count(what);
    trial.show("rz", || format!("{}\n# The certificate: {}", written_with(claim, system), json!(certificate)));
    trial.pass_on(|| riesz_core::portable::unchecked_proof(what, claim, &certificate, &Budget::unlimited()));
    if check_certificate(claim, certificate, &Budget::unlimited()).is_ok() {
        unsound!(what, "the chain refutes the claim");
    }
}

/// A verdict must not pass for one on a claim that differs in any part, and a claim sees only its own ranges.
fn check_identity(u: &mut Unstructured, claim: &Claim) {
    let (mut other, x) = (claim.clone(), claim.terms().find_variable("x").expect("the stock has it"));
    let range = Range::new(7.into(), 8.into()).expect("the ends are in order");
    match u.below(6) {
        0 => other.terms = Arc::new(claim.terms().clone()),
        1 => other.premises.clear(),
        2 => other.goals.clear(),
        3 => other.ranges.unit_by_default = true,
        4 => other.ranges.visible = 1,
        _ => drop(Arc::make_mut(&mut other.ranges.declared).insert(x, (1, range.clone()))),
    }
    if other.is_copy_of(claim) || other.range(x) == Some(&range) {
        unsound!("one claim taken for another", "{other:?}");
    }
    let condition = [Condition { polynomial: Rational::ONE.into(), sign: Sign::Positive }];
    assert_eq!(other.with_conditions(condition.clone()).conditions(), condition);
}

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (language, states, size) = (Language { actions: u.below(3), ..Language::PLAIN }, 1 + u.below(2), u.below(3));
    let (system, mut stock) = (language.system(u, states), Stock::new(u, language, size));
    let (mut reference, budget) = (Reference::new(&system), Budget::unlimited());
    let premises: Vec<_> = (0..1 + u.below(3)).map(|_| stock.fact(u, &mut reference)).collect::<Result<_>>()?;
    let (mut goals, wrong, slip) = (premises.clone(), u.below(premises.len()), u.below(8));
    let Inequality { lower, upper, .. } = goals[wrong];
    goals[wrong] = match slip {
        0 => goals[wrong],
        1 => Inequality::at_most(upper, lower),
        2 | 3 => Inequality::holds(stock.terms.less(lower, upper)),
        4 => Inequality::at_most(stock.shifted(lower, Rational::new(1, u.pick(&[1, 1 << 62]))), upper),
        5 => Inequality::at_most(lower, stock.varied(u, upper)),
        6 => {
            let scaled = stock.terms.times(Parameter::Named("a".into()).into(), upper);
            Inequality::at_most(lower, if u.one_in(2) { stock.shifted(scaled, Rational::ZERO) } else { scaled })
        }
        _ => stock.statement(u),
    };
    let claim = stock.claim(u, &system, premises.clone(), goals);
    trial.show("rz", || written_with(&claim, &system));
    let mut honest = claim.clone();
    honest.goals = premises;
    let Attempt { certificate, is_proof } = attempt_normal(&Normal::new(&honest, &budget).expect("the claim is plain"));
    reference.parameter = Rational::MINUS_ONE;
    if !reference.refutes(&claim)? {
        let valid = check_certificate(&honest, certificate.clone(), &budget).expect("each goal is a premise");
        assert!(is_proof && valid.claim().is_copy_of(&honest) && *valid.certificate() == certificate);
        assert_eq!(serde_json::from_str::<Certificate>(&json!(certificate).to_string()).ok(), Some(certificate));
        check_identity(u, valid.claim());
        return Ok(());
    }

    // The claim as it is for one value of its parameter.
    let normal = Normal::over(&claim, &|_| Some(Rational::ONE), &budget).expect("the claim is not recursive");
    let mut certificate = if slip != 6 && u.one_in(2) { certificate } else { attempt_normal(&normal).certificate };
    match (u.below(8), &mut certificate.steps[wrong]) {
        (0, _) => certificate.goals.truncate(wrong),
        (1, _) => certificate.goals[wrong] = u.below(certificate.steps.len() + 2) as u32,
        (2, Step::Sum(sum)) => sum.reverse(),
        // Only the last step is wrong, or only the first, or the one that no goal names.
        (3, Step::Sum(sum)) => sum.truncate(1),
        (4, Step::Sum(sum)) => {
            let Fact::If(Literal(denied)) = sum[0].0 else { unreachable!("the copyist starts with the goal") };
            let (clause, position) = (vec![Literal(denied ^ 1)], certificate.steps.len() as u32);
            certificate
                .steps
                .extend([vec![], vec![position]].map(|hints| Step::Chain { clause: clause.clone(), hints }));
            certificate.goals[wrong] = position + 1;
        }
        _ => {}
    }
    if check_normal(&normal, certificate.clone(), &budget).is_ok() {
        unsound!("a false goal", "the chain refutes the claim, with -1 for any parameter: {}", json!(certificate));
    }
    must_reject("a false goal", (&claim, &system), certificate, trial);
    Ok(())
}
