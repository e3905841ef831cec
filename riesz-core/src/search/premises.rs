//! The plainest modal lemmas: `<>w >= 0`, where `w >= 0` is a premise or a short sum of premises.
//!
//! The modal step finds lemmas that fit the states it has met. Under conditions it may never reach the right one. Over
//! polynomials their coefficients change sign by accident, and each change costs a case. Premises have neither fault.

use std::collections::VecDeque;

use riesz_tuning::table::modal::{MOST_CANDIDATES, MOST_PREMISES_IN_A_LEMMA};
use rustc_hash::FxHashMap;

use super::features::Features;
use super::linear::Oracle;
use super::shared::{Answer, Context};
use super::stack::QuestionStack;
use super::verdict::Reason;
use crate::Interner;
use crate::kernel::normal::{Action, Meaning, Normal};
use crate::limits::{Budget, Stop};
use crate::number::Field;
use crate::term::form::{Atom, FormBuf, append_scaled, tidy};

pub(super) fn add_expected_premises<O: Oracle<N>, N: Field>(
    questions: &mut QuestionStack<O, N>,
    (normal, features): (&Normal<N>, &Features),
    budget: &Budget,
) -> Result<(), Reason> {
    let horizon = features.premise_heights.iter().copied().max().unwrap_or(0);
    for action in normal.actions() {
        let context = &mut Context { normal, features, budget, shared: &mut questions.shared };
        let mut lemmas = Interner::default();
        for outer in Span::new(normal, action, budget)?.lemmas(normal, budget)? {
            let inner = context.under_diamond(outer.iter().cloned());
            lemmas.insert([inner, outer].map(|form| context.shared.log.literal(&form, false).0));
        }
        for [inner, outer] in lemmas {
            match questions.ask(normal, features, &[inner], horizon, budget) {
                Ok(Answer::Proved(step)) => {
                    Context { normal, features, budget, shared: &mut questions.shared }.add_lemma(outer, step);
                }
                Ok(Answer::Refuted(_)) | Err(Reason::Conditions) => {}
                Err(reason) => return Err(reason),
            }
        }
    }
    Ok(())
}

/// The form `w + rest`, where `<>w` is `outer`.
#[derive(Clone, Default)]
struct Split<N> {
    outer: FormBuf<N>,
    rest: FormBuf<N>,
}

impl<N: Field> Split<N> {
    /// Adds the multiple of `other` that takes an atom of both out of the rest.
    fn cancel(&mut self, atom: Atom, other: &Self) {
        let factor = -self.coefficient(atom).over(&other.coefficient(atom));
        for (form, added) in [(&mut self.outer, &other.outer), (&mut self.rest, &other.rest)] {
            append_scaled(form, &factor, added);
            tidy(form);
        }
    }

    fn coefficient(&self, atom: Atom) -> N {
        self.rest.iter().find(|(own, _)| *own == atom).map_or(N::ZERO, |(_, it)| it.clone())
    }
}

/// The forms whose expectations the claim can speak of, in echelon form: splits of 0, by the greatest atom of their rest.
struct Span<N>(FxHashMap<Atom, Split<N>>);

impl<N: Field> Span<N> {
    fn new(normal: &Normal<N>, action: Action, budget: &Budget) -> Result<Self, Stop> {
        let mut span = Self(FxHashMap::default());
        for atom in (0..normal.atom_count() as u32).map(Atom) {
            if let Some(Meaning::Dia(_, argument)) =
                normal.meaning(atom).filter(|_| normal.action(atom) == Some(action))
            {
                let zero = span.reduced(vec![(atom, N::MINUS_ONE)], normal.form(argument).to_vec(), budget)?;
                span.0.extend(zero.rest.last().map(|&(pivot, _)| pivot).map(|pivot| (pivot, zero)));
            }
        }
        Ok(span)
    }

    fn reduced(&self, outer: FormBuf<N>, mut rest: FormBuf<N>, budget: &Budget) -> Result<Split<N>, Stop> {
        tidy(&mut rest);
        let mut split = Split { outer, rest };
        while let Some((atom, zero)) = split.rest.iter().rev().find_map(|(atom, _)| Some((*atom, self.0.get(atom)?))) {
            budget.tick()?;
            split.cancel(atom, zero);
        }
        Ok(split)
    }

    /// Starts from each premise, and cancels its rest by other premises and by the sides of maxima.
    fn lemmas(&self, normal: &Normal<N>, budget: &Budget) -> Result<Vec<FormBuf<N>>, Stop> {
        let gaps = |atom| {
            let Some(Meaning::Max(a, b)) = normal.meaning(atom) else { return Ok(Vec::new()) };
            let gap = |side| normal.form(side).iter().map(|(own, it)| (*own, it.negated())).chain([(atom, N::ONE)]);
            [a, b].into_iter().map(|side| self.reduced(Vec::new(), gap(side).collect(), budget)).collect()
        };
        let mut premises = Vec::new();
        for given in normal.givens().iter().filter(|given| !given.is_strict()) {
            let form = normal.form(given.form()).iter().map(|(atom, it)| (*atom, it.negated_if(given.is_flipped())));
            premises.push(self.reduced(Vec::new(), form.collect(), budget)?);
        }
        for atom in (0..normal.atom_count() as u32).map(Atom).filter(|atom| self.0.contains_key(atom)) {
            premises.extend(gaps(atom)?);
        }
        let mut found = Vec::new();
        for (start, premise) in premises.iter().enumerate() {
            let mut pending = VecDeque::from([(premise.clone(), vec![start])]);
            for _ in 0..MOST_CANDIDATES {
                let Some((split, used)) = pending.pop_front() else { break };
                let Some((atom, factor)) = split.rest.last() else {
                    found.extend((!split.outer.is_empty()).then_some(split.outer));
                    continue;
                };
                budget.tick()?;
                let cancelled = |other: &Split<N>| {
                    let mut sum =
                        (other.coefficient(*atom).sign() == factor.sign().reverse()).then(|| split.clone())?;
                    sum.cancel(*atom, other);
                    Some(sum)
                };
                pending.extend(gaps(*atom)?.iter().filter_map(cancelled).map(|sum| (sum, used.clone())));
                let others =
                    (0..premises.len()).filter(|it| used.len() < MOST_PREMISES_IN_A_LEMMA && !used.contains(it));
                pending.extend(others.filter_map(|it| Some((cancelled(&premises[it])?, [&used[..], &[it]].concat()))));
            }
        }
        Ok(found)
    }
}
