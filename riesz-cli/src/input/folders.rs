//! A folder stands for the files in it.

use std::path::{Path, PathBuf};

use riesz_text::{LoadError, has_ending};
use walkdir::{DirEntry, WalkDir};

use crate::failure::Failure;

pub const CLAIMS: &[&str] = &["rz"];

/// The paths, with each folder replaced by its files that have one of these endings. Fails if it has none.
pub fn expand(paths: &[PathBuf], endings: &[&str]) -> Result<Vec<PathBuf>, Failure> {
    let mut files = Vec::new();
    for path in paths {
        if path == Path::new("-") || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let found = within(path, endings)?;
        if found.is_empty() {
            return Err(Failure::Usage(format!(
                "cannot read {}: the folder holds no .{} file",
                path.display(),
                endings.join(" or .")
            )));
        }
        files.extend(found);
    }
    Ok(files)
}

/// At any depth, in the order of their names. Hidden files and folders are left out, as are links to folders.
fn within(folder: &Path, endings: &[&str]) -> Result<Vec<PathBuf>, Failure> {
    let is_shown = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_shown) {
        let entry = entry.map_err(|error| LoadError::Read {
            name: error.path().unwrap_or(folder).display().to_string(),
            cause: error.into(),
        })?;
        if !entry.file_type().is_dir() && endings.iter().any(|ending| has_ending(entry.path(), ending)) {
            files.push(entry.into_path());
        }
    }
    Ok(files)
}
