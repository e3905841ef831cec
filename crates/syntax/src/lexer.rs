//! Text to tokens. It never fails: what it cannot read becomes a token that the parser reports in its place.

use std::borrow::Cow;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::token::{self, Function, Kind, Token, Word, is_minus};

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Characters of no width. Nobody can see them, so they mean nothing, even inside a token.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{fe0e}' | '\u{fe0f}' | '\u{feff}')
}

fn is_superscript_digit(character: char) -> bool {
    matches!(character, '⁰' | '¹' | '²' | '³' | '⁴'..='⁹')
}

pub(super) fn is_raised_letter(character: char) -> bool {
    matches!(character, 'ⁱ' | 'ⁿ' | 'ª' | 'º' | 'ʰ'..='ʸ' | 'ˠ'..='ˤ' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ' | 'ⱽ')
}

pub(super) fn is_lowered(character: char) -> bool {
    matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

fn starts_raised_operand(character: char) -> bool {
    is_superscript_digit(character) || is_raised_letter(character) || character == '⁽'
}

fn is_vulgar_fraction(character: char) -> bool {
    matches!(character, '¼'..='¾' | '⅐'..='⅞')
}

pub(super) fn is_quote(character: char) -> bool {
    matches!(character, '"' | '“' | '”' | '„')
}

fn primes(character: char) -> Option<&'static str> {
    match character {
        '\'' | '′' | '’' | '‘' | 'ʹ' | 'ʼ' | '´' => Some("'"),
        '″' | '”' => Some("''"),
        '‴' => Some("'''"),
        _ => None,
    }
}

#[inline]
fn starts_name(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

fn continues_name(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '_' | '\'');
    }
    // Unicode counts the middle dot as part of a name; here it multiplies.
    (unicode_ident::is_xid_continue(character) && character != '·')
        || primes(character).is_some()
        || matches!(character, '₀'..='₉')
}

/// The one spelling of a name: composed accents, ASCII primes, nothing invisible.
pub fn canonical_name(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut name = String::new();
    for character in text.chars().filter(|&character| !is_invisible(character)) {
        match primes(character) {
            Some(ascii) => name.push_str(ascii),
            None => name.push(if is_minus(character) { '-' } else { character }),
        }
    }
    // A name that starts above the line is in an exponent.
    if name.starts_with(is_raised_letter) { name.nfkc().collect::<String>() } else { name.nfc().collect() }.into()
}

/// A canonical name without its overbars, and whether they negate it.
pub(super) fn strip_overbars(name: Cow<'_, str>) -> (Cow<'_, str>, bool) {
    let is_bar = |character: &char| token::symbol(*character) == Kind::Overbar;
    if name.is_ascii() || !name.nfd().any(|character| is_bar(&character)) {
        return (name, false);
    }
    (name.nfd().filter(|character| !is_bar(character)).nfc().collect::<String>().into(), true)
}

/// A number token in the ASCII form that `Rational` reads.
pub(super) fn canonical_number(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains('_') {
        return text.into();
    }
    let ascii = |character| match character {
        '⁄' => '/',
        _ if is_minus(character) => '-',
        _ => character,
    };
    text.nfkd().filter(|&character| !is_invisible(character) && character != '_').map(ascii).collect::<String>().into()
}

