//! Where the results of `prove` go, in order: standard output, the output files and the totals.

use std::time::Duration;

use riesz_core::Statistics;
use riesz_core::limits::Stop;
use riesz_report::{Decided, Outcome, Standing};

use super::{Prove, Report};
use crate::batch::Sink;
use crate::countermodels::Exporter;
use crate::failure::Failure;
use crate::input::{Claims, Entry};
use crate::output::{self, EvidenceFile, Progress, Results};
use crate::show::{self, statistics};
use crate::status::Status;

/// In the order of the last line.
const STANDINGS: [Standing; 5] =
    [Standing::Valid, Standing::InvalidAsExpected, Standing::Invalid, Standing::UnexpectedlyValid, Standing::Unknown];

#[derive(Default)]
struct Totals {
    standings: Vec<Standing>,
    reused: usize,
    status: Status,
    statistics: Statistics,
    time: Duration,
}

impl Totals {
    fn add(&mut self, report: &Report) {
        self.standings.push(report.standing);
        self.reused += usize::from(report.is_reused);
        self.status = self.status.max(report.status);
        self.statistics += report.statistics;
        self.time += report.time;
    }
}

pub(super) struct Writer<'a> {
    command: &'a Prove,
    claims: &'a Claims,
    results: &'a Results,
    evidence: EvidenceFile,
    exporter: Exporter<'a>,
    progress: Progress,
    totals: Totals,
}

impl<'a> Writer<'a> {
    /// Fails at once if an output file cannot be written.
    pub fn new(command: &'a Prove, claims: &'a Claims, results: &'a Results) -> Result<Self, Failure> {
        let evidence = EvidenceFile::create(command.evidence.as_deref(), command.overwrite)?;
        let exporter = command.countermodels.exporter(claims, command.overwrite)?;
        let progress = Progress::start(claims.entries.len(), "claims");
        Ok(Self { command, claims, results, evidence, exporter, progress, totals: Totals::default() })
    }
}

impl Sink<Entry, Report> for Writer<'_> {
    fn emit(&mut self, report: Report) -> Result<(), Failure> {
        self.progress.advance();
        let position = self.totals.standings.len();
        self.totals.add(&report);
        self.claims.store(&mut self.evidence, position, report.evidence.as_deref())?;
        report.export.iter().try_for_each(|export| self.exporter.write(export))?;
        self.results.write(&report.text)
    }

    fn given_up(&self, entry: &Entry, stop: Stop) -> Option<Report> {
        let time = crate::limits::time().filter(|_| stop == Stop::Timeout).unwrap_or_default();
        let decided = Decided { outcome: Outcome::Unknown(stop.into()), statistics: Statistics::default(), time };
        self.command.report(self.claims, entry, (decided, self.command.explain.remarks(entry), false), self.results)
    }

    fn finish(self, outcome: Result<(), Failure>) -> Result<Status, Failure> {
        let Self { command, claims, results, totals, .. } = self;
        drop(self.progress);
        self.evidence.finish(outcome.is_ok())?;
        self.exporter.finish(outcome.is_ok())?;
        if outcome.is_ok() && !command.json && (claims.entries.len() > 1 || command.quiet || command.reuse) {
            let counts =
                STANDINGS.map(|kind| (totals.standings.iter().filter(|&&it| it == kind).count(), kind.phrase()));
            let count = show::totals(if claims.entries.len() == 1 { "claim" } else { "claims" }, &counts);
            results.write(&if command.reuse {
                format!("{}; {} reused\n", count.trim_end(), totals.reused)
            } else {
                count
            })?;
        }
        results.finish().and(outcome)?;
        if command.stats {
            output::to_stderr(statistics::summary(command.backend.backend, totals.statistics, totals.time).trim_end());
        }
        Ok(totals.status)
    }
}
