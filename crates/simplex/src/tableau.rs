//! The equations between unknowns, solved for a basis, and the current point. It knows nothing of bounds.
//!
//! A pivot costs in proportion to the equations that are kept up to date, so only the smaller kind are:
//!
//! - With few rows, theirs. A column that has never had a bound cannot be violated and cannot leave the basis. Once it
//!   enters, its equation is set aside, and its value is found by back-substitution when someone asks.
//! - With many rows, those of the columns. A basic row is then *implicit*: it is worked out from its definition.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use crate::unknown::Unknown;
use riesz_kernel::number::Field;
use riesz_tuning::table::buffers::FIRST_UNKNOWNS;

use crate::combine::Buffers;
use crate::definitions::{Definitions, estimate};
use crate::fractions::Fractions;
use crate::holders::Holders;
use crate::row::{Part, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Nonbasic,
    Basic(u32),
    /// Defined by the row of this rank among those set aside. No unknown in it has a lower one.
    Aside(i32),
    Implicit,
}

#[derive(Debug, Default)]
pub(crate) struct Tableau<N> {
    pub places: Vec<Place>,
    is_row: Vec<bool>,
    /// Current for nonbasic unknowns, and for those set aside unless `is_stale`.
    values: Vec<N>,
    /// If rows are implicit, nearly the value of each column.
    estimates: Vec<f64>,
    occurrences: Vec<Holders>,
    pub rows: Vec<Row<N>>,
    basics: Vec<Unknown>,
    /// Positions in `rows` that hold no equation.
    vacant: Vec<u32>,
    aside: VecDeque<(Unknown, Row<N>)>,
    first_rank: i32,
    /// Whether each unknown is a column that no row has ever had.
    is_unused: Vec<bool>,
    is_stale: bool,
    pub has_implicit_rows: bool,
    pub definitions: Definitions<N>,
    /// Unknowns with an equation, and columns, that have moved since the caller last emptied this list.
    pub moved: Vec<Unknown>,
    pub entry_bytes: usize,
    /// The sum of [`Row::work`] over the rows that were worked out.
    pub work: u64,
    spare_rows: Vec<Row<N>>,
    buffers: Buffers,
    terms: Vec<(Unknown, N)>,
    touched: Vec<Unknown>,
    /// All zero between uses.
    dense: Vec<N>,
}

impl<N: Field> Tableau<N> {
    /// Empties the tableau, but keeps its buffers.
    pub fn clear(&mut self) {
        self.occurrences.iter_mut().take(self.places.len()).for_each(Holders::clear);
        self.places.clear();
        self.is_row.clear();
        self.is_unused.clear();
        self.values.clear();
        self.estimates.clear();
        // A row that was set aside left an empty one, with no buffer, in its place.
        self.spare_rows.extend(self.rows.drain(..).filter(|row| row.len() > 0));
        self.spare_rows.extend(self.aside.drain(..).map(|(_, row)| row));
        self.basics.clear();
        self.vacant.clear();
        self.definitions.clear();
        self.moved.clear();
        (self.entry_bytes, self.work, self.has_implicit_rows, self.first_rank) = Default::default();
        self.places.reserve(FIRST_UNKNOWNS);
        self.is_row.reserve(FIRST_UNKNOWNS);
        self.values.reserve(FIRST_UNKNOWNS);
        self.occurrences.reserve(FIRST_UNKNOWNS.saturating_sub(self.occurrences.len()));
    }

    /// Makes every row implicit. There must have been no pivot.
    pub fn drop_equations(&mut self) {
        self.has_implicit_rows = true;
        self.definitions.grow_to(self.places.len());
        self.estimates.extend(self.values.iter().map(estimate));
        for (row, basic) in self.rows.drain(..).zip(self.basics.drain(..)) {
            self.places[basic.index()] = Place::Implicit;
            row.for_each(|column, coefficient| self.definitions.add(basic, column, coefficient.over(&row.denominator)));
        }
        self.occurrences.iter_mut().take(self.places.len()).for_each(Holders::clear);
        self.entry_bytes = 0;
    }

