//! The short proofs of one obligation's goals, and of the lemmas that they need.

use riesz_tuning::table::prose::{MOST_LEMMAS, WORK};
use rustc_hash::FxHashSet;

use super::facts::{Desk, Reason};
use super::lemmas::Lemma;
use super::tableau::{Proof, Tableau};
use crate::kernel::Certificate;
use crate::kernel::certificate::Step as Rule;
use crate::limits::Budget;
use crate::term::Proposition;

pub(super) struct Shown<'a> {
    /// Those that are needed have their proofs.
    pub lemmas: Vec<(Lemma, Option<Proof<'a>>)>,
    /// A goal with no short proof has the outline.
    pub goals: Vec<(Proposition, Option<Proof<'a>>)>,
    pub outline: Outline,
    pub has_infinity: bool,
}

pub(super) struct Outline {
    pub steps: usize,
    pub cases: usize,
    pub lemmas: Vec<Lemma>,
    pub uses: Vec<Reason>,
}

impl<'a> Shown<'a> {
    pub fn new(
        desk: &mut Desk<'_, 'a>,
        (known, goals): (&[(Proposition, Reason)], Vec<Proposition>),
        (certificate, found): (&Certificate, Vec<Lemma>),
        budget: &Budget,
    ) -> Self {
        let budget = &budget.portion(WORK);
        let has_infinity = known.iter().map(|(it, _)| it).chain(&goals).any(|it| desk.terms.has_infinity(it.term()));
        let mut tableau = Tableau { desk, budget };
        let mut goals: Vec<_> = goals.into_iter().map(|goal| (goal, tableau.prove(known, goal))).collect();
        let (mut known, mut lemmas) = (known.to_vec(), Vec::new());
        let uses = known.iter().map(|&(_, reason)| reason).filter(|it| matches!(it, Reason::Earlier(_))).collect();
        // Lemmas that take cases are tried first. The others are mostly found again within the chains.
        for takes_cases in [true, false] {
            for &lemma in found.iter().take(MOST_LEMMAS).filter(|_| goals.iter().any(|(_, proof)| proof.is_none())) {
                let proof = || {
                    let own = tableau.prove(&known, lemma.statement)?;
                    let Some((face, _)) = lemma.support else { return Some(own) };
                    Some(Proof::All(vec![tableau.prove(&known, face)?, own]))
                };
                if lemmas.iter().all(|(own, _)| *own != lemma)
                    && let Some(proof) = { proof }().filter(|it| !takes_cases || it.chains().len() > 1)
                {
                    known
                        .push((lemma.support.map_or(lemma.statement, |(_, after)| after), Reason::Lemma(lemmas.len())));
                    lemmas.push((lemma, Some(proof)));
                }
            }
            goals
                .iter_mut()
                .filter(|(_, proof)| proof.is_none())
                .for_each(|(goal, proof)| *proof = tableau.prove(&known, *goal));
        }
        let mut needed: FxHashSet<_> = goals.iter().flat_map(|(_, proof)| proof).flat_map(Proof::reasons).collect();
        for (position, (_, proof)) in lemmas.iter_mut().enumerate().rev() {
            proof.take_if(|_| !needed.contains(&Reason::Lemma(position)));
            needed.extend(proof.iter().flat_map(Proof::reasons));
        }
        let is_case = |step: &&Rule| matches!(step, Rule::Cases { .. } | Rule::Branch { .. } | Rule::Ranges(_));
        let cases = certificate.steps.iter().filter(is_case).count();
        let steps = Certificate { argument: None, ..certificate.clone() }.step_count();
        Self { lemmas, goals, outline: Outline { steps, cases, lemmas: found, uses }, has_infinity }
    }

    fn proofs(&self) -> impl Iterator<Item = &Proof<'a>> {
        self.lemmas.iter().flat_map(|(_, proof)| proof).chain(self.goals.iter().flat_map(|(_, proof)| proof))
    }

    pub fn reasons(&self) -> Vec<Reason> {
        let outlined = (!self.is_whole()).then_some(&self.outline.uses);
        self.proofs().flat_map(Proof::reasons).chain(outlined.into_iter().flatten().copied()).collect()
    }

    /// The fact that its one goal is, if it is one.
    pub fn only_reason(&self) -> Option<Reason> {
        if let [(_, Some(Proof::Known(reason)))] = self.goals[..] { Some(reason) } else { None }
    }

    pub fn is_whole(&self) -> bool {
        self.goals.iter().all(|(_, proof)| proof.is_some())
    }

    pub fn is_empty(&self) -> bool {
        self.goals.is_empty()
    }
}
