//! The cases of the induction in words, for a trace.

use super::{Change, Shift};
use crate::calculus::outline::{Move, Outlines, Ray, SequentForm};
use crate::kernel::derivation::Rule;

/// The cases of the induction.
#[derive(Clone, Copy)]
pub(super) enum Case {
    Known,
    /// The change commutes with the last rule.
    Passes,
    /// The change has reached a leaf or `dia`.
    AtLeaf,
    /// The last rule acts on the term that the change is about.
    Principal,
    /// Both halves of a split sequent must pass a `meet`.
    Branches,
}

impl Outlines<'_> {
    /// `wanted` is what the conclusion of the shift's outline becomes.
    pub(super) fn report(&self, depth: usize, shift: &Shift, case: Case, wanted: &[SequentForm]) {
        let Some(trace) = &self.trace else { return };
        let sequents = |rays: &[Ray]| rays.iter().map(|&ray| trace.sequent(&self.form(ray))).collect::<Vec<_>>();
        let (subject, other) = match &shift.change {
            Change::Graft(other, ray) => (trace.rule(Rule::M), Some((*other, *ray))),
            Change::Cancel(atom) => (format!("{} on {}", trace.rule(Rule::Can), trace.term(*atom)), None),
            Change::Pick(atom, _) | Change::Split(atom) => (format!("the inversion of {}", trace.term(*atom)), None),
            Change::Cut(partner) => {
                let terms: Vec<_> = partner.lost.atoms().iter().map(|(atom, _)| trace.term(*atom)).collect();
                (format!("{} on {}", trace.rule(Rule::Cut), terms.join(" and ")), Some((partner.outline, partner.ray)))
            }
        };
        let last = match self.last(shift.outline) {
            Move::Axiom(_) => "a leaf".into(),
            Move::Sum(..) => trace.rule(Rule::S),
            Move::Join(principal, _) => format!("{} on {}", trace.rule(Rule::Join), trace.term(principal.atom)),
            Move::Meet(principal, _) => format!("{} on {}", trace.rule(Rule::Meet), trace.term(principal.atom)),
            Move::Dia(..) => trace.rule(Rule::Dia),
        };
        let case = match case {
            Case::Known => format!("{subject} is done: the result is an axiom, or has a derivation already"),
            Case::Passes => format!("{subject} moves up past {last}"),
            _ => format!("{subject} meets {last}: {}", self.outcome(shift, case)),
        };
        let mut given = vec![sequents(&self.conclusion(shift.outline))];
        let mut wanted: Vec<_> = wanted.iter().map(|form| trace.sequent(form)).collect();
        if let Some((other, active)) = other {
            given.push(sequents(&self.conclusion(other)));
            // The other premise brings its own side sequents.
            let mut side =
                sequents(&Vec::from_iter(self.conclusion(other).iter().copied().filter(|&ray| ray != active)));
            side.retain(|sequent| !wanted.contains(sequent));
            wanted.extend(side);
        }
        trace.report(depth + 1, case, &given, &wanted);
    }

    /// What happens where a change does not simply commute with the last rule.
    fn outcome(&self, shift: &Shift, case: Case) -> &'static str {
        const WAITS: &str = "it waits there, while the other premise is followed";
        match (&shift.change, case, self.last(shift.outline)) {
            (Change::Graft(other, _), _, last) => match (last, self.last(*other)) {
                (Move::Axiom(_), Move::Axiom(_)) => "the sum of two axioms is an axiom",
                (Move::Dia(..), Move::Dia(..) | Move::Axiom(_)) => "both premises pass it, and are mixed above it",
                _ => WAITS,
            },
            (Change::Cut(partner), _, Move::Dia(..)) => match self.last(partner.outline) {
                Move::Dia(..) => "both premises pass it, and the operands are cut above it",
                _ => WAITS,
            },
            (Change::Cut(partner), _, Move::Meet(..)) if !partner.is_waiting => WAITS,
            (Change::Cut(_), ..) => "both premises are inverted, and the operands are cut",
            (Change::Cancel(_), Case::AtLeaf, _) => "the operands cancel above it",
            (Change::Cancel(_), ..) => "the maximum and the minimum are inverted, and their operands cancel",
            (Change::Pick(..), ..) => "the premise with the wanted operand takes the rule's place",
            (Change::Split(_), Case::Branches, _) => "both halves pass it, and a mix gives the two crossed cases",
            (Change::Split(_), ..) => "its premise takes the rule's place",
        }
    }
}
