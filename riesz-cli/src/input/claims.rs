//! The claims that a command works on: from files, `-` and `-e`, all parsed before any work starts.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use riesz_core::export::at_counts;
use riesz_core::limits::MAX_SOURCE_BYTES;
use riesz_core::syntax::{Reader, Statement};
use riesz_formats::mps::Objective;
use riesz_text::LoadError;

use super::counts::{CountValues, Setting, settings};
use super::{Reading, Selection, Source, folders};
use crate::failure::Failure;
use crate::limits;
use crate::output::EvidenceFile;
use crate::watchdog::Task;

/// The name of the text that the `-e` lines form.
const EXPRESSIONS: &str = "-e";

#[derive(Debug, Args)]
pub struct ClaimOptions {
    /// A line of claim text, in place of a file; repeat it for more lines
    #[arg(short, long = "expr", value_name = "TEXT", allow_hyphen_values = true)]
    pub expressions: Vec<String>,

    /// Take only the claims whose name is this, or fits a pattern such as 'bellman-*'; may be repeated
    #[arg(long, value_name = "NAME")]
    pub only: Vec<String>,

    /// Put a number in place of a count, as in n=3; n=1:5 takes each claim at each of those values
    #[arg(long = "count", value_name = "NAME=N", value_delimiter = ',')]
    pub counts: Vec<CountValues>,
}

#[derive(Debug)]
pub struct Claims {
    sources: Vec<Source>,
    /// Whether results name their file.
    has_many_files: bool,
    pub entries: Vec<Entry>,
    /// Those that `--only` leaves out or `--count` replaces, each with the number of `entries` before it.
    skipped: Vec<(usize, Statement)>,
}

#[derive(Debug)]
pub struct Entry {
    source: usize,
    pub statement: Statement,
    /// The numbers that stand for its counts.
    pub setting: Setting,
    /// If the claim is that of a linear program.
    pub objective: Option<Box<Objective>>,
}

impl ClaimOptions {
    /// Reads `files` and then the `-e` lines, each with definitions of its own. Fails unless some claim is left.
    pub fn load(&self, files: &[PathBuf]) -> Result<Claims, Failure> {
        self.load_by(files, Self::parse)
    }

    /// As [`load`](Self::load), with one of the ways to parse.
    pub fn load_by(
        &self,
        files: &[PathBuf],
        parse: fn(&Self, Vec<Source>) -> Result<Claims, Failure>,
    ) -> Result<Claims, Failure> {
        let mut claims = parse(self, self.read(files)?)?;
        claims.has_many_files |= files.iter().any(|path| path.is_dir());
        Ok(claims)
    }

    /// The texts of `files`, of which some may be folders, and then that of the `-e` lines.
    pub fn read(&self, files: &[PathBuf]) -> Result<Vec<Source>, Failure> {
        if let Some(path) = files.iter().find(|path| super::network::is_part(path)) {
            let advice = "holds no claims; write riesz verify NETWORK.onnx PROPERTY.vnnlib";
            return Err(Failure::Usage(format!("{} {advice}", path.display())));
        }
        let read = |path: &PathBuf| super::read(path, MAX_SOURCE_BYTES as u64).map_err(suggest_option);
        let mut sources = folders::expand(files, folders::CLAIMS)?.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        if !self.expressions.is_empty() {
            sources.push(Source { name: EXPRESSIONS.into(), text: self.expressions.join("\n") });
        }
        Ok(sources)
    }

    /// As [`load`](Self::load), for texts that have been read already.
    pub fn parse(&self, sources: Vec<Source>) -> Result<Claims, Failure> {
        self.parse_by(sources, Reader::new)
    }

    /// As [`parse`](Self::parse), for claims that will be shown under the names of their definitions.
    pub fn parse_with_definitions(&self, sources: Vec<Source>) -> Result<Claims, Failure> {
        self.parse_by(sources, || Reader::new().keeping_definitions())
    }

    fn parse_by(&self, sources: Vec<Source>, reader: fn() -> Reader) -> Result<Claims, Failure> {
        if sources.is_empty() {
            return Err(Failure::Usage(
                "no claims given; name a file, `-` for standard input, or use -e 'x <= |x|'".into(),
            ));
        }
        let is_script = |source: &&Source| source.is_script();
        if let Some(Source { name, .. }) = sources.iter().find(is_script) {
            return Err(Failure::Usage(format!("{name} is an SMT-LIB script, not claims; run it with `riesz smt`")));
        }
        let (start, task) = (Instant::now(), Task::lasting(most_reading_time(&sources)));
        let (mut entries, mut reading) = (Vec::new(), Reading::default());
        for (position, source) in sources.iter().enumerate() {
            let entry =
                |statement, objective| Entry { source: position, statement, setting: Setting::new(), objective };
            if source.is_program() {
                let program = reading.program(source);
                entries.extend(program.map(|program| entry(program.statement(), Some(program.objective.into()))));
                continue;
            }
            let mut reader = reader().within(limits::for_reading());
            reading.forget_files();
            reading.read(&mut reader, source);
            entries.extend(reader.into_statements().into_iter().map(|statement| entry(statement, None)));
        }
        drop(task);
        reading.finish()?;
        limits::note_reading(start.elapsed().div_f64(entries.len().max(1) as f64));
        if entries.is_empty() {
            let name = if let [only] = &sources[..] { only.name.clone() } else { "the input".into() };
            return Err(Failure::Empty { name, what: "claims" });
        }
        let (skipped, limits) = (self.select(&mut entries)?, limits::for_reading());
        let breach = |Entry { source, statement, .. }: &Entry| {
            let breach = riesz_report::first_breach(&statement.claim, &limits)?;
            Some(super::Diagnostic::new(&sources[*source], statement.line, statement.span.clone(), breach))
        };
        let breaches: Vec<_> = entries.iter().filter_map(breach).collect();
        if !breaches.is_empty() {
            return Err(Failure::Input(breaches));
        }
        Claims { has_many_files: sources.len() > 1, sources, entries, skipped }.at_counts(&self.counts)
    }

