//! An output file that replaces an earlier one only once it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::TempPath;

use super::{OutputKind, Overwrite, note, printable};
use crate::failure::Failure;
use crate::identity::{self, Identity, Role};

/// Every temporary file of this run. Their names are random, so one that is gone names no other file.
static TEMPORARIES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(super) fn remove_temporaries() {
    TEMPORARIES.lock().unwrap_or_else(PoisonError::into_inner).iter().for_each(|path| _ = fs::remove_file(path));
}

/// Dropping it without finishing leaves the destination as it was.
pub struct OutputFile {
    name: String,
    writer: BufWriter<File>,
    /// The temporary file and its destination; `None` for a device or a pipe, which is written directly.
    pending: Option<(TempPath, PathBuf)>,
    is_empty: bool,
    /// Whether the destination did not exist when it was examined.
    is_new: bool,
}

impl OutputFile {
    /// Fails at once if `path` cannot be written, or [may not be](Overwrite::permit). Call it after opening the inputs.
    pub fn create(path: &Path, kind: OutputKind, overwrite: Overwrite) -> Result<Self, Failure> {
        overwrite.permit(path, kind)?;
        let (name, is_new) = (path.display().to_string(), !path.exists());
        // Through a symbolic link, so that the link stays.
        match open(path, identity::resolved(path)) {
            Ok((file, pending)) => {
                // Not by its inode, which a new file may get once this one is replaced.
                Role::Output.assign(Identity::Path(identity::resolved(path)));
                Ok(Self { name, writer: BufWriter::with_capacity(1 << 16, file), pending, is_empty: true, is_new })
            }
            Err(cause) => Err(Failure::Write { name, cause }),
        }
    }

    /// Writes whole lines.
    pub fn write(&mut self, text: &str) -> Result<(), Failure> {
        self.is_empty &= text.is_empty();
        self.writer.write_all(text.as_bytes()).map_err(|cause| Failure::Write { name: self.name.clone(), cause })
    }

    /// Says that the lines so far are no reason to replace another file.
    pub fn count_as_empty(&mut self) {
        self.is_empty = true;
    }

    /// Puts the complete file in place, unless it is empty and would replace another.
    pub fn finish(mut self) -> Result<(), Failure> {
        let (name, synced) = (self.name.clone(), self.sync());
        let failed = |cause| Failure::Write { name: name.clone(), cause };
        synced.map_err(failed)?;
        if self.is_new && self.pending.as_ref().is_some_and(|(_, target)| target.exists()) {
            self.keep_partial();
            return Err(failed(io::Error::other("a file of that name has appeared since the run began")));
        }
        match self.pending.take() {
            Some(_) if self.is_empty && !self.is_new => {
                note(format_args!("there is nothing to store, so {} is unchanged", printable(&name)));
                Ok(())
            }
            Some((temporary, target)) => temporary.persist(target).map_err(|error| failed(error.into())),
            None => Ok(()),
        }
    }

    /// Keeps the lines of a run that was cut short: in place if that replaces nothing, and otherwise beside it.
    pub fn keep_partial(mut self) {
        let Some((mut temporary, target)) = self.sync().ok().filter(|()| !self.is_empty).and(self.pending.take())
        else {
            return;
        };
        let suffixes =
            ["".into(), ".partial".into()].into_iter().chain((2..100).map(|number| format!(".partial{number}")));
        for suffix in suffixes {
            let mut path = target.clone().into_os_string();
            path.push(&suffix);
            match temporary.persist_noclobber(&path) {
                Ok(()) if suffix.is_empty() => return,
                Ok(()) => {
                    return note(format_args!(
                        "{0} is unchanged; the results so far are in {0}{suffix}",
                        printable(&self.name)
                    ));
                }
                Err(error) => temporary = error.path,
            }
        }
    }

    fn sync(&mut self) -> io::Result<()> {
        self.writer.flush()?;
        if self.pending.is_some() { self.writer.get_ref().sync_all() } else { Ok(()) }
    }
}

fn open(path: &Path, target: PathBuf) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let existing = fs::metadata(path).ok();
    if let Some(metadata) = &existing {
        // This also refuses a file that is write-protected, which renaming would replace.
        let file = File::options().append(true).open(path)?;
        if !metadata.is_file() {
            return Ok((file, None));
        }
    }
    let folder = identity::folder(&target);
    let temporary = tempfile::Builder::new().prefix(".riesz-").make_in(folder, |path| File::create_new(path))?;
    let (file, temporary) = temporary.into_parts();
    TEMPORARIES.lock().unwrap_or_else(PoisonError::into_inner).push(temporary.to_path_buf());
    if let Some(metadata) = existing {
        file.set_permissions(metadata.permissions())?;
    }
    Ok((file, Some((temporary, target))))
}
