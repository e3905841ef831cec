//! Countermodels, some of which are no chains. The kernel must accept just those that refute their claim.

use arbitrary::{Result, Unstructured};
use riesz_core::kernel::{check_countermodel, check_system};
use riesz_core::limits::Budget;
use riesz_core::model::{Chain, System};
use riesz_core::number::Rational;
use riesz_core::term::{Claim, Inequality, Parameter, Term};
use serde_json::json;

use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::reference::{Reference, is_well_formed};
use crate::stock::{ACTIONS, COUNTS, Language, Stock, with_ranges, written_with};

/// One change, at any state. Each is by a hair as often as not.
fn spoil(u: &mut Unstructured, system: &mut System, actions: usize) {
    let (count, amount) = (system.chain.states.len(), Rational::new(1, u.pick(&[2, 1 << 62])));
    let (state, action, column) = (u.below(count), ACTIONS[u.below(actions)], u.below(3));
    let mass: Rational = system.successors(action, state).iter().map(|(_, probability)| probability).sum();
    match u.below(14) {
        0 => system.successors_mut(action, state).push((0, Rational::ONE - mass + amount)),
        1 => system.successors_mut(action, state).push((u.below(count), -amount)),
        2 => system.successors_mut(action, state).push((count, Rational::ZERO)),
        3 => system.successors_mut(action, state).push((count - 1, Rational::ONE - mass)),
        4 => system.chain.variables[column] = u.pick(&["x", "z", "w"]).into(),
        5 => system.chain.states[state].values.resize(u.pick(&[2, 4]), Rational::ZERO),
        6 => system.actions.values_mut().for_each(|rows| rows.resize(u.pick(&[count - 1, count + 1]), Vec::new())),
        7 => drop(system.counts.remove(u.pick(&COUNTS))),
        8 => drop(system.actions.pop_first()),
        9 => *system = Chain { states: Vec::new(), ..system.chain.clone() }.into(),
        10 | 11 => system.chain.states[state].values[column] += amount,
        _ => system.chain.states[state].values[column] -= amount,
    }
}

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let language = Language { actions: 1 + u.below(3), conditions: true, recursion: u.one_in(8) };
    let (states, size) = (1 + u.below(3), u.below(5));
    let (mut system, mut stock) = (language.system(u, states), Stock::new(u, language, size));
    let mut reference = Reference::new(&system);
    let premises = (0..u.below(3)).map(|_| stock.fact(u, &mut reference)).collect::<Result<Vec<_>>>()?;
    let goals =
        (0..1 + u.below(2)).map(|_| if u.one_in(3) { stock.fact(u, &mut reference) } else { Ok(stock.statement(u)) });
    let mut goals = goals.collect::<Result<Vec<_>>>()?;
    // These have no value, and so nothing refutes them.
    let valueless = [stock.terms.innermost(), stock.terms.times(Parameter::Named("a".into()).into(), Term::ONE)];
    let is_valueless = u.one_in(32);
    goals.splice(..0, is_valueless.then(|| Inequality::at_most(Term::ONE, u.pick(&valueless))));
    let claim = with_ranges(Claim::new(stock.terms, goals).assuming(premises), &system, u.below(8));
    if !u.one_in(4) {
        spoil(u, &mut system, language.actions);
    }
    trial.show("rz", || written_with(&claim, &system));

    let has_names =
        claim.variables().iter().all(|&it| system.chain.variables.iter().any(|name| name == claim.terms().name(it)));
    let (mut reference, mut broken) = (Reference::new(&system), None);
    if is_well_formed(&system) && has_names && !is_valueless && reference.admits(&claim)? {
        for (position, goal) in claim.goals().iter().enumerate().rev() {
            let [lower, upper] = [goal.lower, goal.upper].map(|side| reference.values(claim.terms(), side));
            broken = Some((position, lower?[0].clone(), upper?[0].clone())).filter(|(_, a, b)| a > b).or(broken);
        }
    }
    let checked = match system.actions.is_empty() && system.counts.is_empty() {
        true => check_countermodel(&claim, system.chain.clone(), &Budget::unlimited()),
        false => check_system(&claim, system.clone(), &Budget::unlimited()),
    };
    trial.count(if broken.is_some() { "honest countermodel" } else { "a false countermodel" });
    // JSON loses some faults of form, and a portable proof has no use for an action that its claim lacks.
    let is_no_row = |action, state| {
        let row = || system.successors(action, state).iter().map(|(_, probability)| probability);
        row().any(Rational::is_negative) || row().sum::<Rational>() > Rational::ONE
    };
    let has_bad_row = |action| (0..system.chain.states.len()).any(|state| is_no_row(action, state));
    let shows_its_fault = is_well_formed(&system) || claim.expectations().into_iter().any(has_bad_row);
    if broken.is_none() && has_names && !is_valueless && shows_its_fault {
        let (name, values) = ("a false countermodel", &Default::default());
        trial.pass_on(|| {
            riesz_core::portable::unchecked_countermodel(name, &claim, values, &system, &Budget::unlimited())
        });
    }
    let invalid = match (checked, broken) {
        (Ok(_), None) => unsound!("a false countermodel", "the chain refutes nothing"),
        (Err(rejection), Some(_)) => panic!("an honest countermodel is rejected: {rejection}"),
        (Err(_), None) => return Ok(()),
        (Ok(invalid), Some(broken)) => {
            assert_eq!((invalid.goal(), invalid.lower().clone(), invalid.upper().clone()), broken);
            invalid
        }
    };
    assert!(
        invalid.claim().is_copy_of(&claim) && *invalid.system() == system && *invalid.countermodel() == system.chain
    );
    if u.one_in(8) && system.chain.variables.is_sorted() {
        assert_eq!(serde_json::from_value::<System>(json!(system)).ok().as_ref(), Some(&system));
        assert_eq!(serde_json::from_value::<Chain>(json!(system.chain)).ok().as_ref(), Some(&system.chain));
        assert_eq!(system.chain.value(0, &system.chain.variables[1]), system.chain.states[0].values.get(1));
    }
    Ok(())
}
