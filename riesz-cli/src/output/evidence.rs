//! The file of `--evidence`, if there is one. It keeps what an earlier run stored for claims that this one leaves open.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use riesz_core::evidence::digest;
use riesz_core::term::Claim;
use serde::Deserialize;

use super::{OutputFile, OutputKind, Overwrite};
use crate::failure::Failure;
use crate::identity;

pub struct EvidenceFile {
    file: Option<(OutputFile, PathBuf)>,
    /// Read when it is first needed.
    earlier: Option<Earlier>,
    has_news: bool,
}

/// The lines of the file that is being replaced.
#[derive(Default)]
pub struct Earlier {
    lines: Vec<(String, String)>,
    by_name: HashMap<String, Vec<usize>>,
    by_digest: HashMap<String, Vec<usize>>,
}

impl EvidenceFile {
    pub fn create(path: Option<&Path>, overwrite: Overwrite) -> Result<Self, Failure> {
        let create = |path| {
            Ok::<_, Failure>((OutputFile::create(path, OutputKind::EVIDENCE, overwrite)?, identity::resolved(path)))
        };
        Ok(Self { file: path.map(create).transpose()?, earlier: None, has_news: false })
    }

    pub fn write(&mut self, line: &str) -> Result<(), Failure> {
        self.has_news = true;
        self.append(line)
    }

    /// Carries over the evidence for a claim that this run has not decided. One that could not be read goes by its name.
    pub fn keep(&mut self, name: &str, claim: Option<&Claim>) -> Result<(), Failure> {
        let Some((_, path)) = &self.file else { return Ok(()) };
        if self.earlier.is_none() {
            self.earlier = Some(Earlier::read(path).inspect_err(|_| self.file = None)?);
        }
        let lines = self.earlier.as_ref().map(|earlier| earlier.lines_for(name, claim)).unwrap_or_default();
        self.append(&lines)
    }

    /// A file that has failed is dropped, so it is never kept.
    fn append(&mut self, lines: &str) -> Result<(), Failure> {
        self.file.as_mut().map_or(Ok(()), |(file, _)| file.write(lines)).inspect_err(|_| self.file = None)
    }

    pub fn finish(self, is_complete: bool) -> Result<(), Failure> {
        let Some((mut file, _)) = self.file else { return Ok(()) };
        if !self.has_news {
            file.count_as_empty();
        }
        if is_complete {
            return file.finish();
        }
        file.keep_partial();
        Ok(())
    }
}

impl Earlier {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        #[derive(Deserialize)]
        struct Seal {
            name: String,
            claim: String,
        }

        let mut earlier = Self::default();
        if !path.is_file() {
            return Ok(earlier);
        }
        let bytes = std::fs::read(path)
            .map_err(|cause| riesz_text::LoadError::Read { name: path.display().to_string(), cause })?;
        // With `--force`, the file may be of any other kind.
        let text = riesz_text::decode(bytes).map(|decoded| riesz_text::tidy(decoded.text)).unwrap_or_default();
        for line in text.lines() {
            let Ok(Seal { name, claim }) = serde_json::from_str(line) else { continue };
            earlier.by_name.entry(name.clone()).or_default().push(earlier.lines.len());
            earlier.by_digest.entry(claim).or_default().push(earlier.lines.len());
            earlier.lines.push((name, line.into()));
        }
        Ok(earlier)
    }

    /// The different lines that were made for this claim, its own name's first.
    pub fn candidates<'a>(&'a self, name: &'a str, claim: &Claim) -> impl Iterator<Item = &'a str> {
        let found = self.by_digest.get(&digest(claim)).into_iter().flatten().map(|&position| &self.lines[position]);
        let own = found.clone().filter(move |(own, _)| own == name);
        let mut seen = HashSet::new();
        own.chain(found).map(|(_, line)| line.as_str()).filter(move |&line| seen.insert(line))
    }

    /// A claim that has moved to another line, or has a new name, is known by its digest.
    fn lines_for(&self, name: &str, claim: Option<&Claim>) -> String {
        let found = match claim {
            _ if self.lines.is_empty() => None,
            Some(claim) => self.by_digest.get(&digest(claim)),
            None => self.by_name.get(name),
        };
        let mut found = found.into_iter().flatten().map(|&position| &self.lines[position]);
        let Some((old_name, line)) = found.clone().find(|(own, _)| own == name).or(found.next()) else {
            return String::new();
        };
        let [old, new] = [old_name, name].map(|name| format!("\"name\":{}", serde_json::Value::from(name)));
        line.replacen(&old, &new, 1) + "\n"
    }
}
