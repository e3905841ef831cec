//! A claim without `<>` as one polynomial problem, whose solutions break it.

use super::space::Space;
use crate::algebra::{Constraint, Sampled};
use crate::kernel::normal::{Meaning, Normal, ONE};
use crate::number::Field;
use crate::term::Sign;
use crate::term::form::{Atom, Form, FormBuf};

/// The parameters are the first unknowns, and the atoms follow them.
pub(super) fn failure_clauses<'a>(normal: &Normal<Sampled<'a>>, space: &Space) -> Vec<Vec<Constraint>> {
    let constraint = |form: &Form<Sampled>, sign| {
        let mut monomials = Vec::new();
        for (atom, coefficient) in form {
            // A normal form has no quotients.
            let ([poly, _], unknown) =
                (coefficient.parts(), (*atom != ONE).then_some((space.parameters.len() + atom.index(), 1)));
            monomials.extend(poly.monomials().map(|(powers, it)| (it.clone(), powers.chain(unknown).collect())));
        }
        Constraint { monomials, sign }
    };
    let negated =
        |id| -> FormBuf<Sampled<'a>> { normal.form(id).iter().map(|(atom, it)| (*atom, it.negated())).collect() };
    let holds = |form: &Form<Sampled>| vec![constraint(form, Sign::NonNegative)];
    let mut clauses =
        vec![normal.goals().iter().map(|goal| constraint(&negated(goal.form()), Sign::Positive)).collect()];
    clauses.extend(normal.givens()[1..].iter().map(|given| holds(normal.form(given.form()))));
    for atom in (0..normal.atom_count() as u32).map(Atom) {
        if let Some(Meaning::Max(a, b)) = normal.meaning(atom) {
            let gaps = [a, b].map(|side| [negated(side), vec![(atom, Sampled::ONE)]].concat());
            clauses.extend(gaps.iter().map(|gap| holds(gap)));
            clauses.push(gaps.iter().map(|gap| constraint(gap, Sign::Zero)).collect());
        }
    }
    clauses
}
