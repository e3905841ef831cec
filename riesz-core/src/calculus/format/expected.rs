//! What a rejected step should have been: the nearest premises that its rule takes, or the rule that fits it as it is.

use std::fmt;

use super::Layout;
use crate::calculus::conclusion;
use crate::calculus::notation::text::Text;
use crate::calculus::notation::{Notation, weighted};
use crate::calculus::operands::bare;
use crate::calculus::upward::{Premises, above, common, fitting, whole_parts};
use crate::kernel::derivation::{Calculus, Derivation, Entry, Sequent};
use crate::limits::Budget;
use crate::number::Rational;
use crate::term::Terms;

/// How many entries the proposals for one step may hold together. Nobody mends a larger step by hand.
const MOST_ENTRIES: usize = 200_000;

/// How a wrong step could be mended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mending {
    /// The step is right as it stands, by this other rule.
    Rule(String),
    /// Its rule gives its conclusion from these hypersequents, which are the nearest to those that it names.
    #[non_exhaustive]
    Premises {
        /// One for each premise.
        hypersequents: Vec<String>,
        /// The lines that name their long terms.
        definitions: Vec<String>,
    },
    /// Its rule has nothing to act on in its conclusion, so that no premise would do.
    Inapplicable,
}

impl fmt::Display for Mending {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule(rule) => write!(out, "the step fits the rule `{rule}`"),
            Self::Inapplicable => write!(out, "no premise would do, since the rule cannot act on this conclusion"),
            Self::Premises { hypersequents, definitions } => {
                let plural = if hypersequents.len() > 1 { "s" } else { "" };
                write!(out, "the rule expects the premise{plural} `{}`", hypersequents.join("` and `"))?;
                definitions.iter().try_for_each(|line| write!(out, ", with `{line}`"))
            }
        }
    }
}

pub(super) fn mending<R: Calculus>(
    mut derivation: Derivation<R>,
    position: usize,
    layout: Layout,
    budget: &Budget,
) -> Option<Mending> {
    let fits = |derivation: &Derivation<R>| derivation.instance(position, budget).is_ok_and(|found| found.is_ok());
    let (step, style) = (derivation.steps().get(position)?.clone(), Text::new(layout, &[]));
    if fits(&derivation) {
        return None;
    }
    let sequents = |at| conclusion(&derivation, at);
    let goal = sequents(position);
    let written: Premises = step.premises.iter().filter(|&&at| at < position).map(|&at| sequents(at)).collect();
    // With real weights a step may have the shape of a rule and still break its side condition. A step that changes
    // nothing fits many rules, and none is meant.
    if !R::REAL_WEIGHTS && written.iter().all(|premise| distance(premise, &goal) > 0) {
        for &other in R::ALL {
            derivation.steps[position].rule = other;
            if fits(&derivation) {
                return Some(Mending::Rule(style.rule(other.name())));
            }
        }
    }
    let terms = derivation.terms_mut();
    let candidates = candidates(terms, step.rule, &goal, &written)?;
    if candidates.is_empty() {
        return are_exhaustive(terms, step.rule, &goal).then_some(Mending::Inapplicable);
    }
    let nearest = candidates.into_iter().min_by_key(|premises| {
        premises.iter().zip(&written).map(|(premise, written)| distance(premise, written)).sum::<usize>()
    })?;
    let used = nearest.iter().flatten().flat_map(Sequent::entries).map(|entry| weighted::<R>(terms, entry).1);
    let mut notation = Notation::of_terms(style, terms, used);
    let hypersequents: Vec<_> = nearest.iter().map(|premise| notation.sequents::<R>(terms, premise)).collect();
    (!hypersequents.is_empty()).then(|| Mending::Premises { hypersequents, definitions: notation.take_definitions() })
}

