//! Reads `P`, `R`, `S`, `T` and filters.

use riesz_kernel::number::Rational;
use riesz_kernel::values::Player;

use super::formula::{Expression, Fold, Horizon, Instruction, Measure, Operator, PathKind, Steps, Structure};
use super::parser::{Level, Parser, Type, player, relation, split_operator};
use super::tokens::{Parsed, PropertyCause, is_word, unquoted};
use super::value::{Relation, Value};

fn truth(holds: bool) -> Expression {
    vec![Instruction::Constant(Value::Truth(holds))]
}

fn filter(fold: Fold, value: Expression, condition: Expression) -> Operator {
    Operator { player: None, bound: None, measure: Measure::Filter(fold), operands: vec![value, condition] }
}

impl Parser<'_> {
    /// A constant that `convert` accepts.
    fn number<T>(&mut self, what: &'static str, convert: impl FnOnce(Rational) -> Option<T>) -> Parsed<T> {
        let start = self.tokens.peek();
        let number = if let Value::Exact(number) = self.constant(Level::Sum)? { convert(number) } else { None };
        number.ok_or_else(|| self.tokens.fault(start, PropertyCause::Expected(what)))
    }

    fn count(&mut self) -> Parsed<usize> {
        self.number("a whole number of steps, from 0 on", |number| number.to_i64()?.try_into().ok())
    }

    /// What follows the word of an operator.
    pub(super) fn operator(&mut self, word: &str) -> Parsed<(Operator, Type)> {
        let (name, suffix) = split_operator(word).expect("the word starts an operator");
        let structure = if name == "R" && self.tokens.accept("{") { self.structure()? } else { Structure::Default };
        let player = suffix.or_else(|| player(self.tokens.peek()).inspect(|_| self.tokens.next += 1));
        let bound = self.bound(["R", "T"].contains(&name))?;
        self.tokens.require("[", "`[`")?;
        let (depth, is_negated) = if ["S", "LRA"].contains(&name) { (0, false) } else { self.wrapping(name == "P") };
        let (measure, operands) = match name {
            "P" => self.path(is_negated)?,
            "R" => self.horizon().map(|(horizon, goal)| (Measure::Reward(structure, horizon), goal))?,
            "T" if self.tokens.peek() != "F" => return Err(self.tokens.expected("`F`")),
            "T" => self.horizon().map(|(horizon, goal)| (Measure::Reward(Structure::Time, horizon), goal))?,
            _ => (Measure::LongRun, vec![self.condition()?]),
        };
        (0..depth).try_for_each(|_| self.tokens.require(")", "`)`"))?;
        let found = if bound.is_some() { Type::Comparison } else { Type::Number };
        let operator = self.filtered(Operator { player, bound, measure, operands })?;
        self.tokens.require("]", "`]`").map(|()| (operator, found))
    }

    fn bound(&mut self, is_reward: bool) -> Parsed<Option<(Relation, Rational)>> {
        let Some(relation) = relation(self.tokens.peek()) else {
            let mut parts = ["=", "?"].into_iter();
            return parts.try_for_each(|it| self.tokens.require(it, "`=?`, or a bound such as `>=0.5`")).map(|()| None);
        };
        self.tokens.take();
        let is_allowed = |bound: &Rational| is_reward || !bound.is_negative() && *bound <= Rational::ONE;
        let bound = self.number("a bound, which for `P` is from 0 to 1", |it| Some(it).filter(is_allowed))?;
        Ok(Some((relation, bound)))
    }

    /// Skips the parentheses and negations around a whole path. Gives how many must be closed, and whether it is negated.
    fn wrapping(&mut self, may_negate: bool) -> (usize, bool) {
        let (mut depth, mut is_negated) = (0, false);
        while depth < 10 {
            let signs = (0..).take_while(|&count| may_negate && self.tokens.ahead(count) == "!").count();
            let is_wrapped = self.tokens.is_all_in_parentheses(signs);
            if is_wrapped || ["X", "F", "G"].contains(&self.tokens.ahead(signs)) {
                self.tokens.next += signs + usize::from(is_wrapped);
                is_negated ^= signs % 2 == 1;
            }
            if !is_wrapped {
                break;
            }
            depth += 1;
        }
        (depth, is_negated)
    }

    /// PRISM's older filter, as in `[F a {b}{max}]`.
    fn filtered(&mut self, operator: Operator) -> Parsed<Operator> {
        if !self.tokens.accept("{") {
            return Ok(operator);
        }
        let (condition, mut fold) = (self.condition()?, if operator.bound.is_some() { Fold::All } else { Fold::Only });
        self.tokens.require("}", "`}`")?;
        if let Some(player) = player(self.tokens.ahead(1)).filter(|_| self.tokens.peek() == "{") {
            (fold, self.tokens.next) = (Fold::Best(player), self.tokens.next + 2);
            self.tokens.require("}", "`}`")?;
        }
        if self.tokens.peek() == "{" {
            return Err(self.tokens.unsupported(self.tokens.peek(), "a filter with a range of values"));
        }
        Ok(filter(fold, vec![Instruction::Operator(operator.into())], condition))
    }

    /// What follows the word `filter`.
    pub(super) fn filter(&mut self) -> Parsed<(Operator, Type)> {
        self.tokens.require("(", "`(`")?;
        let (fold, found) = match self.tokens.take() {
            "min" => (Fold::Best(Player::Min), Type::Number),
            "max" => (Fold::Best(Player::Max), Type::Number),
            "argmin" => (Fold::WhereBest(Player::Min), Type::Condition),
            "argmax" => (Fold::WhereBest(Player::Max), Type::Condition),
            "count" => (Fold::Count, Type::Number),
            "sum" | "+" => (Fold::Sum, Type::Number),
            "avg" => (Fold::Average, Type::Number),
            "first" => (Fold::First, Type::Unknown),
            "state" => (Fold::Only, Type::Unknown),
            "forall" | "&" => (Fold::All, Type::Condition),
            "exists" | "|" => (Fold::Any, Type::Condition),
            word @ "range" => return Err(self.tokens.unsupported(word, "`range`, in place of `min` and `max`,")),
            word @ ("print" | "printall") => {
                return Err(self.tokens.unsupported(word, format!("`{word}`, in place of --all,")));
            }
            word => {
                let known = "min, max, sum, avg, count, first, state, forall, exists, argmin or argmax";
                return Err(self.tokens.fault(word, PropertyCause::Expected(known)));
            }
        };
        self.tokens.require(",", "`,`")?;
        let value = match fold {
            Fold::Count | Fold::All | Fold::Any => self.condition()?,
            _ => self.expression()?.code,
        };
        let condition = if self.tokens.accept(",") { self.condition()? } else { truth(true) };
        self.tokens.require(")", "`)`").map(|()| (filter(fold, value, condition), found))
    }

    fn structure(&mut self) -> Parsed<Structure> {
        let structure = match unquoted(self.tokens.peek()).inspect(|_| self.tokens.next += 1) {
            Some(name) => Structure::Named(name.into()),
            None if is_word(self.tokens.peek()) && !self.is_constant(self.tokens.peek()) => {
                let wanted = "the name of a reward structure in double quotes; a shell may have removed them";
                return Err(self.tokens.expected(wanted));
            }
            None => {
                Structure::Numbered(self.number("a name, or a number from 1 on", |it| it.to_i64()?.try_into().ok())?)
            }
        };
        self.tokens.require("}", "`}`")?;
        if self.tokens.peek() == "/" {
            Err(self.tokens.unsupported(self.tokens.peek(), "a ratio of rewards"))
        } else {
            Ok(structure)
        }
    }

    fn horizon(&mut self) -> Parsed<(Horizon, Vec<Expression>)> {
        let horizon = match (self.tokens.peek(), self.tokens.ahead(1)) {
            (word @ "F", "<" | "<=" | ">" | ">=" | "=" | "[") => {
                return Err(self.tokens.unsupported(word, "a step bound on `F` in a reward property"));
            }
            ("F", _) => return self.after(1, Self::condition).map(|goal| (Horizon::Reaching, vec![goal])),
            ("C", "<=") => Horizon::Cumulative(self.after(2, Self::count)?),
            ("I", "=") => Horizon::Instant(self.after(2, Self::count)?),
            ("C", _) => self.after(1, |_| Ok(Horizon::Total))?,
            ("S" | "LRA" | "MP", _) => self.after(1, |_| Ok(Horizon::LongRun))?,
            (word, _) => {
                return Err(self.tokens.fault(word, PropertyCause::Expected("`F`, `C`, `C<=k`, `I=k` or `S`")));
            }
        };
        Ok((horizon, Vec::new()))
    }

    fn after<T>(&mut self, skipped: usize, read: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.tokens.next += skipped;
        read(self)
    }

    fn path(&mut self, is_negated: bool) -> Parsed<(Measure, Vec<Expression>)> {
        let (left, kind) = match self.tokens.peek() {
            "X" if relation(self.tokens.ahead(1)).is_some() => {
                let what = "a step bound on `X`, which looks one step ahead,";
                return Err(self.tokens.unsupported(self.tokens.ahead(1), what));
            }
            "X" => return self.after(1, Self::condition).map(|next| (Measure::Next { is_negated }, vec![next])),
            "F" => (truth(true), PathKind::Until),
            "G" => (truth(false), PathKind::Release),
            _ => (self.condition()?, self.binary_path()?),
        };
        let steps = self.after(1, Self::steps)?;
        Ok((Measure::Path { kind, steps, is_negated }, vec![left, self.condition()?]))
    }

    fn binary_path(&self) -> Parsed<PathKind> {
        match self.tokens.peek() {
            "U" => Ok(PathKind::Until),
            "W" => Ok(PathKind::WeakUntil),
            "R" => Ok(PathKind::Release),
            _ => Err(self.tokens.expected("a path, such as `F a`, `G a`, `X a` or `a U b`")),
        }
    }

    fn steps(&mut self) -> Parsed<Steps> {
        let symbol = self.tokens.peek();
        if relation(symbol).is_none() && symbol != "=" && symbol != "[" {
            return Ok(Steps::default());
        }
        let count = self.after(1, Self::count)?;
        let (first, last) = match symbol {
            "<=" => (0, Some(count)),
            "<" => (usize::from(count == 0), Some(count.saturating_sub(1))),
            ">=" => (count, None),
            ">" => (count.saturating_add(1), None),
            "=" => (count, Some(count)),
            _ => {
                self.tokens.require(",", "`,`")?;
                let last = self.count()?;
                self.tokens.require("]", "`]`").map(|()| (count, Some(last)))?
            }
        };
        let empty = || self.tokens.fault(symbol, PropertyCause::Expected("a bound that some step meets"));
        Some(Steps { first, last }).filter(|_| last.is_none_or(|last| first <= last)).ok_or_else(empty)
    }
}
