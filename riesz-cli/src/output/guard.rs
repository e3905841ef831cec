//! Which existing files an output may replace: earlier outputs of its kind, and with `--force` any that is not in use.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use clap::Args;

use crate::failure::Failure;
use crate::identity::{self, Identity, Role};

#[derive(Clone, Copy, Debug, Args)]
pub struct Overwrite {
    /// Let an output replace any file, and not only an earlier output of its kind
    #[arg(long)]
    pub force: bool,
}

/// What an output file holds.
#[derive(Clone, Copy)]
pub struct OutputKind {
    /// What to call it, after "is not".
    pub noun: &'static str,
    /// Whether the existing file at this path, which starts with this text, is an earlier output.
    pub is_earlier: fn(&Path, &str) -> bool,
}

impl OutputKind {
    /// JSON lines in a format called `riesz-evidence`, `riesz-parametric-evidence` or the like.
    pub const EVIDENCE: Self = Self {
        noun: "stored evidence",
        is_earlier: |_, start| {
            let format = start.strip_prefix("{\"format\":\"riesz-").and_then(|rest| rest.split('"').next());
            format.is_some_and(|format| format.ends_with("evidence"))
        },
    };
}

impl Overwrite {
    /// Fails unless an output of this kind may be written to `path`.
    pub fn permit(self, path: &Path, kind: OutputKind) -> Result<(), Failure> {
        let refuse = |why: &str| Err(Failure::Usage(format!("{} {why}", path.display())));
        if path == Path::new("-") {
            return refuse("cannot stand for an output, since the results go to standard output; name a file");
        }
        let (file, metadata) = (Identity::of(path), fs::metadata(path).ok());
        if metadata.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(());
        }
        let is_stream = |stream: Option<Identity>| stream.as_ref() == Some(&file);
        match Role::of(&file).or_else(|| Role::of(&Identity::Path(identity::resolved(path)))) {
            Some(Role::Input) => refuse("is also an input; name another file for the output"),
            Some(Role::Output) => refuse("is named for two outputs; give each a file of its own"),
            None if metadata.is_none() => Ok(()),
            None if is_stream(Identity::of_stream(io::stdout())) || is_stream(Identity::of_stream(io::stderr())) => {
                refuse("is also where standard output or standard error goes; name another file")
            }
            None if self.force || metadata.is_some_and(|it| it.len() == 0) || (kind.is_earlier)(path, &start(path)) => {
                Ok(())
            }
            None => refuse(&format!("exists, and is not {}; name another file, or replace it with --force", kind.noun)),
        }
    }
}

/// The start of a file, without a byte-order mark; nothing if it cannot be read.
pub fn start(path: &Path) -> String {
    let mut bytes = Vec::new();
    _ = File::open(path).and_then(|file| file.take(4096).read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').into()
}
