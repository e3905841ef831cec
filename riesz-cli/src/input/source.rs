//! Reading a file or standard input as text.

use std::io::{self, BufReader};
use std::path::Path;

use riesz_core::limits::Budget;
use riesz_text::{Host, LoadError, Source, Stream};

use crate::failure::Failure;
use crate::identity::{Identity, Role};
use crate::output;

pub struct Program;

impl Host for Program {
    fn note(&self, assumption: String) {
        output::note(output::printable(&assumption));
    }

    /// `-` is standard input. No output of this run can replace the file afterwards.
    fn open(&self, path: &Path) -> Result<Stream, LoadError> {
        if path == Path::new("-") {
            Identity::of_stream(io::stdin()).into_iter().for_each(|file| Role::Input.assign(file));
            return Stream::new("standard input".into(), Box::new(BufReader::new(io::stdin())), None);
        }
        Stream::file(path).inspect(|_| Role::Input.assign(Identity::of(path)))
    }
}

/// Reads, unpacks and decodes a file whose text has at most `limit` bytes.
pub fn read(path: &Path, limit: u64) -> Result<Source, Failure> {
    let stream = Program.open(path)?;
    let budget = budget(path, &stream);
    Ok(Program.read(stream, limit, &budget)?)
}

/// The limits of this run on reading. Only unpacking counts: a pipe may keep us waiting, and a plain file is quick.
pub fn budget(path: &Path, stream: &Stream) -> Budget {
    let is_packed_file = stream.packing.is_some() && path != Path::new("-") && path.is_file();
    if is_packed_file { crate::limits::for_reading().start() } else { Budget::unlimited() }
}
