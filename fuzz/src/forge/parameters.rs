//! Proofs for all values, for best constants and about ∞. Each starts from the prover's own proof of a claim that only
//! just holds, and whose twin is false by construction: at one value of a parameter, or only where a term is infinite.

use arbitrary::{Error, Result, Unstructured};
use riesz_backends::Exact;
use riesz_core::kernel::{Certificate, check_certificate};
use riesz_core::number::Rational;
use riesz_core::parametric::evidence::Record;
use riesz_core::parametric::{Decision, Surveyor};
use riesz_core::{Finding, Prover, Verdict};
use serde_json::{Value, json};

use crate::budgets::{ample, brief};
use crate::cases::claim;
use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::mutate;

/// A valid claim and a false one. `K` is a number.
const EDGES: [[&str; 2]; 9] = [
    ["param a where a > K\n0 < a - K", "param a where a >= K\n0 < a - K"],
    ["param a where a != K\n0 < (a - K)^2", "param a where a - a = 0\n0 < (a - K)^2"],
    ["param a where a = K\n(a - K)*x = 0", "param a where a >= K\n(a - K)*x = 0"],
    ["param a where a > K\n(a - K)*x >= 0 => <>x >= 0", "param a where a >= K\n(a - K)*x >= 0 => <>x >= 0"],
    ["param a where a < K\n(a - K)*x >= 0 => <b>x <= 0", "param a where a != K\n(a - K)*x >= 0 => <b>x <= 0"],
    ["param a where a >= K\n(a - K)*<b>|x| >= 0", "param a where a >= K - 1/64\n(a - K)*<b>|x| >= 0"],
    ["param a where a > K\nx >= 0 => x/(a - K) >= 0", "param a where a != K\nx >= 0 => x/(a - K) >= 0"],
    [
        "param a where 0 <= a < 1\nx <= K + a*<>(x - K) => x <= K",
        "param a where 0 <= a <= 1\nx <= K + a*<>(x - K) => x <= K",
    ],
    ["param a, b where K < a <= b\n0 < (a - K)*(b - K)", "param a, b where K <= a <= b\n0 < (a - K)*(b - K)"],
];

/// The same, where `T` may be infinite.
const INFINITIES: [[&str; 2]; 8] = [
    ["T < inf => T < T + 1", "T <= inf => T < T + 1"],
    ["T < inf, T + x <= T + K => x <= K", "T <= inf, T + x <= T + K => x <= K"],
    ["T <= x + K => T < inf", "T <= x + K + T => T < inf"],
    ["T < inf, 2*T <= T => T <= 0", "T <= inf, 2*T <= T => T <= 0"],
    ["0*T < inf", "1/2*T < inf"],
    ["T /\\ K < inf", "T \\/ K < inf"],
    ["T < inf => <>T < inf", "T <= inf => <>T < inf"],
    ["(if T < inf then T else K) < inf", "(if T <= inf then T else K) < inf"],
];

const UNBOUNDED: [&str; 3] = ["least(U, 1 + <>U)", "least(U, |y| + <>U)", "least(U, [y > 0]*(1 + <>U))"];

fn proof_of(text: &str) -> Result<Certificate> {
    match Prover::new(Exact::new()).decide_any(&claim(text), None, &brief(20_000).start()) {
        Finding::Verdict(Verdict::Valid(valid)) => Ok(valid.certificate().clone()),
        Finding::Parametric(Ok(Decision::Valid(validity))) => {
            Ok(validity.checked().ok_or(Error::IncorrectFormat)?.certificate().clone())
        }
        Finding::Verdict(Verdict::Invalid(_)) | Finding::Parametric(Ok(_)) => panic!("a valid claim is refuted"),
        _ => Err(Error::IncorrectFormat),
    }
}

