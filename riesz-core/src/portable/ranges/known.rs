//! What is known in the open case, and the steps that derive it.

use std::collections::BTreeSet;

use super::Writer;
use crate::kernel::certificate::{Combination, Fact, Literal, Step, StepId};
use crate::number::Rational;
use crate::term::form::{Atom, FormBuf, form_bytes, tidy};

/// A position among what is known in the open case.
pub(super) type Id = usize;
pub(super) type Parts = Vec<(Part, Rational)>;

#[derive(Clone, Copy)]
pub(super) enum Part {
    Known(Id),
    Fact(Fact),
    /// The negation of what the step shows.
    Denial,
}

/// A form is at least 0, or above it. Its literal and its step are written only once a case needs them.
pub(super) struct Known {
    pub form: FormBuf,
    is_strict: bool,
    reason: Reason,
    written: Option<(Literal, Option<StepId>)>,
}

pub(super) enum Reason {
    Assumed,
    Sum(Parts),
    Cases(Atom, [Parts; 2]),
    /// An option, by its position, of a disjunction that is known to fail.
    Fails(Atom, u32, Id),
}

impl<W> Writer<'_, W> {
    pub(super) fn oriented(&self, literal: Literal) -> FormBuf {
        oriented(self.normal.form(literal.form()), literal)
    }

    pub(super) fn restated(&mut self, literal: Literal, reason: Reason) -> Id {
        self.learn(self.oriented(literal), literal.is_strict(), reason)
    }

    pub(super) fn learn(&mut self, form: FormBuf, is_strict: bool, reason: Reason) -> Id {
        self.known.push(Known { form, is_strict, reason, written: None });
        self.known.len() - 1
    }

    pub(super) fn assume(&mut self, literal: Literal) -> Id {
        self.cite(literal, None)
    }

    /// A literal that this step proves, or that is assumed.
    pub(super) fn cite(&mut self, literal: Literal, step: Option<StepId>) -> Id {
        let known = self.learn(oriented(&self.forms[literal.form()], literal), literal.is_strict(), Reason::Assumed);
        self.known[known].written = Some((literal, step));
        known
    }

    pub(super) fn literal(&mut self, mut form: FormBuf, is_strict: bool) -> Literal {
        tidy(&mut form);
        self.budget.charge(form_bytes(&form));
        Literal::new(self.forms.push(&form), false, is_strict)
    }

    pub(super) fn literal_of(&self, known: Id) -> Literal {
        self.known[known].written.expect("it is written before what needs it").0
    }

    pub(super) fn push(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        self.steps.len() as StepId - 1
    }

    pub(super) fn combination(&self, parts: &Parts, shown: Option<Literal>) -> Combination {
        self.budget.charge(64 * parts.len());
        let fact = |part| match part {
            Part::Known(known) => Fact::If(self.literal_of(known)),
            Part::Fact(fact) => fact,
            Part::Denial => Fact::If(!shown.expect("a conflict denies nothing")),
        };
        parts
            .iter()
            .filter(|(_, weight)| !weight.is_zero())
            .map(|(part, weight)| (fact(*part), weight.clone()))
            .collect()
    }

    /// The steps that lead from the assumptions to these, in order. Writes those that are not yet written.
    pub(super) fn hints(&mut self, wanted: impl IntoIterator<Item = Id>) -> Vec<StepId> {
        let (mut pending, mut order) = (BTreeSet::from_iter(wanted), Vec::new());
        while let Some(known) = pending.pop_last() {
            order.push(known);
            match &self.known[known].reason {
                Reason::Assumed => {}
                Reason::Sum(parts) => pending.extend(needs(parts)),
                Reason::Cases(_, cases) => pending.extend(cases.iter().flat_map(needs)),
                Reason::Fails(.., whole) => _ = pending.insert(*whole),
            }
        }
        order.into_iter().rev().filter_map(|known| self.written(known)).collect()
    }

    fn written(&mut self, known: Id) -> Option<StepId> {
        if let Some((_, step)) = self.known[known].written {
            return step;
        }
        let literal = self.literal(self.known[known].form.clone(), self.known[known].is_strict);
        let denied = |parts| self.combination(parts, Some(literal));
        let step = match &self.known[known].reason {
            Reason::Assumed => return None,
            Reason::Sum(parts) => Step::Sum(denied(parts)),
            Reason::Cases(max, [left, right]) => Step::Cases { max: *max, left: denied(left), right: denied(right) },
            &Reason::Fails(atom, position, whole) => {
                Step::Define { atom, part: position + 1, clause: vec![!self.literal_of(whole), literal] }
            }
        };
        let step = self.push(step);
        self.known[known].written = Some((literal, Some(step)));
        Some(step)
    }

    pub(super) fn chain(
        &mut self,
        path: &[Literal],
        wanted: impl IntoIterator<Item = Id>,
        last: impl IntoIterator<Item = StepId>,
    ) -> StepId {
        let hints: Vec<_> = self.hints(wanted).into_iter().chain(last).collect();
        self.budget.charge(4 * (hints.len() + path.len()));
        self.push(Step::Chain { clause: path.to_vec(), hints })
    }
}

pub(super) fn needs(parts: &Parts) -> impl Iterator<Item = Id> + '_ {
    parts.iter().filter_map(
        |(part, weight)| if let (Part::Known(it), false) = (part, weight.is_zero()) { Some(*it) } else { None },
    )
}

fn oriented(form: &[(Atom, Rational)], literal: Literal) -> FormBuf {
    form.iter().map(|(atom, it)| (*atom, if literal.is_flipped() { -it } else { it.clone() })).collect()
}
