//! The words and symbols of a property, and faults at their places.

use std::ops::Range;

/// A fault in the text of a property.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct PropertyError {
    /// What is wrong.
    pub cause: PropertyCause,
    /// The bytes at fault.
    pub span: Range<usize>,
}

/// The kinds of fault in a property.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum PropertyCause {
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("{0} is not supported")]
    Unsupported(String),
    #[error(
        "a bound must be a number; if `{0}` is a constant of the model, write its value, or start with `const {0} = VALUE;`"
    )]
    NotConstant(String),
    #[error("{0}")]
    Arithmetic(&'static str),
    #[error("comparisons do not chain; join them with `&`, as in `5<x & x<7`")]
    Chain,
    #[error("this is a number, and a condition is needed here; compare it, as in `x=0 | x=1`")]
    NumberAsCondition,
    #[error("the expression is nested too deeply")]
    TooDeep,
    #[error("the expression is too long once its formulas are written out")]
    TooLong,
    #[error("the constant `{0}` has no value; give it one, as with --const {0}=VALUE")]
    Open(String),
    #[error("`{0}` has a value already; leave it open to give it another")]
    NotOpen(String),
    #[error("`{0}` is not a constant, and only constants can stand here")]
    NoConstant(String),
    #[error("no variable, constant or formula is named `{0}`")]
    Unknown(String),
    #[error("a number and a condition are mixed here; to count a condition, write `b ? 1 : 0`")]
    Mistyped,
    #[error("`{0}` is declared twice")]
    Repeated(String),
    #[error("`{0}` is defined in terms of itself")]
    Circular(String),
    #[error("this needs the property \"{0}\", which has a fault")]
    Unanswered(String),
}

pub type Parsed<T> = Result<T, PropertyError>;

/// The longer first.
const SYMBOLS: [&str; 10] = ["<=>", "->", "..", "<=", ">=", "!=", "=>", "||", "<<", ">>"];

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    /// Slices of the text. The last is empty.
    tokens: Vec<&'a str>,
    pub next: usize,
    /// Whether the text is a model, where no token starts a part of a property.
    pub is_model: bool,
}

