//! Steps under construction. Equal steps are stored once, and those that the root does not need are dropped at the end.

use rustc_hash::FxHashMap;

use super::Error;
use super::order::keep_places;
use crate::Interner;
use crate::kernel::derivation::{Calculus, Checked, Derivation, GaRule, RealRule, Rule, Sequent, Step};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::Terms;

/// Positions of sequents in a [`Builder`].
pub(crate) type Hypersequent = Vec<usize>;

/// The rules that HMR and GA have in common.
pub(crate) trait Structural: Calculus {
    const WEAKEN: Self;
    const CONTRACT: Self;
    const SPLIT: Self;
    const MIX: Self;
}

impl Structural for Rule {
    const WEAKEN: Self = Self::W;
    const CONTRACT: Self = Self::C;
    const SPLIT: Self = Self::S;
    const MIX: Self = Self::M;
}

impl Structural for GaRule {
    const WEAKEN: Self = Self::W;
    const CONTRACT: Self = Self::C;
    const SPLIT: Self = Self::S;
    const MIX: Self = Self::M;
}

impl Structural for RealRule {
    const WEAKEN: Self = Self(Rule::W);
    const CONTRACT: Self = Self(Rule::C);
    const SPLIT: Self = Self(Rule::S);
    const MIX: Self = Self(Rule::M);
}

pub(crate) struct Builder<'a, R = Rule> {
    pub budget: &'a Budget,
    sequents: Interner<Sequent>,
    steps: Interner<Step<R>>,
}

/// Rules with one premise, applied upwards from a goal.
pub(crate) struct Ascent<R = Rule> {
    /// What is left to derive.
    pub goal: Hypersequent,
    passed: Vec<(R, Hypersequent)>,
}

impl<R> Ascent<R> {
    pub fn new(goal: Hypersequent) -> Self {
        Self { goal, passed: Vec::new() }
    }

    /// Applies `rule` to the goal: `below` leaves it, and `above` joins it.
    pub fn apply(&mut self, rule: R, below: &[usize], above: &[usize], budget: &Budget) -> Result<(), Stop> {
        budget.charge(48 + 8 * self.goal.len());
        let next = replaced(&self.goal, below, above);
        self.passed.push((rule, std::mem::replace(&mut self.goal, next)));
        budget.tick()
    }

    pub fn len(&self) -> usize {
        self.passed.len()
    }
}

/// The hypersequent without one copy of each of `old` and with `new`, sorted.
pub(crate) fn replaced(hypersequent: &[usize], old: &[usize], new: &[usize]) -> Hypersequent {
    let mut result = hypersequent.to_vec();
    for sequent in old {
        if let Some(at) = result.iter().position(|other| other == sequent) {
            result.remove(at);
        }
    }
    result.extend(new);
    result.sort();
    result
}

