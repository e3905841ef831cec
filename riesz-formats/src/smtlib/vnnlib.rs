//! VNN-LIB: a script whose constants are the inputs and outputs of a network, and whose numbers may have exponents.

use std::sync::Arc;

use riesz_core::limits::Limits;
use riesz_core::term::{Claim, Term, Terms};

use super::error::{Problem, ScriptError};
use super::script::Script;

/// The terms for `X_i` and for `Y_i`.
#[derive(Clone, Debug)]
pub(crate) struct Ports {
    pub inputs: Vec<Term>,
    pub outputs: Vec<Term>,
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

/// The claim that the assertions contradict each other.
pub(crate) fn read(text: &str, terms: Terms, ports: Ports, limits: Limits) -> Result<Claim, ScriptError> {
    let mut script = Script::new(text.as_bytes(), limits);
    let inputs = ports.inputs.len();
    (script.state.terms, script.state.ports) = (Arc::new(terms), Some(ports));
    script.state.symbols.has_exponents = true;
    while let Some(command) = script.next() {
        command?;
    }
    let at_end = |problem| ScriptError { line: text.lines().count().max(1), column: 1, problem };
    // A property for a smaller network would otherwise leave the other inputs free.
    if let Some(missing) = (0..inputs).find(|position| !script.state.symbols.is_declared(&format!("X_{position}"))) {
        return Err(at_end(Problem::MissingInput { position: missing, inputs }));
    }
    if script.state.assertions.is_empty() {
        return Err(at_end(Problem::Expected("an assertion")));
    }
    Ok(script.state.claim([]))
}
