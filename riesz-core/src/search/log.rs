//! Every form and step that search has made for one claim, and the certificate that is cut from them.

use crate::kernel::Certificate;
use crate::kernel::certificate::{Combination, Fact, Literal, Step, StepId};
use crate::number::Rational;
use crate::term::form::{Form, FormBuf, FormId, FormList, FormTable, form_bytes};

#[derive(Debug)]
pub(super) struct Log {
    forms: FormTable,
    steps: Vec<Step>,
    scratch: FormBuf,
    pub bytes: usize,
}

impl Log {
    pub fn new() -> Self {
        Self {
            forms: FormTable::with_capacity(28),
            steps: Vec::with_capacity(32),
            scratch: Vec::with_capacity(16),
            bytes: 0,
        }
    }

    /// The literal for `form >= 0`, or for `form > 0`, and the positive factor by which `form` exceeds the literal's own.
    ///
    /// A literal's form has coprime whole coefficients, the first positive. All comparisons with one hyperplane thus share it.
    pub fn literal(&mut self, form: &Form, strict: bool) -> (Literal, Rational) {
        let flipped = form.first().is_some_and(|(_, coefficient)| coefficient.is_negative());
        let factor = content(form.iter().map(|(_, coefficient)| coefficient));
        let scale = if flipped { -factor.recip() } else { factor.recip() };
        self.scratch.clear();
        self.scratch.extend(form.iter().map(|(atom, coefficient)| (*atom, coefficient * &scale)));
        let known = self.forms.len();
        let id = self.forms.intern(&self.scratch);
        if self.forms.len() > known {
            self.bytes += form_bytes(&self.scratch) + 16;
        }
        (Literal::new(id, flipped, strict), factor)
    }

    pub fn form(&self, id: FormId) -> &Form {
        &self.forms[id]
    }

    /// The form that a literal says is at least, or above, 0.
    pub fn oriented(&self, literal: Literal) -> impl Iterator<Item = (crate::term::form::Atom, Rational)> {
        let signed =
            move |coefficient: &Rational| if literal.is_flipped() { -coefficient } else { coefficient.clone() };
        self.form(literal.form()).iter().map(move |(atom, coefficient)| (*atom, signed(coefficient)))
    }

    pub fn push(&mut self, step: Step) -> StepId {
        let facts =
            |combination: &Combination| combination.iter().map(|(_, number)| 8 + number.bytes()).sum::<usize>() + 16;
        self.bytes += size_of::<Step>()
            + match &step {
                Step::Sum(combination) => facts(combination),
                Step::Cases { left, right, .. } => facts(left) + facts(right),
                Step::Chain { clause, hints } => 4 * (clause.capacity() + hints.capacity()) + 32,
                _ => 0,
            };
        self.steps.push(step);
        self.steps.len() as StepId - 1
    }

    /// Takes out the steps that `goals` need, and the forms that those steps mention.
    pub fn certificate(&mut self, mut goals: Vec<StepId>) -> Certificate {
        const UNUSED: u32 = u32::MAX;
        let mut steps = std::mem::take(&mut self.steps);
        let mut step_numbers = vec![UNUSED; steps.len()];
        goals.iter().for_each(|&goal| step_numbers[goal as usize] = 0);
        for (position, step) in steps.iter_mut().enumerate().rev() {
            if step_numbers[position] != UNUSED {
                references(step).iter().for_each(|&earlier| step_numbers[earlier as usize] = 0);
            }
        }

        let (mut forms, mut form_numbers) =
            (FormList::with_capacity(self.forms.len().min(64)), vec![UNUSED; self.forms.len()]);
        let (mut position, mut kept) = (0, 0);
        steps.retain_mut(|step| {
            position += 1;
            if step_numbers[position - 1] == UNUSED {
                return false;
            }
            (step_numbers[position - 1], kept) = (kept, kept + 1);
            references(step).iter_mut().for_each(|earlier| *earlier = step_numbers[*earlier as usize]);
            for_each_literal(step, |literal| {
                let number = &mut form_numbers[literal.form().0 as usize];
                if *number == UNUSED {
                    *number = forms.push(&self.forms[literal.form()]).0;
                }
                *literal = Literal::new(FormId(*number), literal.is_flipped(), literal.is_strict());
            });
            true
        });
        goals.iter_mut().for_each(|goal| *goal = step_numbers[*goal as usize]);
        Certificate { forms, steps, goals }
    }
}

/// The largest number of which all these are whole multiples, or 1 if all are 0.
pub(super) fn content<'a>(numbers: impl Iterator<Item = &'a Rational>) -> Rational {
    let gcd =
        |gcd: Rational, number: &Rational| if gcd.is_one() && number.is_integer() { gcd } else { gcd.gcd(number) };
    Some(numbers.fold(Rational::ZERO, gcd)).filter(|gcd| !gcd.is_zero()).unwrap_or(Rational::ONE)
}

fn references(step: &mut Step) -> &mut [StepId] {
    match step {
        Step::Chain { hints, .. } => hints,
        Step::Next { from, .. } => std::slice::from_mut(from),
        _ => &mut [],
    }
}

fn for_each_literal(step: &mut Step, mut visit: impl FnMut(&mut Literal)) {
    let mut assumptions = |combination: &mut Combination| {
        for (fact, _) in combination {
            if let Fact::If(literal) = fact {
                visit(literal);
            }
        }
    };
    match step {
        Step::Sum(combination) => assumptions(combination),
        Step::Cases { left, right, .. } => [left, right].into_iter().for_each(assumptions),
        Step::Chain { clause, .. } => clause.iter_mut().for_each(visit),
        Step::Next { literal, .. } => visit(literal),
        _ => {}
    }
}
