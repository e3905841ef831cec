//! A fixed point as a game, with a node for each state and each part of the body that holds the variable.
//!
//! Each part is divided by its gain, which makes the weights of every choice sum to at most 1. `gfp` is the negation of
//! a least fixed point within `[-1, 0]`. The body of `fix` may fall as its variable rises, so `-U` has nodes of its own.

use std::borrow::Cow;

use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;
use riesz_kernel::term::{FixedPoint, Node, Term, Terms};
use rustc_hash::FxHashMap;

use crate::solve::{Certificates, Certified, Draft};
use crate::{EvaluationError, Matrix};
use riesz_kernel::values::{Number, Player};

/// The body of a fixed point, apart from any model.
#[derive(Debug)]
pub(super) struct Body {
    kind: FixedPoint,
    /// Each comes after its operands, except that the variable comes first.
    parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug)]
enum Operand {
    Part(usize),
    /// One of the closed terms, and whether it is negated.
    Closed(usize, bool),
}

#[derive(Debug)]
enum Part {
    /// What it equals.
    Variable(Operand),
    Add([Operand; 2]),
    Scale(Rational, Operand),
    Choose(Player, [Operand; 2]),
    If([Operand; 3]),
    /// By the position of its transitions.
    Expect(usize, Operand),
}

impl Body {
    /// Also gives the unsigned closed terms, whose values [`solve`](Self::solve) needs.
    pub fn new<'a>(
        terms: &'a Terms,
        (kind, body): (FixedPoint, Term),
        mut transitions: impl FnMut(Option<&'a str>) -> Result<usize, EvaluationError>,
    ) -> Result<(Self, Vec<Term>), EvaluationError> {
        let signs = match kind {
            FixedPoint::Least => vec![false],
            FixedPoint::Greatest => vec![true],
            FixedPoint::Unique => vec![false, true],
        };
        let (mut parts, mut closed, mut operands) = (Vec::new(), Vec::new(), FxHashMap::<Term, Operand>::default());
        parts.extend(signs.iter().map(|_| Part::Variable(Operand::Part(0))));
        for unsigned in terms.subterms_within([body], |term| terms.is_open(term)) {
            if !terms.is_open(unsigned) {
                let both =
                    [true, false].map(|sign| (terms.neg_if(sign, unsigned), Operand::Closed(closed.len(), sign)));
                operands.extend(both);
                closed.push(unsigned);
                continue;
            }
            for term in [unsigned, terms.neg(unsigned)] {
                // A monotone body has each open part with one sign only, and the other finds no operands.
                let found: Option<Vec<_>> = terms.node(term).operands().map(|it| operands.get(&it).copied()).collect();
                let part = match (terms.node(term), found.as_deref()) {
                    (Node::Bound | Node::Minus(_), _) => {
                        let position = signs.iter().position(|&sign| sign == term.is_negated());
                        operands.extend(position.map(|position| (term, Operand::Part(position))));
                        continue;
                    }
                    (_, None) => continue,
                    (Node::Add(..), Some(&[a, b])) => Part::Add([a, b]),
                    (Node::Scale(factor, _), Some(&[a])) => Part::Scale(factor.clone(), a),
                    (Node::Join(..), Some(&[a, b])) => Part::Choose(Player::Max, [a, b]),
                    (Node::Meet(..), Some(&[a, b])) => Part::Choose(Player::Min, [a, b]),
                    (Node::If(..), Some(&[guard, a, b])) => Part::If([guard, a, b]),
                    (Node::Dia(_), Some(&[a])) => Part::Expect(transitions(None)?, a),
                    (Node::Act(action, _), Some(&[a])) => Part::Expect(transitions(Some(action))?, a),
                    _ => unreachable!("a body has no other symbol above its variable"),
                };
                operands.insert(term, Operand::Part(parts.len()));
                parts.push(part);
            }
        }
        for (part, &sign) in parts.iter_mut().zip(&signs) {
            *part = Part::Variable(operands[&terms.neg_if(sign, body)]);
        }
        Ok((Self { kind, parts }, closed))
    }