    fn select(&self, entries: &mut Vec<Entry>) -> Result<Vec<(usize, Statement)>, Failure> {
        let mut skipped = Vec::new();
        if self.only.is_empty() {
            return Ok(skipped);
        }
        let only = Selection::new(&self.only);
        only.require(entries.iter().map(|entry| entry.statement.name.as_str()), "claim")?;
        for entry in std::mem::take(entries) {
            if only.takes(&entry.statement.name) {
                entries.push(entry)
            } else {
                skipped.push((entries.len(), entry.statement))
            }
        }
        Ok(skipped)
    }
}

impl Claims {
    /// Replaces each claim that has one of these counts by its instances.
    pub fn at_counts(mut self, given: &[CountValues]) -> Result<Self, Failure> {
        if given.is_empty() {
            return Ok(self);
        }
        let is_used = |name: &str| self.entries.iter().any(|entry| entry.statement.claim.counts().contains(&name));
        if let Some(CountValues { name, .. }) = given.iter().find(|it| !is_used(&it.name)) {
            return Err(Failure::Usage(format!(
                "no claim has the count `{name}`, which a line `count {name}` would declare"
            )));
        }
        let (mut skipped, budget) =
            (std::mem::take(&mut self.skipped).into_iter().peekable(), limits::for_reading().start());
        for (position, entry) in std::mem::take(&mut self.entries).into_iter().enumerate() {
            let earlier = std::iter::from_fn(|| skipped.next_if(|(before, _)| *before == position));
            self.skipped.extend(earlier.map(|(_, statement)| (self.entries.len(), statement)));
            let settings = settings(&entry.statement.claim.counts(), given)?;
            if settings[0].is_empty() {
                self.entries.push(entry);
                continue;
            }
            self.skipped.push((self.entries.len(), entry.statement.clone()));
            for mut setting in settings {
                let mut statement = entry.statement.clone();
                // Its definitions lie in the table that the instance leaves behind.
                statement.vocabulary = Default::default();
                statement.claim = at_counts(&statement.claim, &setting, &budget)
                    .map_err(|stop| Failure::Stopped { stop, place: Vec::new() })?;
                setting.extend(entry.setting.clone());
                self.entries.push(Entry { source: entry.source, statement, setting, objective: None });
            }
        }
        self.skipped.extend(skipped.map(|(_, statement)| (self.entries.len(), statement)));
        Ok(self)
    }

    /// Stores the result for the entry at this position, which has no `line` if it is undecided. What is stored for the
    /// claims around it that `--only` leaves out stays, in its place.
    pub fn store(&self, file: &mut EvidenceFile, position: usize, line: Option<&str>) -> Result<(), Failure> {
        let keep = |file: &mut EvidenceFile, statement: &Statement| file.keep(&statement.name, Some(&statement.claim));
        let keep_skipped = |file: &mut EvidenceFile, position: usize| {
            let later = &self.skipped[self.skipped.partition_point(|(before, _)| *before < position)..];
            later
                .iter()
                .take_while(|(before, _)| *before == position)
                .try_for_each(|(_, statement)| keep(file, statement))
        };
        if position == 0 {
            keep_skipped(file, 0)?;
        }
        match line {
            Some(line) => file.write(line)?,
            None => keep(file, &self.entries[position].statement)?,
        }
        keep_skipped(file, position + 1)
    }

    /// The claim as it was written.
    pub fn text(&self, entry: &Entry) -> &str {
        &self.sources[entry.source].text[entry.statement.span.clone()]
    }

    /// The name of the claim's file, if there are several to tell apart.
    pub fn file(&self, entry: &Entry) -> Option<&str> {
        self.has_many_files.then(|| self.sources[entry.source].name.as_str())
    }

    /// The name of the claim's file, unless it was given with `-e`.
    pub fn origin(&self, entry: &Entry) -> Option<&str> {
        Some(self.sources[entry.source].name.as_str()).filter(|name| *name != EXPRESSIONS)
    }
}

/// The time-out for each line that could start a claim.
fn most_reading_time(sources: &[Source]) -> Option<Duration> {
    let may_be_claim =
        |line: &&str| !line.is_empty() && !["let ", "var ", "#"].iter().any(|start| line.starts_with(start));
    let lines = sources.iter().flat_map(|source| source.text.lines()).filter(may_be_claim).count();
    limits::reading_time()?.checked_mul(lines.max(1).try_into().ok()?)
}

/// For a claim that was given where a file's name belongs.
fn suggest_option(failure: Failure) -> Failure {
    match failure {
        Failure::Load(LoadError::Read { name, .. })
            if name.contains(['<', '>', '=', '|', '≤', '≥', '≠', '⊢', '→']) && !Path::new(&name).exists() =>
        {
            let quoted = name.replace('\'', r"'\''");
            Failure::Usage(format!("there is no file of this name; to give a claim itself, write -e '{quoted}'"))
        }
        other => other,
    }
}
