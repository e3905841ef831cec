//! Runs work without the interpreter's lock, and so that Ctrl-C stops it and a panic is an exception.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use riesz_backends::{AnyOracle, Backend};
use riesz_core::limits::Limits;

use crate::errors::InternalError;

/// Looking for a signal takes the interpreter's lock, for which other threads may make us wait.
pub const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

thread_local! {
    /// When to look next; `None` on a thread that Python has not called.
    static NEXT_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal's handler raised.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

pub fn is_interrupted() -> bool {
    if NEXT_LOOK.get().is_some_and(|due| Instant::now() >= due) && RAISED.with_borrow(Option::is_none) {
        let raised = Python::attach(|py| py.check_signals()).err();
        RAISED.set(raised);
        NEXT_LOOK.set(Some(Instant::now() + BETWEEN_LOOKS));
    }
    RAISED.with_borrow(Option::is_some)
}

pub fn run<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    NEXT_LOOK.set(Some(Instant::now() + BETWEEN_LOOKS));
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(work)));
    RAISED.take().map_or(Ok(()), Err)?;
    outcome.unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(InternalError::new_err(message.unwrap_or("a panic").to_owned()))
    })
}

/// The arguments `backend`, `timeout` and `memory`.
#[derive(Clone)]
pub struct Settings {
    pub backend: Backend,
    pub limits: Limits,
}

impl Settings {
    pub fn oracle(&self) -> PyResult<AnyOracle> {
        self.backend.oracle().map_err(|error| PyValueError::new_err(error.to_string()))
    }
}

impl<'py> FromPyObject<'_, 'py> for Settings {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (backend, seconds, memory): (String, Option<f64>, Option<i64>) = object.extract()?;
        if seconds.is_some_and(|seconds| seconds.is_nan() || seconds <= 0.0) || memory.is_some_and(|bytes| bytes <= 0) {
            return Err(PyValueError::new_err("timeout and memory must be above 0; None lifts a limit"));
        }
        let time = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let limits = Limits::default().time(time).memory(memory.and_then(|bytes| bytes.try_into().ok()));
        let backend = backend.parse::<Backend>().map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self { backend, limits: limits.cancel_when(is_interrupted) })
    }
}
