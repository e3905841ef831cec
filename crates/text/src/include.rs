//! Passes texts in the claim language to a reader, with the files that they include.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use riesz_kernel::limits::{Budget, MAX_SOURCE_BYTES};
use riesz_syntax::{Includer, Reader, SyntaxError, Warning};

use crate::identity::{Identity, resolved};
use crate::source::{Host, Source};

/// A front end's part in reading.
pub trait Library {
    /// The text of an included file, or why there is none.
    fn load(&mut self, path: &Path) -> Result<Source, String> {
        read_claims(path)
    }

    /// Takes what was found in a text, after the same for the files that it includes. An error fails the `include`.
    fn review(&mut self, source: &Source, warnings: Vec<Warning>, errors: Vec<SyntaxError>) -> Result<(), String>;
}

/// The text of a file of claims, for a front end that shows no notes on encodings.
pub fn read_claims(path: &Path) -> Result<Source, String> {
    struct Silent;

    impl Host for Silent {
        fn note(&self, _: String) {}
    }

    if !path.is_file() {
        return Err(format!("there is no file {}", resolved(path).display()));
    }
    let source = Silent.open(path).and_then(|stream| Silent.read(stream, MAX_SOURCE_BYTES as u64, &Budget::default()));
    source.map_err(|error| error.to_string())
}

/// The files that one reader has seen.
#[derive(Default)]
pub struct Includes<L> {
    pub library: L,
    /// The files that are being read, outermost first, each with its folder.
    open: Vec<(Identity, PathBuf)>,
    included: HashSet<Identity>,
}

impl<L: Library> Includes<L> {
    pub fn new(library: L) -> Self {
        Self { library, open: Vec::new(), included: HashSet::new() }
    }

    /// Reads a source, and gives the outcome of its review. Its includes are found beside it, or for a pipe in the current folder.
    pub fn read(&mut self, reader: &mut Reader, source: &Source) -> Result<(), String> {
        let path = Path::new(&source.name);
        let folder = path.parent().filter(|_| path.is_file() || !path.exists()).unwrap_or(Path::new(""));
        self.open.push((Identity::of(path), folder.into()));
        let (warnings, errors) = reader.read_despite_errors(&source.text, self);
        self.included.extend(self.open.pop().map(|(file, _)| file));
        self.library.review(source, warnings, errors)
    }

    /// Starts on a new reader, which knows none of the files so far.
    pub fn forget_files(&mut self) {
        self.included.clear();
    }
}

impl<L: Library> Includer for Includes<L> {
    fn include(&mut self, name: &str, reader: &mut Reader) -> Result<(), String> {
        let path = self.open.last().map_or(Path::new(""), |(_, folder)| folder).join(name);
        let file = Identity::of(&path);
        if self.open.iter().any(|(open, _)| *open == file) {
            return Err("it is already being read, so the includes form a cycle".into());
        }
        if self.included.contains(&file) {
            return Ok(());
        }
        let source = self.library.load(&path)?;
        self.read(reader, &source)
    }
}
