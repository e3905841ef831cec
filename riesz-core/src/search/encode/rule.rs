//! The justification of each clause of an encoding, kept in short until a proof needs it as a step.

use riesz_engine::Origin;

use crate::kernel::certificate::{Combination, Fact, Literal, Step, StepId};
use crate::kernel::normal::{Normal, ONE};
use crate::number::Field;
use crate::search::log::Log;
use crate::term::form::{Atom, append_scaled, tidy};

/// A literal, and the positive factor that scales its form to the one that a rule derived.
pub(super) type Scaled<N> = (Literal, N);

/// Most clauses of a large problem have one of these, so they are small.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) enum Rule {
    /// A given, as a unit clause.
    Given(u32),
    /// This comparison of a constant with 0 is true.
    Constant(Literal),
    /// One of the clauses that define a condition's atom.
    Define { atom: Atom, part: u32 },
    /// These two comparisons of one form with constants exclude each other.
    Apart(Literal, Literal),
    /// The [`Split`] at this position.
    Split(u32),
}

#[derive(Debug)]
pub(super) enum Split<N> {
    /// A maximum has the coefficient `-weight` in `parent`, which therefore implies the same comparison with one side.
    Side { parent: Option<Literal>, gap: Fact, weight: N, child: Scaled<N> },
    /// `max` has the coefficient `weight` in `parent`, which therefore implies the same comparison with some side.
    Either { parent: Option<Literal>, max: Atom, weight: N, children: [Scaled<N>; 2] },
    /// An `if` has the coefficient `weight` in `parent`, which implies the same comparison with the branch taken.
    Branch { parent: Option<Literal>, atom: Atom, first: bool, unless: Literal, weight: N, child: Scaled<N> },
    /// If `comparison` says that one side of `max` is the larger, then `child` holds: `max` is at most that side.
    Larger { max: Atom, is_left: bool, comparison: Scaled<N>, child: Scaled<N> },
    /// The sides of `max` differ by `ratio` times as much as those of a twin, whose `gaps` to its larger and smaller side
    /// thus bound those of `max`.
    Twin { max: Atom, gaps: [Fact; 2], ratio: N, unit: Scaled<N> },
}

#[derive(Debug, Default)]
pub(in crate::search) struct Rules<N> {
    rules: Vec<Rule>,
    splits: Vec<Split<N>>,
}

impl<N: Field> Rules<N> {
    pub fn clear(&mut self) {
        self.rules.clear();
        self.splits.clear();
    }

    pub fn count(&self) -> usize {
        self.rules.len()
    }

    pub fn bytes(&self) -> usize {
        size_of::<Rule>() * self.rules.len() + size_of::<Split<N>>() * self.splits.len()
    }

    pub fn push(&mut self, rule: Rule) -> Origin {
        self.rules.push(rule);
        Origin::Rule(self.rules.len() as u32 - 1)
    }

    pub(super) fn push_split(&mut self, split: Split<N>) -> Origin {
        self.splits.push(split);
        self.push(Rule::Split(self.splits.len() as u32 - 1))
    }

    /// The step for the rule of this number.
    pub fn step(&self, number: u32, normal: &Normal<N>, log: &mut Log<N>) -> StepId {
        RuleRecorder { rules: self, normal, log }.rule(number)
    }
}

/// The facts that contradict each other if `parent` holds and `child` does not.
fn denial<N: Field>(parent: Option<Literal>, fact: Fact, weight: &N, (child, factor): &Scaled<N>) -> Combination<N> {
    let mut combination = Vec::with_capacity(3);
    combination.extend([(Fact::If(!*child), factor.clone()), (fact, weight.clone())]);
    combination.extend(parent.map(|parent| (Fact::If(parent), N::ONE)));
    combination
}

struct RuleRecorder<'a, N> {
    rules: &'a Rules<N>,
    normal: &'a Normal<N>,
    log: &'a mut Log<N>,
}

impl<N: Field> RuleRecorder<'_, N> {
    /// The contradiction among literals whose weighted forms sum to a constant that is not positive.
    fn contradiction(&self, literals: &[(Literal, N)]) -> Step<N> {
        let mut sum = Vec::new();
        for (literal, weight) in literals {
            let signed = weight.negated_if(literal.is_flipped());
            append_scaled(&mut sum, &signed, self.log.form(literal.form()));
        }
        tidy(&mut sum);
        let assumed = literals.iter().map(|(literal, weight)| (Fact::If(*literal), weight.clone()));
        Step::Sum(assumed.chain(sum.first().map(|(_, constant)| (Fact::One, constant.negated()))).collect())
    }

    fn split(&mut self, split: &Split<N>) -> Step<N> {
        let case = |child| denial(None, Fact::Case, &N::ONE, child);
        match split {
            Split::Side { parent, gap, weight, child } => Step::Sum(denial(*parent, *gap, weight, child)),
            Split::Either { parent, max, weight, children } => {
                let [left, right] = children.each_ref().map(|child| denial(*parent, Fact::Case, weight, child));
                Step::Cases { max: *max, left, right }
            }
            &Split::Branch { parent, atom, first, unless, ref weight, ref child } => {
                let gap = if weight.is_positive() { Fact::Case } else { Fact::Excess };
                Step::Branch { atom, first, unless, sum: denial(parent, gap, &weight.abs(), child) }
            }
            Split::Larger { max, is_left, comparison, child } => {
                let (mut left, mut right) = (case(child), case(child));
                if *is_left { &mut right } else { &mut left }.push((Fact::If(comparison.0), comparison.1.clone()));
                Step::Cases { max: *max, left, right }
            }
            Split::Twin { max, gaps, ratio, unit } => {
                let [left, right] = gaps.map(|gap| case(unit).into_iter().chain([(gap, ratio.clone())]).collect());
                Step::Cases { max: *max, left, right }
            }
        }
    }

    fn rule(&mut self, number: u32) -> StepId {
        let normal = self.normal;
        let step = match self.rules.rules[number as usize] {
            Rule::Given(position) => {
                let given = normal.givens()[position as usize];
                let factor = N::content(normal.form(given.form()).iter().map(|(_, coefficient)| coefficient));
                Step::Sum(denial(None, Fact::Given(position), &N::ONE, &(self.log.stated(normal, given), factor)))
            }
            Rule::Constant(literal) => self.contradiction(&[(!literal, N::ONE)]),
            Rule::Define { atom, part } => {
                let (is_positive, others) = normal.definition(atom, part).unwrap_or_default();
                let own = self.log.literal(&[(atom, N::ONE)], true).0;
                let others = others.into_iter().map(|literal| self.log.stated(normal, literal));
                Step::Define {
                    atom,
                    part,
                    clause: [if is_positive { own } else { !own }].into_iter().chain(others).collect(),
                }
            }
            Rule::Apart(a, b) => {
                let size = |literal: Literal| {
                    let leading = self.log.form(literal.form()).iter().find(|(atom, _)| *atom != ONE);
                    leading.map_or(N::ONE, |(_, coefficient)| coefficient.abs())
                };
                self.contradiction(&[(a, size(b)), (b, size(a))])
            }
            Rule::Split(position) => self.split(&self.rules.splits[position as usize]),
        };
        self.log.push(step)
    }
}
