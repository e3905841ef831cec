//! Reads the formats of PRISM and Storm, and our own countermodels. The content tells which one a text is.

mod annotations;
mod drn;
mod error;
mod json;
mod names;
mod rewards;
mod rows;
mod sections;
mod text;
mod transitions;
mod valuations;

use rustc_hash::{FxHashMap, FxHashSet};

pub use error::{Cause, Notice, ReadError};
use sections::Heading;
use text::{Text, data_lines, lines};

use super::matrix::UNLABELLED;
use super::write::{ACTION_COMMENT, FRACTION_COMMENT, OWN_COMMENT, SINK_LABEL};
use super::{Annotation, Column, Dtmc, Literal, Matrix, Variable};
use riesz_kernel::limits::Budget;

/// What becomes of a state that has no row. A countermodel is left as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Deadlocks {
    /// The chain stays there, as in PRISM.
    #[default]
    SelfLoop,
    /// The chain ends there, so `<>` gives 0.
    LoseMass,
}

/// What becomes of a row that sums to less than 1 by no more than the rounding of its decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// It is scaled to sum to 1. Over unbounded time, the least leak would drain a loop.
    #[default]
    Scale,
    /// It stays as it is written, and loses the rest of its mass.
    Keep,
}

/// A chain whose transitions have been read, and to which more files can be attached.
#[derive(Debug)]
pub struct Loader {
    matrix: Matrix,
    actions: Vec<String>,
    columns: Vec<Variable>,
    rewards: Vec<String>,
    /// For a name and a kind of rewards, the structures of that name that lack the kind.
    unpaired: FxHashMap<(String, bool), Vec<usize>>,
    /// Whether the last structure comes from a file that does not tell its name.
    is_last_anonymous: bool,
    /// The structures before this one take no rewards that have no name.
    first_open_structure: usize,
    is_drn: bool,
    /// The rows that are below 1 by rounding alone, in order.
    rounded: Vec<u32>,
    rounding: Rounding,
    notices: Vec<Notice>,
    origin: Origin,
    /// Whether the transitions came with PRISM's line of counts.
    has_counts: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Origin {
    ModelChecker,
    /// Built here, from the PRISM language.
    Source,
    /// In JSON.
    Countermodel,
    /// A countermodel in PRISM's files.
    Export,
}

/// The pairs of words in the comments with which our exports say what PRISM's formats cannot.
fn own_pairs<'a>(text: &'a str, comment: &str) -> FxHashMap<&'a str, &'a str> {
    let pair = |line: &'a str| line.strip_prefix(comment)?.trim_start().split_once(" = ");
    if text.contains(comment) { lines(text).filter_map(pair).collect() } else { FxHashMap::default() }
}

impl Loader {
    fn new(matrix: Matrix, actions: Vec<String>) -> Self {
        let (columns, rewards, unpaired, notices) = Default::default();
        let origin = Origin::ModelChecker;
        Self {
            matrix,
            actions,
            columns,
            rewards,
            unpaired,
            is_last_anonymous: false,
            first_open_structure: 0,
            is_drn: false,
            rounded: Vec::new(),
            rounding: Rounding::default(),
            notices,
            origin,
            has_counts: false,
        }
    }

    /// For a model that has been built from its source.
    pub(crate) fn of_parts(matrix: Matrix, actions: Vec<String>, columns: Vec<Variable>, rewards: Vec<String>) -> Self {
        Self { columns, rewards, origin: Origin::Source, ..Self::new(matrix, actions) }
    }

    /// Reads a `.tra`, `.pexp` or `.drn` file, or JSON. `claim` picks one of several countermodels by its name.
    ///
    /// The chain's memory stays charged to the budget.
    pub fn read(text: &str, claim: Option<&str>, budget: &Budget) -> Result<Self, ReadError> {
        let text = Text { whole: text, budget, fractions: &own_pairs(text, FRACTION_COMMENT) };
        match data_lines(text.whole).next().and_then(|line| line.chars().next()) {
            Some('{') => return json::read(text, claim),
            Some('@') => return drn::read(text),
            _ => {}
        }
        let mut sections = sections::split(text)?;
        let position = sections
            .iter()
            .position(|section| matches!(section.heading, None | Some(Heading::Transitions | Heading::Choices)));
        let main = sections.remove(position.ok_or_else(|| text.fault(sections[0].first, Cause::UnknownFormat))?);
        let mut loader = transitions::read(text, main)?;
        loader.note_export(text.whole);
        loader.annotate_all(text, sections)?;
        Ok(loader)
    }

