//! Turns a question into clauses over comparisons of linear forms with 0.
//!
//! A maximum is handled in one of two ways. *Lifting* splits a comparison: `g + max(a, b) >= 0` becomes `g + a >= 0` or
//! `g + b >= 0`, so nested maxima turn into Boolean structure and cost the oracle nothing. Where that would multiply
//! comparisons, the maximum becomes a *column* `m`, with `m >= a` and `m >= b` if it lowers some comparison, and with
//! `m <= a` or `m <= b` if it raises one. The same goes for an `if`. Comparisons that are not split further are *leaves*,
//! and go to the oracle.

mod column;
mod condition;
mod paths;
mod rule;
mod scope;
mod signs;
mod usage;

use std::collections::BTreeSet;

use riesz_engine::{Lit, Origin, Solver};
use riesz_tuning::Method;
use riesz_tuning::table::buffers::{FEW_VARIABLES, LATER_VARIABLES};
use riesz_tuning::table::encoding::{LIFTS_PER_IF, LONGEST_LIFTED_FORM, VARIABLES_PER_MAXIMUM};
use rustc_hash::FxHashMap;

use super::shared::{Context, Witness};
use crate::kernel::certificate::{Fact, Literal};
use crate::kernel::normal::{Action, Meaning, Normal, ONE};
use crate::limits::Stop;
use crate::number::Field;
use crate::term::form::{Atom, Form, FormBuf, FormId, append_scaled, tidy};
use paths::Paths;
pub(super) use rule::{Rule, Rules};
use rule::{Scaled, Split};
pub(super) use scope::Scope;
use signs::Signs;
use usage::Usages;

/// What is being encoded. After the first stage, clauses only help to prune, and oblige nothing further.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Required,
    /// Comparisons between the sides of columns.
    Comparisons,
    /// Rows that hold of every maximum.
    Rows,
}

/// A question keeps only the rules, so one encoder serves all.
#[derive(Debug, Default)]
pub(super) struct Encoder<N> {
    pub leaves: Vec<Lit>,
    pub rules: Rules<N>,
    /// The first given that the solver should only [assume](Solver::assume). With `None`, nor is the goal's negation.
    pub first_assumed: Option<u32>,
    stage: Stage,
    is_goal_alone_strict: bool,
    /// Whether `1 > 0` is among the clauses, and not only `1 >= 0`.
    has_mass: bool,
    /// The actions of the expectations in the leaves.
    actions: Vec<Action>,
    usages: Usages,
    signs: Signs,
    paths: Paths,
    /// Shared maxima are lifted only while the solver has fewer variables than this.
    variable_budget: usize,
    /// How many more times a shared `if` may be lifted.
    shared_lifts: usize,
    last_var_count: usize,
    is_met: Vec<bool>,
    is_obliged: Vec<bool>,
    /// What has been marked, in order, if more may be encoded later.
    journal: Option<Vec<scope::Mark>>,
    pending: Vec<Lit>,
    /// The literals in which each shared atom has been lifted, and those that must now be leaves as well.
    lifted: FxHashMap<Atom, Vec<Lit>>,
    late_leaves: Vec<Lit>,
    columns: Vec<Atom>,
    /// Columns whose definition, from above if the flag is set, is still to be encoded.
    undefined: Vec<(Atom, bool)>,
    /// Those that a leaf would have needed, had the column had that sign. A later premise may be that very leaf.
    spared: BTreeSet<(Atom, bool)>,
    comparisons: Vec<Literal>,
    /// A column for each difference of sides.
    twins: FxHashMap<FormId, (Atom, Scaled<N>)>,
    forms: [FormBuf<N>; 2],
    children: Vec<Literal>,
    clause: Vec<Lit>,
}

impl<N: Field> Encoder<N> {
    /// Encodes the negation of each literal of `goal`, and the premises within the horizon.
    pub fn encode(
        &mut self,
        solver: &mut Solver,
        goal: &[Literal],
        horizon: u32,
        witness: Witness,
        context: &mut Context<N>,
    ) -> Result<(), Stop> {
        let (normal, features) = (context.normal, context.features);
        self.clear();
        // The questions of one modal claim tend to be alike, and any other claim has about a variable for each form.
        solver.reset(if features.is_modal { self.last_var_count.min(FEW_VARIABLES) } else { normal.form_count() });
        let premises = (1..).zip(&features.premise_heights).filter(|&(_, &height)| height <= horizon);
        self.extend(solver, goal, premises.map(|(given, _)| given), witness, context)
    }

