//! Whether each maximum raises a comparison that must hold, or lowers one, or both. Only that side of it needs defining.
//!
//! The leaves cannot tell: those that define one side of a column hold it with the other sign.

use crate::IdMap;
use crate::kernel::certificate::Literal;
use crate::kernel::normal::{Meaning, Normal};
use crate::number::Field;
use crate::term::form::{Atom, Form, FormId};

#[derive(Debug, Default)]
pub(super) struct Signs {
    /// By atom: whether it lowers, and whether it raises.
    by_atom: IdMap<[bool; 2]>,
    /// The claim's forms that wait, each with whether it raises.
    unvisited: Vec<(FormId, bool)>,
}

impl Signs {
    pub fn clear(&mut self) {
        self.by_atom.clear();
    }

    pub fn forget(&mut self, atom: Atom) {
        *self.by_atom.at(atom.index()) = [false; 2];
    }

    pub fn has(&self, atom: Atom, raises: bool) -> bool {
        self.by_atom.get(atom.index())[usize::from(raises)]
    }

    /// Notes all that is in a form and beneath it, outside any `<>`.
    pub fn note<N: Field>(&mut self, form: &Form<N>, raises: bool, normal: &Normal<N>) {
        self.visit(form, raises, normal);
        while let Some((form, raises)) = self.unvisited.pop() {
            self.visit(normal.form(form), raises, normal);
        }
    }

    fn visit<N: Field>(&mut self, form: &Form<N>, raises: bool, normal: &Normal<N>) {
        for (atom, coefficient) in form {
            // With parameters, each sign that is asked for splits their region.
            let meaning = normal.meaning(*atom);
            if matches!(meaning, None | Some(Meaning::One | Meaning::Var(_) | Meaning::Dia(..))) {
                continue;
            }
            let raises = coefficient.is_positive() == raises;
            if std::mem::replace(&mut self.by_atom.at(atom.index())[usize::from(raises)], true) {
                continue;
            }
            let within = |literal: Literal| (literal.form(), raises != literal.is_flipped());
            match meaning {
                Some(Meaning::Max(a, b)) => self.unvisited.extend([(a, raises), (b, raises)]),
                Some(Meaning::If(guard, a, b)) => {
                    self.unvisited.extend([within(guard), within(!guard), (a, raises), (b, raises)]);
                }
                Some(Meaning::Any(options)) => {
                    self.unvisited.extend(normal.options(options).iter().copied().map(within))
                }
                Some(Meaning::Choice(guard, a, b)) => self.unvisited.extend([guard, !guard, a, b].map(within)),
                _ => {}
            }
        }
    }
}
