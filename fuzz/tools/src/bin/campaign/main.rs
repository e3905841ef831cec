//! `cargo campaign`: builds the fuzz targets, runs each for a while, and reports.

mod coverage;
mod report;
mod run;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use clap::Parser;
use riesz_campaign::TARGETS;
use riesz_campaign::process::{build_fuzzers, exit_code, in_parallel, root, target_folder};
use riesz_campaign::store::Store;
use run::Fuzzer;

#[derive(Parser)]
#[command(name = "cargo campaign", about = "Runs the fuzz targets, and prints the runs, coverage and findings of each")]
struct Options {
    /// The targets to run [default: all]
    #[arg(value_parser = TARGETS)]
    targets: Vec<String>,

    /// How long to run each target
    #[arg(long, default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..))]
    seconds: u64,

    /// Start from this seed, and without --folder from no corpus, so that the run can be repeated
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    seed: Option<u32>,

    /// How many targets to run at once
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    jobs: u16,

    /// Compare with z3 too; this needs libz3-dev and libclang-dev
    #[arg(long)]
    z3: bool,

    /// Where the campaign keeps its corpora, counts and findings [default: fuzz]
    #[arg(long, value_name = "DIR")]
    folder: Option<PathBuf>,

    /// Count the time that the folder already holds towards --seconds, and report on all of it
    #[arg(long)]
    resume: bool,

    /// Take in the folders of other campaigns, minimise the corpora and report, without fuzzing
    #[arg(long, value_name = "DIR", num_args = 1.., conflicts_with_all = ["seconds", "seed", "resume"])]
    merge: Vec<PathBuf>,

    /// Report on all that the folder holds, without fuzzing
    #[arg(long, conflicts_with_all = ["seconds", "seed", "resume"])]
    report: bool,

    /// Also report the lines that the corpora cover in each crate; this needs llvm-tools
    #[arg(long)]
    lines: bool,

    /// One JSON object for each target, and with --lines one for each crate
    #[arg(long)]
    json: bool,
}

fn main() -> ExitCode {
    exit_code(campaign())
}

/// Gives whether there is no finding.
fn campaign() -> Result<bool> {
    let options = Options::parse();
    let store = Store(std::path::absolute(options.folder.clone().unwrap_or_else(|| root().join("fuzz")))?);
    let llvm = options.lines.then(coverage::Llvm::find).transpose()?;
    options.merge.iter().try_for_each(|other| store.absorb(&Store(other.clone())))?;

    let is_chosen = |target: &&str| options.targets.is_empty() || options.targets.iter().any(|name| name == target);
    let chosen: Vec<_> = TARGETS.into_iter().filter(is_chosen).collect();
    let only = if let [only] = chosen[..] { Some(only) } else { None };
    let programs = build_fuzzers(root(), &target_folder()?, only, options.z3)?;
    let scratch = (options.seed.is_some() && options.folder.is_none()).then(tempfile::tempdir).transpose()?;
    let corpus = |target| scratch.as_ref().map_or_else(|| store.corpus(target), |folder| folder.path().join(target));
    let fuzzer = |target| Fuzzer { programs: &programs, store: &store, corpus: corpus(target), target };
    let fuzzers: Vec<_> = chosen.into_iter().map(fuzzer).collect();

    let (is_clean, is_fuzzing) = (AtomicBool::new(true), !options.report && options.merge.is_empty());
    in_parallel(&fuzzers, options.jobs, |fuzzer| {
        std::fs::create_dir_all(&fuzzer.corpus)?;
        let is_whole = options.resume || !is_fuzzing;
        let mut tally = if is_whole { store.total(fuzzer.target)? } else { Default::default() };
        if is_fuzzing {
            fuzzer.run(options.seconds, options.seed, &mut tally)?;
        }
        if scratch.is_none() && !options.report {
            fuzzer.minimise()?;
        }
        let report = report::Report::new(fuzzer, &tally)?;
        print!("{}", if options.json { serde_json::to_string(&report)? + "\n" } else { report.text()? });
        is_clean.fetch_and(tally.findings.is_empty(), Ordering::Relaxed);
        Ok(())
    })?;
    if let Some(llvm) = llvm {
        print!("{}", llvm.lines_covered(&fuzzers, options.z3, options.json)?);
    }
    Ok(is_clean.into_inner())
}
