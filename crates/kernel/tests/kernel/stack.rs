//! A stack against the checks that start afresh, on random claims that share their first premises.

use std::sync::Arc;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use riesz_kernel::limits::Budget;
use riesz_kernel::model::{Chain, State};
use riesz_kernel::number::Rational;
use riesz_kernel::term::form::{Atom, FormId, FormList, Literal};
use riesz_kernel::term::{Claim, Inequality, Proposition, Range, Term, Terms};
use riesz_kernel::verdict::certificate::{Fact, Step};
use riesz_kernel::verdict::normal::{Meaning, Normal};
use riesz_kernel::verdict::{Certificate, Deferred, Flaw, Rejection, Stack, check_countermodel};
use rstest::rstest;

/// Each atom, given and goal, with forms in place of their numbers.
fn spelt_out(normal: &Normal) -> Vec<String> {
    let literal = |it: &Literal| format!("{:?} {}", normal.form(it.form()), it.0 % 4);
    let literals = |all: &[Literal]| all.iter().map(literal).collect::<Vec<_>>().join(", ");
    let atom = |atom| match normal.meaning(Atom(atom)).unwrap() {
        Meaning::Max(a, b) => {
            format!("max {:?} {:?}", normal.form(a).min(normal.form(b)), normal.form(a).max(normal.form(b)))
        }
        Meaning::If(guard, a, b) => format!("if {} {:?} {:?}", literal(&guard), normal.form(a), normal.form(b)),
        Meaning::Any(options) => format!("any {}", literals(normal.options(options))),
        Meaning::Choice(guard, a, b) => format!("choice {}", literals(&[guard, a, b])),
        other => format!("{other:?}"),
    };
    (0..normal.atom_count() as u32).map(atom).chain([normal.givens(), normal.goals()].map(literals)).collect()
}

/// A statement about new terms, which are built from the stock and join it.
fn statement(terms: &mut Terms, stock: &mut (Vec<Term>, Vec<Proposition>), rng: &mut Pcg64Mcg) -> Inequality {
    for _ in 0..3 {
        let [a, b] = [(); 2].map(|()| *stock.0.choose(rng).unwrap());
        let [p, q, r] = [(); 3].map(|()| *stock.1.choose(rng).unwrap());
        match rng.random_range(0..12) {
            0 | 1 => stock.0.push(terms.sub(a, b)),
            2 => stock.0.push(terms.scale(Rational::from(2).pow(if rng.random() { 1 } else { 2100 }), a)),
            3 => stock.0.push(terms.join(a, b)),
            4 => stock.0.push(terms.if_then_else(p, a, b)),
            5 => stock.0.push(terms.var(&format!("x{}", rng.random_range(0..6)))),
            6 | 7 => stock.1.push(terms.at_most(a, b)),
            8 => stock.1.push(terms.choose(p, q, !r)),
            9 => stock.1.push(terms.and(p, q)),
            _ => stock.1.push(terms.or(p, q)),
        }
    }
    match rng.random() {
        true => Inequality::holds(*stock.1.last().unwrap()),
        false => Inequality::at_most(*stock.0.choose(rng).unwrap(), *stock.0.last().unwrap()),
    }
}

