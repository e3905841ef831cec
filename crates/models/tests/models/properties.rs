//! PRISM's properties, and fixed points and actions in terms, against the kernel's evaluator.

use arbitrary::{Result, Unstructured};
use riesz_core::dtmc::{Deadlocks, Dtmc, Enclosure, EvaluationError, Loader, PrismFiles, Property, Value};
use riesz_core::generate::seeded;
use riesz_core::limits::{Budget, Limits, Stop};
use riesz_core::model::{Chain, Evaluator, State, System};
use riesz_core::number::Rational;
use riesz_core::syntax;
use riesz_core::term::Terms;
use rstest::rstest;

/// From state 0, `wait` costs nothing and goes nowhere, `safe` is slow, and `risk` may end in the trap, state 3.
const ROBOT: &str = "@type: MDP\n@reward_models\ntime \n@nr_states\n4\n@model\n\
    state 0 [0] init\n//[s=0 & !done]\n action wait [0]\n 0 : 1\n action safe [2]\n 0 : 2/3\n 1 : 1/3\n\
    action risk [1]\n 2 : 3/4\n 3 : 1/4\n\
    state 1 [5] near\n//[s=1 & !done]\n action safe [0]\n 2 : 1\n\
    state 2 [0] goal\n//[s=2 & ]\n action __NOLABEL__ [0]\n 2 : 1\n\
    state 3 [1]\n//[s=3 & ]\n action __NOLABEL__ [0]\n 3 : 1\n";

fn read(text: &str) -> Dtmc {
    Loader::read(text, None, &Budget::default()).unwrap().finish(Deadlocks::SelfLoop).0
}

fn states(model: &Dtmc) -> Vec<usize> {
    (0..model.state_count()).collect()
}

#[track_caller]
fn assert_encloses(enclosure: Enclosure, exact: &Rational) {
    let [lower, upper] = [enclosure.lower(), enclosure.upper()].map(|end| Rational::from_f64(end).unwrap());
    let is_tight = enclosure.upper() - enclosure.lower() < 1e-8 * (1.0 + exact.to_f64().abs());
    assert!(lower <= *exact && *exact <= upper && is_tight, "{enclosure:?} for {exact}");
}

/// The exact values, after checking those in floats, and those of one state alone, against them.
#[track_caller]
fn check(model: &Dtmc, property: &str) -> std::result::Result<Vec<Value>, EvaluationError> {
    let (parsed, budget) = (property.parse::<Property>().unwrap(), Budget::default());
    let exact = parsed.exact(model, &states(model), &budget)?;
    assert_eq!(parsed.exact(model, &[0], &budget)?, exact[..1], "{property}");
    for (float, exact) in parsed.enclosed(model, &states(model), &budget)?.iter().zip(&exact) {
        match (float, exact) {
            (Value::Enclosed(enclosure), Value::Exact(exact)) => assert_encloses(*enclosure, exact),
            _ => assert_eq!(float, exact, "{property}"),
        }
    }
    Ok(exact)
}

#[track_caller]
fn shown(model: &Dtmc, property: &str) -> String {
    let text = |value| match value {
        Value::Exact(number) => number.to_string(),
        Value::Truth(truth) => truth.to_string(),
        _ => "inf".into(),
    };
    check(model, property)
        .map_or_else(|error| error.to_string(), |it| it.into_iter().map(text).collect::<Vec<_>>().join(" "))
}

