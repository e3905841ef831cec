//! The terms of an argument as they are stored: a list of symbols, each over earlier ones.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::ledger::Ledger;
use crate::limits::{Budget, MAX_EXPONENT, Stop};
use crate::number::Rational;
use crate::term::{FixedPoint, Node, Parameter, Polynomial, Term, Terms};
use crate::verdict::Rejection;

/// The term at position `n / 2` of the list, negated if `n` is odd.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reference(pub u32);

impl Reference {
    pub fn resolve(self, list: &[Term], terms: &Terms) -> Option<Term> {
        list.get(self.0 as usize / 2).map(|&term| terms.neg_if(self.0 % 2 == 1, term))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Piece {
    Zero,
    One,
    Var(String),
    /// The moving term at this position of a rule.
    Moving(usize),
    Add(Reference, Reference),
    Scale(Rational, Reference),
    Max(Reference, Reference),
    Dia(Reference),
    Act(String, Reference),
    If(Reference, Reference, Reference),
    Less(Reference, Reference),
    Or(Reference, Reference),
    Fixed(FixedPoint, Reference),
    Iterate(String, Reference, Reference),
    Bound,
    Times(Vec<Monomial>, Reference),
    Sup(Reference),
    Least(Reference),
    Infinity,
}

/// A number times powers of parameters, over powers of polynomials.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Monomial {
    factor: Rational,
    powers: Vec<(String, u32)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    over: Vec<(Vec<Monomial>, u32)>,
}

pub fn read_polynomial(monomials: &[Monomial], budget: &Budget) -> Result<Option<Polynomial>, Stop> {
    let mut sum = Polynomial::default();
    for Monomial { factor, powers, over } in monomials {
        let named =
            powers.iter().map(|(name, exponent)| Ok((Some(Parameter::Named(name.as_str().into()).into()), *exponent)));
        let inverses = over
            .iter()
            .map(|(divisor, exponent)| Ok((read_polynomial(divisor, budget)?.and_then(|it| it.inverse()), *exponent)));
        let mut product = Polynomial::from(factor.clone());
        for power in named.chain(inverses) {
            let (Some(base), exponent @ ..=MAX_EXPONENT): (Option<Polynomial>, _) = power? else { return Ok(None) };
            product = product.times_power(&base, exponent, budget)?;
        }
        sum = &sum + &product;
    }
    Ok(Some(sum))
}

/// `None` if it has a square root.
pub fn write_polynomial(polynomial: &Polynomial) -> Option<Vec<Monomial>> {
    let monomial = |(powers, factor): (&[(Parameter, u32)], &Rational)| {
        let mut monomial = Monomial { factor: factor.clone(), powers: Vec::new(), over: Vec::new() };
        for (parameter, exponent) in powers {
            match parameter {
                Parameter::Named(name) => monomial.powers.push((name.to_string(), *exponent)),
                Parameter::Inverse(divisor) => monomial.over.push((write_polynomial(divisor)?, *exponent)),
                Parameter::Root(_) => return None,
            }
        }
        Some(monomial)
    };
    polynomial.monomials().map(monomial).collect()
}

pub fn read_terms(pieces: &[Piece], terms: &mut Terms, budget: &Budget) -> Result<Vec<Term>, Rejection> {
    let mut list = Vec::with_capacity(pieces.len());
    for piece in pieces {
        budget.tick()?;
        let scalar = if let Piece::Times(scalar, _) = piece { read_polynomial(scalar, budget)? } else { None };
        list.push(read(piece, scalar, &list, terms).ok_or(Rejection::BadTerm(list.len()))?);
    }
    Ok(list)
}

fn read(piece: &Piece, scalar: Option<Polynomial>, list: &[Term], terms: &mut Terms) -> Option<Term> {
    let term = |it: &Reference, terms: &Terms| it.resolve(list, terms);
    let condition = |it: &Reference, terms: &Terms| terms.proposition(term(it, terms)?);
    Some(match piece {
        Piece::Zero => Term::ZERO,
        Piece::One => Term::ONE,
        Piece::Var(name) => terms.var(name),
        Piece::Moving(position) => Ledger::mover_in(terms, *position),
        Piece::Add(a, b) => terms.add(term(a, terms)?, term(b, terms)?),
        Piece::Scale(factor, a) => terms.scale(factor.clone(), term(a, terms)?),
        Piece::Max(a, b) => terms.join(term(a, terms)?, term(b, terms)?),
        Piece::Dia(a) => terms.dia(term(a, terms)?),
        Piece::Act(action, a) => terms.act(action, term(a, terms)?),
        Piece::If(guard, a, b) => terms.if_then_else(condition(guard, terms)?, term(a, terms)?, term(b, terms)?),
        Piece::Less(a, b) => terms.less(term(a, terms)?, term(b, terms)?).term(),
        Piece::Or(p, q) => terms.or(condition(p, terms)?, condition(q, terms)?).term(),
        Piece::Fixed(kind, body) => terms.fixed_point(*kind, term(body, terms)?).ok()?,
        Piece::Iterate(count, start, step) => terms.iterate(count, term(start, terms)?, term(step, terms)?).ok()?,
        Piece::Bound => terms.innermost(),
        Piece::Times(_, a) => terms.times(scalar?, term(a, terms)?),
        Piece::Sup(a) => terms.sup(term(a, terms)?),
        Piece::Least(body) => terms.least(term(body, terms)?).ok()?,
        Piece::Infinity => terms.infinity(),
    })
}

/// The list for `roots`, and the reference to each of them; `None` if they have a square root.
pub fn write_terms(terms: &Terms, roots: Vec<Term>) -> Option<(Vec<Piece>, impl Fn(Term) -> Reference + use<>)> {
    let order = terms.unsigned_subterms(roots);
    let positions: FxHashMap<Term, u32> = order.iter().copied().zip(0..).collect();
    let at = move |term: Term| Reference(2 * positions[&term.unsigned()] + u32::from(term.is_negated()));
    let piece = |&term: &Term| {
        Some(match terms.node(term) {
            Node::Zero => Piece::Zero,
            Node::One => Piece::One,
            Node::Var(variable) => {
                let name = terms.name(variable);
                Ledger::mover_position(name).map_or_else(|| Piece::Var(name.into()), Piece::Moving)
            }
            Node::Add(a, b) => Piece::Add(at(a), at(b)),
            Node::Scale(factor, a) => Piece::Scale(factor.clone(), at(a)),
            Node::Join(a, b) => Piece::Max(at(a), at(b)),
            Node::Dia(a) => Piece::Dia(at(a)),
            Node::Act(action, a) => Piece::Act(action.into(), at(a)),
            Node::If(guard, a, b) => Piece::If(at(guard.term()), at(a), at(b)),
            Node::Less(a, b) => Piece::Less(at(a), at(b)),
            Node::Or(p, q) => Piece::Or(at(p.term()), at(q.term())),
            Node::Fixed(kind, body) => Piece::Fixed(kind, at(body)),
            Node::Iterate(count, start, step) => Piece::Iterate(count.into(), at(start), at(step)),
            Node::Bound => Piece::Bound,
            Node::Times(scalar, a) => Piece::Times(write_polynomial(scalar)?, at(a)),
            Node::Sup(a) => Piece::Sup(at(a)),
            Node::Least(body) => Piece::Least(at(body)),
            Node::Infinity => Piece::Infinity,
            _ => return None,
        })
    };
    let pieces = order.iter().map(piece).collect::<Option<_>>()?;
    Some((pieces, at))
}
