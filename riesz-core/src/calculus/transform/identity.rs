//! Generalised ID: any term may stand where the rule has a variable.

use rustc_hash::FxHashMap;

use super::{Tracer, chosen_sequents, keep_free_of_m, root_of};
use crate::calculus::builder::Builder;
use crate::calculus::images::import;
use crate::calculus::memo::{Memo, Pause};
use crate::calculus::outline::replay::Replayer;
use crate::calculus::outline::shift::{self, Shifts};
use crate::calculus::outline::{DerivationOutline, Outlines, SequentForm};
use crate::calculus::{Error, Inapplicable, TermIn};
use crate::kernel::derivation::{Checked, Rule, Sequent};
use crate::limits::{Budget, Stop};
use crate::number::Rational;
use crate::term::{Node, Term, Terms};

/// Adds `r⃗.A, s⃗.(-A)` to the sequent of the root at position `sequent`, where `weights` is `[r⃗, s⃗]` with equal sums.
pub fn add_identity(
    derivation: &Checked,
    sequent: usize,
    term: TermIn<'_>,
    weights: [&[Rational]; 2],
    budget: &Budget,
) -> Result<Checked, Error> {
    Tracer::default().add_identity(derivation, sequent, term, weights, budget)
}

impl Tracer<'_> {
    /// As [`add_identity`].
    pub fn add_identity(
        self,
        derivation: &Checked,
        sequent: usize,
        term: TermIn<'_>,
        weights: [&[Rational]; 2],
        budget: &Budget,
    ) -> Result<Checked, Error> {
        chosen_sequents(derivation, Some(sequent))?;
        if let Some(weight) = weights.iter().copied().flatten().find(|weight| !weight.is_positive()) {
            return Err(Inapplicable::NotPositive(weight.clone()).into());
        }
        if weights[0].iter().sum::<Rational>() != weights[1].iter().sum() {
            return Err(Inapplicable::Unbalanced.into());
        }
        let mut terms = derivation.terms().clone();
        let term = import(&mut terms, term)?;
        let entries = |side: usize, term| weights[side].iter().map(move |weight| (weight.clone(), term));
        let pair: Sequent = entries(0, term).chain(entries(1, terms.neg(term))).collect();

        let (mut builder, step) = Builder::copy_of(derivation, budget)?;
        let mut root = root_of(derivation);
        let context = builder.intern(root[sequent].clone());
        let step = Identities::new(&terms, self, budget).add(&mut builder, step, context, &pair)?;
        root[sequent] = root[sequent].plus(&pair);
        keep_free_of_m(derivation, builder.finish(terms, step, &root)?, self, budget)
    }
}

/// Derivations of `⊢ r⃗.A, s⃗.(-A)`, by induction on `A`.
pub(super) struct Identities<'a> {
    outlines: Outlines<'a>,
    shifts: Shifts,
    done: Memo<Term, DerivationOutline>,
    replayed: FxHashMap<Sequent, usize>,
}

impl<'a> Identities<'a> {
    /// All later calls must pass the same builder.
    pub fn new(terms: &'a Terms, tracer: Tracer<'a>, budget: &'a Budget) -> Self {
        let outlines = Outlines::traced(terms, tracer, budget);
        Self { outlines, shifts: Shifts::default(), done: Memo::default(), replayed: FxHashMap::default() }
    }

    /// From `step`, which ends in `G | context`, derives `G | context, pair`.
    pub fn add(
        &mut self,
        builder: &mut Builder<'_>,
        step: usize,
        context: usize,
        pair: &Sequent,
    ) -> Result<usize, Error> {
        let Some(first) = pair.entries().first() else { return Ok(step) };
        if let Node::Var(_) | Node::CoVar(_) = self.outlines.forms.terms.node(first.term) {
            let whole = builder.intern(builder.sequent(context).plus(pair));
            return Ok(builder.infer(Rule::Id, &[step], &[context], &[whole]));
        }
        let closed = self.derive(builder, first.term, pair)?;
        builder.mix_in(step, context, closed).map_err(|stop| builder.outgrown(stop))
    }

