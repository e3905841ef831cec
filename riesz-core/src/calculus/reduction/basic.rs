//! The second half of the procedure: the λ-lemma settles a basic hypersequent.
//!
//! It needs multipliers under which the variables cancel, 1 outweighs -1, and the sum without its `<>` is derivable.
//! A linear problem proposes them. Each state at which such a sum fails becomes a constraint of that problem.

use std::collections::BTreeSet;

use super::Strategy;
use super::field::{Vector, constant};
use super::logical::{Attempt, Done, Fate, Reduction, Settling};
use super::states::Direction;
use crate::calculus::builder::{Ascent, Hypersequent};
use crate::calculus::memo::Pause;
use crate::calculus::{Error, Scaling};
use crate::kernel::derivation::{RealRule, Rule, Sequent, weight_and_term};
use crate::limits::Stop;
use crate::search::PaperStatistics;
use crate::solver::LinearOracle;
use crate::term::{Node, Polynomial, Term};

impl Settling {
    /// Moves on to the next set I, counting in binary, unless that would drop every sequent.
    fn advance(&mut self) -> bool {
        let Some(dropped) = &mut self.dropped else { return false };
        for is_dropped in dropped.iter_mut() {
            *is_dropped = !*is_dropped;
            if *is_dropped {
                break;
            }
        }
        dropped.contains(&false)
    }
}

