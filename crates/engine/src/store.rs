//! Clauses, stored end to end with their headers, so that propagation reads one place for each.

use riesz_kernel::verdict::certificate::StepId;

/// A literal under one question's own dense numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(pub(super) u32);

impl Lit {
    /// Its number. That of its negation differs in the last bit.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The number of its variable.
    #[inline]
    pub fn var(self) -> usize {
        self.index() / 2
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Why a clause holds.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// This step of the proof log derives it.
    Step(StepId),
    /// The rule of this number, which becomes a step only if a proof uses it.
    Rule(u32),
    /// Another clause, less literals that were false from the start. This is its position among such clauses.
    Shortened(u32),
}

impl Origin {
    pub(crate) fn step(self) -> Option<StepId> {
        if let Self::Step(step) = self { Some(step) } else { None }
    }
}

/// Where a clause starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseId(pub(super) u32);

/// The glue of a clause that must stay.
pub(super) const REQUIRED: u32 = 0;
/// The glue of a clause that is not watched, and serves only as a conflict or a reason.
pub(super) const PASSING: u32 = u32::MAX;

/// The words before the literals: their number, the origin, the glue, and the conflict of the last use.
const HEADER: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Store {
    words: Vec<Lit>,
}

impl Store {
    pub fn clear(&mut self) {
        self.words.clear();
    }

    /// Makes room for this many clauses of two literals.
    pub fn reserve(&mut self, clauses: usize) {
        self.words.reserve((HEADER + 2) * clauses);
    }

    pub fn bytes(&self) -> usize {
        4 * self.words.capacity()
    }

    pub fn push(&mut self, lits: &[Lit], origin: Origin, glue: u32, now: u32) -> ClauseId {
        let clause = self.end();
        self.words.extend([lits.len() as u32, 0, glue, now].map(Lit));
        self.words.extend_from_slice(lits);
        self.set_origin(clause, origin);
        clause
    }

    /// Where the next clause will go.
    pub fn end(&self) -> ClauseId {
        ClauseId(self.words.len() as u32)
    }

    /// Removes this clause and all later ones.
    pub fn truncate(&mut self, first: ClauseId) {
        self.words.truncate(first.0 as usize);
    }

    /// Removes a clause if it is the last.
    pub fn discard(&mut self, clause: ClauseId) {
        if self.after(clause).is_none() {
            self.truncate(clause);
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> {
        self.ids_from(ClauseId(0))
    }

    pub fn ids_from(&self, first: ClauseId) -> impl Iterator<Item = ClauseId> {
        std::iter::successors(Some(first).filter(|&first| first != self.end()), |&clause| self.after(clause))
    }

    fn after(&self, clause: ClauseId) -> Option<ClauseId> {
        let next = clause.0 as usize + HEADER + self.header(clause, 0) as usize;
        (next < self.words.len()).then_some(ClauseId(next as u32))
    }

    #[inline]
    fn header(&self, clause: ClauseId, field: usize) -> u32 {
        self.words[clause.0 as usize + field].0
    }

    #[inline]
    pub fn lits(&self, clause: ClauseId) -> &[Lit] {
        let start = clause.0 as usize + HEADER;
        &self.words[start..start + self.header(clause, 0) as usize]
    }

    #[inline]
    pub fn lits_mut(&mut self, clause: ClauseId) -> &mut [Lit] {
        let (start, length) = (clause.0 as usize + HEADER, self.header(clause, 0) as usize);
        &mut self.words[start..start + length]
    }

    #[inline]
    pub fn origin(&self, clause: ClauseId) -> Origin {
        let word = self.header(clause, 1);
        match word & 3 {
            0 => Origin::Step(word >> 2),
            1 => Origin::Rule(word >> 2),
            _ => Origin::Shortened(word >> 2),
        }
    }

    pub fn set_origin(&mut self, clause: ClauseId, origin: Origin) {
        self.words[clause.0 as usize + 1].0 = match origin {
            Origin::Step(step) => step << 2,
            Origin::Rule(number) => number << 2 | 1,
            Origin::Shortened(position) => position << 2 | 2,
        };
    }

    /// For a learnt clause, the number of decision levels in it.
    #[inline]
    pub fn glue(&self, clause: ClauseId) -> u32 {
        self.header(clause, 2)
    }

    pub fn set_glue(&mut self, clause: ClauseId, glue: u32) {
        self.words[clause.0 as usize + 2].0 = glue;
    }

    pub fn last_used(&self, clause: ClauseId) -> u32 {
        self.header(clause, 3)
    }

    #[inline]
    pub fn touch(&mut self, clause: ClauseId, now: u32) {
        self.words[clause.0 as usize + 3].0 = now;
    }
}
