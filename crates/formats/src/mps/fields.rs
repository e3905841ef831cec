//! The two ways in which a line of data falls into fields.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// Blanks separate the fields.
    Free,
    /// Each field has its own columns, so a name may hold spaces, or be left blank.
    Fixed,
}

const FIXED_FIELDS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];
/// Punched cards had their numbers from here on.
const END_OF_CARD: usize = 72;

impl Layout {
    /// Fills `fields`, without the comment that a `$` starts. Says whether the line has this layout.
    ///
    /// A name may start with `$` too, so `is_name` tells them apart.
    pub fn split<'a>(self, line: &'a str, fields: &mut Vec<&'a str>, is_name: impl Fn(&str) -> bool) -> bool {
        let is_comment = |field: &str| field.starts_with('$') && !is_name(field);
        fields.clear();
        if self == Self::Free {
            let words = line.split_ascii_whitespace().enumerate();
            fields.extend(words.take_while(|&(at, word)| at < 2 || !is_comment(word)).map(|(_, word)| word));
            return true;
        }
        let part =
            |range: Range<usize>| line.get(range.start.min(line.len())..range.end.min(line.len())).map(str::trim);
        let mut end = 0;
        for (position, range) in FIXED_FIELDS.into_iter().enumerate() {
            match (part(end..range.start), part(range.clone())) {
                (Some(""), Some(field)) if position >= 2 && is_comment(field) => return true,
                (Some(""), Some(field)) => fields.extend(Some(field).filter(|field| !field.is_empty())),
                _ => return false,
            }
            end = range.end;
        }
        part(end..END_OF_CARD) == Some("")
    }

    /// Whether a line leaves out the name of its column, which is then that of the line before.
    pub fn repeats_name(self, line: &str) -> bool {
        self == Self::Fixed && line.get(FIXED_FIELDS[1].clone()).is_some_and(|name| name.trim().is_empty())
    }
}
