//! The value of a property at some states of a model.

use std::cell::OnceCell;
use std::cmp::Ordering;

use riesz_kernel::limits::Budget;
use riesz_kernel::number::Rational;
use riesz_kernel::values::{Number, Numbers, Player};

use super::formula::{Expression, Fold, Horizon, Instruction, Measure, Operator, PathKind, Structure};
use super::process::Completed;
use super::program::{Input, Program, Stack};
use super::question::{Question, Solver, Task};
use super::value::{Function, Relation, Undefined, Value};
use crate::error::finite;
use crate::solve::Certificates;
use crate::{Annotation, Column, Dtmc, Enclosure, EvaluationError};

type Checked<T> = Result<T, EvaluationError>;

pub struct Checker<'a> {
    model: &'a Dtmc,
    completed: OnceCell<Completed>,
    /// Whether floats go first. What their bounds leave undecided is computed again, exactly.
    prefers_floats: bool,
    certificates: &'a Certificates,
    budget: &'a Budget,
}

/// `None` if the bounds on floats do not settle it.
fn settled<T>(result: Result<T, Undefined>, state: usize) -> Checked<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Undefined::NotCondition(value)) => Err(EvaluationError::NotCondition { state, value }),
        Err(Undefined::Arithmetic(cause)) => Err(EvaluationError::Arithmetic { state, cause }),
        Err(Undefined::Unsettled | Undefined::Unassigned(_)) => Ok(None),
    }
}

impl<'a> Checker<'a> {
    pub fn new(model: &'a Dtmc, prefers_floats: bool, certificates: &'a Certificates, budget: &'a Budget) -> Self {
        Self { model, completed: OnceCell::new(), prefers_floats, certificates, budget }
    }

    pub fn property(&self, expression: &Expression, states: &[usize]) -> Checked<Vec<Value>> {
        let enclose = |value| match value {
            Value::Exact(number) if self.prefers_floats => finite(Enclosure::of(&number)).map(Value::Enclosed),
            Value::Enclosed(enclosure) => finite(enclosure).map(Value::Enclosed),
            other => Ok(other),
        };
        self.values(expression, states, |value| Ok(value.clone()))?.into_iter().map(enclose).collect()
    }

    /// For each state, the row of an optimal choice.
    pub fn strategy(&self, expression: &Expression) -> Checked<Vec<usize>> {
        let operator = Operator::of(expression).ok_or(EvaluationError::NoStrategy)?;
        if let Measure::Filter(_) = operator.measure {
            return self.strategy(&operator.operands[0]);
        }
        let (player, question) = (self.player(operator)?, self.question(operator)?);
        if question.counts_steps() {
            return Err(EvaluationError::NoStrategy);
        }
        Ok(self.solver()?.answer::<Rational>(&question, player, &self.all_states())?.choices)
    }

    fn all_states(&self) -> Vec<usize> {
        (0..self.model.state_count()).collect()
    }

