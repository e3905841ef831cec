//! `riesz eval`.

use riesz_core::number::Rational;
use rstest::rstest;

use crate::common::{Folder, example, riesz};

const COIN: &str = "dtmc\n0 0 0.5\n0 1 0.5\n1 1 1\n";
const LABELS: &str = "#DECLARATION\ninit heads\n#END\n0 init\n1 heads\n";

fn coin() -> Folder {
    let folder = Folder::new();
    folder.write("coin.tra", COIN).write("coin.lab", LABELS).write("coin.state.rew", "0 3\n");
    folder
}

#[rstest]
#[case(&["<>^3 heads"], "s0  7/8  (0.875)\n")]
#[case(&["-reward/9", "--all"], "s0  -1/3  (about -0.333333333333)\ns1  0\n")]
#[case(&["<>heads", "--state", "1", "--json"], "{\"values\":[{\"state\":1,\"value\":\"1\"}],\"name\":\"<>heads\",\"constants\":{},\"states\":2,\"checked\":true}\n")]
#[case(&["-<>init", "--float", "--all", "--json"], "{\"values\":[{\"state\":0,\"value\":\"-0.5\",\"error\":\"0\"},{\"state\":1,\"value\":\"0\",\"error\":\"0\"}],\"name\":\"-<>init\",\"constants\":{},\"states\":2,\"checked\":true}\n")]
#[case(&["twice(heads)", "-e", "let twice(a) = <><>a"], "s0  3/4  (0.75)\n")]
#[case(&[r#"P=? [F<=2 "heads"]"#], "s0  3/4  (0.75)\n")]
#[case(&[r#"R=? [F "init"]"#, "--all"], "s0  0\ns1  inf\n")]
#[case(&[r#"P>=1 [F "heads"]"#, "--json"], "{\"values\":[{\"state\":0,\"value\":\"true\"}],\"name\":\"P>=1 [F \\\"heads\\\"]\",\"constants\":{},\"states\":2,\"checked\":true}\n")]
#[case(&[r#"R=? [F "heads"]"#, "--float", "--json"], "{\"values\":[{\"state\":0,\"value\":\"6\",\"error\":\"0\"}],\"name\":\"R=? [F \\\"heads\\\"]\",\"constants\":{},\"states\":2,\"checked\":true}\n")]
#[case(&["!heads | false"], "s0  true\n")]
#[case(&["fix(V, reward + <>V/2)"], "s0  4\n")]
#[case(&["least(V, reward + <>V)", "--all"], "s0  6\ns1  0\n")]
#[case(&["least(V, heads + <>V)", "--all"], "s0  inf\ns1  inf\n")]
#[case(&["sup(reward) + inf(-heads) + norm(<>heads - 2)", "--state", "1"], "s1  7/2  (3.5)\n")]
#[case(&["[heads = 0]*reward - (if T < inf then T else 1)", "-e", "let T = least(V, heads + <>V)"], "s0  2\n")]
fn files_with_the_same_stem_give_the_variables(#[case] arguments: &[&str], #[case] expected: &str) {
    let run = coin().run(&[&["eval", "coin.tra"], arguments].concat());
    assert_eq!((run.code, &*run.out, &*run.err), (0, expected, ""));
}

#[test]
fn an_option_replaces_the_file_with_the_same_stem() {
    let folder = coin();
    folder.write("other.txt", "0=\"init\" 1=\"tails\"\r\n0: 0 1\r\n1: 0\r\n");
    assert_eq!(folder.run(&["eval", "coin.tra", "tails + reward", "--labels", "other.txt"]).out, "s0  4\ns1  0\n");
    folder.run(&["eval", "coin.tra", "heads", "--labels", "other.txt"]).assert_refused("named `heads`");
    folder.run(&["eval", "coin.tra", "heads", "--no-siblings"]).assert_refused("no names at all");
}

#[test]
fn numbered_rewards_are_picked_up_unless_they_have_their_own_chain() {
    let (folder, named) = (coin(), |name| format!("# Reward structure \"{name}\"\n# State rewards\n2 1\n0 5\n"));
    folder.write("coin1.srew", named("time")).write("coin2.srew", named("cost")).write("coin2.tra", COIN);
    folder.run(&["eval", "coin.tra", "cost"]).assert_refused("it has: reward, time, init, heads");
}

#[test]
fn the_example_chain_gives_the_value_worked_out_by_hand() {
    // 0.9 + 0.1*0.8, and as much again after the 0.1*0.2*0.5 that starts over.
    let run =
        riesz(&["eval", &example("chains/retry.tra"), "reach(5, delivered)", "--defs", &example("reachability.rz")]);
    assert_eq!(run.out, "s0  4949/5000  (0.9898)\n");
}

