//! The table for a folder of SMT-LIB files. Each of its subfolders is a family.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use itertools::Itertools;
use walkdir::WalkDir;

use crate::contestants::Contestants;
use crate::process::{Run, unpacked};
use crate::table::{self, mean_ratio, time};

/// The runs on one file, ours first; `None` where a solver gave no answer in time.
type Runs = Vec<Option<Run>>;

pub fn families(folder: &Path) -> anyhow::Result<BTreeMap<String, Vec<PathBuf>>> {
    let mut families: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.strip_prefix(folder)?.iter().map(|part| part.to_string_lossy()).collect_vec();
        if name.last().is_some_and(|file| file.ends_with(".smt2") || file.ends_with(".smt2.gz")) {
            let family = if name.len() > 1 { name[0].to_string() } else { ".".into() };
            families.entry(family).or_default().push(path.clone());
        }
    }
    ensure!(!families.is_empty(), "{} holds no .smt2 or .smt2.gz files", folder.display());
    Ok(families)
}

pub fn run(contestants: &Contestants, folder: &Path) -> anyhow::Result<()> {
    let families = families(folder)?;
    let ratios = contestants.peers.iter().map(|peer| format!("riesz / {peer}")).collect_vec();
    let ratios = ratios.iter().map(String::as_str).collect_vec();
    table::start("SMT-LIB files", &[&["Family", "Files", "riesz"], &contestants.peers[..], &ratios].concat());
    let mut all = Vec::new();
    for (family, paths) in families {
        let measured = paths.iter().map(|path| measure(contestants, path).with_context(|| path.display().to_string()));
        let files: Vec<_> = measured.try_collect()?;
        row(contestants, &family, &files);
        all.extend(files);
    }
    row(contestants, "All", &all);
    let ours = || all.iter().filter_map(|runs| runs[0].as_ref());
    println!(
        "\nEach cell has the files solved, and their total time. The longest run of riesz took {}, and the largest {}.",
        time(ours().map(|run| run.seconds).reduce(f64::max)),
        table::bytes(ours().map(|run| run.peak_bytes).max().unwrap_or(0))
    );
    Ok(())
}

/// Runs every solver on the unpacked file. Answers that differ, from each other or from a stated one, are an error.
fn measure(contestants: &Contestants, path: &Path) -> anyhow::Result<Runs> {
    let script = unpacked(path)?;
    let runs = contestants.on_script(&script)?;
    let stated = script.split(":status ").skip(1).filter_map(|rest| rest.split([')', ' ']).next()).collect_vec();
    let queries = script.matches("(check-sat").count();
    let mut expected = Some(stated).filter(|stated| stated.len() == queries && !stated.contains(&"unknown"));
    let mut answered = Vec::new();
    for run in &runs {
        let answers =
            run.iter().flat_map(|run| run.output.lines()).filter(|line| matches!(*line, "sat" | "unsat")).collect_vec();
        answered.push(run.clone().filter(|_| answers.len() == queries));
        ensure!(
            answers.len() != queries || *expected.get_or_insert_with(|| answers.clone()) == answers,
            "the answers differ"
        );
    }
    Ok(answered)
}

fn row(contestants: &Contestants, name: &str, files: &[Runs]) {
    let solved = |solver: usize| {
        let times = files.iter().filter_map(|runs| runs[solver].as_ref()).map(|run| run.seconds).collect_vec();
        format!("{} in {}", times.len(), time(times.iter().copied().reduce(|sum, time| sum + time)))
    };
    let seconds = |run: &Option<Run>| run.as_ref().map(|run| run.seconds);
    let ratio =
        |peer: usize| mean_ratio(files.iter().map(|runs| [&runs[0], &runs[peer]].map(seconds)), contestants.limit);
    let peers = contestants.peers.len();
    table::row(
        [name.into(), files.len().to_string()].into_iter().chain((0..=peers).map(solved)).chain((1..=peers).map(ratio)),
    );
}