    /// Encodes the negation of each literal of `goal`, and these givens. Only their leaves are then listed.
    pub fn extend(
        &mut self,
        solver: &mut Solver,
        goal: &[Literal],
        premises: impl Iterator<Item = u32> + Clone,
        witness: Witness,
        context: &mut Context<N>,
    ) -> Result<(), Stop> {
        let (normal, features, known_maxima) = (context.normal, context.features, self.usages.maxima.len());
        if self.first_assumed.is_some() {
            solver.assume_goal(goal)
        } else {
            solver.set_goal(goal)
        }
        self.leaves.clear();
        self.columns.clear();
        self.paths.clear();
        self.stage = Stage::Required;
        goal.iter().for_each(|&literal| self.usages.count(literal, context));
        for given in premises.clone() {
            self.usages.count(context.stated(normal.givens()[given as usize]), context);
        }
        if !self.usages.maxima.is_empty() {
            goal.iter().for_each(|&it| self.signs.note(context.shared.log.form(it.form()), it.is_flipped(), normal));
            for given in premises.clone().map(|given| normal.givens()[given as usize]) {
                self.signs.note(normal.form(given.form()), !given.is_flipped(), normal);
            }
        }
        if self.usages.maxima.len() > known_maxima {
            self.variable_budget =
                if self.usages.has_few_roots(context) { VARIABLES_PER_MAXIMUM * self.usages.maxima.len() } else { 0 };
        }
        self.shared_lifts = LIFTS_PER_IF * self.usages.if_count;
        self.has_mass = witness == Witness::Real || features.needs_anchors();
        self.is_goal_alone_strict = witness == Witness::Extreme || context.shared.optimises;
        if self.is_goal_alone_strict {
            self.usages.make_columns(context.shared.log.form(goal[0].form()), None);
        }

        goal.iter().for_each(|&literal| _ = self.oblige(solver, !literal, context));
        premises.for_each(|given| self.add_given(solver, given, context));
        self.define_spared();
        self.drain(solver, context)?;
        if features.has_constants {
            let one = context.shared.log.literal(&[(ONE, N::ONE)], self.has_mass).0;
            self.oblige(solver, one, context);
            for position in 0..self.actions.len() {
                self.add_given(solver, normal.decay(self.actions[position]), context);
            }
            self.drain(solver, context)?;
        }

        // A column that only needs an upper bound also gets its lower ones: they make most choices of sides infeasible.
        self.stage = Stage::Rows;
        let required = self.scope();
        self.columns.retain(|&column| matches!(normal.meaning(column), Some(Meaning::Max(..))));
        for position in 0..self.columns.len() {
            self.define(self.columns[position], false);
        }
        if self.columns.len() > 1 {
            self.relate_twins(solver, context);
        }
        self.drain(solver, context)?;

        self.stage = Stage::Comparisons;
        while let Some(comparison) = self.comparisons.pop() {
            self.oblige(solver, comparison, context);
            self.oblige(solver, !comparison, context);
        }
        self.drain(solver, context)?;
        // A later premise may need one of these literals, and all that it then obliges.
        self.unmark(required);
        self.paths.lead(solver);
        self.last_var_count = solver.var_count() + LATER_VARIABLES;
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        32 * self.usages.by_atom.capacity() + 4 * self.is_obliged.capacity()
    }

    fn clear(&mut self) {
        self.usages.clear();
        self.signs.clear();
        self.is_met.clear();
        self.is_obliged.clear();
        self.lifted.clear();
        self.spared.clear();
        self.rules.clear();
        self.actions.clear();
        self.clear_queues();
        (self.journal, self.variable_budget) = (None, 0);
    }

    fn clear_queues(&mut self) {
        self.pending.clear();
        self.late_leaves.clear();
        self.undefined.clear();
        self.comparisons.clear();
    }

    /// The literal for a weighted sum of forms.
    fn literal(&mut self, parts: &[(&N, &Form<N>)], strict: bool, context: &mut Context<N>) -> Scaled<N> {
        let sum = &mut self.forms[1];
        sum.clear();
        parts.iter().for_each(|(weight, form)| append_scaled(sum, weight, form));
        tidy(sum);
        context.shared.log.literal(sum, strict)
    }

    fn add_given(&mut self, solver: &mut Solver, given: u32, context: &mut Context<N>) {
        let literal = context.stated(context.normal.givens()[given as usize]);
        let origin = self.rules.push(Rule::Given(given));
        if self.first_assumed.is_some_and(|first| given >= first) {
            let lit = self.oblige(solver, literal, context);
            solver.assume(lit, origin);
        } else {
            self.require(solver, None, &[literal], origin, context);
        }
    }

