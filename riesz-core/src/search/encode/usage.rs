//! How often each maximum and each `if` occurs in a question, which decides whether it is lifted or becomes a column.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::IdMap;
use crate::kernel::certificate::Literal;
use crate::kernel::normal::Meaning;
use crate::number::Field;
use crate::search::shared::Context;
use crate::term::form::{Atom, Form, FormId};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Usage {
    pub count: u32,
    /// Whether it occurs other than as a whole side of a maximum or a whole branch.
    pub in_sum: bool,
    pub is_column: bool,
    /// Whether the clauses for `m >= max` and for `m <= max` have been asked for. For a variable, the first is its range.
    pub defined: [bool; 2],
    /// The maxima in sums from which it is reached through whole sides.
    roots: [Option<Atom>; 2],
}

impl Usage {
    pub fn is_liftable(self, may_share: bool) -> bool {
        !self.is_column && (self.count == 1 || self.count > 1 && !self.in_sum && may_share)
    }
}

#[derive(Debug, Default)]
pub(super) struct Usages {
    pub by_atom: FxHashMap<Atom, Usage>,
    pub maxima: Vec<Atom>,
    pub if_count: usize,
    /// The log's forms that have been counted as comparisons.
    compared: IdMap<bool>,
    comparisons: Vec<FormId>,
    /// The claim's forms that wait to be counted, each with whether it is a comparison.
    unvisited: Vec<(FormId, bool)>,
}

impl Usages {
    pub fn clear(&mut self) {
        self.by_atom.clear();
        self.maxima.clear();
        self.compared.clear();
        self.comparisons.clear();
        self.if_count = 0;
    }

    pub fn comparison_count(&self) -> usize {
        self.comparisons.len()
    }

    /// Forgets the last comparisons and atoms. The counts of the other atoms stay, which only affects what is lifted.
    pub fn forget(&mut self, comparisons: usize, atoms: Range<usize>) {
        self.comparisons.drain(comparisons..).for_each(|form| *self.compared.at(form.0 as usize) = false);
        while self.maxima.pop_if(|max| max.index() >= atoms.start).is_some() {}
        atoms.for_each(|atom| _ = self.by_atom.remove(&Atom(atom as u32)));
    }

    /// Counts what occurs in one of the log's literals and beneath it, outside any `<>`.
    pub fn count<N: Field>(&mut self, root: Literal, context: &mut Context<N>) {
        if !context.features.has_cases {
            return;
        }
        self.visit(context.shared.log.form(root.form()), true, context);
        while let Some((id, is_comparison)) = self.unvisited.pop() {
            if is_comparison {
                let own = context.stated(Literal::new(id, false, false)).form();
                if std::mem::replace(self.compared.at(own.0 as usize), true) {
                    continue;
                }
                self.comparisons.push(own);
            }
            let form = context.normal.form(id);
            self.visit(form, is_comparison || form.len() > 1, context);
        }
    }

    fn visit<N: Field>(&mut self, form: &Form<N>, in_sum: bool, context: &Context<N>) {
        let comparison = |literal: &Literal| (literal.form(), true);
        for &(atom, _) in form {
            let (guard, a, b) = match context.normal.meaning(atom) {
                Some(Meaning::Max(a, b)) => (None, a, b),
                Some(Meaning::If(guard, a, b)) => (Some(guard), a, b),
                Some(Meaning::Any(options)) => {
                    self.unvisited.extend(context.normal.options(options).iter().map(comparison));
                    continue;
                }
                Some(Meaning::Choice(guard, a, b)) => {
                    self.unvisited.extend([guard, a, b].iter().map(comparison));
                    continue;
                }
                _ => continue,
            };
            let usage = self.by_atom.entry(atom).or_default();
            (usage.count, usage.in_sum) = (usage.count + 1, usage.in_sum || in_sum);
            if usage.count == 1 {
                if guard.is_some() {
                    self.if_count += 1
                } else {
                    self.maxima.push(atom)
                }
                self.unvisited.extend(guard.iter().map(comparison));
                self.unvisited.extend([(a, false)].into_iter().chain((a != b).then_some((b, false))));
            }
        }
    }

    /// Whether no maximum lies beneath more than two that occur in sums. Each of those lifts a copy of it, and more
    /// copies hide what they have in common.
    pub fn has_few_roots<N: Field>(&mut self, context: &Context<N>) -> bool {
        self.maxima.sort_unstable();
        for &max in self.maxima.iter().rev() {
            let (usage, Some(Meaning::Max(a, b))) = (self.by_atom[&max], context.normal.meaning(max)) else { continue };
            for root in if usage.in_sum { [Some(max), None] } else { usage.roots }.into_iter().flatten() {
                for side in [a, b] {
                    if let [(child, _)] = context.normal.form(side)
                        && let Some(child) = self.by_atom.get_mut(child).filter(|child| !child.in_sum)
                    {
                        let Some(slot) = child.roots.iter_mut().find(|slot| slot.is_none_or(|known| known == root))
                        else {
                            return false;
                        };
                        *slot = Some(root);
                    }
                }
            }
        }
        true
    }

    /// Lifting two atoms of one form would multiply their cases, so all but the lifted one must be columns.
    pub fn make_columns<N: Field>(&mut self, form: &Form<N>, lifted: Option<usize>) {
        for (_, (atom, _)) in form.iter().enumerate().filter(|&(at, _)| Some(at) != lifted) {
            self.by_atom.entry(*atom).and_modify(|usage| usage.is_column = true);
        }
    }
}
