//! A model whose constants have values: its names are resolved, its types checked, and its expressions ready to run.

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::number::Rational;
use rustc_hash::FxHashMap;

use super::syntax::{self, Declaration, Domain, Module, Name, PrismModel};
use crate::matrix::{Action, UNLABELLED};
use crate::property::formula::Instruction;
use crate::property::program::{Input, Program};
use crate::property::scope::{Placed, Renaming, Scope};
use crate::property::tokens::{PropertyCause, Tokens};
use crate::property::value::{Function, Relation, Value};
use crate::read::{Cause, ReadError};
use crate::valuations::Layout;

pub(super) type Built<T> = Result<T, ReadError>;

/// An expression that is ready to run, and where it is written.
#[derive(Debug)]
pub(super) struct Code {
    pub program: Program,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Command {
    pub guard: Code,
    /// Each has a probability, and new values for some variables.
    pub updates: Vec<(Code, Vec<(usize, Code)>)>,
    /// Whether the probabilities are constants that are known to be right.
    pub is_distribution: bool,
    pub span: Range<usize>,
    /// The position of its module.
    pub module: usize,
}

/// The commands of an action, for each module that has it. Those without a label are all in one part.
pub(super) type Parts = Vec<Vec<Command>>;

#[derive(Debug)]
pub(super) struct Reward {
    /// `None` for a state reward.
    pub action: Option<Action>,
    pub guard: Code,
    pub value: Code,
}

/// A model whose constants have values.
#[derive(Debug)]
pub struct Instance<'a> {
    pub(super) model: &'a PrismModel,
    pub(super) scope: Scope,
    pub(super) layout: Layout,
    /// The initial state, unless the model has an `init` block.
    pub(super) start: Vec<i64>,
    pub(super) actions: IndexSet<String>,
    /// By action.
    pub(super) commands: Vec<Parts>,
}

/// A module after its renaming.
struct Resolved<'a> {
    name: &'a Name,
    variables: &'a [Declaration],
    commands: &'a [syntax::Command],
    renaming: Renaming,
}