    fn solver(&self) -> Checked<Solver<'_>> {
        if self.completed.get().is_none() {
            _ = self.completed.set(Completed::new(&self.model.matrix, self.model.is_full, self.budget)?);
        }
        let model = self.completed.get().expect("it has just been set");
        Ok(Solver { model, certificates: self.certificates, budget: self.budget })
    }

    fn values<T>(
        &self,
        expression: &Expression,
        states: &[usize],
        convert: impl Fn(&Value) -> Result<T, Undefined>,
    ) -> Checked<Vec<T>> {
        match self.attempt(expression, states, self.prefers_floats, &convert)? {
            Some(values) => Ok(values),
            None => {
                Ok(self.attempt(expression, states, false, &convert)?.expect("exact numbers settle every function"))
            }
        }
    }

    /// `None` if the bounds on floats do not settle some function.
    fn attempt<T>(
        &self,
        expression: &Expression,
        states: &[usize],
        in_floats: bool,
        convert: impl Fn(&Value) -> Result<T, Undefined>,
    ) -> Checked<Option<Vec<T>>> {
        let (mut columns, mut names, mut bytes) = (Vec::<Vec<Value>>::new(), Vec::new(), 0);
        let layout = self.model.valuations.as_ref().map(|valuations| &valuations.layout);
        let program = Program::new(expression, self.budget, |instruction| {
            if let Some(input) = layout.and_then(|layout| Input::of(instruction, layout)) {
                return Ok(input);
            } else if let Some(column) = names.iter().position(|name| name == instruction) {
                return Ok(Input::Column(column));
            }
            let values = match instruction {
                Instruction::Label(name) => self.label(name, states)?,
                Instruction::Variable(name) => self.variable(name, states)?,
                Instruction::Operator(operator) => self.operator(operator, states, in_floats)?,
                Instruction::Constant(_) | Instruction::Apply(_) => unreachable!("these are no inputs"),
            };
            let own = values.iter().map(Value::bytes).sum();
            self.budget.charge(own);
            bytes += own;
            names.push(instruction.clone());
            columns.push(values);
            Ok::<_, EvaluationError>(Input::Column(columns.len() - 1))
        })?;
        let mut stack = Stack::new();
        let at = |(position, &state): (usize, &usize)| {
            self.budget.tick()?;
            let variable = |variable| Some(self.model.valuations.as_ref()?.value(state, variable));
            let value = program.run(variable, |column| columns[column][position].clone(), &mut stack);
            settled(value.and_then(|value| convert(&value)), state)
        };
        let values = states.iter().enumerate().map(at).collect();
        self.budget.release(bytes);
        values
    }

    fn column(&self, kind: Annotation, name: &str) -> Option<&'a Column> {
        self.model.variables.values().find(|it| it.kind == kind && it.written == name).map(|it| &it.column)
    }

    fn variable(&self, name: &str, states: &[usize]) -> Checked<Vec<Value>> {
        // A shell takes the quotes off a label, unless they are themselves in quotes.
        let column = self.column(Annotation::StateVariables, name).or(self.column(Annotation::Labels, name));
        let column = column.ok_or_else(|| EvaluationError::UnknownStateVariable(name.into()))?;
        let values = column.dense(self.model.state_count());
        Ok(states.iter().map(|&state| Value::Exact(values[state].clone())).collect())
    }

    fn label(&self, name: &str, states: &[usize]) -> Checked<Vec<Value>> {
        let mut holds = vec![false; self.model.state_count()];
        match (name, self.column(Annotation::Labels, name)) {
            ("init", _) => self.model.initial.iter().for_each(|&state| holds[state] = true),
            (_, Some(column)) => column.entries(holds.len()).for_each(|(state, _)| holds[state] = true),
            // Every model has this label, and Storm writes only those that hold somewhere.
            ("deadlock", None) => {}
            (_, None) => return Err(EvaluationError::UnknownLabel(name.into())),
        }
        if name == "deadlock" {
            self.model.deadlocks.iter().for_each(|&state| holds[state as usize] = true);
        }
        Ok(states.iter().map(|&state| Value::Truth(holds[state])).collect())
    }

    /// Where a condition holds, with a place for the sink. It is false, and is not evaluated, where it does not count.
    fn set_where(&self, expression: &Expression, counts: impl Fn(usize) -> bool) -> Checked<Vec<bool>> {
        let states: Vec<_> = (0..self.model.state_count()).filter(|&state| counts(state)).collect();
        let mut set = vec![false; self.model.state_count() + 1];
        states.iter().zip(self.values(expression, &states, Value::truth)?).for_each(|(&state, it)| set[state] = it);
        Ok(set)
    }

    fn set(&self, expression: &Expression) -> Checked<Vec<bool>> {
        self.set_where(expression, |_| true)
    }

    fn player(&self, operator: &Operator) -> Checked<Player> {
        match operator.player() {
            None if self.solver()?.model.has_choices() => Err(EvaluationError::NeedsMinOrMax(operator.letter())),
            player => Ok(player.unwrap_or(Player::Min)),
        }
    }

    fn operator(&self, operator: &Operator, states: &[usize], in_floats: bool) -> Checked<Vec<Value>> {
        if let Measure::Filter(fold) = operator.measure {
            return self.filter(fold, &operator.operands, states, in_floats);
        }
        let (player, question, solver) = (self.player(operator)?, self.question(operator)?, self.solver()?);
        let exact = || solver.answer::<Rational>(&question, player, states).map(|it| it.values);
        let enclosed = || solver.answer::<Enclosure>(&question, player, states).map(|it| it.values);
        let Some((relation, bound)) = &operator.bound else {
            return Ok(match in_floats {
                true => enclosed()?.into_iter().map(|it| it.map_or(Value::Infinite, Value::Enclosed)).collect(),
                false => exact()?.into_iter().map(|it| it.map_or(Value::Infinite, Value::Exact)).collect(),
            });
        };
        fn orders<N: Number>(values: Vec<Option<N>>, bound: &Rational) -> Option<Vec<Ordering>> {
            values.iter().map(|it| it.as_ref().map_or(Some(Ordering::Greater), |it| it.compare(bound))).collect()
        }
        let inwards = if bound.is_zero() { Ordering::Greater } else { Ordering::Less };
        let mut found = solver.is_extreme(&question, player, bound)?.map(|is_equal| {
            states.iter().map(|&state| if is_equal[state] { Ordering::Equal } else { inwards }).collect()
        });
        if found.is_none() && self.prefers_floats {
            let values = Some(enclosed()?).filter(|it| it.iter().flatten().all(|it| it.is_finite()));
            found = values.and_then(|it| orders(it, bound));
        }
        let found = found.map_or_else(|| exact().map(|it| orders(it, bound).expect("exact numbers compare")), Ok)?;
        Ok(found.into_iter().map(|order| Value::Truth(relation.holds(order))).collect())
    }

    fn filter(&self, fold: Fold, operands: &[Expression], states: &[usize], in_floats: bool) -> Checked<Vec<Value>> {
        let is_chosen = self.set(&operands[1])?;
        let mut chosen: Vec<_> = (0..self.model.state_count()).filter(|&state| is_chosen[state]).collect();
        let wrong = |needed| Err(EvaluationError::FilterStates { needed, found: chosen.len() });
        match (fold, chosen.len()) {
            (Fold::Only, 0 | 2..) => return wrong("exactly one state"),
            (Fold::Best(_) | Fold::Average | Fold::First, 0) => return wrong("a state"),
            (Fold::WhereBest(_), 0) => return Ok(vec![Value::Truth(false); states.len()]),
            (Fold::First, _) => {
                chosen = chosen.into_iter().min_by_key(|&it| self.model.sort_key(it)).into_iter().collect()
            }
            (Fold::Count | Fold::All | Fold::Any, count) => {
                let holding = self.values(&operands[0], &chosen, Value::truth)?.iter().filter(|&&holds| holds).count();
                let value = match fold {
                    Fold::Count => Value::Exact((holding as i64).into()),
                    _ => Value::Truth(if fold == Fold::All { holding == count } else { holding > 0 }),
                };
                return Ok(vec![value; states.len()]);
            }
            _ => {}
        }
        for in_floats in [true, false].into_iter().skip(usize::from(!in_floats)) {
            if let Some(values) = self.attempt(&operands[0], &chosen, in_floats, |value| Ok(value.clone()))? {
                let first = chosen.first().copied().unwrap_or(0);
                if let Some(values) = settled(folded(fold, (&chosen, &values), states), first)? {
                    return Ok(values);
                }
            }
        }
        unreachable!("exact numbers settle every function")
    }

    fn question(&self, operator: &Operator) -> Checked<Question> {
        let (operands, graph) = (&operator.operands, self.solver()?.model.process.graph());
        let for_choices = |reward: &dyn Fn(usize, usize) -> Rational| -> Numbers {
            let states = 0..self.model.state_count();
            states.flat_map(|state| graph.choices(state).map(move |choice| reward(state, choice))).collect()
        };
        Ok(match operator.measure {
            Measure::Next { is_negated } => Question::Next(self.set(&operands[0])?).negated_if(is_negated),
            Measure::Path { kind, steps, is_negated } => {
                let right = self.set(&operands[1])?;
                let counts = |state: usize| steps.first > 0 || right[state] == (kind == PathKind::Release);
                let (safe, goal) = std::iter::zip(self.set_where(&operands[0], counts)?, &right)
                    .map(|(left, &right)| match kind {
                        PathKind::Until => (left, right),
                        PathKind::WeakUntil => (left && !right, !left && !right),
                        PathKind::Release => (!left, !right),
                    })
                    .unzip();
                Question::Until(Task { safe, goal }, steps).negated_if(is_negated ^ (kind != PathKind::Until))
            }
            Measure::LongRun => {
                let set = self.set(&operands[0])?;
                Question::LongRun(for_choices(&|state, _| i64::from(set[state]).into()))
            }
            Measure::Reward(Structure::Time, _) => {
                Question::Reaching(self.set(&operands[0])?, for_choices(&|_, _| Rational::ONE))
            }
            Measure::Reward(ref structure, horizon) => {
                let structure = self.structure(structure)?;
                let part = |kind, count: usize| {
                    let part = self.model.variables.values().find(|it| it.kind == kind && it.structure == structure);
                    let mut values = part.map_or_else(Vec::new, |part| part.column.dense(count - 1));
                    values.resize(count, Rational::ZERO);
                    values
                };
                let on_states = part(Annotation::StateRewards, graph.node_count());
                let on_choices = part(Annotation::TransitionRewards, graph.choice_count());
                let rewards = for_choices(&|state, choice| &on_states[state] + &on_choices[choice]);
                match horizon {
                    Horizon::Reaching => Question::Reaching(self.set(&operands[0])?, rewards),
                    Horizon::Cumulative(count) => Question::Cumulative(count, rewards),
                    Horizon::Instant(count) => Question::Instant(count, on_states),
                    Horizon::Total => Question::Total(rewards),
                    Horizon::LongRun => Question::LongRun(rewards),
                }
            }
            Measure::Filter(_) => unreachable!("a filter asks no question"),
        })
    }

    /// PRISM's default is the first structure. Storm's files have them in no order, but one without a name has no
    /// other way to be asked for.
    fn structure(&self, structure: &Structure) -> Checked<usize> {
        let (names, is_ordered) =
            (&self.model.rewards, self.model.are_rewards_ordered || self.model.rewards.len() == 1);
        let named = |name: &str| {
            let mut found = (0..names.len()).filter(|&position| names[position] == name);
            found
                .next()
                .map(|first| if found.next().is_none() { Ok(first) } else { Err(EvaluationError::WhichRewards) })
        };
        match structure {
            Structure::Time => unreachable!("`T` has no structure"),
            _ if names.is_empty() => Err(EvaluationError::NoRewards),
            Structure::Named(name) => {
                named(name).unwrap_or(Err(EvaluationError::UnknownRewards(format!("\"{name}\""))))
            }
            Structure::Default if is_ordered => Ok(0),
            Structure::Default => named("").unwrap_or(Err(EvaluationError::WhichRewards)),
            &Structure::Numbered(number) if !(1..=names.len()).contains(&number) => {
                Err(EvaluationError::UnknownRewards(number.to_string()))
            }
            Structure::Numbered(number) => is_ordered.then_some(number - 1).ok_or(EvaluationError::WhichRewards),
        }
    }
}

