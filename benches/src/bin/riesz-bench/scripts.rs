//! The tables and the plot for a folder of SMT-LIB files. Each of its subfolders is a family.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, ensure};
use itertools::Itertools;
use riesz_core::limits::Limits;
use riesz_formats::smtlib::Queries;
use riesz_text::has_ending;
use walkdir::WalkDir;

use crate::cactus;
use crate::contestants::Contestants;
use crate::process::unpacked;
use crate::table::{self, mean_ratio, time};

/// Solved files are counted at each of these times that is within the limit.
const MILESTONES: [u64; 2] = [10, 60];
/// The limit, unless another is given.
pub const LIMIT: u64 = MILESTONES[1];

#[derive(clap::Args)]
#[group(id = "scripts")]
pub struct Options {
    /// With --smtlib: compare with this solver, such as opensmt, in place of the usual ones; may be repeated
    #[arg(long, value_name = "PROGRAM", requires = "smtlib")]
    solver: Vec<String>,

    /// With --smtlib: where to write a cactus plot
    #[arg(long, value_name = "OUT.svg", requires = "smtlib")]
    plot: Option<PathBuf>,
}

/// One solver on one file.
struct Attempt {
    /// Processor time; `None` without an answer.
    seconds: Option<f64>,
    peak_bytes: u64,
}

/// The attempts on one file, ours first.
type Attempts = Vec<Attempt>;

pub fn families(folder: &Path) -> anyhow::Result<BTreeMap<String, Vec<PathBuf>>> {
    let mut families: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.strip_prefix(folder)?.iter().map(|part| part.to_string_lossy()).collect_vec();
        if has_ending(&path, "smt2") {
            let family = if name.len() > 1 { name[0].to_string() } else { ".".into() };
            families.entry(family).or_default().push(path.clone());
        }
    }
    ensure!(!families.is_empty(), "{} holds no .smt2 files, plain or packed", folder.display());
    Ok(families)
}

pub fn run(contestants: &Contestants, folder: &Path, options: &Options) -> anyhow::Result<()> {
    let families = families(folder)?;
    let chosen = options.solver.iter().map(String::as_str).collect_vec();
    let peers = if chosen.is_empty() { &contestants.peers[..] } else { &chosen };
    // A plot that cannot be written should not show only after hours.
    if let Some(path) = &options.plot {
        std::fs::File::options().append(true).create(true).open(path).with_context(|| path.display().to_string())?;
    }
    let ratios = peers.iter().map(|peer| format!("riesz / {peer}")).collect_vec();
    let ratios = ratios.iter().map(String::as_str).collect_vec();
    table::start("SMT-LIB files", &[&["Family", "Files", "riesz"], peers, &ratios].concat());
    let mut all = Vec::new();
    for (family, paths) in families {
        let measure = |path: &PathBuf| measure(contestants, peers, path).with_context(|| path.display().to_string());
        let files: Vec<_> = paths.iter().map(measure).try_collect()?;
        row(contestants, &family, &files);
        all.extend(files);
    }
    row(contestants, "All", &all);
    println!(
        "\nA cell has the files solved, and their total processor time. A ratio is over the files that either solves."
    );
    let solvers =
        ["riesz"].iter().chain(peers).enumerate().map(|(solver, &name)| (name, times(&all, solver))).collect_vec();
    totals(contestants.limit.as_secs(), &solvers, &all);
    options
        .plot
        .iter()
        .try_for_each(|path| cactus::draw(path, solvers.clone(), all.len(), contestants.limit.as_secs_f64()))
}

