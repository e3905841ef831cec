//! A file as text.

use std::collections::HashSet;
use std::path::Path;

use riesz_kernel::limits::Budget;

use crate::decode::{decode, tidy};
use crate::error::LoadError;
use crate::stream::{Stream, has_ending};

/// The limit on files that a program wrote: evidence, derivations and chains.
pub const MAX_STORED_BYTES: u64 = 4 << 30;

/// A named text: a file, standard input, or lines from the command line.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

/// A front end that reads files.
pub trait Host {
    /// Tells the user of something that was assumed.
    fn note(&self, assumption: String);

    fn open(&self, path: &Path) -> Result<Stream, LoadError> {
        Stream::file(path)
    }

    /// Decodes a text of at most `limit` bytes, and changes none of its characters.
    fn verbatim(&self, stream: Stream, limit: u64, budget: &Budget) -> Result<Source, LoadError> {
        let (name, bytes) = (stream.name.clone(), stream.into_bytes(limit, budget)?);
        let decoded = decode(bytes).map_err(|cause| LoadError::Decode { name: name.clone(), cause })?;
        if decoded.is_guess {
            self.note(format!("{name} is not UTF-8, so it was read as Windows-1252"));
        }
        Ok(Source { name, text: decoded.text })
    }

    /// Also [tidies](tidy) it, unless it is a script: there, two symbols are the same only if all their characters are.
    fn read(&self, stream: Stream, limit: u64, budget: &Budget) -> Result<Source, LoadError> {
        let source = self.verbatim(stream, limit, budget)?;
        Ok(if source.is_script() { source } else { Source { text: tidy(source.text), ..source } })
    }
}

impl Source {
    /// The lines that are not blank, trimmed, each with its number and its offset.
    pub fn lines(&self) -> impl Iterator<Item = (usize, usize, &str)> {
        let lines = self.text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
        lines.map(|(line, number)| (number, line.as_ptr().addr() - self.text.as_ptr().addr(), line))
    }

    pub fn is_script(&self) -> bool {
        ["smt2", "smt"].iter().any(|ending| has_ending(Path::new(&self.name), ending)) || starts_like_script(&self.text)
    }

    /// Whether it is a linear program in the MPS format.
    pub fn is_program(&self) -> bool {
        let lines = || self.text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('*'));
        let first = lines().next().and_then(|line| line.split_whitespace().next()).unwrap_or_default();
        has_ending(Path::new(&self.name), "mps")
            || ["NAME", "OBJSENSE", "ROWS"].contains(&first) && lines().any(|line| line == "ROWS")
    }

    /// The script with composed accents and one kind of line break, if that is another text with the same meaning.
    /// Evidence that an earlier release stored is about that text.
    pub fn tidied_script(&self) -> Option<String> {
        let tidied = Some(tidy(self.text.clone())).filter(|tidied| *tidied != self.text)?;
        let words = self.text.split(|it: char| it.is_ascii_whitespace() || "()|".contains(it));
        let symbols: HashSet<_> = self.text.split('|').chain(words).collect();
        let merged: HashSet<_> = symbols.iter().map(|&symbol| tidy(symbol.into())).collect();
        (merged.len() == symbols.len()).then_some(tidied)
    }
}

/// Whether a text starts, after any comments, with a command of SMT-LIB. No claim does.
fn starts_like_script(text: &str) -> bool {
    let first = text.split(['\n', '\r']).map(str::trim_start).find(|line| !line.is_empty() && !line.starts_with(';'));
    let command = first.and_then(|line| line.strip_prefix('(')).unwrap_or_default().trim_start();
    let name = command.split(|letter: char| letter.is_whitespace() || letter == ')').next().unwrap_or_default();
    let has_argument =
        command[name.len()..].trim_start().starts_with(|it: char| it.is_alphabetic() || ":|".contains(it));
    let known = ["set-logic", "set-info", "set-option", "declare-const", "declare-fun", "define-fun", "define-const"];
    has_argument && known.contains(&name)
}
