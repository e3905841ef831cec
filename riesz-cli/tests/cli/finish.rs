//! Help, completions, warnings and the examples.

use rstest::rstest;

use crate::common::{example, riesz};

#[rstest]
fn help_has_examples(#[values(&[][..], &["prove"], &["check"], &["eval"], &["completions"])] command: &[&str]) {
    let run = riesz(&[command, &["--help"]].concat());
    assert!(run.code == 0 && run.out.contains("Examples:\n  riesz "), "{run:?}");
}

#[rstest]
fn completions_know_the_options(#[values("bash", "zsh", "fish", "powershell", "elvish")] shell: &str) {
    let run = riesz(&["completions", shell]);
    assert!(run.code == 0 && run.out.contains("deadlocks") && run.out.contains("evidence"), "{run:?}");
}

#[test]
fn a_misspelt_command_or_option_gets_a_suggestion() {
    riesz(&["proov"]).assert_refused("'prove'");
    riesz(&["eval", "a", "b", "--flaot"]).assert_refused("'--float'");
}

#[test]
fn a_likely_typo_is_a_warning_beside_the_verdict() {
    let run = riesz(&["prove", "--json", "-e", r"goal <= gaol \/ <>goal"]);
    assert_eq!(run.field("verdict"), ["invalid"]);
    assert!(run.err.starts_with("warning: the variable `gaol` occurs only once; did you mean `goal`?"), "{run:?}");
}

#[rstest]
fn each_example_is_valid_and_draws_no_warning(
    #[values(
        "reachability",
        "discounted-reward",
        "optimal-stopping",
        "bellman",
        "lukasiewicz",
        "relu-network",
        "conditions"
    )]
    name: &str,
) {
    let run = riesz(&["prove", &example(&format!("{name}.rz"))]);
    assert!(run.code == 0 && run.err.is_empty(), "{run:?}");
}
