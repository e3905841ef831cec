//! A claim whose goals read `A + c*B >= 0` for one parameter c. The values that make it valid form a closed interval.

use super::answer::Span;
use super::instance;
use super::space::{Space, is_named, parameters_of, scalars};
use crate::algebra::{Guard, Poly};
use crate::kernel::Rejection;
use crate::limits::{Budget, Stop};
use crate::model::{Chain, Evaluator};
use crate::number::Rational;
use crate::term::{Claim, Inequality, Node, Polynomial, Sign, Terms};

/// The positions of the ends in a [`Span`].
pub(super) const LOW: usize = 0;
pub(super) const HIGH: usize = 1;

pub(super) struct Pencil<'a> {
    claim: &'a Claim,
    space: Space,
    /// The position of c among the parameters.
    pub unknown: usize,
    /// The claim that each B is at least 0. Its table also holds the goals at c = 0.
    rising: Claim,
    at_zero: Vec<Inequality>,
}

/// The values of A and B at a state of some chain. The claim fails wherever `constant + c*slope` is negative.
pub(super) struct Cut {
    pub constant: Rational,
    pub slope: Rational,
}

impl<'a> Pencil<'a> {
    /// `None` unless one parameter enters, linearly, in no premise and outside every maximum and minimum.
    pub fn of(claim: &'a Claim, space: &Space, budget: &Budget) -> Result<Option<Self>, Stop> {
        let terms = claim.terms();
        let Some(parameter) = scalars(claim).flat_map(parameters_of).next().filter(|it| is_named(it)) else {
            return Ok(None);
        };
        let is_line = |scalar: &Polynomial| {
            scalar
                .monomials()
                .flat_map(|(powers, _)| powers)
                .all(|(other, exponent)| other == parameter && *exponent == 1)
        };
        let is_linear = |term| match terms.node(term) {
            Node::Times(scalar, operand) => is_line(scalar) && !terms.has_parameter(operand),
            Node::Join(..) => !terms.has_parameter(term),
            _ => true,
        };
        let in_premise =
            claim.premises().iter().any(|link| terms.has_parameter(link.lower) || terms.has_parameter(link.upper));
        if in_premise || claim.has_propositions() || !terms.unsigned_subterms(claim.sides()).into_iter().all(is_linear)
        {
            return Ok(None);
        }
        let copy_at = |table, value| {
            let point = instance::diagonal(space, value);
            let copy = instance::copy(table, claim, budget, |scalar| point.rational(&space.poly(scalar), budget))?;
            Ok::<_, Stop>(copy.expect("the point is rational"))
        };
        let zero = copy_at(Terms::new(), &Rational::ZERO)?;
        let (premises, at_zero) = (instance::images(claim.premises(), &zero), instance::images(claim.goals(), &zero));
        let one = copy_at(zero.terms, &Rational::ONE)?;
        let (at_one, mut table) = (instance::images(claim.goals(), &one), one.terms);
        let rise = |(zero, one): (&Inequality, Inequality)| {
            Inequality::at_most(table.sub(zero.upper, zero.lower), table.sub(one.upper, one.lower))
        };
        let rises = at_zero.iter().zip(at_one).map(rise).collect();
        let rising = instance::with_ranges_of(claim, table, rises).assuming(premises);
        Ok(Some(Self { claim, space: space.clone(), unknown: space.unknown(parameter), rising, at_zero }))
    }

    pub fn at(&self, value: &Rational, budget: &Budget) -> Result<Claim, Stop> {
        let point = instance::diagonal(&self.space, value);
        Ok(instance::at_point(self.claim, &self.space, &point, budget)?.expect("the point is rational"))
    }

    /// Plain claims that together say that the claim is valid throughout a span: one for each end.
    ///
    /// An infinite end needs B to have the right sign, and the whole line needs one value as well.
    pub fn obligations(&self, span: &Span, budget: &Budget) -> Result<Vec<Claim>, Stop> {
        let mut claims = vec![self.at_end(span, LOW, budget)?, self.at_end(span, HIGH, budget)?];
        if *span == [None, None] {
            claims.push(self.at(&Rational::ZERO, budget)?);
        }
        Ok(claims)
    }

    pub fn at_end(&self, span: &Span, end: usize, budget: &Budget) -> Result<Claim, Stop> {
        let mut slope = self.rising.clone();
        if end == LOW {
            slope.goals.iter_mut().for_each(|goal| *goal = Inequality::at_most(goal.upper, goal.lower));
        }
        span[end].as_ref().map_or(Ok(slope), |value| self.at(value, budget))
    }

    /// What each goal comes to at state 0 of a chain.
    pub fn cuts(&self, chain: &Chain, budget: &Budget) -> Result<Vec<Cut>, Rejection> {
        let mut evaluator = Evaluator::new(chain, self.rising.terms(), budget)?;
        let mut slack =
            |link: &Inequality| Ok::<_, Rejection>(evaluator.value(link.upper, 0)? - evaluator.value(link.lower, 0)?);
        let goals = self.at_zero.iter().zip(self.rising.goals());
        goals.map(|(goal, rise)| Ok(Cut { constant: slack(goal)?, slope: slack(rise)? })).collect()
    }

    /// The guard that c lies on the inner side of an end.
    pub fn inside_end(&self, end: usize, value: &Rational) -> Guard {
        let slope = if end == LOW { Rational::ONE } else { Rational::MINUS_ONE };
        self.guard(&Cut { constant: -(value * &slope), slope })
    }

    /// Guards that together say that c lies in a span.
    pub fn inside(&self, span: &Span) -> Vec<Guard> {
        span.iter().enumerate().filter_map(|(end, value)| Some(self.inside_end(end, value.as_ref()?))).collect()
    }

    /// The guard that a cut leaves c alone.
    pub fn guard(&self, cut: &Cut) -> Guard {
        Guard::new(Poly::line(cut.constant.clone(), cut.slope.clone(), self.unknown), Sign::NonNegative)
    }
}
