//! Finds the outline of a valid hypersequent. Every goal stays valid, so no choice is ever taken back.
//!
//! One sequent is far cheaper to derive than several, because each `meet` then doubles the work once and not once for
//! each sequent. So a `join` keeps one operand if that is enough, and several sequents give way to their sum as soon as
//! some sum is valid. By the λ-lemma that happens at the latest when no maximum or minimum is left.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::calculus::Error;
use crate::calculus::memo::{Memo, Pause};
use crate::calculus::outline::{DerivationOutline, Outlines, Ray, SequentForm};
use crate::kernel::derivation::Sequent;
use crate::lambda::{Separator, solve_atomic};
use crate::limits::Stop;
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::{Node, Term, Terms};

/// Sorted rays, whose maximum is at least 0 at every state.
type Goal = Rc<[Ray]>;

/// Atoms, each with the ray that holds it.
type Placed = Vec<(Term, Ray)>;

/// The rule to apply to a goal.
#[derive(Clone)]
enum Choice {
    /// S on these rays, or W down to the only one.
    Sum(Vec<(Ray, Rational)>),
    /// `join` on all of a maximum, keeping one operand or both.
    Join(Ray, Term, Option<usize>),
    Meet(Ray, Term),
    Dia(Ray),
    Weaken(Ray),
}

struct Search<'s, 'a, O> {
    oracle: &'a O,
    outlines: &'s mut Outlines<'a>,
    separator: Separator<'a, O>,
    minima_inside: FxHashMap<Term, u64>,
    /// A goal is attempted again after each premise, and must not pay for its choice twice.
    choices: FxHashMap<Goal, Choice>,
}

pub(super) fn outline<'a, O: LinearOracle>(
    oracle: &'a O,
    outlines: &mut Outlines<'a>,
    root: &[Sequent],
) -> Result<DerivationOutline, Error> {
    let (terms, budget) = (outlines.forms.terms, outlines.budget);
    let subterms = terms.unsigned_subterms(root.iter().flat_map(Sequent::entries).map(|entry| entry.term));
    let minima_inside = count_minima(terms, &subterms);
    let atoms =
        subterms.into_iter().filter(|&term| !matches!(terms.node(term), Node::Zero | Node::Add(..) | Node::Scale(..)));
    let separator = Separator::new(oracle, terms, atoms, budget)?;
    let forms = root.iter().map(|sequent| outlines.forms.of_sequent(sequent)).collect::<Result<Vec<_>, _>>()?;
    let mut search = Search { oracle, outlines, separator, minima_inside, choices: FxHashMap::default() };
    let goal = search.goal(&[], &forms);
    let outline = Memo::default().solve(goal, budget, |done, goal| search.attempt(done, goal));
    outline.map_err(|error| error.at_size(search.choices.len()))
}

impl<O: LinearOracle> Search<'_, '_, O> {
    fn goal(&mut self, side: &[Ray], forms: &[SequentForm]) -> Goal {
        let mut rays: Vec<Ray> = forms.iter().map(|form| self.outlines.ray(form)).chain(side.iter().copied()).collect();
        rays.sort();
        rays.dedup();
        rays.into()
    }

    fn attempt(
        &mut self,
        done: &Memo<Goal, DerivationOutline>,
        goal: &Goal,
    ) -> Result<DerivationOutline, Pause<Goal, Error>> {
        if let Some(known) = self.outlines.known(goal) {
            return Ok(known);
        }
        if !self.choices.contains_key(goal) {
            let choice = self.choose(goal).map_err(Pause::Fails)?;
            self.outlines.budget.charge(96 + 8 * goal.len());
            self.choices.insert(goal.clone(), choice);
        }
        let beside = |ray: Ray| goal.iter().copied().filter(|&other| other != ray).collect::<Vec<_>>();
        Ok(match self.choices[goal].clone() {
            Choice::Sum(parts) => {
                let premise = done.get(self.goal(&[], &[self.outlines.total(&parts)]))?;
                let forms: Vec<_> =
                    parts.iter().map(|(ray, multiplier)| self.outlines.form(*ray).scaled(multiplier)).collect();
                self.outlines.sum(&forms, premise)
            }
            Choice::Join(ray, atom, kept) => {
                let (form, branches) = (self.outlines.form(ray), self.branches(ray, atom)?);
                let premise =
                    done.get(self.goal(&beside(ray), kept.map_or(&branches[..], |side| &branches[side..=side])))?;
                self.outlines.join(&form, atom, &form.weight(atom), premise)?
            }
            Choice::Meet(ray, atom) => {
                let (form, branches) = (self.outlines.form(ray), self.branches(ray, atom)?);
                let first = done.get(self.goal(&beside(ray), &branches[..1]))?;
                if !self.outlines.holds_form(first, &branches[0]) {
                    return Ok(first);
                }
                let second = done.get(self.goal(&beside(ray), &branches[1..]))?;
                self.outlines.meet(&form, atom, &form.weight(atom), [first, second])?
            }
            Choice::Weaken(ray) => done.get(beside(ray).into())?,
            Choice::Dia(ray) => {
                let form = self.outlines.form(ray);
                let above = self.outlines.forms.unboxed(&form)?;
                let premise = done.get(self.goal(&[], &[above]))?;
                self.outlines.dia(&form, premise)
            }
        })
    }

