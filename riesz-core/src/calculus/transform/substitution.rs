//! Substitution: every step stays a step of its rule, except that ID becomes generalised ID.

use rustc_hash::FxHashMap;

use super::identity::Identities;
use super::{Tracer, keep_free_of_m};
use crate::calculus::builder::{Builder, replaced};
use crate::calculus::images::import;
use crate::calculus::{Error, TermIn};
use crate::kernel::derivation::{Checked, Rule};
use crate::limits::Budget;
use crate::term::{Rewriting, Term, Terms};

/// Puts each term in place of the variable named with it, all at once.
pub fn substitute(
    derivation: &Checked,
    replacements: &[(&str, TermIn<'_>)],
    budget: &Budget,
) -> Result<Checked, Error> {
    Tracer::default().substitute(derivation, replacements, budget)
}

impl Tracer<'_> {
    /// As [`substitute`].
    pub fn substitute(
        self,
        derivation: &Checked,
        replacements: &[(&str, TermIn<'_>)],
        budget: &Budget,
    ) -> Result<Checked, Error> {
        let mut terms = derivation.terms().clone();
        let mut bindings = FxHashMap::default();
        for &(name, term) in replacements {
            bindings.insert(name.to_owned(), import(&mut terms, term)?);
        }
        let (mut builder, step) = Builder::copy_of(derivation, budget)?;
        let (step, images) = substitute_steps(&mut builder, &mut terms, step, &bindings, self)?;
        let root: Vec<_> = derivation.root().map(|sequent| sequent.map(|term| images.of(&terms, term))).collect();
        keep_free_of_m(derivation, builder.finish(terms, step, &root)?, self, budget)
    }
}

/// Adds the image of the derivation that ends in `root`.
pub(super) fn substitute_steps(
    builder: &mut Builder<'_>,
    terms: &mut Terms,
    root: usize,
    bindings: &FxHashMap<String, Term>,
    tracer: Tracer<'_>,
) -> Result<(usize, Rewriting), Error> {
    let steps = builder.reachable(root);
    let mut sequents: Vec<usize> = steps.iter().flat_map(|&step| &builder.step(step).conclusion).copied().collect();
    sequents.sort_unstable();
    sequents.dedup();
    let used = sequents.iter().flat_map(|&sequent| builder.sequent(sequent).entries()).map(|entry| entry.term);
    let mut images = Rewriting::default();
    bindings.iter().for_each(|(name, &term)| images.set(terms.var(name), term));
    used.for_each(|term| _ = images.apply(terms, term, |_, _| true));
    let image = |term| images.of(terms, term);
    let sequents: FxHashMap<usize, usize> =
        sequents.into_iter().map(|old| (old, builder.intern(builder.sequent(old).map(image)))).collect();

    let mut identities = Identities::new(terms, tracer, builder.budget);
    let mut places = FxHashMap::default();
    for old in steps {
        builder.budget.tick().map_err(|stop| builder.outgrown(stop))?;
        let step = builder.step(old).clone();
        let premises: Vec<usize> = step.premises.iter().map(|premise| places[premise]).collect();
        let new = if step.rule == Rule::Id {
            let before = &builder.step(step.premises[0]).conclusion;
            match (replaced(before, &step.conclusion, &[]).first(), replaced(&step.conclusion, before, &[]).first()) {
                (Some(above), Some(&below)) => {
                    let pair = builder.sequent(below).beyond(builder.sequent(*above)).map(image);
                    identities.add(builder, premises[0], sequents[above], &pair)?
                }
                _ => premises[0],
            }
        } else {
            builder.push(step.rule, &premises, step.conclusion.iter().map(|sequent| sequents[sequent]).collect())
        };
        places.insert(old, new);
    }
    Ok((places[&root], images))
}
