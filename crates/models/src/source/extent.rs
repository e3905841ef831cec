//! How much of a model a question needs.

use super::instance::Instance;
use crate::property::Property;
use crate::property::formula::{Expression, Horizon, Instruction, Measure, Operator, PathKind, Structure, visit};
use crate::property::value::Function;

/// Two questions with equal extents can share one build.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Extent {
    /// Where this holds, what follows does not matter.
    pub(super) stop: Option<Expression>,
    /// Nor does what follows this many steps.
    pub(super) depth: Option<usize>,
    /// The reward structures that are needed. With `None` all are, and so are the labels.
    pub(super) rewards: Option<Vec<usize>>,
}

impl Extent {
    /// All reachable states, with all their labels and rewards.
    pub fn whole() -> Self {
        Self::default()
    }
}

impl Instance<'_> {
    /// For the value of a property at the initial states, or at all.
    pub fn extent(&self, property: &Property, is_for_all: bool) -> Extent {
        let (names, mut rewards, mut is_known) = (&self.model.rewards, Vec::new(), true);
        visit(&property.0, &mut |instruction| match instruction {
            Instruction::Variable(name) => is_known &= self.layout.fields.contains_key(name),
            Instruction::Label(name) => is_known &= ["init", "deadlock"].contains(&&**name),
            Instruction::Operator(operator) => {
                let position = match &operator.measure {
                    Measure::Reward(Structure::Default, _) => Some(0),
                    Measure::Reward(Structure::Numbered(number), _) => number.checked_sub(1),
                    Measure::Reward(Structure::Named(name), _) => names.iter().position(|it| it.0 == *name),
                    _ => return,
                };
                is_known &= position.is_some_and(|position| position < names.len());
                rewards.extend(position);
            }
            _ => {}
        });
        if !is_known {
            // That is enough to refuse the property, and to list the names that there are.
            return Extent { depth: (!is_for_all).then_some(0), ..Extent::whole() };
        }
        rewards.sort_unstable();
        rewards.dedup();
        let (stop, depth) = if is_for_all { None } else { limits(&property.0) }.unwrap_or_default();
        Extent { stop, depth, rewards: Some(rewards) }
    }
}

/// Whether it can be evaluated at a state before that has its successors.
fn is_local(instruction: &Instruction) -> bool {
    !matches!(instruction, Instruction::Operator(_) | Instruction::Label(_))
}

/// For an expression that has just one operator.
fn limits(expression: &Expression) -> Option<(Option<Expression>, Option<usize>)> {
    let operator: &Operator = match &expression.iter().filter(|it| !is_local(it)).collect::<Vec<_>>()[..] {
        [Instruction::Operator(operator)] => operator,
        _ => return None,
    };
    let (operands, [not, or]) = (&operator.operands, [Function::Not, Function::Or].map(|it| [Instruction::Apply(it)]));
    Some(match operator.measure {
        Measure::Filter(_) if operands[1] == [Instruction::Label("init".into())] => return limits(&operands[0]),
        _ if !operands.iter().flatten().all(is_local) => return None,
        Measure::Next { .. } => (None, Some(1)),
        Measure::Path { steps, .. } if steps.first > 0 => (None, steps.last),
        Measure::Path { kind: PathKind::Release, steps, .. } => {
            (Some([&operands[1][..], &not, &operands[0], &or].concat()), steps.last)
        }
        Measure::Path { steps, .. } => (Some([&operands[1][..], &operands[0], &not, &or].concat()), steps.last),
        Measure::Reward(_, Horizon::Reaching) => (Some(operands[0].clone()), None),
        Measure::Reward(_, Horizon::Cumulative(count) | Horizon::Instant(count)) => (None, Some(count)),
        _ => return None,
    })
}
