//! What the questions of one claim share.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::features::Features;
use super::log::Log;
use super::states::{StateId, States};
use super::verdict::Statistics;
use crate::kernel::certificate::{Literal, Step, StepId};
use crate::kernel::normal::{Action, Meaning, Normal};
use crate::limits::{Budget, Stop};
use crate::number::Field;
use crate::term::form::{Atom, Form, FormBuf, append_scaled, tidy};

#[derive(Clone, Copy, Debug)]
pub(super) enum Answer {
    /// This step derives the goal as a clause of its own.
    Proved(StepId),
    /// The goal is false at this state.
    Refuted(StateId),
}

/// What kind of state should refute a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Witness {
    /// One with mass, as the start of a countermodel.
    Real,
    /// Any, even a limit without mass.
    Any,
    /// A corner of its linear region. There are finitely many of these, so asking for them makes the modal step end.
    /// The goal must then be the only strict bound.
    Extreme,
}

/// A literal `<>w >= 0`, and the step that derives it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lemma {
    pub literal: Literal,
    pub step: StepId,
}

#[derive(Debug)]
pub(super) struct Shared<N: Field> {
    pub log: Log<N>,
    pub states: States<N>,
    /// Lemmas by their greatest atom.
    pub lemmas: FxHashMap<Atom, Vec<Lemma>>,
    /// Clauses `<>w > 0 or <>u >= 0`, with their steps.
    pub supports: Vec<([Literal; 2], StepId)>,
    /// Steps that are needed later, though no question and no answer holds them.
    pub pinned: Vec<StepId>,
    /// States that have served as successors, by the height of the question that used them.
    pub pools: FxHashMap<u32, Vec<StateId>>,
    /// Whether no state may be a limit. Search then need not end.
    pub shuns_limits: bool,
    /// Whether the mass is a column even without `<>`. The states that search can find are then finitely many.
    pub frees_mass: bool,
    /// Whether a state without `<>` should break its goal by as much as its linear region allows.
    pub optimises: bool,
    /// Each with the horizon under which it was found.
    pub answers: FxHashMap<Literal, (Answer, u32)>,
    pub statistics: Statistics,
    charged: usize,
}

impl<N: Field> Shared<N> {
    pub fn new(log: Log<N>) -> Self {
        let (states, lemmas, supports, pinned, pools, answers, statistics) = Default::default();
        let (shuns_limits, frees_mass, optimises, charged) = Default::default();
        Self {
            log,
            states,
            lemmas,
            supports,
            pinned,
            pools,
            shuns_limits,
            frees_mass,
            optimises,
            answers,
            statistics,
            charged,
        }
    }

    /// Keeps only the log and the pinned steps.
    pub fn forget_claim(&mut self) {
        self.answers.clear();
        (self.states, self.charged) = Default::default();
    }

    /// Keeps only what has been proved, and says whether later states may be limits.
    pub fn forget_states(&mut self, shuns_limits: bool) {
        self.answers.retain(|_, (answer, _)| matches!(answer, Answer::Proved(_)));
        self.pools.clear();
        self.shuns_limits = shuns_limits;
    }
}

/// All that a question works with.
pub(super) struct Context<'a, N: Field> {
    pub normal: &'a Normal<N>,
    pub features: &'a Features,
    pub budget: &'a Budget,
    pub shared: &'a mut Shared<N>,
}

impl<N: Field> Context<'_, N> {
    /// Charges what the shared tables have grown by, and fails if a limit has passed.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Stop> {
        let bytes = self.shared.log.bytes() + self.shared.states.bytes;
        if bytes > self.shared.charged {
            self.budget.charge(bytes - std::mem::replace(&mut self.shared.charged, bytes));
        }
        self.budget.tick()
    }

    /// Packs a long log, and frees the steps that no answer and none of those `held` need.
    pub fn tidy_log(&mut self, held: impl Iterator<Item = StepId>) {
        let Shared { log, answers, pinned, .. } = &mut *self.shared;
        // With `<>`, other questions hold steps too.
        if log.pack(self.budget) && !self.features.is_modal {
            let proof = |(answer, _): &(Answer, _)| if let Answer::Proved(step) = answer { Some(*step) } else { None };
            log.collect(held.chain(answers.values().filter_map(proof)).chain(pinned.iter().copied()));
        }
    }

    /// The log's literal for one of the claim's.
    #[inline]
    pub fn stated(&mut self, literal: Literal) -> Literal {
        self.shared.log.stated(self.normal, literal)
    }

    pub fn value(&mut self, state: StateId, form: &Form<N>) -> Result<N, Stop> {
        self.shared.states.value(state, form, self.normal, self.features, self.budget)
    }

    /// An earlier answer, unless it is a state that was held to fewer premises than are now within the horizon.
    pub fn known_answer(&self, goal: Literal, horizon: u32) -> Option<Answer> {
        let &(answer, checked) = self.shared.answers.get(&goal)?;
        (matches!(answer, Answer::Proved(_)) || checked >= horizon || !self.features.has_modal_premise())
            .then_some(answer)
    }

    /// A form over expectations alone, as one tidy form for each action that it has.
    pub fn by_action(&self, expectations: &Form<N>) -> Vec<(Action, FormBuf<N>)> {
        if self.normal.actions().count() == 1 && !expectations.is_empty() {
            return vec![(Action::default(), expectations.to_vec())];
        }
        let mut parts = BTreeMap::<_, FormBuf<N>>::new();
        expectations
            .iter()
            .for_each(|it| parts.entry(self.action(std::slice::from_ref(it))).or_default().push(it.clone()));
        parts.into_iter().collect()
    }

    /// The action of a form over the expectations of one action.
    pub fn action(&self, expectations: &Form<N>) -> Action {
        expectations.first().and_then(|&(atom, _)| self.normal.action(atom)).unwrap_or_default()
    }

    /// For a form `<>w` over the expectations of one action, the form `w`.
    pub fn under_diamond(&self, expectations: impl IntoIterator<Item = (Atom, N)>) -> FormBuf<N> {
        let mut inner = Vec::new();
        for (atom, coefficient) in expectations {
            if let Some(Meaning::Dia(_, argument)) = self.normal.meaning(atom) {
                append_scaled(&mut inner, &coefficient, self.normal.form(argument));
            }
        }
        tidy(&mut inner);
        inner
    }

    /// Records the lemma `<>w >= 0`, given a step that proves `w >= 0`.
    pub fn add_lemma(&mut self, literal: Literal, from: StepId) -> Lemma {
        let lemma = Lemma { literal, step: self.shared.log.push(Step::Next { from, literal }) };
        if let Some(&(greatest, _)) = self.shared.log.form(literal.form()).last() {
            self.shared.lemmas.entry(greatest).or_default().push(lemma);
        }
        self.shared.statistics.lemmas += 1;
        lemma
    }
}
