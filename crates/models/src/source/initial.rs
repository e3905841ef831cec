//! The states that meet an `init` block.

use riesz_kernel::limits::{Budget, Stop};

use super::instance::{Built, Instance};
use crate::property::program::Stack;
use crate::property::scope::Renaming;
use crate::property::tokens::PropertyCause;
use crate::property::value::Undefined;
use crate::read::Cause;

impl Instance<'_> {
    /// In the order of their variables. A variable gets a value only when the condition reads it, which cuts the search short.
    pub(super) fn initial_states(&self, budget: &Budget) -> Built<Vec<Vec<i64>>> {
        let Some(block) = &self.model.initial else { return Ok(vec![self.start.clone()]) };
        let (code, fields) = (self.code(block, &Renaming::default(), true, budget)?, &self.layout.fields);
        let fault = |cause| self.model.fault(block.span.clone(), cause);
        let (mut values, mut trail, mut found) = (vec![None; fields.len()], Vec::new(), Vec::new());
        let (mut stack, free) = (Stack::new(), budget.memory_left());
        loop {
            budget.tick().map_err(|stop: Stop| fault(Cause::Stopped(stop)))?;
            let truth = code.program.run(|it| values[it], |_| unreachable!("it has no columns"), &mut stack);
            let next = match truth.and_then(|value| value.truth()) {
                Ok(false) => None,
                Ok(true) => values.iter().position(Option::is_none).or_else(|| {
                    budget.charge(24 + 8 * values.len());
                    found.push(values.iter().flatten().copied().collect::<Vec<_>>());
                    None
                }),
                Err(Undefined::Unassigned(variable)) => Some(variable),
                Err(undefined) => {
                    let state: Vec<_> =
                        values.iter().zip(&self.start).map(|(it, start)| it.unwrap_or(*start)).collect();
                    return Err(self.undefined(&code, undefined, &state));
                }
            };
            if let Some(variable) = next {
                values[variable] = Some(*fields[variable].range.start());
                trail.push(variable);
                continue;
            }
            while let Some(spent) = trail.pop_if(|last| values[*last] == Some(*fields[*last].range.end())) {
                values[spent] = None;
            }
            let Some(&last) = trail.last() else { break };
            values[last] = values[last].map(|value| value + 1);
        }
        budget.release_to(free);
        found.sort_unstable();
        let none = || fault(Cause::Language(PropertyCause::Expected("a condition that some state meets")));
        Some(found).filter(|found| !found.is_empty()).ok_or_else(none)
    }
}
