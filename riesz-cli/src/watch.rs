//! `--watch`: runs the command again whenever one of its files changes.
//!
//! Each run is a process of its own, so it starts with fresh limits, and one that ends abruptly does not end the watch.
//! Files are polled, which also works on shared folders, and with editors that save by renaming.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::OnceLock;
use std::thread;
use std::time::{Duration, SystemTime};

use riesz_core::syntax::outline;

use crate::failure::Failure;
use crate::input::folders;
use crate::output::{self, printable};
use crate::status::Status;
use crate::{identity, interrupt};

const POLL: Duration = Duration::from_millis(100);
/// Set for a run that a watch has started.
const WATCHED: &str = "RIESZ_WATCHED";

/// The command that starts riesz, if that is not this program alone; and the arguments.
static INVOCATION: OnceLock<(Vec<OsString>, Vec<OsString>)> = OnceLock::new();

pub fn adopt(launcher: Vec<OsString>, arguments: Vec<OsString>) {
    _ = INVOCATION.set((launcher, arguments));
}

/// Watches these files and folders, and what they or `text` include, until Ctrl-C. Returns `Ok` at once in a run that a
/// watch has started, which then does the work.
pub fn unless_watched(paths: &[PathBuf], text: &str) -> Result<(), Failure> {
    if std::env::var_os(WATCHED).is_some() {
        thread::spawn(end_with_input);
        return Ok(());
    }
    if let Some(path) = paths.iter().find(|path| *path == Path::new("-") || !path.is_file() && !path.is_dir()) {
        return Err(Failure::Usage(format!(
            "--watch needs files or folders that exist, and {} is neither",
            path.display()
        )));
    }
    let mut seen = Snapshot::take(paths, text);
    if paths.is_empty() && seen.0.is_empty() {
        return Err(Failure::Usage("--watch needs a file or a folder to watch".into()));
    }
    while !interrupt::is_raised() {
        let failed = |cause| Failure::Usage(format!("cannot start riesz again for --watch: {cause}"));
        let (mut run, mut has_ended) = (start().map_err(failed)?, false);
        let changed = loop {
            thread::sleep(POLL);
            if let Some(status) = run.try_wait().map_err(failed)?.filter(|_| !has_ended && !interrupt::is_raised()) {
                if status.code() == Some(Status::ClosedPipe.code().into()) {
                    Status::ClosedPipe.exit();
                }
                output::note("waiting for a change; Ctrl-C ends");
                has_ended = true;
            }
            match seen.changed(paths) {
                None if !interrupt::is_raised() => {}
                changed => break changed,
            }
        };
        // An editor may save in several steps, and after Ctrl-C the run stores what it has finished.
        thread::sleep(POLL);
        // This closes its input first.
        run.wait().map_err(failed)?;
        seen = Snapshot::take(paths, text);
        if let Some(path) = changed {
            output::to_stderr("");
            output::note(format_args!("{} has changed", printable(&path.to_string_lossy())));
        }
    }
    Err(Failure::Interrupted)
}

fn start() -> io::Result<Child> {
    let (launcher, arguments) = INVOCATION.get().expect("the arguments are adopted before any command runs");
    let mut command = Command::new(launcher.first().map_or_else(std::env::current_exe, |first| Ok(first.into()))?);
    command.args(launcher.iter().skip(1)).args(&arguments[1..]).env(WATCHED, "1").stdin(Stdio::piped()).spawn()
}

/// Closing a pipe stops a run on every system, lets it remove its temporary files, and happens even if the watch is killed.
fn end_with_input() {
    _ = io::copy(&mut io::stdin(), &mut io::sink());
    output::salvage();
    Status::Interrupted.exit()
}

/// The size and the time of each file; `None` for one that is missing.
struct Snapshot(BTreeMap<PathBuf, Stamp>);

type Stamp = Option<(u64, SystemTime)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

/// A folder that has no files, or cannot be read, is the run's to report.
fn files(paths: &[PathBuf]) -> impl Iterator<Item = PathBuf> {
    paths.chunks(1).flat_map(|path| folders::expand(path, folders::CLAIMS).unwrap_or_default())
}

impl Snapshot {
    fn take(paths: &[PathBuf], text: &str) -> Self {
        let mut pending: Vec<_> = files(paths).chain(outline::includes(text).map(Into::into)).collect();
        let (mut stamps, mut followed) = (BTreeMap::new(), std::collections::HashSet::new());
        while let Some(path) = pending.pop() {
            // The stamp comes first, so that an edit during reading is noticed.
            stamps.entry(path.clone()).or_insert_with(|| stamp(&path));
            if followed.insert(identity::Identity::of(&path))
                && let Ok(source) = riesz_text::read_claims(&path)
            {
                pending.extend(outline::includes(&source.text).map(|name| path.with_file_name("").join(name)));
            }
        }
        Self(stamps)
    }

    /// A file that has changed, has gone, or is new in a folder.
    fn changed(&self, paths: &[PathBuf]) -> Option<PathBuf> {
        let changed = self.0.iter().find(|(path, known)| stamp(path) != **known).map(|(path, _)| path.clone());
        changed.or_else(|| files(paths).find(|path| !self.0.contains_key(path)))
    }
}