    /// The value at each state.
    pub fn solve<N: Certified>(
        &self,
        closed: &[Vec<N>],
        matrices: &[Cow<Matrix>],
        states: usize,
        certificates: &Certificates,
        budget: &Budget,
    ) -> Result<Vec<N>, EvaluationError> {
        let clamp = match self.kind {
            FixedPoint::Least => Some([Rational::ZERO, Rational::ONE]),
            FixedPoint::Greatest => Some([Rational::MINUS_ONE, Rational::ZERO]),
            FixedPoint::Unique => None,
        };
        let closed_ranges = closed.iter().map(|values| range(values)).collect::<Option<_>>();
        let closed_ranges = closed_ranges.ok_or(EvaluationError::Overflow)?;
        let (game, gains, ranges, constants) = Default::default();
        let mut builder =
            Builder { game, closed, closed_ranges, matrices, states, gains, ranges, constants, clamp, budget };
        self.parts.iter().for_each(|part| builder.measure(part));
        for (position, part) in self.parts.iter().enumerate() {
            (0..states).try_for_each(|state| builder.add_node(position, part, state))?;
        }
        if let (Part::Variable(body), Some([_, ceiling])) = (&self.parts[0], builder.clamp.clone()) {
            (0..states).try_for_each(|state| {
                builder.add_choosing(Player::Min, N::of(&ceiling), *body, &Rational::ONE, state)
            })?;
        }
        let mut values = builder.game.least_solution::<N>(states, certificates, budget)?;
        if let Some([floor, ceiling]) = builder.clamp.map(|ends| ends.map(|end| N::of(&end))) {
            for value in &mut values {
                let within = std::mem::take(value).best(floor.clone(), Player::Max).best(ceiling.clone(), Player::Min);
                *value = if self.kind == FixedPoint::Greatest { within.negated() } else { within };
            }
        }
        Ok(values)
    }
}

/// The least and the greatest value.
type Range = [Rational; 2];

fn range<N: Number>(values: &[N]) -> Option<Range> {
    let extreme = |player| values.iter().cloned().reduce(|a, b| a.best(b, player))?.bounds();
    let ([least, _], [_, greatest]) = (extreme(Player::Min)?, extreme(Player::Max)?);
    Some([least, greatest])
}

struct Builder<'a, N> {
    game: Draft,
    closed: &'a [Vec<N>],
    closed_ranges: Vec<Range>,
    matrices: &'a [Cow<'a, Matrix>],
    states: usize,
    /// For each part. Its nodes have its values divided by its gain.
    gains: Vec<Rational>,
    /// For each part, if the variable is clamped. They show which choices are idle.
    ranges: Vec<Option<Range>>,
    /// The values of the parts without gain, which do not depend on the variable.
    constants: FxHashMap<usize, Vec<N>>,
    clamp: Option<Range>,
    budget: &'a Budget,
}

