//! The interval of one linear parameter, by Newton's method: each countermodel moves an end to where that chain stops
//! breaking the claim. Without `<>`, search makes each countermodel the worst of its linear region.

use riesz_tuning::table::parameters::{
    BITS_BEFORE_LAST_LEAP, BITS_BEFORE_LEAP, LEAP_WORK_PER_STEP, STEPS_BEFORE_LEAP, STEPS_BEFORE_OPTIMISING,
    STEPS_BEFORE_RAY,
};

use super::bounds::{Bounds, Obstacle};
use super::cover::if_finished;
use super::domain::{Clause, outside};
use super::inquiry::{Aim, Inquiry};
use super::pencil::{HIGH, LOW, Pencil};
use super::rows::Cut;
use super::{Basis, Doubt, End, Interval, instance};
use crate::Verdict;
use crate::algebra::line::Line;
use crate::algebra::{Guard, Point, Real};
use crate::kernel::{self, Certificate};
use crate::limits::{Budget, Stop};
use crate::model::Chain;
use crate::number::Rational;
use crate::search::Outcome;
use crate::solver::LinearOracle;
use crate::term::Claim;

impl<O: LinearOracle> Inquiry<'_, O> {
    pub(super) fn find_interval(&mut self, pencil: &Pencil, budget: &Budget) -> Result<(), Doubt> {
        let mut own = self.domain.conditions_on(pencil.unknown);
        let is_tied = own.len() < self.domain.allowed.len();
        let outer = |end: usize, it: Option<End>| it.map(|it| <[&Rational; 2]>::from(it.value.bounds())[end].clone());
        let [low, high] = hull(&own, pencil.unknown, budget)?.0;
        let allowed = Bounds::new([outer(LOW, low), outer(HIGH, high)]);
        let (mut bounds, mut certificates) = (allowed.clone(), Vec::new());
        if self.aim == Aim::Survey
            && let Some(mut solved) = self.solve_program(pencil, budget)?
        {
            let chain = solved.countermodels.swap_remove(0);
            self.apply(pencil, &mut bounds, &pencil.rows.cuts(&chain, budget)?, &Obstacle::Chain(chain), budget)?;
            (self.proof.is_settled, certificates) =
                (solved.interval.as_ref() == Some(&bounds.span), solved.certificates);
        } else if self.claim.has_propositions() {
            certificates = self.find_open_ends(pencil, &mut bounds, budget)?;
        } else {
            for end in [LOW, HIGH] {
                certificates.extend(self.find_end(pencil, &mut bounds, end, budget)?);
            }
        }
        if let Some(value) = pencil.inner_value(&bounds.span, bounds.open).filter(|_| !self.is_over(&bounds)) {
            certificates.extend(self.attempt(pencil, &mut bounds, &pencil.at(&value, budget)?, budget)?);
        }
        if bounds.rests_on_algebra() && !self.is_decided() {
            self.attain(pencil, &mut bounds, allowed, budget)?;
        }
        if self.is_decided() {
            return Ok(());
        }
        if bounds.rests_on_algebra() {
            self.domain.rely_on(Basis::Algebra);
        }
        let inside = if bounds.is_empty { Vec::new() } else { pencil.inside(&bounds.span, bounds.open) };
        let beyond = if bounds.is_empty { Vec::new() } else { vec![outside(&inside)] };
        if self.counterexample.is_none()
            && let Some(point) = self.domain.pick(&beyond, budget)?
        {
            self.try_point(&point, budget)?;
            if self.counterexample.is_none() {
                self.examine(&point, budget)?;
            }
        }
        for obstacle in bounds.obstacles.into_iter().flatten() {
            match obstacle {
                Obstacle::Chain(chain) => self.proof.countermodels.push(chain),
                Obstacle::Limit(germ) => self.proof.limits.push(germ),
                Obstacle::Algebra => {}
            }
        }
        if bounds.is_empty {
            return Ok(());
        }
        (self.proof.interval, self.proof.open, self.proof.certificates) =
            (Some(bounds.span), bounds.open, certificates);
        let inside: Vec<Clause> = inside.into_iter().map(|guard| vec![guard]).collect();
        if let Some(point) = self.domain.pick(&inside, budget)? {
            self.found_witness(&point, Basis::Kernel);
            own.extend(inside);
            let (ends, is_whole) = hull(&own, pencil.unknown, budget)?;
            let parameter = self.domain.space.parameters[pencil.unknown].to_string();
            self.interval =
                Some(Interval { parameter, ends, is_all_allowed: is_whole && !is_tied, for_all: Vec::new() });
        }
        Ok(())
    }

    fn is_decided(&self) -> bool {
        self.aim == Aim::Decide && self.is_settled()
    }

    pub(super) fn is_over(&self, bounds: &Bounds) -> bool {
        bounds.is_empty || self.is_decided()
    }

    /// Moves an end inwards until the claim holds there; `None` if it holds nowhere, or the inquiry is over.
    fn find_end(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        end: usize,
        budget: &Budget,
    ) -> Result<Option<Certificate>, Doubt> {
        let (mut steps, mut bits) = (0u32, 0);
        let is_program = pencil.is_linear_program();
        let plain_steps = if is_program { 0 } else { STEPS_BEFORE_OPTIMISING };
        while !self.is_over(bounds) {
            let obligation = pencil.at_end(&bounds.span, end, budget)?;
            let optimises = self.aim == Aim::Survey && bounds.span[end].is_some() && steps >= plain_steps;
            if let Some(certificate) =
                self.optimising(optimises, |this| this.attempt(pencil, bounds, &obligation, budget))?
            {
                return Ok(Some(certificate));
            }
            steps = steps.saturating_add(1);
            let earlier_bits = std::mem::replace(&mut bits, bounds.span[end].as_ref().map_or(0, Rational::bits));
            let is_swelling = steps > 2 && bits > BITS_BEFORE_LEAP && bits / 3 > earlier_bits / 2;
            if bounds.is_empty {
                break;
            } else if is_program && steps == STEPS_BEFORE_RAY {
                self.seek_ray(pencil, bounds, budget)?;
            } else if is_swelling && bits > BITS_BEFORE_LAST_LEAP {
                self.leap(pencil, bounds, end, budget)?;
            } else if is_swelling || steps >= STEPS_BEFORE_LEAP && steps.is_power_of_two() {
                let share = budget.portion(LEAP_WORK_PER_STEP * u64::from(steps.max(STEPS_BEFORE_LEAP)));
                if_finished(self.leap(pencil, bounds, end, &share), budget)?;
            }
        }
        Ok(None)
    }

    /// Proves one obligation, or else cuts the bounds by its countermodel.
    pub(super) fn attempt(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        obligation: &Claim,
        budget: &Budget,
    ) -> Result<Option<Certificate>, Doubt> {
        let invalid = match self.decide_plain(obligation, budget) {
            Verdict::Valid(valid) => return Ok(Some(valid.certificate().clone())),
            Verdict::Invalid(invalid) => invalid,
            Verdict::Unknown(reason) => return Err(reason.into()),
        };
        let chain = invalid.countermodel();
        self.apply(pencil, bounds, &pencil.rows.cuts(chain, budget)?, &Obstacle::Chain(chain.clone()), budget)?;
        Ok(None)
    }

    /// Cuts the bounds, and looks for a counterexample among the values that are cut off.
    pub(super) fn apply(
        &mut self,
        pencil: &Pencil,
        bounds: &mut Bounds,
        cuts: &[Cut],
        obstacle: &Obstacle,
        budget: &Budget,
    ) -> Result<(), Doubt> {
        cuts.iter().for_each(|cut| bounds.cut(cut, obstacle));
        let spared: Vec<_> = cuts.iter().map(|cut| pencil.guard(cut)).collect();
        if self.counterexample.is_none()
            && let Some(point) = self.domain.pick(&[outside(&spared)], budget)?
        {
            match obstacle {
                Obstacle::Chain(chain) => self.found_chain(&point, chain.clone(), budget)?,
                _ => drop(self.try_point(&point, budget)?),
            }
        }
        Ok(())
    }

    fn found_chain(&mut self, point: &Point, chain: Chain, budget: &Budget) -> Result<(), Doubt> {
        match instance::at_point(self.claim, &self.domain.space, point, budget)? {
            Some(instance) => {
                let invalid = kernel::check_countermodel(&instance, chain, budget)?;
                self.found_checked(point, instance, invalid);
            }
            None => self.found_unchecked(point, chain, false),
        }
        Ok(())
    }

    /// Moves an end past regions in which the claim fails, to the first rational that bounds one.
    fn leap(&mut self, pencil: &Pencil, bounds: &mut Bounds, end: usize, budget: &Budget) -> Result<(), Doubt> {
        let Some(start) = bounds.span[end].clone() else { return Ok(()) };
        let mut left: Vec<Clause> =
            pencil.inside(&bounds.span, bounds.open).into_iter().map(|guard| vec![guard]).collect();
        loop {
            let line = Line::cut(left.iter().flatten(), pencil.unknown, budget)?;
            let last = line.samples.len() - 1;
            let inwards = (0..=last).map(|piece| if end == LOW { piece } else { last - piece });
            let Some(piece) = line.find(inwards, &left, budget)? else {
                bounds.rule_out_all(Obstacle::Algebra);
                return Ok(());
            };
            if let Real::Rational(value) = &line.samples[piece]
                && piece % 2 == 1
                && *value != start
            {
                bounds.tighten(end, (value.clone(), false), &Obstacle::Algebra);
                return Ok(());
            }
            let point = Point::new(vec![line.samples[piece].clone(); self.domain.space.parameters.len()]);
            let failure = self.sampled(Some(&point), budget, |_, claim| {
                Ok(if let Outcome::Refuted(region, _) = claim.decide()? { Some(region) } else { None })
            })?;
            let Some(region) = failure else { return Ok(()) };
            left.push(outside(&region));
        }
    }
}

/// The least interval around the values of one unknown that meet some clauses, and whether they fill it.
fn hull(clauses: &[Vec<Guard>], unknown: usize, budget: &Budget) -> Result<([Option<End>; 2], bool), Stop> {
    let line = Line::cut(clauses.iter().flatten(), unknown, budget)?;
    let met = (0..line.samples.len()).map(|piece| line.meets(piece, clauses, budget)).collect::<Result<Vec<_>, _>>()?;
    let Some((first, last)) = met.iter().position(|&it| it).zip(met.iter().rposition(|&it| it)) else {
        return Ok(([None, None], false));
    };
    let end = |piece: usize, neighbour: Option<usize>| {
        let is_open = piece.is_multiple_of(2);
        Some(End { value: line.samples.get(if is_open { neighbour? } else { piece })?.clone(), is_open })
    };
    Ok(([end(first, first.checked_sub(1)), end(last, Some(last + 1))], met[first..=last].iter().all(|&it| it)))
}
