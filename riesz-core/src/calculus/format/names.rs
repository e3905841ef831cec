//! Reads the terms and entries of written proofs, under the names that the proof has defined.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::entries::real_entry;
use super::error::ReadCause;
use super::parameters::Parameters;
use super::words::{Parsed, after_word, name_in, syntax_fault, uncommented};
use crate::calculus::images::{Scalars, images};
use crate::calculus::notation::text::is_variable_name;
use crate::kernel::derivation::Entry;
use crate::limits::MAX_TERMS;
use crate::number::Rational;
use crate::syntax::{Cause, parse_hypersequent, parse_term};
use crate::term::{Node, Polynomial, Term, Terms, WeightedSequent};

/// How many terms a whole text has made without writing them out, as `<>^1000000 x` does.
#[derive(Clone, Default)]
pub(super) struct Expansion(Rc<Cell<usize>>);

impl Expansion {
    pub fn add(&self, terms: usize) {
        self.0.set(self.0.get().saturating_add(terms));
    }

    pub fn total(&self) -> usize {
        self.0.get()
    }
}

/// The names that `let` and `var` have defined.
pub(super) struct Names {
    meanings: FxHashMap<String, Term>,
    pub expansion: Expansion,
    /// Only a derivation with real weights has these.
    pub parameters: Option<Parameters>,
    /// Whether `1.2x` is the weight 1 on `2x`.
    pub reads_as_printed: bool,
    /// Whether some entry can be read in both ways.
    pub has_decimal_weight: Cell<bool>,
}

impl Names {
    pub fn new(expansion: &Expansion) -> Self {
        let (meanings, parameters, reads_as_printed, has_decimal_weight) = Default::default();
        Self { meanings, expansion: expansion.clone(), parameters, reads_as_printed, has_decimal_weight }
    }

    /// Copies a term that was read into `scratch`, with each defined name replaced by its meaning.
    fn resolve<'t>(&self, scratch: &Terms, term: Term, terms: &mut Terms, text: &'t str) -> Parsed<'t, Term> {
        // An empty table holds the two constants.
        self.expansion.add(scratch.count().saturating_sub(2 + text.len()));
        if self.expansion.total() > MAX_TERMS {
            return Err((ReadCause::Syntax(Cause::TooManyTerms), text));
        }
        let meaning =
            |terms: &mut Terms, name: &str| self.meanings.get(name).copied().unwrap_or_else(|| terms.var(name));
        let scalars = if self.parameters.is_some() { Scalars::Real } else { Scalars::Rational };
        let images = images((scratch, terms), [term], scalars, meaning);
        let images = images.map_err(|why| (ReadCause::Inapplicable(why), text))?;
        Ok(images.of(terms, term))
    }

    pub fn term<'t>(&self, terms: &mut Terms, text: &'t str) -> Parsed<'t, Term> {
        if let Some(parameters) = &self.parameters {
            let claim = parameters.claim("|- 1*(", text, ")")?;
            return self.resolve(claim.terms(), only_entry(claim.sequents().unwrap_or_default(), text)?.1, terms, text);
        }
        let mut scratch = Terms::new();
        let term = parse_term(&mut scratch, text).map_err(|error| syntax_fault(error, text, 0))?;
        self.resolve(&scratch, term, terms, text)
    }

    pub fn entry<'t>(&self, terms: &mut Terms, text: &'t str) -> Parsed<'t, Entry> {
        let count = text.find(char::is_whitespace).map(|end| (&text[..end], text[end..].trim_start()));
        let counted = count.and_then(|(count, rest)| Some((count, after_word(after_word(rest, "copies")?, "of")?)));
        let (count, text) = counted.unwrap_or(("1", text));
        let copies = count.parse::<Rational>().map_err(|error| (ReadCause::Syntax(Cause::Number(error)), count))?;
        let printed =
            printed_weight(text).inspect(|_| self.has_decimal_weight.set(true)).filter(|_| self.reads_as_printed);
        let printed =
            printed.map(|(weight, term)| Ok::<_, (ReadCause, &str)>((weight, self.term(terms, term)?))).transpose()?;
        match (printed, &self.parameters) {
            (Some((weight, term)), None) => Ok(Entry { weight, term, copies }),
            (Some((weight, term)), Some(_)) => Ok(real_entry(terms, weight.into(), term, copies)),
            (None, None) => self.rational_entry(terms, text, copies),
            (None, Some(parameters)) => {
                let claim = parameters.claim("|- ", text, "")?;
                let (weight, term) = only_entry(claim.sequents().unwrap_or_default(), text)?;
                let (weight, term) = real_weight(claim.terms(), weight, term, text);
                let term = self.resolve(claim.terms(), term, terms, text)?;
                Ok(real_entry(terms, weight, term, copies))
            }
        }
    }

    fn rational_entry<'t>(&self, terms: &mut Terms, text: &'t str, copies: Rational) -> Parsed<'t, Entry> {
        let mut scratch = Terms::new();
        let read =
            parse_hypersequent(&mut scratch, &format!("|- {text}")).map_err(|error| syntax_fault(error, text, 3))?;
        let (weight, term) = only_entry(&read, text)?;
        // A leading 0 is a weight like any other, for the kernel to reject.
        let (weight, term) = match scratch.node(term) {
            Node::Scale(factor, operand) if factor.is_zero() && weight.is_one() => (Rational::ZERO, operand),
            _ => (weight, term),
        };
        Ok(Entry { weight, copies, term: self.resolve(&scratch, term, terms, text)? })
    }

    /// Reads the line if it is a definition.
    pub fn define<'t>(&mut self, terms: &mut Terms, line: &'t str) -> Parsed<'t, bool> {
        if let (Some(parameters), Some(declared)) = (&mut self.parameters, after_word(line, "param")) {
            return parameters.declare(uncommented(declared)).map(|()| true);
        }
        let alias = after_word(line, "var");
        let Some(definition) = alias.or_else(|| after_word(line, "let")) else { return Ok(false) };
        let parts = definition.split_once('=').map(|(name, meaning)| (name.trim(), meaning.trim()));
        let (name, meaning) = parts
            .filter(|(name, _)| is_variable_name(name))
            .ok_or((ReadCause::Expected("a name, `=` and its meaning"), definition))?;
        let term =
            if alias.is_some() { terms.var(&name_in(meaning)?) } else { self.term(terms, uncommented(meaning))? };
        let is_parameter = self.parameters.iter().flat_map(|it| &it.names).any(|other| other == name);
        if self.meanings.insert(name.into(), term).is_some() || is_parameter {
            return Err((ReadCause::DefinedTwice(name.into()), name));
        }
        Ok(true)
    }
}

