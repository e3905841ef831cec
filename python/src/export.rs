//! Claims and their proofs, for other tools.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use riesz_core::export::{ExportError, phi, smt2};
use riesz_core::limits::Budget;
use riesz_core::term::Claim;
use riesz_report::lean::Theorems;
use riesz_report::paper::{self, Paper};
use riesz_report::{Outcome, Portable, Solver, Undecided};

use crate::claims::with_solver;
use crate::errors;
use crate::statement::Statement;
use crate::work::{self, Settings};

fn cannot(statement: &Statement, reason: impl std::fmt::Display) -> String {
    format!("cannot export {}: {reason}", statement.read.name)
}

fn undecided(statement: &Statement, undecided: Undecided) -> PyErr {
    errors::undecided(Undecided { reason: cannot(statement, &undecided.reason), ..undecided })
}

fn query(
    statement: &Statement,
    write: fn(&Claim, &Budget) -> Result<String, ExportError>,
    budget: &Budget,
) -> PyResult<String> {
    write(&statement.read.claim, budget).map_err(|error| match error {
        ExportError::Stopped(stop) => undecided(statement, stop.into()),
        error => errors::input(cannot(statement, error)),
    })
}

fn portable(solver: &mut Solver, statement: &Statement, settings: &Settings) -> PyResult<Portable> {
    let (name, claim) = (&statement.read.name, &statement.read.claim);
    let decided = solver.decide_for_export(claim, &settings.limits.start());
    decided.portable(name, claim, &settings.limits.start()).map_err(|it| undecided(statement, it))
}

fn written(
    solver: &mut Solver,
    statements: &[Statement],
    to: &str,
    stem: &str,
    settings: &Settings,
) -> PyResult<String> {
    let (budget, mut parts) = (|| settings.limits.start(), Vec::new());
    match to {
        "smt2" | "phi" => {
            let write = if to == "phi" { phi } else { smt2 };
            let scripts = statements.iter().map(|statement| query(statement, write, &budget()));
            return Ok(scripts.collect::<PyResult<Vec<_>>>()?.join("(reset)\n"));
        }
        "proof" => {
            for statement in statements {
                parts.push(portable(solver, statement, settings)?.line + "\n");
            }
        }
        "lean" => {
            let mut theorems = Theorems::new(stem);
            parts.push(theorems.start());
            for statement in statements {
                let general = solver.general_proof(&statement.read, &budget());
                let proof = general.map_or_else(|| portable(solver, statement, settings), Ok)?;
                let (text, outcome) = theorems.theorem(&statement.read, &statement.text, &proof);
                parts.push(outcome.map(|()| text).map_err(|error| errors::input(cannot(statement, error)))?);
            }
            parts.push(theorems.end());
        }
        "latex" => {
            let mut paper = Paper::default();
            parts.push(paper::START.into());
            for statement in statements {
                let decided = solver.decide_for_export(&statement.read.claim, &budget());
                if let Outcome::Unknown(why) = decided.outcome {
                    return Err(undecided(statement, why));
                }
                parts.push(paper.entry(&statement.read, &decided, &budget()));
            }
            parts.push(paper::END.into());
        }
        _ => {
            return Err(PyValueError::new_err(format!(
                "cannot export to {to:?}; choose latex, lean, proof, smt2 or phi"
            )));
        }
    }
    Ok(parts.concat())
}

/// `stem` names the namespace of a Lean file.
#[pyfunction]
pub fn export(
    py: Python<'_>,
    statements: Vec<Statement>,
    to: &str,
    stem: &str,
    settings: Settings,
) -> PyResult<String> {
    work::run(py, || with_solver(&settings, |solver| written(solver, &statements, to, stem, &settings))?)
}
