//! Checks a certificate, in time about linear in its size.

use std::cmp::Ordering;

use super::certificate::{Certificate, Combination, Fact, Literal, Step, StepId};
use super::normal::{Meaning, Normal, ONE};
use super::ranges::{self, Sheets, Start, StepError};
use super::{Flaw, Rejection};
use crate::limits::Budget;
use crate::number::Field;
use crate::term::form::{Atom, Form, FormId, FormList};

pub(super) fn check(normal: &Normal, certificate: &Certificate, budget: &Budget) -> Result<(), Rejection> {
    check_steps(normal, (&certificate.forms, &certificate.steps, &certificate.goals), budget)
}

/// The forms, the steps, and the step for each goal.
type Parts<'a, N> = (&'a FormList<N>, &'a [Step<N>], &'a [StepId]);

/// Answers for it that no state lies in the first case of a `ranges` step.
type Closer<'a, N> = &'a mut dyn FnMut(Start<N>, &ranges::Proof) -> Result<(), StepError>;

/// Checks the parts of a certificate over any numbers. It gives no verdict.
pub fn check_steps<N: Field>(
    normal: &Normal<N>,
    (forms, steps, goals): Parts<N>,
    budget: &Budget,
) -> Result<(), Rejection> {
    let mut sheets = Sheets::default();
    let close = &mut |start: Start<N>, proof: &_| sheets.check(normal, start, proof, budget);
    check_with(normal, (forms, steps), Some(goals), &mut Clauses::default(), budget, close)
}

/// What the steps so far have left, for further ones over the same forms and more.
#[derive(Debug, Default)]
pub(super) struct Clauses<N> {
    literals: Vec<Literal>,
    ends: Vec<usize>,
    sum: Sum<N>,
    falsified_in: Vec<usize>,
}

/// The steps follow those that are `known`, and join them. Without `goals`, only the steps are checked. An error leaves none known.
pub(super) fn check_with<'a, N: Field>(
    normal: &'a Normal<N>,
    (forms, steps): (&'a FormList<N>, &[Step<N>]),
    goals: Option<&[StepId]>,
    known: &mut Clauses<N>,
    budget: &'a Budget,
    close: Closer<'a, N>,
) -> Result<(), Rejection> {
    let Clauses { mut literals, mut ends, mut sum, mut falsified_in } = std::mem::take(known);
    let is_unknown = |&form: &usize| forms[FormId(form as u32)].iter().any(|&(atom, _)| normal.meaning(atom).is_none());
    if let Some(form) = (falsified_in.len() / 4..forms.len()).find(is_unknown) {
        return Err(Rejection::UnknownAtom { form });
    }
    if let Some(goals) = goals.filter(|goals| goals.len() != normal.goals().len()) {
        return Err(Rejection::GoalCount { expected: normal.goals().len(), found: goals.len() });
    }
    literals.reserve(4 * steps.len());
    ends.reserve(steps.len());
    sum.coefficients.resize(normal.atom_count(), N::ZERO);
    sum.is_touched.resize(normal.atom_count(), false);
    sum.touched.reserve(64);
    falsified_in.resize(4 * forms.len(), usize::MAX);
    let mut checker = Checker { normal, forms, budget, close, literals, ends, sum, falsified_in };
    for (position, step) in (checker.ends.len()..).zip(steps) {
        budget.tick()?;
        checker.step(step).map_err(|error| match error {
            StepError::Flaw(flaw) => Rejection::Step { step: position, flaw },
            StepError::Stopped(stop) => stop.into(),
        })?;
        checker.ends.push(checker.literals.len());
    }
    for (goal, (&literal, &step)) in normal.goals().iter().zip(goals.unwrap_or_default()).enumerate() {
        checker.sum.add(&signed(literal, &N::ONE), normal.form(literal.form()));
        let proved = checker.unit(step).and_then(|unit| checker.sum_follows_from(unit, literal.is_strict()));
        proved.map_err(|flaw| Rejection::Goal { goal, flaw })?;
    }
    let Checker { literals, ends, sum, falsified_in, .. } = checker;
    *known = Clauses { literals, ends, sum, falsified_in };
    Ok(())
}

