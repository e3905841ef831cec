//! Plays the moves of a proof, on one thread or on several.

use super::super::Flaw;
use super::{Case, Move, Scratch, Sheet, StepError};
use crate::limits::{Budget, Stop, work};
use crate::term::form::Literal;

/// Parts differ in their cost, so each thread gets about this many.
const PARTS_PER_THREAD: usize = 16;

/// A case, and the moves that must close it.
type Part<'a> = (Case, &'a [Move]);

/// Checks that these literals of the claim hold together at no state.
pub(in super::super) fn check(
    sheet: &Sheet,
    literals: impl Iterator<Item = Literal>,
    moves: &[Move],
    budget: &Budget,
) -> Result<(), StepError> {
    let (mut parts, threads) = (vec![(Case::new(sheet, literals, budget)?, moves)], budget.threads.get());
    let longest = if threads == 1 { moves.len() } else { moves.len() / PARTS_PER_THREAD / threads + 1 };
    let mut short = Vec::new();
    while !parts.is_empty() {
        short.extend(parts.extract_if(.., |(_, moves)| moves.len() <= longest));
        fits(parts.len() + short.len(), sheet, budget)?;
        let divided = work::spread(parts, threads, |part| divide(part, sheet, budget));
        parts = divided.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
    }
    work::spread(short, threads, |part| close(part, sheet, budget)).into_iter().collect()
}

fn close((case, moves): Part, sheet: &Sheet, budget: &Budget) -> Result<(), StepError> {
    let (mut open, scratch) = (vec![case], &mut Scratch::default());
    moves.iter().try_for_each(|step| play(step, &mut open, sheet, scratch, budget))?;
    if open.is_empty() { Ok(()) } else { Err(Flaw::OpenCase.into()) }
}

/// Acts on the last of the open cases.
fn play(
    step: &Move,
    open: &mut Vec<Case>,
    sheet: &Sheet,
    scratch: &mut Scratch,
    budget: &Budget,
) -> Result<(), StepError> {
    budget.tick()?;
    let mut case = open.pop().ok_or(Flaw::NoOpenCase)?;
    match step {
        Move::Tighten => {
            case.tighten(sheet, scratch, budget)?;
            open.push(case);
        }
        Move::Refute(refutation) if case.is_refuted_by(refutation, sheet, scratch) => {}
        Move::Refute(_) => return Err(Flaw::CaseNotRefuted.into()),
        split => open.extend(case.split(split, sheet, budget)?.into_iter().rev()),
    }
    Ok(fits(open.len(), sheet, budget)?)
}

/// Plays the first move, and deals the others out to the cases that it leaves. Each must still be closed, so a wrong deal
/// could only reject a proof.
fn divide<'a>((case, moves): Part<'a>, sheet: &Sheet, budget: &Budget) -> Result<Vec<Part<'a>>, StepError> {
    let ((first, mut rest), mut open) = (moves.split_first().ok_or(Flaw::OpenCase)?, vec![case]);
    play(first, &mut open, sheet, &mut Scratch::default(), budget)?;
    let mut parts = Vec::new();
    while let Some(case) = open.pop() {
        let own;
        (own, rest) = rest.split_at(if open.is_empty() { rest.len() } else { extent(&case, rest, sheet, budget)? });
        parts.push((case, own));
    }
    if rest.is_empty() { Ok(parts) } else { Err(Flaw::NoOpenCase.into()) }
}

/// How many of the moves belong to this case. Nothing is bounded to find that.
fn extent(case: &Case, moves: &[Move], sheet: &Sheet, budget: &Budget) -> Result<usize, StepError> {
    let (mut open, scratch) = (vec![case.clone()], &mut Scratch::default());
    for (count, step) in (1..).zip(moves) {
        match step {
            Move::Tighten => {}
            Move::Refute(_) => _ = open.pop(),
            split => play(split, &mut open, sheet, scratch, budget)?,
        }
        if open.is_empty() {
            return Ok(count);
        }
    }
    Ok(moves.len())
}

fn fits(cases: usize, sheet: &Sheet, budget: &Budget) -> Result<(), Stop> {
    if cases.saturating_mul(sheet.case_bytes()) > budget.memory_left() { Err(Stop::Memory) } else { Ok(()) }
}
