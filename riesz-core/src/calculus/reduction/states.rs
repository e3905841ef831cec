//! The states at which hypersequents fail.
//!
//! A state here has a *mass*, the value of 1, which may be 0, and weights on its successors that keep `<>1 <= 1`. Every
//! term then scales with its state, so the states form a cone.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::field::{Field, Vector, bytes, constant};
use crate::calculus::Error;
use crate::calculus::memo::{Memo, Pause};
use crate::kernel::derivation::{Sequent, weight_and_term};
use crate::kernel::{Invalid, Rejection, check_countermodel};
use crate::limits::Stop;
use crate::model::{Chain, State};
use crate::number::Rational;
use crate::search::in_kernel;
use crate::solver::LinearOracle;
use crate::term::{Claim, Node, Polynomial, Term, Terms};

/// One of the independent ways in which a state can grow.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Direction {
    /// The value of a variable, or of its negation.
    Variable(Term),
    /// Mass that goes to no successor.
    Mass,
    /// The weight of an earlier state as a successor.
    Successor(usize),
}

/// A chain is given up once its masses would need more than `2^MOST_SQUARINGS` binary digits.
const MOST_SQUARINGS: usize = 20;

#[derive(Default)]
pub(super) struct States {
    /// Each state as a positive amount of some directions.
    states: Vec<Vec<(Direction, Polynomial)>>,
    known: Memo<(usize, Term), usize>,
    values: Vec<Polynomial>,
}

impl States {
    pub fn add<O>(
        &mut self,
        field: &Field<'_, O>,
        directions: impl IntoIterator<Item = Direction>,
        amounts: Vector,
    ) -> usize {
        let used = directions.into_iter().zip(amounts).filter(|(_, amount)| amount.monomials().len() > 0);
        let state: Vec<_> = used.collect();
        field.budget.charge(state.iter().map(|(_, amount)| bytes(amount)).sum());
        field.statistics.borrow_mut().states += 1;
        self.states.push(state);
        self.states.len() - 1
    }

    pub fn value<O: LinearOracle>(
        &mut self,
        field: &Field<'_, O>,
        terms: &Terms,
        state: usize,
        term: Term,
    ) -> Result<Polynomial, Stop> {
        let Self { states, known, values } = self;
        let found = known.solve((state, term.unsigned()), field.budget, |done, &(state, term)| {
            let at = |state, term: Term| Ok::<_, Pause<_>>(signed(term, &values[done.get((state, term.unsigned()))?]));
            let value = match terms.node(term) {
                Node::Zero => Polynomial::default(),
                Node::Add(a, b) => &at(state, a)? + &at(state, b)?,
                Node::Scale(..) | Node::Times(..) => {
                    let (factor, a) = weight_and_term(terms, term);
                    &factor * &at(state, a)?
                }
                Node::Join(a, b) => {
                    let (a, b) = (at(state, a)?, at(state, b)?);
                    if field.sign(&(&a - &b))?.is_ge() { a } else { b }
                }
                _ => states[state].iter().try_fold(Polynomial::default(), |sum, (direction, amount)| {
                    Ok::<_, Pause<_>>(&sum + &(amount * &rate(terms, term, *direction, at)?))
                })?,
            };
            field.budget.charge(bytes(&value));
            values.push(value);
            Ok(values.len() - 1)
        })?;
        Ok(signed(term, &self.values[found]))
    }

    /// How fast a variable, 1 or `<>A` grows in a direction.
    pub fn rate<O: LinearOracle>(
        &mut self,
        field: &Field<'_, O>,
        terms: &Terms,
        atom: Term,
        direction: Direction,
    ) -> Result<Polynomial, Stop> {
        Ok(signed(atom, &rate(terms, atom.unsigned(), direction, |state, term| self.value(field, terms, state, term))?))
    }

    pub fn sum<O: LinearOracle>(
        &mut self,
        field: &Field<'_, O>,
        terms: &Terms,
        state: usize,
        sequent: &Sequent,
    ) -> Result<Polynomial, Stop> {
        sequent.entries().iter().try_fold(Polynomial::default(), |sum, entry| {
            Ok(&sum + &(&self.value(field, terms, state, entry.term)? * &entry.copies.clone().into()))
        })
    }

    /// A state on an edge of the region around `state` in which every maximum goes the same way, and where the sequent
    /// is negative too. There are finitely many such states, which is why the search for multipliers ends.
    pub fn corner<O: LinearOracle>(
        &mut self,
        field: &Field<'_, O>,
        terms: &Terms,
        state: usize,
        sequent: &Sequent,
    ) -> Result<usize, Error> {
        let directions: Vec<_> = self.states[state].iter().map(|(direction, _)| *direction).collect();
        if directions.len() == 1 {
            return Ok(self.add(field, directions, vec![constant(1)]));
        }
        let (mut pending, mut surface): (Vec<_>, _) =
            (sequent.entries().iter().map(|it| it.term).collect(), BTreeSet::new());
        while let Some(term) = pending.pop() {
            if surface.insert(term) && !matches!(terms.node(term), Node::Dia(_)) {
                pending.extend(terms.node(term).operands());
            }
        }
        let combine =
            |a: &Vector, factor: &Polynomial, b: &Vector| a.iter().zip(b).map(|(a, b)| a + &(factor * b)).collect();
        let (mut forms, mut rows) = (FxHashMap::<Term, Vector>::default(), Vec::new());
        let (zero, mut held) = (vec![Polynomial::default(); directions.len()], 0);
        for term in surface {
            field.budget.poll()?;
            let form: Vector = match terms.node(term) {
                Node::Zero => zero.clone(),
                Node::Add(a, b) => combine(&forms[&a], &constant(1), &forms[&b]),
                Node::Scale(_, a) | Node::Times(_, a) => combine(&zero, &weight_and_term(terms, term).0, &forms[&a]),
                Node::Join(a, b) | Node::Meet(a, b) => {
                    let gap = &self.value(field, terms, state, a)? - &self.value(field, terms, state, b)?;
                    let (larger, smaller) = if field.sign(&gap)?.is_ge() { (a, b) } else { (b, a) };
                    rows.push(combine(&forms[&larger], &constant(-1), &forms[&smaller]));
                    forms[if term.is_negated() { &smaller } else { &larger }].clone()
                }
                _ => directions
                    .iter()
                    .map(|&direction| self.rate(field, terms, term, direction))
                    .collect::<Result<_, _>>()?,
            };
            let size = 2 * form.iter().map(bytes).sum::<usize>();
            field.budget.charge(size);
            held += size;
            forms.insert(term, form);
        }
        let deficit =
            sequent.entries().iter().fold(zero, |sum, it| combine(&sum, &(-&it.copies).into(), &forms[&it.term]));
        let edge =
            field.edge(&rows, &deficit)?.ok_or_else(|| Error::Internal("a refuting state does not refute".into()))?;
        field.budget.release(held);
        Ok(self.add(field, directions, edge))
    }