#[test]
fn it_has_the_atoms_and_gives_the_verdicts_of_a_fresh_start() {
    let (budget, mut rng, mut counts) = (&Budget::default(), Pcg64Mcg::seed_from_u64(1), [0; 4]);
    for _ in 0..200 {
        let (mut terms, mut stack, mut premises) = (Arc::new(Terms::new()), Stack::default(), Vec::new());
        let mut stock = (vec![Term::ZERO, Term::ONE], vec![Arc::make_mut(&mut terms).truth(true)]);
        let (mut values, mut before) = ([0i32; 6], Vec::new());
        for _ in 0..30 {
            premises.truncate(premises.len().saturating_sub(rng.random_range(0..3)));
            let shared = premises.len();
            let mut statement = |rng: &mut _| statement(Arc::make_mut(&mut terms), &mut stock, rng);
            premises.extend((0..rng.random_range(0..3)).map(|_| statement(&mut rng)));
            let goal = statement(&mut rng);
            let claim = Claim::new(Arc::clone(&terms), [goal]).assuming(premises.iter().copied());

            let (kept, fresh) = (stack.restate(&claim, budget).unwrap().unwrap(), Normal::new(&claim, budget).unwrap());
            let now = spelt_out(stack.normal().unwrap());
            assert_eq!(now, spelt_out(&fresh));
            assert!(before.is_empty() || now[..kept.atoms] == before[..kept.atoms]);
            counts[usize::from(kept.premises < shared)] += 1;
            before = now;

            for _ in 0..rng.random_range(0..4) {
                values[rng.random_range(0..6)] = rng.random_range(-2..3);
                let variables: Vec<String> = fresh.variables().map(|(_, name)| name.into()).collect();
                let point: Vec<Rational> =
                    variables.iter().map(|it| values[it[1..].parse::<usize>().unwrap()].into()).collect();
                let chain = Chain { variables, states: vec![State { values: point.clone(), next: Vec::new() }] };
                let [ours, theirs] =
                    [stack.check_point(point, budget), check_countermodel(&claim, chain, budget)].map(|verdict| {
                        verdict.map(|it| (it.countermodel().clone(), it.lower().clone(), it.upper().clone()))
                    });
                assert_eq!(ours, theirs);
                counts[2 + usize::from(ours.is_ok())] += 1;
            }
            stack.release();
        }
    }
    assert!(counts.iter().all(|&count| count > 30), "kept, normalised again, rejected and accepted: {counts:?}");
}

#[test]
fn it_takes_only_claims_that_one_state_can_refute() {
    let (mut terms, budget) = (Terms::new(), &Budget::default());
    let (x, variable) = (terms.var("x"), terms.variable("x"));
    let positive = terms.less(Term::ZERO, x);
    let others = [terms.dia(x), terms.sup(x), terms.infinity(), terms.add(positive.term(), x)];
    let terms = Arc::new(terms);
    let claim = |lower, upper| Claim::new(Arc::clone(&terms), [Inequality::at_most(lower, upper)]);
    let ranged = claim(x, Term::ONE).with_range(variable, Range::new(Rational::ZERO, Rational::ONE).unwrap());
    let mut stack = Stack::default();
    for other in others.into_iter().flat_map(|it| [claim(x, it), claim(it, x)]).chain([ranged]) {
        assert!(stack.restate(&claim(x, Term::ONE), budget).unwrap().is_some());
        assert!(matches!(stack.check_point(Vec::new(), budget), Err(Rejection::NotChain(_))));
        assert!(stack.check_point(vec![2.into()], budget).is_ok());
        assert!(stack.restate(&other, budget).unwrap().is_none());
        assert!(stack.normal().is_none() && stack.check_point(vec![2.into()], budget).is_err());
    }
}

#[derive(Debug)]
struct Unasked;

impl Deferred for Unasked {
    fn certificate(&self, _: &Claim) -> Certificate {
        unreachable!("no check needs it")
    }

    fn givens(&self) -> Vec<u32> {
        vec![3, 0, 1, 2, 1]
    }
}

fn restate(stack: &mut Stack, terms: &Arc<Terms>, premises: &[Inequality], goal: Inequality) {
    let claim = Claim::new(Arc::clone(terms), [goal]).assuming(premises.iter().copied());
    stack.restate(&claim, &Budget::default()).unwrap().unwrap();
}

/// Gives the premises that [`Unasked`] names.
fn further(stack: &mut Stack, forms: &[&[(u32, i32)]], steps: &[Step], goal: u32) -> Result<Vec<usize>, Rejection> {
    let mut list = FormList::default();
    for form in forms {
        list.push(&form.iter().map(|&(atom, it)| (Atom(atom), it.into())).collect::<Vec<_>>());
    }
    stack.check_further(&list, steps, &Budget::default())?;
    let valid = stack.conclude(&[goal], Arc::new(Unasked), &Budget::default())?;
    Ok(valid.core().clone())
}

fn at_least_zero(form: u32) -> Literal {
    Literal::new(FormId(form), false, false)
}

/// The step by which a fact shows that the form of this number, which is its own, is at least 0.
fn restating(fact: Fact, form: u32) -> Step {
    Step::Sum(vec![(Fact::If(!at_least_zero(form)), Rational::ONE), (fact, Rational::ONE)])
}

fn repeating(step: u32, form: u32) -> Step {
    Step::Chain { clause: vec![at_least_zero(form)], hints: vec![step] }
}

const OUTDATED_GOAL: Result<Vec<usize>, Rejection> = Err(Rejection::Goal { goal: 0, flaw: Flaw::Outdated });

