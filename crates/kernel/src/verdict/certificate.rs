//! The evidence for a valid claim, as plain data.

use std::collections::BTreeSet;
use std::convert::Infallible;

use serde::{Deserialize, Serialize};

use super::argument::Argument;
use super::ranges;
use crate::algebra::Poly;
use crate::number::Rational;
use crate::term::Claim;
pub use crate::term::form::Literal;
use crate::term::form::{Atom, FormId, FormList};

/// A proof that the goals of a claim hold, not yet checked. Serde gives its stored form.
///
/// Each step derives a clause: comparisons of linear forms with 0, of which at least one holds at every state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    #[doc(hidden)]
    pub forms: FormList,
    #[doc(hidden)]
    pub steps: Vec<Step>,
    /// For each goal, the step that proves it.
    #[doc(hidden)]
    pub goals: Vec<StepId>,
    /// Facts that are shown first, by induction or the like. The steps then prove the goals from those.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub argument: Option<Box<Argument<Self>>>,
    /// For goals with parameters, these take the place of the steps.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cases: Vec<Case>,
}

/// A node of a tree of cases on the parameters, which is listed with each node before those below it. Unknowns are numbered as in a [`Space`](crate::algebra::Space).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Case {
    /// Three cases follow: this is negative, 0, or positive.
    Split(Poly),
    /// These sum to the zero polynomial, though none is negative and one is positive.
    Empty(Vec<Product>),
    Proof(Box<Leaf>),
}

/// A coefficient times some of the region's guards, by position. A guard `p != 0` stands for `p^2`.
///
/// The coefficient is a positive number, unless one of the guards is an equation.
pub type Product = (Poly, Vec<u32>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Leaf {
    pub point: Vec<Rational>,
    /// Each is a numerator and a denominator. The forms and the steps give their numbers by position.
    pub numbers: Vec<[Poly; 2]>,
    pub forms: Vec<Vec<(Atom, u32)>>,
    pub steps: Vec<Step<u32>>,
    pub goals: Vec<StepId>,
}

impl Certificate {
    /// The number of steps.
    pub fn step_count(&self) -> usize {
        let in_case = |case: &Case| if let Case::Proof(leaf) = case { leaf.steps.len() } else { 1 };
        self.steps.len()
            + self.cases.iter().map(in_case).sum::<usize>()
            + self.parts().map(Self::step_count).sum::<usize>()
    }

    /// The number of modal lemmas: steps from `w >= 0` to `<>w >= 0`.
    pub fn lemma_count(&self) -> usize {
        self.steps.iter().filter(|step| matches!(step, Step::Next { .. })).count()
            + self.parts().map(Self::lemma_count).sum::<usize>()
    }

    /// The positions of the givens that the steps use, perhaps repeated.
    #[doc(hidden)]
    pub fn givens(&self) -> impl Iterator<Item = u32> {
        let leaves =
            self.cases.iter().flat_map(|case| if let Case::Proof(leaf) = case { &leaf.steps[..] } else { &[] });
        self.steps.iter().flat_map(Step::givens).chain(leaves.flat_map(Step::givens))
    }

    fn parts(&self) -> impl Iterator<Item = &Self> {
        self.argument.iter().flat_map(|argument| argument.proofs())
    }

    /// The positions, in increasing order, of the premises of its claim that it relies on. The others could be left out.
    pub fn premises_used(&self, claim: &Claim) -> Vec<usize> {
        let count = claim.premises().len();
        match &self.argument {
            Some(it) => {
                sorted(it.inferences.iter().flat_map(|inference| &inference.uses).chain(&it.uses).copied(), count)
            }
            None => premises_among(self.givens(), count),
        }
    }
}

/// The positions of the premises that these givens are, of so many, in increasing order.
pub(super) fn premises_among(givens: impl Iterator<Item = u32>, count: usize) -> Vec<usize> {
    sorted(givens.filter_map(|given| given.checked_sub(1)), count)
}

fn sorted(positions: impl Iterator<Item = u32>, count: usize) -> Vec<usize> {
    positions.map(|it| it as usize).filter(|&it| it < count).collect::<BTreeSet<_>>().into_iter().collect()
}

pub type StepId = u32;

/// A form that is at least 0 wherever the step's assumptions hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Fact {
    /// An assumption, whose negation joins the step's clause.
    If(Literal),
    /// A premise, an end of a range, or `1 - <a>1`, by position.
    Given(u32),
    /// The constant 1, which is strictly positive.
    One,
    /// A maximum less its left side.
    Left(Atom),
    /// A maximum less its right side.
    Right(Atom),
    /// Within [`Step::Cases`] or [`Step::Branch`]: the side of this case less the atom.
    Case,
    /// There too: the atom less the side of this case.
    Excess,
}

