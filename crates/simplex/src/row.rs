//! One equation of the tableau, as whole numbers over a common denominator.
//!
//! A pivot then costs one gcd for each row rather than several for each entry, and none when the denominator is 1.

use std::cmp::Ordering;

use crate::unknown::Unknown;
use num_integer::Integer;
use riesz_kernel::number::Field;

use riesz_tuning::table::simplex::LONGEST_UNSORTED;

use crate::combine::{Buffers, divide_by_gcd};

/// `denominator * basic = sum of coefficient * unknown`, in lowest terms. A long row has its unknowns in increasing order.
#[derive(Debug, Default)]
pub(crate) struct Row<N> {
    pub denominator: N,
    /// The value of the right side at the current point.
    pub numerator: N,
    entries: Entries<N>,
}

/// A summand of a new row: the right side of an equation, or a nonbasic unknown.
pub(crate) enum Part<'a, N> {
    Row(&'a Row<N>),
    Unknown(Unknown),
}

type Words = [(Unknown, i64)];

#[derive(Debug)]
enum Entries<N> {
    /// `ceiling` is at least the size of every coefficient, so one test rules out overflow in a whole row operation.
    Words {
        list: Vec<(Unknown, i64)>,
        ceiling: i64,
    },
    Big(Vec<(Unknown, N)>),
}

impl<N> Default for Entries<N> {
    fn default() -> Self {
        Self::Words { list: Vec::new(), ceiling: 0 }
    }
}

impl<N: Field> Row<N> {
    /// Makes this the row `basic = terms`, which are in increasing order and not 0. The numerator is left to the caller.
    pub fn assign(&mut self, terms: &[(Unknown, N)]) {
        let fractions = terms.iter().filter(|(_, coefficient)| !coefficient.is_integer());
        self.denominator = fractions.fold(N::ONE, |unit, (_, coefficient)| unit.gcd(coefficient)).recip();
        let scale = &self.denominator;
        self.entries.assign(terms.iter().map(|(unknown, coefficient)| (*unknown, coefficient.times(scale))));
    }

    /// Makes this the sum of multiples of these parts, unless one is missing or a number needs more than a word.
    pub fn assign_sum<'a>(
        &mut self,
        parts: impl Iterator<Item = Option<(i64, Part<'a, N>)>> + Clone,
        unknowns: usize,
        buffers: &mut Buffers,
    ) -> Option<()>
    where
        N: 'a,
    {
        // The common denominator, and a ceiling on the coefficients over it.
        let (mut unit, mut size) = (1i64, 0i64);
        for part in parts.clone() {
            let (weight, (ceiling, denominator)) = match part? {
                (weight, Part::Row(row)) => {
                    (weight, row.words().map(|(_, ceiling, denominator)| (ceiling, denominator))?)
                }
                (weight, Part::Unknown(_)) => (weight, (1, 1)),
            };
            if unit % denominator != 0 {
                unit = unit.checked_mul(denominator / unit.gcd(&denominator))?;
            }
            size = size.checked_add(weight.checked_mul((ceiling / denominator).checked_add(1)?)?.checked_abs()?)?;
        }
        size.checked_mul(unit)?;

        for (weight, part) in parts.flatten() {
            match part {
                Part::Unknown(unknown) => buffers.accumulate(weight * unit, &[(unknown, 1)], unknowns),
                Part::Row(row) => {
                    let (list, _, denominator) = row.words()?;
                    buffers.accumulate(weight * (unit / denominator), list, unknowns);
                }
            }
        }
        let mut list =
            if let Entries::Words { list, .. } = &mut self.entries { std::mem::take(list) } else { Vec::new() };
        buffers.take_sum(&mut list);
        self.denominator = N::from(unit / divide_by_gcd(&mut list, unit).unwrap_or(1));
        let ceiling = list.iter().fold(0, |ceiling, (_, word)| ceiling | word.abs());
        self.entries = Entries::Words { list, ceiling };
        Some(())
    }

    /// The entries, their ceiling and the denominator, if all are words.
    #[inline]
    fn words(&self) -> Option<(&Words, i64, i64)> {
        let Entries::Words { list, ceiling } = &self.entries else { return None };
        Some((list, *ceiling, self.denominator.to_i64()?))
    }

    #[inline]
    pub fn len(&self) -> usize {
        match &self.entries {
            Entries::Words { list, .. } => list.len(),
            Entries::Big(list) => list.len(),
        }
    }

    /// The value of the basic unknown.
    #[inline]
    pub fn value(&self) -> N {
        self.numerator.over(&self.denominator)
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        match &self.entries {
            // Each entry is also listed under its column.
            Entries::Words { list, .. } => 24 * list.len(),
            Entries::Big(list) => list.iter().map(|(_, coefficient)| 16 + coefficient.bytes()).sum(),
        }
    }

