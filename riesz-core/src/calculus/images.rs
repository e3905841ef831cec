//! Terms rebuilt symbol by symbol: copied to another table, or with other terms for their variables.

use rustc_hash::FxHashMap;

use super::{Inapplicable, TermIn};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};

/// What some terms and all their subterms have become.
pub(crate) struct Images(FxHashMap<Term, Term>);

impl Images {
    /// Rebuilds `roots` in `target`, with `0*A` as `0`. They come from `source`, or else from `target` itself.
    pub fn new(
        source: Option<&Terms>,
        target: &mut Terms,
        roots: impl IntoIterator<Item = Term>,
        variable: impl FnMut(&mut Terms, &str) -> Term,
    ) -> Result<Self, Inapplicable> {
        Self::with_scalars(source, target, roots, variable, scale_or_zero)
    }

    /// As [`new`](Self::new), but a scalar may be irrational or hold parameters.
    pub fn real(
        source: &Terms,
        target: &mut Terms,
        roots: impl IntoIterator<Item = Term>,
        variable: impl FnMut(&mut Terms, &str) -> Term,
    ) -> Result<Self, Inapplicable> {
        Self::build(Some(source), target, roots, variable, scale_or_zero, true)
    }

    /// As [`new`](Self::new), but `scale` says what a scaled term becomes.
    pub fn with_scalars<E: From<Inapplicable>>(
        source: Option<&Terms>,
        target: &mut Terms,
        roots: impl IntoIterator<Item = Term>,
        variable: impl FnMut(&mut Terms, &str) -> Term,
        scale: impl FnMut(&mut Terms, Rational, Term) -> Result<Term, E>,
    ) -> Result<Self, E> {
        Self::build(source, target, roots, variable, scale, false)
    }

    fn build<E: From<Inapplicable>>(
        source: Option<&Terms>,
        target: &mut Terms,
        roots: impl IntoIterator<Item = Term>,
        mut variable: impl FnMut(&mut Terms, &str) -> Term,
        mut scale: impl FnMut(&mut Terms, Rational, Term) -> Result<Term, E>,
        allows_real: bool,
    ) -> Result<Self, E> {
        let mut images = Self(FxHashMap::default());
        for term in source.unwrap_or(target).unsigned_subterms(roots) {
            let table = source.unwrap_or(target);
            let image = match table.node(term) {
                Node::Var(name) => {
                    let name = table.name(name).to_owned();
                    variable(target, &name)
                }
                Node::Add(a, b) => target.add(images.of(target, a), images.of(target, b)),
                Node::Join(a, b) => target.join(images.of(target, a), images.of(target, b)),
                Node::Dia(a) => target.dia(images.of(target, a)),
                Node::Scale(factor, a) => {
                    let (factor, operand) = (factor.clone(), images.of(target, a));
                    scale(target, factor, operand)?
                }
                Node::Zero | Node::One => term,
                Node::Times(factor, a) if allows_real => target.times(factor.clone(), images.of(target, a)),
                Node::Times(..) => return Err(Inapplicable::Parametric.into()),
                _ => return Err(Inapplicable::Symbol.into()),
            };
            images.0.insert(term, image);
        }
        Ok(images)
    }

    /// The image of a root or of one of its subterms.
    pub fn of(&self, target: &Terms, term: Term) -> Term {
        target.neg_if(term.is_negated(), self.0[&term.unsigned()])
    }
}

fn scale_or_zero(terms: &mut Terms, factor: Rational, operand: Term) -> Result<Term, Inapplicable> {
    Ok(if factor.is_zero() { Term::ZERO } else { terms.scale(factor, operand) })
}

/// The same term in `target`.
pub(crate) fn import(target: &mut Terms, (source, term): TermIn<'_>) -> Result<Term, Inapplicable> {
    Ok(Images::new(Some(source), target, [term], Terms::var)?.of(target, term))
}
