//! A certificate whose `ranges` steps are checked move by move while search finds them, so that no bound is computed twice.
//!
//! All else in the certificate is checked at the start. A case can only be used up by a move that the kernel plays on it,
//! and the verdict comes once no case is left.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::certificate::Step;
use super::normal::Normal;
use super::ranges::{Case, Move, Scratch, Sheet, StepError, Word};
use super::{Certificate, Rejection, Valid, proof};
use crate::limits::Budget;

/// The move on a case and the cases that it left, once there is one.
type Node = Option<(Move, Range<usize>)>;

/// The moves that have been played so far.
pub struct Draft<'a, W: Word> {
    normal: &'a Normal,
    sheet: Sheet<W>,
    certificate: Certificate,
    /// First the first case of each `ranges` step.
    nodes: Mutex<Vec<Node>>,
}

/// A case of a draft that has had no move. It cannot be copied.
pub struct Pending<'a, W: Word> {
    draft: Arc<Draft<'a, W>>,
    node: usize,
    case: Case<W>,
}

impl<'a, W: Word> Draft<'a, W> {
    /// Gives the first case of each `ranges` step too. Their moves and their arithmetic will be replaced.
    pub fn new(
        normal: &'a Normal,
        certificate: Certificate,
        prunes: bool,
        budget: &Budget,
    ) -> Result<(Arc<Self>, Vec<Pending<'a, W>>), Rejection> {
        if normal.claim().is_parametric() {
            return Err(Rejection::Parametric);
        }
        let (sheet, mut cases) = (Sheet::with_pruning(normal, prunes, budget)?, Vec::new());
        let Certificate { forms, steps, goals, .. } = &certificate;
        proof::check_with(normal, (forms, steps), Some(goals), &mut Default::default(), budget, &mut |start, _| {
            cases.push(start.case(normal, &sheet, budget)?);
            Ok(())
        })?;
        let draft = Arc::new(Self { normal, sheet, certificate, nodes: Mutex::new(vec![None; cases.len()]) });
        let pending = draft.pending(cases, 0);
        Ok((draft, pending))
    }

    /// The rounded forms from which the bounds are computed.
    pub fn sheet(&self) -> &Sheet<W> {
        &self.sheet
    }

    /// `None` if a case is open. It takes the moves out, so it works once.
    pub fn finish(&self) -> Option<Valid> {
        let (mut certificate, mut nodes) = (self.certificate.clone(), self.nodes());
        let proofs =
            certificate.steps.iter_mut().filter_map(|it| if let Step::Ranges(it) = it { Some(it) } else { None });
        for (root, proof) in proofs.enumerate() {
            (proof.arithmetic, proof.moves) = (self.sheet.arithmetic(), Vec::new());
            let mut open = vec![root];
            while let Some(node) = open.pop() {
                let (step, cases) = nodes[node].take()?;
                proof.moves.push(step);
                open.extend(cases.rev());
            }
        }
        Some(Valid::of(self.normal, certificate))
    }

    fn nodes(&self) -> MutexGuard<'_, Vec<Node>> {
        self.nodes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn pending(self: &Arc<Self>, cases: Vec<Case<W>>, first: usize) -> Vec<Pending<'a, W>> {
        cases.into_iter().zip(first..).map(|(case, node)| Pending { draft: Arc::clone(self), node, case }).collect()
    }
}

impl<W: Word> Pending<'_, W> {
    /// Gives the cases that the move leaves. After an error, the draft can never be finished.
    pub fn play(self, step: Move, scratch: &mut Scratch<W>, budget: &Budget) -> Result<Vec<Self>, StepError> {
        let cases = self.case.play(&step, &self.draft.sheet, scratch, budget)?;
        budget.charge(step.bytes() + 2 * size_of::<Node>());
        let mut nodes = self.draft.nodes();
        let new = nodes.len()..nodes.len() + cases.len();
        nodes.resize(new.end, None);
        nodes[self.node] = Some((step, new.clone()));
        Ok(self.draft.pending(cases, new.start))
    }
}

impl<W: Word> std::ops::Deref for Pending<'_, W> {
    type Target = Case<W>;

    fn deref(&self) -> &Case<W> {
        &self.case
    }
}
