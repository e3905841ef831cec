//! An expression that is ready to run at many states. It evaluates an operand only where that counts.

use riesz_kernel::limits::{Budget, Stop};
use riesz_kernel::work;

use super::formula::{Expression, Instruction};
use super::value::{Function, Relation, Undefined, Value};
use crate::valuations::Layout;

/// What a name, a label or an operator stands for.
pub enum Input {
    /// A whole number of the state, by its position.
    Variable(usize),
    /// The same, where 1 is true and 0 is false.
    Flag(usize),
    /// A value that has been computed beforehand.
    Column(usize),
}

/// A variable lies between two numbers.
#[derive(Clone, Copy, Debug)]
struct Test {
    variable: usize,
    low: i64,
    high: i64,
}

#[derive(Clone, Debug)]
enum Step {
    Constant(Value),
    Variable(usize),
    Test(Test),
    Column(usize),
    Apply(Function),
    /// If the last value is this truth, it skips some steps. Otherwise it drops the value.
    Settle(bool, usize),
    /// Drops the last value, and skips some steps if it is false.
    SkipUnless(usize),
    Skip(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    steps: Vec<Step>,
    /// It is false unless all of these hold, and most guards fail at one of the first.
    tests: Vec<Test>,
    /// Whether it is true if they do.
    are_tests_all: bool,
    /// Whether its value is sure to be a truth.
    is_truth: bool,
}

/// The values that a running program holds.
pub type Stack = Vec<Value>;

impl Input {
    /// For a variable of a model in the PRISM language.
    pub fn of(instruction: &Instruction, layout: &Layout) -> Option<Self> {
        let Instruction::Variable(name) = instruction else { return None };
        let (position, _, field) = layout.fields.get_full(name)?;
        Some(if field.is_flag { Self::Flag(position) } else { Self::Variable(position) })
    }
}

impl Test {
    #[inline]
    fn holds(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }
}

impl Program {
    pub fn new<E: From<Stop>>(
        expression: &Expression,
        budget: &Budget,
        mut input: impl FnMut(&Instruction) -> Result<Input, E>,
    ) -> Result<Self, E> {
        let mut stack = Vec::<Self>::new();
        for instruction in expression {
            budget.tick()?;
            let program = match instruction {
                Instruction::Constant(value) => Self::of(Step::Constant(value.clone())),
                Instruction::Apply(function) => {
                    Self::applied(*function, stack.split_off(stack.len() - function.arity()))
                }
                other => Self::of(match input(other)? {
                    Input::Variable(variable) => Step::Variable(variable),
                    Input::Flag(variable) => Step::Test(Test { variable, low: 1, high: 1 }),
                    Input::Column(column) => Step::Column(column),
                }),
            };
            stack.push(program);
        }
        Ok(stack.pop().expect("an expression has a value"))
    }

    fn of(step: Step) -> Self {
        let tests = if let Step::Test(test) = step { vec![test] } else { Vec::new() };
        let is_truth = matches!(step, Step::Test(_) | Step::Constant(Value::Truth(_)));
        Self { steps: vec![step], are_tests_all: !tests.is_empty(), tests, is_truth }
    }

    /// Its value, if that is the same at all states.
    pub fn constant(&self) -> Option<&Value> {
        if let [Step::Constant(value)] = &self.steps[..] { Some(value) } else { None }
    }

    fn applied(function: Function, mut operands: Vec<Self>) -> Self {
        let constants: Option<Vec<_>> = operands.iter().map(Self::constant).collect();
        if let Some(Ok(value)) = constants.map(|constants| function.apply(|position| constants[position])) {
            return Self::of(Step::Constant(value));
        } else if let Some(test) = Self::test(function, &operands) {
            return test;
        }
        work::add(operands.iter().skip(1).map(|operand| operand.steps.len() as u64).sum());
        let mut first = operands.remove(0);
        match function {
            Function::Implies => Self::applied(Function::Not, vec![first]).joined(true, operands.remove(0)),
            Function::And | Function::Or => first.joined(function == Function::Or, operands.remove(0)),
            Function::IfThenElse => {
                let (then, otherwise) = (operands.remove(0), operands.remove(0));
                let is_truth = then.is_truth && otherwise.is_truth;
                first.steps.push(Step::SkipUnless(then.steps.len() + 1));
                first.steps.extend(then.steps.into_iter().chain([Step::Skip(otherwise.steps.len())]));
                first.steps.extend(otherwise.steps);
                Self { steps: first.steps, is_truth, ..Self::default() }
            }
            _ => {
                first.steps.extend(operands.into_iter().flat_map(|it| it.steps).chain([Step::Apply(function)]));
                Self { steps: first.steps, is_truth: function.gives_truth(), ..Self::default() }
            }
        }
    }

