//! Leaves as bounds with constants, for a question without `<>`.
//!
//! The mass is one large number, and a strict bound lies 1 inside its constant. That stands in for an infinitesimal at
//! no cost to the oracle. If a refutation owes its gap to this 1, the mass grows and the oracle is asked again.

use riesz_engine::{Lit, Solver};
use riesz_tuning::table::encoding::{FIRST_MASS_BITS, SPARE_GROWTH};
use smallvec::SmallVec;

use super::{Bound, Role, Theory, inwards, unknown_for};
use crate::kernel::normal::ONE;
use crate::number::Field;
use crate::search::encode::{Rule, Rules};
use crate::search::linear::Oracle;
use crate::search::log::Log;
use crate::solver::{Side, Unknown};
use crate::term::form::{FormBuf, FormTable};

/// A variable's form is `scale * (row - constant)`.
#[derive(Clone, Debug, Default)]
pub(super) struct Threshold<N> {
    pub row: u32,
    /// Whether the variable's literal of even number is the lower bound.
    pub is_even_lower: bool,
    pub scale: N,
    pub constant: N,
}

/// The unknown of a form without its constant, and the literals that are its lower bounds, the weakest first.
#[derive(Debug)]
pub(super) struct Row {
    pub unknown: Unknown,
    pub lower: SmallVec<[Lit; 4]>,
}

/// Which leaves have a column.
#[derive(Clone, Copy, Debug)]
enum Users {
    None,
    /// Only those of this literal's variable.
    One(Lit),
    Several,
}

#[derive(Debug, Default)]
pub(super) struct FixedMass<N> {
    pub mass: N,
    /// By variable.
    pub thresholds: Vec<Threshold<N>>,
    /// The forms without their constants.
    pub forms: FormTable<N>,
    pub rows: Vec<Row>,
    /// By unknown.
    users: Vec<Users>,
    /// In the order in which they came.
    leaves: Vec<Lit>,
    /// The lower bounds that are still to be put in order, each with its row.
    unordered: Vec<(u32, Lit)>,
    form: FormBuf<N>,
}

impl<N: Field> FixedMass<N> {
    pub fn clear(&mut self) {
        self.mass = N::ONE;
        self.thresholds.clear();
        self.forms.clear();
        self.rows.clear();
        self.users.clear();
        self.leaves.clear();
    }

    /// A literal of the only variable that has this column, so that the oracle has not been told of it.
    pub fn alone(&self, column: Unknown) -> Option<Lit> {
        if let Users::One(lit) = self.users.get(column.index())? { Some(*lit) } else { None }
    }

    /// Whether a literal of a leaf's variable is a lower bound of its row.
    #[inline]
    pub fn is_lower(&self, lit: Lit) -> bool {
        self.thresholds[lit.var()].is_even_lower == lit.index().is_multiple_of(2)
    }

    /// By how much the weighted bounds contradict each other, if they are not strict.
    pub fn gap(&self, weighted: &[(Lit, N)]) -> N {
        let mut gap = N::ZERO;
        for (lit, multiplier) in weighted {
            let constant = &self.thresholds[lit.var()].constant;
            if !constant.is_zero() {
                gap.add_product(&multiplier.negated_if(!self.is_lower(*lit)), constant);
            }
        }
        gap
    }

    fn strength(&self, lower: Lit, solver: &Solver) -> (&N, bool) {
        (&self.thresholds[lower.var()].constant, solver.global(lower).is_strict())
    }
}

impl<O: Oracle<N>, N: Field> Theory<O, N> {
    pub(super) fn add_thresholds(&mut self, leaves: &[Lit], solver: &mut Solver, rules: &mut Rules<N>, log: &Log<N>) {
        let known = self.fixed.leaves.len();
        self.fixed.thresholds.resize(solver.var_count(), Threshold::default());
        for &leaf in leaves {
            if self.bounds[leaf.index()].is_none() {
                self.bounds[leaf.index()] = match &self.bounds[(!leaf).index()] {
                    Some(other) => Some(Bound { side: other.side.opposite(), ..other.clone() }),
                    None => self.new_threshold(leaf, known == 0, solver, log),
                };
                self.fixed.leaves.extend(self.bounds[leaf.index()].as_ref().map(|_| leaf));
                self.reassert(leaf, solver);
            }
        }
        self.scale_bounds(known, solver);
        self.order_thresholds(solver, rules);
    }

    /// How many literals are leaves.
    pub fn leaf_count(&self) -> usize {
        self.fixed.leaves.len()
    }

    /// Keeps only the first `count` leaves. The rows of the others stay.
    pub fn truncate(&mut self, count: usize, solver: &Solver) {
        self.intervals = None;
        while self.fixed.leaves.len() > count
            && let Some(leaf) = self.fixed.leaves.pop()
        {
            self.reassert(leaf, solver);
            let bound = self.bounds[leaf.index()].take();
            if let (Some(Bound { unknown, role, .. }), None) = (bound, &self.bounds[(!leaf).index()]) {
                let lower = &mut self.fixed.rows[self.fixed.thresholds[leaf.var()].row as usize].lower;
                lower.retain(|lit| lit.var() != leaf.var());
                if role == Role::Alone {
                    self.fixed.users[unknown.index()] = Users::None;
                }
            }
        }
    }

