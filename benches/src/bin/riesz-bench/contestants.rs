//! riesz and its peers, each as a process on one thread that reads a file and prints its verdicts.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, ensure};
use riesz_core::limits::Budget;
use riesz_core::{export, syntax};
use serde_json::Value;
use tempfile::TempDir;

use crate::process::{self, Run};

const PEERS: [&str; 3] = ["yices-smt2", "z3", "cvc5"];
/// Past this, an unrolled query is taken to be out of every peer's reach.
const LARGEST_QUERY_BYTES: usize = 64 << 20;

pub struct Contestants {
    riesz: PathBuf,
    pub peers: Vec<&'static str>,
    pub limit: Duration,
    runs: usize,
    folder: TempDir,
}

/// A run of `riesz prove --json --stats`, and its lines.
pub struct Ours {
    pub run: Run,
    pub lines: Vec<Value>,
}

impl Ours {
    pub fn verdicts(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| line["verdict"].as_str().unwrap_or_default())
    }

    /// The kernel's share of the time spent on claims.
    pub fn checking_share(&self) -> f64 {
        let sum = |pointer| self.lines.iter().filter_map(|line| line.pointer(pointer)?.as_f64()).sum::<f64>();
        sum("/stats/checking_seconds") / sum("/seconds")
    }
}

impl Contestants {
    pub fn find(riesz: Option<PathBuf>, runs: usize, limit: Duration) -> anyhow::Result<Self> {
        let riesz = riesz.map_or_else(build_riesz, Ok)?;
        let (peers, missing): (Vec<_>, _) =
            PEERS.iter().partition(|peer| Command::new(peer).arg("--version").output().is_ok());
        missing.iter().for_each(|peer| eprintln!("{peer} is not on the PATH, so it is left out"));
        Ok(Self { riesz, peers, limit, runs, folder: TempDir::new()? })
    }

    pub fn file(&self, name: &str, text: &str) -> anyhow::Result<PathBuf> {
        let path = self.folder.path().join(name);
        std::fs::write(&path, text)?;
        Ok(path)
    }

    pub fn riesz(&self) -> Command {
        Command::new(&self.riesz)
    }

    /// `None` if a run passes the limit.
    pub fn median(&self, command: &mut Command, limit: Duration) -> anyhow::Result<Option<Run>> {
        process::median(self.runs, || self.once(command, limit))
    }

    /// As [`median`](Self::median), of the runs as `adjust` reports them.
    pub fn adjusted_median(&self, command: &mut Command, adjust: fn(Run) -> Run) -> anyhow::Result<Option<Run>> {
        process::median(self.runs, || Ok(self.once(command, self.limit)?.map(adjust)))
    }

    /// A place for a file that lasts as long as the benchmark.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn once(&self, command: &mut Command, limit: Duration) -> anyhow::Result<Option<Run>> {
        Ok(Some(process::run(command, limit, &self.scratch("output"))?).filter(|run| !run.was_stopped))
    }

    /// The median by processor time, or else a run that the limit has stopped.
    pub fn processor_median(&self, command: &mut Command) -> anyhow::Result<Run> {
        let mut stopped = None;
        let median = process::median(self.runs, || {
            let run = process::run(command, self.limit, &self.scratch("output"))?.by_processor();
            stopped = run.was_stopped.then(|| run.clone());
            Ok(stopped.is_none().then_some(run))
        })?;
        median.or(stopped).context("there was no run")
    }

    /// riesz stops itself at its own limits, so this has a run whatever the verdict.
    pub fn ours(&self, claims: &str, options: &[&str]) -> anyhow::Result<Ours> {
        let mut command = Command::new(&self.riesz);
        command.args(["prove", "--json", "--jobs", "1"]).args(options).arg(self.file("claims.rz", claims)?);
        let run = process::median(self.runs, || self.once(&mut command, Duration::from_secs(600)))?
            .context("riesz did not end")?;
        let lines = run.output.lines().map(serde_json::from_str).collect::<Result<Vec<_>, _>>()?;
        ensure!(!lines.is_empty(), "riesz gave no verdict with the options {options:?}");
        Ok(Ours { run, lines })
    }

    /// A peer's median on the script that suits it better; `None` if it answers neither within the limit.
    pub fn theirs(&self, peer: &str, scripts: &[String], limit: Duration) -> anyhow::Result<Option<Run>> {
        let mut best: Option<(Run, Command)> = None;
        for (number, script) in scripts.iter().enumerate() {
            let mut command = Command::new(peer);
            command.arg(self.file(&format!("query{number}.smt2"), script)?);
            let limit = best.as_ref().map_or(limit, |(run, _)| Duration::from_secs_f64(run.seconds));
            let has_answers =
                |run: &Run| !run.output.is_empty() && run.output.lines().all(|line| matches!(line, "sat" | "unsat"));
            best = self.once(&mut command, limit)?.filter(has_answers).map(|run| (run, command)).or(best);
        }
        let Some((first, mut command)) = best else { return Ok(None) };
        let mut first = Some(first);
        process::median(self.runs, || {
            first.take().map_or_else(|| self.once(&mut command, 2 * limit), |run| Ok(Some(run)))
        })
    }

    /// Each peer's median on the unrolled query for a claim, measured as it is asked for. A wrong verdict is an error.
    pub fn each_peer(
        &self,
        claim: &str,
        is_valid: bool,
    ) -> anyhow::Result<impl Iterator<Item = anyhow::Result<Option<f64>>>> {
        let scripts = export::smt2(&syntax::parse_claim(claim)?, &Budget::default()).map_or(Vec::new(), both_forms);
        Ok(self.peers.iter().map(move |peer| {
            let run = self.theirs(peer, &scripts, self.limit)?;
            let agrees = run.as_ref().is_none_or(|run| (run.output.trim() == "unsat") == is_valid);
            ensure!(agrees, "{peer} disagrees on\n{claim}");
            Ok(run.map(|run| run.seconds))
        }))
    }
}

/// An unrolled query as it is and with clauses, unless it is too large.
pub fn both_forms(query: String) -> Vec<String> {
    if query.len() <= LARGEST_QUERY_BYTES { vec![with_clauses(&query), query] } else { Vec::new() }
}

/// The same query with each maximum as an unknown under three constraints, which some solvers prefer to `ite`.
pub fn with_clauses(query: &str) -> String {
    let rewritten = |line: &str| {
        let (name, body) = line.strip_prefix("(define-fun ")?.split_once(" () Real (ite (>= ")?;
        // The body is `a b) a b))`.
        let sides = body.get(..(body.len() - 4) / 2)?;
        let (a, b) = sides.split_at(if sides.starts_with('(') { sides.find(')')? + 1 } else { sides.find(' ')? });
        Some(format!(
            "(declare-fun {name} () Real)\n(assert (and (>= {name} {a}) (>= {name}{b}) (or (<= {name} {a}) (<= {name}{b}))))"
        ))
    };
    query.lines().map(|line| rewritten(line).unwrap_or_else(|| line.into()) + "\n").collect()
}

fn build_riesz() -> anyhow::Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "-p", "riesz-cli"]).current_dir(Path::new(env!("CARGO_MANIFEST_DIR")));
    ensure!(cargo.status()?.success(), "riesz did not build");
    Ok(std::env::current_exe()?.parent().and_then(Path::parent).context("no target folder")?.join("release/riesz"))
}
