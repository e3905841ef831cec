//! The answer is to the question that was asked, or there is a warning.

use std::io::Write;

use rstest::rstest;

use crate::common::{Folder, example, riesz};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).and_then(|()| packer.finish()).unwrap()
}

#[test]
fn the_examples_draw_no_warning() {
    let files = ["", "chains"].into_iter().flat_map(|folder| std::fs::read_dir(example(folder)).unwrap());
    let claims = files.map(|file| file.unwrap().path().display().to_string()).filter(|name| name.ends_with(".rz"));
    let claims: Vec<_> = claims.collect();
    let arguments =
        ["prove", "--deny-warnings", "--only", "triangle"].into_iter().chain(claims.iter().map(String::as_str));
    let run = riesz(&arguments.collect::<Vec<_>>());
    assert!(claims.len() > 10 && run.code == 0 && run.err.is_empty(), "{run:?}");
}

#[rstest]
fn a_denied_warning_ends_the_run_before_any_answer(#[values("prove", "params", "derive", "export")] command: &str) {
    let format: &[&str] = if command == "export" { &["--to", "smt2"] } else { &[] };
    let arguments = [&[command, "-e", "||x|| >= 0"], format].concat();
    assert_eq!(riesz(&arguments).code, 0);
    riesz(&[&arguments[..], &["--deny-warnings"]].concat()).assert_refused("error: this is read as `abs(|x|)`");
}

#[rstest]
#[case("P=? [F 5<losses<7]", "do not chain")]
#[case("P=? [F losses=losses=1]", "do not chain")]
#[case("0.2 <= P=? [F losses=1] <= 0.7", "do not chain")]
#[case("P=? [F losses=0|1]", "a condition is needed")]
#[case("const int half = 7/2; P=? [F<=half losses=1]", "a whole number")]
fn a_property_that_prism_refuses_is_refused(#[case] property: &str, #[case] message: &str) {
    riesz(&["eval", &example("chains/retry.tra"), property]).assert_refused(message);
}

#[rstest]
#[case("P=? [F 2^3^2=512]", "1")]
#[case("P=? [F losses>0 = losses>0]", "1")]
#[case("if 1/10 + 2/10 <= 3/10 then 1 else 0", "1")]
#[case(r#"1 - P=? [F "delivered"]"#, "1/99")]
#[case(r#"P=? [F "delivered"] / (2 + P=? [X true])^2"#, "98/891")]
#[case(r#"floor(99 * P=? [F "delivered"]) / 7"#, "14")]
#[case(r#"P=? [F "delivered"] = 98/99 ? 1/3 : 0"#, "1/3")]
#[case("<>^2 1/3 - 1/7", "4/21")]
#[case("1e17 + <>1 - 1e17", "1")]
fn every_float_comes_with_a_bound_that_holds(#[case] query: &str, #[case] exact: &str) {
    use riesz_core::number::Rational;
    let value = |options: &[&str]| {
        riesz(&[&["eval", &example("chains/retry.tra"), query, "--json"], options].concat()).json()[0]["values"][0]
            .clone()
    };
    let (number, float) =
        (|text: &serde_json::Value| text.as_str().unwrap().parse::<Rational>().unwrap(), value(&["--float"]));
    assert_eq!(value(&[])["value"], exact);
    assert!((number(&float["value"]) - number(&exact.into())).abs() <= number(&float["error"]), "{float}");
    assert!(number(&float["error"]) < Rational::new(1, 1_000_000_000), "{float}");
}

#[rstest]
fn all_terms_see_the_same_model(#[values("<>1", "<>1 + 0*lfp(U, U)", "P=? [X true]")] query: &str) {
    let folder = Folder::new();
    folder.write("m.tra", "1 1\n0 0 0.9999999999\n");
    for (rule, value) in [("scale", "1"), ("keep", "9999999999/10000000000")] {
        let expected = serde_json::json!({
            "values": [{"state": 0, "value": value}], "rounding": {"rule": rule, "rows": 1},
            "name": query, "constants": {}, "states": 1, "checked": true,
        });
        assert_eq!(folder.run(&["eval", "m.tra", query, "--json", "--rounding", rule]).json(), [expected]);
    }
}

