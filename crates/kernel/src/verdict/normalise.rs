//! Writes a claim as a [`Normal`].
//!
//! The numbering of atoms is part of the evidence format: any change to it needs a new format version.

use std::sync::Arc;

use super::Rejection;
use super::normal::{Action, Equal, Meaning, Normal, ONE, Options};
use crate::limits::Budget;
use crate::number::Field;
use crate::term::form::{Atom, Form, FormBuf, FormId, FormTable, Literal, append_scaled, form_bytes, tidy};
use crate::term::{Claim, Inequality, Node, Polynomial, Proposition, Term, Terms};
use crate::{IdMap, Interner};

/// A shared sum with more atoms than this, or with a longer number, becomes one atom. Forms then take linear space.
const LONGEST_COPIED_FORM: usize = 32;
const LONGEST_COPIED_NUMBER: u64 = 4096;
/// A small claim has room for all its atoms from the start.
const FIRST_ATOMS: usize = 28;

/// The number that a polynomial in parameters stands for, if any.
type Scalars<'a, N> = &'a dyn Fn(&Polynomial) -> Option<N>;

impl Normal {
    /// Fails for a claim with parameters, counts or fixed points.
    pub fn new(claim: &Claim, budget: &Budget) -> Result<Self, Rejection> {
        Ok(normalise(claim, &|_| None, budget)?.0)
    }
}

impl<N: Field> Normal<N> {
    /// For a claim with parameters.
    pub fn over(claim: &Claim, scalars: Scalars<N>, budget: &Budget) -> Result<Self, Rejection> {
        Ok(normalise(claim, scalars, budget)?.0)
    }

    /// As [`over`](Self::over), with what each unsigned term was found to equal.
    pub fn traced(
        claim: &Claim,
        scalars: Scalars<N>,
        budget: &Budget,
    ) -> Result<(Self, impl Fn(Term) -> Option<Equal> + use<N>), Rejection> {
        let (normal, notes) = normalise(claim, scalars, budget)?;
        Ok((normal, move |term: Term| notes.get(term.entry()).equals))
    }
}

fn normalise<N: Field>(
    claim: &Claim,
    scalars: Scalars<N>,
    budget: &Budget,
) -> Result<(Normal<N>, IdMap<Note>), Rejection> {
    if claim.is_recursive() {
        return Err(Rejection::Recursive);
    }
    let actions: Interner<_> =
        if claim.has_actions() { claim.actions().into_iter().collect() } else { Interner::default() };
    let order = claim.terms().unsigned_subterms(claim.sides());
    let (mut normal, mut notes) = (Normal::start(claim.clone().into(), actions.len(), order.len()), IdMap::default());
    let terms = claim.terms();
    for &term in &order {
        uses_within(terms, term).for_each(|(operand, weight)| Note::of(&mut notes, operand).uses += weight);
    }
    for (side, weight) in claim.sides().map(|side| use_as_side(terms, side)) {
        Note::of(&mut notes, side).uses += weight;
    }
    let mut builder = Builder { scalars, actions, ..Builder::new(terms, &mut normal, &mut notes, budget) };
    order.iter().try_for_each(|&term| builder.visit(term))?;
    builder.state(claim)?;
    Ok((normal, notes))
}

impl<N: Field> Normal<N> {
    /// The atoms and the given that every claim with so many named actions has, and room for so many terms.
    pub(super) fn start(claim: Arc<Claim>, named_actions: usize, terms: usize) -> Self {
        let mut normal = Self {
            claim,
            atoms: Interner::with_capacity_and_hasher((terms / 2).max(FIRST_ATOMS), Default::default()),
            forms: FormTable::with_capacity(terms + 4),
            options: Vec::new(),
            givens: Vec::new(),
            goals: Vec::new(),
            named_actions: named_actions as u32,
        };
        let one = normal.forms.intern(&[(ONE, N::ONE)]);
        let masses = normal.actions().map(|action| Meaning::Dia(action, one));
        normal.atoms.extend([Meaning::One].into_iter().chain(masses));
        normal.give_decay(Action(0));
        normal
    }

    fn give_decay(&mut self, action: Action) {
        let form = self.forms.intern(&[(ONE, N::ONE), (action.mass(), N::MINUS_ONE)]);
        self.givens.push(Literal::new(form, false, false));
    }
}

