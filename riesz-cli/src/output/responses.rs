//! The responses to a script, which may send them to a standard stream or to the end of a file.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use riesz_formats::smtlib::Channel;

use super::{OutputKind, Overwrite, Results};
use crate::failure::Failure;

/// The script names the file, so one that holds anything else needs the user's consent.
const RESPONSES: OutputKind = OutputKind {
    noun: "the responses to a script",
    is_earlier: |_, start| {
        let first = start.split([' ', '\r', '\n', ':']).next().unwrap_or_default();
        ["sat", "unsat", "unknown", "success", "unsupported", "(error", "{\"line\""].contains(&first)
    },
};

pub struct Responses {
    stdout: Results,
    files: HashMap<Arc<str>, File>,
    overwrite: Overwrite,
}

impl Responses {
    pub fn new(overwrite: Overwrite) -> Self {
        Self { stdout: Results::new(), files: HashMap::new(), overwrite }
    }

    /// Writes whole lines.
    pub fn write(&mut self, channel: &Channel, text: &str) -> Result<(), Failure> {
        let failed = |name: &str, cause| Failure::Write { name: name.into(), cause };
        match channel {
            Channel::Stderr => {
                self.finish()?;
                io::stderr().write_all(text.as_bytes()).map_err(|cause| failed("standard error", cause))
            }
            Channel::File(name) => {
                let file = match self.files.entry(Arc::clone(name)) {
                    Entry::Occupied(open) => open.into_mut(),
                    Entry::Vacant(place) => {
                        self.overwrite.permit(Path::new(&**name), RESPONSES)?;
                        let file = File::options().append(true).create(true).open(&**name);
                        place.insert(file.map_err(|cause| failed(name, cause))?)
                    }
                };
                file.write_all(text.as_bytes()).map_err(|cause| failed(name, cause))
            }
            _ => self.stdout.write(text),
        }
    }

    /// Flushes.
    pub fn finish(&self) -> Result<(), Failure> {
        self.stdout.finish()
    }
}
