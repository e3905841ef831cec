//! PRISM's properties and our own terms on small models: exactly, in floats with bounds, and by the definitions.

use std::fmt::Write;

use arbitrary::{Error, Result, Unstructured};
use riesz_core::dtmc::{Deadlocks, Dtmc, Enclosure, EvaluationError, Loader, Property, Value};
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::syntax::{display, parse_term};
use riesz_core::term::Terms;
use serde_json::json;

use crate::budgets::{ample, brief};
use crate::dice::Dice;
use crate::harness::Trial;
use crate::mutate;
use crate::reference::Reference;
use crate::stock::{ACTIONS, Language, Stock};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "Pmax=?[", "Rmin=?[", "P>0.5[", "R{\"r\"}", "]", "[", " F ", " G ", " X ", " U ", " W ", " R ", "C<=", "I=", "<=", ">=", "[1,2]", "2", "0", "1e9", "-", "^",
    "/", "*", "(", ")", "!", "&", "|", "=>", "<=>", "?", ":", ",", "r", "\"a\"", "\"", "é", "{", ".", "min(", "floor(", "mod(", "const k = 2;", ";", "//",
];

/// A process whose choices are the system's actions. Where `x` is positive it has the label `a`, and `b` likewise for `y`.
/// The reward is `|z|`, and lost mass goes to state 0.
fn process(u: &mut Unstructured) -> (System, &'static [Option<&'static str>], String) {
    let (count, choices) = (1 + u.below(4), &ACTIONS[..1 + u.below(3)]);
    let mut system = Language { actions: choices.len(), ..Language::default() }.system(u, count);
    let mut text = format!("@type: MDP\n@reward_models\nr\n@nr_states\n{count}\n@model\n");
    for state in 0..count {
        let values = &mut system.chain.states[state].values;
        // Each label is on some state.
        values[..2].iter_mut().for_each(|value| *value = i32::from(value.is_positive() || state + 1 == count).into());
        let labels = [(" init", state == 0), (" a", values[0].is_one()), (" b", values[1].is_one())];
        _ = writeln!(
            text,
            "state {state} [{}]{}",
            values[2].abs(),
            String::from_iter(labels.map(|(it, has)| if has { it } else { "" }))
        );
        for (number, &action) in choices.iter().enumerate() {
            let row = system.successors_mut(action, state);
            row.push((0, Rational::ONE - row.iter().map(|(_, chance)| chance).sum::<Rational>()));
            _ = writeln!(text, " action c{number} [0]");
            for target in 0..count {
                let chance: Rational = row.iter().filter(|(to, _)| *to == target).map(|(_, chance)| chance).sum();
                chance.is_positive().then(|| writeln!(text, "  {target} : {chance}"));
            }
        }
    }
    (system, choices, text)
}

/// A property, and a term with the same values.
fn property(u: &mut Unstructured, choices: &[Option<&str>]) -> [String; 2] {
    let (best, steps) = (u.pick(&["max", "min"]), u.below(4));
    let next = |term: &str| {
        let options: Vec<_> = choices.iter().map(|action| format!("<{}>({term})", action.unwrap_or(""))).collect();
        format!("({})", options.join(if best == "max" { " \\/ " } else { " /\\ " }))
    };
    let formulas =
        [("\"a\"", "x"), ("\"b\"", "y"), ("!\"a\"", "(1 - x)"), ("(\"a\" & !\"b\")", "(x /\\ (1 - y))"), ("true", "1")];
    let [(p, x), (q, y)] = [(); 2].map(|()| u.pick(&formulas));
    let until = format!("{y} \\/ ({x} /\\ {})", next("V"));
    let (operator, path, term) = match u.below(9) {
        0 => ('P', format!("X {p}"), next(x)),
        1 => ('P', format!("F {q}"), format!("lfp(V, {y} \\/ {})", next("V"))),
        2 => ('P', format!("G {p}"), format!("gfp(V, {x} /\\ {})", next("V"))),
        3 => ('P', format!("{p} U {q}"), format!("lfp(V, {until})")),
        4 => ('P', format!("{p} W {q}"), format!("gfp(V, {until})")),
        5 => ('P', format!("{p} U<={steps} {q}"), format!("iterate({steps}, V = {y}, {until})")),
        6 => ('R', format!("I={steps}"), format!("iterate({steps}, V = |z|, {})", next("V"))),
        7 => ('R', format!("C<={steps}"), format!("iterate({steps}, V = 0, |z| + {})", next("V"))),
        _ => ('R', format!("F {q}"), format!("lfp(V, if {y} > 0 then 0 else |z|/1024 + {})*1024", next("V"))),
    };
    [format!("{operator}{best}=? [{path}]"), term]
}

