//! Derivations with open leaves.

use super::derive::derive_valid;
use super::{Error, Inapplicable, Scaling};
use crate::kernel::Invalid;
use crate::kernel::derivation::{Checked, Derivation, Sequent};
use crate::limits::Budget;
use crate::solver::LinearOracle;
use crate::term::{Claim, Inequality, Term};
use crate::{Prover, Verdict};

/// A derivation in HMR whose steps have been checked, but for its open leaves. Its root holds if those do.
#[derive(Clone, Debug)]
pub struct Prederivation {
    pub(super) derivation: Derivation,
    /// In increasing order.
    pub(super) open: Vec<usize>,
}

/// What [`Prederivation::complete`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// The same steps, with a derivation in place of each valid leaf.
    pub prederivation: Prederivation,
    /// For each open leaf of the original, in order: the countermodel that keeps it open, if there is one.
    pub refutations: Vec<Option<Invalid>>,
}

impl Prederivation {
    /// The steps. An open leaf stands there as a step without premises.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The positions of the open leaves.
    pub fn open_leaves(&self) -> &[usize] {
        &self.open
    }

    /// Derives each open leaf that is valid, without CAN or M.
    pub fn complete<O: LinearOracle>(
        &self,
        oracle: &O,
        scaling: Scaling,
        budget: &Budget,
    ) -> Result<Completion, Error> {
        let (mut whole, mut open) = (Derivation::new(self.derivation.terms().clone()), Vec::new());
        let (mut places, mut refutations) = (Vec::new(), Vec::new());
        for (position, step) in self.derivation.steps().iter().enumerate() {
            let conclusion = super::conclusion(&self.derivation, position);
            if self.open.binary_search(&position).is_ok() {
                refutations.push(self.refutation(oracle, position, budget)?);
                if let Some(None) = refutations.last() {
                    let found = derive_valid(oracle, self.derivation.terms(), &conclusion, scaling, budget)?;
                    places.push(append(&mut whole, &found));
                    continue;
                }
                open.push(whole.steps().len());
            }
            places.push(whole.push(step.rule, step.premises.iter().map(|&premise| places[premise]), conclusion));
        }
        whole.check_steps(&open, budget)?;
        Ok(Completion { prederivation: Self { derivation: whole, open }, refutations })
    }

    /// A countermodel to the open leaf at this position, unless it is valid.
    pub fn refutation<O: LinearOracle>(
        &self,
        oracle: &O,
        leaf: usize,
        budget: &Budget,
    ) -> Result<Option<Invalid>, Error> {
        let (goal, mut terms) = (self.goal(leaf).ok_or(Inapplicable::NotOpen)?, self.derivation.terms().clone());
        let value = super::roots::value(&mut terms, &goal);
        let mut claim = Claim::new(terms, [Inequality::at_least(value, Term::ZERO)]);
        let weighted = |sequent: &Sequent| sequent.entries().iter().map(|entry| (entry.total(), entry.term)).collect();
        claim.sequents = Some(goal.iter().map(weighted).collect());
        match Prover::new(oracle.fresh()).decide_within(&claim, budget) {
            Verdict::Valid(_) => Ok(None),
            Verdict::Invalid(refutation) => Ok(Some(refutation)),
            Verdict::Unknown(reason) => Err(reason.into()),
        }
    }
}

/// Adds the steps of a derivation over the same terms, and returns the position of its root.
fn append(whole: &mut Derivation, part: &Checked) -> usize {
    let offset = whole.steps().len();
    for step in part.steps() {
        let conclusion = step.conclusion.iter().map(|&at| part.sequent(at).clone());
        whole.push(step.rule, step.premises.iter().map(|premise| premise + offset), conclusion);
    }
    whole.steps().len() - 1
}