/// A case that closes a region with any guards and coefficients.
fn false_ending(u: &mut Unstructured) -> Value {
    let product = |u: &mut Unstructured| {
        let coefficient = riesz_kernel::algebra::Poly::from(u.halves(&[2, -2, 0, 1]));
        json!([coefficient, (0..u.below(3)).map(|_| u.below(4)).collect::<Vec<_>>()])
    };
    json!({"empty": (0..u.below(4)).map(|_| product(u)).collect::<Vec<_>>()})
}

fn forge(u: &mut Unstructured, trial: &mut Trial, twins: [&str; 2], what: &'static str) -> Result<()> {
    let (number, term) = (format!("({})", u.halves(&[0, 2, 1, -2, 5])), u.pick(&UNBOUNDED));
    let [valid, false_twin] = twins.map(|text| text.replace('K', &number).replace('T', term));
    trial.show("rz", || valid.clone());
    let (mut forged, false_claim) = (json!(proof_of(&valid)?), claim(&false_twin));
    trial.count(what);
    for _ in 0..8 {
        trial.show("rz", || format!("{false_twin}\n# The certificate: {forged}"));
        let certificate: serde_json::Result<Certificate> = serde_json::from_value(forged.clone());
        if let Ok(certificate) = &certificate {
            trial.pass_on(|| riesz_core::portable::unchecked_proof(what, &false_claim, certificate, &ample()));
        }
        if certificate.is_ok_and(|it| check_certificate(&false_claim, it, &ample()).is_ok()) {
            unsound!(what, "a certificate is accepted for a false claim");
        }
        match forged.get_mut("cases").and_then(Value::as_array_mut).filter(|cases| !cases.is_empty() && u.one_in(2)) {
            Some(cases) => {
                let at = u.below(cases.len());
                cases[at] = if u.one_in(3) { cases[u.below(cases.len())].clone() } else { false_ending(u) };
            }
            None => _ = mutate::json(&mut forged, u),
        }
    }
    Ok(())
}

pub fn cases(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let twins = u.pick(&EDGES);
    forge(u, trial, twins, "false cases")
}

pub fn infinity(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let twins = u.pick(&INFINITIES);
    forge(u, trial, twins, "a false bound on ∞")
}

/// Each claim holds exactly for `c` in a known interval, so no other may be accepted.
pub fn interval(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let k = u.halves(&[2, 1, 4, 3]);
    let (body, known) = u.pick(&[
        ("|x| <= K => <a>x <= c", [Some(k.clone()), None]),
        ("|x| <= K => c <= <a>x", [None, Some(-&k)]),
        ("0 <= c*<a>|x| <= K*<a>|x|", [Some(Rational::ZERO), Some(k.clone())]),
        ("|x| <= K => fix(U, x + 1/2*<>U) <= c", [Some(&k + &k), None]),
    ]);
    let body = body.replace('K', &format!("({k})"));
    let text = format!("param c\n{body}");
    trial.show("rz", || text.clone());
    let claim = claim(&text);
    let survey = Surveyor::new(Exact::new(), None).survey(&claim, &brief(20_000).start());
    let survey = survey.ok().filter(|it| it.interval.is_some()).ok_or(Error::IncorrectFormat)?;
    let mut line: Value = serde_json::from_str(&Record::of_survey("c", &claim, &survey).to_json()).expect("it is JSON");
    assert_eq!(line["interval"], json!(known));
    line["checksum"] = Value::Null;
    trial.count("a false interval");
    let end = u.below(2);
    line["interval"][end] = json!((!u.one_in(4)).then(|| known[end].clone().unwrap_or_default() + u.halves(&[1, -1])));
    for _ in 0..4 {
        trial.show("rz", || format!("{text}\n# The evidence: {line}"));
        let is_accepted = Record::from_json(&line.to_string()).is_ok_and(|it| it.check(&claim, &ample()).is_ok());
        if is_accepted && line["interval"] != json!(known) {
            unsound!("a false interval", "an interval is accepted that is not the claim's");
        }
        _ = mutate::json(&mut line[u.pick(&["obstacles", "certificates"])], u);
    }
    Ok(())
}
