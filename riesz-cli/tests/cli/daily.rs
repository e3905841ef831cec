//! Keeping claims in CI: expected verdicts, places, patterns, folders and reused evidence.

use rstest::rstest;
use serde_json::json;

use crate::common::{Folder, example, riesz};

#[rstest]
fn an_expected_failure_is_a_success(#[values("prove", "params", "derive", "lambda")] command: &str) {
    assert_eq!(riesz(&[command, "-e", "expect invalid |- x"]).code, 0);
    let run = riesz(&[command, "-e", "expect invalid |- x, -x"]);
    assert!(run.code == 1 && (run.out + &run.err).contains("marked `expect invalid`, but it holds"));
}

#[test]
fn an_expectation_reaches_json_and_the_count() {
    let claims = ["prove", "-e", "a: expect invalid x <= 0", "-e", "x <= x", "-e", "expect invalid x <= x"];
    let run = riesz(&[&claims[..], &["--json"]].concat());
    assert_eq!(run.field("verdict"), ["invalid", "valid", "valid"]);
    assert_eq!(run.field("expected"), ["invalid", "", "invalid"]);
    assert!(riesz(&claims).out.ends_with("3 claims: 1 valid, 1 invalid as expected, 1 valid but expected invalid\n"));
    assert_eq!(riesz(&["prove", "--method", "paper", "-e", "expect invalid x >= 1 => x <= 0"]).code, 3);
}

const LAWS: &str =
    "tri-a: |x + y| <= |x| + |y|\ntri-b: |x - y| <= |x| + |y|\n\nwrong:  x <=\n 0\nidle: expect invalid <>x <= x\n";

#[test]
fn quiet_prints_the_failures_with_their_places_and_the_count() {
    let folder = Folder::new();
    let run = folder.write("laws.rz", LAWS).run(&["prove", "laws.rz", "--quiet"]);
    assert!(run.code == 1 && run.out.starts_with("invalid  wrong\n  --> laws.rz:4\n"), "{run:?}");
    assert!(run.out.ends_with("4 claims: 2 valid, 1 invalid as expected, 1 invalid\n") && !run.out.contains("idle"));
    assert_eq!(folder.run(&["prove", "laws.rz", "--quiet", "--json"]).field("name"), ["wrong"]);
    assert_eq!(folder.run(&["prove", "laws.rz", "-q", "--only", "tri-a"]).out, "1 claim: 1 valid\n");
    folder.run(&["prove", "laws.rz", "--only", "tri-*", "--evidence", "e.jsonl"]);
    assert!(folder.run(&["check", "laws.rz", "e.jsonl"]).out.contains("rejected wrong\n  --> laws.rz:4\n"));
}

#[rstest]
#[case("tri-*", &["tri-a", "tri-b"])]
#[case("*i*e", &["idle"])]
#[case("tri-[b-z]", &["tri-b"])]
#[case("?????", &["tri-a", "tri-b", "wrong"])]
fn only_takes_a_pattern(#[case] pattern: &str, #[case] names: &[&str]) {
    let folder = Folder::new();
    assert_eq!(
        folder.write("laws.rz", LAWS).run(&["prove", "laws.rz", "--json", "--only", pattern]).field("name"),
        names
    );
    folder.run(&["prove", "laws.rz", "--only", pattern, "--only", "^tri.*"]).assert_refused("matches `^tri.*`");
}

#[test]
fn a_folder_means_its_claim_files_at_any_depth() {
    let folder = Folder::new();
    folder.write("d/b.rz", "x <= x").write("d/a/c.RZ", "include \"../lib.rz\"\nf <= x").write("d/lib.rz", "let f = x");
    folder.write("d/.#b.rz", "?").write("d/.git/e.rz", "?").write("d/notes.txt", "?").write("none/a.txt", "");
    let files = |path| {
        Vec::from_iter(folder.run(&["prove", path, "--json"]).field("file").iter().map(|it| it.replace('\\', "/")))
    };
    assert_eq!([files("d"), files("d/a")], [&["d/a/c.RZ", "d/b.rz"][..], &["d/a/c.RZ"]]);
    assert_eq!(folder.run(&["prove", "d", "--evidence", "d/e.jsonl"]).code, 0);
    assert_eq!(folder.run(&["check", "d", "d/e.jsonl", "--json"]).field("result"), ["accepted"; 2]);
    folder.run(&["prove", "d", "none"]).assert_refused("none: the folder holds no .rz file");
}

#[rstest]
fn claims_that_share_a_name_each_find_their_own_proof(
    #[values(&["prove", "d", "--evidence", "e"][..], &["export", "d", "--to", "proof"], &["derive", "d"])]
    store: &[&str],
) {
    let folder = Folder::new();
    for number in 0..40 {
        folder.write(&format!("d/{number:02}.rz"), format!("|x + {0}| = |-x - {0}|", number / 2));
    }
    let stored = folder.run(store).out;
    if store[0] != "prove" {
        folder.write("e", stored);
    }
    folder.write("d/07.rz", "x <= x + 100").write("d/08.rz", "|x + 19| = |-x - 19|");
    let results = folder.run(&["check", "d", "e", "--json"]).field("result");
    assert_eq!(results, Vec::from_iter((0..40).map(|number| if number == 7 { "rejected" } else { "accepted" })));
}

