//! An argument in words: each rule, the facts that it gives, and the proofs of what it asks.

use std::ops::Range;

use riesz_tuning::table::prose::MOST_FACTS;
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::{Desk, Reason};
use super::linear::Numbers;
use super::statement::statements;
use super::words::{Page, Shown, math};
use super::{Line, lemmas};
use crate::kernel::Certificate;
use crate::kernel::argument::{Effect, Inference, Ledger, Obligation, Rule, read_terms};
use crate::limits::Budget;
use crate::syntax::notation::{Notation, Relation, Writer};
use crate::term::{Inequality, Instance, Node, Proposition, Term, Terms};

/// An inference, with its terms at hand.
struct Applied<'c> {
    rule: Rule,
    stored: &'c Inference<Certificate>,
    obligations: Vec<Obligation>,
    /// Its facts, by their positions among the statements.
    gives: Range<usize>,
}

/// The premises and the results of an argument.
#[derive(Default)]
struct Statements {
    all: Vec<Proposition>,
    /// For each of the ledger's facts, the statement that it is part of.
    owners: Vec<usize>,
}

impl Statements {
    fn add(&mut self, terms: &mut Terms, facts: &[Inequality]) -> Range<usize> {
        let start = self.all.len();
        for (statement, parts) in statements(terms, facts) {
            self.owners.extend(parts.map(|_| self.all.len()));
            self.all.push(statement);
        }
        start..self.all.len()
    }
}

/// The lines, and whether they are for only some values of the parameters.
pub(super) fn write<'a>(
    mut ledger: Ledger,
    certificate: &Certificate,
    mut numbers: Numbers<'a>,
    writer: Writer,
    budget: &Budget,
) -> Option<(Vec<Line>, bool)> {
    let (mut known, mut applied) = (Statements::default(), Vec::new());
    let premises = known.add(&mut ledger.terms, &ledger.facts);
    let mut uses: Vec<_> = (0..ledger.facts.len() as u32).collect();
    if let Some(argument) = &certificate.argument {
        let list = read_terms(&argument.terms, &mut ledger.terms, budget).ok()?;
        for stored in &argument.inferences {
            let rule = stored.rule.try_map(|it| it.resolve(&list, &ledger.terms).ok_or(())).ok()?;
            let Effect { obligations, facts } = ledger.effect(&rule, &ledger.select(&stored.uses).ok()?).ok()?;
            applied.push(Applied { rule, stored, obligations, gives: known.add(&mut ledger.terms, &facts) });
            ledger.facts.extend(facts);
        }
        uses.clone_from(&argument.uses);
    }

    // From the end, so that what no short proof needs is left out.
    let goals = Obligation::of(ledger.goals.clone());
    let mut show =
        |ledger: &mut Ledger, asked: Asked| asked.shown(ledger, &known, &mut numbers, &writer.notation, budget);
    let last = show(&mut ledger, Asked { obligation: &goals, rule: None, uses: &uses, certificate })?;
    let (mut needed, mut kept): (FxHashSet<_>, _) = (last.reasons().into_iter().collect(), Vec::new());
    for inference in applied.iter().rev() {
        if inference.gives.clone().any(|it| needed.contains(&Reason::Earlier(it))) {
            let (rule, uses) = (Some(&inference.rule), &inference.stored.uses);
            let asked = inference.obligations.iter().zip(&inference.stored.proofs);
            let shown =
                asked.map(|(obligation, certificate)| show(&mut ledger, Asked { obligation, rule, uses, certificate }));
            let shown = shown.collect::<Option<Vec<_>>>()?;
            needed.extend(shown.iter().flat_map(Shown::reasons));
            kept.push((inference, shown));
        }
    }

    let claim = ledger.claim;
    let gives = |range: Range<usize>| -> Vec<_> {
        range.filter(|&it| needed.contains(&Reason::Earlier(it))).map(|it| (it, known.all[it])).collect()
    };
    let (labels, provisos) = Default::default();
    let mut page = Page {
        terms: &mut ledger.terms,
        numbers: &numbers,
        writer,
        lines: Vec::new(),
        labels,
        last_label: 0,
        provisos,
    };
    let own = page.terms.unsigned_subterms(
        ledger.facts[..claim.premises().len()].iter().chain(&goals.goals).flat_map(|it| [it.lower, it.upper]),
    );
    let stated = gives(0..known.all.len()).into_iter().map(|(_, it)| it.term());
    page.give_names(stated.chain(goals.goals.iter().flat_map(|it| [it.lower, it.upper])).collect(), &own);
    for (position, premise) in gives(premises).into_iter().take(MOST_FACTS) {
        let label = page.label(Reason::Earlier(position));
        page.say(0, format!("{label} {}, a premise.", page.sentence(premise)));
    }
    for (inference, shown) in kept.iter().rev() {
        let lemma = |citation: usize| claim.citations[citation].name.as_str();
        page.inference(inference, &gives(inference.gives.clone()), shown, lemma);
    }
    match last.only_reason().and_then(|reason| page.labels.get(&reason)) {
        Some(label) => page.say(0, format!("So the claim is ({label}).")),
        None if kept.is_empty() => page.write(0, &last),
        None => {
            page.say(0, "The claim follows:");
            page.write(1, &last);
        }
    }
    let has_proviso = page.state_provisos(budget);
    if kept.iter().flat_map(|(_, shown)| shown).chain([&last]).any(|it| it.has_infinity) {
        page.say(0, "The sums above are of finite values. The kernel has checked the infinite ones too.");
    }
    Some((page.lines, has_proviso))
}