impl<N: Certified> Builder<'_, N> {
    fn gain(&self, operand: Operand) -> Rational {
        if let Operand::Part(part) = operand { self.gains[part].clone() } else { Rational::ZERO }
    }

    fn range(&self, operand: Operand) -> Option<Range> {
        match operand {
            Operand::Part(part) => self.ranges[part].clone(),
            Operand::Closed(term, false) => Some(self.closed_ranges[term].clone()),
            Operand::Closed(term, true) => Some([1, 0].map(|end| -&self.closed_ranges[term][end])),
        }
    }

    fn measure(&mut self, part: &Part) {
        let both = |a, b| self.range(a).zip(self.range(b));
        let hull = |([a, b], [c, d]): (Range, Range)| [a.min(c), b.max(d)];
        let (gain, range) = match *part {
            Part::Variable(_) => (Rational::ONE, self.clamp.clone()),
            Part::Add([a, b]) => (self.gain(a) + self.gain(b), both(a, b).map(|([a, b], [c, d])| [a + c, b + d])),
            Part::Scale(ref factor, a) => (factor * self.gain(a), self.range(a).map(|it| it.map(|end| factor * end))),
            Part::Choose(player, [a, b]) => {
                let best = |([a, b], [c, d]): (Range, Range)| [a.best(c, player), b.best(d, player)];
                (self.gain(a).max(self.gain(b)), both(a, b).map(best))
            }
            Part::If([_, a, b]) => (self.gain(a).max(self.gain(b)), both(a, b).map(hull)),
            Part::Expect(_, a) => (self.gain(a), self.range(a).map(|range| hull((range, Range::default())))),
        };
        if gain.is_zero() {
            let values = (0..self.states).map(|state| self.constant(part, state)).collect();
            self.constants.insert(self.gains.len(), values);
        }
        self.gains.push(gain);
        self.ranges.push(range);
    }

    fn closed_value(&self, operand: Operand, state: usize) -> Option<N> {
        match operand {
            Operand::Closed(term, true) => Some(self.closed[term][state].negated()),
            Operand::Closed(term, false) => Some(self.closed[term][state].clone()),
            Operand::Part(part) => self.constants.get(&part).map(|values| values[state].clone()),
        }
    }

    fn branch(&self, [guard, a, b]: [Operand; 3], state: usize) -> Operand {
        let truth = self.closed_value(guard, state).and_then(|it| it.compare(&Rational::ZERO));
        if truth.is_some_and(|it| it.is_gt()) { a } else { b }
    }

    /// The value of a part without gain. Only under the factor 0 does it have an operand with gain.
    fn constant(&self, part: &Part, state: usize) -> N {
        let value = |operand, state| self.closed_value(operand, state).unwrap_or_default();
        let mut sum = N::default();
        match *part {
            Part::Variable(_) => unreachable!("the variable has the gain 1"),
            Part::Add(operands) => {
                operands.iter().for_each(|&it| sum.add_product(&N::of(&Rational::ONE), &value(it, state)))
            }
            Part::Scale(ref factor, a) => sum = value(a, state).scaled(factor),
            Part::Choose(player, [a, b]) => sum = value(a, state).best(value(b, state), player),
            Part::If(operands) => sum = value(self.branch(operands, state), state),
            Part::Expect(transitions, a) => {
                let matrix = &self.matrices[transitions];
                for transition in matrix.row(state) {
                    let probability = N::of(&matrix.probabilities[transition].to_rational());
                    sum.add_product(&probability, &value(a, matrix.targets[transition] as usize));
                }
            }
        }
        sum
    }

    /// Adds a choice that is `factor` times the sum of the operands.
    fn add_sum(&mut self, operands: &[Operand], factor: &Rational, state: usize) {
        let mut constant = N::default();
        for &operand in operands {
            match (operand, self.closed_value(operand, state)) {
                (Operand::Part(part), None) => {
                    self.game.add_entry(part * self.states + state, factor * &self.gains[part])
                }
                (_, value) => constant.add_product(&N::of(factor), &value.unwrap_or_default()),
            }
        }
        self.game.end_choice(constant);
    }

    /// Adds a node that chooses between a constant and an operand, unless the operand's range decides.
    fn add_choosing(
        &mut self,
        player: Player,
        constant: N,
        operand: Operand,
        factor: &Rational,
        state: usize,
    ) -> Result<(), EvaluationError> {
        let range = self.range(operand).map(|[a, b]| if player == Player::Max { [a, b] } else { [b, a] });
        let is_not = |end: &Rational, order| constant.compare(end).is_some_and(|found| found != order);
        let is_idle = range.as_ref().is_some_and(|[worst, _]| is_not(worst, player.preference()));
        if !is_idle {
            self.game.end_choice(constant.scaled(factor));
        }
        if is_idle || !range.is_some_and(|[_, best]| is_not(&best, player.opponent().preference())) {
            self.add_sum(&[operand], factor, state);
        }
        Ok(self.game.end_node(player, false, self.budget)?)
    }

    fn add_node(&mut self, position: usize, part: &Part, state: usize) -> Result<(), EvaluationError> {
        if self.gains[position].is_zero() {
            self.game.end_choice(N::default());
            return Ok(self.game.end_node(Player::Max, false, self.budget)?);
        }
        let (factor, mut owner) = (self.gains[position].recip(), Player::Max);
        match *part {
            Part::Variable(body) => match &self.clamp {
                None => self.add_sum(&[body], &factor, state),
                Some([floor, _]) => {
                    // The nodes that apply the ceiling come after those of all the parts.
                    self.game.end_choice(N::of(floor));
                    self.game.add_entry(self.gains.len() * self.states + state, Rational::ONE);
                    self.game.end_choice(N::default());
                    return Ok(self.game.end_node(Player::Max, true, self.budget)?);
                }
            },
            Part::Add(operands) => self.add_sum(&operands, &factor, state),
            Part::Scale(ref scalar, a) => self.add_sum(&[a], &(scalar * factor), state),
            Part::Choose(player, [a, b]) => {
                let with_constant = |(a, b)| Some((self.closed_value(a, state)?, b));
                if let Some((constant, open)) = [(a, b), (b, a)].into_iter().find_map(with_constant) {
                    return self.add_choosing(player, constant, open, &factor, state);
                }
                [a, b].into_iter().for_each(|operand| self.add_sum(&[operand], &factor, state));
                owner = player;
            }
            Part::If(operands) => self.add_sum(&[self.branch(operands, state)], &factor, state),
            Part::Expect(transitions, a) => {
                let (Operand::Part(part), matrix) = (a, &self.matrices[transitions]) else {
                    unreachable!("the only operand of an open term is open")
                };
                for transition in matrix.row(state) {
                    let target = part * self.states + matrix.targets[transition] as usize;
                    self.game.add_entry(target, matrix.probabilities[transition].to_rational());
                }
                self.game.end_choice(N::default());
            }
        }
        Ok(self.game.end_node(owner, false, self.budget)?)
    }
}