const DRN: &str = "@type: DTMC\n@nr_states\n2\n@model\nstate 0 init\n action 0\n 1 : 1\nstate 1\n action 0\n 1 : 1\n";

#[test]
fn files_in_prisms_order_are_not_joined_to_storms() {
    let folder = Folder::new();
    folder.write("m.drn", DRN).write("m.sta", "(s)\n0:(1)\n1:(0)\n").write("m.srew", "2 1\n0 5\n");
    folder.run(&["eval", "m.drn", "s"]).assert_refused("no label, state variable or reward named `s`");
    folder.run(&["eval", "m.drn", "R=? [I=0]"]).assert_refused("no rewards");
    assert_eq!(folder.run(&["eval", "m.drn", "s", "--variables", "m.sta"]).out, "s0  1\n");
}

#[rstest]
#[case::siblings(&[])]
#[case::either_order(&["--rewards", "m.trew", "--rewards", "m.srew"])]
fn rewards_by_rows_belong_to_the_structure_beside_them(#[case] options: &[&str]) {
    let folder = Folder::new();
    folder.write("m.tra", "2 2\n0 1:1\n1 1:1\n").write("m.trew", "2 1\n0 10:1\n1\n");
    folder.write("m.srew", "# Reward structure \"cost\"\n# State rewards\n2 1\n0 1\n");
    for query in [r#"R{"cost"}=? [C<=5]"#, "cost + cost_step"] {
        assert_eq!(folder.run(&[&["eval", "m.tra", query], options].concat()).out, "s0  11\n");
    }
}

#[rstest]
#[case(r"lfp(U, goal \/ (<a>U /\ <b>U))", "0", Some("state 1 has no action `b`"))]
#[case(r"<a>(<a>(-1 - goal) \/ <b>(-1 - goal))", "0", Some("state 1 has no action `b`"))]
#[case(r"lfp(U, goal \/ (<a>U /\ (if <b>1 > 0 then <b>U else 1)))", "1", None)]
#[case(r"lfp(U, goal \/ <a>U \/ <b>U)", "1", None)]
#[case("lfp(U, 2*goal + <a>U)", "1", Some("cut off"))]
fn a_term_that_may_surprise_on_this_model_gets_a_warning(
    #[case] term: &str,
    #[case] value: &str,
    #[case] warning: Option<&str>,
) {
    let folder = Folder::new();
    folder.write("m.tra", "mdp\n0 0 1 1 a\n0 1 2 1 b\n1 0 2 1 a\n2 0 2 1 a\n2 1 2 1 b\n");
    folder.write("m.lab", "0=\"init\" 1=\"goal\"\n0: 0\n2: 1\n");
    let (run, strict) = (folder.run(&["eval", "m.tra", term]), folder.run(&["eval", "m.tra", term, "--deny-warnings"]));
    assert_eq!(run.out, format!("s0  {value}\n"));
    match warning {
        Some(warning) => strict.assert_refused(warning),
        None => assert_eq!((strict.code, &*strict.err), (0, "")),
    }
}

#[rstest]
#[case("e\u{301}", "é")]
#[case("a\u{200b}b", "ab")]
#[case("a\rb", "a\nb")]
fn symbols_of_a_script_differ_if_any_character_does(#[case] one: &str, #[case] other: &str) {
    let folder = Folder::new();
    let script =
        format!("(declare-const |{one}| Real) (assert (let ((|{other}| 0)) (< |{other}| |{one}|))) (check-sat)");
    folder.write("s.smt2", &script).write("merged.smt2", script.replace(one, other));
    assert_eq!(folder.run(&["smt", "s.smt2", "--evidence", "s.jsonl"]).out, "sat\n");
    assert_eq!(folder.run(&["smt", "merged.smt2", "--evidence", "merged.jsonl"]).out, "unsat\n");
    assert_eq!(["s.jsonl", "merged.jsonl"].map(|stored| folder.run(&["check", "s.smt2", stored]).code), [0, 1]);
}

