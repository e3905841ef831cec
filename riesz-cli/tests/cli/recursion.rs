//! Actions, counts and fixed points in each command.

use rstest::rstest;
use serde_json::{Value, json};

use crate::common::{Folder, example, riesz};

#[test]
fn a_countermodel_has_its_actions_and_counts() {
    let claim = "count n\n<a>^n 1 + <b>^n 1 >= 2";
    let line: Value = serde_json::from_str(&riesz(&["prove", "--json", "-e", claim]).out).unwrap();
    assert_eq!((&line["counts"], &line["countermodel"]["counts"]), (&json!({"n": 1}), &json!({"n": 1})));
    assert_eq!(line["countermodel"]["states"][0]["actions"].as_object().unwrap().len(), 2);
    let text = riesz(&["prove", "-e", claim]).out;
    assert!(text.contains("  for n = 1, at s0 the left side is ") && text.contains("  state  <a>"), "{text}");
}

#[test]
fn actions_are_exported_as_a_decision_process() {
    let folder = Folder::new();
    let run = folder.run(&["prove", "-e", "<a>1 + <é>1 < 2", "--dot", "m.dot", "--prism", "m"]);
    assert_eq!(run.code, 1, "{run:?}");
    assert!(folder.read("m.dot").contains("[label=\"é: 1\"]"), "{}", folder.read("m.dot"));
    let transitions = folder.read("m.tra");
    let lines: Vec<Vec<_>> =
        transitions.lines().filter(|line| !line.starts_with("# riesz")).map(|line| line.split(' ').collect()).collect();
    assert_eq!((&lines[0][2], lines[1][2]), (&"(MDP)", &*(lines.len() - 2).to_string()));
    assert_eq!([lines[2][1], lines[2][4], lines[3][1], lines[3][4]], ["0", "a", "1", "riesz_action_1"]);
}

#[test]
fn explain_prints_the_facts_that_were_kept() {
    let run = riesz(&["prove", "--explain", "-e", "count n", "-e", "<>x <= x => <>^n x <= x"]);
    assert!(run.out.contains("The invariant is X <= x, at all states.\n    It holds at the start:\n"), "{run:?}");
}

#[rstest]
#[case(&["export", "--to", "smt2", "-e", "lfp(U, <>U) <= 0"], "a count, a fixed point or `sup`")]
#[case(&["export", "--to", "phi", "-e", "<a>x <= 0"], "no named actions")]
#[case(&["derive", "-e", "<a>x <= <a>x"], "the calculus has rules only for")]
#[case(&["derive", "-e", "lfp(U, <>U) <= 1"], "the calculus has rules only for")]
#[case(&["derive", "-e", "x <= sup(x)"], "the calculus has rules only for")]
#[case(&["derive", "-e", "param c where c > 0", "-e", "0 <= |x|/c"], "no division by a parameter")]
#[case(&["prove", "--method", "paper", "-e", "param c where c > 0", "-e", "0 <= |x|/c"], "no division by a parameter")]
#[case(&["export", "--to", "smt2", "-e", "param c where c > 0", "-e", "0 <= |x|/c"], "no division by a parameter")]
#[case(&["export", "--to", "phi", "-e", "param c where c > 0", "-e", "0 <= |x|/c"], "no division by a parameter")]
#[case(&["eval", &example("chains/retry.tra"), "<>^n delivered", "-e", "count n"], "a count cannot be evaluated")]
fn what_a_command_cannot_do_is_refused_by_name(#[case] arguments: &[&str], #[case] reason: &str) {
    let run = riesz(arguments);
    assert!(matches!(run.code, 2 | 3) && (run.out.clone() + &run.err).contains(reason), "{run:?}");
}