    /// Adds the labels, state variables or rewards of a `.lab`, `.sta`, `.srew`, `.trew` or `.rew` file. A label or
    /// state variable replaces an earlier one of the same name.
    pub fn attach(&mut self, text: &str, budget: &Budget) -> Result<(), ReadError> {
        let text = Text { whole: text, budget, fractions: &own_pairs(text, FRACTION_COMMENT) };
        self.note_export(text.whole);
        self.annotate_all(text, sections::split(text)?)
    }

    /// Whether what has been read gives something of this kind.
    pub fn has(&self, kind: Annotation) -> bool {
        self.columns.iter().any(|column| column.kind == kind)
    }

    /// Whether the text was a countermodel in JSON, which is complete as it is.
    pub fn is_countermodel(&self) -> bool {
        self.origin == Origin::Countermodel
    }

    /// Whether the text was a `.drn` file. Storm numbers states in an order of its own, which PRISM's files do not share.
    pub fn is_drn(&self) -> bool {
        self.is_drn
    }

    /// Says that the next files belong to another reward structure, unless they name one.
    #[doc(hidden)]
    pub fn end_reward_structure(&mut self) {
        self.first_open_structure = self.rewards.len();
    }

    /// Chooses what becomes of the rows that rounding has put below 1.
    #[must_use]
    pub fn with_rounding(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }

    /// The chain, and what its user should know of how it was read.
    pub fn finish(mut self, deadlocks: Deadlocks) -> (Dtmc, Vec<Notice>) {
        if self.rounding == Rounding::Scale {
            self.fill_rounded_rows();
        }
        let is_stuck = |&state: &u32| self.matrix.choices(state as usize).all(|row| self.matrix.row(row).is_empty());
        let mut stuck: Vec<_> = (0..self.state_count() as u32).filter(is_stuck).collect();
        if deadlocks == Deadlocks::SelfLoop && !self.is_countermodel() && !stuck.is_empty() {
            self.add_self_loops(&stuck);
        }
        self.remove_sink();
        stuck.retain(|&state| (state as usize) < self.state_count());
        let mut initial: Vec<_> =
            self.label("init").into_iter().flat_map(|label| label.entries(self.state_count())).map(|at| at.0).collect();
        initial.sort_unstable();
        initial.dedup();
        if initial.is_empty() {
            initial.push(0);
            self.notices.extend(self.label("init").map(|_| Notice::NoInitialState));
        }
        let variables = names::assign(self.columns, &mut self.notices);
        let chain = Dtmc {
            matrix: self.matrix,
            actions: names::actions(&self.actions),
            variables,
            rewards: self.rewards,
            are_rewards_ordered: !self.is_drn,
            rounded_row_count: self.rounded.len(),
            is_countermodel: matches!(self.origin, Origin::Countermodel | Origin::Export),
            initial,
            deadlocks: stuck,
            is_full: false,
            valuations: None,
            origins: None,
        };
        (chain, self.notices)
    }

    fn state_count(&self) -> usize {
        self.matrix.state_count()
    }

    fn fill_rounded_rows(&mut self) {
        // A `.drn` file gives the reward of a row, and the other formats one for each transition.
        let is_weighted = |variable: &&mut Variable| variable.kind == Annotation::TransitionRewards && !self.is_drn;
        let mut weighted: Vec<_> = self.columns.iter_mut().filter(is_weighted).map(|it| &mut it.column).collect();
        for &row in &self.rounded {
            let mass = self.matrix.fill(row as usize);
            for column in &mut weighted {
                if let Ok(position) = column.states.binary_search(&row) {
                    column.values[position] = (column.values[position].to_rational() / &mass).into();
                }
            }
        }
    }

    fn note_export(&mut self, text: &str) {
        if self.origin == Origin::ModelChecker && self.matrix.is_decision_process() && text.contains(OWN_COMMENT) {
            self.origin = Origin::Export;
            let names = own_pairs(text, ACTION_COMMENT);
            self.actions
                .iter_mut()
                .for_each(|action| names.get(&**action).into_iter().for_each(|&it| *action = it.into()));
        }
    }

