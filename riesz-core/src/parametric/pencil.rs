//! A claim whose goals read `A + c*B >= 0` for one parameter c. The values that make it valid form an interval.
//!
//! With conditions, a goal may also be strict, and may be claimed only under a guard. Without, the interval is closed.

use std::sync::Arc;

use riesz_kernel::verdict::interval::Affine;

use super::answer::Span;
use super::instance;
use super::rows::{self, Cut, Row, Rows, Shape};
use super::space::{Space, is_named, parameters_of, scalars};
use crate::algebra::{Guard, Poly};
use crate::kernel::Rejection;
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Claim, Inequality, Node, Sign, Term};

/// The positions of the ends in a [`Span`].
pub(super) const LOW: usize = 0;
pub(super) const HIGH: usize = 1;

pub(super) struct Pencil<'a> {
    claim: &'a Claim,
    space: Space,
    /// The position of c among the parameters.
    pub unknown: usize,
    /// The claim that each B is at least 0, whatever its guard.
    rising: Claim,
    pub rows: Rows,
}

impl<'a> Pencil<'a> {
    /// `None` unless one parameter enters, linearly, in no premise, and outside every maximum, minimum and guard.
    pub fn of(whole: &'a Claim, space: &Space, budget: &Budget) -> Result<Option<Self>, Rejection> {
        let Some(parameter) = scalars(whole).flat_map(parameters_of).next().filter(|it| is_named(it)) else {
            return Ok(None);
        };
        let flat = if whole.has_propositions() { rows::flatten(whole, budget)? } else { None };
        let (claim, shapes) = flat.as_ref().map_or((whole, &[][..]), |(flat, shapes)| (flat, &shapes[..]));
        let name = parameter.to_string();
        let is_alone = scalars(whole).flat_map(parameters_of).all(|other| other == parameter);
        let Some(affine) = Affine::of(claim, &name).filter(|_| is_alone) else { return Ok(None) };
        let mut rising = affine.rising(budget)?;
        let guards = rising.goals.split_off(claim.goals().len() - shapes.len());
        let table = Arc::make_mut(&mut rising.terms);
        let always = flat.is_some().then(|| table.truth(true));
        let row = |(position, rise): (usize, &Inequality)| {
            // The slack of a goal that states a guard is that guard less 0.
            let guard =
                guards.get(position).and_then(|goal| table.proposition(table.node(goal.lower).operands().next()?));
            Row {
                guard: guard.filter(|&it| Some(it) != always),
                constant: rise.lower,
                slope: table.sub(rise.upper, rise.lower),
                is_strict: shapes.get(position).is_some_and(|shape: &Shape| shape.is_strict),
            }
        };
        let rows = rising.goals.iter().enumerate().map(row).collect();
        let rows = Rows { setting: rising.clone(), rows };
        Ok(Some(Self { claim: whole, space: space.clone(), unknown: space.unknown(parameter), rising, rows }))
    }

    /// Whether the claim has no maximum, no minimum and no `<>`.
    pub fn is_linear_program(&self) -> bool {
        let (terms, sides) = (self.claim.terms(), self.claim.sides());
        let is_linear = |term| !matches!(terms.node(term), Node::Join(..) | Node::Dia(_));
        terms.unsigned_subterms(sides).into_iter().all(is_linear)
    }

    pub fn at(&self, value: &Rational, budget: &Budget) -> Result<Claim, Stop> {
        let point = instance::diagonal(&self.space, value);
        Ok(instance::at_point(self.claim, &self.space, &point, budget)?.expect("the point is rational"))
    }

    /// Plain claims that together say that the claim is valid throughout a span: one for each end.
    ///
    /// An infinite end needs B to have the right sign, and an open end needs the goals with `>=` for `>`. If no end is
    /// closed, the claim must also hold at one value inside.
    pub fn obligations(&self, span: &Span, open: [bool; 2], budget: &Budget) -> Result<Vec<Claim>, Stop> {
        let at_end = |end: usize| match &span[end] {
            Some(value) if !open[end] => self.at(value, budget),
            _ => self.at_end(span, end, budget),
        };
        let inner = self.inner_value(span, open).map(|value| self.at(&value, budget));
        [at_end(LOW), at_end(HIGH)].into_iter().chain(inner).collect()
    }

    /// The value inside a span at which the claim must hold, if its ends are not enough.
    pub fn inner_value(&self, span: &Span, open: [bool; 2]) -> Option<Rational> {
        match span {
            [None, None] => Some(Rational::ZERO),
            [Some(low), Some(high)] if open == [true; 2] => Some((low + high) / Rational::from(2)),
            [Some(low), None] if open[LOW] => Some(low + Rational::ONE),
            [None, Some(high)] if open[HIGH] => Some(high - Rational::ONE),
            _ => None,
        }
    }

    /// The claim that no value just inside this end of a span is ruled out.
    pub fn at_end(&self, span: &Span, end: usize, budget: &Budget) -> Result<Claim, Stop> {
        if self.claim.has_propositions() {
            return Ok(self.rows.all(|terms, row| {
                let outwards = terms.neg_if(end == LOW, row.slope);
                let slack = span[end].as_ref().map_or(outwards, |value| row.at(terms, value));
                terms.at_most(Term::ZERO, slack)
            }));
        }
        let mut slope = self.rising.clone();
        if end == LOW {
            slope.goals.iter_mut().for_each(|goal| *goal = Inequality::at_most(goal.upper, goal.lower));
        }
        span[end].as_ref().map_or(Ok(slope), |value| self.at(value, budget))
    }

    /// The guard that c lies on the inner side of an end.
    fn inside_end(&self, end: usize, value: &Rational, is_strict: bool) -> Guard {
        let slope = if end == LOW { Rational::ONE } else { Rational::MINUS_ONE };
        self.guard(&Cut { constant: -(value * &slope), slope, is_strict })
    }

    /// Guards that together say that c lies in a span.
    pub fn inside(&self, span: &Span, open: [bool; 2]) -> Vec<Guard> {
        span.iter()
            .enumerate()
            .filter_map(|(end, value)| Some(self.inside_end(end, value.as_ref()?, open[end])))
            .collect()
    }

    /// The guard that a cut leaves c alone.
    pub fn guard(&self, cut: &Cut) -> Guard {
        let sign = if cut.is_strict { Sign::Positive } else { Sign::NonNegative };
        Guard::new(Poly::line(cut.constant.clone(), cut.slope.clone(), self.unknown), sign)
    }
}