struct Checker<'a, N> {
    normal: &'a Normal<N>,
    forms: &'a FormList<N>,
    budget: &'a Budget,
    close: Closer<'a, N>,
    /// The clauses derived so far, end to end; the current step appends its own.
    literals: Vec<Literal>,
    ends: Vec<usize>,
    sum: Sum<N>,
    /// For each literal, the last step in which it was taken to be false.
    falsified_in: Vec<usize>,
}

impl<'a, N: Field> Checker<'a, N> {
    fn step(&mut self, step: &Step<N>) -> Result<(), StepError> {
        match step {
            Step::Sum(combination) => self.contradiction(combination, None),
            Step::Cases { max, left, right } => {
                let (a, b) = self.sides(*max)?;
                self.contradiction(left, Some((*max, a)))?;
                self.contradiction(right, Some((*max, b)))
            }
            Step::Chain { clause, hints } => self.chain(clause, hints),
            Step::Next { from, literal } => Ok(self.next(*from, *literal)?),
            Step::Branch { atom, first, unless, sum } => {
                let Some(Meaning::If(guard, a, b)) = self.normal.meaning(*atom) else { return Err(Flaw::NotIf.into()) };
                let (other_way, branch) = if *first { (!guard, a) } else { (guard, b) };
                self.weaken(other_way, *unless)?;
                self.contradiction(sum, Some((*atom, branch)))
            }
            Step::Define { atom, part, clause } => Ok(self.define(*atom, *part, clause)?),
            Step::Support { from, face, clause } => Ok(self.support(*from, *face, *clause)?),
            Step::Ranges(proof) => self.ranges(proof),
        }
    }

    fn contradiction(&mut self, combination: &Combination<N>, case: Option<(Atom, FormId)>) -> Result<(), StepError> {
        let mut has_strict = false;
        for (fact, multiplier) in combination {
            // One step can name a long form many times.
            self.budget.tick()?;
            if !multiplier.is_positive() {
                return Err(Flaw::MultiplierNotPositive.into());
            }
            match *fact {
                Fact::If(literal) => {
                    self.sum.add(&signed(literal, multiplier), self.form(literal)?);
                    self.literals.push(!literal);
                    has_strict |= literal.is_strict();
                }
                Fact::Given(position) => {
                    let given = *self.normal.givens().get(position as usize).ok_or(Flaw::UnknownGiven)?;
                    self.sum.add(&signed(given, multiplier), self.normal.form(given.form()));
                    has_strict |= given.is_strict();
                }
                Fact::One => {
                    self.sum.add(multiplier, &[(ONE, N::ONE)]);
                    has_strict = true;
                }
                Fact::Left(max) => self.add_gap(multiplier, max, self.sides(max)?.0),
                Fact::Right(max) => self.add_gap(multiplier, max, self.sides(max)?.1),
                Fact::Case | Fact::Excess => {
                    let (atom, side) = case.ok_or(Flaw::CaseOutsideCases)?;
                    self.add_gap(&multiplier.negated_if(*fact == Fact::Case), atom, side);
                }
            }
        }
        match (self.sum.is_zero(), has_strict) {
            (false, _) => Err(Flaw::SumNotZero.into()),
            (_, false) => Err(Flaw::NothingStrict.into()),
            _ => Ok(()),
        }
    }

    fn chain(&mut self, clause: &[Literal], hints: &[StepId]) -> Result<(), StepError> {
        let now = self.ends.len();
        for &literal in clause {
            self.form(literal)?;
            self.falsified_in[literal.index()] = now;
        }
        for (position, &hint) in hints.iter().enumerate() {
            if position % 256 == 255 {
                self.budget.tick()?;
            }
            let mut open = self.clause(hint)?.iter().filter(|literal| self.falsified_in[literal.index()] != now);
            let Some(&unit) = open.next() else {
                self.literals.extend(clause);
                return Ok(());
            };
            if open.any(|&other| other != unit) {
                return Err(Flaw::HintNotUnit.into());
            }
            self.falsified_in[(!unit).index()] = now;
        }
        Err(Flaw::NoConflict.into())
    }

