//! A claim as linear forms over atoms. Certificates refer to these atoms by number.

use std::sync::Arc;

use crate::Interner;
use crate::number::{Field, Rational};
use crate::term::form::{Atom, Form, FormId, FormTable, Literal};
use crate::term::{Claim, Variable};

/// The constant 1.
pub const ONE: Atom = Atom(0);

/// `<>` is number 0, and the claim's named actions follow in order of first occurrence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub u32);

impl Action {
    /// `<a>1`. These atoms come right after the constant.
    #[inline]
    pub fn mass(self) -> Atom {
        Atom(1 + self.0)
    }
}

/// What an atom stands for. Its forms and literals hold only smaller atoms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    One,
    Var(Variable),
    /// With both sides equal, this is just a name for a long sum.
    Max(FormId, FormId),
    Dia(Action, FormId),
    /// The first form where the literal holds, and the second elsewhere.
    If(Literal, FormId, FormId),
    /// 1 where one of these literals holds, and -1 elsewhere.
    Any(Options),
    /// 1 where the first two literals hold, or the third and not the first; -1 elsewhere.
    Choice(Literal, Literal, Literal),
}

/// What a term equals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equal {
    Atom(Atom),
    Form(FormId),
    /// 1 where the literal holds, and -1 elsewhere.
    Truth(Literal),
}

/// A list of literals, which [`Normal::options`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    pub(super) start: u32,
    pub(super) end: u32,
}

/// Its literals are about its own forms.
#[derive(Debug)]
pub struct Normal<N = Rational> {
    pub(super) claim: Arc<Claim>,
    pub(super) atoms: Interner<Meaning>,
    pub(super) forms: FormTable<N>,
    pub(super) options: Vec<Literal>,
    /// What holds at every state: `1 - <>1 >= 0`, the premises, both ends of each variable's range, and
    /// then `1 - <a>1 >= 0` for each named action.
    pub(super) givens: Vec<Literal>,
    pub(super) goals: Vec<Literal>,
    pub(super) named_actions: u32,
}

impl<N: Field> Normal<N> {
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    pub fn atom_count(&self) -> usize {
        self.atoms.len()
    }

    pub fn form_count(&self) -> usize {
        self.forms.len()
    }

    #[inline]
    pub fn meaning(&self, atom: Atom) -> Option<Meaning> {
        self.atoms.get_index(atom.index()).copied()
    }

    #[inline]
    pub fn form(&self, id: FormId) -> &Form<N> {
        &self.forms[id]
    }

    #[inline]
    pub fn options(&self, Options { start, end }: Options) -> &[Literal] {
        &self.options[start as usize..end as usize]
    }

    /// The atoms that are variables, with their names.
    pub fn variables(&self) -> impl Iterator<Item = (Atom, &str)> {
        (0..).map(Atom).zip(&self.atoms).filter_map(|(atom, meaning)| match meaning {
            Meaning::Var(variable) => Some((atom, self.claim.terms().name(*variable))),
            _ => None,
        })
    }

    pub fn actions(&self) -> impl Iterator<Item = Action> + use<N> {
        (0..=self.named_actions).map(Action)
    }

    /// The action of an atom that is an expectation.
    #[inline]
    pub fn action(&self, atom: Atom) -> Option<Action> {
        if let Meaning::Dia(action, _) = self.meaning(atom)? { Some(action) } else { None }
    }

    /// Whether an atom is `<a>1`, for any action.
    #[inline]
    pub fn is_mass(&self, atom: Atom) -> bool {
        (1..=1 + self.named_actions).contains(&atom.0)
    }

    /// The position of `1 - <a>1` among the givens.
    pub fn decay(&self, Action(number): Action) -> u32 {
        if number == 0 { 0 } else { self.givens.len() as u32 - self.named_actions + number - 1 }
    }

    pub fn givens(&self) -> &[Literal] {
        &self.givens
    }

    pub fn goals(&self) -> &[Literal] {
        &self.goals
    }

    /// One of the clauses that define a condition's atom: whether it has `atom > 0` rather than its negation, and its
    /// other literals.
    pub fn definition(&self, atom: Atom, part: u32) -> Option<(bool, Vec<Literal>)> {
        Some(match (self.meaning(atom)?, part) {
            (Meaning::Any(options), 0) => (false, self.options(options).to_vec()),
            (Meaning::Any(options), _) => (true, vec![!*self.options(options).get(part as usize - 1)?]),
            (Meaning::Choice(guard, then, _), 0) => (false, vec![!guard, then]),
            (Meaning::Choice(guard, _, otherwise), 1) => (false, vec![guard, otherwise]),
            (Meaning::Choice(guard, then, _), 2) => (true, vec![!guard, !then]),
            (Meaning::Choice(guard, _, otherwise), 3) => (true, vec![guard, !otherwise]),
            _ => return None,
        })
    }
}
