//! Where a claim with one linear parameter may still be valid, and why it is not elsewhere.

use super::answer::{Germ, Span};
use super::pencil::LOW;
use super::rows::Cut;
use crate::model::Chain;
use crate::number::Rational;

/// What rules out the values beyond an end.
#[derive(Clone)]
pub(super) enum Obstacle {
    Chain(Chain),
    Limit(Germ),
    /// The search with polynomials, which leaves nothing for the kernel.
    Algebra,
}

#[derive(Clone)]
pub(super) struct Bounds {
    pub span: Span,
    pub open: [bool; 2],
    /// `None` where an end is infinite, or comes from a `where`. One that rules out every value stands first.
    pub obstacles: [Option<Obstacle>; 2],
    pub is_empty: bool,
}

impl Bounds {
    pub fn new(span: Span) -> Self {
        Self { span, open: [false; 2], obstacles: [None, None], is_empty: false }
    }

    /// Moves an end inwards, unless it is there already.
    pub fn tighten(&mut self, end: usize, (value, is_open): (Rational, bool), obstacle: &Obstacle) {
        let is_inside = |old: &Rational| match if end == LOW { value.cmp(old) } else { old.cmp(&value) } {
            std::cmp::Ordering::Equal => {
                is_open && !self.open[end] || matches!(self.obstacles[end], Some(Obstacle::Algebra))
            }
            order => order.is_gt(),
        };
        if !self.is_empty && self.span[end].as_ref().is_none_or(is_inside) {
            (self.span[end], self.open[end], self.obstacles[end]) = (Some(value), is_open, Some(obstacle.clone()));
            self.is_empty =
                matches!(&self.span, [Some(low), Some(high)] if low > high || low == high && self.open != [false; 2]);
        }
    }

    pub fn cut(&mut self, cut: &Cut, obstacle: &Obstacle) {
        if cut.fails_everywhere() {
            self.rule_out_all(obstacle.clone());
        } else if let Some((end, value)) = cut.bound() {
            self.tighten(end, (value, cut.is_strict), obstacle);
        }
    }

    pub fn rule_out_all(&mut self, obstacle: Obstacle) {
        (self.is_empty, self.obstacles) = (true, [Some(obstacle), None]);
    }

    pub fn rests_on_algebra(&self) -> bool {
        self.obstacles.iter().any(|obstacle| matches!(obstacle, Some(Obstacle::Algebra)))
    }
}
