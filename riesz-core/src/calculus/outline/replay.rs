//! From an outline to a derivation of any hypersequent that has its rays.
//!
//! This one induction is three lemmas of the paper: a derivation can be repeated for `r⃗.Γ` in place of `Γ`; for other
//! weights on a variable and its negation, if their difference is the same; and likewise for 1.

use rustc_hash::FxHashMap;

use super::{DerivationOutline, Move, Outlines, Principal, Ray};
use crate::calculus::Error;
use crate::calculus::builder::{Ascent, Builder, Hypersequent, replaced};
use crate::kernel::derivation::{Checked, Entry, Rule, Sequent, premises_of, unboxed};
use crate::limits::Stop;
use crate::number::Rational;
use crate::term::{Node, Term};

/// The checked derivation of `root` that follows an outline.
pub(crate) fn replay(
    outlines: &mut Outlines<'_>,
    outline: DerivationOutline,
    root: &[Sequent],
    may_use_t: bool,
) -> Result<Checked, Error> {
    let mut builder = Builder::new(outlines.budget);
    let step = Replayer::new(outlines, &mut builder, may_use_t).replay_sequents(outline, root)?;
    builder.finish(outlines.forms.terms.clone(), step, root)
}

type Goal = (DerivationOutline, Hypersequent);

/// The rules that lead from a goal up to the premises of its outline's last move.
struct Plan {
    /// The goal once it is tidied, which other goals may share.
    tidied: Goal,
    tidying: Ascent,
    ascent: Ascent,
    /// The rule at the top of the ascent, unless its goal is itself the one premise.
    last: Option<Rule>,
    premises: Vec<(DerivationOutline, Ascent)>,
    derived: Vec<usize>,
}

pub(crate) struct Replayer<'s, 'a, 'b> {
    pub outlines: &'s mut Outlines<'a>,
    pub builder: &'s mut Builder<'b>,
    pub may_use_t: bool,
    located: FxHashMap<usize, (Ray, Rational)>,
    done: FxHashMap<Goal, usize>,
    /// Rules that are planned, but not yet in the builder.
    planned: usize,
}

impl<'s, 'a, 'b> Replayer<'s, 'a, 'b> {
    pub fn new(outlines: &'s mut Outlines<'a>, builder: &'s mut Builder<'b>, may_use_t: bool) -> Self {
        Self { outlines, builder, may_use_t, located: FxHashMap::default(), done: FxHashMap::default(), planned: 0 }
    }

    /// The step that ends in `goal`.
    pub fn replay(&mut self, outline: DerivationOutline, mut goal: Hypersequent) -> Result<usize, Error> {
        goal.sort();
        self.derive(outline, goal).map_err(|error| error.at_size(self.builder.step_count() + self.planned))
    }

    pub fn replay_sequents(&mut self, outline: DerivationOutline, goal: &[Sequent]) -> Result<usize, Error> {
        let goal = goal.iter().map(|sequent| self.builder.intern(sequent.clone())).collect();
        self.replay(outline, goal)
    }

    fn derive(&mut self, outline: DerivationOutline, goal: Hypersequent) -> Result<usize, Error> {
        let mut plans: Vec<Plan> = Vec::new();
        let mut next = Some((outline, Ascent::new(goal)));
        loop {
            self.builder.budget.poll()?;
            let mut finished = None;
            if let Some((outline, mut tidying)) = next.take() {
                self.tidy(outline, &mut tidying)?;
                match self.done.get(&(outline, tidying.goal.clone())) {
                    Some(&step) => finished = Some(self.builder.descend(tidying, step)),
                    None => plans.push(self.plan(outline, tidying)?),
                }
            } else if let Some(plan) = plans.pop_if(|plan| plan.premises.is_empty()) {
                finished = Some(self.carry_out(plan));
            }
            match (plans.last_mut(), finished) {
                (None, finished) => return finished.ok_or_else(misfit),
                (Some(plan), finished) => {
                    plan.derived.extend(finished);
                    next = plan.premises.pop();
                }
            }
        }
    }

