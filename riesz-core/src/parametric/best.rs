//! The best constant in a claim with actions, recursion or a quotient, which may have other parameters too.
//!
//! Each countermodel moves an end inwards. Those of a sample seldom reach the true end, so the next trial is at the
//! simplest number further in. Where the claim holds there, a chain is sought on which it only just does.

use riesz_kernel::algebra::Space;
use riesz_kernel::verdict::interval::{Affine, Cut, Obstacle, Span};
use riesz_tuning::table::parameters::{MOST_TRIALS, WORK_FOR_CASES};

use super::answer::Proof;
use super::{Doubt, End, Interval};
use crate::algebra::simplest_between;
use crate::induction::{self, Values};
use crate::kernel::{self, Invalid, Valid};
use crate::limits::Budget;
use crate::model::System;
use crate::number::Rational;
use crate::regions::Taste;
use crate::solver::{LinearOracle, Real};
use crate::term::{Claim, Inequality};
use crate::{Prover, Reason, Verdict};

#[derive(Default)]
pub(super) struct Best {
    /// Values at which the claim holds.
    pub witness: Option<Values>,
    /// Values just beyond an end, and a countermodel there.
    pub failure: Option<(Values, System)>,
    /// The evidence, once the kernel has accepted it, and the interval unless that is empty.
    pub exact: Option<(Proof, Option<Interval>)>,
}

/// One end, seen as a lower one.
#[derive(Default)]
struct Side {
    /// All values below this are ruled out, by a chain or else by a condition.
    bound: Option<(Cut, Option<Obstacle>)>,
    /// The claim holds from here on, as far as this side goes.
    holds_from: Option<Rational>,
}

impl Side {
    fn value(&self) -> Option<Rational> {
        self.bound.as_ref().map(|(cut, _)| -&cut.constant / cut.slope.abs())
    }

    fn trial(&self, round: usize) -> Option<Rational> {
        let (value, is_chosen) = (self.value()?, self.bound.as_ref().is_some_and(|(_, chain)| chain.is_none()));
        let simplest = match &self.holds_from {
            Some(limit) if *limit <= value => return Some(value),
            Some(limit) => simplest_between(Some(&value), Some(limit)),
            None => value.floor() + Rational::ONE + value.abs().floor() * Rational::from(round as i64 / 3),
        };
        let is_simple = value.denominator() <= simplest.denominator() && (round < 3 || self.holds_from.is_some());
        Some(if is_chosen || is_simple { value } else { simplest })
    }
}

struct Search<'a, O> {
    prover: &'a mut Prover<O>,
    claim: &'a Claim,
    affine: Affine<'a>,
    sides: [Side; 2],
    /// A chain that rules out every value.
    doom: Option<Obstacle>,
    budget: &'a Budget,
}

/// `failure` is a countermodel of the claim. Nothing is found unless just one parameter enters linearly.
pub(super) fn find<O: LinearOracle>(
    prover: &mut Prover<O>,
    claim: &Claim,
    failure: (&Invalid, &Values),
    budget: &Budget,
) -> Result<Best, Doubt> {
    let space = Space::of(claim);
    let names: Vec<_> = space.parameters.iter().map(ToString::to_string).collect();
    let is_alone = |name: &String| {
        let mentions = |it| riesz_kernel::algebra::parameters_of(it).map(|it| it.to_string() == *name);
        space
            .conditions
            .iter()
            .all(|it| mentions(&it.polynomial).all(|own| own) || mentions(&it.polynomial).all(|own| !own))
    };
    let mut candidates =
        names.iter().filter(|name| is_alone(name)).filter_map(|name| Some((name, Affine::of(claim, name)?)));
    let (Some((name, affine)), None) = (candidates.next(), candidates.next()) else { return Ok(Best::default()) };
    let mut search = Search { prover, claim, affine, sides: Default::default(), doom: None, budget };
    search.affine.forbidden(budget)?.into_iter().for_each(|cut| search.cut(cut, None));
    search.learn(failure)?;
    let (valid, span) = search.run()?;
    let is_open = search.sides.each_ref().map(|side| side.bound.as_ref().is_some_and(|(cut, _)| cut.is_strict));
    let at = |value| Values([(name.clone(), value)].into());
    let ends = span.iter().flatten().flatten().cloned().map(at).chain([Values::default()]);
    let mut witness = None;
    for (valid, values) in ends.filter_map(|values| Some((valid.as_ref()?, values))) {
        witness = witness.or(values.completions(valid.claim(), Taste::Simple, 1, budget)?.pop());
    }
    let failure = [0, 1].into_iter().find_map(|end| search.failure_beyond(end, name));
    let obstacles = search.sides.into_iter().filter_map(|side| side.bound?.1).chain(search.doom).collect();
    let certificates = valid.iter().map(|it| it.certificate().clone()).collect();
    let proof = Proof {
        interval: span,
        certificates,
        obstacles,
        parameter: Some(name.clone()),
        is_settled: true,
        ..Proof::default()
    };
    if search.affine.check(proof.interval.as_ref(), &proof.certificates, &proof.obstacles, budget).is_err() {
        return Ok(Best { witness, failure, exact: None });
    }
    let own_conditions = space
        .conditions
        .iter()
        .filter(|it| riesz_kernel::algebra::parameters_of(&it.polynomial).any(|it| it.to_string() == *name));
    let is_all_allowed =
        own_conditions.count() <= search.affine.forbidden(budget)?.iter().filter(|cut| !cut.slope.is_zero()).count();
    let interval = proof.interval.as_ref().map(|span| Interval {
        parameter: name.clone(),
        ends: [0, 1]
            .map(|end| span[end].clone().map(|value| End { value: Real::Rational(value), is_open: is_open[end] })),
        is_all_allowed,
        for_all: names.iter().filter(|other| *other != name).cloned().collect(),
    });
    Ok(Best { witness, failure, exact: Some((proof, interval)) })
}

