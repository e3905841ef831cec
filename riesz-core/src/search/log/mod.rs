//! Every form and step that search has made for one claim, and the certificate that is cut from them.

mod packed;

use std::borrow::Cow;
use std::collections::BinaryHeap;

use riesz_tuning::table::buffers::{FIRST_FORMS, LARGEST_SPARE_BYTES, LOG_SHARE_OF_MEMORY, MOST_PLAIN_BYTES};

use crate::IdMap;
use crate::kernel::Certificate;
use crate::kernel::certificate::{Combination, Fact, Literal, Mention, Step, StepId};
use crate::kernel::normal::Normal;
use crate::limits::Budget;
use crate::number::{Field, Rational};
use crate::term::form::{Atom, Form, FormBuf, FormId, FormList, FormTable, form_bytes};
use packed::Packed;

const UNUSED: u32 = u32::MAX;

/// Forms, steps, and the step for each goal.
type Cut<N> = (FormList<N>, Vec<Step<N>>, Vec<StepId>);

#[derive(Debug)]
pub(super) struct Log<N> {
    forms: FormTable<N>,
    /// The older steps of a long search, and then the others with their size.
    packed: Packed,
    steps: Vec<Step<N>>,
    step_bytes: usize,
    /// By the claim's form: the literal that says that it is at least 0.
    stated: Vec<Literal>,
    scratch: FormBuf<N>,
    form_bytes: usize,
}

/// The new numbers, plus 1, of the steps and forms that have been cut from a log, and how many those are.
#[derive(Debug, Default)]
pub(super) struct Numbering {
    steps: IdMap<u32>,
    forms: IdMap<u32>,
    step_count: u32,
    form_count: u32,
}

impl Numbering {
    pub fn is_empty(&self) -> bool {
        self.step_count == 0
    }

    /// The new numbers of steps that have been cut.
    pub fn renumbered(&self, steps: Vec<StepId>) -> Vec<StepId> {
        steps.into_iter().map(|step| self.steps.get(step as usize) - 1).collect()
    }
}

impl<N: Field> Default for Log<N> {
    fn default() -> Self {
        Self {
            forms: FormTable::with_capacity(FIRST_FORMS),
            packed: Packed::default(),
            steps: Vec::with_capacity(32),
            step_bytes: 0,
            stated: Vec::new(),
            scratch: Vec::with_capacity(16),
            form_bytes: 0,
        }
    }
}

impl<N: Field> Log<N> {
    /// The literal for one of the claim's own.
    #[inline]
    pub fn stated(&mut self, normal: &Normal<N>, literal: Literal) -> Literal {
        let at = literal.form().0 as usize;
        if self.stated.len() <= at {
            self.make_room(normal.form_count());
        }
        if self.stated[at].0 == UNUSED {
            self.stated[at] = self.literal(normal.form(literal.form()), false).0;
        }
        Literal::new(self.stated[at].form(), self.stated[at].is_flipped() != literal.is_flipped(), literal.is_strict())
    }

    /// Search meets most of the claim's forms, and growing a table would copy it again and again.
    fn make_room(&mut self, forms: usize) {
        self.stated.resize(forms, Literal(UNUSED));
        if self.forms.len() == 0 && forms > FIRST_FORMS {
            self.forms = FormTable::with_capacity(2 * forms);
        }
    }

    /// Goes on to a claim that has the same first `forms` as the last.
    pub fn restate(&mut self, forms: usize) {
        self.stated.truncate(forms);
    }

    pub fn bytes(&self) -> usize {
        self.form_bytes + self.step_bytes + self.packed.bytes()
    }

    /// An empty log with these buffers, unless they are larger than `most_bytes`.
    pub fn recycled(mut self, most_bytes: usize) -> Option<Self> {
        if self.bytes() + size_of_val(&self.stated[..]) > most_bytes {
            return None;
        }
        self.forms.clear();
        self.steps.clear();
        self.stated.clear();
        (self.packed, self.step_bytes, self.form_bytes) = Default::default();
        Some(self)
    }

    pub fn form_count(&self) -> usize {
        self.forms.len()
    }

    fn step_count(&self) -> usize {
        self.packed.count() + self.steps.len()
    }