    /// The equations that hold a nonbasic unknown, each with its basic one.
    pub fn holders(&self, unknown: Unknown) -> impl Iterator<Item = (u32, Unknown)> {
        self.occurrences[unknown.index()].iter().map(|row| (row, self.basics[row as usize]))
    }

    #[inline]
    pub fn column_length(&self, unknown: Unknown) -> usize {
        self.occurrences[unknown.index()].count()
    }

    #[inline]
    pub fn nonbasic_value(&self, unknown: Unknown) -> &N {
        &self.values[unknown.index()]
    }

    pub fn value(&mut self, unknown: Unknown) -> N {
        if self.is_stale && matches!(self.places[unknown.index()], Place::Aside(_)) {
            for (position, (owner, row)) in self.aside.iter().enumerate().rev() {
                if self.places[owner.index()] != Place::Aside(self.first_rank + position as i32) {
                    continue;
                }
                let mut sum = N::ZERO;
                row.for_each(|unknown, coefficient| sum.add_product(coefficient, &self.known_value(unknown)));
                self.values[owner.index()] = sum / &row.denominator;
            }
            self.is_stale = false;
        }
        self.known_value(unknown)
    }

    /// The value of an unknown that has not been set aside.
    #[inline]
    pub fn known_value(&self, unknown: Unknown) -> N {
        match self.places[unknown.index()] {
            Place::Basic(row) => self.rows[row as usize].value(),
            Place::Implicit => {
                let mut sum = Fractions::default();
                for (column, coefficient) in &self.definitions.terms[unknown.index()] {
                    match self.places[column.index()] {
                        Place::Basic(row) => {
                            let row = &self.rows[row as usize];
                            sum.add(coefficient, &row.numerator, &row.denominator);
                        }
                        _ => sum.add(coefficient, &self.values[column.index()], &N::ONE),
                    }
                }
                sum.total()
            }
            _ => self.values[unknown.index()].clone(),
        }
    }