pub(super) fn tokenize(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { text, at: 0 };
    let mut tokens: Vec<Token> = Vec::with_capacity(text.len() / 3);
    let (mut in_hypersequent, mut markup) = (false, 0..0);
    loop {
        if markup.end != lexer.at && tokens.last().is_some_and(|last| last.kind != Kind::Newline) {
            tokens.extend(std::iter::from_fn(|| lexer.short_token()));
        }
        lexer.skip_while(|character| character.is_whitespace() && !is_line_break(character));
        if lexer.eat(|character| character == '#') {
            lexer.skip_while(|character| !is_line_break(character));
        }
        let Some((first, after)) = lexer.look() else { return tokens };
        let start = after - first.len_utf8();
        let previous = tokens.last().map_or(Kind::Newline, |token| token.kind);
        if previous == Kind::Newline
            && let Some(end) = lexer.label()
        {
            tokens.push(Token { kind: Kind::Label, span: (start..end).into() });
            continue;
        }
        if matches!(previous, Kind::Newline | Kind::Label)
            && matches!(first, 'e' | 'E')
            && let Some(words) = lexer.expectation()
        {
            tokens.extend(words.map(|word| Token { kind: Kind::Expectation, span: word.into() }));
            continue;
        }
        if first == '\\'
            && let Some(word) = lexer.upright_word()
        {
            tokens.push(Token { kind: token::reserved(&text[word.clone()]).unwrap_or(Kind::Name), span: word.into() });
            continue;
        }
        if !first.is_ascii() && lexer.exponent(start, &mut tokens) {
            continue;
        }
        lexer.at = after;
        if first == '√' && lexer.sees(|character| character.is_ascii_digit() || character == '(') {
            tokens.push(Token { kind: Kind::Function(Function::Sqrt), span: (start..after).into() });
            lexer.skip_while(|character| character.is_ascii_digit());
            // `√2` is `sqrt(2)`. The digits of `√2.5` could end at the point or not, so that stays unread.
            let is_decimal =
                text[lexer.at..].strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
            if is_decimal {
                tokens.last_mut().into_iter().for_each(|root| root.kind = Kind::Foreign);
            } else if lexer.at > after {
                let parts =
                    [(Kind::Open, after..after), (Kind::Number, after..lexer.at), (Kind::Close, lexer.at..lexer.at)];
                tokens.extend(parts.map(|(kind, span)| Token { kind, span: span.into() }));
            }
            continue;
        }
        // As in print, a point joins a weight to its term: `a.x`, `(a^2 - b).x`, `sqrt(2).1`.
        let ends_weight = first == '.'
            && in_hypersequent
            && matches!(previous, Kind::Name | Kind::Number | Kind::Close | Kind::Superscript)
            && !text[..start].ends_with(char::is_whitespace);
        let kind = match if ends_weight { Kind::Star } else { lexer.token(first, start) } {
            Kind::Less if first == '<' && lexer.action(start, &tokens) => Kind::Dia,
            Kind::Bar if lexer.turnstile(previous, in_hypersequent) => Kind::Turnstile,
            Kind::DoubleBar => {
                let indices = ["_∞", "_{∞}", "∞", "_\\infty", "_{\\infty}"];
                lexer.at += indices.iter().find(|index| text[lexer.at..].starts_with(**index)).map_or(0, |it| it.len());
                Kind::DoubleBar
            }
            Kind::Blank => {
                markup = start..lexer.at;
                continue;
            }
            kind => kind,
        };
        in_hypersequent =
            kind == Kind::Turnstile || in_hypersequent && (kind != Kind::Newline || previous.is_operator());
        // `\left|` is one token, so that a claim's text starts with it.
        let is_sized = matches!(kind, Kind::Bar | Kind::Open) && markup.end == start && markup.len() > 2;
        tokens.push(Token { kind, span: (if is_sized { markup.start } else { start }..lexer.at).into() });
    }
}

