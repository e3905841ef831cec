//! Premises that come and go, in one table of terms, so that the prover keeps its search from claim to claim.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use riesz_backends::AnyOracle;
use riesz_core::Prover;
use riesz_core::term::{Claim, Inequality, Rewriting, Terms};

use crate::claims::{Decided, with_solver};
use crate::errors;
use crate::statement::Statement;
use crate::work::{self, Settings};

/// Its statements have no premise, range, parameter or lemma.
#[pyclass(frozen)]
pub struct Session {
    settings: Settings,
    stack: Mutex<Stack>,
}

struct Stack {
    prover: Prover<AnyOracle>,
    terms: Arc<Terms>,
    premises: Vec<Inequality>,
    /// How many premises there were before each statement.
    starts: Vec<usize>,
}

impl Session {
    /// The goals of a statement, in the session's table.
    fn copy(&self, statement: &Statement, terms: &mut Arc<Terms>) -> PyResult<Vec<Inequality>> {
        let (claim, terms, mut images) = (&statement.read.claim, Arc::make_mut(terms), Rewriting::default());
        assert!(claim.premises().is_empty() && claim.conditions().is_empty(), "a session takes bare conditions");
        images
            .copy_all((claim.terms(), terms), claim.sides(), &self.settings.limits.start())
            .map_err(errors::stopped)?;
        Ok(claim.goals().iter().map(|goal| goal.map(|side| images.of(terms, side))).collect())
    }
}

#[pymethods]
impl Session {
    #[new]
    fn new(settings: Settings) -> PyResult<Self> {
        let (terms, premises, starts) = Default::default();
        let stack = Stack { prover: Prover::new(settings.oracle()?).incremental(), terms, premises, starts };
        Ok(Self { settings, stack: stack.into() })
    }

    /// Decides `goal` from the first `kept` statements that it was given before, and the `added` ones.
    fn prove(&self, py: Python<'_>, kept: usize, added: Vec<Statement>, mut goal: Statement) -> PyResult<Decided> {
        work::run(py, || {
            let Stack { prover, terms, premises, starts } =
                &mut *self.stack.lock().unwrap_or_else(PoisonError::into_inner);
            premises.truncate(starts.get(kept).copied().unwrap_or(usize::MAX));
            starts.truncate(kept);
            for statement in &added {
                starts.push(premises.len());
                premises.extend(self.copy(statement, terms)?);
            }
            let goals = self.copy(&goal, terms)?;
            let claim = Claim::new(Arc::clone(terms), goals).assuming(premises.iter().copied());
            let budget = self.settings.limits.start();
            let decided = with_solver(&self.settings, |solver| {
                std::mem::swap(&mut solver.prover, prover);
                let decided = solver.decide(&claim, &budget);
                std::mem::swap(&mut solver.prover, prover);
                decided
            })?;
            Arc::make_mut(&mut goal.read).claim = claim;
            Decided::new(goal, decided, &self.settings.limits)
        })
    }
}
