//! Exports that decide each claim first: portable proofs, Lean and LaTeX.

use std::path::Path;

use riesz_core::limits::Limits;
use riesz_core::term::Claim;
use riesz_formats::smtlib::Queries;
use riesz_report::lean::Theorems;
use riesz_report::paper::{self, Paper};
use riesz_report::{Decided, Outcome, Portable, Solver, Undecided};

use super::{Export, Target};
use crate::commands::smt::Aftermath;
use crate::failure::Failure;
use crate::input::{Claims, Selection, Source};
use crate::output::{self, Results, printable};
use crate::show::{self, undecided::advise};
use crate::status::Status;
use crate::watchdog::Task;

pub(super) struct Exporter {
    solver: Solver,
    limits: Limits,
    results: Results,
    status: Status,
}

impl Exporter {
    pub fn run(command: &Export) -> Result<Status, Failure> {
        let (solver, limits) = (Solver::new(command.backend.oracle()?), command.limits.limits());
        let (mut exporter, sources) = (
            Self { solver, limits, results: Results::new(), status: Status::Success },
            command.claims.read(&command.files)?,
        );
        match (&sources[..], command.to) {
            ([script], Target::Proof) if script.is_script() => {
                exporter.script(script, &Selection::new(&command.claims.only))
            }
            (_, Target::Proof) => exporter.proofs(&command.claims.parse(sources)?),
            (_, Target::Lean) => {
                let stem = command.files.first().map(Path::new).and_then(Path::file_stem).unwrap_or_default();
                exporter.lean(&command.claims.parse_with_definitions(sources)?, &stem.to_string_lossy())
            }
            _ => exporter.latex(&command.claims.parse_with_definitions(sources)?),
        }?;
        exporter.results.finish().map(|()| exporter.status)
    }

    fn script(&mut self, script: &Source, only: &Selection) -> Result<(), Failure> {
        let (mut aftermath, mut is_empty) = (Aftermath::default(), true);
        for query in Queries::new(script.text.as_bytes(), self.limits.clone()) {
            match query {
                Err(error) => {
                    output::error(printable(&format!("{}: {error}", script.name)));
                    self.status = self.status.max(aftermath.status(&error.problem));
                }
                Ok(query) if only.takes(&query.name) => {
                    is_empty = false;
                    match &query.claim {
                        Some(claim) => self.proof(&query.name, &query.name, claim)?,
                        None => self.refuse(&query.name, "an earlier command failed", Status::Unknown)?,
                    }
                }
                Ok(_) => {}
            }
        }
        if is_empty { Err(Failure::Empty { name: script.name.clone(), what: "`check-sat` to export" }) } else { Ok(()) }
    }

    fn proofs(&mut self, claims: &Claims) -> Result<(), Failure> {
        claims.entries.iter().try_for_each(|entry| {
            self.proof(&show::title(claims, entry), &entry.statement.name, &entry.statement.claim)
        })
    }

    fn proof(&mut self, title: &str, name: &str, claim: &Claim) -> Result<(), Failure> {
        self.portable(title, name, claim)?.map_or(Ok(()), |proof| self.results.write(&(proof.line + "\n")))
    }

    fn lean(&mut self, claims: &Claims, stem: &str) -> Result<(), Failure> {
        let mut theorems = Theorems::new(stem);
        self.results.write(&theorems.start())?;
        for entry in &claims.entries {
            let (title, statement) = (show::title(claims, entry), &entry.statement);
            let general = Task::start().run(|| self.solver.general_proof(statement, &self.limits.start()));
            let proof =
                if general.is_some() { general } else { self.portable(&title, &statement.name, &statement.claim)? };
            let Some(proof) = proof else { continue };
            let (text, outcome) = theorems.theorem(statement, claims.text(entry), &proof);
            self.results.write(&text)?;
            outcome.or_else(|error| self.refuse(&title, &error.to_string(), Status::Unknown))?;
        }
        self.results.write(&theorems.end())
    }

    fn latex(&mut self, claims: &Claims) -> Result<(), Failure> {
        let mut paper = Paper::default();
        self.results.write(paper::START)?;
        for entry in &claims.entries {
            let mut decided = self.decide(&entry.statement.claim);
            if let Outcome::Unknown(undecided) = &mut decided.outcome {
                self.undecided(&show::title(claims, entry), undecided)?;
            }
            self.results.write(&Task::start().run(|| paper.entry(&entry.statement, &decided, &self.limits.start())))?;
        }
        self.results.write(paper::END)
    }

    fn decide(&mut self, claim: &Claim) -> Decided {
        Task::start().run(|| self.solver.decide_for_export(claim, &self.limits.start()))
    }

    fn portable(&mut self, title: &str, name: &str, claim: &Claim) -> Result<Option<Portable>, Failure> {
        let decided = self.decide(claim);
        match Task::start().run(|| decided.portable(name, claim, &self.limits.start())) {
            Ok(portable) => Ok(Some(portable)),
            Err(mut undecided) => self.undecided(title, &mut undecided).map(|()| None),
        }
    }

    fn undecided(&mut self, title: &str, undecided: &mut Undecided) -> Result<(), Failure> {
        let status = advise(undecided).ok_or(Failure::Interrupted)?;
        self.refuse(title, &undecided.reason, status)
    }

    fn refuse(&mut self, title: &str, reason: &str, status: Status) -> Result<(), Failure> {
        self.status = self.status.max(status);
        self.results.finish()?;
        output::error(format_args!("cannot export {}: {}", printable(title), printable(reason)));
        Ok(())
    }
}
