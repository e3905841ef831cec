//! Restates each `ranges` step by sums, cases and chains, so that no other checker needs its rounded arithmetic.
//!
//! It makes the same moves with exact numbers. Each bound becomes a literal with a step that derives it from earlier
//! ones, and a closed case becomes a chain through just the bounds that it needs.

mod estimate;
mod known;

use known::{Id, Known, Part, Reason, needs};
use riesz_kernel::verdict::ranges::{
    Arithmetic, Long, MULTIPLIER_BITS, Move, Proof, Refutation, Role, Scratch, Shape, Sheet, Span, Start, StepError,
    VALUE_BITS, Word,
};
use rustc_hash::FxHashSet;

use super::WriteError;
use super::tables::{between, literal_of};
use crate::kernel::certificate::{Fact, Literal, Step, StepId};
use crate::kernel::normal::{Normal, ONE};
use crate::kernel::{Certificate, check_steps};
use crate::limits::Budget;
use crate::number::{BigInt, Rational};
use crate::term::form::{Atom, Form, FormBuf, FormList, append_scaled};

const DENIAL: (Part, Rational) = (Part::Denial, Rational::ONE);
const EQUAL: (Part, Rational) = (Part::Fact(Fact::Case), Rational::ONE);

/// The forms, steps and goals of a certificate, with no `ranges` step.
pub(super) fn restated(
    normal: &Normal,
    certificate: &Certificate,
    budget: &Budget,
) -> Result<(FormList, Vec<Step>, Vec<StepId>), WriteError> {
    let Certificate { forms, steps, goals, .. } = certificate;
    if !steps.iter().any(|step| matches!(step, Step::Ranges(_))) {
        return Ok((forms.clone(), steps.clone(), goals.clone()));
    }
    check_steps(normal, (forms, steps, goals), budget)?;
    let (mut written, mut moved) = ((forms.clone(), Vec::new()), Vec::<StepId>::new());
    for step in steps {
        let mut step = step.clone();
        match &mut step {
            Step::Chain { hints, .. } => hints.iter_mut().for_each(|hint| *hint = moved[*hint as usize]),
            Step::Next { from, .. } => *from = moved[*from as usize],
            Step::Support { from, face, .. } => (*from, *face) = (moved[*from as usize], moved[*face as usize]),
            Step::Ranges(proof) => proof.ends.iter_mut().for_each(|end| *end = moved[*end as usize]),
            _ => {}
        }
        moved.push(match &step {
            Step::Ranges(it) if it.arithmetic == Arithmetic::Long => restate::<Long>(normal, it, &mut written, budget)?,
            Step::Ranges(it) => restate::<i64>(normal, it, &mut written, budget)?,
            _ => {
                written.1.push(step);
                written.1.len() as StepId - 1
            }
        });
    }
    let ((forms, steps), goals) = (written, Vec::from_iter(goals.iter().map(|&step| moved[step as usize])));
    check_steps(normal, (&forms, &steps, &goals), budget)?;
    Ok((forms, steps, goals))
}

/// Gives the step whose clause is the proof's literal.
fn restate<W: Word>(
    normal: &Normal,
    proof: &Proof,
    (forms, steps): &mut (FormList, Vec<Step>),
    budget: &Budget,
) -> Result<StepId, WriteError> {
    let sheet = &Sheet::<W>::with_pruning(normal, !proof.arithmetic.is_plain(), budget)?;
    Writer { normal, sheet, budget, forms, steps, known: Vec::new() }.restate(proof)
}

/// `weight` times the known form is the distance from the bound.
#[derive(Clone)]
struct Bound {
    value: Rational,
    known: Id,
    weight: Rational,
}

#[derive(Clone)]
struct Case {
    /// As in the kernel: the ends of a variable, or what bounds the two gaps of a maximum.
    spans: Vec<[Option<Bound>; 2]>,
    /// Whether the kernel's own bound on the left gap is the smaller. That chooses the side, since rounding breaks ties.
    leans_left: Vec<bool>,
    /// For a maximum: that each gap over its bound sums to at most 1.
    chords: Vec<Option<Id>>,
    rows: Vec<Id>,
    choices: Vec<(Literal, Id)>,
}