struct Asked<'c> {
    obligation: &'c Obligation,
    rule: Option<&'c Rule>,
    uses: &'c [u32],
    certificate: &'c Certificate,
}

impl Asked<'_> {
    fn shown<'a>(
        &self,
        ledger: &mut Ledger,
        earlier: &Statements,
        numbers: &mut Numbers<'a>,
        notation: &Notation,
        budget: &Budget,
    ) -> Option<Shown<'a>> {
        let (Obligation { premises, goals, clamped }, used) = (self.obligation, ledger.select(self.uses).ok()?);
        let (plain, terms) = (ledger.plain(self.obligation, &used).ok()?, &mut ledger.terms);
        let owners: crate::Interner<_> = self.uses.iter().map(|&it| earlier.owners[it as usize]).collect();
        let mut known: Vec<_> = owners.into_iter().map(|it| (earlier.all[it], Reason::Earlier(it))).collect();
        let (mut goals, mut chosen) = (&goals[..], premises.len());
        if let Some(Rule::Bound { facts, .. }) = self.rule {
            (goals, chosen) = (&goals[..facts.len()], facts.len());
        }
        let supplied = Reason::Supplied(if matches!(self.rule, Some(Rule::Bound { .. })) {
            "by the choice above"
        } else {
            "by the invariant"
        });
        known.extend(statements(terms, &premises[..chosen]).into_iter().map(|(it, _)| (it, supplied)));
        known.extend(statements(terms, &premises[chosen..]).into_iter().map(|(it, _)| (it, Reason::Evident(it))));

        let sides = used.iter().chain(premises).chain(goals).flat_map(|it| [it.lower, it.upper]);
        let leaves = terms.subterms_within(sides, |term| !terms.is_opaque(term));
        let stated: FxHashMap<_, _> =
            ledger.claim.variables().into_iter().map(|it| (ledger.claim.terms().name(it), it)).collect();
        for &leaf in &leaves {
            let Node::Var(variable) = terms.node(leaf) else { continue };
            let [low, high] = match stated.get(terms.name(variable)).and_then(|&it| ledger.claim.range(it)) {
                Some(range) => [range.low(), range.high()].map(|end| terms.constant(end.clone())),
                None if clamped.contains(&leaf) => [Term::ZERO, Term::ONE],
                None => continue,
            };
            known.extend([terms.at_most(low, leaf), terms.at_most(leaf, high)].map(|it| (it, Reason::Evident(it))));
        }
        let goals: crate::Interner<_> = statements(terms, goals).into_iter().map(|(goal, _)| goal).collect();
        let desk = &mut Desk { terms, numbers, notation };
        let found = lemmas::of(desk, &plain, &leaves, self.certificate, budget).unwrap_or_default();
        Some(Shown::new(desk, (&known, goals.into_iter().collect()), (self.certificate, found), budget))
    }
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
    fn inference<'n>(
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
