//! The claim language: text to claims, and terms back to text.
//!
//! Text goes through the lexer, is cut into statements, and each expression is compiled to postfix code, which is then
//! run to build terms. No stage recurses, so nesting costs heap and not stack.

#![forbid(unsafe_code)]

mod bound;
mod code;
mod cursor;
mod error;
mod expand;
mod explain;
mod expression;
#[allow(missing_docs, reason = "only our other crates use it")]
mod glossary;
mod intervals;
#[doc(hidden)]
pub mod json;
mod layout;
mod lemmas;
mod lexer;
#[doc(hidden)]
pub mod notation;
#[doc(hidden)]
#[allow(missing_docs, reason = "only our other crates use it")]
pub mod outline;
mod place;
mod plain;
mod print;
mod reader;
mod scalar;
mod scope;
mod statement;
mod token;
mod warning;

pub use error::{Cause, SyntaxError};
pub use explain::explain;
#[doc(hidden)]
pub use intervals::Intervals;
pub use lexer::canonical_name;
#[doc(hidden)]
pub use place::Place;
#[doc(hidden)]
pub use plain::clamp::clamp_concern;
#[doc(hidden)]
pub use plain::numbers::has_barred_one;
pub use print::display;
pub use reader::{Includer, NoFiles, Reader, Statement};
pub use warning::{Ambiguity, Concern, Typo, Warning};

use riesz_kernel::term::{Claim, Proposition, Term, Terms, WeightedSequent};

/// Reads a claims file; each statement holds its warnings. On failure, returns every faulty statement's error, in order.
pub fn parse(text: &str) -> Result<Vec<Statement>, Vec<SyntaxError>> {
    let mut reader = Reader::new();
    reader.read(text)?;
    Ok(reader.into_statements())
}

/// As [`parse`], and also gives the first few variables that look like misspellings.
pub fn parse_with_typos(text: &str) -> Result<(Vec<Statement>, Vec<Typo>), Vec<SyntaxError>> {
    let mut reader = Reader::new();
    let typo = |warning: Warning| if let Concern::Misspelling(typo) = warning.concern { Some(typo) } else { None };
    let typos = reader.read_including(text, &mut NoFiles)?.into_iter().filter_map(typo).collect();
    Ok((reader.into_statements(), typos))
}

/// Reads a text that holds exactly one claim, perhaps after definitions. On failure, returns the first error.
pub fn parse_claim(text: &str) -> Result<Claim, SyntaxError> {
    let mut statements = parse(text).map_err(|mut errors| errors.swap_remove(0))?;
    match statements.len() {
        1 => Ok(statements.swap_remove(0).claim),
        count => {
            let span = statements.get(1).map_or(text.len()..text.len(), |second| second.span.clone());
            Err(SyntaxError::locate(text, Cause::NotOneClaim(count).at(span.into())))
        }
    }
}

/// Reads one term into `terms`.
pub fn parse_term(terms: &mut Terms, text: &str) -> Result<Term, SyntaxError> {
    with_reader(terms, |reader| reader.read_term(text))
}

/// Reads one condition into `terms`.
pub fn parse_condition(terms: &mut Terms, text: &str) -> Result<Proposition, SyntaxError> {
    with_reader(terms, |reader| reader.read_condition(text))
}

/// Reads one hypersequent into `terms`. An entry's leading scalar is its weight, and the weight is 1 if it has none.
pub fn parse_hypersequent(terms: &mut Terms, text: &str) -> Result<Vec<WeightedSequent>, SyntaxError> {
    with_reader(terms, |reader| reader.read_hypersequent(text))
}

fn with_reader<T>(terms: &mut Terms, read: impl FnOnce(&mut Reader) -> T) -> T {
    let mut reader = Reader::with_terms(std::mem::take(terms));
    let result = read(&mut reader);
    *terms = reader.into_terms();
    result
}
