//! Finds the definition of which a term is an instance.

use riesz_kernel::term::{Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::glossary::{Definition, HOLE, Vocabulary};

/// A long sum is compared with each definition at each of its summands.
const MOST_DEFINITIONS: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument<'a> {
    Term(Term),
    Action(&'a str),
    Count(&'a str),
}

/// The definitions under which terms are shown. Those terms may be in any table.
#[derive(Debug)]
pub struct Notation<'a> {
    /// The table of the definitions' bodies.
    patterns: &'a Terms,
    definitions: &'a [Definition],
    /// Those with fewer arguments come first, and then the later ones, which say more.
    order: Vec<usize>,
    /// Whether an argument may be ∞.
    takes_infinity: bool,
}

impl<'a> Notation<'a> {
    /// `patterns` is the table of the claim that has this vocabulary.
    pub fn new(vocabulary: &'a Vocabulary, patterns: &'a Terms) -> Self {
        let definitions = &vocabulary.all[..];
        let named = vocabulary.reached().into_iter().rev().filter(|&it| definitions[it].body.is_some());
        let mut order: Vec<_> = named.take(MOST_DEFINITIONS).collect();
        order.sort_by_key(|&it| definitions[it].arguments.len());
        Self { patterns, definitions, order, takes_infinity: true }
    }

    #[must_use]
    pub fn with_finite_arguments(self) -> Self {
        Self { takes_infinity: false, ..self }
    }

    pub fn definition(&self, position: usize) -> &'a Definition {
        &self.definitions[position]
    }

    pub fn defines(&self, name: &str) -> bool {
        self.order.iter().any(|&it| self.definitions[it].name == name)
    }

    pub(super) fn folded<'t>(&self, terms: &'t Terms, term: Term) -> Option<(usize, Vec<Argument<'t>>)> {
        self.order.iter().find_map(|&position| {
            let Definition { arguments, body, .. } = &self.definitions[position];
            let found = self.matched(terms, ((*body)?, term))?;
            Some((position, arguments.iter().map(|name| found.get(name.as_str()).copied()).collect::<Option<_>>()?))
        })
    }

    /// What each hole stands for.
    fn matched<'t>(&self, terms: &'t Terms, roots: (Term, Term)) -> Option<FxHashMap<&'a str, Argument<'t>>> {
        if std::mem::discriminant(&self.patterns.node(roots.0)) != std::mem::discriminant(&terms.node(roots.1)) {
            return None;
        }
        let (mut found, mut seen) = (FxHashMap::default(), FxHashSet::default());
        let mut pending = vec![(roots.0, roots.1, false)];
        while let Some(pair @ (pattern, term, is_in_body)) = pending.pop() {
            let (own, node) = (self.patterns.node(pattern), terms.node(term));
            let mut binds = |name: &'a str, given: &str, argument| match name.strip_prefix(HOLE) {
                Some(hole) => *found.entry(hole).or_insert(argument) == argument,
                None => name == given,
            };
            let agrees = match (own, node) {
                _ if !seen.insert(pair) => continue,
                (Node::Var(hole) | Node::CoVar(hole), _) if self.patterns.name(hole).starts_with(HOLE) => {
                    let is_captured = is_in_body && terms.is_open(term);
                    let fits = !terms.is_proposition(term) && (self.takes_infinity || !terms.may_be_infinite(term));
                    let argument = Argument::Term(terms.neg_if(pattern.is_negated(), term));
                    (fits && !is_captured && binds(self.patterns.name(hole), "", argument)).then_some(())?;
                    continue;
                }
                (Node::Var(a), Node::Var(b)) | (Node::CoVar(a), Node::CoVar(b)) => {
                    self.patterns.name(a) == terms.name(b)
                }
                (Node::Scale(a, _), Node::Scale(b, _)) => a == b,
                (Node::Times(a, _), Node::Times(b, _)) => a == b,
                (Node::Act(a, _), Node::Act(b, _)) => binds(a, b, Argument::Action(b)),
                (Node::Iterate(a, ..), Node::Iterate(b, ..)) => binds(a, b, Argument::Count(b)),
                (Node::Fixed(a, _), Node::Fixed(b, _)) => a == b,
                _ => std::mem::discriminant(&own) == std::mem::discriminant(&node),
            };
            agrees.then_some(())?;
            let is_in_body = is_in_body || terms.is_recursion(term);
            pending.extend(own.operands().zip(node.operands()).map(|(pattern, term)| (pattern, term, is_in_body)));
        }
        Some(found)
    }
}