pub fn is_word(token: &str) -> bool {
    token.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

pub fn is_number(token: &str) -> bool {
    token.strip_prefix('.').unwrap_or(token).starts_with(|first: char| first.is_ascii_digit())
}

/// What stands between quotes, which a word processor may have curled.
pub fn unquoted(token: &str) -> Option<&str> {
    token.strip_prefix(['"', '“'])?.strip_suffix(['"', '”'])
}

fn token_length(rest: &str, first: char) -> usize {
    let end_of = |from: usize, goes_on: fn(char) -> bool| {
        rest[from..].find(|it| !goes_on(it)).map_or(rest.len(), |at| from + at)
    };
    if is_word(rest) {
        end_of(0, |character| character.is_alphanumeric() || character == '_')
    } else if is_number(rest) {
        let end = end_of(0, |character| character.is_ascii_digit() || character == '.');
        let end = rest[..end].find("..").unwrap_or(end);
        let digits = rest[end..].strip_prefix(['e', 'E']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it));
        let digits = digits.filter(|it| it.starts_with(|first: char| first.is_ascii_digit()));
        digits.map_or(end, |digits| end_of(rest.len() - digits.len(), |character| character.is_ascii_digit()))
    } else if matches!(first, '"' | '“') {
        let closing = rest
            .char_indices()
            .skip(1)
            .take_while(|(_, character)| *character != '\n')
            .find(|(_, character)| matches!(character, '"' | '”'));
        closing.map_or(first.len_utf8(), |(at, quote)| at + quote.len_utf8())
    } else {
        SYMBOLS.iter().find(|&&symbol| rest.starts_with(symbol)).map_or(first.len_utf8(), |symbol| symbol.len())
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while let Some(first) = rest.chars().next() {
            let is_comment = rest.starts_with("//");
            let length = if is_comment { rest.find('\n').unwrap_or(rest.len()) } else { token_length(rest, first) };
            tokens.extend((!is_comment).then_some(&rest[..length]));
            rest = rest[length..].trim_start();
        }
        let end = text.trim_end().len();
        tokens.push(&text[end..end]);
        Self { text, tokens, next: 0, is_model: false }
    }

    /// Some of the tokens, at least one, as if the text ended after them.
    pub fn part(&self, range: Range<usize>) -> Self {
        let end = self.span(self.tokens[range.end - 1]).end;
        Self { tokens: [&self.tokens[range], &[&self.text[end..end]]].concat(), next: 0, ..*self }
    }

    pub fn all(&self) -> &[&'a str] {
        &self.tokens
    }

    pub fn ahead(&self, count: usize) -> &'a str {
        self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> &'a str {
        self.ahead(0)
    }

    pub fn take(&mut self) -> &'a str {
        self.next += 1;
        self.tokens[(self.next - 1).min(self.tokens.len() - 1)]
    }

    pub fn accept(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        self.next += usize::from(is_next);
        is_next
    }

    /// Whether the token that is this far ahead opens a parenthesis, which closes at the end of a path.
    pub fn is_all_in_parentheses(&self, first: usize) -> bool {
        let mut depth = 0;
        let closes = |&count: &usize| {
            depth += i32::from(self.ahead(count) == "(") - i32::from(self.ahead(count) == ")");
            depth <= 0 || self.ahead(count).is_empty()
        };
        let is_last = |count| ["]", ")", "{"].contains(&self.ahead(count + 1));
        self.ahead(first) == "(" && (first..).find(closes).is_some_and(is_last)
    }

    /// Whether `=?` comes next, or a comparison with a number and then `[`.
    pub fn has_bound_next(&self) -> bool {
        let first = usize::from(["min", "max"].contains(&self.peek()));
        let is_part = |&it: &&str| {
            is_number(it)
                || ["+", "-", "*", "/", "(", ")"].contains(&it)
                || is_word(it) && !["U", "W", "R"].contains(&it)
        };
        // No bound is this long, and a limit keeps the reading linear.
        let after_number = || (first + 1..first + 40).map(|count| self.ahead(count)).find(|it| !is_part(it));
        match (self.ahead(first), self.ahead(first + 1)) {
            ("=", "?") => true,
            ("{", name) => unquoted(name).is_some() && !["]", "{"].contains(&self.ahead(3)),
            ("<" | "<=" | ">=" | ">", _) => after_number() == Some("["),
            _ => false,
        }
    }

    /// The text without comments, and with single spaces.
    pub fn on_one_line(&self) -> String {
        let gap = |pair: &[&str]| if self.span(pair[0]).end < self.span(pair[1]).start { " " } else { "" };
        self.tokens.windows(2).flat_map(|pair| [pair[0], gap(pair)]).collect()
    }

    pub fn has_line_break_between(&self, token: &str, later: &str) -> bool {
        self.text[self.span(token).end..self.span(later).start].contains('\n')
    }

    pub fn span(&self, token: &str) -> Range<usize> {
        let start = token.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + token.len()
    }

    /// From a token up to the last that was taken.
    pub fn since(&self, token: &str) -> Range<usize> {
        self.span(token).start..self.span(self.tokens[self.next.clamp(1, self.tokens.len()) - 1]).end
    }

    /// From the next token to the end, without a last `;`.
    pub fn rest(&self) -> Range<usize> {
        let start = self.span(self.peek()).start;
        let last = self.tokens.iter().rfind(|token| !["", ";"].contains(token));
        start..last.map_or(start, |last| self.span(last).end.max(start))
    }

    pub fn fault(&self, token: &str, cause: PropertyCause) -> PropertyError {
        PropertyError { cause, span: self.span(token) }
    }

    pub fn unsupported(&self, token: &str, what: impl Into<String>) -> PropertyError {
        self.fault(token, PropertyCause::Unsupported(what.into()))
    }

    /// A fault at the next token, which names the part of the language that the token starts if we lack that part.
    pub fn expected(&self, what: &'static str) -> PropertyError {
        let lacking = match self.peek() {
            token if self.is_model => return self.fault(token, PropertyCause::Expected(what)),
            "X" | "F" | "G" | "U" | "W" | "R" => "a path operator inside another, or under a connective (LTL),",
            "{" => "a reward bound in braces",
            "^" => "a bound in braces",
            "||" => "a conditional probability",
            "<<" => "a coalition of players",
            token => return self.fault(token, PropertyCause::Expected(what)),
        };
        self.unsupported(self.peek(), lacking)
    }

    pub fn require(&mut self, token: &str, what: &'static str) -> Parsed<()> {
        if self.accept(token) { Ok(()) } else { Err(self.expected(what)) }
    }
}
