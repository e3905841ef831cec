//! The package's exceptions, from the library's errors.

use pyo3::{PyErr, import_exception};
use riesz_core::limits::Stop;
use riesz_core::syntax::{Cause, SyntaxError};
use riesz_report::{Obstacle, Undecided};

import_exception!(riesz.errors, ParseError);
import_exception!(riesz.errors, InputError);
import_exception!(riesz.errors, NotDerivableError);
import_exception!(riesz.errors, UndecidedError);
import_exception!(riesz.errors, InternalError);

pub fn at(line: usize, column: usize, cause: impl ToString) -> PyErr {
    ParseError::new_err((cause.to_string(), line, column))
}

pub fn syntax(error: SyntaxError) -> PyErr {
    match error.cause {
        Cause::Stopped(stop) => stopped(stop),
        cause => at(error.line, error.column, cause),
    }
}

pub fn input(cause: impl ToString) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub fn stopped(stop: Stop) -> PyErr {
    undecided(stop.into())
}

pub fn undecided(Undecided { obstacle, reason }: Undecided) -> PyErr {
    match obstacle {
        Obstacle::Fault => InternalError::new_err(reason),
        Obstacle::Inapplicable => NotDerivableError::new_err(reason),
        _ => UndecidedError::new_err(reason),
    }
}