    fn carry_out(&mut self, plan: Plan) -> usize {
        self.planned -= plan.tidying.len() + plan.ascent.len();
        let top = match plan.last {
            Some(rule) => self.builder.push(rule, &plan.derived, plan.ascent.goal.clone()),
            None => plan.derived[0],
        };
        let step = self.builder.descend(plan.ascent, top);
        self.builder.budget.charge(96 + 8 * plan.tidied.1.len());
        self.done.insert(plan.tidied, step);
        self.builder.descend(plan.tidying, step)
    }

    fn locate(&mut self, sequent: usize) -> Result<(Ray, Rational), Stop> {
        if let Some(located) = self.located.get(&sequent) {
            return Ok(located.clone());
        }
        let form = self.outlines.forms.of_sequent(self.builder.sequent(sequent))?;
        let located = self.outlines.locate(&form);
        self.builder.budget.charge(64);
        self.located.insert(sequent, located.clone());
        Ok(located)
    }

    /// Weakens away the sequents that the outline does not use, and simplifies the others.
    fn tidy(&mut self, outline: DerivationOutline, ascent: &mut Ascent) -> Result<(), Stop> {
        let mut kept = FxHashMap::default();
        for sequent in ascent.goal.clone() {
            let ray = self.locate(sequent)?.0;
            if !self.outlines.holds(outline, ray) || kept.contains_key(&ray) {
                ascent.apply(Rule::W, &[sequent], &[], self.builder.budget)?;
            } else {
                kept.insert(ray, sequent);
            }
        }
        for sequent in ascent.goal.clone() {
            let (located, unfolded) = (self.locate(sequent)?, self.unfold(ascent, sequent)?);
            let simplified = self.cancel(ascent, unfolded)?;
            // An axiom loses all its entries, and the empty sequent must not inherit its ray.
            if !self.builder.sequent(simplified).is_empty() {
                self.located.insert(simplified, located);
            }
        }
        Ok(())
    }

    /// Applies a rule that turns one sequent of the goal into another.
    pub fn rewrite(&mut self, ascent: &mut Ascent, rule: Rule, below: usize, above: Sequent) -> Result<usize, Stop> {
        let above = self.builder.intern(above);
        ascent.apply(rule, &[below], &[above], self.builder.budget)?;
        Ok(above)
    }

    /// Takes apart sums, scalars and zeros, the largest first so that each is met once.
    fn unfold(&mut self, ascent: &mut Ascent, mut position: usize) -> Result<usize, Stop> {
        let terms = self.outlines.forms.terms;
        loop {
            let sequent = self.builder.sequent(position);
            let linear = |entry: &Entry| match Rule::for_symbol(terms.node(entry.term)) {
                Some(Rule::Join | Rule::Meet) | None => None,
                Some(rule) => Some((rule, entry.term)),
            };
            let Some((rule, term)) = sequent.entries().iter().rev().find_map(linear) else { return Ok(position) };
            let above = premises_of(terms, sequent, &sequent.part(term)).swap_remove(0).swap_remove(0);
            position = self.rewrite(ascent, rule, position, above)?;
        }
    }

    /// Removes variables and 1 with their negations: all where the totals agree, and else the pairs of equal weight.
    fn cancel(&mut self, ascent: &mut Ascent, mut position: usize) -> Result<usize, Stop> {
        let terms = self.outlines.forms.terms;
        let mut atoms: Vec<Term> = self.builder.sequent(position).entries().iter().map(|entry| entry.term).collect();
        atoms.dedup();
        let is_axiom = atoms.iter().all(|&atom| matches!(terms.node(atom.unsigned()), Node::Var(_) | Node::One));
        let is_axiom = is_axiom && self.outlines.forms.of_sequent(self.builder.sequent(position))?.is_axiom();
        for atom in atoms {
            let rule = match terms.node(atom) {
                Node::Var(_) => Rule::Id,
                Node::One => Rule::One,
                _ => continue,
            };
            let (sequent, negation) = (self.builder.sequent(position), terms.neg(atom));
            let (positive, negative) = (sequent.part(atom), sequent.part(negation));
            let removed = if is_axiom || positive.total(atom) == negative.total(negation) {
                positive.plus(&negative)
            } else {
                let paired = positive.beyond(&positive.beyond(&negative.map(|_| atom)));
                paired.plus(&paired.map(|_| negation))
            };
            if !removed.is_empty() {
                position = self.rewrite(ascent, rule, position, sequent.beyond(&removed))?;
            }
        }
        Ok(position)
    }