enum Failure {
    Language(PropertyCause),
    Stopped(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

fn renamed<'a>(renaming: &'a Renaming, name: &'a str) -> &'a str {
    renaming.get(name).map_or(name, String::as_str)
}

impl PrismModel {
    /// `given` has the values of open constants. It may have others too.
    pub fn instance(&self, given: &[(String, Value)], budget: &Budget) -> Built<Instance<'_>> {
        let (layout, start, actions) = Default::default();
        let (scope, commands) = (self.scope(given)?, vec![vec![Vec::new()]]);
        let mut instance = Instance { model: self, scope, layout, start, actions, commands };
        let (copies, mut owners) = (self.copies(&instance.scope)?, Vec::new());
        for global in &self.globals {
            instance.declare(global, &Renaming::default(), &global.name.1)?;
            owners.push(None);
        }
        for (module, copy) in copies.iter().enumerate() {
            for variable in copy.variables {
                let span = if copy.renaming.is_empty() { &variable.name.1 } else { &copy.name.1 };
                instance.declare(variable, &copy.renaming, span)?;
                owners.push(Some(module));
            }
        }
        instance.check_definitions(budget)?;
        copies.iter().enumerate().try_for_each(|(module, copy)| instance.add_module(module, copy, &owners, budget))?;
        Ok(instance)
    }

    fn wrong(&self, span: &Range<usize>, cause: PropertyCause) -> ReadError {
        // An expression may be long, so point at the name if it is there.
        let name = match &cause {
            PropertyCause::Open(name) | PropertyCause::NoConstant(name) | PropertyCause::Unknown(name) => Some(name),
            _ => None,
        };
        let tokens = Tokens::new(&self.text[span.clone()]);
        let inner = tokens.all().iter().find(|token| name.is_some_and(|name| name == *token)).map(|it| tokens.span(it));
        self.fault(inner.map_or(span.clone(), |it| span.start + it.start..span.start + it.end), Cause::Language(cause))
    }

    fn scope(&self, given: &[(String, Value)]) -> Built<Scope> {
        let mut scope = Scope::default();
        for (definitions, known) in [(&self.formulas, &mut scope.formulas), (&self.labels, &mut scope.labels)] {
            for it in definitions {
                if known.insert(it.name.clone(), it.body.code.clone()).is_some() {
                    return Err(self.wrong(&it.span, PropertyCause::Repeated(it.name.clone())));
                }
            }
        }
        scope.declare(&self.constants, given).map_err(|error| self.wrong(&error.span, error.cause))?;
        Ok(scope)
    }

    fn copies(&self, scope: &Scope) -> Built<Vec<Resolved<'_>>> {
        let mut modules = FxHashMap::default();
        if let Some((name, _)) = self.modules.iter().find(|(name, module)| modules.insert(&name.0, module).is_some()) {
            return Err(self.wrong(&name.1, PropertyCause::Repeated(name.0.clone())));
        }
        let mut copies = Vec::new();
        for (name, module) in &self.modules {
            let (original, pairs, span) = match module {
                Module::Renamed { base, pairs } => (modules.get(&base.0).copied(), &pairs[..], &base.1),
                written => (Some(written), &[][..], &name.1),
            };
            let Some(Module::Written { variables, commands }) = original else {
                return Err(self.wrong(span, PropertyCause::Expected("a module that is written out, and not renamed")));
            };
            let mut renaming = Renaming::default();
            for (old, new) in pairs {
                if let Some((_, span)) = [old, new].into_iter().find(|it| scope.formulas.contains_key(&it.0)) {
                    let wanted = "a variable, a constant or an action; formulas are written out before the renaming";
                    return Err(self.wrong(span, PropertyCause::Expected(wanted)));
                } else if renaming.insert(old.0.clone(), new.0.clone()).is_some() {
                    return Err(self.wrong(&old.1, PropertyCause::Expected("a name that is not yet replaced")));
                }
            }
            copies.push(Resolved { name, variables, commands, renaming });
        }
        Ok(copies)
    }
}

