//! Builds the reachable states of a model, breadth first. They are numbered in that order, the initial ones first.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use riesz_kernel::Interner;
use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;
use rustc_hash::FxBuildHasher;

use super::extent::Extent;
use super::instance::{Built, Code, Instance, Reward};
use super::moves::Mover;
use crate::matrix::{Action, UNLABELLED};
use crate::property::program::{Input, Program, Stack};
use crate::property::scope::Renaming;
use crate::read::{Deadlocks, Loader, Notice};
use crate::valuations::Valuations;
use crate::{Annotation, Column, Dtmc, Literal, Matrix, Origins, Variable};

/// The numbers of the states that have been seen.
struct States {
    valuations: Valuations,
    numbers: HashTable<u32>,
}

impl States {
    fn number(&mut self, packed: &[u64]) -> u32 {
        let (valuations, hash) = (&mut self.valuations, FxBuildHasher.hash_one(packed));
        if let Some(&number) = self.numbers.find(hash, |&state| valuations.packed(state as usize) == packed) {
            return number;
        }
        let number = self.numbers.len() as u32;
        valuations.words.extend_from_slice(packed);
        self.numbers.insert_unique(hash, number, |&state| FxBuildHasher.hash_one(valuations.packed(state as usize)));
        number
    }
}

struct Structure {
    position: usize,
    items: Vec<Reward>,
    on_states: Column,
    on_rows: Column,
    /// Over the choices of the row that is being built.
    sum: Rational,
}

/// The module of each, and where it is written.
type Commands = Vec<(usize, usize)>;

struct Explorer<'a> {
    instance: &'a Instance<'a>,
    mover: Mover<'a>,
    states: States,
    matrix: Matrix,
    /// The transitions of the row that is being built.
    row: Vec<(u32, Action, Rational)>,
    target: Vec<u64>,
    labels: Vec<(Code, Column)>,
    rewards: Vec<Structure>,
    /// For each row of a decision process, the number of its commands; `None` if nobody will ask.
    origins: Option<(Vec<u32>, Interner<Commands>)>,
    deadlocks: Vec<u32>,
}

impl Instance<'_> {
    /// `on_progress` is told how many states have been found. The model's memory stays charged to the budget.
    pub fn build(
        &self,
        extent: &Extent,
        deadlocks: Deadlocks,
        budget: &Budget,
        mut on_progress: impl FnMut(usize),
    ) -> Built<(Dtmc, Vec<Notice>)> {
        let (mut explorer, mut stack) = (Explorer::new(self, extent, budget)?, Stack::new());
        let input = |name: &_| Ok(Input::of(name, &self.layout).expect("the extent has only known names"));
        let stop = extent.stop.as_ref().map(|stop| Program::new(stop, budget, input));
        let stop = stop.transpose().map_err(|stop| self.stopped(stop))?;
        self.initial_states(budget)?.iter().for_each(|state| _ = explorer.states.number(&self.layout.pack(state)));
        let initial = explorer.states.numbers.len();
        let (mut state, mut depth, mut layer_end, mut charged) = (0, 0, initial, 0);
        while state < explorer.states.numbers.len() {
            if state == layer_end {
                (depth, layer_end) = (depth + 1, explorer.states.numbers.len());
            }
            explorer.enter(state)?;
            // If the condition has no value here, the property will say so.
            let is_last = extent.depth == Some(depth)
                || stop.as_ref().is_some_and(|it| it.holds_at(&explorer.mover.state, &mut stack).unwrap_or(true));
            explorer.leave(state, is_last, deadlocks)?;
            on_progress(explorer.states.numbers.len());
            let bytes = explorer.bytes();
            budget.charge(bytes - std::mem::replace(&mut charged, bytes));
            // Positions are 32 bits long.
            let is_full = explorer.matrix.targets.len() > i32::MAX as usize;
            if is_full { Err(Stop::Memory) } else { budget.tick() }.map_err(|stop| self.stopped(stop))?;
            state += 1;
        }
        Ok(explorer.finish(initial, extent, deadlocks))
    }
}

