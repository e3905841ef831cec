//! What can be asked about claims.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use riesz_backends::Backend;
use riesz_core::calculus::Scaling;
use riesz_core::calculus::format::{self, LATEX_END, LATEX_PREAMBLE, Layout, Proof};
use riesz_core::evidence::ReadError;
use riesz_core::limits::Limits;
use riesz_core::number::BigRational;
use riesz_core::parametric::evidence as parametric;
use riesz_core::syntax;
use riesz_report::check::{Finding, Stored, Unreadable, by_evidence, by_proofs};
use riesz_report::derive::{Found, find};
use riesz_report::{Obstacle, Outcome, Solver, Undecided, tree};

use crate::errors::{self, NotDerivableError};
use crate::statement::{Statement, expected};
use crate::work::{self, BETWEEN_LOOKS, Settings, is_interrupted};

thread_local! {
    /// Kept for its buffers, which small claims would otherwise spend much of their time on.
    static SOLVER: RefCell<Option<(Backend, Solver)>> = const { RefCell::new(None) };
}

pub fn with_solver<T>(settings: &Settings, work: impl FnOnce(&mut Solver) -> T) -> PyResult<T> {
    let kept = SOLVER.take().filter(|(backend, _)| *backend == settings.backend);
    let mut solver = kept.map_or_else(|| settings.oracle().map(Solver::new), |(_, solver)| Ok(solver))?;
    let outcome = work(&mut solver);
    SOLVER.set(Some((settings.backend, solver)));
    Ok(outcome)
}

fn unless_fault(undecided: Option<&Undecided>) -> PyResult<()> {
    undecided.filter(|it| it.obstacle == Obstacle::Fault).map_or(Ok(()), |it| Err(errors::undecided(it.clone())))
}

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("results have only strings as keys")
}

#[pyclass(frozen)]
pub struct Decided {
    statement: Arc<syntax::Statement>,
    limits: Limits,
    #[pyo3(get)]
    verdict: &'static str,
    /// With whether it has been shrunk. That waits until someone looks, as most callers want only the verdict.
    decided: Mutex<(riesz_report::Decided, bool)>,
}

impl Decided {
    pub fn new(statement: Statement, decided: riesz_report::Decided, limits: &Limits) -> PyResult<Self> {
        unless_fault(if let Outcome::Unknown(undecided) = &decided.outcome { Some(undecided) } else { None })?;
        Ok(Self {
            statement: statement.read,
            limits: limits.clone(),
            verdict: decided.word(),
            decided: (decided, false).into(),
        })
    }
}

#[pymethods]
impl Decided {
    #[getter]
    fn name(&self) -> &str {
        &self.statement.name
    }

    #[getter]
    fn line(&self) -> usize {
        self.statement.line
    }

    #[getter]
    fn expected(&self) -> &'static str {
        expected(&self.statement)
    }

    /// One of the texts that show the result; `None` if it has none of that kind.
    fn view(&self, py: Python<'_>, view: &str) -> PyResult<Option<String>> {
        work::run(py, || {
            let (decided, is_shrunk) = &mut *self.decided.lock().unwrap_or_else(PoisonError::into_inner);
            if !std::mem::replace(is_shrunk, true) {
                decided.shrink(1, &self.limits.start());
            }
            let (statement, claim) = (&self.statement, &self.statement.claim);
            Ok(match view {
                "json" => Some(json(&decided.json())),
                "explanation" | "abridged" => Some(decided.explanation(claim, view == "abridged")),
                "reading" => Some(syntax::explain(claim)),
                "proof" => decided.proof_text(statement, &self.limits.start()),
                "drawing" => decided.drawing(claim),
                "evidence" => decided.evidence(&statement.name, claim),
                _ => return Err(PyValueError::new_err(format!("a result has no view {view:?}"))),
            })
        })
    }
}

#[pyfunction]
pub fn prove(py: Python<'_>, statement: Statement, settings: Settings) -> PyResult<Decided> {
    work::run(py, || {
        let budget = settings.limits.start();
        let decided = with_solver(&settings, |solver| solver.decide(&statement.read.claim, &budget))?;
        Decided::new(statement, decided, &settings.limits)
    })
}