    /// Nearly the value of an implicit row, and the sum of the sizes of its terms.
    #[inline]
    pub fn estimate(&self, row: Unknown) -> (f64, f64) {
        let terms =
            self.definitions.floats[row.index()].iter().map(|&(column, it)| it * self.estimates[column.index()]);
        terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()))
    }

    fn new_unknown(&mut self, is_row: bool) -> Unknown {
        self.places.push(Place::Nonbasic);
        self.is_row.push(is_row);
        self.is_unused.push(!is_row);
        self.values.push(N::ZERO);
        if self.occurrences.len() < self.places.len() {
            self.occurrences.push(Holders::default());
        }
        if self.has_implicit_rows {
            self.definitions.grow_to(self.places.len());
            self.estimates.push(0.0);
        }
        Unknown(self.places.len() as u32 - 1)
    }

    pub fn add_column(&mut self, rows: &[(Unknown, N)]) -> Unknown {
        let column = self.new_unknown(false);
        if rows.is_empty() {
            return column;
        }
        self.is_unused[column.index()] = false;
        for (row, weight) in rows.iter().filter(|_| self.has_implicit_rows) {
            self.definitions.add(*row, column, weight.clone());
        }
        // Each equation holds for the old value of a row's unknown, which is its new value less `weight * column`.
        self.dense.resize(self.places.len().max(self.dense.len()), N::ZERO);
        rows.iter().for_each(|(unknown, weight)| self.dense[unknown.index()] = weight.clone());
        let active = self.basics.iter().copied().zip(&mut self.rows);
        let set_aside = self.aside.iter_mut().map(|(owner, row)| (*owner, row));
        let active_count = self.basics.len();
        for (position, (basic, row)) in active.chain(set_aside).enumerate() {
            if position < active_count && self.places[basic.index()] != Place::Basic(position as u32) {
                continue;
            }
            let mut change = self.dense[basic.index()].times(&row.denominator);
            row.for_each(|unknown, coefficient| {
                if !self.dense[unknown.index()].is_zero() {
                    change -= &coefficient.times(&self.dense[unknown.index()]);
                }
            });
            if !change.is_zero() {
                self.entry_bytes -= row.bytes();
                row.append(column, &change);
                self.entry_bytes += row.bytes();
                if position < active_count {
                    self.occurrences[column.index()].toggle(position as u32);
                }
            }
        }
        rows.iter().for_each(|(unknown, _)| self.dense[unknown.index()] = N::ZERO);
        column
    }

    pub fn add_row(&mut self, columns: &[(Unknown, N)]) -> Unknown {
        let row = self.new_unknown(true);
        columns.iter().for_each(|(column, _)| self.is_unused[column.index()] = false);
        if self.has_implicit_rows {
            self.places[row.index()] = Place::Implicit;
            columns.iter().for_each(|(column, weight)| self.definitions.add(row, *column, weight.clone()));
        } else {
            self.install(row, columns);
        }
        row
    }

    /// The position among `columns` of one that `is_free` and that no row has had, if some other would have to be
    /// worked out to add them as a row.
    pub fn absorber(&self, columns: &[(Unknown, N)], is_free: impl Fn(Unknown) -> bool) -> Option<usize> {
        if self.has_implicit_rows || columns.iter().all(|(column, _)| self.places[column.index()] == Place::Nonbasic) {
            return None;
        }
        columns.iter().position(|(column, it)| self.is_unused[column.index()] && is_free(*column) && !it.is_zero())
    }

    /// Adds a row as a nonbasic unknown at 0, and sets it aside as the equation of the [column](Self::absorber) at `at`.
    pub fn add_row_for(&mut self, at: usize, columns: &[(Unknown, N)]) -> Unknown {
        let (row, (column, pivot)) = (self.new_unknown(true), &columns[at]);
        columns.iter().for_each(|(column, _)| self.is_unused[column.index()] = false);
        let others = columns.iter().filter(|(other, coefficient)| other != column && !coefficient.is_zero());
        self.terms.clear();
        self.terms.extend(others.map(|(other, coefficient)| (*other, coefficient.negated() / pivot)));
        self.terms.push((row, pivot.recip()));
        self.terms.sort_unstable_by_key(|&(unknown, _)| unknown);
        let mut equation = self.spare_rows.pop().unwrap_or_default();
        equation.assign(&self.terms);
        self.entry_bytes += equation.bytes();
        self.aside.push_front((*column, equation));
        (self.first_rank, self.is_stale) = (self.first_rank - 1, true);
        self.places[column.index()] = Place::Aside(self.first_rank);
        row
    }

    /// The position of the equation of an unknown that is not nonbasic, which is first brought up to date if need be.
    pub fn equation(&mut self, unknown: Unknown) -> u32 {
        match self.places[unknown.index()] {
            Place::Basic(position) => position,
            Place::Implicit => {
                let definition = std::mem::take(&mut self.definitions.terms[unknown.index()]);
                let position = self.install(unknown, &definition);
                self.definitions.terms[unknown.index()] = definition;
                position
            }
            place => {
                let position = self.install(unknown, &[(unknown, N::ONE)]);
                if let Place::Aside(old) = place {
                    let row = std::mem::take(&mut self.aside[(old - self.first_rank) as usize].1);
                    self.entry_bytes -= row.bytes();
                    self.spare_rows.push(row);
                }
                position
            }
        }
    }

    /// Drops an equation if it is that of a row, and rows are implicit.
    pub fn release(&mut self, position: u32) {
        let basic = self.basics[position as usize];
        if self.has_implicit_rows && self.is_row[basic.index()] {
            self.places[basic.index()] = Place::Implicit;
            let row = self.remove(position);
            self.entry_bytes -= row.bytes();
            self.spare_rows.push(row);
        }
    }

    /// Stops keeping an equation up to date, until [`equation`](Self::equation) asks for it.
    pub fn set_aside(&mut self, position: u32) {
        let (basic, row) = (self.basics[position as usize], self.remove(position));
        self.places[basic.index()] = Place::Aside(self.first_rank + self.aside.len() as i32);
        self.aside.push_back((basic, row));
        self.is_stale = true;
    }

    fn remove(&mut self, position: u32) -> Row<N> {
        let row = std::mem::take(&mut self.rows[position as usize]);
        row.for_each_sign(|unknown, _| self.occurrences[unknown.index()].toggle(position));
        self.vacant.push(position);
        row
    }

    fn install(&mut self, basic: Unknown, definition: &[(Unknown, N)]) -> u32 {
        let mut row = self.spare_rows.pop().unwrap_or_default();
        if !self.express_in_words(definition, &mut row) {
            self.express(definition);
            row.assign(&self.terms);
        }
        let position = self.vacant.pop().unwrap_or_else(|| {
            self.rows.push(Row::default());
            self.basics.push(basic);
            self.rows.len() as u32 - 1
        });
        let mut numerator = N::ZERO;
        row.for_each(|unknown, coefficient| {
            numerator.add_product(coefficient, &self.values[unknown.index()]);
            self.occurrences[unknown.index()].toggle(position);
        });
        row.numerator = numerator;
        self.work += row.work();
        self.entry_bytes += row.bytes();
        self.places[basic.index()] = Place::Basic(position);
        (self.rows[position as usize], self.basics[position as usize]) = (row, basic);
        position
    }

    /// Makes `row` a combination of columns with whole coefficients, if no number in it needs more than a word.
    fn express_in_words(&mut self, combination: &[(Unknown, N)], row: &mut Row<N>) -> bool {
        let part = |(unknown, coefficient): &(Unknown, N)| match self.places[unknown.index()] {
            Place::Nonbasic => Some((coefficient.to_i64()?, Part::Unknown(*unknown))),
            Place::Basic(position) => Some((coefficient.to_i64()?, Part::Row(&self.rows[position as usize]))),
            _ => None,
        };
        self.has_implicit_rows
            && row.assign_sum(combination.iter().map(part), self.places.len(), &mut self.buffers).is_some()
    }

    /// Leaves in `self.terms` the same combination over nonbasic unknowns alone.
    fn express(&mut self, combination: &[(Unknown, N)]) {
        let Self { places, dense, terms, touched, rows, aside, first_rank, .. } = self;
        terms.clear();
        if combination.iter().all(|(unknown, _)| places[unknown.index()] == Place::Nonbasic) {
            terms.extend(combination.iter().filter(|(_, coefficient)| !coefficient.is_zero()).cloned());
            return terms.sort_unstable_by_key(|&(unknown, _)| unknown);
        }
        dense.resize(places.len().max(dense.len()), N::ZERO);
        // Rows set aside go by rank; basic rows, which hold none, go last.
        let mut note = |waiting: &mut BinaryHeap<_>, unknown: Unknown| match places[unknown.index()] {
            Place::Aside(position) => waiting.push((Reverse(position), unknown)),
            Place::Basic(_) => waiting.push((Reverse(i32::MAX), unknown)),
            _ => touched.push(unknown),
        };
        let mut waiting = BinaryHeap::new();
        for (unknown, coefficient) in combination {
            dense[unknown.index()] = coefficient.clone();
            note(&mut waiting, *unknown);
        }
        while let Some((_, unknown)) = waiting.pop() {
            let weight = std::mem::take(&mut dense[unknown.index()]);
            let row = match places[unknown.index()] {
                Place::Aside(position) if !weight.is_zero() => &aside[(position - *first_rank) as usize].1,
                Place::Basic(position) if !weight.is_zero() => &rows[position as usize],
                _ => continue,
            };
            let weight = weight / &row.denominator;
            row.for_each(|unknown, coefficient| {
                if dense[unknown.index()].is_zero() {
                    note(&mut waiting, unknown);
                }
                dense[unknown.index()].add_product(&weight, coefficient);
            });
        }
        touched.retain(|unknown| !dense[unknown.index()].is_zero());
        touched.sort_unstable();
        touched.dedup();
        terms.extend(touched.drain(..).map(|unknown| (unknown, std::mem::take(&mut dense[unknown.index()]))));
    }

    #[inline]
    fn note_move(&mut self, position: u32) {
        let basic = self.basics[position as usize];
        if self.has_implicit_rows {
            let row = &self.rows[position as usize];
            self.estimates[basic.index()] = estimate(&row.numerator) / estimate(&row.denominator);
        }
        self.moved.push(basic);
    }

    /// Moves a nonbasic unknown, and with it the basic ones.
    pub fn move_to(&mut self, unknown: Unknown, value: N) {
        let step = value.clone() - &self.values[unknown.index()];
        self.estimates.get_mut(unknown.index()).into_iter().for_each(|it| *it = estimate(&value));
        self.values[unknown.index()] = value;
        self.is_stale = true;
        self.moved.extend(self.has_implicit_rows.then_some(unknown));
        let holders = std::mem::take(&mut self.occurrences[unknown.index()]);
        for position in holders.iter() {
            let row = &mut self.rows[position as usize];
            row.numerator.add_product(&row.coefficient(unknown).unwrap_or_default(), &step);
            self.note_move(position);
        }
        self.occurrences[unknown.index()] = holders;
    }

    /// Moves the basic unknown of an equation to `target` by moving `entering`, and exchanges their roles.
    pub fn pivot(&mut self, position: u32, target: N, entering: Unknown, is_free: bool) {
        let leaving = std::mem::replace(&mut self.basics[position as usize], entering);
        let old_value = std::mem::take(&mut self.values[entering.index()]);
        let mut pivot = std::mem::take(&mut self.rows[position as usize]);
        self.entry_bytes -= pivot.bytes();
        pivot.exchange(leaving, &target, entering, &old_value);
        self.work += pivot.work();
        self.entry_bytes += pivot.bytes();
        self.estimates.get_mut(leaving.index()).into_iter().for_each(|it| *it = estimate(&target));
        (self.places[leaving.index()], self.values[leaving.index()]) = (Place::Nonbasic, target);
        self.moved.extend(self.has_implicit_rows.then_some(leaving));
        self.is_stale = true;

        // How far `entering` moves, times the denominator of its row.
        let step = pivot.numerator.clone() - &old_value.times(&pivot.denominator);
        let mut holders = std::mem::take(&mut self.occurrences[entering.index()]);
        if holders.count() > 1 {
            pivot.spread(self.places.len(), &mut self.buffers);
        }
        for holder in holders.iter().filter(|&holder| holder != position) {
            let row = &mut self.rows[holder as usize];
            let bytes = row.bytes();
            row.eliminate(entering, &step, &pivot, &mut self.buffers);
            self.entry_bytes = self.entry_bytes - bytes + row.bytes();
            self.work += row.work();
            self.buffers.toggled().iter().for_each(|unknown| self.occurrences[unknown.index()].toggle(holder));
            self.note_move(holder);
        }
        if holders.count() > 1 {
            pivot.for_each_sign(|unknown, _| self.buffers.unmark(unknown));
        }
        holders.clear();
        self.occurrences[entering.index()] = holders;
        self.occurrences[leaving.index()].toggle(position);

        (self.places[entering.index()], self.rows[position as usize]) = (Place::Basic(position), pivot);
        if is_free && !self.has_implicit_rows {
            self.set_aside(position);
        } else {
            self.note_move(position);
            self.release(position);
        }
    }
}
