//! Claims one after another, each checked at the cost of what it changes. It adds no rule.
//!
//! A term is normalised from its operands alone, and the premises are visited in order. So the atoms and forms of the first
//! premises stay right whatever follows them, as long as their handles name the same terms.
//!
//! Whether a part of a term gets an atom depends on how often the whole claim uses it. Either way is sound, but stored
//! evidence needs the atoms of [`Normal::new`], so premises are normalised again from the first one where that changes.
//! Forms may still be numbered otherwise, and the two sides of a maximum may therefore stand the other way round.

mod point;
mod steps;

use std::sync::Arc;

use super::Rejection;
use super::normal::{Equal, Normal};
use super::normalise::{Builder, Note, is_long, use_as_side, uses_within};
use crate::IdMap;
use crate::limits::Budget;
use crate::term::{Claim, Edition, Inequality, Node, Term, Terms};
use point::Point;
use steps::Steps;

/// The normal form of the last claim, which has no `<>`, range, parameter or recursion.
///
/// A *statement* is a premise or a goal. They are numbered together, the premises first.
#[derive(Debug)]
pub struct Stack {
    normal: Normal,
    /// It stands in the normal form between two claims, so that their table of terms can grow in place.
    no_claim: Arc<Claim>,
    is_stated: bool,
    edition: Option<Edition>,
    statements: Vec<Inequality>,
    /// The unsigned subterms of the statements, each after its operands; and by entry, 1 more than the position.
    order: Vec<Term>,
    positions: IdMap<u32>,
    /// How much of the order, and of the normal form, comes before each statement and before the end.
    starts: Vec<u32>,
    sizes: Vec<Sizes>,
    notes: IdMap<Note>,
    /// Short sums that came to be shared after their visit, each with the statement among whose forms its own is.
    late: Vec<(usize, Term)>,
    point: Point,
    steps: Steps,
}

#[derive(Clone, Copy, Debug)]
struct Sizes {
    atoms: u32,
    forms: u32,
    options: u32,
    /// The [clock](Steps::clock) when these were made.
    clock: u64,
}

impl Sizes {
    fn of(normal: &Normal, clock: u64) -> Self {
        Self {
            atoms: normal.atoms.len() as u32,
            forms: normal.forms.len() as u32,
            options: normal.options.len() as u32,
            clock,
        }
    }
}

/// How many of the first premises, atoms and forms are those of the claim before.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each field is such a count")]
pub struct Kept {
    pub premises: usize,
    pub atoms: usize,
    pub forms: usize,
}

impl Default for Stack {
    fn default() -> Self {
        let no_claim = Arc::new(Claim::new(Terms::new(), []));
        let normal = Normal::start(Arc::clone(&no_claim), 0, 0);
        let (starts, sizes) = (vec![0], vec![Sizes::of(&normal, 0)]);
        let (is_stated, edition, statements, order, positions, notes, late, point, steps) = Default::default();
        Self {
            normal,
            no_claim,
            is_stated,
            edition,
            statements,
            order,
            positions,
            starts,
            sizes,
            notes,
            late,
            point,
            steps,
        }
    }
}

impl Stack {
    /// Moves on to this claim. Unless that succeeds with `Some`, the stack is left empty.
    pub fn restate(&mut self, claim: &Claim, budget: &Budget) -> Result<Option<Kept>, Rejection> {
        let kept = self.try_restate(claim, budget);
        match kept {
            Ok(Some(_)) => (self.normal.claim, self.is_stated) = (Arc::new(claim.clone()), true),
            _ => *self = Self::default(),
        }
        kept
    }

    /// The normal form of the claim, until it is [released](Self::release).
    pub fn normal(&self) -> Option<&Normal> {
        self.is_stated.then_some(&self.normal)
    }

    /// Lets go of the claim's table of terms.
    pub fn release(&mut self) {
        (self.normal.claim, self.is_stated) = (Arc::clone(&self.no_claim), false);
    }

    fn try_restate(&mut self, claim: &Claim, budget: &Budget) -> Result<Option<Kept>, Rejection> {
        let terms = claim.terms();
        if self.edition.is_some_and(|edition| !terms.extends(edition)) {
            *self = Self::default();
        }
        self.edition = Some(terms.edition());
        let premises = self.statements[..self.normal.givens.len() - 1].iter().zip(claim.premises());
        let mut kept = premises.take_while(|(old, new)| old == new).count();
        let new = || claim.premises()[kept..].iter().chain(claim.goals());
        let is_plain = |side| terms.modal_depth(side) == 0 && !terms.has_parameter(side) && !terms.is_recursive(side);
        let has_ranges = claim.ranges.unit_by_default || !claim.ranges.declared.is_empty();
        if has_ranges || !new().all(|it| is_plain(it.lower) && is_plain(it.upper)) {
            return Ok(None);
        }

        let mut touched = Vec::new();
        self.pop(kept, terms, &mut touched);
        self.push(new(), terms, &mut touched);
        while let Some(first) = self.first_changed(kept, terms, &mut touched, budget)? {
            kept = first;
        }

        let Sizes { atoms, forms, .. } = self.sizes[kept];
        let mut builder = Builder::new(terms, &mut self.normal, &mut self.notes, budget);
        for (statement, &inequality) in self.statements.iter().enumerate().skip(kept) {
            let own = &self.order[self.starts[statement] as usize..self.starts[statement + 1] as usize];
            own.iter().try_for_each(|&term| builder.visit(term))?;
            let (holds, normal) = (builder.holds(inequality)?, &mut *builder.normal);
            if statement < claim.premises().len() { &mut normal.givens } else { &mut normal.goals }.push(holds);
            self.sizes.push(Sizes::of(normal, self.steps.clock()));
        }
        // That makes an atom at a time which depends on the whole claim.
        let kept = Kept { premises: kept, atoms: atoms as usize, forms: forms as usize };
        Ok((!builder.has_counted_a_condition).then_some(kept))
    }