    /// The sequent of a tidy goal that lies on `ray`, and the factor by which it exceeds the ray's form.
    pub fn find(&mut self, goal: &[usize], ray: Ray) -> Result<(usize, Rational), Error> {
        for &sequent in goal {
            let (found, factor) = self.locate(sequent)?;
            if found == ray {
                return Ok((sequent, factor));
            }
        }
        Err(misfit())
    }

    fn plan(&mut self, outline: DerivationOutline, tidying: Ascent) -> Result<Plan, Error> {
        let (goal, terms) = (tidying.goal.clone(), self.outlines.forms.terms);
        let mut ascent = Ascent::new(goal.clone());
        let (last, mut premises) = match self.outlines.last(outline).clone() {
            Move::Axiom(_) => (Some(Rule::Init), Vec::new()),
            Move::Dia(ray, premise) => {
                let sequent = self.find(&goal, ray)?.0;
                let above = unboxed(terms, self.builder.sequent(sequent)).ok_or_else(misfit)?;
                (Some(Rule::Dia), vec![(premise, vec![self.builder.intern(above)])])
            }
            Move::Sum(parts, premise) => {
                self.add_up(&mut ascent, &parts, premise)?;
                (None, vec![(premise, ascent.goal.clone())])
            }
            Move::Join(principal, premise) => {
                let (below, above) = self.take_apart(&mut ascent, &principal, &[premise])?;
                (Some(Rule::Join), vec![(premise, replaced(&ascent.goal, &[below], &above))])
            }
            Move::Meet(principal, premises) => {
                let (below, above) = self.take_apart(&mut ascent, &principal, &premises)?;
                let goals = above.into_iter().map(|above| replaced(&ascent.goal, &[below], &[above]));
                (Some(Rule::Meet), premises.into_iter().zip(goals).collect())
            }
        };
        premises.reverse();
        self.planned += tidying.len() + ascent.len();
        let premises = premises.into_iter().map(|(outline, goal)| (outline, Ascent::new(goal))).collect();
        Ok(Plan { tidied: (outline, goal), tidying, ascent, last, premises, derived: Vec::new() })
    }

    /// Prepares `join` or `meet`, and returns the active sequent below it and the two above.
    fn take_apart(
        &mut self,
        ascent: &mut Ascent,
        principal: &Principal,
        premises: &[DerivationOutline],
    ) -> Result<(usize, Vec<usize>), Error> {
        let (mut below, factor) = self.find(&ascent.goal, principal.ray)?;
        if premises.iter().any(|&premise| self.outlines.holds(premise, principal.ray)) {
            self.builder.duplicate(ascent, below)?;
        }
        let (entries, amount) = (self.builder.sequent(below).part(principal.atom), &principal.amount * factor);
        let part = match select(&entries, &amount) {
            Some(part) => part,
            None => {
                // No entries add up to the share p/q that the rule wants, but p of q copies of them do.
                let share = amount / entries.total(principal.atom);
                below = self.builder.repeat(ascent, below, &share.denominator())?;
                entries.repeated(&share.numerator())
            }
        };
        let above = premises_of(self.outlines.forms.terms, self.builder.sequent(below), &part);
        Ok((below, above.into_iter().flatten().map(|sequent| self.builder.intern(sequent)).collect()))
    }
}

/// Some of the entries whose weights add up to `amount`, if taking the heaviest first finds them.
fn select(entries: &Sequent, amount: &Rational) -> Option<Sequent> {
    let mut missing = amount.clone();
    let mut take = |entry: &Entry| {
        let taken = Entry { copies: (&missing / &entry.weight).floor().min(entry.copies.clone()), ..entry.clone() };
        missing -= taken.total();
        taken
    };
    let part = entries.entries().iter().rev().map(&mut take).collect();
    missing.is_zero().then_some(part)
}

fn misfit() -> Error {
    Error::Internal("an outline does not fit its hypersequent".into())
}
