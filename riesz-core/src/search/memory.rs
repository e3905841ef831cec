//! What search learnt on one claim, kept for the next, which may start with the same premises.

use std::sync::Arc;

use super::log::Log;
use crate::kernel::certificate::{Fact, Step, StepId};
use crate::kernel::normal::{Meaning, Normal};
use crate::number::Rational;
use crate::term::form::{Atom, FormId, Literal};

#[derive(Debug)]
pub(super) struct Memory {
    pub normal: Arc<Normal>,
    pub log: Log<Rational>,
    /// The steps of the learnt clauses.
    pub learnt: Vec<StepId>,
}

impl Memory {
    /// A log for another claim, and those learnt steps whose derivations use only atoms and premises that it shares.
    pub fn carry_over(self, next: &Normal) -> (Log<Rational>, Vec<StepId>) {
        let old = &self.normal;
        let same_form = |a: FormId, b: FormId| old.form(a) == next.form(b);
        let same = |a: Literal, b: Literal| a.0 % 4 == b.0 % 4 && same_form(a.form(), b.form());
        let all_same = |a: &[Literal], b: &[Literal]| a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| same(a, b));
        let is_shared = |&atom: &u32| match (old.meaning(Atom(atom)), next.meaning(Atom(atom))) {
            (Some(Meaning::One), Some(Meaning::One)) | (Some(Meaning::Var(_)), Some(Meaning::Var(_))) => true,
            (Some(Meaning::Dia(first, a)), Some(Meaning::Dia(second, c))) => first == second && same_form(a, c),
            (Some(Meaning::Max(a, b)), Some(Meaning::Max(c, d))) => same_form(a, c) && same_form(b, d),
            (Some(Meaning::If(p, a, b)), Some(Meaning::If(q, c, d))) => {
                same(p, q) && same_form(a, c) && same_form(b, d)
            }
            (Some(Meaning::Any(a)), Some(Meaning::Any(b))) => all_same(old.options(a), next.options(b)),
            (Some(Meaning::Choice(a, b, c)), Some(Meaning::Choice(d, e, f))) => all_same(&[a, b, c], &[d, e, f]),
            _ => false,
        };
        let shared = Atom((0..).take_while(is_shared).count() as u32);
        let holds = |(fact, _): &(Fact, _)| match *fact {
            Fact::Given(at) => next.givens().get(at as usize).is_some_and(|&it| same(old.givens()[at as usize], it)),
            Fact::Left(max) | Fact::Right(max) => max < shared,
            _ => true,
        };
        self.log.retain(self.learnt, shared, |step| match step {
            Step::Sum(facts) => facts.iter().all(holds),
            Step::Cases { max, left, right } => *max < shared && left.iter().chain(right).all(holds),
            Step::Branch { atom, sum, .. } => *atom < shared && sum.iter().all(holds),
            _ => true,
        })
    }
}
