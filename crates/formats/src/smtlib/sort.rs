//! Reads sorts, through the names that a script has given them.

use super::operator::Sort;
use super::symbols::{Meaning, Symbol, Symbols};
use super::token::{Kind, Tokens};

/// The meaning of the sort at a position, inside a definition with these parameters.
pub(super) fn meaning(tokens: &Tokens, symbols: &Symbols, mut at: usize, parameters: &[Symbol]) -> Meaning {
    loop {
        let (head, arguments): (_, Vec<_>) = match tokens.kind(at) {
            Kind::Open(_) => (at + 1, tokens.items(at + 1).skip(1).collect()),
            _ => (at, Vec::new()),
        };
        let Kind::Symbol(symbol) = tokens.kind(head) else { return Meaning::Unsupported };
        if head == at {
            if let Some(position) = parameters.iter().position(|&parameter| parameter == symbol) {
                return Meaning::Parameter(position);
            } else if let Some(sort) = built_in(symbols.bytes(symbol)) {
                return Meaning::Known(sort);
            }
        }
        match symbols.alias(symbol).filter(|alias| alias.arity == arguments.len()).map(|alias| alias.meaning) {
            Some(Meaning::Parameter(position)) => at = arguments[position],
            meaning => return meaning.unwrap_or(Meaning::Unsupported),
        }
    }
}

/// The sort at a position, if it is one that riesz has.
pub(super) fn known(tokens: &Tokens, symbols: &Symbols, at: usize) -> Option<Sort> {
    if let Meaning::Known(sort) = meaning(tokens, symbols, at, &[]) { Some(sort) } else { None }
}

pub(super) fn built_in(name: &[u8]) -> Option<Sort> {
    [Sort::Real, Sort::Bool].into_iter().find(|sort| sort.name().as_bytes() == name)
}