    /// Derives `pair` alone, which holds `term` and its negation with equal weights.
    pub fn derive(&mut self, builder: &mut Builder<'_>, term: Term, pair: &Sequent) -> Result<usize, Error> {
        if let Some(&step) = self.replayed.get(pair) {
            return Ok(step);
        }
        let mut done = std::mem::take(&mut self.done);
        let outline = done.solve(term.unsigned(), self.outlines.budget, |done, &term| self.outline(done, term));
        self.done = done;
        let outline = outline.map_err(|stop| builder.outgrown(stop))?;
        let step =
            Replayer::new(&mut self.outlines, builder, false).replay_sequents(outline, std::slice::from_ref(pair))?;
        self.replayed.insert(pair.clone(), step);
        Ok(step)
    }

    /// Says that the pair of `term` follows from the pairs of `parts`, by these rules or else by the linear ones.
    fn report(&self, term: Term, parts: &[Term], rules: &[Rule]) {
        let Some(trace) = &self.outlines.trace else { return };
        let terms = self.outlines.forms.terms;
        let pair = |&term: &Term| vec![[term, terms.neg(term)].into_iter().map(|it| (Rational::ONE, it)).collect()];
        let rules: Vec<_> = rules.iter().map(|&rule| trace.rule(rule)).collect();
        let how = if rules.is_empty() { "its totals cancel".into() } else { format!("by {}", rules.join(", ")) };
        let case = format!("generalised {} on {}: {how}", trace.rule(Rule::Id), trace.term(term));
        trace.report(0, case, &Vec::from_iter(parts.iter().map(pair)), &pair(&term));
    }

    fn pair(&mut self, term: Term) -> Result<SequentForm, Stop> {
        let forms = &mut self.outlines.forms;
        Ok(forms.of_term(term)?.plus(&Rational::ONE, &forms.of_term(forms.terms.neg(term))?))
    }

    fn outline(&mut self, done: &Memo<Term, DerivationOutline>, term: Term) -> Result<DerivationOutline, Pause<Term>> {
        let (terms, one, form) = (self.outlines.forms.terms, &Rational::ONE, self.pair(term)?);
        match terms.node(term) {
            Node::Dia(operand) => {
                let premise = done.get(operand.unsigned())?;
                self.report(term, &[operand], &[Rule::Dia]);
                Ok(self.outlines.dia(&form, premise))
            }
            Node::Join(a, b) => {
                let premises = [done.get(a.unsigned())?, done.get(b.unsigned())?];
                self.report(term, &[a, b], &[Rule::Meet, Rule::Join, Rule::W]);
                let [left, right] = self.outlines.forms.branches(&form, terms.neg(term), one)?;
                let left = self.outlines.join(&left, term, one, premises[0])?;
                let right = self.outlines.join(&right, term, one, premises[1])?;
                Ok(self.outlines.meet(&form, terms.neg(term), one, [left, right])?)
            }
            // The pair of a sum is the pairs of its atoms, mixed. Variables and 1 have cancelled already.
            _ => {
                let atoms = form.atoms().iter().filter(|(atom, _)| !atom.is_negated());
                let pairs = atoms.map(|(atom, weight)| Ok((done.get(*atom)?, *atom, weight)));
                let pairs = pairs.collect::<Result<Vec<_>, Pause<Term>>>()?;
                let atoms: Vec<_> = pairs.iter().map(|(_, atom, _)| *atom).collect();
                self.report(term, &atoms, &[]);
                let (mut mixed, mut sum) = (self.outlines.axiom(&SequentForm::default()), SequentForm::default());
                for (outline, atom, weight) in pairs {
                    let pair = self.pair(atom)?;
                    let pair = pair.scaled(&(weight / pair.weight(atom)));
                    mixed = shift::run(&mut self.outlines, &mut self.shifts, |it| it.mix(mixed, &sum, outline, &pair))?;
                    sum = sum.plus(one, &pair);
                }
                Ok(mixed)
            }
        }
    }
}
