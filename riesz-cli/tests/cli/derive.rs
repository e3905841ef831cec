//! `riesz derive`, and `riesz check` on derivations.

use rstest::rstest;

use crate::common::{Folder, example, riesz};

const MIXED: &str = "good: x = x + 0\nbad: x <= <>x\nassumes: 0 <= 2a => 0 <= a\nlast: |- 3*x ; |- -x\n";

#[test]
fn a_derivation_is_numbered_lines() {
    let run = riesz(&["derive", "-e", "halves: |- 2*x ; |- -x"]);
    let expected = "derivation halves
1. |-                  by init
2. |- 2*x, 2*(-x)      by id 1
3. |- 2*x ; |- 2*(-x)  by s 2
4. |- 2*x ; |- -x      by t 3
";
    assert_eq!((run.code, run.out.as_str(), run.err.as_str()), (0, expected, ""));
}

#[rstest]
fn check_reads_back_what_derive_writes(
    #[values("text", "json")] format: &str,
    #[values("exact", "minilp")] backend: &str,
) {
    let folder = Folder::new();
    folder.write("claims.rz", MIXED);
    let derived = folder.run(&["derive", "claims.rz", "--format", format, "--backend", backend, "--without", "t"]);
    let remarks = if format == "text" { &derived.out } else { &derived.err };
    assert!(remarks.contains("invalid  bad") && remarks.contains("state  x  next"), "{derived:?}");
    assert!(remarks.contains("no rule for premises; decide the claim with `riesz prove`"));
    assert_eq!(derived.code, 2);
    let checked = folder.run_with_input(&["check", "-", "--json"], &derived.out);
    assert_eq!((checked.code, checked.field("name")), (0, ["good", "good", "last"].map(String::from).into()));
    assert!(!derived.out.contains("by t ") && !derived.out.contains("\"rule\":\"t\""));
}

#[test]
fn with_claims_check_compares_the_roots() {
    let folder = Folder::new();
    folder.write(
        "proofs.txt",
        folder.run(&["derive", "-e", "a: x <= |x|", "-e", "b: x <= x + 0", "-e", "c: 0 <= 1"]).out,
    );
    folder.write("claims.rz", "a: |x| >= x\nb: x = x + 0\nc: 1 <= 0\nd: 0 <= 1\n");
    let run = folder.run(&["check", "claims.rz", "proofs.txt", "--json"]);
    assert_eq!(
        (run.code, run.field("result")),
        (1, ["accepted", "rejected", "rejected", "rejected"].map(String::from).into())
    );
}

#[test]
fn a_wrong_step_is_rejected_and_a_malformed_one_refused() {
    let run = Folder::new().run_with_input(&["check", "-"], "derivation mine\n1. |- by init\n2. |- 2*x, -x by id 1\n");
    let reason = "step 2 (id) on line 3: the term has weight 2 in all and its negation 1, but they must be equal";
    assert_eq!((run.code, run.out), (1, format!("rejected mine\n  {reason}\n")));
    Folder::new()
        .run_with_input(&["check", "-"], "derivation mine\n1. |- x*y by init\n")
        .assert_refused("standard input:2:");
}

#[rstest]
fn the_examples_are_accepted(#[values("cut", "equalities", "expectation", "ga")] name: &str) {
    let run = riesz(&["check", &example(&format!("proofs/{name}.txt"))]);
    assert!(run.code == 0 && run.out.starts_with("accepted"), "{run:?}");
}

#[rstest]
#[case(&["-e", "x <= y"], 1, "x = ")]
#[case(&["-e", "param a", "-e", "a*x <= x"], 1, "for a = ")]
#[case(&["-e", "|- 1*x ; |- sqrt(2)*(-x)", "--without", "t"], 2, "T cannot be left out")]
#[case(&["-e", "<>^3000 x <= <>^3000 |x|", "--memory", "2MB"], 3, "memory limit, with ")]
fn a_claim_without_a_derivation_gets_its_reason(#[case] arguments: &[&str], #[case] code: i32, #[case] reason: &str) {
    let run = riesz(&[&["derive"], arguments].concat());
    assert!(run.code == code && run.out.contains(reason), "{run:?}");
}

#[test]
fn latex_is_one_whole_document() {
    let run = Folder::new().run_with_input(&["derive", "-", "--format", "latex"], MIXED);
    assert!(run.out.starts_with("\\documentclass") && run.out.ends_with("\\end{document}\n"));
    assert_eq!((run.out.matches("\\begin{document}").count(), run.out.matches("\\section*").count()), (1, 3));
}
