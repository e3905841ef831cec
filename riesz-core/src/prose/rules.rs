//! What each rule of an argument says, around the proofs of its obligations.

use std::ops::Range;

use super::facts::Reason;
use super::obligation::Shown;
use super::page::{Page, math};
use super::statement::statements;
use crate::kernel::Certificate;
use crate::kernel::argument::{Inference, Ledger, Obligation, Rule};
use crate::syntax::notation::{Relation, Writer};
use crate::term::{Instance, Node, Proposition, Term, Terms};

/// An inference, with its terms at hand.
pub(super) struct Applied<'c> {
    pub rule: Rule,
    pub stored: &'c Inference<Certificate>,
    pub obligations: Vec<Obligation>,
    /// Its facts, by their positions among the statements.
    pub gives: Range<usize>,
}

/// Gives each mover a name, and says how they move.
pub(crate) fn motion(terms: &mut Terms, writer: &mut Writer, moving: &[Term]) -> Vec<String> {
    writer.renamed.retain(|name, _| Ledger::mover_position(name).is_none());
    let mut parts = Vec::new();
    for (position, &term) in moving.iter().enumerate() {
        let Some((start, step)) = terms.sequence(term) else { continue };
        let mover = name_mover(terms, writer, position, &["X", "Y", "Z"]);
        let verb = if matches!(terms.node(term), Node::Iterate(..)) { "to" } else { "towards" };
        let step = terms.applied(step, mover);
        let [mover, start, step, term] = [mover, start, step, term].map(|it| math(writer, writer.term(terms, it)));
        parts.push(format!("{mover} runs from {start} {verb} {term}, and a step takes it to {step}"));
    }
    parts
}

fn name_mover(terms: &mut Terms, writer: &mut Writer, position: usize, stems: &[&str]) -> Term {
    let mover = Ledger::mover_in(terms, position);
    let Node::Var(variable) = terms.node(mover) else { return mover };
    writer.renamed.remove(terms.name(variable));
    writer.renamed.insert(terms.name(variable).into(), writer.fresh(terms, stems));
    mover
}

