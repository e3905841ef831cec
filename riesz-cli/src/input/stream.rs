//! The bytes of a file or of standard input, unpacked if they are in gzip or xz.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use riesz_text::{Unpacked, unpack};

use crate::failure::Failure;
use crate::identity::{Identity, Role};

const ENDINGS: [&str; 2] = ["gz", "xz"];

pub struct Stream {
    pub name: String,
    /// Gives what has arrived without waiting for more, so it serves a dialogue through a pipe.
    pub reader: Box<dyn BufRead>,
    /// The number of bytes, if that is known in advance.
    size: Option<u64>,
    packing: Option<&'static str>,
}

impl Stream {
    /// `-` is standard input. No output of this run can replace the file afterwards.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
        let failed = |cause| Failure::Read { name: name.clone(), cause };
        let (reader, size): (Box<dyn BufRead>, _) = if is_stdin {
            Identity::of_stream(io::stdin()).into_iter().for_each(|file| file.assign(Role::Input));
            (Box::new(BufReader::new(io::stdin())), None)
        } else {
            let file = File::open(path).map_err(failed)?;
            let size = file.metadata().map_err(failed)?.len();
            Identity::of(path).assign(Role::Input);
            (Box::new(BufReader::new(file)), Some(size))
        };
        let Unpacked { reader, packing } = unpack(reader).map_err(failed)?;
        Ok(Self { name, reader, size: size.filter(|_| packing.is_none()), packing })
    }

    /// All the bytes, of which there may be at most `limit`.
    pub fn into_bytes(self, limit: u64) -> Result<Vec<u8>, Failure> {
        let (mut bytes, size) = (Vec::new(), self.size.unwrap_or(0));
        if size <= limit {
            bytes.reserve(size as usize + 1);
            if let Err(cause) = self.reader.take(limit + 1).read_to_end(&mut bytes) {
                let damage = self.packing.map(|packing| format!("its {packing} data is damaged or cut off ({cause})"));
                return Err(Failure::Read { name: self.name, cause: damage.map_or(cause, io::Error::other) });
            }
        }
        if size.max(bytes.len() as u64) > limit { Err(Failure::TooLarge { name: self.name, limit }) } else { Ok(bytes) }
    }
}

/// The path without a last `.gz` or `.xz`.
pub fn unpacked_name(path: &Path) -> PathBuf {
    let is_packed =
        path.extension().is_some_and(|ending| ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)));
    if is_packed { path.with_extension("") } else { path.into() }
}

/// The file at this path, or else the packed one beside it.
pub fn plain_or_packed(path: PathBuf) -> Option<PathBuf> {
    let packed = ENDINGS.map(|ending| {
        let mut name = path.clone().into_os_string();
        name.extend([".", ending].map(std::ffi::OsStr::new));
        PathBuf::from(name)
    });
    [path].into_iter().chain(packed).find(|candidate| candidate.is_file())
}
