//! Streams in gzip or xz, known by their first bytes.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::MultiGzDecoder;
use lzma_rust2::XzReader;

const GZIP: &[u8] = b"\x1f\x8b";
const XZ: &[u8] = b"\xfd7zXZ\0";

pub struct Unpacked {
    pub reader: Box<dyn BufRead>,
    /// The name of the format, unless the bytes were plain.
    pub packing: Option<&'static str>,
}

/// Reads no further into a plain stream than what has arrived.
pub fn unpack(mut reader: Box<dyn BufRead>) -> io::Result<Unpacked> {
    let mut start = Vec::new();
    match reader.fill_buf()?.first() {
        // A terminal would wait for a second end of input.
        None => reader = Box::new(io::empty()),
        Some(first) if [GZIP[0], XZ[0]].contains(first) => {
            reader.by_ref().take(XZ.len() as u64).read_to_end(&mut start)?;
        }
        Some(_) => {}
    }
    let (is_gzip, is_xz) = (start.starts_with(GZIP), start.starts_with(XZ));
    let whole = io::Cursor::new(start).chain(reader);
    let (reader, packing): (Box<dyn BufRead>, _) = match (is_gzip, is_xz) {
        (true, _) => (Box::new(BufReader::new(MultiGzDecoder::new(whole))), Some("gzip")),
        (_, true) => (Box::new(BufReader::new(XzReader::new(whole, true))), Some("xz")),
        _ => (Box::new(whole), None),
    };
    Ok(Unpacked { reader, packing })
}
