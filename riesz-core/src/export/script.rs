//! The text of an SMT-LIB script.

use std::fmt::{self, Display, Write};

use super::MAX_SCRIPT_BYTES;
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::parametric::space::Space;
use crate::term::{Parameter, Polynomial, Sign};

/// Why a script was left unfinished.
pub(super) enum Unfinished {
    TooLarge,
    Stopped(Stop),
}

impl From<Stop> for Unfinished {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

pub(super) struct Script<'a> {
    text: String,
    budget: &'a Budget,
}

impl Write for Script<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let fits = self.text.len() + text.len() <= MAX_SCRIPT_BYTES.min(self.budget.memory_left());
        fits.then(|| self.text.push_str(text)).ok_or(fmt::Error)
    }
}

impl<'a> Script<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { text: String::new(), budget }
    }

    pub fn put(&mut self, text: impl Display) -> Result<(), Unfinished> {
        self.budget.tick()?;
        write!(self, "{text}").map_err(|fmt::Error| match self.budget.memory_left() {
            ..MAX_SCRIPT_BYTES => Stop::Memory.into(),
            _ => Unfinished::TooLarge,
        })
    }

    /// Declares the parameters, and asserts what is known of them.
    pub fn declare(&mut self, space: &Space) -> Result<(), Unfinished> {
        for parameter in &space.parameters {
            let name = parameter_symbol(parameter);
            self.put(format_args!("(declare-fun {name} () Real)\n"))?;
            if let Parameter::Root(square) = parameter {
                self.put(format_args!("(assert (and (> {name} 0) (= (* {name} {name}) {})))\n", Number(square)))?;
            }
        }
        space.conditions.iter().try_for_each(|condition| {
            let relation = match condition.sign {
                Sign::Positive => ">",
                Sign::NonNegative => ">=",
                Sign::Zero => "=",
                Sign::NonZero => "distinct",
            };
            self.put(format_args!("(assert ({relation} {} 0))\n", Scalar(&condition.polynomial)))
        })
    }

    pub fn finish(mut self) -> Result<String, Unfinished> {
        self.put("(check-sat)\n")?;
        Ok(self.text)
    }
}

/// A user's name as a symbol. Bars alone would not do, since `|and|` is `and`; the tag also keeps it from our own names.
pub(super) fn symbol(name: &str, tag: impl Display) -> String {
    let mut symbol = String::from("|");
    for (position, character) in name.chars().enumerate() {
        let is_reserved = position == 0 && matches!(character, '@' | '.');
        if is_reserved || character.is_control() || matches!(character, '|' | '\\' | '%') {
            _ = write!(symbol, "%{:x};", u32::from(character));
        } else {
            symbol.push(character);
        }
    }
    format!("{symbol}@{tag}|")
}

fn parameter_symbol(parameter: &Parameter) -> String {
    match parameter {
        Parameter::Named(name) => symbol(name, "param"),
        _ => format!("|{parameter}|"),
    }
}

pub(super) struct Number<'a>(pub &'a Rational);

impl Display for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            number if number.is_negative() => write!(f, "(- {})", Number(&-number)),
            number if number.is_integer() => number.fmt(f),
            number => write!(f, "(/ {} {})", number.numerator(), number.denominator()),
        }
    }
}

pub(super) struct Scalar<'a>(pub &'a Polynomial);

impl Display for Scalar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let monomials = self.0.monomials().map(|(powers, coefficient)| {
            // SMT-LIB has no powers.
            let factors = powers
                .iter()
                .flat_map(|(parameter, exponent)| std::iter::repeat_n(parameter_symbol(parameter), *exponent as usize));
            product((!coefficient.is_one()).then(|| Number(coefficient).to_string()).into_iter().chain(factors))
        });
        sum(monomials).fmt(f)
    }
}

/// An associative operator on any number of operands, where SMT-LIB wants at least two.
struct Fold<I> {
    operator: &'static str,
    neutral: &'static str,
    operands: std::cell::Cell<Option<I>>,
}

impl<I: Iterator<Item: Display>> Display for Fold<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut operands = self.operands.take().expect("a fold is shown once");
        match (operands.next(), operands.next()) {
            (None, _) => f.write_str(self.neutral),
            (Some(only), None) => only.fmt(f),
            (Some(first), Some(second)) => {
                write!(f, "({} {first} {second}", self.operator)?;
                operands.try_for_each(|operand| write!(f, " {operand}"))?;
                f.write_str(")")
            }
        }
    }
}

pub(super) fn sum(operands: impl Iterator<Item: Display>) -> impl Display {
    Fold { operator: "+", neutral: "0", operands: Some(operands.fuse()).into() }
}

pub(super) fn product(operands: impl Iterator<Item: Display>) -> impl Display {
    Fold { operator: "*", neutral: "1", operands: Some(operands.fuse()).into() }
}

pub(super) fn disjunction(operands: impl Iterator<Item: Display>) -> impl Display {
    Fold { operator: "or", neutral: "false", operands: Some(operands.fuse()).into() }
}
