//! How the text formats spell things: in ASCII, or with the symbols of the paper. Both read back.

use rustc_hash::FxHashMap;
use serde_json::json;
use unicode_normalization::UnicodeNormalization;

use super::Layout;
use super::rules::printed_name;
use super::{Notation, Shape, Shown, Style, Symbols};
use crate::kernel::derivation::{Derivation, Entry, Rule, Sequent};
use crate::number::Rational;
use crate::syntax::parse_term;
use crate::term::{Node, Polynomial, Term, Terms, Variable};

/// The bar over one letter, and the bar that joins up over several.
pub(crate) const BARS: [char; 2] = ['\u{304}', '\u{305}'];

const ASCII: Symbols = Symbols {
    longest: 32,
    join: "\\/",
    meet: "/\\",
    diamond: "<>",
    turnstile: "|-",
    between_entries: ", ",
    between_sequents: " ; ",
    at_most: "<=",
    uses_minus: true,
};

const PRINTED: Symbols = Symbols {
    join: "⊔",
    meet: "⊓",
    diamond: "◇",
    turnstile: "⊢",
    between_sequents: " | ",
    at_most: "≤",
    uses_minus: false,
    ..ASCII
};

#[derive(Default)]
pub(crate) struct Text {
    /// Whether it has the paper's symbols.
    is_printed: bool,
    names: FxHashMap<Variable, String>,
    /// Stand-ins for the names that the claim language cannot spell, each with that name.
    aliases: Vec<(String, String)>,
    parameters: Vec<String>,
    last_number: usize,
}

impl Text {
    /// Any layout but [`Layout::Unicode`] gives ASCII.
    pub fn new(layout: Layout, parameters: &[String]) -> Self {
        Self { is_printed: layout == Layout::Unicode, parameters: parameters.into(), ..Self::default() }
    }

    pub fn rule(&self, name: &str) -> String {
        if self.is_printed { printed_name(name) } else { name.into() }
    }
}

impl Style for Text {
    fn symbols(&self) -> &'static Symbols {
        if self.is_printed { &PRINTED } else { &ASCII }
    }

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

    fn negation(&self, name: &str) -> String {
        if !self.is_printed {
            return format!("-{name}");
        }
        // The bar covers the letters, and leaves out an index or a prime.
        let letters = name.chars().take_while(|letter| letter.is_alphabetic()).count().max(1);
        let bar = BARS[usize::from(letters > 1)];
        let barred = name.chars().take(letters).flat_map(|letter| [letter, bar]);
        barred.chain(name.chars().skip(letters)).nfc().collect()
    }

    fn number(&self, number: &Rational) -> String {
        number.to_string()
    }

    fn product(&self, factor: &str, operand: &str) -> String {
        // Side by side, `2` and `e1` or `1` would be one number, and `1/2x` would look like a quotient by `x`.
        let is_clear = factor.bytes().all(|byte| byte.is_ascii_digit())
            && !operand.starts_with(|first: char| first.is_ascii_digit() || "eE_".contains(first));
        let sign = match (self.is_printed, is_clear) {
            (false, _) => "*",
            (true, false) => "·",
            (true, true) => "",
        };
        [factor, sign, operand].concat()
    }

    fn weighted(&self, weight: &Rational, term: Term, shown: &Shown) -> String {
        if self.is_printed {
            // `2.1` and `2.0` would be decimals.
            let is_digit = term == Term::ONE || term == Term::ZERO;
            format!("{weight}.{}", if is_digit { format!("({})", shown.text) } else { shown.tight() })
        } else if weight.is_one() && shown.shape != Shape::Scaled {
            // A leading scalar is read as the weight, so a scaled term shows even the weight 1.
            shown.text.clone()
        } else if term.unsigned() == Term::ONE {
            format!("{}{weight}", if term.is_negated() { "-" } else { "" })
        } else {
            format!("{weight}*{}", shown.tight())
        }
    }

    fn polynomial(&self, scalar: &Polynomial) -> String {
        let text = scalar.to_string();
        // Without brackets, the first factor of a product would be read as a scalar of its own.
        let text = if text.contains([' ', '*', '-', '^']) { format!("({text})") } else { text };
        if self.is_printed { with_root_signs(&text).replace('*', "·") } else { text }
    }

    fn weighted_by(&self, weight: &Polynomial, shown: &Shown) -> String {
        let (weight, term) = (self.polynomial(weight), shown.tight());
        if !self.is_printed {
            format!("{weight}*{term}")
        } else if term.starts_with(|first: char| first.is_ascii_digit()) {
            format!("{weight}.({term})")
        } else {
            format!("{weight}.{term}")
        }
    }

    fn copies(&self, count: &Rational, entry: &str) -> String {
        format!("{count} copies of {entry}")
    }
}

/// Whether the claim language reads `name` as the variable of that very name.
pub(crate) fn is_variable_name(name: &str) -> bool {
    let mut terms = Terms::new();
    parse_term(&mut terms, name)
        .is_ok_and(|term| matches!(terms.node(term), Node::Var(found) if terms.name(found) == name))
}

/// `√2` for `sqrt(2)`, and `√(1/2)` for `sqrt(1/2)`.
fn with_root_signs(scalar: &str) -> String {
    let mut pieces = scalar.split("sqrt(");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| match piece.split_once(')') {
        Some((digits, rest)) if digits.bytes().all(|byte| byte.is_ascii_digit()) => format!("{text}√{digits}{rest}"),
        _ => format!("{text}√({piece}"),
    })
}

impl Notation<Text> {
    /// The lines that define the names given since the last call.
    pub fn take_definitions(&mut self) -> Vec<String> {
        let aliases = self.style.aliases.drain(..).map(|(alias, name)| format!("var {alias} = {}", json!(name)));
        aliases.chain(self.definitions.drain(..).map(|(name, term)| format!("let {name} = {term}"))).collect()
    }
}

/// Spells terms and sequents with rational weights, one at a time. All must come from one table.
pub struct Speller(Notation<Text>);

impl Speller {
    /// One that has named no term yet.
    pub fn new(layout: Layout) -> Self {
        Self(Notation::empty(Text::new(layout, &[])))
    }

    /// One that names long terms as the written derivation does.
    pub fn of(derivation: &Derivation, layout: Layout) -> Self {
        Self(Notation::new(Text::new(layout, &[]), derivation, 0..derivation.steps().len()))
    }

    /// The name of a rule.
    pub fn rule(&self, name: &str) -> String {
        self.0.style.rule(name)
    }

    /// A term.
    pub fn term(&mut self, terms: &Terms, term: Term) -> String {
        self.0.learn(terms, [term]);
        self.0.term(term).into()
    }

    /// The sequents, side by side.
    pub fn hypersequent(&mut self, terms: &Terms, sequents: &[Sequent]) -> String {
        self.0.learn(terms, sequents.iter().flat_map(Sequent::entries).map(|entry| entry.term));
        self.0.sequents::<Rule>(terms, sequents)
    }

    /// The pieces between the commas of a sequent, each with what it stands for.
    pub fn entries(&mut self, terms: &Terms, sequent: &Sequent) -> Vec<(String, Entry)> {
        self.0.learn(terms, sequent.entries().iter().map(|entry| entry.term));
        self.0.entries::<Rule>(terms, sequent.entries().iter())
    }

    /// The lines that define the names given since the last call.
    pub fn take_definitions(&mut self) -> Vec<String> {
        self.0.take_definitions()
    }
}
