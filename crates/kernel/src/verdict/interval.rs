//! The exact values of one parameter c for which a claim is valid, where each goal reads `A + c*B >= 0`.
//!
//! The premises do not depend on c. So each state of each chain allows a half-line of values, and the claim holds on
//! their intersection: between any two values where it holds, and beyond one if `B` has the right sign. A chain on which
//! the premises hold rules out all values outside its own half-line.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::claim::{admitted, at_values};
use super::{Certificate, Rejection, check_certificate};
use crate::algebra::parameters_of;
use crate::limits::{Budget, Stop};
use crate::model::System;
use crate::number::{Extended, Rational};
use crate::term::{Claim, Condition, Inequality, NoInstance, Node, Parameter, Polynomial, Rewriting, Sign, Terms};

/// The ends of a closed interval; `None` is infinite.
pub type Span = [Option<Rational>; 2];

/// The claim fails wherever `constant + c*slope` is negative, or if the cut is strict, not positive.
#[derive(Clone, Debug)]
pub struct Cut {
    pub constant: Rational,
    pub slope: Rational,
    pub is_strict: bool,
}

impl Cut {
    pub fn fails_everywhere(&self) -> bool {
        self.slope.is_zero() && (self.constant.is_negative() || self.is_strict && self.constant.is_zero())
    }

    /// The end of a span that it bounds, and where.
    pub fn bound(&self) -> Option<(usize, Rational)> {
        (!self.slope.is_zero()).then(|| (usize::from(self.slope.is_negative()), -&self.constant / &self.slope))
    }
}

/// Values of the other parameters, and a system on which the premises then hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Obstacle {
    pub parameters: BTreeMap<String, Rational>,
    pub system: System,
}

/// A claim and a parameter of this kind.
#[derive(Debug)]
pub struct Affine<'a> {
    claim: &'a Claim,
    name: &'a str,
}

impl<'a> Affine<'a> {
    /// `None` unless the parameter enters linearly, in no premise, and only under sums, scalars, expectations and branches.
    pub fn of(claim: &'a Claim, name: &'a str) -> Option<Self> {
        let (this, terms, mut holders) = (Self { claim, name }, claim.terms(), FxHashSet::default());
        for term in terms.subterms_within(claim.sides(), |term| terms.has_parameter(term)) {
            let is_beneath = terms.node(term).operands().any(|operand| holders.contains(&operand.unsigned()));
            let holds = match terms.node(term) {
                Node::Times(scalar, _) if this.is_in(scalar) => {
                    (!is_beneath && this.is_line(scalar)).then_some(true)?
                }
                Node::Add(..) | Node::Scale(..) | Node::Times(..) | Node::Dia(_) | Node::Act(..) | Node::If(..) => {
                    is_beneath
                }
                _ => (!is_beneath).then_some(false)?,
            };
            holders.extend(holds.then_some(term));
        }
        let mut premises = claim.premises().iter().flat_map(|premise| [premise.lower, premise.upper]);
        premises.all(|side| !holders.contains(&side.unsigned())).then_some(this)
    }

    fn is_own(&self, parameter: &Parameter) -> bool {
        matches!(parameter, Parameter::Named(name) if **name == *self.name)
    }

    fn is_in(&self, scalar: &Polynomial) -> bool {
        parameters_of(scalar).any(|parameter| self.is_own(parameter))
    }

    fn is_line(&self, scalar: &Polynomial) -> bool {
        scalar.monomials().flat_map(|(powers, _)| powers).all(|(parameter, exponent)| match parameter {
            Parameter::Inverse(divisor) => !self.is_in(divisor),
            _ => *exponent == 1 || !self.is_own(parameter),
        })
    }

    fn put(&self, value: &Rational, scalar: &Polynomial, budget: &Budget) -> Result<Option<Polynomial>, Stop> {
        scalar.substituted(&|name| (name == self.name).then(|| value.clone().into()), budget)
    }