#[rstest]
#[case(r#"Pmax=? [F "goal"]"#, "1 1 1 0")]
#[case(r#"Pmin=? [F "goal"]"#, "0 1 1 0")]
#[case(r#"Pmax=? [!"near" U "goal"]"#, "3/4 0 1 0")]
#[case(r#"Pmin=? [G s!=3]"#, "3/4 1 1 0")]
#[case(r#"Pmin=? [s=0 W "goal"]"#, "0 0 1 0")]
#[case(r#"Pmax=? ["near" R s<2]"#, "1 1 0 0")]
#[case(r#"Pmax=? [X "near" | s=3]"#, "1/3 0 0 1")]
#[case(r#"Pmax=? [F<=3 "goal"]"#, "8/9 1 1 0")]
#[case(r#"Pmax=? [F<4 "goal"]"#, "8/9 1 1 0")]
#[case(r#"const int k = 1; "name": Pmax=? [(F<=k+2 (goal))]; // A comment."#, "8/9 1 1 0")]
#[case(r#"Pmin=? [G<=1 s<2]"#, "0 0 0 0")]
#[case(r#"Pmax=? [F=2 "near"]"#, "1/3 0 0 0")]
#[case(r#"Pmax=? [F[1,2] "near"]"#, "5/9 0 0 0")]
#[case(r#"Pmax=? [s=0 U>=1 "near"]"#, "1 0 0 0")]
#[case(r#"Pmin=? [F<=4000000000000 done]"#, "0 1 1 1")]
#[case(r#"P>=1 [F done]"#, "false true true true")]
#[case(r#"Pmax>=1 [F "goal"]"#, "true true true false")]
#[case(r#"P<1/3 [X "near"]"#, "false true true true")]
#[case(r#"P>0 [G s<3]"#, "true true true false")]
#[case(r#"Pmax=? [F !done & P>=0.5 [X "goal"]]"#, "1 1 0 0")]
#[case(r#"R{"time"}min=? [F "goal"]"#, "11 5 0 inf")]
#[case(r#"Rmin=? [F done]"#, "1 5 0 0")]
#[case(r#"R{1}max=? [F done]"#, "inf 5 0 0")]
#[case(r#"R<=5 [F done]"#, "false true true true")]
#[case(r#"Rmax=? [C<=2]"#, "5 5 0 2")]
#[case(r#"Rmax=? [C]"#, "inf 5 0 inf")]
#[case(r#"Rmin=? [C]"#, "0 5 0 inf")]
#[case(r#"Rmax=? [S]"#, "1/4 0 0 1")]
#[case(r#"Smax=? [s=3]"#, "1/4 0 0 1")]
#[case(r#"LRA>0.5 [s!=3]"#, "true true true false")]
#[case(r#"Tmin=? [F "goal"]"#, "4 1 0 inf")]
#[case(r#"Pmin=? [!(F "goal")]"#, "0 0 0 1")]
#[case(r#"Rmax=? [I=1]"#, "5/3 0 0 1")]
#[case(r#"1 - Pmax=? [X done]/2"#, "1/2 1/2 1/2 1/2")]
#[case(r#"!s=1 & s<3 => "init" | "deadlock""#, "true true false true")]
#[case(r#"done <=> s>1 ? mod(-s, 3) + 2^s*max(0, -1, floor(s/2)) : 9"#, "0 2 5 8")]
#[case(r#"P=? [F "goal"]"#, "the model has choices, so write `Pmin` or `Pmax`")]
#[case(r#"Pmax=? [F s]"#, "a condition is needed, but state 2 has the number 2")]
#[case(r#"Pmax=? [F "s"]"#, "the model has no label \"s\"")]
#[case(r#"R{"cost"}max=? [I=1]"#, "the model has no reward structure \"cost\"")]
#[case(r#"Pmax=? [F 1/s>0]"#, "the property has no value at state 0: division by 0")]
fn a_property_has_the_value_worked_out_by_hand(#[case] property: &str, #[case] expected: &str) {
    assert_eq!(shown(&read(ROBOT), property), expected);
}

