//! Building the targets, and running things side by side.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};

/// The workspace's folder.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this crate is in fuzz/tools")
}

/// Where builds go.
pub fn target_folder() -> Result<PathBuf> {
    Ok(std::path::absolute(std::env::var_os("CARGO_TARGET_DIR").map_or(root().join("target"), PathBuf::from))?)
}

pub fn cargo(workspace: &Path, output: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(workspace).env("CARGO_TARGET_DIR", output);
    command
}

/// What a command prints. Its complaints go to the terminal.
pub fn printed(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

pub fn require_subcommand(name: &str) -> Result<()> {
    let is_installed = Command::new(env!("CARGO")).args([name, "--version"]).output()?.status.success();
    ensure!(is_installed, "this needs cargo-{name}: cargo install cargo-{name} --locked");
    Ok(())
}

/// The name of the platform that rustc builds for.
pub fn host() -> Result<String> {
    Ok(printed(Command::new("rustc").args(["--print", "host-tuple"]))?.trim().into())
}

/// Builds one target or all of them for libFuzzer, and gives the folder of the programs.
pub fn build_fuzzers(workspace: &Path, output: &Path, target: Option<&str>, z3: bool) -> Result<PathBuf> {
    require_subcommand("fuzz")?;
    let (mut command, host) = (cargo(workspace, output), host()?);
    // Our crates forbid unsafe code, so a sanitizer has little to find, and without one this runs on stable Rust.
    command.args(["fuzz", "build", "--sanitizer", "none", "--target", &host]);
    // Inputs are structured, so there are no magic numbers to find, and tracing comparisons only slows each run.
    command.args(["--no-trace-compares", "--codegen-units", "16"]).env("CARGO_PROFILE_RELEASE_LTO", "off");
    printed(command.args(z3.then_some("--features=z3")).args(target))?;
    Ok(output.join(host).join("release"))
}

/// A target's program, with the options that every run of it has.
pub fn fuzzer(programs: &Path, target: &str) -> Command {
    let mut command = Command::new(programs.join(target));
    command.args(crate::LIBFUZZER_FLAGS).arg("-rss_limit_mb=4096");
    // Lines about newly reached functions would bury the message of a crash.
    command.arg("-print_funcs=0");
    command.env("RUST_BACKTRACE", "0").stdin(Stdio::null()).stdout(Stdio::null());
    command
}

/// Does the work for each item, on this many threads. A thread ends at its first error.
pub fn in_parallel<T: Sync>(items: &[T], jobs: u16, work: impl Fn(&T) -> Result<()> + Sync) -> Result<()> {
    let queue = Mutex::new(items.iter());
    let next = || queue.lock().expect("taking an item cannot panic").next();
    std::thread::scope(|scope| {
        let threads: Vec<_> = (0..jobs).map(|_| scope.spawn(|| std::iter::from_fn(next).try_for_each(&work))).collect();
        threads.into_iter().try_for_each(|thread| thread.join().expect("the work does not panic"))
    })
}

/// Prints any error with its causes.
pub fn exit_code(is_clean: Result<bool>) -> ExitCode {
    let is_clean = is_clean.inspect_err(|error| eprintln!("error: {error:#}"));
    if is_clean.unwrap_or(false) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
