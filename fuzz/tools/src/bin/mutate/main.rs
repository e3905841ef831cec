//! `cargo mutate`: which mutants of the kernel the tests kill, and which the fuzzer kills alone.
//!
//! Building each mutant would take days, so they are all built at once, and an environment variable picks one.

mod excuses;
mod hunt;
mod list;
mod report;
mod sites;
mod switch;
mod tree;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};
use list::Mutant;
use report::{Fate, Outcome, Outcomes};
use riesz_campaign::process::{build_fuzzers, exit_code, in_parallel, root, target_folder};
use riesz_campaign::store::{read_json, write_whole};
use tree::Build;

#[derive(Parser)]
#[command(
    name = "cargo mutate",
    about = "Reports which mutants of the kernel the tests kill, and which the fuzzer kills"
)]
struct Options {
    /// Only the mutants whose names hold one of these texts, such as verdict/proof.rs
    filters: Vec<String>,

    /// Hunt in one way only
    #[arg(long, value_enum)]
    only: Option<Hunter>,

    /// How long the fuzzer has for each mutant
    #[arg(long, default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..))]
    seconds: u64,

    /// The fuzzer's seed
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    seed: u32,

    /// How many mutants to try at once
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    jobs: u16,

    /// Keep the kills of earlier runs, and try only the other mutants
    #[arg(long)]
    resume: bool,

    /// Also try the mutants that have an excuse
    #[arg(long)]
    excused: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Hunter {
    Tests,
    Fuzzer,
}

/// The outcomes so far, which are saved as they come.
struct Journal {
    path: PathBuf,
    outcomes: Mutex<Outcomes>,
}

impl Journal {
    fn outcomes(&self) -> std::sync::MutexGuard<'_, Outcomes> {
        self.outcomes.lock().expect("no thread panics")
    }

    fn note(&self, mutant: &Mutant, change: impl FnOnce(&mut Outcome)) -> Result<()> {
        let mut outcomes = self.outcomes();
        outcomes.get_mut(&mutant.key).map(change);
        Ok(write_whole(&self.path, &serde_json::to_vec_pretty(&*outcomes)?)?)
    }
}

impl Options {
    fn is_chosen(&self, key: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| key.contains(filter))
    }

    fn journal(&self, mutants: &[Mutant], builds: &[Build], output: &Path) -> Result<Journal> {
        let (path, text) = (output.join("outcomes.json"), std::fs::read_to_string(root().join(excuses::FILE))?);
        let (mut earlier, mut outcomes): (Outcomes, _) = (read_json(&path)?.unwrap_or_default(), Outcomes::new());
        for ((mutant, &build), excuse) in mutants.iter().zip(builds).zip(excuses::read(&text, mutants)?) {
            let mut outcome = earlier.remove(&mutant.key).unwrap_or_default();
            if !self.resume && self.is_chosen(&mutant.key) {
                outcome.tests = if self.only == Some(Hunter::Fuzzer) { outcome.tests } else { Fate::Untried };
                outcome.fuzzer = if self.only == Some(Hunter::Tests) { outcome.fuzzer } else { Fate::Untried };
            }
            if build != Build::Unviable {
                outcomes.insert(mutant.key.clone(), Outcome { name: mutant.name.clone(), excuse, ..outcome });
            }
        }
        Ok(Journal { path, outcomes: outcomes.into() })
    }
}

fn main() -> ExitCode {
    exit_code(mutate())
}

/// Gives whether the tests leave no survivor.
fn mutate() -> Result<bool> {
    let (options, output) = (Options::parse(), target_folder()?.join("mutants"));
    let (tree, mutants) = (output.join("tree"), list::mutants(&output)?);
    ensure!(mutants.iter().any(|mutant| options.is_chosen(&mutant.key)), "no mutant has such a name");
    eprintln!("Placing {} mutants", mutants.len());
    let builds = tree::prepare(&mutants, &tree, &output)?;
    let journal = options.journal(&mutants, &builds, &output)?;
    let open = |build, hunter| -> Vec<_> {
        let is_open = |it: &Outcome| match hunter {
            Hunter::Tests => it.tests.kill().is_none() && (options.excused || it.is_for_tests()),
            Hunter::Fuzzer => it.fuzzer.kill().is_none() && (options.excused || it.is_for_fuzzer()),
        };
        let is_wanted = |key: &String| options.is_chosen(key) && journal.outcomes().get(key).is_some_and(is_open);
        let built = mutants.iter().enumerate().filter(|(number, _)| builds[*number] == build);
        built.filter(|(_, mutant)| options.only.is_none_or(|only| only == hunter) && is_wanted(&mutant.key)).collect()
    };

    let prey = open(Build::Shared, Hunter::Fuzzer);
    if !prey.is_empty() {
        let programs = build_fuzzers(&tree, &output, Some("kernel"), false)?;
        hunt::fuzz(&programs, None, options.seconds, options.seed)?;
        eprintln!("Fuzzing {} mutants", prey.len());
        in_parallel(&prey, options.jobs, |&(number, mutant)| {
            let kill = hunt::fuzz(&programs, Some(number), options.seconds, options.seed)?;
            journal.note(mutant, |outcome| outcome.fuzzer = Fate::of(kill))
        })?;
    }
    let prey = open(Build::Shared, Hunter::Tests);
    if !prey.is_empty() {
        let suite = hunt::Suite::prepare(&tree, &output, options.jobs)?;
        eprintln!("Testing {} mutants", prey.len());
        in_parallel(&prey, options.jobs, |&(number, mutant)| {
            let killer = suite.killer(number, mutant)?;
            journal.note(mutant, |outcome| outcome.tests = Fate::of(killer))
        })?;
    }
    let prey: Vec<_> = open(Build::Own, Hunter::Tests).into_iter().map(|(_, mutant)| mutant).collect();
    if !prey.is_empty() {
        let [survivors, unviable] = hunt::own_builds(&prey, &output)?;
        journal.outcomes().retain(|_, outcome| !unviable.contains(&outcome.name));
        for mutant in prey {
            let killer = (!survivors.contains(&mutant.name)).then(|| "cargo mutants".into());
            journal.note(mutant, |outcome| outcome.tests = Fate::of(killer))?;
        }
    }

    let mut outcomes = journal.outcomes().clone();
    outcomes.retain(|key, _| options.is_chosen(key));
    let is_clean = report::print(&outcomes);
    println!("Each mutant's outcome is in {}", journal.path.display());
    Ok(is_clean)
}