    fn define(&mut self, atom: Atom, part: u32, clause: &[Literal]) -> Result<(), Flaw> {
        let (is_positive, others) = self.normal.definition(atom, part).ok_or(Flaw::NotDefinition)?;
        let Some((&own, rest)) = clause.split_first().filter(|(_, rest)| rest.len() == others.len()) else {
            return Err(Flaw::NotDefinition);
        };
        self.sum.add(&signed(own, &N::ONE), self.form(own)?);
        let sign = if is_positive { N::ONE } else { N::MINUS_ONE };
        self.sum.settle(&[(atom, sign)], false, is_positive, own.is_strict())?;
        self.literals.push(own);
        others.into_iter().zip(rest).try_for_each(|(defined, &literal)| self.weaken(defined, literal))
    }

    /// Puts `literal` in the clause, in place of a literal of the claim that implies it.
    fn weaken(&mut self, stated: Literal, literal: Literal) -> Result<(), Flaw> {
        self.sum.add(&signed(literal, &N::ONE), self.form(literal)?);
        self.literals.push(literal);
        self.sum.settle(self.normal.form(stated.form()), stated.is_flipped(), stated.is_strict(), literal.is_strict())
    }

    fn next(&mut self, from: StepId, literal: Literal) -> Result<(), Flaw> {
        if literal.is_strict() {
            return Err(Flaw::StrictExpectation);
        }
        self.require_one_action(&[literal])?;
        self.follows_beneath(literal, self.unit(from)?, false)?;
        self.literals.push(literal);
        Ok(())
    }

    fn support(&mut self, from: StepId, face: StepId, [positive, rest]: [Literal; 2]) -> Result<(), Flaw> {
        if rest.is_strict() {
            return Err(Flaw::StrictExpectation);
        }
        let &[off_face, on_face] = self.clause(face)? else { return Err(Flaw::NotPair) };
        self.require_one_action(&[positive, rest])?;
        self.follows_beneath(positive, self.unit(from)?, false)?;
        self.follows_beneath(positive, off_face, true)?;
        self.follows_beneath(rest, on_face, false)?;
        self.literals.extend([positive, rest]);
        Ok(())
    }

    fn ranges(&mut self, proof: &ranges::Proof) -> Result<(), StepError> {
        let goal = *self.normal.goals().get(proof.goal as usize).ok_or(Flaw::UnknownGoal)?;
        let given = |&position: &u32| self.normal.givens().get(position as usize).copied().ok_or(Flaw::UnknownGiven);
        let literals = proof.givens.iter().map(given).chain([Ok(!goal)]).collect::<Result<_, _>>()?;
        let end = |&step: &StepId| self.unit(step).and_then(|literal| Ok((literal, self.form(literal)?)));
        let ends = proof.ends.iter().map(end).collect::<Result<_, _>>()?;
        (self.close)(Start { literals, ends }, proof)?;
        Ok(self.weaken(goal, proof.literal)?)
    }

    /// Different actions have different successors, so nothing distributes over a mix of them.
    fn require_one_action(&self, literals: &[Literal]) -> Result<(), Flaw> {
        let mut first = None;
        for &literal in literals {
            let mut actions = self.form(literal)?.iter().filter_map(|&(atom, _)| self.normal.action(atom));
            if actions.any(|action| *first.get_or_insert(action) != action) {
                return Err(Flaw::MixedActions);
            }
        }
        Ok(())
    }

