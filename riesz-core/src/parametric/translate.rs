//! Copies terms into a table of their own, changing some on the way.

use rustc_hash::FxHashMap;

use crate::limits::{Budget, Stop};
use crate::term::{Node, Term, Terms};

/// A new table, and the image in it of each term that has been copied.
pub(crate) struct Translation {
    pub terms: Terms,
    images: FxHashMap<Term, Term>,
}

impl Translation {
    /// Copies `roots` into `terms`. `replace` sees each node, whose operands are images already, and may give another image for it.
    pub fn new(
        terms: Terms,
        source: &Terms,
        roots: impl IntoIterator<Item = Term>,
        budget: &Budget,
        mut replace: impl FnMut(&mut Terms, Node) -> Result<Option<Term>, Stop>,
    ) -> Result<Self, Stop> {
        let mut copy = Self { terms, images: FxHashMap::default() };
        for term in source.unsigned_subterms(roots) {
            budget.tick()?;
            let node = match source.node(term) {
                node @ (Node::If(..)
                | Node::Less(..)
                | Node::Or(..)
                | Node::Act(..)
                | Node::Fixed(..)
                | Node::Iterate(..)) => {
                    let image = |terms: &Terms, it: Term| terms.neg_if(it.is_negated(), copy.images[&it.unsigned()]);
                    copy.images.extend(copy.terms.rebuild(node, image).map(|image| (term, image)));
                    continue;
                }
                Node::Add(a, b) => Node::Add(copy.image(a), copy.image(b)),
                Node::Join(a, b) => Node::Join(copy.image(a), copy.image(b)),
                Node::Scale(factor, a) => Node::Scale(factor, copy.image(a)),
                Node::Times(factor, a) => Node::Times(factor, copy.image(a)),
                Node::Dia(a) => Node::Dia(copy.image(a)),
                leaf => leaf,
            };
            let terms = &mut copy.terms;
            let image = replace(terms, node)?.unwrap_or_else(|| match node {
                Node::Var(variable) => terms.var(source.name(variable)),
                _ => terms.rebuild(node, |_, image| image).expect("the term is unsigned and no variable"),
            });
            copy.images.insert(term, image);
        }
        Ok(copy)
    }

    /// The image of a subterm of the roots, or of its negation.
    pub fn image(&self, term: Term) -> Term {
        self.terms.neg_if(term.is_negated(), self.images[&term.unsigned()])
    }
}
