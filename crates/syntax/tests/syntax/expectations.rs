//! `expect invalid`.

use riesz_syntax::{explain, parse};
use rstest::rstest;

#[rstest]
fn a_mark_changes_nothing_in_the_claim_after_it(
    #[values("expect invalid ", "name: expect invalid ", "name:Expect\tINVALID\u{a0}", "expect valid ")] mark: &str,
    #[values(
        "x <= 0",
        "|- x ; |- y",
        "⊢ 2.x",
        "-x <= x",
        "<a> x <= x",
        "|| x | - y| <= 1",
        "(x) <= 1",
        "- x <= 1",
        "invalid <= expect"
    )]
    claim: &str,
) {
    let text = format!("{mark}{claim}\nz <= 1");
    let (marked, plain) = (parse(&text).unwrap(), &parse(claim).unwrap()[0]);
    assert_eq!(explain(&marked[0].claim), explain(&plain.claim));
    assert_eq!((&text[marked[0].span.clone()], marked[0].warnings.len()), (claim, plain.warnings.len()));
    assert_eq!([marked[0].expects_invalid, marked[1].expects_invalid], [mark != "expect valid ", false]);
}

#[rstest]
#[case("expect <= invalid", "expect <= invalid")]
#[case("expect: invalid <= 1", "invalid <= 1")]
#[case("let expect = 2\nexpect invalid <= 1", "2*invalid <= 1")]
#[case("param expect\nname: expect invalid <= 1", "param expect\nexpect*invalid <= 1")]
#[case("let expect = x > 0\nexpect or x <= 0", "x > 0 or x <= 0")]
fn its_words_are_still_names(#[case] text: &str, #[case] meant: &str) {
    let statement = &parse(text).unwrap()[0];
    assert!(!statement.expects_invalid);
    assert_eq!(explain(&statement.claim), explain(&parse(meant).unwrap()[0].claim));
}

#[rstest]
#[case("expect invalid name: x <= 0", "write any name first")]
#[case("expect invalid: x <= 0", "write any name first")]
#[case("expect invalid\nx <= 0", "a claim on the same line")]
#[case("expect false x <= 0", "expected `invalid` or `valid`, but found `false`")]
fn a_misplaced_mark_is_explained(#[case] text: &str, #[case] message: &str) {
    let errors = parse(text).unwrap_err();
    assert!(errors[0].to_string().contains(message), "{errors:?}");
}