    /// `self | other` if `settling` is true, and otherwise `self & other`.
    fn joined(mut self, settling: bool, mut other: Self) -> Self {
        if !other.is_truth {
            other.steps.extend([Step::Apply(Function::Not), Step::Apply(Function::Not)]);
        }
        self.steps.push(Step::Settle(settling, other.steps.len()));
        self.steps.extend(other.steps);
        if settling {
            return Self { steps: self.steps, is_truth: true, ..Self::default() };
        }
        self.tests.extend(other.tests);
        Self { are_tests_all: self.are_tests_all && other.are_tests_all, is_truth: true, ..self }
    }

    /// For a comparison of a variable with a whole number.
    fn test(function: Function, operands: &[Self]) -> Option<Self> {
        let (Function::Compare(relation), [left, right]) = (function, operands) else { return None };
        let (&[Step::Variable(variable)], Value::Exact(bound)) = (&left.steps[..], right.constant()?) else {
            return None;
        };
        let bound = bound.to_i64()?;
        let (low, high) = match relation {
            Relation::Less => (i64::MIN, bound.checked_sub(1)?),
            Relation::AtMost => (i64::MIN, bound),
            Relation::Equal | Relation::Unequal => (bound, bound),
            Relation::AtLeast => (bound, i64::MAX),
            Relation::Greater => (bound.checked_add(1)?, i64::MAX),
        };
        let test = Self::of(Step::Test(Test { variable, low, high }));
        Some(if relation == Relation::Unequal { Self::applied(Function::Not, vec![test]) } else { test })
    }

    /// For a program without columns.
    #[inline]
    pub fn holds_at(&self, state: &[i64], stack: &mut Stack) -> Result<bool, Undefined> {
        match self.tests.iter().all(|test| test.holds(state[test.variable])) {
            true if !self.are_tests_all => self.value_at(state, stack)?.truth(),
            holds => Ok(holds),
        }
    }

    /// For a program without columns.
    pub fn value_at(&self, state: &[i64], stack: &mut Stack) -> Result<Value, Undefined> {
        match &self.steps[..] {
            [Step::Constant(value)] => Ok(value.clone()),
            _ => self.run(|variable| Some(state[variable]), |_| unreachable!("it has no columns"), stack),
        }
    }

    pub fn run(
        &self,
        variable: impl Fn(usize) -> Option<i64>,
        column: impl Fn(usize) -> Value,
        stack: &mut Stack,
    ) -> Result<Value, Undefined> {
        let (mut next, read) = (0, |position| variable(position).ok_or(Undefined::Unassigned(position)));
        let pop = |stack: &mut Stack| stack.pop().expect("operands come first");
        stack.clear();
        work::add(self.steps.len() as u64);
        while let Some(step) = self.steps.get(next) {
            next += 1;
            match *step {
                Step::Constant(ref value) => stack.push(value.clone()),
                Step::Variable(position) => stack.push(Value::Exact(read(position)?.into())),
                Step::Test(test) => stack.push(Value::Truth(test.holds(read(test.variable)?))),
                Step::Column(position) => stack.push(column(position)),
                Step::Apply(function) => {
                    let first = stack.len() - function.arity();
                    stack[first] = function.on_any(&stack[first..])?;
                    stack.truncate(first + 1);
                }
                Step::Settle(settling, count) => {
                    if pop(stack).truth()? == settling {
                        stack.push(Value::Truth(settling));
                        next += count;
                    }
                }
                Step::SkipUnless(count) => next += if pop(stack).truth()? { 0 } else { count },
                Step::Skip(count) => next += count,
            }
        }
        Ok(pop(stack))
    }
}
