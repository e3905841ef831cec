//! Running one program to its end, or to a time limit.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use riesz_core::limits::Budget;
use riesz_text::Stream;
use wait4::Wait4;

const ENOUGH_SECONDS: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Run {
    /// By the clock.
    pub seconds: f64,
    /// In user and system mode, on all threads.
    pub processor_seconds: f64,
    pub peak_bytes: u64,
    pub output: String,
    /// Whether the limit passed. It then has no output.
    pub was_stopped: bool,
}

impl Run {
    /// The run with its processor time as its time, which a busy machine changes less.
    pub fn by_processor(self) -> Self {
        Self { seconds: self.processor_seconds, ..self }
    }
}

/// A file's text, for programs that read neither gzip nor xz.
pub fn unpacked(path: &Path) -> anyhow::Result<String> {
    let bytes = Stream::file(path)?.into_bytes(u64::MAX, &Budget::unlimited())?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

/// Output goes through a file, so that reading it costs the program nothing.
pub fn run(command: &mut Command, limit: Duration, output: &Path) -> anyhow::Result<Run> {
    command.stdin(Stdio::null()).stdout(File::create(output)?).stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn()?;
    let (pid, (finished, waiting)) = (child.id(), channel::<()>());
    let watchdog =
        std::thread::spawn(move || waiting.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) && kill(pid));
    let usage = child.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    drop(finished);
    let was_stopped = watchdog.join().unwrap_or(true);
    let output = if was_stopped { String::new() } else { std::fs::read_to_string(output)? };
    let processor_seconds = (usage.rusage.utime + usage.rusage.stime).as_secs_f64();
    Ok(Run { seconds, processor_seconds, peak_bytes: usage.rusage.maxrss, output, was_stopped })
}

/// By number, since the thread that waits holds the child.
#[cfg(unix)]
fn kill(pid: u32) -> bool {
    use rustix::process::{Pid, Signal, kill_process};
    Pid::from_raw(pid.cast_signed()).is_some_and(|pid| kill_process(pid, Signal::KILL).is_ok())
}

#[cfg(not(unix))]
fn kill(pid: u32) -> bool {
    Command::new("taskkill").args(["/F", "/PID", &pid.to_string()]).output().is_ok_and(|it| it.status.success())
}

/// The run of median time; `None` if one passes its limit. Long runs vary little, and are not repeated past a total.
pub fn median(runs: usize, mut run: impl FnMut() -> anyhow::Result<Option<Run>>) -> anyhow::Result<Option<Run>> {
    let mut all: Vec<Run> = Vec::new();
    while all.len() < runs && all.iter().map(|run| run.seconds).sum::<f64>() < ENOUGH_SECONDS {
        let Some(finished) = run()? else { return Ok(None) };
        all.push(finished);
    }
    all.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(Some(all.swap_remove((all.len() - 1) / 2)))
}
