//! Benchmarks of whole processes: `cargo compare`, `cargo blowup` and `cargo verified`. Each prints Markdown tables.

mod blowup;
mod cactus;
mod compare;
mod contestants;
mod models;
mod networks;
mod plot;
mod process;
mod programs;
mod scripts;
mod table;
mod verified;

use std::path::PathBuf;
use std::time::Duration;

use clap::{Parser, Subcommand};

use contestants::Contestants;

#[derive(Parser)]
#[command(about = "Benchmarks riesz against the SMT solvers z3, yices-smt2 and cvc5, where they are on the PATH")]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// The riesz program to run [default: build it from this checkout]
    #[arg(long, global = true)]
    riesz: Option<PathBuf>,

    /// How many runs each median is taken over, at most
    #[arg(long, global = true, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,

    /// Seconds after which a peer is stopped, and in blowup and on the files of a folder riesz too [default: 3, or 60 with --smtlib]
    #[arg(long, global = true, value_parser = clap::value_parser!(u64).range(1..1_000_000))]
    limit: Option<u64>,
}

#[derive(Subcommand)]
enum Command {
    /// Run riesz and each peer on the same claims, and compare verdicts and times
    Compare {
        /// The tables to make [default: all]
        tables: Vec<compare::Table>,

        /// Take only this family; may be repeated
        #[arg(long, value_name = "NAME")]
        family: Vec<String>,

        /// Make the table for this folder of SMT-LIB files, and no other unless it is named
        #[arg(long, value_name = "FOLDER")]
        smtlib: Option<PathBuf>,

        #[command(flatten)]
        scripts: scripts::Options,

        /// The same for a folder of networks and properties, beside Marabou
        #[arg(long, value_name = "FOLDER")]
        networks: Option<PathBuf>,

        /// The same for a folder of models, beside stormpy; its expected.tsv has the columns `file` and `property`, or
        /// for the PRISM language `model`, `properties`, `constants` and `property`
        #[arg(long, value_name = "FOLDER")]
        models: Option<PathBuf>,

        /// The same for a folder of linear programs in the MPS format, beside QSopt_ex's esolver and SoPlex
        #[arg(long, value_name = "FOLDER")]
        mps: Option<PathBuf>,
    },
    /// Measure, by modal depth, the paper's formula, its procedure, the unrolled query and riesz
    Blowup(blowup::Options),
    /// Time the verified checker beside `riesz check`, and Lean on exported theorems; `lake` must be on the PATH
    Verified {
        /// A folder of SMT-LIB files, whose proofs both checkers get
        #[arg(long, value_name = "FOLDER")]
        smtlib: Option<PathBuf>,

        /// Files of claims, whose theorems Lean checks one at a time
        claims: Vec<PathBuf>,
    },
    /// Print the claim of a family
    Family { name: String, size: usize },
}

fn main() -> anyhow::Result<()> {
    let Arguments { command, riesz, runs, limit } = Arguments::parse();
    let has_scripts = matches!(command, Command::Compare { smtlib: Some(_), .. });
    let limit = limit.unwrap_or(if has_scripts { scripts::LIMIT } else { 3 });
    let contestants = || Contestants::find(riesz, runs.into(), Duration::from_secs(limit));
    match command {
        Command::Compare { tables, family, smtlib, scripts, networks, models, mps } => {
            let contestants = contestants()?;
            smtlib.iter().try_for_each(|folder| scripts::run(&contestants, folder, &scripts))?;
            networks.iter().try_for_each(|folder| networks::run(&contestants, folder))?;
            mps.iter().try_for_each(|folder| programs::run(&contestants, folder))?;
            models.iter().try_for_each(|folder| models::run(&contestants, folder))?;
            if smtlib.or(networks).or(models).or(mps).is_some() && tables.is_empty() {
                Ok(())
            } else {
                compare::run(&contestants, &tables, &family)
            }
        }
        Command::Blowup(options) => blowup::run(&options, contestants),
        Command::Verified { smtlib, claims } => verified::run(&contestants()?, smtlib.as_deref(), &claims),
        Command::Family { name, size } => compare::family(&name).map(|family| print!("{}", (family.text)(size))),
    }
}