    /// A chain near `root` that the kernel accepts against `claim`, unless some amount is irrational at the point.
    ///
    /// Each state is divided by its mass, after gaining less and less mass until the claim fails. Terms are continuous.
    pub fn countermodel<O>(
        &self,
        field: &Field<'_, O>,
        terms: &Terms,
        root: usize,
        claim: &Claim,
    ) -> Result<Option<Invalid>, Error> {
        let (mut reached, mut pending) = (BTreeMap::new(), BTreeSet::from([root]));
        while let Some(state) = pending.pop_last() {
            let mut amounts = Vec::new();
            for (direction, amount) in &self.states[state] {
                let Some(amount) = field.point.rational(&field.space.poly(amount), field.budget)? else {
                    return Ok(None);
                };
                pending.extend(if let Direction::Successor(next) = direction { Some(*next) } else { None });
                amounts.push((*direction, amount));
            }
            reached.insert(state, amounts);
        }
        let gains = std::iter::successors(Some(Rational::new(1, 2)), |gain| Some(gain * gain)).take(MOST_SQUARINGS);
        for gain in [Rational::ONE].into_iter().chain(gains) {
            field.budget.poll()?;
            let chain = chain(&reached, &gain, terms, claim);
            match in_kernel(&mut field.statistics.borrow_mut(), || check_countermodel(claim, chain, field.budget)) {
                Ok(invalid) => return Ok(Some(invalid)),
                Err(Rejection::GoalsHold) => {}
                Err(rejection) => return Err(crate::Reason::from(rejection).into()),
            }
        }
        Err(Stop::Digits.into())
    }
}

fn signed(term: Term, value: &Polynomial) -> Polynomial {
    if term.is_negated() { -value } else { value.clone() }
}

/// How fast an unsigned atom grows in a direction, given the values of terms at earlier states.
fn rate<E>(
    terms: &Terms,
    atom: Term,
    direction: Direction,
    mut value: impl FnMut(usize, Term) -> Result<Polynomial, E>,
) -> Result<Polynomial, E> {
    Ok(match (direction, terms.node(atom)) {
        (Direction::Variable(variable), _) if variable.unsigned() == atom => signed(variable, &constant(1)),
        (Direction::Mass, Node::One) => constant(1),
        (Direction::Successor(next), Node::One) => value(next, atom)?,
        (Direction::Successor(next), Node::Dia(operand)) => value(next, operand)?,
        _ => Polynomial::default(),
    })
}

/// The chain of these states, the last first. Each state without mass gains some.
fn chain(
    reached: &BTreeMap<usize, Vec<(Direction, Rational)>>,
    gain: &Rational,
    terms: &Terms,
    claim: &Claim,
) -> Chain {
    let variables = claim.variables();
    let names: Vec<String> = variables.iter().map(|&variable| claim.terms().name(variable).into()).collect();
    let columns: FxHashMap<_, _> =
        names.iter().enumerate().filter_map(|(at, name)| Some((terms.find_variable(name)?, at))).collect();
    let (mut built, mut states) = (FxHashMap::<usize, (usize, Rational)>::default(), Vec::new());
    for (&state, amounts) in reached {
        let (mut values, mut next, mut mass) = (vec![Rational::ZERO; names.len()], Vec::new(), Rational::ZERO);
        for (direction, amount) in amounts {
            match *direction {
                Direction::Mass => mass += amount,
                Direction::Successor(successor) => next.push((built[&successor].0, amount * &built[&successor].1)),
                Direction::Variable(term) => {
                    let Node::Var(variable) = terms.node(term.unsigned()) else { continue };
                    values[columns[&variable]] += if term.is_negated() { -amount } else { amount.clone() };
                }
            }
        }
        mass += next.iter().map(|(_, passed)| passed).sum::<Rational>();
        let mass = if mass.is_zero() { gain.clone() } else { mass };
        let in_range = |(value, &variable): (Rational, _)| match claim.range(variable) {
            Some(range) => range.clamp(value / &mass),
            None => value / &mass,
        };
        let values = values.into_iter().zip(&variables).map(in_range).collect();
        next.sort();
        states.push(State { values, next: next.into_iter().map(|(to, passed)| (to, passed / &mass)).collect() });
        built.insert(state, (reached.len() - states.len(), mass));
    }
    states.reverse();
    Chain { variables: names, states }
}
