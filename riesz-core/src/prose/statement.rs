//! Facts and goals as conditions, so that a comparison, an equation and a disjunction are treated alike.

use std::ops::Range;

use crate::syntax::notation::{Relation, Writer};
use crate::term::{Inequality, Node, Proposition, Term, Terms};

pub(super) enum Shape {
    /// The relation is `<`, `<=` or `=`.
    Compare(Term, Relation, Term),
    And(Proposition, Proposition),
    Or(Proposition, Proposition),
    If(Proposition, Proposition, Proposition),
}

pub(super) fn shape(terms: &Terms, statement: Proposition) -> Shape {
    let condition = |term| terms.proposition(term).expect("the branches of a condition are conditions");
    match terms.node(statement.term()) {
        Node::Less(a, b) => Shape::Compare(a, Relation::Less, b),
        Node::AtLeast(a, b) => Shape::Compare(b, Relation::AtMost, a),
        Node::And(p, q) => match terms.node(p.term()) {
            Node::AtLeast(a, b) if terms.node(q.term()) == Node::AtLeast(b, a) => Shape::Compare(a, Relation::Equal, b),
            _ => Shape::And(p, q),
        },
        Node::Or(p, q) => Shape::Or(p, q),
        Node::If(guard, a, b) => Shape::If(guard, condition(a), condition(b)),
        _ => unreachable!("no other symbol makes a condition"),
    }
}

/// Each with the positions that it comes from: an equation has two.
pub(crate) fn statements(terms: &mut Terms, facts: &[Inequality]) -> Vec<(Proposition, Range<usize>)> {
    let (mut found, mut next) = (Vec::new(), 0);
    while let Some(&fact @ Inequality { lower, upper, .. }) = facts.get(next) {
        let is_equation = facts.get(next + 1).is_some_and(|it| (it.lower, it.upper) == (upper, lower));
        let statement = match fact.as_condition(terms) {
            _ if is_equation => terms.equal(lower, upper),
            Some(condition) => condition,
            None => terms.at_most(lower, upper),
        };
        found.push((statement, next..next + 1 + usize::from(is_equation)));
        next += 1 + usize::from(is_equation);
    }
    found
}

/// A comparison runs from the smaller side to the larger, as its chain does.
pub(crate) fn sentence(writer: &Writer, terms: &Terms, statement: Proposition) -> String {
    match shape(terms, statement) {
        Shape::Compare(lower, relation, upper) => writer.comparison(terms, lower, relation, upper),
        _ => writer.term(terms, statement.term()),
    }
}
