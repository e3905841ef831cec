//! Proofs as numbered lines for people.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::json;

use super::draft::Draft;
use super::notation::{Notation, Shape, Shown, Style};
use super::words::is_variable_name;
use crate::kernel::derivation::{Calculus, Derivation};
use crate::kernel::equational::{CheckedEquations, Reason};
use crate::number::Rational;
use crate::term::{Polynomial, Term, Terms, Variable};

/// Rules are lined up at most this far to the right.
const WIDEST_COLUMN: usize = 72;

pub(super) fn write<R: Calculus>(out: &mut impl Write, name: &str, draft: &Draft<'_, R>) -> io::Result<()> {
    let (derivation, style) =
        (draft.derivation, Ascii { parameters: draft.parameters.names.clone(), ..Ascii::default() });
    let notation = Notation::new(style, derivation, 0..derivation.steps().len());
    write_heading(out, if R::TWO_SIDED { "ga derivation" } else { "derivation" }, name)?;
    draft.parameters.declaration().map_or(Ok(()), |line| writeln!(out, "{line}"))?;
    let reason = |step: usize| reason(draft.rule(step), derivation.steps()[step].premises.iter().copied());
    write_lines(out, &notation, derivation.steps().len(), |step| notation.hypersequent(derivation, step), reason)
}

/// A derivation's steps as text, for those who draw it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sketch {
    /// The lines that declare parameters, and that name long terms.
    pub preamble: Vec<String>,
    /// Each step's conclusion, rule and premises. The last is the root.
    pub steps: Vec<(String, &'static str, Vec<usize>)>,
}

pub(super) fn sketch<R: Calculus>(draft: &Draft<'_, R>) -> Sketch {
    let (derivation, style) =
        (draft.derivation, Ascii { parameters: draft.parameters.names.clone(), ..Ascii::default() });
    let notation = Notation::new(style, derivation, 0..derivation.steps().len());
    let step =
        |at: usize| (notation.hypersequent(derivation, at), draft.rule(at), derivation.steps()[at].premises.to_vec());
    let preamble = draft.parameters.declaration().into_iter().chain(definitions(&notation)).collect();
    Sketch { preamble, steps: (0..derivation.steps().len()).map(step).collect() }
}

fn definitions(notation: &Notation<Ascii>) -> impl Iterator<Item = String> {
    let aliases = notation.style.aliases.iter().map(|(alias, name)| format!("var {alias} = {}", json!(name)));
    aliases.chain(notation.definitions.iter().map(|(name, term)| format!("let {name} = {term}")))
}

pub(super) fn write_equations(out: &mut impl Write, name: &str, proof: &CheckedEquations) -> io::Result<()> {
    let notation = Notation::of_terms(Ascii::default(), &proof.terms, proof.equations.iter().flat_map(|it| it.sides));
    write_heading(out, "equational proof", name)?;
    let reason = |step: usize| match proof.equations[step].reason {
        Reason::Axiom(axiom) => format!("axiom {}", axiom.name()),
        other => reason(other.name(), other.premises()),
    };
    let equation = |step: usize| notation.equation(&proof.terms, proof.equations[step].sides, "<=");
    write_lines(out, &notation, proof.equations.len(), equation, reason)
}

fn write_heading(out: &mut impl Write, heading: &str, name: &str) -> io::Result<()> {
    let is_plain = |character: char| character.is_alphanumeric() || "_-. ".contains(character);
    let is_plain = !name.is_empty() && name.trim() == name && name.chars().all(is_plain);
    writeln!(out, "{heading} {}", if is_plain { name.into() } else { json!(name).to_string() })
}

/// A rule, and the labels of its premises.
pub(super) fn reason(rule: &str, premises: impl Iterator<Item = usize>) -> String {
    format!("{rule}{}", premises.map(|premise| format!(" {}", premise + 1)).collect::<Vec<_>>().join(","))
}

