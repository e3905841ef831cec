//! Spells out a step such as `W*` or `ID^2` as single uses of its rules, for the kernel to check.

use rustc_hash::FxHashSet;

use super::names::Expansion;
use crate::calculus::notation::rules::Repetition;
use crate::calculus::order::in_place;
use crate::calculus::upward::real_premises;
use crate::calculus::{self, operands};
use crate::kernel::derivation::{Calculus, Derivation, Entry, Fault, Rule, Sequent, premises_of};
use crate::limits::MAX_TERMS;
use crate::term::{Node, Term, Terms};

type Hypersequent = Vec<Sequent>;

/// How many hypersequents are tried for one written step.
const MOST_TRIED: usize = 5_000;

/// One use of a rule, read upwards: the sequents that leave the goal, and those that join it.
struct Use<R>(R, Hypersequent, Hypersequent);

/// Adds the steps that lead from `premise` to `conclusion`. The last is the conclusion.
pub(super) fn spell_out<R: Calculus>(
    derivation: &mut Derivation<R>,
    repetition: &Repetition<R>,
    premise: usize,
    conclusion: Hypersequent,
    expansion: &Expansion,
) -> Result<(), Fault> {
    derivation.steps().get(premise).ok_or(Fault::PremiseNotEarlier)?;
    let top = calculus::conclusion(derivation, premise);
    let misfit = Fault::Repetition(repetition.count);
    let mut path =
        search(derivation.terms_mut(), &repetition.rules, &top, conclusion.clone(), expansion).ok_or(misfit.clone())?;
    // The other rules may also act on no entries at all, and so make up any larger count.
    let resizes = |rule: &R| matches!(rule.name(), "w" | "c" | "s" | "join");
    let idle = repetition.rules.iter().copied().find(|rule| !resizes(rule));
    if repetition.count.is_some_and(|count| count < path.len() || count > path.len() && idle.is_none()) {
        return Err(misfit);
    }
    if path.is_empty() {
        path.push((idle.or_else(|| super::rule_named("zero").ok()).ok_or(misfit)?, conclusion));
    }
    path.into_iter().fold(premise, |above, (rule, below)| derivation.push(rule, [above], below));
    Ok(())
}

/// Each rule with its conclusion, from the top down. The search goes upwards from the goal, depth first.
fn search<R: Calculus>(
    terms: &mut Terms,
    rules: &[R],
    top: &[Sequent],
    goal: Hypersequent,
    expansion: &Expansion,
) -> Option<Vec<(R, Hypersequent)>> {
    let (mut tried, mut seen) = (Vec::<(Hypersequent, Option<(R, usize)>)>::new(), FxHashSet::default());
    let mut pending = vec![(None::<(Use<R>, usize)>)];
    while let Some(next) = pending.pop().filter(|_| tried.len() < MOST_TRIED && expansion.total() <= MAX_TERMS) {
        let (goal, below) = match next {
            Some((Use(rule, old, new), below)) => (rewritten(&tried[below].0, &old, &new), Some((rule, below))),
            None => (goal.clone(), None),
        };
        expansion
            .add(goal.iter().map(|sequent| 1 + sequent.entries().len()).sum::<usize>() + goal.len() * top.len() / 64);
        let (extra, missing) = (without(&goal, top), without(top, &goal));
        if extra.is_empty() && missing.is_empty() {
            let path = std::iter::successors(below, |&(_, at)| tried[at].1);
            return Some(path.map(|(rule, at)| (rule, tried[at].0.clone())).collect());
        }
        if seen.insert(goal.clone()) {
            let uses = rules.iter().rev().flat_map(|&rule| uses(terms, rule, &goal, &extra, &missing));
            let before = pending.len();
            pending.extend(uses.map(|one| Some((one, tried.len()))));
            expansion.add(pending.len() - before);
            tried.push((goal, below));
        }
    }
    None
}

