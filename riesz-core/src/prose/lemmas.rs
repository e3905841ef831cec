//! The facts that a certificate takes under expectations, as statements about the argument's terms.

use riesz_kernel::algebra::{Sampled, Space};
use riesz_kernel::number::Field;
use riesz_tuning::table::prose::MOST_TERMS;
use rustc_hash::FxHashMap;

use super::facts::Desk;
use super::linear::Linear;
use crate::Interner;
use crate::kernel::Certificate;
use crate::kernel::certificate::{Literal, Step};
use crate::kernel::normal::{Action, Equal, Meaning, Normal, ONE};
use crate::kernel::regions::Case;
use crate::limits::Budget;
use crate::term::form::FormList;
use crate::term::{Claim, Node, Proposition, Rewriting, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Lemma {
    pub statement: Proposition,
    /// For one about the successors where a term is 0: that this term is never negative, and what follows for expectations.
    pub support: Option<(Proposition, Proposition)>,
}

/// `plain` is the claim that the certificate proves. Its variables are named after the entries of `leaves`.
pub(super) fn of(
    desk: &mut Desk,
    plain: &Claim,
    leaves: &[Term],
    certificate: &Certificate,
    budget: &Budget,
) -> Option<Vec<Lemma>> {
    let (source, mut images) = (plain.terms(), Rewriting::default());
    let order = source.unsigned_subterms(plain.sides());
    (order.len() <= MOST_TERMS && plain.modal_depth() > 0).then_some(())?;
    let leaves: FxHashMap<_, _> = leaves.iter().map(|&leaf| (leaf.entry().to_string(), leaf)).collect();
    // A flag, which says where a leaf is ∞, is 0 for finite values.
    let leaf = |_: &mut Terms, node: Node, _: &Rewriting| {
        Ok::<_, ()>(if let Node::Var(it) = node {
            Some(leaves.get(source.name(it)).copied().unwrap_or(Term::ZERO))
        } else {
            None
        })
    };
    images.copy((source, desk.terms), plain.sides(), leaf).ok()?;
    let mut found = Interner::default();
    let mut reader = Reader { desk, plain, order: &order, images: &images, found: &mut found };
    if certificate.cases.is_empty() {
        let (normal, equal) = Normal::traced(plain, &|_| None, budget).ok()?;
        reader.read((&normal, equal), (&certificate.forms, &certificate.steps), &|it| Some(it.clone().into()));
    }
    let space = Space::of(plain);
    for leaf in certificate.cases.iter().filter_map(|case| if let Case::Proof(leaf) = case { Some(leaf) } else { None })
    {
        _ = riesz_kernel::algebra::Sample::with(&|poly| poly.sign_at(&leaf.point, budget), budget, |sample| {
            let (normal, equal) = Normal::traced(plain, &|scalar| space.number(scalar, sample), budget).ok()?;
            let (forms, steps) = leaf.at(sample)?;
            let own = super::linear::Numbers::new(&space, sample);
            let (wide, generic) = (reader.desk.numbers.space, reader.desk.numbers.sample);
            reader.read((&normal, equal), (&forms, &steps), &|it| wide.number(&own.scalar(it), generic));
            Some(())
        });
    }
    Some(found.into_iter().collect())
}

struct Reader<'r, 'd, 'a> {
    desk: &'r mut Desk<'d, 'a>,
    plain: &'r Claim,
    order: &'r [Term],
    images: &'r Rewriting,
    found: &'r mut Interner<Lemma>,
}

impl<'a> Reader<'_, '_, 'a> {
    fn read<N: Field>(
        &mut self,
        (normal, equal): (&Normal<N>, impl Fn(Term) -> Option<Equal>),
        (forms, steps): (&FormList<N>, &[Step<N>]),
        number: &dyn Fn(&N) -> Option<Sampled<'a>>,
    ) {
        let actions: Vec<_> = [None].into_iter().chain(self.plain.actions().into_iter().map(Some)).collect();
        let mut atoms = FxHashMap::from_iter([(ONE, Term::ONE)]);
        for (action, name) in normal.actions().zip(&actions) {
            atoms.insert(action.mass(), self.desk.terms.expectation(*name, Term::ONE));
        }
        for &term in self.order {
            if let Some(Equal::Atom(atom)) = equal(term) {
                atoms.entry(atom).or_insert(self.images.of(self.desk.terms, term));
            }
        }
        // For a literal `<a>w >= 0`: the action, and the two sides of `w >= 0`.
        let beneath = |desk: &mut Desk<'_, 'a>, literal: Literal| {
            let (mut sum, mut action) = (Linear::default(), None);
            for (outer, weight) in &forms[literal.form()] {
                let Meaning::Dia(Action(own), argument) = normal.meaning(*outer)? else { return None };
                action = actions[own as usize];
                for (atom, coefficient) in normal.form(argument) {
                    sum.add(
                        &number(&weight.times(coefficient).negated_if(literal.is_flipped()))?,
                        &desk.linear(*atoms.get(atom)?)?,
                    );
                }
            }
            Some((action, sides(desk, &sum)?))
        };
        let lemma = |step: &Step<N>| match *step {
            Step::Next { literal, .. } => {
                let (_, [lower, upper]) = beneath(self.desk, literal)?;
                Some(Lemma { statement: self.desk.terms.at_most(lower, upper), support: None })
            }
            Step::Support { clause: [positive, rest], .. } => {
                let ((action, face), (_, rest), terms) =
                    (beneath(self.desk, positive)?, beneath(self.desk, rest)?, &mut *self.desk.terms);
                let [statement, after] = [false, true].map(|is_after| {
                    let [[a, b], [c, d]] = [face, rest].map(|it| {
                        it.map(|it| if is_after && it != Term::ZERO { terms.expectation(action, it) } else { it })
                    });
                    let (off_face, holds) = (terms.less(a, b), terms.at_most(c, d));
                    terms.or(off_face, holds)
                });
                Some(Lemma { statement, support: Some((terms.at_most(face[0], face[1]), after)) })
            }
            _ => None,
        };
        self.found.extend(steps.iter().filter_map(lemma));
    }
}

/// What is subtracted and what is added, scaled so that one coefficient is 1.
fn sides<'a>(desk: &mut Desk<'_, 'a>, sum: &Linear<'a>) -> Option<[Term; 2]> {
    let unit = sum.0.iter().min_by_key(|(atom, _)| **atom == Term::ONE)?.1.abs();
    Some([true, false].map(|is_lower| {
        let is_own = |&(&atom, it): &(&Term, &Sampled)| {
            desk.notation.is_negative(desk.terms, desk.terms.neg_if(it.is_negative(), atom)) == is_lower
        };
        let own = Linear(
            sum.0.iter().filter(is_own).map(|(&atom, it)| (atom, it.over(&unit).negated_if(is_lower))).collect(),
        );
        desk.term(&own)
    }))
}
