//! Turns each comparison of squashed outputs into the equivalent one of their arguments.

use riesz_core::limits::Budget;
use riesz_core::number::Rational;
use riesz_core::term::{Node, Proposition, Range, Rewriting, Term, Terms, Variable};
use rustc_hash::FxHashSet;

use super::logarithm::logarithm;
use crate::smtlib::curve::{Curve, Squashed};
use crate::smtlib::error::Problem;
use crate::smtlib::ports::Ports;

/// The irrational argument at which a curve has a stated value. A variable stands for it, so a proof holds for the whole range.
#[derive(Clone, Debug)]
pub(crate) struct Threshold {
    pub variable: Variable,
    pub range: Range,
    /// What is compared with it.
    pub argument: Term,
}

pub(super) struct Unsquasher<'a> {
    ports: &'a Ports,
    /// No earlier term holds a squashed output.
    first: Option<Term>,
    seen: FxHashSet<Term>,
    rewriting: Rewriting,
    pub thresholds: Vec<Threshold>,
}

impl<'a> Unsquasher<'a> {
    pub fn new(ports: &'a Ports) -> Self {
        let (seen, rewriting, thresholds) = Default::default();
        Self { ports, first: ports.squashed.keys().min().copied(), seen, rewriting, thresholds }
    }

    pub fn rewrite(
        &mut self,
        assertion: Proposition,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Proposition, Problem> {
        let (Some(first), squashed) = (self.first, &self.ports.squashed) else { return Ok(assertion) };
        for term in terms.subterms_within([assertion.term()], |term| term >= first && !self.seen.contains(&term)) {
            budget.tick()?;
            let used = terms.node(term).operands().find_map(|operand| squashed.get(&operand.unsigned()));
            let (true, Some(used)) = (self.seen.insert(term), used) else { continue };
            let misuse = |reason| Problem::Squashed { operator: used.curve.name(), reason };
            let Node::Less(a, b) = terms.node(term) else { return Err(misuse(ARITHMETIC)) };
            let image = match (squashed.get(&a), squashed.get(&b), constant(terms, a).or(constant(terms, b))) {
                (Some(a), Some(b), _) if a.curve == b.curve => terms.less(a.argument, b.argument),
                (Some(_), Some(_), _) => return Err(misuse("it is compared with the result of another function")),
                (Some(output), _, Some(level)) => self.test(output, &level, true, terms, budget)?,
                (_, Some(output), Some(level)) => self.test(output, &level, false, terms, budget)?,
                _ => return Err(misuse(ARITHMETIC)),
            };
            self.rewriting.set(term, image.term());
        }
        let image = self
            .rewriting
            .apply(terms, assertion.term(), |terms, term| term >= first && !matches!(terms.node(term), Node::Var(_)));
        Ok(terms.proposition(image).expect("conditions became conditions"))
    }

    /// That the output is strictly below the level, or else strictly above it.
    fn test(
        &mut self,
        Squashed { curve, argument }: &Squashed,
        level: &Rational,
        is_below: bool,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Result<Proposition, Problem> {
        // The values of the curve lie strictly between these.
        let (least, most) = match curve {
            Curve::Softmax { row, is_log } if row.len() == 1 => {
                let value = Rational::from(i64::from(!is_log));
                return Ok(terms.truth(if is_below { value < *level } else { value > *level }));
            }
            Curve::Softmax { is_log: true, .. } => (None, Rational::ZERO),
            Curve::Tanh => (Some(Rational::MINUS_ONE), Rational::ONE),
            _ => (Some(Rational::ZERO), Rational::ONE),
        };
        if *level >= most || least.as_ref().is_some_and(|least| level <= least) {
            return Ok(terms.truth(is_below == (*level >= most)));
        }
        let (Curve::Sigmoid | Curve::Tanh, Some(least)) = (curve, least) else {
            return Err(Problem::Squashed { operator: curve.name(), reason: THRESHOLD });
        };
        // The argument is the logarithm of these odds for a sigmoid, and half of it for tanh.
        let odds = (level - &least) / (&most - level);
        let threshold = if odds.is_one() {
            Term::ZERO
        } else {
            let [low, high] = logarithm(&odds, budget)?.map(|end| end / (&most - &least));
            let (name, range) = (format!("T_{}", self.thresholds.len()), Range::new(low, high).expect("it encloses"));
            self.thresholds.push(Threshold { variable: terms.variable(&name), range, argument: *argument });
            terms.var(&name)
        };
        Ok(if is_below { terms.less(*argument, threshold) } else { terms.less(threshold, *argument) })
    }
}

const ARITHMETIC: &str = "it can only be compared, as it stands, with another such output or with a number";
const THRESHOLD: &str = "a threshold on it is no linear condition; compare it with the other outputs";

/// The value of a term that is just a number.
pub(crate) fn constant(terms: &Terms, term: Term) -> Option<Rational> {
    let (factor, unit) =
        if let Node::Scale(factor, unit) = terms.node(term) { (factor, unit) } else { (&Rational::ONE, term) };
    match terms.node(unit) {
        Node::Zero => Some(Rational::ZERO),
        Node::One => Some(factor.clone()),
        Node::CoOne => Some(-factor),
        _ => None,
    }
}
