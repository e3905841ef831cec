//! The operations on conditions.

use riesz_kernel::term::{Node, Proposition};

use super::Expander;
use crate::code::{Connective, Value};
use crate::error::{Cause, Parsed};
use crate::token::{Kind, Span, Word};

impl Expander {
    pub fn require_term(&self, value: Value) -> Parsed<()> {
        if self.terms.is_proposition(value.term) { Err(Cause::ConditionAsTerm.at(value.span)) } else { Ok(()) }
    }

    /// The condition that a value is. Where only a condition can stand, `true` and `false` are no variables.
    pub fn condition(&mut self, value: Value) -> Parsed<Proposition> {
        let name = if let Node::Var(variable) = self.terms.node(value.term) { self.terms.name(variable) } else { "" };
        match ["false", "true"].iter().position(|word| word.eq_ignore_ascii_case(name)) {
            Some(truth) => Ok(self.terms.truth(truth == 1)),
            None => self.terms.proposition(value.term).ok_or_else(|| Cause::TermAsCondition.at(value.span)),
        }
    }

    /// The sides of a chain, with counts as numbers, and with ∞ for `inf` beside a term that may be infinite.
    pub(super) fn sides(&mut self, mut sides: Vec<Value>) -> Parsed<Vec<Value>> {
        for at in 0..sides.len() {
            sides[at] = self.number(sides[at])?;
            let is_infinite =
                |side: &Value| self.terms.has_infinity(side.term) && self.terms.node(side.term) != Node::Infinity;
            let is_beside = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| sides.get(at)).any(is_infinite);
            match self.terms.node(sides[at].term) {
                Node::Infinity if !is_beside => return Err(Cause::Infinity.at(sides[at].span)),
                Node::Var(it)
                    if is_beside && !self.has_own_inf && Word::of(self.terms.name(it)) == Some(Word::Infinity) =>
                {
                    sides[at].term = self.terms.infinity();
                }
                _ => {}
            }
        }
        Ok(sides)
    }

    /// The condition that each side stands to the next as its link says.
    pub fn chain(&mut self, sides: &[Value], links: &[Kind]) -> Parsed<Value> {
        sides.iter().try_for_each(|&side| self.require_term(side))?;
        let (terms, mut all) = (&mut self.terms, None);
        for (pair, link) in sides.windows(2).zip(links) {
            let (a, b) = (pair[0].term, pair[1].term);
            let holds = match link {
                Kind::Less => terms.less(a, b),
                Kind::Greater => terms.less(b, a),
                Kind::AtMost => terms.at_most(a, b),
                Kind::AtLeast => terms.at_most(b, a),
                Kind::NotEqual => terms.differ(a, b),
                _ => terms.equal(a, b),
            };
            all = Some(all.map_or(holds, |earlier| terms.and(earlier, holds)));
        }
        Ok(over(all.expect("a chain has a link"), sides))
    }

    pub(super) fn not(&mut self, operand: Value, span: Span) -> Parsed<Value> {
        Ok(Value { span: span.to(operand.span), ..over(!self.condition(operand)?, &[operand]) })
    }

    pub(super) fn connect(&mut self, connective: Connective, a: Value, b: Value) -> Parsed<Value> {
        let (p, q) = (self.condition(a)?, self.condition(b)?);
        let result = match connective {
            Connective::And => self.terms.and(p, q),
            Connective::Or => self.terms.or(p, q),
            Connective::Implies => self.terms.implies(p, q),
        };
        // A run of connectives counts once, as a long sum does.
        Ok(over(result, &[Value { depth: a.depth.saturating_sub(1), ..a }, b]))
    }

    pub(super) fn choose(&mut self, guard: Value, a: Value, b: Value, span: Span) -> Parsed<Value> {
        let condition = self.condition(guard)?;
        let whole = Value { span: span.to(b.span), ..over(condition, &[guard, a, b]) };
        if self.terms.is_proposition(a.term) || self.terms.is_proposition(b.term) {
            let (p, q) = (self.condition(a)?, self.condition(b)?);
            return Ok(Value { term: self.terms.choose(condition, p, q).term(), ..whole });
        }
        let is_formula = self.is_formula(a) && self.is_formula(b);
        Ok(Value { term: self.terms.if_then_else(condition, a.term, b.term), is_formula, ..whole })
    }
}

/// The value of a condition that is made of these operands.
fn over(condition: Proposition, operands: &[Value]) -> Value {
    let depth = operands.iter().map(|operand| operand.depth).max().unwrap_or(0) + 1;
    let span = operands.iter().map(|operand| operand.span).reduce(Span::to).unwrap_or_default();
    Value { term: condition.term(), depth, is_formula: false, span }
}
