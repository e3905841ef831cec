//! `riesz transform`.

use rstest::rstest;

use crate::common::{Folder, Run, example, riesz};

fn transform(input: &str, arguments: &[&str]) -> Run {
    Folder::new().run_with_input(&[&["transform", "-"], arguments].concat(), input)
}

/// The last hypersequent of each derivation in a text, once `check` has accepted them all.
fn roots(text: &str) -> Vec<String> {
    let checked = Folder::new().run_with_input(&["check", "-"], text);
    assert_eq!(checked.code, 0, "{checked:?}");
    let root = |line: &str| Some(line.strip_prefix("accepted")?.split_once(": ")?.1.split_once("  in ")?.0.to_owned());
    checked.out.lines().filter_map(root).collect()
}

#[rstest]
#[case(&["--substitute", "x=y", "--substitute", "y = <>x"], &["|- -y ; |- y /\\ <>x ; |- <>(-x)"])]
#[case(&["--invert", "meet"], &["|- -x ; |- x ; |- -y", "|- -x ; |- y ; |- -y"])]
#[case(&["--invert", "meet", "--term", "min(x, y)", "--sequent", "2"], &["|- -x ; |- x ; |- -y", "|- -x ; |- y ; |- -y"])]
#[case(&["--identity", "-<>z", "--sequent", "3"], &["|- -x ; |- x /\\ y ; |- <>z, <>(-z), -y"])]
#[case(&["--scale", "2,1/2"], &["|- 1/2*(-x), 2*(-x) ; |- x /\\ y ; |- -y"])]
#[case(&["--unscale", "3"], &["|- 1/3*(-x) ; |- x /\\ y ; |- -y"])]
#[case(&["--to", "ga"], &["|- -x ; |- x /\\ y ; |- -y"])]
#[case(&["--by", "search", "--eliminate", "t"], &["|- -x ; |- x /\\ y ; |- -y"])]
fn each_option_gives_its_roots(#[case] arguments: &[&str], #[case] expected: &[&str]) {
    let run = transform(&riesz(&["derive", "-e", "|- -x ; |- x /\\ y ; |- -y"]).out, arguments);
    assert_eq!(run.code, 0, "{run:?}");
    assert_eq!(roots(&run.out), expected);
}

#[test]
fn elimination_reports_sizes_and_a_second_run_changes_nothing() {
    let first = riesz(&["transform", &example("proofs/cut.txt"), "--eliminate", "can,m,t", "--format", "json"]);
    assert_eq!((first.code, first.err.as_str()), (0, "two-steps-up: 9 steps before, 7 after\n"));
    assert!(["can", "m", "t", "cut"].iter().all(|rule| !first.out.contains(&format!("\"rule\":\"{rule}\""))));
    assert_eq!(transform(&first.out, &["--eliminate", "can,m,t"]).out, first.out);
}

#[test]
fn a_cut_is_written_as_m_and_can() {
    let run = riesz(&["transform", &example("proofs/cut.txt")]);
    assert!(run.out.contains("by m 5, 8\n") && run.out.ends_with("by can 9\n"), "{run:?}");
}

#[test]
fn other_calculi_translate_to_hmr() {
    let run = riesz(&["transform", &example("proofs/expectation.txt"), "--only", "of-zero", "--to", "hmr"]);
    assert_eq!(roots(&run.out), ["|- <>0, 0"; 2]);
    assert!(run.out.contains("by can"));
    assert_eq!(roots(&riesz(&["transform", &example("proofs/ga.txt"), "--to", "hmr"]).out), ["|- x \\/ -x, 0"]);
}

#[test]
fn input_that_does_not_check_is_refused_with_its_step() {
    let run = transform("1. |- by init\n2. |- x by one 1\n", &["--eliminate", "m"]);
    assert!(run.code == 1 && run.out.is_empty() && run.err.contains("step 2 (one) on line 2"), "{run:?}");
}

#[rstest]
#[case(&["--to", "ga"], "have no constant 1")]
#[case(&["--invert", "join"], "no such entry for `join`")]
#[case(&["--invert", "w"], "the invertible rules are")]
#[case(&["--eliminate", "s"], "possible values: can, m, t")]
#[case(&["--substitute", "x"], "expected a variable, `=` and a term")]
#[case(&["--substitute", "x=y*z"], "product of two variables")]
#[case(&["--substitute", "x=sqrt(2)*y"], "rational weights")]
#[case(&["--scale", "-1"], "must be positive")]
#[case(&["--scale", "2", "--sequent", "2"], "only 1 sequent")]
#[case(&["--only", "line 2"], "did you mean `line 1`")]
fn a_request_that_cannot_be_met_says_why(#[case] arguments: &[&str], #[case] reason: &str) {
    transform("1. |- by init\n2. |- 1 by one 1\n", arguments).assert_refused(reason);
}

#[test]
fn claims_are_sent_to_derive() {
    transform("x <= |x|\n", &[]).assert_refused("riesz derive");
}

#[rstest]
#[case(&["--eliminate", "can"], "- cut on <>(-x) moves up past join on <>x \\/ 1")]
#[case(&["--eliminate", "can", "--format", "unicode"], "- CUT on ◇x meets ◇: it waits")]
#[case(&["--eliminate", "t"], "# no reduction is needed")]
#[case(&["--invert", "join"], "- invert join: the change is carried up")]
#[case(&["--substitute", "x=|z|"], "- generalised id on z \\/ -z: by meet, join, w")]
#[case(&["--scale", "2", "--to", "equations"], "# derivation two-steps-up")]
fn a_trace_only_adds_comments(#[case] options: &[&str], #[case] expected: &str) {
    let run = |more: &[&str]| riesz(&[&["transform", &example("proofs/cut.txt")], options, more].concat());
    let traced = run(&["--trace"]);
    let steps: String = traced.out.split_inclusive('\n').filter(|line| !line.starts_with(['#', '\n'])).collect();
    assert!(traced.out.contains(expected) && steps == run(&[]).out, "{traced:?}");
    assert_eq!(Folder::new().run_with_input(&["check", "-"], &traced.out).code, 0);
}

#[test]
fn beside_json_a_trace_goes_to_standard_error() {
    let run = riesz(&["transform", &example("proofs/cut.txt"), "--eliminate", "can", "--trace", "--json"]);
    assert!(run.json().len() == 1 && run.err.contains("- cut on <>x"), "{run:?}");
}

#[rstest]
fn every_command_names_the_expected_premise(
    #[values(&["check"][..], &["transform"], &["derive", "--complete"])] command: &[&str],
) {
    let run =
        Folder::new().run_with_input(&[command, &["-"]].concat(), "1. |- x, y by open\n2. |- 2*(x + y) by plus 1");
    assert!(run.code == 1 && (run.out + &run.err).contains("; the rule expects the premise `|- 2*x, 2*y`\n"));
}
