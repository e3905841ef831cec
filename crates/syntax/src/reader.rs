//! Reads texts one after another, each seeing the definitions of those before it.

use std::ops::Range as ByteRange;
use std::sync::Arc;

use riesz_kernel::limits::{Limits, MAX_SOURCE_BYTES};
use riesz_kernel::term::{Claim, Condition, Proposition, Range, Ranges, Term, Terms, Variable, WeightedSequent};
use rustc_hash::{FxHashMap, FxHashSet};

use super::bound::Restriction;
use super::cursor::Cursor;
use super::error::{Cause, Locator, Parsed, SyntaxError};
use super::expand::Expander;
use super::expression::Extent;
use super::glossary::{Glossary, Vocabulary};
use super::layout::for_each_statement;
use super::lemmas::Lemmas;
use super::lexer::{is_quote, tokenize};
use super::plain::{self, Review, Spellings, numbers, typos};
use super::scope::Scope;
use super::token::{Keyword, Kind, Span, Token, Word};
use super::warning::{Findings, Warning};

/// Includes nest by recursion.
const DEEPEST_INCLUDE: usize = 64;
/// The warnings that one claim or definition keeps.
const MOST_WARNINGS: usize = 10;

/// Finds the texts that `include "name"` lines ask for.
pub trait Includer {
    /// Passes the text of this name to [`Reader::read_including`], unless it has done so before. On failure, or if that
    /// text is still being read, says why.
    fn include(&mut self, name: &str, reader: &mut Reader) -> Result<(), String>;
}

/// Refuses every `include`.
#[doc(hidden)]
pub struct NoFiles;

impl Includer for NoFiles {
    fn include(&mut self, _: &str, _: &mut Reader) -> Result<(), String> {
        Err("this reader has no access to files".into())
    }
}

/// A claim, and where it stands in its text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// The name before the colon, or else `line N`.
    pub name: String,
    /// Whether the text gave the name.
    pub is_named: bool,
    /// The line where the statement starts, from 1.
    pub line: usize,
    /// The bytes of the claim, without its name, its expected verdict and its comment.
    pub span: ByteRange<usize>,
    /// Whether `expect invalid` says that the claim is meant to be false.
    pub expects_invalid: bool,
    /// The claim itself.
    pub claim: Claim,
    /// The first few warnings on the claim, and on the definitions that it uses.
    pub warnings: Vec<Warning>,
    /// The definitions that it uses, if the reader [kept them](Reader::keeping_definitions).
    #[doc(hidden)]
    pub vocabulary: Vocabulary,
}

impl Statement {
    /// A claim that was read from another format.
    #[doc(hidden)]
    pub fn named(name: String, claim: Claim) -> Self {
        let (span, expects_invalid, warnings, vocabulary) = Default::default();
        Self { name, is_named: true, line: 1, span, expects_invalid, claim, warnings, vocabulary }
    }
}

/// A reader that keeps definitions, for reading a term or more claims in their scope.
///
/// ```
/// let mut reader = riesz_core::syntax::Reader::new();
/// reader.read("let twice(a) = a + a").unwrap();
/// let term = reader.read_term("twice(<>x)").unwrap();
/// assert_eq!(riesz_core::syntax::display(reader.terms(), term).to_string(), "<>x + <>x");
/// ```
#[derive(Debug, Default)]
pub struct Reader {
    pub(super) expander: Expander,
    pub(super) scope: Scope,
    pub(super) ranges: FxHashMap<Variable, (usize, Range)>,
    /// The ends of ranges that `ranges` cannot hold.
    pub(super) bounds: FxHashMap<Variable, Vec<Restriction>>,
    pub(super) findings: Findings,
    pub(super) has_constant_names: bool,
    spellings: Spellings,
    /// The variables that have been declared since the last claim.
    pub(super) declared_late: FxHashSet<String>,
    /// The warnings on each definition that has some.
    doubtful: FxHashMap<String, Vec<Warning>>,
    include_depth: usize,
    pub(super) conditions: Vec<Condition>,
    pub(super) claim_lines: FxHashMap<String, usize>,
    pub(super) lemmas: Lemmas,
    pub(super) glossary: Option<Glossary>,
    /// For each claim that cites lemmas, how many levels of them it rests on.
    pub(super) lemma_depths: FxHashMap<String, usize>,
    /// Their claims point to `placeholder` until the table of terms and the ranges stop growing.
    pub(super) statements: Vec<Statement>,
    pub(super) placeholder: (Arc<Terms>, Ranges),
}

impl Reader {
    /// A reader that knows no definitions.
    pub fn new() -> Self {
        Self::default()
    }

    /// A reader that adds to an existing table of terms.
    pub fn with_terms(terms: Terms) -> Self {
        let mut reader = Self::new();
        reader.expander.terms = terms;
        reader
    }