    /// Adds the clause that `parent` implies one of the `children`, and obliges them unless one is true already.
    fn require(
        &mut self,
        solver: &mut Solver,
        parent: Option<Lit>,
        children: &[Literal],
        origin: Origin,
        context: &Context<N>,
    ) {
        let mut clause = std::mem::take(&mut self.clause);
        clause.clear();
        clause.extend(children.iter().map(|&child| self.local(solver, child, context)));
        if let Some(&known) = clause.iter().find(|&&lit| solver.is_true(lit)) {
            self.oblige_local(known);
        } else {
            clause.iter().filter(|&&lit| solver.is_open(lit)).for_each(|&lit| self.oblige_local(lit));
            if clause.len() > 1 {
                solver.add_choice(parent, &clause);
            }
            clause.extend(parent.map(|parent| !parent));
            solver.add_clause(&clause, origin);
        }
        self.clause = clause;
    }

    /// The solver's literal. If it compares a constant with 0, it gets its value at once.
    fn local(&mut self, solver: &mut Solver, literal: Literal, context: &Context<N>) -> Lit {
        let lit = solver.local(literal);
        if self.is_met.len() <= lit.var() {
            self.is_obliged.resize(2 * (lit.var() + 16), false);
            self.is_met.resize(lit.var() + 16, false);
        }
        if !std::mem::replace(&mut self.is_met[lit.var()], true) {
            self.note(scope::Mark::Met(lit));
            let holds = match context.shared.log.form(literal.form()) {
                [] => !literal.is_strict(),
                [(ONE, _)] if self.has_mass || literal.is_flipped() == literal.is_strict() => !literal.is_flipped(),
                _ => return lit,
            };
            let (literal, lit) = if holds { (literal, lit) } else { (!literal, !lit) };
            solver.add_clause(&[lit], self.rules.push(Rule::Constant(literal)));
        }
        lit
    }

    /// Notes that a clause may make this literal true, so that its meaning must be encoded.
    fn oblige(&mut self, solver: &mut Solver, literal: Literal, context: &Context<N>) -> Lit {
        let lit = self.local(solver, literal, context);
        self.oblige_local(lit);
        lit
    }

    fn oblige_local(&mut self, lit: Lit) {
        if !std::mem::replace(&mut self.is_obliged[lit.index()], true) {
            self.note(scope::Mark::Obliged(lit));
            self.pending.push(lit);
        }
    }

    fn define(&mut self, column: Atom, from_above: bool) {
        let usage = self.usages.by_atom.entry(column).or_default();
        usage.is_column = true;
        if usage.defined == [false; 2] {
            self.columns.push(column);
            let lifted = self.lifted.get(&column).into_iter().flatten();
            self.late_leaves.extend(lifted.filter(|lit| self.is_obliged[lit.index()]));
        }
        if !std::mem::replace(&mut usage.defined[usize::from(from_above)], true) {
            self.note(scope::Mark::Defined(column, from_above));
            self.undefined.push((column, from_above));
        }
    }

    fn drain(&mut self, solver: &mut Solver, context: &mut Context<N>) -> Result<(), Stop> {
        loop {
            context.tick()?;
            if let Some(lit) = self.pending.pop() {
                self.expand(solver, lit, context);
            } else if let Some(lit) = self.late_leaves.pop() {
                let form: FormBuf<N> = context.shared.log.oriented(solver.global(lit)).collect();
                self.add_leaf(solver, lit, &form, context);
            } else if let Some((column, from_above)) = self.undefined.pop() {
                self.define_column(solver, column, from_above, context);
            } else {
                return Ok(());
            }
        }
    }

    /// Encodes the meaning of an obliged literal.
    fn expand(&mut self, solver: &mut Solver, lit: Lit, context: &mut Context<N>) {
        let literal = solver.global(lit);
        if solver.is_true(!lit) {
            return;
        }
        if let &[(atom, _)] = context.shared.log.form(literal.form())
            && let Some(Meaning::Any(_) | Meaning::Choice(..)) = context.normal.meaning(atom)
        {
            return self.define_condition(solver, lit, atom, context);
        }
        let mut form = std::mem::take(&mut self.forms[0]);
        form.clear();
        form.extend(context.shared.log.oriented(literal));
        match self.choose_lifted(&form, solver, context.normal) {
            Some(at) => {
                self.usages.make_columns(&form, Some(at));
                self.remember_lifted(lit, form[at].0, context.normal);
                let lifted = form.remove(at);
                self.split(solver, Some(literal), &form, lifted, context);
            }
            None => self.add_leaf(solver, lit, &form, context),
        }
        self.forms[0] = form;
    }

    /// A shared atom may be a column too. The clauses that define it can then meet this literal, which must bind it.
    fn remember_lifted(&mut self, lit: Lit, atom: Atom, normal: &Normal<N>) {
        let may_return = self.journal.is_some() || matches!(normal.meaning(atom), Some(Meaning::If(..)));
        let is_required = self.stage == Stage::Required;
        match self.usages.by_atom.get(&atom).filter(|usage| (usage.count > 1 || may_return) && is_required) {
            Some(usage) if usage.defined != [false; 2] => self.late_leaves.push(lit),
            Some(_) => self.lifted.entry(atom).or_default().push(lit),
            None => {}
        }
    }