#[rstest]
fn errors_reach_json(#[values("prove", "params", "lambda")] command: &str) {
    let folder = Folder::new();
    let run = folder.write("a.rz", "x <= x\n◇x ≤ $?\nf(x) <= 1").run(&[command, "a.rz", "--json"]);
    let places: Vec<_> = run.json().iter().map(|it| json!([it["file"], it["line"], it["column"]])).collect();
    assert_eq!((run.code, places), (2, vec![json!(["a.rz", 2, 7]), json!(["a.rz", 3, 1])]));
    assert!(run.field("error").iter().all(|error| !error.is_empty() && run.err.contains(error)));
    let run = riesz(&[command, "--json", "--deny-warnings", "-e", r"x \/ y + 1 >= x"]);
    assert!(run.code == 2 && run.err.contains(&run.field("error")[0]), "{run:?}");
}

#[rstest]
fn reused_evidence_gives_the_same_answers_with_no_search(
    #[values("tour.rz", "bellman.rz", "parameters.rz", "run-times.rz")] file: &str,
) {
    let (folder, file) = (Folder::new(), example(file));
    let run = || folder.run(&["prove", &file, "--json", "--stats", "--evidence", "e.jsonl", "--reuse"]).json();
    let (first, stored, second) = (run(), folder.read("e.jsonl"), run());
    assert_eq!((stored, first.len()), (folder.read("e.jsonl"), second.len()));
    for (mut first, mut second) in first.into_iter().zip(second) {
        let has_evidence = first["verdict"] != "unknown" && first["checked"] != false;
        assert!(first["reused"].is_null() && (second["reused"] == true) == has_evidence, "{second}");
        assert!(!has_evidence || second["stats"]["questions"] == 0);
        for field in ["seconds", "stats", "reused"] {
            (first[field], second[field]) = Default::default();
        }
        assert_eq!(first, second);
    }
}

#[test]
fn evidence_is_reused_after_a_move_but_not_after_a_change_or_damage() {
    let folder = Folder::new();
    let run = |text: &str| {
        let run = folder.write("a.rz", text).run(&["prove", "a.rz", "--json", "--evidence", "e.jsonl", "--reuse"]);
        assert_eq!(folder.run(&["check", "a.rz", "e.jsonl"]).code, 0);
        Vec::from_iter(run.json().iter().map(|it| (it["verdict"] == "valid", it["reused"] == true)))
    };
    run("x <= |x|\nvar p in [0, 1]\np <= 1\nparam c where c >= 0\nc*|y| >= 0\nx <= 5");
    let changed = "\nnamed: x <= |x|\nvar p in [0, 2]\np <= 1\nparam c\nc*|y| >= 0\nx <= 5";
    assert_eq!(run(changed), [(true, true), (false, false), (false, false), (false, true)]);
    folder.write("e.jsonl", folder.read("e.jsonl").replace("\"invalid\"", "\"valid\"") + "{\"format\":");
    assert_eq!(run(changed), [(true, true), (false, false), (false, false), (false, false)]);
    riesz(&["prove", "-e", "x <= x", "--reuse"]).assert_refused("--evidence");
}

#[test]
fn a_count_takes_numbers() {
    let tower = |first_line: &str, options: &[&str]| {
        let claim = r"|- iterate(n, U = x, <>U \/ <>U)";
        riesz(&[&["export", "--to", "phi", "--size", "--json", "-e", first_line, "-e", claim], options].concat())
    };
    assert_eq!(tower("count n", &[]).field("quantifiers")[..3], ["1", "9", "99"]);
    assert_eq!(tower("count n", &["--count", "n=3"]).field("atoms"), tower("let n = 3", &[]).field("atoms"));
    tower("count n", &["--count", "m=3"]).assert_refused("no claim has the count `m`");
    tower("count n", &["--count", "n=3:1"]).assert_refused("as in n=1:5");
    let claim = ["-e", "count m, n", "-e", "param c where c >= 1", "-e", "var p in [0, 1]", "-e", "m*p <= c*(n*p)"];
    let run = riesz(&[&["prove", "--json", "--count", "m=1:2,n=1:2"], &claim[..]].concat());
    assert_eq!(run.field("verdict"), ["valid", "valid", "invalid", "valid"]);
    assert_eq!(run.json()[2]["at"], json!({"m": 2, "n": 1}));
}

#[test]
fn the_paper_s_procedure_counts_its_work() {
    let counts = |claim: &str| {
        let run = riesz(&["prove", "--method", "paper", "--stats", "--json", "-e", claim]);
        assert!(run.err.contains("basic hypersequents"), "{run:?}");
        ["basic", "sets", "checks"].map(|field| run.json()[0]["stats"][field].as_u64().unwrap())
    };
    assert_eq!(counts("|- x ; |- -x"), [1, 1, 1]);
    assert_eq!(counts(r"|- (x /\ y) ; |- -x")[0], 2);
    assert!(counts("|- <>x ; |- <>y")[1] >= 3, "it tries each of the three sets of sequents");
}
