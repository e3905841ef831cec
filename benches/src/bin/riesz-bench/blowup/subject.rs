//! What is measured: a claim for each depth.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context, anyhow, ensure};
use itertools::Itertools;
use riesz_benches::families::{Family, MODAL};
use riesz_core::export::at_counts;
use riesz_core::limits::Budget;
use riesz_core::syntax::{self, Reader, Statement, SyntaxError, Warning};
use riesz_core::term::Claim;
use riesz_text::{Includes, Library, Source, read_claims};

use crate::contestants::Contestants;

pub struct Subject {
    pub name: String,
    origin: Origin,
}

enum Origin {
    Family(&'static Family),
    /// Each count of the claim is the depth.
    File(PathBuf, Box<Statement>),
}

/// Prints the warnings, and fails at the first error.
struct Strict;

impl Library for Strict {
    fn review(&mut self, source: &Source, warnings: Vec<Warning>, errors: Vec<SyntaxError>) -> Result<(), String> {
        warnings.iter().for_each(|warning| eprintln!("warning: {}, {warning}", source.name));
        errors.first().map_or(Ok(()), |error| Err(format!("{}, {error}", source.name)))
    }
}

impl Subject {
    pub fn family(name: &str) -> anyhow::Result<Self> {
        let known = || MODAL.iter().map(|family| family.name).join(", ");
        let family = MODAL.iter().find(|family| family.name == name);
        let family = family.with_context(|| format!("no family with <> is named {name}; choose from {}", known()))?;
        Ok(Self { name: name.into(), origin: Origin::Family(family) })
    }

    /// The claims that have a count, and if `only` is not empty one of its names.
    pub fn of_files(files: &[PathBuf], only: &[String]) -> anyhow::Result<Vec<Self>> {
        let mut subjects = Vec::new();
        for path in files {
            let mut reader = Reader::new();
            read_claims(path)
                .and_then(|source| Includes::new(Strict).read(&mut reader, &source))
                .map_err(|why| anyhow!(why))?;
            let counted = reader.into_statements().into_iter().filter(|it| !it.claim.counts().is_empty()).collect_vec();
            ensure!(
                !counted.is_empty(),
                "no claim of {} has a count; write `count n`, and `<>^n x` or `iterate(n, ...)`",
                path.display()
            );
            for statement in counted.into_iter().filter(|it| only.is_empty() || only.contains(&it.name)) {
                let file = if files.len() > 1 { format!("{}: ", path.display()) } else { String::new() };
                subjects
                    .push(Self { name: file + &statement.name, origin: Origin::File(path.clone(), statement.into()) });
            }
        }
        for name in only {
            let is_named = |subject: &Self| matches!(&subject.origin, Origin::File(_, it) if it.name == *name);
            ensure!(subjects.iter().any(is_named), "no claim with a count is named `{name}`");
        }
        Ok(subjects)
    }

    /// The verdict, if it is known beforehand.
    pub fn is_valid(&self) -> Option<bool> {
        if let Origin::Family(family) = self.origin { Some(family.is_valid()) } else { None }
    }

    pub fn claim(&self, depth: usize) -> anyhow::Result<Claim> {
        Ok(match &self.origin {
            Origin::Family(family) => syntax::parse_claim(&(family.text)(depth))?,
            Origin::File(_, statement) => {
                let counts: BTreeMap<_, _> =
                    statement.claim.counts().into_iter().map(|it| (it.into(), depth)).collect();
                at_counts(&statement.claim, &counts, &Budget::default())?
            }
        })
    }

    /// The arguments that give the same claim to `riesz prove`.
    pub fn arguments(&self, depth: usize, contestants: &Contestants) -> anyhow::Result<Vec<OsString>> {
        Ok(match &self.origin {
            Origin::Family(family) => {
                let path = contestants.scratch("claims.rz");
                std::fs::write(&path, (family.text)(depth))?;
                vec![path.into()]
            }
            Origin::File(path, statement) => {
                let counts = statement.claim.counts().iter().map(|count| format!("{count}={depth}")).join(",");
                vec![
                    format!("--only={}", statement.name).into(),
                    format!("--count={counts}").into(),
                    "--".into(),
                    path.into(),
                ]
            }
        })
    }
}
