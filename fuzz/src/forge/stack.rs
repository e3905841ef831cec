//! Claims one after another on a stack, with steps and values that were right for an earlier one.

use std::sync::Arc;

use arbitrary::{Result, Unstructured};
use riesz_core::kernel::Certificate;
use riesz_core::limits::Budget;
use riesz_core::term::{Claim, Inequality};
use riesz_kernel::term::form::{FormList, Literal};
use riesz_kernel::verdict::certificate::{Fact, Step, StepId};
use riesz_kernel::verdict::{Deferred, Stack};

use super::copyist::{Attempt, attempt_normal};
use crate::dice::Dice;
use crate::harness::{Trial, unsound};
use crate::reference::Reference;
use crate::stock::{Language, Stock, written_with};

#[derive(Debug)]
struct Unasked;

impl Deferred for Unasked {
    fn certificate(&self, _: &Claim) -> Certificate {
        unreachable!("no check needs it")
    }

    fn givens(&self) -> Vec<u32> {
        unreachable!("no check needs them")
    }
}

/// A step that the stack has accepted.
#[derive(Clone, Copy)]
struct Proved {
    goal: Inequality,
    literal: Literal,
    /// It must be accepted again while so many premises are kept.
    premises: Option<usize>,
}

pub fn run(u: &mut Unstructured, trial: &mut Trial) -> Result<()> {
    let (language, size, budget) = (Language { actions: 0, ..Language::PLAIN }, u.below(5), &Budget::unlimited());
    let (system, mut stock) = (language.system(u, 1), Stock::new(u, language, size));
    let mut reference = Reference::new(&system);
    let mut pool = vec![stock.statement(u), stock.statement(u)];
    pool.extend([stock.fact(u, &mut reference)?, stock.fact(u, &mut reference)?]);
    let (terms, mut stack, mut premises) = (Arc::new(stock.terms), Stack::default(), Vec::new());
    let (mut proved, mut form_count) = (Vec::<Proved>::new(), 0);
    for _ in 0..2 + u.below(8) {
        premises.truncate(premises.len().saturating_sub(u.below(3)));
        (0..u.below(3)).for_each(|_| premises.push(u.pick(&pool)));
        let earlier = (!proved.is_empty() && u.one_in(2)).then(|| u.below(proved.len()));
        let goal = match earlier {
            Some(step) if !u.one_in(3) => proved[step].goal,
            None if !premises.is_empty() => u.pick(&premises),
            _ => u.pick(&pool),
        };
        let claim = Claim::new(Arc::clone(&terms), [goal]).assuming(premises.iter().copied());
        trial.show("rz", || written_with(&claim, &system));
        let Some(kept) = stack.restate(&claim, budget).expect("the claim is plain") else { return Ok(()) };
        proved.iter_mut().for_each(|it| it.premises = it.premises.filter(|&needed| needed <= kept.premises));
        let (normal, is_false) = (stack.normal().expect("it is stated"), reference.refutes(&claim)?);
        let value = |(_, name)| system.chain.value(0, name).expect("the chain has each variable").clone();
        let values = normal.variables().map(value).collect();

        let (forms, step, literal, is_proof) = match earlier.map(|step| (step as StepId, proved[step])) {
            Some((step, Proved { literal, goal: own, premises })) => {
                let chain = u.one_in(2).then(|| Step::Chain { clause: vec![literal], hints: vec![step] });
                (FormList::default(), chain, literal, own == goal && premises.is_some())
            }
            None => {
                let Attempt { mut certificate, is_proof } = attempt_normal(normal);
                let Some(Step::Sum(mut sum)) = certificate.steps.pop() else { unreachable!("the copyist sums") };
                for (fact, _) in &mut sum {
                    if let Fact::If(Literal(number)) = fact {
                        *number += 4 * form_count;
                    }
                }
                let Fact::If(denied) = sum[0].0 else { unreachable!("the copyist starts with the goal") };
                (certificate.forms, Some(Step::Sum(sum)), !denied, is_proof)
            }
        };
        let last = earlier.filter(|_| step.is_none()).unwrap_or(proved.len()) as StepId;
        let is_accepted = stack.check_further(&forms, step.as_slice(), budget).is_ok()
            && stack.conclude(&[last], Arc::new(Unasked), budget).is_ok();
        assert!(is_accepted || !is_proof, "an honest step was rejected");
        if is_false {
            trial.count("a step of an earlier claim");
            if is_accepted {
                unsound!("a step of an earlier claim", "the chain refutes the claim");
            }
        }
        if is_accepted {
            let needed = (earlier.is_none() && premises.contains(&goal)).then_some(premises.len());
            proved.extend(step.map(|_| Proved { goal, literal, premises: needed }));
            form_count += forms.len() as u32;
        } else {
            (proved, form_count) = Default::default();
        }
        if stack.check_point(values, budget).is_ok() != is_false {
            unsound!("a value of an earlier claim", "the chain refutes the claim: {is_false}");
        }
    }
    Ok(())
}
