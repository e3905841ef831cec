//! The first half of the procedure: the logical rules, which are invertible, reduce a hypersequent to basic ones.

use rustc_hash::FxHashMap;

use super::Strategy;
use super::field::{Field, Vector};
use super::states::{Direction, States};
use crate::calculus::Error;
use crate::calculus::builder::{Ascent, Builder, Hypersequent, replaced};
use crate::calculus::memo::{Memo, Pause};
use crate::calculus::operands::{self, Operands};
use crate::kernel::derivation::{Entry, RealRule, Rule, Sequent, weight_and_term};
use crate::limits::Stop;
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::{Node, Polynomial, Term, Terms};

/// What becomes of a hypersequent at the point.
#[derive(Clone, Copy)]
pub(super) enum Fate {
    /// This step ends in some of its sequents.
    Derived(usize),
    /// Every sequent is negative at this state.
    Fails(usize),
}

/// How far the search for multipliers has come.
pub(super) struct Settling {
    pub directions: Vec<Direction>,
    /// For each direction, how fast each sequent grows in it. A derivable sum falls in none.
    pub rows: Vec<Vector>,
    /// The paper's set I of the sequents whose multiplier is 0. Without it, any may be.
    pub dropped: Option<Vec<bool>>,
    /// The rules up to `dia` for the latest multipliers, and its premise.
    pub waiting: Option<(Ascent<RealRule>, usize)>,
}

pub(super) type Done = Memo<Hypersequent, Fate>;
pub(super) type Attempt = Result<Fate, Pause<Hypersequent, Error>>;

pub(super) struct Reduction<'a, O> {
    pub field: Field<'a, O>,
    pub strategy: Strategy,
    pub terms: Terms,
    pub builder: Builder<'a, RealRule>,
    pub states: States,
    /// The basic hypersequents that wait for the answer to a smaller one.
    pub settling: FxHashMap<Hypersequent, Settling>,
}

/// The rule for a term, and how late to apply it: maxima last, as they copy the rest of their sequent.
fn rule_for(node: Node<'_>) -> Option<(u8, Rule)> {
    let rule = if matches!(node, Node::Times(..)) { Rule::Times } else { Rule::for_symbol(node)? };
    Some((u8::from(rule == Rule::Meet) + 2 * u8::from(rule == Rule::Join), rule))
}

