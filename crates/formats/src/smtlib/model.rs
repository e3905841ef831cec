//! The values that the last `check-sat` found.

use std::sync::{Arc, OnceLock};

use riesz_core::kernel::Invalid;
use riesz_core::model::{Chain, State, System};
use riesz_core::number::Rational;
use riesz_core::term::{Node, Term, Terms};
use rustc_hash::FxHashMap;

#[derive(Debug)]
pub(super) struct Model {
    system: Arc<System>,
    /// By name. Most models are never asked for a value.
    columns: OnceLock<FxHashMap<String, usize>>,
}

impl Model {
    pub fn new(invalid: &Invalid) -> Self {
        Self { system: invalid.shared_system(), columns: OnceLock::new() }
    }

    /// A constant that no assertion mentions is 0, or false.
    pub fn value(&self, name: &str) -> Rational {
        let chain = &self.system.chain;
        let columns = self.columns.get_or_init(|| chain.variables.iter().cloned().zip(0..).collect());
        columns.get(name).map_or(Rational::ZERO, |&column| chain.states[0].values[column].clone())
    }

    /// A chain with just the constants of these terms, so that asking for one value costs no more in a large model.
    pub fn chain_for(&self, terms: &Terms, roots: impl IntoIterator<Item = Term>) -> Chain {
        let name =
            |term| if let Node::Var(variable) = terms.node(term) { Some(terms.name(variable).into()) } else { None };
        let variables: Vec<String> = terms.unsigned_subterms(roots).into_iter().filter_map(name).collect();
        let values = variables.iter().map(|name| self.value(name)).collect();
        Chain { variables, states: vec![State { values, next: Vec::new() }] }
    }
}
