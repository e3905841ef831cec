//! Turns a question into clauses over comparisons of linear forms with 0.
//!
//! A maximum is handled in one of two ways. *Lifting* splits a comparison: `g + max(a, b) >= 0` becomes `g + a >= 0` or
//! `g + b >= 0`, so nested maxima turn into Boolean structure and cost the oracle nothing. Where that would multiply
//! comparisons, the maximum becomes a *column* `m`, with `m >= a` and `m >= b` if it lowers some comparison, and with
//! `m <= a` or `m <= b` if it raises one. Comparisons that are not split further are *leaves*, and go to the oracle.

mod column;
mod rule;

use rustc_hash::FxHashMap;

use super::cdcl::{Lit, Origin, Recorder, Solver};
use super::engine::Context;
use super::log::Log;
use super::question::Witness;
use crate::kernel::certificate::{Fact, Literal};
use crate::kernel::normal::{DECAY, Meaning, Normal, ONE};
use crate::limits::Stop;
use crate::number::Rational;
use crate::term::form::{Atom, Form, FormBuf, FormId, append_scaled, tidy};
use rule::{Rule, RuleRecorder, Scaled};

/// Lifting copies the rest of the comparison into both halves, so longer comparisons are left alone.
const LONGEST_LIFTED_FORM: usize = 8;
/// A shared maximum is lifted once for each comparison that it lands in. This many variables for each maximum ends that.
const VARIABLES_PER_MAXIMUM: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
struct Usage {
    count: u32,
    /// Whether it occurs other than as a whole side of a maximum.
    in_sum: bool,
    is_column: bool,
    /// Whether the clauses for `m >= max` and for `m <= max` have been asked for. For a variable, the first is its range.
    defined: [bool; 2],
    /// The maxima in sums from which it is reached through whole sides.
    roots: [Option<Atom>; 2],
}

impl Usage {
    fn is_liftable(self, may_share: bool) -> bool {
        !self.is_column && (self.count == 1 || self.count > 1 && !self.in_sum && may_share)
    }
}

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

#[derive(Debug, Default)]
pub(super) struct Encoder {
    pub leaves: Vec<Lit>,
    stage: Stage,
    is_goal_alone_strict: bool,
    has_expectation: bool,
    usages: FxHashMap<Atom, Usage>,
    maxima: Vec<Atom>,
    /// Shared maxima are lifted only while the solver has fewer variables than this.
    variable_budget: usize,
    is_obliged: Vec<bool>,
    pending: Vec<Literal>,
    columns: Vec<Atom>,
    /// Columns whose definition, from above if the flag is set, is still to be encoded.
    undefined: Vec<(Atom, bool)>,
    comparisons: Vec<Literal>,
    /// A column for each difference of sides.
    twins: FxHashMap<FormId, (Atom, Scaled)>,
    rules: Vec<Rule>,
    forms: [FormBuf; 2],
    unvisited: Vec<FormId>,
}

impl Encoder {
    /// Encodes the negation of `goal`, and the premises within the horizon.
    pub fn encode(
        &mut self,
        solver: &mut Solver,
        goal: Literal,
        horizon: u32,
        witness: Witness,
        context: &mut Context,
    ) -> Result<(), Stop> {
        self.clear();
        solver.reset(goal);
        let (normal, outline) = (context.normal, context.outline);
        let premises =
            (1..).zip(&outline.premise_heights).filter(|&(_, &height)| height <= horizon).map(|(given, _)| given);
        self.count_uses(context.shared.log.form(goal.form()), normal);
        premises
            .clone()
            .map(|given| normal.form(normal.givens()[given as usize].form()))
            .for_each(|premise| self.count_uses(premise, normal));
        self.variable_budget = if self.has_few_roots(normal) { VARIABLES_PER_MAXIMUM * self.maxima.len() } else { 0 };
        self.is_goal_alone_strict = witness == Witness::Extreme;
        if self.is_goal_alone_strict {
            self.make_columns(context.shared.log.form(goal.form()), None);
        }

        self.oblige(solver, !goal);
        premises.for_each(|given| self.add_given(solver, given, context));
        self.drain(solver, context)?;
        if outline.has_constants {
            let one = context.shared.log.literal(&[(ONE, Rational::ONE)], witness == Witness::Real);
            self.add_fact(solver, Fact::One, one);
            if self.has_expectation {
                self.add_given(solver, DECAY, context);
            }
            self.drain(solver, context)?;
        }

        // A column that only needs an upper bound also gets its lower ones: they make most choices of sides infeasible.
        self.stage = Stage::Rows;
        for position in 0..self.columns.len() {
            self.define(self.columns[position], false);
        }
        if self.columns.len() > 1 {
            self.relate_twins(solver, context);
        }
        self.drain(solver, context)?;

        self.stage = Stage::Comparisons;
        while let Some(comparison) = self.comparisons.pop() {
            self.oblige(solver, comparison);
            self.oblige(solver, !comparison);
        }
        self.drain(solver, context)
    }