    /// Checks that `outer` is about a form `<>w`, and that `inner` implies `w >= 0`, or if `strict` then `w > 0`.
    fn follows_beneath(&mut self, outer: Literal, inner: Literal, strict: bool) -> Result<(), Flaw> {
        for (atom, coefficient) in self.form(outer)? {
            let Some(Meaning::Dia(_, argument)) = self.normal.meaning(*atom) else { return Err(Flaw::NotExpectation) };
            self.sum.add(&signed(outer, coefficient), self.normal.form(argument));
        }
        self.sum_follows_from(inner, strict)
    }

    fn sum_follows_from(&mut self, literal: Literal, strict: bool) -> Result<(), Flaw> {
        self.sum.settle(self.form(literal)?, literal.is_flipped(), literal.is_strict(), strict)
    }

    /// The only literal of a step's clause.
    fn unit(&self, step: StepId) -> Result<Literal, Flaw> {
        let clause = self.clause(step)?;
        clause.first().copied().filter(|first| clause.iter().all(|other| other == first)).ok_or(Flaw::NotUnit)
    }

    /// Adds `factor * (max - side)` to the running sum.
    fn add_gap(&mut self, factor: &N, max: Atom, side: FormId) {
        self.sum.add(factor, &[(max, N::ONE)]);
        self.sum.add(&factor.negated(), self.normal.form(side));
    }

    fn sides(&self, max: Atom) -> Result<(FormId, FormId), Flaw> {
        if let Some(Meaning::Max(a, b)) = self.normal.meaning(max) { Ok((a, b)) } else { Err(Flaw::NotMaximum) }
    }

    fn form(&self, literal: Literal) -> Result<&'a Form<N>, Flaw> {
        if (literal.form().0 as usize) < self.forms.len() {
            Ok(&self.forms[literal.form()])
        } else {
            Err(Flaw::UnknownForm)
        }
    }

    fn clause(&self, step: StepId) -> Result<&[Literal], Flaw> {
        let end = *self.ends.get(step as usize).ok_or(Flaw::NotEarlier)?;
        Ok(&self.literals[step.checked_sub(1).map_or(0, |previous| self.ends[previous as usize])..end])
    }
}

fn signed<N: Field>(literal: Literal, number: &N) -> N {
    number.negated_if(literal.is_flipped())
}

/// A running sum of forms. It is zero between checks, since any other sum ends the run.
#[derive(Debug, Default)]
struct Sum<N> {
    coefficients: Vec<N>,
    touched: Vec<Atom>,
    is_touched: Vec<bool>,
}

impl<N: Field> Sum<N> {
    fn add(&mut self, factor: &N, form: &Form<N>) {
        for (atom, coefficient) in form {
            let sum = &mut self.coefficients[atom.index()];
            if !std::mem::replace(&mut self.is_touched[atom.index()], true) {
                self.touched.push(*atom);
            }
            sum.add_product(factor, coefficient);
        }
    }

    /// Checks that a comparison of `form` with 0 implies that the sum is at least 0, or if `strict` that it is above 0.
    fn settle(&mut self, form: &Form<N>, is_flipped: bool, is_strict: bool, strict: bool) -> Result<(), Flaw> {
        // The zero form is any multiple of itself.
        let leading = form.iter().find(|(_, coefficient)| !coefficient.is_zero());
        let ratio = leading.map(|(atom, coefficient)| self.coefficients[atom.index()].over(coefficient));
        ratio.iter().for_each(|ratio| self.add(&ratio.negated(), form));
        let sign =
            ratio.map_or(Ordering::Greater, |ratio| if is_flipped { ratio.sign().reverse() } else { ratio.sign() });
        let follows = if strict { is_strict && sign.is_gt() } else { sign.is_ge() };
        if self.is_zero() && follows { Ok(()) } else { Err(Flaw::OtherForm) }
    }

    fn is_zero(&mut self) -> bool {
        self.touched.iter().for_each(|atom| self.is_touched[atom.index()] = false);
        self.touched.drain(..).all(|atom| self.coefficients[atom.index()].is_zero())
    }
}