impl<'a> Page<'_, 'a> {
    pub fn inference<'n>(
        &mut self,
        inference: &Applied,
        gives: &[(usize, Proposition)],
        shown: &[Shown<'a>],
        lemma: impl Fn(usize) -> &'n str,
    ) {
        let stated = |(position, fact): &(usize, Proposition)| {
            format!("{} {}", self.label(Reason::Earlier(*position)), self.sentence(*fact))
        };
        let heading = gives.iter().map(stated).collect::<Vec<_>>().join(" and ");
        let asked = |page: &mut Self, obligation: usize, premises: bool| {
            let Obligation { premises: supplied, goals, .. } = &inference.obligations[obligation];
            let listed = statements(page.terms, if premises { supplied } else { goals });
            listed.into_iter().map(|(it, _)| page.sentence(it)).collect::<Vec<_>>()
        };
        match &inference.rule {
            &Rule::Unfold(term) => {
                let why = match self.terms.node(term) {
                    Node::Sup(_) => "as no value is above the greatest",
                    Node::Iterate(..) => "as the order of the counts does not matter",
                    _ => "by the equation of the fixed point",
                };
                self.say(0, format!("{heading}, {why}."));
            }
            Rule::Induct { moving, .. } if moving.is_empty() => {
                self.say(0, format!("{heading}, at every state:"));
                self.write(1, &shown[0]);
            }
            Rule::Induct { moving, .. } => {
                let on = match self.terms.node(moving[0]) {
                    Node::Iterate(count, ..) => self.math(self.writer.name(count)),
                    _ => "the steps towards the limit".into(),
                };
                self.say(0, format!("{heading}, by induction on {on}."));
                motion(self.terms, &mut self.writer, moving).into_iter().for_each(|mover| self.say(1, mover + "."));
                self.name_infinite_movers(&inference.obligations[1]);
                let invariant = asked(self, 1, true).join(" and ");
                self.invariant(&invariant, shown);
            }
            &Rule::Descend { start, fall, .. } => {
                let rank = name_mover(self.terms, &mut self.writer, 0, &["R"]);
                let [rank, start, fall] = [rank, start, fall].map(|it| self.term(it));
                self.say(0, format!("{heading}, by descent."));
                self.say(1, format!("{rank} starts at {start}, and a step lowers it by {fall}. Were that positive, it would become negative."));
                let invariant = asked(self, 1, true).join(" and ");
                self.invariant(&invariant, shown);
            }
            Rule::Bound { facts, factor, sizes, rate } => {
                let [worst, largest] = [(Ledger::WORST, "m"), (Ledger::LARGEST, "M")].map(|(own, stem)| {
                    let fresh = self.writer.fresh(self.terms, &[stem]);
                    self.writer.renamed.entry(own.into()).or_insert(fresh);
                    self.math(self.writer.name(own))
                });
                let rate = rate.unwrap_or_else(|| self.terms.constant(factor.clone()));
                let chosen = asked(self, 0, true)[..facts.len()].join(" and ");
                self.say(0, format!("{heading}, as the worst violation would shrink."));
                self.say(1, format!("The chain is finite, so choose the least constant {worst}, not negative, with {chosen} at all states."));
                if !sizes.is_empty() {
                    let sizes: Vec<_> = sizes.iter().map(|&it| self.term(it)).collect();
                    self.say(1, format!("Let the constant {largest} bound the size of {}.", sizes.join(" and ")));
                }
                self.write(1, &shown[0]);
                let shrinks = self.math(self.writer.comparison(self.terms, rate, Relation::Less, Term::ONE));
                self.say(
                    1,
                    format!("So {} times {worst} would do as well. As {shrinks}, {worst} is 0.", self.term(rate)),
                );
            }
            &Rule::Attain { sup, .. } => {
                self.say(0, format!("{heading}, since some state attains {}, and at every state:", self.term(sup)));
                self.write(1, &shown[0]);
            }
            &Rule::Scale { constant, .. } => {
                let (what, end) =
                    if shown.iter().all(Shown::is_empty) { ("a fact about mass", '.') } else { ("what follows", ':') };
                self.say(
                    0,
                    format!(
                        "{heading}, by multiplying {what} by {}, which is the same at all states{end}",
                        self.term(constant)
                    ),
                );
                shown.iter().for_each(|shown| self.write(1, shown));
            }
            Rule::Cite { citation, instance } => {
                let (name, at) = (self.user_text(lemma(*citation)), self.instance(instance));
                self.say(
                    0,
                    format!(
                        "{heading}, by the lemma {name}{at}{}",
                        if shown[0].is_empty() { "." } else { ". Its premises hold:" }
                    ),
                );
                self.write(1, &shown[0]);
            }
        }
    }

    /// A mover that may be ∞ is an `if` in its obligation, but keeps its name.
    fn name_infinite_movers(&mut self, step: &Obligation) {
        for term in
            self.terms.unsigned_subterms(step.premises.iter().chain(&step.goals).flat_map(|it| [it.lower, it.upper]))
        {
            if let Node::If(_, a, mover) = self.terms.node(term)
                && let (Node::Infinity, Node::Var(mover)) = (self.terms.node(a), self.terms.node(mover))
                && let Some(name) = self.writer.renamed.get(self.terms.name(mover)).cloned()
            {
                self.writer.names.insert(term, name);
            }
        }
    }

    fn invariant(&mut self, invariant: &str, shown: &[Shown<'a>]) {
        self.say(1, format!("The invariant is {invariant}, at all states."));
        for (heading, shown) in ["It holds at the start:", "It lasts a step:"].into_iter().zip(shown) {
            self.say(1, heading);
            self.write(2, shown);
        }
        self.writer.names.retain(|_, name| !self.writer.renamed.values().any(|mover| mover == name));
    }

    fn instance(&self, Instance { variables, counts, parameters }: &Instance) -> String {
        let terms = variables.iter().chain(parameters).map(|(name, term)| (name, self.writer.term(self.terms, *term)));
        let counts = counts.iter().map(|(name, repeats)| {
            let plus = (repeats.plus > 0 || repeats.counts.is_empty()).then(|| repeats.plus.to_string());
            (name, repeats.counts.iter().map(|it| self.writer.name(it)).chain(plus).collect::<Vec<_>>().join(" + "))
        });
        let changed =
            terms.chain(counts).map(|(name, text)| (self.writer.name(name), text)).filter(|(name, text)| name != text);
        let parts: Vec<_> = changed.map(|(name, text)| self.math(format!("{name} = {text}"))).collect();
        if parts.is_empty() { String::new() } else { format!(" at {}", parts.join(", ")) }
    }
}
