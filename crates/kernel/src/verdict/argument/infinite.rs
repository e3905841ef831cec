//! Comparisons of terms that may be ∞, as comparisons of real terms.
//!
//! Each opaque term that may be infinite becomes two variables: its *flag* is 1 where it is ∞, -1 where it is -∞ and
//! otherwise 0, and its real part has a large number K in place of ∞. Flags pass through sums, scalars, maxima and
//! expectations, so that the flag of any term is positive just where that term is ∞. There its real part grows past any
//! bound with K, and elsewhere it is exact once K is large. The chain is finite, so one K serves all states and terms.

use rustc_hash::FxHashMap;

use crate::limits::{Budget, Stop};
use crate::term::{Inequality, Node, Proposition, Rewriting, Term, Terms};

/// A copy of some of a ledger's terms.
pub(super) struct Lowering<'a> {
    pub source: &'a Terms,
    pub terms: Terms,
    pub copy: Rewriting,
    /// By unsigned term, for those that may be infinite.
    pub flags: FxHashMap<Term, Term>,
    pub budget: &'a Budget,
}

impl Lowering<'_> {
    /// Notes the flag of an unsigned term, or the image of a comparison. Its operands have been visited.
    pub fn visit(&mut self, term: Term) -> Result<(), Stop> {
        let node = self.source.node(term);
        if node.operands().all(|operand| self.flag(operand).is_none()) {
            return Ok(());
        }
        let flags: Vec<_> = node.operands().map(|operand| self.flag(operand).unwrap_or(Term::ZERO)).collect();
        let flag = match node {
            Node::Less(a, b) => {
                let image = !self.at_most(b, a)?;
                self.copy.set(term, image.term());
                return Ok(());
            }
            _ if !self.source.may_be_infinite(term) => return Ok(()),
            Node::If(guard, ..) => {
                let guard = self.real(guard.term())?;
                self.terms.if_then_else(self.terms.proposition(guard).expect("it is a condition"), flags[1], flags[2])
            }
            _ => {
                let flag_of = |_: &Terms, operand| flags[node.operands().position(|it| it == operand).unwrap_or(0)];
                self.terms.rebuild(node, flag_of).expect("a variable has no operand")
            }
        };
        self.flags.insert(term, flag);
        Ok(())
    }

    /// A premise gets a form without a disjunction where it can. The sides have been copied.
    pub fn fact(&mut self, fact: Inequality, is_premise: bool) -> Result<Inequality, Stop> {
        let Inequality { lower, upper, .. } = fact.map(|side| self.copy.of(&self.terms, side));
        Ok(match (self.flag(fact.lower), self.flag(fact.upper)) {
            (None, None) => fact.map(|side| self.copy.of(&self.terms, side)),
            (None, Some(_)) if is_premise => Inequality::at_most(lower, upper),
            (Some(flag), None) => {
                let excess = self.terms.sub(lower, upper);
                Inequality::at_most(self.terms.join(excess, flag), Term::ZERO)
            }
            _ => Inequality::holds(self.at_most(fact.lower, fact.upper)?),
        })
    }

    /// `b` is ∞, or both are finite and in order.
    fn at_most(&mut self, a: Term, b: Term) -> Result<Proposition, Stop> {
        let (lower, upper) = (self.real(a)?, self.real(b)?);
        let [a_flag, b_flag] = [a, b].map(|side| self.flag(side).unwrap_or(Term::ZERO));
        let [a_is_infinite, b_is_infinite] = [a_flag, b_flag].map(|flag| self.terms.less(Term::ZERO, flag));
        let in_order = self.terms.at_most(lower, upper);
        let both_finite = self.terms.and(!a_is_infinite, in_order);
        Ok(self.terms.or(b_is_infinite, both_finite))
    }

    fn flag(&self, term: Term) -> Option<Term> {
        self.flags.get(&term.unsigned()).map(|&flag| self.terms.neg_if(term.is_negated(), flag))
    }

    fn real(&mut self, term: Term) -> Result<Term, Stop> {
        self.copy.copy_all((self.source, &mut self.terms), [term], self.budget)?;
        Ok(self.copy.of(&self.terms, term))
    }
}