impl<O: LinearOracle> Reduction<'_, O> {
    pub(super) fn settle(&mut self, done: &Done, goal: &Hypersequent) -> Attempt {
        let mut settling = self.settling.remove(goal).map_or_else(|| self.start(goal), Ok)?;
        loop {
            self.field.budget.poll()?;
            if let Some((ascent, premise)) = settling.waiting.take() {
                match done.get(vec![premise]) {
                    Ok(Fate::Derived(step)) => {
                        let top = self.builder.push(RealRule(Rule::Dia), &[step], ascent.goal.clone());
                        return Ok(Fate::Derived(self.builder.descend(ascent, top)));
                    }
                    Ok(Fate::Fails(state)) => {
                        let corner = self.states.corner(&self.field, &self.terms, state, self.builder.sequent(premise));
                        self.constrain(&mut settling, goal, Direction::Successor(corner.map_err(Pause::Fails)?))?;
                    }
                    Err(pause) => {
                        settling.waiting = Some((ascent, premise));
                        self.settling.insert(goal.clone(), settling);
                        return Err(pause);
                    }
                }
            }
            let Some(multipliers) = self.multipliers(&settling, goal.len())? else {
                if settling.advance() {
                    self.field.statistics.borrow_mut().paper.sets += 1;
                    continue;
                }
                return self.refute(settling, goal.len()).map(Fate::Fails).map_err(Pause::Fails);
            };
            let mut ascent = self.add_up(goal, &multipliers)?;
            let sum = self.builder.sequent(ascent.goal[0]).clone();
            // The paper would apply `dia` to a sum without `<>` for ever. The rule `one` closes it.
            if sum.entries().iter().all(|entry| self.bare(entry).unsigned() == Term::ONE) {
                self.remove(&mut ascent, Rule::One, Term::ONE)?;
                let top = self.builder.conclude(RealRule(Rule::Init), &[], Sequent::default());
                return Ok(Fate::Derived(self.builder.descend(ascent, top)));
            }
            let premise = self
                .reweighted(&sum, |terms, weight, term| (weight, terms.node(term).operands().next().unwrap_or(term)));
            settling.waiting = Some((ascent, self.builder.intern(premise)));
        }
    }

    fn atoms(&self, sequents: &[usize]) -> BTreeSet<Term> {
        let entries = sequents.iter().flat_map(|&sequent| self.builder.sequent(sequent).entries());
        entries.map(|entry| self.bare(entry).unsigned()).collect()
    }

    fn start(&mut self, goal: &[usize]) -> Result<Settling, Stop> {
        self.field.statistics.borrow_mut().paper += PaperStatistics { basic: 1, sets: 1, ..PaperStatistics::default() };
        let atoms = self.atoms(goal);
        let is_modal = atoms.iter().any(|&atom| matches!(self.terms.node(atom), Node::Dia(_)));
        let dropped = (is_modal && self.strategy == Strategy::Paper).then(|| vec![false; goal.len()]);
        let mut settling = Settling { directions: Vec::new(), rows: Vec::new(), dropped, waiting: None };
        self.constrain(&mut settling, goal, Direction::Mass)?;
        for atom in atoms {
            if let Node::Var(_) = self.terms.node(atom) {
                self.constrain(&mut settling, goal, Direction::Variable(atom))?;
                self.constrain(&mut settling, goal, Direction::Variable(self.terms.neg(atom)))?;
            }
        }
        Ok(settling)
    }

    fn constrain(&mut self, settling: &mut Settling, goal: &[usize], direction: Direction) -> Result<(), Stop> {
        let mut row = vec![Polynomial::default(); goal.len()];
        for (total, &sequent) in row.iter_mut().zip(goal) {
            self.field.budget.tick()?;
            for entry in self.builder.sequent(sequent).entries() {
                let rate = self.states.rate(&self.field, &self.terms, self.bare(entry), direction)?;
                if rate.monomials().len() > 0 {
                    *total = &*total
                        + &(&(&weight_and_term(&self.terms, entry.term).0 * &rate) * &entry.copies.clone().into());
                }
            }
        }
        self.field.budget.charge(row.iter().map(super::field::bytes).sum());
        settling.directions.push(direction);
        settling.rows.push(row);
        Ok(())
    }

    /// Multipliers under which the sum falls in no known direction.
    fn multipliers(&self, settling: &Settling, count: usize) -> Result<Option<Vector>, Stop> {
        let Some(dropped) = &settling.dropped else {
            return self.field.edge(&settling.rows, &vec![constant(1); count]);
        };
        // Each kept multiplier is its own unknown plus one that they all share, and which must be positive.
        let kept: Vec<_> = (0..count).filter(|&position| !dropped[position]).collect();
        let with_shared = |row: &Vector| {
            let shared = kept.iter().fold(Polynomial::default(), |sum, &at| &sum + &row[at]);
            kept.iter().map(|&at| row[at].clone()).chain([shared]).collect()
        };
        let rows: Vec<_> = settling.rows.iter().map(with_shared).collect();
        Ok(self.field.edge(&rows, &last_of(kept.len()))?.map(|edge| {
            let mut multipliers = vec![Polynomial::default(); count];
            kept.iter().zip(&edge).for_each(|(&at, own)| multipliers[at] = own + &edge[kept.len()]);
            multipliers
        }))
    }

    /// Without multipliers, by Farkas' lemma some mix of the directions makes every sequent negative.
    fn refute(&mut self, settling: Settling, count: usize) -> Result<usize, Error> {
        let deficit = |sequent: usize| settling.rows.iter().map(|row| -&row[sequent]).chain([constant(-1)]).collect();
        let edge = self.field.edge(&(0..count).map(deficit).collect::<Vec<_>>(), &last_of(settling.rows.len()))?;
        let edge = edge.ok_or_else(|| Stop::Backend("its answers contradict one another".into()))?;
        Ok(self.states.add(&self.field, settling.directions, edge))
    }

    /// T, S and `id`, from the sequents with a multiplier up to their sum without its variables.
    fn add_up(&mut self, goal: &[usize], multipliers: &[Polynomial]) -> Result<Ascent<RealRule>, Stop> {
        let used: Vec<_> =
            goal.iter().copied().zip(multipliers).filter(|(_, factor)| factor.monomials().len() > 0).collect();
        let (mut ascent, mut sum) = (Ascent::new(used.iter().map(|(sequent, _)| *sequent).collect()), None);
        for (sequent, multiplier) in used {
            let scaled = match multiplier.as_constant() {
                Some(count) if count.is_one() => sequent,
                Some(count) if self.strategy == Strategy::Lazy(Scaling::WithoutT) => {
                    self.builder.repeat(&mut ascent, sequent, &count)?
                }
                _ => {
                    let scaled = self.reweighted(&self.builder.sequent(sequent).clone(), |_, weight, term| {
                        (&weight * multiplier, term)
                    });
                    let scaled = self.builder.intern(scaled);
                    ascent.apply(RealRule(Rule::T), &[sequent], &[scaled], self.field.budget)?;
                    scaled
                }
            };
            sum = Some(sum.map_or(Ok(scaled), |sum| self.builder.merge(&mut ascent, sum, scaled))?);
        }
        for atom in self.atoms(&ascent.goal) {
            if let Node::Var(_) = self.terms.node(atom) {
                self.remove(&mut ascent, Rule::Id, atom)?;
            }
        }
        Ok(ascent)
    }

    /// Takes all of an atom and its negation out of the goal's one sequent.
    fn remove(&mut self, ascent: &mut Ascent<RealRule>, rule: Rule, atom: Term) -> Result<(), Stop> {
        let below = ascent.goal[0];
        let above = self.builder.intern(self.entries_with(below, |term| term.unsigned() != atom));
        if above == below { Ok(()) } else { ascent.apply(RealRule(rule), &[below], &[above], self.field.budget) }
    }
}

/// The form that picks the unknown after `count` others.
fn last_of(count: usize) -> Vector {
    std::iter::repeat_n(Polynomial::default(), count).chain([constant(1)]).collect()
}
