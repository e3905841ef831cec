//! A linear program, and its claim. The terms of that claim are part of the evidence format.

use riesz_core::number::Rational;
use riesz_core::parametric::{Answer, Survey};
use riesz_core::syntax::Statement;
use riesz_core::term::{Claim, Inequality, Parameter, Term, Terms};

use super::remark::{Assumption, Remark};

/// The lower and the upper limit; `None` is infinite.
pub(super) type Limits = [Option<Rational>; 2];

/// A linear program.
#[derive(Clone, Debug)]
pub struct Program {
    /// From its `NAME` line, or else that of its objective.
    pub name: String,
    /// What is optimised.
    pub objective: Objective,
    /// The first place of each kind that may have been meant otherwise.
    pub warnings: Vec<Remark<Assumption>>,
    pub(super) terms: Terms,
    pub(super) cost: Term,
    pub(super) rows: Vec<(Term, Limits)>,
    pub(super) columns: Vec<(Term, Limits)>,
}

/// The objective of a [`Program`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Objective {
    /// The name of its row.
    pub name: String,
    /// Whether the greatest value is asked for, and not the least.
    pub is_maximum: bool,
    /// The negated right-hand side of its row, which is part of its value.
    pub constant: Rational,
}

impl Program {
    /// The numbers of constraints and of columns.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.columns.len())
    }

    /// The claim that no feasible point is better than the parameter `c`. The optimum is the end of its interval.
    pub fn claim(&self) -> Claim {
        let mut terms = self.terms.clone();
        let mut premises = Vec::new();
        for (term, [lower, upper]) in self.rows.iter().chain(&self.columns) {
            premises.extend(lower.clone().map(|limit| Inequality::at_least(*term, terms.constant(limit))));
            premises.extend(upper.clone().map(|limit| Inequality::at_most(*term, terms.constant(limit))));
        }
        let constant = terms.constant(self.objective.constant.clone());
        let (value, bound) =
            (terms.add(self.cost, constant), terms.times(Parameter::Named("c".into()).into(), Term::ONE));
        let goal = if self.objective.is_maximum {
            Inequality::at_most(value, bound)
        } else {
            Inequality::at_least(value, bound)
        };
        Claim::new(terms, [goal]).assuming(premises)
    }

    /// The [claim](Self::claim) under the program's name.
    pub fn statement(&self) -> Statement {
        Statement::named(self.name.clone(), self.claim())
    }
}

impl Objective {
    /// What a survey of the program's claim comes to, in a sentence.
    pub fn summary(&self, survey: &Survey) -> String {
        let (name, best) = (&self.name, if self.is_maximum { "maximum" } else { "minimum" });
        let end = survey.interval.iter().flat_map(|interval| interval.ends.iter().flatten()).next();
        match end.and_then(|end| end.value.as_rational()) {
            Some(value) if self.constant.is_zero() => format!("the {best} of {name} is {}", with_decimal(value)),
            Some(value) => format!(
                "the {best} of {name} is {}; without its constant it is {}",
                with_decimal(value),
                with_decimal(&(value - &self.constant))
            ),
            None if survey.answer == Answer::Always => "the program is infeasible".into(),
            None => format!("the program is unbounded, so {name} has no {best}"),
        }
    }
}

fn with_decimal(value: &Rational) -> String {
    match value.to_f64() {
        near if near.is_normal() && !value.denominator().is_one() => format!("{value}, about {near:?}"),
        _ => value.to_string(),
    }
}
