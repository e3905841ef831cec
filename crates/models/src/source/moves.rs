//! What the commands of a model do at one state.

use std::ops::Range;

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;

use super::instance::{Built, Code, Command, Instance, Parts};
use crate::property::program::Stack;
use crate::property::value::Undefined;
use crate::read::{Cause, ReadError};

/// PRISM takes a sum for 1 if it is off by less than one part in this many.
const ROUNDING: i64 = 100_000;

/// Some probabilities, each with the bits of a packed state that change.
#[derive(Default)]
pub struct Outcomes {
    pub probabilities: Vec<Rational>,
    pub changes: Vec<u64>,
}

impl Outcomes {
    fn clear(&mut self) {
        self.probabilities.clear();
        self.changes.clear();
    }
}

/// Its buffers serve one state after another.
pub struct Mover<'a> {
    instance: &'a Instance<'a>,
    budget: &'a Budget,
    /// The values of the variables.
    pub state: Vec<i64>,
    stack: Stack,
    /// The enabled commands of one action, and the outcomes of each.
    enabled: Vec<(&'a Command, Range<usize>)>,
    outcomes: Outcomes,
    /// For each module, its enabled commands, and the one that the present choice takes.
    parts: Vec<(Range<usize>, usize)>,
    /// Of the present choice.
    pub product: Outcomes,
    spare: Outcomes,
    /// The first command whose probabilities were scaled to sum to 1.
    pub scaled: Option<&'a Command>,
}

impl Instance<'_> {
    pub(super) fn undefined(&self, code: &Code, undefined: Undefined, state: &[i64]) -> ReadError {
        let cause = if let Undefined::Arithmetic(cause) = undefined { cause } else { "a number is not a condition" };
        self.model.fault(code.span.clone(), Cause::NoValue { cause, state: self.layout.describe(state) })
    }

    pub(super) fn stopped(&self, stop: Stop) -> ReadError {
        self.model.fault(0..0, Cause::Stopped(stop))
    }
}

fn short(number: &Rational) -> String {
    format!("{:.60}", number.to_string())
}

impl<'a> Mover<'a> {
    pub fn new(instance: &'a Instance<'a>, budget: &'a Budget) -> Self {
        let (state, stack, enabled, outcomes, parts, product, spare) = Default::default();
        Self { instance, budget, state, stack, enabled, outcomes, parts, product, spare, scaled: None }
    }

    #[inline]
    pub fn holds(&mut self, code: &Code) -> Built<bool> {
        code.program.holds_at(&self.state, &mut self.stack).map_err(|it| self.instance.undefined(code, it, &self.state))
    }

    /// A truth is 1 or 0.
    #[inline]
    pub fn number(&mut self, code: &Code) -> Built<Rational> {
        match code.program.value_at(&self.state, &mut self.stack) {
            Ok(value) => Ok(value.number().expect("a model has no infinite values")),
            Err(undefined) => Err(self.instance.undefined(code, undefined, &self.state)),
        }
    }

    /// Goes to the first choice of an action, if every module that has the action can take part.
    pub fn first_choice(&mut self, parts: &'a Parts) -> Built<bool> {
        self.enabled.clear();
        self.parts.clear();
        for commands in parts {
            let first = self.enabled.len();
            for command in commands {
                if self.holds(&command.guard)? {
                    self.enabled.push((command, 0..0));
                }
            }
            if self.enabled.len() == first {
                return Ok(false);
            }
            self.parts.push((first..self.enabled.len(), first));
        }
        self.outcomes.clear();
        for position in 0..self.enabled.len() {
            let first = self.outcomes.probabilities.len();
            self.add_outcomes(self.enabled[position].0)?;
            self.enabled[position].1 = first..self.outcomes.probabilities.len();
        }
        self.multiply().map(|()| true)
    }

    pub fn next_choice(&mut self) -> Built<bool> {
        for (commands, taken) in self.parts.iter_mut().rev() {
            *taken += 1;
            if *taken < commands.end {
                return self.multiply().map(|()| true);
            }
            *taken = commands.start;
        }
        Ok(false)
    }

    /// The commands that the present choice takes.
    pub fn commands(&self) -> impl Iterator<Item = &'a Command> {
        self.parts.iter().map(|&(_, taken)| self.enabled[taken].0)
    }

    fn add_outcomes(&mut self, command: &'a Command) -> Built<()> {
        let (Instance { layout, model, .. }, first) = (self.instance, self.outcomes.probabilities.len());
        for (code, assignments) in &command.updates {
            let probability = self.number(code)?;
            if probability.is_negative() {
                let cause = Cause::NotProbability { value: short(&probability), state: layout.describe(&self.state) };
                return Err(model.fault(code.span.clone(), cause));
            } else if probability.is_zero() {
                continue;
            }
            let start = self.outcomes.changes.len();
            self.outcomes.probabilities.push(probability);
            self.outcomes.changes.resize(start + layout.width(), 0);
            for (variable, code) in assignments {
                let (value, field) = (self.number(code)?, &layout.fields[*variable]);
                let Some(value) = value.to_i64().filter(|value| field.range.contains(value)) else {
                    let name = layout.fields.get_index(*variable).map(|it| it.0.clone()).unwrap_or_default();
                    let (range, state) = (field.range.clone(), layout.describe(&self.state));
                    let cause = Cause::OutOfRange { update: format!("{name}'={}", short(&value)), range, state };
                    return Err(model.fault(code.span.clone(), cause));
                };
                self.outcomes.changes[start + field.word] |= field.bits(value) ^ field.bits(self.state[*variable]);
            }
        }
        let probabilities = &mut self.outcomes.probabilities[first..];
        let sum = if command.is_distribution { Rational::ONE } else { probabilities.iter().sum() };
        if !sum.is_one() {
            if (&sum - Rational::ONE).abs() >= Rational::new(1, ROUNDING) {
                let cause = Cause::NotDistribution { sum: short(&sum), state: layout.describe(&self.state) };
                return Err(model.fault(command.span.clone(), cause));
            }
            probabilities.iter_mut().for_each(|probability| *probability /= &sum);
            self.scaled.get_or_insert(command);
        }
        Ok(())
    }

    /// The modules draw their updates independently, and set different variables.
    fn multiply(&mut self) -> Built<()> {
        let width = self.instance.layout.width();
        self.product.clear();
        self.product.probabilities.push(Rational::ONE);
        self.product.changes.resize(width, 0);
        for &(_, taken) in &self.parts {
            let own = self.enabled[taken].1.clone();
            let bytes = own.len().saturating_mul(self.product.probabilities.len()).saturating_mul(64 + 16 * width);
            let room = if bytes > self.budget.memory_left() { Err(Stop::Memory) } else { self.budget.tick() };
            room.map_err(|stop| self.instance.stopped(stop))?;
            self.spare.clear();
            for (probability, change) in self.product.probabilities.iter().zip(self.product.changes.chunks(width)) {
                for outcome in own.clone() {
                    let (factor, more) =
                        (&self.outcomes.probabilities[outcome], &self.outcomes.changes[outcome * width..]);
                    self.spare.probabilities.push(match (probability.is_one(), factor.is_one()) {
                        (true, _) => factor.clone(),
                        (_, true) => probability.clone(),
                        _ => probability * factor,
                    });
                    self.spare.changes.extend(change.iter().zip(more).map(|(a, b)| a | b));
                }
            }
            std::mem::swap(&mut self.product, &mut self.spare);
        }
        Ok(())
    }
}
