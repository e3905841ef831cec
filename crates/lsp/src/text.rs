//! Texts and places as the protocol names them: by URI, line and UTF-16 unit.

use std::ops::Range;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Position {
    line: usize,
    character: usize,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Extent {
    pub start: Position,
    pub end: Position,
}

pub struct Text {
    pub uri: String,
    /// `None` for a buffer that belongs to no file.
    pub path: Option<PathBuf>,
    pub content: String,
    line_starts: Vec<usize>,
}

impl Text {
    pub fn new(uri: String, content: String) -> Self {
        let ends_line = |&(at, mark): &(usize, &str)| mark == "\n" || !content[at + 1..].starts_with('\n');
        let breaks = content.match_indices(['\n', '\r']).filter(ends_line).map(|(at, _)| at + 1);
        Self { path: path_of(&uri), uri, line_starts: [0].into_iter().chain(breaks).collect(), content }
    }

    /// Where a file that this text includes lies.
    pub fn beside(&self, name: &str) -> PathBuf {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(name)
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let before = self.content[self.line_starts[line]..].char_indices();
        let before = before.take_while(|(at, _)| self.line_starts[line] + at < offset);
        Position { line, character: before.map(|(_, character)| character.len_utf16()).sum() }
    }

    pub fn extent(&self, span: &Range<usize>) -> Extent {
        Extent { start: self.position(span.start), end: self.position(span.end) }
    }

    /// A position past the end of its line means that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.line_starts.get(line) else { return self.content.len() };
        let mut units = 0;
        let is_reached = |next: char| {
            units += next.len_utf16();
            units > character || matches!(next, '\n' | '\r')
        };
        self.content[start..].find(is_reached).map_or(self.content.len(), |at| start + at)
    }
}

pub fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let rest = rest.strip_prefix("//localhost/").map_or(rest, |path| &rest[rest.len() - path.len() - 1..]);
    let rest = rest.strip_prefix("//").filter(|path| path.starts_with('/')).unwrap_or(rest);
    let path = percent_decode_str(rest).decode_utf8().ok()?;
    let has_drive = cfg!(windows) && path.as_bytes().get(2) == Some(&b':');
    Some(path.strip_prefix('/').filter(|_| has_drive).unwrap_or(&path).into())
}

pub fn uri_of(path: &Path) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_');
    let path =
        std::path::absolute(path).unwrap_or(path.into()).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.strip_prefix('/').unwrap_or(&path), ESCAPED))
}

#[test]
fn places_count_utf_16_units_and_every_kind_of_line_break() {
    let text = Text::new("untitled:1".into(), "a\r\n𝑥≤y\rz\n".into());
    for (offset, line, character) in [(0, 0, 0), (1, 0, 1), (3, 1, 0), (7, 1, 2), (10, 1, 3), (12, 2, 0), (14, 3, 0)] {
        assert_eq!(text.position(offset), Position { line, character });
        assert_eq!(text.offset(Position { line, character }), offset);
    }
    assert_eq!([(0, 9), (1, 1), (9, 0)].map(|(line, character)| text.offset(Position { line, character })), [1, 3, 14]);
}

#[test]
fn a_path_comes_back_from_its_uri() {
    let path = std::path::absolute("a b/ü#1%.rz").unwrap();
    assert!(uri_of(&path).ends_with("/a%20b/%C3%BC%231%25.rz"));
    assert_eq!(path_of(&uri_of(&path)), Some(path));
    assert_eq!(["file://localhost/a.rz", "file:/a.rz"].map(path_of), [Some("/a.rz".into()), Some("/a.rz".into())]);
}
