//! Ranges for variables that have none of their own, from premises such as `|x - a| + |y - b| <= r` or `x + y <= 1`.
//!
//! A comparison gives an atom an end once all its other atoms have theirs. The numbers are exact, and each end comes with
//! steps that prove it. The first end that is found will do, since narrowing follows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::{Field, Rational};
use riesz_kernel::term::form::{Atom, Form, FormBuf, FormList, append_scaled, form_bytes, tidy};
use riesz_kernel::verdict::certificate::{Combination, Fact, Literal, Step, StepId};
use riesz_kernel::verdict::normal::{Meaning, Normal, ONE};
use riesz_tuning::table::bounds::LONGEST_SIDE_FOR_ENDS;
use rustc_hash::FxHashSet;

/// The start of a certificate.
#[derive(Clone, Default)]
pub(super) struct Ends {
    pub forms: FormList,
    pub steps: Vec<Step>,
    /// The steps that prove the ends of the variables.
    pub proved: Vec<StepId>,
}

/// A literal of the certificate, and the step that proves it.
#[derive(Clone, Copy)]
struct Unit {
    literal: Literal,
    step: StepId,
}

/// A form that is at least 0, as the sum of these facts.
#[derive(Clone)]
struct Row {
    form: FormBuf,
    facts: Combination,
    /// The steps that prove what the facts assume.
    hints: Vec<StepId>,
}

impl Row {
    fn of(unit: Unit, form: FormBuf) -> Self {
        Self { form, facts: vec![(Fact::If(unit.literal), Rational::ONE)], hints: vec![unit.step] }
    }

    fn entries(&self) -> &Form {
        if let [(ONE, _), rest @ ..] = &self.form[..] { rest } else { &self.form }
    }

    fn add(&mut self, factor: &Rational, other: &Self) {
        append_scaled(&mut self.form, factor, &other.form);
        self.facts.extend(other.facts.iter().map(|(fact, multiplier)| (*fact, factor * multiplier)));
        self.hints.extend(&other.hints);
    }
}

/// The place of the end at which an entry is largest. Its other end has the place next to that.
fn top((atom, coefficient): &(Atom, Rational)) -> usize {
    2 * atom.index() + usize::from(coefficient.is_positive())
}

struct Deriver<'a> {
    normal: &'a Normal,
    budget: &'a Budget,
    written: Ends,
    /// By place: that the atom is within this end, with the coefficient 1 or -1.
    ends: Vec<Option<Row>>,
    /// The places that were filled, and have yet to be told to the rows.
    news: Vec<usize>,
}

/// `None` unless every variable gets both ends.
pub(super) fn derive(normal: &Normal, budget: &Budget) -> Result<Option<Ends>, Stop> {
    let (written, ends, news) = (Ends::default(), vec![None; 2 * normal.atom_count()], Vec::new());
    let mut deriver = Deriver { normal, budget, written, ends, news };
    let mut rows = deriver.premises()?;
    add_gaps(normal, &mut rows);
    let (mut waiting, mut missing) = (vec![Vec::new(); deriver.ends.len()], Vec::new());
    for (position, row) in rows.iter().enumerate() {
        row.entries().iter().for_each(|entry| waiting[top(entry)].push(position));
        missing.push(row.entries().len());
    }
    // Short rows give the best ends.
    let ranked = |position: usize| Reverse((rows[position].entries().len(), position));
    let mut ready: BinaryHeap<_> = (0..rows.len()).filter(|&position| missing[position] == 1).map(ranked).collect();
    let wanted = 2 * normal.variables().count();
    while deriver.written.proved.len() < wanted {
        let Some(Reverse((_, position))) = ready.pop() else { return Ok(None) };
        deriver.divide(&rows[position])?;
        for &told in deriver.news.drain(..).flat_map(|place| &waiting[place]) {
            missing[told] -= 1;
            ready.extend((missing[told] <= 1).then(|| ranked(told)));
        }
    }
    Ok(Some(deriver.written))
}

/// For each maximum that a row bounds from above: that it is at least each side, and at least where those cross.
fn add_gaps(normal: &Normal, rows: &mut Vec<Row>) {
    let (mut seen, mut next) = (FxHashSet::default(), 0);
    while let Some(row) = rows.get(next) {
        next += 1;
        let bounded = row.entries().iter().filter(|(atom, it)| it.is_negative() && seen.insert(*atom));
        for atom in bounded.map(|(atom, _)| *atom).collect::<Vec<_>>() {
            let Some(Meaning::Max(a, b)) = normal.meaning(atom) else { continue };
            if a != b && normal.form(a).len().max(normal.form(b).len()) > LONGEST_SIDE_FOR_ENDS {
                continue;
            }
            let gaps = [(a, Fact::Left(atom)), (b, Fact::Right(atom))].map(|(side, fact)| {
                let mut form = vec![(atom, Rational::ONE)];
                append_scaled(&mut form, &Rational::MINUS_ONE, normal.form(side));
                tidy(&mut form);
                Row { form, facts: vec![(fact, Rational::ONE)], hints: Vec::new() }
            });
            let [(first, slope), (second, other_slope)] = gaps.each_ref().map(|gap| &gap.entries()[0]);
            if first == second && slope.sign() != other_slope.sign() {
                let mut crossing = gaps[0].clone();
                crossing.add(&(slope / other_slope).abs(), &gaps[1]);
                tidy(&mut crossing.form);
                rows.push(crossing);
            }
            rows.extend(gaps);
        }
    }
}