#[rstest]
fn a_step_lasts_as_long_as_the_premises_that_it_rests_on(
    #[values(0, 1, 2)] cheat: usize,
    #[values(0, 1)] forgets: u32,
) {
    let mut terms = Terms::new();
    let (x, y) = (terms.var("x"), terms.var("y"));
    let [both, positive, negative, other] =
        [(y, x), (Term::ZERO, x), (x, Term::ZERO), (Term::ZERO, y)].map(|(a, b)| Inequality::at_most(a, b));
    let (terms, stack) = (&Arc::new(terms), &mut Stack::default());
    let start = |stack: &mut _| further(stack, &[&[(3, 1)]], &[restating(Fact::Given(2), 0), repeating(0, 0)], 1);
    restate(stack, terms, &[both, positive], positive);
    for _ in 0..forgets {
        assert_eq!(start(stack), Ok(vec![0, 1]));
        stack.forget_steps();
    }
    assert_eq!(start(stack), Ok(vec![0, 1]));
    restate(stack, terms, &[both, positive, other], positive);
    assert_eq!(further(stack, &[], &[repeating(1, 0)], 2), Ok(vec![0, 1, 2]));
    restate(stack, terms, &[both, positive], positive);
    assert_eq!(further(stack, &[], &[], 2), Ok(vec![0, 1]));

    restate(stack, terms, &[both, negative][..1 + cheat % 2], positive);
    if cheat == 2 {
        restate(stack, terms, &[both, negative, other], positive);
        assert_eq!(further(stack, &[], &[repeating(2, 0)], 3), Err(Rejection::Step { step: 3, flaw: Flaw::Outdated }));
    } else {
        assert_eq!(further(stack, &[], &[], 2), OUTDATED_GOAL);
    }
    // The error has left nothing behind, and steps count from 0 again.
    restate(stack, terms, &[both, positive], positive);
    assert_eq!(further(stack, &[], &[], 0), Err(Rejection::Goal { goal: 0, flaw: Flaw::NotEarlier }));
    assert_eq!(start(stack), Ok(vec![0, 1]));
    let without_goals = stack.conclude(&[], Arc::new(Unasked), &Budget::default());
    assert_eq!(without_goals.err(), Some(Rejection::GoalCount { expected: 1, found: 0 }));
    assert_eq!(start(stack), Ok(vec![0, 1]));
    stack.release();
    assert!(further(stack, &[], &[], 1).is_err());
}

#[test]
fn a_step_lasts_as_long_as_its_atoms_keep_their_meaning() {
    let mut terms = Terms::new();
    let [x, y, z] = ["x", "y", "z"].map(|name| terms.var(name));
    let [with_x, without] = [x, z].map(|side| Inequality::at_most(x, terms.join(side, y)));
    let premises = [Inequality::at_most(x, y), Inequality::at_most(y, z)];
    let (terms, stack) = (&Arc::new(terms), &mut Stack::default());
    restate(stack, terms, &premises, with_x);
    let Some(Meaning::Max(left, _)) = stack.normal().unwrap().meaning(Atom(5)) else { panic!("it follows x, y and z") };
    let gap = if stack.normal().unwrap().form(left)[0].0 == Atom(2) { Fact::Left } else { Fact::Right }(Atom(5));
    assert!(further(stack, &[&[(2, -1), (5, 1)]], &[restating(gap, 0)], 0).is_ok());
    restate(stack, terms, &premises, without);
    assert_eq!(further(stack, &[], &[], 0), OUTDATED_GOAL);

    let outdated = Err(Rejection::Step { step: 0, flaw: Flaw::Outdated });
    assert_eq!(further(stack, &[&[(6, 1), (2, 1)]], &[restating(Fact::One, 0)], 0), outdated);
    assert_eq!(further(stack, &[&[(2, 1)]], &[restating(Fact::Left(Atom(6)), 0)], 0), outdated);
    assert_eq!(
        further(stack, &[], &[restating(Fact::One, 0)], 0),
        Err(Rejection::Step { step: 0, flaw: Flaw::UnknownForm })
    );
    restate(stack, terms, &premises, with_x);
    assert!(further(stack, &[&[(2, -1), (5, 1)]], &[restating(gap, 0)], 0).is_ok());
    assert_eq!(further(stack, &[&[(6, 1)]], &[], 0), Err(Rejection::UnknownAtom { form: 1 }));
}
