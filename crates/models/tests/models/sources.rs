//! The PRISM language, and files of properties.

use riesz_core::dtmc::{Deadlocks, Dtmc, Extent, PrismModel, Property, ReadError, Sweep};
use riesz_core::limits::Budget;
use rstest::rstest;

/// From 0 to 1 or 2, and then 1 goes round with 3, while 2 has no command.
const FORK: &str = r#"dtmc
const N = 3;
formula odd = mod(s, 2) = 1;
module m
  s : [0..N];
  [] s=0 -> 1/4 : (s'=1) + 3/4 : (s'=2);
  [turn] odd -> (s'=4-s);
endmodule
label "end" = s=2;
rewards "r" s=3 : 4; [turn] s=1 : 2; endrewards
rewards "once" s=0 : 5; endrewards
"#;

fn build(text: &str) -> Result<Dtmc, ReadError> {
    let (model, budget) = (PrismModel::read(text)?, Budget::default());
    Ok(model.instance(&[], &budget)?.build(&Extent::whole(), Deadlocks::SelfLoop, &budget, |_| ())?.0)
}

/// For each property, its value at the first initial state or its fault, and the number of states that it needed.
fn answers(text: &str, properties: &str) -> Vec<(String, usize)> {
    let (model, budget) = (PrismModel::read(text).unwrap(), Budget::default());
    let instance = model.instance(&[], &budget).unwrap();
    let answer = |property: Property| {
        let built = instance.build(&instance.extent(&property, false), Deadlocks::SelfLoop, &budget, |_| ()).unwrap().0;
        let value = property.exact(&built, &[0], &budget).map_or_else(|it| it.to_string(), |it| it[0].to_string());
        (value, built.state_count())
    };
    let entries = Property::read_all(properties, instance.scope(), &[]).unwrap();
    entries.into_iter().map(|entry| entry.property.map_or_else(|error| (error.to_string(), 0), answer)).collect()
}

#[rstest]
#[case("S=? [odd]", "1/4")]
#[case("R=? [S]", "3/4")]
#[case("R=? [C]", "inf")]
#[case(r#"R{"once"}=? [C]"#, "5")]
#[case("T=? [F s>=2]", "5/4")]
#[case("P=? [!(F end)]", "1/4")]
#[case("P=? [!X odd]", "3/4")]
#[case("P=? [!(s<2 U s=3)]", "3/4")]
#[case("P=? [!odd U s=3]", "0")]
#[case("P=? [F s>0 & 2/s=1]", "3/4")]
#[case("P=? [F (s=0 ? 0 : 3/s)=1]", "1/4")]
#[case("P=? [1/(s-2)<0 U s=2]", "3/4")]
#[case(r#"P=? [F "deadlock"]"#, "3/4")]
#[case("round(5/2) + round(-5/2) + func(max, 1, 7)", "8")]
#[case("floor(log(1000, 10)) + 10*ceil(log(9, 2)) + 100*log(1/8, 2) + 1000*floor(log(5, 1/2))", "-3257")]
#[case("filter(sum, s)", "6")]
#[case("filter(avg, P=? [X s=3], s>0)", "1/3")]
#[case("filter(count, odd)", "2")]
#[case("filter(first, s, s>0)", "1")]
#[case("filter(min, T=? [F s=3], odd)", "0")]
#[case("filter(max, T=? [F s=3])", "inf")]
#[case("filter(forall, P>=1 [G odd], odd) & !filter(exists, s>N)", "true")]
#[case("filter(state, s, filter(argmax, s, s<N))", "2")]
#[case("P=? [X s=3 {s=1}]", "1")]
#[case("T=? [F s=1 {odd}{max}]", "1")]
#[case("filter(state, s, odd)", "the filter needs exactly one state, and 2 states meet its condition")]
#[case("P=? [F t=1]", "the model has no state variable `t`")]
fn a_property_has_the_value_worked_out_by_hand(#[case] property: &str, #[case] expected: &str) {
    assert_eq!(answers(FORK, property)[0].0, expected);
}

#[test]
fn properties_refer_to_one_another_and_a_fault_spares_the_rest() {
    let file = r#"
        "twice": 2 * "reach" // No semicolon is needed.
        const int k = half*2; const half = 1; const unused;
        label "far" = s=top; formula top = N;
        "reach": P=? [F<=k "far"];
        "ltl": P=? [F G odd]
        "ltl" + 1;
        "loop": "loop";
        P=? [F<=unused odd]
        "end": P=? [F "end"]"#;
    let expected = ["1/2", "1/4", "(LTL)", "needs the property \"ltl\"", "itself", "`unused` has no value", "3/4"];
    let found = answers(FORK, file);
    assert!(found.len() == 7 && found.iter().zip(expected).all(|(found, part)| found.0.contains(part)), "{found:?}");
}

#[test]
fn a_model_is_built_only_as_far_as_the_property_needs() {
    let endless =
        "dtmc module m n : int; [] true -> 1/2 : (n'=n+1) + 1/2 : true; endmodule rewards true : n; endrewards";
    let found = answers(endless, "T=? [F n=5]; P=? [n<3 U n=9]; P=? [F<=4 n<0]; R=? [I=2]");
    assert_eq!(found, [("10", 6), ("0", 4), ("0", 5), ("1", 3)].map(|(value, count)| (value.to_owned(), count)));
}

#[rstest]
#[case("4-s", "5-s", "5-s", "the update s'=4 is outside the variable's range [0..3], at the state (s=1)")]
#[case("4-s", "s/2", "s/2", "the update s'=1/2 is outside")]
#[case("3/4", "0.7", "1/4 : (s'=1) + 0.7 : (s'=2)", "sum to 19/20, and not to 1, at the state (s=0)")]
#[case("1/4", "-1/4", "-1/4", "this probability is -1/4")]
#[case("1/4", "1/s", "1/s", "no value at the state (s=0): division by 0")]
#[case("N = 3", "N", "N", "the constant `N` has no value")]
#[case("N = 3", "N = M; const M = N", "N", "defined in terms of itself")]
#[case("N = 3", "int N = 7/2", "7/2", "a whole number")]
#[case("mod(s, 2) = 1", "!odd", "!odd", "`odd` is defined in terms of itself")]
#[case("[] s=0", "[] t=0", "t", "no variable, constant or formula is named `t`")]
#[case("[] s=0", "[] s", "s", "expected a condition")]
#[case("[] s=0", "[] odd+1=0", "odd+1=0", "a number and a condition are mixed")]
#[case("(s'=1)", "(s=1)", "=", "expected `'`")]
#[case("(s'=1)", "(s'=1) & (s'=0)", "s", "does not set already")]
#[case("[0..N]", "[0..N] init 4", "4", "within the range")]
#[case("[0..N]", "clock", "clock", "continuous time")]
#[case("dtmc", "ctmc", "ctmc", "the model's type is CTMC")]
#[case("dtmc", "smg", "smg", "the model's type is SMG")]
#[case("label", "module n = m [N=N] endmodule label", "n", "`s` is declared twice")]
#[case("label", "module n [] true -> (s'=0); endmodule label", "s", "a variable of this module")]
#[case("label", "init s>N endinit label", "s>N", "a condition that some state meets")]
#[case("label", "system m endsystem label", "system", "is not supported")]
#[case("[turn] s=1", "[trun] s=1", "trun", "an action that some command has")]
#[case("endmodule", "", "label", "`endmodule`")]
fn a_fault_is_named_at_its_place(#[case] old: &str, #[case] new: &str, #[case] place: &str, #[case] message: &str) {
    let text = FORK.replacen(old, new, 1);
    let error = build(&text).unwrap_err();
    assert!(&text[error.span.clone()] == place && error.to_string().contains(message), "{error}: {error:?}");
}

#[test]
fn long_and_deep_expressions_need_no_stack() {
    let with = |guard: &str, more: &str| build(&format!("{}{more}", FORK.replace("[] s=0", &format!("[] {guard}"))));
    assert_eq!(with(&format!("{}s=0", "s=9 ? true : ".repeat(2000)), "").unwrap().state_count(), 4);
    assert_eq!(with(&format!("s=0{}", " | s=9".repeat(20_000)), "").unwrap().state_count(), 4);
    assert!(with(&"(".repeat(100_000), "").unwrap_err().to_string().contains("too deeply"));
    let chain = |body: &str| {
        String::from_iter(
            (0..2000).map(|at| format!("formula f{at} = {};", body.replace('#', &format!("f{}", at + 1)))),
        )
    };
    assert!(with("f0", &chain("#")).unwrap_err().to_string().contains("too deeply"));
    let doubling = String::from_iter((0..40).map(|at| format!("formula f{at} = f{0} & f{0};", at + 1)));
    assert!(with("f0", &(doubling + "formula f40 = true;")).unwrap_err().to_string().contains("too long"));
}

#[test]
fn an_init_block_does_not_try_every_valuation() {
    let variables = String::from_iter((0..40).map(|at| format!("v{at} : [0..99];")));
    let all = |value: usize| Vec::from_iter((0..40).map(|at| format!("v{at}={value}"))).join(" & ");
    let model = build(&format!("mdp module m {variables} endmodule init {} | {} endinit", all(7), all(99))).unwrap();
    assert_eq!((model.state_count(), model.initial_states()), (2, &[0, 1][..]));
}

#[test]
fn a_sweep_has_every_combination() {
    let show = |setting: Vec<_>| String::from_iter(setting.iter().map(|(name, value)| format!("{name}={value} ")));
    let settings: String = "K=2:2:5, p=0.5:1.5,b=true".parse::<Sweep>().unwrap().settings().map(show).collect();
    assert_eq!(settings, "K=2 p=1/2 b=true K=2 p=3/2 b=true K=4 p=1/2 b=true K=4 p=3/2 b=true ");
    assert!(["K", "K=", "K=3:1", "K=1:0:3", "K=1,K=2", "K=1:1e9"].iter().all(|text| text.parse::<Sweep>().is_err()));
}
