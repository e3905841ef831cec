//! Plays the moves of a proof, on one thread or on several.

use super::super::Flaw;
use super::super::normal::Normal;
use super::{Arithmetic, Case, Long, Move, Proof, Scratch, Sheet, Start, StepError, Word};
use crate::limits::{Budget, Stop, work};
use crate::number::Field;

/// Parts differ in their cost, so each thread gets about this many.
const PARTS_PER_THREAD: usize = 16;

/// A case, and the moves that must close it.
type Part<'a, W> = (Case<W>, &'a [Move]);

/// The sheets of one claim, each made for the first step that needs it.
#[derive(Default)]
pub(in super::super) struct Sheets {
    plain: Option<Sheet>,
    pruned: Option<Sheet>,
    long: Option<Sheet<Long>>,
}

impl Sheets {
    /// Checks that all of `start` holds together at no state.
    pub fn check<N: Field>(
        &mut self,
        normal: &Normal<N>,
        start: Start<N>,
        proof: &Proof,
        budget: &Budget,
    ) -> Result<(), StepError> {
        match proof.arithmetic {
            Arithmetic::Plain => check(&mut self.plain, normal, start, proof, budget),
            Arithmetic::Pruned => check(&mut self.pruned, normal, start, proof, budget),
            Arithmetic::Long => check(&mut self.long, normal, start, proof, budget),
        }
    }
}

fn check<N: Field, W: Word>(
    kept: &mut Option<Sheet<W>>,
    normal: &Normal<N>,
    start: Start<N>,
    Proof { arithmetic, moves, .. }: &Proof,
    budget: &Budget,
) -> Result<(), StepError> {
    let sheet = kept.take().map_or_else(|| Sheet::with_pruning(normal, !arithmetic.is_plain(), budget), Ok)?;
    let sheet = &*kept.insert(sheet);
    let (mut parts, threads) = (vec![(start.case(normal, sheet, budget)?, &moves[..])], budget.threads.get());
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

fn close<W: Word>((case, moves): Part<W>, sheet: &Sheet<W>, budget: &Budget) -> Result<(), StepError> {
    let (mut open, scratch) = (vec![case], &mut Scratch::default());
    moves.iter().try_for_each(|step| play(step, &mut open, sheet, scratch, budget))?;
    if open.is_empty() { Ok(()) } else { Err(Flaw::OpenCase.into()) }
}

/// Acts on the last of the open cases.
fn play<W: Word>(
    step: &Move,
    open: &mut Vec<Case<W>>,
    sheet: &Sheet<W>,
    scratch: &mut Scratch<W>,
    budget: &Budget,
) -> Result<(), StepError> {
    let case = open.pop().ok_or(Flaw::NoOpenCase)?;
    open.extend(case.play(step, sheet, scratch, budget)?.into_iter().rev());
    Ok(fits(open.len(), sheet, budget)?)
}

/// Plays the first move, and deals the others out to the cases that it leaves. Each must still be closed, so a wrong deal
/// could only reject a proof.
fn divide<'a, W: Word>(
    (case, moves): Part<'a, W>,
    sheet: &Sheet<W>,
    budget: &Budget,
) -> Result<Vec<Part<'a, W>>, StepError> {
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
fn extent<W: Word>(case: &Case<W>, moves: &[Move], sheet: &Sheet<W>, budget: &Budget) -> Result<usize, StepError> {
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

fn fits<W: Word>(cases: usize, sheet: &Sheet<W>, budget: &Budget) -> Result<(), Stop> {
    if cases.saturating_mul(sheet.case_bytes()) > budget.memory_left() { Err(Stop::Memory) } else { Ok(()) }
}
