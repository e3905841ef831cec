//! A conclusion with conditions, taken apart into comparisons that each hold wherever a guard does.

pub(super) use riesz_kernel::verdict::interval::Cut;
use rustc_hash::FxHashSet;

use super::instance;
use crate::kernel::Rejection;
use crate::limits::{Budget, Stop};
use crate::model::{Chain, Evaluator};
use crate::number::Rational;
use crate::term::{Claim, Inequality, Node, Proposition, Rewriting, Term, Terms};

/// What one goal of a flat claim stands for.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// It is claimed only where this holds, which has no parameter.
    pub guard: Proposition,
    pub is_strict: bool,
}

/// A claim with the same premises, whose goals are plain inequalities that have these shapes. Then follows a goal for each
/// guard, so that a copy of the claim holds them all.
///
/// `None` if a parameter stands on both sides of an `or`, or in the guard of an `if` between conditions.
pub(super) fn flatten(claim: &Claim, budget: &Budget) -> Result<Option<(Claim, Vec<Shape>)>, Stop> {
    let (mut terms, mut copy) = (Terms::new(), Rewriting::default());
    copy.copy_all((claim.terms(), &mut terms), claim.sides(), budget)?;
    let [premises, goals] = [claim.premises(), claim.goals()].map(|links| instance::images(links, &terms, &copy));
    let (always, mut rows, mut pending, mut seen) = (terms.truth(true), Vec::new(), Vec::new(), FxHashSet::default());
    for goal in goals {
        match goal.as_condition(&terms) {
            Some(condition) => pending.push((always, condition)),
            None => rows.push((goal, Shape { guard: always, is_strict: false })),
        }
    }
    while let Some((guard, condition)) = pending.pop() {
        budget.tick()?;
        if !seen.insert((guard, condition)) {
            continue;
        }
        budget.charge(8 * size_of::<(Inequality, Shape)>());
        let is_fixed = |terms: &Terms, part: Proposition| !terms.has_parameter(part.term());
        let within = |terms: &mut Terms, part| if guard == always { part } else { terms.and(guard, part) };
        match terms.node(condition.term()) {
            _ if is_fixed(&terms, condition) => {
                let shape = Shape { guard: within(&mut terms, !condition), is_strict: false };
                rows.push((Inequality::at_most(Term::ONE, Term::ZERO), shape));
            }
            Node::Less(a, b) => rows.push((Inequality::at_most(a, b), Shape { guard, is_strict: true })),
            Node::AtLeast(a, b) => rows.push((Inequality::at_most(b, a), Shape { guard, is_strict: false })),
            Node::And(p, q) => pending.extend([(guard, p), (guard, q)]),
            Node::Or(p, q) if is_fixed(&terms, p) => pending.push((within(&mut terms, !p), q)),
            Node::Or(p, q) if is_fixed(&terms, q) => pending.push((within(&mut terms, !q), p)),
            Node::If(choice, p, q) if is_fixed(&terms, choice) => {
                let Some((p, q)) = terms.proposition(p).zip(terms.proposition(q)) else { return Ok(None) };
                pending.extend([(within(&mut terms, choice), p), (within(&mut terms, !choice), q)]);
            }
            _ => return Ok(None),
        }
    }
    let (mut goals, shapes): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    goals.extend(shapes.iter().map(|shape: &Shape| Inequality::holds(shape.guard)));
    Ok(Some((claim.over(terms, goals).assuming(premises), shapes)))
}

/// One goal `A + c*B >= 0` of a claim with one linear parameter.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Where it is claimed; `None` for everywhere.
    pub guard: Option<Proposition>,
    /// A and B.
    pub constant: Term,
    pub slope: Term,
    pub is_strict: bool,
}

/// Rows without the parameter, and a claim that has their table, their premises and their ranges.
pub(super) struct Rows {
    pub setting: Claim,
    pub rows: Vec<Row>,
}

impl Rows {
    /// What each row comes to at state 0 of a chain, if its guard holds there.
    pub fn cuts(&self, chain: &Chain, budget: &Budget) -> Result<Vec<Cut>, Rejection> {
        let (mut evaluator, mut cuts) = (Evaluator::new(chain, self.setting.terms(), budget)?, Vec::new());
        for &Row { guard, constant, slope, is_strict } in &self.rows {
            if evaluator.value(guard.map_or(Term::ONE, Proposition::term), 0)?.is_positive() {
                cuts.push(Cut {
                    constant: evaluator.value(constant, 0)?,
                    slope: evaluator.value(slope, 0)?,
                    is_strict,
                });
            }
        }
        Ok(cuts)
    }

    /// The claim that each row meets a condition, wherever its guard holds.
    pub fn all(&self, condition: impl Fn(&mut Terms, &Row) -> Proposition) -> Claim {
        let mut claim = self.setting.clone();
        let terms = std::sync::Arc::make_mut(&mut claim.terms);
        let goal = |row: &Row| {
            let condition = condition(terms, row);
            Inequality::holds(row.guard.map_or(condition, |guard| terms.implies(guard, condition)))
        };
        claim.goals = self.rows.iter().map(goal).collect();
        claim
    }

    /// The claim that nothing meets the premises. Whatever refutes it is a chain of the setting.
    pub fn absurdity(&self) -> Claim {
        // The rows come first, so that the ranges of their variables are checked too.
        let sides =
            self.rows.iter().flat_map(|row| [row.constant, row.slope, row.guard.map_or(Term::ONE, Proposition::term)]);
        let mut claim = self.setting.clone();
        claim.goals = sides.map(|side| Inequality::at_most(side, side)).collect();
        claim.goals.push(Inequality::at_most(Term::ONE, Term::ZERO));
        claim
    }
}

impl Row {
    /// `A + value*B`.
    pub fn at(&self, terms: &mut Terms, value: &Rational) -> Term {
        let scaled = terms.scale(value.clone(), self.slope);
        terms.add(self.constant, scaled)
    }
}