impl Deriver<'_> {
    /// The comparisons among the givens, also within conjunctions.
    fn premises(&mut self) -> Result<Vec<Row>, Stop> {
        let (normal, mut pending) = (self.normal, Vec::new());
        for (position, &given) in (0..).zip(normal.givens()).skip(1) {
            let literal = self.copy(given);
            let step = self.push(Step::Sum(vec![(Fact::Given(position), Rational::ONE), denial(literal)]));
            pending.push((given, Unit { literal, step }));
        }
        let (mut rows, mut opened) = (Vec::new(), FxHashSet::default());
        while let Some((stated, unit)) = pending.pop() {
            self.budget.tick()?;
            let form = normal.form(stated.form());
            let Some((atom, _)) = form.last() else { continue };
            match normal.meaning(*atom) {
                Some(Meaning::Any(options)) if stated.is_flipped() && opened.insert(stated) => {
                    for (&option, part) in normal.options(options).iter().zip(1..) {
                        let literal = self.copy(!option);
                        let define =
                            self.push(Step::Define { atom: *atom, part, clause: vec![!unit.literal, literal] });
                        let step = self.push(Step::Chain { clause: vec![literal], hints: vec![unit.step, define] });
                        pending.push((!option, Unit { literal, step }));
                    }
                }
                Some(Meaning::Any(_)) => {}
                _ => {
                    let oriented = form.iter().map(|(atom, it)| (*atom, it.negated_if(stated.is_flipped())));
                    rows.push(Row::of(unit, oriented.collect()));
                }
            }
        }
        Ok(rows)
    }

    /// Gives the atoms of a row the ends that follow from it. Going by halves keeps the proof for n atoms at n log n.
    fn divide(&mut self, row: &Row) -> Result<(), Stop> {
        self.budget.tick()?;
        if let [entry] = row.entries() {
            let place = top(entry) ^ 1;
            if self.ends[place].is_none() {
                let mut scaled = Row { form: Vec::new(), facts: Vec::new(), hints: Vec::new() };
                scaled.add(&entry.1.abs().recip(), row);
                let end = self.proved(scaled);
                if let Some(Meaning::Var(_)) = self.normal.meaning(entry.0) {
                    self.written.proved.extend(&end.hints);
                }
                self.ends[place] = Some(end);
                self.news.push(place);
            }
            return Ok(());
        }
        let (front, back) = row.entries().split_at(row.entries().len() / 2);
        for (kept, dropped) in [(front, back), (back, front)] {
            let tops: Option<Vec<_>> = dropped.iter().map(|entry| self.ends[top(entry)].as_ref()).collect();
            if let Some(tops) = tops.filter(|_| kept.iter().any(|entry| self.ends[top(entry) ^ 1].is_none())) {
                let mut half = row.clone();
                dropped.iter().zip(tops).for_each(|((_, coefficient), end)| half.add(&coefficient.abs(), end));
                let half = self.proved(half);
                self.divide(&half)?;
            }
        }
        Ok(())
    }

    /// The same row, with a step of its own.
    fn proved(&mut self, Row { mut form, mut facts, mut hints }: Row) -> Row {
        tidy(&mut form);
        self.budget.charge(form_bytes(&form) + size_of_val(&facts[..]));
        let literal = Literal::new(self.written.forms.push(&form), false, false);
        facts.push(denial(literal));
        hints.push(self.push(Step::Sum(facts)));
        Row::of(Unit { literal, step: self.push(Step::Chain { clause: vec![literal], hints }) }, form)
    }

    fn copy(&mut self, stated: Literal) -> Literal {
        Literal::new(self.written.forms.push(self.normal.form(stated.form())), stated.is_flipped(), stated.is_strict())
    }

    fn push(&mut self, step: Step) -> StepId {
        self.written.steps.push(step);
        self.written.steps.len() as StepId - 1
    }
}

fn denial(literal: Literal) -> (Fact, Rational) {
    (Fact::If(!literal), Rational::ONE)
}
