//! What the names of constants, formulas and labels stand for.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Expression, Instruction, Operator, visit};
use super::tokens::{Parsed, PropertyCause, PropertyError};
use super::value::{Undefined, Value};

/// Formulas that each use the one before twice would otherwise fill the memory.
const MOST_INSTRUCTIONS: usize = 1 << 20;
/// Of definitions inside definitions. An operator counts as ten.
const DEEPEST: usize = 1000;
/// Longer constants would make reading slow, and it has no budget.
const LONGEST_CONSTANT_BYTES: usize = 1 << 14;

/// An expression, and the bytes that it was read from.
#[derive(Clone, Debug)]
pub struct Placed {
    pub code: Expression,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Constant {
    pub name: String,
    pub span: Range<usize>,
    /// `int`, `double` or `bool`.
    pub kind: Option<&'static str>,
    /// `None` if it is open.
    pub value: Option<Placed>,
}

/// New names for the variables, constants and actions of a module.
pub type Renaming = FxHashMap<String, String>;

/// The names that properties may use, beyond those that a built model has.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// Without a value, it has the open constant that it waits for.
    constants: FxHashMap<String, Result<Value, String>>,
    pub(crate) formulas: FxHashMap<String, Expression>,
    /// Named properties are among them.
    pub(crate) labels: FxHashMap<String, Expression>,
    /// Those of a model in the PRISM language.
    pub(crate) variables: FxHashSet<String>,
    /// Those that a model has from its files, with no definition.
    pub(crate) stored_labels: FxHashSet<String>,
    /// A shell takes the quotes off a label, unless they are themselves in quotes.
    has_bare_labels: bool,
}

struct Expansion<'a> {
    scope: &'a Scope,
    renaming: &'a Renaming,
    /// The definitions that are being expanded.
    active: Vec<&'a Expression>,
    count: usize,
}

impl Scope {
    pub(crate) fn has_constant(&self, name: &str) -> bool {
        self.constants.contains_key(name)
    }

    /// Whether it is that of a constant, a formula or a variable.
    pub(crate) fn has_name(&self, name: &str) -> bool {
        self.has_constant(name) || self.formulas.contains_key(name) || self.variables.contains(name)
    }

    pub(crate) fn with_bare_labels(self) -> Self {
        Self { has_bare_labels: true, ..self }
    }

    pub(crate) fn set(&mut self, name: &str, value: Value) {
        self.constants.insert(name.into(), Ok(value));
    }

    /// Leaves only variables and labels that have no definition. As in PRISM, formulas are expanded before the renaming.
    pub(crate) fn expand(&self, code: &Expression, renaming: &Renaming) -> Result<Expression, PropertyCause> {
        let mut expanded = Vec::new();
        Expansion { scope: self, renaming, active: Vec::new(), count: 0 }.append(code, 0, &mut expanded)?;
        Ok(expanded)
    }

    /// The value of an expression that needs no state.
    pub(crate) fn evaluate(&self, code: &Expression, renaming: &Renaming) -> Result<Value, PropertyCause> {
        // An operand without a value is a fault only if it counts.
        let mut stack = Vec::<Result<Value, Undefined>>::new();
        for instruction in self.expand(code, renaming)? {
            let value = match instruction {
                Instruction::Constant(value) => Ok(value),
                Instruction::Apply(function) => function.apply_lazily(stack.split_off(stack.len() - function.arity())),
                Instruction::Variable(name) => return Err(PropertyCause::NotConstant(name)),
                _ => return Err(PropertyCause::Expected("a number")),
            };
            if value.as_ref().is_ok_and(|value| value.bytes() > LONGEST_CONSTANT_BYTES) {
                return Err(PropertyCause::Arithmetic("a number is too long"));
            }
            stack.push(value);
        }
        stack.pop().expect("an expression has a value").map_err(|undefined| match undefined {
            Undefined::Arithmetic(cause) => PropertyCause::Arithmetic(cause),
            _ => PropertyCause::Expected("a condition"),
        })
    }

