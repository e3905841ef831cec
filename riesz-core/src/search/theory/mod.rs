//! Connects the leaves of a question to the oracle: a true leaf is a bound on the row of its form.
//!
//! All forms are homogeneous, so any solution can be scaled up. A strict `form > 0` is therefore just `form >= 1`.
//! Without `<>` the mass is not a column but [a fixed number](fixed), so that comparisons with constants share rows.

mod columns;
mod deferral;
mod explain;
mod fixed;
mod intervals;
mod optimise;

use riesz_engine::{ClauseId, Lit, Origin, Solver};
use riesz_tuning::Method;
use riesz_tuning::table::intervals::{BYTES_BEFORE_START, GROWTH_BEFORE_START};
use rustc_hash::FxHashMap;

use super::encode::Rules;
use super::log::Log;
use super::shared::{Context, Witness};
use crate::kernel::certificate::{Fact, Step};
use crate::kernel::normal::{Meaning, ONE};
use crate::limits::{Budget, Stop};
use crate::number::Field;
use crate::search::linear::Oracle;
use crate::solver::{Side, Unknown};
use crate::term::form::{Form, FormBuf, FormId};
use columns::Columns;
use deferral::Deferral;
use fixed::FixedMass;
use intervals::Intervals;

/// What a leaf tells the oracle.
#[derive(Clone, Debug)]
struct Bound<N> {
    unknown: Unknown,
    side: Side,
    value: N,
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Exact,
    /// The literal is strict, but the oracle is told only its closure, so that a limit of states can meet it.
    Closed,
    /// No other leaf has its column, so the oracle need not know.
    Alone,
}

#[derive(Debug)]
pub(super) struct Theory<O, N> {
    pub oracle: O,
    pub columns: Columns<N>,
    rows: FxHashMap<FormId, Unknown>,
    /// By literal: its bound, if it is a leaf.
    bounds: Vec<Option<Bound<N>>>,
    fixed: FixedMass<N>,
    is_mass_fixed: bool,
    /// Only once the question has shown itself to be hard.
    intervals: Option<Box<Intervals>>,
    /// An oracle that outgrows this has shown so too. `None` once they have been tried.
    most_bytes: Option<usize>,
    deferral: Deferral,
    /// The literal and the trail position behind each bound on the oracle's stack.
    asserted: Vec<(Lit, usize)>,
    synced: usize,
    /// Whether a bound has been asserted since the last check that succeeded.
    pub is_unchecked: bool,
    clause: Vec<Lit>,
}

impl<O: Oracle<N>, N: Field> Theory<O, N> {
    pub fn new(oracle: O) -> Self {
        Self {
            oracle,
            columns: Columns::default(),
            rows: FxHashMap::default(),
            bounds: Vec::new(),
            fixed: FixedMass::default(),
            is_mass_fixed: false,
            intervals: None,
            most_bytes: None,
            deferral: Deferral::default(),
            asserted: Vec::new(),
            synced: 0,
            is_unchecked: false,
            clause: Vec::new(),
        }
    }

    /// Starts afresh, with no leaf.
    pub fn clear(&mut self, is_mass_fixed: bool) {
        self.oracle.clear();
        self.columns.clear();
        self.rows.clear();
        self.bounds.clear();
        self.fixed.clear();
        self.asserted.clear();
        (self.synced, self.is_mass_fixed, self.intervals, self.most_bytes) = (0, is_mass_fixed, None, None);
    }