/// Facts with positive multipliers. They contradict each other if their sum is the zero form and one is strict.
pub type Combination<N = Rational> = Vec<(Fact, N)>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step<N = Rational> {
    /// A contradiction, by Farkas's lemma.
    Sum(Combination<N>),
    /// A maximum equals one of its sides, and each case is a contradiction.
    Cases { max: Atom, left: Combination<N>, right: Combination<N> },
    /// With the clause's literals false, unit propagation through the hinted clauses, in order, reaches a conflict.
    Chain { clause: Vec<Literal>, hints: Vec<StepId> },
    /// An earlier step proves `w >= 0`, and `literal` says `<>w >= 0` with `<>` distributed over the sum.
    Next { from: StepId, literal: Literal },
    /// An `if` equals its first branch, or its second, which is a contradiction; `unless` its condition goes the other way.
    Branch { atom: Atom, first: bool, unless: Literal, sum: Combination<N> },
    /// A clause of [a condition's definition](super::normal::Normal::definition), with the atom's own literal first.
    Define { atom: Atom, part: u32, clause: Vec<Literal> },
    /// Step `from` proves `w >= 0`, and step `face` proves `w > 0 or u >= 0`. The clause is `<>w > 0 or <>u >= 0`.
    Support { from: StepId, face: StepId, clause: [Literal; 2] },
    /// A goal holds, by splitting the ranges and bounding each part.
    Ranges(Box<ranges::Proof>),
}

/// What a step refers to.
#[derive(Clone, Copy, Debug)]
pub enum Mention {
    Step(StepId),
    Form(FormId),
    Atom(Atom),
    Given(u32),
}

impl<N> Step<N> {
    /// Visits all that it refers to, but for the goal and the moves of a `ranges` step.
    #[inline]
    pub fn try_for_each_mention<E>(&self, mut visit: impl FnMut(Mention) -> Result<(), E>) -> Result<(), E> {
        use std::slice::from_ref;
        let (atom, sums, literals, earlier, givens): (_, [&[_]; 2], &[_], [&[_]; 2], &[_]) = match self {
            Self::Sum(sum) => (None, [sum, &[]], &[], [&[]; 2], &[]),
            Self::Cases { max, left, right } => (Some(max), [left, right], &[], [&[]; 2], &[]),
            Self::Chain { clause, hints } => (None, [&[]; 2], clause, [hints, &[]], &[]),
            Self::Next { from, literal } => (None, [&[]; 2], from_ref(literal), [from_ref(from), &[]], &[]),
            Self::Branch { atom, unless, sum, .. } => (Some(atom), [sum, &[]], from_ref(unless), [&[]; 2], &[]),
            Self::Define { atom, clause, .. } => (Some(atom), [&[]; 2], clause, [&[]; 2], &[]),
            Self::Support { from, face, clause } => (None, [&[]; 2], clause, [from, face].map(from_ref), &[]),
            Self::Ranges(it) => (None, [&[]; 2], from_ref(&it.literal), [&it.ends, &[]], &it.givens),
        };
        atom.into_iter().try_for_each(|&atom| visit(Mention::Atom(atom)))?;
        literals.iter().try_for_each(|literal| visit(Mention::Form(literal.form())))?;
        earlier.into_iter().flatten().try_for_each(|&step| visit(Mention::Step(step)))?;
        givens.iter().try_for_each(|&position| visit(Mention::Given(position)))?;
        sums.into_iter().flatten().try_for_each(|&(fact, _)| match fact {
            Fact::If(literal) => visit(Mention::Form(literal.form())),
            Fact::Given(position) => visit(Mention::Given(position)),
            Fact::Left(max) | Fact::Right(max) => visit(Mention::Atom(max)),
            Fact::One | Fact::Case | Fact::Excess => Ok(()),
        })
    }

    #[inline]
    pub fn for_each_mention(&self, mut visit: impl FnMut(Mention)) {
        let Ok(()) = self.try_for_each_mention::<Infallible>(|mention| {
            visit(mention);
            Ok(())
        });
    }

    fn givens(&self) -> Vec<u32> {
        let mut givens = Vec::new();
        self.for_each_mention(|it| {
            givens.extend(if let Mention::Given(position) = it { Some(position) } else { None })
        });
        givens
    }

    /// The step over other numbers; `None` if one has no image, or if the step computes with rationals of its own.
    pub fn with_numbers<M>(&self, mut image: impl FnMut(&N) -> Option<M>) -> Option<Step<M>> {
        let mut mapped =
            |sum: &Combination<N>| sum.iter().map(|(fact, it)| Some((*fact, image(it)?))).collect::<Option<_>>();
        Some(match *self {
            Self::Sum(ref sum) => Step::Sum(mapped(sum)?),
            Self::Cases { max, ref left, ref right } => Step::Cases { max, left: mapped(left)?, right: mapped(right)? },
            Self::Chain { ref clause, ref hints } => Step::Chain { clause: clause.clone(), hints: hints.clone() },
            Self::Next { from, literal } => Step::Next { from, literal },
            Self::Branch { atom, first, unless, ref sum } => Step::Branch { atom, first, unless, sum: mapped(sum)? },
            Self::Define { atom, part, ref clause } => Step::Define { atom, part, clause: clause.clone() },
            Self::Support { from, face, clause } => Step::Support { from, face, clause },
            Self::Ranges(_) => return None,
        })
    }
}
