//! What a property is worth at a state, and the functions of PRISM's expressions.

use std::cmp::Ordering;
use std::fmt;

use riesz_kernel::number::Rational;

use crate::Enclosure;

/// The value of a [`Property`](crate::Property) at a state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Whether a condition holds.
    Truth(bool),
    /// A number.
    Exact(Rational),
    /// A number that was computed in floating point.
    Enclosed(Enclosure),
    /// The expected reward on the way to a goal that may be missed.
    Infinite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Not,
    And,
    Or,
    Implies,
    Iff,
    IfThenElse,
    Compare(Relation),
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Floor,
    Ceiling,
    Round,
    Modulo,
    Log,
    FloorOfLog,
    CeilingOfLog,
}

/// Why a function has no value.
#[derive(Clone, Debug)]
pub enum Undefined {
    NotCondition(String),
    Arithmetic(&'static str),
    /// The bounds on a float do not settle it.
    Unsettled,
    /// It needs this variable, which has no value yet.
    Unassigned(usize),
}

/// A longer power would take longer than any limit allows, in one operation.
const LONGEST_POWER_BITS: u64 = 1 << 16;

impl Relation {
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }
}

impl Value {
    /// The files do not tell a Boolean variable from a number, so 1 and 0 serve as true and false, and the reverse.
    #[inline]
    pub(crate) fn truth(&self) -> Result<bool, Undefined> {
        match self {
            Self::Truth(truth) => Ok(*truth),
            Self::Exact(value) if value.is_zero() || value.is_one() => Ok(value.is_one()),
            Self::Enclosed(_) => Err(Undefined::Unsettled),
            other => Err(Undefined::NotCondition(
                other.number().map_or("inf".into(), |it| format!("{:.40}", it.to_string())),
            )),
        }
    }

    /// `None` if it is infinite.
    #[inline]
    pub(crate) fn number(&self) -> Option<Rational> {
        match self {
            Self::Truth(truth) => Some(i64::from(*truth).into()),
            Self::Exact(value) => Some(value.clone()),
            _ => None,
        }
    }

    fn order(&self, other: &Self) -> Ordering {
        match (self.number(), other.number()) {
            (Some(a), Some(b)) => a.cmp(&b),
            (a, b) => a.is_none().cmp(&b.is_none()),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + if let Self::Exact(value) = self { value.bytes() - size_of::<Rational>() } else { 0 }
    }
}

impl Function {
    pub fn arity(self) -> usize {
        match self {
            Self::Not | Self::Negate | Self::Floor | Self::Ceiling | Self::Round => 1,
            Self::IfThenElse => 3,
            _ => 2,
        }
    }

    pub fn gives_truth(self) -> bool {
        matches!(self, Self::Not | Self::And | Self::Or | Self::Implies | Self::Iff | Self::Compare(_))
    }

    /// An operand that does not count need have no value.
    pub fn apply_lazily(self, mut operands: Vec<Result<Value, Undefined>>) -> Result<Value, Undefined> {
        match (self, operands[0].clone()?.truth()) {
            (Self::And, Ok(false)) => Ok(Value::Truth(false)),
            (Self::Or, Ok(true)) | (Self::Implies, Ok(false)) => Ok(Value::Truth(true)),
            (Self::IfThenElse, truth) => operands.swap_remove(if truth? { 1 } else { 2 }),
            _ => {
                let operands = operands.into_iter().collect::<Result<Vec<_>, _>>()?;
                self.apply(|position| &operands[position])
            }
        }
    }

    pub fn apply<'a>(self, operand: impl Fn(usize) -> &'a Value) -> Result<Value, Undefined> {
        let truth = |position| operand(position).truth();
        let number =
            |position| operand(position).number().ok_or(Undefined::Arithmetic("arithmetic on an infinite reward"));
        let divisor = || Some(number(1)?).filter(|it| !it.is_zero()).ok_or(Undefined::Arithmetic("division by 0"));
        let either = |is_first: bool| operand(usize::from(!is_first)).clone();
        Ok(match self {
            Self::Not => Value::Truth(!truth(0)?),
            Self::And => Value::Truth(truth(0)? & truth(1)?),
            Self::Or => Value::Truth(truth(0)? | truth(1)?),
            Self::Implies => Value::Truth(!truth(0)? | truth(1)?),
            Self::Iff => Value::Truth(truth(0)? == truth(1)?),
            Self::IfThenElse => operand(if truth(0)? { 1 } else { 2 }).clone(),
            Self::Compare(relation) => Value::Truth(relation.holds(operand(0).order(operand(1)))),
            Self::Min => either(operand(0).order(operand(1)).is_le()),
            Self::Max => either(operand(0).order(operand(1)).is_ge()),
            Self::Negate => Value::Exact(-number(0)?),
            Self::Add => Value::Exact(number(0)? + number(1)?),
            Self::Subtract => Value::Exact(number(0)? - number(1)?),
            Self::Multiply => Value::Exact(number(0)? * number(1)?),
            Self::Divide => Value::Exact(number(0)? / divisor()?),
            Self::Power => Value::Exact(power(number(0)?, number(1)?)?),
            Self::Floor => Value::Exact(number(0)?.floor()),
            Self::Ceiling => Value::Exact(-(-number(0)?).floor()),
            Self::Round => Value::Exact((number(0)? + Rational::new(1, 2)).floor()),
            Self::Log | Self::FloorOfLog | Self::CeilingOfLog => match logarithm(number(0)?, number(1)?)? {
                (_, false) if self == Self::Log => {
                    return Err(Undefined::Arithmetic("a logarithm is not whole; put it in `floor` or `ceil`"));
                }
                (floor, is_whole) => Value::Exact((floor + i64::from(!is_whole && self == Self::CeilingOfLog)).into()),
            },
            Self::Modulo => Value::Exact(number(0)? - divisor()?.abs() * (number(0)? / divisor()?.abs()).floor()),
        })
    }

