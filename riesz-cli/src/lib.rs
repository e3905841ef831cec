//! The program `riesz`: arguments, files, encodings and display. The logic is in `riesz-core` and `riesz-report`.
//!
//! It is a library only so that the Python package can hold the same program.

mod batch;
mod commands;
mod countermodels;
mod diagnostic;
mod failure;
mod identity;
mod input;
mod interrupt;
mod limits;
mod options;
mod output;
mod show;
mod status;
mod terminal;
mod valuing;
mod watch;
mod watchdog;

use std::ffi::OsString;
use std::panic::AssertUnwindSafe;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};

use commands::Command;
use failure::Failure;
use status::Status;

/// Proves inequalities over +, scalars, max, min and the expectation <> of a Markov chain, or finds a small chain that
/// breaks them. A small kernel checks the proofs and the chains. It does not check the values of `eval`, and a result
/// about parameters may rest on more.
#[derive(Debug, Parser)]
#[command(name = "riesz", version, after_help = AFTER_HELP, arg = terminal::warnings::option())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = r"Examples:
  riesz prove -e '|<>x| <= <>|x|'
  riesz prove -e '<>(x \/ y) = <>x \/ <>y' --dot chain.dot
  riesz prove laws.rz --evidence laws.jsonl && riesz check laws.rz laws.jsonl
  riesz eval die.tra 'iterate(20, U = six, six \/ <>U)'

Exit codes:
  0  all valid or invalid as expected, or all accepted
  1  something is invalid, or valid but expected invalid, or was rejected
  2  bad usage or input
  3  nothing has failed, but something is unknown
  4  a fault in riesz itself";

/// Runs the program, and gives its exit code. It takes over signals and panics, and may end the process, so call it once.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    run_hosted(Vec::new(), arguments)
}

/// As [`run`], within another program. `launcher` is the command that starts riesz again, as `--watch` must.
#[doc(hidden)]
pub fn run_hosted(launcher: Vec<OsString>, arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let default_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        // The backend recovers from minilp's panics.
        if std::thread::current().name() != Some("minilp") {
            default_hook(panic);
        }
    }));
    let arguments: Vec<_> = arguments.into_iter().collect();
    let matches = quick_matches(&arguments).unwrap_or_else(|| Arguments::command().get_matches_from(&arguments));
    watch::adopt(launcher, arguments);
    limits::adopt(&matches);
    terminal::warnings::adopt(&matches);
    watchdog::start();
    let command = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).command;
    let outcome = std::panic::catch_unwind(AssertUnwindSafe(|| {
        riesz_tuning::adopt_environment().map_err(Failure::Usage)?;
        options::check_backend_variable(&matches)?;
        let outcome = command.run().and_then(|status| Failure::of_denied_warnings().map(|()| status));
        outcome.inspect_err(|failure| {
            if wants_errors_as_json(&matches) {
                show::report_errors(failure);
            }
        })
    }));
    outcome.unwrap_or(Ok(Status::Fault)).unwrap_or_else(|failure| failure.report()).code()
}

/// Whether this is a command on claims, with `--json`.
fn wants_errors_as_json(matches: &ArgMatches) -> bool {
    let commands = ["prove", "params", "lambda", "check", "export", "backends"];
    matches.subcommand().is_some_and(|(name, options)| commands.contains(&name) && options.get_flag("json"))
}

/// Describing every command takes a tenth of a short run. Help and errors need them all, so those give `None`.
fn quick_matches(arguments: &[OsString]) -> Option<ArgMatches> {
    let only = Command::describe_one(arguments.get(1)?.to_str()?)?;
    clap::Command::new("riesz").arg(terminal::warnings::option()).subcommand(only).try_get_matches_from(arguments).ok()
}
