//! `riesz eval` on models in the PRISM language, and `riesz check` on their values.

use rstest::rstest;
use serde_json::json;

use crate::common::Folder;

/// Waiting is as good as playing for one step, and never wins.
const GAME: &str = r#"mdp
const N;
module player
  cash : [0..N] init 1;
  [wait] cash>0 & cash<N -> true;
  []     cash>0 & cash<N -> 1/2 : (cash'=cash+1) + 1/2 : (cash'=cash-1);
endmodule
label "rich" = cash=N;
rewards "bets" [] true : 1; endrewards
"#;
const PROPERTIES: &str = r#""win": Pmax=? [F "rich"];
"bets": Rmin=? [F cash=0 | "rich"];
"stay": Smax=? [cash=1];
"never": Rmax=? [F "rich"];
"#;

fn game() -> Folder {
    let folder = Folder::new();
    folder.write("game.prism", GAME).write("game.props", PROPERTIES);
    folder
}

#[test]
fn a_sweep_prints_a_table_and_the_note_on_deadlocks() {
    let run =
        game().run(&["eval", "game.prism", "game.props", "--const", "N=2:2:4", "--property", "win", "--property", "2"]);
    let table = "N  property  state  value\n2  win       s0     1/2  (0.5)\n2  bets      s0     1\n\
        4  win       s0     1/4  (0.25)\n4  bets      s0     3\n";
    assert_eq!((run.code, &*run.out), (0, table));
    assert!(run.err.matches("deadlocks detected").count() == 1 && run.err.contains("(cash=0)"), "{run:?}");
}

#[test]
fn a_property_that_is_not_supported_leaves_the_others() {
    let run = game().run(&["eval", "game.prism", "Pmax=? [F G cash=0]; filter(max, cash)", "--const", "N=3", "--json"]);
    let second = json!({"values": [{"state": 0, "value": "3"}], "name": "filter(max, cash)", "constants": {"N": "3"}, "states": 4, "checked": true});
    assert!(run.code == 2 && run.field("error")[0].contains("(LTL)") && run.json()[1] == second, "{run:?}");
}

#[rstest]
#[case(&["game.props"], "game.prism:4:14")]
#[case(&["game.props", "--const", "n=3"], "no constant `n`; the model leaves open N")]
#[case(&["game.props", "--const", "N=3", "--property", "wins"], "did you mean `win`?")]
#[case(&["gone.props", "--const", "N=3"], "cannot read gone.props")]
#[case(&["game.props", "--const", "N=3", "--strategy", "out"], "--strategy is for one property")]
#[case(&["Pmax=? [F<=2 rich]", "--const", "N=3", "--strategy", "out"], "no bound on its steps")]
#[case(&[r#"Pmax=? [F "rihc"]"#, "--const", "N=3"], "did you mean `rich`?")]
#[case(&["Pmax=? [F 1/cash>1]", "--const", "N=3"], "that state is (cash=0)")]
fn bad_usage_is_named(#[case] arguments: &[&str], #[case] message: &str) {
    game().run(&[&["eval", "game.prism"], arguments].concat()).assert_refused(message);
}

#[test]
fn a_strategy_makes_progress_where_waiting_is_as_good_for_a_step() {
    let folder = game();
    folder.run(&["eval", "game.prism", "Pmax=? [F rich]", "--const", "N=2", "--strategy", "out.tsv"]);
    assert_eq!(
        folder.read("out.tsv"),
        "state\tchoice\taction\tcommands\tcash\n0\t0\t\tplayer:6\t1\n1\t0\t\t\t2\n2\t0\t\t\t0\n"
    );
    folder.run(&["eval", "game.prism", "Pmin=? [F rich]", "--const", "N=2", "--strategy", "out.tsv"]);
    assert!(folder.read("out.tsv").contains("\n0\t1\twait\tplayer:5\t1\n"));
}

#[rstest]
#[case(r"lfp(U, rich \/ max_next(U))", "1/3")]
#[case("min_next(cash*0 + rich - 1) + 5", "4")]
#[case("<_0>(if cash = 2 then 1 else 0) + bets_step__0", "3/2")]
fn a_term_takes_choices_by_position_or_all_of_them(#[case] term: &str, #[case] expected: &str) {
    let run = game().run(&["eval", "game.prism", term, "--const", "N=3", "--json"]);
    assert!(run.json()[0]["values"][0]["value"] == expected && !run.err.contains("warning"), "{run:?}");
}

#[test]
fn a_state_space_past_the_memory_is_counted() {
    let run = game().run(&["eval", "game.prism", "Pmax=? [F rich]", "--const", "N=1000000000", "--memory", "1MiB"]);
    assert!(run.code == 3 && run.err.contains(" states; raise --memory"), "{run:?}");
}

#[rstest]
#[case("game.props", &[])]
#[case("game.props", &["--float", "--all"])]
#[case(r"gfp(U, (1 - rich) /\ <_0>U)", &[])]
#[case("<_0>^2 cash/3", &["--float"])]
fn stored_values_are_accepted_on_their_own_model_only(#[case] query: &str, #[case] options: &[&str]) {
    let (folder, common) = (game(), ["game.prism", query, "--const", "N=3:4"]);
    let run = folder.run(&[&["eval", "--evidence", "out.jsonl", "--json"], &common[..], options].concat());
    assert!(run.code == 0 && run.json().iter().all(|line| line["checked"] == true), "{run:?}");
    let check = || folder.run(&[&["check"], &common[..], &["out.jsonl"]].concat());
    assert_eq!(check().code, 0, "{:?}", check());
    folder.write("game.prism", GAME.replacen("1/2", "1/3", 1).replacen("1/2", "2/3", 1));
    assert_eq!(check().code, 1, "{:?}", check());
}

/// Version 1, for `N=3`.
const SAMPLE: &str = include_str!("../samples/values-1.jsonl");

#[rstest]
#[case("", "", "4 accepted")]
#[case(r#""value":"1/3""#, r#""value":"1/2""#, "has the value 1/3, and not 1/2")]
#[case(r#"["1/3","2/3","#, r#"["1","1","#, "not shown to be a lower bound")]
#[case(r#"["1/3","2/3","#, r#"["0","1/2","#, "not shown to be an upper bound")]
#[case(r#""ranks":"#, r#""other":"#, "not shown to be")]
#[case(r#""levels":"#, r#""other":"#, "not shown to be a lower bound")]
#[case(r#""biases":"#, r#""other":"#, "another size")]
#[case(r#""certificates":"#, r#""certificates":[],"other":"#, "a certificate is missing")]
#[case(r#""N":"3""#, r#""N":"4""#, "there is no evidence")]
fn the_sample_is_accepted_and_its_forgeries_are_not(#[case] old: &str, #[case] new: &str, #[case] message: &str) {
    let folder = game();
    folder.write("out.jsonl", SAMPLE.replace(old, new));
    let run = folder.run(&["check", "game.prism", "game.props", "out.jsonl", "--const", "N=3"]);
    assert!(run.code == i32::from(old != new) && run.out.contains(message), "{run:?}");
}

#[test]
fn a_countermodel_in_the_prism_language_breaks_its_claim() {
    let folder = Folder::new();
    for (claim, gap) in
        [(r"<>(x \/ y) <= <>x \/ <>y", r"<>(x \/ y) > <>x \/ <>y"), ("<a>x <= <b>x - x", "<a>x > <b>x - x")]
    {
        assert_eq!(folder.run(&["prove", "-e", claim, "--prism", "out.prism"]).code, 1);
        assert_eq!(folder.run(&["eval", "out.prism", gap]).out, "s0  true\n");
    }
}
