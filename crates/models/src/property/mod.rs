//! Properties in the language of PRISM, with the values that PRISM and Storm give them.

mod check;
pub(crate) mod declarations;
mod file;
pub(crate) mod formula;
mod operators;
pub(crate) mod parser;
mod process;
pub(crate) mod program;
mod question;
pub(crate) mod scope;
mod sweep;
pub(crate) mod tokens;
pub(crate) mod value;

use std::ops::Range;
use std::str::FromStr;

use check::Checker;
use formula::{Expression, Fold, Measure, Operator};
use riesz_kernel::limits::Budget;
pub use scope::Scope;
pub use sweep::{Sweep, SweepError};
pub use tokens::{PropertyCause, PropertyError};
use tokens::{Tokens, unquoted};
pub use value::Value;

use super::{Dtmc, EvaluationError};
use crate::solve::Certificates;

/// One property of a file.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The name that it has there, or else its text on one line.
    pub name: String,
    span: Range<usize>,
    /// Or why it cannot be read.
    pub property: Result<Property, PropertyError>,
}

/// A property such as `Pmax=? [F "goal"]` or `R{"time"}<=10 [F done]`. It is read with [`str::parse`].
#[derive(Clone, Debug)]
pub struct Property(pub(crate) Expression);

impl FromStr for Property {
    type Err = PropertyError;

    fn from_str(text: &str) -> Result<Self, PropertyError> {
        let mut entries = Self::read_all(text, Scope::default(), &[])?.into_iter();
        let fault = |what, span| PropertyError { cause: PropertyCause::Expected(what), span };
        let first = entries.next().ok_or(fault("a property", text.len()..text.len()))?.property?;
        let start = |span: Range<usize>| span.start..span.start + Tokens::new(&text[span]).peek().len();
        entries.next().map_or(Ok(first), |second| Err(fault("one property only", start(second.span))))
    }
}

impl Property {
    /// Whether a text that is not a term was probably meant as a property, and so should get a property's errors.
    pub fn is_meant_by(text: &str) -> bool {
        let tokens = Tokens::new(text);
        let has_operator =
            tokens.all().iter().any(|token| parser::split_operator(token).is_some() || ["E", "A"].contains(token));
        let is_mark = |token: &&str| unquoted(token).is_some() || ["?", "\"", "!", "&", "filter", ";"].contains(token);
        tokens.all().iter().any(is_mark) || has_operator && tokens.all().contains(&"[")
    }

    /// The exact values at `states`, which the kernel has checked.
    pub fn exact(&self, model: &Dtmc, states: &[usize], budget: &Budget) -> Result<Vec<Value>, EvaluationError> {
        self.values(model, states, false, &Certificates::default(), budget)
    }

    /// As [`exact`](Self::exact), but in floating point, with proven bounds. What those cannot decide, such as a chance
    /// that equals its bound, is computed exactly.
    pub fn enclosed(&self, model: &Dtmc, states: &[usize], budget: &Budget) -> Result<Vec<Value>, EvaluationError> {
        self.values(model, states, true, &Certificates::default(), budget)
    }

    /// The properties of a file, over the names of `scope`. `given` has the values of open constants.
    #[doc(hidden)]
    pub fn read_all(text: &str, scope: Scope, given: &[(String, Value)]) -> Result<Vec<Entry>, PropertyError> {
        let entry = |file::Statement { name, span, expression }| Entry {
            name: name.unwrap_or_else(|| Tokens::new(&text[span.clone()]).on_one_line()),
            span,
            property: expression.map(Self),
        };
        Ok(file::read(text, scope, given)?.into_iter().map(entry).collect())
    }

    /// Whether a text has this name outside its comments.
    #[doc(hidden)]
    pub fn is_name_in(text: &str, name: &str) -> bool {
        Tokens::new(text).all().contains(&name)
    }

    /// Whether it is a filter that has one value for the whole model.
    #[doc(hidden)]
    pub fn has_one_value(&self) -> bool {
        let is_one = |it: &Operator| matches!(it.measure, Measure::Filter(fold) if !matches!(fold, Fold::WhereBest(_)));
        Operator::of(&self.0).is_some_and(is_one)
    }

    #[doc(hidden)]
    pub fn values(
        &self,
        model: &Dtmc,
        states: &[usize],
        in_floats: bool,
        certificates: &Certificates,
        budget: &Budget,
    ) -> Result<Vec<Value>, EvaluationError> {
        model.within(states, budget, || Checker::new(model, in_floats, certificates, budget).property(&self.0, states))
    }

    /// For each state, which of its choices to take, counted from 0. The kernel has checked that they attain the value.
    #[doc(hidden)]
    pub fn strategy(&self, model: &Dtmc, budget: &Budget) -> Result<Vec<usize>, EvaluationError> {
        let certificates = Certificates::default();
        let rows = model.within(&[], budget, || Checker::new(model, false, &certificates, budget).strategy(&self.0))?;
        Ok(rows.iter().enumerate().map(|(state, row)| row - model.matrix.choices(state).start).collect())
    }
}
