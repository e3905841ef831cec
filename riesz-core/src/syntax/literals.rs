//! Numbers and comments in the spelling of other languages, which happen to read as something else here.

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, abridged};
use super::error::{Cause, Parsed};
use super::scope::Scope;
use super::token::{Kind, Token};
use super::warning::{Ambiguity, Findings};

/// What programming languages put after any number, and after a decimal only.
const SUFFIXES: [&str; 12] = ["L", "LL", "UL", "ULL", "ul", "ull", "f32", "f64", "i32", "i64", "u32", "u64"];
const DECIMAL_SUFFIXES: [&str; 2] = ["f", "F"];

/// The base that a name such as `xFF` gives to the `0` before it, with its digits.
fn radix_digits(name: &str) -> Option<&str> {
    let bases = [(['x', 'X'], 16), (['b', 'B'], 2), (['o', 'O'], 8)];
    let (digits, radix) = bases.into_iter().find_map(|(marks, radix)| Some((name.strip_prefix(marks)?, radix)))?;
    (!digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix))).then_some(digits)
}

/// Whether a text has a weight before `.1̄`, which no decimal has.
pub(crate) fn has_barred_one(text: &str) -> bool {
    text.match_indices(".1").any(|(at, _)| {
        let weight = &text[text[..at].trim_end_matches(|it: char| it.is_ascii_digit()).len()..at];
        is_weight(weight) && text[at + 2..].starts_with(['\u{304}', '\u{305}'])
    })
}

pub(super) fn is_weight(digits: &str) -> bool {
    digits.bytes().all(|byte| byte.is_ascii_digit()) && digits.bytes().any(|byte| byte != b'0')
}

fn is_glued_name(pair: &[Token]) -> bool {
    (pair[0].kind, pair[1].kind) == (Kind::Number, Kind::Name) && pair[0].span.end == pair[1].span.start
}

/// Refuses a number such as `0xFF`, which nobody writes for 0 times a variable.
pub(super) fn refuse_radix(statement: &Cursor, scope: &Scope) -> Parsed<()> {
    let is_hexadecimal = |pair: &&[Token]| {
        let name = statement.spelling(pair[1]);
        statement.spelling(pair[0]) == "0"
            && radix_digits(name).is_some_and(|digits| digits.len() > 1 && digits.contains(char::is_alphabetic))
            && scope.meaning(name).is_none()
    };
    match statement.tokens().windows(2).filter(|pair| is_glued_name(pair)).find(is_hexadecimal) {
        Some(pair) => Err(Cause::Radix(statement.quote(pair)).at(pair[0].span.to(pair[1].span))),
        None => Ok(()),
    }
}

/// Warns of the rest. A name that the text also uses on its own is taken to be meant.
pub(super) fn examine(text: &Cursor, findings: &mut Findings) {
    let (tokens, mut names) = (text.tokens(), None);
    let mut stands_alone = |name: &str| {
        let is_alone =
            |&index: &usize| tokens[index].kind == Kind::Name && (index == 0 || !is_glued_name(&tokens[index - 1..]));
        let all = || (0..tokens.len()).filter(is_alone).map(|index| text.spelling(tokens[index])).collect();
        FxHashSet::contains(names.get_or_insert_with(all), name)
    };
    let touches = |index: usize| tokens.get(index + 1).is_some_and(|next| next.span.start == tokens[index].span.end);
    let kind = |index: usize| tokens.get(index).map_or(Kind::End, |token| token.kind);
    for (index, &token) in tokens.iter().enumerate().filter(|(_, it)| matches!(it.kind, Kind::Number | Kind::Minus)) {
        let spelling = |places: usize| text.spelling(tokens[index + places]);
        let through = |places: usize| token.span.to(tokens[index + places].span);
        match (token.kind, kind(index + 1)) {
            (Kind::Number, Kind::Name) if touches(index) => {
                let (number, name) = (spelling(0), spelling(1));
                let is_foreign = number == "0" && radix_digits(name).is_some()
                    || name.strip_prefix('_').is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_digit()))
                    || SUFFIXES.contains(&name)
                    || DECIMAL_SUFFIXES.contains(&name) && number.trim_end_matches('.').contains(['.', 'e']);
                if is_foreign && !stands_alone(name) {
                    findings.note(Ambiguity::NumberAndName, abridged(&format!("{number}*{name}")), through(1));
                }
            }
            (Kind::Number, Kind::Comma) if touches(index) && touches(index + 1) && kind(index + 2) == Kind::Number => {
                if matches!(spelling(2).as_bytes(), [b'0', b'0'..=b'9', ..]) {
                    findings.note(
                        Ambiguity::CommaInNumber,
                        abridged(&format!("{}, {}", spelling(0), spelling(2))),
                        through(2),
                    );
                }
            }
            (Kind::Minus, Kind::Minus) if touches(index) && !touches(index + 1) && kind(index + 2) == Kind::Name => {
                findings.note(Ambiguity::DoubleMinus, format!("- (-{})", abridged(spelling(2))), through(1));
            }
            _ => {}
        }
        if token.kind == Kind::Number
            && let Some(at) = spelling(0).find(['e', 'E'])
            && stands_alone(&spelling(0)[at..])
        {
            let (mantissa, exponent) = (&spelling(0)[..at], &spelling(0)[at + 1..]);
            findings.note(Ambiguity::ExponentOrName, abridged(&format!("{mantissa}*10^{exponent}")), token.span);
        }
    }
}