/// Premises from which the rule gives the goal. Where the rule leaves a free choice, the written premise guides it.
fn candidates<R: Calculus>(terms: &mut Terms, rule: R, goal: &[Sequent], written: &Premises) -> Option<Vec<Premises>> {
    let size = |sequents: &[Sequent]| sequents.iter().map(|sequent| 1 + sequent.entries().len()).sum::<usize>();
    let guides = written.first().map_or(&[][..], Vec::as_slice);
    if (size(goal) + size(guides)).saturating_pow(2).saturating_mul(guides.len().max(1)) > MOST_ENTRIES {
        return None;
    }
    let mut found = Vec::new();
    for (at, sequent) in goal.iter().enumerate() {
        if rule.name() == "s" {
            let merged =
                |other: usize| fitting(terms, rule, goal, &[at, other], &vec![vec![sequent.plus(&goal[other])]]);
            found.extend((at + 1..goal.len()).filter_map(merged));
        } else {
            let proposals = proposals(terms, rule, sequent, guides);
            found.extend(proposals.iter().filter_map(|above| fitting(terms, rule, goal, &[at], above)));
        }
    }
    Some(found)
}

/// Whether the rule applies to the goal only if there are candidates.
fn are_exhaustive<R: Calculus>(terms: &Terms, rule: R, goal: &[Sequent]) -> bool {
    // Among several entries of a variable and of its negation, some untried part may cancel.
    let has_no_choice = |sequent: &Sequent| {
        sequent.entries().iter().all(|entry| {
            let [own, both, _] = whole_parts::<R>(terms, sequent, bare::<R>(terms, entry));
            own == both || matches!(own.entries(), [only] if only.copies.is_one())
        })
    };
    match rule.name() {
        "t" | "m" | "can" | "cut" => false,
        "id" | "one" => !R::TWO_SIDED && goal.iter().all(has_no_choice),
        _ => true,
    }
}

/// The active sequents that may stand above `sequent`.
fn proposals<R: Calculus>(terms: &mut Terms, rule: R, sequent: &Sequent, guides: &[Sequent]) -> Vec<Premises> {
    match rule.name() {
        "t" => {
            let factors = guides
                .iter()
                .flat_map(Sequent::entries)
                .flat_map(|guide| sequent.entries_of(guide.term).iter().map(|entry| &guide.weight / &entry.weight));
            factors.filter(|factor| !factor.is_one()).map(|factor| vec![vec![sequent.scaled(&factor)]]).collect()
        }
        "m" => guides.iter().map(|guide| above(terms, rule, sequent, &common(sequent, guide))).collect(),
        "can" | "cut" => {
            let with_pair = |guide: &Sequent, half: Sequent| {
                let other = if R::TWO_SIDED { half.scaled(&Rational::MINUS_ONE) } else { half.map(|it| terms.neg(it)) };
                let sides = [common(sequent, guide).plus(&half), sequent.beyond(guide).plus(&other)];
                if rule.name() == "can" {
                    vec![vec![sides[0].plus(&sides[1])]]
                } else {
                    sides.map(|it| vec![it]).into()
                }
            };
            let pairs = |guide| {
                let surplus = Sequent::beyond(guide, sequent);
                Vec::from_iter(surplus.entries().iter().map(|entry| with_pair(guide, surplus.part(entry.term))))
            };
            guides.iter().flat_map(pairs).collect()
        }
        "init" | "w" | "c" | "dia" => vec![above(terms, rule, sequent, sequent)],
        _ => {
            let entries = sequent.entries().iter();
            let whole = entries.clone().flat_map(|entry| whole_parts::<R>(terms, sequent, bare::<R>(terms, entry)));
            let single = entries.map(|entry| Sequent::from_iter([Entry::new(entry.weight.clone(), entry.term)]));
            let parts: Vec<_> = whole.chain(single).filter(|part| !part.is_empty()).collect();
            parts.iter().map(|part| above(terms, rule, sequent, part)).collect()
        }
    }
}

/// How many sequents, and how many of their entries, only one of two hypersequents has.
fn distance(first: &[Sequent], second: &[Sequent]) -> usize {
    let (first, second) = (super::repetition::without(first, second), super::repetition::without(second, first));
    let [these, those] =
        [&first, &second].map(|side| side.iter().flat_map(Sequent::entries).cloned().collect::<Sequent>());
    first.len() + second.len() + these.beyond(&those).entries().len() + those.beyond(&these).entries().len()
}
