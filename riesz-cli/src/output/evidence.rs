//! The file of `--evidence`, if there is one.

use std::path::Path;

use super::{OutputFile, OutputKind, Overwrite};
use crate::failure::Failure;

pub struct EvidenceFile(Option<OutputFile>);

impl EvidenceFile {
    pub fn create(path: Option<&Path>, overwrite: Overwrite) -> Result<Self, Failure> {
        path.map(|path| OutputFile::create(path, OutputKind::EVIDENCE, overwrite)).transpose().map(Self)
    }

    /// A file that has failed is dropped, so it is never kept.
    pub fn write(&mut self, line: Option<&str>) -> Result<(), Failure> {
        self.0.as_mut().zip(line).map_or(Ok(()), |(file, line)| file.write(line)).inspect_err(|_| self.0 = None)
    }

    pub fn finish(self, is_complete: bool) -> Result<(), Failure> {
        match self.0 {
            Some(file) if is_complete => return file.finish(),
            Some(file) => file.keep_partial(),
            None => {}
        }
        Ok(())
    }
}
