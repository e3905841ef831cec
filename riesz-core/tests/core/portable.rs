//! Portable proofs, as riesz itself writes and reads them. `.ci/lean` gives them to the verified checker.

use riesz_backends::Exact;
use riesz_core::generate::claim::{Case, Shape};
use riesz_core::limits::Budget;
use riesz_core::portable::{self, CheckError, ReadError, Record};
use riesz_core::{Prover, Verdict, syntax};
use rstest::rstest;
use serde_json::{Value, json};

use crate::common::{claim, decide, seeded, word};

fn exported(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Valid(valid) => portable::proof("it", valid, &Budget::default()),
        Verdict::Invalid(it) => portable::countermodel("it", it.claim(), &Default::default(), it, &Budget::default()),
        Verdict::Unknown(reason) => panic!("{reason}"),
    }
    .unwrap()
}

fn check(line: &str) -> Result<String, CheckError> {
    Record::from_json(line).unwrap().check(&Budget::default()).map(|verdict| word(&verdict))
}

#[test]
fn a_verdict_reads_back_for_its_own_claim_alone() {
    let (mut prover, mut earlier) = (Prover::new(Exact::new()), claim("x <= 77"));
    seeded(27, 400, |u| {
        let text = Case::generate(u, Shape { size: 9, modal_depth: 3, ..Shape::default() })?.to_string();
        let verdict = prover.decide(&claim(&text));
        let line = exported(&verdict);
        assert_eq!(check(&line), Ok(word(&verdict)), "{text}");
        let (record, own) = (Record::from_json(&line).unwrap(), claim(&text));
        assert!(record.is_for(&own), "{text}");
        assert_eq!(
            record.is_for(&earlier),
            riesz_core::evidence::digest(&earlier) == riesz_core::evidence::digest(&own)
        );
        earlier = own;
        Ok(())
    });
}

#[test]
fn version_1_keeps_its_meaning() {
    let statements = syntax::parse(include_str!("../samples/proof-v1.rz")).unwrap();
    let lines: Vec<_> = include_str!("../samples/proof-v1.jsonl").lines().collect();
    assert_eq!(lines.len(), statements.len());
    for (line, statement) in lines.into_iter().zip(statements) {
        assert!(Record::from_json(line).unwrap().is_for(&statement.claim), "{}", statement.name);
        assert_eq!(check(line).unwrap(), if statement.name.starts_with("not-") { "invalid" } else { "valid" });
    }
}

#[rstest]
#[case::other_verdict("/verdict", json!("invalid"), "needs a proof")]
#[case::no_limits("/limits", json!(false), "rests on limits")]
#[case::swapped_goal("/claim/goals/0", json!([0, 1]), "standard order")]
#[case::goal_not_listed("/claim/goals/0/0", json!(999), "not listed")]
#[case::wider_range("/claim/ranges/0/1/1", json!("2"), "step")]
#[case::empty_range("/claim/ranges/0/1/1", json!("-1"), "standard order")]
#[case::no_range("/claim/ranges", json!([]), "")]
fn a_changed_line_is_rejected(#[case] place: &str, #[case] value: Value, #[case] reason: &str) {
    let mut line: Value =
        serde_json::from_str(&exported(&decide("var p in [0, 1/2]\nlfp(U, p /\\ <>U) + p <= 1"))).unwrap();
    assert_eq!(check(&line.to_string()), Ok("valid".into()));
    *line.pointer_mut(place).unwrap() = value;
    let error = check(&line.to_string()).unwrap_err().to_string();
    assert!(error.contains(reason), "{error}");
}

#[test]
fn what_a_line_cannot_mean_is_not_skipped() {
    let line = exported(&decide("x <= |x|"));
    let read = |old, new| Record::from_json(&line.replacen(old, new, 1));
    assert!(matches!(read("\"version\":1", "\"version\":2"), Err(ReadError::UnknownVersion(2))));
    assert!(read("\"goals\"", "\"premise\":[],\"goals\"").unwrap_err().to_string().contains("unknown field `premise`"));
    assert!(read("\"name\"", "\"claim\":0,\"name\"").unwrap_err().to_string().contains("duplicate"));
}
