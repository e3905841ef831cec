//! Steps that stay checked from claim to claim.
//!
//! A step's clause holds as long as the givens and the atoms that it mentions, itself or through earlier steps, are the
//! same. Those belong to the first few statements, so the step lasts until one of these is popped or normalised again.

use std::sync::Arc;

use super::Stack;
use crate::limits::Budget;
use crate::number::Rational;
use crate::term::form::FormList;
use crate::verdict::certificate::{Mention, Step, StepId};
use crate::verdict::proof::{self, Clauses};
use crate::verdict::{Deferred, Flaw, Rejection, Valid};

#[derive(Debug, Default)]
pub(super) struct Steps {
    forms: FormList,
    /// By form: its greatest atom.
    greatest: Vec<u32>,
    clauses: Clauses<Rational>,
    /// By step: how many of the first statements it rests on.
    depths: Vec<usize>,
    /// How many steps came before the first of these.
    forgotten: u64,
}

impl Steps {
    /// It grows with each step, and never falls.
    pub fn clock(&self) -> u64 {
        self.forgotten + self.depths.len() as u64
    }
}

impl Stack {
    /// Checks further forms and steps, which are numbered on from the earlier ones.
    ///
    /// After an error, all steps are [forgotten](Self::forget_steps).
    pub fn check_further(&mut self, forms: &FormList, steps: &[Step], budget: &Budget) -> Result<(), Rejection> {
        self.try_further(forms, steps, None, budget).inspect_err(|_| self.forget_steps())
    }

    /// Checks that these steps prove the goals. After an error, all steps are forgotten too.
    pub fn conclude(
        &mut self,
        goals: &[StepId],
        whole: Arc<dyn Deferred>,
        budget: &Budget,
    ) -> Result<Valid, Rejection> {
        self.try_further(&FormList::default(), &[], Some(goals), budget).inspect_err(|_| self.forget_steps())?;
        Ok(Valid::deferred(&self.normal, whole))
    }

    /// The next forms and steps are numbered from 0 again.
    pub fn forget_steps(&mut self) {
        self.steps = Steps { forgotten: self.steps.clock(), ..Steps::default() };
    }

    fn try_further(
        &mut self,
        forms: &FormList,
        steps: &[Step],
        goals: Option<&[StepId]>,
        budget: &Budget,
    ) -> Result<(), Rejection> {
        self.normal().ok_or(Rejection::GoalCount { expected: 0, found: goals.unwrap_or_default().len() })?;
        for form in forms.iter() {
            self.steps.forms.push(form);
            self.steps.greatest.push(form.iter().map(|(atom, _)| atom.0).max().unwrap_or(0));
        }
        for step in steps {
            let depth = self.depth(step).map_err(|flaw| Rejection::Step { step: self.steps.depths.len(), flaw })?;
            self.steps.depths.push(depth);
        }
        for (goal, &step) in goals.unwrap_or_default().iter().enumerate() {
            self.depth_if_it_lasts(step).map_err(|flaw| Rejection::Goal { goal, flaw })?;
        }
        let Steps { forms, clauses, .. } = &mut self.steps;
        // A claim on a stack has no ranges to split.
        proof::check_with(&self.normal, (forms, steps), goals, clauses, budget, &mut |_, _| Err(Flaw::OpenCase.into()))
    }

    fn depth(&self, step: &Step) -> Result<usize, Flaw> {
        let (mut depth, mut greatest) = (0, 0);
        step.try_for_each_mention(|mention| {
            match mention {
                Mention::Step(earlier) => depth = depth.max(self.depth_if_it_lasts(earlier)?),
                // The first given holds of every chain, and each premise follows it.
                Mention::Given(position) => depth = depth.max(position as usize),
                Mention::Atom(atom) => greatest = greatest.max(atom.0),
                Mention::Form(form) => {
                    greatest = greatest.max(*self.steps.greatest.get(form.0 as usize).ok_or(Flaw::UnknownForm)?);
                }
            }
            Ok(())
        })?;
        let depth = depth.max(self.sizes.partition_point(|sizes| sizes.atoms <= greatest));
        if depth < self.sizes.len() { Ok(depth) } else { Err(Flaw::Outdated) }
    }

    fn depth_if_it_lasts(&self, step: StepId) -> Result<usize, Flaw> {
        let depth = *self.steps.depths.get(step as usize).ok_or(Flaw::NotEarlier)?;
        let is_older = self.sizes.get(depth).is_some_and(|sizes| sizes.clock <= self.steps.forgotten + u64::from(step));
        if is_older { Ok(depth) } else { Err(Flaw::Outdated) }
    }
}
