//! `riesz lsp`.

use clap::Args;

use crate::failure::Failure;
use crate::limits;
use crate::options::{BackendOption, LimitOptions};
use crate::status::Status;

#[derive(Debug, Args)]
#[command(
    after_help = "An editor starts this command itself. It gets errors, warnings and verdicts as diagnostics, the
countermodel or the proof on hover, and definitions to jump to."
)]
pub struct Lsp {
    /// Many clients pass this; there is no other channel
    #[arg(long = "stdio", hide = true)]
    _stdio: bool,

    #[command(flatten)]
    backend: BackendOption,

    #[command(flatten)]
    limits: LimitOptions,
}

impl Lsp {
    pub fn run(&self) -> Result<Status, Failure> {
        self.backend.oracle()?;
        let settings = riesz_lsp::Settings {
            backend: self.backend.backend,
            reading: limits::for_reading(),
            limits: limits::for_work(),
            time: limits::time(),
        };
        let was_shut_down = riesz_lsp::serve(settings).map_err(|error| Failure::Usage(error.to_string()))?;
        // The protocol asks for the exit code 1 after an `exit` without `shutdown`.
        Ok(if was_shut_down { Status::Success } else { Status::Refuted })
    }
}