    /// The position of the maximum or the `if` to lift, if any.
    fn choose_lifted(&mut self, form: &Form<N>, solver: &Solver, normal: &Normal<N>) -> Option<usize> {
        if form.len() > LONGEST_LIFTED_FORM || self.usages.by_atom.is_empty() || !Method::Lifting.is_on() {
            return None;
        }
        let may_share = solver.var_count() < self.variable_budget;
        let usage = |atom| self.usages.by_atom.get(&atom).copied().unwrap_or_default();
        let has_cases = |atom| matches!(normal.meaning(atom), Some(Meaning::Max(..) | Meaning::If(..)));
        let is_alone = |atom| form.iter().all(|&(other, _)| other == atom || !has_cases(other));
        let is_liftable = |&(atom, ref coefficient): &(Atom, N)| match (normal.meaning(atom), self.stage) {
            (Some(Meaning::If(..)), Stage::Required) => {
                let is_against_constant = form.iter().all(|&(other, _)| other == atom || other == ONE);
                let may_repeat = self.shared_lifts > 0 && !self.is_goal_alone_strict;
                usage(atom).is_liftable(false) || may_repeat && is_against_constant
            }
            (Some(Meaning::Max(a, b)), _) if a == b => false,
            (Some(Meaning::Max(a, b)), Stage::Comparisons) => {
                solver.var_count() < VARIABLES_PER_MAXIMUM * self.usages.maxima.len()
                    && is_alone(atom)
                    && normal.form(a).len() == 1
                    && normal.form(b).len() == 1
            }
            (Some(Meaning::Max(..)), Stage::Rows) if coefficient.is_positive() => false,
            (Some(Meaning::Max(..)), _) => usage(atom).is_liftable(may_share),
            _ => false,
        };
        let at = form.iter().rposition(is_liftable)?;
        self.shared_lifts = self.shared_lifts.saturating_sub(usize::from(usage(form[at].0).count > 1));
        Some(at)
    }

    /// Adds the clauses for `rest + coefficient * atom`, which `parent` compares with 0.
    fn split(
        &mut self,
        solver: &mut Solver,
        parent: Option<Literal>,
        rest: &Form<N>,
        (max, coefficient): (Atom, N),
        context: &mut Context<N>,
    ) {
        let Some(Meaning::Max(a, b)) = context.normal.meaning(max) else {
            return self.branch(solver, parent, rest, (max, coefficient), context);
        };
        let (strict, parent_lit) = (parent.is_some_and(Literal::is_strict), parent.map(|parent| solver.local(parent)));
        let children = [a, b]
            .map(|side| self.literal(&[(&N::ONE, rest), (&coefficient, context.normal.form(side))], strict, context));
        if coefficient.is_positive() {
            let literals = [children[0].0, children[1].0];
            let origin = self.rules.push_split(Split::Either { parent, max, weight: coefficient, children });
            return self.require(solver, parent_lit, &literals, origin, context);
        }
        for (gap, child) in [Fact::Left(max), Fact::Right(max)].into_iter().zip(children) {
            let literal = child.0;
            let origin = self.rules.push_split(Split::Side { parent, gap, weight: coefficient.negated(), child });
            self.require(solver, parent_lit, &[literal], origin, context);
        }
    }

    fn add_leaf(&mut self, solver: &mut Solver, lit: Lit, form: &Form<N>, context: &mut Context<N>) {
        self.leaves.push(lit);
        for (atom, coefficient) in if self.stage == Stage::Required { form } else { &[] } {
            match context.normal.meaning(*atom) {
                Some(Meaning::Max(..)) => {
                    let raises = coefficient.is_positive();
                    if self.signs.has(*atom, raises) {
                        self.define(*atom, raises);
                        self.paths.raised.extend(raises.then_some((lit, *atom)));
                    } else if self.journal.is_some() {
                        self.spared.insert((*atom, raises));
                    }
                }
                Some(Meaning::If(..)) => self.define(*atom, coefficient.is_positive()),
                Some(Meaning::Dia(action, _)) if !self.actions.contains(&action) => self.actions.push(action),
                _ => {
                    if let Some(givens) = context.features.range_givens(*atom)
                        && !std::mem::replace(&mut self.usages.by_atom.entry(*atom).or_default().defined[0], true)
                    {
                        givens.into_iter().for_each(|given| self.add_given(solver, given, context));
                    }
                }
            }
        }
    }
}
