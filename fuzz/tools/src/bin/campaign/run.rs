//! One target under libFuzzer.

use std::collections::{HashSet, VecDeque};
use std::hash::{BuildHasher, RandomState};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use riesz_campaign::process::fuzzer;
use riesz_campaign::store::{Finding, Store, files};
use riesz_campaign::tally::Tally;
use riesz_campaign::{RUN_VARIABLE, STORE_VARIABLE};

/// A target that died this often for one cause would mostly go on doing so.
const MOST_DEATHS: u64 = 10;
const KEPT_LINES: usize = 60;

pub struct Fuzzer<'a> {
    pub programs: &'a Path,
    pub store: &'a Store,
    pub corpus: PathBuf,
    pub target: &'a str,
}

/// How a process ended, and the end of what it printed.
struct Ending {
    is_clean: bool,
    log: String,
}

impl Fuzzer<'_> {
    /// Fuzzes until `tally` holds this much time. The target outlives a panic, and is started again after any other fault.
    pub fn run(&self, seconds: u64, seed: Option<u32>, tally: &mut Tally) -> Result<()> {
        while tally.seconds + 0.5 < seconds as f64 {
            let (run, start) = (format!("{:016x}", RandomState::new().hash_one(std::process::id())), Instant::now());
            let scratch = tempfile::tempdir()?;
            let mut command = self.command(scratch.path());
            command.arg(format!("-max_total_time={}", (seconds as f64 - tally.seconds).round().max(1.0)));
            // A later start must not repeat the first.
            let offset = (tally.runs as u32).wrapping_mul(0x9e37_79b9);
            command.args(seed.map(|seed| format!("-seed={}", seed.wrapping_add(offset).max(1))));
            let ending = finish(command.arg(&self.corpus).env(STORE_VARIABLE, &self.store.0).env(RUN_VARIABLE, &run))?;
            let mut own = Tally { seconds: start.elapsed().as_secs_f64(), ..self.store.tally(self.target, &run)? };
            let death = (!ending.is_clean).then(|| self.save_death(&ending.log, scratch.path())).transpose()?;
            own.findings.extend(death.clone().map(|cause| (cause, 1)));
            self.store.save_tally(self.target, &run, &own)?;
            tally.absorb(own);
            if death.is_some_and(|cause| tally.findings[&cause] >= MOST_DEATHS) {
                break;
            }
        }
        Ok(())
    }

    fn save_death(&self, log: &str, scratch: &Path) -> Result<String> {
        let Ok(input) = std::fs::read(scratch.join("last")) else { bail!("{} ended early:\n{log}", self.target) };
        let causes = [("timeout", "no answer in 100 s"), ("out-of-memory", "over 4 GiB of memory")];
        let cause = causes.into_iter().find(|(word, _)| log.contains(word)).map_or("a crash", |(_, cause)| cause);
        let [target, cause, message, case, extension] = [self.target, cause, log, "", "txt"].map(String::from);
        self.store.save_finding(&Finding { target, cause: cause.clone(), message, case, extension, input })?;
        Ok(cause)
    }

    /// Removes the inputs that cover nothing of their own. Those that arrive meanwhile stay.
    pub fn minimise(&self) -> Result<()> {
        let (before, scratch, kept) = (files(&self.corpus)?, tempfile::tempdir()?, tempfile::tempdir()?);
        let mut command = self.command(scratch.path());
        let ending =
            finish(command.arg("-merge=1").args([kept.path(), &self.corpus]).env(STORE_VARIABLE, scratch.path()))?;
        ensure!(ending.is_clean, "cannot minimise the corpus of {}:\n{}", self.target, ending.log);
        let kept = files(kept.path())?.iter().map(std::fs::read).collect::<Result<HashSet<_>, _>>()?;
        for path in before.iter().filter(|path| std::fs::read(path).is_ok_and(|input| !kept.contains(&input))) {
            _ = std::fs::remove_file(path);
        }
        Ok(())
    }

    /// How many edges the corpus covers, and how many the program has.
    pub fn edges(&self) -> Result<Option<[u64; 2]>> {
        let scratch = tempfile::tempdir()?;
        let mut command = self.command(scratch.path());
        let output = command.arg("-runs=0").arg(&self.corpus).env(STORE_VARIABLE, scratch.path()).output()?;
        let log = String::from_utf8_lossy(&output.stderr);
        let after = |label: &str| log.rsplit_once(label)?.1.split_whitespace().next()?.parse().ok();
        Ok(after(" cov: ").zip(after("PC tables (")).map(Into::into))
    }

    fn command(&self, scratch: &Path) -> Command {
        let mut command = fuzzer(self.programs, self.target);
        command.arg("-timeout=100").arg(format!("-exact_artifact_path={}", scratch.join("last").display()));
        command
    }
}

/// Days of output would not fit in memory.
fn finish(command: &mut Command) -> Result<Ending> {
    let mut child = command.stderr(Stdio::piped()).spawn().with_context(|| format!("cannot run {command:?}"))?;
    let mut last = VecDeque::new();
    for line in BufReader::new(child.stderr.take().context("standard error is piped")?).split(b'\n') {
        let line = String::from_utf8_lossy(&line?).into_owned();
        if !line.starts_with('#') {
            last.push_back(line);
            last.drain(..last.len().saturating_sub(KEPT_LINES));
        }
    }
    Ok(Ending { is_clean: child.wait()?.success(), log: Vec::from(last).join("\n") })
}
