//! The ends that Newton's method does not reach, because each countermodel moves them only a little.
//!
//! Whether an end lies at or beyond a given value is a claim with conditions. Bisection by simple fractions then finds
//! a rational end in a number of steps that is linear in its digits.

use riesz_tuning::table::parameters::{NEWTON_STEPS, WORK_TO_ATTAIN};

use super::Doubt;
use super::answer::{Approach, Germ};
use super::bounds::{Bounds, Obstacle};
use super::germ::{lift, lift_to_rays};
use super::inquiry::Inquiry;
use super::pencil::{HIGH, LOW, Pencil};
use super::rows::{Row, Rows};
use crate::algebra::simplest_between;
use crate::kernel::Certificate;
use crate::limits::Budget;
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::{Node, Proposition, Term, Terms};
use crate::{Reason, Verdict};

/// The rows, as real chains see them or as limits do.
type View<'a> = (Option<Approach>, &'a Rows);

impl<O: LinearOracle> Inquiry<'_, O> {
    /// Finds both ends for a claim with conditions, and gives the certificates for them.
    pub(super) fn find_open_ends(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        budget: &Budget,
    ) -> Result<Vec<Certificate>, Doubt> {
        let mut certificates = Vec::new();
        for end in [LOW, HIGH] {
            certificates.extend(self.close_in(pencil, bounds, end, budget)?);
        }
        for (end, certificate) in certificates.iter_mut().enumerate() {
            if let Some(value) = bounds.span[end].clone().filter(|_| !bounds.open[end] && !self.is_over(bounds))
                && let Some(whole) = self.attempt(pencil, bounds, &pencil.at(&value, budget)?, budget)?
            {
                *certificate = whole;
            }
        }
        Ok(certificates)
    }

    /// For a claim without conditions, looks for chains to take the place of algebra. `allowed` is where the search began.
    pub(super) fn attain(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        mut allowed: Bounds,
        budget: &Budget,
    ) -> Result<(), Doubt> {
        let share = budget.portion(WORK_TO_ATTAIN);
        let mut search = || {
            if bounds.is_empty {
                // A chain at one end of the allowed values may rule out all the others.
                for value in allowed.span.clone().into_iter().flatten() {
                    self.attempt(pencil, &mut allowed, &pencil.at(&value, &share)?, &share)?;
                }
                if allowed.is_empty {
                    bounds.clone_from(&allowed);
                }
            }
            for end in [LOW, HIGH] {
                if let (Some(value), Some(Obstacle::Algebra), false) =
                    (bounds.span[end].clone(), &bounds.obstacles[end], bounds.is_empty)
                {
                    self.obstruct(pencil, bounds, &[(None, &pencil.rows)], reaches(end, &value), &share)?;
                }
            }
            Ok(())
        };
        match search() {
            Err(Doubt::Search(reason)) if !matches!(reason, Reason::Fault(_)) => Ok(()),
            outcome => outcome,
        }
    }

    /// Looks for a ray along which the claim fails whatever the value, as an unbounded linear program does.
    pub(super) fn seek_ray(&mut self, pencil: &Pencil, bounds: &mut Bounds, budget: &Budget) -> Result<(), Doubt> {
        let Some(rays) = lift_to_rays(&pencil.rows, budget)? else { return Ok(()) };
        self.obstruct(pencil, bounds, &[(Some(Approach::Far), &rays)], dooms, budget).map(drop)
    }

    /// Moves an end inwards until no value just inside it is ruled out; `None` if none is left, or the inquiry is over.
    fn close_in(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        end: usize,
        budget: &Budget,
    ) -> Result<Option<Certificate>, Doubt> {
        let settle = |inquiry: &mut Self, bounds: &mut Bounds| {
            inquiry.attempt(pencil, bounds, &pencil.at_end(&bounds.span, end, budget)?, budget)
        };
        for _ in 0..NEWTON_STEPS {
            if self.is_over(bounds) {
                return Ok(None);
            } else if let Some(certificate) = settle(self, bounds)? {
                return Ok(Some(certificate));
            }
        }
        while !self.is_over(bounds)
            && self.claim.modal_depth() == 0
            && self.leave_region(pencil, bounds, end, budget)?
        {
            if self.is_over(bounds) {
                return Ok(None);
            } else if let Some(certificate) = settle(self, bounds)? {
                return Ok(Some(certificate));
            }
        }
        let lifted = |approach| lift(&pencil.rows, approach, budget)?.ok_or(Doubt::Conditions);
        let (near, far) = (lifted(Approach::Near)?, lifted(Approach::Far)?);
        let views = [(Some(Approach::Near), &near), (Some(Approach::Far), &far)];
        if !self.is_over(bounds) {
            self.obstruct(pencil, bounds, &views, dooms, budget)?;
        }
        let (mut bisection, most_bits) =
            (Bisection { beyond: None, stride: 2.into(), is_tight: false }, most_bits(pencil));
        // The bisection sees every end as a lower one.
        let turned = |value: &Rational| if end == LOW { value.clone() } else { -value };
        while !self.is_over(bounds) {
            match bounds.span[end].as_ref().and_then(|value| bisection.next(&turned(value))) {
                Some(value) if value.bits() > most_bits => return Err(Doubt::Unreached),
                Some(value) if self.obstruct(pencil, bounds, &views, reaches(end, &turned(&value)), budget)? => {}
                Some(value) => bisection.beyond = Some(value),
                None => {
                    if let Some(certificate) = settle(self, bounds)? {
                        return Ok(Some(certificate));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Looks for a chain or a limit at which some row meets a condition, and cuts the bounds by it.
    fn obstruct(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        views: &[View],
        condition: impl Fn(&mut Terms, &Row) -> Proposition,
        budget: &Budget,
    ) -> Result<bool, Doubt> {
        for &(approach, rows) in views {
            let chain = match self.decide_plain(&rows.all(|terms, row| !condition(terms, row)), budget) {
                Verdict::Valid(_) => continue,
                Verdict::Invalid(invalid) => invalid.countermodel().clone(),
                Verdict::Unknown(reason) => return Err(reason.into()),
            };
            let cuts = rows.cuts(&chain, budget)?;
            let obstacle = match approach {
                Some(approach) => Obstacle::Limit(Germ { approach, chain }),
                None => Obstacle::Chain(chain),
            };
            return self.apply(pencil, bounds, &cuts, &obstacle, budget).map(|()| true);
        }
        Ok(false)
    }
}

/// The condition that a row rules out all values outside an end at `value`.
fn reaches(end: usize, value: &Rational) -> impl Fn(&mut Terms, &Row) -> Proposition {
    move |terms, row| {
        let (inwards, slack) = (terms.neg_if(end == HIGH, row.slope), row.at(terms, value));
        let (rises, is_tight) = (terms.less(Term::ZERO, inwards), terms.at_most(slack, Term::ZERO));
        terms.and(rises, is_tight)
    }
}

/// The condition that a row rules out every value.
fn dooms(terms: &mut Terms, row: &Row) -> Proposition {
    let (is_level, fails) = (terms.equal(row.slope, Term::ZERO), terms.less(row.constant, Term::ZERO));
    terms.and(is_level, fails)
}

/// More bits than any vertex of the claim's regions is likely to need. Only vanishing probabilities lead further.
fn most_bits(pencil: &Pencil) -> u64 {
    let claim = pencil.rows.absurdity();
    let bits = |term| match claim.terms().node(term) {
        Node::Scale(factor, _) => factor.bits(),
        Node::Var(variable) => claim.range(variable).map_or(1, |range| range.low().bits() + range.high().bits()),
        _ => 1,
    };
    64 + 4 * claim.terms().unsigned_subterms(claim.sides()).into_iter().map(bits).sum::<u64>()
}

/// The search for a lower end.
struct Bisection {
    /// The end lies below this.
    beyond: Option<Rational>,
    stride: Rational,
    /// Steps take turns: one tries the simplest value, and the next shortens the interval.
    is_tight: bool,
}

impl Bisection {
    /// A value above `current` to try, or `None` if `current` itself is the likeliest.
    fn next(&mut self, current: &Rational) -> Option<Rational> {
        self.is_tight = !self.is_tight;
        let Some(beyond) = self.beyond.as_ref().filter(|beyond| *beyond > current) else {
            if !self.is_tight && current.bits() <= 64 {
                return None;
            }
            self.stride = &self.stride * &self.stride;
            return Some(current.floor() + &self.stride);
        };
        let third = (beyond - current) / Rational::from(3);
        if self.is_tight {
            Some(simplest_between(Some(current), Some(beyond))).filter(|it| it.denominator() <= current.denominator())
        } else {
            Some(simplest_between(Some(&(current + &third)), Some(&(beyond - &third))))
        }
    }
}
