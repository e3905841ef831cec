//! The options that say how a chain is read.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use riesz_core::dtmc::{Deadlocks, Dtmc, Notice, Rounding};
use riesz_core::limits::Budget;
use riesz_report::query::rounded_rows;
use riesz_text::ModelFiles;

use crate::failure::Failure;
use crate::input::{Program, Source};
use crate::output::{self, printable};

/// Renamings beyond this many are not listed.
const MOST_NOTICES: usize = 12;

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading a built model")]
pub struct ChainOptions {
    /// The labels, in place of MODEL's .lab file; may be repeated
    #[arg(long, value_name = "FILE", visible_alias = "lab")]
    labels: Vec<PathBuf>,

    /// The state variables, in place of MODEL's .sta file
    #[arg(long, value_name = "FILE", visible_alias = "sta")]
    variables: Vec<PathBuf>,

    /// State or transition rewards, in place of MODEL's .srew, .trew and .rew files; may be repeated
    #[arg(long, value_name = "FILE", visible_alias = "srew")]
    rewards: Vec<PathBuf>,

    /// Do not pick up files that have MODEL's stem
    #[arg(long)]
    no_siblings: bool,

    /// What a state without a row does: loop, as in PRISM, or lose its mass, so that <> gives 0
    #[arg(long, value_name = "WHAT", default_value = "loop")]
    deadlocks: DeadlockChoice,

    /// What becomes of a row that rounding has put just below 1: scale it to 1, or keep it as written
    #[arg(long, value_name = "WHAT", default_value = "scale")]
    pub rounding: RoundingChoice,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum DeadlockChoice {
    Loop,
    Lose,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RoundingChoice {
    Scale,
    Keep,
}

impl ChainOptions {
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.variables.iter().chain(&self.labels).chain(&self.rewards)
    }

    pub fn deadlocks(&self) -> Deadlocks {
        if self.deadlocks == DeadlockChoice::Lose { Deadlocks::LoseMass } else { Deadlocks::SelfLoop }
    }

    /// Reads the chain in `source`, which came from `path`, with its other files, and tells the user what was assumed.
    pub fn load(&self, path: &Path, source: Source, only: Option<&str>, budget: &Budget) -> Result<Dtmc, Failure> {
        let rounding = if self.rounding == RoundingChoice::Keep { Rounding::Keep } else { Rounding::Scale };
        let files = ModelFiles {
            labels: &self.labels,
            variables: &self.variables,
            rewards: &self.rewards,
            ignores_siblings: self.no_siblings || path == Path::new("-"),
            deadlocks: self.deadlocks(),
            rounding,
            only,
        };
        let (chain, notices) = files.load(&Program, path, source, budget)?;
        tell(&notices);
        if let Some(note) = rounded_rows(&chain, rounding) {
            let other = if self.rounding == RoundingChoice::Scale { ", and `--rounding keep` scales none" } else { "" };
            output::note(format_args!("{note}{other}"));
        }
        Ok(chain)
    }
}

pub fn tell(notices: &[Notice]) {
    for notice in notices.iter().take(MOST_NOTICES) {
        match notice {
            Notice::Scaled { .. } | Notice::LosesMass { .. } | Notice::ScaledCommand { .. } => output::warning(notice),
            Notice::SelfLoops { .. } | Notice::Deadlocks { .. } => {
                output::note(format_args!("{notice}; `--deadlocks lose` adds none"))
            }
            _ => output::note(printable(&notice.to_string())),
        }
    }
}
