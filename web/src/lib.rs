//! The prover for the page's worker. It takes text and gives JSON. An `Err` is a sentence for the visitor.

#![cfg(feature = "prover")]

mod construction;
mod files;
mod sheet;

use std::time::Duration;

use riesz_backends::{AnyOracle, Backend};
use riesz_core::limits::Limits;
use riesz_report::Undecided;

/// A browser gives WebAssembly at most 4 GiB, and the limit rests on estimates.
const MEMORY: usize = 1 << 30;
const TIME: Duration = Duration::from_secs(60);

type Answer = Result<String, String>;

fn limits() -> Limits {
    Limits::default().time(Some(TIME)).memory(Some(MEMORY))
}

fn oracle() -> AnyOracle {
    Backend::default().oracle().expect("every build has the default backend")
}

fn reason(error: impl Into<Undecided>) -> String {
    error.into().reason
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Answer {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|error| error.to_string())?;
    String::from_utf8(bytes).map_err(|error| error.to_string())
}