    /// Drops the statements past the first `kept`, and lists the terms whose uses that changes.
    fn pop(&mut self, kept: usize, terms: &Terms, touched: &mut Vec<Term>) {
        let start = self.starts[kept] as usize;
        let sides = self.statements.drain(kept..).flat_map(|it| [it.lower, it.upper].map(|it| use_as_side(terms, it)));
        for (term, weight) in sides.chain(self.order[start..].iter().flat_map(|&term| uses_within(terms, term))) {
            Note::of(&mut self.notes, term).uses -= weight;
            touched.extend((self.positions.get(term.entry()) as usize <= start).then_some(term.unsigned()));
        }
        self.point.truncate(&self.order, start, kept, terms);
        for term in self.order.drain(start..) {
            (*self.positions.at(term.entry()), Note::of(&mut self.notes, term).equals) = (0, None);
        }
        self.starts.truncate(kept + 1);
    }

    /// Adds statements and their subterms, and lists the earlier terms whose uses that changes.
    fn push<'a>(&mut self, new: impl Iterator<Item = &'a Inequality>, terms: &Terms, touched: &mut Vec<Term>) {
        let (first, start) = (self.statements.len(), self.order.len());
        self.statements.extend(new);
        let sides = self.statements[first..].iter().flat_map(|it| [it.lower, it.upper]);
        let is_new = |term: Term| self.positions.get(term.entry()) == 0;
        self.order.extend(terms.subterms_within(sides.clone(), is_new).into_iter().filter(|&term| is_new(term)));
        (1..).zip(&self.order).skip(start).for_each(|(position, term)| *self.positions.at(term.entry()) = position);
        let sides = sides.map(|side| use_as_side(terms, side));
        for (term, weight) in sides.chain(self.order[start..].iter().flat_map(|&term| uses_within(terms, term))) {
            Note::of(&mut self.notes, term).uses += weight;
            touched
                .extend((start > 0 && self.positions.get(term.entry()) as usize <= start).then_some(term.unsigned()));
        }
        let mut end = start as u32;
        for inequality in &self.statements[first..] {
            end =
                end.max(self.positions.get(inequality.lower.entry())).max(self.positions.get(inequality.upper.entry()));
            self.starts.push(end);
        }
    }

    /// Cuts the normal form back to `kept` premises. Gives the first of them with a term that should gain or lose an atom.
    fn first_changed(
        &mut self,
        kept: usize,
        terms: &Terms,
        touched: &mut Vec<Term>,
        budget: &Budget,
    ) -> Result<Option<usize>, Rejection> {
        let (sizes, start) = (self.sizes[kept], self.starts[kept]);
        let built = self.starts[(self.sizes.len() - 1).min(self.statements.len())];
        self.sizes.truncate(kept + 1);
        self.normal.atoms.truncate(sizes.atoms as usize);
        self.normal.forms.truncate(sizes.forms as usize);
        self.normal.options.truncate(sizes.options as usize);
        self.normal.givens.truncate(1 + kept);
        self.normal.goals.clear();
        for &term in &self.order[start as usize..built as usize] {
            Note::of(&mut self.notes, term).equals = None;
        }
        while let Some((_, term)) = self.late.pop_if(|(statement, _)| *statement >= kept) {
            Note::of(&mut self.notes, term).equals = None;
            touched.push(term);
        }

        touched.retain(|term| (1..=start).contains(&self.positions.get(term.entry())));
        touched.sort_unstable_by_key(|term| self.positions.get(term.entry()));
        touched.dedup();
        for &term in &*touched {
            let Note { uses, equals } = self.notes.get(term.entry());
            let is_changed = match (terms.node(term), equals, uses > 1) {
                (Node::Or(..), equals, is_shared) => equals.is_some() != is_shared,
                (Node::Add(..) | Node::Scale(..), Some(Equal::Atom(_)), is_shared) => !is_shared,
                (_, None, true) => {
                    let sum = Builder::new(terms, &mut self.normal, &mut self.notes, budget).linear(&[term])?;
                    Note::of(&mut self.notes, term).equals = Some(Equal::Form(sum));
                    self.late.push((kept, term));
                    is_long(self.normal.form(sum))
                }
                _ => false,
            };
            if is_changed {
                let position = self.positions.get(term.entry());
                return Ok(Some(self.starts.partition_point(|&start| start < position) - 1));
            }
        }
        Ok(None)
    }
}
