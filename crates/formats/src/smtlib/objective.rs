//! `minimize` and `maximize`. The optimum of t is the end of the interval of the c that bound t.

use std::fmt;
use std::sync::Arc;

use riesz_core::kernel::Invalid;
use riesz_core::limits::{Budget, Stop};
use riesz_core::number::Rational;
use riesz_core::oracle::LinearOracle;
use riesz_core::parametric::{self, Basis, Doubt, Survey};
use riesz_core::term::{Claim, Inequality, Node, Parameter, Term};
use riesz_core::{Prover, Reason, Statistics, Verdict, evidence};
use rustc_hash::FxHashSet;

use super::operator::Sort;
use super::write;

/// One `minimize` or `maximize`.
#[derive(Clone, Debug)]
pub(super) struct Objective {
    /// Its `:id`, or else its text.
    pub label: Arc<str>,
    pub term: Term,
    pub is_maximum: bool,
}

/// The objectives of a `check-sat`.
#[derive(Clone, Debug, Default)]
pub struct Objectives {
    pub(super) list: Vec<Objective>,
    /// Otherwise each is optimised among the optima of those before it.
    pub(super) are_independent: bool,
}

/// The best value of an objective. It shows as z3 writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum {
    /// Whether the greatest value was asked for, and not the least.
    pub is_maximum: bool,
    /// What was found.
    pub extent: Extent,
}

/// How far an objective goes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// A model has this value, and none has a better one.
    Attained(Rational),
    /// Models come as near to this value as one likes, and none reaches it.
    Approached(Rational),
    /// There is no bound.
    Infinite,
    /// There is no model to choose from: the assertions have none, or an objective that comes first has no best one.
    Undefined,
}

impl fmt::Display for Optimum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let signed = |name: &str, is_negative| if is_negative { format!("(* (- 1) {name})") } else { name.to_owned() };
        match &self.extent {
            Extent::Attained(value) => f.write_str(&write::value(Sort::Real, value)),
            Extent::Approached(value) => {
                write!(f, "(+ {} {})", write::value(Sort::Real, value), signed("epsilon", self.is_maximum))
            }
            Extent::Infinite => f.write_str(&signed("oo", !self.is_maximum)),
            Extent::Undefined => f.write_str("(interval (* (- 1) oo) oo)"),
        }
    }
}

/// Settles the two claims that an optimum rests on, by search or by stored evidence.
pub trait Judge {
    /// Why a claim was not settled.
    type Error;

    /// The finite end of the interval in which a claim with one parameter is valid; `None` if it is valid nowhere.
    fn best_bound(&mut self, name: &str, claim: &Claim) -> Result<Option<Rational>, Self::Error>;

    /// Whether a plain claim has a countermodel.
    fn is_refuted(&mut self, name: &str, claim: &Claim) -> Result<bool, Self::Error>;
}

impl Objectives {
    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// For each objective of the query with this name: the names of the claims about its bound, and about reaching that.
    pub fn claim_names(&self, query: &str) -> impl Iterator<Item = [String; 2]> {
        (1..=self.list.len()).map(move |number| ["bound", "optimum"].map(|kind| format!("{query}, {kind} {number}")))
    }

    /// The optimum of each, given the name and the claim of a query whose answer is `sat`.
    pub fn optima<J: Judge>(&self, query: &str, claim: &Claim, judge: &mut J) -> Result<Vec<Optimum>, J::Error> {
        let (mut setting, mut optima) = (Some(claim.clone()), Vec::new());
        for (objective, [bound, reach]) in self.list.iter().zip(self.claim_names(query)) {
            let mut extent = Extent::Undefined;
            if let Some(models) = if self.are_independent { setting.clone() } else { setting.take() } {
                extent = Extent::Infinite;
                if let Some(value) = judge.best_bound(&bound, &objective.is_bounded(&models))? {
                    let best_models = objective.misses(&models, &value);
                    let is_attained = judge.is_refuted(&reach, &best_models)?;
                    extent = if is_attained { Extent::Attained(value) } else { Extent::Approached(value) };
                    setting = setting.or(is_attained.then_some(best_models));
                }
            }
            optima.push(Optimum { is_maximum: objective.is_maximum, extent });
        }
        Ok(optima)
    }

    /// The response to `get-objectives`. Those that `optima` lacks are undefined.
    pub(super) fn response(&self, optima: &[Optimum]) -> String {
        let line = |(position, objective): (usize, &Objective)| {
            let undefined = Optimum { is_maximum: objective.is_maximum, extent: Extent::Undefined };
            format!(" ({} {})\n", objective.label, optima.get(position).unwrap_or(&undefined))
        };
        format!("(objectives\n{})", self.list.iter().enumerate().map(line).collect::<String>())
    }
}

impl Objective {
    fn is_no_better_than(&self, bound: Term) -> Inequality {
        if self.is_maximum { Inequality::at_most(self.term, bound) } else { Inequality::at_least(self.term, bound) }
    }

