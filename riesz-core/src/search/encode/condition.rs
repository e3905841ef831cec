//! The clauses for `or`, and for `if`. Only the direction that a true literal needs is encoded.

use riesz_engine::{Lit, Solver};

use super::Encoder;
use super::rule::{Rule, Split};
use crate::kernel::certificate::Literal;
use crate::kernel::normal::Meaning;
use crate::number::Field;
use crate::search::shared::Context;
use crate::term::form::{Atom, Form};

impl<N: Field> Encoder<N> {
    /// Encodes what it takes for `parent` to hold, which says that a condition's atom is true or that it is false.
    pub(super) fn define_condition(&mut self, solver: &mut Solver, parent: Lit, atom: Atom, context: &mut Context<N>) {
        let (normal, is_positive) = (context.normal, !solver.global(parent).is_flipped());
        if !is_positive {
            solver.mark_conjunction(parent);
        }
        let mut add = |part: usize, children: &[Literal]| {
            self.add_definition(solver, parent, children, Rule::Define { atom, part: part as u32 }, context);
        };
        match (normal.meaning(atom), is_positive) {
            (Some(Meaning::Any(options)), true) => add(0, normal.options(options)),
            (Some(Meaning::Any(options)), false) => {
                normal.options(options).iter().enumerate().for_each(|(at, &option)| add(at + 1, &[!option]));
            }
            (Some(Meaning::Choice(guard, a, b)), true) => {
                add(0, &[!guard, a]);
                add(1, &[guard, b]);
            }
            (Some(Meaning::Choice(guard, a, b)), false) => {
                add(2, &[!guard, !a]);
                add(3, &[guard, !b]);
            }
            _ => {}
        }
    }

    fn add_definition(
        &mut self,
        solver: &mut Solver,
        parent: Lit,
        stated: &[Literal],
        rule: Rule,
        context: &mut Context<N>,
    ) {
        let mut children = std::mem::take(&mut self.children);
        children.clear();
        children.extend(stated.iter().map(|&literal| context.stated(literal)));
        let origin = self.rules.push(rule);
        self.require(solver, Some(parent), &children, origin, context);
        self.children = children;
    }

    /// Adds the clauses for `rest + weight * atom`, which `parent` compares with 0, where the atom is an `if`.
    pub(super) fn branch(
        &mut self,
        solver: &mut Solver,
        parent: Option<Literal>,
        rest: &Form<N>,
        (atom, weight): (Atom, N),
        context: &mut Context<N>,
    ) {
        let Some(Meaning::If(guard, a, b)) = context.normal.meaning(atom) else { return };
        let (guard, strict) = (context.stated(guard), parent.is_some_and(Literal::is_strict));
        let parent_lit = parent.map(|parent| solver.local(parent));
        for (first, unless, side) in [(true, !guard, a), (false, guard, b)] {
            let child = self.literal(&[(&N::ONE, rest), (&weight, context.normal.form(side))], strict, context);
            let literal = child.0;
            let origin =
                self.rules.push_split(Split::Branch { parent, atom, first, unless, weight: weight.clone(), child });
            self.require(solver, parent_lit, &[unless, literal], origin, context);
        }
    }
}