    /// Constants may use one another in any order. An open one that is not `given` is a fault only where it is used.
    pub(crate) fn declare(&mut self, constants: &[Constant], given: &[(String, Value)]) -> Parsed<()> {
        let fault = |span: &Range<usize>, cause| PropertyError { cause, span: span.clone() };
        let mut waiting = FxHashMap::default();
        for constant in constants {
            if self.has_name(&constant.name) || waiting.insert(&*constant.name, constant).is_some() {
                return Err(fault(&constant.span, PropertyCause::Repeated(constant.name.clone())));
            }
        }
        let mut pending: Vec<_> = constants.iter().rev().map(|constant| (constant, false)).collect();
        while let Some((constant, is_ready)) = pending.pop() {
            let (name, mut needed) = (&constant.name, Vec::new());
            let span = constant.value.as_ref().map_or(&constant.span, |value| &value.span);
            if !is_ready {
                if waiting.remove(&**name).is_some() {
                    let code = constant.value.as_ref().and_then(|it| self.expand(&it.code, &Renaming::default()).ok());
                    visit(&code.unwrap_or_default(), &mut |instruction| {
                        if let Instruction::Variable(name) = instruction {
                            needed.extend(waiting.get(&**name).map(|&constant| (constant, false)));
                        }
                    });
                    pending.extend([(constant, true)].into_iter().chain(needed));
                }
                continue;
            }
            let value = match (&constant.value, given.iter().find(|(other, _)| other == name)) {
                (Some(_), Some(_)) => return Err(fault(&constant.span, PropertyCause::NotOpen(name.clone()))),
                (Some(value), None) => self.evaluate(&value.code, &Renaming::default()),
                (None, Some((_, value))) => Ok(value.clone()),
                (None, None) => Err(PropertyCause::Open(name.clone())),
            };
            let value = match value {
                Ok(value) => Ok(constant.typed(value).map_err(|cause| fault(span, cause))?),
                Err(PropertyCause::Open(open)) => Err(open),
                Err(PropertyCause::NotConstant(other)) if constants.iter().any(|it| it.name == other) => {
                    return Err(fault(span, PropertyCause::Circular(other)));
                }
                Err(PropertyCause::NotConstant(other)) => return Err(fault(span, PropertyCause::NoConstant(other))),
                Err(cause) => return Err(fault(span, cause)),
            };
            self.constants.insert(name.clone(), value);
        }
        Ok(())
    }
}

impl Constant {
    fn typed(&self, value: Value) -> Result<Value, PropertyCause> {
        Err(PropertyCause::Expected(match (self.kind, &value) {
            (Some("int"), Value::Exact(number)) if !number.is_integer() && self.value.is_none() => {
                "a whole number as the value of this constant"
            }
            (Some("int"), Value::Exact(number)) if !number.is_integer() => "a whole number, since `/` does not round",
            (Some("int" | "double"), Value::Truth(_)) => "a number",
            (Some("bool"), Value::Exact(_)) => "a condition",
            _ => return Ok(value),
        }))
    }
}

impl<'a> Expansion<'a> {
    fn append(&mut self, code: &'a Expression, depth: usize, expanded: &mut Expression) -> Result<(), PropertyCause> {
        self.count += code.len();
        if depth > DEEPEST {
            return Err(PropertyCause::TooDeep);
        } else if self.count > MOST_INSTRUCTIONS {
            return Err(PropertyCause::TooLong);
        }
        for instruction in code {
            match (instruction, self.definition(instruction)) {
                (_, Some((name, body))) if self.active.iter().any(|&active| std::ptr::eq(active, body)) => {
                    return Err(PropertyCause::Circular(name.clone()));
                }
                (_, Some((_, body))) => {
                    self.active.push(body);
                    self.append(body, depth + 1, expanded)?;
                    self.active.pop();
                }
                (Instruction::Variable(name), _) => expanded.push(self.renamed(name)?),
                (Instruction::Operator(operator), _) => expanded.push(self.operator(operator, depth)?),
                _ => expanded.push(instruction.clone()),
            }
        }
        Ok(())
    }

    fn definition(&self, instruction: &Instruction) -> Option<(&'a String, &'a Expression)> {
        let Scope { formulas, labels, has_bare_labels, .. } = self.scope;
        let may_be_label = |name| *has_bare_labels && !self.scope.has_name(name);
        match instruction {
            Instruction::Label(name) => labels.get_key_value(name),
            Instruction::Variable(name) if may_be_label(name) => labels.get_key_value(name),
            Instruction::Variable(name) => formulas.get_key_value(name),
            _ => None,
        }
    }

    fn renamed(&self, name: &String) -> Result<Instruction, PropertyCause> {
        let name = self.renaming.get(name).unwrap_or(name);
        match self.scope.constants.get(name) {
            Some(value) => value.clone().map(Instruction::Constant).map_err(PropertyCause::Open),
            None => Ok(Instruction::Variable(name.clone())),
        }
    }

    fn operator(&mut self, operator: &'a Operator, depth: usize) -> Result<Instruction, PropertyCause> {
        let mut operands = vec![Vec::new(); operator.operands.len()];
        operator.operands.iter().zip(&mut operands).try_for_each(|(code, into)| self.append(code, depth + 10, into))?;
        let (bound, measure) = (operator.bound.clone(), operator.measure.clone());
        Ok(Instruction::Operator(Box::new(Operator { player: operator.player, bound, measure, operands })))
    }
}
