//! The files that make up one chain.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use riesz_core::dtmc::{Annotation, Cause, Deadlocks, Dtmc, Loader, Notice, ReadError};
use riesz_core::limits::Budget;

use super::Problem;
use crate::failure::Failure;
use crate::input::{Diagnostic, MAX_STORED_BYTES, Source, plain_or_packed, unpacked_name};
use crate::output::{self, printable};

/// Renamings beyond this many are not listed.
const MOST_NOTICES: usize = 12;

#[derive(Debug, Default, Args)]
#[command(next_help_heading = "Reading the chain")]
pub struct ChainOptions {
    /// The labels, in place of CHAIN's .lab file; may be repeated
    #[arg(long, value_name = "FILE", visible_alias = "lab")]
    labels: Vec<PathBuf>,

    /// The state variables, in place of CHAIN's .sta file
    #[arg(long, value_name = "FILE", visible_alias = "sta")]
    variables: Vec<PathBuf>,

    /// State or transition rewards, in place of CHAIN's .srew, .trew and .rew files; may be repeated
    #[arg(long, value_name = "FILE", visible_alias = "srew")]
    rewards: Vec<PathBuf>,

    /// Do not pick up files that have CHAIN's stem
    #[arg(long)]
    no_siblings: bool,

    /// What a state without a row does: loop, as in PRISM, or lose its mass, so that <> gives 0
    #[arg(long, value_name = "WHAT", default_value = "loop")]
    deadlocks: DeadlockChoice,

    /// Of several countermodels in CHAIN, take the one for the claim of this name
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum DeadlockChoice {
    #[default]
    Loop,
    Lose,
}

impl ChainOptions {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.variables.iter().chain(&self.labels).chain(&self.rewards)
    }

    /// Reads the chain in `source`, which came from `path`, with its other files, and tells the user what was assumed.
    pub fn load(&self, path: &Path, source: Source, budget: &Budget) -> Result<Dtmc, Problem> {
        let (chain, notices) = self.read(path, source, budget)?;
        for notice in notices.iter().take(MOST_NOTICES) {
            match notice {
                Notice::Scaled { .. } | Notice::LosesMass { .. } => output::warning(notice),
                Notice::SelfLoops { .. } => output::note(format_args!("{notice}; `--deadlocks lose` adds none")),
                _ => output::note(printable(&notice.to_string())),
            }
        }
        Ok(chain)
    }

    pub fn read(&self, path: &Path, source: Source, budget: &Budget) -> Result<(Dtmc, Vec<Notice>), Problem> {
        let loader = Loader::read(&source.text, self.only.as_deref(), budget);
        let mut loader = loader.map_err(|error| problem(&source, error))?;
        drop(source);
        if self.only.is_some() && !loader.is_countermodel() {
            return Err(Failure::Usage("--only picks a countermodel from JSON, and this chain is none".into()).into());
        }
        for path in self.siblings(path, &loader).iter().chain(self.paths()) {
            let source = Source::read(path, MAX_STORED_BYTES)?;
            loader.attach(&source.text, budget).map_err(|error| problem(&source, error))?;
        }
        Ok(loader.finish(match self.deadlocks {
            DeadlockChoice::Loop => Deadlocks::SelfLoop,
            DeadlockChoice::Lose => Deadlocks::LoseMass,
        }))
    }

    /// The files with the chain's stem, of the kinds that neither the chain's own file nor an option gives.
    fn siblings(&self, path: &Path, loader: &Loader) -> Vec<PathBuf> {
        if self.no_siblings || loader.is_countermodel() || path == Path::new("-") {
            return Vec::new();
        }
        let existing = |ending: &str| {
            let mut name = unpacked_name(path).with_extension("").into_os_string();
            name.push(ending);
            plain_or_packed(name.into()).filter(|sibling| sibling != path)
        };
        let kinds = [
            (Annotation::StateVariables, &self.variables, &[".sta"][..]),
            (Annotation::Labels, &self.labels, &[".lab"]),
            (Annotation::StateRewards, &self.rewards, &[".srew", ".state.rew"]),
            (Annotation::TransitionRewards, &self.rewards, &[".trew", ".trans.rew"]),
        ];
        let wanted = kinds.into_iter().filter(|(kind, named, _)| named.is_empty() && !loader.has(*kind));
        let endings: Vec<_> = wanted.flat_map(|(.., endings)| endings).collect();
        let mut found: Vec<_> = endings.iter().filter_map(|ending| existing(ending)).collect();
        // PRISM numbers its reward files `chain1.srew`, which may also belong to a `chain1.tra`. We once wrote
        // `chain.1.srew`. The two files of one structure are read in a row, which pairs them if they have no name.
        for dot in ["", "."] {
            let numbered = |number| {
                let kinds = endings.iter().filter(|ending| [".srew", ".trew"].contains(ending));
                let files: Vec<_> = kinds.filter_map(|ending| existing(&format!("{dot}{number}{ending}"))).collect();
                Some(files).filter(|files| !files.is_empty())
            };
            let is_ours = |file: &PathBuf| plain_or_packed(unpacked_name(file).with_extension("tra")).is_none();
            found.extend((1..).map_while(numbered).flatten().filter(is_ours));
        }
        found
    }
}

fn problem(source: &Source, ReadError { cause, span, line, .. }: ReadError) -> Problem {
    let hint = match cause {
        Cause::Stopped(stop) => return Problem::Stopped(stop),
        Cause::SeveralCountermodels(..) => "; pick one with --only NAME",
        _ => "",
    };
    Failure::Input(vec![Diagnostic::new(source, line, span, format_args!("{cause}{hint}"))]).into()
}