    fn branches(&mut self, ray: Ray, atom: Term) -> Result<[SequentForm; 2], Stop> {
        let form = self.outlines.form(ray);
        self.outlines.forms.branches(&form, atom, &form.weight(atom))
    }

    /// The maxima and the minima, each with its ray. The largest come first, so that a shared subterm is met once.
    fn lattice_atoms(&self, goal: &[Ray]) -> (Placed, Placed) {
        let mut found = Vec::new();
        goal.iter().for_each(|&ray| found.extend(self.outlines.form(ray).atoms().iter().map(|(atom, _)| (*atom, ray))));
        found.retain(|(atom, _)| matches!(self.outlines.forms.terms.node(atom.unsigned()), Node::Join(..)));
        found.sort_unstable();
        found.into_iter().rev().partition(|(atom, _)| !atom.is_negated())
    }

    fn choose(&mut self, goal: &[Ray]) -> Result<Choice, Error> {
        if goal.len() > 1
            && let Some(multipliers) = self.multipliers(goal)?
        {
            let parts = goal.iter().copied().zip(multipliers);
            return Ok(Choice::Sum(parts.filter(|(_, multiplier)| multiplier.is_positive()).collect()));
        }
        let (maxima, minima) = self.lattice_atoms(goal);
        if let Some(choice) = self.prune(goal, &maxima)? {
            return Ok(choice);
        }
        if let Some(&(atom, ray)) = minima.first() {
            return Ok(Choice::Meet(ray, atom));
        }
        // Only minima keep a valid goal from having a valid sum. Of several sequents, open the one that hides fewest.
        let hiding = maxima.iter().filter(|(atom, _)| goal.len() > 1 && self.minima_inside[atom] > 0);
        match (hiding.min_by_key(|(atom, _)| self.minima_inside[atom]).or(maxima.first()), goal) {
            (Some(&(atom, ray)), _) => Ok(Choice::Join(ray, atom, None)),
            (None, &[ray]) if self.outlines.form(ray).is_boxed(self.outlines.forms.terms) => Ok(Choice::Dia(ray)),
            _ => Err(Error::Internal("search reached a hypersequent that is not valid".into())),
        }
    }

    /// Multipliers under which the sequents add up to a valid one.
    fn multipliers(&mut self, goal: &[Ray]) -> Result<Option<Vec<Rational>>, Stop> {
        let forms: Vec<_> = goal.iter().map(|&ray| self.outlines.form(ray)).collect();
        let sums: Vec<_> = forms.iter().map(|form| form.atoms()).collect();
        if forms.iter().all(|form| form.rigid(self.outlines.forms.terms).atoms().is_empty()) {
            Ok(solve_atomic(self.oracle, &sums, self.outlines.budget)?.ok())
        } else {
            self.separator.combine(&sums)
        }
    }

    /// A sequent, or an operand of a maximum, that the goal can do without.
    fn prune(&mut self, goal: &[Ray], maxima: &[(Term, Ray)]) -> Result<Option<Choice>, Error> {
        // Two sequents without a valid sum are both needed.
        for &ray in goal.iter().rev().filter(|_| goal.len() > 2) {
            if self.stays_valid(goal, ray, None)? {
                return Ok(Some(Choice::Weaken(ray)));
            }
        }
        for &(atom, ray) in maxima {
            let (branches, [first, second]) = (self.branches(ray, atom)?, self.outlines.forms.operands(atom));
            // The smaller operand is likely to have the shorter derivation.
            for side in if first <= second { [0, 1] } else { [1, 0] } {
                if branches[side].is_axiom() || self.stays_valid(goal, ray, Some(&branches[side]))? {
                    return Ok(Some(Choice::Join(ray, atom, Some(side))));
                }
            }
        }
        Ok(None)
    }

    /// Whether the goal is still valid when `ray` gives way to a form, or to nothing.
    fn stays_valid(&mut self, goal: &[Ray], ray: Ray, form: Option<&SequentForm>) -> Result<bool, Error> {
        let others: Vec<_> =
            goal.iter().filter(|&&other| other != ray).map(|&other| self.outlines.form(other)).collect();
        let sums: Vec<_> = others.iter().map(|other| other.atoms()).chain(form.map(SequentForm::atoms)).collect();
        Ok(self.separator.is_valid(self.outlines.forms.terms, &sums)?)
    }
}

/// For each of these terms and their negations, how many minima it holds outside `<>`.
fn count_minima(terms: &Terms, subterms: &[Term]) -> FxHashMap<Term, u64> {
    let mut counts = FxHashMap::default();
    for term in subterms.iter().flat_map(|&term| [term, terms.neg(term)]) {
        let count = match terms.node(term) {
            Node::Dia(_) => 0,
            node => node
                .operands()
                .fold(matches!(node, Node::Meet(..)).into(), |sum: u64, operand| sum.saturating_add(counts[&operand])),
        };
        counts.insert(term, count);
    }
    counts
}
