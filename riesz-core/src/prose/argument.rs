//! An argument in words: the facts that are needed, and the proofs of what their rules ask.

use std::ops::Range;

use riesz_tuning::table::prose::{FACTORS_TRIED, MOST_FACTS};
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::{Desk, Reason};
use super::linear::Numbers;
use super::obligation::Shown;
use super::page::Page;
use super::rules::Applied;
use super::statement::statements;
use super::{Line, lemmas};
use crate::kernel::Certificate;
use crate::kernel::argument::{Effect, Inference, Ledger, Obligation, Rule, read_terms};
use crate::limits::Budget;
use crate::number::Rational;
use crate::syntax::notation::{Notation, Writer};
use crate::term::{Inequality, Node, Proposition, Term, Terms};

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
    for mut inference in applied.into_iter().rev() {
        if !inference.gives.clone().any(|it| needed.contains(&Reason::Earlier(it))) {
            continue;
        }
        let (Inference { uses, proofs, .. }, mut shown) = (inference.stored, Vec::new());
        for rule in plainer(&ledger.terms, &inference.rule, &ledger.facts).into_iter().chain([inference.rule.clone()]) {
            inference.obligations = ledger.effect(&rule, &ledger.select(uses).ok()?).ok()?.obligations;
            let asked = |(obligation, certificate)| {
                show(&mut ledger, Asked { obligation, rule: Some(&rule), uses, certificate })
            };
            shown = inference.obligations.iter().zip(proofs).map(asked).collect::<Option<_>>()?;
            inference.rule = rule;
            if shown.iter().all(Shown::is_whole) {
                break;
            }
        }
        needed.extend(shown.iter().flat_map(Shown::reasons));
        kept.push((inference, shown));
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

/// Search shrinks a violation by a factor near 1. One of the claim's own scalars makes for far simpler steps.
fn plainer(terms: &Terms, rule: &Rule, facts: &[Inequality]) -> Vec<Rule> {
    let Rule::Bound { facts: own, factor, sizes, rate: None } = rule else { return Vec::new() };
    let parts = terms.unsigned_subterms(facts.iter().flat_map(|it| [it.lower, it.upper])).into_iter();
    let scalars = parts.filter_map(|it| if let Node::Scale(it, _) = terms.node(it) { Some(it.clone()) } else { None });
    let mut smaller: Vec<_> =
        scalars.chain([Rational::new(1, 2)]).filter(|it| it < factor && it.is_positive()).collect();
    smaller.sort();
    smaller.dedup();
    let rule = |factor| Rule::Bound { facts: own.clone(), factor, sizes: sizes.clone(), rate: None };
    smaller.split_off(smaller.len().saturating_sub(FACTORS_TRIED)).into_iter().map(rule).collect()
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
