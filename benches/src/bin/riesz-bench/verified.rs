//! The tables for the checker that is verified in Lean, and for exported theorems.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, ensure};
use itertools::Itertools;

use crate::contestants::Contestants;
use crate::process::{Run, unpacked};
use crate::scripts::families;
use crate::table::{self, mean_ratio, time};

const PACKAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../lean");
/// Every run should end. This only keeps a fault from hanging the benchmark.
const LIMIT: Duration = Duration::from_secs(900);

pub fn run(contestants: &Contestants, smtlib: Option<&Path>, claims: &[PathBuf]) -> anyhow::Result<()> {
    let built = Command::new("lake").args(["build", "--quiet"]).current_dir(PACKAGE).status();
    ensure!(built.context("cannot run `lake`")?.success(), "the Lean package does not build");
    smtlib.into_iter().try_for_each(|folder| checkers(contestants, folder))?;
    if !claims.is_empty() {
        table::start("Exported theorems", &["File", "Theorems", "Median", "Longest"]);
    }
    claims.iter().try_for_each(|path| theorems(contestants, path).with_context(|| path.display().to_string()))
}

fn checkers(contestants: &Contestants, folder: &Path) -> anyhow::Result<()> {
    table::start("Portable proofs", &["Family", "Files", "`riesz check`", "`riesz-check`", "Ratio", "Its most memory"]);
    let row = |name: &str, files: &[[Run; 2]]| {
        let total = |checker: usize| time(files.iter().map(|runs| runs[checker].seconds).sum::<f64>());
        let ratio =
            mean_ratio(files.iter().map(|[ours, verified]| [Some(verified.seconds), Some(ours.seconds)]), LIMIT);
        let memory = table::bytes(files.iter().map(|runs| runs[1].peak_bytes).max().unwrap_or(0));
        table::row([name.into(), files.len().to_string(), total(0), total(1), ratio, memory]);
    };
    let mut all = Vec::new();
    for (family, paths) in families(folder)? {
        let measured =
            paths.iter().map(|path| both_check(contestants, path).with_context(|| path.display().to_string()));
        let files: Vec<_> = measured.try_collect()?;
        row(&family, &files);
        all.extend(files);
    }
    row("All", &all);
    Ok(())
}

/// Both must accept every line.
fn both_check(contestants: &Contestants, path: &Path) -> anyhow::Result<[Run; 2]> {
    let (script, proofs) = (contestants.scratch("script.smt2"), contestants.scratch("proofs.jsonl"));
    std::fs::write(&script, unpacked(path)?)?;
    let exported = export(contestants, "proof", &script)?;
    std::fs::write(&proofs, &exported)?;
    let accepting = |command: &mut Command| {
        let run = contestants.median(command.arg(&proofs), LIMIT)?.context("a checker did not end")?;
        let accepted = run.output.lines().filter(|line| line.starts_with("accepted")).count();
        ensure!(accepted > 0 && accepted == exported.lines().count(), "not all is accepted: {}", run.output);
        Ok(run)
    };
    let verified = Path::new(PACKAGE).join(".lake/build/bin/riesz-check");
    Ok([accepting(contestants.riesz().arg("check"))?, accepting(&mut Command::new(verified))?])
}

fn export(contestants: &Contestants, form: &str, path: &Path) -> anyhow::Result<String> {
    let run = contestants.once(contestants.riesz().args(["export", "--to", form]).arg(path), LIMIT)?;
    Ok(run.context("riesz did not end")?.output)
}

/// Each theorem gets a file of its own, with the definitions. The time is that of the whole process.
fn theorems(contestants: &Contestants, path: &Path) -> anyhow::Result<()> {
    let (exported, file) = (export(contestants, "lean", path)?, contestants.scratch("Theorem.lean"));
    let (paragraphs, mut seconds) = (exported.split("\n\n").collect_vec(), Vec::new());
    let is_theorem = |paragraph: &str| paragraph.contains("\ntheorem ");
    for theorem in paragraphs.iter().filter(|it| is_theorem(it)) {
        std::fs::write(&file, paragraphs.iter().filter(|&it| it == theorem || !is_theorem(it)).join("\n\n"))?;
        let run =
            contestants.median(Command::new("lake").args(["env", "lean"]).arg(&file).current_dir(PACKAGE), LIMIT)?;
        let run = run.context("Lean did not end")?;
        ensure!(run.output.is_empty(), "Lean says: {}", run.output);
        seconds.push(run.seconds);
    }
    seconds.sort_by(f64::total_cmp);
    let [median, longest] = [seconds.get(seconds.len() / 2), seconds.last()].map(|it| time(it.copied()));
    table::row([path.display().to_string(), seconds.len().to_string(), median, longest]);
    Ok(())
}
