//! Literals as the evidence format defines them, and their values on a chain.

use std::ops::Not;

use arbitrary::Result;
use riesz_core::number::Rational;
use riesz_kernel::term::form::{Atom, Form, FormBuf, FormId, FormList, Literal};
use riesz_kernel::verdict::normal::{Meaning, Normal};

use crate::reference::{Reference, Values, truth};

/// `form >= 0`, or `form > 0`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Comparison {
    pub form: FormBuf,
    pub is_strict: bool,
}

impl Comparison {
    pub fn weak(form: &Form) -> Self {
        Self { form: form.into(), is_strict: false }
    }

    /// `form` is the one that the literal names.
    pub fn read(Literal(code): Literal, form: &Form) -> Self {
        let weak = Self::weak(form);
        match code % 4 {
            0 => weak,
            1 => !weak,
            2 => Self { is_strict: false, ..!weak },
            _ => Self { is_strict: true, ..weak },
        }
    }

    pub fn stated(normal: &Normal, literal: Literal) -> Self {
        Self::read(literal, normal.form(FormId(literal.0 / 4)))
    }

    /// `atom - side >= 0`.
    pub fn gap(normal: &Normal, atom: Atom, side: FormId) -> Self {
        Self::weak(&[(atom, Rational::ONE)]).plus(&Rational::MINUS_ONE, normal.form(side))
    }

    #[must_use]
    pub fn plus(mut self, factor: &Rational, form: &Form) -> Self {
        for (atom, coefficient) in form {
            match self.form.binary_search_by_key(atom, |(atom, _)| *atom) {
                Ok(at) => self.form[at].1 += factor * coefficient,
                Err(at) => self.form.insert(at, (*atom, factor * coefficient)),
            }
        }
        self.form.retain(|(_, coefficient)| !coefficient.is_zero());
        self
    }
}

impl Not for Comparison {
    type Output = Self;

    fn not(mut self) -> Self {
        self.form.iter_mut().for_each(|(_, coefficient)| *coefficient = -&*coefficient);
        Self { is_strict: !self.is_strict, ..self }
    }
}

/// The forms of a certificate. A comparison and its negation share one, as unit propagation needs.
#[derive(Default)]
pub struct Forms(pub FormList);

impl Forms {
    pub fn literal(&mut self, comparison: Comparison) -> Literal {
        let is_negated = comparison.form.last().map_or(comparison.is_strict, |(_, last)| last.is_negative());
        let Comparison { form, is_strict } = if is_negated { !comparison } else { comparison };
        let known = self.0.iter().position(|known| *known == *form);
        let number = known.map_or_else(|| self.0.push(&form).0, |number| number as u32);
        Literal((4 * number + 3 * u32::from(is_strict)) ^ u32::from(is_negated))
    }

    pub fn form(&self, literal: Literal) -> &Form {
        &self.0[FormId(literal.0 / 4)]
    }

    pub fn comparison(&self, literal: Literal) -> Comparison {
        Comparison::read(literal, self.form(literal))
    }
}

/// The values of a claim's atoms, from what each is said to mean.
pub struct Atoms(pub Vec<Values>);

impl Atoms {
    pub fn new(normal: &Normal, reference: &Reference) -> Result<Self> {
        let (mut atoms, claim) = (Self(Vec::with_capacity(normal.atom_count())), normal.claim());
        let actions = claim.actions();
        while let Some(meaning) = normal.meaning(Atom(atoms.0.len() as u32)) {
            let each = |value: &dyn Fn(usize) -> Rational| reference.states().map(value).collect::<Values>();
            let value = |form, state| atoms.value(normal.form(form), state);
            let holds = |literal, state| atoms.holds_stated(normal, literal, state);
            let values = match meaning {
                Meaning::One => each(&|_| Rational::ONE),
                Meaning::Var(variable) => reference.variable(claim.terms().name(variable))?,
                Meaning::Max(a, b) => each(&|at| value(a, at).max(value(b, at))),
                Meaning::Dia(action, a) => {
                    let name = action.0.checked_sub(1).map(|number| actions[number as usize]);
                    reference.expectation(name, &each(&|at| value(a, at)))
                }
                Meaning::If(guard, a, b) => each(&|at| value(if holds(guard, at) { a } else { b }, at)),
                Meaning::Any(options) => each(&|at| truth(normal.options(options).iter().any(|&it| holds(it, at)))),
                Meaning::Choice(guard, p, q) => each(&|at| truth(holds(if holds(guard, at) { p } else { q }, at))),
            };
            atoms.0.push(values);
            assert!(atoms.0.len() <= normal.atom_count(), "there are more atoms than were counted");
        }
        Ok(atoms)
    }

    pub fn value(&self, form: &Form, state: usize) -> Rational {
        form.iter().map(|(atom, coefficient)| coefficient * &self.0[atom.0 as usize][state]).sum()
    }

    /// `form` is the one that the literal names.
    pub fn holds(&self, Literal(code): Literal, form: &Form, state: usize) -> bool {
        let sign = self.value(form, state).sign();
        [sign.is_ge(), sign.is_lt(), sign.is_le(), sign.is_gt()][code as usize % 4]
    }

    pub fn holds_stated(&self, normal: &Normal, literal: Literal, state: usize) -> bool {
        self.holds(literal, normal.form(FormId(literal.0 / 4)), state)
    }
}