/// What the assumption of one case of a split says.
enum Choice {
    End(Atom, usize, Rational),
    Left(Atom),
    Right(Atom),
    Option(Literal),
}

/// A split, some of whose cases are open.
struct Split {
    case: Case,
    known: usize,
    /// The last comes first.
    open: Vec<(Literal, Choice)>,
    closed: Vec<StepId>,
    /// For a disjunction: why one of its options holds.
    cover: Option<(Id, StepId)>,
}

struct Writer<'a, W> {
    normal: &'a Normal,
    sheet: &'a Sheet<W>,
    budget: &'a Budget,
    forms: &'a mut FormList,
    steps: &'a mut Vec<Step>,
    known: Vec<Known>,
}

impl<W: Word> Writer<'_, W> {
    fn restate(&mut self, proof: &Proof) -> Result<StepId, WriteError> {
        let (normal, atoms) = (self.normal, self.sheet.roles.len());
        let mut holding = Vec::new();
        for &position in &proof.givens {
            let given = normal.givens()[position as usize];
            holding.push((
                given,
                self.restated(given, Reason::Sum(vec![(Part::Fact(Fact::Given(position)), Rational::ONE), DENIAL])),
            ));
        }
        let (goal, denial, mut path) =
            (normal.goals()[proof.goal as usize], self.assume(!proof.literal), vec![proof.literal]);
        let own = (&self.forms[proof.literal.form()], proof.literal.is_flipped());
        let weight = between(own, (normal.form(goal.form()), goal.is_flipped()));
        holding.push((!goal, self.restated(!goal, Reason::Sum(vec![(Part::Known(denial), weight), DENIAL]))));
        let (spans, chords) = (vec![[None, None]; atoms], vec![None; atoms]);
        let (mut case, mut splits) = (
            Case { spans, leans_left: Vec::new(), chords, rows: Vec::new(), choices: Vec::new() },
            Vec::<Split>::new(),
        );
        let ends = proof.ends.iter().map(|&step| literal_of(&self.steps[step as usize], 0));
        let ends = ends.collect::<Option<Vec<_>>>().ok_or(WriteError::Ranges)?;
        let start = Start {
            literals: holding.iter().map(|(literal, _)| *literal).collect(),
            ends: ends.iter().map(|&literal| (literal, &self.forms[literal.form()])).collect(),
        };
        let (mut open, mut scratch) =
            (vec![start.case(normal, self.sheet, self.budget).map_err(failed)?], Scratch::default());
        self.take_in(&mut case, holding);
        for (literal, &step) in ends.into_iter().zip(&proof.ends) {
            let known = self.cite(literal, Some(step));
            case.end_at(&self.known[known].form, known);
        }
        for step in &proof.moves {
            // The kernel's own case goes along.
            let own = open.pop().ok_or(WriteError::Ranges)?;
            let middle = if let Move::Halve(variable) = step { own.middle(*variable) } else { None };
            case.leans_left = leans_left(own.spans());
            open.extend(own.play(step, self.sheet, &mut scratch, self.budget).map_err(failed)?.into_iter().rev());
            match step {
                Move::Tighten => {
                    case.leans_left = leans_left(open.last().ok_or(WriteError::Ranges)?.spans());
                    self.tighten(&mut case)?;
                    continue;
                }
                Move::Refute(refutation) => {
                    let mut closing = self.refute(&mut case, refutation, &path)?;
                    loop {
                        let Some(split) = splits.last_mut() else { return Ok(closing) };
                        split.closed.push(closing);
                        path.pop();
                        self.known.truncate(split.known);
                        let Some(Split { closed, cover, .. }) = splits.pop_if(|it| it.open.is_empty()) else { break };
                        let last = closed.into_iter().chain(cover.map(|(_, step)| step));
                        closing = self.chain(&path, cover.map(|(known, _)| known), last);
                    }
                }
                split => splits.push(self.split(case.clone(), split, middle)?),
            }
            let split = splits.last_mut().ok_or(WriteError::Ranges)?;
            let (literal, choice) = split.open.pop().ok_or(WriteError::Ranges)?;
            case = split.case.clone();
            path.push(!literal);
            self.enter(&mut case, literal, choice);
        }
        Err(WriteError::Ranges)
    }

    /// `middle` is where the kernel halves a range.
    fn split(&mut self, mut case: Case, split: &Move, middle: Option<W>) -> Result<Split, WriteError> {
        let (mut open, cover): (Vec<_>, _) = match *split {
            Move::Cut(atom, _) | Move::Halve(atom) => {
                let value = if let Move::Cut(_, value) = *split { Some(W::of(value)) } else { middle };
                let value = value.ok_or(WriteError::Ranges)?.to_rational() / power_of_two(VALUE_BITS + W::EXTRA_BITS);
                let above = self.literal(vec![(ONE, -&value), (atom, Rational::ONE)], false);
                (vec![(!above, Choice::End(atom, 1, value.clone())), (above, Choice::End(atom, 0, value))], None)
            }
            Move::Sides(atom) => {
                let left = self.literal(self.within_gap(atom, 0, &Rational::ZERO), false);
                (vec![(left, Choice::Left(atom)), (!left, Choice::Right(atom))], None)
            }
            Move::Options(position) => {
                let (choice, known) = case.choices.remove(position as usize);
                let Shape::Any(options) = self.sheet.shape(choice.form()) else { return Err(WriteError::Ranges) };
                let copy = |&option: &Literal| {
                    (self.literal(self.oriented(option), option.is_strict()), Choice::Option(option))
                };
                let open: Vec<_> = options.iter().map(copy).collect();
                self.hints([known]);
                let clause = [!self.literal_of(known)].into_iter().chain(open.iter().map(|it| it.0)).collect();
                (
                    open,
                    Some((
                        known,
                        self.push(Step::Define { atom: self.normal.form(choice.form())[0].0, part: 0, clause }),
                    )),
                )
            }
            _ => return Err(WriteError::Ranges),
        };
        open.reverse();
        Ok(Split { case, known: self.known.len(), open, closed: Vec::new(), cover })
    }

    fn enter(&mut self, case: &mut Case, literal: Literal, choice: Choice) {
        let known = self.assume(literal);
        let closed = |known| Bound { value: Rational::ZERO, known, weight: Rational::ONE };
        match choice {
            Choice::End(atom, end, value) => case.limit(atom, end, Bound { value, known, weight: Rational::ONE }),
            Choice::Left(atom) => case.narrow(atom, 0, closed(known)),
            Choice::Right(atom) => {
                // Where the maximum equals its left side, the assumption alone is absurd.
                let cases = [vec![(Part::Known(known), Rational::ONE), EQUAL], vec![DENIAL, EQUAL]];
                let gap = self.learn(self.within_gap(atom, 1, &Rational::ZERO), false, Reason::Cases(atom, cases));
                case.narrow(atom, 1, closed(gap));
            }
            Choice::Option(option) => self.take_in(case, vec![(option, known)]),
        }
    }

    /// Sorts literals of the claim as the kernel's case does, so that rows and choices have the same positions.
    fn take_in(&mut self, case: &mut Case, holding: Vec<(Literal, Id)>) {
        let (mut pending, mut opened) = (std::collections::VecDeque::from(holding), FxHashSet::default());
        while let Some((literal, known)) = pending.pop_front() {
            let form = self.normal.form(literal.form());
            match self.sheet.shape(literal.form()) {
                Shape::Any(_) if !opened.insert(literal) => {}
                Shape::Any(options) if literal.is_flipped() => {
                    for (&option, position) in options.iter().zip(0..) {
                        pending.push_back((!option, self.restated(!option, Reason::Fails(form[0].0, position, known))));
                    }
                }
                Shape::Any(_) => case.choices.push((literal, known)),
                Shape::End { .. } => case.end_at(&self.known[known].form, known),
                Shape::Other => case.rows.extend(self.sheet.rounded(literal.form()).map(|_| known)),
            }
        }
    }

    /// Gives the step whose clause is the `path`.
    fn refute(&mut self, case: &mut Case, refutation: &Refutation, path: &[Literal]) -> Result<StepId, WriteError> {
        let crossed = case.spans.iter().zip(&self.sheet.roles).find_map(|(span, role)| match span {
            [Some(low), Some(high)] if *role == Role::Variable && low.value > high.value => Some((
                &high.value - &low.value,
                [low, high].map(|end| (Part::Known(end.known), end.weight.clone())).into(),
            )),
            _ => None,
        });
        let (bound, mut parts) = if let Some(crossed) = crossed {
            crossed
        } else {
            let rows =
                refutation.rows.iter().map(|&(row, weight)| (case.rows[row as usize], dyadic(weight, MULTIPLIER_BITS)));
            let (rows, mut sum): (Vec<_>, _) = (rows.collect(), Vec::new());
            rows.iter().for_each(|(row, weight)| append_scaled(&mut sum, weight, &self.known[*row].form));
            let (bound, mut parts) = self.estimate(case, sum, &refutation.shares)?;
            parts.extend(rows.into_iter().map(|(row, weight)| (Part::Known(row), weight)));
            (bound, parts)
        };
        if !bound.is_negative() {
            return Err(WriteError::Ranges);
        }
        parts.push((Part::Fact(Fact::One), -bound));
        self.hints(needs(&parts));
        let conflict = self.push(Step::Sum(self.combination(&parts, None)));
        Ok(self.chain(path, needs(&parts), [conflict]))
    }

    /// `bound` less a gap of a maximum.
    fn within_gap(&self, atom: Atom, side: usize, bound: &Rational) -> FormBuf {
        let Role::Max(a, b) = self.sheet.roles[atom.index()] else { unreachable!("only a maximum has gaps") };
        [self.normal.form([a, b][side]), &[(ONE, bound.clone()), (atom, Rational::MINUS_ONE)]].concat()
    }
}

