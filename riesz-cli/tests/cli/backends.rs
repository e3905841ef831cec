//! Choosing a backend.

use crate::common::{Folder, example, riesz};

#[test]
fn the_environment_sets_the_default_and_the_option_wins() {
    let run = |value: &str, arguments: &[&str]| {
        let output = Folder::new().command(arguments).current_dir(".").env("RIESZ_BACKEND", value).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    };
    let prove = ["prove", "--json", "--stats", "-e", "x <= |x|", "--backend", "exact"];
    assert!(run("Float", &prove[..5]).1.contains(r#""backend":"float""#));
    assert!(run("", &prove[..5]).1.contains("auto, which picked"));
    assert!(run("float", &["smt", "--stats", &example("schedule.smt2")]).1.contains(" float\n"));
    assert!(run("float", &["backends"]).1.contains("float   default"));
    assert!(run("none", &prove).1.contains(r#""backend":"exact""#));
    let (code, text) = run("none", &prove[..5]);
    assert!(code == 2 && text.contains("RIESZ_BACKEND: unknown backend `none`"), "{text}");
}

#[test]
fn every_backend_of_the_build_gets_the_claims_and_the_scripts() {
    let folder = Folder::new();
    folder.write("d/a.rz", "a: x <= |x|\nb: <>x <= x");
    folder.write("d/s.smt2", "(declare-const x Real) (check-sat) (assert (< x x)) (check-sat)");
    let run = folder.run(&["backends", "--compare", "d", "--json"]);
    let built = riesz(&["backends", "--json"]).json().into_iter().filter(|it| it["available"] == true);
    assert_eq!(Vec::from_iter(built.map(|it| it["name"].clone())), run.field("name"));
    assert_eq!((run.code, run.json().iter().filter(|it| it["recommended"] == true).count()), (0, 1));
    for backend in run.json() {
        let verdicts: Vec<_> = backend["results"].as_array().unwrap().iter().map(|it| &it["verdict"]).collect();
        assert!(verdicts == ["valid", "invalid", "sat unsat"] && backend["decided"] == 3, "{backend}");
    }
    let text = folder.run(&["backends", "--compare", "d"]).out;
    assert!(text.contains("3 of 3") && text.contains("\nChoose "), "{text}");
    folder
        .write("d/t.smt2", "(assert (< y 0)) (check-sat)")
        .run(&["backends", "--compare", "d"])
        .assert_refused("t.smt2");
    riesz(&["backends", "--compare"]).assert_refused("no claims given");
}