    /// Adds a column for each atom of these leaves, and a row for each of their forms.
    pub fn extend(
        &mut self,
        leaves: &[Lit],
        witness: Witness,
        solver: &mut Solver,
        rules: &mut Rules<N>,
        context: &Context<N>,
    ) {
        self.bounds.resize(2 * solver.var_count(), None);
        (self.is_unchecked, self.deferral) = (true, Deferral::default());
        let (log, features) = (&context.shared.log, context.features);
        let forms = leaves.iter().map(|&leaf| solver.global(leaf).form());
        self.columns.extend(forms, self.is_mass_fixed, &mut self.oracle, context);
        if self.is_mass_fixed {
            self.add_thresholds(leaves, solver, rules, log);
            self.most_bytes = Some(self.oracle.bytes().saturating_mul(GROWTH_BEFORE_START).max(BYTES_BEFORE_START));
            return;
        }
        for &leaf in leaves {
            self.add_leaf(leaf, solver, log);
            let literal = solver.global(leaf);
            let form = log.form(literal.form());
            let may_close = features.has_conditions && features.form_height(form) == 0 || matches!(form, [(ONE, _)]);
            if let Some(bound) = &mut self.bounds[leaf.index()]
                && witness != Witness::Real
                && literal.is_strict()
                && literal != !solver.goal()
                && features.needs_anchors()
                && may_close
            {
                (bound.value, bound.role) = (N::ZERO, Role::Closed);
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.oracle.bytes() + 48 * (self.columns.count() + self.rows.len()) + 64 * self.bounds.len()
    }

    /// Whether the true leaves rule out `form >= 0`.
    pub fn contradicts(&mut self, form: &Form<N>, budget: &Budget) -> Result<bool, Stop> {
        let Some(row) = self.columns.express(form).map(|row| self.oracle.add_row(row)) else { return Ok(false) };
        self.oracle.assert_bound(row, Side::Lower, N::ZERO);
        let answer = self.oracle.refute(budget);
        self.retract_extras();
        Ok(answer?.is_some())
    }

    /// Gives a literal its row, if its form can be written in the columns. The mass must not be fixed.
    pub fn add_leaf(&mut self, leaf: Lit, solver: &Solver, log: &Log<N>) {
        let literal = solver.global(leaf);
        if !self.rows.contains_key(&literal.form())
            && let Some(row) = self.columns.express(log.form(literal.form()))
        {
            self.rows.insert(literal.form(), unknown_for(row, &mut self.oracle));
        }
        if self.bounds.len() <= leaf.index() {
            self.bounds.resize(2 * solver.var_count(), None);
        }
        let side = if literal.is_flipped() { Side::Upper } else { Side::Lower };
        let value = if literal.is_strict() { inwards(side) } else { N::ZERO };
        let bound = |&unknown| Bound { unknown, side, value, role: Role::Exact };
        self.bounds[leaf.index()] = self.rows.get(&literal.form()).map(bound);
        self.reassert(leaf, solver);
    }

    /// A literal that gets or loses a bound may be true already, and so behind the part of the trail that has been asserted.
    #[inline]
    fn reassert(&mut self, lit: Lit, solver: &Solver) {
        if solver.is_true(lit) {
            self.retreat(solver.position(lit));
        }
    }

    /// Drops the bounds of the literals from this trail position on.
    #[inline]
    pub fn retreat(&mut self, position: usize) {
        if position < self.synced {
            self.synced = position;
            self.asserted.truncate(self.asserted.partition_point(|&(_, at)| at < position));
            self.oracle.retract_to(self.asserted.len());
        }
    }

    /// Takes back the literals that have left the trail, of which so many are kept.
    #[inline]
    pub fn undo(&mut self, kept: usize) {
        self.retreat(kept);
        self.intervals.iter_mut().for_each(|intervals| intervals.undo(kept));
    }

    /// Asserts the leaves that have become true, but for those that follow from the others.
    fn advance(&mut self, solver: &Solver) {
        for (position, &lit) in (self.synced..).zip(&solver.trail()[self.synced..]) {
            if let Some(Some(bound)) = self.bounds.get(lit.index())
                && bound.role != Role::Alone
                && !self.intervals.as_ref().is_some_and(|intervals| intervals.is_implied(lit))
            {
                self.oracle.assert_bound(bound.unknown, bound.side, bound.value.clone());
                self.asserted.push((lit, position));
                self.is_unchecked = true;
            }
        }
        self.synced = solver.trail().len();
    }

    /// A false clause if the true leaves are found to contradict each other. The oracle's check may be deferred.
    pub fn check(&mut self, solver: &mut Solver, context: &mut Context<N>) -> Result<Option<ClauseId>, Stop> {
        if self.most_bytes.is_some_and(|most| self.oracle.bytes() > most) {
            self.start_intervals(solver);
        }
        let length = solver.trail().len();
        if let Some(weighted) = self.intervals.as_mut().and_then(|intervals| intervals.propagate(solver)) {
            let gap = self.fixed.gap(&weighted);
            return Ok(Some(self.refutation(weighted, gap, None, solver, &mut context.shared.log)));
        } else if solver.trail().len() > length || self.deferral.defers() {
            return Ok(None);
        }
        self.ask_oracle(solver, context)
    }

    /// Makes up for a check that was deferred.
    pub fn catch_up(&mut self, solver: &mut Solver, context: &mut Context<N>) -> Result<Option<ClauseId>, Stop> {
        if std::mem::take(&mut self.deferral.is_owed) { self.ask_oracle(solver, context) } else { Ok(None) }
    }

    fn ask_oracle(&mut self, solver: &mut Solver, context: &mut Context<N>) -> Result<Option<ClauseId>, Stop> {
        loop {
            self.advance(solver);
            if !self.is_unchecked {
                return Ok(None);
            }
            let refutation = self.oracle.refute(context.budget)?;
            // A path must end in its conflict, before decisions stray from it.
            if self.intervals.is_some() && !solver.follows_paths() && Method::Deferring.is_on() {
                self.deferral.note_check(refutation.is_some());
            }
            let Some(multipliers) = refutation else {
                self.is_unchecked = false;
                return Ok(None);
            };
            let weighted =
                multipliers.into_iter().map(|(position, multiplier)| (self.asserted[position].0, multiplier));
            let (weighted, log) = (weighted.collect::<Vec<_>>(), &mut context.shared.log);
            if !self.is_mass_fixed {
                return Ok(Some(self.conflict(weighted, N::ZERO, solver, log)));
            }
            let gap = self.fixed.gap(&weighted);
            if !self.grows_mass(&weighted, &gap, solver) {
                return Ok(Some(self.refutation(weighted, gap, None, solver, log)));
            }
        }
    }

    /// The clause against literals whose weighted forms sum to `-constant`.
    fn conflict(&mut self, weighted: Vec<(Lit, N)>, constant: N, solver: &mut Solver, log: &mut Log<N>) -> ClauseId {
        self.clause.clear();
        self.clause.extend(weighted.iter().map(|&(lit, _)| !lit));
        if self.intervals.is_some() {
            self.clause.sort_unstable();
            self.clause.dedup();
        }
        let facts = weighted.into_iter().map(|(lit, multiplier)| (Fact::If(solver.global(lit)), multiplier));
        let one = constant.is_positive().then_some((Fact::One, constant));
        let step = log.push(Step::Sum(facts.chain(one).collect()));
        solver.add_conflict(&self.clause, Origin::Step(step))
    }

    /// The literals behind the oracle's bounds, each with whether the oracle takes it as strict.
    pub fn asserted(&self, solver: &Solver) -> impl Iterator<Item = (Lit, bool)> {
        let is_closed = |lit: Lit| self.bounds[lit.index()].as_ref().is_some_and(|bound| bound.role == Role::Closed);
        self.asserted.iter().map(move |&(lit, _)| (lit, solver.global(lit).is_strict() && !is_closed(lit)))
    }

    /// Pops the bounds that were pushed above those of the trail.
    pub fn retract_extras(&mut self) {
        self.oracle.retract_to(self.asserted.len());
    }

    /// Of a literal and its negation, the one that holds at the oracle's point; the literal itself if neither is a leaf.
    pub fn phase(&mut self, lit: Lit) -> Lit {
        let leaf = |lit: Lit| Some((lit, self.bounds.get(lit.index())?.as_ref()?));
        let Some((leaf, bound)) = leaf(lit).or(leaf(!lit)).filter(|(_, bound)| bound.role != Role::Alone) else {
            return lit;
        };
        let order = self.oracle.compare(bound.unknown, &bound.value);
        let holds = if bound.side == Side::Lower { order.is_ge() } else { order.is_le() };
        if holds { leaf } else { !leaf }
    }

    /// The mass and the variables at the oracle's point.
    pub fn point(&mut self, solver: &Solver, context: &Context<N>) -> (N, FormBuf<N>) {
        let Self { oracle, columns, bounds, fixed, .. } = self;
        let mut value = |column| {
            let true_leaf =
                fixed.alone(column).into_iter().flat_map(|lit| [lit, !lit]).find(|&lit| solver.is_true(lit));
            true_leaf
                .and_then(|lit| bounds[lit.index()].as_ref())
                .map_or_else(|| oracle.value(column), |it| it.value.clone())
        };
        let mass = if self.is_mass_fixed { fixed.mass.clone() } else { columns.of(ONE).map_or(N::ZERO, &mut value) };
        columns.own.sort();
        let variables =
            columns.own.iter().filter(|(atom, _)| matches!(context.normal.meaning(*atom), Some(Meaning::Var(_))));
        let mut values = Vec::with_capacity(columns.own.len());
        values.extend(variables.map(|&(atom, column)| (atom, value(column))));
        (mass, values)
    }

    /// Where the oracle's point meets only the closure of a strict leaf: the variables at a point of mass 1 that meets
    /// them all. There may be none, since premises can allow a limit that no real state is near.
    pub fn anchor(
        &mut self,
        solver: &mut Solver,
        context: &mut Context<N>,
    ) -> Result<Result<Option<FormBuf<N>>, ClauseId>, Stop> {
        if self.is_mass_fixed {
            return Ok(Ok(None));
        }
        let true_leaves = self.asserted.iter().filter_map(|&(lit, _)| Some((lit, self.bounds[lit.index()].clone()?)));
        let closed: Vec<_> = true_leaves.filter(|(_, bound)| bound.role == Role::Closed).collect();
        if closed.iter().all(|(_, bound)| self.oracle.compare(bound.unknown, &N::ZERO).is_ne()) {
            return Ok(Ok(None));
        }
        self.retract_extras();
        closed.iter().for_each(|(_, bound)| self.oracle.assert_bound(bound.unknown, bound.side, inwards(bound.side)));
        let anchor = match self.oracle.refute(context.budget)? {
            None => {
                let (mass, mut values) = self.point(solver, context);
                values.iter_mut().for_each(|(_, value)| *value /= &mass);
                Ok(Some(values))
            }
            Some(multipliers) => {
                let lit =
                    |at: usize| self.asserted.get(at).map_or_else(|| closed[at - self.asserted.len()].0, |it| it.0);
                let weighted =
                    multipliers.into_iter().map(|(position, multiplier)| (lit(position), multiplier)).collect();
                Err(self.conflict(weighted, N::ZERO, solver, &mut context.shared.log))
            }
        };
        self.retract_extras();
        // A simplex would leave these rows at the retracted bounds, and its later points would not be corners.
        for (_, bound) in &closed {
            self.oracle.assert_bound(bound.unknown, bound.side.opposite(), N::ZERO);
            self.retract_extras();
        }
        self.is_unchecked = true;
        Ok(anchor)
    }
}

/// The step from a strict bound to the first value that the oracle may take.
fn inwards<N: Field>(side: Side) -> N {
    if side == Side::Lower { N::ONE } else { N::MINUS_ONE }
}

fn unknown_for<N: Field>(row: &[(Unknown, N)], oracle: &mut impl Oracle<N>) -> Unknown {
    match row {
        [(column, coefficient)] if coefficient.is_one() => *column,
        row => oracle.add_row(row),
    }
}
