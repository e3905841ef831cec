//! A file's definitions as patterns, so that any term can be shown under the user's names.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use riesz_kernel::term::{Node, Term, Terms};
use rustc_hash::FxHashMap;

use super::code::{Instruction, Operation, Value};
use super::cursor::Cursor;
use super::expand::Expander;
use super::scope::{Meaning, Scope};
use super::token::{Kind, Span};

/// Starts the name of the variable, action or count that stands for an argument. No user's name has a space.
pub const HOLE: &str = "hole ";

/// A `let`, whose body is a term in the claims' table.
#[derive(Debug)]
pub struct Definition {
    pub name: String,
    pub arguments: Vec<String>,
    /// `None` if it is no use as a name: a scalar, a single operation, or one that takes a scalar.
    pub body: Option<Term>,
    /// The earlier definitions that it names.
    uses: Vec<usize>,
}

/// Some of a file's definitions, with all that they use.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    pub all: Arc<[Definition]>,
    named: Vec<usize>,
}

impl Vocabulary {
    /// Their positions, in increasing order.
    pub fn reached(&self) -> BTreeSet<usize> {
        reached(&self.all, self.named.iter().copied())
    }

    /// That of a definition's body.
    pub fn of(&self, definition: usize) -> Self {
        Self { all: Arc::clone(&self.all), named: self.all[definition].uses.clone() }
    }
}

fn reached(all: &[Definition], named: impl Iterator<Item = usize>) -> BTreeSet<usize> {
    let (mut pending, mut found) = (named.collect::<Vec<_>>(), BTreeSet::new());
    while let Some(position) = pending.pop() {
        if found.insert(position) {
            pending.extend(&all[position].uses);
        }
    }
    found
}

#[derive(Debug, Default)]
pub(super) struct Glossary {
    definitions: Vec<Definition>,
    positions: FxHashMap<String, usize>,
}

impl Glossary {
    pub fn define(&mut self, name: &str, arguments: &[Cow<str>], statement: &Cursor) {
        let (uses, arguments) = (self.used_in(statement).named, arguments.iter().map(ToString::to_string).collect());
        self.positions.insert(name.into(), self.definitions.len());
        self.definitions.push(Definition { name: name.into(), arguments, body: None, uses });
    }

    pub fn used_in(&self, statement: &Cursor) -> Vocabulary {
        let names = statement.tokens().iter().filter(|token| token.kind == Kind::Name);
        let named = names.filter_map(|&token| self.positions.get(&*statement.name(token).0).copied());
        Vocabulary { all: Arc::default(), named: named.collect() }
    }

    /// Expands the definitions that the claims reach.
    pub fn finish<'a>(
        mut self,
        expander: &mut Expander,
        scope: &Scope,
        claims: impl Iterator<Item = &'a mut Vocabulary>,
    ) {
        let claims: Vec<_> = claims.collect();
        for position in reached(&self.definitions, claims.iter().flat_map(|it| it.named.iter().copied())) {
            let definition = &mut self.definitions[position];
            definition.body = match scope.meaning(&definition.name) {
                Some(Meaning::Term(value)) => Some(value.term),
                Some(Meaning::Definition(number)) => expanded(expander, scope, number, &definition.arguments),
                _ => None,
            }
            .filter(|&body| is_worth_a_name(&expander.terms, body));
        }
        let all: Arc<[_]> = self.definitions.into();
        claims.into_iter().for_each(|vocabulary| vocabulary.all = Arc::clone(&all));
    }
}

/// The body over holes. At most one of them is taken for a count.
fn expanded(expander: &mut Expander, scope: &Scope, number: usize, arguments: &[String]) -> Option<Term> {
    [None].into_iter().chain((0..arguments.len()).map(Some)).find_map(|count| {
        let span = Span::default();
        let hole = |(position, argument)| match format!("{HOLE}{argument}") {
            name if count == Some(position) => Operation::Push(expander.declare_count(&name, span)),
            name => Operation::Push(Value { term: expander.terms.var(&name), depth: 0, is_formula: true, span }),
        };
        let code = arguments.iter().enumerate().map(hole).chain([Operation::Call(number)]);
        let code: Vec<_> = code.map(|operation| Instruction { operation, span }).collect();
        let value = expander.run(&code, &scope.definitions).ok()?;
        Some(expander.number(value).ok()?.term)
    })
}

/// A single operation on holes would be found in terms that have nothing to do with it.
fn is_worth_a_name(terms: &Terms, body: Term) -> bool {
    let is_hole = |term: Term| matches!(terms.node(term.unsigned()), Node::Var(it) if terms.name(it).starts_with(HOLE));
    !terms.is_scalar(body) && !terms.node(body).operands().all(is_hole)
}
