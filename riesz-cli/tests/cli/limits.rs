//! Each limit: past it the input is refused by name, and large input below it gets an answer.

use rstest::rstest;

use crate::common::{Folder, Run};

fn prove(text: &str) -> Run {
    Folder::new().write("a.rz", text).run(&["prove", "--json", "a.rz"])
}

fn sum(terms: impl Iterator<Item = usize>) -> String {
    terms.map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ")
}

/// Definitions `a0 = x` and then `count` more, in each of which `@` is the one before.
fn definitions(count: usize, step: &str) -> String {
    let lines: String =
        (0..count).map(|i| format!("let a{} = {}\n", i + 1, step.replace('@', &format!("a{i}")))).collect();
    format!("let a0 = x\n{lines}let last = a{count}\n")
}

fn nested(open: &str, depth: usize) -> String {
    format!("{}x{}", open.repeat(depth), ")".repeat(depth))
}

#[rstest]
#[case::brackets(|| nested("(", 1_000_001) + " = x", "nesting is past the limit of 1000000")]
#[case::prefixes(|| "<>".repeat(1_000_001) + "x = x", "nesting is past the limit of 1000000")]
#[case::definitions(|| definitions(2, "<>^600000 @") + "last = x", "nesting is past the limit of 1000000")]
#[case::power(|| "<>^1000001 x = x".into(), "count is past the limit of 1000000")]
#[case::iterate(|| "iterate(1e30, U = x, <>U) = x".into(), "count is past the limit of 1000000")]
#[case::terms(|| format!("iterate(1000000, U = x, U + {}) = x", sum(0..30)), "limit of 20000000 terms")]
#[case::digits(|| "7".repeat(100_001) + " = x", "limit of 100000 digits")]
#[case::computed_digits(|| "let a0 = 1e9999\nlet a1 = a0^10\n(a1*a1)*x = x".into(), "limit of 100000 digits")]
#[case::exponent(|| "1e10001 = x".into(), "limit of 10000")]
fn past_a_limit_the_refusal_names_it(#[case] text: fn() -> String, #[case] limit: &str) {
    let run = prove(&text());
    run.assert_refused(limit);
    assert!(run.err.len() < 2000, "the message quotes too much");
}

#[test]
fn a_claims_file_has_a_size_limit() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("a.rz")).unwrap().set_len((256 << 20) + 1).unwrap();
    folder.run(&["prove", "a.rz"]).assert_refused("size limit of 256 MiB");
}

#[rstest]
#[case::long_sum(|| format!("{} = {}", sum(0..100_000), sum((0..100_000).rev())), "valid")]
#[case::long_sum_false(|| format!("{} <= |x0|", sum(0..100_000)), "invalid")]
#[case::long_sum_in_bars(|| format!("|{0}| >= {0}", sum(0..100_000)), "valid")]
#[case::brackets(|| nested("(", 500_000) + " = x", "valid")]
#[case::nested_sums(|| nested("x + (", 500_000) + " = 500001x", "valid")]
#[case::nested_maxima(|| nested(r"y \/ (", 50_000) + " >= x", "valid")]
#[case::deep(|| "<>^100000 x <= <>^100000 |x|".into(), "valid")]
#[case::deep_false(|| "<>^100000 x >= 0".into(), "invalid")]
#[case::doubling(|| definitions(10_000, "@ + @") + "last = 2^10000*x", "valid")]
#[case::doubling_maxima(|| definitions(10_000, r"(@ \/ y) /\ (@ \/ z)") + "last >= x", "valid")]
#[case::doubling_expectations(|| definitions(10_000, "<>@ + <>@") + "0 <= x => 0 <= last", "valid")]
#[case::long_fraction(|| "0.999^10000*|x| >= 0".into(), "valid")]
#[case::equal_long_fractions(|| "0.999^10000*x = 0.998001^5000*x".into(), "valid")]
#[case::long_numbers(|| format!("{0}*|x| >= {0}*x + 1e-10000 - 1e10000", "7".repeat(100_000)), "valid")]
fn large_input_below_the_limits_is_decided(#[case] text: fn() -> String, #[case] verdict: &str) {
    let run = prove(&text());
    assert_eq!(run.field("verdict"), [verdict], "{}", run.err);
}

#[test]
fn a_file_may_hold_many_claims() {
    let run = prove(&(0..100_000).map(|i| format!("x{i} <= |x{i}| + {i}\n")).collect::<String>());
    assert_eq!((run.code, run.out.lines().count()), (0, 100_000));
}

#[rstest]
#[case::deep_json(format!(r#"{{"format":"riesz-evidence","version":1,"name":"a","certificate":{}"#, "[".repeat(1_000_000)))]
#[case::long_number(format!(r#"{{"format":"riesz-evidence","version":1,"name":"a","countermodel":{{"states":[{{"values":{{"x":"{}"}}}}]}}}}"#, "7".repeat(1_000_001)))]
#[case::wide_index(r#"{"format":"riesz-evidence","version":1,"name":"a","certificate":{"forms":[],"steps":[],"goals":[4294967296]}}"#.into())]
fn hostile_evidence_is_bad_input(#[case] evidence: String) {
    Folder::new().write("e.jsonl", evidence).run(&["check", "-e", "a: x <= 0", "e.jsonl"]).assert_refused("e.jsonl:1:");
}

/// Work that no budget can stop: one greatest common divisor of numbers with a million digits.
#[test]
fn a_check_that_cannot_be_stopped_ends_the_program() {
    let digits = |base: u32| {
        (0..999_999u64).map(move |at| char::from(b'1' + (at * at % 999_983 * u64::from(base) % 999_979 % 9) as u8))
    };
    let fraction = format!("{}/{}", digits(3).collect::<String>(), digits(7).collect::<String>());
    let state = format!(r#"{{"values":{{"x":"{fraction}","y":"{fraction}","z":"{fraction}"}},"next":[]}}"#);
    let line = format!(
        r#"{{"format":"riesz-evidence","version":1,"name":"a","claim":"","verdict":"invalid","countermodel":{{"states":[{state},{state}]}}}}"#
    );
    let run = Folder::new().write("e", line).run(&["check", "-e", "a: x <= 0", "e", "--timeout", "0.1"]);
    assert!(run.code == 3 && run.err.contains("timeout; raise --timeout"), "{run:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_no_budget_counts_ends_the_program() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("e")).unwrap().set_len(2 << 30).unwrap();
    let run = folder.run(&["check", "-e", "x <= 0", "e", "--memory", "50MB"]);
    assert!(run.code == 3 && run.err.contains("memory limit; raise --memory"), "{run:?}");
}