    /// Keeps reading within limits. Each claim, with the definitions before it, has the whole time; the memory is for
    /// all that is read. Past either, the error is [`Cause::Stopped`].
    #[must_use]
    pub fn within(mut self, limits: Limits) -> Self {
        self.expander.set_limits(limits);
        self
    }

    /// Keeps the definitions, so that terms can be shown under their names.
    #[doc(hidden)]
    #[must_use]
    pub fn keeping_definitions(mut self) -> Self {
        self.glossary = Some(Glossary::default());
        self
    }

    /// Reads statements. On failure, returns every faulty statement's error, in order.
    pub fn read(&mut self, text: &str) -> Result<(), Vec<SyntaxError>> {
        self.read_including(text, &mut NoFiles).map(drop)
    }

    /// As [`read`](Self::read), for a text that may have `include` lines. Gives the warnings on this text.
    ///
    /// An included text lends its definitions, ranges and parameters, and its named claims as lemmas. Its `logic` stays its own.
    pub fn read_including(
        &mut self,
        text: &str,
        includer: &mut dyn Includer,
    ) -> Result<Vec<Warning>, Vec<SyntaxError>> {
        let (warnings, errors) = self.read_despite_errors(text, includer);
        if errors.is_empty() { Ok(warnings) } else { Err(errors) }
    }

    /// Gives both the warnings and the errors. A claim after a faulty declaration may not be what its text says.
    #[doc(hidden)]
    pub fn read_despite_errors(&mut self, text: &str, includer: &mut dyn Includer) -> (Vec<Warning>, Vec<SyntaxError>) {
        if let Err(error) = check_size(text) {
            return (Vec::new(), vec![error]);
        }
        self.expander.allows_quotients = true;
        let (tokens, known) = (tokenize(text), self.statements.len());
        let (whole, outer) = (Cursor::new(text, &tokens), std::mem::take(&mut self.findings));
        let (mut errors, mut locator, mut exhausted) = (Vec::new(), Locator::new(text), false);
        for_each_statement(&whole, |line, tokens| {
            let tokens = self.unless_expect_is_defined(&whole, tokens);
            if !exhausted && let Err(fault) = self.line(&mut whole.over(&tokens), line, includer) {
                exhausted = fault.is_final();
                errors.push(locator.locate(fault));
            }
        });
        let mut findings = std::mem::replace(&mut self.findings, outer);
        if exhausted {
            return (Vec::new(), errors);
        }
        let late = std::mem::take(&mut self.declared_late);
        let claims: Vec<_> = self.statements[known..].iter().map(|it| it.span.clone()).collect();
        plain::declared_too_late(&whole, &claims, late, &mut findings);
        let is_free = |name: &str| self.terms().find_variable(name).is_some() && self.scope.meaning(name).is_none();
        typos::find(text, &tokens, is_free).into_iter().for_each(|typo| findings.note_typo(typo));
        let warnings = findings.locate(text);
        if !warnings.is_empty() || !self.doubtful.is_empty() {
            self.distribute(&whole, &warnings, known);
        }
        (warnings, errors)
    }

    fn line(&mut self, cursor: &mut Cursor, line: usize, includer: &mut dyn Includer) -> Parsed<()> {
        let (first, second) = (cursor.ahead(0), cursor.ahead(1));
        if cursor.word(first) != Some(Word::Include) || second.kind != Kind::Quoted {
            let radix = numbers::refuse_radix(cursor, &self.scope);
            radix.and(self.statement(cursor, line)).map_err(|fault| match cursor.word(first) {
                Some(Word::Include) if !second.kind.is_operator() && second.kind != Kind::End => {
                    cursor.over(&cursor.tokens()[1..]).expected("a file's name in double quotes")
                }
                _ => fault,
            })?;
            let stated = &cursor.over(&cursor.tokens()[..self.split_citations(&cursor.over(cursor.tokens())).0.len()]);
            Review::new(stated, &self.scope, &self.expander.terms, &mut self.findings).statement(&mut self.spellings);
            return Ok(());
        }
        cursor.skip(2);
        cursor.expect(Kind::End, "the end of the statement")?;
        let name = cursor.spelling(second).trim_matches(is_quote);
        let outcome = if self.include_depth < DEEPEST_INCLUDE {
            let (claims, names) = (self.statements.len(), std::mem::take(&mut self.claim_lines));
            let (logic, cited) = (std::mem::take(&mut self.scope.lukasiewicz), std::mem::take(&mut self.lemmas.own));
            self.include_depth += 1;
            let outcome = includer.include(name, self);
            self.include_depth -= 1;
            let mut shared = std::mem::replace(&mut self.lemmas.own, cited);
            for Statement { name, claim, .. } in self.statements.drain(claims..).filter(|it| it.is_named) {
                self.lemmas.lent.insert(name.clone(), shared.remove(&name).unwrap_or_else(|| claim.into()));
            }
            (self.claim_lines, self.scope.lukasiewicz) = (names, logic);
            outcome
        } else {
            Err(format!("includes are nested past the limit of {DEEPEST_INCLUDE}"))
        };
        outcome.map_err(|reason| Cause::Include { name: name.into(), reason }.at(second.span))
    }

