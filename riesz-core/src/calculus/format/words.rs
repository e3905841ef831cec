//! The small parts of a written proof: labels, names, reasons and comments.

use super::error::ReadCause;
use crate::syntax::SyntaxError;

/// A cause, and the part of the text that is at fault.
pub(super) type Parsed<'t, T> = Result<T, (ReadCause, &'t str)>;

/// What follows `word` at the start of a line, in any letter case.
pub(super) fn after_word<'t>(line: &'t str, word: &str) -> Option<&'t str> {
    let (first, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
    first.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

pub(super) fn uncommented(line: &str) -> &str {
    line[..line.find('#').unwrap_or(line.len())].trim()
}

/// A name as it stands, or in the quotes of JSON.
pub(super) fn name_in(text: &str) -> Parsed<'_, String> {
    if !text.starts_with('"') {
        return Ok(uncommented(text).into());
    }
    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
    match strings.next() {
        Some(Ok(name)) if uncommented(&text[strings.byte_offset()..]).is_empty() => Ok(name),
        _ => Err((ReadCause::Expected("one name in double quotes"), text)),
    }
}

/// Splits off `12.`, `12)` or `name:`.
pub(super) fn split_label(line: &str) -> (Option<&str>, &str) {
    let end = |is_part: fn(char) -> bool| line.find(|character| !is_part(character)).unwrap_or(line.len());
    let (name, rest) = line.split_at(end(|character| character.is_alphanumeric() || "_-.".contains(character)));
    if let Some(rest) = rest.strip_prefix(':').filter(|_| !name.is_empty()) {
        return (Some(name), rest.trim_start());
    }
    let (number, rest) = line.split_at(end(|character| character.is_ascii_digit()));
    match rest.strip_prefix(['.', ')']) {
        Some(rest) if !number.is_empty() && !rest.starts_with(|next: char| next.is_ascii_digit()) => {
            (Some(number), rest.trim_start())
        }
        _ => (None, line),
    }
}

/// Splits `STATEMENT by RULE 1, 2` into the statement, the rule and the premises.
pub(super) fn split_reason(line: &str) -> Parsed<'_, (&str, &str, Vec<&str>)> {
    let words =
        line.split(|character: char| character.is_whitespace() || character == ',').filter(|word| !word.is_empty());
    let mut after: Vec<&str> = Vec::new();
    let mut in_remark = false;
    for mut word in words.rev() {
        // A rule may have a remark in brackets, as in `T(multiplication by 2)`.
        if in_remark || word.ends_with(')') {
            let opening = word.split_once('(');
            (in_remark, word) = (opening.is_none(), opening.map_or(&word[..0], |(before, _)| before));
            if word.is_empty() {
                continue;
            }
        }
        if word.eq_ignore_ascii_case("by")
            && let Some(rule) = after.pop()
        {
            after.reverse();
            return Ok((line[..offset_in(line, word)].trim_end(), rule, after));
        }
        after.push(word);
    }
    Err((ReadCause::Expected("`by` and a rule at the end of the step, as in `by id 1`"), &line[line.len()..]))
}

pub(super) fn offset_in(whole: &str, part: &str) -> usize {
    part.as_ptr() as usize - whole.as_ptr() as usize
}

pub(super) fn syntax_fault(error: SyntaxError, text: &str, prefix: usize) -> (ReadCause, &str) {
    let span = error.span.start.saturating_sub(prefix)..error.span.end.saturating_sub(prefix);
    (ReadCause::Syntax(error.cause), text.get(span).unwrap_or(text))
}