    /// The bound of a leaf, but for its value; `None` for a constant, which the encoder has settled.
    fn new_threshold(&mut self, leaf: Lit, may_scale: bool, solver: &Solver, log: &Log<N>) -> Option<Bound<N>> {
        let (fixed, literal) = (&mut self.fixed, solver.global(leaf));
        let (constant, rest) = match log.form(literal.form()) {
            [(ONE, constant), rest @ ..] => (constant.clone(), rest),
            rest => (N::ZERO, rest),
        };
        // The whole form has no common factor.
        let size =
            if constant.is_zero() { N::ONE } else { N::content(rest.iter().map(|(_, coefficient)| coefficient)) };
        let scale = if rest.first()?.1.is_negative() { -size } else { size };
        fixed.form.clear();
        fixed.form.extend(rest.iter().map(|(atom, coefficient)| (*atom, coefficient.over(&scale))));
        let row = fixed.forms.intern(&fixed.form).0;
        if row as usize == fixed.rows.len() {
            let unknown = unknown_for(self.columns.express(&fixed.form)?, &mut self.oracle);
            fixed.rows.push(Row { unknown, lower: SmallVec::new() });
            if rest.len() > 1 {
                fixed.users.resize(unknown.index(), Users::None);
                fixed.users.push(Users::Several);
                rest.iter()
                    .for_each(|&(atom, _)| self.columns.of(atom).into_iter().for_each(|it| self.share(it, solver)));
            }
        }
        let (unknown, constant) = (self.fixed.rows[row as usize].unknown, constant.negated().over(&scale));
        self.fixed.users.resize(self.fixed.users.len().max(unknown.index() + 1), Users::None);
        let role = if let Users::None = self.fixed.users[unknown.index()] {
            self.fixed.users[unknown.index()] = Users::One(leaf);
            Role::Alone
        } else {
            self.share(unknown, solver);
            Role::Exact
        };
        let fixed = &mut self.fixed;
        if may_scale && !constant.is_integer() {
            let mass = constant.times(&fixed.mass).denominator() * &fixed.mass;
            fixed.mass = if mass.bits() <= FIRST_MASS_BITS { mass } else { fixed.mass.clone() };
        }
        let side = if literal.is_flipped() == scale.is_negative() { Side::Lower } else { Side::Upper };
        let lower = if side == Side::Lower { leaf } else { !leaf };
        fixed.unordered.push((row, lower));
        fixed.thresholds[leaf.var()] =
            Threshold { row, is_even_lower: lower.index().is_multiple_of(2), scale: scale.abs(), constant };
        Some(Bound { unknown, side, value: N::ZERO, role })
    }

    /// Notes that several variables have an unknown, so that the oracle must know of each.
    #[inline]
    fn share(&mut self, unknown: Unknown, solver: &Solver) {
        if let Users::One(lit) = std::mem::replace(&mut self.fixed.users[unknown.index()], Users::Several) {
            for lit in [lit, !lit] {
                self.bounds[lit.index()].iter_mut().for_each(|bound| bound.role = Role::Exact);
                self.reassert(lit, solver);
            }
        }
    }

    /// Gives the bound of each leaf from the `first` on its value at the present mass.
    fn scale_bounds(&mut self, first: usize, solver: &Solver) {
        for &lit in &self.fixed.leaves[first..] {
            if let Some(bound) = &mut self.bounds[lit.index()] {
                bound.value = self.fixed.thresholds[lit.var()].constant.times(&self.fixed.mass);
                if solver.global(lit).is_strict() {
                    bound.value += &inwards(bound.side);
                }
            }
        }
    }

    /// Adds the clauses by which each lower bound of a row implies the next weaker one.
    fn order_thresholds(&mut self, solver: &mut Solver, rules: &mut Rules<N>) {
        let (mut unordered, fixed) = (std::mem::take(&mut self.fixed.unordered), &mut self.fixed);
        unordered.sort_unstable_by_key(|&(row, lit)| (row, fixed.strength(lit, solver)));
        for (row, lit) in unordered.drain(..) {
            let (strength, lower) = (fixed.strength(lit, solver), &fixed.rows[row as usize].lower);
            let at = lower.partition_point(|&known| fixed.strength(known, solver) < strength);
            let lower = &mut fixed.rows[row as usize].lower;
            lower.insert(at, lit);
            for pair in lower[at.saturating_sub(1)..lower.len().min(at + 2)].windows(2) {
                let rule = Rule::Apart(solver.global(!pair[0]), solver.global(pair[1]));
                solver.add_clause(&[pair[0], !pair[1]], rules.push(rule));
            }
        }
        fixed.unordered = unordered;
    }

    /// For each row with several constants, the literals that put it beyond them all, where their negations are leaves.
    pub fn extremes(&self) -> impl Iterator<Item = Lit> {
        let FixedMass { rows, thresholds, .. } = &self.fixed;
        rows.iter()
            .filter_map(|row| Some([!*row.lower.first()?, *row.lower.last()?]))
            .filter(|[below, above]| thresholds[below.var()].constant != thresholds[above.var()].constant)
            .flatten()
            .filter(|&lit| self.bounds[(!lit).index()].is_some())
    }

    /// Whether a refutation owes its gap to the margins of strict bounds. The mass then grows.
    pub(super) fn grows_mass(&mut self, weighted: &[(Lit, N)], gap: &N, solver: &Solver) -> bool {
        if !gap.is_negative() {
            return false;
        }
        let strict = weighted.iter().filter(|(lit, _)| solver.global(*lit).is_strict());
        let strict = strict.fold(N::ZERO, |sum, (_, multiplier)| sum + multiplier);
        // If the mass is large enough already, the oracle is wrong, and the kernel will say so.
        let is_too_small = |mass: &N| strict > gap.negated() * mass;
        if !is_too_small(&self.fixed.mass) {
            return false;
        }
        let mut growth = N::from(2);
        while is_too_small(&self.fixed.mass) {
            self.fixed.mass *= &growth;
            growth = growth.times(&growth);
        }
        self.fixed.mass *= &N::from(SPARE_GROWTH);
        self.retreat(0);
        self.scale_bounds(0, solver);
        true
    }
}
