//! `riesz._native`. It passes text and JSON; the package's Python turns those into objects.

#![forbid(unsafe_code)]

mod claims;
mod errors;
mod export;
mod files;
mod model;
mod session;
mod statement;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;
    use riesz_backends::Backend;
    use riesz_core::number::{BigInt, BigRational, Rational};

    #[pymodule_export]
    use crate::claims::{Decided, check, derive, prove, prove_all, survey};
    #[pymodule_export]
    use crate::export::export;
    #[pymodule_export]
    use crate::files::{read_text, smt, verify};
    #[pymodule_export]
    use crate::model::{Model, prism_model};
    #[pymodule_export]
    use crate::session::Session;
    #[pymodule_export]
    use crate::statement::{Statement, check_term, read};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn backends() -> Vec<&'static str> {
        Backend::ALL.iter().filter(|backend| backend.oracle().is_ok()).map(|backend| backend.name()).collect()
    }

    /// Python itself converts no more than 4,300 digits, in either direction.
    #[pyfunction]
    fn fraction(text: &str) -> PyResult<BigRational> {
        let number = serde_json::from_value::<Rational>(text.into());
        number.map(|number| number.to_big()).map_err(|error| PyValueError::new_err(error.to_string()))
    }

    #[pyfunction]
    fn digits(number: BigInt) -> String {
        number.to_string()
    }

    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
        let launcher = vec![py.import("sys")?.getattr("executable")?.extract()?, "-m".into(), "riesz".into()];
        Ok(py.detach(|| riesz_cli::run_hosted(launcher, arguments)))
    }
}
