//! What can be valued on a model: a term, a condition or a PRISM property.

use std::collections::BTreeSet;

use riesz_core::dtmc::{Dtmc, EvaluationError, Property, Rounding, Value};
use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::syntax::{Cause, Reader, SyntaxError, Warning};
use riesz_core::term::{Node, Term, Terms};

use crate::advice::known_actions;

pub enum Query {
    Term(Box<Terms>, Term),
    Property(Property),
}

/// Whether some of these texts use `max_next` or `min_next`, and none defines them.
pub fn uses_choices<'a>(texts: impl Iterator<Item = &'a str> + Clone) -> bool {
    let has = |names: [&str; 2]| texts.clone().any(|text| names.iter().any(|name| text.contains(name)));
    has(["max_next(", "min_next("]) && !has(["let max_next", "let min_next"])
}

/// The definitions of `max_next` and `min_next` on a model, or why it has none.
pub fn choice_definitions(model: &Dtmc) -> Result<String, String> {
    let count = model.most_choices().ok_or(
        "`max_next` and `min_next` need choices that `<_0>`, `<_1>` and so on name by position; name this model's actions",
    )?;
    let others = |sign: &str| -> String {
        (1..count).map(|at| format!(" {sign} (if <_{at}>1 > 0 then <_{at}>t else <_0>t)")).collect()
    };
    Ok(format!("let max_next(t) = <_0>t{}\nlet min_next(t) = <_0>t{}", others(r"\/"), others(r"/\")))
}

impl Query {
    /// A term may use the definitions that `reader` has read. `None` if the text is meant as properties.
    pub fn read_term(mut reader: Reader, text: &str) -> Result<Option<(Self, Vec<Warning>)>, SyntaxError> {
        let term = match reader.read_term(text) {
            Err(error) if error.cause == Cause::ConditionAsTerm => reader.read_condition(text).map(|it| it.term()),
            term => term,
        };
        // A term may have these two as well, so they do not tell whose error to show.
        let may_be = || (text.contains('|') || text.contains("=>")) && text.parse::<Property>().is_ok();
        match term {
            Ok(term) => {
                let warnings = reader.take_warnings(text);
                Ok(Some((Self::Term(reader.into_terms().into(), term), warnings)))
            }
            Err(_) if Property::is_meant_by(text) || may_be() => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub fn exact(&self, model: &Dtmc, states: &[usize], budget: &Budget) -> Result<Vec<Value>, EvaluationError> {
        match self {
            Self::Term(terms, term) if terms.has_infinity(*term) => model.extended_values(terms, *term, states, budget),
            Self::Term(terms, term) => Ok(self.values(model.evaluation(terms, *term)?.exact(states, budget, || ())?)),
            Self::Property(property) => property.exact(model, states, budget),
        }
    }

    /// What the numbers that a term evaluates to stand for.
    pub fn values(&self, numbers: Vec<Rational>) -> Vec<Value> {
        let is_condition = matches!(self, Self::Term(terms, term) if terms.is_proposition(*term));
        let value = |it: Rational| if is_condition { Value::Truth(it.is_positive()) } else { Value::Exact(it) };
        numbers.into_iter().map(value).collect()
    }

    /// Why the value may not be the one that was asked for.
    pub fn warnings(&self, model: &Dtmc) -> Vec<String> {
        let Self::Term(terms, term) = self else { return Vec::new() };
        self.missing_action(model)
            .into_iter()
            .chain(model.cautions(terms, *term).iter().map(ToString::to_string))
            .collect()
    }

    /// Says so if a term has an action that the model lacks.
    fn missing_action(&self, model: &Dtmc) -> Option<String> {
        let Self::Term(terms, term) = self else { return None };
        let subterms = if terms.has_action(*term) { terms.subterms([*term]) } else { Vec::new() };
        let action = |subterm| if let Node::Act(action, _) = terms.node(subterm) { Some(action) } else { None };
        let used: BTreeSet<_> = subterms.into_iter().filter_map(action).collect();
        let action = used.into_iter().find(|action| !model.has_choice(action))?;
        Some(format!(
            "the model has no action `{action}`, so `<{action}>` is 0 everywhere{}",
            known_actions(model, action)
        ))
    }
}

/// Says what has become of the rows that rounding put below 1, if there are any.
pub fn rounded_rows(model: &Dtmc, rounding: Rounding) -> Option<String> {
    let count = Some(model.rounded_row_count()).filter(|&count| count > 0)?;
    let rows = if count == 1 { "1 row".into() } else { format!("{count} rows") };
    let fate = if rounding == Rounding::Keep { "the rest of the mass is lost" } else { "scaled to sum to 1" };
    Some(format!("rounding puts {rows} below 1; {fate}. An exact export avoids this"))
}
