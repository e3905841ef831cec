//! The plain core of the language, which is read without a word. Text outside it gets a warning.
//!
//! Each module here states which spellings of one kind are plain, and doubts all others. Which groupings are plain is
//! in `expression::shape`, and which definitions in `expression::locals`. docs/reading.md lists the whole core.

mod bounds;
pub(super) mod clamp;
mod factors;
mod marks;
mod names;
pub(super) mod numbers;
pub(super) mod typos;

use riesz_kernel::term::Terms;

use super::cursor::Cursor;
use super::scope::Scope;
use super::token::{Kind, Span, Token};
use super::warning::{Ambiguity, Findings};
pub(super) use names::{Spellings, declared_too_late};

/// A search among neighbouring tokens ends after this many, so that a generated statement takes linear time.
const LONGEST_TYPED: usize = 200;

/// A statement that has been read without an error.
pub(super) struct Review<'a> {
    text: &'a Cursor<'a>,
    /// Without the claim's name and its expected verdict.
    tokens: &'a [Token],
    scope: &'a Scope,
    terms: &'a Terms,
    findings: &'a mut Findings,
}

impl<'a> Review<'a> {
    pub fn new(text: &'a Cursor<'a>, scope: &'a Scope, terms: &'a Terms, findings: &'a mut Findings) -> Self {
        let heading = text.tokens().iter().take_while(|it| matches!(it.kind, Kind::Label | Kind::Expectation));
        let tokens = &text.tokens()[heading.count()..];
        Self { text, tokens, scope, terms, findings }
    }

    /// Reviews a whole line, whose start may be mistaken for something else too.
    pub fn statement(mut self, spellings: &mut Spellings) {
        self.start_of_line();
        self.shared_bounds();
        self.expression(spellings);
    }

    pub fn expression(mut self, spellings: &mut Spellings) {
        for index in 0..self.tokens.len() {
            match self.tokens[index].kind {
                Kind::Number => self.number(index),
                Kind::Name => self.name(index),
                Kind::Plus | Kind::Minus => self.sign(index),
                Kind::PositivePart | Kind::NegativePart => self.part(index),
                Kind::Overbar | Kind::Function(_) => self.overbar(index),
                _ => {}
            }
        }
        self.factors();
        self.unseen_characters();
        self.look_alikes(spellings);
    }

    /// [`Kind::End`] outside the statement, also for an index that has wrapped below 0.
    fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::End, |token| token.kind)
    }

    fn spelling(&self, index: usize) -> &'a str {
        self.text.spelling(self.tokens[index])
    }

    /// Whether a token follows this one with no gap.
    fn touches_next(&self, index: usize) -> bool {
        let pair = self.tokens.get(index).zip(self.tokens.get(index.wrapping_add(1)));
        pair.is_some_and(|(token, next)| token.span.end == next.span.start)
    }

    fn span(&self, first: usize, last: usize) -> Span {
        self.tokens[first].span.to(self.tokens[last].span)
    }

    fn quote(&self, first: usize, last: usize) -> String {
        self.text.excerpt(self.span(first, last))
    }

    fn is_hypersequent(&self) -> bool {
        self.kind(0) == Kind::Turnstile
    }

    /// Whether the text so far has declared this name, or used it as a variable.
    fn is_known(&self, name: &str) -> bool {
        self.scope.meaning(name).is_some() || self.terms.find_variable(name).is_some()
    }

    fn doubt(&mut self, ambiguity: Ambiguity, reading: String, first: usize, last: usize) {
        self.findings.note(ambiguity, reading, self.span(first, last));
    }
}
