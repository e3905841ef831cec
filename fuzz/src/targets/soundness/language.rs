//! Claims with conditions, actions, counts and fixed points, whose premises hold on a chain that is chosen first.

use arbitrary::{Result, Unstructured};
use riesz_backends::{Backend, Exact};
use riesz_core::evidence::Record;
use riesz_core::limits::Budget;
use riesz_core::model::System;
use riesz_core::number::Rational;
use riesz_core::shrink::{Effort, shrink};
use riesz_core::term::{Claim, Inequality, Range, Term};
use riesz_core::{Prover, Reason, Verdict};

use crate::budgets::{ample, brief};
use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::reference::{Reference, is_well_formed};
use crate::stock::{Language, Stock, VARIABLES, factor, written_with};

fn judge(
    u: &mut Unstructured,
    trial: &mut Trial,
    (claim, systems): (&Claim, &[System]),
    budget: &Budget,
) -> Result<()> {
    trial.show("rz", || written_with(claim, &systems[0]));
    trial.count_if("modal", claim.modal_depth() > 0);
    let verdict = match u.one_in(8) {
        true => Prover::new(Backend::Float.oracle().expect("every build has it")).decide_within(claim, budget),
        false => Prover::new(Exact::new()).decide_within(claim, budget),
    };
    if let Some(record) = u.one_in(16).then(|| Record::new("a", claim, &verdict)).flatten() {
        let stored = Record::from_json(&record.to_json()).expect("evidence reads back");
        stored.check(claim, &ample()).expect("stored evidence checks");
    }
    match verdict {
        Verdict::Valid(_) => {
            trial.count("valid");
            for system in systems {
                if Reference::new(system).refutes(claim)? {
                    unsound!("a proof of the prover's", "the claim fails on {}", serde_json::json!(system));
                }
            }
        }
        Verdict::Invalid(invalid) => {
            trial.count("invalid");
            let found = if u.one_in(16) { shrink(claim, invalid, Effort::new(200), &ample()) } else { invalid };
            let (mut reference, goal) = (Reference::new(found.system()), claim.goals()[found.goal()]);
            if !(is_well_formed(found.system())
                && reference.admits(claim)?
                && reference.slack(claim.terms(), goal)?[0].is_negative())
            {
                unsound!(
                    "a countermodel of the prover's",
                    "this refutes nothing: {}",
                    serde_json::json!(found.system())
                );
            }
        }
        Verdict::Unknown(reason) => {
            trial.count("unknown");
            let is_complete =
                claim.modal_depth() == 0 && !claim.is_recursive() && !matches!(reason, Reason::Stopped(_));
            assert!(!is_complete && !matches!(reason, Reason::Fault(_)), "unknown: {reason}");
        }
    }
    Ok(())
}

/// Often a law, and often nearly one.
fn goal(u: &mut Unstructured, stock: &mut Stock, reference: &mut Reference, term: Term) -> Result<Inequality> {
    let other = stock.signed(u);
    let goal = match u.below(6) {
        0 => Inequality::at_most(term, stock.terms.join(other, term)),
        1 => Inequality::at_most(stock.terms.meet(term, other), stock.varied(u, term)),
        2 => Inequality::at_most(term, stock.varied(u, term)),
        3 => Inequality::at_most(stock.terms.add(term, other), stock.terms.abs(term)),
        _ => stock.fact(u, reference)?,
    };
    Ok(if u.one_in(3) { goal.map(|side| stock.terms.expectation(stock.action(u), side)) } else { goal })
}

pub fn plain(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (flat, [first, second]) = (Language { actions: 0, ..Language::PLAIN }, [u.below(3), 1 + u.below(5)]);
    let systems = [2, 3].map(|states| Language::PLAIN.system(u, states));
    let (mut stock, mut reference) = (Stock::new(u, flat, first), Reference::new(&systems[0]));
    let premises = (0..u.below(3)).map(|_| stock.fact(u, &mut reference)).collect::<Result<_>>()?;
    stock.language = Language { actions: u.below(4), conditions: u.one_in(2), recursion: false };
    (0..second).for_each(|_| stock.grow(u));
    let last = stock.number(u);
    let goals = vec![goal(u, &mut stock, &mut reference, last)?];
    let claim = stock.claim(u, &systems[0], premises, goals);
    judge(u, trial, (&claim, &systems), &brief(500).start())
}

pub fn recursive(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (language, size) =
        (Language { actions: 1 + u.below(2), conditions: u.one_in(8), recursion: false }, u.below(2));
    let systems = [2, 3].map(|states| Language::WHOLE.system(u, states));
    let (mut stock, mut reference) = (Stock::new(u, language, size), Reference::new(&systems[0]));
    let premises = (0..u.below(2)).map(|_| stock.fact(u, &mut reference)).collect::<Result<_>>()?;
    let recursion = stock.recursion(u);
    stock.numbers.extend([recursion; 3]);
    let goals = vec![goal(u, &mut stock, &mut reference, recursion)?];
    let (claim, polls) = (stock.claim(u, &systems[0], premises, goals), if u.one_in(16) { 3000 } else { 200 });
    judge(u, trial, (&claim, &systems), &brief(polls).start())
}

/// A small network, for the search that splits and bounds.
pub fn ranged(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (system, mut stock) = (Language::default().system(u, 4), Stock::new(u, Language::default(), 0));
    let (mut layer, terms) = (stock.numbers[2..].to_vec(), &mut stock.terms);
    for width in [4, 4 + u.below(2), 1] {
        let mut unit = |_| {
            let sum = layer.iter().fold(terms.constant(factor(u) / Rational::from(3)), |sum, &input| {
                let scaled = terms.scale(factor(u), input);
                terms.add(sum, scaled)
            });
            if width == 1 { sum } else { terms.join(Term::ZERO, sum) }
        };
        layer = (0..width).map(&mut unit).collect();
    }
    let highest = Reference::new(&system).values(terms, layer[0])?.iter().max().cloned().unwrap_or_default();
    let limit = terms.constant(highest + u.halves(&[-1, 2, 8, 20, 60]));
    let (goal, variables) =
        (Inequality::holds(terms.less(layer[0], limit)), VARIABLES.map(|name| terms.variable(name)));
    let range = Range::new(Rational::MINUS_ONE, 2.into()).expect("the ends are in order");
    let claim =
        variables.into_iter().fold(Claim::new(stock.terms, [goal]), |claim, it| claim.with_range(it, range.clone()));
    judge(u, trial, (&claim, &[system]), &brief(2000).start())
}
