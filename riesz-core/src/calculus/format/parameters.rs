//! The parameters of a derivation with real weights, and reading text under them.

use std::collections::BTreeSet;

use super::error::ReadCause;
use super::words::{Parsed, after_word, syntax_fault};
use crate::calculus::notation::text::is_variable_name;
use crate::kernel::derivation::{Derivation, RealRule, Sequent, stated};
use crate::number::Rational;
use crate::parametric::space::{is_named, parameters_of};
use crate::syntax::parse_claim;
use crate::term::{Claim, Condition, Node, Polynomial, Term};

#[derive(Clone, Debug, Default)]
pub(super) struct Parameters {
    pub names: Vec<String>,
    pub conditions: Vec<Condition>,
}

impl Parameters {
    /// Those that a derivation or its conditions mention.
    pub fn of(derivation: &Derivation<RealRule>, conditions: &[Condition]) -> Self {
        let (terms, entries) = (derivation.terms(), derivation.sequents.iter().flat_map(Sequent::entries));
        let scalar = |term| if let Node::Times(scalar, _) = terms.node(term) { Some(scalar) } else { None };
        let scalars = terms.unsigned_subterms(entries.map(|entry| entry.term)).into_iter().filter_map(scalar);
        let mentioned = scalars.chain(conditions.iter().map(|condition| &condition.polynomial)).flat_map(parameters_of);
        let names: BTreeSet<_> = mentioned.filter(|parameter| is_named(parameter)).map(ToString::to_string).collect();
        Self { names: names.into_iter().collect(), conditions: conditions.to_vec() }
    }

    pub fn stated_conditions(&self) -> Vec<String> {
        self.conditions.iter().map(stated).collect()
    }

    /// The line that declares them, without its end.
    pub fn declaration(&self) -> Option<String> {
        let keyword = if self.conditions.is_empty() { "" } else { " where " };
        (!self.names.is_empty())
            .then(|| format!("param {}{keyword}{}", self.names.join(", "), self.stated_conditions().join(", ")))
    }

    /// Reads the one claim that `text` makes between `before` and `after`.
    pub fn claim<'t>(&self, before: &str, text: &'t str, after: &str) -> Parsed<'t, Claim> {
        let declaration =
            if self.names.is_empty() { String::new() } else { format!("param {}\n", self.names.join(", ")) };
        if text.contains(['\n', '\r']) {
            return Err((ReadCause::Expected("no line break"), text));
        }
        parse_claim(&format!("{declaration}{before}{text}{after}"))
            .map_err(|error| syntax_fault(error, text, declaration.len() + before.len()))
    }

    /// Reads what follows `param`.
    pub fn declare<'t>(&mut self, text: &'t str) -> Parsed<'t, ()> {
        self.conditions.extend_from_slice(self.claim("param ", text, "\n0 <= 0")?.conditions());
        let words = text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
        for name in words.take_while(|word| after_word(word, "where").is_none()) {
            if !is_variable_name(name) {
                return Err((ReadCause::Expected("a plain name for each parameter"), name));
            }
            self.names.push(name.into());
        }
        Ok(())
    }

    pub fn scalar<'t>(&self, text: &'t str) -> Parsed<'t, Polynomial> {
        let claim = self.claim("0 <= (", text, ")*<>1")?;
        let is_next_one =
            |term: Term| matches!(claim.terms().node(term), Node::Dia(one) if one.unsigned() == Term::ONE);
        match claim.goals().first().filter(|_| claim.goals().len() == 1).map(|goal| claim.terms().node(goal.upper)) {
            Some(Node::Times(scalar, next)) if is_next_one(next) => Ok(scalar.clone()),
            Some(Node::Scale(size, next)) if is_next_one(next) => {
                Ok((size * Rational::from(if next.is_negated() { -1 } else { 1 })).into())
            }
            _ => Err((ReadCause::Expected("a scalar"), text)),
        }
    }
}