    /// The claim that the parameter c bounds the objective, under the premises of `setting`.
    fn is_bounded(&self, setting: &Claim) -> Claim {
        let mut terms = setting.terms().clone();
        let goal = self.is_no_better_than(terms.times(Parameter::Named("c".into()).into(), Term::ONE));
        // A linear program is solved in one step, and the kernel checks its interval whole.
        match linear_premises(setting, self.term) {
            Some(premises) => Claim::new(terms, [goal]).assuming(premises),
            None => {
                let goal = Inequality::holds(terms.at_most(goal.lower, goal.upper));
                Claim::new(terms, [goal]).assuming(setting.premises().iter().copied())
            }
        }
    }

    /// The claim that the premises of `setting` leave no model that reaches `value`.
    fn misses(&self, setting: &Claim, value: &Rational) -> Claim {
        let mut terms = setting.terms().clone();
        let within = self.is_no_better_than(terms.constant(value.clone()));
        let reaches = Inequality::holds(terms.at_most(within.upper, within.lower));
        Claim::new(terms, setting.goals().iter().copied()).assuming(setting.premises().iter().copied().chain([reaches]))
    }
}

/// The premises as plain inequalities, if they and the objective are a linear program.
fn linear_premises(setting: &Claim, objective: Term) -> Option<Vec<Inequality>> {
    let (terms, mut rows, mut seen) = (setting.terms(), Vec::new(), FxHashSet::default());
    let mut pending = setting.premises().iter().rev().map(|it| it.as_condition(terms)).collect::<Option<Vec<_>>>()?;
    while let Some(condition) = pending.pop() {
        match terms.node(condition.term()) {
            _ if !seen.insert(condition) => {}
            Node::And(p, q) => pending.extend([q, p]),
            Node::AtLeast(a, b) => rows.push(Inequality::at_least(a, b)),
            _ => return None,
        }
    }
    let subterms = terms.unsigned_subterms(rows.iter().flat_map(|row| [row.lower, row.upper]).chain([objective]));
    subterms.into_iter().all(|term| !matches!(terms.node(term), Node::Join(..) | Node::If(..))).then_some(rows)
}

/// The optima of a `check-sat`, and what they rest on.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Optimisation {
    /// One for each objective, if the answer is `sat`.
    pub optima: Vec<Optimum>,
    bounds: Vec<(String, Claim, Survey)>,
    reaches: Vec<(String, Claim, Verdict)>,
}

impl Optimisation {
    /// The lines to store, without line breaks.
    pub fn evidence(&self) -> impl Iterator<Item = String> {
        let bounds =
            self.bounds.iter().map(|(name, claim, it)| parametric::evidence::Record::of_survey(name, claim, it));
        let reaches = self.reaches.iter().filter_map(|(name, claim, it)| evidence::Record::new(name, claim, it));
        bounds.map(|record| record.to_json()).chain(reaches.map(|record| record.to_json()))
    }

    /// A model that attains as many optima as can be asked, if it attains any.
    pub(super) fn model(&self, objectives: &Objectives) -> Option<&Invalid> {
        let mut models = self.reaches.iter().filter_map(|(.., verdict)| match verdict {
            Verdict::Invalid(invalid) => Some(invalid),
            _ => None,
        });
        if objectives.are_independent { models.next() } else { models.next_back() }
    }
}

/// The judge that searches.
pub(super) struct Search<'a, O> {
    pub prover: &'a mut Prover<O>,
    pub budget: &'a Budget,
    pub statistics: &'a mut Statistics,
    pub found: &'a mut Optimisation,
}

impl<O: LinearOracle> Judge for Search<'_, O> {
    type Error = Reason;

    fn best_bound(&mut self, name: &str, claim: &Claim) -> Result<Option<Rational>, Reason> {
        let gave_up = |why: String| Reason::Stopped(Stop::Backend(why));
        let survey = self.prover.survey(claim, None, self.budget);
        *self.statistics += self.prover.statistics();
        let survey = match survey {
            Ok(survey) if survey.basis == Basis::Kernel => survey,
            Ok(_) => return Err(gave_up("the optimum has no evidence for the kernel".into())),
            Err(Doubt::Search(reason)) => return Err(reason),
            Err(doubt) => return Err(gave_up(doubt.to_string())),
        };
        let end = survey.interval.iter().flat_map(|interval| interval.ends.iter().flatten()).next();
        let value = end.and_then(|end| end.value.as_rational()).cloned();
        self.found.bounds.push((name.into(), claim.clone(), survey));
        Ok(value)
    }

    fn is_refuted(&mut self, name: &str, claim: &Claim) -> Result<bool, Reason> {
        let verdict = self.prover.decide_within(claim, self.budget);
        *self.statistics += self.prover.statistics();
        let is_refuted = match &verdict {
            Verdict::Unknown(reason) => return Err(reason.clone()),
            settled => matches!(settled, Verdict::Invalid(_)),
        };
        self.found.reaches.push((name.into(), claim.clone(), verdict));
        Ok(is_refuted)
    }
}