    pub fn step(&self, step: StepId) -> Cow<'_, Step<N>> {
        match (step as usize).checked_sub(self.packed.count()) {
            Some(position) => Cow::Borrowed(&self.steps[position]),
            None => Cow::Owned(self.packed.get(step)),
        }
    }

    /// The literal for `form >= 0`, or for `form > 0`, and the positive factor by which `form` exceeds the literal's own.
    ///
    /// A literal's form has coprime whole coefficients, the first positive. All comparisons with one hyperplane thus share it.
    pub fn literal(&mut self, form: &Form<N>, strict: bool) -> (Literal, N) {
        let flipped = form.first().is_some_and(|(_, coefficient)| coefficient.is_negative());
        let factor = N::content(form.iter().map(|(_, coefficient)| coefficient));
        let scaled = if flipped || !factor.is_one() {
            let divisor = factor.negated_if(flipped);
            self.scratch.clear();
            self.scratch.extend(form.iter().map(|(atom, coefficient)| (*atom, coefficient.over(&divisor))));
            &self.scratch
        } else {
            form
        };
        let known = self.forms.len();
        let id = self.forms.intern(scaled);
        if self.forms.len() > known {
            self.form_bytes += form_bytes(scaled) + 16;
        }
        (Literal::new(id, flipped, strict), factor)
    }

    pub fn form(&self, id: FormId) -> &Form<N> {
        &self.forms[id]
    }

    /// The form that a literal says is at least, or above, 0.
    pub fn oriented(&self, literal: Literal) -> impl Iterator<Item = (Atom, N)> {
        let signed = move |coefficient: &N| coefficient.negated_if(literal.is_flipped());
        self.form(literal.form()).iter().map(move |(atom, coefficient)| (*atom, signed(coefficient)))
    }

    pub fn push(&mut self, step: Step<N>) -> StepId {
        let facts =
            |combination: &Combination<N>| combination.iter().map(|(_, number)| 8 + number.bytes()).sum::<usize>() + 16;
        self.step_bytes += size_of::<Step<N>>()
            + match &step {
                Step::Sum(combination) | Step::Branch { sum: combination, .. } => facts(combination),
                Step::Cases { left, right, .. } => facts(left) + facts(right),
                Step::Chain { clause, hints } => 4 * (clause.capacity() + hints.capacity()) + 32,
                Step::Define { clause, .. } => 4 * clause.capacity() + 16,
                Step::Next { .. } | Step::Support { .. } | Step::Ranges(_) => 0,
            };
        self.steps.push(step);
        self.step_count() as StepId - 1
    }

    /// Packs the steps if they take much room. Says whether it is then time to [`collect`](Self::collect).
    #[inline]
    pub fn pack(&mut self, budget: &Budget) -> bool {
        let room = (budget.memory_left() / LOG_SHARE_OF_MEMORY).clamp(LARGEST_SPARE_BYTES, MOST_PLAIN_BYTES);
        if self.step_bytes <= room || N::ONE.as_rational().is_none() {
            return false;
        }
        self.packed.extend(self.steps.drain(..));
        self.step_bytes = 0;
        self.packed.is_crowded(room)
    }

    /// Frees older steps that no derivation of one of these `roots` has. The others keep their numbers.
    pub fn collect(&mut self, roots: impl Iterator<Item = StepId>) {
        let mut is_live = vec![false; self.step_count()];
        roots.for_each(|root| is_live[root as usize] = true);
        for step in (0..is_live.len()).rev() {
            if is_live[step] {
                for_each_earlier(&self.step(step as StepId), |earlier| is_live[earlier as usize] = true);
            }
        }
        self.packed.retain(&is_live);
    }

    /// The steps that `goals` need, and the forms that those steps mention. Unless it must `keep` them, the log loses them.
    pub fn cut(&mut self, goals: Vec<StepId>, keep: bool) -> Cut<N> {
        let numbering = &mut Numbering::default();
        let needed = self.needed(numbering, &goals);
        let (forms, steps) = self.cut_further(numbering, &needed, keep);
        (forms, steps, numbering.renumbered(goals))
    }

    /// The steps that `goals` need, in order, without those that have their numbers already. All of them must then be cut.
    ///
    /// A small proof in a long log costs no more than in a short one.
    pub fn needed(&self, numbering: &mut Numbering, goals: &[StepId]) -> Vec<StepId> {
        let (mut needed, mut pending) = (Vec::with_capacity(32), BinaryHeap::with_capacity(32));
        let mut meet = |pending: &mut BinaryHeap<StepId>, step: StepId| {
            if let number @ 0 = numbering.steps.at(step as usize) {
                *number = UNUSED;
                pending.push(step);
            }
        };
        goals.iter().for_each(|&goal| meet(&mut pending, goal));
        // The latest comes first, so that each packed block is opened once.
        while let Some(step) = pending.pop() {
            needed.push(step);
            for_each_earlier(&self.step(step), |earlier| meet(&mut pending, earlier));
        }
        needed.reverse();
        needed
    }

    /// The next of the [`needed`](Self::needed) steps, and the forms that they are the first to mention.
    pub fn cut_further(
        &mut self,
        numbering: &mut Numbering,
        needed: &[StepId],
        keep: bool,
    ) -> (FormList<N>, Vec<Step<N>>) {
        let Numbering { steps: step_numbers, forms: form_numbers, step_count, form_count } = numbering;
        let mut forms = FormList::with_capacity(self.forms.len().min(64));
        let mut steps = Vec::with_capacity(needed.len());
        for &id in needed {
            let mut step = match (id as usize).checked_sub(self.packed.count()) {
                Some(position) if !keep => std::mem::replace(&mut self.steps[position], Step::Sum(Vec::new())),
                _ => self.step(id).into_owned(),
            };
            for_each_reference(&mut step, |earlier| *earlier = step_numbers.get(*earlier as usize) - 1);
            for_each_literal(&mut step, |literal| {
                let number = form_numbers.at(literal.form().0 as usize);
                if *number == 0 {
                    forms.push(&self.forms[literal.form()]);
                    *form_count += 1;
                    *number = *form_count;
                }
                *literal = Literal(4 * (*number - 1) + literal.0 % 4);
            });
            steps.push(step);
            *step_count += 1;
            *step_numbers.at(id as usize) = *step_count;
        }
        (forms, steps)
    }

    /// A log of just the derivations of these `roots`, and their new numbers.
    pub fn retain(mut self, roots: Vec<StepId>) -> (Self, Vec<StepId>) {
        let ((forms, steps, goals), mut log) = (self.cut(roots, false), Self::default());
        log.append(&forms, steps);
        (log, goals)
    }

    /// Adds what has been cut from another log. Its numbers must go on from those of this one.
    pub fn append(&mut self, forms: &FormList<N>, steps: Vec<Step<N>>) {
        forms.iter().for_each(|form| _ = self.literal(form, false));
        steps.into_iter().for_each(|step| _ = self.push(step));
    }
}