/// What a term adds to the uses of its operands. A condition counts twice unless a disjunction can take it in.
#[inline]
pub(super) fn uses_within(terms: &Terms, term: Term) -> impl Iterator<Item = (Term, u32)> {
    let node = terms.node(term);
    let is_disjunction = matches!(node, Node::Or(..));
    node.operands().map(move |operand| {
        let is_part = is_disjunction && !operand.is_negated();
        (operand, if terms.is_proposition(operand) && !is_part { 2 } else { 1 })
    })
}

/// What a premise or a goal adds to the uses of one of its sides.
pub(super) fn use_as_side(terms: &Terms, side: Term) -> (Term, u32) {
    (side, if terms.is_proposition(side) { 2 } else { 0 })
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Note {
    pub uses: u32,
    /// What the term equals, for all but the sums, multiples and disjunctions that are just part of one larger one.
    pub equals: Option<Equal>,
}

impl Note {
    pub fn of(notes: &mut IdMap<Self>, term: Term) -> &mut Self {
        notes.at(term.entry())
    }
}

pub(super) struct Builder<'a, N> {
    scalars: Scalars<'a, N>,
    terms: &'a Terms,
    budget: &'a Budget,
    pub normal: &'a mut Normal<N>,
    actions: Interner<&'a str>,
    notes: &'a mut IdMap<Note>,
    /// Whether a condition has stood for the number 1 or -1.
    pub has_counted_a_condition: bool,
    pending: Vec<(Term, N)>,
    sum: FormBuf<N>,
}

impl<'a, N: Field> Builder<'a, N> {
    /// For terms without parameters and named actions.
    pub fn new(terms: &'a Terms, normal: &'a mut Normal<N>, notes: &'a mut IdMap<Note>, budget: &'a Budget) -> Self {
        let (pending, sum, actions) = (Vec::with_capacity(16), Vec::with_capacity(16), Interner::default());
        Self { scalars: &|_| None, terms, budget, normal, actions, notes, has_counted_a_condition: false, pending, sum }
    }

    /// Notes what an unsigned term equals. Its operands have been visited.
    pub fn visit(&mut self, term: Term) -> Result<(), Rejection> {
        let equals = match self.terms.node(term) {
            Node::One => Equal::Atom(ONE),
            Node::Var(variable) => Equal::Atom(self.atom(Meaning::Var(variable))),
            Node::Dia(a) => {
                let argument = self.linear(&[a])?;
                Equal::Atom(self.atom(Meaning::Dia(Action(0), argument)))
            }
            Node::Act(name, a) => {
                let number = self.actions.get_index_of(name).expect("all the claim's actions are listed") as u32;
                let argument = self.linear(&[a])?;
                Equal::Atom(self.atom(Meaning::Dia(Action(1 + number), argument)))
            }
            Node::Join(a, b) => {
                let (a, b) = (self.linear(&[a])?, self.linear(&[b])?);
                if a == b { self.shared(a) } else { Equal::Atom(self.atom(Meaning::Max(a.min(b), a.max(b)))) }
            }
            Node::Less(a, b) => Equal::Truth(Literal::new(self.linear(&[b, self.terms.neg(a)])?, false, true)),
            Node::If(guard, a, b) if self.terms.is_proposition(term) => {
                self.condition(Meaning::Choice(self.truth(guard.term()), self.truth(a), self.truth(b)))
            }
            Node::If(guard, a, b) => {
                let meaning = Meaning::If(self.truth(guard.term()), self.linear(&[a])?, self.linear(&[b])?);
                Equal::Atom(self.atom(meaning))
            }
            _ if self.notes.get(term.entry()).uses <= 1 => return Ok(()),
            Node::Or(a, b) => self.disjunction(a, b)?,
            _ => {
                let sum = self.linear(&[term])?;
                self.shared(sum)
            }
        };
        self.notes.at(term.entry()).equals = Some(equals);
        Ok(())
    }

    fn state(&mut self, claim: &Claim) -> Result<(), Rejection> {
        for &premise in claim.premises() {
            let holds = self.holds(premise)?;
            self.normal.givens.push(holds);
        }
        for &goal in claim.goals() {
            let holds = self.holds(goal)?;
            self.normal.goals.push(holds);
        }
        for atom in (0..self.normal.atom_count() as u32).map(Atom) {
            if let Some(Meaning::Var(variable)) = self.normal.meaning(atom)
                && let Some(range) = claim.range(variable)
            {
                self.give(&[(ONE, (-range.low()).into()), (atom, N::ONE)]);
                self.give(&[(ONE, range.high().clone().into()), (atom, N::MINUS_ONE)]);
            }
        }
        self.normal.actions().skip(1).for_each(|action| self.normal.give_decay(action));
        Ok(())
    }

