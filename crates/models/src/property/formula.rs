//! A property as data. An expression is flat, so only operators inside operators make it deep.

use std::cmp::Ordering;

use riesz_kernel::number::Rational;
use riesz_kernel::values::Player;

use super::value::{Function, Relation, Value};

/// Each instruction follows its operands.
pub type Expression = Vec<Instruction>;

#[derive(Clone, Debug, PartialEq)]
pub enum Instruction {
    Constant(Value),
    Label(String),
    Variable(String),
    Apply(Function),
    Operator(Box<Operator>),
}

/// `P`, `R`, `S`, `T` or a filter: what looks beyond one state.
#[derive(Clone, Debug, PartialEq)]
pub struct Operator {
    pub player: Option<Player>,
    /// `None` for `=?`.
    pub bound: Option<(Relation, Rational)>,
    pub measure: Measure,
    pub operands: Vec<Expression>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Measure {
    /// Of one condition.
    Next {
        is_negated: bool,
    },
    /// Of its left and its right condition.
    Path {
        kind: PathKind,
        steps: Steps,
        is_negated: bool,
    },
    /// The share of the time in which one condition holds.
    LongRun,
    Reward(Structure, Horizon),
    /// Of a value, over the states that meet a condition.
    Filter(Fold),
}

/// `F a` is `true U a`, and `G a` is `false R a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathKind {
    Until,
    WeakUntil,
    Release,
}

/// The first and the last step at which a path operator looks for its goal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Steps {
    pub first: usize,
    pub last: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Structure {
    Default,
    Named(String),
    /// From 1.
    Numbered(usize),
    /// For `T`: each step earns 1.
    Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Horizon {
    /// Until one condition holds.
    Reaching,
    Cumulative(usize),
    Instant(usize),
    Total,
    LongRun,
}

/// What a filter makes of its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Best(Player),
    /// Holds where the value is the best.
    WhereBest(Player),
    Count,
    Sum,
    Average,
    First,
    Only,
    All,
    Any,
}

impl Operator {
    /// A bound without `min` or `max` must hold under every strategy, so the worst one decides.
    pub fn player(&self) -> Option<Player> {
        let worst = |relation: Relation| if relation.holds(Ordering::Greater) { Player::Min } else { Player::Max };
        self.player.or(self.bound.as_ref().map(|bound| worst(bound.0)))
    }

    pub fn letter(&self) -> char {
        match self.measure {
            Measure::Reward(Structure::Time, _) => 'T',
            Measure::Reward(..) => 'R',
            Measure::LongRun => 'S',
            _ => 'P',
        }
    }

    /// The operator that an expression consists of.
    pub fn of(expression: &Expression) -> Option<&Self> {
        if let [Instruction::Operator(operator)] = &expression[..] { Some(operator) } else { None }
    }
}

/// Visits each instruction, also inside operators.
pub fn visit<'a>(expression: &'a Expression, visitor: &mut impl FnMut(&'a Instruction)) {
    for instruction in expression {
        visitor(instruction);
        if let Instruction::Operator(operator) = instruction {
            operator.operands.iter().for_each(|operand| visit(operand, visitor));
        }
    }
}
