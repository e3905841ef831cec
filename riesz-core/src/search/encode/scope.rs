//! Taking back what was encoded last, so that other premises and goals can follow those that stay.

use std::ops::Range;

use riesz_engine::Lit;

use super::Encoder;
use crate::number::Field;
use crate::term::form::Atom;

/// Something that the encoder does only once.
#[derive(Clone, Copy, Debug)]
pub(super) enum Mark {
    Met(Lit),
    Obliged(Lit),
    Defined(Atom, bool),
}

/// How many marks had been made, and how many comparisons counted.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Scope {
    marks: usize,
    comparisons: usize,
}

impl<N: Field> Encoder<N> {
    /// Starts afresh, on a question that grows and shrinks.
    pub fn start_stack(&mut self) {
        let mut journal = self.journal.take().unwrap_or_default();
        journal.clear();
        self.clear();
        self.journal = Some(journal);
    }

    pub fn scope(&self) -> Scope {
        Scope { marks: self.journal.as_ref().map_or(0, Vec::len), comparisons: self.usages.comparison_count() }
    }

    #[inline]
    pub(super) fn note(&mut self, mark: Mark) {
        self.journal.iter_mut().for_each(|journal| journal.push(mark));
    }

    /// Whether the clauses speak of this literal's variable.
    pub fn has_met(&self, lit: Lit) -> bool {
        self.is_met.get(lit.var()) == Some(&true)
    }

    /// Makes all that was encoded since `scope` count as not encoded.
    pub(super) fn unmark(&mut self, scope: Scope) {
        for mark in self.journal.iter_mut().flat_map(|journal| journal.drain(scope.marks..)) {
            match mark {
                Mark::Met(lit) => self.is_met[lit.var()] = false,
                Mark::Obliged(lit) => self.is_obliged[lit.index()] = false,
                Mark::Defined(atom, from_above) => {
                    self.usages.by_atom.entry(atom).and_modify(|usage| usage.defined[usize::from(from_above)] = false);
                }
            }
        }
    }

    /// Goes back to `scope`, and forgets the atoms that came after it, whose numbers may get other meanings.
    pub fn pop(&mut self, scope: Scope, atoms: Range<usize>) {
        self.unmark(scope);
        // A limit may have cut the encoding short.
        self.clear_queues();
        self.usages.forget(scope.comparisons, atoms.clone());
        self.spared.split_off(&(Atom(atoms.start as u32), false));
        for atom in atoms.map(|atom| Atom(atom as u32)) {
            self.signs.forget(atom);
            self.lifted.remove(&atom);
        }
    }

    pub(super) fn define_spared(&mut self) {
        let needed: Vec<_> = self.spared.iter().copied().filter(|&(max, raises)| self.signs.has(max, raises)).collect();
        needed.into_iter().for_each(|(max, raises)| self.define(max, raises));
    }
}
