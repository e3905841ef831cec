//! Files, read as the program reads them, for the Python package. This may change in any release.

#![allow(missing_docs, reason = "only our own package uses it")]

use std::io;
use std::path::{Path, PathBuf};

use riesz_core::dtmc::Dtmc;
use riesz_core::limits::{Budget, Stop};

use crate::commands::eval::Problem;
use crate::commands::eval::files::ChainOptions;
use crate::failure::Failure;
use crate::input::{MAX_STORED_BYTES, Source, Stream};

pub enum Unloaded {
    Io(String, io::Error),
    At { line: usize, column: usize, message: String },
    Stopped(Stop),
    Other(String),
}

impl From<Failure> for Unloaded {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Read { name, cause } => Self::Io(name, cause),
            Failure::Stopped { stop, .. } => Self::Stopped(stop),
            Failure::Input(diagnostics) if !diagnostics.is_empty() => {
                let (line, column, message) = diagnostics[0].place();
                Self::At { line, column, message }
            }
            other => Self::Other(other.to_string()),
        }
    }
}

/// Here `-` is a file, and not standard input.
fn file(path: &Path) -> PathBuf {
    if path == Path::new("-") { Path::new(".").join(path) } else { path.into() }
}

pub fn bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Unloaded> {
    Ok(Stream::open(&file(path))?.into_bytes(limit)?)
}

pub fn text(path: &Path, limit: u64) -> Result<String, Unloaded> {
    Ok(Source::read(&file(path), limit)?.text)
}

/// A model with the files beside it, and what was assumed in reading them.
pub fn model(path: &Path, budget: &Budget) -> Result<(Dtmc, Vec<String>), Unloaded> {
    let path = &file(path);
    match ChainOptions::default().read(path, Source::read(path, MAX_STORED_BYTES)?, budget) {
        Ok((model, notices)) => Ok((model, notices.iter().map(ToString::to_string).collect())),
        Err(Problem::Failed(failure)) => Err(failure.into()),
        Err(Problem::Stopped(stop)) => Err(Unloaded::Stopped(stop)),
    }
}