#[test]
fn evidence_for_a_script_with_its_accents_composed_still_serves() {
    let (folder, script) = (Folder::new(), "(declare-const |é| Real) (assert (< 0 |é|)) (check-sat)");
    folder.write("composed.smt2", script).write("s.smt2", script.replace('é', "e\u{301}"));
    folder.run(&["smt", "composed.smt2", "--evidence", "s.jsonl"]);
    assert_eq!(folder.run(&["check", "s.smt2", "s.jsonl"]).code, 0);
}

#[test]
fn padding_and_an_archive_of_one_file_are_unpacked() {
    let archive = |names: &[&str]| {
        let mut builder = tar::Builder::new(Vec::new());
        for name in names {
            let mut header = tar::Header::new_ustar();
            header.set_size(DRN.len() as u64);
            builder.append_data(&mut header, name, DRN.as_bytes()).unwrap();
        }
        gzip(&builder.into_inner().unwrap())
    };
    let (folder, (head, tail)) = (Folder::new(), DRN.as_bytes().split_at(20));
    folder.write("padded.drn.gz", [gzip(head), gzip(tail), vec![0; 20_000]].concat());
    folder.write("one.drn.gz", archive(&["._m.drn", "m.drn"])).write("two.drn.gz", archive(&["m.drn", "n.drn"]));
    folder.write("junk.drn.gz", [gzip(DRN.as_bytes()), vec![0, 0, 7]].concat());
    assert_eq!(["padded.drn.gz", "one.drn.gz"].map(|name| folder.run(&["eval", name, "<>1"]).out), ["s0  1\n"; 2]);
    folder.run(&["eval", "two.drn.gz", "1"]).assert_refused("exactly one whole file");
    folder.run(&["eval", "junk.drn.gz", "1"]).assert_refused("damaged");
}

#[test]
fn a_limit_that_passes_during_reading_is_no_fault_of_the_input() {
    let folder = Folder::new();
    let doublings: String =
        (1..=30).map(|n| format!("(define-fun f{n} ((a Real)) Real (f{0} (f{0} a)))", n - 1)).collect();
    let script =
        format!("(declare-const x Real) (define-fun f0 ((a Real)) Real (+ a x)) {doublings} (assert (< (f30 x) 0))");
    folder.write("s.smt2", script + "(check-sat) (get-model)").write("p.vnnlib.gz", gzip(&[b' '; 1 << 20]).repeat(40));
    let run = folder.run(&["smt", "s.smt2", "--memory", "1"]);
    assert!(run.code == 3 && run.out.contains("\nunknown\n"), "{run:?}");
    let verify = ["verify", &example("networks/product.onnx"), "p.vnnlib.gz", "--memory", "1"];
    let (text, json) = (folder.run(&verify), folder.run(&[&verify[..], &["--json"]].concat()));
    assert_eq!((text.code, &*text.out), (3, "unknown\n"));
    assert_eq!([json.field("verdict"), json.field("reason")].concat(), ["unknown", "memory limit"]);
}

#[rstest]
#[case("sqrt(2) < 2", "valid")]
#[case("sqrt(2) > 1.4143", "invalid")]
#[case("x > sqrt(2) => x > 1.4142", "valid")]
#[case("x > 1.4142 => x > sqrt(2)", "invalid")]
#[case("x >= sqrt(2) => x > sqrt(2)", "invalid")]
#[case("sqrt(3)*x > 0 or x = 0 => x >= 0", "valid")]
fn roots_go_together_with_conditions(#[case] claim: &str, #[case] verdict: &str) {
    let run = riesz(&["prove", "--json", "-e", claim]);
    assert_eq!([run.field("verdict"), run.field("basis")].concat(), [verdict, "algebra"]);
}

#[rstest]
#[case("prove", "x <= c*x + x", false)]
#[case("prove", "|x| <= c*|x| + |x|", false)]
#[case("params", "|x| <= c*|x|", false)]
#[case("params", "w < 1 => w < c", true)]
fn a_result_for_all_values_says_what_the_kernel_has_not_checked(
    #[case] command: &str,
    #[case] claim: &str,
    #[case] trusts_more: bool,
) {
    let run = riesz(&[command, "--json", "-e", "param c where c >= 0", "-e", claim]);
    assert_eq!((&*run.field("basis")[0], run.json()[0]["also_trusts"].is_string()), ("kernel", trusts_more));
}