    /// Gives each claim from position `next` on its own warnings, and those on the names that it uses.
    fn distribute(&mut self, text: &Cursor, mut warnings: &[Warning], mut next: usize) {
        for_each_statement(text, |line, tokens| {
            let end = text.over(tokens).rest().range().end;
            let own;
            (own, warnings) = warnings.split_at(warnings.partition_point(|warning| warning.span.start < end));
            let name = |token: &Token| (token.kind == Kind::Name).then(|| text.name(*token).0);
            let inherited = tokens.iter().filter_map(name).filter_map(|name| self.doubtful.get(&*name)).flatten();
            let mut all = Vec::new();
            for warning in own.iter().chain(inherited) {
                if all.len() < MOST_WARNINGS && !all.contains(warning) {
                    all.push(warning.clone());
                }
            }
            if let Some(statement) = self.statements.get_mut(next).filter(|statement| statement.line == line) {
                (statement.warnings, next) = (all, next + 1);
            } else if !all.is_empty() {
                let is_let = tokens[0].kind == Kind::Keyword(Keyword::Let);
                let declared = tokens.iter().filter_map(name).take(if is_let { 1 } else { usize::MAX });
                self.doubtful.extend(declared.map(|name| (name.into_owned(), all.clone())));
            }
        });
    }

    /// Reads one term.
    pub fn read_term(&mut self, text: &str) -> Result<Term, SyntaxError> {
        self.read_whole(text, |reader, cursor| Ok(reader.value(cursor, Extent::Any)?.map_or(Term::ZERO, |it| it.term)))
    }

    /// Reads one condition, such as `0 < x or y = 1`.
    pub fn read_condition(&mut self, text: &str) -> Result<Proposition, SyntaxError> {
        self.read_whole(text, |reader, cursor| {
            let compiled = reader.compile(cursor, Extent::Any)?;
            match reader.run(&compiled)? {
                Some(value) => reader.expander.condition(value),
                None => Ok(reader.expander.terms.truth(false)),
            }
        })
    }

    /// The warnings on the term or condition that was read last, which is `text`.
    pub fn take_warnings(&mut self, text: &str) -> Vec<Warning> {
        std::mem::take(&mut self.findings).locate(text)
    }

    pub(super) fn read_hypersequent(&mut self, text: &str) -> Result<Vec<WeightedSequent>, SyntaxError> {
        self.read_whole(text, Self::hypersequent)
    }

    fn read_whole<T>(&mut self, text: &str, read: fn(&mut Self, &mut Cursor) -> Parsed<T>) -> Result<T, SyntaxError> {
        check_size(text)?;
        let mut tokens = tokenize(text);
        tokens.retain(|token| token.kind != Kind::Newline);
        let tokens = self.unless_expect_is_defined(&Cursor::new(text, &tokens), &tokens);
        let mut cursor = Cursor::new(text, &tokens);
        (self.findings, self.expander.allows_quotients) = Default::default();
        let whole = numbers::refuse_radix(&cursor, &self.scope).and_then(|()| read(self, &mut cursor));
        let whole = whole.and_then(|result| cursor.expect(Kind::End, "an operator").map(|_| result));
        let whole = whole.map_err(|fault| SyntaxError::locate(text, fault))?;
        Review::new(&cursor, &self.scope, &self.expander.terms, &mut self.findings).expression(&mut self.spellings);
        Ok(whole)
    }

    /// The terms read so far.
    pub fn terms(&self) -> &Terms {
        &self.expander.terms
    }

    /// Gives up the table of terms.
    pub fn into_terms(self) -> Terms {
        self.expander.terms
    }

    /// The claims read so far, in order.
    pub fn into_statements(mut self) -> Vec<Statement> {
        if let Some(glossary) = self.glossary.take() {
            glossary.finish(&mut self.expander, &self.scope, self.statements.iter_mut().map(|it| &mut it.vocabulary));
        }
        let (terms, ranges) = (Arc::new(self.expander.terms), Arc::new(self.ranges));
        let conditions: Arc<[Condition]> = self.conditions.into();
        self.lemmas.link(self.statements.iter_mut().map(|it| &mut it.claim), |claim| {
            (claim.terms, claim.ranges.declared) = (Arc::clone(&terms), Arc::clone(&ranges));
            claim.conditions = Arc::clone(&conditions);
        });
        self.statements
    }
}

fn check_size(text: &str) -> Result<(), SyntaxError> {
    if text.len() > MAX_SOURCE_BYTES {
        Err(SyntaxError::locate(text, Cause::TooLarge.at(Span::default())))
    } else {
        Ok(())
    }
}