impl<'a, R: Structural> Builder<'a, R> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, sequents: Interner::default(), steps: Interner::default() }
    }

    pub fn intern(&mut self, sequent: Sequent) -> usize {
        let bytes = sequent.bytes();
        let (position, is_new) = self.sequents.insert_full(sequent);
        self.budget.charge(if is_new { bytes } else { 0 });
        position
    }

    pub fn sequent(&self, position: usize) -> &Sequent {
        &self.sequents[position]
    }

    pub fn step(&self, position: usize) -> &Step<R> {
        &self.steps[position]
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub fn push(&mut self, rule: R, premises: &[usize], mut conclusion: Hypersequent) -> usize {
        conclusion.sort();
        // Counted twice, as `finish` copies the step.
        let bytes = 2 * (112 + 8 * conclusion.len());
        let step = Step::new(rule, premises.into(), conclusion.into());
        let (position, is_new) = self.steps.insert_full(step);
        self.budget.charge(if is_new { bytes } else { 0 });
        position
    }

    /// A step that ends in one sequent.
    pub fn conclude(&mut self, rule: R, premises: &[usize], sequent: Sequent) -> usize {
        let conclusion = vec![self.intern(sequent)];
        self.push(rule, premises, conclusion)
    }

    /// A step whose conclusion is that of its first premise, with `below` in place of `above`.
    pub fn infer(&mut self, rule: R, premises: &[usize], above: &[usize], below: &[usize]) -> usize {
        let conclusion = replaced(&self.steps[premises[0]].conclusion, above, below);
        self.push(rule, premises, conclusion)
    }

    pub fn weaken(&mut self, step: usize, added: &[usize]) -> Result<usize, Stop> {
        added.iter().try_fold(step, |step, &sequent| {
            self.budget.tick()?;
            Ok(self.infer(R::WEAKEN, &[step], &[], &[sequent]))
        })
    }

    /// From `G | Γ` by `step` and `Δ` alone by `closed`, derives `G | Γ, Δ`.
    pub fn mix_in(&mut self, step: usize, sequent: usize, closed: usize) -> Result<usize, Stop> {
        let side = replaced(&self.steps[step].conclusion, &[sequent], &[]);
        let widened = self.weaken(closed, &side)?;
        if self.sequents[sequent].is_empty() {
            return Ok(widened);
        }
        let whole = self.intern(self.sequents[sequent].plus(&self.sequents[self.steps[closed].conclusion[0]]));
        Ok(self.infer(R::MIX, &[step, widened], &[sequent], &[whole]))
    }

    /// Joins two sequents of the goal into one, by S.
    pub fn merge(&mut self, ascent: &mut Ascent<R>, first: usize, second: usize) -> Result<usize, Stop> {
        let whole = self.intern(self.sequents[first].plus(&self.sequents[second]));
        ascent.apply(R::SPLIT, &[first, second], &[whole], self.budget)?;
        Ok(whole)
    }

    pub fn duplicate(&self, ascent: &mut Ascent<R>, sequent: usize) -> Result<(), Stop> {
        ascent.apply(R::CONTRACT, &[], &[sequent], self.budget)
    }

    /// Turns a sequent of the goal into `count` copies of its entries, by at most four steps for each binary digit.
    pub fn repeat(&mut self, ascent: &mut Ascent<R>, sequent: usize, count: &Rational) -> Result<usize, Stop> {
        let count = count.to_big().to_integer();
        let (mut power, mut sum) = (sequent, None);
        for digit in 0..count.bits().saturating_sub(1) {
            if count.bit(digit) {
                self.duplicate(ascent, power)?;
                sum = Some(sum.map_or(Ok(power), |sum| self.merge(ascent, sum, power))?);
            }
            self.duplicate(ascent, power)?;
            power = self.merge(ascent, power, power)?;
        }
        sum.map_or(Ok(power), |sum| self.merge(ascent, sum, power))
    }

    /// Derives the first goal of `ascent`, given a step that ends in its last.
    pub fn descend(&mut self, ascent: Ascent<R>, top: usize) -> usize {
        ascent.passed.into_iter().rfold(top, |step, (rule, conclusion)| self.push(rule, &[step], conclusion))
    }

    /// The steps that `root` rests on, itself included, premises first.
    pub fn reachable(&self, root: usize) -> Vec<usize> {
        let (mut order, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        let mut pending = vec![(root, false)];
        while let Some((step, premises_done)) = pending.pop() {
            if premises_done {
                order.push(step);
            } else if seen.insert(step) {
                pending.push((step, true));
                pending.extend(self.steps[step].premises.iter().rev().map(|&premise| (premise, false)));
            }
        }
        order
    }

    /// The error for a limit that passed while building.
    pub fn outgrown(&self, stop: Stop) -> Error {
        Error::Outgrown { stop, steps: self.steps.len() }
    }

    /// Has the kernel check the derivation that ends in `root`, and makes sure that it ends in `promised`.
    pub fn finish(self, terms: Terms, root: usize, promised: &[Sequent]) -> Result<Checked<R>, Error> {
        let order = self.reachable(root);
        let places: FxHashMap<usize, usize> = order.iter().enumerate().map(|(new, &old)| (old, new)).collect();
        let mut wanted: Vec<_> = promised.iter().map(|sequent| self.sequents.get_index_of(sequent)).collect();
        wanted.sort();
        if !wanted.into_iter().eq(self.steps[root].conclusion.iter().copied().map(Some)) {
            return Err(Error::Internal("the derivation ends in another hypersequent".into()));
        }
        let mut unmoved: Vec<Option<Sequent>> = self.sequents.into_iter().map(Some).collect();
        let mut moved_to = vec![0; unmoved.len()];
        let mut derivation = Derivation::new(terms);
        for &old in &order {
            let step = &self.steps[old];
            for &sequent in &step.conclusion {
                if let Some(content) = unmoved[sequent].take() {
                    moved_to[sequent] = derivation.sequents.insert_full(content).0;
                }
            }
            let conclusion = step.conclusion.iter().map(|&sequent| moved_to[sequent]).collect();
            let premises = step.premises.iter().map(|premise| places[premise]).collect();
            derivation.steps.push(Step::new(step.rule, premises, conclusion));
        }
        let as_promised = promised.iter().filter_map(|sequent| derivation.sequents.get_index_of(sequent)).collect();
        derivation.steps[order.len() - 1].conclusion = as_promised;
        keep_places(&mut derivation);
        derivation.check(self.budget).map_err(|error| Error::from(error).at_size(order.len()))
    }
}

impl<'a> Builder<'a> {
    /// Starts from the steps of a derivation, with each `cut` spelled out. Also returns the position of its root.
    pub fn copy_of(derivation: &Checked, budget: &'a Budget) -> Result<(Self, usize), Error> {
        let mut builder = Self::new(budget);
        for sequent in &derivation.sequents {
            builder.intern(sequent.clone());
        }
        let mut places = Vec::with_capacity(derivation.steps().len());
        for (position, step) in derivation.steps().iter().enumerate() {
            budget.tick().map_err(|stop| builder.outgrown(stop))?;
            let premises: Vec<usize> = step.premises.iter().map(|&premise| places[premise]).collect();
            places.push(if step.rule == Rule::Cut {
                let above = super::instance(derivation, position, budget)?.above;
                let whole = builder.intern(builder.sequents[above[0][0]].plus(&builder.sequents[above[1][0]]));
                let mixed = builder.infer(Rule::M, &premises, &above[0], &[whole]);
                builder.push(Rule::Can, &[mixed], step.conclusion.to_vec())
            } else {
                builder.push(step.rule, &premises, step.conclusion.to_vec())
            });
        }
        Ok((builder, places[places.len() - 1]))
    }
}
