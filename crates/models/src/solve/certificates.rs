//! Where the certificates of one evaluation come from, and where they go.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use riesz_kernel::limits::Budget;
use riesz_kernel::number::{Extended, Rational};
use riesz_kernel::values::{Accepted, Comparison, Ranking, Side};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::propose::Equations;
use super::ranking::rank;
use crate::EvaluationError;

/// What the kernel needs to accept the values of one operator or fixed point.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Certificate {
    #[serde(serialize_with = "write_values", deserialize_with = "read_values")]
    pub(super) values: Vec<Extended>,
    #[serde(flatten)]
    pub(super) ranking: Ranking,
    /// For a long-run average.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) biases: Vec<Rational>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a number in quotes, or \"inf\"")]
enum Stored {
    Finite(Rational),
    Infinite(Infinity),
}

#[derive(Serialize, Deserialize)]
enum Infinity {
    #[serde(rename = "inf")]
    Above,
}

fn write_values<S: Serializer>(values: &[Extended], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(values.iter().map(|value| match value {
        Extended::Finite(value) => Stored::Finite(value.clone()),
        _ => Stored::Infinite(Infinity::Above),
    }))
}

fn read_values<'a, D: Deserializer<'a>>(deserializer: D) -> Result<Vec<Extended>, D::Error> {
    let value = |it| if let Stored::Finite(value) = it { Extended::Finite(value) } else { Extended::Above };
    Ok(Vec::<Stored>::deserialize(deserializer)?.into_iter().map(value).collect())
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Discard,
    Keep,
    Replay,
}

/// The certificates in the order in which an evaluation needs them. By default the solver finds them, and none is kept.
#[derive(Debug, Default)]
pub struct Certificates {
    mode: Mode,
    list: Mutex<VecDeque<Certificate>>,
    has_unchecked: AtomicBool,
}

impl Certificates {
    /// The solver finds them, and they can be [taken](Self::take) afterwards.
    pub fn kept() -> Self {
        Self { mode: Mode::Keep, ..Self::default() }
    }

    /// These stand in for the solver.
    pub fn stored(list: Vec<Certificate>) -> Self {
        Self { mode: Mode::Replay, list: Mutex::new(list.into()), ..Self::default() }
    }

    /// Those that were kept, or the stored ones that were not used.
    pub fn take(&self) -> Vec<Certificate> {
        std::mem::take(&mut *self.list()).into()
    }

    /// Whether the kernel has computed or checked all values so far.
    pub fn are_complete(&self) -> bool {
        !self.has_unchecked.load(Ordering::Relaxed)
    }

    pub(crate) fn note_unchecked(&self) {
        self.has_unchecked.store(true, Ordering::Relaxed);
    }

    pub(crate) fn are_evidence(&self) -> bool {
        self.mode != Mode::Discard
    }

    pub(super) fn is_replay(&self) -> bool {
        self.mode == Mode::Replay
    }

    fn list(&self) -> MutexGuard<'_, VecDeque<Certificate>> {
        self.list.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Has the kernel `judge` the next stored certificate, or else a proposed one.
    pub(super) fn submit(
        &self,
        propose: impl FnOnce() -> Result<Certificate, EvaluationError>,
        judge: impl FnOnce(&mut Certificate) -> Result<Accepted, EvaluationError>,
        budget: &Budget,
    ) -> Result<Accepted, EvaluationError> {
        let (free, missing) = (budget.memory_left(), || EvaluationError::Refused("a certificate is missing".into()));
        let mut certificate = if self.is_replay() { self.list().pop_front().ok_or_else(missing)? } else { propose()? };
        let accepted = judge(&mut certificate)?;
        budget.release_to(free);
        if self.mode == Mode::Keep {
            budget.charge(certificate.values.iter().map(Extended::bytes).sum());
            self.list().push_back(certificate);
        }
        Ok(accepted)
    }

    /// A proposal comes without the ranks of its finite nodes, which follow from the kernel's own comparisons.
    pub(super) fn check(
        &self,
        equations: &Equations,
        side: Side,
        propose: impl FnOnce() -> Result<Certificate, EvaluationError>,
        budget: &Budget,
    ) -> Result<Accepted, EvaluationError> {
        let judge = |Certificate { values, ranking, .. }: &mut Certificate| {
            let comparison = Comparison::new(equations.problem, values, equations.roots, budget)?;
            if !self.is_replay() {
                rank(equations.problem, equations.predecessors, values, &comparison, ranking);
            }
            comparison.accept(side, ranking, budget)
        };
        self.submit(propose, |certificate| judge(certificate).map_err(EvaluationError::of_refusal), budget)
    }
}