#[derive(Clone, Copy)]
struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl Lexer<'_> {
    /// The next visible character, and the offset after it.
    #[inline]
    fn look(&self) -> Option<(char, usize)> {
        match *self.text.as_bytes().get(self.at)? {
            byte @ ..0x80 => Some((byte.into(), self.at + 1)),
            _ => self.look_beyond_ascii(),
        }
    }

    #[cold]
    fn look_beyond_ascii(&self) -> Option<(char, usize)> {
        let (offset, character) = self.text[self.at..].char_indices().find(|&(_, c)| !is_invisible(c))?;
        Some((character, self.at + offset + character.len_utf8()))
    }

    /// Reads the commonest tokens, where two bytes settle them. None of them starts a line or follows markup.
    #[inline]
    fn short_token(&mut self) -> Option<Token> {
        let start = self.at + usize::from(self.text.as_bytes().get(self.at) == Some(&b' '));
        let kind = match *self.text.as_bytes().get(start..)? {
            [b')', ..] => Kind::Close,
            [b',', ..] => Kind::Comma,
            [b'+', ..] => Kind::Plus,
            [b'(', next, ..] if next.is_ascii() && next != b'+' => Kind::Open,
            [b'-', next, ..] if next.is_ascii() && next != b'>' => Kind::Minus,
            [b'*', next, ..] if next.is_ascii() && next != b'*' => Kind::Star,
            [b'a'..=b'z' | b'A'..=b'Z', b' ' | b')' | b',' | b'|' | b'\n', ..] => Kind::Name,
            [b'0'..=b'9', b' ' | b')' | b',' | b'|' | b'\n' | b'*' | b'/', ..] => Kind::Number,
            _ => return None,
        };
        self.at = start + 1;
        Some(Token { kind, span: (start..self.at).into() })
    }

    fn sees(&self, wanted: impl Fn(char) -> bool) -> bool {
        self.look().is_some_and(|(character, _)| wanted(character))
    }

    #[inline]
    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        self.look().filter(|&(character, _)| wanted(character)).map(|(_, after)| self.at = after).is_some()
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        while self.eat(&wanted) {}
    }

    /// Runs `read`, and undoes it if it fails.
    fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let mut ahead = *self;
        let succeeded = read(&mut ahead);
        if succeeded {
            *self = ahead;
        }
        succeeded
    }

    /// Reads `name:` and gives the offset where the name ends.
    fn label(&mut self) -> Option<usize> {
        let (start, mut end) = (self.at, self.at);
        let found = self.attempt(|ahead| {
            ahead.skip_while(|character| continues_name(character) || is_minus(character) || character == '.');
            end = ahead.at;
            ahead.skip_while(|character| character.is_whitespace() && !is_line_break(character));
            end > start && ahead.eat(|character| character == ':') && !ahead.sees(|character| character == '=')
        });
        found.then_some(end)
    }

    /// Reads `expect invalid` or `expect valid`, and gives the places of the two words.
    fn expectation(&mut self) -> Option<[Range<usize>; 2]> {
        let mut ahead = *self;
        let mut word = |spellings: &[&str]| {
            ahead.skip_while(|character| character.is_whitespace() && !is_line_break(character));
            let start = ahead.at;
            ahead.skip_while(continues_name);
            let found = canonical_name(&ahead.text[start..ahead.at]);
            spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(&found)).then_some(start..ahead.at)
        };
        let words = [word(&["expect"])?, word(&["invalid", "valid"])?];
        *self = ahead;
        Some(words)
    }

    /// Reads LaTeX such as `\operatorname{relu}`, and gives the place of the word.
    fn upright_word(&mut self) -> Option<Range<usize>> {
        let commands = ["\\text{", "\\mathrm{", "\\mathit{", "\\operatorname{"];
        let inside = commands.iter().find_map(|command| self.text[self.at..].strip_prefix(command))?;
        let word = inside.trim_start_matches(' ');
        let after = word.trim_start_matches(continues_name);
        let rest = after.trim_start_matches(' ').strip_prefix('}').filter(|_| word.starts_with(starts_name))?;
        self.at = self.text.len() - rest.len();
        Some(self.text.len() - word.len()..self.text.len() - after.len())
    }

    /// Reads raised text such as `⁻⁶` or `ⁿ⁺¹`, which is `^(...)`. Raised digits alone are one token.
    fn exponent(&mut self, start: usize, tokens: &mut Vec<Token>) -> bool {
        let (mut parts, mut ahead) = (Vec::new(), *self);
        while let Some((character, after)) = ahead.look() {
            let from = after - character.len_utf8();
            let is_sign = matches!(character, '⁺' | '⁻') && Self { at: after, ..ahead }.sees(starts_raised_operand);
            if !(is_sign || starts_raised_operand(character) || character == '⁾') {
                break;
            }
            ahead.at = after;
            let (kind, goes_on): (_, fn(char) -> bool) = match character {
                '⁺' => (Kind::Plus, |_| false),
                '⁻' => (Kind::Minus, |_| false),
                '⁽' => (Kind::Open, |_| false),
                '⁾' => (Kind::Close, |_| false),
                _ if is_raised_letter(character) => (Kind::Name, is_raised_letter),
                _ => (Kind::Number, is_superscript_digit),
            };
            ahead.skip_while(goes_on);
            parts.push((kind, from..ahead.at));
        }
        match &mut parts[..] {
            [] => return false,
            [(kind @ Kind::Number, _)] => *kind = Kind::Superscript,
            _ => {
                parts.splice(0..0, [(Kind::Caret, start..start), (Kind::Open, start..start)]);
                parts.push((Kind::Close, ahead.at..ahead.at));
            }
        }
        tokens.extend(parts.into_iter().map(|(kind, span)| Token { kind, span: span.into() }));
        *self = ahead;
        true
    }

    /// After the `<` at `start`, reads the rest of `<a>`, unless that is more likely a chain such as `0<x>y`.
    fn action(&mut self, start: usize, before: &[Token]) -> bool {
        self.attempt(|ahead| {
            let is_spelt = ahead.eat(starts_name) && {
                ahead.skip_while(continues_name);
                ahead.eat(|character| character == '>') && !ahead.sees(|character| character == '=')
            };
            let is_prefix = |last: &Token| (last.span.end as usize) < start && !ahead.sees(char::is_whitespace);
            is_spelt
                && match before {
                    [.., dia, caret, _] if (dia.kind, caret.kind) == (Kind::Dia, Kind::Caret) => true,
                    [.., last] if !is_prefix(last) => match (last.kind, &ahead.text[last.span.range()]) {
                        (Kind::Name, name) => Word::of(name).is_some(),
                        (Kind::Number, number) => !matches!(number, "0" | "1"),
                        _ => true,
                    },
                    _ => true,
                }
        })
    }

    /// Skips digits, which `_` may part into groups of three.
    fn digits(&mut self) {
        let is_digit = |character: char| character.is_ascii_digit();
        self.skip_while(is_digit);
        while self.attempt(|it| it.eat(|c| c == '_') && (0..3).all(|_| it.eat(is_digit)) && !it.sees(is_digit)) {}
    }

    /// After a bar, reads the rest of `|-`. It needs a space after it wherever `|-x|` could be meant.
    fn turnstile(&mut self, previous: Kind, in_hypersequent: bool) -> bool {
        let possible = matches!(previous, Kind::Newline | Kind::Label | Kind::Expectation | Kind::Semicolon)
            || in_hypersequent && previous == Kind::Bar;
        possible
            && self.attempt(|ahead| {
                ahead.eat(is_minus)
                    && (previous == Kind::Semicolon || !ahead.sees(|c| !c.is_whitespace() && !matches!(c, ';' | '#')))
            })
    }

    /// Reads the rest of the token that starts with `first`.
    fn token(&mut self, first: char, start: usize) -> Kind {
        let is_digit = |character: char| character.is_ascii_digit();
        if is_digit(first) || first == '.' && self.sees(is_digit) {
            self.digits();
            if first != '.' && self.eat(|character| character == '.') {
                // A point with no digit after it belongs to a weight, as in `2.x` and `2.e1`.
                if !self.sees(is_digit) {
                    return Kind::Number;
                }
                self.digits();
            }
            if self.attempt(|ahead| {
                ahead.eat(|character| matches!(character, 'e' | 'E')) && {
                    ahead.eat(|character| character == '+' || is_minus(character));
                    ahead.sees(is_digit)
                }
            }) {
                self.skip_while(is_digit);
            }
            Kind::Number
        } else if starts_name(first) {
            self.skip_while(continues_name);
            token::reserved(&canonical_name(&self.text[start..self.at])).unwrap_or(Kind::Name)
        } else if is_line_break(first) {
            self.eat(|second| first == '\r' && second == '\n');
            Kind::Newline
        } else if is_quote(first) {
            let is_closed = self.attempt(|ahead| {
                ahead.skip_while(|character| !is_quote(character) && !is_line_break(character));
                ahead.eat(is_quote)
            });
            if is_closed { Kind::Quoted } else { Kind::Unknown }
        } else if is_vulgar_fraction(first) {
            self.attempt(|ahead| ahead.eat(|character| character == '.') && !ahead.sees(is_digit));
            Kind::Number
        } else if first == '\\' && self.sees(|character| character.is_ascii_alphabetic()) {
            self.skip_while(|character| character.is_ascii_alphabetic());
            token::latex(&self.text[start + 1..self.at])
        } else {
            self.symbol(if is_minus(first) { '-' } else { first })
        }
    }

    fn symbol(&mut self, first: char) -> Kind {
        for &(rest, kind) in token::long_symbols(first) {
            let spelt = |ahead: &mut Self| {
                rest.chars().all(|wanted| ahead.eat(|c| c == wanted || wanted == '-' && is_minus(c)))
            };
            // `2^-1` is a negative exponent, and must not be read as `neg(2)` and `1`.
            let is_exponent = |ahead: &Self| {
                first == '^' && rest.len() == 1 && ahead.sees(|it| it.is_alphanumeric() || "({.".contains(it))
            };
            // `U=<>x` has `=` and `<>`, and no `=<`.
            let splits_dia = |ahead: &Self| rest == "<" && ahead.sees(|character| character == '>');
            if self.attempt(|ahead| spelt(ahead) && !is_exponent(ahead) && !splits_dia(ahead)) {
                return kind;
            }
        }
        token::symbol(first)
    }
}

/// A character of no width after each one keeps the lexer off its short way.
#[test]
fn short_tokens_are_read_as_any_others() {
    use rand::seq::IndexedRandom;
    let mut random = <rand_pcg::Pcg64 as rand::SeedableRng>::seed_from_u64(1);
    let alphabet: Vec<_> = "xe12 ()+-*/,|>=:;.#\n−".chars().collect();
    let kinds = |text: &str| tokenize(text).iter().map(|token| token.kind).collect::<Vec<_>>();
    for _ in 0..20_000 {
        let text: String = (0..8).filter_map(|_| alphabet.choose(&mut random)).collect();
        let spaced: String =
            text.chars().flat_map(|it| [it].into_iter().chain((it != ' ').then_some('\u{200b}'))).collect();
        assert_eq!(kinds(&text), kinds(&spaced), "{text:?}");
    }
}