/// Runs every solver on the unpacked file. Answers that differ, from each other or from a stated one, are an error.
fn measure(contestants: &Contestants, peers: &[&str], path: &Path) -> anyhow::Result<Attempts> {
    let script = unpacked(path)?;
    let file = contestants.file("script.smt2", &script)?;
    let stated = script.split(":status ").skip(1).filter_map(|rest| rest.split([')', ' ']).next()).map(str::to_owned);
    let (stated, queries) =
        (stated.collect_vec(), Queries::new(script.as_bytes(), Limits::default()).flatten().count());
    let mut expected =
        Some(stated).filter(|stated| stated.len() == queries && !stated.iter().any(|it| it == "unknown"));
    let is_incremental = script.contains("(push") || queries > 1;
    let mut ours = contestants.riesz();
    ours.args(["smt", "--timeout", "0"]);
    let theirs = peers.iter().map(|&peer| {
        let mut command = Command::new(peer);
        let needs_flag = is_incremental && (peer.contains("yices") || peer.contains("cvc"));
        command.args(needs_flag.then_some("--incremental"));
        command
    });
    let attempt = |mut command: Command| {
        let name = command.get_program().to_string_lossy().into_owned();
        let run = contestants.processor_median(command.arg(&file)).with_context(|| format!("cannot run {name}"))?;
        let answers =
            run.output.lines().filter(|line| matches!(*line, "sat" | "unsat")).map(str::to_owned).collect_vec();
        let is_solved = !run.was_stopped && answers.len() == queries;
        ensure!(
            !is_solved || *expected.get_or_insert_with(|| answers.clone()) == answers,
            "the answers of {name} differ"
        );
        Ok(Attempt { seconds: is_solved.then_some(run.seconds), peak_bytes: run.peak_bytes })
    };
    [ours].into_iter().chain(theirs).map(attempt).collect()
}

/// Those of the files that a solver has solved.
fn times(files: &[Attempts], solver: usize) -> Vec<f64> {
    files.iter().filter_map(|attempts| attempts[solver].seconds).collect()
}

fn row(contestants: &Contestants, name: &str, files: &[Attempts]) {
    let solved = |solver: usize| {
        let times = times(files, solver);
        format!("{} in {}", times.len(), time(times.iter().copied().reduce(|sum, time| sum + time)))
    };
    let ratio = |peer: usize| {
        let pairs = files.iter().map(|attempts| [attempts[0].seconds, attempts[peer].seconds]);
        let pairs = pairs.filter(|pair| *pair != [None; 2]).collect_vec();
        if pairs.is_empty() { "-".into() } else { mean_ratio(pairs.into_iter(), contestants.limit) }
    };
    let solvers = files[0].len();
    table::row(
        [name.into(), files.len().to_string()]
            .into_iter()
            .chain((0..solvers).map(solved))
            .chain((1..solvers).map(ratio)),
    );
}

fn totals(limit: u64, solvers: &[(&str, Vec<f64>)], files: &[Attempts]) {
    let milestones = MILESTONES.into_iter().filter(|&seconds| seconds < limit).chain([limit]).collect_vec();
    let headings = milestones.iter().map(|seconds| format!("Solved in {seconds} s")).collect_vec();
    let headings = headings.iter().map(String::as_str).collect_vec();
    table::start("Solvers", &[&["Solver"], &headings[..], &["Longest solved", "Peak memory"]].concat());
    let counts = |times: &[f64]| {
        let within = |&seconds: &u64| times.iter().filter(|&&time| time <= seconds as f64).count().to_string();
        milestones.iter().map(within).chain([time(times.iter().copied().reduce(f64::max))]).collect_vec()
    };
    for (solver, (name, times)) in solvers.iter().enumerate() {
        let peak = files.iter().map(|attempts| attempts[solver].peak_bytes).max().unwrap_or(0);
        table::row([name.to_string()].into_iter().chain(counts(times)).chain([table::bytes(peak)]));
    }
    if solvers.len() > 2 {
        let best = |attempts: &Attempts| attempts[1..].iter().filter_map(|attempt| attempt.seconds).reduce(f64::min);
        let best = files.iter().filter_map(best).collect_vec();
        table::row(["The peers together".into()].into_iter().chain(counts(&best)).chain([String::new()]));
    }
    println!("\nPeak memory is over all runs, with those that the limit stopped.");
}
