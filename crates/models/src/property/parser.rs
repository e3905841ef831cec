//! PRISM's expressions, by recursive descent to a limited depth.

use super::formula::{Expression, Instruction};
use super::scope::{Placed, Renaming, Scope};
use super::tokens::{Parsed, PropertyCause, Tokens, is_number, is_word, unquoted};
use super::value::{Function, Relation, Value};
use riesz_kernel::values::Player;

const DEEPEST: usize = 100;

/// How tightly operators bind, from the loosest on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Choice,
    Implication,
    Equivalence,
    Disjunction,
    Conjunction,
    Negation,
    Equality,
    Order,
    Sum,
    Product,
    Power,
    Sign,
}

/// What an expression is, as far as its text tells. The files do not say which variables are Boolean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Number,
    Condition,
    /// A condition that is a comparison without brackets.
    Comparison,
    Unknown,
}

impl Type {
    fn of(value: &Value) -> Self {
        if matches!(value, Value::Truth(_)) { Self::Condition } else { Self::Number }
    }

    fn enclosed(self) -> Self {
        if self == Self::Comparison { Self::Condition } else { self }
    }
}

pub struct Parser<'a> {
    pub tokens: Tokens<'a>,
    /// `None` in a model, which has no labels or operators in its expressions.
    scope: Option<&'a Scope>,
    depth: usize,
}

/// The name and the player of an operator such as `Pmax`.
pub fn split_operator(word: &str) -> Option<(&'static str, Option<Player>)> {
    let split = |name| Some((name, word.strip_prefix(name)?));
    let (name, rest) = ["P", "R", "S", "T", "LRA"].into_iter().find_map(split)?;
    (rest.is_empty() || player(rest).is_some()).then(|| (name, player(rest)))
}

fn function(name: &str) -> Option<Function> {
    Some(match name {
        "min" => Function::Min,
        "max" => Function::Max,
        "floor" => Function::Floor,
        "ceil" => Function::Ceiling,
        "round" => Function::Round,
        "mod" => Function::Modulo,
        "pow" => Function::Power,
        "log" => Function::Log,
        _ => return None,
    })
}

pub fn relation(token: &str) -> Option<Relation> {
    let index = ["<", "<=", ">=", ">"].iter().position(|&symbol| symbol == token)?;
    Some([Relation::Less, Relation::AtMost, Relation::AtLeast, Relation::Greater][index])
}

pub fn player(word: &str) -> Option<Player> {
    [("min", Player::Min), ("max", Player::Max)].into_iter().find(|it| it.0 == word).map(|it| it.1)
}

/// Its function, its level, and that of its right operand.
fn infix(token: &str) -> Option<(Function, Level, Level)> {
    Some(match token {
        "=>" => (Function::Implies, Level::Implication, Level::Implication),
        "<=>" => (Function::Iff, Level::Equivalence, Level::Disjunction),
        "|" => (Function::Or, Level::Disjunction, Level::Conjunction),
        "&" => (Function::And, Level::Conjunction, Level::Negation),
        "=" => (Function::Compare(Relation::Equal), Level::Equality, Level::Order),
        "!=" => (Function::Compare(Relation::Unequal), Level::Equality, Level::Order),
        "+" => (Function::Add, Level::Sum, Level::Product),
        "-" => (Function::Subtract, Level::Sum, Level::Product),
        "*" => (Function::Multiply, Level::Product, Level::Power),
        "/" => (Function::Divide, Level::Product, Level::Power),
        "^" => (Function::Power, Level::Power, Level::Power),
        _ => (Function::Compare(relation(token)?), Level::Order, Level::Sum),
    })
}

impl<'a> Parser<'a> {
    pub fn new(tokens: Tokens<'a>, scope: Option<&'a Scope>) -> Self {
        Self { tokens, scope, depth: 0 }
    }

    pub fn expression(&mut self) -> Parsed<Placed> {
        let (start, mut code) = (self.tokens.peek(), Vec::new());
        self.emit(Level::Choice, &mut code)?;
        Ok(Placed { code, span: self.tokens.since(start) })
    }

