//! Includes, packed files, warnings and `--explain`.

use std::io::Write;

use flate2::write::GzEncoder;
use rstest::rstest;

use crate::common::{Folder, example, riesz};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn packed_claims_are_unpacked() {
    let xz = b"\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x16\x00\x00\x00\x74\x2f\xe5\xa3\x01\x00\x0b\x61\
        \x3a\x20\x78\x20\x3c\x3d\x20\x7c\x78\x7c\x0a\x00\x88\xa8\x00\x12\xbb\xbb\x15\xec\x00\x01\x24\x0c\xa6\x18\xd8\xd8\
        \x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a";
    for bytes in [xz.to_vec(), [gzip(b"a: x <"), gzip(b"= |x|\n")].concat()] {
        assert_eq!(Folder::new().write("a", bytes).run(&["prove", "a"]).out, "valid    a\n");
    }
}

#[test]
fn a_packed_chain_finds_its_packed_labels() {
    let folder = Folder::new();
    for ending in ["tra", "lab"] {
        folder.write(
            &format!("r.{ending}.gz"),
            gzip(&std::fs::read(example(&format!("chains/retry.{ending}"))).unwrap()),
        );
    }
    let plain = riesz(&["eval", &example("chains/retry.tra"), "<>^3 delivered"]);
    assert_eq!((plain.code, folder.run(&["eval", "r.tra.gz", "<>^3 delivered"]).out), (0, plain.out));
}

#[test]
fn an_include_lends_its_definitions_once_and_keeps_its_claims() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("lib")).unwrap();
    folder.write("lib/base.rz", "logic lukasiewicz\nlet both(a, b) = a & b\nlaw: p");
    folder.write("lib/more.rz", "include \"base.rz\"\nlet twice(a) = a + a");
    folder.write("a.rz", "include \"lib/more.rz\"\ninclude “lib/base.rz”\nlaw: twice(both(x, y)) >= 0");
    let run = folder.run(&["prove", "a.rz", "a.rz", "--json"]);
    assert_eq!(run.field("verdict"), ["valid"; 2], "{run:?}");
}

#[rstest]
#[case("include \"a.rz\"", "the includes form a cycle")]
#[case("include \"absent.rz\"", "there is no file")]
#[case("include c.rz", "a file's name in double quotes")]
#[case("\nlet q = 1/0", "b.rz:2:11")]
fn a_bad_include_is_explained(#[case] included: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.write("a.rz", "include \"b.rz\"\nx <= x").write("b.rz", included);
    folder.run(&["prove", "a.rz"]).assert_refused(message);
}

#[test]
fn a_warning_and_the_reading_reach_text_and_json() {
    let claim = r"y <= -1 \/ y >= 1 => y >= 1";
    let reading = r"y <= ((-1) \/ y), ((-1) \/ y) >= 1 => y >= 1";
    let run = riesz(&["prove", "-e", claim, "--explain"]);
    assert!(run.err.contains("write `or`") && run.out.contains(&format!("\n  read as: {reading}\n")), "{run:?}");
    let line = &riesz(&["prove", "-e", claim, "--explain", "--json"]).json()[0];
    assert!(line["read_as"] == reading && line["warnings"][0].as_str().unwrap().contains("write `or`"), "{line}");
}

#[test]
fn a_claim_in_place_of_a_file_points_to_the_option() {
    riesz(&["prove", "x <= |x|"]).assert_refused("write -e 'x <= |x|'");
}

#[test]
fn a_limit_that_passes_while_reading_is_named() {
    let run = riesz(&["prove", "-e", "deep: iterate(400000, U = x, U + <>U) <= x", "--memory", "20MB", "--json"]);
    assert_eq!(
        ["name", "verdict", "reason"].map(|field| run.field(field).concat()),
        ["deep", "unknown", "memory limit"]
    );
    assert!(run.code == 3 && run.err.contains("memory limit; raise --memory"), "{run:?}");
}

#[rstest]
#[case("if x < 1/2 then 3*y else x - y", ["1", "-1/2"], ["1", "-0.5"])]
#[case("<>(if x = 1/2 or y < 0 then 1 else -x)", ["1/2", "0"], ["0.5", "0"])]
#[case("x != 0 and not x > y", ["false", "true"], ["false", "true"])]
fn eval_takes_conditions(#[case] term: &str, #[case] exact: [&str; 2], #[case] float: [&str; 2]) {
    let chain =
        r#"{"states":[{"values":{"x":"0","y":"1/3"},"next":[[1,"1/2"]]},{"values":{"x":"1/2","y":"1"},"next":[]}]}"#;
    for (option, expected) in [(&[][..], exact), (&["--float"], float)] {
        let run = Folder::new().run_with_input(&[&["eval", "-", term, "--all", "--json"], option].concat(), chain);
        assert_eq!([0, 1].map(|state| run.json()[0]["values"][state]["value"].clone()), expected, "{run:?}");
    }
}
