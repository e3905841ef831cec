//! VNN-LIB: a script whose constants are the inputs and outputs of a network, and whose numbers may have exponents.

mod logarithm;
mod tensors;
mod unsquash;

use std::sync::Arc;

use riesz_core::limits::Limits;
use riesz_core::term::{Claim, Terms};

use self::tensors::Declarations;
pub(crate) use self::unsquash::constant;
use self::unsquash::{Threshold, Unsquasher};
pub(crate) use super::curve::{Curve, Squashed};
use super::error::{Problem, ScriptError};
pub(crate) use super::ports::{Layout, Ports, input_name};
use super::script::{Command, Script};

/// A property, as it was read.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    /// That the assertions contradict each other.
    pub claim: Claim,
    pub ports: Ports,
    /// What the text calls the inputs, and the outputs.
    pub names: [Vec<String>; 2],
    pub thresholds: Vec<Threshold>,
}

impl Reading {
    /// A claim on the same terms, with the ranges of the thresholds.
    pub fn enclosing(&self, claim: Claim) -> Claim {
        self.thresholds.iter().fold(claim, |claim, it| claim.with_range(it.variable, it.range.clone()))
    }
}

pub(crate) fn read(text: &str, terms: Terms, ports: Ports, limits: Limits) -> Result<Reading, ScriptError> {
    let (budget, mut script) = (limits.start(), Script::new(text.as_bytes(), limits));
    (script.state.terms, script.state.ports) = (Arc::new(terms), Some(ports.clone()));
    script.state.symbols.has_exponents = true;
    let (mut declarations, mut unsquasher, mut asserted) = (Declarations::default(), Unsquasher::new(&ports), 0);
    while let Some(command) = script.next() {
        let done = match command? {
            Command::Other(name) if name == "vnnlib-version" => declarations.version(&mut script),
            Command::Other(name) if name == "declare-network" => declarations.network(&mut script, &ports),
            _ if script.state.assertions.len() > asserted => {
                let (condition, _) = &mut script.state.assertions[asserted];
                let rewritten = unsquasher.rewrite(*condition, Arc::make_mut(&mut script.state.terms), &budget);
                asserted += 1;
                rewritten.map(|it| *condition = it).map_err(|problem| script.misstep(script.arguments(), problem))
            }
            _ => Ok(()),
        };
        done.map_err(|misstep| script.framer.locate(misstep))?;
    }
    let at_end = |problem| ScriptError { line: text.lines().count().max(1), column: 1, problem };
    let names = declarations.names.unwrap_or_else(|| {
        let outputs = (0..ports.outputs.len()).map(|position| format!("Y_{position}"));
        [(0..ports.inputs.len()).map(input_name).collect(), outputs.collect()]
    });
    // A property for a smaller network would otherwise leave the other inputs free.
    if let Some(position) = names[0].iter().position(|name| !script.state.symbols.is_declared(name)) {
        return Err(at_end(Problem::MissingInput { position, inputs: ports.inputs.len() }));
    }
    if script.state.assertions.is_empty() {
        return Err(at_end(Problem::Expected("an assertion")));
    }
    let reading = Reading { claim: script.state.claim([]), thresholds: unsquasher.thresholds, ports, names };
    Ok(Reading { claim: reading.enclosing(reading.claim.clone()), ..reading })
}