    /// Whether it is the name of a constant, or of a formula, which may be constant.
    pub(super) fn is_constant(&self, name: &str) -> bool {
        self.scope.is_some_and(|scope| scope.has_constant(name) || scope.formulas.contains_key(name))
    }

    pub(super) fn condition(&mut self) -> Parsed<Expression> {
        let mut code = Vec::new();
        self.emit_condition(Level::Choice, &mut code).map(|()| code)
    }

    fn emit_condition(&mut self, level: Level, code: &mut Expression) -> Parsed<()> {
        let start = self.tokens.peek();
        self.emit(level, code).and_then(|found| self.require_condition(found, start))
    }

    fn require_condition(&self, found: Type, start: &str) -> Parsed<()> {
        if found == Type::Number { Err(self.tokens.fault(start, PropertyCause::NumberAsCondition)) } else { Ok(()) }
    }

    /// Reads an expression whose operators bind at least as tightly as `level`.
    fn emit(&mut self, level: Level, code: &mut Expression) -> Parsed<Type> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self.tokens.fault(self.tokens.peek(), PropertyCause::TooDeep));
        }
        // A chain of `? :` may be long, so it is read by a loop.
        let (mut start, mut whole, mut branches) = (self.tokens.peek(), self.operations(level, code)?, Vec::new());
        while level == Level::Choice && self.tokens.accept("?") {
            self.require_condition(whole, start)?;
            branches.push(self.emit(Level::Choice, code)?.enclosed());
            self.tokens.require(":", "`:`")?;
            (start, whole) = (self.tokens.peek(), self.operations(level, code)?);
        }
        for branch in branches {
            whole = if whole.enclosed() == branch { branch } else { Type::Unknown };
            code.push(Instruction::Apply(Function::IfThenElse));
        }
        self.depth -= 1;
        Ok(whole)
    }

    fn operations(&mut self, level: Level, code: &mut Expression) -> Parsed<Type> {
        let (start, mut whole) = (self.tokens.peek(), self.operand(code)?);
        while let Some((function, own, right)) = infix(self.tokens.peek()).filter(|it| it.1 >= level) {
            let sign = self.tokens.take();
            whole = match own {
                _ if own <= Level::Conjunction => {
                    self.require_condition(whole, start)?;
                    self.emit_condition(right, code).map(|()| Type::Condition)?
                }
                // `x>0 = y>0` compares two conditions. In `5<x<7` and `x=y=1`, PRISM finds a type error.
                Level::Equality | Level::Order => {
                    let sides = [whole, self.emit(right, code)?];
                    let are_conditions =
                        own == Level::Equality && sides.iter().all(|side| side.enclosed() == Type::Condition);
                    if sides.contains(&Type::Comparison) && !are_conditions {
                        return Err(self.tokens.fault(sign, PropertyCause::Chain));
                    }
                    Type::Comparison
                }
                _ => self.emit(right, code).map(|_| Type::Number)?,
            };
            code.push(Instruction::Apply(function));
        }
        Ok(whole)
    }

    fn operand(&mut self, code: &mut Expression) -> Parsed<Type> {
        let token = self.tokens.peek();
        let (is_property, is_start) = (self.scope.is_some(), is_number(token) || ["(", "!", "-"].contains(&token));
        if !is_property && !is_start && !is_word(token) {
            return Err(self.tokens.expected("a name, a number or `(`"));
        }
        let is_name = is_word(token) && !["X", "F", "G", "U", "W"].contains(&token) || self.is_known(token);
        if is_property && !is_start && !is_name && unquoted(token).is_none() {
            return Err(self.tokens.expected("a label in quotes, a state variable, a number, `P` or `R`"));
        }
        self.tokens.take();
        let instruction = match token {
            "(" => {
                let inside = self.emit(Level::Choice, code)?;
                return self.tokens.require(")", "`)`").map(|()| inside.enclosed());
            }
            "!" => self.emit_condition(Level::Negation, code).map(|()| Instruction::Apply(Function::Not))?,
            "-" => self.emit(Level::Sign, code).map(|_| Instruction::Apply(Function::Negate))?,
            "true" | "false" => Instruction::Constant(Value::Truth(token == "true")),
            _ if is_number(token) => {
                let number =
                    token.parse().map_err(|_| self.tokens.fault(token, PropertyCause::Expected("a number")))?;
                Instruction::Constant(Value::Exact(number))
            }
            _ if !is_word(token) => Instruction::Label(unquoted(token).unwrap_or(token).into()),
            _ if self.is_operator(token) => {
                let (operator, found) = if token == "filter" { self.filter()? } else { self.operator(token)? };
                code.push(Instruction::Operator(operator.into()));
                return Ok(found);
            }
            _ if self.is_known(token) => Instruction::Variable(token.into()),
            _ if is_property && self.is_operator_next() => {
                return Err(self.tokens.unsupported(token, format!("the operator `{token:.40}`")));
            }
            _ if self.tokens.peek() == "(" => return self.call(token, code).map(|()| Type::Number),
            _ => Instruction::Variable(token.into()),
        };
        let found = match &instruction {
            Instruction::Constant(value) => Type::of(value),
            Instruction::Label(_) | Instruction::Apply(Function::Not) => Type::Condition,
            Instruction::Operator(_) | Instruction::Apply(_) => Type::Number,
            Instruction::Variable(_) => Type::Unknown,
        };
        code.push(instruction);
        Ok(found)
    }

    fn is_known(&self, name: &str) -> bool {
        self.scope.is_some_and(|scope| scope.has_name(name))
    }

    /// For the word that has just been taken. `S` and `T` are also common names of constants.
    fn is_operator(&self, word: &str) -> bool {
        let has_bound = |name| ["P", "R"].contains(&name) && !self.is_known(word) || self.tokens.has_bound_next();
        self.scope.is_some() && (word == "filter" || split_operator(word).is_some_and(|(name, _)| has_bound(name)))
    }

    /// Whether what follows a word makes it an operator such as `E`.
    fn is_operator_next(&self) -> bool {
        let [first, second, third] = [0, 1, 2].map(|count| self.tokens.ahead(count));
        first == "[" || (first, second) == ("=", "?") || relation(first).is_some() && third == "["
    }

    /// What follows the name of a function.
    fn call(&mut self, mut name: &'a str, code: &mut Expression) -> Parsed<()> {
        self.tokens.take();
        if name == "func" {
            name = self.tokens.take();
            self.tokens.require(",", "`,`")?;
        }
        let function = function(name).ok_or_else(|| self.tokens.unsupported(name, format!("`{name:.40}(...)`")))?;
        self.emit(Level::Choice, code)?;
        loop {
            if function.arity() == 2 {
                self.tokens.require(",", "`,`")?;
                self.emit(Level::Choice, code)?;
            }
            // A logarithm is seldom rational, but its floor is.
            match (function, code.last_mut()) {
                (Function::Floor, Some(Instruction::Apply(last @ Function::Log))) => *last = Function::FloorOfLog,
                (Function::Ceiling, Some(Instruction::Apply(last @ Function::Log))) => *last = Function::CeilingOfLog,
                _ => code.push(Instruction::Apply(function)),
            }
            if player(name).is_none() || self.tokens.peek() != "," {
                return self.tokens.require(")", "`)`");
            }
        }
    }

    /// Reads an expression that needs no state, and gives its value.
    pub(super) fn constant(&mut self, level: Level) -> Parsed<Value> {
        let (start, mut code) = (self.tokens.peek(), Vec::new());
        // Else `F<=k (...)` would be taken for a call.
        if is_word(start) && self.tokens.ahead(1) == "(" && function(start).is_none() && !self.is_constant(start) {
            return Err(self.tokens.fault(start, PropertyCause::NotConstant(start.into())));
        }
        self.emit(level, &mut code)?;
        let scope = self.scope.expect("only a property has bounds");
        scope.evaluate(&code, &Renaming::default()).map_err(|cause| self.tokens.fault(start, cause))
    }
}
