//! The tokens of a command, in one flat list where each `(` knows its `)`.

use riesz_core::number::{ParseRationalError, Rational};

use super::error::{Misstep, Problem};
use super::symbols::{Symbol, Symbols};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// With the position of its `)`.
    Open(u32),
    Close,
    Symbol(Symbol),
    /// `let`, unless it is quoted.
    Let,
    /// `!`, unless it is quoted.
    Annotation,
    Keyword,
    /// With its position among the numbers.
    Number(u32),
    String,
    /// Something that only a command that ignores it may hold, such as `#x1F`.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// Its offsets in the text of its command.
    pub start: u32,
    pub end: u32,
}

/// The tokens of the last command, after those of the functions that have been defined.
#[derive(Debug, Default)]
pub(super) struct Tokens {
    pub list: Vec<Token>,
    pub numbers: Vec<Rational>,
    /// The lengths of both lists before the last command.
    kept: (usize, usize),
    open: Vec<u32>,
}

/// The bytes that end a symbol or a number.
const ENDS_WORD: [bool; 256] = {
    let (mut table, ends, mut at) = ([false; 256], b"()|\"; \t\n\r\x0C", 0);
    while at < ends.len() {
        (table[ends[at] as usize], at) = (true, at + 1);
    }
    table
};

impl Tokens {
    /// The position of the last command's `(`.
    pub fn first(&self) -> usize {
        self.kept.0
    }

    /// Keeps the last command, whose body later commands will run.
    pub fn keep(&mut self) {
        self.kept = (self.list.len(), self.numbers.len());
    }

    #[inline]
    pub fn kind(&self, at: usize) -> Kind {
        self.list.get(at).map_or(Kind::Close, |token| token.kind)
    }

    /// The position after the token or the bracketed list at `at`.
    #[inline]
    pub fn after(&self, at: usize) -> usize {
        if let Kind::Open(close) = self.kind(at) { close as usize + 1 } else { at + 1 }
    }

    /// The positions of the items from `at` to the end of their list.
    pub fn items(&self, at: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(at), |&at| Some(self.after(at))).take_while(|&at| self.kind(at) != Kind::Close)
    }

    /// The text of an item of the last command.
    pub fn text(&self, at: usize, command: &[u8]) -> String {
        let (start, end) = (self.list[at].start, self.list[self.after(at) - 1].end);
        String::from_utf8_lossy(&command[start as usize..end as usize]).into_owned()
    }

    pub fn misstep(&self, at: usize, problem: Problem) -> Misstep {
        Misstep(self.list[at.min(self.list.len() - 1)].start, problem)
    }

    /// Reads a command that starts at `at`, and whose brackets and quotes are known to be closed.
    pub fn read(&mut self, text: &[u8], mut at: usize, symbols: &mut Symbols) -> Result<(), Misstep> {
        self.list.truncate(self.kept.0);
        self.numbers.truncate(self.kept.1);
        self.open.clear();
        let find = |from: usize, is_end: &dyn Fn(u8) -> bool| {
            text[from..].iter().position(|&byte| is_end(byte)).map_or(text.len(), |length| from + length)
        };
        while let Some(&byte) = text.get(at) {
            let start = at;
            at += 1;
            let kind = match byte {
                b' ' | b'\t' | b'\n' | b'\r' | b'\x0C' => continue,
                b';' => {
                    at = find(at, &|byte| byte == b'\n' || byte == b'\r');
                    continue;
                }
                b'(' => {
                    self.open.push(self.list.len() as u32);
                    Kind::Open(0)
                }
                b')' => {
                    let close = Kind::Open(self.list.len() as u32);
                    self.open.pop().into_iter().for_each(|open| self.list[open as usize].kind = close);
                    Kind::Close
                }
                b'"' => {
                    at = find(at, &|byte| byte == b'"') + 1;
                    while text.get(at) == Some(&b'"') {
                        at = find(at + 1, &|byte| byte == b'"') + 1;
                    }
                    Kind::String
                }
                b'|' => {
                    at = find(at, &|byte| byte == b'|') + 1;
                    Kind::Symbol(symbols.intern(&text[start + 1..at - 1]))
                }
                _ => {
                    if let Some((symbol, length)) = symbols.has_indices.then(|| indexed(&text[start..])).flatten() {
                        at = start + length;
                        Kind::Symbol(symbols.intern(&symbol))
                    } else {
                        at += text[at..].iter().position(|&byte| ENDS_WORD[usize::from(byte)]).unwrap_or(0);
                        self.word(&text[start..at], symbols).map_err(|problem| Misstep(start as u32, problem))?
                    }
                }
            };
            self.list.push(Token { kind, start: start as u32, end: at as u32 });
        }
        Ok(())
    }

    #[inline]
    fn word(&mut self, word: &[u8], symbols: &mut Symbols) -> Result<Kind, Problem> {
        Ok(match word {
            b"let" => Kind::Let,
            b"!" => Kind::Annotation,
            [b':', ..] => Kind::Keyword,
            [b'#', ..] => Kind::Other,
            [b'0'..=b'9', ..] | [b'-' | b'+' | b'.', b'0'..=b'9' | b'.', ..] if symbols.has_exponents => {
                self.number(float(word)?)
            }
            [b'0'..=b'9', ..] => self.number(numeral(word)?),
            _ => Kind::Symbol(symbols.intern(word)),
        })
    }

    #[inline]
    fn number(&mut self, number: Option<Rational>) -> Kind {
        number.map_or(Kind::Other, |number| {
            self.numbers.push(number);
            Kind::Number(self.numbers.len() as u32 - 1)
        })
    }
}

/// If the text starts with a name and a list in square brackets: both without the spaces around the items, and their length.
fn indexed(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let name =
        text.iter().position(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_').filter(|&length| length > 0)?;
    let list = text[name..].trim_ascii_start().strip_prefix(b"[")?;
    let end = list.iter().position(|&byte| !byte.is_ascii_digit() && !byte.is_ascii_whitespace() && byte != b',')?;
    let items: Vec<_> = list[..end].split(|&byte| byte == b',').map(<[u8]>::trim_ascii).collect();
    (list[end] == b']')
        .then(|| ([&text[..name], b"[", &items.join(&b','), b"]"].concat(), text.len() - list.len() + end + 1))
}

/// The exact value of a number as programs print their floats.
fn float(word: &[u8]) -> Result<Option<Rational>, Problem> {
    match String::from_utf8_lossy(word).parse() {
        Ok(number) => Ok(Some(number).filter(|_| !word.contains(&b'/'))),
        Err(ParseRationalError::Malformed | ParseRationalError::ZeroDenominator) => Ok(None),
        Err(_) => Err(Problem::TooManyDigits),
    }
}

/// The value of digits, perhaps with a point between them.
pub(super) fn numeral(word: &[u8]) -> Result<Option<Rational>, Problem> {
    let is_digits = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
    if !word.splitn(2, |&byte| byte == b'.').all(is_digits) {
        return Ok(None);
    }
    let whole = word.strip_suffix(b".0").unwrap_or(word);
    if whole.len() < 19 && is_digits(whole) {
        return Ok(Some(whole.iter().fold(0i64, |value, digit| 10 * value + i64::from(digit - b'0')).into()));
    }
    String::from_utf8_lossy(word).parse().map(Some).map_err(|_: ParseRationalError| Problem::TooManyDigits)
}