impl Log<Rational> {
    pub fn certificate(&mut self, goals: Vec<StepId>, keep: bool) -> Certificate {
        let (forms, steps, goals) = self.cut(goals, keep);
        Certificate { forms, steps, goals, argument: None, cases: Vec::new() }
    }
}

fn for_each_earlier<N>(step: &Step<N>, mut visit: impl FnMut(StepId)) {
    step.for_each_mention(|mention| {
        if let Mention::Step(earlier) = mention {
            visit(earlier);
        }
    });
}

fn for_each_reference<N>(step: &mut Step<N>, visit: impl FnMut(&mut StepId)) {
    match step {
        Step::Chain { hints, .. } => hints.iter_mut().for_each(visit),
        Step::Next { from, .. } => [from].into_iter().for_each(visit),
        Step::Support { from, face, .. } => [from, face].into_iter().for_each(visit),
        Step::Ranges(proof) => proof.ends.iter_mut().for_each(visit),
        Step::Sum(_) | Step::Cases { .. } | Step::Branch { .. } | Step::Define { .. } => {}
    }
}

fn for_each_literal<N>(step: &mut Step<N>, visit: impl FnMut(&mut Literal)) {
    fn assumed<N>(combination: &mut Combination<N>) -> impl Iterator<Item = &mut Literal> {
        combination.iter_mut().filter_map(|(fact, _)| if let Fact::If(literal) = fact { Some(literal) } else { None })
    }
    match step {
        Step::Sum(combination) => assumed(combination).for_each(visit),
        Step::Cases { left, right, .. } => assumed(left).chain(assumed(right)).for_each(visit),
        Step::Branch { unless, sum, .. } => assumed(sum).chain([unless]).for_each(visit),
        Step::Chain { clause, .. } | Step::Define { clause, .. } => clause.iter_mut().for_each(visit),
        Step::Ranges(proof) => [&mut proof.literal].into_iter().for_each(visit),
        Step::Next { literal, .. } => [literal].into_iter().for_each(visit),
        Step::Support { clause, .. } => clause.iter_mut().for_each(visit),
    }
}
