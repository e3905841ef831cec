//! Options that several commands share.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args};
use riesz_backends::{AnyOracle, Backend};
use riesz_core::limits::Limits;

use crate::failure::Failure;
use crate::interrupt;

// `crate::limits` takes the values, since reading needs them too.
#[derive(Debug, Args)]
pub struct LimitOptions {
    /// Seconds for each claim, after which it is unknown; 0 lifts the limit
    #[arg(long, value_name = "S", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Duration,

    /// Memory, such as 500MB or 8GiB; a bare number counts MiB, and 0 lifts the limit
    #[arg(long, value_name = "SIZE", default_value = "4GiB", value_parser = bytes)]
    memory: usize,
}

impl LimitOptions {
    /// The limits, which Ctrl-C also ends. Call this after the input has been read.
    pub fn limits(&self) -> Limits {
        crate::limits::for_work().cancel_on(interrupt::flag())
    }
}

#[derive(Debug, Args)]
pub struct BackendOption {
    /// The linear solver: auto, exact, float, minilp or z3; the variable RIESZ_BACKEND sets the default
    #[arg(long, value_name = "NAME", default_value_t = default_backend().unwrap_or_default())]
    pub backend: Backend,
}

impl BackendOption {
    pub fn oracle(&self) -> Result<AnyOracle, Failure> {
        Ok(self.backend.oracle()?)
    }
}

pub const BACKEND_VARIABLE: &str = "RIESZ_BACKEND";

/// The backend that the environment names, or else riesz's own default.
pub fn default_backend() -> Result<Backend, Failure> {
    let name = std::env::var_os(BACKEND_VARIABLE).unwrap_or_default();
    match name.to_string_lossy().trim() {
        "" => Ok(Backend::default()),
        name => name.parse().and_then(|backend: Backend| backend.oracle().map(|_| backend)),
    }
    .map_err(|error| Failure::Usage(format!("{BACKEND_VARIABLE}: {}", Failure::from(error))))
}

/// Fails if the command takes its backend from the environment, and that names none of this build.
pub fn check_backend_variable(matches: &ArgMatches) -> Result<(), Failure> {
    let takes_default = |(_, options): (_, &ArgMatches)| {
        options.ids().any(|id| id == "backend") && options.value_source("backend") == Some(ValueSource::DefaultValue)
    };
    if matches.subcommand().is_some_and(takes_default) { default_backend().map(drop) } else { Ok(()) }
}

#[derive(Debug, Args)]
pub struct JobsOption {
    /// How many claims, or cases of one network, to work on at once; results keep their order [default: the number of cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl JobsOption {
    /// The number of threads for this many items.
    pub fn threads(&self, items: usize) -> usize {
        if items > 1 { self.wanted().get().min(items) } else { 1 }
    }

    pub fn wanted(&self) -> NonZeroUsize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds that is not negative, such as 10 or 0.5")?;
    // A time too short to represent must not turn into 0, which lifts the limit.
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX).max(Duration::from_nanos((seconds > 0.0).into())))
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let config = parse_size::Config::new().with_default_factor(1 << 20);
    let bytes = config.parse_size(text).map_err(|_| "expected a size such as 500MB or 8GiB")?;
    Ok(usize::try_from(bytes).unwrap_or(usize::MAX))
}