impl Case {
    /// Takes in that a form in one variable is at least 0.
    fn end_at(&mut self, form: &Form, known: Id) {
        if let Some(((variable, slope), rest)) = form.split_last() {
            let value = -rest.first().map_or(Rational::ZERO, |(_, constant)| constant / slope);
            self.limit(
                *variable,
                usize::from(slope.is_negative()),
                Bound { value, known, weight: slope.abs().recip() },
            );
        }
    }

    /// The low end of a variable is end 0.
    fn limit(&mut self, atom: Atom, end: usize, bound: Bound) {
        let own = &mut self.spans[atom.index()][end];
        if own.as_ref().is_none_or(|own| if end == 0 { bound.value > own.value } else { bound.value < own.value }) {
            *own = Some(bound);
        }
    }

    fn narrow(&mut self, atom: Atom, side: usize, bound: Bound) {
        let own = &mut self.spans[atom.index()][side];
        if own.as_ref().is_none_or(|own| bound.value < own.value) {
            (*own, self.chords[atom.index()]) = (Some(bound), None);
        }
    }
}

fn failed(error: StepError) -> WriteError {
    if let StepError::Stopped(stop) = error { stop.into() } else { WriteError::Ranges }
}

fn leans_left<W: Word>(spans: &[Span<W>]) -> Vec<bool> {
    spans
        .iter()
        .map(|[left, right]| left.as_ref().is_some_and(|left| right.as_ref().is_none_or(|it| left < it)))
        .collect()
}

fn power_of_two(bits: u32) -> Rational {
    (BigInt::from(1) << bits).into()
}

fn dyadic(number: i64, bits: u32) -> Rational {
    Rational::from(number) / power_of_two(bits)
}
