//! `riesz verify`, and the check of its evidence.

use riesz_backends::Exact;
use riesz_core::Prover;
use riesz_core::evidence::Record;
use riesz_core::limits::{Budget, Limits};
use riesz_core::number::Rational;
use riesz_formats::network::Network;

use crate::common::{Folder, example, riesz};

fn files() -> [String; 3] {
    ["product.onnx", "sign.vnnlib", "sign-sharp.vnnlib"].map(|name| example(&format!("networks/{name}")))
}

#[test]
fn a_safe_network_has_evidence_for_that_property_alone() {
    let ([network, safe, unsafe_], folder) = (files(), Folder::new());
    let run = folder.run(&["verify", &network, &safe, "--evidence", "proof.jsonl", "--jobs", "2"]);
    assert_eq!((run.code, run.out.as_str()), (0, "unsat\n"));
    let run = folder.run(&["check", &network, &safe, "proof.jsonl", "--json"]);
    assert_eq!((run.code, run.field("verdict")), (0, vec!["unsat".into()]));
    assert_eq!(folder.run(&["check", &network, &unsafe_, "proof.jsonl"]).code, 1);
    let mut changed = std::fs::read(&network).unwrap();
    let weights = changed.windows(8).rposition(|name| name == b"weights1").unwrap();
    changed[weights + 40] ^= 1;
    assert_eq!(folder.write("changed.onnx", changed).run(&["check", "changed.onnx", &safe, "proof.jsonl"]).code, 1);
}

#[test]
fn an_unsafe_network_shows_inputs_and_outputs() {
    let ([network, _, property], folder) = (files(), Folder::new());
    let run = folder.run(&["verify", &network, &property, "--evidence", "point.jsonl"]);
    let starts: Vec<_> = run.out.lines().map(|line| line.rsplit_once(' ').map_or(line, |(start, _)| start)).collect();
    assert_eq!((run.code, starts), (1, vec!["sat", "((X_0", " (X_1", " (Y_0"]));
    assert_eq!(folder.run(&["check", &network, &property, "point.jsonl", "--json"]).field("verdict"), ["sat"]);
    let json = &riesz(&["verify", &network, &property, "--json"]).json()[0];
    assert!(json["outputs"][0].as_str().unwrap().parse::<Rational>().unwrap().is_negative());
}

#[test]
fn the_wrong_files_are_refused_with_advice() {
    let ([network, property, _], folder) = (files(), Folder::new());
    riesz(&["verify", &property, &network]).assert_refused("name the network first");
    riesz(&["prove", &network]).assert_refused("riesz verify");
    folder.write("cut.onnx", &std::fs::read(&network).unwrap()[..500]);
    folder.run(&["verify", "cut.onnx", &property]).assert_refused("damaged or cut off");
    folder.write("other.vnnlib", "; é\r\n(declare-const X_2 Real)");
    folder.run(&["verify", &network, "other.vnnlib"]).assert_refused("other.vnnlib:2:16");
}

#[test]
fn a_counterexample_has_the_names_of_its_property_and_says_what_it_lacks() {
    let ([network, ..], folder) = (files(), Folder::new());
    let tensors = "(declare-input In float32 [2]) (declare-output Out float32 [])";
    let text = format!("(vnnlib-version <2.0>) (declare-network n {tensors}) (assert (== In[0] 0.1))");
    let run = folder.write("tenth.vnnlib", text).run(&["verify", &network, "tenth.vnnlib"]);
    assert!(run.out.starts_with("sat\n((In[0] 0.1)\n (In[1] 0.0)\n (Out "), "{}", run.out);
    assert!(run.err.contains("no counterexample was found whose inputs"), "{}", run.err);
    let json = &folder.run(&["verify", &network, "tenth.vnnlib", "--json"]).json()[0];
    assert_eq!(json["notes"].as_array().unwrap().len(), 1);
}

#[test]
fn a_stored_point_on_an_irrational_threshold_is_rejected() {
    let field = |tag: u8, content: &[u8]| [&[tag << 3 | 2, content.len() as u8], content].concat();
    let float = field(2, &field(1, &[&[8, 1][..], &field(2, &[])].concat()));
    let node = [field(1, b"x"), field(2, b"y"), field(4, b"Sigmoid")].concat();
    let graph = [field(1, &node), field(11, &[field(1, b"x"), float].concat()), field(12, &field(1, b"y"))];
    let (network, folder) = (field(7, &graph.concat()), Folder::new());
    let text = "(declare-const X_0 Real) (declare-const Y_0 Real) (assert (= Y_0 0.7))";
    let property = Network::from_onnx(&network, &Budget::default()).unwrap().with_property(text, Limits::default());
    let claim = property.unwrap().claim().clone();
    let record = Record::new("property", &claim, &Prover::new(Exact::new()).decide(&claim)).unwrap();
    folder.write("curve.onnx", network).write("level.vnnlib", text).write("point.jsonl", record.to_json());
    assert_eq!(folder.run(&["verify", "curve.onnx", "level.vnnlib"]).code, 3);
    let run = folder.run(&["check", "curve.onnx", "level.vnnlib", "point.jsonl"]);
    assert!(run.code == 1 && run.out.contains("irrational threshold"), "{}", run.out);
}