impl<O: LinearOracle> Reduction<'_, O> {
    pub fn decide(&mut self, root: &[Sequent]) -> Result<Fate, Error> {
        let whole: Vec<_> = root.iter().map(|sequent| self.builder.intern(sequent.clone())).collect();
        let fate = Memo::default()
            .solve(self.goal(&[], &[], &whole), self.field.budget, |done, goal| self.attempt(done, goal));
        match fate.map_err(|error| error.at_size(self.builder.step_count()))? {
            Fate::Derived(step) => Ok(Fate::Derived(self.widen(step, &whole)?)),
            fails => Ok(fails),
        }
    }

    /// The entries of a sequent with other weights and terms.
    pub fn reweighted(
        &mut self,
        sequent: &Sequent,
        change: impl Fn(&Terms, Polynomial, Term) -> (Polynomial, Term),
    ) -> Sequent {
        let before = self.terms.count();
        let changed = sequent.map(|entry| {
            let (weight, term) = weight_and_term(&self.terms, entry);
            let (weight, term) = change(&self.terms, weight, term);
            self.field
                .budget
                .charge(weight.as_constant().map_or_else(|| super::field::bytes(&weight), |it| it.bytes()));
            self.terms.times(weight, term)
        });
        self.field.budget.charge(64 * (self.terms.count() - before));
        changed
    }

    /// The term of an entry, without its weight.
    pub fn bare(&self, entry: &Entry) -> Term {
        self.terms.node(entry.term).operands().next().unwrap_or(entry.term)
    }

    /// The entries whose terms pass a test.
    pub fn entries_with(&self, sequent: usize, test: impl Fn(Term) -> bool) -> Sequent {
        self.builder.sequent(sequent).entries().iter().filter(|entry| test(self.bare(entry))).cloned().collect()
    }

    fn goal(&self, goal: &[usize], below: &[usize], above: &[usize]) -> Hypersequent {
        let mut goal = replaced(goal, below, above);
        if self.strategy != Strategy::Paper {
            goal.dedup();
        }
        goal
    }

    /// The next rule for a sequent, and the entry to apply it to.
    fn next_rule(&self, sequent: usize) -> Option<(u8, Rule, &Entry)> {
        let entries = self.builder.sequent(sequent).entries().iter();
        let rules = entries
            .filter_map(|entry| rule_for(self.terms.node(self.bare(entry))).map(|(late, rule)| (late, rule, entry)));
        rules.min_by_key(|(late, _, entry)| (*late, std::cmp::Reverse(self.bare(entry))))
    }

    fn attempt(&mut self, done: &Done, goal: &Hypersequent) -> Attempt {
        self.field.budget.charge(8 * goal.len());
        let (mut open, basic): (Vec<_>, Vec<_>) = goal.iter().partition(|&&sequent| self.next_rule(sequent).is_some());
        if open.is_empty() {
            return self.settle(done, goal);
        }
        let lateness = |this: &Self, sequent: usize| this.next_rule(sequent).map(|(late, ..)| late);
        open.sort_by_key(|&sequent| lateness(self, sequent));
        if self.strategy == Strategy::Paper || basic.is_empty() || lateness(self, open[0]) == Some(0) {
            return self.take_apart(done, goal, open[0]);
        }
        // Only a sequent that holds where the basic ones fail can help.
        let state = match done.get(basic)? {
            Fate::Fails(state) => state,
            derived => return Ok(derived),
        };
        for sequent in open {
            if self
                .field
                .sign(&self.states.sum(&self.field, &self.terms, state, self.builder.sequent(sequent))?)?
                .is_ge()
            {
                return self.take_apart(done, goal, sequent);
            }
        }
        Ok(Fate::Fails(state))
    }

    fn take_apart(&mut self, done: &Done, goal: &[usize], below: usize) -> Attempt {
        let Some((_, rule, entry)) = self.next_rule(below) else { unreachable!("the sequent is not basic") };
        let principal = self.bare(entry);
        let part = match self.strategy {
            Strategy::Paper => Sequent::from_iter([(Rational::ONE, entry.term)]),
            _ => self.entries_with(below, |term| term == principal),
        };
        let (premises, mut steps) = (self.premises(below, &part, principal)?, Vec::new());
        for above in &premises {
            let Fate::Derived(step) = done.get(self.goal(goal, &[below], above))? else {
                return done.get(self.goal(goal, &[below], above));
            };
            let is_enough = replaced(&self.builder.step(step).conclusion, goal, &[]).is_empty();
            if is_enough && self.strategy != Strategy::Paper {
                return Ok(Fate::Derived(step));
            }
            steps.push(step);
        }
        let mut side = Vec::new();
        for (&step, above) in steps.iter().zip(&premises) {
            let used = replaced(&self.builder.step(step).conclusion, above, &[]);
            side.extend(replaced(&used, &side, &[]));
        }
        for (step, above) in steps.iter_mut().zip(&premises) {
            *step = self.widen(*step, &replaced(&side, &[], above))?;
        }
        Ok(Fate::Derived(self.builder.push(RealRule(rule), &steps, replaced(&side, &[], &[below]))))
    }

    /// Weakens a step until it ends in `wanted`.
    fn widen(&mut self, step: usize, wanted: &[usize]) -> Result<usize, Stop> {
        self.builder.weaken(step, &replaced(wanted, &self.builder.step(step).conclusion, &[]))
    }

    /// The active sequents of each premise.
    fn premises(&mut self, below: usize, part: &Sequent, principal: Term) -> Result<Vec<Hypersequent>, Stop> {
        let rest = self.builder.sequent(below).beyond(part);
        let mut premises = operands::above(&self.terms, principal);
        if let Node::Scale(..) | Node::Times(..) = self.terms.node(principal) {
            let (factor, a) = weight_and_term(&self.terms, principal);
            match self.field.sign(&factor)? {
                std::cmp::Ordering::Greater => {}
                std::cmp::Ordering::Less => premises = vec![vec![vec![(-&factor, self.terms.neg(a))]]],
                std::cmp::Ordering::Equal => premises = vec![vec![vec![]]],
            }
        }
        let mut sequent = |operands: Operands| {
            let add = |sum: Sequent, (factor, a): (Polynomial, Term)| {
                sum.plus(&self.reweighted(part, |_, weight, _| (&weight * &factor, a)))
            };
            let sequent = operands.into_iter().fold(rest.clone(), add);
            self.builder.intern(sequent)
        };
        Ok(premises.into_iter().map(|premise| premise.into_iter().map(&mut sequent).collect()).collect())
    }
}
