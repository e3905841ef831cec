//! Keeping claims in CI: expected verdicts, places, patterns, folders and reused evidence.

use rstest::rstest;

use crate::common::riesz;

#[rstest]
fn an_expected_failure_is_a_success(#[values("prove", "params", "derive", "lambda")] command: &str) {
    assert_eq!(riesz(&[command, "-e", "expect invalid |- x"]).code, 0);
    let run = riesz(&[command, "-e", "expect invalid |- x, -x"]);
    assert!(run.code == 1 && (run.out + &run.err).contains("marked `expect invalid`, but it holds"));
}

#[test]
fn an_expectation_reaches_json_and_the_count() {
    let claims = ["prove", "-e", "a: expect invalid x <= 0", "-e", "x <= x", "-e", "expect invalid x <= x"];
    let run = riesz(&[&claims[..], &["--json"]].concat());
    assert_eq!(run.field("verdict"), ["invalid", "valid", "valid"]);
    assert_eq!(run.field("expected"), ["invalid", "", "invalid"]);
    assert!(riesz(&claims).out.ends_with("3 claims: 1 valid, 1 invalid as expected, 1 valid but expected invalid\n"));
    assert_eq!(riesz(&["prove", "--method", "paper", "-e", "expect invalid x >= 1 => x <= 0"]).code, 3);
}