#[rstest]
#[case(&["haeds"], "did you mean `heads`? It has: reward, init, heads")]
#[case(&["heads", "--state", "2"], "no state 2; its states are 0 to 1")]
#[case(&["1 + (heads <= 1)"], "a term is needed here")]
#[case(&["heads +"], "the term:1:8")]
#[case(&["sqrt(2)*heads"], "irrational")]
#[case(&["heads", "--rewards", "missing"], "cannot read missing")]
#[case(&[r#"P=? [F "haeds"]"#], "no label \"haeds\"; did you mean `heads`?")]
#[case(&["P=? [F s=1]"], "no state variable `s`; it has none at all")]
#[case(&[r#"E [F "heads"]"#], "the property:1:1")]
fn bad_usage_is_named(#[case] arguments: &[&str], #[case] message: &str) {
    coin().run(&[&["eval", "coin.tra"], arguments].concat()).assert_refused(message);
}

#[test]
fn a_fault_is_shown_in_the_file_that_has_it() {
    coin()
        .write("coin.lab", format!("{LABELS}2 heads\n"))
        .run(&["eval", "coin.tra", "1"])
        .assert_refused("coin.lab:6:1");
}

#[test]
fn repairs_are_reported_on_standard_error() {
    let chain = "dtmc\n0 0 0.3333333333333334\n0 1 0.3333333333333334\n0 2 0.3333333333333334\n";
    let looping = Folder::new().run_with_input(&["eval", "-", "<><>1"], chain);
    assert_eq!(looping.out, "s0  1\n");
    assert!(looping.err.contains("warning: rounding") && looping.err.contains("note: added a self-loop to state 1"));
    let losing = Folder::new().run_with_input(&["eval", "-", "<><>1", "--deadlocks", "lose"], chain);
    assert!(losing.out.starts_with("s0  1/3 ") && !losing.err.contains("self-loop"), "{losing:?}");
}

#[test]
fn a_float_comes_with_a_bound_that_holds_for_the_printed_decimal() {
    for query in [r#"P=? [F "delivered"]"#, r"lfp(U, delivered \/ <>U)"] {
        let run = riesz(&["eval", &example("chains/retry.tra"), query, "--float", "--json"]);
        let number = |field: &str| run.json()[0]["values"][0][field].as_str().unwrap().parse::<Rational>().unwrap();
        let error = (number("value") - Rational::new(98, 99)).abs();
        assert!(error <= number("error") && number("error").to_f64() < 1e-12, "{run:?}");
    }
}

#[test]
fn a_misspelt_action_is_zero_with_a_warning() {
    let run = riesz(&["eval", &example("chains/courier.pexp"), "<rode>1"]);
    assert!(run.out == "s0  0\n" && run.err.contains("no action `rode`") && run.err.contains("mean `road`"), "{run:?}");
}

#[rstest]
#[case(r#"Pmax=? [F "delivered"]"#, "1")]
#[case(r#"Pmin=? [F "delivered"]"#, "4/5")]
#[case(r#"R{"hours"}min=? [F "delivered"]"#, "4")]
#[case(r"lfp(U, delivered \/ <road>U \/ <ferry>U \/ <repair>U)", "1")]
fn the_example_process_gives_the_values_worked_out_by_hand(#[case] query: &str, #[case] expected: &str) {
    let run = riesz(&["eval", &example("chains/courier.pexp"), query, "--json"]);
    assert_eq!(run.json()[0]["values"][0]["value"], expected);
}

#[test]
fn numbered_rewards_without_names_pair_up_by_number() {
    let folder = Folder::new();
    folder
        .write("m.tra", "1 1\n0 0 1\n")
        .write("m1.trew", "1 1\n0 0 1\n")
        .write("m2.srew", "# Reward structure \"a\"\n1 0\n");
    folder.write("m3.srew", "1 1\n0 20\n").write("m3.trew", "1 1\n0 0 300\n");
    let reward = |structure: &str| folder.run(&["eval", "m.tra", &format!("R{structure}=? [C<=1]")]).out;
    assert_eq!(["", "{2}", "{3}"].map(reward), ["s0  1\n", "s0  0\n", "s0  320\n"]);
}

#[rstest]
#[case("index.json", "the binary format UMB")]
#[case("coin.tra", "a tar archive")]
fn an_archive_is_refused_by_name(#[case] entry: &str, #[case] message: &str) {
    let archive = format!("{entry:\0<257}{:\0<255}", "ustar");
    Folder::new().write("model", archive).run(&["eval", "model", "1"]).assert_refused(message);
}

#[test]
fn a_limit_gives_no_value() {
    let run = coin().run(&["eval", "coin.tra", "<>^100000 heads", "--memory", "2KiB"]);
    assert!(run.code == 3 && run.out.is_empty() && run.err.contains("raise --memory, or use --float"), "{run:?}");
}
