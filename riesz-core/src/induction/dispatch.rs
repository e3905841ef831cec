//! Where plain claims go: the one prover, with a share of the work for each.

use riesz_kernel::algebra::Space;
use riesz_tuning::table::induction::{PARTS_OF_A_SLICE, SHORTEST_SLICE, SLICE_WITHOUT_LIMIT, SLICES};

use super::values::Values;
use crate::kernel::Certificate;
use crate::limits::{Budget, Stop};
use crate::regions::{Gap, Taste, prove_for_all};
use crate::search::{Proved, Prover, Reason, Verdict};
use crate::solver::LinearOracle;
use crate::term::Claim;

pub(super) struct Dispatcher<'a, O> {
    prover: &'a mut Prover<O>,
    pub budget: &'a Budget,
    slice: u64,
    /// The values of the parameters at which plain claims are tried.
    points: Option<&'a mut Vec<Values>>,
    /// Whether one has been added, at which something that held at the others fails.
    pub has_new_point: bool,
    /// Whether a condition on expectations that is not proved at once gets a dearer second try.
    pub tries_supports: bool,
    work_for_a_goal: u64,
}

impl<'a, O: LinearOracle> Dispatcher<'a, O> {
    pub fn new(prover: &'a mut Prover<O>, budget: &'a Budget) -> Self {
        let slice = budget
            .work_in_view()
            .map_or(SLICE_WITHOUT_LIMIT, |all| (all / SLICES).max(1).next_multiple_of(SHORTEST_SLICE));
        Self {
            prover,
            budget,
            slice,
            points: None,
            has_new_point: false,
            tries_supports: true,
            work_for_a_goal: u64::MAX,
        }
    }

    pub fn at(self, points: &'a mut Vec<Values>) -> Self {
        Self { points: Some(points), ..self }
    }

    pub fn points(&self) -> &[Values] {
        self.points.as_deref().map_or(&[], Vec::as_slice)
    }

    /// A budget for an attempt that must leave room for others.
    pub fn slices(&self, count: u64) -> Budget {
        self.budget.portion(self.slice.saturating_mul(count))
    }

    /// Whether [`prove_each`](Self::prove_each) should give up early on each goal.
    pub fn set_hasty(&mut self, is_hasty: bool) {
        self.work_for_a_goal = if is_hasty { self.slice / PARTS_OF_A_SLICE } else { u64::MAX };
    }

    pub fn decide(&mut self, plain: &Claim, share: &Budget) -> Verdict {
        self.prover.decide_plain(plain, share)
    }

    /// Tries each goal, with the premises used down to `horizon`. When the share ends, none counts as proved.
    ///
    /// With parameters it tries each point, and the certificate is a draft: it only tells which premises are used.
    pub fn prove_each(&mut self, plain: &Claim, horizon: u32, share: &Budget) -> Result<Proved, Reason> {
        if !plain.is_parametric() {
            return self.prove_each_rational(plain, horizon, share);
        }
        let (mut draft, mut holds) = (None::<Certificate>, vec![true; plain.goals().len()]);
        for values in self.points().to_vec().into_iter().chain(self.points.is_none().then(Values::default)) {
            let Some(instance) = values.instance(plain, self.budget)? else {
                return Ok(Proved::Some(vec![false; holds.len()]));
            };
            match (self.prove_each_rational(&instance, horizon, share)?, &mut draft) {
                (Proved::All(own), Some(draft)) => draft.steps.extend(own.steps),
                (Proved::All(own), None) => draft = Some(own),
                (Proved::Some(own), _) => holds.iter_mut().zip(own).for_each(|(all, own)| *all &= own),
            }
        }
        Ok(draft.filter(|_| !holds.contains(&false)).map_or(Proved::Some(holds), Proved::All))
    }

    /// The proof for all values that a draft stands for. `claim` is the one whose obligation this is.
    pub fn finish(
        &mut self,
        claim: &Claim,
        plain: &Claim,
        draft: Option<Certificate>,
        horizon: u32,
    ) -> Result<Option<Certificate>, Reason> {
        if !plain.is_parametric() {
            return draft.map_or_else(|| self.prove(plain, horizon), |proof| Ok(Some(proof)));
        }
        let (share, least) = (self.slices(10), plain.modal_depth() as u32);
        let mut outcome = Err(Gap::Region);
        for own in (least..=horizon.max(least) + 1).take(4) {
            outcome = prove_for_all(plain, own, &share);
            // A deeper horizon is dear with polynomials, so it must first serve at the point with numbers.
            let Err(Gap::At(point)) = &outcome else { break };
            let Some(instance) = Values::of(&Space::of(plain), point.clone()).instance(plain, self.budget)? else {
                break;
            };
            if !self.prove_each_rational(&instance, horizon.max(own + 1), &self.slices(1))?.is_all() {
                break;
            }
        }
        match outcome {
            Ok(proof) => return Ok(Some(proof)),
            Err(Gap::Failed(Reason::Stopped(stop))) => self.forgive(stop)?,
            Err(Gap::Failed(reason)) => return Err(reason),
            Err(Gap::Region) => {}
            Err(Gap::At(point)) => {
                let part = Values::of(&Space::of(plain), point);
                if let Some((whole, points)) =
                    part.completions(claim, Taste::Generic, 1, self.budget)?.pop().zip(self.points.as_mut())
                    && !points.contains(&whole)
                {
                    points.push(whole);
                    self.has_new_point = true;
                }
            }
        }
        Ok(None)
    }

    fn prove_each_rational(&mut self, plain: &Claim, horizon: u32, share: &Budget) -> Result<Proved, Reason> {
        let free = share.memory_left();
        let proved = self.prover.prove_each(plain, (horizon, self.work_for_a_goal), share);
        share.release_to(free);
        match proved {
            Err(Reason::Stopped(stop)) => self.forgive(stop).map(|()| Proved::Some(vec![false; plain.goals().len()])),
            // Strict bounds on expectations need lemmas that only the whole search finds.
            Ok(Proved::Some(_)) if self.tries_supports && has_modal_condition(plain) => {
                match self.decide(plain, &share.portion(self.slice / 8)) {
                    Verdict::Valid(valid) => Ok(Proved::All(valid.certificate().clone())),
                    _ => proved,
                }
            }
            _ => proved,
        }
    }

    /// Proves what has been proved before, perhaps among other goals and premises that helped it see further.
    pub fn prove(&mut self, plain: &Claim, horizon: u32) -> Result<Option<Certificate>, Reason> {
        for further in [0, 1, 2, 4] {
            if let Proved::All(certificate) = self.prove_each(plain, horizon + further, &self.slices(10))? {
                return Ok(Some(certificate));
            }
        }
        Ok(None)
    }

    /// The end of a share ends only its own attempt.
    pub fn forgive(&self, stop: Stop) -> Result<(), Reason> {
        match stop {
            Stop::Cancelled => Err(stop.into()),
            _ => Ok(self.budget.poll()?),
        }
    }
}

fn has_modal_condition(plain: &Claim) -> bool {
    let terms = plain.terms();
    plain.goals().iter().any(|goal| goal.as_condition(terms).is_some() && terms.modal_depth(goal.upper) > 0)
}