fn load(text: &str, deadlocks: Deadlocks) -> (Dtmc, Vec<usize>) {
    let model = Loader::read(text, None, &ample()).expect("the model is read").finish(deadlocks).0;
    let states = (0..model.state_count()).collect();
    (model, states)
}

fn encloses(enclosure: &Enclosure, exact: &Rational) -> bool {
    let [lower, upper] = [enclosure.lower(), enclosure.upper()].map(Rational::from_f64);
    lower.is_none_or(|lower| lower <= *exact) && upper.is_none_or(|upper| *exact <= upper)
}

/// The exact values, once those in floats are seen to agree.
fn values(model: &Dtmc, states: &[usize], property: &Property) -> Result<Vec<Value>> {
    let skip = |error| {
        assert!(!matches!(error, EvaluationError::Refused(_)), "{error}");
        Error::IncorrectFormat
    };
    let exact = property.exact(model, states, &brief(1000).start()).map_err(skip)?;
    let floats = property.enclosed(model, states, &brief(1000).start()).map_err(skip)?;
    for pair in floats.iter().zip(&exact) {
        let agree = if let (Value::Enclosed(float), Value::Exact(exact)) = pair {
            encloses(float, exact)
        } else {
            pair.0 == pair.1
        };
        assert!(agree, "in floats and exactly: {pair:?}");
    }
    Ok(exact)
}

pub fn whole(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (system, choices, text) = process(u);
    let ([property, term], mut terms) = (property(u, choices), Terms::new());
    trial.show("drn", || format!("// {property}\n{text}"));
    let ((model, states), term) =
        (load(&text, Deadlocks::SelfLoop), parse_term(&mut terms, &term).expect("the term is read"));
    let found = values(&model, &states, &property.parse().expect("the property is read"))?;
    // The least solution is the reward only where every way of choosing arrives, or where it is the greatest.
    if found.contains(&Value::Infinite) || property.starts_with("Rmin=? [F") {
        return Ok(());
    }
    let expected = Reference::new(&system).values(&terms, term)?;
    assert_eq!(found, expected.iter().cloned().map(Value::Exact).collect::<Vec<_>>());
    trial.count("property checked");
    Ok(())
}

pub fn damaged(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (_, choices, text) = process(u);
    let [property, _] = property(u, choices);
    let property = mutate::damaged(
        if u.one_in(3) { property.replace("=?", u.pick(&[">=0.5", "<1", ">0"])) } else { property },
        PIECES,
        u,
    )?;
    trial.show("drn", || format!("// {property}\n{text}"));
    _ = Property::is_meant_by(&property);
    match property.parse::<Property>() {
        Ok(parsed) => {
            let (model, states) = load(&text, Deadlocks::SelfLoop);
            trial.count_if("damaged property read", values(&model, &states, &parsed).is_ok());
        }
        Err(error) => assert!(property.get(error.span.clone()).is_some(), "{error}"),
    }
    Ok(())
}

/// What `riesz eval` computes, which is not the kernel's evaluator.
pub fn term(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (states, size) = (1 + u.below(4), 1 + u.below(6));
    let (mut system, stock) = (Language::WHOLE.system(u, states), Stock::new(u, Language::WHOLE, size));
    system.counts.clear();
    let (term, terms, text) = (stock.number(u), &stock.terms, json!(system).to_string());
    trial.show("txt", || format!("{}\n{text}", display(terms, term)));
    let (expected, (model, states)) = (Reference::new(&system).values(terms, term)?, load(&text, Deadlocks::LoseMass));
    let evaluation = model.evaluation(terms, term).map_err(|_| Error::IncorrectFormat)?;
    assert_eq!(evaluation.exact(&states, &ample(), || ()).expect("it has values"), *expected);
    let floats = evaluation.enclosed(&states, &ample(), || ()).expect("it has bounds");
    assert!(floats.iter().zip(&*expected).all(|(float, exact)| encloses(float, exact)), "{floats:?} for {expected:?}");
    Ok(())
}
