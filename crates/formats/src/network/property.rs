//! A network with its property, and the values behind a countermodel.

use std::fmt;

use riesz_core::kernel::Invalid;
use riesz_core::limits::Budget;
use riesz_core::model::{Chain, EvaluationError, Evaluator};
use riesz_core::number::Rational;
use riesz_core::term::Claim;
use rustc_hash::FxHashSet;

use super::precision::Precision;
use crate::smtlib::vnnlib::{Reading, input_name};

/// A network together with what it must not do.
#[derive(Clone, Debug)]
pub struct Property {
    pub(super) reading: Reading,
    pub(super) precision: Precision,
    pub(super) notes: Vec<Note>,
}

/// Inputs that break a property, and the network's outputs for them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// `X_0`, `X_1` and so on.
    pub inputs: Vec<Rational>,
    /// `Y_0`, `Y_1` and so on. The result of a last `Softmax`, `Sigmoid` or the like is computed in doubles.
    pub outputs: Vec<Rational>,
}

/// What a user must be told along with an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The verdict is on a network in which some square roots are rounded.
    RoundedRoots,
    /// The outputs that depend on the label of the best class are not counted.
    LabelsLeftOut,
    /// Some outputs of the counterexample are irrational, and so are given as doubles.
    RoundedOutputs,
    /// The inputs of the counterexample are not all floats of the network's type.
    NoFloatInputs,
    /// The counterexample lies too near a threshold for rounding to be harmless.
    NoMargin,
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::RoundedRoots => {
                "the answer is about the network in which each factor scale/sqrt(variance + epsilon) of a \
                BatchNormalization is a double, which differs from it by less than 2^-50 of its size"
            }
            Self::LabelsLeftOut => "the labels that ArgMax or LinearClassifier picks are not counted among the outputs",
            Self::RoundedOutputs => "the outputs of a last Softmax, Sigmoid or Tanh are computed in doubles",
            Self::NoFloatInputs => "no counterexample was found whose inputs the network's type of floats can hold",
            Self::NoMargin => {
                "no counterexample was found with a margin for rounding, so this one may fail when the network runs in floats"
            }
        })
    }
}

impl Property {
    /// The claim that no input meets all the assertions.
    ///
    /// An irrational threshold is a variable with a narrow range, so a countermodel counts only if it is
    /// [off those thresholds](Self::is_off_thresholds).
    pub fn claim(&self) -> &Claim {
        &self.reading.claim
    }

    /// What goes with any verdict on the claim.
    pub fn notes(&self) -> Vec<Note> {
        self.notes.clone()
    }

    /// What the property calls the inputs, in the order of a [`Counterexample`].
    pub fn input_names(&self) -> &[String] {
        &self.reading.names[0]
    }

    /// What the property calls the outputs, in the order of a [`Counterexample`].
    pub fn output_names(&self) -> &[String] {
        &self.reading.names[1]
    }

    /// The values behind a countermodel to the claim. An input that the claim leaves out is 0.
    pub fn counterexample(&self, invalid: &Invalid, budget: &Budget) -> Result<Counterexample, EvaluationError> {
        let (chain, ports) = (self.with_all_inputs(invalid), &self.reading.ports);
        let mut evaluator = self.evaluator(&chain, budget)?;
        let inputs = ports.inputs.iter().map(|&term| evaluator.value(term, 0)).collect::<Result<_, _>>()?;
        let output = |term| match ports.squashed.get(term) {
            None => evaluator.value(*term, 0),
            Some(squashed) => {
                let value = squashed.value(|term| {
                    budget.tick()?;
                    evaluator.value(term, 0)
                })?;
                Rational::from_f64(value).ok_or(EvaluationError::Infinite)
            }
        };
        Ok(Counterexample { inputs, outputs: ports.outputs.iter().map(output).collect::<Result<_, _>>()? })
    }

    /// Whether the property tests a last `Sigmoid` or the like at a level whose argument is irrational.
    pub fn has_thresholds(&self) -> bool {
        !self.reading.thresholds.is_empty()
    }

    /// Whether a countermodel keeps out of the range of each irrational threshold, and so breaks the property itself.
    pub fn is_off_thresholds(&self, invalid: &Invalid, budget: &Budget) -> Result<bool, EvaluationError> {
        let chain = self.with_all_inputs(invalid);
        let mut evaluator = self.evaluator(&chain, budget)?;
        for threshold in &self.reading.thresholds {
            if (threshold.range.low()..=threshold.range.high()).contains(&&evaluator.value(threshold.argument, 0)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn with_all_inputs(&self, invalid: &Invalid) -> Chain {
        let mut chain = invalid.countermodel().clone();
        let known: FxHashSet<_> = invalid.countermodel().variables.iter().collect();
        chain.variables.extend((0..self.reading.ports.inputs.len()).map(input_name).filter(|it| !known.contains(it)));
        chain.states.iter_mut().for_each(|state| state.values.resize(chain.variables.len(), Rational::ZERO));
        chain
    }

    fn evaluator<'a>(&'a self, chain: &'a Chain, budget: &'a Budget) -> Result<Evaluator<'a>, EvaluationError> {
        Evaluator::new(chain, self.claim().terms(), budget).map_err(|_| EvaluationError::NoSuchState(0))
    }
}