impl<'a> Explorer<'a> {
    fn new(instance: &'a Instance<'a>, extent: &Extent, budget: &'a Budget) -> Built<Self> {
        let (model, mut labels, mut rewards) = (instance.model, Vec::new(), Vec::new());
        for label in model.labels.iter().filter(|_| extent.rewards.is_none()) {
            labels.push((instance.code(&label.body, &Renaming::default(), true, budget)?, Column::default()));
        }
        for position in extent.rewards.clone().unwrap_or_else(|| (0..model.rewards.len()).collect()) {
            let (on_states, on_rows, sum) = Default::default();
            rewards.push(Structure { position, items: instance.rewards(position, budget)?, on_states, on_rows, sum });
        }
        let valuations = Valuations { layout: instance.layout.clone(), words: Vec::new() };
        let (states, mover) = (States { valuations, numbers: HashTable::new() }, Mover::new(instance, budget));
        let origins = (!model.is_chain && extent.stop.is_none() && extent.depth.is_none()).then(Default::default);
        let (matrix, row, target, deadlocks) = Default::default();
        Ok(Self { instance, mover, states, matrix, row, target, labels, rewards, origins, deadlocks })
    }

    fn bytes(&self) -> usize {
        let rewards = self.rewards.iter().flat_map(|it| [&it.on_states, &it.on_rows]);
        let listed: usize = self.labels.iter().map(|it| &it.1).chain(rewards).map(|it| it.states.len()).sum();
        self.matrix.bytes() + 8 * self.states.valuations.words.len() + 12 * self.states.numbers.len() + 20 * listed
    }

    /// Notes what holds at a state.
    fn enter(&mut self, state: usize) -> Built<()> {
        self.mover.state.clear();
        self.mover.state.extend(self.states.valuations.values(state));
        for (code, column) in &mut self.labels {
            if self.mover.holds(code)? {
                column.push(state as u32, Literal::ONE);
            }
        }
        for structure in &mut self.rewards {
            structure.on_states.push(state as u32, earned(&mut self.mover, &structure.items, None)?.into());
        }
        Ok(())
    }

    /// Adds the rows of a state. A chain draws one of the enabled choices, each with the same chance.
    fn leave(&mut self, state: usize, is_last: bool, deadlocks: Deadlocks) -> Built<()> {
        let (instance, mut count) = (self.instance, 0);
        for (action, parts) in (0..).zip(&instance.commands).filter(|_| !is_last) {
            let mut is_enabled = self.mover.first_choice(parts)?;
            while is_enabled {
                count += 1;
                self.add_choice(state, action)?;
                if !instance.model.is_chain {
                    let commands = || self.mover.commands().map(|it| (it.module, it.span.start)).collect();
                    self.origins.iter_mut().for_each(|(rows, all)| rows.push(all.insert_full(commands()).0 as u32));
                    self.end_row(1);
                }
                is_enabled = self.mover.next_choice()?;
            }
        }
        if count == 0 {
            self.deadlocks.extend((!is_last).then_some(state as u32));
            let has_loop = is_last || deadlocks == Deadlocks::SelfLoop;
            self.row.extend(has_loop.then_some((state as u32, UNLABELLED, Rational::ONE)));
            self.origins.iter_mut().for_each(|(rows, all)| rows.push(all.insert_full(Vec::new()).0 as u32));
        }
        if count == 0 || instance.model.is_chain {
            self.end_row(count.max(1));
        }
        if !instance.model.is_chain {
            self.matrix.end_choices();
        }
        Ok(())
    }

    fn add_choice(&mut self, state: usize, action: Action) -> Built<()> {
        let product = &mut self.mover.product;
        let changes = product.changes.chunks(self.instance.layout.width());
        for (probability, change) in product.probabilities.drain(..).zip(changes) {
            self.target.clear();
            self.target.extend(self.states.valuations.packed(state).iter().zip(change).map(|(old, bits)| old ^ bits));
            self.row.push((self.states.number(&self.target), action, probability));
        }
        for structure in &mut self.rewards {
            structure.sum += earned(&mut self.mover, &structure.items, Some(action))?;
        }
        Ok(())
    }