    /// The claim with its goals at the first value, and then those at the second. It has no conditions.
    pub fn at_both(&self, values: [&Rational; 2], budget: &Budget) -> Result<Claim, Rejection> {
        let (mut terms, mut premises, mut goals) = (Terms::new(), None, Vec::new());
        for value in values {
            let mut copy = Rewriting::default();
            // No premise has the parameter, so one copy of them serves.
            let goal_sides = self.claim.goals().iter().flat_map(|goal| [goal.lower, goal.upper]);
            let sides: Vec<_> = if premises.is_none() { self.claim.sides().collect() } else { goal_sides.collect() };
            let copied = copy.copy((self.claim.terms(), &mut terms), sides, |terms, node, copy| {
                terms.with_scalars(budget.tick().map(|()| node)?, copy, |scalar| self.put(value, scalar, budget))
            });
            copied.map_err(
                |error| if let NoInstance::Stopped(stop) = error { stop.into() } else { Rejection::NotAllowed },
            )?;
            let images = |stated: &[Inequality]| {
                stated.iter().map(|it| it.map(|side| copy.of(&terms, side))).collect::<Vec<_>>()
            };
            premises.get_or_insert_with(|| images(self.claim.premises()));
            goals.extend(images(self.claim.goals()));
        }
        Ok(self.claim.over(terms, goals).assuming(premises.into_iter().flatten()))
    }

    /// The claim that `A <= A + B` for each goal.
    pub fn rising(&self, budget: &Budget) -> Result<Claim, Rejection> {
        let mut both = self.at_both([&Rational::ZERO, &Rational::ONE], budget)?;
        let (terms, (zero, one)) =
            (std::sync::Arc::make_mut(&mut both.terms), both.goals.split_at(self.claim.goals().len()));
        let rise = |(a, b): (&Inequality, &Inequality)| {
            Inequality::at_most(terms.sub(a.upper, a.lower), terms.sub(b.upper, b.lower))
        };
        both.goals = zero.iter().zip(one).map(rise).collect();
        Ok(both)
    }

    /// The claim, with the condition that the parameter lies in a span.
    pub fn within(&self, [low, high]: &Span) -> Claim {
        let own = Polynomial::from(Parameter::Named(self.name.into()));
        let gaps = [low.clone().map(|low| &own - &low.into()), high.clone().map(|high| &Polynomial::from(high) - &own)];
        let ends = gaps.into_iter().flatten().map(|polynomial| Condition { polynomial, sign: Sign::NonNegative });
        self.claim.clone().with_conditions(self.claim.conditions().iter().cloned().chain(ends).collect::<Vec<_>>())
    }

    /// What the goals at state 0 rule out.
    pub fn cuts(&self, Obstacle { parameters, system }: &Obstacle, budget: &Budget) -> Result<Vec<Cut>, Rejection> {
        let is_free = |it: &&Condition| !parameters_of(&it.polynomial).all(|parameter| self.is_own(parameter));
        let others: Vec<_> = self.claim.conditions().iter().filter(is_free).cloned().collect();
        let both = self.at_both([&Rational::ZERO, &Rational::ONE], budget)?.with_conditions(others);
        // A condition that ties the parameter to others then lacks a value.
        let both = at_values(&both, |name| parameters.get(name).filter(|_| name != self.name).cloned(), budget)?;
        let (mut evaluator, mut cuts) = (admitted(&both, system, budget)?, Vec::new());
        let (zero, one) = both.goals().split_at(self.claim.goals().len());
        for (zero, one) in zero.iter().zip(one) {
            let mut value = |side| evaluator.extended_value(side, 0);
            let (constant, slope) = match [value(zero.lower)?, value(zero.upper)?, value(one.lower)?, value(one.upper)?]
            {
                [Extended::Finite(a), Extended::Finite(b), Extended::Finite(c), Extended::Finite(d)] => {
                    (&b - &a, d - c - b + a)
                }
                [Extended::Above, Extended::Finite(_), _, Extended::Finite(_)] if zero.lower == one.lower => {
                    (Rational::MINUS_ONE, Rational::ZERO)
                }
                _ => continue,
            };
            cuts.push(Cut { constant, slope, is_strict: false });
        }
        Ok(cuts)
    }

