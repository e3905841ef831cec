//! The facts of an argument so far, and the plain claim that an obligation stands for.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::infinite::Lowering;
use crate::algebra::Space;
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Claim, Condition, FixedPoint, Inequality, Node, Range, Rewriting, Term, Terms};
use crate::verdict::{Misuse, Rejection};

/// Starts the name of each variable that the kernel makes.
pub(super) const RESERVED: char = '\0';

/// Goals that must follow from the facts in use, and from what a rule supplies.
#[derive(Clone, Debug, Default)]
pub struct Obligation {
    pub premises: Vec<Inequality>,
    pub goals: Vec<Inequality>,
    /// Moving terms that are steps towards an `lfp` or a `gfp`, and so lie in `[0, 1]`.
    pub clamped: Vec<Term>,
}

impl Obligation {
    pub fn of(goals: Vec<Inequality>) -> Self {
        Self { goals, ..Self::default() }
    }
}

/// A claim in a table of its own, and what is known under its premises. The checker keeps its ledger to itself.
#[derive(Debug)]
pub struct Ledger<'a> {
    pub claim: &'a Claim,
    pub terms: Terms,
    /// The premises come first.
    pub facts: Vec<Inequality>,
    pub goals: Vec<Inequality>,
    pub(super) budget: &'a Budget,
    ranges: FxHashMap<Term, Range>,
    /// Those that bear on the claim.
    conditions: Arc<[Condition]>,
}

impl<'a> Ledger<'a> {
    /// The names of the constants of [`Rule::Bound`](super::Rule::Bound).
    pub const WORST: &'static str = "\0worst";
    pub const LARGEST: &'static str = "\0largest";

    pub fn new(claim: &'a Claim, budget: &'a Budget) -> Result<Self, Rejection> {
        let (mut terms, mut copy) = (Terms::new(), Rewriting::default());
        if claim.sides().any(|side| claim.terms().is_open(side)) {
            return Err(Rejection::Unbound);
        }
        if !claim.sides().all(|side| claim.terms().is_comparable(side)) {
            return Err(Rejection::Infinite);
        }
        copy.copy_all((claim.terms(), &mut terms), claim.sides(), budget)?;
        let mut ranges = FxHashMap::default();
        for variable in claim.variables() {
            let name = claim.terms().name(variable);
            if name.starts_with(RESERVED) {
                return Err(Rejection::ReservedName);
            }
            ranges.extend(claim.range(variable).map(|range| (terms.var(name), range.clone())));
        }
        let copied = |stated: &[Inequality]| stated.iter().map(|it| it.map(|side| copy.of(&terms, side))).collect();
        let (facts, goals) = (copied(claim.premises()), copied(claim.goals()));
        let conditions = if claim.is_parametric() { Space::of(claim).conditions.into() } else { Arc::default() };
        Ok(Self { claim, terms, facts, goals, budget, ranges, conditions })
    }

    /// The variable that stands for the moving term at this position.
    pub fn mover(&mut self, position: usize) -> Term {
        Self::mover_in(&mut self.terms, position)
    }

    pub fn mover_in(terms: &mut Terms, position: usize) -> Term {
        terms.var(&format!("{RESERVED}{position}"))
    }

    /// The position of the moving term that a variable's name stands for.
    pub fn mover_position(name: &str) -> Option<usize> {
        name.strip_prefix(RESERVED)?.parse().ok()
    }

    pub fn select(&self, positions: &[u32]) -> Result<Vec<Inequality>, Misuse> {
        positions.iter().map(|&it| self.facts.get(it as usize).copied().ok_or(Misuse::UnknownFact)).collect()
    }

    /// The unsigned subterms that are within no recursive one, each after its operands.
    pub fn outer_subterms(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Term> {
        self.terms.subterms_within(roots, |term| !self.terms.is_recursion(term))
    }

    /// Requires terms that have a value on the claim's own chains: closed ones, with no variable that the kernel made.
    pub(super) fn require_ordinary(&self, roots: impl IntoIterator<Item = Term>) -> Result<(), Misuse> {
        let roots: Vec<_> = roots.into_iter().collect();
        let is_made =
            |term| matches!(self.terms.node(term), Node::Var(it) if self.terms.name(it).starts_with(RESERVED));
        let is_open = roots.iter().any(|&root| self.terms.is_open(root));
        if is_open || self.terms.unsigned_subterms(roots).into_iter().any(is_made) {
            Err(Misuse::StrayVariable)
        } else {
            Ok(())
        }
    }

    /// What these facts and the goals require of the parameters.
    pub fn requirements(&mut self, facts: &[Inequality]) -> Obligation {
        let found = self.terms.requirements(sides(facts.iter().chain(&self.goals)));
        Obligation::of(found.into_iter().map(|(_, [lower, upper])| Inequality::at_most(lower, upper)).collect())
    }

    /// The obligation as a claim in which each [opaque](Terms::is_opaque) term is a variable. Its premises start with `used`.
    pub fn plain(&self, obligation: &Obligation, used: &[Inequality]) -> Result<Claim, Stop> {
        let premises = || used.iter().chain(&obligation.premises);
        let roots = || sides(premises().chain(&obligation.goals));
        let (terms, copy, flags) = Default::default();
        let mut plain = Lowering { source: &self.terms, terms, copy, flags, budget: self.budget };
        let (unit, mut ranges, mut signs) = (Range::new(Rational::ZERO, Rational::ONE), Vec::new(), Vec::new());
        for term in self.terms.subterms_within(roots(), |term| !self.terms.is_opaque(term)) {
            let range = match self.terms.node(term) {
                Node::Fixed(FixedPoint::Least | FixedPoint::Greatest, _) => unit.as_ref(),
                Node::Var(_) if obligation.clamped.contains(&term) => unit.as_ref(),
                Node::Var(_) => self.ranges.get(&term),
                _ if self.terms.is_opaque(term) => None,
                _ if self.terms.has_infinity(term) => {
                    plain.visit(term)?;
                    continue;
                }
                _ => continue,
            };
            let name = term.entry().to_string();
            let real = plain.terms.var(&name);
            plain.copy.set(term, real);
            ranges.extend(range.map(|range| (plain.terms.variable(&name), range.clone())));
            signs.extend(
                matches!(self.terms.node(term), Node::Least(_)).then_some(Inequality::at_most(Term::ZERO, real)),
            );
            if self.terms.node(term) == Node::Infinity {
                plain.flags.insert(term, Term::ONE);
            } else if self.terms.may_be_infinite(term) {
                let flag = plain.terms.var(&format!("flag {name}"));
                signs.push(Inequality::at_most(Term::ZERO, flag));
                plain.flags.insert(term, plain.terms.neg_if(!self.terms.is_comparable(term), flag));
            }
        }
        plain.copy.copy_all((&self.terms, &mut plain.terms), roots(), self.budget)?;
        let premises = premises().map(|&it| plain.fact(it, true)).collect::<Result<Vec<_>, _>>()?;
        let goals = obligation.goals.iter().map(|&it| plain.fact(it, false)).collect::<Result<Vec<_>, _>>()?;
        let claim = Claim::new(plain.terms, goals)
            .assuming(premises)
            .assuming(signs)
            .with_conditions(Arc::clone(&self.conditions));
        Ok(ranges.into_iter().fold(claim, |claim, (variable, range)| claim.with_range(variable, range)))
    }
}

pub(super) fn sides<'a>(facts: impl IntoIterator<Item = &'a Inequality>) -> impl Iterator<Item = Term> {
    facts.into_iter().flat_map(|fact| [fact.lower, fact.upper])
}