    /// Ends a row that is the mean of this many choices.
    fn end_row(&mut self, choices: i64) {
        let (number, choices) = (self.matrix.ends.len() as u32, Rational::from(choices));
        self.row.sort_unstable_by_key(|&(target, action, _)| (target, action));
        self.row.dedup_by(|later, kept| ((later.0, later.1) == (kept.0, kept.1)).then(|| kept.2 += &later.2).is_some());
        for (target, action, probability) in self.row.drain(..) {
            self.matrix.push(target, (probability / &choices).into(), action);
        }
        self.matrix.end_row();
        self.rewards.iter_mut().for_each(|it| it.on_rows.push(number, (std::mem::take(&mut it.sum) / &choices).into()));
    }

    fn finish(self, initial: usize, extent: &Extent, rule: Deadlocks) -> (Dtmc, Vec<Notice>) {
        let Self { instance, mover, states, matrix, labels, rewards, origins, deadlocks, .. } = self;
        let (model, valuations) = (instance.model, states.valuations);
        let variable = |kind, name: &str, column, structure| Variable { kind, written: name.into(), column, structure };
        let label = |name, column| variable(Annotation::Labels, name, column, 0);
        let marked = |states: Vec<u32>| Column { values: vec![Literal::ONE; states.len()], states };
        let mut columns = vec![label("init", marked((0..initial as u32).collect()))];
        columns.push(label("deadlock", marked(deadlocks.clone())));
        columns.extend(model.labels.iter().zip(labels).map(|(it, (_, column))| label(&it.name, column)));
        let names = instance.layout.fields.keys().enumerate();
        columns.extend(names.map(|(at, name)| variable(Annotation::StateVariables, name, Column::default(), at)));
        for Structure { position, on_states, on_rows, .. } in rewards {
            columns.push(variable(Annotation::StateRewards, &model.rewards[position].0, on_states, position));
            columns.push(variable(Annotation::TransitionRewards, &model.rewards[position].0, on_rows, position));
        }
        let actions = instance.actions.iter().cloned().collect();
        let structures = model.rewards.iter().map(|it| it.0.clone()).collect();
        let (built, mut notices) = Loader::of_parts(matrix, actions, columns, structures).finish(Deadlocks::LoseMass);
        // The names in terms do not matter to a property.
        notices.retain(|_| *extent == Extent::whole());
        notices.extend(mover.scaled.map(|command| Notice::ScaledCommand { line: model.line(command.span.start) }));
        notices.extend(deadlocks.first().filter(|_| rule == Deadlocks::SelfLoop).map(|&first| {
            let first = instance.layout.describe(&valuations.values(first as usize).collect::<Vec<_>>());
            Notice::Deadlocks { first, count: deadlocks.len() }
        }));
        let breaks: Vec<_> = model.text.match_indices('\n').map(|(offset, _)| offset).collect();
        let place = |(module, start): (usize, usize)| {
            format!("{}:{}", model.modules[module].0.0, breaks.partition_point(|&offset| offset < start) + 1)
        };
        let describe = |commands: Vec<_>| commands.into_iter().map(place).collect::<Vec<_>>().join(" ");
        let origins = origins.map(|(rows, all)| Origins { rows, texts: all.into_iter().map(describe).collect() });
        let is_full = rule == Deadlocks::SelfLoop;
        (Dtmc { valuations: Some(valuations), origins, deadlocks, is_full, ..built }, notices)
    }
}

fn earned(mover: &mut Mover, items: &[Reward], action: Option<Action>) -> Built<Rational> {
    let mut sum = Rational::ZERO;
    for item in items.iter().filter(|item| item.action == action) {
        if mover.holds(&item.guard)? {
            sum += mover.number(&item.value)?;
        }
    }
    Ok(sum)
}
