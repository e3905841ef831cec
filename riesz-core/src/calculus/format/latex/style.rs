//! How LaTeX spells names, numbers and terms.

use crate::calculus::notation::{Shown, Style, Symbols};
use crate::number::Rational;
use crate::syntax::notation::latex;
pub(super) use crate::syntax::notation::latex::escaped_text;
use crate::term::{Parameter, Polynomial, Term, Terms, Variable};

#[derive(Default)]
pub(super) struct Latex {
    last_number: usize,
}

pub(super) const SYMBOLS: Symbols = Symbols {
    longest: 16,
    join: "\\sqcup",
    meet: "\\sqcap",
    diamond: "\\Diamond ",
    turnstile: "\\vdash",
    between_entries: ",\\, ",
    between_sequents: " \\;\\mid\\; ",
    at_most: "\\leq",
    uses_minus: false,
};

impl Style for Latex {
    fn symbols(&self) -> &'static Symbols {
        &SYMBOLS
    }

    fn product(&self, factor: &str, operand: &str) -> String {
        [factor, "{\\cdot}", operand].concat()
    }

    fn variable(&mut self, terms: &Terms, variable: Variable) -> String {
        latex::name(terms.name(variable))
    }

    fn fresh_name(&mut self, _: &Terms) -> String {
        self.last_number += 1;
        format!("\\mathsf{{A}}_{{{}}}", self.last_number)
    }

    fn negation(&self, name: &str) -> String {
        format!("\\overline{{{name}}}")
    }

    fn number(&self, number: &Rational) -> String {
        let text = number.to_string();
        if let Some((numerator, denominator)) = text.split_once('/').filter(|_| text.len() <= 40) {
            return format!("\\tfrac{{{numerator}}}{{{denominator}}}");
        }
        let groups: Vec<_> = text.as_bytes().chunks(40).map(String::from_utf8_lossy).collect();
        groups.join("\\allowbreak\n")
    }

    fn weighted(&self, weight: &Rational, term: Term, shown: &Shown) -> String {
        // `1.1` and `2.0` would read as decimals.
        let is_digit = term == Term::ONE || term == Term::ZERO;
        format!(
            "{}.{}",
            self.number(weight),
            if is_digit { format!("\\mathbf{{{}}}", shown.text) } else { shown.tight() }
        )
    }

    fn polynomial(&self, scalar: &Polynomial) -> String {
        let text = spelled(scalar);
        if scalar.monomials().len() > 1 || text.starts_with('-') { format!("({text})") } else { text }
    }

    fn weighted_by(&self, weight: &Polynomial, shown: &Shown) -> String {
        format!("{}.{}", self.polynomial(weight), shown.tight())
    }

    fn copies(&self, count: &Rational, entry: &str) -> String {
        match self.number(count) {
            short if short.len() <= 40 => format!("[{entry}]^{{{short}}}"),
            long => format!("{long}\\text{{ copies of }}{entry}"),
        }
    }
}

pub(super) fn spelled(scalar: &Polynomial) -> String {
    let power = |(parameter, exponent): &(Parameter, u32)| {
        let base = match parameter {
            Parameter::Root(square) => format!("\\sqrt{{{}}}", Latex::default().number(square)),
            named => format!("\\textit{{{}}}", escaped_text(&named.to_string())),
        };
        if *exponent == 1 { base } else { format!("{base}^{{{exponent}}}") }
    };
    let monomial = |(powers, coefficient): (&[(Parameter, u32)], &Rational)| {
        let size = Some(coefficient.abs()).filter(|size| !size.is_one() || powers.is_empty());
        let factors: Vec<_> =
            size.iter().map(|size| Latex::default().number(size)).chain(powers.iter().map(power)).collect();
        format!("{}{}", if coefficient.is_negative() { "-" } else { "+" }, factors.join("\\,"))
    };
    let monomials: Vec<_> = scalar.monomials().map(monomial).collect();
    let text: String = monomials.into_iter().rev().collect();
    if text.is_empty() { "0".into() } else { text.trim_start_matches('+').into() }
}
