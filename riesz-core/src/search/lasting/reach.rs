//! Which premises and atoms a derivation needs, and so whether it still holds for the next claim.

use riesz_kernel::verdict::Kept;

use crate::kernel::certificate::{Fact, Step, StepId};
use crate::number::Rational;
use crate::search::log::{Log, for_each_literal, references};
use crate::term::form::Atom;

/// The greatest given, and the greatest atom, in a step or beneath it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reach {
    given: u32,
    atom: u32,
}

impl Reach {
    pub fn is_within(self, kept: Kept) -> bool {
        self.given as usize <= kept.premises && (self.atom as usize) < kept.atoms
    }

    fn include(&mut self, Atom(atom): Atom) {
        self.atom = self.atom.max(atom);
    }
}

/// By step, as far as they have been asked for.
#[derive(Debug, Default)]
pub(super) struct Reaches(Vec<Reach>);

impl Reaches {
    pub fn of(&mut self, step: StepId, log: &Log<Rational>) -> Reach {
        for next in self.0.len() as StepId..=step {
            let (mut step, mut reach) = (log.step(next).into_owned(), Reach::default());
            for earlier in references(&step).map(|earlier| self.0[earlier as usize]) {
                reach = Reach { given: reach.given.max(earlier.given), atom: reach.atom.max(earlier.atom) };
            }
            let (atom, facts): (_, [&[_]; 2]) = match &step {
                Step::Sum(sum) => (None, [sum, &[]]),
                Step::Cases { max, left, right } => (Some(*max), [left, right]),
                Step::Branch { atom, sum, .. } => (Some(*atom), [sum, &[]]),
                _ => Default::default(),
            };
            atom.into_iter().for_each(|atom| reach.include(atom));
            for &(fact, _) in facts.into_iter().flatten() {
                match fact {
                    Fact::Given(given) => reach.given = reach.given.max(given),
                    Fact::Left(max) | Fact::Right(max) => reach.include(max),
                    Fact::If(_) | Fact::One | Fact::Case | Fact::Excess => {}
                }
            }
            for_each_literal(&mut step, |it| log.form(it.form()).last().into_iter().for_each(|it| reach.include(it.0)));
            self.0.push(reach);
        }
        self.0[step as usize]
    }
}