#[rstest]
#[case(r#"E [F "a"]"#, "E", "the operator `E` is not supported")]
#[case(r#"filter(range, P=? [F "a"])"#, "range", "in place of `min` and `max`")]
#[case(r#"multi(Pmax=? [F "a"], P>0 [F "b"])"#, "multi", "`multi(...)` is not supported")]
#[case(r#"P=? [F G "a"]"#, "G", "(LTL)")]
#[case(r#"P=? [(F "a") & (F "b")]"#, "F", "(LTL)")]
#[case(r#"P=? ["a" U "b" U "c"]"#, "U", "(LTL)")]
#[case(r#"P=? [F{"r"}<=3 "a"]"#, "{", "a reward bound")]
#[case(r#"P=? [F^{rew{"r"}<=3} "a"]"#, "^", "a bound in braces")]
#[case(r#"P=? [F "a" || F "b"]"#, "||", "a conditional probability")]
#[case(r#"R{time}=? [I=1]"#, "time", "a shell may have removed them")]
#[case(r#"P=? [F<=T (s=1)]"#, "T", "const T = VALUE;")]
#[case(r#"P=? [F<=0.5 "a"]"#, "0.5", "a whole number of steps")]
#[case(r#"P=? [F[3,2] "a"]"#, "[", "a bound that some step meets")]
#[case(r#"P>=50 [F "a"]"#, "50", "from 0 to 1")]
#[case(r#"P=? ["a"]"#, "]", "expected a path")]
#[case(r#"P=? [F "a""#, "", "expected `]`")]
#[case(r#"P=? [F "a"]; P=? [F "b"]"#, "P", "one property only")]
#[case(&"(!".repeat(100_000), "(", "nested too deeply")]
#[case(&"P>0 [X ".repeat(100_000), "0", "nested too deeply")]
fn what_is_not_supported_is_named_at_its_place(#[case] text: &str, #[case] place: &str, #[case] message: &str) {
    let error = text.parse::<Property>().unwrap_err();
    assert!(&text[error.span.clone()] == place && error.to_string().contains(message), "{error:?}");
    assert!(Property::is_meant_by(text));
}

#[test]
fn any_string_of_tokens_is_refused_at_a_place_or_evaluated() {
    let pieces = "Pmax=?[ Rmin=?[ P>0.5[ ] ] F G X U C<= I= <= 2 0 1e9 - ^ / ( ) ! & ? : , s done \"goal\" \" é “ { } . min( const";
    let (pieces, model, mut accepted) = (pieces.split(' ').collect::<Vec<_>>(), read(ROBOT), 0);
    seeded(16, 4000, |random| {
        let mut tokens = vec!["Pmax=?[", "s", "<=", "2", "U", "<=", "2", "done", "]"];
        for _ in 0..random.int_in_range(1..=3)? {
            let place = random.choose_index(tokens.len())?;
            tokens.splice(place..place + random.int_in_range(0..=1)?, [*random.choose(&pieces)?]);
        }
        let text = tokens.join(" ");
        match text.parse::<Property>() {
            Ok(property) if !text.contains("1e9") => {
                accepted += usize::from(property.exact(&model, &[0], &Budget::default()).is_ok())
            }
            Ok(_) => {}
            Err(error) => assert!(text.get(error.span).is_some(), "{text}"),
        }
        Ok(())
    });
    assert!(accepted > 40, "{accepted}");
}

