//! The files that a page has: one that the visitor opens, and the library of the examples.

use std::io::Cursor;

use riesz_core::syntax::{Includer, Reader};
use riesz_text::{LoadError, Stream, decode, tidy};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Answer, limits};

/// An editor is of no use on a longer text.
const MOST_BYTES: u64 = 32 << 20;

const LIBRARY: [(&str, &str); 2] = [
    ("library/discounted.rz", include_str!("../../examples/library/discounted.rz")),
    ("library/loops.rz", include_str!("../../examples/library/loops.rz")),
];

/// The text of a file, read as the program reads it.
#[wasm_bindgen]
pub fn read_file(name: String, bytes: Vec<u8>) -> Answer {
    let stream = Stream::new(name.clone(), Box::new(Cursor::new(bytes)), None);
    let bytes = stream.and_then(|stream| stream.into_bytes(MOST_BYTES, &limits().start()));
    let decoded = bytes.and_then(|bytes| decode(bytes).map_err(|cause| LoadError::Decode { name, cause }));
    let decoded = decoded.map_err(|error| error.to_string())?;
    Ok(json!({"text": tidy(decoded.text), "isGuess": decoded.is_guess}).to_string())
}

/// Serves `include`, with each file at most once.
#[derive(Default)]
pub struct Library {
    included: Vec<&'static str>,
}

impl Includer for Library {
    fn include(&mut self, name: &str, reader: &mut Reader) -> Result<(), String> {
        let Some(&(name, text)) = LIBRARY.iter().find(|(known, _)| *known == name) else {
            let known = LIBRARY.map(|(known, _)| format!("\"{known}\"")).join(" and ");
            return Err(format!("this page has only {known}; paste your own definitions in place of this line"));
        };
        if !self.included.contains(&name) {
            self.included.push(name);
            reader.read_including(text, self).map_err(|errors| errors[0].cause.to_string())?;
        }
        Ok(())
    }
}
