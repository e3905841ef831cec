//! The folder of a campaign: corpora, tallies and findings.
//!
//! Each file is written whole or not at all, and its name stands for its content, its run or its cause. So a campaign
//! may be killed at any time, and merging a folder twice counts nothing twice.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::TARGETS;
use crate::tally::Tally;

pub struct Store(pub PathBuf);

/// The smallest known input that fails for one cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    pub target: String,
    pub cause: String,
    pub message: String,
    /// What the target made of the input, as a file that riesz reads; empty if the target did not live to tell.
    pub case: String,
    pub extension: String,
    pub input: Vec<u8>,
}

impl Store {
    pub fn corpus(&self, target: &str) -> PathBuf {
        self.0.join("corpus").join(target)
    }

    fn runs(&self, target: &str) -> PathBuf {
        self.0.join("runs").join(target)
    }

    /// The file with this ending, of those about a cause: `json`, `input`, or the finding's own extension.
    pub fn finding_file(&self, target: &str, cause: &str, ending: &str) -> PathBuf {
        let [a, b, c, d, ..] = <[u8; 32]>::from(Sha256::digest(cause));
        self.0.join("findings").join(format!("{target}-{:08x}.{ending}", u32::from_be_bytes([a, b, c, d])))
    }

    pub fn save_tally(&self, target: &str, run: &str, tally: &Tally) -> io::Result<()> {
        write_whole(&self.runs(target).join(format!("{run}.json")), &serde_json::to_vec(tally)?)
    }

    /// Empty for a run that ended before it saved anything.
    pub fn tally(&self, target: &str, run: &str) -> io::Result<Tally> {
        Ok(read_json(&self.runs(target).join(format!("{run}.json")))?.unwrap_or_default())
    }

    /// All runs of a target together.
    pub fn total(&self, target: &str) -> io::Result<Tally> {
        let mut total = Tally::default();
        for path in files(&self.runs(target))? {
            total.absorb(read_json(&path)?.unwrap_or_default());
        }
        Ok(total)
    }

    pub fn finding(&self, target: &str, cause: &str) -> io::Result<Option<Finding>> {
        read_json(&self.finding_file(target, cause, "json"))
    }

    /// Keeps the finding, unless one as small is known for its cause.
    pub fn save_finding(&self, finding: &Finding) -> io::Result<()> {
        let size = |it: &Finding| (it.case.len(), it.input.len());
        if self.finding(&finding.target, &finding.cause)?.is_some_and(|known| size(&known) <= size(finding)) {
            return Ok(());
        }
        let file = |ending| self.finding_file(&finding.target, &finding.cause, ending);
        if !finding.case.is_empty() {
            write_whole(&file(&finding.extension), format!("{}\n", finding.case.trim_end()).as_bytes())?;
        }
        write_whole(&file("input"), &finding.input)?;
        write_whole(&file("json"), &serde_json::to_vec(finding)?)
    }

    /// Takes in all that another store holds, and leaves that one as it is.
    pub fn absorb(&self, other: &Self) -> io::Result<()> {
        if !other.0.join("runs").is_dir() {
            return Err(io::Error::other(format!("{} holds no campaign", other.0.display())));
        }
        for target in TARGETS {
            for path in files(&other.corpus(target))? {
                write_whole(&self.corpus(target).join(path.file_name().unwrap_or_default()), &std::fs::read(&path)?)?;
            }
            for path in files(&other.runs(target))? {
                let run = path.file_stem().unwrap_or_default().to_string_lossy();
                let tally = other.tally(target, &run)?;
                // Both may hold the same run, copied at different times.
                if tally.seconds >= self.tally(target, &run)?.seconds {
                    self.save_tally(target, &run, &tally)?;
                }
            }
            for cause in other.total(target)?.findings.keys() {
                other.finding(target, cause)?.map_or(Ok(()), |finding| self.save_finding(&finding))?;
            }
        }
        Ok(())
    }
}

/// The files of a folder that may not exist, without those that are still being written.
pub fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = match std::fs::read_dir(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(|error| at(folder, error))?.collect::<io::Result<Vec<_>>>()?,
    };
    let is_whole = |entry: &std::fs::DirEntry| !entry.file_name().as_encoded_bytes().starts_with(b".");
    let mut paths: Vec<_> = entries.into_iter().filter(is_whole).map(|entry| entry.path()).collect();
    paths.sort();
    Ok(paths)
}

pub fn read_json<T: DeserializeOwned>(path: &Path) -> io::Result<Option<T>> {
    match std::fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        bytes => bytes.and_then(|bytes| Ok(serde_json::from_slice(&bytes)?)).map_err(|error| at(path, error)),
    }
}

pub fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let write = || {
        let folder = path.parent().unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        // Unlike a plain temporary file, this one gets the usual permissions.
        let mut draft = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
        draft.write_all(bytes)?;
        draft.persist(path).map(drop).map_err(io::Error::from)
    };
    write().map_err(|error| at(path, error))
}

fn at(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shard(run: &str, runs: u64, case: &str) -> (tempfile::TempDir, Store) {
        let folder = tempfile::tempdir().unwrap();
        let store = Store(folder.path().into());
        let tally = Tally { runs, seconds: runs as f64, findings: [("cause".into(), 1)].into(), ..Tally::default() };
        store.save_tally("kernel", run, &tally).unwrap();
        write_whole(&store.corpus("kernel").join(run), b"input").unwrap();
        let [target, cause, message, case, extension] = ["kernel", "cause", "", case, "rz"].map(String::from);
        store.save_finding(&Finding { target, cause, message, case, extension, input: vec![1] }).unwrap();
        (folder, store)
    }

    #[test]
    fn merging_counts_each_run_once_and_keeps_the_smallest_finding() {
        let [(_a, first), (_b, second), (_c, older)] =
            [shard("one", 5, "x + y <= 0"), shard("two", 7, "x <= 0"), shard("two", 3, "x + x <= 0")];
        [&second, &second, &older].into_iter().for_each(|other| first.absorb(other).unwrap());
        let total = first.total("kernel").unwrap();
        assert_eq!((total.runs, total.findings["cause"], files(&first.corpus("kernel")).unwrap().len()), (12, 2, 2));
        assert_eq!(std::fs::read_to_string(first.finding_file("kernel", "cause", "rz")).unwrap(), "x <= 0\n");
    }

    #[test]
    fn a_wrong_folder_and_a_damaged_tally_are_named() {
        let (_folder, store) = shard("one", 5, "");
        assert!(store.absorb(&Store(store.corpus("kernel"))).unwrap_err().to_string().ends_with("holds no campaign"));
        write_whole(&store.runs("kernel").join("two.json"), b"{").unwrap();
        assert!(store.total("kernel").unwrap_err().to_string().contains("two.json: EOF"));
    }
}
