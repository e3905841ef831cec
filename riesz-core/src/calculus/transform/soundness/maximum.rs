//! What is known of a hypersequent: that a maximum is at least 0. Each operation here acts on its last operands.

use super::equalities::{Equal, Reasoner};
use super::goals::Lemma;
use super::lemmas::stretch;
use super::order::AtMost;
use crate::kernel::equational::Axiom;
use crate::limits::Stop;
use crate::number::Rational;
use crate::term::{Term, Terms};

/// `0 <= a1 \/ ... \/ an`, bracketed to the left, with at least one operand.
#[derive(Clone)]
pub(super) struct Maximum {
    pub operands: Vec<Term>,
    pub fact: AtMost,
}

impl Maximum {
    pub fn last(&self) -> Term {
        self.operands[self.operands.len() - 1]
    }

    fn side(&self) -> &[Term] {
        &self.operands[..self.operands.len() - 1]
    }

    fn restate(&mut self, last: Term, fact: AtMost) {
        self.operands.pop();
        self.operands.push(last);
        self.fact = fact;
    }
}

fn joined(terms: &mut Terms, operands: &[Term]) -> Option<Term> {
    operands.iter().copied().reduce(|front, last| terms.join(front, last))
}

impl Reasoner<'_> {
    /// Makes `term` the last operand: by moving it if it stands within `range`, and else by adding it.
    pub fn bring(&mut self, known: &mut Maximum, term: Term, range: std::ops::Range<usize>) -> Result<(), Stop> {
        let Some(at) = range.rev().find(|&at| known.operands[at] == term) else {
            let wider = self.below_join(self.ends(known.fact)[1], term);
            known.fact = self.transitive(known.fact, wider);
            known.operands.push(term);
            return Ok(());
        };
        let mut front = joined(self.terms(), &known.operands[..at]);
        let start = front.map_or(term, |front| self.terms().join(front, term));
        let mut moved = self.refl(start);
        for &next in &known.operands[at + 1..] {
            self.budget.tick()?;
            let swapped = match front {
                Some(front) => self.lemma(Lemma::JoinSwap, &[front, term, next])?,
                None => self.axiom(Axiom::JoinComm, &[term, next]),
            };
            let longer = self.within(moved, |terms, hole| terms.join(hole, next));
            moved = self.trans(longer, swapped);
            front = Some(front.map_or(next, |front| self.terms().join(front, next)));
        }
        known.operands[at..].rotate_left(1);
        known.fact = self.with_upper(known.fact, moved);
        Ok(())
    }

    /// Gives the maximum exactly these operands, among which are all that it has.
    pub fn arrange(&mut self, known: &mut Maximum, wanted: &[Term]) -> Result<(), Stop> {
        let settled = known.operands.iter().zip(wanted).take_while(|(old, new)| old == new).count();
        for (placed, &term) in wanted[settled..].iter().enumerate() {
            self.bring(known, term, settled..known.operands.len() - placed)?;
        }
        Ok(())
    }

    /// Makes one operand of the last two.
    pub fn pair(&mut self, known: &mut Maximum) {
        let [a, b] = [known.operands[known.operands.len() - 2], known.last()];
        known.operands.pop();
        let fact = joined(self.terms(), known.side()).map_or(known.fact, |side| {
            let regrouped = self.axiom_reversed(Axiom::JoinAssoc, &[side, a, b]);
            self.with_upper(known.fact, regrouped)
        });
        known.restate(self.terms().join(a, b), fact);
    }

    /// Makes two operands of the last, which is `a \/ b`.
    pub fn unpair(&mut self, known: &mut Maximum, a: Term, b: Term) {
        let fact = joined(self.terms(), known.side()).map_or(known.fact, |side| {
            let regrouped = self.axiom(Axiom::JoinAssoc, &[side, a, b]);
            self.with_upper(known.fact, regrouped)
        });
        known.restate(a, fact);
        known.operands.push(b);
    }

    /// Leaves each operand once.
    pub fn contract(&mut self, known: &mut Maximum) -> Result<(), Stop> {
        // Only the last two can be new.
        for term in known.operands.iter().rev().take(2).copied().collect::<Vec<_>>() {
            while known.operands.iter().filter(|&&other| other == term).count() > 1 {
                self.bring(known, term, 0..known.operands.len())?;
                self.bring(known, term, 0..known.operands.len() - 1)?;
                self.pair(known);
                let itself = self.at_most_itself(self.neg(term));
                let once = self.negated(itself.0);
                self.rewrite_last(known, once);
            }
        }
        Ok(())
    }

    pub fn rewrite_last(&mut self, known: &mut Maximum, equation: Equal) {
        let side = joined(self.terms(), known.side());
        let whole = side.map_or(equation, |side| self.within(equation, |terms, hole| terms.join(side, hole)));
        known.restate(self.sides(equation)[1], self.with_upper(known.fact, whole));
    }

    /// Writes the last operand as another term for the same combination.
    pub fn restate_last(&mut self, known: &mut Maximum, term: Term) -> Result<(), Stop> {
        let equation = self.linear(known.last(), term)?;
        self.rewrite_last(known, equation);
        Ok(())
    }

    /// Puts a larger term in place of the last operand.
    pub fn raise_last(&mut self, known: &mut Maximum, rise: AtMost) -> Result<(), Stop> {
        let [a, b] = self.ends(rise);
        let whole = match joined(self.terms(), known.side()) {
            None => rise,
            Some(side) => {
                let general = AtMost(self.lemma(Lemma::JoinMonotone, &[side, a, b])?);
                let lower = self.within(rise.0, |terms, hole| terms.join(side, hole));
                self.with_lower(general, lower)
            }
        };
        known.restate(b, self.transitive(known.fact, whole));
        Ok(())
    }

    /// Puts `term` in place of the last operand, which is the same combination as `factor*term`.
    pub fn unscale_last(&mut self, known: &mut Maximum, factor: &Rational, term: Term) -> Result<(), Stop> {
        let fact = match joined(self.terms(), known.side()) {
            None => {
                let scaled = self.times(known.fact, &factor.recip());
                self.restated(scaled, Term::ZERO, term)?
            }
            Some(side) => {
                let scaled = self.terms().scale(factor.clone(), term);
                self.restate_last(known, scaled)?;
                let general = AtMost(self.lemma(Lemma::Unscale(factor.clone()), &[side, term])?);
                let vanishes = self.within(known.fact.0, |terms, hole| terms.scale(stretch(factor), hole));
                let zero = self.self_dual(self.sides(vanishes)[1]);
                let lower = self.trans(vanishes, zero);
                self.with_lower(general, lower)
            }
        };
        known.restate(term, fact);
        Ok(())
    }

    /// From `0 <= g \/ a` and `0 <= h \/ b`, that `0 <= g \/ h \/ (a /\ b)`.
    pub fn meet_lasts(&mut self, mut first: Maximum, mut second: Maximum) -> Result<Maximum, Stop> {
        let (a, b) = (first.last(), second.last());
        let mut side = first.side().to_vec();
        side.extend(second.side().iter().filter(|term| !first.side().contains(term)));
        self.arrange(&mut first, &[&side[..], &[a]].concat())?;
        self.arrange(&mut second, &[&side[..], &[b]].concat())?;
        let mut fact = self.below_both(first.fact, second.fact);
        if let Some(side) = joined(self.terms(), &side) {
            let gathered = AtMost(self.lemma(Lemma::Distributive, &[side, a, b])?);
            fact = self.transitive(fact, gathered);
        }
        first.restate(self.terms().meet(a, b), fact);
        Ok(first)
    }
}