impl Instance<'_> {
    /// What the model's names mean in its properties.
    pub fn scope(&self) -> Scope {
        self.scope.clone().with_bare_labels()
    }

    /// A constant whole number, or for a flag a truth.
    fn constant(&self, placed: &Placed, renaming: &Renaming, is_flag: bool) -> Built<i64> {
        let cause = match self.scope.evaluate(&placed.code, renaming) {
            Ok(Value::Truth(truth)) if is_flag => return Ok(truth.into()),
            Ok(Value::Exact(number)) if !is_flag => match number.to_i64() {
                Some(number) => return Ok(number),
                None => PropertyCause::Expected("a whole number of at most 63 bits"),
            },
            Ok(_) => PropertyCause::Expected(if is_flag { "a condition" } else { "a number" }),
            Err(PropertyCause::NotConstant(name)) => PropertyCause::NoConstant(name),
            Err(cause) => cause,
        };
        Err(self.model.wrong(&placed.span, cause))
    }

    fn declare(&mut self, variable: &Declaration, renaming: &Renaming, span: &Range<usize>) -> Built<()> {
        let (name, is_flag) = (renamed(renaming, &variable.name.0), matches!(variable.domain, Domain::Boolean));
        let expected = |span, what| Err(self.model.wrong(span, PropertyCause::Expected(what)));
        if self.scope.has_name(name) {
            return Err(self.model.wrong(span, PropertyCause::Repeated(name.into())));
        }
        let (range, default) = match &variable.domain {
            Domain::Boolean => (0..=1, 0),
            Domain::Integer if self.model.initial.is_some() => {
                return expected(span, "a variable with a range, since the model has an `init` block");
            }
            Domain::Integer => (-i64::MAX..=i64::MAX, 0),
            Domain::Range(low, high) => {
                let (first, last) = (self.constant(low, renaming, false)?, self.constant(high, renaming, false)?);
                if first > last {
                    return expected(&high.span, "an upper end that is not below the lower one");
                }
                (first..=last, first)
            }
        };
        let start = match &variable.initial {
            Some(it) if self.model.initial.is_some() => {
                return expected(&it.span, "no initial value, since the model has an `init` block");
            }
            Some(initial) => match self.constant(initial, renaming, is_flag)? {
                start if range.contains(&start) => start,
                _ => return expected(&initial.span, "an initial value within the range of the variable"),
            },
            None => default,
        };
        self.start.push(start);
        self.scope.variables.insert(name.into());
        self.layout.add(name.into(), range, is_flag);
        Ok(())
    }

    /// `owners` has the module of each variable that is not global.
    fn add_module(&mut self, module: usize, copy: &Resolved, owners: &[Option<usize>], budget: &Budget) -> Built<()> {
        let mut by_action = IndexMap::<usize, Vec<Command>>::new();
        for written in copy.commands {
            let name = written.action.as_ref().map(|name| renamed(&copy.renaming, name).to_owned());
            let action = name.map_or(UNLABELLED as usize, |name| self.actions.insert_full(name).0 + 1);
            self.commands.resize_with(self.actions.len() + 1, Vec::new);
            // Commands that move together must not set one variable twice.
            let is_set_by_partner = |variable| {
                let updates = self.commands[action].iter().flatten().flat_map(|command| &command.updates);
                action > 0 && updates.flat_map(|update| &update.1).any(|assignment| assignment.0 == variable)
            };
            let may_set = |it: usize| owners[it].map_or_else(|| !is_set_by_partner(it), |owner| owner == module);
            let command = self.command(written, (module, &copy.renaming), may_set, budget)?;
            by_action.entry(action).or_default().push(command);
        }
        for (action, commands) in by_action {
            if action == 0 { self.commands[0][0].extend(commands) } else { self.commands[action].push(commands) }
        }
        Ok(())
    }

    fn command(
        &self,
        written: &syntax::Command,
        (module, renaming): (usize, &Renaming),
        may_set: impl Fn(usize) -> bool,
        budget: &Budget,
    ) -> Built<Command> {
        let (guard, mut updates) = (self.code(&written.guard, renaming, true, budget)?, Vec::new());
        for update in &written.updates {
            let (probability, mut assignments) = (self.code(&update.probability, renaming, false, budget)?, Vec::new());
            for ((name, span), value) in &update.assignments {
                let name = renamed(renaming, name);
                let expected = |what| Err(self.model.wrong(span, PropertyCause::Expected(what)));
                match self.layout.fields.get_full(name) {
                    None if self.scope.has_name(name) => return expected("a variable"),
                    None => return Err(self.model.wrong(span, PropertyCause::Unknown(name.into()))),
                    Some((variable, ..)) if assignments.iter().any(|&(other, _)| other == variable) => {
                        return expected("a variable that this update does not set already");
                    }
                    Some((variable, ..)) if !may_set(variable) => {
                        return expected(
                            "a variable of this module, or a global one that no partner in the action sets",
                        );
                    }
                    Some((variable, _, it)) => {
                        assignments.push((variable, self.code(value, renaming, it.is_flag, budget)?))
                    }
                }
            }
            updates.push((probability, assignments));
        }
        let share = |(code, _): &(Code, _)| code.program.constant()?.number().filter(|it| !it.is_negative());
        let is_distribution = updates.iter().map(share).sum::<Option<Rational>>().is_some_and(|sum| sum.is_one());
        Ok(Command { guard, updates, is_distribution, span: written.span.clone(), module })
    }

    pub(super) fn rewards(&self, structure: usize, budget: &Budget) -> Built<Vec<Reward>> {
        let position = |(name, span): &Name| match self.actions.get_index_of(name) {
            Some(position) => Ok(position as Action + 1),
            None => Err(self.model.wrong(span, PropertyCause::Expected("an action that some command has"))),
        };
        let reward = |item: &syntax::Reward| {
            Ok(Reward {
                action: item.action.as_ref().map(|it| it.as_ref().map_or(Ok(UNLABELLED), position)).transpose()?,
                guard: self.code(&item.guard, &Renaming::default(), true, budget)?,
                value: self.code(&item.value, &Renaming::default(), false, budget)?,
            })
        };
        self.model.rewards[structure].1.iter().map(reward).collect()
    }

    pub(super) fn code(
        &self,
        placed: &Placed,
        renaming: &Renaming,
        is_condition: bool,
        budget: &Budget,
    ) -> Built<Code> {
        let compile = || {
            let code = self.scope.expand(&placed.code, renaming).map_err(Failure::Language)?;
            if self.is_condition(&code).map_err(Failure::Language)? != is_condition {
                let wanted =
                    if is_condition { "a condition, and not a number" } else { "a number, and not a condition" };
                return Err(Failure::Language(PropertyCause::Expected(wanted)));
            }
            budget.charge(size_of_val(&code[..]));
            Program::new(&code, budget, |name| Ok(Input::of(name, &self.layout).expect("the names have been checked")))
        };
        match compile() {
            Ok(program) => Ok(Code { program, span: placed.span.clone() }),
            Err(Failure::Language(cause)) => Err(self.model.wrong(&placed.span, cause)),
            Err(Failure::Stopped(stop)) => Err(self.model.fault(placed.span.clone(), Cause::Stopped(stop))),
        }
    }

    /// Whole numbers and fractions are one type here. An update is checked to be whole where it is made.
    fn is_condition(&self, code: &[Instruction]) -> Result<bool, PropertyCause> {
        let mut stack = Vec::new();
        for instruction in code {
            let found = match instruction {
                Instruction::Constant(value) => matches!(value, Value::Truth(_)),
                Instruction::Variable(name) => {
                    self.layout.fields.get(name).ok_or_else(|| PropertyCause::Unknown(name.clone()))?.is_flag
                }
                Instruction::Apply(function) => {
                    match (function, &stack.split_off(stack.len() - function.arity())[..]) {
                        (Function::IfThenElse, &[true, a, b]) if a == b => a,
                        (Function::Compare(Relation::Equal | Relation::Unequal), [a, b]) if a == b => true,
                        (Function::Compare(_), [false, false]) => true,
                        (Function::IfThenElse | Function::Compare(_), _) => return Err(PropertyCause::Mistyped),
                        (_, operands) if operands.contains(&!function.gives_truth()) => {
                            return Err(PropertyCause::Mistyped);
                        }
                        _ => function.gives_truth(),
                    }
                }
                Instruction::Label(_) | Instruction::Operator(_) => unreachable!("a model has neither"),
            };
            stack.push(found);
        }
        Ok(stack == [true])
    }

    /// Checks the parts that a property may use, so that a fault in one is shown in the model.
    fn check_definitions(&self, budget: &Budget) -> Built<()> {
        let labels = self.model.labels.iter().map(|label| (label, true));
        for (it, is_label) in self.model.formulas.iter().map(|formula| (formula, false)).chain(labels) {
            budget.poll().map_err(|stop| self.model.fault(it.span.clone(), Cause::Stopped(stop)))?;
            match self.scope.expand(&it.body.code, &Renaming::default()).and_then(|code| self.is_condition(&code)) {
                Ok(false) if is_label => return Err(self.model.wrong(&it.body.span, PropertyCause::NumberAsCondition)),
                Ok(_) | Err(PropertyCause::Open(_)) => {}
                Err(cause) => return Err(self.model.wrong(&it.body.span, cause)),
            }
        }
        Ok(())
    }
}
