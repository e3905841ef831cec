//! The second argument of `eval`: a term, some properties, or a file of them.

use std::path::{Path, PathBuf};
use std::time::Instant;

use riesz_core::dtmc::Dtmc;
use riesz_core::limits::MAX_SOURCE_BYTES;
use riesz_core::syntax::Reader;
use riesz_report::query::{Query, choice_definitions, uses_choices};

use crate::failure::Failure;
use crate::input::{self, Reading, Source};
use crate::watchdog::Task;

const FILE_ENDINGS: [&str; 5] = ["props", "pctl", "prctl", "csl", "prop"];

pub enum Questions {
    Properties(Source),
    Term(Source, Query),
    /// A term whose `max_next` or `min_next` depends on the model, with its definitions.
    Waiting(Source, Vec<Source>),
}

/// A term that is a bare name stays one, whatever files there are.
fn is_file(text: &str) -> bool {
    let path = Path::new(text);
    let has_ending = path.extension().is_some_and(|ending| FILE_ENDINGS.iter().any(|known| ending == *known));
    text == "-" || text.contains(['.', '/', '\\']) && path.exists() || has_ending && !text.contains(['[', '\n'])
}

impl Questions {
    pub fn read(text: &str, defs: &[PathBuf], expressions: &[String]) -> Result<Self, Failure> {
        let read = |path: &Path| input::read(path, MAX_SOURCE_BYTES as u64);
        if is_file(text) {
            return read(Path::new(text)).map(Self::Properties);
        }
        let mut sources = defs.iter().map(|path| read(path)).collect::<Result<Vec<_>, _>>()?;
        sources.push(Source { name: "-e".into(), text: expressions.join("\n") });
        let source = Source { name: "the term".into(), text: text.into() };
        if uses_choices(sources.iter().chain([&source]).map(|source| source.text.as_str())) {
            return Ok(Self::Waiting(source, sources));
        }
        Ok(match read_term(&source, sources.iter())? {
            Some(term) => Self::Term(source, term),
            None => Self::Properties(Source { name: "the property".into(), ..source }),
        })
    }

    pub fn properties(&self) -> Option<&Source> {
        if let Self::Properties(source) = self { Some(source) } else { None }
    }

    pub fn text(&self) -> &str {
        let (Self::Properties(source) | Self::Term(source, _) | Self::Waiting(source, _)) = self;
        &source.text
    }

    pub fn with_term<T>(&self, model: &Dtmc, work: impl FnOnce(&Query) -> Result<T, Failure>) -> Result<T, Failure> {
        match self {
            Self::Term(_, term) => work(term),
            Self::Waiting(source, definitions) => {
                let own = Source { name: "max_next".into(), text: choice_definitions(model).map_err(Failure::Usage)? };
                let term = read_term(source, [&own].into_iter().chain(definitions))?;
                work(&term.ok_or_else(|| Failure::Usage("`max_next` and `min_next` belong to terms".into()))?)
            }
            Self::Properties(_) => unreachable!("only a term's job asks"),
        }
    }
}

/// `None` if the text is meant as properties.
fn read_term<'a>(source: &Source, definitions: impl Iterator<Item = &'a Source>) -> Result<Option<Query>, Failure> {
    let (start, _task) = (Instant::now(), Task::lasting(crate::limits::reading_time()));
    let (mut reader, mut reading) = (Reader::new().within(crate::limits::for_reading()), Reading::default());
    definitions.for_each(|source| reading.read(&mut reader, source));
    let query = Query::read_term(reader, &source.text);
    crate::limits::note_reading(start.elapsed());
    match &query {
        Ok(found) => found.iter().for_each(|(_, warnings)| input::warn(source, warnings)),
        Err(error) => reading.error(source, error),
    }
    reading.finish().map(|()| query.ok().flatten().map(|(query, _)| query))
}
