//! What is known at the states of one case, and the ways to split it.

use rustc_hash::FxHashSet;

use super::super::Flaw;
use super::super::normal::Normal;
use super::{Move, Role, Scratch, Shape, Sheet, Span, StepError, Word};
use crate::limits::{Budget, Stop};
use crate::number::Field;
use crate::term::form::{Atom, Form, Literal};

/// What holds in the first case of a proof.
pub struct Start<'a, N> {
    /// Literals of the claim.
    pub literals: Vec<Literal>,
    /// Literals that earlier steps prove, with their forms.
    pub ends: Vec<(Literal, &'a Form<N>)>,
}

impl<N: Field> Start<'_, N> {
    pub fn case<W: Word>(self, normal: &Normal<N>, sheet: &Sheet<W>, budget: &Budget) -> Result<Case<W>, StepError> {
        let mut case = Case::new(sheet, self.literals.into_iter(), budget)?;
        for (literal, form) in self.ends {
            budget.tick()?;
            let Some(Shape::End { variable, rises, zero }) = Shape::of(normal, form) else {
                return Err(Flaw::NotEnd.into());
            };
            case.end_at(variable, rises != literal.is_flipped(), &zero);
        }
        Ok(case)
    }
}

#[derive(Clone, Debug)]
pub struct Case<W: Word = i64> {
    pub(super) spans: Vec<Span<W>>,
    /// At least the sum of the sizes of all variables and maxima, once the case has been tightened.
    pub(super) size: Option<W::Wide>,
    /// Comparisons that hold, other than ends of ranges. Their forms have been rounded.
    pub(super) rows: Vec<Literal>,
    /// Disjunctions that hold.
    choices: Vec<Literal>,
    /// Whether the ends of some range have crossed.
    pub(super) is_empty: bool,
}

impl<W: Word> Case<W> {
    /// The states at which these literals of the claim hold.
    pub fn new(sheet: &Sheet<W>, literals: impl Iterator<Item = Literal>, budget: &Budget) -> Result<Self, Stop> {
        let spans = vec![[None, None]; sheet.roles.len()];
        Self { spans, size: None, rows: Vec::new(), choices: Vec::new(), is_empty: false }.with(literals, sheet, budget)
    }

    pub fn spans(&self) -> &[Span<W>] {
        &self.spans
    }

    pub fn rows(&self) -> &[Literal] {
        &self.rows
    }

    pub fn choices(&self) -> &[Literal] {
        &self.choices
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// The cases that a move leaves. Together they cover this one.
    pub fn play(
        mut self,
        step: &Move,
        sheet: &Sheet<W>,
        scratch: &mut Scratch<W>,
        budget: &Budget,
    ) -> Result<Vec<Self>, StepError> {
        budget.tick()?;
        match step {
            Move::Tighten => self.tighten(sheet, scratch, budget).map(|()| vec![self]),
            Move::Refute(refutation) if self.is_refuted_by(refutation, sheet, scratch) => Ok(Vec::new()),
            Move::Refute(_) => Err(Flaw::CaseNotRefuted.into()),
            split => self.split(split, sheet, budget),
        }
    }

    /// Where [`Move::Halve`] cuts.
    pub fn middle(&self, variable: Atom) -> Option<W> {
        let [low, high] = self.spans.get(variable.index())?;
        W::narrowed((low.as_ref()?.wide() + high.as_ref()?.wide()) >> 1)
    }

    /// [`play`](Self::play) for a move that splits.
    pub fn split(mut self, split: &Move, sheet: &Sheet<W>, budget: &Budget) -> Result<Vec<Self>, StepError> {
        let role = |atom: &Atom| sheet.roles.get(atom.index());
        match split {
            Move::Cut(atom, value) if role(atom) == Some(&Role::Variable) => Ok(self.cut(*atom, W::of(*value))),
            Move::Halve(atom) if role(atom) == Some(&Role::Variable) => {
                let middle = self.middle(*atom).ok_or(Flaw::Unbounded)?;
                Ok(self.cut(*atom, middle))
            }
            Move::Sides(atom) if matches!(role(atom), Some(Role::Max(..))) => {
                let mut left = self.clone();
                left.spans[atom.index()][0] = Some(W::default());
                self.spans[atom.index()][1] = Some(W::default());
                Ok(vec![left, self])
            }
            Move::Options(position) if (*position as usize) < self.choices.len() => {
                let choice = self.choices.remove(*position as usize);
                let Shape::Any(options) = sheet.shape(choice.form()) else { return Err(Flaw::NoSuchSplit.into()) };
                if options.len().saturating_mul(sheet.case_bytes()) > budget.memory_left() {
                    return Err(Stop::Memory.into());
                }
                options.iter().map(|&option| Ok(self.clone().with([option].into_iter(), sheet, budget)?)).collect()
            }
            _ => Err(Flaw::NoSuchSplit.into()),
        }
    }

    /// Takes in what the literals say, as far as a case can hold it. A strict comparison counts as a weak one.
    fn with(
        mut self,
        literals: impl Iterator<Item = Literal>,
        sheet: &Sheet<W>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (mut pending, mut opened) = (literals.collect::<Vec<_>>(), FxHashSet::default());
        let mut next = 0;
        while let Some(&literal) = pending.get(next) {
            budget.tick()?;
            next += 1;
            match sheet.shape(literal.form()) {
                Shape::Any(_) if !opened.insert(literal) => {}
                Shape::Any(options) if literal.is_flipped() => pending.extend(options.iter().map(|&option| !option)),
                Shape::Any(_) => self.choices.push(literal),
                Shape::End { variable, rises, zero } => self.end_at(*variable, *rises != literal.is_flipped(), zero),
                Shape::Other => self.rows.extend(sheet.rounded(literal.form()).map(|_| literal)),
            }
        }
        Ok(self)
    }

    fn cut(mut self, variable: Atom, value: W) -> Vec<Self> {
        let mut below = self.clone();
        below.limit(variable, false, value.clone());
        self.limit(variable, true, value);
        vec![below, self]
    }

    /// The true end lies between the two values.
    fn end_at(&mut self, variable: Atom, is_low: bool, around: &[W; 2]) {
        self.limit(variable, is_low, around[usize::from(!is_low)].clone());
    }

    fn limit(&mut self, variable: Atom, is_low: bool, value: W) {
        let [low, high] = &mut self.spans[variable.index()];
        if is_low {
            *low = low.take().into_iter().chain([value]).max();
        } else {
            *high = high.take().into_iter().chain([value]).min();
        }
        self.is_empty |= low.as_ref().zip(high.as_ref()).is_some_and(|(low, high)| low > high);
    }
}