fn turned(end: usize, value: Rational) -> Rational {
    if end == 0 { value } else { -value }
}

impl<O: LinearOracle> Search<'_, O> {
    /// The last span on which the claim was proved, with the proof.
    fn run(&mut self) -> Result<(Option<Valid>, Option<Span>), Doubt> {
        let mut proved = (None, None);
        for round in 0..MOST_TRIALS {
            let known = self.span(|side| side.value());
            let is_empty = |span: &Span| matches!(span, [Some(low), Some(high)] if low > high);
            if self.doom.is_some() || is_empty(&known) || proved.1.as_ref() == Some(&known) {
                break;
            }
            let span = Some(self.span(|side| side.trial(round))).filter(|span| !is_empty(span)).unwrap_or(known);
            let share = self.budget.portion(self.budget.work_in_view().map_or(u64::MAX, |all| all / 4));
            match induction::decide(self.prover, &self.affine.within(&span), &share) {
                (Verdict::Invalid(invalid), values) => self.learn((&invalid, &values))?,
                (Verdict::Valid(valid), _) => {
                    for (end, value) in span.iter().enumerate().filter_map(|(end, it)| Some((end, it.clone()?))) {
                        self.attain(end, &value)?;
                        self.sides[end].holds_from = Some(turned(end, value));
                    }
                    proved = (Some(valid), Some(span));
                }
                (Verdict::Unknown(fault @ Reason::Fault(_)), _) => return Err(fault.into()),
                (Verdict::Unknown(_), _) => break,
            }
        }
        Ok(proved)
    }

    fn failure_beyond(&self, end: usize, name: &str) -> Option<(Values, System)> {
        let (side, bound) = (&self.sides[end], self.sides[end].value()?);
        let Obstacle { mut parameters, system } = side.bound.as_ref()?.1.clone()?;
        parameters.insert(name.into(), turned(end, -(-bound).floor() - Rational::ONE));
        let is_failure =
            kernel::check_system_at(self.claim, |name| parameters.get(name).cloned(), system.clone(), self.budget)
                .is_ok();
        is_failure.then_some((Values(parameters), system))
    }

    fn span(&self, value: impl Fn(&Side) -> Option<Rational>) -> Span {
        [0, 1].map(|end| value(&self.sides[end]).map(|it| turned(end, it)))
    }

    /// Seeks a chain on which the claim has no slack at `value`, and fails a little further out.
    fn attain(&mut self, end: usize, value: &Rational) -> Result<(), Doubt> {
        let Some(known) = self.sides[end].value().map(|it| turned(end, it)).filter(|it| it != value) else {
            return Ok(());
        };
        let mut slack = self.affine.at_both([value, &known], self.budget)?;
        let (terms, (inner, outer)) =
            (std::sync::Arc::make_mut(&mut slack.terms), slack.goals.split_at(self.claim.goals().len()));
        let has_slack = |(inner, outer): (&Inequality, &Inequality)| {
            let (is_strict, holds_beyond) =
                (terms.less(inner.lower, inner.upper), terms.at_most(outer.lower, outer.upper));
            Inequality::holds(terms.or(is_strict, holds_beyond))
        };
        slack.goals = inner.iter().zip(outer).map(has_slack).collect();
        for values in Values::default().completions(self.claim, Taste::Simple, 1, self.budget)? {
            if let Some(instance) = values.instance(&slack, self.budget)?
                && let (Verdict::Invalid(invalid), _) =
                    induction::decide(self.prover, &instance, &self.budget.portion(WORK_FOR_CASES))
            {
                self.learn((&invalid, &values))?;
            }
        }
        Ok(())
    }

    fn learn(&mut self, (invalid, values): (&Invalid, &Values)) -> Result<(), Doubt> {
        let obstacle = Obstacle { parameters: values.0.clone(), system: invalid.system().clone() };
        self.affine.cuts(&obstacle, self.budget)?.into_iter().for_each(|cut| self.cut(cut, Some(&obstacle)));
        Ok(())
    }

    fn cut(&mut self, cut: Cut, obstacle: Option<&Obstacle>) {
        match cut.bound() {
            Some((end, value)) if self.sides[end].value().is_none_or(|known| known < turned(end, value.clone())) => {
                self.sides[end].bound = Some((cut, obstacle.cloned()));
            }
            None if cut.fails_everywhere() => self.doom = obstacle.cloned(),
            _ => {}
        }
    }
}