/// The goal with `new` in the place of `old`.
fn rewritten(goal: &[Sequent], old: &[Sequent], new: &[Sequent]) -> Hypersequent {
    let mut below = Vec::new();
    for sequent in old {
        below.extend((0..goal.len()).find(|at| goal[*at] == *sequent && !below.contains(at)));
    }
    in_place(goal, &below, new)
}

pub(super) fn without(these: &[Sequent], those: &[Sequent]) -> Hypersequent {
    let mut rest = these.to_vec();
    for sequent in those {
        rest.iter().position(|other| other == sequent).map(|at| rest.remove(at));
    }
    rest
}

/// The uses of a rule that might turn the first of the goal's `extra` sequents into one that it is `missing`.
fn uses<R: Calculus>(
    terms: &mut Terms,
    rule: R,
    goal: &[Sequent],
    extra: &[Sequent],
    missing: &[Sequent],
) -> Vec<Use<R>> {
    let is_part = |part: &Sequent| missing.iter().any(|whole| whole.minus(part).is_some());
    if rule.name() == "c" {
        let copies = |sequent: &Sequent| (1 + goal.iter().filter(|other| *other == sequent).count() as i64).into();
        let wanted = |sequent: &&Sequent| {
            missing.contains(sequent) || !sequent.is_empty() && is_part(&sequent.repeated(&copies(sequent)))
        };
        return goal
            .iter()
            .filter(wanted)
            .map(|sequent| Use(rule, vec![sequent.clone()], vec![sequent.clone(); 2]))
            .collect();
    }
    let Some(first) = extra.first() else { return Vec::new() };
    let others = without(goal, &extra[..1]);
    let rewritten = |above| Use(rule, vec![first.clone()], above);
    match rule.name() {
        "w" => vec![rewritten(Vec::new())],
        "s" => {
            let merged =
                others.into_iter().map(|other| (first.plus(&other), other)).filter(|(whole, _)| is_part(whole));
            merged.map(|(whole, other)| Use(rule, vec![first.clone(), other], vec![whole])).collect()
        }
        _ if R::TWO_SIDED => Vec::new(),
        _ => {
            let premises: Vec<_> =
                missing.iter().filter_map(|target| towards::<R>(terms, rule.name(), first, target)).collect();
            let fits = |above: &Hypersequent| rule.allow(terms, &[first], &[above.iter().collect()]).is_ok();
            premises.into_iter().filter(|above| !above.contains(first) && fits(above)).map(rewritten).collect()
        }
    }
}

/// The active sequents above one use of a rule on `sequent`, on its way to `target`.
fn towards<R: Calculus>(terms: &mut Terms, rule: &str, sequent: &Sequent, target: &Sequent) -> Option<Hypersequent> {
    let bare = |entry: &Entry| operands::bare::<R>(terms, entry);
    let first_pair = |entries: Sequent| {
        let term: Term = bare(entries.entries().first()?).unsigned();
        Some(entries.entries().iter().filter(|entry| bare(entry).unsigned() == term).cloned().collect())
    };
    Some(match rule {
        "t" | "one" => vec![target.clone()],
        "id" => vec![sequent.beyond(&first_pair(sequent.minus(target)?)?)],
        "can" => vec![sequent.plus(&first_pair(target.minus(sequent)?)?)],
        "zero" | "plus" | "times" | "join" => {
            let surplus = sequent.beyond(target);
            let has_rule = |entry: &&Entry| match terms.node(bare(entry)) {
                Node::Times(..) => rule == "times",
                node => Rule::for_symbol(node).is_some_and(|it| it.name() == rule),
            };
            let part = surplus.part(surplus.entries().iter().rfind(has_rule)?.term);
            if R::REAL_WEIGHTS {
                real_premises(terms, sequent, &part).pop()?
            } else {
                premises_of(terms, sequent, &part).pop()?
            }
        }
        _ => return None,
    })
}