/// A filter's value at `states`, from the values at the chosen ones. Only a sum may have none of those.
fn folded(fold: Fold, (chosen, values): (&[usize], &[Value]), states: &[usize]) -> Result<Vec<Value>, Undefined> {
    let apply = |function: Function, a: &Value, b: &Value| match (function, a, b) {
        (Function::Add | Function::Divide | Function::Max, Value::Infinite, _) => Ok(Value::Infinite),
        (Function::Add, _, Value::Infinite) => Ok(Value::Infinite),
        _ => function.on_any(&[a.clone(), b.clone()]),
    };
    let function = match fold {
        Fold::Best(Player::Min) | Fold::WhereBest(Player::Min) => Function::Min,
        Fold::Best(Player::Max) | Fold::WhereBest(Player::Max) => Function::Max,
        _ => Function::Add,
    };
    let first = values.first().cloned().unwrap_or(Value::Exact(Rational::ZERO));
    let mut whole = values.iter().skip(1).try_fold(first, |whole, value| apply(function, &whole, value))?;
    if fold == Fold::Average {
        whole = apply(Function::Divide, &whole, &Value::Exact((values.len() as i64).into()))?;
    }
    let at = |state| match (fold, chosen.binary_search(state)) {
        (Fold::WhereBest(_), Ok(position)) => apply(Function::Compare(Relation::Equal), &values[position], &whole),
        (Fold::WhereBest(_), Err(_)) => Ok(Value::Truth(false)),
        _ => Ok(whole.clone()),
    };
    states.iter().map(at).collect()
}
