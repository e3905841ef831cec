//! Building a derivation from its root upwards, one rule at a time.

use super::derive::derive_valid;
use super::images::import;
use super::roots::{Root, roots};
use super::upward::{Premises, above, fitting, whole_parts};
use super::{Error, Inapplicable, Prederivation, Scaling, TermIn, conclusion};
use crate::kernel::derivation::{Checked, Derivation, DerivationError, Rule, Sequent};
use crate::limits::Budget;
use crate::number::Rational;
use crate::solver::LinearOracle;
use crate::term::{Claim, Node};

/// The rules that act on some entries of a sequent, and need nothing else to be chosen.
const ON_ENTRIES: [Rule; 7] = [Rule::Id, Rule::One, Rule::Zero, Rule::Plus, Rule::Times, Rule::Meet, Rule::Join];

/// One use of a rule on an open leaf. It belongs to the [`Prederivation`] that offered it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    leaf: usize,
    rule: Rule,
    premises: Premises,
}

impl Move {
    /// The rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The hypersequents that become open leaves. Side sequents keep their places.
    pub fn premises(&self) -> &[Vec<Sequent>] {
        &self.premises
    }
}

impl Prederivation {
    /// One open leaf for each root that [`derive`](super::derive()) would give for the claim.
    ///
    /// ```
    /// use riesz_backends::Exact;
    /// use riesz_core::calculus::Prederivation;
    /// use riesz_core::{limits::Budget, syntax};
    ///
    /// let (claim, budget) = (syntax::parse_claim("<>x <= <>|x|")?, Budget::default());
    /// let mut partial = Prederivation::of_claim(&claim)?.remove(0);
    /// while let Some(&leaf) = partial.open_leaves().first() {
    ///     let next = partial.hint(&Exact::new(), leaf, &budget)?.expect("the leaf is valid");
    ///     partial = partial.apply(&next, &budget)?;
    /// }
    /// assert!(partial.checked(&budget)?.is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_claim(claim: &Claim) -> Result<Vec<Self>, Inapplicable> {
        if !claim.premises().is_empty() {
            return Err(Inapplicable::Premises);
        }
        let roots = roots(claim).collect::<Result<Vec<_>, _>>()?;
        let start = |root: Root| {
            let used = root.sequents.iter().flat_map(Sequent::entries).map(|entry| entry.term);
            if root.terms.unsigned_subterms(used).iter().any(|&term| matches!(root.terms.node(term), Node::Times(..))) {
                return Err(Inapplicable::Parametric);
            }
            let mut derivation = Derivation::new(root.terms);
            let leaf = derivation.push(Rule::Init, [], root.sequents);
            Ok(Self { derivation, open: vec![leaf] })
        };
        roots.into_iter().map(start).collect()
    }

    /// The hypersequent of the open leaf at this position, if there is one.
    pub fn goal(&self, leaf: usize) -> Option<Vec<Sequent>> {
        self.open.binary_search(&leaf).is_ok().then(|| conclusion(&self.derivation, leaf))
    }

    /// The moves on the entries `picked` of one sequent of a leaf, or on that whole sequent if none are picked.
    ///
    /// T and CAN always apply, and need an argument; see [`scaling`](Self::scaling) and [`cancelling`](Self::cancelling).
    pub fn moves(&self, leaf: usize, sequent: usize, picked: &Sequent) -> Vec<Move> {
        let (goal, mut terms) = (self.goal(leaf).unwrap_or_default(), self.derivation.terms().clone());
        let Some(whole) = goal.get(sequent).filter(|whole| whole.minus(picked).is_some()) else { return Vec::new() };
        let mut parts = vec![picked.clone()];
        for entry in if picked.is_empty() { whole } else { picked }.entries() {
            parts.push(picked.part(entry.term));
            parts.extend(whole_parts::<Rule>(&terms, whole, entry.term));
        }
        parts.retain(|part| !part.is_empty());
        let mut uses = vec![(Rule::Init, whole)];
        uses.extend(ON_ENTRIES.iter().flat_map(|&rule| parts.iter().map(move |part| (rule, part))));
        uses.push((Rule::Dia, whole));
        if picked.is_empty() {
            uses.extend([(Rule::W, whole), (Rule::C, whole)]);
        } else if picked != whole {
            uses.push((Rule::M, picked));
        }
        let mut moves = Vec::new();
        let on_one = uses.into_iter().map(|(rule, part)| (rule, vec![sequent], above(&mut terms, rule, whole, part)));
        let others = (0..goal.len()).filter(|&other| other != sequent && picked.is_empty());
        let on_two = others.map(|other| (Rule::S, vec![sequent, other], vec![vec![whole.plus(&goal[other])]]));
        for (rule, below, above) in on_one.chain(on_two) {
            let found = fitting(self.derivation.terms(), rule, &goal, &below, &above);
            moves.extend(found.map(|premises| Move { leaf, rule, premises }).filter(|new| !moves.contains(new)));
        }
        moves
    }

    /// The move by T that multiplies one sequent of a leaf by `factor`.
    pub fn scaling(&self, leaf: usize, sequent: usize, factor: &Rational) -> Result<Move, Inapplicable> {
        require_positive(factor)?;
        self.rewriting(leaf, sequent, Rule::T, |below| below.scaled(factor))
    }

    /// The move by CAN that adds a term and its negation, each with this weight, to one sequent of a leaf.
    pub fn cancelling(
        &mut self,
        leaf: usize,
        sequent: usize,
        weight: &Rational,
        term: TermIn<'_>,
    ) -> Result<Move, Inapplicable> {
        require_positive(weight)?;
        let term = import(self.derivation.terms_mut(), term)?;
        let pair = [term, self.derivation.terms().neg(term)].map(|term| (weight.clone(), term));
        self.rewriting(leaf, sequent, Rule::Can, |below| below.plus(&Sequent::from_iter(pair)))
    }

    fn rewriting(
        &self,
        leaf: usize,
        sequent: usize,
        rule: Rule,
        image: impl FnOnce(&Sequent) -> Sequent,
    ) -> Result<Move, Inapplicable> {
        let mut goal = self.goal(leaf).ok_or(Inapplicable::NotOpen)?;
        goal[sequent] = image(goal.get(sequent).ok_or(Inapplicable::NoSuchSequent(goal.len()))?);
        Ok(Move { leaf, rule, premises: vec![goal] })
    }

    /// A move that leaves only valid goals, and is the last step of a derivation of the leaf. `None` if the leaf is not
    /// valid; [`refutation`](Self::refutation) then says why.
    pub fn hint<O: LinearOracle>(&self, oracle: &O, leaf: usize, budget: &Budget) -> Result<Option<Move>, Error> {
        let goal = self.goal(leaf).ok_or(Inapplicable::NotOpen)?;
        if self.refutation(oracle, leaf, budget)?.is_some() {
            return Ok(None);
        }
        let found = derive_valid(oracle, self.derivation.terms(), &goal, Scaling::WithT, budget)?;
        let sequents = |&step: &usize| conclusion(&found, step);
        let last = found.steps().last();
        Ok(last.map(|step| Move { leaf, rule: step.rule, premises: step.premises.iter().map(sequents).collect() }))
    }

    /// The prederivation after a move, which the kernel has checked. The new leaves stand where the old one stood.
    pub fn apply(&self, next: &Move, budget: &Budget) -> Result<Self, Error> {
        let goal = self.goal(next.leaf).ok_or(Inapplicable::NotOpen)?;
        let (mut derivation, mut open) = (Derivation::new(self.derivation.terms().clone()), Vec::new());
        let moved = |position: usize| position + if position < next.leaf { 0 } else { next.premises.len() };
        for (position, step) in self.derivation.steps().iter().enumerate() {
            if position == next.leaf {
                open.extend(next.premises.iter().map(|premise| derivation.push(Rule::Init, [], premise.clone())));
                derivation.push(next.rule, position..moved(position), goal.clone());
                continue;
            }
            let premises = step.premises.iter().map(|&premise| moved(premise));
            let place = derivation.push(step.rule, premises, conclusion(&self.derivation, position));
            open.extend(self.open.binary_search(&position).is_ok().then_some(place));
        }
        match derivation.check_steps(&open, budget) {
            Err(DerivationError::Rejected(rejection)) => Err(Inapplicable::Misfit(rejection.fault).into()),
            checked => Ok(checked.map(|()| Self { derivation, open })?),
        }
    }

    /// The whole derivation, which the kernel has checked once more. `None` while a leaf is open.
    pub fn checked(&self, budget: &Budget) -> Result<Option<Checked>, Error> {
        Ok(self.open.is_empty().then(|| self.derivation.clone().check(budget)).transpose()?)
    }
}

fn require_positive(number: &Rational) -> Result<(), Inapplicable> {
    if number.is_positive() { Ok(()) } else { Err(Inapplicable::NotPositive(number.clone())) }
}