#[test]
fn lost_mass_meets_no_condition_but_rounding_loses_none() {
    let model = |stay: &str| {
        read(&format!(
            "2 4\n0 0 {stay}\n0 0 {stay}\n0 1 {stay}\n1 1 1\n# Labels\n0=\"a\"\n1: 0\n# State rewards\n2 1\n0 1\n"
        ))
    };
    let all = |model: &Dtmc| [r#"P=? [F "a"]"#, "P=? [G true]", r#"R=? [F "a"]"#].map(|it| shown(model, it));
    assert_eq!(all(&model("0.25")), ["1/2 1", "1/2 1", "inf 0"]);
    let rounded = model("0.3333333333");
    assert_eq!(all(&rounded), ["1 1", "1 1", "3 0"]);
    assert_eq!(term_values(&rounded, "gfp(U, <>U)"), Ok(vec![Rational::ONE; 2]));
}

#[test]
fn a_loop_of_negative_rewards_has_no_minimum() {
    assert_eq!(
        check(&read(&ROBOT.replace("wait [0]", "wait [-1]")), "Rmin=? [F done]"),
        Err(EvaluationError::NegativeLoop)
    );
}

#[track_caller]
fn term_values(model: &Dtmc, text: &str) -> std::result::Result<Vec<Rational>, EvaluationError> {
    let (mut terms, budget) = (Terms::new(), Budget::default());
    let term = syntax::parse_term(&mut terms, text).unwrap();
    let evaluation = model.evaluation(&terms, term)?;
    let exact = evaluation.exact(&states(model), &budget, || ())?;
    let enclosed = evaluation.enclosed(&states(model), &budget, || ())?;
    enclosed.into_iter().zip(&exact).for_each(|(enclosure, exact)| assert_encloses(enclosure, exact));
    Ok(exact)
}

#[test]
fn an_action_follows_its_own_choice_and_reward() {
    let text = |model: &str, term| match term_values(&read(model), term) {
        Ok(values) => values.iter().map(Rational::to_string).collect::<Vec<_>>().join(" "),
        Err(error) => error.to_string(),
    };
    assert_eq!(text(ROBOT, "<safe>s + 10*time_step_safe + <none>1"), "61/3 2 0 0");
    assert_eq!(text(ROBOT, "<>s"), "state 0 has several choices, so `<>` has no one value");
    assert_eq!(text(&ROBOT.replace("wait", "__NOLABEL__"), "<>s"), "0 2 2 3");
    assert!(text(&ROBOT.replace("wait", "risk"), "<risk>s").contains("several choices labelled `risk`"));
    assert_eq!(text("2 4\n0 0 0.25 a\n0 1 0.25 a\n0 1 0.5 b\n1 1 1\n# States\n(s)\n0:(0)\n1:(1)", "<a>s"), "1/2 0");
}

const ACTIONS: [Option<&str>; 3] = [None, Some("a"), Some("b")];

/// Rows are often full and short, so that there are loops without a leak. `x` and `y` are labels.
fn random_system(random: &mut Unstructured, most_states: usize) -> Result<System> {
    let count = random.int_in_range(1..=most_states)?;
    let state = |_| {
        let [x, y] = [random.ratio(1, 4)?, random.ratio(3, 4)?].map(|holds| Rational::from(i64::from(holds)));
        let reward = Rational::new(*random.choose(&[0, 0, 1, 5])?, 3);
        Ok(State { values: vec![x, y, reward], next: Vec::new() })
    };
    let states = (0..count).map(state).collect::<Result<_>>()?;
    let mut system = System::from(Chain { variables: ["x", "y", "r"].map(String::from).into(), states });
    for (state, action) in (0..count).flat_map(|state| ACTIONS.map(|action| (state, action))) {
        for &share in *random.choose(&[&[6][..], &[6], &[3, 3], &[2, 4], &[1, 2, 3], &[1, 4]])? {
            system.successors_mut(action, state).push((random.choose_index(count)?, Rational::new(share, 6)));
        }
    }
    Ok(system)
}

fn kernel_values(system: &System, text: &str) -> Vec<Rational> {
    let (mut terms, budget) = (Terms::new(), Budget::default());
    let term = syntax::parse_term(&mut terms, text).unwrap();
    let mut kernel = Evaluator::on_system(system, &terms, &budget).unwrap();
    (0..system.chain.states.len()).map(|state| kernel.value(term, state).unwrap()).collect()
}

/// Of gain at most 1, and monotone unless it `may_fall`.
fn random_body(random: &mut Unstructured, depth: usize, may_fall: bool) -> Result<String> {
    let closed = ["x", "y", "r", "-r/4", "1/10", "1 - x", r"lfp(V, x \/ <a>V)"];
    let constant = *random.choose(&closed)?;
    if depth == 0 {
        return Ok(random.choose(&["U", "<>U", "<a>U", "<b>U", "<>U", "<a>U", constant])?.to_string());
    }
    let (a, b) = (random_body(random, depth - 1, may_fall)?, random_body(random, depth - 1, may_fall)?);
    Ok(match random.int_in_range(0..=11)? {
        0 | 1 => format!(r"({a}) \/ ({b})"),
        2 | 3 => format!(r"({a}) /\ ({b})"),
        4 => format!(r"({constant}) \/ ({a})"),
        5 => format!(r"({a}) /\ ({constant})"),
        6 => format!("({a}) + ({constant})"),
        7 => format!("(({a}) + 2*({b}))/3"),
        8 => format!("if r > 1/3 then ({a}) else ({b})"),
        9 => format!(r"0*({a}) + ((4*({b})) \/ 1)/5"),
        10 if may_fall => format!("-({a})"),
        _ => format!("<b>({a})"),
    })
}

#[test]
fn fixed_points_with_actions_agree_with_the_kernel_through_both_exports() {
    seeded(161, 1500, |random| {
        let (system, depth) = (random_system(random, 6)?, random.int_in_range(0..=3)?);
        let term = match *random.choose(&["lfp", "gfp", "fix"])? {
            "fix" => format!("fix(U, 9/10*({}))", random_body(random, depth, true)?),
            kind => format!("{kind}(U, {})", random_body(random, depth, false)?),
        };
        let expected = kernel_values(&system, &term);
        for text in [serde_json::to_string(&system).unwrap(), PrismFiles::of_system(&system).combined()] {
            assert_eq!(term_values(&read(&text), &term).unwrap(), expected, "{term} on {text}");
        }
        Ok(())
    });
}

#[test]
fn chances_agree_with_their_terms() {
    seeded(162, 300, |random| {
        let system = random_system(random, 7)?;
        let model = read(&serde_json::to_string(&system).unwrap());
        for (name, best) in [("Pmax", r"\/"), ("Pmin", r"/\")] {
            let next = format!("(<>U {best} <a>U {best} <b>U)");
            let cases = [
                ("y U x", format!(r"lfp(U, x \/ (y /\ {next}))")),
                ("G y", format!(r"gfp(U, y /\ {next})")),
                ("y W x", format!(r"gfp(U, x \/ (y /\ {next}))")),
                ("y U<=5 x", format!(r"iterate(5, U = x, x \/ (y /\ {next}))")),
                ("G<=3 y", format!(r"iterate(3, U = y, y /\ {next})")),
                ("y U>=2 x", format!(r"iterate(2, U = lfp(U, x \/ (y /\ {next})), y /\ {next})")),
            ];
            for (path, term) in cases {
                let expected = kernel_values(&system, &term);
                let certain: Vec<_> = expected.iter().map(|chance| Value::Truth(chance.is_one())).collect();
                let expected: Vec<_> = expected.into_iter().map(Value::Exact).collect();
                assert_eq!(
                    check(&model, &format!("{name}=? [{path}]")).unwrap(),
                    expected,
                    "{name} {path}: {system:?}"
                );
                assert_eq!(
                    check(&model, &format!("{name}>=1 [{path}]")).unwrap(),
                    certain,
                    "{name} {path}: {system:?}"
                );
            }
        }
        Ok(())
    });
}

#[test]
fn expected_rewards_are_the_extremes_over_all_strategies() {
    seeded(163, 150, |random| {
        let system = random_system(random, 4)?;
        let count = system.chain.states.len();
        // Infinity is `(true, 0)`, which is above all the others.
        let under = |strategy: usize| {
            let mut chain = system.chain.clone();
            for (number, state) in chain.states.iter_mut().enumerate() {
                state.next = system.successors(ACTIONS[strategy / 3usize.pow(number as u32) % 3], number).to_vec();
            }
            let terms = [r"lfp(U, x \/ <>U)", r"1000000*lfp(U, (1 - x) /\ (r/1000000 + <>U))"];
            let [chances, rewards] = terms.map(|term| kernel_values(&chain.clone().into(), term));
            let reward =
                |(chance, reward): (Rational, _)| if chance.is_one() { (false, reward) } else { (true, 0.into()) };
            chances.into_iter().zip(rewards).map(reward).collect::<Vec<_>>()
        };
        let all: Vec<_> = (0..3usize.pow(count as u32)).map(under).collect();
        let model = rewarded(&system, None);
        for (name, pick) in [("Rmin", std::cmp::min as fn(_, _) -> _), ("Rmax", std::cmp::max)] {
            let value = |state: usize| match all.iter().map(|values| values[state].clone()).reduce(pick).unwrap() {
                (true, _) => Value::Infinite,
                (false, reward) => Value::Exact(reward),
            };
            let expected: Vec<_> = (0..count).map(value).collect();
            assert_eq!(check(&model, &format!("{name}=? [F x]")).unwrap(), expected, "{name}: {system:?}");
        }
        Ok(())
    });
}

/// With `r` as its reward. Under a strategy, it is the chain in which each state takes one of its actions.
fn rewarded(system: &System, strategy: Option<&[usize]>) -> Dtmc {
    let mut system = system.clone();
    if let Some(strategy) = strategy {
        let rows: Vec<_> =
            strategy.iter().enumerate().map(|(at, &it)| system.successors(ACTIONS[it], at).to_vec()).collect();
        system.chain.states.iter_mut().zip(rows).for_each(|(state, row)| state.next = row);
        system = system.chain.into();
    }
    let (states, budget) = (&system.chain.states, Budget::default());
    let rewards: String = states.iter().enumerate().map(|(at, state)| format!("{at} {}\n", state.values[2])).collect();
    let mut loader = Loader::read(&serde_json::to_string(&system).unwrap(), None, &budget).unwrap();
    loader.attach(&format!("{0} {0}\n{rewards}", states.len()), &budget).unwrap();
    loader.finish(Deadlocks::SelfLoop).0
}

#[test]
fn a_strategy_attains_the_value_and_no_other_beats_it() {
    let number = |value: Value| if let Value::Exact(number) = value { (false, number) } else { (true, 0.into()) };
    seeded(164, 150, |random| {
        let system = random_system(random, 7)?;
        let other: Vec<_> = system.chain.states.iter().map(|_| random.choose_index(3)).collect::<Result<_>>()?;
        let (model, other) = (rewarded(&system, None), rewarded(&system, Some(&other)));
        for shape in ["P#=? [y U x]", "P#=? [G y]", "R#=? [F x]", "R#=? [C]", "R#=? [S]", "S#=? [x]"] {
            for text in ["min", "max"].map(|best| shape.replace('#', best)) {
                let strategy = text.parse::<Property>().unwrap().strategy(&model, &Budget::default()).unwrap();
                let values = check(&model, &text).unwrap();
                assert_eq!(check(&rewarded(&system, Some(&strategy)), &text).unwrap(), values, "{text}: {system:?}");
                let mut pairs =
                    values.into_iter().map(number).zip(check(&other, &text).unwrap().into_iter().map(number));
                assert!(pairs.all(|(best, other)| best == other || (best < other) == text.contains("min")), "{text}");
            }
        }
        Ok(())
    });
}

/// A gambler with stakes from 0 to `last`, who may pick a fair coin or a worse one.
fn gambler(last: usize) -> Dtmc {
    let moves = |at| format!("{at} 0 {0} 1/2\n{at} 0 {1} 1/2\n{at} 1 {0} 2/3\n{at} 1 {1} 1/3\n", at - 1, at + 1);
    let moves: String = (1..last).map(moves).collect();
    read(&format!("mdp\n0 0 0 1\n{moves}{last} 0 {last} 1\n#DECLARATION\nrich\n#END\n{last} rich\n"))
}

#[test]
fn a_long_walk_needs_no_stack_and_keeps_chances_too_small_for_a_float() {
    let at_one =
        |property: &str, last| property.parse::<Property>().unwrap().exact(&gambler(last), &[1], &Budget::default());
    assert_eq!(at_one("Pmax=? [F rich]", 50_000), Ok(vec![Value::Exact(Rational::new(1, 50_000))]));
    let tiny = (Rational::from(2).pow(1200) - Rational::ONE).recip();
    assert_eq!(check(&gambler(1200), "Pmin=? [F rich]").unwrap()[1], Value::Exact(tiny));
}

#[rstest]
#[case("Pmin=? [F rich]")]
#[case("Pmin=? [F<=1000000000 rich]")]
fn a_property_keeps_to_its_memory(#[case] property: &str) {
    let (model, budget) = (gambler(3000), Limits::default().memory(Some(1_500_000)).start());
    let values = property.parse::<Property>().unwrap().exact(&model, &states(&model), &budget);
    assert_eq!(values, Err(Stop::Memory.into()));
}