    pub fn holds(&mut self, Inequality { lower, upper, .. }: Inequality) -> Result<Literal, Rejection> {
        if lower == Term::ZERO && self.terms.is_proposition(upper) {
            return Ok(self.truth(upper));
        }
        Ok(Literal::new(self.linear(&[upper, self.terms.neg(lower)])?, false, false))
    }

    fn noted(&self, term: Term) -> Option<Equal> {
        self.notes.get(term.entry()).equals
    }

    /// The literal for a condition that has been noted.
    fn truth(&self, condition: Term) -> Literal {
        let Some(Equal::Truth(literal)) = self.noted(condition) else { unreachable!("the condition has been noted") };
        if condition.is_negated() { !literal } else { literal }
    }

    fn disjunction(&mut self, a: Proposition, b: Proposition) -> Result<Equal, Rejection> {
        let (start, mut parts) = (self.normal.options.len() as u32, vec![b, a]);
        while let Some(part) = parts.pop() {
            self.budget.tick()?;
            match (self.noted(part.term()), self.terms.node(part.term())) {
                (None, Node::Or(a, b)) => parts.extend([b, a]),
                _ => self.normal.options.push(self.truth(part.term())),
            }
        }
        Ok(self.condition(Meaning::Any(Options { start, end: self.normal.options.len() as u32 })))
    }

    fn condition(&mut self, meaning: Meaning) -> Equal {
        self.budget.charge(128);
        let atom = self.atom(meaning);
        Equal::Truth(Literal::new(self.normal.forms.intern(&[(atom, N::ONE)]), false, true))
    }

    /// The form of a sum of visited terms.
    pub fn linear(&mut self, summands: &[Term]) -> Result<FormId, Rejection> {
        self.sum.clear();
        self.pending.extend(summands.iter().map(|&term| (term, N::ONE)));
        while let Some((term, factor)) = self.pending.pop() {
            self.add_multiple(term, factor)?;
        }
        tidy(&mut self.sum);
        self.budget.charge(form_bytes(&self.sum) + 64);
        Ok(self.normal.forms.intern(&self.sum))
    }

    /// Adds to the running sum. It follows the last operands at once, and leaves the others pending.
    fn add_multiple(&mut self, mut term: Term, mut factor: N) -> Result<(), Rejection> {
        loop {
            self.budget.tick()?;
            if term.is_negated() {
                (term, factor) = (term.unsigned(), -factor);
            }
            let atom = match (self.noted(term), self.terms.node(term)) {
                (Some(Equal::Atom(atom)), _) => atom,
                (Some(Equal::Form(id)), _) => {
                    append_scaled(&mut self.sum, &factor, &self.normal.forms[id]);
                    return Ok(());
                }
                (Some(Equal::Truth(literal)), _) => {
                    let [yes, no] = [N::ONE, N::MINUS_ONE].map(|it| self.normal.forms.intern(&[(ONE, it)]));
                    self.has_counted_a_condition = true;
                    self.atom(Meaning::If(literal, yes, no))
                }
                (None, Node::Add(a, b)) => {
                    self.pending.push((a, factor.clone()));
                    term = b;
                    continue;
                }
                (None, Node::Scale(scalar, a)) => {
                    (term, factor) = (a, factor.times(&scalar.clone().into()));
                    continue;
                }
                (None, Node::Times(scalar, a)) => {
                    (term, factor) = (a, factor.times(&(self.scalars)(scalar).ok_or(Rejection::Parametric)?));
                    continue;
                }
                (None, _) => {
                    assert_eq!(term, Term::ZERO, "every other term has been noted");
                    return Ok(());
                }
            };
            self.sum.push((atom, factor));
            return Ok(());
        }
    }

    fn shared(&mut self, id: FormId) -> Equal {
        if is_long(self.normal.form(id)) { Equal::Atom(self.atom(Meaning::Max(id, id))) } else { Equal::Form(id) }
    }

    fn atom(&mut self, meaning: Meaning) -> Atom {
        Atom(self.normal.atoms.insert_full(meaning).0 as u32)
    }

    fn give(&mut self, form: &Form<N>) {
        form.clone_into(&mut self.sum);
        tidy(&mut self.sum);
        self.normal.givens.push(Literal::new(self.normal.forms.intern(&self.sum), false, false));
    }
}

/// Whether a shared sum with this form becomes an atom.
pub(super) fn is_long<N: Field>(form: &Form<N>) -> bool {
    form.len() > LONGEST_COPIED_FORM || form.iter().any(|(_, number)| number.bits() > LONGEST_COPIED_NUMBER)
}
