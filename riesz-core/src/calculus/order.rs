//! The order of the sequents in a hypersequent. It has no meaning, but a reader follows a sequent by its place.

use rustc_hash::FxHashMap;

use super::operands::bare;
use crate::kernel::derivation::{Calculus, Derivation, Sequent};
use crate::term::Node;

/// The goal with `above` where its sequent at the first of the positions `below` stood, and without the others.
pub(super) fn in_place<T: Clone>(goal: &[T], below: &[usize], above: &[T]) -> Vec<T> {
    let first = below.iter().min().copied();
    let image = |(at, sequent)| match at {
        _ if Some(at) == first => above,
        _ if below.contains(&at) => &[],
        _ => std::slice::from_ref(sequent),
    };
    goal.iter().enumerate().flat_map(image).cloned().collect()
}

/// Orders each premise as its conclusion is, from the root upwards. A shared step follows its last use.
pub(super) fn keep_places<R: Calculus>(derivation: &mut Derivation<R>) {
    let mut is_placed = vec![false; derivation.steps.len()];
    for below in (0..derivation.steps.len()).rev() {
        for premise in derivation.steps[below].premises.clone() {
            if !std::mem::replace(&mut is_placed[premise], true) {
                let steps = &derivation.steps;
                let placed = following(derivation, &steps[below].conclusion, &steps[premise].conclusion);
                derivation.steps[premise].conclusion = placed.into();
            }
        }
    }
}

/// The sequents of `premise`: side sequents as they stand in `conclusion`, and the others in the place of the active one.
fn following<R: Calculus>(derivation: &Derivation<R>, conclusion: &[usize], premise: &[usize]) -> Vec<usize> {
    let mut unmatched = FxHashMap::<usize, usize>::default();
    premise.iter().for_each(|&sequent| *unmatched.entry(sequent).or_default() += 1);
    let mut take =
        |sequent: usize| unmatched.get_mut(&sequent).filter(|left| **left > 0).map(|left| *left -= 1).is_some();
    let below: Vec<usize> = (0..conclusion.len()).filter(|&at| !take(conclusion[at])).collect();
    let mut above: Vec<usize> = premise.iter().copied().filter(|&sequent| take(sequent)).collect();
    if let (&[at], &[first, _]) = (&below[..], &above[..])
        && has_right_operand(derivation, derivation.sequent(conclusion[at]), derivation.sequent(first))
    {
        above.reverse();
    }
    match conclusion.iter().position(|sequent| above.contains(sequent)) {
        _ if !below.is_empty() => in_place(conclusion, &below, &above),
        // C puts its copy beside the original.
        Some(at) => [&conclusion[..at], &above, &conclusion[at..]].concat(),
        None => [conclusion, &above].concat(),
    }
}

/// Whether `above` is `below` with the right operand in place of a maximum or minimum.
fn has_right_operand<R: Calculus>(derivation: &Derivation<R>, below: &Sequent, above: &Sequent) -> bool {
    let first_term = |part: Sequent| part.entries().first().map(|entry| bare::<R>(derivation.terms(), entry));
    let principal = first_term(below.beyond(above)).map(|term| derivation.terms().node(term));
    matches!(principal, Some(Node::Join(_, right) | Node::Meet(_, right)) if first_term(above.beyond(below)) == Some(right))
}
