//! The oracle's columns: one for each atom of a question's leaves, or for a group of its expectations.

use riesz_tuning::Method;
use riesz_tuning::table::encoding::SMALLEST_GROUP;
use rustc_hash::FxHashMap;

use crate::kernel::normal::ONE;
use crate::number::Field;
use crate::search::linear::Oracle;
use crate::search::shared::Context;
use crate::solver::Unknown;
use crate::term::form::{Atom, Form, FormBuf, FormId};

/// A column that stands for a combination of expectations of one action.
#[derive(Debug)]
pub(in crate::search) struct Expectation<N> {
    pub column: Unknown,
    pub members: FormBuf<N>,
}

#[derive(Clone, Copy, Debug)]
enum Column {
    Own(Unknown),
    /// Part of the group at this position among the expectations.
    Grouped(usize),
}

#[derive(Debug, Default)]
pub(in crate::search) struct Columns<N> {
    by_atom: FxHashMap<Atom, Column>,
    /// Each atom that has a column of its own.
    pub own: Vec<(Atom, Unknown)>,
    pub expectations: Vec<Expectation<N>>,
    occurrences: FxHashMap<Atom, (FormId, bool)>,
    row: Vec<(Unknown, N)>,
}

impl<N: Field> Columns<N> {
    pub fn clear(&mut self) {
        self.by_atom.clear();
        self.own.clear();
        self.expectations.clear();
        self.occurrences.clear();
    }

    /// Gives each atom of these forms a column; the mass only if it is not fixed.
    pub fn extend(
        &mut self,
        forms: impl Iterator<Item = FormId> + Clone,
        is_mass_fixed: bool,
        oracle: &mut impl Oracle<N>,
        context: &Context<N>,
    ) {
        let log = &context.shared.log;
        let is_expectation = |atom| context.normal.action(atom).is_some();
        let has_group = |id| log.form(id).iter().filter(|&&(atom, _)| is_expectation(atom)).count() >= SMALLEST_GROUP;
        let has_groups = !is_mass_fixed && forms.clone().any(has_group) && Method::Grouping.is_on();
        for id in forms.clone().filter(|_| has_groups) {
            for &(atom, _) in log.form(id) {
                let (first, is_private) =
                    self.occurrences.entry(atom).or_insert((id, is_expectation(atom) && !context.normal.is_mass(atom)));
                *is_private &= *first == id;
            }
        }
        for form in forms.map(|id| log.form(id)) {
            if has_groups {
                self.add_groups(form, oracle, context);
            }
            for &(atom, _) in form.iter().filter(|&&(atom, _)| atom != ONE || !is_mass_fixed) {
                self.by_atom.entry(atom).or_insert_with(|| {
                    let column = oracle.add_column(&[]);
                    if is_expectation(atom) {
                        self.expectations.push(Expectation { column, members: vec![(atom, N::ONE)] });
                    }
                    self.own.push((atom, column));
                    Column::Own(column)
                });
            }
        }
    }

    /// Gives a column to each group of expectations that only this form has.
    fn add_groups(&mut self, form: &Form<N>, oracle: &mut impl Oracle<N>, context: &Context<N>) {
        let is_private = |(atom, _): &&(Atom, _)| {
            self.occurrences.get(atom).is_some_and(|entry| entry.1) && !self.by_atom.contains_key(atom)
        };
        let private: FormBuf<N> = form.iter().filter(is_private).cloned().collect();
        for (_, members) in context.by_action(&private).into_iter().filter(|(_, it)| it.len() >= SMALLEST_GROUP) {
            self.by_atom.extend(members.iter().map(|&(atom, _)| (atom, Column::Grouped(self.expectations.len()))));
            self.expectations.push(Expectation { column: oracle.add_column(&[]), members });
        }
    }

    pub fn count(&self) -> usize {
        self.by_atom.len()
    }

    pub fn of(&self, atom: Atom) -> Option<Unknown> {
        if let Column::Own(column) = self.by_atom.get(&atom)? { Some(*column) } else { None }
    }

    /// A form in these columns, if it can be written in them.
    pub fn express(&mut self, form: &Form<N>) -> Option<&[(Unknown, N)]> {
        self.row.clear();
        let mut unaccounted = 0;
        for (atom, coefficient) in form {
            match self.by_atom.get(atom)? {
                Column::Own(column) => self.row.push((*column, coefficient.clone())),
                Column::Grouped(group) => {
                    let Expectation { column, members } = &self.expectations[*group];
                    unaccounted += 1;
                    if members[0].0 == *atom {
                        let ratio = coefficient.over(&members[0].1);
                        let in_ratio = |(member, weight): &(Atom, N)| {
                            form.binary_search_by_key(member, |&(atom, _)| atom)
                                .is_ok_and(|at| form[at].1.cmp(&weight.times(&ratio)).is_eq())
                        };
                        if !members.iter().all(in_ratio) {
                            return None;
                        }
                        unaccounted -= members.len() as isize;
                        self.row.push((*column, ratio));
                    }
                }
            }
        }
        (unaccounted == 0).then_some(&self.row)
    }
}
