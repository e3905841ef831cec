//! Proofs for all values of the parameters: a tree of cases on the signs of polynomials.
//!
//! A leaf shows that its region is empty, or holds an ordinary proof whose numbers are quotients of polynomials. That proof
//! is checked at one point, and each sign that the check depends on must be one of the region's guards. The check
//! would then go the same way at every point of the region.

use super::certificate::Step;
pub use super::certificate::{Case, Leaf, Product};
use super::normal::Normal;
use super::{Rejection, proof};
use crate::algebra::{Guard, Poly, Region, Sample, Sampled, Space};
use crate::limits::{Budget, Stop};
use crate::term::form::FormList;
use crate::term::{Claim, Sign};

pub(super) fn check(claim: &Claim, cases: &[Case], budget: &Budget) -> Result<(), Rejection> {
    let space = Space::of(claim);
    if space.named_count() < space.parameters.len() {
        return Err(Rejection::Parametric);
    }
    // Each open case has the first so many guards, and one more.
    let mut guards = space.guards().ok_or(Rejection::Parametric)?;
    let mut open = vec![(guards.len(), None)];
    for (position, case) in cases.iter().enumerate() {
        budget.tick()?;
        let (kept, own) = open.pop().ok_or(Rejection::Region(position))?;
        guards.truncate(kept);
        guards.extend(own);
        let is_settled = match case {
            Case::Split(poly) => {
                open.extend(Guard::trichotomy(poly).into_iter().rev().map(|guard| (guards.len(), Some(guard))));
                true
            }
            Case::Empty(products) => is_contradiction(products, &guards, budget)?,
            Case::Proof(leaf) => leaf.check(claim, &space, budget)?.iter().all(|needed| guards.contains(needed)),
        };
        if !is_settled {
            return Err(Rejection::Region(position));
        }
    }
    if open.is_empty() { Ok(()) } else { Err(Rejection::Region(cases.len())) }
}

fn is_contradiction(products: &[Product], guards: &[Guard], budget: &Budget) -> Result<bool, Stop> {
    let (mut sum, mut has_positive) = (Poly::default(), false);
    for (coefficient, factors) in products {
        let Some(factors) = factors.iter().map(|&it| guards.get(it as usize)).collect::<Option<Vec<_>>>() else {
            return Ok(false);
        };
        let has = |sign| factors.iter().any(|guard| guard.sign == sign);
        if !has(Sign::Zero) && !coefficient.as_constant().is_some_and(|it| it.is_positive()) {
            return Ok(false);
        }
        has_positive |= !has(Sign::Zero) && !has(Sign::NonNegative);
        let mut polys = factors
            .iter()
            .flat_map(|guard| std::iter::repeat_n(&guard.poly, 1 + usize::from(guard.sign == Sign::NonZero)));
        sum.add(&polys.try_fold(coefficient.clone(), |product, poly| product.times(poly, budget))?);
    }
    Ok(has_positive && sum.is_zero())
}

impl Leaf {
    /// Checks the proof at its point, and gives the guards under which it stands elsewhere.
    pub fn check(&self, claim: &Claim, space: &Space, budget: &Budget) -> Result<Region, Rejection> {
        let sign = |poly: &Poly| poly.sign_at(&self.point, budget);
        let mut region = Region::default();
        Sample::with(&sign, budget, |sample| {
            sample.noting(&mut region, || self.check_at(sample, claim, space, budget))
        })???;
        Ok(region)
    }

    fn check_at<'a>(
        &self,
        sample: &'a Sample<'a>,
        claim: &Claim,
        space: &Space,
        budget: &Budget,
    ) -> Result<(), Rejection> {
        let normal = Normal::over(claim, &|scalar| space.number(scalar, sample), budget)?;
        let (forms, steps) = self.at(sample).ok_or(Rejection::BadNumber)?;
        proof::check_steps(&normal, (&forms, &steps, &self.goals), budget)
    }

    /// The forms and the steps, with their numbers.
    pub fn at<'a>(&self, sample: &'a Sample<'a>) -> Option<(FormList<Sampled<'a>>, Vec<Step<Sampled<'a>>>)> {
        let numbers = self.numbers.iter().map(|[above, below]| sample.fraction(above.clone(), below.clone()));
        let numbers = numbers.collect::<Option<Vec<_>>>()?;
        let number = |&position: &u32| numbers.get(position as usize).cloned();
        let mut forms = FormList::default();
        for form in &self.forms {
            forms.push(&form.iter().map(|(atom, it)| Some((*atom, number(it)?))).collect::<Option<Vec<_>>>()?);
        }
        Some((forms, self.steps.iter().map(|step| step.with_numbers(number)).collect::<Option<_>>()?))
    }
}
