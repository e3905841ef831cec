//! Restates each `ranges` step by sums, cases and chains, so that no other checker needs its rounded arithmetic.
//!
//! It makes the same moves with exact numbers. Each bound becomes a literal with a step that derives it from earlier
//! ones, and a closed case becomes a chain through just the bounds that it needs.

mod estimate;
mod known;

use known::{Id, Known, Part, Reason, needs};
use riesz_kernel::verdict::ranges::{
    self, MULTIPLIER_BITS, Move, Proof, Refutation, Role, Scratch, Shape, Sheet, Span, StepError, VALUE_BITS,
};
use rustc_hash::FxHashSet;

use super::WriteError;
use super::tables::between;
use crate::kernel::certificate::{Fact, Literal, Step, StepId};
use crate::kernel::normal::{Normal, ONE};
use crate::kernel::{Certificate, check_steps};
use crate::limits::Budget;
use crate::number::{BigInt, Rational};
use crate::term::form::{Atom, FormBuf, FormList, append_scaled};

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
    let sheet = &Sheet::new(normal, budget)?;
    let mut writer = Writer { normal, sheet, budget, forms: forms.clone(), steps: Vec::new(), known: Vec::new() };
    let mut moved = Vec::<StepId>::new();
    for step in steps {
        let mut step = step.clone();
        match &mut step {
            Step::Chain { hints, .. } => hints.iter_mut().for_each(|hint| *hint = moved[*hint as usize]),
            Step::Next { from, .. } => *from = moved[*from as usize],
            Step::Support { from, face, .. } => (*from, *face) = (moved[*from as usize], moved[*face as usize]),
            _ => {}
        }
        moved.push(if let Step::Ranges(proof) = &step { writer.restate(proof)? } else { writer.push(step) });
    }
    let goals: Vec<_> = goals.iter().map(|&step| moved[step as usize]).collect();
    check_steps(normal, (&writer.forms, &writer.steps, &goals), budget)?;
    Ok((writer.forms, writer.steps, goals))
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
    /// The kernel's own spans. They choose between the sides of a maximum, since rounding breaks ties.
    rounded: Vec<Span>,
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

struct Writer<'a> {
    normal: &'a Normal,
    sheet: &'a Sheet,
    budget: &'a Budget,
    forms: FormList,
    steps: Vec<Step>,
    known: Vec<Known>,
}

impl Writer<'_> {
    /// Gives the step whose clause is the proof's literal.
    fn restate(&mut self, proof: &Proof) -> Result<StepId, WriteError> {
        let (normal, atoms) = (self.normal, self.sheet.roles.len());
        self.known.clear();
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
        let (mut case, mut splits) =
            (Case { spans, rounded: Vec::new(), chords, rows: Vec::new(), choices: Vec::new() }, Vec::<Split>::new());
        let first = ranges::Case::new(self.sheet, holding.iter().map(|(literal, _)| *literal), self.budget)?;
        let (mut open, mut scratch) = (vec![first], Scratch::default());
        self.take_in(&mut case, holding);
        for step in &proof.moves {
            case.rounded = self.follow(&mut open, step, &mut scratch)?;
            match step {
                Move::Tighten => {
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
                split => splits.push(self.split(case.clone(), split)?),
            }
            let split = splits.last_mut().ok_or(WriteError::Ranges)?;
            let (literal, choice) = split.open.pop().ok_or(WriteError::Ranges)?;
            case = split.case.clone();
            path.push(!literal);
            self.enter(&mut case, literal, choice);
        }
        Err(WriteError::Ranges)
    }

    /// Makes a move as the kernel does, and gives the spans of the case that it acts on.
    fn follow(
        &self,
        open: &mut Vec<ranges::Case>,
        step: &Move,
        scratch: &mut Scratch,
    ) -> Result<Vec<Span>, WriteError> {
        let failed = |error| if let StepError::Stopped(stop) = error { stop.into() } else { WriteError::Ranges };
        let mut case = open.pop().ok_or(WriteError::Ranges)?;
        if *step == Move::Tighten {
            case.tighten(self.sheet, scratch, self.budget).map_err(failed)?;
        }
        let spans = case.spans().to_vec();
        match step {
            Move::Tighten => open.push(case),
            Move::Refute(_) => {}
            split => open.extend(case.split(split, self.sheet, self.budget).map_err(failed)?.into_iter().rev()),
        }
        Ok(spans)
    }

    fn split(&mut self, mut case: Case, split: &Move) -> Result<Split, WriteError> {
        let (mut open, cover): (Vec<_>, _) = match *split {
            Move::Cut(atom, value) => {
                let value = dyadic(value, VALUE_BITS);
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
                Shape::End { variable, rises, .. } => {
                    let (slope, constant) =
                        (&form[form.len() - 1].1, if form.len() > 1 { &form[0].1 } else { &Rational::ZERO });
                    let bound = Bound { value: -(constant / slope), known, weight: slope.abs().recip() };
                    case.limit(*variable, usize::from(*rises == literal.is_flipped()), bound);
                }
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

fn dyadic(number: i64, bits: u32) -> Rational {
    Rational::from(number) / Rational::from(BigInt::from(1) << bits)
}
