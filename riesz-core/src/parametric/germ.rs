//! Limits of chains, as plain chains with two parts for each value.
//!
//! `w < 0 => w < c` fails for every negative c, but no one chain shows that. The chains with w = -ε do, as ε goes to 0.
//! For all small ε a term then has a value t₀ + ε·t₁, and such values compare as the pairs (t₀, t₁) do in a dictionary.
//! So a claim about pairs says what holds on all those chains, and the kernel can check it. If A₀ + c·B₀ is negative, then
//! A + c·B is negative on one of them.
//!
//! Values that grow as 1/ε are multiplied by ε, which changes no comparison. The constant 1 is then the pair (0, 1).

use rustc_hash::FxHashMap;

use super::answer::Approach;
use super::rows::{Row, Rows};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Claim, Inequality, Node, Proposition, Term, Terms};

type Pair = [Term; 2];

/// The rows as they are in the limit, in a setting of pairs. `None` if a term has no such form.
pub(super) fn lift(plain: &Rows, approach: Approach, budget: &Budget) -> Result<Option<Rows>, Stop> {
    lift_with(plain, approach, |lifted, lower, upper| !lifted.less(upper, lower), budget)
}

/// The far limits along a ray: each inequality must hold of both parts. That leaves search no cases to try, and for
/// linear premises it loses no direction.
pub(super) fn lift_to_rays(plain: &Rows, budget: &Budget) -> Result<Option<Rows>, Stop> {
    let at_most = |lifted: &mut Lifted, lower: Pair, upper: Pair| {
        let [direction, start] = [0, 1].map(|part| lifted.terms.at_most(lower[part], upper[part]));
        lifted.terms.and(direction, start)
    };
    lift_with(plain, Approach::Far, at_most, budget)
}

fn lift_with(
    plain: &Rows,
    approach: Approach,
    at_most: impl Fn(&mut Lifted, Pair, Pair) -> Proposition,
    budget: &Budget,
) -> Result<Option<Rows>, Stop> {
    let (setting, source) = (&plain.setting, plain.setting.terms());
    let one = if approach == Approach::Near { [Term::ONE, Term::ZERO] } else { [Term::ZERO, Term::ONE] };
    let mut lifted = Lifted { terms: Terms::new(), one, pairs: FxHashMap::default(), truths: FxHashMap::default() };
    let mut premises = Vec::new();
    for term in source.unsigned_subterms(plain.absurdity().sides()) {
        budget.tick()?;
        if lifted.add(source, term).is_none() {
            return Ok(None);
        }
        if let Node::Var(variable) = source.node(term)
            && let Some(range) = setting.range(variable)
        {
            let (low, value, high) = (lifted.constant(range.low()), lifted.pair(term), lifted.constant(range.high()));
            premises.extend([at_most(&mut lifted, low, value), at_most(&mut lifted, value, high)]);
        }
    }
    for premise in setting.premises() {
        premises.push(match premise.as_condition(source) {
            Some(condition) => lifted.truth(condition.term()),
            None => {
                let (lower, upper) = (lifted.pair(premise.lower), lifted.pair(premise.upper));
                at_most(&mut lifted, lower, upper)
            }
        });
    }
    let row = |row: &Row| Row {
        guard: row.guard.map(|guard| lifted.truth(guard.term())),
        constant: lifted.pair(row.constant)[0],
        slope: lifted.pair(row.slope)[0],
        is_strict: false,
    };
    let rows = plain.rows.iter().map(row).collect();
    Ok(Some(Rows { setting: Claim::new(lifted.terms, []).assuming(premises.into_iter().map(Inequality::holds)), rows }))
}

/// The images of unsigned terms.
struct Lifted {
    terms: Terms,
    one: Pair,
    pairs: FxHashMap<Term, Pair>,
    truths: FxHashMap<Term, Proposition>,
}

impl Lifted {
    fn pair(&self, term: Term) -> Pair {
        self.pairs[&term.unsigned()].map(|part| self.terms.neg_if(term.is_negated(), part))
    }

    fn truth(&self, condition: Term) -> Proposition {
        let truth = self.truths[&condition.unsigned()];
        if condition.is_negated() { !truth } else { truth }
    }

    fn constant(&mut self, value: &Rational) -> Pair {
        self.one.map(|part| self.terms.scale(value.clone(), part))
    }

    fn less(&mut self, a: Pair, b: Pair) -> Proposition {
        let terms = &mut self.terms;
        let (below, level, behind) = (terms.less(a[0], b[0]), terms.at_most(a[0], b[0]), terms.less(a[1], b[1]));
        let by_second = terms.and(level, behind);
        terms.or(below, by_second)
    }

    fn choose(&mut self, guard: Proposition, a: Pair, b: Pair) -> Pair {
        [0, 1].map(|part| self.terms.if_then_else(guard, a[part], b[part]))
    }

    /// Gives an image to an unsigned term whose operands have theirs.
    fn add(&mut self, source: &Terms, term: Term) -> Option<()> {
        let pair = match source.node(term) {
            node if source.is_proposition(term) => {
                let truth = match node {
                    Node::Less(a, b) => self.less(self.pair(a), self.pair(b)),
                    Node::Or(p, q) => self.terms.or(self.truth(p.term()), self.truth(q.term())),
                    Node::If(guard, p, q) => self.terms.choose(self.truth(guard.term()), self.truth(p), self.truth(q)),
                    _ => return None,
                };
                self.truths.insert(term, truth);
                self.choose(truth, self.one, self.one.map(|part| self.terms.neg(part)))
            }
            Node::Zero => [Term::ZERO; 2],
            Node::One => self.one,
            Node::Var(variable) => [0, 1].map(|part| self.terms.var(&format!("{part} {}", source.name(variable)))),
            Node::Add(a, b) => {
                let (a, b) = (self.pair(a), self.pair(b));
                [0, 1].map(|part| self.terms.add(a[part], b[part]))
            }
            Node::Scale(factor, a) => self.pair(a).map(|part| self.terms.scale(factor.clone(), part)),
            Node::Dia(a) => self.pair(a).map(|part| self.terms.dia(part)),
            Node::Join(a, b) => {
                let (a, b) = (self.pair(a), self.pair(b));
                let takes_second = self.less(a, b);
                [self.terms.join(a[0], b[0]), self.choose(takes_second, b, a)[1]]
            }
            Node::If(guard, a, b) => self.choose(self.truth(guard.term()), self.pair(a), self.pair(b)),
            _ => return None,
        };
        self.pairs.insert(term, pair);
        Some(())
    }
}