fn only_entry<'t>(sequents: &[WeightedSequent], text: &'t str) -> Parsed<'t, (Rational, Term)> {
    match sequents {
        [sequent] if sequent.len() == 1 => Ok(sequent[0].clone()),
        _ => Err((ReadCause::Expected("one entry between commas, and `;` between sequents"), text)),
    }
}

/// The weight and the term of an entry as print means it, where the claim language reads it otherwise: `1.2x` and
/// `2/3.1` are no decimals there, and the weight of `1.x ⊔ y` is on the whole maximum.
fn printed_weight(text: &str) -> Option<(Rational, &str)> {
    let (weight, term) = text.split_once('.')?;
    let rest = term.trim_start_matches(|c: char| c.is_ascii_digit());
    let differs = if rest.len() < term.len() {
        !rest.starts_with(['.', '*'])
    } else {
        weight == "1" && term.contains(['⊔', '⊓', '+'])
    };
    let is_number = weight.bytes().all(|byte| byte.is_ascii_digit() || byte == b'/');
    Some((weight.parse().ok().filter(|weight: &Rational| is_number && differs && weight.is_positive())?, term))
}

/// A leading polynomial is the weight, unless the entry starts with the weight 1 and a bracket. A minus sign in front
/// belongs to the term, as it does before a number.
fn real_weight(scratch: &Terms, weight: Rational, term: Term, text: &str) -> (Polynomial, Term) {
    let after_one = text.strip_prefix('1').and_then(|rest| rest.trim_start().strip_prefix(['*', '.', '·']));
    match scratch.node(term) {
        _ if !weight.is_one() || after_one.is_some_and(|rest| rest.trim_start().starts_with('(')) => {
            (weight.into(), term)
        }
        Node::Scale(factor, operand) if factor.is_zero() => (Rational::ZERO.into(), operand),
        Node::Times(factor, operand)
            if text.starts_with(['-', '−']) && factor.monomials().all(|(_, it)| it.is_negative()) =>
        {
            (-factor, scratch.neg(operand))
        }
        Node::Times(factor, operand) => (factor.clone(), operand),
        _ => (weight.into(), term),
    }
}
