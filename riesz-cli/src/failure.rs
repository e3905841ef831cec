//! What ends a command early.

use std::io;

use riesz_backends::{Backend, BackendError};
use riesz_core::dtmc::{Cause, ReadError};
use riesz_core::limits::Stop;
use riesz_formats::network::NetworkError;
use riesz_text::{LoadError, Source};

use crate::diagnostic::Diagnostic;
use crate::status::Status;
use crate::terminal::{self, printable};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Load(LoadError),
    #[error("cannot read {name}: {cause}")]
    Network { name: String, cause: NetworkError },
    #[error("{name} holds no {what}")]
    Empty { name: String, what: &'static str },
    /// Faults at known places of the input.
    #[error("found {} error{} in the input", .0.len(), if .0.len() == 1 { "" } else { "s" })]
    Input(Vec<Diagnostic>),
    /// A limit passed outside the work on any one claim, perhaps at a known place of the input.
    #[error("{stop}{}", remedy(stop))]
    Stopped { stop: Stop, place: Vec<Diagnostic> },
    #[error("{stop} after building {count} states{}", remedy(stop))]
    TooManyStates { stop: Stop, count: u64 },
    /// A limit passed in working out a value.
    #[error("{stop}{}{}", remedy(stop), if *may_floats_help { ", or use --float" } else { "" })]
    TooHard { stop: Stop, may_floats_help: bool },
    #[error("the kernel has not accepted the solver's values, which is a bug in riesz: {0}")]
    Refused(String),
    #[error("{0}")]
    Usage(String),
    #[error("{0}; {advice}", advice = match .0 {
        BackendError::NotBuilt(backend) => format!("install one that does with `{}`", install_command(*backend)),
        _ => "see `riesz backends`".into(),
    })]
    Backend(#[from] BackendError),
    #[error("cannot write {name}: {cause}")]
    Write { name: String, cause: io::Error },
    #[error("--deny-warnings makes an error of the warnings above")]
    DeniedWarnings,
    #[error("interrupted")]
    Interrupted,
}

impl From<LoadError> for Failure {
    fn from(error: LoadError) -> Self {
        match error {
            LoadError::Stopped(stop) => Self::Stopped { stop, place: Vec::new() },
            LoadError::Model { name, text, error } => {
                let ReadError { cause, span, line, .. } = *error;
                let hint =
                    if matches!(cause, Cause::SeveralCountermodels(..)) { "; pick one with --only NAME" } else { "" };
                Self::Input(vec![Diagnostic::new(&Source { name, text }, line, span, format_args!("{cause}{hint}"))])
            }
            error => Self::Load(error),
        }
    }
}

impl Failure {
    /// Fails if there has been a warning, and `--deny-warnings` forbids it.
    pub fn of_denied_warnings() -> Result<(), Self> {
        if terminal::warnings::has_denied_one() { Err(Self::DeniedWarnings) } else { Ok(()) }
    }

    /// Whether no other question should be tried after it.
    pub fn ends_the_run(&self) -> bool {
        matches!(self, Self::Interrupted | Self::DeniedWarnings | Self::Write { .. })
    }

    /// In one line, without its place.
    pub fn cause(&self) -> String {
        match self {
            Self::Input(diagnostics) if diagnostics.len() == 1 => diagnostics[0].message().into(),
            _ => self.to_string(),
        }
    }

    /// Tells the user, and gives the status to end with.
    pub fn report(&self) -> Status {
        match self {
            Self::Write { cause, .. } if cause.kind() == io::ErrorKind::BrokenPipe => return Status::ClosedPipe,
            Self::Interrupted => {
                terminal::note("interrupted");
                return Status::Interrupted;
            }
            Self::Stopped { place, .. } => {
                place.iter().for_each(|diagnostic| terminal::to_stderr(format_args!("{}\n", diagnostic.render())));
                terminal::error(self);
                return Status::Unknown;
            }
            Self::TooManyStates { .. } | Self::TooHard { .. } | Self::Refused(_) => {
                terminal::error(self);
                return if let Self::Refused(_) = self { Status::Fault } else { Status::Unknown };
            }
            Self::Input(diagnostics) => {
                diagnostics
                    .iter()
                    .for_each(|diagnostic| terminal::to_stderr(format_args!("{}\n", diagnostic.render())));
                if diagnostics.len() == 1 {
                    return Status::BadInput;
                }
            }
            _ => {}
        }
        terminal::error(printable(&self.to_string()));
        Status::BadInput
    }
}

/// How to get past a limit, to follow its name.
pub fn remedy(stop: &Stop) -> &'static str {
    match stop {
        Stop::Memory => "; raise --memory",
        Stop::Timeout => "; raise --timeout",
        _ => "",
    }
}

/// The command that, in a checkout, installs a program with this backend.
pub fn install_command(backend: Backend) -> String {
    let library = if backend == Backend::Z3 { "sudo apt-get install libz3-dev libclang-dev && " } else { "" };
    format!("{library}cargo install --path riesz-cli --features {backend}")
}