    /// For operands that are exact or enclosed.
    #[inline]
    pub fn on_any(self, operands: &[Value]) -> Result<Value, Undefined> {
        match operands.iter().any(|value| matches!(value, Value::Enclosed(_))) {
            true => self.enclose(|position| &operands[position]).ok_or(Undefined::Unsettled),
            false => self.apply(|position| &operands[position]),
        }
    }

    /// As [`apply`](Self::apply), for operands of which some are only enclosed. `None` if their bounds do not settle it.
    ///
    /// Where a function is monotone in each operand, its values at the corners of the bounds enclose all others.
    fn enclose<'a>(self, operand: impl Fn(usize) -> &'a Value) -> Option<Value> {
        let ends = |position: usize| match operand(position.min(self.arity() - 1)) {
            Value::Enclosed(it) => {
                Some([Value::Exact(Rational::from_f64(it.lower)?), Value::Exact(Rational::from_f64(it.upper)?)])
            }
            other => Some([other.clone(), other.clone()]),
        };
        let has_zero =
            |position| matches!(operand(position), Value::Enclosed(it) if it.lower <= 0.0 && it.upper >= 0.0);
        let (firsts, seconds) = (ends(0)?, ends(1)?);
        let mut corners = firsts.iter().flat_map(|first| seconds.iter().map(move |second| [first, second]));
        match self {
            Self::IfThenElse => return self.apply(operand).ok(),
            Self::Compare(relation) => {
                let order = firsts[0].order(&seconds[0]);
                return corners.all(|[a, b]| a.order(b) == order).then(|| Value::Truth(relation.holds(order)));
            }
            Self::Divide if !has_zero(1) => {}
            Self::Power if !has_zero(0) && !matches!(operand(1), Value::Enclosed(_)) => {}
            Self::Negate | Self::Add | Self::Subtract | Self::Multiply | Self::Min | Self::Max => {}
            _ => return None,
        }
        let values: Vec<_> =
            corners.map(|corner| self.apply(|position| corner[position]).ok()?.number()).collect::<Option<_>>()?;
        let (lower, upper) = (Enclosure::of(values.iter().min()?).lower, Enclosure::of(values.iter().max()?).upper);
        Some(Enclosure { lower, upper }).filter(|it| it.is_finite()).map(Value::Enclosed)
    }
}

fn power(base: Rational, exponent: Rational) -> Result<Rational, Undefined> {
    let whole = exponent.to_i64().ok_or(Undefined::Arithmetic("an exponent is not a whole number, or is too large"))?;
    if whole.unsigned_abs().saturating_mul(base.bits().max(1)) > LONGEST_POWER_BITS {
        Err(Undefined::Arithmetic("a power is too large"))
    } else if whole < 0 && base.is_zero() {
        Err(Undefined::Arithmetic("division by 0"))
    } else {
        Ok(if whole < 0 { base.recip() } else { base }.pow(whole.unsigned_abs() as u32))
    }
}

/// Its floor, and whether it is whole.
fn logarithm(number: Rational, base: Rational) -> Result<(i64, bool), Undefined> {
    if !number.is_positive() || !base.is_positive() || base.is_one() {
        return Err(Undefined::Arithmetic("a logarithm needs a positive number, and a positive base other than 1"));
    }
    let (number, base) = if base < Rational::ONE { (number.recip(), base.recip()) } else { (number, base) };
    // The floats only guess. A guess that is out of range makes the power fail.
    let guess = number.to_f64().ln() / (&base - Rational::ONE).to_f64().ln_1p();
    let mut floor = if guess.is_nan() { 1e9 } else { guess.clamp(-1e9, 1e9) } as i64;
    let raised = |exponent: i64| power(base.clone(), exponent.into());
    while raised(floor)? > number {
        floor -= 1;
    }
    while raised(floor + 1)? <= number {
        floor += 1;
    }
    Ok((floor, raised(floor)? == number))
}

impl fmt::Display for Value {
    /// Floats are shown as their two bounds.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truth(truth) => truth.fmt(f),
            Self::Exact(number) => number.fmt(f),
            Self::Enclosed(it) => write!(f, "[{:e}, {:e}]", it.lower, it.upper),
            Self::Infinite => f.write_str("inf"),
        }
    }
}
