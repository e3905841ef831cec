//! `riesz export`.

use serde_json::json;

use crate::common::{Folder, riesz};

#[test]
fn each_claim_gets_a_script_of_its_own() {
    let run = riesz(&["export", "--to", "smt2", "-e", "one: and <= |and|", "-e", "two: <>α <= α"]);
    let scripts: Vec<_> = run.out.split("(reset)\n").collect();
    assert!(run.code == 0 && scripts.len() == 2 && scripts.iter().all(|it| it.ends_with("(check-sat)\n")), "{run:?}");
    assert!(scripts[0].starts_with("; one\n") && scripts[0].contains("|and@0|") && scripts[1].contains("|α@1|"));
}

#[test]
fn sizes_are_exact_numbers_or_towers() {
    let family = ["-e", r"let A(n) = iterate(n, U = x, <>U \/ <>U)", "-e", "two: |- A(2)", "-e", "four: |- A(4)"];
    let run = |options: &[&str]| riesz(&[&["export", "--to", "phi"], options, &family].concat());
    assert!(run(&["--size"]).out.starts_with("two: 99 quantifiers and 230 atoms\nfour: at least 2^2^2048 quantifiers"));
    let lines = run(&["--size", "--json"]).json();
    assert_eq!(lines[0]["quantifiers"], "99");
    assert_eq!(lines[1]["quantifiers"], json!({"at_least": {"twos": 2, "top": "2048"}}));
    run(&["--only", "four"]).assert_refused("at least 2^2^2048 quantifiers");
}

const LAWS: &str = "param g where 0 <= g < 1\nlet T(v) = r + g*<>v\nmono: u <= v => T(u) <= T(v)\nrises: v <= T(v)\n";

#[test]
fn portable_proofs_are_checked_alone_or_against_their_claims() {
    let folder = Folder::new();
    let export = folder.write("laws.rz", LAWS).run(&["export", "--to", "proof", "laws.rz"]);
    assert_eq!((export.code, export.field("verdict")), (0, vec!["valid".into(), "invalid".into()]));
    folder.write("laws.jsonl", &export.out).write("other.rz", LAWS.replace("g < 1", "g < 2"));
    for files in [&["laws.jsonl"][..], &["laws.rz", "laws.jsonl"]] {
        let check = folder.run(&[&["check", "--json"], files].concat());
        assert_eq!((check.code, check.field("verdict")), (0, export.field("verdict")));
    }
    assert_eq!(folder.run(&["check", "--json", "other.rz", "laws.jsonl"]).field("result"), ["rejected"; 2]);
    assert_eq!(folder.run(&["check", "--json", "--only", "rises", "laws.jsonl"]).field("name"), ["rises"]);
}

#[test]
fn a_script_gets_a_portable_proof_for_each_answer() {
    let folder = Folder::new();
    folder.write(
        "it.smt2",
        "(declare-const |a\"b| Real)(assert (< |a\"b| 0))(check-sat)(assert (> |a\"b| 1))(check-sat)",
    );
    folder.write("it.jsonl", folder.run(&["export", "--to", "proof", "it.smt2"]).out);
    assert_eq!(folder.run(&["check", "--json", "it.smt2", "it.jsonl"]).field("verdict"), ["sat", "unsat"]);
}

#[test]
fn theorems_are_about_functions_under_the_users_names() {
    let lean = Folder::new().write("my-laws.rz", LAWS).run(&["export", "--to", "lean", "my-laws.rz"]).out;
    for part in [
        "namespace MyLaws",
        "def T (P : Chain K S) (g : K) (r v : S → K) (s : S) : K :=\n  r s + g * P.expect v s",
        "(h1 : 0 ≤ g) (h2 : g < 1) (h3 : ∀ s, u s ≤ v s) :\n    ∀ s, T P g r u s ≤ T P g r v s := by",
        "theorem not_rises :\n    ¬ (∀ (S : Type) [States S] (P : Chain K S)",
    ] {
        assert!(lean.contains(part), "{part} is not in {lean}");
    }
}

#[test]
fn a_document_has_each_proof_and_draws_each_countermodel() {
    let run = Folder::new().write("laws.rz", LAWS.replace("mono", "a_b")).run(&["export", "--to", "latex", "laws.rz"]);
    for part in
        [r"Let $T(v) := r + g\,\Diamond v$.", r"\begin{lemma}[{a\_b}]", r"by (1) under $\Diamond $", "tikzpicture"]
    {
        assert!(run.out.contains(part), "{part} is not in {}", run.out);
    }
    assert!(run.code == 0 && run.out.ends_with("\\end{document}\n"));
}

#[test]
fn what_no_portable_proof_covers_is_refused_by_name() {
    let run = riesz(&["export", "--to", "proof", "-e", "root: sqrt(2) <= 3/2", "-e", "1 <= 2"]);
    assert_eq!((run.code, run.json().len()), (3, 1));
    assert!(run.err.contains("cannot export root: ") && run.err.contains("irrational"), "{}", run.err);
}
