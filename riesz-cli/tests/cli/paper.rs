//! `riesz lambda`, `prove --method paper`, real weights, prederivations and equational proofs.

use rstest::rstest;
use serde_json::json;

use crate::common::{Folder, example, riesz};

#[test]
fn lambda_gives_a_multiplier_for_each_sequent() {
    let run = riesz(&[
        "lambda",
        "--json",
        "-e",
        "|- 2*x, -2*y ; |- z ; |- y, -x",
        "-e",
        "|- <>(x \\/ y) ; |- 3*<>(-x /\\ -y)",
    ]);
    let multipliers: Vec<_> = run.json().iter().map(|line| line["multipliers"].clone()).collect();
    assert_eq!((run.code, multipliers), (0, vec![json!(["1", "0", "2"]), json!(["3", "1"])]));
}

#[rstest]
#[case("|- 1", 0, "multipliers: 1")]
#[case("|- x, -1 ; |- -x", 1, "invalid")]
#[case("|- <>x ; |- -x", 1, "state")]
#[case("|- x ; |- x \\/ y", 2, "sequent 2 is not basic")]
#[case("x <= x", 2, "about hypersequents")]
#[case("var p in [0, 1]\n|- p", 2, "no ranges")]
fn lambda_says_what_it_found(#[case] claim: &str, #[case] code: i32, #[case] part: &str) {
    let run = riesz(&["lambda", "-e", claim]);
    assert!(run.code == code && run.out.contains(part), "{run:?}");
}

#[test]
fn the_papers_method_reports_as_the_default_does() {
    let claims = "|<>x| <= <>|x|\n<>(x \\/ y) = <>x \\/ <>y\nx <= 0 => x <= 1\nparam a\na*|x| >= 0\na^2*|x| >= 0\n";
    let run = Folder::new().run_with_input(&["prove", "-", "--method", "paper", "--json"], claims);
    assert_eq!((run.code, run.field("verdict").join(" ")), (1, "valid invalid unknown invalid valid".into()));
    assert!(run.json()[1]["countermodel"].is_object() && run.field("reason")[2].contains("premises"));
    riesz(&["prove", "-e", "x <= x", "--method", "paper", "--evidence", "out.jsonl"]).assert_refused("riesz derive");
}

#[rstest]
fn a_claim_goes_to_the_axioms_and_back(#[values("text", "json")] format: &str) {
    let folder = Folder::new();
    folder.write("claims.rz", "jensen: |<>x| <= <>|x|\nswap: x + y = y + x\n");
    let mut text = folder.run(&["derive", "claims.rz", "--format", format]).out;
    for target in ["equations", "hmr"] {
        text = folder.run_with_input(&["transform", "-", "--to", target], &text).out;
        let run = folder.run_with_input(&["check", "claims.rz", "-"], &text);
        assert!(run.code == 0 && text.contains("equational") == (target == "equations"), "{run:?}");
    }
}

#[test]
fn an_irrational_weight_is_derived_and_keeps_its_t() {
    let (folder, claim) = (Folder::new(), "⊢ 1.x | ⊢ √2.x̄");
    folder.write("root.txt", folder.run(&["derive", "-e", claim]).out);
    assert_eq!(folder.run(&["check", "-e", claim, "root.txt"]).code, 0);
    folder.run(&["transform", "root.txt", "--eliminate", "t"]).assert_refused("no whole multiples of 1 and sqrt(2)");
    assert!(folder.run(&["transform", "root.txt", "--format", "latex"]).out.contains("\\sqrt{2}.\\overline{x}"));
}

#[test]
fn a_missing_case_is_named() {
    let folder = Folder::new();
    folder.write("all.rz", "param a\nsame: a*x <= a*x\n").write("some.rz", "param a where a != 0\nsame: a*x <= a*x\n");
    folder.write("cases.txt", folder.run(&["derive", "some.rz"]).out);
    assert_eq!(folder.run(&["check", "some.rz", "cases.txt", "--json"]).field("basis"), ["algebra"]);
    let run = folder.run(&["check", "all.rz", "cases.txt"]);
    assert!(run.code == 1 && run.out.contains("no case of the derivation covers a = 0"), "{run:?}");
}

#[test]
fn open_leaves_are_listed_and_completed() {
    let (folder, sketch, claim) = (Folder::new(), example("proofs/sketch.txt"), "jensen: |<>x| <= <>|x|");
    for arguments in [&["check", &sketch][..], &["check", "-e", claim, &sketch]] {
        let run = folder.run(arguments);
        assert!(
            run.code == 3 && run.out.contains("step 1 on line 3") && run.out.contains("step 2 on line 4"),
            "{run:?}"
        );
    }
    assert_eq!(folder.run(&["transform", &sketch]).code, 3);
    let completed = folder.run(&["derive", "--complete", &sketch]);
    assert_eq!((completed.code, folder.run_with_input(&["check", "-e", claim, "-"], &completed.out).code), (0, 0));

    let stuck = folder.run_with_input(&["derive", "--complete", "-"], "1. |- x by open");
    assert!(stuck.code == 1 && stuck.out.contains("# invalid"), "{stuck:?}");
    assert_eq!(
        folder.run_with_input(&["check", "-", "--json"], &stuck.out).json()[0]["open"][0]["hypersequent"],
        "|- x"
    );
}