#[pyfunction]
pub fn prove_all(
    py: Python<'_>,
    statements: Vec<Statement>,
    settings: Settings,
    jobs: NonZeroUsize,
) -> PyResult<Vec<Decided>> {
    work::run(py, || {
        let (next, cancel) = (AtomicUsize::new(0), Arc::new(AtomicBool::new(false)));
        let limits = settings.oracle().map(|_| settings.limits.clone().cancel_on(Arc::clone(&cancel)))?;
        let decide_some = || {
            with_solver(&settings, |solver| {
                let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let wanted =
                    |&at: &usize| at < statements.len() && !cancel.load(Ordering::Relaxed) && !is_interrupted();
                let decide = |at: usize| (at, solver.decide(&statements[at].read.claim, &limits.start()));
                positions.take_while(wanted).map(decide).collect::<Vec<_>>()
            })
        };
        let mut all = std::thread::scope(|scope| {
            let (sender, receiver) = channel();
            for sender in vec![sender; jobs.get().min(statements.len().max(1)) - 1] {
                // A thread that cannot start leaves its claims to the others.
                _ = std::thread::Builder::new().spawn_scoped(scope, move || _ = sender.send(decide_some()));
            }
            let mut all = decide_some()?;
            loop {
                cancel.store(is_interrupted(), Ordering::Relaxed);
                match receiver.recv_timeout(BETWEEN_LOOKS) {
                    Ok(some) => all.extend(some?),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return PyResult::Ok(all),
                }
            }
        })?;
        all.sort_unstable_by_key(|(position, _)| *position);
        let pairs = statements.into_iter().zip(all);
        pairs.map(|(statement, (_, decided))| Decided::new(statement, decided, &settings.limits)).collect()
    })
}

/// The JSON, the explanation, the evidence and the solution.
type Survey = (String, String, Option<String>, Option<BTreeMap<String, BigRational>>);

#[pyfunction]
pub fn survey(py: Python<'_>, statement: Statement, settings: Settings) -> PyResult<Survey> {
    work::run(py, || {
        let Statement { read, objective, .. } = &statement;
        let surveyed = with_solver(&settings, |solver| solver.survey(&read.claim, &settings.limits.start()))?;
        unless_fault(surveyed.outcome.as_ref().err())?;
        let summary = objective.as_ref().zip(surveyed.outcome.as_ref().ok());
        let summary = summary.map(|(objective, (survey, _))| format!("  {}\n", objective.summary(survey)));
        let solution =
            surveyed.solution().map(|it| it.iter().map(|(&name, value)| (name.into(), value.to_big())).collect());
        let explanation = summary.unwrap_or_default() + &surveyed.explanation();
        Ok((json(&surveyed.json()), explanation, surveyed.evidence(&read.name, &read.claim), solution))
    })
}

/// The derivations as text, as JSON and as LaTeX; and as HTML, unless they are too large.
#[pyfunction]
pub fn derive(
    py: Python<'_>,
    statement: Statement,
    settings: Settings,
    without_t: bool,
) -> PyResult<([String; 3], Option<String>)> {
    work::run(py, || {
        let (budget, scaling) = (settings.limits.start(), if without_t { Scaling::WithoutT } else { Scaling::WithT });
        let statement = statement.read;
        let proofs = match find(&settings.oracle()?, &statement.claim, scaling, true, &budget) {
            Ok(Found::Proofs(proofs, _)) => proofs,
            Ok(Found::Invalid(why)) => return Err(NotDerivableError::new_err(format!("the claim is invalid:\n{why}"))),
            Err(error) => return Err(errors::undecided(error.into())),
        };
        let written = |layout| {
            let mut bytes = Vec::new();
            proofs.iter().try_for_each(|proof: &Proof| proof.write(&mut bytes, &statement.name, layout))?;
            PyResult::Ok(String::from_utf8_lossy(&bytes).into_owned())
        };
        let latex = format!("{LATEX_PREAMBLE}{}{LATEX_END}", written(Layout::Latex)?);
        let html = proofs.iter().map(tree::html).collect();
        Ok(([written(Layout::Text)?, written(Layout::Json)?, latex], html))
    })
}

#[pyfunction]
pub fn check(py: Python<'_>, statement: Statement, stored: &str, settings: Settings) -> PyResult<bool> {
    work::run(py, || {
        let (budget, claim) = (settings.limits.start(), &statement.read.claim);
        let finding = if format::starts_like_proofs(stored) {
            let documents = format::read(stored).map_err(|it| errors::at(it[0].line, it[0].column, &it[0].cause))?;
            by_proofs(claim, &Vec::from_iter(&documents), &budget)
        } else {
            by_evidence(claim, &Vec::from_iter(&read_evidence(stored)?), &budget)
        };
        match finding {
            Finding::Accepted(_) | Finding::Trusted(_) => Ok(true),
            Finding::Rejected(_) | Finding::Open(_) => Ok(false),
            Finding::Unknown(undecided) => Err(errors::undecided(undecided)),
        }
    })
}

/// One object, which may span lines, or one on each line.
fn read_evidence(text: &str) -> PyResult<Vec<Stored>> {
    let read = |(line, number): (&str, usize)| {
        Stored::from_json(line).map_err(|fault| match fault {
            Unreadable::Plain(ReadError::Json(error)) | Unreadable::Parametric(parametric::ReadError::Json(error)) => {
                let cause = riesz_core::json::cause(&error);
                errors::at(number, error.column().max(1), format_args!("this is no evidence: {cause}"))
            }
            Unreadable::Portable(error) => errors::at(number, 1, error),
            Unreadable::Plain(error) => errors::at(number, 1, error),
            Unreadable::Parametric(error) => errors::at(number, 1, error),
        })
    };
    let lines = || text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).map(read).collect();
    Stored::from_json(text).map(|only| vec![only]).or_else(|_| lines())
}