    /// Adds labels or state variables.
    fn add_all<'a>(&mut self, kind: Annotation, columns: impl IntoIterator<Item = (&'a str, Column)>) {
        let columns: Vec<_> = columns.into_iter().collect();
        let names: FxHashSet<_> = columns.iter().map(|&(name, _)| name).collect();
        self.columns.retain(|old| old.kind != kind || !names.contains(old.written.as_str()));
        let variable = |(name, column): (&str, _)| Variable { kind, written: name.into(), column, structure: 0 };
        self.columns.extend(columns.into_iter().map(variable));
    }

    /// The name of the last structure, if rewards of this kind belong to it though one of the two has none of its own.
    /// Files of state rewards come first, so those join an earlier file only if it is the only one.
    fn adopt_name(&mut self, on_states: bool, name: Option<&str>) -> Option<String> {
        let (last, known) = (self.rewards.len().checked_sub(1)?, self.rewards.last()?.clone());
        let waiting = self.unpaired.get_mut(&(known.clone(), on_states)).filter(|it| it.last() == Some(&last))?;
        match name {
            _ if on_states && last > 0 || last < self.first_open_structure => None,
            None => Some(known),
            Some(name) if self.is_last_anonymous => {
                waiting.pop();
                self.unpaired.entry((name.into(), on_states)).or_default().push(last);
                let is_part =
                    |it: &&mut Variable| it.structure == last && it.kind != Annotation::Labels && it.written.is_empty();
                self.columns.iter_mut().filter(is_part).for_each(|part| part.written = name.into());
                self.rewards[last] = name.into();
                None
            }
            Some(_) => None,
        }
    }

    /// The rewards join the latest structure of their name that lacks their kind. State rewards come first, so without a
    /// name they do not join one that was left behind. `told` is `None` if their file has no place for a name.
    fn add_rewards(&mut self, kind: Annotation, told: Option<&str>, column: Column) {
        let adopted = self.adopt_name(kind == Annotation::StateRewards, told);
        let name = adopted.as_deref().or(told).unwrap_or_default();
        self.is_last_anonymous = told.is_none();
        let on_states = kind == Annotation::StateRewards;
        let may_join = |structure: &mut usize| !on_states || !name.is_empty() || *structure + 1 == self.rewards.len();
        let joined = self.unpaired.get_mut(&(name.into(), on_states)).and_then(|waiting| waiting.pop_if(may_join));
        let structure = joined.unwrap_or_else(|| {
            self.unpaired.entry((name.into(), !on_states)).or_default().push(self.rewards.len());
            self.rewards.push(name.into());
            self.rewards.len() - 1
        });
        self.columns.push(Variable { kind, written: name.into(), column, structure });
    }

    fn label(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|it| it.kind == Annotation::Labels && it.written == name).map(|it| &it.column)
    }

    /// Keeps the numbers of the rows, which rewards refer to.
    fn add_self_loops(&mut self, stuck: &[u32]) {
        let old = self.take_transitions();
        for state in 0..old.state_count() as u32 {
            for row in old.choices(state as usize) {
                old.row(row).for_each(|transition| self.matrix.push_from(&old, transition));
                if old.row(row).is_empty() && stuck.binary_search(&state).is_ok() {
                    self.matrix.push(state, Literal::ONE, UNLABELLED);
                }
                self.matrix.end_row();
            }
        }
        self.notices.push(Notice::SelfLoops { first: stuck[0] as usize, count: stuck.len() });
    }

    /// Undoes what exporting a countermodel did: the constant 1 would be 1 in the sink too, and no mass would be lost.
    fn remove_sink(&mut self) {
        let sink = self.state_count() - 1;
        if sink == 0
            || self.origin == Origin::Source
            || self.label(SINK_LABEL).is_none_or(|label| label.states != [sink as u32])
        {
            return;
        }
        let old = self.take_transitions();
        for row in 0..old.choices(sink).start {
            let kept = old.row(row).filter(|&transition| old.targets[transition] as usize != sink);
            kept.for_each(|transition| self.matrix.push_from(&old, transition));
            self.matrix.end_row();
        }
        self.matrix.choice_ends.truncate(sink);
        self.columns.retain(|column| column.kind != Annotation::Labels || column.written != SINK_LABEL);
    }

    /// Leaves a matrix whose rows are yet to be written again.
    fn take_transitions(&mut self) -> Matrix {
        let old = std::mem::take(&mut self.matrix);
        self.matrix.choice_ends = old.choice_ends.clone();
        old
    }
}
