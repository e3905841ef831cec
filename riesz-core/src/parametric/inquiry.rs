//! The work on one claim with parameters, and what is learnt from single values.

use riesz_tuning::table::parameters::APPROXIMATIONS;

use std::cmp::Ordering;

use super::answer::Proof;
use super::domain::Domain;
use super::pencil::Pencil;
use super::{Answer, Basis, Counterexample, Doubt, Interval, Survey, Values, instance};
use crate::algebra::{Point, Poly, Region, Sample};
use crate::kernel::Invalid;
use crate::limits::Budget;
use crate::model::Chain;
use crate::search::{Outcome, Refutation, SampledClaim};
use crate::solver::{LinearOracle, PolynomialOracle};
use crate::term::Claim;
use crate::{Prover, Reason, Statistics, Verdict};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// One counterexample is enough.
    Decide,
    /// A witness is wanted too, and the interval if there is one.
    Survey,
}

pub(super) struct Inquiry<'a, O> {
    pub claim: &'a Claim,
    pub aim: Aim,
    prover: &'a mut Prover<O>,
    pub domain: Domain<'a>,
    pub witness: Option<(Values, Basis)>,
    pub counterexample: Option<Counterexample>,
    pub interval: Option<Interval>,
    pub proof: Proof,
}

impl<'a, O: LinearOracle> Inquiry<'a, O> {
    pub fn run(
        prover: &'a mut Prover<O>,
        solver: Option<&'a mut (dyn PolynomialOracle + 'static)>,
        claim: &'a Claim,
        aim: Aim,
        budget: &Budget,
    ) -> Result<Survey, Doubt> {
        let mut inquiry = Self {
            claim,
            aim,
            prover,
            domain: Domain::new(claim, solver),
            witness: None,
            counterexample: None,
            interval: None,
            proof: Proof::default(),
        };
        let free = budget.memory_left();
        let outcome = inquiry.settle(budget);
        budget.release_to(free);
        outcome?;
        let Self { domain, witness, counterexample, interval, proof, .. } = inquiry;
        let (answer, basis) = match (&witness, &counterexample) {
            // Two values show this, however they were found.
            (Some((_, basis)), Some(failure)) if interval.is_none() => (Answer::Sometimes, failure.basis().max(*basis)),
            (Some(_), Some(_)) => (Answer::Sometimes, domain.basis),
            (None, Some(_)) => (Answer::Never, domain.basis),
            (_, None) => (Answer::Always, domain.basis),
        };
        let is_vacuous = witness.is_none() && counterexample.is_none();
        Ok(Survey {
            answer,
            witness: witness.map(|(values, _)| values),
            counterexample,
            interval,
            basis,
            is_vacuous,
            proof,
        })
    }

    fn settle(&mut self, budget: &Budget) -> Result<(), Doubt> {
        let pencil = Pencil::of(self.claim, &self.domain.space, budget)?;
        self.domain.has_few_clauses = pencil.is_some();
        let Some(first) = self.domain.pick(&[], budget)? else {
            self.domain.rely_on(Basis::Algebra);
            return Ok(());
        };
        if !self.claim.is_parametric() {
            if let Some(Verdict::Valid(valid)) = self.try_point(&first, budget)? {
                self.proof.certificates.push(valid.certificate().clone());
            }
            return Ok(());
        }
        match pencil {
            Some(pencil) => self.find_interval(&pencil, budget),
            None => self.cover(first, budget),
        }
    }

    pub fn fresh_oracle(&self) -> O {
        self.prover.fresh_oracle()
    }

    pub fn statistics(&mut self) -> &mut Statistics {
        &mut self.prover.statistics
    }

    pub fn decide_plain(&mut self, claim: &Claim, budget: &Budget) -> Verdict {
        self.prover.decide_plain(claim, budget)
    }

    /// Does some work with countermodels that each break the claim by as much as their linear region allows.
    pub fn optimising<T>(&mut self, is_wanted: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        self.prover.optimises = is_wanted;
        let outcome = work(self);
        self.prover.optimises = false;
        outcome
    }

    pub fn is_settled(&self) -> bool {
        self.counterexample.is_some() && (self.aim == Aim::Decide || self.witness.is_some())
    }

    /// Does some work on the claim, with polynomials for its scalars that take their signs from `point`.
    pub fn sampled<T>(
        &mut self,
        point: Option<&Point>,
        budget: &Budget,
        work: impl FnOnce(&mut Self, &SampledClaim) -> Result<T, Doubt>,
    ) -> Result<T, Doubt> {
        // With roots alone there is one point to cover, and without `<>` every state is a real one.
        if self.claim.has_propositions() && (self.domain.space.named_count() > 0 || self.claim.modal_depth() > 0) {
            return Err(Doubt::Conditions);
        }
        let free = budget.memory_left();
        // Without a point, only the zero polynomial is 0, and signs mean nothing.
        let sign = |poly: &Poly| point.map_or(Ok(Ordering::Greater), |point| point.sign(poly, budget));
        let outcome = Sample::with(&sign, budget, |sample| {
            let claim = SampledClaim::new(self.claim, |scalar| self.domain.space.poly(scalar), sample, budget)?;
            work(self, &claim)
        });
        budget.release_to(free);
        outcome?
    }

    /// Decides the claim at an allowed point with the main search, unless a scalar is irrational there.
    pub fn try_point(&mut self, point: &Point, budget: &Budget) -> Result<Option<Verdict>, Doubt> {
        let Some(instance) = instance::at_point(self.claim, &self.domain.space, point, budget)? else {
            return Ok(None);
        };
        let verdict = self.decide_plain(&instance, budget);
        match &verdict {
            Verdict::Valid(_) => self.found_witness(point, Basis::Kernel),
            Verdict::Invalid(invalid) => self.found_checked(point, instance, invalid.clone()),
            Verdict::Unknown(reason) => return Err(reason.clone().into()),
        }
        Ok(Some(verdict))
    }

    pub fn found_witness(&mut self, point: &Point, basis: Basis) {
        if self.witness.as_ref().is_none_or(|(_, known)| basis < *known) {
            self.witness = Some((self.domain.space.values(point), basis));
        }
    }

    pub fn found_checked(&mut self, point: &Point, instance: Claim, invalid: Invalid) {
        if self.counterexample.as_ref().is_none_or(|known| known.checked.is_none()) {
            let (values, countermodel) = (self.domain.space.values(point), invalid.countermodel().clone());
            let checked = Some((instance, invalid));
            self.counterexample = Some(Counterexample { values, countermodel, checked, is_approximate: false });
        }
    }

    pub fn found_unchecked(&mut self, point: &Point, countermodel: Chain, is_approximate: bool) {
        let values = self.domain.space.values(point);
        self.counterexample.get_or_insert(Counterexample { values, countermodel, checked: None, is_approximate });
    }

    /// Decides the claim at an allowed point. Unless that settles the inquiry, gives a region where it is the same.
    pub fn examine(&mut self, point: &Point, budget: &Budget) -> Result<Region, Doubt> {
        let verdict = self.try_point(point, budget)?;
        if self.is_settled() {
            return Ok(Region::default());
        }
        self.sampled(Some(point), budget, |this, claim| this.widen(claim, point, verdict, budget))
    }

    /// The region around a point, at which the search with numbers may have given a verdict.
    fn widen(
        &mut self,
        claim: &SampledClaim,
        point: &Point,
        verdict: Option<Verdict>,
        budget: &Budget,
    ) -> Result<Region, Doubt> {
        self.domain.rely_on(Basis::Algebra);
        let has_modal_premise = claim.has_modal_premise();
        match (claim.decide()?, verdict) {
            (Outcome::Proved(region), None | Some(Verdict::Valid(_))) => {
                self.found_witness(point, Basis::Algebra);
                Ok(region)
            }
            (Outcome::Refuted(region, refutation), None | Some(Verdict::Invalid(_))) => {
                if self.counterexample.is_none() {
                    self.approximate(claim, &refutation, point, budget)?;
                }
                Ok(region)
            }
            (Outcome::Unsettled, Some(Verdict::Invalid(invalid))) if has_modal_premise => claim
                .region_of_chain(invalid.countermodel())?
                .ok_or(Doubt::Fault("two evaluations of one chain disagree")),
            (Outcome::Unsettled, _) if has_modal_premise => Err(Reason::ModalPremises.into()),
            _ => Err(Doubt::Fault("the searches with numbers and with polynomials disagree")),
        }
    }

    /// Turns a refutation at irrational values into a counterexample: at rational values nearby if the conditions allow
    /// them, or else with a rational chain if the premises allow one.
    fn approximate(
        &mut self,
        claim: &SampledClaim,
        refutation: &Refutation,
        point: &Point,
        budget: &Budget,
    ) -> Result<(), Doubt> {
        let (mut exact, mut rough) = (None, Chain::default());
        for round in 0..APPROXIMATIONS {
            let near = point.approximation((1 << round) - 1, budget)?;
            let named = near.values()[..self.domain.space.named_count()].to_vec();
            let moved = self.domain.space.point(named, budget)?;
            if moved.meets_all(&self.domain.allowed, budget)? {
                self.try_point(&moved, budget)?;
            }
            if self.counterexample.is_some() {
                return Ok(());
            }
            if exact.is_none() {
                let chain = claim.chain_at(refutation, &near, round as usize)?;
                if claim.region_of_chain(&chain)?.is_some() {
                    exact = Some(chain);
                } else if round <= APPROXIMATIONS / 2 {
                    rough = chain;
                }
            }
        }
        let is_approximate = exact.is_none();
        self.found_unchecked(point, exact.unwrap_or(rough), is_approximate);
        Ok(())
    }
}
