//! The claims that a command works on: from files, `-` and `-e`, all parsed before any work starts.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use riesz_core::limits::MAX_SOURCE_BYTES;
use riesz_core::syntax::{self, Reader, Statement};
use riesz_report::advice::nearest;
use riesz_text::LoadError;

use super::{Reading, Source};
use crate::failure::Failure;
use crate::limits;
use crate::output::EvidenceFile;
use crate::watchdog::Task;

#[derive(Debug, Args)]
pub struct ClaimOptions {
    /// A line of claim text, in place of a file; repeat it for more lines
    #[arg(short, long = "expr", value_name = "TEXT", allow_hyphen_values = true)]
    pub expressions: Vec<String>,

    /// Take only the claim of this name; may be repeated
    #[arg(long, value_name = "NAME")]
    pub only: Vec<String>,
}

#[derive(Debug)]
pub struct Claims {
    sources: Vec<Source>,
    pub entries: Vec<Entry>,
    /// Those that `--only` leaves out, each with the number of `entries` before it.
    skipped: Vec<(usize, Statement)>,
}

#[derive(Debug)]
pub struct Entry {
    source: usize,
    pub statement: Statement,
}

impl ClaimOptions {
    /// Reads `files` and then the `-e` lines, each with definitions of its own. Fails unless some claim is left.
    pub fn load(&self, files: &[PathBuf]) -> Result<Claims, Failure> {
        self.parse(self.read(files)?)
    }

    /// The texts of `files`, and then that of the `-e` lines.
    pub fn read(&self, files: &[PathBuf]) -> Result<Vec<Source>, Failure> {
        if let Some(path) = files.iter().find(|path| super::network::is_part(path)) {
            let advice = "holds no claims; write riesz verify NETWORK.onnx PROPERTY.vnnlib";
            return Err(Failure::Usage(format!("{} {advice}", path.display())));
        }
        let read = |path: &PathBuf| super::read(path, MAX_SOURCE_BYTES as u64).map_err(suggest_option);
        let mut sources = files.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        if !self.expressions.is_empty() {
            sources.push(Source { name: "-e".into(), text: self.expressions.join("\n") });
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
            let mut reader = reader().within(limits::for_reading());
            reading.forget_files();
            reading.read(&mut reader, source);
            entries.extend(reader.into_statements().into_iter().map(|statement| Entry { source: position, statement }));
        }
        drop(task);
        reading.finish()?;
        limits::note_reading(start.elapsed().div_f64(entries.len().max(1) as f64));
        if entries.is_empty() {
            let name = if let [only] = &sources[..] { only.name.clone() } else { "the input".into() };
            return Err(Failure::Empty { name, what: "claims" });
        }
        let (skipped, limits) = (self.select(&mut entries)?, limits::for_reading());
        let breach = |Entry { source, statement }: &Entry| {
            let breach = riesz_report::first_breach(&statement.claim, &limits)?;
            Some(super::Diagnostic::new(&sources[*source], statement.line, statement.span.clone(), breach))
        };
        let breaches: Vec<_> = entries.iter().filter_map(breach).collect();
        if !breaches.is_empty() {
            return Err(Failure::Input(breaches));
        }
        Ok(Claims { sources, entries, skipped })
    }

    fn select(&self, entries: &mut Vec<Entry>) -> Result<Vec<(usize, Statement)>, Failure> {
        let mut skipped = Vec::new();
        if self.only.is_empty() {
            return Ok(skipped);
        }
        let wanted: HashSet<_> = self.only.iter().map(|name| syntax::canonical_name(name)).collect();
        let known: HashSet<_> = entries.iter().map(|entry| entry.statement.name.as_str()).collect();
        if let Some(name) = self.only.iter().find(|name| !known.contains(&*syntax::canonical_name(name))) {
            let suggestion = nearest(name, entries.iter().map(|entry| entry.statement.name.as_str()));
            return Err(Failure::NoSuchClaim { name: name.clone(), suggestion: suggestion.map(str::to_owned) });
        }
        for entry in std::mem::take(entries) {
            if wanted.contains(entry.statement.name.as_str()) {
                entries.push(entry)
            } else {
                skipped.push((entries.len(), entry.statement))
            }
        }
        Ok(skipped)
    }
}

impl Claims {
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
        (self.sources.len() > 1).then(|| self.sources[entry.source].name.as_str())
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