    pub fn recorder<'a>(&'a self, log: &'a mut Log) -> impl Recorder {
        RuleRecorder { rules: &self.rules, log }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Rule>() * self.rules.len() + 32 * self.usages.len()
    }

    fn clear(&mut self) {
        self.leaves.clear();
        self.usages.clear();
        self.is_obliged.clear();
        self.pending.clear();
        self.columns.clear();
        self.undefined.clear();
        self.comparisons.clear();
        self.rules.clear();
        self.maxima.clear();
        (self.stage, self.has_expectation) = Default::default();
    }

    /// Counts how often each maximum occurs in `root` and beneath it, outside any `<>`.
    fn count_uses(&mut self, root: &Form, normal: &Normal) {
        let (mut form, mut in_sum) = (root, true);
        loop {
            for &(atom, _) in form {
                if let Some(Meaning::Max(a, b)) = normal.meaning(atom) {
                    let usage = self.usages.entry(atom).or_default();
                    (usage.count, usage.in_sum) = (usage.count + 1, usage.in_sum || in_sum);
                    if usage.count == 1 {
                        self.maxima.push(atom);
                        self.unvisited.extend([a].into_iter().chain((a != b).then_some(b)));
                    }
                }
            }
            let Some(side) = self.unvisited.pop() else { return };
            form = normal.form(side);
            in_sum = form.len() > 1;
        }
    }

    /// Whether no maximum lies beneath more than two that occur in sums. Each of those lifts a copy of it, and more
    /// copies hide what they have in common.
    fn has_few_roots(&mut self, normal: &Normal) -> bool {
        self.maxima.sort_unstable();
        for &max in self.maxima.iter().rev() {
            let (usage, Some(Meaning::Max(a, b))) = (self.usages[&max], normal.meaning(max)) else { continue };
            for root in if usage.in_sum { [Some(max), None] } else { usage.roots }.into_iter().flatten() {
                for side in [a, b] {
                    if let [(child, _)] = normal.form(side)
                        && let Some(child) = self.usages.get_mut(child).filter(|child| !child.in_sum)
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

    /// The literal for a weighted sum of forms.
    fn literal(&mut self, parts: &[(&Rational, &Form)], strict: bool, context: &mut Context) -> Scaled {
        let sum = &mut self.forms[1];
        sum.clear();
        parts.iter().for_each(|(weight, form)| append_scaled(sum, weight, form));
        tidy(sum);
        context.shared.log.literal(sum, strict)
    }

    fn add_given(&mut self, solver: &mut Solver, given: u32, context: &mut Context) {
        if let Some(form) = context.normal.givens().get(given as usize).map(|it| context.normal.form(it.form())) {
            self.add_fact(solver, Fact::Given(given), context.shared.log.literal(form, false));
        }
    }

    fn add_fact(&mut self, solver: &mut Solver, fact: Fact, unit: Scaled) {
        let lit = self.oblige(solver, unit.0);
        self.add_clause(solver, None, &[lit], Rule::Fact(fact, unit));
    }

    /// Adds the clause that `parent` implies one of one or two `children`.
    fn add_clause(&mut self, solver: &mut Solver, parent: Option<Literal>, children: &[Lit], rule: Rule) {
        let mut lits = [children[0]; 3];
        lits[..children.len()].copy_from_slice(children);
        let mut length = if children.last() == children.first() { 1 } else { children.len() };
        if let Some(parent) = parent {
            (lits[length], length) = (!solver.local(parent), length + 1);
        }
        solver.add_clause(&lits[..length], Origin::Rule(self.rules.len() as u32));
        self.rules.push(rule);
    }

    /// Notes that a clause may make this literal true, so that its meaning must be encoded.
    fn oblige(&mut self, solver: &mut Solver, literal: Literal) -> Lit {
        let lit = solver.local(literal);
        self.is_obliged.resize(2 * solver.var_count(), false);
        if !std::mem::replace(&mut self.is_obliged[lit.index()], true) {
            self.pending.push(literal);
        }
        lit
    }

    fn define(&mut self, max: Atom, from_above: bool) {
        let usage = self.usages.entry(max).or_default();
        usage.is_column = true;
        self.columns.extend((usage.defined == [false; 2]).then_some(max));
        if !std::mem::replace(&mut usage.defined[usize::from(from_above)], true) {
            self.undefined.push((max, from_above));
        }
    }

    fn drain(&mut self, solver: &mut Solver, context: &mut Context) -> Result<(), Stop> {
        loop {
            context.tick()?;
            if let Some(literal) = self.pending.pop() {
                let mut form = std::mem::take(&mut self.forms[0]);
                form.clear();
                form.extend(context.shared.log.oriented(literal));
                match self.choose_lifted(&form, solver, context.normal) {
                    Some(at) => {
                        self.make_columns(&form, Some(at));
                        let lifted = form.remove(at);
                        self.split(solver, Some(literal), &form, lifted, context);
                    }
                    None => self.add_leaf(solver, literal, &form, context),
                }
                self.forms[0] = form;
            } else if let Some((max, from_above)) = self.undefined.pop() {
                self.define_column(solver, max, from_above, context);
            } else {
                return Ok(());
            }
        }
    }

    /// The position of the maximum to lift, if any.
    fn choose_lifted(&self, form: &Form, solver: &Solver, normal: &Normal) -> Option<usize> {
        let may_share = solver.var_count() < self.variable_budget;
        let sides = |atom| if let Some(Meaning::Max(a, b)) = normal.meaning(atom) { Some((a, b)) } else { None };
        let is_liftable = |&(atom, ref coefficient): &(Atom, Rational)| {
            let Some((a, b)) = sides(atom).filter(|(a, b)| a != b) else { return false };
            match self.stage {
                Stage::Comparisons => {
                    let is_alone = form.iter().all(|&(other, _)| other == atom || sides(other).is_none());
                    solver.var_count() < VARIABLES_PER_MAXIMUM * self.maxima.len()
                        && is_alone
                        && normal.form(a).len() == 1
                        && normal.form(b).len() == 1
                }
                Stage::Rows if coefficient.is_positive() => false,
                _ => self.usages.get(&atom).is_some_and(|usage| usage.is_liftable(may_share)),
            }
        };
        if form.len() > LONGEST_LIFTED_FORM { None } else { form.iter().rposition(is_liftable) }
    }

    /// Lifting two maxima of one form would multiply their cases, so all but the lifted one must be columns.
    fn make_columns(&mut self, form: &Form, lifted: Option<usize>) {
        for (_, (atom, _)) in form.iter().enumerate().filter(|&(at, _)| Some(at) != lifted) {
            self.usages.entry(*atom).and_modify(|usage| usage.is_column = true);
        }
    }

    /// Adds the clauses for `rest + coefficient * max`, which `parent` compares with 0.
    fn split(
        &mut self,
        solver: &mut Solver,
        parent: Option<Literal>,
        rest: &Form,
        (max, coefficient): (Atom, Rational),
        context: &mut Context,
    ) {
        let Some(Meaning::Max(a, b)) = context.normal.meaning(max) else { return };
        let strict = parent.is_some_and(Literal::is_strict);
        let children = [a, b].map(|side| {
            self.literal(&[(&Rational::ONE, rest), (&coefficient, context.normal.form(side))], strict, context)
        });
        let lits = [self.oblige(solver, children[0].0), self.oblige(solver, children[1].0)];
        lits.into_iter().for_each(|lit| solver.allow_decisions(lit));
        if coefficient.is_positive() {
            return self.add_clause(solver, parent, &lits, Rule::Either { parent, max, weight: coefficient, children });
        }
        for ((gap, child), lit) in [Fact::Left(max), Fact::Right(max)].into_iter().zip(children).zip(lits) {
            self.add_clause(solver, parent, &[lit], Rule::Side { parent, gap, weight: -&coefficient, child });
        }
    }

    fn add_leaf(&mut self, solver: &mut Solver, literal: Literal, form: &Form, context: &mut Context) {
        self.leaves.push(solver.local(literal));
        for (atom, coefficient) in if self.stage == Stage::Required { form } else { &[] } {
            match context.normal.meaning(*atom) {
                Some(Meaning::Max(..)) => self.define(*atom, coefficient.is_positive()),
                Some(Meaning::Dia(_)) => self.has_expectation = true,
                _ => {
                    if let Some(givens) = context.outline.range_givens(*atom)
                        && !std::mem::replace(&mut self.usages.entry(*atom).or_default().defined[0], true)
                    {
                        givens.into_iter().for_each(|given| self.add_given(solver, given, context));
                    }
                }
            }
        }
    }
}
