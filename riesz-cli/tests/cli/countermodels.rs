//! Countermodels: shrunk, exported, and read back.

use rstest::rstest;

use crate::common::{Folder, riesz};

#[test]
fn the_best_of_both_fails_on_three_states_with_one_digit_numbers() {
    let line = &riesz(&["prove", "-e", r"<>(x \/ y) = <>x \/ <>y", "--json"]).json()[0];
    let text = line["countermodel"].to_string();
    assert!(line["countermodel"]["states"].as_array().unwrap().len() <= 3, "{text}");
    assert!(!text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit)), "{text}");
}

#[test]
fn a_long_path_is_folded_and_the_evidence_still_checks() {
    let (folder, claim) = (Folder::new(), "<>^500 x <= <>^500 y");
    let run = folder.run(&["prove", "-e", claim, "--json", "--evidence", "e.jsonl"]);
    assert!(run.json()[0]["countermodel"]["states"].as_array().unwrap().len() <= 2, "{run:?}");
    assert_eq!(folder.run(&["check", "-e", claim, "e.jsonl"]).code, 0);
}

#[rstest]
#[case(r"<>(x \/ y)", r"<>x \/ <>y")]
#[case("1", "<>1")]
#[case(r"<>α' /\ 1", "1000*<>1")]
#[case("<>init + X", "deadlock/3 + x + riesz_sink")]
#[case("<a>1/3 + <é>1", "<>1 + 2/7")]
#[case("<init>x", "<>x + x")]
fn every_export_reads_back_with_the_same_sides(#[case] left: &str, #[case] right: &str) {
    let (folder, claim) = (Folder::new(), format!("{left} <= {right}"));
    let run = folder.run(&["prove", "-e", &claim, "--json", "--evidence", "e.jsonl", "--prism", "m"]);
    folder.write("m.json", &run.out).run(&["prove", "-e", &claim, "--prism", "one.pexp"]);
    for file in ["m.json", "e.jsonl", "m.tra", "one.pexp"] {
        let value = |term| folder.run(&["eval", file, term, "--json"]).json()[0]["values"][0]["value"].clone();
        assert_eq!([&value(left), &value(right)], [&run.json()[0]["left"], &run.json()[0]["right"]], "{file}");
    }
}

#[test]
fn several_claims_get_files_and_graphs_of_their_own() {
    let folder = Folder::new();
    folder.write("c.rz", "up: <>x <= x\nUp: x <= <>x\nfine: x <= x\n<>1 = 1");
    assert_eq!(folder.run(&["prove", "c.rz", "--prism", "m", "--dot", "m.dot"]).code, 1);
    let written = ["m-up.tra", "m-Up_2.tra", "m-line-4.tra", "m-fine.tra"].map(|name| folder.path(name).exists());
    assert_eq!((written, folder.read("m.dot").matches("digraph").count()), ([true, true, true, false], 3));
}

#[test]
fn a_new_export_removes_the_rewards_of_an_old_one_and_nothing_else() {
    let folder = Folder::new();
    folder.write("m3.srew", "mine").run(&["prove", "-e", "x <= y", "--prism", "m"]);
    assert!(folder.path("m2.srew").exists());
    folder.run(&["prove", "-e", "x <= 0", "--prism", "m"]);
    assert!(!folder.path("m2.srew").exists() && folder.read("m3.srew") == "mine");
}

#[test]
fn numbered_rewards_never_seem_to_belong_to_another_chain() {
    let folder = Folder::new();
    folder.write("c.rz", "a1: y <= 0\na: x <= 0\nb: x <= 0\nb1: y <= 0").run(&["prove", "c.rz", "--prism", "m"]);
    for (file, name) in [("m-a1.tra", "y"), ("m-a_.tra", "x"), ("m-b.tra", "x"), ("m-b1_.tra", "y")] {
        folder.run(&["eval", file, "z"]).assert_refused(&format!("it has: {name}, init"));
    }
    folder.run(&["prove", "-e", "x <= 0", "--prism", "m-b1"]).assert_refused("m-b1.srew exists");
    folder.run(&["prove", "-e", "x <= 0", "--prism", "m-a"]).assert_refused("m-a1.tra exists");
}

#[test]
fn an_exported_decision_process_may_be_exported_again() {
    let folder = Folder::new();
    assert_eq!([0, 1].map(|_| folder.run(&["prove", "-e", "<a>x <= 0", "--prism", "m"]).code), [1, 1]);
}

#[test]
fn a_valid_claim_or_a_bad_path_writes_nothing() {
    let folder = Folder::new();
    let run = folder.write("m.dot", "old").run(&["prove", "-e", "x <= x", "--dot", "m.dot", "--force"]);
    assert!(run.err.contains("no countermodel") && folder.read("m.dot") == "old", "{run:?}");
    folder.run(&["prove", "-e", "x <= 0", "--prism", "nowhere/m"]).assert_refused("cannot write nowhere/m.tra");
}