    /// About how many nanoseconds it takes to work this row out from two others.
    #[inline]
    pub fn work(&self) -> u64 {
        match &self.entries {
            Entries::Words { list, .. } => 60 + 6 * list.len() as u64,
            Entries::Big(list) => (600 + 2 * self.denominator.bits()) * list.len() as u64,
        }
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(Unknown, &N)) {
        match &self.entries {
            Entries::Words { list, .. } => list.iter().for_each(|&(unknown, word)| visit(unknown, &word.into())),
            Entries::Big(list) => list.iter().for_each(|(unknown, coefficient)| visit(*unknown, coefficient)),
        }
    }

    /// Visits each unknown, and whether its coefficient is positive.
    #[inline]
    pub fn for_each_sign(&self, mut visit: impl FnMut(Unknown, bool)) {
        match &self.entries {
            Entries::Words { list, .. } => list.iter().for_each(|&(unknown, word)| visit(unknown, word > 0)),
            Entries::Big(list) => list.iter().for_each(|(unknown, number)| visit(*unknown, number.is_positive())),
        }
    }

    #[inline]
    pub fn coefficient(&self, unknown: Unknown) -> Option<N> {
        match &self.entries {
            Entries::Words { list, .. } => find(list, unknown).map(|at| list[at].1.into()),
            Entries::Big(list) => find(list, unknown).map(|at| list[at].1.clone()),
        }
    }

    /// How the basic unknown's value compares with `bound`.
    #[inline]
    pub fn compare(&self, bound: &N) -> Ordering {
        match (self.numerator.to_i64(), self.denominator.to_i64(), bound.to_i64()) {
            (Some(numerator), Some(denominator), Some(bound)) => {
                i128::from(numerator).cmp(&(i128::from(bound) * i128::from(denominator)))
            }
            (.., Some(0)) => self.numerator.sign(),
            _ => self.numerator.cmp(&bound.times(&self.denominator)),
        }
    }

    /// Roughly how far the nonbasic unknowns must move for the basic one to reach `bound`, squared, over their number.
    /// Choosing the row by this, a steepest edge, halves the pivots on dense problems.
    /// A row of big numbers gives 0, and so comes last.
    pub fn squared_distance(&self, bound: &N) -> f64 {
        let Entries::Words { list, .. } = &self.entries else { return 0.0 };
        let gap = self.numerator.to_f64() - bound.to_f64() * self.denominator.to_f64();
        gap * gap / list.len() as f64 / list.iter().map(|&(_, word)| word as f64 * word as f64).sum::<f64>()
    }

    /// Adds `coefficient * unknown` to the right side, for an unknown that is the greatest yet and has the value 0.
    pub fn append(&mut self, unknown: Unknown, coefficient: &N) {
        if let (Entries::Words { list, ceiling }, Some(word)) = (&mut self.entries, coefficient.to_i64()) {
            list.push((unknown, word));
            *ceiling |= word.abs();
            if list.len() == LONGEST_UNSORTED + 1 {
                sort_if_long(list);
            }
            return;
        }
        let scale = coefficient.denominator();
        let mut list = Vec::with_capacity(self.len() + 1);
        self.for_each(|unknown, coefficient| list.push((unknown, coefficient.times(&scale))));
        list.push((unknown, coefficient.times(&scale)));
        sort_if_long(&mut list);
        self.entries.assign(list.into_iter());
        self.denominator *= &scale;
        self.numerator *= &scale;
    }

    /// Solves the row for `entering`, now at `entering_value`, while its basic unknown `leaving` moves to `target`.
    pub fn exchange(&mut self, leaving: Unknown, target: &N, entering: Unknown, entering_value: &N) {
        let pivot = self.coefficient(entering).expect("the entering unknown is in the pivot row");
        let rest = self.numerator.clone() - &pivot.times(entering_value);
        let (numerator, own) =
            (self.denominator.times(target) - &rest, std::mem::replace(&mut self.denominator, pivot.abs()));
        let (numerator, own) = if pivot.is_positive() { (numerator, own) } else { (-numerator, -own) };
        self.numerator = numerator;
        if let (Entries::Words { list, ceiling }, Some(word)) = (&mut self.entries, own.to_i64()) {
            *ceiling |= word.abs();
            if pivot.is_positive() {
                list.iter_mut().for_each(|(_, coefficient)| *coefficient = -*coefficient);
            }
            replace(list, entering, (leaving, word));
        } else {
            let mut list = self.entries.to_big();
            if pivot.is_positive() {
                list.iter_mut().for_each(|(_, coefficient)| *coefficient = coefficient.negated());
            }
            replace(&mut list, entering, (leaving, own));
            self.entries.assign(list.into_iter());
        }
    }

    /// Gets `buffers` ready for this row to [eliminate](Self::eliminate) its basic unknown from others.
    #[inline]
    pub fn spread(&self, unknowns: usize, buffers: &mut Buffers) {
        if let Entries::Words { list, .. } = &self.entries {
            buffers.spread(list, unknowns);
        }
    }