    /// What the linear conditions on this parameter alone rule out.
    pub fn forbidden(&self, budget: &Budget) -> Result<Vec<Cut>, Stop> {
        let mut cuts = Vec::new();
        for Condition { polynomial, sign } in self.claim.conditions().iter().filter(|it| self.is_line(&it.polynomial)) {
            let at = |value| Ok::<_, Stop>(self.put(value, polynomial, budget)?.and_then(|it| it.as_constant()));
            let is_own = parameters_of(polynomial).all(|parameter| self.is_own(parameter));
            if let (Some(constant), Some(next), true) =
                (at(&Rational::ZERO)?, at(&Rational::ONE)?, is_own && *sign != Sign::NonZero)
            {
                let slope = next - &constant;
                cuts.extend((*sign == Sign::Zero).then(|| Cut {
                    constant: -&constant,
                    slope: -&slope,
                    is_strict: false,
                }));
                cuts.push(Cut { constant, slope, is_strict: *sign == Sign::Positive });
            }
        }
        Ok(cuts)
    }

    /// Checks that an allowed value makes the claim valid, for all values of the other parameters, exactly when it lies in
    /// the span. With no span, none does.
    ///
    /// There is one certificate for [the whole span](Self::within), or one for each end, and a third for 0 if both are infinite.
    pub fn check(
        &self,
        span: Option<&Span>,
        certificates: &[Certificate],
        obstacles: &[Obstacle],
        budget: &Budget,
    ) -> Result<(), Rejection> {
        let mut cuts = self.forbidden(budget)?;
        for obstacle in obstacles {
            cuts.extend(self.cuts(obstacle, budget)?);
        }
        let bounds = |end| {
            cuts.iter().filter_map(move |cut| cut.bound().filter(|it| it.0 == end).map(|it| (it.1, cut.is_strict)))
        };
        let is_covered = match span {
            Some([low, high]) => {
                low.as_ref().is_none_or(|low| bounds(0).any(|(bound, _)| bound >= *low))
                    && high.as_ref().is_none_or(|high| bounds(1).any(|(bound, _)| bound <= *high))
            }
            None => {
                cuts.iter().any(Cut::fails_everywhere)
                    || bounds(0).any(|low| bounds(1).any(|high| low.0 > high.0 || low.0 == high.0 && (low.1 || high.1)))
            }
        };
        let obligations =
            span.map_or(Ok(Vec::new()), |span| self.obligations(span, certificates.len() == 1, budget))?;
        if !is_covered || obligations.len() != certificates.len() {
            return Err(Rejection::Interval);
        }
        obligations
            .iter()
            .zip(certificates)
            .try_for_each(|(claim, proof)| check_certificate(claim, proof.clone(), budget).map(drop))
    }

    fn obligations(&self, span: &Span, is_whole: bool, budget: &Budget) -> Result<Vec<Claim>, Rejection> {
        if is_whole {
            return Ok(vec![self.within(span)]);
        } else if self.claim.is_recursive() {
            return Err(Rejection::Recursive);
        }
        let at = |value: &Rational| {
            self.claim.with_scalars(|scalar| self.put(value, scalar, budget), budget)?.ok_or(Rejection::NotAllowed)
        };
        let falling = || {
            let mut claim = self.rising(budget)?;
            claim.goals.iter_mut().for_each(|goal| *goal = Inequality::at_most(goal.upper, goal.lower));
            Ok(claim)
        };
        let ends =
            [span[0].as_ref().map_or_else(falling, at), span[1].as_ref().map_or_else(|| self.rising(budget), at)];
        ends.into_iter().chain((*span == [None, None]).then(|| at(&Rational::ZERO))).collect()
    }
}
