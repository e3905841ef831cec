//! Reads a document that may have errors, and finds the claims that still mean what they say.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use riesz_core::limits::Limits;
use riesz_core::syntax::outline::{self, Role};
use riesz_core::syntax::{Reader, Statement, SyntaxError, Warning};
use riesz_text::identity::resolved;
use riesz_text::{Includes, Library, Source, read_claims};

use crate::text::{Text, uri_of};

/// The documents that the editor has open. Their text counts in place of the file's.
#[derive(Clone, Default)]
pub struct Buffers(pub Vec<Arc<Text>>);

impl Buffers {
    pub fn text(&self, path: &Path) -> Result<Arc<Text>, String> {
        let file = resolved(path);
        match self.0.iter().find(|text| text.path.as_deref().is_some_and(|own| resolved(own) == file)) {
            Some(open) => Ok(Arc::clone(open)),
            None => read_claims(path).map(|source| Text::new(uri_of(path), source.text).into()),
        }
    }
}

#[derive(Default)]
pub struct Reading {
    pub errors: Vec<SyntaxError>,
    pub warnings: Vec<Warning>,
    /// Each with the offset where its statement starts.
    pub claims: Vec<(usize, Statement)>,
    /// The files that it asked for, at any depth, whether or not they exist.
    pub included: HashSet<PathBuf>,
}

struct Session<'a> {
    buffers: &'a Buffers,
    /// How many included files are being read.
    depth: usize,
    reading: Reading,
}

impl Library for Session<'_> {
    fn load(&mut self, path: &Path) -> Result<Source, String> {
        self.reading.included.insert(resolved(path));
        let text = self.buffers.text(path)?.content.clone();
        self.depth += 1;
        Ok(Source { name: path.display().to_string(), text })
    }

    fn review(&mut self, _: &Source, warnings: Vec<Warning>, errors: Vec<SyntaxError>) -> Result<(), String> {
        let Some(depth) = self.depth.checked_sub(1) else {
            (self.reading.warnings, self.reading.errors) = (warnings, errors);
            return Ok(());
        };
        self.depth = depth;
        errors.first().map_or(Ok(()), |error| Err(format!("it has an error on line {}: {}", error.line, error.cause)))
    }
}

pub fn read(text: &Text, buffers: &Buffers, limits: Limits) -> Reading {
    let mut reader = Reader::new().keeping_definitions().within(limits);
    let mut includes = Includes::new(Session { buffers, depth: 0, reading: Reading::default() });
    let name = text.path.as_ref().map(|path| path.display().to_string()).unwrap_or_default();
    _ = includes.read(&mut reader, &Source { name, text: text.content.clone() });
    let (mut reading, items) = (includes.library.reading, outline::items(&text.content));
    let item_at = |offset: usize| items.partition_point(|item| item.span.start <= offset).saturating_sub(1);
    let faulty: HashSet<_> = reading.errors.iter().map(|error| item_at(error.span.start)).collect();
    // A faulty claim harms no other. After a faulty declaration, a claim may lack a range or a definition.
    let is_declaration = |&&item: &&usize| items.get(item).is_none_or(|item| item.role != Role::Claim);
    let end = faulty.iter().filter(is_declaration).min().copied().unwrap_or(usize::MAX);
    let located = reader.into_statements().into_iter().map(|statement| (item_at(statement.span.start), statement));
    let is_sound = |item: usize| item < end && !faulty.contains(&item);
    reading.warnings.retain(|warning| is_sound(item_at(warning.span.start)));
    let sound = located.filter(|(item, _)| is_sound(*item));
    reading.claims = sound.map(|(item, statement)| (items[item].span.start, statement)).collect();
    reading
}
