//! `riesz params`, and `prove` and `check` on claims with parameters.

use serde_json::json;

use crate::common::{Folder, example, riesz};

#[test]
fn the_example_gives_what_its_comments_say() {
    let run = riesz(&["params", "--json", &example("parameters.rz")]);
    assert_eq!(run.field("answer"), ["sometimes", "sometimes", "sometimes", "always", "sometimes", "always"]);
    let intervals: Vec<_> = run.json()[..4].iter().map(|line| line["interval"].clone()).collect();
    assert_eq!(intervals, [json!(["2", null]), json!(["1", null]), json!(["0", "1"]), json!(null)]);
    assert_eq!(run.code, 1);
}

#[test]
fn people_get_the_interval_and_scripts_its_open_ends() {
    let claim = ["params", "-e", "param c where c < 3", "-e", "|x| <= c*|x|"];
    assert_eq!(riesz(&claim).out, "sometimes |x| <= c*|x|\n  valid exactly for c in [1, 3)\n");
    assert_eq!(riesz(&[&claim[..], &["--json"]].concat()).json()[0]["open"], json!([false, true]));
}

#[test]
fn conditions_that_nothing_meets_are_pointed_out() {
    let claim = ["prove", "-e", "param c where 1 < c < 0", "-e", "c*x >= 1"];
    assert!(riesz(&claim).out.contains("no values meet the conditions"));
    assert_eq!(riesz(&[&claim[..], &["--json"]].concat()).json()[0]["vacuous"], true);
}

#[test]
fn prove_says_what_was_checked_and_check_agrees() {
    let folder = Folder::new();
    folder.write(
        "a.rz",
        "x <= |x|\nparam c where c >= 1\n|x| <= c*|x|\n|c*x| <= |x|\n|x| <= |c*x|\n|x| <= sqrt(2)*|x|\n",
    );
    let run = folder.run(&["prove", "a.rz", "--json", "--evidence", "a.jsonl"]);
    assert_eq!(run.field("verdict"), ["valid", "valid", "invalid", "valid", "valid"]);
    let lines = run.json();
    assert_eq!([1, 2, 3, 4].map(|line| lines[line]["checked"].as_bool().unwrap()), [true, true, true, false]);
    assert_eq!(lines[2]["parameters"], json!({"c": "2"}));
    let checked = folder.run(&["check", "a.rz", "a.jsonl", "--json"]);
    assert_eq!(checked.field("result"), ["accepted", "accepted", "accepted", "accepted", "unknown"]);
    assert_eq!(checked.code, 3);
}

#[test]
fn several_parameters_take_z3_or_name_the_command_that_installs_it() {
    let run = riesz(&["prove", "-e", "param a, b", "-e", "2*a*b*|x| <= (a^2 + b^2)*|x|"]);
    let expected = if cfg!(feature = "z3") { (0, "this rests on z3") } else { (3, "--features z3") };
    assert!(run.code == expected.0 && run.out.contains(expected.1), "{run:?}");
}

#[test]
fn running_out_of_time_is_unknown() {
    let run = riesz(&["params", "--json", "--timeout", "1e-9", "-e", "param a", "-e", "|a*<>^500 x| <= <>^500 |a*x|"]);
    assert_eq!(
        (run.code, run.field("answer"), run.field("reason")),
        (3, vec!["unknown".into()], vec!["timeout".into()])
    );
}

#[test]
fn a_linear_program_has_a_solution_and_evidence_until_it_changes() {
    const PROGRAM: &str = "ROWS\n N cost\n G need\nCOLUMNS\n x[1] cost 2 need 3\nRHS\n b need 1\nENDATA\n";
    let folder = Folder::new();
    let run = folder.run_with_input(&["params", "-", "--json", "--evidence", "a.jsonl"], PROGRAM);
    let answer = &run.json()[0];
    assert_eq!((run.code, &answer["interval"][1], &answer["solution"]["x[1]"]), (0, &"2/3".into(), &"1/3".into()));
    assert_eq!(folder.write("a.mps", PROGRAM).run(&["check", "a.mps", "a.jsonl"]).code, 0);
    assert_eq!(folder.write("a.mps", PROGRAM.replace("need 1", "need 2")).run(&["check", "a.mps", "a.jsonl"]).code, 1);
    folder.write("a.mps", PROGRAM.replace("ENDATA", "BOUNDS\n BV b x[1]\nENDATA"));
    folder.run(&["params", "a.mps"]).assert_refused("the column `x[1]` is binary");
}
