//! `riesz smt`, and `riesz check` on what it stores.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use rstest::rstest;

use crate::common::Folder;

const SCRIPT: &str = "; two questions\n(set-logic QF_LRA)\n(declare-const x Real)\n(declare-const p Bool)
(assert (< 0 x 1))\n(check-sat)\n(assert (=> (or p (not p)) (>= (ite p x (* 2 x)) 2)))\n(check-sat)\n";

#[test]
fn stored_answers_check_until_the_script_changes() {
    let folder = Folder::new();
    let run = folder.write("a.smt2", SCRIPT).run(&["smt", "a.smt2", "--evidence", "a.jsonl"]);
    assert_eq!((run.code, run.out.as_str()), (0, "sat\nunsat\n"));
    let run = folder.run(&["check", "--json", "a.smt2", "a.jsonl"]);
    assert_eq!((run.code, run.field("verdict")), (0, vec!["sat".to_owned(), "unsat".to_owned()]));

    let run = folder.write("a.smt2", SCRIPT.replace("x)) 2", "x)) 1")).run(&["check", "--json", "a.smt2", "a.jsonl"]);
    assert_eq!((run.code, run.field("result")), (1, vec!["accepted".to_owned(), "rejected".to_owned()]));
}

#[test]
fn a_pipe_gets_each_answer_before_the_next_command() {
    let folder = Folder::new();
    let mut child = folder.command(&["smt"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut lines) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    // No line break follows a command, and the input stays open.
    for (command, answer) in [
        ("(set-option :print-success true)", "success"),
        ("(declare-const x Real)", "success"),
        ("(check-sat-assuming ((= (* 2 x) 1)))", "sat"),
        ("(get-value (x))", "((x (/ 1.0 2.0)))"),
        ("(exit)", "success"),
    ] {
        input.write_all(command.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn an_error_gives_exit_code_2_and_the_script_goes_on() {
    let run = Folder::new().run_with_input(&["smt", "--json"], "(assert x)\n(check-sat)");
    assert_eq!(
        (run.code, run.field("reason")),
        (2, vec!["`x` is not declared".to_owned(), "an earlier command failed".to_owned()])
    );
}

#[test]
fn a_limit_gives_unknown_and_exit_code_3() {
    let names = || (0..40).map(|number| format!("x{number} "));
    let declared: String =
        names().map(|name| format!("(declare-const {name} Real) (assert (<= 0 {name} 38))")).collect();
    let pairs = names().flat_map(|a| {
        names().filter(|b| *b < a).map(|b| format!("(assert (>= (abs (- {a}{b})) 1))")).collect::<Vec<_>>()
    });
    let script = format!("{declared}{}(check-sat) (get-info :reason-unknown)", pairs.collect::<String>());
    let run = Folder::new().run_with_input(&["smt", "--timeout", "0.5"], &script);
    assert_eq!((run.code, run.out.as_str()), (3, "unknown\n(:reason-unknown timeout)\n"));
    let run = Folder::new().run_with_input(&["smt"], &format!("(set-option :timeout 100) {script}"));
    assert_eq!((run.code, run.out.as_str()), (3, "unknown\n(:reason-unknown timeout)\n"));
}

#[rstest]
#[case("a.smt2", "(assert true)")]
#[case("a.txt", SCRIPT)]
fn prove_points_to_smt(#[case] name: &str, #[case] script: &str) {
    Folder::new().write(name, script).run(&["prove", name]).assert_refused("run it with `riesz smt`");
}

#[test]
fn stored_optima_check_until_an_objective_changes() {
    const SCRIPT: &str = "(declare-const x Real) (declare-const y Real) (assert (<= 0 x 2)) (maximize x) (minimize y)
        (check-sat) (assert (< x y)) (check-sat)";
    let folder = Folder::new();
    assert_eq!(folder.write("a.smt2", SCRIPT).run(&["smt", "a.smt2", "--evidence", "a.jsonl"]).code, 0);
    let run = folder.run(&["check", "a.smt2", "a.jsonl"]);
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    assert!(
        run.out.contains("1, objectives 2.0, (* (- 1) oo)") && run.out.contains("2, objectives 2.0, (+ 2.0 epsilon)")
    );

    let released =
        folder.write("old.jsonl", include_str!("../samples/optima.jsonl")).run(&["check", "a.smt2", "old.jsonl"]);
    assert_eq!((released.code, released.out), (0, run.out));

    let run =
        folder.write("a.smt2", SCRIPT.replace("maximize", "minimize")).run(&["check", "--json", "a.smt2", "a.jsonl"]);
    assert_eq!((run.code, run.field("result").join(" ")), (1, "accepted rejected accepted rejected".into()));
}

#[test]
fn responses_go_where_the_script_says_but_into_no_other_file() {
    let script = |file: &str| {
        let channel = |name: &str| format!("(set-option :regular-output-channel \"{name}\")");
        format!("{} (check-sat) {} (echo \"a\") {} (echo \"b\")", channel(file), channel("stderr"), channel("stdout"))
    };
    let folder = Folder::new();
    for expected in ["sat\n", "sat\nsat\n"] {
        let run = folder.run_with_input(&["smt"], &script("log"));
        assert_eq!((run.out.as_str(), run.err.as_str(), &*folder.read("log")), ("\"b\"\n", "\"a\"\n", expected));
    }
    folder.write("notes", "mine").run_with_input(&["smt"], &script("notes")).assert_refused("notes exists");
    assert_eq!(folder.read("notes"), "mine");
}
