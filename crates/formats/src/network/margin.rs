//! How far rounding may move each comparison of a property at one point, and the claim that leaves room for that.
//!
//! The errors are taken to be independent. A bound on their worst case would be useless after a few layers. So this is
//! an estimate, and no verdict rests on it.

use riesz_core::limits::{Budget, Stop};
use riesz_core::model::Chain;
use riesz_core::number::Rational;
use riesz_core::term::{Claim, Inequality, Node, Proposition, Term};
use rustc_hash::FxHashMap;

use super::precision::power_of_two;
use super::property::Property;
use crate::smtlib::vnnlib::constant;

/// A comparison is firm if its sides are this many deviations apart. The stricter claim asks for so many times that.
const DEVIATIONS: f64 = 4.0;
const HEADROOM: f64 = 4.0;

/// The value of a term and the variance of its error. A condition is 1 or -1 where it is firm, and else 0.
#[derive(Clone, Copy, Default)]
struct Noisy {
    value: f64,
    variance: f64,
}

impl Noisy {
    fn margin(self, other: Self) -> f64 {
        DEVIATIONS * (self.variance + other.variance).sqrt()
    }

    fn max(self, other: Self) -> Self {
        let larger = if self.value > other.value { self } else { other };
        let is_close = (self.value - other.value).abs() < self.margin(other);
        Self { variance: if is_close { self.variance.max(other.variance) } else { larger.variance }, ..larger }
    }
}

/// A property's terms at one point.
pub(super) struct Replay<'a> {
    property: &'a Property,
    /// By entry.
    values: Vec<Noisy>,
    /// Each after its parts.
    conditions: Vec<Term>,
}

impl<'a> Replay<'a> {
    pub fn new(property: &'a Property, point: &Chain, budget: &Budget) -> Result<Self, Stop> {
        let (claim, roundoff) = (property.claim(), property.precision.roundoff());
        let terms = claim.terms();
        let named = point.variables.iter().zip(&point.states[0].values);
        let point: FxHashMap<_, _> = named.filter_map(|(name, it)| Some((terms.find_variable(name)?, it))).collect();
        let exact = |term| {
            if let Node::Var(it) = terms.node(term) { point.get(&it).copied().cloned() } else { constant(terms, term) }
        };
        let rounded = |value: f64, variance| Noisy { value, variance: variance + (roundoff * value).powi(2) };
        let truth = |holds, fails| Noisy { value: f64::from(i8::from(holds) - i8::from(fails)), variance: 0.0 };
        let mut replay = Self { property, values: vec![Noisy::default(); terms.count()], conditions: Vec::new() };
        for term in terms.unsigned_subterms(claim.sides()) {
            budget.tick()?;
            let of = |term| replay.of(term);
            let noisy = match terms.node(term) {
                Node::One => Noisy { value: 1.0, variance: 0.0 },
                Node::Var(variable) => {
                    let value = point.get(&variable).map_or(0.0, |value| value.to_f64());
                    // A threshold, before the sigmoid whose result is rounded.
                    let error = if claim.range(variable).is_some() { roundoff * (3.0 + value.exp()) } else { 0.0 };
                    Noisy { value, variance: error * error }
                }
                Node::Add(a, b) => rounded(of(a).value + of(b).value, of(a).variance + of(b).variance),
                Node::Scale(factor, a) => {
                    let factor = factor.to_f64();
                    rounded(factor * of(a).value, factor * factor * of(a).variance)
                }
                Node::Join(a, b) => of(a).max(of(b)),
                Node::Or(p, q) => of(p.term()).max(of(q.term())),
                Node::Less(a, b) if replay.bound(a, b).is_some() => truth(exact(a) < exact(b), exact(a) >= exact(b)),
                Node::Less(a, b) => {
                    let (lead, margin) = (of(b).value - of(a).value, of(a).margin(of(b)));
                    truth(lead > margin, -lead >= margin)
                }
                Node::If(guard, a, b) => match of(guard.term()).value {
                    0.0 if terms.proposition(term).is_some() => truth(false, false),
                    0.0 => Noisy { variance: of(a).variance + (of(a).value - of(b).value).powi(2), ..of(a) },
                    sign => of(if sign > 0.0 { a } else { b }),
                },
                _ => Noisy::default(),
            };
            replay.values[term.entry()] = noisy;
            replay.conditions.extend(terms.proposition(term).map(|_| term));
        }
        Ok(replay)
    }

    /// Whether every assertion holds, and would after rounding.
    pub fn is_firm(&self) -> bool {
        self.property.claim().premises().iter().all(|premise| self.of(premise.upper).value > 0.0)
    }

    /// The property's claim with a margin in each comparison. With `needs_floats`, the ends of ranges move in to floats.
    pub fn stricter(&self, needs_floats: bool) -> Claim {
        let (claim, precision) = (self.property.claim(), self.property.precision);
        let (old, mut terms) = (claim.terms(), claim.terms().clone());
        // For each condition and for its negation, one that implies it.
        let mut firm: FxHashMap<Term, Proposition> = FxHashMap::default();
        for condition in self.conditions.iter().flat_map(|&it| [it, old.neg(it)]) {
            let of = |it: Proposition| firm[&it.term()];
            let mut compare = |low: Term, high: Term, is_strict: bool| {
                let (low, high) = match self.bound(low, high) {
                    Some((end, true)) if needs_floats => (low, terms.constant(precision.below(&end, is_strict)?)),
                    Some((end, false)) if needs_floats => (terms.constant(-precision.below(&-end, is_strict)?), high),
                    Some(_) => return None,
                    None => {
                        let margin = HEADROOM * self.of(low).margin(self.of(high));
                        let margin = margin.is_normal().then(|| power_of_two(margin.log2().ceil() as i32))?;
                        let margin = terms.constant(margin);
                        (terms.add(low, margin), high)
                    }
                };
                Some(terms.at_most(low, high))
            };
            let stricter = match old.node(condition) {
                Node::Less(a, b) => compare(a, b, true),
                Node::AtLeast(a, b) => compare(b, a, false),
                Node::Or(p, q) => Some(terms.or(of(p), of(q))),
                Node::And(p, q) => Some(terms.and(of(p), of(q))),
                Node::If(guard, p, q) => {
                    let (then, otherwise) = (terms.and(of(guard), firm[&p]), terms.and(of(!guard), firm[&q]));
                    Some(terms.or(then, otherwise))
                }
                _ => None,
            };
            firm.extend(stricter.or(old.proposition(condition)).map(|it| (condition, it)));
        }
        let premises = claim.premises().iter().map(|premise| Inequality::holds(firm[&premise.upper]));
        self.property.reading.enclosing(Claim::new(terms, claim.goals().iter().copied()).assuming(premises))
    }

    fn of(&self, term: Term) -> Noisy {
        let noisy = self.values[term.entry()];
        if term.is_negated() { Noisy { value: -noisy.value, ..noisy } } else { noisy }
    }

    /// If one side is an input and the other a number: the number, and whether it is the second side.
    fn bound(&self, a: Term, b: Term) -> Option<(Rational, bool)> {
        let claim = self.property.claim();
        let terms = claim.terms();
        let is_input = |term| matches!(terms.node(term), Node::Var(variable) if claim.range(variable).is_none());
        if is_input(a) {
            Some((constant(terms, b)?, true))
        } else {
            Some((constant(terms, a).filter(|_| is_input(b))?, false))
        }
    }
}
