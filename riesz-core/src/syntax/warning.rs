//! Text that reads, but perhaps not as it was meant.

use std::ops::Range;

use super::error::Locator;
use super::token::Span;
use super::typos::Typo;

/// A place where the reading may not be what was meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {concern}")]
#[non_exhaustive]
pub struct Warning {
    /// What may be wrong.
    pub concern: Concern,
    /// The bytes in question, in the text that holds them, which may be an included one.
    pub span: Range<usize>,
    /// The line where the span starts, from 1.
    pub line: usize,
    /// The character of that line where the span starts, from 1.
    pub column: usize,
}

/// What a [`Warning`] is about.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Concern {
    /// A variable looks like a misspelling.
    #[error(transparent)]
    Misspelling(Typo),
    /// The text has another likely reading.
    #[error("this is read as `{reading}`: {ambiguity}")]
    Ambiguous {
        /// The kind of doubt.
        ambiguity: Ambiguity,
        /// How the text was read.
        reading: String,
    },
}

/// The kinds of text that have two likely readings. Each message says how to write the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message describes it")]
pub enum Ambiguity {
    #[error("a chain of comparisons; to join two conditions write `{word}`, and for a chain add the brackets")]
    Chain { word: &'static str },
    #[error("powers group to the left; add brackets to say which you mean")]
    PowerOfPower,
    #[error("a number times a variable; write the number in plain decimal digits, or put `*` between them")]
    NumberAndName,
    #[error("one number, with an exponent; put `*` before the variable of that name")]
    ExponentOrName,
    #[error("two numbers; write a number without a comma, or put a space after the comma")]
    CommaInNumber,
    #[error("a double negation; a comment starts with `#`")]
    DoubleMinus,
    #[error("a variable, not a constant; choose another name, or declare it with `var`")]
    ConstantName,
    #[error("`not` is a variable here; to negate a condition, write `not (...)`")]
    NotBeforeSign,
    #[error("the word is a variable here; to join two conditions, put each in brackets")]
    WordBeforeSign,
    #[error("one decimal; for a weight and a term, write `2*1` or `2.(1)`; for a decimal, put it in brackets")]
    DecimalOrWeight,
    #[error("a weight with a point covers its whole entry; add the brackets, or write `*` to scale only what follows")]
    WideWeight,
    #[error("only a single formula after `|-` claims to be a theorem; put `logic riesz` above a hypersequent")]
    RieszSequent,
    #[error("two comparisons; for an action put `*` or another operator before it, and for a chain add spaces")]
    ChainOrAction,
}

/// The warnings on one text, which do not know their lines yet.
#[derive(Debug, Default)]
pub(super) struct Findings(Vec<(Concern, Span)>);

impl Findings {
    pub fn note(&mut self, ambiguity: Ambiguity, reading: String, span: Span) {
        self.0.push((Concern::Ambiguous { ambiguity, reading }, span));
    }

    pub fn note_typo(&mut self, typo: Typo) {
        let span = typo.span.clone().into();
        self.0.push((Concern::Misspelling(typo), span));
    }

    /// The warnings, in the order of the text.
    pub fn locate(mut self, text: &str) -> Vec<Warning> {
        self.0.sort_by_key(|(_, span)| span.start);
        self.0.dedup();
        let mut locator = Locator::new(text);
        let locate = |(concern, span): (Concern, Span)| {
            let (line, column) = locator.place(span);
            Warning { concern, span: span.range(), line, column }
        };
        self.0.into_iter().map(locate).collect()
    }
}