    /// Replaces `entering` by its row `pivot`, whose numerator has changed by `step`.
    /// `buffers` is left with the other unknowns that this row has gained or lost.
    #[inline]
    pub fn eliminate(&mut self, entering: Unknown, step: &N, pivot: &Row<N>, buffers: &mut Buffers) {
        let coefficient = self.entries.take(entering).expect("the holders are exact");
        let (mine, theirs) = if pivot.denominator.is_one() {
            (N::ONE, coefficient)
        } else {
            let shared = coefficient.gcd(&pivot.denominator);
            let mine = pivot.denominator.over(&shared);
            self.denominator *= &mine;
            self.numerator *= &mine;
            (mine, coefficient / &shared)
        };
        self.numerator.add_product(&theirs, step);

        if let (Entries::Words { list, ceiling }, Entries::Words { list: other, ceiling: other_ceiling }) =
            (&mut self.entries, &pivot.entries)
            && let (Some(mine), Some(theirs)) = (mine.to_i64(), theirs.to_i64())
            && i128::from(mine) * i128::from(*ceiling) + i128::from(theirs.abs()) * i128::from(*other_ceiling)
                <= i64::MAX.into()
        {
            *ceiling = buffers.combine_words(list, mine, other, theirs);
            sort_if_long(list);
        } else {
            let mut list = self.entries.to_big();
            buffers.combine_big(&mut list, &mine, &pivot.entries.to_big(), &theirs);
            sort_if_long(&mut list);
            self.entries = Entries::Big(list);
        }
        self.reduce();
    }

    #[inline]
    fn reduce(&mut self) {
        let divisor = match (&mut self.entries, self.denominator.to_i64()) {
            (Entries::Words { .. }, Some(1)) => return,
            (Entries::Words { list, ceiling }, Some(denominator)) => {
                let Some(divisor) = divide_by_gcd(list, denominator) else { return };
                *ceiling >>= divisor.ilog2();
                N::from(divisor)
            }
            _ => {
                let list = self.entries.to_big();
                let gcd = |divisor: N, (_, number): &(_, N)| {
                    if divisor.is_one() { divisor } else { divisor.gcd(number) }
                };
                let divisor = list.iter().fold(self.denominator.clone(), gcd);
                self.entries.assign(list.into_iter().map(|(unknown, number)| (unknown, number / &divisor)));
                divisor
            }
        };
        self.denominator /= &divisor;
        self.numerator /= &divisor;
    }
}

impl<N: Field> Entries<N> {
    /// Stores whole numbers, in words if they all fit, reusing the buffer.
    fn assign(&mut self, mut terms: impl Iterator<Item = (Unknown, N)>) {
        let mut list = if let Self::Words { list, .. } = self { std::mem::take(list) } else { Vec::new() };
        list.clear();
        list.reserve(terms.size_hint().0);
        let mut ceiling = 0;
        while let Some((unknown, number)) = terms.next() {
            let Some(word) = number.to_i64() else {
                let words = list.into_iter().map(|(unknown, word)| (unknown, word.into()));
                *self = Self::Big(words.chain([(unknown, number)]).chain(terms).collect());
                return;
            };
            list.push((unknown, word));
            ceiling |= word.abs();
        }
        *self = Self::Words { list, ceiling };
    }

    /// Removes an unknown, and gives its coefficient.
    #[inline]
    fn take(&mut self, unknown: Unknown) -> Option<N> {
        match self {
            Self::Words { list, .. } => remove(list, unknown).map(N::from),
            Self::Big(list) => remove(list, unknown),
        }
    }

    fn to_big(&self) -> Vec<(Unknown, N)> {
        match self {
            Self::Words { list, .. } => list.iter().map(|&(unknown, word)| (unknown, word.into())).collect(),
            Self::Big(list) => list.clone(),
        }
    }
}

#[inline]
fn find<T>(list: &[(Unknown, T)], unknown: Unknown) -> Option<usize> {
    match list.len() > LONGEST_UNSORTED {
        true => list.binary_search_by_key(&unknown, |&(unknown, _)| unknown).ok(),
        false => list.iter().position(|&(other, _)| other == unknown),
    }
}

#[inline]
fn remove<T>(list: &mut Vec<(Unknown, T)>, unknown: Unknown) -> Option<T> {
    let at = find(list, unknown)?;
    Some(if list.len() > LONGEST_UNSORTED { list.remove(at) } else { list.swap_remove(at) }.1)
}

#[inline]
fn sort_if_long<T>(list: &mut [(Unknown, T)]) {
    if list.len() > LONGEST_UNSORTED {
        list.sort_by_key(|&(unknown, _)| unknown);
    }
}

fn replace<T>(list: &mut Vec<(Unknown, T)>, old: Unknown, new: (Unknown, T)) {
    remove(list, old);
    let is_sorted = list.len() >= LONGEST_UNSORTED;
    list.insert(if is_sorted { list.partition_point(|&(other, _)| other < new.0) } else { list.len() }, new);
}
