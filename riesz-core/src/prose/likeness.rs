//! Lines that say nothing new.

use indexmap::IndexMap;

use super::Line;

/// "Likewise" with more changes than this is harder to follow than the case itself.
const MOST_CHANGES: usize = 4;

/// Whether two sums differ only in the order of their summands, which is worth no step of its own.
pub(super) fn is_rearranged(a: &str, b: &str) -> bool {
    let summands = |text: &str| {
        let mut summands: Vec<_> = text.replace(" - ", " + -").split(" + ").map(str::to_owned).collect();
        summands.sort_unstable();
        summands
    };
    summands(a) == summands(b)
}

/// The names to replace, all at once, so that the first lines become the second.
pub(super) fn renaming(first: &[Line], second: &[Line]) -> Option<Vec<(String, String)>> {
    let (first, second, mut images) = (texts(first), texts(second), IndexMap::new());
    let [first, second] = [&first, &second].map(|it| it.iter().flat_map(|text| words(text)).collect::<Vec<_>>());
    let is_name = |word: &str| word.starts_with(char::is_alphabetic) || word.starts_with("\\textit{");
    let fits = |(old, new): (&&str, &&str)| {
        (old == new || is_name(old) && is_name(new)) && images.entry(old.to_string()).or_insert(new.to_string()) == new
    };
    (first.len() == second.len() && first.iter().zip(&second).all(fits)).then_some(())?;
    let changes: Vec<_> = images.into_iter().filter(|(old, new)| old != new).collect();
    (1..=MOST_CHANGES).contains(&changes.len()).then_some(changes)
}

fn texts(lines: &[Line]) -> Vec<&str> {
    let mut texts = Vec::<&str>::new();
    for line in lines {
        match line {
            Line::Words { text, .. } => texts.push(text),
            Line::Chain { start, steps, .. } => {
                texts.push(start);
                texts.extend(steps.iter().flat_map(|link| [link.relation, &link.term, &link.reason]));
            }
        }
    }
    texts
}

/// Names, LaTeX's commands, and single other characters.
fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let is_part = |it: char| it.is_alphanumeric() || it == '\'' || it == '_' && first != '\\';
        let rest = &text[first.len_utf8()..];
        let mut end = text.len()
            - if first.is_alphabetic() || first == '\\' { rest.trim_start_matches(is_part) } else { rest }.len();
        // LaTeX has a long name, and an index, in braces.
        if text[end..].starts_with('{') && (text[..end].ends_with('_') || &text[..end] == "\\textit") {
            let mut depth = 0;
            end += 1 + text[end..].find(|it| {
                depth += i32::from(it == '{') - i32::from(it == '}');
                depth == 0
            })?;
        }
        let word;
        (word, text) = text.split_at(end);
        Some(word)
    })
}
