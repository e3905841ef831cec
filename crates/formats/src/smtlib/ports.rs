//! The constants that a property of a network may declare.

use riesz_core::term::Term;
use rustc_hash::FxHashMap;

use super::curve::Squashed;
use super::error::Problem;

/// The terms for `X_i` and for `Y_i`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ports {
    pub inputs: Vec<Term>,
    pub outputs: Vec<Term>,
    /// The tensors that hold the inputs, and those that hold the outputs.
    pub layouts: [Vec<Layout>; 2],
    /// The outputs that are no terms, by the variables that stand in for them.
    pub squashed: FxHashMap<Term, Squashed>,
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub name: String,
    pub shape: Vec<usize>,
}

pub(crate) fn input_name(position: usize) -> String {
    format!("X_{position}")
}

impl Ports {
    pub(super) fn term(&self, name: &str) -> Result<Term, Problem> {
        let find = |prefix, terms: &[Term]| {
            let digits = name.strip_prefix(prefix)?;
            terms.get(digits.parse::<usize>().ok().filter(|position| position.to_string() == digits)?).copied()
        };
        let (inputs, outputs) = (self.inputs.len(), self.outputs.len());
        let term = find("X_", &self.inputs).or_else(|| find("Y_", &self.outputs));
        term.ok_or_else(|| Problem::NoSuchPort { name: name.into(), inputs, outputs })
    }
}
