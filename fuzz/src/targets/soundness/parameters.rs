//! Answers about parameters and square roots, against the prover's verdicts on rational instances.

use arbitrary::{Error, Result, Unstructured};
use riesz_backends::{Exact, polynomial_oracle};
use riesz_core::calculus::{self, Cases, Coverage, Scaling};
use riesz_core::number::Rational;
use riesz_core::parametric::evidence::{CheckError, Record};
use riesz_core::parametric::{Answer, Doubt, End, Surveyor, Values};
use riesz_core::syntax::display;
use riesz_core::{Prover, Verdict};

use crate::budgets::{ample, brief};
use crate::cases::claim;
use crate::dice::Dice;
use crate::harness::Trial;
use crate::stock::{Language, Stock};

/// A claim in which `a` is a scalar.
fn body(u: &mut Unstructured, may_assume: bool) -> String {
    let (language, size) = (Language { actions: u.below(2), ..Language::default() }, u.below(4));
    let stock = Stock::new(u, language, size);
    let [s, t] = [(); 2].map(|()| format!("({})", display(&stock.terms, stock.signed(u))));
    let premise =
        if may_assume { u.pick(&["", "", "0 <= x => ", "y <= x, 0 <= y => ", "var x in [0, 1]\n"]) } else { "" };
    match u.below(6) {
        0 => format!("{premise}{s} <= a*abs({s}) + (1 - a)*({t} \\/ {s})"),
        1 => format!("{premise}{s} + {t} <= a*(abs({s}) \\/ abs({t}))"),
        2 => format!("{premise}abs(a*{s}) <= (a^2 - a + 1)*abs({s})"),
        3 => format!("{premise}(a*{s}) /\\ {t} <= abs({s})"),
        4 => format!("{premise}0 <= {s} \\/ (-a*{s})"),
        _ => format!("{premise}{s} /\\ 1 <= a*<>1 + {t} \\/ a"),
    }
}

fn is_valid_at(body: &str, value: &Rational) -> bool {
    match Prover::new(Exact::new()).decide_within(&claim(&format!("let a = {value}\n{body}")), &ample()) {
        Verdict::Unknown(reason) => panic!("unknown at {value}: {reason}"),
        verdict => matches!(verdict, Verdict::Valid(_)),
    }
}

pub fn survey(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let body = body(u, true);
    let text = format!("param a where -3 <= a <= 3\n{body}");
    trial.show("rz", || text.clone());
    let claim = claim(&text);
    let found = match Surveyor::new(Exact::new(), None).survey(&claim, &brief(3000).start()) {
        Err(Doubt::Fault(fault)) => panic!("{fault}"),
        found => found.map_err(|_| Error::IncorrectFormat)?,
    };
    trial.count("surveyed");
    if u.one_in(4) {
        let stored = Record::from_json(&Record::of_survey("a", &claim, &found).to_json()).expect("evidence reads back");
        let checked = stored.check(&claim, &ample());
        assert!(matches!(checked, Ok(_) | Err(CheckError::NoEvidence(_))), "{checked:?}");
    }
    let rational = |values: &Values| values.first()?.1.as_rational().cloned();
    let value = u.halves(&[0, 2, 4, 1, -2, -1, 3, 6, -6]);
    let is_within = |end: &Option<End>, side: i32| match end {
        Some(End { value: end, is_open, .. }) => {
            let gap = (end.as_rational()? - &value) * Rational::from(side);
            Some(gap.is_positive() || gap.is_zero() && !is_open)
        }
        None => Some(true),
    };
    let expected = match &found.interval {
        Some(it) => is_within(&it.ends[0], -1).zip(is_within(&it.ends[1], 1)).map(|(above, below)| above && below),
        None => (found.answer != Answer::Sometimes).then_some(found.answer == Answer::Always),
    };
    let known = [
        found.witness.as_ref().and_then(rational).map(|value| (value, true)),
        found.counterexample.and_then(|it| rational(&it.values)).map(|value| (value, false)),
        expected.map(|expected| (value, expected)),
    ];
    for (value, expected) in known.into_iter().flatten() {
        assert_eq!(is_valid_at(&body, &value), expected, "at {value}");
    }
    Ok(())
}

/// No root is near enough to a corner of these claims for six places to change a verdict.
pub fn real_weights(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (body, (declared, near)) = (
        body(u, false),
        u.pick(&[
            ("let a = sqrt(2)", 1_414_214),
            ("let a = sqrt(5)", 2_236_068),
            ("let a = 1 - sqrt(3)", -732_051),
            ("param a where a^2 = 6, a > 0", 2_449_490),
        ]),
    );
    let text = format!("{declared}\n{body}");
    trial.show("rz", || text.clone());
    let (claim, is_valid) = (claim(&text), is_valid_at(&body, &Rational::new(near, 1_000_000)));
    match calculus::derive_real(&Exact::new(), &polynomial_oracle, &claim, Scaling::WithT, &brief(2000).start()) {
        Ok(Cases::Valid { derivations, .. }) if is_valid => {
            trial.count("derived with real weights");
            let covered = calculus::covers(&claim, &Vec::from_iter(&derivations), &polynomial_oracle, &ample());
            assert!(matches!(covered, Ok(Coverage::Whole(_))), "{covered:?}");
        }
        Ok(Cases::Invalid { .. }) if !is_valid => {}
        Err(calculus::Error::Outgrown { .. }) => trial.count("too large to derive"),
        other => panic!("a near rational gives {is_valid}, and the derivation {other:?}"),
    }
    Ok(())
}