fn write_lines(
    out: &mut impl Write,
    notation: &Notation<Ascii>,
    count: usize,
    statement: impl Fn(usize) -> String,
    reason: impl Fn(usize) -> String,
) -> io::Result<()> {
    definitions(notation).try_for_each(|line| writeln!(out, "{line}"))?;
    let column = (0..count.min(1000)).map(|step| statement(step).chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN);
    let digits = count.to_string().len();
    (0..count)
        .try_for_each(|step| writeln!(out, "{:>digits$}. {:column$}  by {}", step + 1, statement(step), reason(step)))
}

/// The conclusion of a step on one line, unless that needs names for long terms.
pub(super) fn hypersequent_line<R: Calculus>(derivation: &Derivation<R>, step: usize) -> Option<String> {
    let notation = Notation::new(Ascii::default(), derivation, step..step + 1);
    notation.needs_no_names().then(|| notation.hypersequent(derivation, step))
}

impl Notation<Ascii> {
    fn needs_no_names(&self) -> bool {
        self.definitions.is_empty() && self.style.aliases.is_empty()
    }
}

#[derive(Default)]
struct Ascii {
    names: FxHashMap<Variable, String>,
    /// Stand-ins for the names that the claim language cannot spell, each with that name.
    aliases: Vec<(String, String)>,
    parameters: Vec<String>,
    last_number: usize,
}

impl Style for Ascii {
    const LONGEST: usize = 32;
    const JOIN: &str = "\\/";
    const MEET: &str = "/\\";
    const DIAMOND: &str = "<>";
    const TIMES: &str = "*";
    const TURNSTILE: &str = "|-";
    const BETWEEN_ENTRIES: &str = ", ";
    const BETWEEN_SEQUENTS: &str = " ; ";
    const USES_MINUS: bool = true;

    fn variable(&mut self, terms: &Terms, variable: Variable) -> String {
        if !self.names.contains_key(&variable) {
            let name = terms.name(variable).to_owned();
            let spelling = if is_variable_name(&name) && !self.parameters.contains(&name) {
                name.clone()
            } else {
                self.fresh_name(terms)
            };
            self.aliases.extend((spelling != name).then(|| (spelling.clone(), name)));
            self.names.insert(variable, spelling);
        }
        self.names[&variable].clone()
    }

    fn fresh_name(&mut self, terms: &Terms) -> String {
        loop {
            self.last_number += 1;
            let name = format!("A{}", self.last_number);
            if terms.find_variable(&name).is_none() && !self.parameters.contains(&name) {
                return name;
            }
        }
    }

    fn negation(name: &str) -> String {
        format!("-{name}")
    }

    fn number(number: &Rational) -> String {
        number.to_string()
    }

    fn weighted(weight: &Rational, term: Term, shown: &Shown) -> String {
        // A leading scalar is read as the weight, so a scaled term shows even the weight 1.
        if weight.is_one() && shown.shape != Shape::Scaled {
            shown.text.clone()
        } else if term.unsigned() == Term::ONE {
            format!("{}{weight}", if term.is_negated() { "-" } else { "" })
        } else {
            format!("{weight}*{}", shown.tight())
        }
    }

    fn polynomial(scalar: &Polynomial) -> String {
        let text = scalar.to_string();
        // Without brackets, the first factor of a product would be read as a scalar of its own.
        if text.contains([' ', '*', '-', '^']) { format!("({text})") } else { text }
    }

    fn weighted_by(weight: &Polynomial, shown: &Shown) -> String {
        format!("{}*{}", Self::polynomial(weight), shown.tight())
    }

    fn copies(count: &Rational, entry: &str) -> String {
        format!("{count} copies of {entry}")
    }
}

/// The last equation on one line, unless that needs names for long terms.
pub(super) fn equation_line(proof: &CheckedEquations) -> Option<String> {
    let [left, right] = proof.equations.last()?.sides;
    let notation = Notation::of_terms(Ascii::default(), &proof.terms, [left, right]);
    notation.needs_no_names().then(|| format!("{} = {}", notation.term(left), notation.term(right)))
}
